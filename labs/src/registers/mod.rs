//! Register allocation: live variables, the interference graph, and its colouring.

mod code;
mod coloring;

use std::collections::BTreeSet;

use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::view::{Document, Graph, Shape, Table, braced, counted, joined, listed};
pub use code::Code;
use code::Variable;
use coloring::Coloring;

type Variables = BTreeSet<Variable>;

pub struct Allocation<'a> {
    code: Code<'a>,
    /// For each instruction, the variables whose values may still be read, before it and after it.
    live: Vec<[Variables; 2]>,
    interferes: Vec<Variables>,
    coloring: Coloring,
}

impl<'a> Allocation<'a> {
    pub fn new(code: Code<'a>, budget: &Budget) -> Result<Self> {
        budget.allow_for(code.variables.iter().copied());
        let count = code.variables.len();
        budget.spend(ENTRY * count * count, || {
            format!("writing the interference of {count} variables")
        })?;
        let live = liveness(&code, budget)?;
        let interferes = interference(&code, &live);
        let coloring = coloring::color(&interferes, budget)?;
        Ok(Self { code, live, interferes, coloring })
    }

    fn names(&self, variables: impl IntoIterator<Item = &'a Variable>) -> Vec<&'a str> {
        variables.into_iter().map(|&variable| self.code.variables[variable]).collect()
    }

    pub fn document(&self) -> Document {
        let mut live = Table::new(["", "instruction", "next", "live in", "live out"]);
        live.dividers = vec![1, 2, 3];
        for (number, (instruction, sets)) in
            self.code.instructions.iter().zip(&self.live).enumerate()
        {
            let facts = [
                number.to_string(),
                instruction.text.clone(),
                joined(&instruction.successors, ", "),
            ];
            live.row(facts.into_iter().chain(sets.iter().map(|set| joined(self.names(set), " "))));
        }
        let variables = &self.code.variables;
        let mut matrix = Table::new([""].iter().chain(variables).copied());
        for (name, others) in variables.iter().zip(&self.interferes) {
            let marks =
                (0..variables.len()).map(|other| if others.contains(&other) { "x" } else { "" });
            matrix.row([*name].into_iter().chain(marks).map(str::to_owned));
        }
        let mut document = Document::default();
        document.heading("Live variables").table(live).heading("Interference").table(matrix);
        document.heading("Colouring").lines(self.assignment());
        document
    }

    /// The variables of each register, why no fewer will do, and last their number.
    fn assignment(&self) -> Vec<String> {
        let Coloring { colors, count, clique, is_least } = &self.coloring;
        let register = |color: usize| {
            let members = self.code.variables.iter().zip(colors).filter(|(_, it)| **it == color);
            format!("R{} = {}", color + 1, braced(members.map(|(name, _)| name)))
        };
        let mut lines: Vec<String> = (0..*count).map(register).collect();
        if clique.len() > 1 {
            lines.push(format!("{} interfere with each other", listed(self.names(clique), "and")));
        }
        if *count > clique.len() {
            let outcome = if *is_least {
                "finds none"
            } else {
                "passed its limit; `--max-steps` allows more"
            };
            lines.push(format!(
                "the search for a colouring with {} {outcome}",
                counted(count - 1, "colour")
            ));
        }
        lines.push(format!(
            "{}{}",
            if *is_least { "" } else { "at most " },
            counted(*count, "register")
        ));
        lines
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph { undirected: true, ..Graph::default() };
        for (variable, name) in self.code.variables.iter().enumerate() {
            graph.node(format!("{name}: R{}", self.coloring.colors[variable] + 1), Shape::Circle);
            graph.nodes[variable].color = Some(self.coloring.colors[variable]);
            for &other in self.interferes[variable].range(variable..) {
                graph.edge(variable, other, "");
            }
        }
        graph
    }
}

/// Solves `out = the union of the successors' in` and `in = uses ∪ (out − defined)`, backward.
fn liveness(code: &Code, budget: &Budget) -> Result<Vec<[Variables; 2]>> {
    let mut live = vec![[Variables::new(), Variables::new()]; code.instructions.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, instruction) in code.instructions.iter().enumerate().rev() {
            let after: Variables =
                instruction.successors.iter().flat_map(|&it| &live[it][0]).copied().collect();
            let surviving = after.iter().filter(|&&variable| Some(variable) != instruction.defines);
            let before: Variables = surviving.chain(&instruction.uses).copied().collect();
            budget.spend(ENTRY + before.len() + after.len(), || {
                format!("finding what is live at `{}`", instruction.text)
            })?;
            changed |= before != live[index][0];
            live[index] = [before, after];
        }
    }
    Ok(live)
}

/// A variable that is written interferes with all that are live afterwards. Those that are live
/// at the start have all been written before it.
fn interference(code: &Code, live: &[[Variables; 2]]) -> Vec<Variables> {
    let inputs = live[0][0].iter().map(|&input| (input, &live[0][0]));
    let written = code
        .instructions
        .iter()
        .zip(live)
        .filter_map(|(it, [_, after])| Some((it.defines?, after)));
    let mut interferes = vec![Variables::new(); code.variables.len()];
    for (variable, others) in inputs.chain(written) {
        for &other in others.iter().filter(|&&other| other != variable) {
            interferes[variable].insert(other);
            interferes[other].insert(variable);
        }
    }
    interferes
}

#[cfg(test)]
mod tests {
    use ryacc_spec::Source;

    use super::*;

    fn assignment(text: &str) -> Result<Vec<String>> {
        let source = Source::new("code", text);
        Ok(Allocation::new(Code::read(&source, None)?, &Budget::default())?.assignment())
    }

    #[test]
    fn variables_that_take_turns_in_a_loop_share_a_register() {
        let code =
            "a = 0; c = 0;\nL : b = a + 1;\nc = c + b;\na = b * 2;\nif a < K goto L;\nreturn c;";
        let lines = assignment(code).unwrap();
        assert_eq!(
            [&lines[0], &lines[1], &lines[3]],
            ["R1 = { a, b }", "R2 = { c }", "2 registers"]
        );
    }

    #[test]
    fn inputs_and_dead_stores_need_registers_too() {
        assert_eq!(assignment("return x + y[i]").unwrap().last().unwrap(), "3 registers");
        assert_eq!(
            assignment("(1) x := 1\n(2) unused := 2\n(3) if x goto 1").unwrap().last().unwrap(),
            "2 registers"
        );
    }

    #[test]
    fn every_faulty_line_is_reported() {
        let message = assignment("x = = 1\ngoto nowhere\nL: L: y = 1 ? 2").err().unwrap().message();
        let reasons = [
            "unexpected '='",
            "no label `nowhere`",
            "`L` is already used",
            "unexpected character `?`",
        ];
        assert!(reasons.iter().all(|reason| message.contains(reason)), "{message}");
    }
}
