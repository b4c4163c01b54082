//! Writes a reducible graph as nested blocks and loops (Ramsey, "Beyond Relooper", 2022).
//!
//! A node with one way in is written where that way leaves. One with several follows a labelled
//! block around its dominator, so `break` leads to it. One that is returned to heads a `loop`.

use super::graph::{Arm, Kind, Node, NodeId, Step, Target};
use super::order::{dominators, postorder, reversed};
use super::runs::{Runs, push_literal};
use crate::automata::RuleId;

/// rustc recurses on nested blocks. States that would lie deeper are left to the tables.
const DEEPEST: usize = 160;

const GIVE_UP: &str = "return UNDECIDED;";
/// Indentation goes no deeper than this.
const MARGIN: &str = "                                ";

pub fn function(graph: &[Node], runs: &mut Runs) -> String {
    let mut layout = Layout::of(graph, runs);
    layout.tree(0);
    format!(
        "
/// The rule of the longest match at `position`, which moves to its end; or else [`UNDECIDED`].
#[inline(always)]
fn match_directly(text: &[u8], position: &mut usize, entry: usize) -> u32 {{
    let from = *position;
    let (mut at, mut choice) = (from, 0);
    let (mut rule, mut end) = (UNMATCHED, from);
    'back_up: {{
{}    }}
    back_up(text, position, rule, end, at)
}}
",
        layout.text
    )
}

struct Layout<'a> {
    graph: &'a [Node],
    /// Each node's place in reverse postorder. A move to the same or a lower one closes a loop.
    rank: Vec<usize>,
    heads_loop: Vec<bool>,
    is_join: Vec<bool>,
    /// For each node, the joins that it immediately dominates, by rank.
    joins: Vec<Vec<NodeId>>,
    runs: &'a mut Runs,
    text: String,
    depth: usize,
}

impl<'a> Layout<'a> {
    fn of(graph: &'a [Node], runs: &'a mut Runs) -> Self {
        let successors: Vec<Vec<NodeId>> =
            graph.iter().map(|it| it.successors().collect()).collect();
        let predecessors = reversed(&successors);
        let mut order = postorder(&successors, 0, &mut vec![false; graph.len()]);
        order.reverse();
        let mut rank = vec![0; graph.len()];
        order.iter().enumerate().for_each(|(place, &node)| rank[node] = place);

        let dominator = dominators(&predecessors, &order, &rank);
        let (mut heads_loop, mut is_join) = (vec![false; graph.len()], vec![false; graph.len()]);
        let mut joins = vec![Vec::new(); graph.len()];
        for &node in &order {
            let forward = predecessors[node].iter().filter(|&&it| rank[it] < rank[node]).count();
            heads_loop[node] = forward < predecessors[node].len();
            is_join[node] = forward > 1;
            joins[dominator[node]].extend(is_join[node].then_some(node));
        }
        Self { graph, rank, heads_loop, is_join, joins, runs, text: String::new(), depth: 0 }
    }

    /// Writes `node` and all that it dominates.
    fn tree(&mut self, node: NodeId) {
        let joins = std::mem::take(&mut self.joins[node]);
        if self.depth + joins.len() > DEEPEST {
            return self.line(GIVE_UP);
        }
        if self.heads_loop[node] {
            self.open(&format!("'again_{node}: loop"));
        }
        joins.iter().rev().for_each(|join| self.open(&format!("'to_{join}:")));
        self.node(node);
        for join in joins {
            self.close();
            self.tree(join);
        }
        if self.heads_loop[node] {
            self.close();
        }
    }

    fn node(&mut self, id: NodeId) {
        let node = &self.graph[id];
        let number = |value: usize, text: &mut String| *text += &value.to_string();
        let byte = |value: usize, text: &mut String| push_literal(value as u8, text);
        let mut arms: Vec<&Arm> = node.arms.iter().collect();
        match node.kind {
            Kind::Entry => self.choose(id, arms, "entry", number, None, ""),
            Kind::Dispatch => self.choose(id, arms, "choice", number, None, ""),
            Kind::State { ref run, accept } => {
                if !run.is_empty() {
                    self.run(id, run);
                }
                // A match that nothing can lengthen does not need the next byte.
                if !run.is_empty() || !matches!(node.arms[..], [Arm { step: Step::Stay, .. }]) {
                    self.line("let Some(&byte) = text.get(at) else { return UNDECIDED };");
                }
                arms = self.words_first(id, arms, accept);
                self.choose(id, arms, "byte", byte, accept, "at += 1;");
            }
            Kind::WideCharacter { state, accept } => {
                self.line(&format!("let (state, next) = step_character({state}, text, at);"));
                self.choose(id, arms, "state", number, accept, "at = next;");
            }
            Kind::Keywords { host } => {
                self.accept(&format!("keyword_or_host({host}, text, from, at)"));
            }
        }
    }

    fn run(&mut self, node: NodeId, bytes: &[u8]) {
        let end = self.runs.end_of(bytes);
        let returns_here = |next: NodeId| {
            let next = &self.graph[next];
            matches!(next.kind, Kind::WideCharacter { .. })
                && next.successors().any(|it| it == node)
        };
        // In a word of another script the run is empty between any two letters.
        if self.graph[node].successors().any(returns_here) {
            self.line(&format!("if text.get(at).is_some_and(u8::is_ascii) {{ at = {end}; }}"));
        } else {
            self.line(&format!("at = {end};"));
        }
    }

    /// Where many arms would make a jump table, tests first for the letters that begin most tokens:
    /// a branch is cheaper than a jump. Gives the other arms.
    fn words_first(
        &mut self,
        node: NodeId,
        mut arms: Vec<&'a Arm>,
        accept: Option<RuleId>,
    ) -> Vec<&'a Arm> {
        const MANY_ARMS: usize = 8;
        const MANY_LETTERS: usize = 20;
        let begins_words = |arm: &&Arm| {
            let letters = arm.values.iter().filter(|&&it| (it as u8).is_ascii_alphabetic());
            arm.step != Step::Stay && letters.count() >= MANY_LETTERS
        };
        if arms.len() >= MANY_ARMS
            && let Some(index) = arms.iter().position(begins_words)
        {
            let arm = arms.remove(index);
            let bytes: Vec<u8> = arm.values.iter().map(|&byte| byte as u8).collect();
            let test = self.runs.test(&bytes);
            self.open(&format!("if {test}"));
            self.arm(node, arm, accept, "at += 1;");
            self.close();
        }
        arms
    }

    /// A `match` on `subject`. Values are listed singly, since rustc makes a jump table of those
    /// and a chain of comparisons of ranges.
    fn choose(
        &mut self,
        node: NodeId,
        mut arms: Vec<&Arm>,
        subject: &str,
        literal: fn(usize, &mut String),
        accept: Option<RuleId>,
        advance: &str,
    ) {
        if let [only] = arms[..] {
            return self.arm(node, only, accept, advance);
        }
        arms.sort_by_key(|arm| arm.values.len());
        self.open(&format!("match {subject}"));
        for (index, arm) in arms.iter().enumerate() {
            let mut pattern = String::new();
            if index + 1 == arms.len() {
                pattern += "_";
            } else {
                for &value in &arm.values {
                    pattern += if pattern.is_empty() { "" } else { " | " };
                    literal(value, &mut pattern);
                }
            }
            self.open(&(pattern + " =>"));
            self.arm(node, arm, accept, advance);
            self.close();
        }
        self.close();
    }

    fn arm(&mut self, source: NodeId, arm: &Arm, accept: Option<RuleId>, advance: &str) {
        if let (Step::SaveAndAdvance, Some(rule)) = (arm.step, accept) {
            self.line(&format!("(rule, end) = ({rule}, at);"));
        }
        if arm.step != Step::Stay {
            self.line(advance);
        }
        match arm.target {
            Target::Accept(rule) => self.accept(&rule.to_string()),
            Target::BackUp => self.line("break 'back_up;"),
            Target::GiveUp => self.line(GIVE_UP),
            Target::Node(node) => self.go(source, node),
            Target::Via { dispatch, choice } => {
                self.line(&format!("choice = {choice};"));
                self.go(source, dispatch);
            }
        }
    }

    /// The position is stored here, not by the caller: with nothing between a constant rule and the
    /// `match` on it, the compiler jumps straight to the action.
    fn accept(&mut self, rule: &str) {
        self.line(&format!("*position = at; return {rule};"));
    }

    fn go(&mut self, source: NodeId, node: NodeId) {
        if self.rank[node] <= self.rank[source] {
            self.line(&format!("continue 'again_{node};"));
        } else if self.is_join[node] {
            self.line(&format!("break 'to_{node};"));
        } else {
            self.tree(node);
        }
    }

    fn open(&mut self, head: &str) {
        self.line(&format!("{head} {{"));
        self.depth += 1;
    }

    fn close(&mut self) {
        self.depth -= 1;
        self.line("}");
    }

    fn line(&mut self, code: &str) {
        self.text.extend([&MARGIN[..MARGIN.len().min(8 + self.depth)], code, "\n"]);
    }
}
