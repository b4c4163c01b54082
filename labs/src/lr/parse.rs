//! The shift-reduce parser, which is the same for all four methods.

use ryacc::grammar::SymbolId;

use super::Method;
use super::show::{Naming, Shown};
use super::table::Action;
use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::{EMPTY, Grammar, Kind, Rule, Symbol, Word};
use crate::trace::{Trace, expected_but_found, name_lookahead};

struct Parser<'a> {
    shown: &'a Shown<'a>,
    /// The table's grammar with its output symbols.
    grammar: &'a Grammar,
    /// Whether output symbols stand only at the ends of rules, so that reductions can emit them.
    emits_on_reduction: bool,
    input: &'a [Symbol],
    /// The trees that go with all states but the first are the roots of the trace's tree.
    states: Vec<usize>,
    output_nodes: Vec<usize>,
    accepted: bool,
    trace: Trace,
}

impl Shown<'_> {
    /// `grammar` is the table's own, or a translation grammar whose input grammar that is.
    pub fn parse(&self, grammar: &Grammar, sentence: &[Symbol], budget: &Budget) -> Result<Trace> {
        let is_output = |&symbol: &Symbol| grammar.symbols.kind(symbol) == Kind::Output;
        let mut parser = Parser {
            shown: self,
            grammar,
            emits_on_reduction: grammar
                .rules()
                .iter()
                .all(|it| it.right.is_sorted_by_key(is_output)),
            input: sentence,
            states: vec![0],
            output_nodes: Vec::new(),
            accepted: false,
            trace: Trace::new(grammar, sentence),
        };
        while !parser.accepted && parser.trace.rejection.is_none() {
            let read = sentence.len() - parser.input.len();
            parser.trace.begin_step(parser.written_stack(), read, budget)?;
            parser.act();
        }
        Ok(parser.trace)
    }
}

impl Parser<'_> {
    fn top(&self) -> usize {
        self.states[self.states.len() - 1]
    }

    /// `0 E 1 + 6`; or `# E1 +`, where the states' names already say the symbols.
    fn written_stack(&self) -> Vec<String> {
        let Shown { table, naming, names, .. } = self.shown;
        let entry = |&state: &usize| {
            let entry = table.states[state].entry.filter(|_| *naming == Naming::Numbers);
            entry
                .map(|(_, symbol)| self.shown.symbol(symbol))
                .into_iter()
                .chain([names[state].clone()])
        };
        self.states.iter().flat_map(entry).collect()
    }

    /// Marks the cell of the top state under `symbol`, in the action part or the goto part.
    fn look_at(&mut self, part: usize, symbol: SymbolId) {
        let columns = &self.shown.columns;
        let column = columns[part].iter().position(|&column| column == symbol);
        let cell = (self.top(), column.map_or(0, |at| 1 + part * columns[0].len() + at));
        self.trace.step().cells.push(cell);
    }

    fn lookahead(&self) -> &[Symbol] {
        &self.input[..self.input.len().min(1)]
    }

    fn act(&mut self) {
        let table = self.shown.table;
        let token = self.input.first().map_or(SymbolId::END, |&symbol| table.twin.id(symbol));
        let column = if table.method == Method::Lr0 { SymbolId::END } else { token };
        self.look_at(0, column);
        let mut actions = table.cell(self.top(), column);
        self.trace.guessed |= actions.len() > 1;
        // An LR(0) state may want to shift or accept where the input does not let it.
        let target = table.states[self.top()].target(token);
        actions.retain(|action| match action {
            Action::Shift => target.is_some(),
            Action::Accept => self.input.is_empty(),
            Action::Reduce(_) => true,
        });
        match (actions.first(), target) {
            (Some(Action::Shift), Some(target)) => self.shift(token, target),
            (Some(&Action::Reduce(rule)), _) => {
                self.reduce(self.grammar.rule(table.twin.rule_number(rule)))
            }
            (Some(Action::Accept), _) => self.accept(),
            _ => self.reject(),
        }
    }

    /// `In state 3, with `+` ahead,`
    fn situation(&self) -> String {
        let state = &self.shown.names[self.top()];
        match self.shown.table.method {
            Method::Lr0 => format!("In state {state},"),
            _ => format!(
                "In state {state}, with {} ahead,",
                name_lookahead(self.grammar, self.lookahead())
            ),
        }
    }

    fn shift(&mut self, token: SymbolId, target: usize) {
        if self.shown.table.method == Method::Lr0 {
            self.look_at(1, token);
        }
        let (symbol, state) = (self.shown.symbol(token), &self.shown.names[target]);
        let explanation = format!("{} shift `{symbol}` and go to state {state}.", self.situation());
        self.trace.describe(format!("shift {state}"), explanation);
        let leaf = self.trace.tree.leaf(symbol);
        self.trace.tree.roots.push(leaf);
        self.states.push(target);
        self.input = &self.input[1..];
    }

    fn reduce(&mut self, rule: &Rule) {
        let (table, situation) = (self.shown.table, self.situation());
        let length = table.grammar().rule(rule.number).right.len();
        self.states.truncate(self.states.len() - length);
        let handle = self.trace.tree.roots.split_off(self.states.len() - 1);
        self.trace.step().focus = handle.clone();
        self.add_branch(rule, handle);

        let left = table.twin.id(rule.left);
        self.look_at(1, left);
        let target = table.states[self.top()].target(left).expect("the handle began in this state");
        let (number, shown, names) = (rule.number, self.grammar.show_rule(rule), &self.shown.names);
        let goto =
            format!("goto({}, {}) = {}", names[self.top()], self.shown.symbol(left), names[target]);
        let explanation = format!("{situation} reduce by rule {number}: {shown}. Then {goto}.");
        self.trace.describe(format!("reduce {number}: {shown}"), explanation);
        self.trace.rules.push(number);
        self.states.push(target);
    }

    /// Joins the trees of the handle, and the rule's output symbols between them.
    fn add_branch(&mut self, rule: &Rule, handle: Vec<usize>) {
        let symbols = &self.grammar.symbols;
        let (mut handle, mut children) = (handle.into_iter(), Vec::new());
        for &symbol in &rule.right {
            if symbols.kind(symbol) != Kind::Output {
                children.extend(handle.next());
                continue;
            }
            let leaf = self.trace.tree.leaf(symbols.show(symbol));
            children.push(leaf);
            self.output_nodes.push(leaf);
            if self.emits_on_reduction {
                self.trace.emit(symbols.show(symbol));
            }
        }
        if children.is_empty() {
            children.push(self.trace.tree.leaf(EMPTY));
        }
        let branch = self.trace.tree.branch(symbols.show(rule.left), children);
        self.trace.tree.roots.push(branch);
    }

    fn accept(&mut self) {
        self.trace.describe("accept".to_owned(), format!("{} accept.", self.situation()));
        self.accepted = true;
        for (node, _) in self.trace.tree.preorder() {
            if !self.emits_on_reduction && self.output_nodes.binary_search(&node).is_ok() {
                self.trace.emit(self.trace.tree.nodes[node].label.clone());
            }
        }
    }

    fn reject(&mut self) {
        let table = self.shown.table;
        let state = &table.states[self.top()];
        let tokens: Vec<SymbolId> = if table.method == Method::Lr0 {
            let shifted =
                state.moves.iter().map(|&(on, _)| on).filter(|&on| table.twin.theirs.is_token(on));
            shifted.chain(state.accepts().then_some(SymbolId::END)).collect()
        } else {
            table.cells(self.top()).into_keys().collect()
        };
        let expected: Vec<Word> = tokens.into_iter().map(|token| table.twin.word(token)).collect();
        let mismatch = expected_but_found(self.grammar, &expected, self.lookahead());
        self.trace.reject(format!("in state {}, {mismatch}", self.shown.names[self.top()]));
    }
}
