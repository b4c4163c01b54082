//! Strongly connected components (Tarjan, 1972), and DeRemer and Pennello's "digraph" on them.
//!
//! Given a relation `R` and a set `F'(x)` for each node, it finds the least solution of
//!
//! ```text
//! F(x) = F'(x) ∪ ⋃ { F(y) | x R y }
//! ```
//!
//! with one union for each edge. The nodes of a cycle all get the same set, and each component is
//! finished before any that leads to it. With `a R b`, `b R a`, `b R c` and the sets {1}, {2} and
//! {3}, `c` is finished first and keeps {3}. Then `a` and `b` both get {1, 2, 3}.

use crate::token_set::TokenSet;

/// Makes each node's set include the sets of all nodes that it reaches.
pub fn close(edges: &[Vec<u32>], sets: &mut [TokenSet]) {
    for_each_component(edges, &mut |members| {
        let leader = members[0] as usize;
        let mut union = std::mem::take(&mut sets[leader]);
        // In a cycle every member is some member's successor, so this takes in their sets too.
        for &member in members {
            for &successor in edges[member as usize].iter().filter(|&&node| node != members[0]) {
                union.union_with(&sets[successor as usize]);
            }
        }
        for &member in &members[1..] {
            sets[member as usize].clone_from(&union);
        }
        sets[leader] = union;
    });
}

/// For each node, the number of its component. No edge leads to a higher number.
pub fn components(edges: &[Vec<u32>]) -> Vec<usize> {
    let (mut numbers, mut next) = (vec![0; edges.len()], 0);
    for_each_component(edges, &mut |members| {
        for &member in members {
            numbers[member as usize] = next;
        }
        next += 1;
    });
    numbers
}

/// Visits each component after all those that it reaches.
fn for_each_component(edges: &[Vec<u32>], visit: &mut dyn FnMut(&[u32])) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // `low` has the least height on `open` that each node is known to reach.
    let mut low = vec![UNSEEN; edges.len()];
    let mut open: Vec<u32> = Vec::new();
    // Each step of the search path is a node, its height on `open`, and its next edge.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..edges.len() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node as u32);
                low[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some((node, height, next_edge)) = path.last_mut() else { break };
            match edges[*node].get(*next_edge).map(|&successor| successor as usize) {
                Some(successor) if low[successor] == UNSEEN => entering = Some(successor),
                Some(successor) => {
                    low[*node] = low[*node].min(low[successor]);
                    *next_edge += 1;
                }
                None => {
                    if low[*node] == *height {
                        visit(&open[*height - 1..]);
                        for member in open.drain(*height - 1..) {
                            low[member as usize] = DONE;
                        }
                    }
                    path.pop();
                }
            }
        }
    }
}
