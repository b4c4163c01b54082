//! Bounds on what a spec may cost, far above any grammar that was written by hand.

use ryacc_spec::limits::Limit;
use ryacc_spec::{Diagnostic, Span};

use crate::automaton::{Algorithm, TooLarge};
use crate::grammar::Grammar;

/// Only so many misspelt names get a suggestion, since each is compared with all names.
pub const MAX_SUGGESTIONS: usize = 50;

/// Each has an option: `--max-size`, `--max-length` and so on.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Of the spec, in MiB. Each byte of code can be a token of its own, which takes some forty bytes.
    pub size: usize,
    /// Of all that is repeated for each of its uses: a name, a type, an alternative, and the lists
    /// of parameters and of lifetimes.
    pub length: usize,
    /// Of arguments, and of `%inline` rules. It bounds the recursion over both.
    pub nesting: usize,
    pub rules: usize,
    pub states: usize,
}

impl Limits {
    pub const DEFAULT: Self =
        Self { size: 4, length: 1000, nesting: 100, rules: 100_000, states: 200_000 };

    /// Of names, literals, punctuation and `$` references. Each takes hundreds of bytes.
    pub(crate) fn words(self) -> usize {
        self.size.saturating_mul(250_000)
    }

    /// A report repeats each rule for each of its items, so it can be far larger than its spec.
    pub(crate) fn report_mebibytes(self) -> usize {
        self.size.saturating_mul(64)
    }

    /// For each search of the automaton on which the parser's soundness rests.
    pub(crate) fn search_steps(self) -> usize {
        self.states.saturating_mul(50)
    }

    /// What an unoptimised build needs to recurse over the arguments of rules, and to lay out types.
    pub(crate) fn stack_bytes(self, spec_bytes: usize) -> usize {
        let type_levels = self.nesting.saturating_mul(2).min(self.length);
        (self.nesting.min(spec_bytes).saturating_mul(16 << 10))
            .saturating_add(type_levels.min(1 << 14) << 16)
    }

    /// How many rules one of `length` symbols counts as.
    pub(crate) fn weight_of_rule(length: usize) -> usize {
        1 + length / 32
    }

    pub(crate) fn too_many_words(self) -> Diagnostic {
        Limit::Size.exceeded(format!("the spec is longer than {} words and signs", self.words()))
    }

    pub(crate) fn report_too_large(self) -> Diagnostic {
        Limit::Size
            .exceeded(format!("a report would be larger than {} MiB", self.report_mebibytes()))
    }

    pub(crate) fn too_long(self, what: &str, unit: &str) -> Diagnostic {
        Limit::Length.exceeded(format!("{what} is longer than {} {unit}", self.length))
    }

    pub(crate) fn too_deep(self, what: &str, place: Span) -> Diagnostic {
        Limit::Nesting
            .exceeded(format!("{what} nest more than {} deep", self.nesting))
            .at(place, "")
    }

    pub(crate) fn too_many_rules(self, rule: Span) -> Diagnostic {
        let message = format!("the grammar is larger than its limit of {} rules", self.rules);
        Limit::Rules.exceeded(message).at(rule, "reached at this rule")
    }

    pub(crate) fn too_many_states(
        self,
        grammar: &Grammar,
        stop: TooLarge,
        algorithm: Algorithm,
    ) -> Diagnostic {
        const MANY_TOKENS: usize = 3000;
        let (limit, tokens) = (self.states, grammar.token_count);
        let message = format!("the automaton is larger than its limit of {limit} states allows");
        let mut error =
            Limit::States.exceeded(message).at(grammar[stop.rule].span, "reached at this rule");
        if tokens > MANY_TOKENS {
            error = error.note(format!("sets of {tokens} tokens make each state large"));
        }
        if algorithm == Algorithm::Canonical {
            error =
                error.help("`%define lr.type ielr` accepts the same input with far fewer states");
        }
        error
    }
}
