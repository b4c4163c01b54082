//! Rewrites one piece of code, and notes what it needs from the scanner.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use ryacc_spec::code::{self, Code, Dialect, mentions};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use super::builtins::{Builtin, advice_on_missing};
use super::{Action, Feature};
use crate::limits::MOST_MESSAGES;
use crate::rules::undeclared_condition;
use crate::syntax::Spec;

/// When a piece of code runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Before the first match of each call.
    Preamble,
    PreAction,
    Match,
    End,
}

pub struct Translator<'a> {
    source: &'a Source,
    spec: &'a Spec,
    /// The variant for each name of a start condition.
    conditions: BTreeMap<&'a str, &'a str>,
    report: &'a mut Diagnostics,
    /// The words of the code outside actions, which may define a name.
    words_outside: OnceCell<BTreeSet<&'a str>>,
    /// Advice that is given once, however many actions need it.
    advised: BTreeSet<&'static str>,
    /// The current action, and the changes to its text.
    action: Action,
    edits: Vec<(Span, String)>,
    pub features: BTreeSet<Feature>,
    pub returns: bool,
    pub reads_line: bool,
    pub assigns_line: bool,
}

impl<'a> Translator<'a> {
    pub fn new(
        source: &'a Source,
        spec: &'a Spec,
        conditions: BTreeMap<&'a str, &'a str>,
        report: &'a mut Diagnostics,
    ) -> Self {
        Self {
            source,
            spec,
            conditions,
            report,
            words_outside: OnceCell::new(),
            advised: BTreeSet::new(),
            action: Action::default(),
            edits: Vec::new(),
            features: BTreeSet::new(),
            returns: false,
            reads_line: false,
            assigns_line: false,
        }
    }

    pub fn action(&mut self, span: Span, place: Place) -> Action {
        let text = self.source.text();
        let code = Code::new(text, span);
        if place != Place::Preamble {
            self.unwrap_block(&code);
        }
        self.action = Action {
            offset: span.start,
            reads_text: mentions(text, span, "yytext") || mentions(text, span, "yyleng"),
            is_empty: code.words().all(|word| matches!(word, "{" | "}" | ";")),
            only_returns: code.words().find(|&word| word != "{") == Some("return"),
            ..Action::default()
        };
        let has_loop = code.words().any(|word| matches!(word, "loop" | "while" | "for"));
        self.reads_line |= mentions(text, span, "yylineno");

        if code.word(0) == "|" && place != Place::Preamble {
            let error = Diagnostic::error("the pattern ends at the space before this `|`");
            let help = "write alternatives without spaces, `a|b`; a `|` alone means the next rule's action";
            self.advise(error, code.tokens[0].span, help);
        }

        let returns = code.own_returns();
        // The first token past the arguments of `BEGIN`.
        let mut conditions_end = 0;
        for index in 0..code.tokens.len() {
            match code.word(index) {
                "return" if returns.binary_search(&index).is_ok() => {
                    self.return_token(&code, index)
                }
                // As in flex, it ends the action.
                "break" if !has_loop && matches!(code.word(index + 1), "" | ";" | "," | "}") => {
                    self.replace(&code, index, "continue");
                }
                "0" if code.before(index, 1) == "BEGIN" => self.condition(&code, index, "INITIAL"),
                "0" if index + 1 == conditions_end && code.before(index, 1) == "(" => {
                    self.condition(&code, index, "INITIAL");
                }
                _ if !code.is_plain_name(index) => {}
                name => {
                    self.name(&code, index, place, index < conditions_end);
                    if name == "BEGIN" || name == "yy_push_state" {
                        conditions_end = code.call_end(index).unwrap_or(index + 2);
                    }
                }
            }
        }
        if place == Place::Preamble && self.action.reads_text {
            let error = Diagnostic::error("this code runs before a match, so it has no `yytext`");
            self.report
                .push(error.at(span, "").note("indented lines before the first rule are code"));
        }
        Action { rust: self.edited(span), ..std::mem::take(&mut self.action) }
    }

    /// The arm of the `match` has braces already, and rustc warns of a second pair.
    fn unwrap_block(&mut self, code: &Code) {
        let Some(close) = code.block_end() else { return };
        self.replace(code, 0, "");
        self.replace(code, close, "");
        if code.word(close + 1) == ";" && matches!(code.before(close, 1), ";" | "{" | "}") {
            self.replace(code, close + 1, "");
        }
    }

    fn edited(&mut self, span: Span) -> String {
        self.edits.sort_by_key(|(place, _)| *place);
        let (mut rust, mut copied) = (String::new(), span.start);
        for (place, new) in self.edits.drain(..) {
            rust.extend([&self.source.text()[copied..place.start], &new]);
            copied = place.end;
        }
        rust + &self.source.text()[copied..span.end]
    }

    fn replace(&mut self, code: &Code, index: usize, new: impl Into<String>) {
        self.edits.push((code.tokens[index].span, new.into()));
    }

    fn advise(&mut self, diagnostic: Diagnostic, place: Span, help: &'static str) {
        if self.advised.insert(help) {
            self.report.push(diagnostic.at(place, "").help(help));
        }
    }

    /// The function's own `return` is taken: through it `?` gives an error.
    fn return_token(&mut self, code: &Code, index: usize) {
        self.returns = true;
        self.replace(code, index, "break 'yy_return");
        let has_value = !matches!(code.word(index + 1), "" | ";" | "}" | "," | ")");
        let place = code.tokens[index].span;
        if has_value && self.spec.token_type.is_none() {
            let error = Diagnostic::error("this returns a token, but the spec names no token type")
                .note("a spec with C actions can be analysed with `--check` and run with `--scan`");
            self.advise(error, place, "add `%option token-type=\"Token\"`");
        } else if !has_value && self.spec.token_type.is_some_and(|it| self.source.slice(it) != "()")
        {
            let warning = Diagnostic::warning("this `return` gives no token");
            self.advise(warning, place, "`continue` goes on scanning, and `yyterminate()` ends it");
        }
    }

    fn name(&mut self, code: &Code, index: usize, place: Place, is_argument: bool) {
        let (name, span) = (code.word(index), code.tokens[index].span);
        let options = &self.spec.options;
        let is_off = name == "input" && options.no_input || name == "unput" && options.no_unput;
        if let Some(builtin) = Builtin::named(name).filter(|_| !is_off) {
            self.builtin(code, index, builtin, place);
        } else if name == "yylineno" {
            self.assigns_line |= code.is_assigned(index);
            let is_receiver = code.word(index + 1) == "." && code.word(index + 2) != ".";
            // A `*` right after a `/` would open a comment.
            let is_divisor = self.source.text()[..span.start].ends_with('/');
            let place = if is_receiver || is_divisor { "(*yylineno)" } else { "*yylineno" };
            self.replace(code, index, place);
        } else if name == "yyextra" && self.spec.extra_type.is_none() {
            let error = Diagnostic::error("`yyextra` has no type");
            self.advise(error, span, "add `%option extra-type=\"State\"`");
        } else if let Some(&variant) = self.conditions.get(name) {
            if is_argument || means_condition(code, index) {
                self.condition(code, index, variant);
            }
        } else if is_argument && self.is_unknown_condition(code, index) {
            let known = self.conditions.keys().copied();
            self.report.push(undeclared_condition(name, span, known));
        } else if let Some(help) = advice_on_missing(name) {
            self.advise(Diagnostic::warning(format!("rlex does not define `{name}`")), span, help);
        }
    }

    fn condition(&mut self, code: &Code, index: usize, variant: &str) {
        self.replace(code, index, format!("yy_scanner::StartCondition::{variant}"));
    }

    /// Whether the whole argument is a name in capitals that the spec's code does not define.
    fn is_unknown_condition(&self, code: &Code, index: usize) -> bool {
        let name = code.word(index);
        let is_whole = code.before(index, 1) == "BEGIN"
            || matches!(code.before(index, 2), "BEGIN" | "yy_push_state")
                && code.word(index + 1) == ")";
        is_whole
            && self.report.error_count() < MOST_MESSAGES
            && !name.contains(char::is_lowercase)
            && !self.words_outside().contains(name)
    }

    fn words_outside(&self) -> &BTreeSet<&'a str> {
        self.words_outside.get_or_init(|| {
            let (text, spec) = (self.source.text(), self.spec);
            let pieces = spec.prologue.iter().chain(&spec.preamble).chain(&spec.user_code);
            let tokens = pieces.flat_map(|&piece| code::significant(text, piece, Dialect::Rust));
            tokens.map(|token| token.text(text)).collect()
        })
    }

    fn builtin(&mut self, code: &Code, index: usize, builtin: &Builtin, place: Place) {
        let (name, span) = (code.word(index), code.tokens[index].span);
        match (builtin.rust.split_once('@'), code.call_end(index)) {
            (None, _) => self.replace(code, index, builtin.rust),
            // A function of the user's may well be called `input`.
            (Some(_), Some(close)) if name == "input" && close > index + 2 => return,
            (Some((before, after)), Some(close)) => {
                self.replace(code, index, before);
                self.replace(code, index + 1, "");
                self.replace(code, close, after);
            }
            // `BEGIN NAME`
            (Some((before, after)), None) if name == "BEGIN" && index + 1 < code.tokens.len() => {
                self.replace(code, index, before);
                let end = code.tokens[index + 1].span.end;
                self.edits.push((Span::new(end, end), after.to_owned()));
            }
            (Some(_), None) if name == "input" || name == "unput" => return,
            (Some(_), None) => {
                let error = Diagnostic::error(format!("`{name}` is called with parentheses"));
                return self.report.push(error.at(span, ""));
            }
        }
        self.features.extend(builtin.feature);
        self.action.reads_text |=
            builtin.rust.contains("yytext") || builtin.rust.contains("yyleng");
        self.action.moves_text |= builtin.moves_text();
        self.action.terminates |= name == "yyterminate";

        match builtin.feature {
            Some(Feature::Unput | Feature::Buffers) if !self.spec.options.is_stream() => {
                let error =
                    Diagnostic::error(format!("`{name}` needs a scanner that owns its text"));
                self.advise(error, span, "add `%option stream`");
            }
            Some(Feature::Reject) if place != Place::Match => {
                self.report.push(
                    Diagnostic::error("only the action of a pattern can `REJECT`").at(span, ""),
                );
            }
            _ => {}
        }
    }
}

/// Whether a start condition's name, outside `BEGIN`, stands for that condition. One in lower case
/// could be a variable, so it does only where it is compared with `YY_START`.
fn means_condition(code: &Code, index: usize) -> bool {
    let is_start = |word| matches!(word, "YY_START" | "YYSTATE");
    let is_compared = is_start(code.before(index, 3)) && code.before(index, 1) == "="
        || is_start(code.word(index + 3)) && code.word(index + 2) == "=";
    let is_constant = !code.word(index).contains(char::is_lowercase) && code.word(index + 1) != "(";
    is_compared || is_constant && code.word(index) != "_"
}
