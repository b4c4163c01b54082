//! A `.y` file as it is written, and its reader.

mod declarations;
mod lexer;
mod limits;
mod reader;
mod references;
mod rules;

use ryacc_spec::code::{self, Reading};
use ryacc_spec::{Diagnostics, Source, Span};

pub use limits::MAX_TYPE_BYTES;
pub use references::{Reference, Referent};

use crate::grammar::{Associativity, Precedence};

/// Reads all that it can, and reports the rest.
pub fn read(source: &Source, report: &mut Diagnostics) -> Reading<Spec> {
    code::read_either(
        source,
        report,
        |dialect, report| reader::read(source, dialect, report),
        Spec::code,
    )
}

#[derive(Debug, Default)]
pub struct Spec {
    pub symbols: Vec<SymbolDeclaration>,
    pub starts: Vec<Name>,
    /// `%define`, and the older directives that stand for one.
    pub defines: Vec<Define>,
    pub expected_conflicts: Option<Expectation>,
    pub expected_reduce_conflicts: Option<Expectation>,
    /// `%no-default-prec`: only `%prec` gives a rule a precedence.
    pub explicit_precedence_only: bool,
    pub glr: Option<Span>,
    pub files: Files,
    /// The insides of `%{ %}` and `%code`.
    pub prologues: Vec<Span>,
    /// The insides of `%union`.
    pub unions: Vec<Span>,
    /// The insides of `%parse-param` and `%param`.
    pub parameters: Vec<Span>,
    pub initial_actions: Vec<Action>,
    /// The code of `%destructor`.
    pub destructors: Vec<Span>,
    pub definitions: Vec<Definition>,
    /// From the first `%%` to the second.
    pub rules_section: Span,
    pub epilogue: Option<Span>,
}

impl Spec {
    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        let alternatives = self.definitions.iter().flat_map(|definition| &definition.alternatives);
        let elements = alternatives.flat_map(|alternative| &alternative.elements);
        self.initial_actions.iter().chain(elements.filter_map(Element::action))
    }

    /// All code that goes into a generated parser.
    pub fn code(&self) -> Vec<Span> {
        let actions = self.actions().map(|action| action.span);
        self.prologues.iter().copied().chain(actions).chain(self.epilogue).collect()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// An identifier, or a literal with its quotes. A character has one spelling: `'\n'`, not `'\12'`.
    pub text: String,
    pub kind: NameKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NameKind {
    Identifier,
    Character(char),
    /// With the string's value.
    String(String),
}

/// One symbol in a `%token`, `%type`, `%left` or the like.
#[derive(Debug)]
pub struct SymbolDeclaration {
    pub role: Role,
    pub name: Name,
    /// The inside of `<…>`.
    pub tag: Option<Span>,
    pub number: Option<usize>,
    pub alias: Option<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Nonterminal,
    Type,
    Operator(Precedence),
}

#[derive(Clone, Debug)]
pub struct Define {
    pub name: String,
    /// Without its braces or quotes.
    pub value: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    pub count: usize,
    pub span: Span,
}

/// What a spec says about output files.
#[derive(Clone, Debug, Default)]
pub struct Files {
    pub output: Option<String>,
    pub prefix: Option<String>,
    pub verbose: bool,
}

/// `name(parameters)[label]: alternatives`
#[derive(Debug)]
pub struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub label: Option<String>,
    pub inline: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug, Default)]
pub struct Alternative {
    pub elements: Vec<Element>,
    /// The token after `%prec`.
    pub precedence: Option<Name>,
    /// Where `%empty` stands.
    pub empty: Option<Span>,
    /// Without the final action.
    pub span: Span,
}

#[derive(Debug)]
pub struct Element {
    pub kind: ElementKind,
    /// The name in `[…]` after it.
    pub label: Option<String>,
}

#[derive(Debug)]
pub enum ElementKind {
    Term(Term),
    Action(Action),
}

impl Element {
    pub fn action(&self) -> Option<&Action> {
        match &self.kind {
            ElementKind::Action(action) => Some(action),
            ElementKind::Term(_) => None,
        }
    }

    pub fn span(&self) -> Span {
        match &self.kind {
            ElementKind::Action(action) => action.span,
            ElementKind::Term(term) => term.span,
        }
    }
}

/// A symbol, or a rule applied to arguments. `x?` is the rule named `?` applied to `x`.
#[derive(Debug)]
pub struct Term {
    pub name: Name,
    pub arguments: Vec<Term>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Action {
    /// With the braces.
    pub span: Span,
    /// The inside of a `<…>` before it.
    pub tag: Option<Span>,
    pub references: Vec<Reference>,
}

/// The directive that gives tokens this associativity.
pub fn directive_of(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::Forbidden => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}
