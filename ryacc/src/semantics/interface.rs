//! What the parser's functions are called, and what they take and give beside tokens and values.

use std::collections::HashSet;

use ryacc_spec::rust::{Field, Items, Type};
use ryacc_spec::{Diagnostic, Diagnostics, Span, code, error};

use super::types::{fields_in, read_text, read_type};
use super::{Generics, Input, Tokens, Written, names, or_report};
use crate::grammar::RuleId;
use crate::settings::at;
use crate::syntax::Define;
use crate::warnings::Category;

#[derive(Default)]
pub struct Interface {
    pub entry_points: Vec<EntryPoint>,
    pub parameters: Vec<Parameter>,
    pub error_type: Option<Written>,
    pub position_type: Option<Written>,
    /// Of the whole parser, and of its tokens alone.
    pub generics: Generics,
    pub token_generics: Generics,
    /// The names that the generated file defines for its user.
    pub exports: Vec<String>,
}

/// A way to parse from one start symbol.
pub struct EntryPoint {
    /// The start symbol's index.
    pub start: usize,
    pub function: String,
    pub push_parser: Option<String>,
}

/// A `%parse-param`.
pub struct Parameter {
    pub name: String,
    pub rust: Type,
    pub span: Span,
}

impl Parameter {
    /// How it is passed on: a `&mut` is reborrowed, and anything else copied.
    pub fn passed_type(&self) -> String {
        let referent = self.rust.mutable_referent.as_ref();
        referent.map_or_else(|| self.rust.text.clone(), |referent| format!("&mut {referent}"))
    }
}

impl Interface {
    pub(super) fn new(
        input: Input,
        types: &[Written],
        tokens: &Tokens,
        items: &Items,
        report: &mut Diagnostics,
    ) -> Self {
        let settings = input.settings;
        let mut defined_type = |define: &Option<Define>| {
            let define = define.as_ref()?;
            or_report(read_type(input, &define.value, define.span), report)
        };
        let error_type = defined_type(&settings.error_type);
        let position_type = defined_type(&settings.position_type);
        let declared = settings.generics.as_ref().and_then(|define| {
            let read =
                read_text(input, &define.value, define.span, |rust, span| rust.generics(span));
            or_report(read, report)
        });
        let (declared, parameters) = (declared.unwrap_or_default(), parameters(input, report));

        let written = types.iter().chain(&tokens.own_type).chain(&error_type).chain(&position_type);
        let all: Vec<&Type> =
            written.map(|it| &it.rust).chain(parameters.iter().map(|it| &it.rust)).collect();
        let generics = Generics::all(&all, &declared);
        // The signature of each rule's function may list them all.
        if generics.lifetimes.concat().len() > input.limits.length {
            let place = types.iter().rev().find_map(|written| written.span).unwrap_or_default();
            report.push(at(input.limits.too_long("the list of lifetimes", "bytes"), place));
        }
        let payloads = tokens.variants.iter().filter_map(|it| Some(&types[it.payload?].rust));
        let held: Vec<&Type> =
            tokens.own_type.as_ref().map_or_else(|| payloads.collect(), |it| vec![&it.rust]);
        let token_generics = Generics::of(&held, &declared);

        let mut interface = Self {
            parameters,
            error_type,
            position_type,
            generics,
            token_generics,
            ..Self::default()
        };
        interface.name_exports(input, tokens, &[], items, report);
        interface
    }

    pub(super) fn of_tree(input: Input, tokens: &Tokens, report: &mut Diagnostics) -> Self {
        let mut interface = Self::default();
        interface.name_exports(input, tokens, &["Kind", "Node", "Tree"], &Items::default(), report);
        interface
    }

    fn name_exports(
        &mut self,
        input: Input,
        tokens: &Tokens,
        more: &[&str],
        items: &Items,
        report: &mut Diagnostics,
    ) {
        self.entry_points = entry_points(input);
        // The user's own takes precedence, and ours is still `yyparser::ParseError`.
        self.exports
            .extend(items.type_named("ParseError").is_none().then(|| "ParseError".to_owned()));
        let exports_edit = input.settings.repairs && items.type_named("Edit").is_none();
        self.exports.extend(exports_edit.then(|| "Edit".to_owned()));
        self.exports.extend(more.iter().map(|&name| name.to_owned()));
        for EntryPoint { function, push_parser, .. } in &self.entry_points {
            for name in [function.clone(), format!("{function}_with")] {
                report.extend(clash(items, &name, false, "rename yours"));
                self.exports.push(name);
            }
            if let Some(name) = push_parser {
                report.extend(clash(items, name, true, "rename yours"));
                self.exports.push(name.clone());
            }
        }
        if tokens.own_type.is_some() {
            return;
        }
        if let Some(define) =
            input.settings.token_name.as_ref().filter(|it| self.exports.contains(&it.value))
        {
            let message = format!("ryacc generates another item named `{}`", define.value);
            report.push(at(error("name-clash", message), define.span));
        }
        let cure = format!(
            "to parse tokens of your type, add `%define api.token.type {{{}}}`; \
             to keep both, rename ours: `%define api.token.name {{Lexeme}}`",
            tokens.name
        );
        report.extend(clash(items, &tokens.name, true, &cure));
        self.exports.push(tokens.name.clone());
    }
}

/// Tells of an item of the user's that has the `name` of a generated type or function.
fn clash(items: &Items, name: &str, is_type: bool, cure: &str) -> Option<Diagnostic> {
    let theirs = if is_type { items.type_named(name) } else { items.value_named(name) }?;
    let message = format!("ryacc generates an item named `{name}` too");
    // An import may be of a macro or a module, and then only rustc can tell.
    let diagnostic = match (theirs.may_be_type && theirs.may_be_value, is_type) {
        (true, true) => Category::Other.warning("name-clash", message),
        (true, false) => return None,
        (false, _) => error("name-clash", message),
    };
    Some(diagnostic.at(theirs.span, "").help(cure))
}

/// The first start symbol has the plain names, and each of several has names of its own too.
fn entry_points(input: Input) -> Vec<EntryPoint> {
    let grammar = &input.lowered.grammar;
    let start_of = |&rule: &RuleId| input.lowered.symbol(grammar[rule].rhs[0]);
    let starts: Vec<_> = grammar.start_rules().iter().map(start_of).collect();
    let with_handler: Vec<String> = starts.iter().map(|it| format!("{}_with", it.shown)).collect();
    let reserved: Vec<&str> = with_handler.iter().map(String::as_str).chain(["with"]).collect();
    let mut named = vec![(0, "parse".to_owned(), "Parser".to_owned())];
    for (start, name) in names::variants(&starts, "", &reserved).iter().enumerate() {
        let name = name.trim_start_matches("r#");
        let own = (start, format!("parse_{name}"), names::camel_case(name) + "Parser");
        named.extend((starts.len() > 1).then_some(own));
    }
    let mut taken = HashSet::new();
    let entry_point = |(start, function, mut parser): (usize, String, String)| {
        while !taken.insert(parser.clone()) {
            parser.push('_');
        }
        EntryPoint { start, function, push_parser: input.settings.push_parser.then_some(parser) }
    };
    named.into_iter().map(entry_point).collect()
}

fn parameters(input: Input, report: &mut Diagnostics) -> Vec<Parameter> {
    let (mut parameters, mut length) = (Vec::<Parameter>::new(), 0);
    for Field { name: place, type_span } in fields_in(input, &input.spec.parameters) {
        let name = input.source.slice(place);
        let Some(rust) = or_report(input.rust().rust_type(type_span), report) else { continue };
        // The signature of each rule's function lists them all.
        length += name.len() + rust.text.len();
        if length > input.limits.length {
            report.push(input.limits.too_long("the list of parameters", "bytes").at(place, ""));
            break;
        } else if parameters.iter().any(|parameter| parameter.name == name) {
            let message = format!("there is already a parameter `{name}`");
            report.push(error("duplicate-parameter", message).at(place, ""));
        } else if code::is_keyword(name) || name.starts_with("yy") || name == "_" {
            let fault = error("reserved-name", format!("a parameter cannot be named `{name}`"));
            report.push(
                fault
                    .at(place, "")
                    .note("Rust's keywords, and names that start with `yy`, are taken"),
            );
        } else if rust.is_opaque {
            let fault = error("opaque-parameter", "a parameter's type cannot use `impl`");
            let help = "use `&dyn Trait`; or name the type, with `%define api.generics {T: Trait}`";
            report.push(fault.at(type_span, "").help(help));
        }
        parameters.push(Parameter { name: name.to_owned(), rust, span: type_span });
    }
    parameters
}
