//! The usual lazy patterns, which run up to a delimiter: `//.*?$`, `".*?"` and `/\*.*?\*/`.

use regex_syntax::ast::{AssertionKind, Ast, RepetitionKind};

use super::class::member;
use super::{Translator, literal, spelled};

impl Translator<'_> {
    /// A greedy pattern for a lazy `.*?` or `.+?` and the `rest` of its pattern, if there is a simple one.
    pub(super) fn up_to_delimiter(&self, lazy: &Ast, rest: &[Ast]) -> Option<String> {
        let Ast::Repetition(repetition) = lazy else { return None };
        if repetition.greedy != self.flags.swaps_greed || !matches!(*repetition.ast, Ast::Dot(_)) {
            return None;
        }
        // A dot that stops at a line break is a class without it.
        let (dot, newline) =
            if self.flags.dot_matches_newline { ("(?s:.)", "") } else { (".", "\\n") };
        let first = match repetition.op.kind {
            RepetitionKind::ZeroOrMore => "",
            RepetitionKind::OneOrMore => dot,
            _ => return None,
        };
        if matches!(rest, [Ast::Assertion(end)] if end.kind == AssertionKind::EndLine) {
            return Some(format!("{first}.*"));
        }
        let delimiter = literal(rest)?;
        let other_than = |members: &[char]| {
            format!("[^{}{newline}]", members.iter().copied().map(member).collect::<String>())
        };
        let pattern = match delimiter.chars().collect::<Vec<_>>()[..] {
            [end] => format!("{}*{}", other_than(&[end]), spelled(&delimiter)),
            [star, slash] if star != slash => {
                let stars = spelled(&star.to_string()) + "+";
                let (no_star, neither) = (other_than(&[star]), other_than(&[star, slash]));
                format!("({no_star}|{stars}{neither})*{stars}{}", spelled(&slash.to_string()))
            }
            _ => return None,
        };
        Some(format!("{first}{}", self.in_any_case(pattern)))
    }
}
