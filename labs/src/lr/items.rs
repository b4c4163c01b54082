//! Item sets as the textbook prints and draws them.

use ryacc::automaton::Item;
use ryacc::grammar::SymbolId;

use super::Method;
use super::lookaheads::Lookaheads;
use super::show::Shown;
use super::table::Table;
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::view::{Card, Graph, Shape, joined};

impl Shown<'_> {
    pub(super) fn item(&self, item: Item) -> String {
        let rule = &self.table.twin.theirs[item.rule];
        let left =
            if item.rule.index() == 0 { self.new_start.clone() } else { self.symbol(rule.lhs) };
        let right = rule.rhs.iter().filter(|&&symbol| symbol != SymbolId::END);
        let mut right: Vec<String> = right.map(|&symbol| self.symbol(symbol)).collect();
        right.insert(item.dot as usize, "•".to_owned());
        format!("{left} → {}", right.join(" "))
    }

    /// For each state, its items, with their lookaheads where the method has them.
    fn items(&self, budget: &Budget) -> Result<Vec<Vec<String>>> {
        let Table { twin, states, method, lookaheads: words, .. } = self.table;
        let (symbols, has_lookaheads) =
            (&twin.ours.symbols, matches!(method, Method::Lalr(_) | Method::Canonical(_)));
        let tokens = (has_lookaheads && words.is_empty())
            .then(|| Lookaheads::new(&twin.theirs, states, budget));
        let tokens = tokens.transpose()?;
        let in_order = symbols.sorted(&self.lookaheads).into_iter();
        let in_order: Vec<(SymbolId, String)> = in_order
            .map(|it| (it.first().map_or(SymbolId::END, |&it| twin.id(it)), self.lookahead(it)))
            .collect();
        let line = |state: usize, at: usize| {
            let mut line = self.item(states[state].items[at]);
            if let Some(set) = tokens.as_ref().map(|all| all.of(state, at)) {
                let names = in_order.iter().filter(|(token, _)| set.contains(*token));
                line += &format!(", {}", joined(names.map(|(_, name)| name), "|"));
            } else if has_lookaheads {
                let names =
                    symbols.sorted(&words[state][at]).into_iter().map(|it| self.lookahead(it));
                line += &format!(", {}", joined(names, "|"));
            }
            let steps = ENTRY + (line.len() + in_order.len() / 4) / 16;
            budget.spend(steps, || format!("writing the items of {} states", states.len()))?;
            Ok(line)
        };
        let lines =
            |state: usize| (0..states[state].items.len()).map(|at| line(state, at)).collect();
        (0..states.len()).map(lines).collect()
    }

    pub fn cards(&self, budget: &Budget) -> Result<Vec<Card>> {
        let card = |(state, lines): (usize, Vec<String>)| {
            let entry = self.table.states[state].entry;
            let origin = entry
                .map(|(from, on)| format!(" = goto({}, {})", self.names[from], self.symbol(on)));
            Card {
                title: format!("state {}{}", self.names[state], origin.unwrap_or_default()),
                lines,
            }
        };
        Ok(self.items(budget)?.into_iter().enumerate().map(card).collect())
    }

    pub fn graph(&self, budget: &Budget) -> Result<Graph> {
        let mut graph = Graph { starts: vec![0], ..Graph::default() };
        for (state, lines) in self.items(budget)?.into_iter().enumerate() {
            graph.node(self.names[state].clone(), Shape::Box);
            let (node, set) = (&mut graph.nodes[state], &self.table.states[state]);
            (node.lines, node.closure) = (lines, set.items.len() - set.kernel_size);
            if set.accepts() {
                node.title += ": accept";
                node.shape = Shape::DoubleBox;
            }
            for &(symbol, target) in &self.table.states[state].moves {
                graph.edge(state, target, &self.symbol(symbol));
            }
        }
        for (state, _) in self.table.conflicts() {
            graph.nodes[state].conflict = true;
        }
        Ok(graph)
    }
}
