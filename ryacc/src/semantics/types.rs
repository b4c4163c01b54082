//! The type of each symbol's value.

use std::collections::HashMap;
use std::ops::Index;

use ryacc_spec::rust::{self, Edits, Field, Items};
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, Span, error};

use super::{Input, or_report};
use crate::grammar::id;
use crate::lower::{BnfId, BnfSymbol, Library, SymbolKind, Template};
use crate::settings::at;
use crate::syntax::{Name, NameKind};

id! {
    /// A type, and the stack for values of that type.
    TypeId
}

/// A type, and the place where it is first written. Those of the command line and of the library have none.
#[derive(Clone, Default)]
pub struct Written {
    pub rust: rust::Type,
    pub span: Option<Span>,
}

#[derive(Default)]
pub struct Types {
    pub list: Vec<Written>,
    /// `api.value.type`
    pub default: Option<TypeId>,
    by_text: HashMap<String, TypeId>,
    by_key: HashMap<String, TypeId>,
    of_symbol: Vec<Option<TypeId>>,
    /// The groups whose alternatives differ in type, and the symbols whose values would hold theirs.
    clashes: HashMap<BnfId, Clash>,
    union_fields: HashMap<String, Span>,
    /// Whether the spec's code has its own item named `Option` or `Vec`.
    hides_standard_names: bool,
}

/// A group, and the types of two of its alternatives.
#[derive(Clone, Copy)]
struct Clash {
    group: BnfId,
    types: [Option<TypeId>; 2],
}

const OPTION: &str = "::core::option::Option";
const VEC: &str = "yyparser::Vec";

impl Index<TypeId> for Types {
    type Output = rust::Type;

    fn index(&self, id: TypeId) -> &rust::Type {
        &self.list[id].rust
    }
}

/// The first declaration that is written in C.
pub fn c_declaration(input: Input) -> Option<Diagnostic> {
    let (source, spec) = (input.source, input.spec);
    for (directive, blocks) in [("%union", &spec.unions), ("%parse-param", &spec.parameters)] {
        for &block in blocks {
            let Err(mut fault) = input.rust().fields(block) else { continue };
            let words = source.slice(block).trim_start();
            if words.strip_prefix("mut").is_some_and(|rest| rest.starts_with(char::is_whitespace)) {
                let start = block.end - words.len();
                let message = "a parameter is copied for each action, so it cannot be `mut`";
                let fault = error("mutable-parameter", message).at(start..start + 3, "");
                return Some(fault.help("to change a value, pass a reference: `name: &mut T`"));
            }
            if fault.code == Some("invalid-rust") {
                fault.message = format!("this `{directive}` is not a list of Rust's `name: Type`");
            }
            return Some(*fault);
        }
    }
    let define = input.settings.value_type.as_ref()?;
    let fault = error("c-code", "this `api.value.type` is for C or C++; in Rust, leave it out");
    matches!(define.value.as_str(), "union" | "variant").then(|| at(fault, define.span))
}

pub fn fields_in(input: Input, blocks: &[Span]) -> Vec<Field> {
    blocks.iter().flat_map(|&block| input.rust().fields(block).unwrap_or_default()).collect()
}

/// Reads `text`, which stands within `place` or was made from what does. Errors point there.
pub fn read_text<T>(
    input: Input,
    text: &str,
    place: Span,
    read: impl Fn(&rust::Reader, Span) -> Result<T, Box<Diagnostic>>,
) -> Result<T, Box<Diagnostic>> {
    let source = Source::new("", text);
    let whole = Span::new(0, source.text().trim_end().len());
    read(&rust::Reader { source: &source, ..input.rust() }, whole).map_err(|mut fault| {
        let start = input.source.slice(place).rfind(text).map(|at| place.start + at);
        let moved =
            |span: Span| start.map_or(place, |at| Span::new(at + span.start, at + span.end));
        fault.labels.iter_mut().for_each(|label| label.span = moved(label.span));
        fault.labels.retain(|_| place != Span::default());
        fault.fixes.clear();
        fault
    })
}

/// Reads a type whose lifetimes must all have names.
pub fn read_type(input: Input, text: &str, place: Span) -> Result<Written, Box<Diagnostic>> {
    if matches!(text.trim(), "" | "*") {
        return Err(at(error("missing-type", "a type is missing here"), place).into());
    }
    let rust = read_text(input, text, place, |rust, span| rust.rust_type(span))?;
    if rust.has_elided_lifetime {
        let message = format!("the type `{}` needs a named lifetime", rust.text);
        let help = "what is borrowed from the input has the lifetime `'input`: `&'input str`";
        let fault = at(error("elided-lifetime", message), place).help(help);
        let is_plain_reference = input.source.slice(place).starts_with('&') && !text.contains('\'');
        let edit = is_plain_reference.then(|| Edit::insert(place.start + 1, "'input "));
        return Err(edit.into_iter().fold(fault, |it, edit| it.fix("add `'input`", [edit])).into());
    }
    Ok(Written { rust, span: (place != Span::default()).then_some(place) })
}

impl Types {
    pub fn new(input: Input, items: &Items, report: &mut Diagnostics) -> Self {
        let hides_standard_names =
            ["Option", "Vec"].iter().any(|it| items.type_named(it).is_some());
        let mut types = Self { hides_standard_names, ..Self::default() };
        for Field { name, type_span } in fields_in(input, &input.spec.unions) {
            if types.union_fields.insert(input.source.slice(name).to_owned(), type_span).is_some() {
                let fault = error("duplicate-field", "the `%union` already has this field");
                report.push(fault.at(name, ""));
            }
        }
        let define = input.settings.value_type.as_ref().filter(|it| it.value != "union-directive");
        types.default =
            define.map(|define| types.intern(input, &define.value, define.span, report));
        for symbol in &input.lowered.bnf.symbols {
            let found = types.type_of(symbol, input, report);
            types.of_symbol.push(found);
        }
        types.of_symbol[..=BnfId::ACCEPT.index()].fill(None);
        types
    }

    pub fn of(&self, symbol: BnfId) -> Option<TypeId> {
        self.of_symbol[symbol]
    }

    /// The error for a use, at `place`, of a value that holds a group without one type.
    pub fn clash(&self, input: Input, symbol: BnfId, place: Span) -> Option<Box<Diagnostic>> {
        let Clash { group, types } = *self.clashes.get(&symbol)?;
        let group = &input.lowered.bnf[group];
        let [one, other] =
            types.map(|id| id.map_or("no value".to_owned(), |id| format!("`{}`", self[id].text)));
        let fault =
            error("type-mismatch", format!("the alternatives of `{}` differ in type", group.shown))
                .at(place, "this needs its value")
                .at(group.span, format!("one gives {one}, and another {other}"))
                .help("give the group a rule of its own, whose actions make one type of them");
        Some(fault.into())
    }

    /// The type that a `<…>` stands for, if any symbol has it.
    pub fn find(&self, input: Input, tag: Span) -> Option<TypeId> {
        let written = input.rust().rust_type(self.through_union(input.source, tag)).ok()?;
        let is_it = |id: &TypeId| short_key(&self[*id].key) == short_key(&written.key);
        self.by_key
            .get(&written.key)
            .copied()
            .or_else(|| TypeId::below(self.list.len()).find(is_it))
    }

    /// Whether a value of the one type may be given as the other. Only rustc can be sure that
    /// `Vec<u8>` is `std::vec::Vec<u8>`, so such types agree but do not share a stack.
    pub fn agree(&self, one: Option<TypeId>, other: Option<TypeId>) -> bool {
        let key = |id: Option<TypeId>| id.map(|id| short_key(&self[id].key));
        one == other || key(one) == key(other)
    }

    fn through_union(&self, source: &Source, tag: Span) -> Span {
        self.union_fields.get(source.slice(tag).trim()).copied().unwrap_or(tag)
    }

    fn intern(
        &mut self,
        input: Input,
        text: &str,
        place: Span,
        report: &mut Diagnostics,
    ) -> TypeId {
        if let Some(&id) = self.by_text.get(text) {
            return id;
        }
        let mut written = or_report(read_type(input, text, place), report).unwrap_or_default();
        if written.rust.text.is_empty() {
            // A faulty type stands as it is, so that it causes no further errors.
            (written.rust.text, written.rust.key) = (text.to_owned(), text.to_owned());
        } else if !self.hides_standard_names {
            written.rust.key = short_key(&written.rust.key);
        }
        let id = *self.by_key.entry(written.rust.key.clone()).or_insert_with(|| {
            self.list.push(written);
            TypeId::new(self.list.len() - 1)
        });
        self.by_text.insert(text.to_owned(), id);
        id
    }

    /// Arguments come before the symbols that apply them, so their types are known.
    fn type_of(
        &mut self,
        symbol: &BnfSymbol,
        input: Input,
        report: &mut Diagnostics,
    ) -> Option<TypeId> {
        let tag = match &symbol.kind {
            SymbolKind::Template | SymbolKind::Undefined => return None,
            SymbolKind::Token if !symbol.is_declared_token || is_character(symbol) => {
                Some(symbol.tag?)
            }
            SymbolKind::Token | SymbolKind::Nonterminal => symbol.tag,
            SymbolKind::MidRule(action) => {
                let mut of_result = action.references.iter().filter(|it| it.is_result());
                let tag = symbol.tag.or(of_result.find_map(|reference| reference.tag));
                // It is named `$@1` if nothing sets or uses its value.
                if symbol.shown.starts_with('$') { Some(tag?) } else { tag }
            }
            SymbolKind::Instance { template: Template::User { head, .. }, .. } => {
                input.lowered.bnf[*head].tag
            }
            SymbolKind::Group { values } => return self.of_group(symbol, values, input, report),
            SymbolKind::Instance { template: Template::Library(rule), arguments } => {
                self.inherit_clash(arguments.last());
                let path = if *rule == Library::Option { OPTION } else { VEC };
                let text = format!("{path}<{}>", self.text_of(*arguments.last()?));
                return Some(self.if_short(symbol, input, &text, Span::default(), report));
            }
        };
        let Some(tag) = tag.map(|tag| self.through_union(input.source, tag)) else {
            return self.default;
        };
        let text = match &symbol.kind {
            SymbolKind::Instance { template: Template::User { parameters, .. }, arguments } => {
                self.applied(input, tag, parameters, arguments)
            }
            _ => input.source.slice(tag).to_owned(),
        };
        let id = self.if_short(symbol, input, &text, tag, report);
        if is_character(symbol) && self[id].key != "char" && input.settings.token_type.is_none() {
            let message = format!("the value of {} can only be a `char`", symbol.shown);
            let fault = error("character-type", message).at(symbol.span, "");
            report.push(fault.help("give the token a name, or no type"));
        }
        Some(id)
    }

    /// The type of a group's one value, or a tuple of several, if all its alternatives agree.
    fn of_group(
        &mut self,
        group: &BnfSymbol,
        alternatives: &[Vec<BnfId>],
        input: Input,
        report: &mut Diagnostics,
    ) -> Option<TypeId> {
        self.inherit_clash(alternatives.iter().flatten());
        let mut found = Vec::new();
        for symbols in alternatives {
            let parts: Vec<TypeId> = symbols.iter().filter_map(|&symbol| self.of(symbol)).collect();
            let texts: Vec<&str> = parts.iter().map(|&part| self[part].text.as_str()).collect();
            found.push(match parts[..] {
                [] | [_] => parts.first().copied(),
                _ => Some(self.if_short(
                    group,
                    input,
                    &format!("({})", texts.join(", ")),
                    Span::default(),
                    report,
                )),
            });
        }
        let Some(&other) = found.iter().find(|&&other| !self.agree(found[0], other)) else {
            return found[0];
        };
        let group = BnfId::new(self.of_symbol.len());
        self.clashes.entry(group).or_insert(Clash { group, types: [found[0], other] });
        None
    }

    /// Gives the symbol whose type is being found the first clash among its `parts`.
    fn inherit_clash<'a>(&mut self, parts: impl IntoIterator<Item = &'a BnfId>) {
        let clash = parts.into_iter().find_map(|part| self.clashes.get(part).copied());
        self.clashes.extend(clash.map(|clash| (BnfId::new(self.of_symbol.len()), clash)));
    }

    fn text_of(&self, symbol: BnfId) -> &str {
        self.of(symbol).map_or("()", |id| &self[id].text)
    }

    /// The type at `tag`, with the type of its argument in place of each parameter.
    fn applied(&self, input: Input, tag: Span, parameters: &[Name], arguments: &[BnfId]) -> String {
        let mut edits = Edits::default();
        for (root, span) in input.rust().rust_type(tag).unwrap_or_default().roots {
            let index = parameters.iter().position(|parameter| parameter.text == root);
            if let Some(&argument) = index.and_then(|index| arguments.get(index)) {
                edits.replace(span, self.text_of(argument));
            }
        }
        edits.apply(input.source.text(), tag)
    }

    /// A type that is too long must not become the argument of a longer one.
    fn if_short(
        &mut self,
        symbol: &BnfSymbol,
        input: Input,
        text: &str,
        place: Span,
        report: &mut Diagnostics,
    ) -> TypeId {
        let is_short = |text: &str| text.len() <= input.limits.length;
        if is_short(text) || is_short(&rust::on_one_line(text, Span::new(0, text.len()))) {
            return self.intern(input, text, place, report);
        }
        let fault = input.limits.too_long(&format!("the type of `{}`", symbol.shown), "bytes");
        report.push(fault.at(symbol.span, ""));
        self.intern(input, "()", Span::default(), report)
    }
}

fn is_character(symbol: &BnfSymbol) -> bool {
    matches!(symbol.name.map(|name| &name.kind), Some(NameKind::Character(_)))
}

/// A type's key, with the standard `Option` and `Vec` named without their paths.
fn short_key(key: &str) -> String {
    const PATHS: [&str; 5] =
        ["core : : option", "std : : option", "alloc : : vec", "std : : vec", "yyparser"];
    let mut short = format!(" {key}");
    for path in PATHS.iter().filter(|path| key.contains(*path)) {
        for name in [" Option", " Vec"] {
            short = short.replace(&format!(" : : {path} : :{name}"), name);
            short = short.replace(&format!(" {path} : :{name}"), name);
        }
    }
    short.split_off(1)
}
