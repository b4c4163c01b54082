//! What each production does with values, and its action as plain Rust.

use std::collections::HashSet;

use ryacc_spec::code::{self, Code, Dialect, Kind};
use ryacc_spec::{Diagnostic, Diagnostics, Span};

use super::final_expression::has_final_expression;
use super::references::{Place, Resolved, Resolver, Value};
use super::types::{Parameter, TypeId};
use crate::lower::{BnfId, Body, Builtin, Production};
use crate::syntax::{self, Reference, Referent};
use crate::warnings::Category;

pub enum Meaning {
    /// No code: the result is this.
    Plain(Yield),
    Builtin(Builtin),
    Code(Action),
}

/// Where a production's value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Yield {
    Nothing,
    First,
    Default,
    FinalExpression,
    /// `$$`, which starts as `$1` unless the action may move that.
    Variable {
        starts_as_first: bool,
    },
}

pub struct Action {
    pub span: Span,
    /// With Rust's names in place of yacc's, on the same lines.
    pub code: String,
    pub yields: Yield,
    pub values: Vec<Value>,
    pub locations: Vec<Place>,
    /// The indices of the parser's parameters that it names.
    pub parameters: Vec<usize>,
    pub uses: Uses,
    /// Whether it has `break 'yyaction` for `return`.
    pub leaves_block: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    /// `?`, `YYERROR`, `YYABORT` or `YYACCEPT`.
    pub exit: bool,
    /// Any of the names in `Control`.
    pub control: bool,
    /// `yyerror` or `yyclearin`.
    pub request: bool,
    /// `YYACCEPT`, where the parse has a value.
    pub accept: bool,
}

pub fn value_name(position: i64) -> String {
    if position < 0 { format!("yyminus{}", -position) } else { format!("yy{position}") }
}

pub fn location_name(place: Place) -> String {
    match place {
        Place::Result => "yyloc".to_owned(),
        Place::Symbol(position) => value_name(position) + "loc",
    }
}

/// `start_types` are the types that a parse can end with.
pub fn meaning(
    resolver: &Resolver,
    production: &Production,
    start_types: &[Option<TypeId>],
    report: &mut Diagnostics,
) -> Meaning {
    match production.body {
        Body::Builtin(builtin) => Meaning::Builtin(builtin),
        Body::Code(action) => {
            Meaning::Code(Translation::new(resolver, production, action).run(start_types, report))
        }
        Body::Absent => Meaning::Plain(implicit_yield(resolver, production).unwrap_or_else(|| {
            report.push(missing_action(resolver, production));
            Yield::Nothing
        })),
    }
}

/// The value of a production whose action gives none, if it can have one.
fn implicit_yield(resolver: &Resolver, production: &Production) -> Option<Yield> {
    let types = resolver.types;
    match types.of(production.lhs.symbol) {
        None => Some(Yield::Nothing),
        wanted
            if production.rhs().first().is_some_and(|first| types.of(first.symbol) == wanted) =>
        {
            Some(Yield::First)
        }
        wanted if wanted == types.default => Some(Yield::Default),
        Some(wanted) => (types[wanted].key == "()").then_some(Yield::Default),
    }
}

fn missing_action(resolver: &Resolver, production: &Production) -> Diagnostic {
    let (types, bnf) = (resolver.types, &resolver.analysis.lowered.bnf);
    let describe = |entry: BnfId| match types.of(entry) {
        Some(id) => format!("`{}` has the type `{}`", bnf[entry].shown, types[id].text),
        None if bnf[entry].shown.starts_with('\'') => {
            format!("{0} has no value without `%token <char> {0}`", bnf[entry].shown)
        }
        None => format!("`{}` has no value", bnf[entry].shown),
    };
    let label = production
        .rhs()
        .first()
        .map_or("the rule is empty".to_owned(), |first| describe(first.symbol));
    Diagnostic::error(format!("this rule needs an action: {}", describe(production.lhs.symbol)))
        .at(production.span, label)
        .note("without an action, a rule's value is `$1`")
}

/// The indices of the parameters that an action names. Its code is cut into tokens only once.
fn named_parameters(parameters: &[Parameter], text: &str, action: Span) -> Vec<usize> {
    let mut named: Vec<usize> = (0..parameters.len()).collect();
    if named.is_empty() {
        return named;
    }
    let (mut words, mut literals) = (HashSet::new(), Vec::new());
    for token in code::tokens(text, action, Dialect::Rust) {
        let is_word_or_literal = matches!(token.kind, Kind::Word | Kind::Literal);
        if is_word_or_literal && words.insert(token.text(text)) && token.kind == Kind::Literal {
            literals.push(token.span);
        }
    }
    named.retain(|&index| {
        let name = parameters[index].name.as_str();
        words.contains(name) || literals.iter().any(|&literal| code::mentions(text, literal, name))
    });
    named
}

struct Translation<'a, 'r> {
    resolver: &'a Resolver<'r>,
    production: &'a Production<'a>,
    written: &'a syntax::Action,
    text: &'a str,
    edits: Vec<(Span, String)>,
    /// Where the action first names `$$`.
    first_result: Option<usize>,
    action: Action,
}

impl<'a, 'r> Translation<'a, 'r> {
    fn new(
        resolver: &'a Resolver<'r>,
        production: &'a Production,
        written: &'a syntax::Action,
    ) -> Self {
        let (text, span) = (resolver.analysis.source.text(), written.span);
        let action = Action {
            span,
            code: String::new(),
            yields: Yield::Nothing,
            values: Vec::new(),
            locations: Vec::new(),
            parameters: named_parameters(&resolver.types.parameters, text, span),
            uses: Uses::default(),
            leaves_block: false,
        };
        Self { resolver, production, written, text, edits: Vec::new(), first_result: None, action }
    }

    fn run(mut self, start_types: &[Option<TypeId>], report: &mut Diagnostics) -> Action {
        // A macro's definition has `$name`s of its own.
        let defines_macro = code::mentions(self.text, self.written.span, "macro_rules");
        for reference in &self.written.references {
            let outcome = match self.resolver.place(self.production, reference) {
                Ok(place) => self.reference(reference, place),
                Err(_) if defines_macro => Ok(()),
                Err(error) => Err(error),
            };
            outcome.unwrap_or_else(|error| report.push(*error));
        }
        self.choose_yield();
        let code = Code::new(self.text, self.written.span);
        for index in 0..code.tokens.len() {
            self.word(&code, index, start_types).unwrap_or_else(|error| report.push(*error));
        }
        // The function's result is then more than the value, so a block around the action takes that.
        if self.action.uses.exit {
            for index in code.own_returns() {
                self.edits.push((code.tokens[index].span, "break 'yyaction".to_owned()));
                self.action.leaves_block = true;
            }
        }
        report.extend(self.dropped_value(&code));
        self.action.values.sort_unstable();
        self.action.values.dedup();
        self.action.locations.sort_unstable();
        self.action.locations.dedup();
        self.apply_edits();
        self.action
    }

    fn reference(&mut self, reference: &Reference, place: Place) -> Resolved<()> {
        let replacement = match place {
            _ if reference.is_location => {
                if let Place::Symbol(..=0) = place
                    && self.resolver.analysis.lowered.bnf[self.production.lhs.symbol].is_inline
                {
                    self.resolver.under(self.production, 0, reference)?;
                }
                self.action.locations.push(place);
                location_name(place) + ".range()"
            }
            Place::Result => {
                self.first_result.get_or_insert(reference.span.start);
                self.resolver.result(self.production, reference)?;
                "yyval".to_owned()
            }
            Place::Symbol(position) => {
                let value = self.resolver.value(self.production, position, reference)?;
                self.action.values.push(value);
                // An array of one is a place that needs no parentheses, of which rustc would warn.
                value_name(position) + if value.depth.is_some() { "[0]" } else { "" }
            }
        };
        self.edits.push((reference.span, replacement));
        Ok(())
    }

    fn choose_yield(&mut self) {
        let implicit = implicit_yield(self.resolver, self.production);
        let types = self.resolver.types;
        let may_move = |value: &Value| value.type_id.is_none_or(|id| !types[id].is_primitive());
        let needs_first =
            self.action.values.iter().any(|value| value.position == 1 && may_move(value));
        self.action.yields = match implicit {
            Some(Yield::Nothing) => Yield::Nothing,
            _ if self.first_result.is_some() => {
                Yield::Variable { starts_as_first: implicit == Some(Yield::First) && !needs_first }
            }
            Some(implicit) if !has_final_expression(self.text, self.written.span) => implicit,
            // If the block has no value and does not diverge, rustc says so on its line.
            _ => Yield::FinalExpression,
        };
        if matches!(self.action.yields, Yield::First | Yield::Variable { starts_as_first: true }) {
            let type_id = self.resolver.types.of(self.production.lhs.symbol);
            self.action.values.push(Value { position: 1, type_id, depth: None });
        }
    }

    /// Translates a token if it is one of yacc's words.
    fn word(&mut self, code: &Code, index: usize, start_types: &[Option<TypeId>]) -> Resolved<()> {
        let token = code.tokens[index];
        self.action.uses.exit |= token.kind == Kind::Punct('?');
        let word = token.text(self.text);
        if !word.starts_with(['y', 'Y'])
            || !code.is_plain_name(index)
            || matches!(code.before(index, 1), "$" | "@")
        {
            return Ok(());
        }
        let no_arguments = code.call_end(index).filter(|&close| close == index + 2);
        let span = no_arguments.map_or(token.span, |close| token.span.to(code.tokens[close].span));
        let is_called = code.word(index + 1) == "(" && no_arguments.is_none();
        let call = |name: &str| format!("yycontrol.{name}{}", if is_called { "" } else { "()" });
        let uses = &mut self.action.uses;
        uses.control |=
            matches!(word, "yyerrok" | "yyclearin" | "yyerror" | "yynerrs" | "YYRECOVERING");
        uses.request |= matches!(word, "yyclearin" | "yyerror");
        uses.exit |= matches!(word, "YYERROR" | "YYABORT" | "YYNOMEM" | "YYACCEPT");
        let replacement = match word {
            "yyerrok" | "yyclearin" | "yyerror" | "yynerrs" => call(word),
            "YYRECOVERING" => call("recovering"),
            "YYERROR" => "return yyparser::exit(yyparser::Exit::Error)".to_owned(),
            "YYABORT" | "YYNOMEM" => "return yyparser::exit(yyparser::Exit::Abort)".to_owned(),
            "YYACCEPT" => self.accept(token.span, is_called, start_types)?,
            "yychar" | "yylval" | "yylloc" | "YYBACKUP" => {
                let error = Diagnostic::error(format!("`{word}` is not available in an action"))
                    .at(token.span, "");
                return Err(error
                    .note("the parser owns its lookahead; `yyclearin` discards it")
                    .into());
            }
            _ => return Ok(()),
        };
        self.edits.push((span, replacement));
        Ok(())
    }

    /// Warns of `{ add($1, $3); }`, whose `;` leaves the rule with `$1`.
    fn dropped_value(&self, code: &Code) -> Option<Diagnostic> {
        let Action { yields, values, parameters, uses, .. } = &self.action;
        let semicolon =
            code.tokens.len().checked_sub(2).filter(|&index| code.word(index) == ";")?;
        let combines_first = *yields == Yield::First
            && self.written.references.iter().any(|it| it.referent == Referent::Position(1))
            && values.iter().any(|value| value.position > 1);
        let may_have_effect = || {
            let is_effect = |word| matches!(word, ";" | "!" | "mut" | "=" | "?" | "return");
            !parameters.is_empty()
                || uses.exit
                || uses.control
                || code.word(1) == "$"
                || code.words().take(semicolon).any(is_effect)
        };
        (combines_first && !may_have_effect()).then(|| {
            Category::Other
                .warning(
                    "dropped-value",
                    "this `;` drops the action's value, so the rule's value is `$1`",
                )
                .at(code.tokens[semicolon].span, "")
                .help("remove it; or end the action with `$1`, if that is meant")
        })
    }

    /// `YYACCEPT(value)`; or the rule's own value so far, if that has the right type; or the default.
    fn accept(
        &mut self,
        span: Span,
        has_argument: bool,
        start_types: &[Option<TypeId>],
    ) -> Resolved<String> {
        if start_types.iter().any(|other| *other != start_types[0]) {
            let error = Diagnostic::error("`YYACCEPT` needs all start symbols to have one type");
            return Err(error.at(span, "").into());
        }
        if start_types[0].is_none() && !has_argument {
            return Ok("return yyparser::exit(yyparser::Exit::Accept)".to_owned());
        }
        self.action.uses.accept = true;
        let fits = self.resolver.types.of(self.production.lhs.symbol) == start_types[0];
        let argument = match self.action.yields {
            _ if has_argument => "",
            Yield::First if fits => "(yy1)",
            Yield::Variable { starts_as_first }
                if fits && (starts_as_first || self.first_result < Some(span.start)) =>
            {
                "(yyval)"
            }
            _ => "(::core::default::Default::default())",
        };
        Ok(format!("return yyresult.accept{argument}"))
    }

    fn apply_edits(&mut self) {
        self.edits.sort_by_key(|edit| edit.0);
        let mut copied = self.written.span.start;
        for (span, replacement) in &self.edits {
            if span.start >= copied {
                let line_breaks = "\n".repeat(self.text[span.range()].matches('\n').count());
                self.action.code.extend([
                    &self.text[copied..span.start],
                    replacement,
                    &line_breaks,
                ]);
                copied = span.end;
            }
        }
        self.action.code += &self.text[copied..self.written.span.end];
    }
}
