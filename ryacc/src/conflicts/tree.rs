//! Derivation trees, and how they are drawn in text.

use crate::automaton::Item;
use crate::grammar::{Grammar, RuleId, SymbolId};

/// No search makes a tree from more steps than this, which keeps the recursion here shallow.
pub const MAX_STEPS: usize = 150;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    /// A token, or a nonterminal that is left as it is.
    Leaf(SymbolId),
    /// Where the parser stands when it meets the conflict.
    Dot,
    /// A rule, with a tree for each symbol of its right side, and perhaps the dot among them.
    Node(RuleId, Vec<Tree>),
}

impl Tree {
    /// The tree of a `spine`: the item that has the dot, then the item that it was predicted by,
    /// and so on outwards. `grow` makes the trees right of the dot, from left to right.
    pub fn of_spine(
        grammar: &Grammar,
        spine: &[Item],
        mut grow: impl FnMut(SymbolId) -> Option<Tree>,
    ) -> Option<Self> {
        spine.iter().try_fold(Self::Dot, |inner, item| {
            let (before, after) = grammar[item.rule].rhs.split_at(item.dot as usize);
            let after = if inner == Self::Dot { after } else { &after[1..] };
            let mut children: Vec<Self> = before.iter().copied().map(Self::Leaf).collect();
            children.push(inner);
            for &symbol in after {
                children.push(grow(symbol)?);
            }
            Some(Self::Node(item.rule, children))
        })
    }

    /// The leaves before the dot, and those after it.
    pub fn leaves(&self) -> (Vec<SymbolId>, Vec<SymbolId>) {
        let (mut leaves, mut dot) = (Vec::new(), None);
        let mut pending = vec![self];
        while let Some(tree) = pending.pop() {
            match tree {
                Self::Leaf(symbol) => leaves.push(*symbol),
                Self::Dot => dot = Some(leaves.len()),
                Self::Node(_, children) => pending.extend(children.iter().rev()),
            }
        }
        let after = leaves.split_off(dot.unwrap_or(leaves.len()));
        (leaves, after)
    }

    /// The symbol at the root.
    pub fn name<'a>(&self, grammar: &'a Grammar) -> &'a str {
        match self {
            Self::Leaf(symbol) => grammar.name(*symbol),
            Self::Dot => "•",
            Self::Node(rule, _) => grammar.name(grammar[*rule].lhs),
        }
    }

    /// Follows rules of one symbol down: `sum → term → factor`, and the children of the last.
    pub fn chain(&self, grammar: &Grammar) -> (String, &[Tree]) {
        const SHOWN_AT_EACH_END: usize = 2;
        let (mut names, mut tree) = (Vec::new(), self);
        let children = loop {
            names.push(tree.name(grammar));
            let Self::Node(_, children) = tree else { break &[][..] };
            match children.as_slice() {
                [only @ Self::Node(..)] => tree = only,
                children => break children,
            }
        };
        if names.len() > 2 * SHOWN_AT_EACH_END + 1 {
            let (head, tail) = (SHOWN_AT_EACH_END, names.len() - SHOWN_AT_EACH_END);
            names = [&names[..head], &["…"], &names[tail..]].concat();
        }
        (names.join(" → "), children)
    }

    /// A line for each rule, which hangs from the symbol that it expands:
    ///
    /// ```text
    /// s → IF s ELSE s
    ///        └ s → IF s •
    /// ```
    pub fn draw(&self, grammar: &Grammar) -> Vec<String> {
        let (chain, children) = self.chain(grammar);
        let mut line = format!("{chain} →");
        if matches!(children, [] | [Self::Dot]) {
            line += " ε";
        }
        let mut width = line.chars().count();
        let mut expanded = Vec::new();
        for child in children {
            if let Self::Node(..) = child {
                expanded.push((width + 1, child));
            }
            line.extend([" ", child.name(grammar)]);
            width += 1 + child.name(grammar).chars().count();
        }
        // They are drawn from the right, so that no line crosses the stroke of another.
        let mut lines = vec![line];
        while let Some((column, child)) = expanded.pop() {
            let mut margin = vec![' '; column];
            for &(column, _) in &expanded {
                margin[column] = '│';
            }
            let margin = String::from_iter(margin);
            for (index, line) in child.draw(grammar).into_iter().enumerate() {
                lines.push(format!("{margin}{} {line}", if index == 0 { '└' } else { ' ' }));
            }
        }
        lines
    }
}
