//! Orders and dominators of a graph that is given as each node's successors.

use super::graph::NodeId;

/// The nodes that `root` reaches without passing a `seen` one, each after its successors.
pub fn postorder(successors: &[Vec<NodeId>], root: NodeId, seen: &mut [bool]) -> Vec<NodeId> {
    let (mut order, mut path) = (Vec::new(), Vec::new());
    if !std::mem::replace(&mut seen[root], true) {
        path.push((root, successors[root].iter()));
    }
    while let Some((node, unvisited)) = path.last_mut() {
        match unvisited.find(|&&next| !seen[next]) {
            Some(&next) => {
                seen[next] = true;
                path.push((next, successors[next].iter()));
            }
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}

pub fn reversed(successors: &[Vec<NodeId>]) -> Vec<Vec<NodeId>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (node, targets) in NodeId::below(successors.len()).zip(successors) {
        targets.iter().for_each(|&target| predecessors[target].push(node));
    }
    predecessors
}

/// The strongly connected components among the nodes of `region`, by Kosaraju's algorithm.
pub fn components(
    successors: &[Vec<NodeId>],
    predecessors: &[Vec<NodeId>],
    region: &[NodeId],
) -> Vec<Vec<NodeId>> {
    let mut outside = vec![true; successors.len()];
    region.iter().for_each(|&node| outside[node] = false);
    let mut seen = outside.clone();
    let order: Vec<NodeId> =
        region.iter().flat_map(|&it| postorder(successors, it, &mut seen)).collect();
    order.iter().rev().map(|&node| postorder(predecessors, node, &mut outside)).collect()
}

/// The immediate dominator of each node of a reducible graph (Cooper, Harvey and Kennedy, 2001):
/// `idom(n)` is the nearest common ancestor, in the dominator tree, of the predecessors of `n`.
///
/// `order` is a reverse postorder, and `rank` each node's place in it. One pass is enough, since a
/// move backwards goes to a dominator, and so changes nothing.
pub fn dominators(predecessors: &[Vec<NodeId>], order: &[NodeId], rank: &[usize]) -> Vec<NodeId> {
    let mut dominator = vec![NodeId::ENTRY; predecessors.len()];
    for &node in &order[1..] {
        let common = |mut one: NodeId, mut other: NodeId| {
            while one != other {
                if rank[one] > rank[other] {
                    one = dominator[one]
                } else {
                    other = dominator[other]
                }
            }
            one
        };
        let forward = predecessors[node].iter().copied().filter(|&it| rank[it] < rank[node]);
        dominator[node] = forward.reduce(common).expect("every node is reached");
    }
    dominator
}
