//! Rewrites one piece of code, and notes what it needs from the scanner.

use std::collections::BTreeSet;

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::rust::{Edits, Jump, JumpKind, Name, Role};
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, Span};

use super::builtins::{Builtin, LESS_WITH_SPAN, advice_on_missing};
use super::conditions::{Conditions, means_condition};
use super::{Action, Declarations, Parsed};
use crate::features::{Feature, Features};
use crate::limits::MOST_MESSAGES;
use crate::rules::undeclared_condition;
use crate::syntax::{CONDITION_MASK, Spec};
use crate::{error, warning};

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
    conditions: &'a Conditions<'a>,
    declared: &'a Declarations,
    uses_span: bool,
    report: &'a mut Diagnostics,
    /// Advice that is given once, however many actions need it.
    advised: BTreeSet<String>,
    /// The current action, the changes to its text, and the last argument of `BEGIN` in it.
    action: Action,
    edits: Edits,
    argument: Span,
    pub features: Features,
    pub returns: bool,
}

impl<'a> Translator<'a> {
    pub fn new(
        source: &'a Source,
        spec: &'a Spec,
        conditions: &'a Conditions<'a>,
        declared: &'a Declarations,
        uses_span: bool,
        report: &'a mut Diagnostics,
    ) -> Self {
        let (advised, action, edits, argument, features, returns) = Default::default();
        Self {
            source,
            spec,
            conditions,
            declared,
            uses_span,
            report,
            advised,
            action,
            edits,
            argument,
            features,
            returns,
        }
    }

    pub(super) fn action(&mut self, Parsed { code, found }: &Parsed, place: Place) -> Action {
        let span = code.spans[0].to(code.spans[code.spans.len() - 1]);
        for pair in code.spans.windows(2) {
            self.edits.replace(Span::new(pair[0].end, pair[1].start), " ");
        }
        // The arm of the `match` has braces already, and rustc warns of a second pair.
        if let Some((open, close)) = found.braces.filter(|_| place != Place::Preamble) {
            let semicolon = found
                .semicolon_after
                .filter(|it| !found.has_final_expression && it.end <= span.end);
            [open, close].into_iter().chain(semicolon).for_each(|it| self.edits.replace(it, ""));
        }
        for &(name, _) in code.masks.iter().filter(|(_, mask)| *mask == CONDITION_MASK) {
            self.condition(name);
        }
        found.jumps.iter().for_each(|&jump| self.jump(jump));
        found.names.iter().for_each(|name| self.name(name, span, place));
        if place == Place::Preamble && self.action.needs.a_match() {
            let message = "this code runs before a match, so it has no `yytext` or `yyspan`";
            let error = error("no-match-yet", message, span);
            self.report.push(error.note("indented lines before the first rule are code"));
        }
        Action {
            offset: span.start,
            rust: std::mem::take(&mut self.edits).apply(self.source.text(), span),
            is_empty: found.is_empty,
            only_returns: found.starts_with_return,
            ..std::mem::take(&mut self.action)
        }
    }

    fn advise(&mut self, diagnostic: Diagnostic) {
        if self.advised.insert(diagnostic.message.clone()) {
            self.report.push(diagnostic);
        }
    }

    fn ask_for_option(&mut self, error: Diagnostic, option: &str) {
        let line = Edit::insert(self.spec.separator.start, format!("%option {option}\n"));
        self.advise(error.cure(format!("add `%option {option}`"), [line]));
    }

    fn jump(&mut self, Jump { kind, span }: Jump) {
        match kind {
            // The function's own `return` is taken: through it `?` gives an error.
            JumpKind::Return { has_value } => {
                self.returns = true;
                self.edits.replace(span, "break 'yy_return");
                if has_value && self.spec.token_type.is_none() {
                    let error = error("missing-option", "this returns a token, but the spec names no token type", span)
                        .note("a spec with C actions can be analysed with `--check` and run with `--scan`");
                    self.ask_for_option(error, "token-type=\"Token\"");
                } else if !has_value && self.declared.token_has_value {
                    let warning = warning("empty-return", "this `return` gives no token", span)
                        .help("`continue` goes on scanning, and `yyterminate()` ends it");
                    let write = |it: Diagnostic, new| {
                        it.fix(format!("write `{new}`"), [Edit::replace(span, new)])
                    };
                    self.advise(["continue", "yyterminate()"].into_iter().fold(warning, write));
                }
            }
            // As in flex, it ends the action.
            JumpKind::Break => self.edits.replace(span, "continue"),
            JumpKind::Continue | JumpKind::Try => {}
        }
    }

    /// Translates a name that the code at `code` uses, if it is one of ours.
    fn name(&mut self, name: &Name, code: Span, place: Place) {
        let options = &self.spec.options;
        let is_argument = self.argument.range().contains(&name.span.start);
        match name.text.as_str() {
            "yytext" | "yyleng" => self.action.needs.text = true,
            "yyspan" => self.action.needs.span = true,
            "yyextra" if self.spec.extra_type.is_none() => {
                let error = error("missing-option", "`yyextra` has no type", name.span);
                self.ask_for_option(error, "extra-type=\"State\"");
            }
            // Nothing can be put in its place within a string.
            _ if name.role == Role::Captured => {}
            "yylineno" if name.role == Role::Receiver => self.replace(name, "(*yylineno)"),
            "yylineno" => self.replace(name, "*yylineno"),
            "input" if options.no_input => {}
            "unput" if options.no_unput => {}
            "yyless" if self.uses_span => self.builtin(name, &LESS_WITH_SPAN, code, place),
            text if let Some(builtin) = Builtin::named(text) => {
                self.builtin(name, builtin, code, place)
            }
            text if let Some(path) = self.conditions.path(text)
                && (is_argument || means_condition(self.source, name)) =>
            {
                self.replace(name, &path)
            }
            text if let Some(help) = advice_on_missing(text) => {
                let message = format!("rlex does not define `{text}`");
                self.advise(warning("flex-only", message, name.span).help(help));
            }
            _ => {}
        }
    }

    fn replace(&mut self, name: &Name, rust: &str) {
        let field =
            if name.role == Role::Shorthand { format!("{}: ", name.text) } else { String::new() };
        self.edits.replace(name.span, field + rust);
    }

    /// Translates a word that stands where only a start condition can.
    fn condition(&mut self, word: Span) {
        let name = self.source.slice(word);
        if let Some(path) = self.conditions.path(name) {
            self.edits.replace(word, path);
        } else if self.conditions.is_undeclared(name) && self.report.error_count() < MOST_MESSAGES {
            let known = self.conditions.names();
            self.report.push(undeclared_condition(name, word, self.spec.separator, known));
        }
    }

    fn builtin(&mut self, name: &Name, builtin: &Builtin, code: Span, place: Place) {
        let (text, span) = (name.text.as_str(), name.span);
        let words = |span| code::significant(self.source.text(), span, Dialect::Rust);
        let mut argument = None;
        match (builtin.rust.split_once('@'), name.role) {
            (None, _) => self.replace(name, builtin.rust),
            // A function of the user's may well be called `input`.
            (Some(_), Role::Called(call)) if text == "input" && call.has_arguments => return,
            (Some((before, after)), Role::Called(call)) => {
                self.edits.replace(span.to(call.open), before);
                self.edits.replace(call.close, after);
                argument = words(Span::new(call.open.end, call.close.start))
                    .map(|it| it.span)
                    .reduce(Span::to);
            }
            (Some((before, after)), _)
                if text == "BEGIN"
                    && let Some(word) = words(Span::new(span.end, code.end)).next()
                    && matches!(word.kind, code::Kind::Word | code::Kind::Number) =>
            {
                self.edits.replace(Span::new(span.start, word.span.start), before);
                self.edits.insert(word.span.end, after);
                argument = Some(word.span);
            }
            (Some(_), _) if text == "input" || text == "unput" => return,
            (Some(_), _) => {
                let error =
                    error("missing-call", format!("`{text}` is called with parentheses"), span);
                return self.report.push(error.fix("call it", [Edit::insert(span.end, "()")]));
            }
        }
        if let Some(argument) = argument.filter(|_| matches!(text, "BEGIN" | "yy_push_state")) {
            self.argument = argument;
            if words(argument).count() == 1 {
                self.condition(argument);
            }
        }
        builtin.feature.into_iter().for_each(|feature| self.features.add(feature));
        self.action.needs = self.action.needs.and(builtin.needs);
        self.action.terminates |= text == "yyterminate";

        match builtin.feature {
            Some(Feature::Unput | Feature::Buffers) if self.spec.options.streaming().is_none() => {
                let error = error(
                    "missing-option",
                    format!("`{text}` needs a scanner that owns its text"),
                    span,
                );
                self.ask_for_option(error, "stream");
            }
            Some(Feature::Reject) if place != Place::Match => {
                self.report.push(error(
                    "no-match-yet",
                    "only the action of a pattern can `REJECT`",
                    span,
                ));
            }
            _ => {}
        }
    }
}
