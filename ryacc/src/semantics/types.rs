//! The type of each symbol's value, and the parser's parameters and lifetimes.

use std::collections::{HashMap, HashSet};
use std::ops::Index;

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span, code};

use super::rust_type::{self, Field, RustType};
use crate::Analysis;
use crate::grammar::id;
use crate::lower::{Class, Entry, EntryId, Library, Template};
use crate::settings::at;
use crate::syntax::{MAX_TYPE_BYTES, NameKind};

/// The signature of each rule's function lists them all.
const MAX_PARAMETERS: usize = 64;
const MAX_LIFETIMES: usize = 64;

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
    let fault = |what: &str, span| {
        if analysis.source.slice(span) == "mut" {
            let error =
                Diagnostic::error("a parameter is copied for each action, so it cannot be `mut`");
            return error.at(span, "").help("to change a value, pass a reference: `name: &mut T`");
        }
        Diagnostic::error(format!("this `{what}` is not a list of Rust's `name: Type`"))
            .at(span, "")
    };
    let not_fields = |&span: &Span| rust_type::fields(analysis.source.text(), span).err();
    let value_type = analysis.settings.value_type.as_ref();
    let only_in_c =
        value_type.filter(|define| matches!(define.value.as_str(), "union" | "variant"));
    (analysis.spec.unions.iter().find_map(not_fields).map(|span| fault("%union", span)))
        .or_else(|| {
            analysis
                .spec
                .parameters
                .iter()
                .find_map(not_fields)
                .map(|span| fault("%parse-param", span))
        })
        .or_else(|| {
            only_in_c.map(|define| {
                at(
                    Diagnostic::error(
                        "this `api.value.type` is for C or C++; in Rust, leave it out",
                    ),
                    define.span,
                )
            })
        })
}

impl Types {
    pub fn new(analysis: &Analysis, report: &mut Diagnostics) -> Self {
        let (source, settings) = (analysis.source, &analysis.settings);
        let fields = |blocks: &[Span]| -> Vec<Field> {
            blocks
                .iter()
                .flat_map(|&span| rust_type::fields(source.text(), span).unwrap_or_default())
                .collect()
        };
        let mut types = Self::default();
        for Field { name, type_span } in fields(&analysis.spec.unions) {
            if types.union_fields.insert(source.slice(name).to_owned(), type_span).is_some() {
                report.push(Diagnostic::error("the `%union` already has this field").at(name, ""));
            }
        }
        let mut parameters = fields(&analysis.spec.parameters).into_iter();
        for field in parameters.by_ref().take(MAX_PARAMETERS) {
            types.add_parameter(source, field, report);
        }
        report.extend(parameters.next().map(|field| {
            Diagnostic::error(format!("a parser takes at most {MAX_PARAMETERS} parameters"))
                .at(field.name, "")
                .help("gather them in a struct")
        }));
        let value_type =
            settings.value_type.as_ref().filter(|define| define.value != "union-directive");
        types.default =
            value_type.map(|define| types.intern(RustType::new(&define.value), Some(define.span)));
        types.token_type = settings.token_type.as_ref().map(|define| RustType::new(&define.value));
        for entry in &analysis.lowered.draft.entries {
            let found = types.type_of(entry, analysis, report);
            // A type that is too long must not become the argument of a longer one.
            let found = found.map(|id| types.if_short(id, entry, report));
            types.of_entry.push(found);
        }
        types.of_entry[..=EntryId::ACCEPT.index()].fill(None);
        types.check(report);
        if !report.has_errors() {
            types.count_lifetimes(report);
        }
        types
    }

    pub fn of(&self, entry: EntryId) -> Option<TypeId> {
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

    fn if_short(&mut self, id: TypeId, entry: &Entry, report: &mut Diagnostics) -> TypeId {
        if self[id].text.len() <= MAX_TYPE_BYTES {
            return id;
        }
        let message =
            format!("the type of `{}` is longer than {MAX_TYPE_BYTES} bytes", entry.shown);
        report.push(Diagnostic::error(message).at(entry.span, "").help("name it with `type`"));
        self.intern(RustType::new("()"), None)
    }

    fn tagged(&mut self, source: &Source, tag: Span) -> TypeId {
        let span = self.through_union(source, tag);
        self.intern(RustType::new(source.slice(span)), Some(span))
    }

    /// Arguments come before the entries that apply them, so their types are known.
    fn type_of(
        &mut self,
        entry: &Entry,
        analysis: &Analysis,
        report: &mut Diagnostics,
    ) -> Option<TypeId> {
        let source = analysis.source;
        let argument = |types: &Self, entry: EntryId| {
            types.of(entry).map_or_else(|| RustType::new("()"), |id| types[id].clone())
        };
        let tag = match &entry.class {
            Class::Template | Class::Undefined => return None,
            Class::Token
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
            Class::Token if !entry.is_declared_token => {
                return entry.tag.map(|tag| self.tagged(source, tag));
            }
            Class::Token | Class::Nonterminal => entry.tag,
            Class::MidRule(action) => {
                let of_result = action.references.iter().filter(|reference| reference.is_result());
                let tag = entry.tag.or(of_result.clone().find_map(|reference| reference.tag));
                if tag.is_none() && entry.shown.starts_with('$') {
                    return None;
                }
                tag
            }
            Class::Instance { template: Template::Library(rule), arguments } => {
                let path = if *rule == Library::Option {
                    "::core::option::Option"
                } else {
                    "yyparser::Vec"
                };
                return Some(self.intern(argument(self, *arguments.last()?).inside(path), None));
            }
            Class::Instance { template: Template::User { entry, parameters }, arguments } => {
                let Some(tag) = analysis.lowered.draft[*entry].tag else { return self.default };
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
        report.extend(code::stray_characters(source, field.name.to(field.type_span)));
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

    fn count_lifetimes(&self, report: &mut Diagnostics) {
        let lifetimes: HashSet<&str> = self.all().flat_map(RustType::lifetimes).collect();
        if lifetimes.len() > MAX_LIFETIMES {
            let count = lifetimes.len();
            report.push(Diagnostic::error(format!(
                "the types have {count} lifetimes, and a parser takes at most {MAX_LIFETIMES}"
            )));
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
