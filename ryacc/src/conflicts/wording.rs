//! An explanation in words, the same for warnings and for reports.

use super::explain::{Example, Explanation, Reading};
use super::group::Group;
use crate::automaton::Item;
use crate::grammar::{Grammar, SymbolId};
use crate::table::Action;

/// `1 state`, `2 states`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b and c`, or `a, b, c, d and 5 more`
pub fn listed(words: impl IntoIterator<Item = impl ToString>) -> String {
    join_few(words.into_iter().map(|word| word.to_string()).collect())
}

fn join_few(mut words: Vec<String>) -> String {
    const SHOWN: usize = 4;
    if words.len() > SHOWN + 1 {
        let rest = words.len() - SHOWN;
        words.truncate(SHOWN);
        words.push(format!("{rest} more"));
    }
    match words.as_slice() {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => words.concat(),
    }
}

/// `IF s • ELSE s`. Of a long string only the symbols near the dot are shown.
pub fn sentence(grammar: &Grammar, before: &[SymbolId], after: &[SymbolId]) -> String {
    const SHOWN: usize = 40;
    let name = |&symbol: &SymbolId| grammar.name(symbol);
    let (from, to) = (before.len().saturating_sub(SHOWN), after.len().min(SHOWN));
    let mut words = if from > 0 { vec!["…"] } else { Vec::new() };
    words.extend(before[from..].iter().map(name));
    words.push("•");
    words.extend(after[..to].iter().map(name));
    if to < after.len() {
        words.push("…");
    }
    words.join(" ")
}

impl Group {
    /// `shift/reduce conflict on '+' and '-'`
    pub fn title(&self, grammar: &Grammar) -> String {
        let tokens = listed(self.tokens().into_iter().map(|token| grammar.name(token)));
        format!("{} conflict on {tokens}", self.kind.name())
    }

    /// How many conflicts there are, where, and how they were resolved.
    pub fn outcome(&self, grammar: &Grammar) -> String {
        let states = self.states();
        let noun = if states.len() == 1 { "state" } else { "states" };
        let states = listed(states);
        let conflicts = counted(self.count(), "conflict");
        format!("{conflicts} in {noun} {states}, {}", self.resolution(grammar))
    }

    pub fn resolution(&self, grammar: &Grammar) -> String {
        match self.winner {
            Action::Shift(_) => "resolved by shifting, as no precedence says otherwise".to_owned(),
            Action::Reduce(rule) => {
                format!(
                    "resolved by reducing `{}`, the earlier rule",
                    grammar.show_rule(rule, None)
                )
            }
            Action::Error => "resolved as a syntax error, by `%nonassoc`".to_owned(),
        }
    }
}

impl Explanation {
    /// The example, if there is one, in plain text.
    pub fn paragraphs(&self, grammar: &Grammar) -> Vec<String> {
        self.example.as_ref().map_or_else(Vec::new, |example| example.paragraphs(grammar))
    }

    /// The items in conflict: all that can be reduced, then one that shifts, if any.
    pub fn items(&self, grammar: &Grammar) -> Vec<Item> {
        let rival = self.rival();
        let completed = self.group.rules.iter().map(|&rule| Item::last(grammar, rule));
        let mut items: Vec<Item> = completed.collect();
        if rival.next_symbol(grammar).is_some() {
            items.push(rival);
        }
        items
    }

    /// The item that competes with the first rule. Of several that shift, it is the example's.
    pub fn rival(&self) -> Item {
        self.example.as_ref().map_or(self.group.rivals[1], |example| example.readings[1].item)
    }
}

/// A part of an example as it is shown: a caption, a string of symbols, and a reading to draw.
pub struct Part<'a> {
    pub caption: String,
    pub sentence: Option<String>,
    pub reading: Option<&'a Reading>,
}

impl Example {
    pub fn parts(&self, grammar: &Grammar) -> Vec<Part<'_>> {
        let [first, second] = &self.readings;
        let text = |before: &[SymbolId]| Some(sentence(grammar, before, &first.after));
        let heading =
            |caption: &str, sentence| Part { caption: caption.to_owned(), sentence, reading: None };
        let is_shared = first.before == second.before;
        let mut parts = Vec::new();
        if self.is_ambiguous() {
            parts.push(heading("ambiguous example", text(&first.before)));
        } else if is_shared {
            let input = first.input.as_ref().unwrap_or(&first.before);
            parts.push(heading("shortest input that reaches the conflict", text(input)));
            if *input != first.before {
                parts.push(heading("which the parser has read as", text(&first.before)));
            }
        }
        for reading in self.readings.iter().filter(|reading| reading.tree.is_some() || !is_shared) {
            let action = match reading.item.next_symbol(grammar) {
                Some(_) => "shifting".to_owned(),
                None => format!("reducing to `{}`", grammar.name(grammar[reading.item.rule].lhs)),
            };
            let (caption, sentence) = match is_shared {
                true => (format!("by {action}"), None),
                false => (format!("shortest input that calls for {action}"), text(&reading.before)),
            };
            parts.push(Part { caption, sentence, reading: Some(reading) });
        }
        parts
    }

    /// Each part as plain text, of one line or more.
    fn paragraphs(&self, grammar: &Grammar) -> Vec<String> {
        let paragraph = |Part { caption, sentence, reading }: Part| {
            let mut text = format!("{caption}:");
            if let Some(sentence) = sentence {
                text += &format!(" {sentence}");
            }
            if let Some(Reading { tree: Some(tree), .. }) = reading {
                text += &format!("\n  {}", tree.draw(grammar).join("\n  "));
            }
            text
        };
        self.parts(grammar).into_iter().map(paragraph).collect()
    }
}
