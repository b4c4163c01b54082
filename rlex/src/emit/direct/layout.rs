//! Writes a reducible graph as nested blocks and loops (Ramsey, "Beyond Relooper", 2022).
//!
//! Nodes are ranked in reverse postorder. A *loop header* is the target of an edge that does not lead
//! to a higher rank, and a *merge node* has two or more edges into it that do. If `y` and `z` are the
//! merge nodes that `x` immediately dominates, `y` first:
//!
//! ```text
//! tree(x)     = 'z: { 'y: { x } tree(y) } tree(z)      in `'x: loop { … }` if x is a loop header
//! edge(x → w) = continue 'w      if it leads back
//!               break 'w         if w is a merge node
//!               tree(w)          otherwise
//! ```
//!
//! So `(ab|c)d`, whose state before `d` is a merge node, becomes:
//!
//! ```text
//! 'before_d: { match byte { a => match byte { b => break 'before_d }, c => break 'before_d } }
//! match byte { d => accept }
//! ```

use super::comments::ReachableRules;
use super::graph::{Arm, Kind, Node, NodeId, Step, Target};
use super::order::{dominators, postorder, reversed};
use super::self_loops::{SelfLoops, push_literal};
use crate::automata::{DEAD, Dfa};

/// rustc recurses on nested blocks. States that would lie deeper are left to the tables.
const DEEPEST: usize = 160;
/// Indentation goes no deeper than this.
const MARGIN: &str = "                                                                            ";
const VALUES_PER_LINE: usize = 10;

const GIVE_UP: &str = "return UNDECIDED;";

pub fn function(graph: &[Node], dfa: &Dfa, loops: &mut SelfLoops) -> String {
    let mut layout = Layout::of(graph, dfa, loops);
    layout.tree(NodeId::ENTRY);
    format!(
        "
/// The rule of the longest match at `position`, which moves to its end; or else [`UNDECIDED`].
///
/// The place in this code is the state of the automaton. `break 'to_state_7` goes to state 7, whose
/// code follows that block. `rule` and `end` keep the last match, to back up to.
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
    dfa: &'a Dfa,
    reachable: ReachableRules,
    names: Vec<String>,
    /// Each node's place in reverse postorder.
    rank: Vec<usize>,
    is_loop_header: Vec<bool>,
    is_merge: Vec<bool>,
    /// For each node, the merge nodes that it immediately dominates, by rank.
    merges: Vec<Vec<NodeId>>,
    loops: &'a mut SelfLoops,
    text: String,
    /// The open blocks, and how many of them indent their lines.
    depth: usize,
    indent: usize,
}

impl<'a> Layout<'a> {
    fn of(graph: &'a [Node], dfa: &'a Dfa, loops: &'a mut SelfLoops) -> Self {
        let successors: Vec<Vec<NodeId>> =
            graph.iter().map(|it| it.successors().collect()).collect();
        let predecessors = reversed(&successors);
        let mut order = postorder(&successors, NodeId::ENTRY, &mut vec![false; graph.len()]);
        order.reverse();
        let mut rank = vec![0; graph.len()];
        order.iter().enumerate().for_each(|(place, &node)| rank[node] = place);

        let dominator = dominators(&predecessors, &order, &rank);
        let [mut is_loop_header, mut is_merge] = [(); 2].map(|()| vec![false; graph.len()]);
        let mut merges = vec![Vec::new(); graph.len()];
        for &node in &order {
            let forward = predecessors[node].iter().filter(|&&it| rank[it] < rank[node]).count();
            is_loop_header[node] = forward < predecessors[node].len();
            is_merge[node] = forward > 1;
            merges[dominator[node]].extend(is_merge[node].then_some(node));
        }
        let names = NodeId::below(graph.len()).map(|id| name(id, &graph[id])).collect();
        let (reachable, text, depth, indent) = (ReachableRules::of(dfa), String::new(), 0, 2);
        Self {
            graph,
            dfa,
            reachable,
            names,
            rank,
            is_loop_header,
            is_merge,
            merges,
            loops,
            text,
            depth,
            indent,
        }
    }

    /// Writes `node` and all that it dominates.
    fn tree(&mut self, node: NodeId) {
        let merges = std::mem::take(&mut self.merges[node]);
        if self.depth + merges.len() > DEEPEST {
            return self.line(GIVE_UP);
        }
        if self.is_loop_header[node] {
            self.open(&format!("'back_to_{}: loop", self.names[node]));
        }
        // These blocks only stand for labels, so they indent nothing.
        for &merge in merges.iter().rev() {
            self.line(&format!("'to_{}: {{", self.names[merge]));
        }
        self.depth += merges.len();
        self.node(node);
        for merge in merges {
            self.depth -= 1;
            self.line("}");
            self.tree(merge);
        }
        if self.is_loop_header[node] {
            self.close();
        }
    }

    fn node(&mut self, id: NodeId) {
        let node = &self.graph[id];
        let number = |value: usize, text: &mut String| *text += &value.to_string();
        let mut arms: Vec<&Arm> = node.arms.iter().collect();
        match node.kind {
            Kind::Entry => self.choose(id, arms, "entry", number),
            Kind::Dispatch => {
                self.line("// This loop has several entrances, and `choice` says which is meant.");
                self.choose(id, arms, "choice", number);
            }
            Kind::State { state, ref run } => {
                self.line(&format!("// {}", self.reachable.describe(state, self.dfa)));
                if !run.is_empty() {
                    self.run(id, run);
                }
                // A match that nothing can lengthen does not need the next byte.
                if !run.is_empty() || !matches!(node.arms[..], [Arm { step: Step::Stay, .. }]) {
                    self.line("let Some(&byte) = text.get(at) else { return UNDECIDED };");
                }
                arms = self.words_first(id, arms);
                self.choose(id, arms, "byte", |byte, text| push_literal(byte as u8, text));
            }
            Kind::WideCharacter { state } => {
                self.line(&format!("// State {state} reads a character beyond ASCII."));
                self.line(&format!("let (state, next) = step_character({state}, text, at);"));
                self.choose(id, arms, "state", number);
            }
            Kind::Keywords { identifier } => {
                self.line(&format!(
                    "// Rule {identifier} has matched, unless its text is a keyword."
                ));
                self.line(&accept(format!("keyword_or_identifier({identifier}, text, from, at)")));
            }
        }
    }

    fn run(&mut self, node: NodeId, bytes: &[u8]) {
        let end = self.loops.end_of(bytes);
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
    fn words_first(&mut self, node: NodeId, mut arms: Vec<&'a Arm>) -> Vec<&'a Arm> {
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
            let test = self.loops.test(&bytes);
            self.arm(&format!("if {test}"), node, arm);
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
    ) {
        arms.sort_by_key(|arm| arm.values.len());
        let Some((last, others)) = arms.split_last() else { return };
        if others.is_empty() {
            return self.arm("", node, last);
        }
        self.open(&format!("match {subject}"));
        for arm in others {
            let mut pattern = String::with_capacity(128);
            for (index, &value) in arm.values.iter().enumerate() {
                if index > 0 && index % VALUES_PER_LINE == 0 {
                    self.line(pattern.trim_end());
                    pattern.clear();
                }
                literal(value, &mut pattern);
                pattern += if index + 1 < arm.values.len() { " | " } else { " =>" };
            }
            self.arm(&pattern, node, arm);
        }
        self.arm("_ =>", node, last);
        self.close();
    }

    /// Writes what `arm` does, in a block after `head` if there is one.
    fn arm(&mut self, head: &str, source: NodeId, arm: &Arm) {
        let (state, advance) = match self.graph[source].kind {
            Kind::State { state, .. } => (state, "at += 1; "),
            Kind::WideCharacter { state } => (state, "at = next; "),
            _ => (DEAD, ""),
        };
        let mut code = String::with_capacity(128);
        if let (Step::SaveAndAdvance, Some(rule)) = (arm.step, self.dfa.winner(state)) {
            code += &format!("(rule, end) = ({rule}, at); ");
        }
        code += if arm.step == Step::Stay { "" } else { advance };
        match arm.target {
            Target::Accept(rule) => code += &accept(rule),
            Target::BackUp => code += "break 'back_up;",
            Target::GiveUp => code += GIVE_UP,
            Target::Via { choice, .. } => code += &format!("choice = {choice}; "),
            Target::Node(_) => {}
        }
        let mut inner = None;
        match arm.target.node() {
            Some(node) if self.rank[node] <= self.rank[source] => {
                code.extend(["continue 'back_to_", &self.names[node], ";"])
            }
            Some(node) if self.is_merge[node] => {
                code.extend(["break 'to_", &self.names[node], ";"])
            }
            node => inner = node,
        }
        match inner {
            None if head.is_empty() => self.line(&code),
            None => self.line(&[head, " { ", &code, " }"].concat()),
            Some(node) if head.is_empty() => self.continue_in(&code, node),
            Some(node) => {
                self.open(head);
                self.continue_in(&code, node);
                self.close();
            }
        }
    }

    fn continue_in(&mut self, code: &str, node: NodeId) {
        if !code.is_empty() {
            self.line(code.trim_end());
        }
        self.tree(node);
    }

    fn open(&mut self, head: &str) {
        self.line(&[head, " {"].concat());
        (self.depth, self.indent) = (self.depth + 1, self.indent + 1);
    }

    fn close(&mut self) {
        (self.depth, self.indent) = (self.depth - 1, self.indent - 1);
        self.line("}");
    }

    fn line(&mut self, code: &str) {
        self.text.extend([&MARGIN[..MARGIN.len().min(4 * self.indent)], code, "\n"]);
    }
}

/// What the labels of a node call it.
fn name(id: NodeId, node: &Node) -> String {
    match node.kind {
        Kind::Entry | Kind::Dispatch => format!("choice_{id}"),
        Kind::State { state, .. } => format!("state_{state}"),
        Kind::WideCharacter { state } => format!("character_in_{state}"),
        Kind::Keywords { identifier } => format!("keywords_of_{identifier}"),
    }
}

/// The position is stored here, not by the caller: with nothing between a constant rule and the
/// `match` on it, the compiler jumps straight to the action.
fn accept(rule: impl std::fmt::Display) -> String {
    format!("*position = at; return {rule};")
}
