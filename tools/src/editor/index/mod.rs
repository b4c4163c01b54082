//! All that one spec says about its names, as data that outlives its syntax tree.

mod actions;
mod grammar;
mod scanner;
mod words;

use std::collections::BTreeMap;

use ryacc_spec::{Source, Span};

use super::Language;
pub use grammar::variant_of;
use words::Word;

#[derive(Default)]
pub struct Index {
    pub is_c: bool,
    /// Without the tokens that code names, which only a [`Project`](super::Project) can tell.
    pub mentions: Vec<Mention>,
    /// The blocks of code, and the names in them that are no mentions yet.
    pub code: Vec<Span>,
    pub words: Vec<Word>,
    /// The colours that do not depend on what a name means.
    pub colours: Vec<(Span, Colour)>,
    pub outline: Vec<Heading>,
    pub hints: Vec<Hint>,
    pub actions: Vec<Action>,
    /// A grammar's symbols, by their names.
    pub symbols: BTreeMap<String, Symbol>,
    /// The name of the tokens' enum, and what stands before the names of its variants.
    pub token_enum: String,
    pub token_prefix: String,
    /// One line on each entity that is no symbol.
    pub summaries: BTreeMap<Entity, String>,
}

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entity {
    /// A token or a nonterminal. An alias stands for its token.
    Symbol(String),
    /// A rule of the library, such as `separated_list`.
    Library(String),
    /// A label or a rule's parameter, by the place that introduces it.
    Local(Span),
    /// A scanner's named pattern.
    Pattern(String),
    Condition(String),
}

#[derive(Clone, Debug)]
pub struct Mention {
    pub span: Span,
    pub entity: Entity,
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The name, where it is defined.
    Definition,
    Name,
    /// The name in `$name` or `@name`.
    Reference,
    /// The name as code spells it.
    Code,
    /// An alias, or a number such as `$1`, which a new name leaves as it is.
    Indirect,
}

#[derive(Debug, Default)]
pub struct Symbol {
    pub is_token: bool,
    pub value_type: Option<String>,
    pub alias: Option<String>,
    /// The directive that gives a token its precedence, and its level.
    pub precedence: Option<(&'static str, u32)>,
    pub docs: String,
    /// What code calls a token.
    pub variant: Option<String>,
}

/// A grammar's action, and what can follow a `$` in it, each with the symbol that it stands for.
pub struct Action {
    pub span: Span,
    pub values: Vec<(String, String)>,
}

/// What a piece of a spec is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Colour {
    Token,
    Nonterminal,
    /// A label, a parameter, or a value such as `$1`.
    Local,
    /// A scanner's named pattern, or a rule of the library.
    Macro,
    Condition,
    Directive,
    Option,
    Type,
    String,
    Number,
    Pattern,
    Comment,
}

/// A line of the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    pub title: String,
    pub kind: Colour,
    pub name: Span,
    pub whole: Span,
}

/// A text to show at an offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub offset: usize,
    pub text: String,
}

impl Index {
    pub fn new(source: &Source, language: Language) -> Self {
        let mut index = match language {
            Language::Lex => scanner::index(source),
            Language::Yacc => grammar::index(source),
        };
        index.mentions.sort_by_key(|mention| mention.span);
        index.mentions.dedup_by_key(|mention| mention.span);
        index.outline.sort_by_key(|heading| heading.name);
        let mentions = &index.mentions;
        index.words.retain(|word| mentions.binary_search_by_key(&word.span, |it| it.span).is_err());
        index
    }

    fn mention(&mut self, span: Span, entity: Entity, form: Form) {
        self.mentions.push(Mention { span, entity, form });
    }
}

/// The text with one space for each run of white space.
fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
