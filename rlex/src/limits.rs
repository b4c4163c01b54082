//! Bounds on the constructions that can explode, and the errors for passing them.

use ryacc_spec::limits::Limit;
use ryacc_spec::{Diagnostic, Help, Span};

/// How many names a misspelt one is compared with. It keeps a spec full of errors linear.
pub const MOST_SUGGESTIONS: usize = 500;
/// After so many messages a stage stops looking for more.
pub const MOST_MESSAGES: usize = 1000;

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
        let message = format!("this pattern is nested more than {} deep", self.nesting);
        exceeded(Limit::Nesting, message).at(place, "")
    }

    pub(crate) fn nfa_error(self, rule: Span) -> Diagnostic {
        let limit = self.nfa_states;
        exceeded(
            Limit::NfaStates,
            format!("with this rule the NFA passes its limit of {limit} states"),
        )
        .at(rule, "")
        .note("each use of a definition, and each count in `{m,n}`, makes copies")
    }

    pub(crate) fn dfa_error(self, rule: Span) -> Diagnostic {
        let limit = self.dfa_states;
        exceeded(Limit::DfaStates, format!("the DFA grows past its limit of {limit} states"))
            .at(rule, "this rule adds the most")
            .note("a pattern such as `.*a.{20}` needs a state for each text that it must remember")
    }

    /// An error if the copies of the pre-action, one for each of so many `rules`, are too large.
    pub(crate) fn check_pre_action(self, code: Span, rules: usize) -> Option<Diagnostic> {
        const BYTES_PER_STATE: usize = 20;
        let limit = self.nfa_states.saturating_mul(BYTES_PER_STATE);
        (code.range().len().saturating_mul(rules) > limit).then(|| {
            let message = format!("{rules} copies of this code pass the limit of {limit} bytes");
            exceeded(Limit::NfaStates, message)
                .at(code, "each rule gets one")
                .help("or move it into a function")
        })
    }

    /// Takes each limit that the `caller` has set, in place of the spec's.
    pub(crate) fn prefer(&mut self, caller: Limits) {
        let usual = Limits::default();
        let choose = |spec, caller, usual| if caller == usual { spec } else { caller };
        self.nesting = choose(self.nesting, caller.nesting, usual.nesting);
        self.nfa_states = choose(self.nfa_states, caller.nfa_states, usual.nfa_states);
        self.dfa_states = choose(self.dfa_states, caller.dfa_states, usual.dfa_states);
    }
}

/// The error for passing a limit, with both ways to raise it.
fn exceeded(limit: Limit, message: String) -> Diagnostic {
    limit.exceeded(message).help(Help::RaiseLimitInSpec(limit))
}
