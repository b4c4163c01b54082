//! Tables and conflicts as the textbook prints them.

use std::collections::{BTreeSet, HashMap};

use ryacc::automaton::Item;
use ryacc::grammar::SymbolId;

use super::Method;
use super::table::{Action, Table};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{EMPTY, Word};
use crate::trace::name_lookahead;
use crate::view::{self, Block, Document, abridged, counted, joined};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    Numbers,
    /// After the symbol that leads to the state: `#`, `E1`, `E2`, `+`.
    Symbols,
}

/// A table with names for its states and columns.
pub struct Shown<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) naming: Naming,
    pub(super) names: Vec<String>,
    /// What stands above the action columns, and above the goto columns.
    pub(super) lookaheads: Vec<Word>,
    pub(super) gotos: Vec<SymbolId>,
    /// The left side of `S' → S`.
    pub(super) new_start: String,
}

impl Table<'_> {
    pub fn shown(&self, naming: Naming) -> Shown<'_> {
        let (grammar, own_start) = (self.grammar(), self.grammar().start_rule().map(|it| it.left));
        let mut lookaheads: Vec<Word> = match self.method.k() {
            0 => Vec::new(),
            1 => grammar.terminals().into_iter().map(|terminal| vec![terminal]).collect(),
            _ => {
                let used = BTreeSet::from_iter(self.rows.iter().flat_map(|row| row.keys()));
                used.into_iter().filter(|word| !word.is_empty()).cloned().collect()
            }
        };
        lookaheads.push(Word::new());
        let shifted = if self.method == Method::Lr0 { grammar.terminals() } else { Vec::new() };
        let gotos = shifted.into_iter().chain(grammar.nonterminals());
        let gotos = gotos.filter(|&it| Some(it) != own_start).map(|it| self.twin.id(it)).collect();
        let mut symbols = grammar.symbols.clone();
        let new_start = own_start.unwrap_or_else(|| symbols.primed(grammar.start));
        let new_start = symbols.show(new_start);
        let mut shown =
            Shown { table: self, naming, names: Vec::new(), lookaheads, gotos, new_start };
        shown.names = shown.state_names();
        shown
    }
}

impl Shown<'_> {
    fn state_names(&self) -> Vec<String> {
        let states = &self.table.states;
        if self.naming == Naming::Numbers {
            return (0..states.len()).map(|number| number.to_string()).collect();
        }
        let stems: Vec<String> = states
            .iter()
            .map(|it| it.entry.map_or("#".into(), |(_, on)| self.symbol(on)))
            .collect();
        // How many states have the stem, and how many of them have been named.
        let mut counts: HashMap<&String, (usize, usize)> = HashMap::new();
        stems.iter().for_each(|stem| counts.entry(stem).or_default().0 += 1);
        let name = |stem| {
            let (all, named) = counts.entry(stem).or_default();
            *named += 1;
            let gap = if stem.ends_with(|it: char| it.is_ascii_digit()) { "_" } else { "" };
            if *all == 1 { stem.clone() } else { format!("{stem}{gap}{named}") }
        };
        stems.iter().map(name).collect()
    }

    pub(super) fn symbol(&self, id: SymbolId) -> String {
        self.table.grammar().symbols.show_word(&self.table.twin.word(id))
    }

    pub(super) fn lookahead(&self, word: &Word) -> String {
        self.table.grammar().symbols.show_lookahead(word, self.table.method.k())
    }

    /// The action table on the left, and the goto table on the right.
    pub fn grid(&self, budget: &Budget) -> Result<view::Table> {
        let (action_columns, goto_columns) = (&self.lookaheads, &self.gotos);
        let (rows, width) = (self.names.len(), action_columns.len() + goto_columns.len());
        budget.spend(ENTRY * rows * width, || {
            format!("writing a table of {rows} rows and {width} columns")
        })?;
        let header = action_columns.iter().map(|word| self.lookahead(word));
        let header = header.chain(goto_columns.iter().map(|&symbol| self.symbol(symbol)));
        let mut grid = view::Table::new(["state".to_owned()].into_iter().chain(header));
        grid.dividers.push(1 + action_columns.len());
        if self.table.method == Method::Lr0 {
            grid.header[1] = "action".to_owned();
        }
        for (state, name) in self.names.iter().enumerate() {
            let targets: HashMap<_, _> = self.table.states[state].moves.iter().copied().collect();
            let target = |symbol| targets.get(&symbol).map_or("", |&to| &self.names[to]);
            let mut row = vec![name.clone()];
            for lookahead in action_columns {
                let actions = self.table.cell(state, lookahead);
                let next = lookahead.first().map_or("", |&it| target(self.table.twin.id(it)));
                grid.conflicts.extend((actions.len() > 1).then_some((state, row.len())));
                row.push(joined(actions.iter().map(|&it| self.entry(it, next)), "/"));
            }
            grid.row(row.into_iter().chain(goto_columns.iter().map(|&it| target(it).to_owned())));
        }
        Ok(grid)
    }

    fn entry(&self, action: Action, target: &str) -> String {
        match action {
            Action::Shift if target.is_empty() => "shift".to_owned(),
            Action::Shift if self.naming == Naming::Symbols => format!("s {target}"),
            Action::Shift => format!("s{target}"),
            Action::Accept => "accept".to_owned(),
            Action::Reduce(rule) => format!("r{}", self.table.twin.rule_number(rule)),
        }
    }

    pub fn explain(&self, (state, lookahead): (usize, &Word)) -> String {
        let Table { twin, states, method, .. } = self.table;
        let actions = self.table.cell(state, lookahead);
        let shifts = |item: &&Item| match item.next_symbol(&twin.theirs) {
            Some(next) if *method == Method::Lr0 => {
                twin.theirs.is_token(next) && next != SymbolId::END
            }
            next => next.is_some() && next == lookahead.first().map(|&first| twin.id(first)),
        };
        let choice = |action: &Action| match *action {
            Action::Shift => format!(
                "shift for {}",
                joined(states[state].items.iter().find(shifts).map(|&it| self.item(it)), "")
            ),
            Action::Accept => "accept".to_owned(),
            Action::Reduce(rule) => format!("reduce by {}", twin.ours.cite(twin.rule_number(rule))),
        };
        let kind = if actions[0] == Action::Shift { "shift/reduce" } else { "reduce/reduce" };
        let lookahead = format!(", on {}", name_lookahead(twin.ours, lookahead));
        let lookahead = if *method == Method::Lr0 { "" } else { &lookahead };
        let (name, path) = (&self.names[state], self.path_to(state));
        let choices = abridged(actions.iter().map(choice), "or");
        format!("{kind} conflict in state {name}, after {path}{lookahead}: {choices}")
    }

    /// The shortest stack that leads to a state.
    fn path_to(&self, state: usize) -> String {
        let states = &self.table.states;
        let entries = std::iter::successors(states[state].entry, |&(from, _)| states[from].entry);
        let mut symbols: Vec<String> = entries.map(|(_, symbol)| self.symbol(symbol)).collect();
        symbols.reverse();
        if symbols.is_empty() { EMPTY.to_owned() } else { format!("`{}`", symbols.join(" ")) }
    }

    pub fn rules(&self) -> Vec<String> {
        let grammar = self.table.grammar();
        let added = || format!("(0) {} → {}", self.new_start, grammar.symbols.show(grammar.start));
        grammar.start_rule().is_none().then(added).into_iter().chain(grammar.listing()).collect()
    }

    /// Each conflict, and last the number of states and conflicts.
    pub fn verdict(&self, budget: &Budget) -> Result<Vec<String>> {
        let (conflicts, mut lines) = (self.table.conflicts(), Vec::new());
        for &conflict in &conflicts {
            let line = self.explain(conflict);
            let steps = line.len() + self.table.states[conflict.0].items.len();
            budget.spend(steps, || format!("explaining {} conflicts", conflicts.len()))?;
            lines.push(line);
        }
        if self.table.settled > 0 {
            lines.push(format!(
                "precedence settles {}",
                counted(self.table.settled, "shift/reduce conflict")
            ));
        }
        lines.push(format!(
            "{}, {}",
            counted(self.names.len(), "state"),
            counted(conflicts.len(), "conflict")
        ));
        Ok(lines)
    }

    pub fn document(&self, budget: &Budget) -> Result<Document> {
        let (method, grid) = (self.table.method, self.grid(budget)?);
        let mut document = Document::of_lines(self.rules());
        let items = if matches!(method, Method::Slr(_)) { Method::Lr0 } else { method };
        document
            .heading(format!("{} item sets", items.name()))
            .push(Block::Cards(self.cards(budget)?));
        document.heading(format!("{} action and goto table", method.name())).table(grid);
        document.lines(self.verdict(budget)?);
        Ok(document)
    }
}
