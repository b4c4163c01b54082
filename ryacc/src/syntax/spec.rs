//! The parts of a spec, as they are written.

use std::collections::HashSet;

use ryacc_spec::Span;
use ryacc_spec::rust::Code;

use super::lexer::Token;
use super::references::{Reference, Referent};
use crate::grammar::{Associativity, Precedence};

/// A faulty spec has all the parts that could be read.
#[derive(Debug, Default)]
pub struct Spec {
    /// Every token, and then the end. Only `comments` and white space lie between them.
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    /// The parts of the file, in their order. Each token is in one.
    pub items: Vec<Item>,
    /// Whether the reader lost its way, as after a `{` that is never closed. Then symbols may be
    /// missing, and what seems wrong with the grammar is not worth reporting.
    pub is_guessed: bool,
    pub symbols: Vec<SymbolDeclaration>,
    pub starts: Vec<Name>,
    /// `%define`, and the older directives that stand for one.
    pub defines: Vec<Define>,
    pub expected: Expected,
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
    /// The symbols that `%destructor` and `%printer` are for.
    pub mentions: Vec<Name>,
    /// `%pattern`
    pub patterns: Vec<(Name, Action)>,
    /// `%missing`, with the braces of its code.
    pub missing_values: Vec<(Name, Span)>,
    pub descriptions: Vec<Description<Name>>,
    pub definitions: Vec<Definition>,
    /// From the first `%%` to the second.
    pub rules_section: Span,
    pub epilogue: Option<Span>,
}

impl Spec {
    /// All code that goes into a generated parser.
    pub fn code(&self) -> Vec<Code> {
        let mut code: Vec<Code> = self.prologues.iter().map(|&block| block.into()).collect();
        code.extend(self.initial_actions.iter().map(Action::code));
        for definition in &self.definitions {
            for alternative in &definition.alternatives {
                code.extend(alternative.actions().map(Action::code));
            }
        }
        code.extend(self.epilogue.map(Code::from));
        code
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub kind: ItemKind,
    /// With any `;` after it.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    /// A directive with its arguments, or `%{ … %}`.
    Declaration,
    /// With its index in [`Spec::definitions`].
    Definition(usize),
    /// `%%`
    Separator,
    Epilogue,
    /// What could not be read.
    Faulty,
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
    /// The `///` comments before the name, or else before its `%token`.
    pub docs: Vec<Span>,
}

/// `%describe "text" symbols`
#[derive(Clone, Debug)]
pub struct Description<Symbol> {
    pub text: String,
    pub symbols: Vec<Symbol>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Nonterminal,
    Type,
    Operator(Precedence),
}

#[derive(Clone, Debug, Default)]
pub struct Define {
    pub name: String,
    /// Without its braces or quotes.
    pub value: String,
    pub span: Span,
    /// Where exactly the name and the value stand, unless they are strings or are not written.
    pub name_span: Option<Span>,
    pub value_span: Option<Span>,
}

/// `%expect` and `%expect-rr`, of a whole spec or of one rule.
#[derive(Clone, Copy, Debug, Default)]
pub struct Expected {
    pub shift_reduce: Option<Expectation>,
    pub reduce_reduce: Option<Expectation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Expectation {
    pub span: Span,
    pub count: usize,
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
    pub label: Option<Name>,
    pub inline: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug, Default)]
pub struct Alternative {
    /// The `:` or `|` before it.
    pub opener: Span,
    pub elements: Vec<Element>,
    /// The token after `%prec`.
    pub precedence: Option<Name>,
    /// Where `%empty` stands.
    pub empty: Option<Span>,
    pub expected: Expected,
    /// Without the final action.
    pub span: Span,
}

impl Alternative {
    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.elements.iter().filter_map(Element::action)
    }

    pub fn final_action(&self) -> Option<&Action> {
        self.elements.last()?.action()
    }

    /// All elements but the final action. An action among them counts as a symbol.
    pub fn symbols(&self) -> &[Element] {
        &self.elements[..self.elements.len() - usize::from(self.final_action().is_some())]
    }

    /// For each element, whether an action after it names its value, by its number or its label.
    pub fn used_values(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.elements.len()];
        let mut names = HashSet::new();
        for (index, element) in self.elements.iter().enumerate().rev() {
            is_used[index] |= element.label().is_some_and(|label| names.contains(label));
            let Some(action) = element.action() else { continue };
            for reference in &action.references {
                match &reference.referent {
                    _ if reference.is_location => {}
                    &Referent::Position(position) if (1..=index as i64).contains(&position) => {
                        is_used[position as usize - 1] = true;
                    }
                    Referent::Name(name) => _ = names.insert(name.as_str()),
                    Referent::Position(_) | Referent::Result => {}
                }
            }
        }
        is_used
    }
}

#[derive(Debug)]
pub struct Element {
    pub kind: ElementKind,
    /// The name in `[…]` after it.
    pub label: Option<Name>,
}

#[derive(Debug)]
pub enum ElementKind {
    Term(Term),
    Action(Action),
}

impl Element {
    pub fn label(&self) -> Option<&str> {
        self.label.as_ref().map(|label| label.text.as_str())
    }

    pub fn action(&self) -> Option<&Action> {
        match &self.kind {
            ElementKind::Action(action) => Some(action),
            ElementKind::Term(_) => None,
        }
    }

    /// Whether it is an action that names its own value, as `$$` or by its label.
    pub fn sets_value(&self) -> bool {
        let is_own = |reference: &Reference| match &reference.referent {
            Referent::Name(name) => !reference.is_location && self.label() == Some(name),
            _ => reference.is_result(),
        };
        self.action().is_some_and(|action| action.references.iter().any(is_own))
    }

    pub fn span(&self) -> Span {
        match &self.kind {
            ElementKind::Action(action) => action.span,
            ElementKind::Term(term) => term.span,
        }
    }
}

#[derive(Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum TermKind {
    /// A symbol, or a rule applied to arguments. `x?` is the rule named `?` applied to `x`.
    Named { name: Name, arguments: Vec<Term> },
    /// `(a b | c)`, by alternatives.
    Group(Vec<Vec<Term>>),
}

impl Term {
    /// Visits each name in it, outer ones first.
    pub fn for_each_name<'a>(&'a self, visit: &mut dyn FnMut(&'a Name)) {
        match &self.kind {
            TermKind::Named { name, arguments } => {
                visit(name);
                arguments.iter().for_each(|term| term.for_each_name(visit));
            }
            TermKind::Group(alternatives) => {
                alternatives.iter().flatten().for_each(|term| term.for_each_name(visit));
            }
        }
    }
}

#[derive(Debug, Default)]
pub struct Action {
    /// With the braces.
    pub span: Span,
    /// The inside of a `<…>` before it.
    pub tag: Option<Span>,
    pub references: Vec<Reference>,
    /// In the middle of a rule, it makes a rule of its own.
    pub expected: Expected,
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
