//! Reads a `.l` file into a [`Spec`]: its parts as written, each a span of the source.
//!
//! Nothing is lost: [`Spec::pieces`] covers the text, comments and white space included. After an
//! error the reader goes on at the next line that can begin something, so a half-typed spec still has
//! its other definitions, conditions and rules.

mod code;
mod definitions;
mod options;
mod reader;
mod rules;

use ryacc_spec::code::{Reading, read_either};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use crate::Options;
pub(crate) use code::{CONDITION_MASK, is_reserved};
pub use definitions::DIRECTIVES;
pub use options::SETTINGS;
use reader::Reader;

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub options: Options,
    pub token_type: Option<Span>,
    pub extra_type: Option<Span>,
    pub error_type: Option<Span>,
    /// Lists of traits for the scanner.
    pub derives: Vec<Span>,
    /// Code to run before every action.
    pub pre_action: Option<Span>,
    pub outfile: Option<Span>,
    pub definitions: Vec<Definition>,
    pub conditions: Vec<Condition>,
    /// The code of the definitions section.
    pub prologue: Vec<Span>,
    /// The first `%%`.
    pub separator: Span,
    /// The code before the first rule.
    pub preamble: Vec<Span>,
    pub scopes: Vec<Scope>,
    pub rules: Vec<Rule>,
    pub user_code: Option<Span>,
    /// Warnings that matter only when a scanner is generated.
    pub ignored: Vec<Diagnostic>,
    /// The whole text, in order and without gaps.
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub kind: PieceKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PieceKind {
    Space,
    /// One outside code and patterns.
    Comment,
    /// `%%`
    Separator,
    /// `%option`, `%x` and the like.
    Directive,
    /// `%{`, `%}`, the braces of `%top` and of groups, `<`, `,`, `>`, `=`, and a value's quotes.
    Punctuation,
    OptionName,
    OptionValue,
    DefinitionName,
    /// The name of a start condition, or `*`.
    Condition,
    /// Of a definition or a rule; also `<<EOF>>`.
    Pattern,
    /// An action, `|` and `;` included, or other code.
    Code,
    /// What means nothing to rlex, such as a `#line` or the text after `%%`.
    Ignored,
    /// What the reader skipped after an error.
    Faulty,
}

#[derive(Clone, Copy, Debug)]
pub struct Definition {
    pub name: Span,
    pub pattern: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub name: Span,
    pub exclusive: bool,
}

ryacc_spec::id! {
    /// One of [`Spec::scopes`].
    ScopeId
}

/// A list such as `<A,B>` or `<*>`, before a rule or a braced group of rules.
#[derive(Clone, Debug)]
pub struct Scope {
    pub names: Vec<Span>,
    /// From the `{` to the `}`, if it heads a group that is closed.
    pub group: Option<Span>,
    /// The group that it stands in, whose conditions it adds to.
    pub parent: Option<ScopeId>,
}

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub scope: Option<ScopeId>,
    pub pattern: Span,
    /// Whether the pattern is `<<EOF>>`.
    pub at_end: bool,
    pub action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Empty,
    /// `|`
    SameAsNext,
    Code(Span),
}

pub fn read(source: &Source, options: &Options, report: &mut Diagnostics) -> Reading<Spec> {
    let read = |dialect, report: &mut Diagnostics| {
        let spec = Spec { options: options.clone(), ..Spec::default() };
        let mut reader =
            Reader { source, text: source.text(), at: 0, dialect, report, spec, recoveries: 0 };
        if reader.definitions_section(options.limits) {
            reader.rules_section();
        }
        reader.keep_gap(source.text().len());
        reader.spec.options.warnings.hidden |= options.warnings.hidden;
        reader.spec
    };
    let rust = ryacc_spec::rust::Reader { source, max_nesting: options.limits.nesting };
    read_either(rust, report, read, |spec| spec.code(source))
}

impl Action {
    pub fn code(self) -> Option<Span> {
        match self {
            Action::Code(span) => Some(span),
            Action::Empty | Action::SameAsNext => None,
        }
    }
}
