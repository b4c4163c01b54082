//! The predictive parser: expand the nonterminal on top of the stack, or match the terminal there.

use super::Table;
use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::{Grammar, Kind, Symbol, Word};
use crate::trace::{Trace, add_children, expected_but_found, name_lookahead};

#[derive(Clone, Copy)]
struct Entry {
    symbol: Symbol,
    node: usize,
    /// A nonterminal's row in the table.
    row: Option<usize>,
}

struct Parser<'a> {
    table: &'a Table<'a>,
    /// The table's grammar with its output symbols.
    grammar: &'a Grammar,
    columns: Vec<&'a Word>,
    names: Vec<String>,
    input: &'a [Symbol],
    stack: Vec<Entry>,
    /// The rows being expanded since the last match, each with the stack's height under it.
    open: Vec<(usize, usize)>,
    trace: Trace,
}

impl Table<'_> {
    /// `grammar` is the table's own, or a translation grammar whose input grammar that is.
    pub fn parse(&self, grammar: &Grammar, sentence: &[Symbol], budget: &Budget) -> Result<Trace> {
        let mut trace = Trace::new(grammar, sentence);
        let node = trace.tree.branch(grammar.symbols.show(grammar.start), Vec::new());
        trace.tree.roots.push(node);
        let mut parser = Parser {
            table: self,
            grammar,
            columns: self.columns(),
            names: self.row_names(),
            input: sentence,
            stack: vec![Entry { symbol: grammar.start, node, row: Some(self.start) }],
            open: Vec::new(),
            trace,
        };
        while parser.trace.rejection.is_none() {
            let read = sentence.len() - parser.input.len();
            parser.trace.begin_step(parser.written_stack(), read, budget)?;
            let Some(top) = parser.stack.pop() else {
                parser.finish();
                break;
            };
            parser.trace.step().focus.push(top.node);
            match top.row {
                Some(row) => parser.expand(row, top.node),
                None if grammar.symbols.kind(top.symbol) == Kind::Output => parser.emit(top.symbol),
                None => parser.match_terminal(top.symbol),
            }
        }
        Ok(parser.trace)
    }
}

impl Parser<'_> {
    fn written_stack(&self) -> Vec<String> {
        let name = |entry: &Entry| match entry.row {
            Some(row) => self.names[row].clone(),
            None => self.grammar.symbols.show(entry.symbol),
        };
        let bottom = self.grammar.symbols.end.as_deref().unwrap_or("#");
        self.stack.iter().rev().map(name).chain([bottom.to_owned()]).collect()
    }

    fn lookahead(&self, length: usize) -> &[Symbol] {
        &self.input[..length.min(self.input.len())]
    }

    fn expand(&mut self, row: usize, node: usize) {
        let (cells, name) = (&self.table.rows[row].cells, &self.names[row]);
        let lookahead = self.lookahead(self.table.k).to_vec();
        let column = self.columns.iter().position(|column| **column == lookahead);
        self.trace.step().cells.push((row, column.map_or(0, |column| column + 1)));
        let Some(rules) = cells.get(&lookahead) else {
            let mismatch = expected_but_found(self.grammar, cells.keys(), &lookahead);
            return self.trace.reject(format!("for {name}, {mismatch}"));
        };
        self.trace.guessed |= rules.len() > 1;
        self.open.retain(|&(_, height)| height <= self.stack.len());
        if self.open.iter().any(|&(open, _)| open == row) {
            return self
                .trace
                .reject(format!("{name} is left-recursive, and would expand for ever"));
        }
        self.open.push((row, self.stack.len()));

        let rule = self.grammar.rule(rules[0]);
        let (shown, seen) =
            (self.grammar.show_rule(rule), name_lookahead(self.grammar, &lookahead));
        self.trace.describe(
            format!("expand {}: {shown}", rule.number),
            format!(
                "With {name} on top and {seen} ahead, expand by rule {}: {shown}.",
                rule.number
            ),
        );
        self.trace.rules.push(rule.number);
        add_children(&mut self.trace.tree, self.grammar, node, &rule.right);
        let mut rows = self.table.rows[row].successors[&rule.number].iter().copied();
        for (&symbol, &node) in rule.right.iter().zip(&self.trace.tree.nodes[node].children).rev() {
            let row =
                if self.grammar.symbols.is_nonterminal(symbol) { rows.next_back() } else { None };
            self.stack.push(Entry { symbol, node, row });
        }
    }

    fn match_terminal(&mut self, terminal: Symbol) {
        if self.lookahead(1) != [terminal] {
            let mismatch = expected_but_found(self.grammar, [&vec![terminal]], self.lookahead(1));
            return self.trace.reject(mismatch);
        }
        let name = self.grammar.symbols.show(terminal);
        let explanation = format!("`{name}` on top matches the input: pop it and read on.");
        self.trace.describe(format!("match {name}"), explanation);
        self.input = &self.input[1..];
        self.open.clear();
    }

    fn emit(&mut self, symbol: Symbol) {
        let name = self.grammar.symbols.show(symbol);
        let explanation = format!("`{name}` on top is an output symbol: move it to the output.");
        self.trace.describe(format!("emit {name}"), explanation);
        self.trace.emit(name);
    }

    fn finish(&mut self) {
        if self.input.is_empty() {
            let explanation = "The stack and the input are both empty: accept.";
            self.trace.describe("accept".to_owned(), explanation.to_owned());
        } else {
            self.trace.reject(expected_but_found(self.grammar, [&Word::new()], self.lookahead(1)));
        }
    }
}
