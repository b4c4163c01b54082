//! Reads a `.l` file into a [`Spec`]: its parts as written, each a span of the source.

mod definitions;
mod options;
mod reader;
mod rules;

use ryacc_spec::code::{self, Reading};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use crate::Options;
use reader::Reader;

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub options: Options,
    pub token_type: Option<Span>,
    pub extra_type: Option<Span>,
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

/// A list such as `<A,B>` or `<*>`, before a rule or a braced group of rules.
#[derive(Clone, Debug)]
pub struct Scope {
    pub names: Vec<Span>,
    /// The group that it stands in, whose conditions it adds to.
    pub parent: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub scope: Option<usize>,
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
        let mut reader = Reader { source, text: source.text(), at: 0, dialect, report, spec };
        if reader.definitions_section(options.limits) {
            reader.rules_section();
        }
        reader.spec
    };
    let rust = ryacc_spec::rust::Reader { source, max_nesting: options.limits.nesting };
    code::read_either(rust, report, read, |spec| spec.code().into_iter().map(Into::into).collect())
}

impl Spec {
    /// Every piece of code.
    pub fn code(&self) -> Vec<Span> {
        let actions = self.rules.iter().filter_map(|rule| rule.action.code());
        let outside = self.prologue.iter().chain(&self.preamble).chain(&self.user_code);
        let mut code: Vec<Span> = outside.copied().chain(actions).chain(self.pre_action).collect();
        code.sort();
        code
    }
}

impl Action {
    pub fn code(self) -> Option<Span> {
        match self {
            Action::Code(span) => Some(span),
            Action::Empty | Action::SameAsNext => None,
        }
    }
}
