//! The parts of a spec, as they are written.

use std::collections::HashSet;

use ryacc_spec::Span;
use ryacc_spec::rust::Code;

use super::references::{Reference, Referent};
use crate::grammar::{Associativity, Precedence};

#[derive(Debug, Default)]
pub struct Spec {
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
            is_used[index] |= element.label.as_deref().is_some_and(|label| names.contains(label));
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

    /// Whether it is an action that names its own value, as `$$` or by its label.
    pub fn sets_value(&self) -> bool {
        let is_own = |reference: &Reference| match &reference.referent {
            Referent::Name(name) => !reference.is_location && self.label.as_ref() == Some(name),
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

/// A symbol, or a rule applied to arguments. `x?` is the rule named `?` applied to `x`.
#[derive(Debug)]
pub struct Term {
    pub name: Name,
    pub arguments: Vec<Term>,
    pub span: Span,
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
