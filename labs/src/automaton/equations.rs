//! An automaton's regular equations, and their solution.
//!
//! A state stands for the words that lead to it, so a move from `A` to `B` on `x` gives the equation
//! of `B` the term `A x`. By Arden's lemma, `X = X α | β` has the least solution `X = β α*`.

use std::collections::BTreeMap;

use super::eliminate::Pattern;
use super::stages::Stages;
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::view::{Block, Card, Document, joined};

/// The pattern after each state, and under `None` the one that stands alone.
type Equation = BTreeMap<Option<usize>, Pattern>;

fn add(equation: &mut Equation, state: Option<usize>, pattern: Pattern) {
    equation.entry(state).and_modify(|old| *old = old.or(&pattern)).or_insert(pattern);
}

impl Stages {
    /// The equations, each step of solving them, and last the pattern of the final states.
    pub fn equations(&self, budget: &Budget) -> Result<Document> {
        let rows = self.given_rows();
        let mut equations = vec![Equation::new(); rows.len()];
        for (state, row) in rows.iter().enumerate() {
            let letters = self.machine.letters.iter().map(Pattern::of).chain([Pattern::EMPTY]);
            for (pattern, targets) in letters.zip(&row.targets) {
                targets
                    .iter()
                    .for_each(|&to| add(&mut equations[to], Some(state), pattern.clone()));
            }
            if row.start {
                add(&mut equations[state], None, Pattern::EMPTY);
            }
        }
        let show = |state: usize, equation: &Equation| {
            let term = |(from, pattern): (&Option<usize>, &Pattern)| match from {
                Some(from) => {
                    format!("{} {}", rows[*from].name, pattern.as_factor()).trim_end().to_owned()
                }
                None => pattern.shown().to_owned(),
            };
            let terms = Some(joined(equation.iter().map(term), " | ")).filter(|it| !it.is_empty());
            let line = format!("{} = {}", rows[state].name, terms.as_deref().unwrap_or("∅"));
            let work = || format!("solving the equation of {}", rows[state].name);
            budget.spend(ENTRY + line.len(), work).map(|()| line)
        };
        let all = |equations: &[Equation]| {
            equations.iter().enumerate().map(|(at, it)| show(at, it)).collect::<Result<Vec<_>>>()
        };
        let mut document = Document::default();
        document.heading("Regular equations").lines(all(&equations)?);

        let mut cards = Vec::new();
        for (state, row) in rows.iter().enumerate() {
            budget.spend(rows.len(), || format!("solving {} equations", rows.len()))?;
            let mut own = std::mem::take(&mut equations[state]);
            if let Some(round) = own.remove(&Some(state)) {
                own.values_mut().for_each(|pattern| *pattern = pattern.then(&round.repeated('*')));
            }
            let mut lines = vec![show(state, &own)?];
            for (other, equation) in equations.iter_mut().enumerate() {
                let Some(tail) = equation.remove(&Some(state)) else { continue };
                own.iter().for_each(|(&from, head)| add(equation, from, head.then(&tail)));
                lines.push(show(other, equation)?);
            }
            equations[state] = own;
            cards.push(Card { title: format!("solve for {}, and substitute", row.name), lines });
        }
        let finals = rows.iter().zip(&equations).filter(|(row, _)| row.accept.is_some());
        let language =
            finals.filter_map(|(_, it)| it.get(&None).cloned()).reduce(|all, next| all.or(&next));
        document.push(Block::Cards(cards)).heading("Solution").lines(all(&equations)?);
        document.line(format!("pattern: {}", language.as_ref().map_or("∅", Pattern::shown)));
        Ok(document)
    }
}
