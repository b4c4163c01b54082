//! Item sets, tables and conflicts as the textbook prints them.

use std::collections::HashMap;

use ryacc::automaton::Item;
use ryacc::grammar::SymbolId;

use super::Method;
use super::lookaheads::Lookaheads;
use super::table::{Action, Table};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{EMPTY, Word};
use crate::trace::name_lookahead;
use crate::view::{self, Block, Card, Document, Graph, Shape, abridged, counted, joined};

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
    /// The symbols above the action columns, then those above the goto columns.
    pub(super) columns: [Vec<SymbolId>; 2],
    /// The left side of rule 0.
    new_start: String,
}

impl Table<'_> {
    pub fn shown(&self, naming: Naming) -> Shown<'_> {
        let (grammar, twin) = (self.grammar(), &self.twin);
        let ids = |symbols: Word| symbols.into_iter().map(|it| twin.id(it)).collect::<Vec<_>>();
        let (terminals, nonterminals) = (ids(grammar.terminals()), ids(grammar.nonterminals()));
        let columns = match self.method {
            Method::Lr0 => [vec![SymbolId::END], [terminals, nonterminals].concat()],
            _ => [[terminals, vec![SymbolId::END]].concat(), nonterminals],
        };
        let mut symbols = grammar.symbols.clone();
        let new_start = symbols.primed(grammar.start);
        let mut shown = Shown {
            table: self,
            naming,
            names: Vec::new(),
            columns,
            new_start: symbols.show(new_start),
        };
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

    fn item(&self, item: Item) -> String {
        let twin = &self.table.twin;
        let rule = &twin.theirs[item.rule];
        let left =
            if item.rule.index() == 0 { self.new_start.clone() } else { self.symbol(rule.lhs) };
        let right = rule.rhs.iter().filter(|&&symbol| symbol != SymbolId::END);
        let mut right: Vec<String> = right.map(|&symbol| self.symbol(symbol)).collect();
        right.insert(item.dot as usize, "•".to_owned());
        format!("{left} → {}", right.join(" "))
    }

    /// For each state, its items, with their lookaheads where the method has them.
    fn items(&self, budget: &Budget) -> Result<Vec<Vec<String>>> {
        let Table { twin, states, method, .. } = self.table;
        let lookaheads = matches!(method, Method::Lalr | Method::Lr1);
        let lookaheads =
            lookaheads.then(|| Lookaheads::new(&twin.theirs, states, budget)).transpose()?;
        let tokens: Vec<Word> = self.columns[0].iter().map(|&token| twin.word(token)).collect();
        let id = |word: &Word| word.first().map_or(SymbolId::END, |&symbol| twin.id(symbol));
        let in_order: Vec<(SymbolId, String)> = twin
            .ours
            .symbols
            .sorted(&tokens)
            .into_iter()
            .map(|it| (id(it), self.symbol(id(it))))
            .collect();
        let line = |state: usize, at: usize| {
            let mut line = self.item(states[state].items[at]);
            if let Some(set) = lookaheads.as_ref().map(|all| all.of(state, at)) {
                let names = in_order.iter().filter(|(token, _)| set.contains(*token));
                line += &format!(", {}", joined(names.map(|(_, name)| name), "|"));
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
            graph.nodes[state].lines = lines;
            for &(symbol, target) in &self.table.states[state].moves {
                graph.edge(state, target, &self.symbol(symbol));
            }
        }
        for (state, _) in self.table.conflicts() {
            graph.nodes[state].conflict = true;
        }
        Ok(graph)
    }

    /// The action table on the left, and the goto table on the right.
    pub fn grid(&self, budget: &Budget) -> Result<view::Table> {
        let [action_columns, goto_columns] = &self.columns;
        let (rows, width) = (self.names.len(), action_columns.len() + goto_columns.len());
        budget.spend(ENTRY * rows * width, || {
            format!("writing a table of {rows} rows and {width} columns")
        })?;
        let header = self.columns.iter().flatten().map(|&symbol| self.symbol(symbol));
        let mut grid = view::Table::new(["state".to_owned()].into_iter().chain(header));
        grid.dividers.push(1 + action_columns.len());
        if self.table.method == Method::Lr0 {
            grid.header[1] = "action".to_owned();
        }
        for (state, name) in self.names.iter().enumerate() {
            let cells = self.table.cells(state);
            let targets: HashMap<_, _> = self.table.states[state].moves.iter().copied().collect();
            let target = |symbol| targets.get(symbol).map_or("", |&to| &self.names[to]);
            let mut row = vec![name.clone()];
            for token in action_columns {
                let actions = cells.get(token).map_or(&[][..], Vec::as_slice);
                grid.conflicts.extend((actions.len() > 1).then_some((state, row.len())));
                row.push(joined(actions.iter().map(|&it| self.entry(it, target(token))), "/"));
            }
            grid.row(row.into_iter().chain(goto_columns.iter().map(|it| target(it).to_owned())));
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

    pub fn explain(&self, (state, token): (usize, SymbolId)) -> String {
        let Table { twin, states, method, .. } = self.table;
        let actions = self.table.cell(state, token);
        let shifts = |item: &&Item| match item.next_symbol(&twin.theirs) {
            Some(next) if *method == Method::Lr0 => {
                twin.theirs.is_token(next) && next != SymbolId::END
            }
            next => next == Some(token),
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
        let lookahead = format!(", on {}", name_lookahead(twin.ours, &twin.word(token)));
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
        let added = format!("(0) {} → {}", self.new_start, grammar.symbols.show(grammar.start));
        [vec![added], grammar.listing()].concat()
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
        let items = if method == Method::Slr { Method::Lr0 } else { method };
        document
            .heading(format!("{} item sets", items.name()))
            .push(Block::Cards(self.cards(budget)?));
        document.heading(format!("{} action and goto table", method.name())).table(grid);
        document.lines(self.verdict(budget)?);
        Ok(document)
    }
}
