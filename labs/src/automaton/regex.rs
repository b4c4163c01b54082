//! A pattern as the textbook writes it, and Thompson's NFA as the textbook draws it.
//!
//! rlex simplifies a pattern first, so that `a|b` is one move on `[ab]`. Here each operator gets
//! its own states.

use rlex::automata::{Direction, Nfa, RuleId, StateId};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use crate::failure::{Failure, Result};
use crate::grammar::EMPTY;
use crate::reading::{generated, pasted_character, rendered};
use crate::signs::{mistaken, resembled_operator, resembles_empty};

generated!("regex");

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// `+` is one or more
    #[default]
    Lex,
    /// `+` is union, `⁺` is one or more, and `·` or `.` is concatenation
    Textbook,
}

/// The pattern with the textbook's signs as lex's, and without its spaces. Also gives the rendered
/// warnings about what may be meant otherwise.
pub fn in_lex_syntax(text: &str, notation: Notation) -> Result<(String, String)> {
    let source = Source::new("<pattern>", text);
    let (text, is_textbook) =
        (source.text().trim_end_matches('\n'), notation == Notation::Textbook);
    let (mut pattern, mut report, mut done) = (String::new(), Diagnostics::new(), 0);
    for (_, range) in scanner::Scanner::new(text) {
        let (atom, span, after) = (&text[range.clone()], Span::from(range), &text[done..]);
        let (before, after) = (&text[..done], &after[atom.len()..]);
        done = span.end;
        pattern += match atom {
            " " | "\t" | "\n" => "",
            EMPTY => "\"\"",
            "∨" | "∪" => "|",
            "∅" => r"[^\0-\u{10ffff}]",
            "^" if is_textbook && after.starts_with(['*', '+', '∗']) => "",
            "+" if is_textbook && !before.ends_with('^') => "|",
            "⁺" if is_textbook => "+",
            "∗" | "⋆" if is_textbook => "*",
            "·" | "⋅" | "∘" | "." if is_textbook => "",
            _ if is_textbook && resembles_empty(atom) => "\"\"",
            _ if is_textbook && atom.starts_with('[') && atom.contains([' ', '+']) => {
                let error = Diagnostic::error("brackets make a class of characters").at(span, "");
                return Err(Failure::at(&source, error.help("only parentheses group")));
            }
            _ => {
                if let Some(error) =
                    pasted_character(&source, span).filter(|_| atom.chars().count() == 1)
                {
                    return Err(Failure::at(&source, error));
                }
                if atom == "+" && before.ends_with(' ') && after.starts_with(' ') {
                    let warning = Diagnostic::warning("`+` is read as one or more, not as union")
                        .at(span, "");
                    report.push(warning.help("write `|`, or say `--notation textbook`"));
                }
                let operator = atom.parse().ok().and_then(resembled_operator).map(String::from);
                let sign = operator.or_else(|| resembles_empty(atom).then(|| EMPTY.to_owned()));
                report.extend(sign.map(|sign| mistaken(atom, span, &sign, &format!("\"{atom}\""))));
                atom
            }
        };
    }
    Ok((pattern, rendered(&source, &report)))
}

/// An automaton's start state, which no move enters, and its final state, which none leaves.
pub type Fragment = (StateId, StateId);

pub struct Thompson {
    nfa: Nfa,
    max_states: usize,
}

/// None for a pattern that has more than the textbook's operators, such as `a{2}`, or that names
/// characters by number, which may make it one of bytes.
pub fn thompson(pattern: &str, max_states: usize) -> Option<Nfa> {
    let is_numeric = |after: &str| after.starts_with(|it: char| it == 'x' || it.is_ascii_digit());
    if pattern.split('\\').skip(1).any(is_numeric) {
        return None;
    }
    let mut thompson = Thompson { nfa: Nfa::default(), max_states };
    let (start, end) = parser::parse(scanner::Scanner::new(pattern), &mut thompson).ok()?;
    thompson.nfa.starts.push(vec![start]);
    thompson.nfa.set_accept(end, RuleId(0));
    Some(thompson.nfa)
}

/// Adds a path for each text that a pattern matches. None if it is no pattern or too large.
pub fn join(nfa: &mut Nfa, pattern: &str, (from, to): Fragment, max_states: usize) -> Option<()> {
    let hir = rlex::pattern::parse(&Source::new("", pattern), &mut Diagnostics::new())?;
    nfa.add_pattern(&hir, from, to, Direction::Forward, max_states).ok()
}

impl Thompson {
    fn ends(&mut self) -> Fragment {
        (self.nfa.add_state(), self.nfa.add_state())
    }

    fn enclose(&mut self, (start, end): Fragment, (first, last): Fragment) {
        self.nfa.add_epsilon(start, first);
        self.nfa.add_epsilon(last, end);
    }

    fn atom(&mut self, text: &str) -> Option<Fragment> {
        let ends = self.ends();
        join(&mut self.nfa, text, ends, self.max_states).map(|()| ends)
    }

    fn union(&mut self, one: Fragment, other: Fragment) -> Fragment {
        let ends = self.ends();
        self.enclose(ends, one);
        self.enclose(ends, other);
        ends
    }

    /// The end of the first is also the start of the second.
    fn concatenation(&mut self, (start, joint): Fragment, (second, end): Fragment) -> Fragment {
        self.nfa.states[joint] = std::mem::take(&mut self.nfa.states[second]);
        (start, end)
    }

    fn repetition(&mut self, (first, last): Fragment, may_be_skipped: bool) -> Fragment {
        self.nfa.add_epsilon(last, first);
        let (start, end) = self.ends();
        self.enclose((start, end), (first, last));
        if may_be_skipped {
            self.nfa.add_epsilon(start, end);
        }
        (start, end)
    }

    /// `r?` is `r|ε`.
    fn option(&mut self, part: Fragment) -> Fragment {
        let (start, end) = self.ends();
        self.nfa.add_epsilon(start, end);
        self.union(part, (start, end))
    }
}
