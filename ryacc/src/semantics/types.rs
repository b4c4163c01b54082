//! The type of each symbol's value, and the parser's parameters and lifetimes.

use std::collections::{HashMap, HashSet};
use std::ops::Index;

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span, code};

use super::rust_type::{self, Field, RustType};
use crate::Analysis;
use crate::grammar::id;
use crate::limits::Limits;
use crate::lower::{BnfId, BnfSymbol, Library, SymbolKind, Template};
use crate::settings::at;
use crate::syntax::NameKind;

id! {
    /// A type, and the stack for values of that type.
    TypeId
}

pub struct Parameter {
    pub name: String,
    pub rust_type: RustType,
    pub span: Span,
}

#[derive(Default)]
pub struct Types {
    /// Each type, with the place where it is first written, if it is.
    pub list: Vec<(RustType, Option<Span>)>,
    by_key: HashMap<String, TypeId>,
    of_entry: Vec<Option<TypeId>>,
    union_fields: HashMap<String, Span>,
    /// `api.value.type`
    pub default: Option<TypeId>,
    pub parameters: Vec<Parameter>,
    /// `api.token.type`
    pub token_type: Option<RustType>,
}

impl Index<TypeId> for Types {
    type Output = RustType;

    fn index(&self, id: TypeId) -> &RustType {
        &self.list[id.index()].0
    }
}

/// The first declaration that is written in C.
pub fn c_declaration(analysis: &Analysis) -> Option<Diagnostic> {
    let (source, spec) = (analysis.source, analysis.spec);
    for (directive, blocks) in [("%union", &spec.unions), ("%parse-param", &spec.parameters)] {
        let fault = blocks.iter().find_map(|&block| rust_type::fields(source.text(), block).err());
        let Some(span) = fault else { continue };
        let error = if source.slice(span) == "mut" {
            Diagnostic::error("a parameter is copied for each action, so it cannot be `mut`")
                .help("to change a value, pass a reference: `name: &mut T`")
        } else {
            Diagnostic::error(format!("this `{directive}` is not a list of Rust's `name: Type`"))
        };
        return Some(error.at(span, ""));
    }
    let define = analysis.settings.value_type.as_ref()?;
    let error = Diagnostic::error("this `api.value.type` is for C or C++; in Rust, leave it out");
    matches!(define.value.as_str(), "union" | "variant").then(|| at(error, define.span))
}

fn fields_in(source: &Source, blocks: &[Span]) -> Vec<Field> {
    let mut fields = Vec::new();
    for &block in blocks {
        fields.append(&mut rust_type::fields(source.text(), block).unwrap_or_default());
    }
    fields
}

impl Types {
    pub fn new(analysis: &Analysis, report: &mut Diagnostics) -> Self {
        let (source, settings, limits) = (analysis.source, &analysis.settings, analysis.limits);
        let mut types = Self::default();
        for Field { name, type_span } in fields_in(source, &analysis.spec.unions) {
            if types.union_fields.insert(source.slice(name).to_owned(), type_span).is_some() {
                report.push(Diagnostic::error("the `%union` already has this field").at(name, ""));
            }
        }
        // The signature of each rule's function lists all parameters and all lifetimes.
        let mut length = 0;
        for field in fields_in(source, &analysis.spec.parameters) {
            length += source.slice(field.name).len() + source.slice(field.type_span).len();
            if length > limits.length {
                report.push(limits.too_long("the list of parameters", "bytes").at(field.name, ""));
                break;
            }
            types.add_parameter(source, field, report);
        }
        let value_type =
            settings.value_type.as_ref().filter(|define| define.value != "union-directive");
        types.default =
            value_type.map(|define| types.intern(RustType::new(&define.value), Some(define.span)));
        types.token_type = settings.token_type.as_ref().map(|define| RustType::new(&define.value));
        for entry in &analysis.lowered.bnf.symbols {
            let found = types.type_of(entry, analysis, report);
            // A type that is too long must not become the argument of a longer one.
            let found = found.map(|id| types.if_short(id, entry, limits, report));
            types.of_entry.push(found);
        }
        types.of_entry[..=BnfId::ACCEPT.index()].fill(None);
        types.check(report);
        if !report.has_errors() {
            types.measure_lifetimes(limits, report);
        }
        types
    }

    pub fn of(&self, entry: BnfId) -> Option<TypeId> {
        self.of_entry[entry.index()]
    }

    /// The type that a `<…>` stands for, if any symbol has it.
    pub fn find(&self, source: &Source, tag: Span) -> Option<TypeId> {
        self.by_key.get(&RustType::new(source.slice(self.through_union(source, tag))).key).copied()
    }

    /// Every type in the parser's signatures.
    pub fn all(&self) -> impl Iterator<Item = &RustType> {
        let parameters = self.parameters.iter().map(|parameter| &parameter.rust_type);
        self.token_type.iter().chain(self.list.iter().map(|entry| &entry.0)).chain(parameters)
    }

    fn through_union(&self, source: &Source, tag: Span) -> Span {
        let name = source.slice(tag).trim();
        self.union_fields.get(name).copied().unwrap_or(tag)
    }

    fn intern(&mut self, rust_type: RustType, span: Option<Span>) -> TypeId {
        *self.by_key.entry(rust_type.key.clone()).or_insert_with(|| {
            self.list.push((rust_type, span));
            TypeId::new(self.list.len() - 1)
        })
    }

    fn if_short(
        &mut self,
        id: TypeId,
        entry: &BnfSymbol,
        limits: Limits,
        report: &mut Diagnostics,
    ) -> TypeId {
        if self[id].text.len() <= limits.length {
            return id;
        }
        let error = limits.too_long(&format!("the type of `{}`", entry.shown), "bytes");
        report.push(error.at(entry.span, ""));
        self.intern(RustType::new("()"), None)
    }

    fn tagged(&mut self, source: &Source, tag: Span) -> TypeId {
        let span = self.through_union(source, tag);
        self.intern(RustType::new(source.slice(span)), Some(span))
    }

    /// Arguments come before the entries that apply them, so their types are known.
    fn type_of(
        &mut self,
        entry: &BnfSymbol,
        analysis: &Analysis,
        report: &mut Diagnostics,
    ) -> Option<TypeId> {
        let source = analysis.source;
        let argument = |types: &Self, entry: BnfId| {
            types.of(entry).map_or_else(|| RustType::new("()"), |id| types[id].clone())
        };
        let tag = match &entry.kind {
            SymbolKind::Template | SymbolKind::Undefined => return None,
            SymbolKind::Token
                if matches!(entry.name.map(|name| &name.kind), Some(NameKind::Character(_))) =>
            {
                let id = self.tagged(source, entry.tag?);
                if self[id].key != "char" && self.token_type.is_none() {
                    let error = Diagnostic::error(format!(
                        "the value of {} can only be a `char`",
                        entry.shown
                    ));
                    report.push(error.at(entry.span, "").help("give the token a name, or no type"));
                }
                return Some(id);
            }
            SymbolKind::Token if !entry.is_declared_token => {
                return entry.tag.map(|tag| self.tagged(source, tag));
            }
            SymbolKind::Group { values } => {
                let parts: Vec<_> = values[0].iter().filter_map(|&part| self.of(part)).collect();
                let [_, _, ..] = parts[..] else { return parts.first().copied() };
                let texts: Vec<_> = parts.iter().map(|&part| self[part].text.as_str()).collect();
                return Some(self.intern(RustType::new(&format!("({})", texts.join(", "))), None));
            }
            SymbolKind::Token | SymbolKind::Nonterminal => entry.tag,
            SymbolKind::MidRule(action) => {
                let mut of_result =
                    action.references.iter().filter(|reference| reference.is_result());
                let tag = entry.tag.or(of_result.find_map(|reference| reference.tag));
                // It is named `$@1` if nothing sets or uses its value.
                if tag.is_none() && entry.shown.starts_with('$') {
                    return None;
                }
                tag
            }
            SymbolKind::Instance { template: Template::Library(rule), arguments } => {
                let path = if *rule == Library::Option {
                    "::core::option::Option"
                } else {
                    "yyparser::Vec"
                };
                return Some(self.intern(argument(self, *arguments.last()?).inside(path), None));
            }
            SymbolKind::Instance { template: Template::User { head, parameters }, arguments } => {
                let Some(tag) = analysis.lowered.bnf[*head].tag else { return self.default };
                let applied = RustType::with_arguments(
                    source.slice(self.through_union(source, tag)),
                    |word| {
                        let position =
                            parameters.iter().position(|parameter| parameter.text == word)?;
                        Some(argument(self, *arguments.get(position)?))
                    },
                );
                return Some(self.intern(applied, Some(tag)));
            }
        };
        tag.map(|tag| self.tagged(source, tag)).or(self.default)
    }

    fn add_parameter(&mut self, source: &Source, field: Field, report: &mut Diagnostics) {
        let (name, rust_type) =
            (source.slice(field.name), RustType::new(source.slice(field.type_span)));
        report.extend(code::stray_character(source, field.name.to(field.type_span)));
        if self.parameters.iter().any(|parameter| parameter.name == name) {
            report.push(
                Diagnostic::error(format!("there is already a parameter `{name}`"))
                    .at(field.name, ""),
            );
        } else if code::is_keyword(name) || name.starts_with("yy") || name == "_" {
            let error = Diagnostic::error(format!("a parameter cannot be named `{name}`"))
                .at(field.name, "");
            report.push(error.note("Rust's keywords, and names that start with `yy`, are taken"));
        } else if rust_type.is_opaque() {
            let error =
                Diagnostic::error("a parameter's type cannot use `impl`").at(field.type_span, "");
            report.push(error.help("use `&dyn Trait` or `&mut dyn Trait`"));
        }
        self.parameters.push(Parameter { name: name.to_owned(), rust_type, span: field.type_span });
    }

    fn measure_lifetimes(&self, limits: Limits, report: &mut Diagnostics) {
        let (mut seen, mut length) = (HashSet::new(), 0);
        // Those of the parameters and of `api.token.type` are part of something that has a limit.
        for (rust_type, span) in &self.list {
            for lifetime in rust_type.lifetimes() {
                if seen.insert(lifetime) {
                    length += lifetime.len();
                }
            }
            if length > limits.length {
                let error = limits.too_long("the list of lifetimes", "bytes");
                return report.push(at(error, span.unwrap_or_default()));
            }
        }
    }

    fn check(&self, report: &mut Diagnostics) {
        for (rust_type, span) in &self.list {
            let error = if rust_type.key.is_empty() || rust_type.key == "*" {
                Diagnostic::error("a type is missing here")
            } else if rust_type.has_elided_lifetime() {
                Diagnostic::error(format!("the type `{}` needs a named lifetime", rust_type.text))
                    .help(
                        "what is borrowed from the input has the lifetime `'input`: `&'input str`",
                    )
            } else {
                continue;
            };
            report.extend(span.map(|span| at(error, span)));
        }
    }
}
