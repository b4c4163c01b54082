//! The trace of a shift-reduce parse: each move of ryacc's interpreter in words, and its tree.

use ryacc::automaton::StateId;
use ryacc::grammar::SymbolId;
use ryacc::interpreter::{Interpreter, Step};

use super::Method;
use super::show::{Naming, Shown};
use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::{EMPTY, Grammar, Kind, Rule, Symbol, Word};
use crate::trace::{Trace, expected_but_found, name_lookahead};

struct Recorder<'a> {
    shown: &'a Shown<'a>,
    /// The table's grammar with its output symbols.
    grammar: &'a Grammar,
    /// Whether output symbols stand only at the ends of rules, so that reductions can emit them.
    emits_on_reduction: bool,
    output_nodes: Vec<usize>,
    /// The trees that go with all states of the stack but the first are the roots of its tree.
    trace: Trace,
}

impl Shown<'_> {
    /// `grammar` is the table's own, or a translation grammar whose input grammar that is.
    pub fn parse(&self, grammar: &Grammar, sentence: &[Symbol], budget: &Budget) -> Result<Trace> {
        let (table, twin) = (self.table, &self.table.twin);
        let is_output = |&symbol: &Symbol| grammar.symbols.kind(symbol) == Kind::Output;
        let mut recorder = Recorder {
            shown: self,
            grammar,
            emits_on_reduction: grammar
                .rules()
                .iter()
                .all(|it| it.right.is_sorted_by_key(is_output))
                && grammar.start_rule().is_some() == table.grammar().start_rule().is_some(),
            output_nodes: Vec::new(),
            trace: Trace::new(grammar, sentence),
        };
        let tokens: Vec<SymbolId> = sentence.iter().map(|&symbol| twin.id(symbol)).collect();
        let mut parser = Interpreter::new(&twin.theirs, table, &tokens);
        loop {
            let (state, input) = (parser.state().index(), &sentence[parser.position()..]);
            recorder.trace.begin_step(
                self.written_stack(parser.stack()),
                parser.position(),
                budget,
            )?;
            let situation = recorder.consult(state, input);
            match parser.next() {
                Some(Step::Shift(token)) => recorder.shift(&situation, token, parser.stack()),
                Some(Step::Reduce(rule)) => recorder.reduce(
                    &situation,
                    grammar.rule(twin.rule_number(rule)),
                    parser.stack(),
                ),
                Some(Step::Accept) => break recorder.accept(&situation),
                _ => break recorder.reject(state, input),
            }
        }
        Ok(recorder.trace)
    }

    /// `0 E 1 + 6`; or `# E1 +`, where the states' names already say the symbols.
    fn written_stack(&self, stack: &[StateId]) -> Vec<String> {
        let entry = |state: &StateId| {
            let entry =
                self.table.states[state.index()].entry.filter(|_| self.naming == Naming::Numbers);
            let symbol = entry.map(|(_, symbol)| self.symbol(symbol));
            symbol.into_iter().chain([self.names[state.index()].clone()])
        };
        stack.iter().flat_map(entry).collect()
    }
}

impl Recorder<'_> {
    /// Marks the cell of the action table, and gives `In state 3, with `+` ahead,`.
    fn consult(&mut self, state: usize, input: &[Symbol]) -> String {
        let Shown { table, names, lookaheads, .. } = self.shown;
        let lookahead = input[..input.len().min(table.method.k())].to_vec();
        let column = lookaheads.iter().position(|column| *column == lookahead);
        self.trace.step().cells.push((state, column.map_or(0, |at| 1 + at)));
        self.trace.guessed |= table.cell(state, &lookahead).len() > 1;
        let ahead = format!(" with {} ahead,", name_lookahead(self.grammar, &lookahead));
        format!(
            "In state {},{}",
            names[state],
            if table.method == Method::Lr0 { "" } else { &ahead }
        )
    }

    /// Marks the cell of the goto table that led to the top of the stack, if `symbol` has a
    /// column. Gives the names of the two states.
    fn went(&mut self, symbol: SymbolId, stack: &[StateId]) -> [String; 2] {
        let Shown { names, lookaheads, gotos, .. } = self.shown;
        let [from, to] = [2, 1].map(|depth| stack[stack.len() - depth].index());
        let column = gotos.iter().position(|&column| column == symbol);
        self.trace.step().cells.extend(column.map(|at| (from, 1 + lookaheads.len() + at)));
        [names[from].clone(), names[to].clone()]
    }

    fn shift(&mut self, situation: &str, token: SymbolId, stack: &[StateId]) {
        let (symbol, [_, state]) = (self.shown.symbol(token), self.went(token, stack));
        let explanation = format!("{situation} shift `{symbol}` and go to state {state}.");
        self.trace.describe(format!("shift {state}"), explanation);
        let leaf = self.trace.tree.leaf(symbol);
        self.trace.tree.roots.push(leaf);
    }

    fn reduce(&mut self, situation: &str, rule: &Rule, stack: &[StateId]) {
        let handle = self.trace.tree.roots.split_off(stack.len() - 2);
        self.trace.step().focus = handle.clone();
        self.add_branch(rule, handle);

        let [from, to] = self.went(self.shown.table.twin.id(rule.left), stack);
        let (number, shown) = (rule.number, self.grammar.show_rule(rule));
        let goto = format!("goto({from}, {}) = {to}", self.grammar.symbols.show(rule.left));
        let explanation = format!("{situation} reduce by rule {number}: {shown}. Then {goto}.");
        self.trace.describe(format!("reduce {number}: {shown}"), explanation);
        self.trace.rules.push(number);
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

    fn accept(&mut self, situation: &str) {
        self.trace.describe("accept".to_owned(), format!("{situation} accept."));
        // The rule `S' → S` of a translation grammar may have output symbols too.
        let own_start = self.shown.table.grammar().start_rule();
        if let Some(rule) = own_start.filter(|_| self.grammar.start_rule().is_none()) {
            let handle = std::mem::take(&mut self.trace.tree.roots);
            self.add_branch(self.grammar.rule(rule.number), handle);
        }
        for (node, _) in self.trace.tree.preorder() {
            if !self.emits_on_reduction && self.output_nodes.binary_search(&node).is_ok() {
                self.trace.emit(self.trace.tree.nodes[node].label.clone());
            }
        }
    }

    fn reject(&mut self, state: usize, input: &[Symbol]) {
        let table = self.shown.table;
        let expected: Vec<Word> = if table.method == Method::Lr0 {
            let set = &table.states[state];
            let shifted =
                set.moves.iter().map(|&(on, _)| on).filter(|&on| table.twin.theirs.is_token(on));
            shifted
                .map(|token| table.twin.word(token))
                .chain(set.accepts().then(Word::new))
                .collect()
        } else {
            table.rows[state].keys().cloned().collect()
        };
        let found = &input[..input.len().min(table.method.k().max(1))];
        let mismatch = expected_but_found(self.grammar, &expected, found);
        self.trace.reject(format!("in state {}, {mismatch}", self.shown.names[state]));
    }
}
