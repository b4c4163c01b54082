//! The derivation of a sentential form, and its phrases.
//!
//! A phrase is what stands at the leaves of a subtree. It is simple if one rule derives it, and the
//! leftmost simple phrase is the handle.

mod earley;

use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::{Grammar, Symbol, Word};
use crate::view::{Block, Document, Table, joined};
pub use earley::{Derivation, Stuck};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Leftmost,
    Rightmost,
}

impl Stuck {
    pub fn explain(&self, grammar: &Grammar, form: &[Symbol]) -> String {
        let (symbols, start) = (&grammar.symbols, grammar.symbols.show(grammar.start));
        match form.get(..=self.0) {
            Some(prefix) => {
                format!("nothing that {start} derives begins with `{}`", symbols.show_word(prefix))
            }
            None => format!(
                "{start} does not derive `{}`, which ends too early",
                symbols.show_word(form)
            ),
        }
    }
}

impl Derivation {
    /// Each sentential form from the start symbol on, and the rules that lead from one to the next.
    fn forms(&self, side: Side, budget: &Budget) -> Result<(Vec<Word>, Vec<usize>)> {
        let (mut forms, mut rules, mut form) = (Vec::new(), Vec::new(), vec![0]);
        loop {
            budget.spend(2 * form.len(), || {
                format!("writing a derivation of over {} steps", rules.len())
            })?;
            forms.push(form.iter().map(|&node: &usize| self.nodes[node].symbol).collect());
            let mut open = (0..form.len()).filter(|&at| self.nodes[form[at]].rule.is_some());
            let next = if side == Side::Leftmost { open.next() } else { open.next_back() };
            let Some(at) = next else { return Ok((forms, rules)) };
            let node = &self.nodes[form[at]];
            rules.extend(node.rule);
            form.splice(at..=at, node.children.iter().copied());
        }
    }

    /// Each inner node with the places of its leaves in the form, children before their parents.
    fn phrases(&self) -> Vec<(usize, std::ops::Range<usize>)> {
        let (mut phrases, mut leaves) = (Vec::new(), 0);
        let mut waiting = vec![(0, None)];
        while let Some((index, start)) = waiting.pop() {
            let node: &earley::Node = &self.nodes[index];
            if let Some(start) = start {
                phrases.push((index, start..leaves));
            } else if node.rule.is_some() {
                waiting.push((index, Some(leaves)));
                waiting.extend(node.children.iter().rev().map(|&child| (child, None)));
            } else {
                leaves += 1;
            }
        }
        phrases
    }

    /// The grammar must have no output symbols.
    pub fn document(&self, grammar: &Grammar, side: Side, budget: &Budget) -> Result<Document> {
        let (symbols, (forms, rules)) = (&grammar.symbols, self.forms(side, budget)?);
        let chain = joined(forms.iter().map(|form| symbols.show_word(form)), " ⇒ ");
        let mut table = Table::new(["phrase", "of", "from symbol", "simple"]);
        let mut simple = Vec::new();
        for (index, places) in self.phrases() {
            budget.spend(places.len(), || "writing the phrases".to_owned())?;
            let (node, from) = (&self.nodes[index], (places.start + 1).to_string());
            let phrase = symbols.show_word(&forms[forms.len() - 1][places]);
            let is_simple = node.children.iter().all(|&child| self.nodes[child].rule.is_none());
            simple.extend(is_simple.then(|| phrase.clone()));
            table.row([
                phrase,
                symbols.show(node.symbol),
                from,
                if is_simple { "yes" } else { "" }.to_owned(),
            ]);
        }
        let handle = simple.first().map_or("none, as nothing is left to reduce", String::as_str);
        let title = if side == Side::Leftmost { "Leftmost" } else { "Rightmost" };
        let mut document = Document::default();
        document
            .heading(format!("{title} derivation"))
            .lines([chain, format!("rules: {}", joined(rules, " "))]);
        document.heading("Derivation tree").push(Block::Tree(self.tree(grammar)));
        document.heading("Phrases").table(table);
        document
            .lines([format!("simple phrases: {}", simple.join(", ")), format!("handle: {handle}")]);
        Ok(document)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::samples;
    use crate::words;

    #[test]
    fn exactly_the_sentences_are_derived_and_each_step_applies_a_rule() {
        let budget = Budget::new(usize::MAX);
        for grammar in samples::random(200) {
            let sentences = words::sentences(&grammar, 4, &budget).unwrap();
            let first_ambiguous = words::ambiguous(&grammar, 4, &budget).unwrap().map(|it| it.0);
            for string in samples::all_strings(&grammar, 4) {
                let found = Derivation::find(&grammar, &string, &budget).unwrap().ok();
                assert_eq!(
                    found.is_some(),
                    sentences.contains(&string),
                    "{:?}",
                    grammar.notation()
                );
                let Some(derivation) = found else { continue };
                if first_ambiguous.as_ref().is_none_or(|it| *it == string) {
                    assert_eq!(derivation.is_ambiguous, first_ambiguous.is_some());
                }
                let (forms, rules) = derivation.forms(Side::Leftmost, &budget).unwrap();
                assert_eq!(forms.last(), Some(&string));
                for (pair, rule) in forms.windows(2).zip(rules) {
                    let (mut form, rule) = (pair[0].clone(), grammar.rule(rule));
                    let at =
                        form.iter().position(|&it| grammar.symbols.is_nonterminal(it)).unwrap();
                    assert!(form.splice(at..=at, rule.right.clone()).eq([rule.left]));
                    assert_eq!(form, pair[1]);
                    assert!(Derivation::find(&grammar, &form, &budget).unwrap().is_ok());
                }
            }
        }
    }
}
