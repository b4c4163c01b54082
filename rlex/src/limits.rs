//! Bounds on the constructions that can explode, and the errors for passing them.

use ryacc_spec::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Of groups, repetitions and definitions within a pattern.
    pub nesting: usize,
    /// It also bounds the bytes in all patterns, with their definitions expanded.
    pub nfa_states: usize,
    /// Before minimisation.
    pub dfa_states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 200, nfa_states: 1_000_000, dfa_states: 100_000 }
    }
}

impl Limits {
    pub(crate) fn nesting_error(self, place: Span) -> Diagnostic {
        Diagnostic::error(format!("this pattern is nested more than {} deep", self.nesting))
            .at(place, "")
            .help("raise the limit with `--max-nesting N` or `%option max-nesting=N`")
    }

    pub(crate) fn nfa_error(self, rule: Span) -> Diagnostic {
        let limit = self.nfa_states;
        Diagnostic::error(format!("with this rule the NFA passes its limit of {limit} states"))
            .at(rule, "")
            .note("each use of a definition, and each count in `{m,n}`, makes copies")
            .help("raise the limit with `--max-nfa-states N` or `%option max-nfa-states=N`")
    }
}
