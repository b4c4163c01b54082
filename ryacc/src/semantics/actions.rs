//! An action as plain Rust: `$1` becomes `yy1`, and yacc's words become calls.

use std::collections::BTreeSet;

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::rust::{self, Edits, JumpKind, Name, Role};
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Span, error};

use super::references::{Place, Resolved, Resolver, Value};
use super::{Parameter, TypeId, or_report};
use crate::grammar::id;
use crate::lower::Production;
use crate::syntax::{self, Reference, Referent};
use crate::warnings::Category;

id! {
    /// An action, as translated for one production.
    ActionId
}

#[derive(Default)]
pub struct Action {
    /// Of its function.
    pub name: String,
    pub span: Span,
    /// With Rust's names in place of yacc's, on the same lines.
    pub code: String,
    pub result_type: Option<TypeId>,
    pub outcome: Outcome,
    /// The values and spans that it names, and the indices of the parser's parameters that it does.
    pub values: BTreeSet<Value>,
    pub spans: BTreeSet<Place>,
    pub parameters: Vec<usize>,
    /// The positions of the values that it may change or leave unused, for all that can be told.
    pub needs_allowance: BTreeSet<i64>,
    pub uses: Uses,
    /// Whether it has `break 'yyaction` for `return`.
    pub leaves_block: bool,
}

/// Where a production's value comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Outcome {
    #[default]
    Nothing,
    First,
    Default,
    FinalExpression,
    /// `$$`, which starts as `$1` unless the action may move that.
    Variable {
        starts_as_first: bool,
    },
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    /// `?`, `YYERROR`, `YYABORT` or `YYACCEPT`.
    pub exit: bool,
    /// Any of the methods of `Control`.
    pub control: bool,
    /// `yyerror` or `yyclearin`.
    pub request: bool,
    /// `YYACCEPT`, where the parse has a value.
    pub accept: bool,
}

pub fn value_name(position: i64) -> String {
    if position < 0 { format!("yyminus{}", -position) } else { format!("yy{position}") }
}

pub fn span_name(place: Place) -> String {
    match place {
        Place::Result => "yyloc".to_owned(),
        Place::Symbol(position) => value_name(position) + "loc",
    }
}

/// The value of a production whose action gives none, if it can have one.
pub fn implicit_outcome(resolver: &Resolver, production: &Production) -> Option<Outcome> {
    let (types, first) = (resolver.types, production.rhs().first());
    match types.of(production.lhs.symbol) {
        None => Some(Outcome::Nothing),
        wanted if first.is_some_and(|it| types.agree(types.of(it.symbol), wanted)) => {
            Some(Outcome::First)
        }
        wanted if wanted == types.default => Some(Outcome::Default),
        Some(wanted) => (types[wanted].key == "()").then_some(Outcome::Default),
    }
}

pub fn translate(
    resolver: &Resolver,
    production: &Production,
    written: &syntax::Action,
    name: String,
    parameters: &[Parameter],
    report: &mut Diagnostics,
) -> Action {
    let result_type = resolver.types.of(production.lhs.symbol);
    let mut action = Action { name, span: written.span, result_type, ..Action::default() };
    let Some(mut rust) = or_report(resolver.input.rust().action(&written.code()), report) else {
        return action;
    };
    let is_named = |&index: &usize| rust.uses(parameters[index].name.trim_start_matches("r#"));
    action.parameters = (0..parameters.len()).filter(is_named).collect();
    action.uses.exit = rust.jumps.iter().any(|jump| jump.kind == JumpKind::Try);
    rust.names.sort_by_key(|name| name.span);
    rust.binding_signs.sort();
    let edits = Edits::default();
    Translation { resolver, production, written, rust: &rust, edits, first_result: None, action }
        .run(report)
}

struct Translation<'a, 'r> {
    resolver: &'a Resolver<'r>,
    production: &'a Production<'a>,
    written: &'a syntax::Action,
    rust: &'a rust::Action,
    edits: Edits,
    /// Where the action first names `$$`.
    first_result: Option<usize>,
    action: Action,
}

impl Translation<'_, '_> {
    fn run(mut self, report: &mut Diagnostics) -> Action {
        let metavariables = self.metavariables();
        for reference in &self.written.references {
            let text = self.resolver.input.source.slice(reference.span);
            let sign = Span::new(reference.span.start, reference.span.start + 1);
            let is_in_definition = self.rust.is_in_macro_definition(reference.span);
            if self.rust.binding_signs.binary_search(&sign).is_ok()
                || is_in_definition && metavariables.contains(text)
            {
                continue;
            }
            match self.resolver.place(self.production, reference) {
                Ok(place) => _ = or_report(self.reference(reference, place), report),
                // Macros have `$name`s and `@name`s of their own.
                Err(_) if is_in_definition => {}
                Err(_) if is_macro_marker(reference) && self.rust.is_in_macro(reference.span) => {}
                Err(fault) => report.push(*fault),
            }
        }
        self.choose_outcome();
        // A `#[cfg]` can take away any use of a value.
        if self.resolver.input.source.slice(self.written.span).contains('#') {
            self.action.needs_allowance.extend(self.action.values.iter().map(|it| it.position));
        }
        for name in self.rust.names.iter().filter(|name| name.role != Role::Captured) {
            or_report(self.word(name), report);
        }
        // The function's result is then more than the value, so a block around the action takes that.
        let returns =
            self.rust.jumps.iter().filter(|it| matches!(it.kind, JumpKind::Return { .. }));
        for jump in returns.filter(|_| self.action.uses.exit) {
            self.edits.replace(jump.span, "break 'yyaction");
            self.action.leaves_block = true;
        }
        report.extend(self.dropped_value());
        let code = self.edits.apply(self.resolver.input.source.text(), self.written.span);
        Action { code, ..self.action }
    }

    /// Each `$name` that a `macro_rules!` of the action declares, as `$name:expr`.
    fn metavariables(&self) -> BTreeSet<String> {
        let (text, mut names) = (self.resolver.input.source.text(), BTreeSet::new());
        for &body in &self.rust.macro_definitions {
            let words: Vec<_> =
                code::significant(text, body, Dialect::Rust).map(|it| it.text(text)).collect();
            let declarations =
                words.windows(4).filter(|it| it[0] == "$" && it[2] == ":" && it[3] != ":");
            names.extend(declarations.map(|declaration| format!("${}", declaration[1])));
        }
        names
    }

    /// The role of the name that `syn` was given in place of a reference.
    fn role(&self, reference: &Reference) -> Role {
        let names = &self.rust.names;
        let found = names.binary_search_by_key(&(reference.span.start + 1), |name| name.span.start);
        found.map_or(Role::Other, |index| names[index].role)
    }

    fn reference(&mut self, reference: &Reference, place: Place) -> Resolved<()> {
        let (resolver, role) = (self.resolver, self.role(reference));
        let rust = match place {
            _ if reference.is_location => {
                if let Place::Symbol(..=0) = place {
                    resolver.refuse_in_inline_rule(self.production, reference)?;
                }
                self.action.spans.insert(place);
                span_name(place) + ".range()"
            }
            Place::Result => {
                self.first_result.get_or_insert(reference.span.start);
                resolver.result(self.production, reference)?;
                "yyval".to_owned()
            }
            Place::Symbol(position) => {
                let value = resolver.value(self.production, position, reference)?;
                self.action.values.insert(value);
                let is_read = matches!(role, Role::Value | Role::Compared(_) | Role::Shorthand);
                self.action.needs_allowance.extend((!is_read).then_some(position));
                // An array of one is a place that needs no parentheses, of which rustc would warn.
                value_name(position) + if value.depth.is_some() { "[0]" } else { "" }
            }
        };
        match (&reference.referent, role) {
            (Referent::Name(field), Role::Shorthand) => {
                self.edits.replace(reference.span, format!("{field}: {rust}"))
            }
            _ => self.edits.replace(reference.span, rust),
        }
        Ok(())
    }

    fn choose_outcome(&mut self) {
        let (types, implicit) =
            (self.resolver.types, implicit_outcome(self.resolver, self.production));
        let may_move = |value: &Value| value.type_id.is_none_or(|id| !types[id].is_primitive);
        let needs_first = self.action.values.iter().any(|it| it.position == 1 && may_move(it));
        self.action.outcome = match implicit {
            Some(Outcome::Nothing) => Outcome::Nothing,
            _ if self.first_result.is_some() => Outcome::Variable {
                starts_as_first: implicit == Some(Outcome::First) && !needs_first,
            },
            Some(implicit) if !self.rust.has_final_expression => implicit,
            // If the block has no value and does not diverge, rustc says so on its line.
            _ => Outcome::FinalExpression,
        };
        if let Outcome::First | Outcome::Variable { starts_as_first: true } = self.action.outcome {
            let type_id = types.of(self.production.occurrences[0].symbol);
            if self.action.values.insert(Value { position: 1, type_id, depth: None }) {
                self.action.needs_allowance.insert(1);
            }
        }
    }

    /// Translates a name if it is one of yacc's words. Each may be called with no arguments.
    fn word(&mut self, name: &Name) -> Resolved<()> {
        let (word, mut span, mut has_arguments) = (name.text.as_str(), name.span, false);
        match name.role {
            Role::Called(call) if call.has_arguments => has_arguments = true,
            Role::Called(call) => span = span.to(call.close),
            _ => {}
        }
        let method =
            |name: &str| format!("yycontrol.{name}{}", if has_arguments { "" } else { "()" });
        let uses = &mut self.action.uses;
        uses.control |=
            matches!(word, "yyerrok" | "yyclearin" | "yyerror" | "yynerrs" | "YYRECOVERING");
        uses.request |= matches!(word, "yyclearin" | "yyerror");
        uses.exit |= matches!(word, "YYERROR" | "YYABORT" | "YYNOMEM" | "YYACCEPT");
        let rust = match word {
            "yyerrok" | "yyclearin" | "yyerror" | "yynerrs" => method(word),
            "YYRECOVERING" => method("recovering"),
            "YYERROR" => "return yyparser::exit(yyparser::Exit::Error)".to_owned(),
            "YYABORT" | "YYNOMEM" => "return yyparser::exit(yyparser::Exit::Abort)".to_owned(),
            "YYACCEPT" => self.accept(name.span, has_arguments)?,
            "yychar" | "yylval" | "yylloc" | "YYBACKUP" => {
                let fault =
                    error("unavailable-name", format!("`{word}` is not available in an action"));
                let note = "the parser owns its lookahead; `yyclearin` discards it";
                return Err(fault.at(name.span, "").note(note).into());
            }
            _ => return Ok(()),
        };
        let field = if name.role == Role::Shorthand { format!("{word}: ") } else { String::new() };
        self.edits.replace(span, field + &rust);
        Ok(())
    }

    /// `YYACCEPT(value)`; or the rule's own value so far, if that has the right type; or the default.
    fn accept(&mut self, span: Span, has_argument: bool) -> Resolved<String> {
        let Some(start_type) = self.resolver.start_type() else {
            let message = "`YYACCEPT` needs all start symbols to have one type";
            return Err(error("accept-type", message).at(span, "").into());
        };
        if start_type.is_none() && !has_argument {
            return Ok("return yyparser::exit(yyparser::Exit::Accept)".to_owned());
        }
        self.action.uses.accept = true;
        let fits = self.resolver.types.agree(self.action.result_type, start_type);
        let argument = match self.action.outcome {
            _ if has_argument => "",
            Outcome::First if fits => "(yy1)",
            Outcome::Variable { starts_as_first }
                if fits && (starts_as_first || self.first_result < Some(span.start)) =>
            {
                "(yyval)"
            }
            _ => "(::core::default::Default::default())",
        };
        Ok(format!("return yyresult.accept{argument}"))
    }

    /// Warns of `{ add($1, $3); }`, whose `;` leaves the rule with `$1`.
    fn dropped_value(&self) -> Option<Diagnostic> {
        let Action { outcome, values, parameters, uses, .. } = &self.action;
        let semicolon = self.rust.discarding_semicolon?;
        let combines_first = *outcome == Outcome::First
            && self.written.references.iter().any(|it| it.referent == Referent::Position(1))
            && values.iter().any(|value| value.position > 1);
        (combines_first && parameters.is_empty() && !uses.exit && !uses.control).then(|| {
            Category::Other
                .warning(
                    "dropped-value",
                    "this `;` drops the action's value, so the rule's value is `$1`",
                )
                .at(semicolon, "")
                .help("remove it; or end the action with `$1`, if that is meant")
                .fix("remove the `;`", [Edit::delete(semicolon)])
        })
    }
}

/// Whether it could be the `@name` with which a macro marks its inner rules.
fn is_macro_marker(reference: &Reference) -> bool {
    reference.is_location && matches!(reference.referent, Referent::Name(_))
}
