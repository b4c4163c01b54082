//! The record of one parse, top-down or bottom-up.

use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{EMPTY, Grammar, Kind, Symbol, Word};
use crate::view::{Block, Document, Table, Tree, joined, listed};

#[derive(Default)]
pub struct Trace {
    pub sentence: Vec<String>,
    /// The sign after the sentence, if the end of input has one.
    pub end: Option<String>,
    pub steps: Vec<Step>,
    /// Its nodes are in the order in which the parser made them.
    pub tree: Tree,
    /// The numbers of the rules, in the order of their use.
    pub rules: Vec<usize>,
    /// What a translation grammar has emitted; none for a plain grammar.
    pub output: Option<Vec<String>>,
    /// Why the last step failed, if it did.
    pub rejection: Option<String>,
    /// Whether some step had to choose among the entries of a cell.
    pub guessed: bool,
}

/// A configuration, and the move from it. The counts say how much of the trace exists before it.
#[derive(Default)]
pub struct Step {
    /// As it is written: an LL stack has its top on the left, an LR stack on the right.
    pub stack: Vec<String>,
    pub read: usize,
    pub rules: usize,
    pub emitted: usize,
    pub nodes: usize,
    pub action: String,
    /// The same move in a full sentence.
    pub explanation: String,
    /// The row and column of each table cell that the move looks at.
    pub cells: Vec<(usize, usize)>,
    /// The tree nodes that the move works on.
    pub focus: Vec<usize>,
}

impl Trace {
    pub fn new(grammar: &Grammar, sentence: &[Symbol]) -> Self {
        let symbols = &grammar.symbols;
        let translates = symbols.all().any(|symbol| symbols.kind(symbol) == Kind::Output);
        let sentence = sentence.iter().map(|&symbol| symbols.show(symbol)).collect();
        Self {
            sentence,
            end: symbols.end.clone(),
            output: translates.then(Vec::new),
            ..Self::default()
        }
    }

    /// Records the configuration in which the next move starts.
    pub fn begin_step(&mut self, stack: Vec<String>, read: usize, budget: &Budget) -> Result<()> {
        let (rules, nodes) = (self.rules.len(), self.tree.nodes.len());
        let emitted = self.output.as_ref().map_or(0, Vec::len);
        let size = ENTRY * (stack.len() + 10) + self.sentence.len() - read + rules + emitted;
        budget.spend(size, || format!("tracing a parse of over {} moves", self.steps.len()))?;
        self.steps.push(Step { stack, read, rules, emitted, nodes, ..Step::default() });
        Ok(())
    }

    pub fn step(&mut self) -> &mut Step {
        self.steps.last_mut().expect("a step has begun")
    }

    pub fn describe(&mut self, action: String, explanation: String) {
        (self.step().action, self.step().explanation) = (action, explanation);
    }

    pub fn reject(&mut self, reason: String) {
        self.describe("error".to_owned(), format!("Error: {reason}."));
        self.rejection = Some(reason);
    }

    pub fn emit(&mut self, symbol: String) {
        self.output.get_or_insert_default().push(symbol);
    }

    pub fn document(&self) -> Document {
        let mut document = Document::default();
        document.table(self.configurations());
        if let Some(reason) = &self.rejection {
            document.line(format!("rejected in step {}: {reason}", self.steps.len()));
            return document;
        }
        let output = self.output.iter().map(|output| format!("output: {}", spaced(output)));
        document
            .heading("Derivation tree")
            .push(Block::Tree(self.tree.clone()))
            .lines(output.chain([format!("rules: {}", joined(&self.rules, " "))]));
        document
    }

    fn configurations(&self) -> Table {
        let output = self.output.as_ref().map(|_| "output");
        let header =
            ["step", "stack", "input", "rules"].into_iter().chain(output).chain(["action"]);
        let mut table = Table::new(header);
        table.dividers = (1..table.header.len()).collect();
        for (step, number) in self.steps.iter().zip(1..) {
            let configuration = [
                usize::to_string(&number),
                step.stack.join(" "),
                spaced(&[&self.sentence[step.read..], self.end.as_slice()].concat()),
                joined(&self.rules[..step.rules], " "),
            ];
            let output = self.output.as_ref().map(|output| output[..step.emitted].join(" "));
            table.row(configuration.into_iter().chain(output).chain([step.action.clone()]));
        }
        table
    }
}

pub fn spaced(symbols: &[String]) -> String {
    if symbols.is_empty() { EMPTY.to_owned() } else { symbols.join(" ") }
}

/// A lookahead in a sentence of prose.
pub fn name_lookahead(grammar: &Grammar, word: &[Symbol]) -> String {
    match word {
        [] => "the end of input".to_owned(),
        _ => format!("`{}`", grammar.symbols.show_word(word)),
    }
}

pub fn expected_but_found<'a>(
    grammar: &Grammar,
    expected: impl IntoIterator<Item = &'a Word>,
    found: &[Symbol],
) -> String {
    let expected = grammar.symbols.sorted(expected).into_iter();
    let expected = listed(expected.map(|word| name_lookahead(grammar, word)), "or");
    let found = name_lookahead(grammar, found);
    if expected.is_empty() {
        format!("nothing may follow, not even {found}")
    } else {
        format!("expected {expected}, found {found}")
    }
}

/// Adds the leaves for a rule's right side, which are one `ε` if it is empty.
pub fn add_children(tree: &mut Tree, grammar: &Grammar, parent: usize, right: &[Symbol]) {
    let child = |&symbol: &Symbol| match grammar.symbols.kind(symbol) {
        Kind::Nonterminal => tree.branch(grammar.symbols.show(symbol), Vec::new()),
        Kind::Terminal | Kind::Output => tree.leaf(grammar.symbols.show(symbol)),
    };
    let mut children: Vec<usize> = right.iter().map(child).collect();
    if right.is_empty() {
        children.push(tree.leaf(EMPTY));
    }
    tree.nodes[parent].children = children;
}

/// The tree of a leftmost derivation, given by the numbers of its rules.
pub fn tree_of_left_parse(grammar: &Grammar, rules: &[usize]) -> Tree {
    let mut tree = Tree::default();
    let root = tree.branch(grammar.symbols.show(grammar.start), Vec::new());
    tree.roots.push(root);
    let mut waiting = vec![root];
    for &number in rules {
        let parent = waiting.pop().expect("a left parse has a nonterminal for each rule");
        add_children(&mut tree, grammar, parent, &grammar.rule(number).right);
        let children = tree.nodes[parent].children.iter().rev();
        waiting.extend(children.filter(|&&child| !tree.nodes[child].terminal));
    }
    tree
}
