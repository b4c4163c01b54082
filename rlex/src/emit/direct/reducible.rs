//! Gives every loop a single entrance, as `loop` and `continue` require.
//!
//! Where a loop can be entered at several nodes, all moves to those go through a new node instead,
//! which dispatches on a variable. Only the moves into that loop's entrances pay for it. In
//! `b?(ab)*a?` the states after `a` and after `b` form such a loop, since the start leads to both.

use super::graph::{Arm, Kind, Node, NodeId, Step, Target};
use super::order::{components, reversed};

pub fn make_reducible(graph: &mut Vec<Node>) {
    // A dispatch changes no move within the regions that are still to come.
    let successors: Vec<Vec<NodeId>> = graph.iter().map(|it| it.successors().collect()).collect();
    let predecessors = reversed(&successors);
    let mut regions: Vec<Vec<NodeId>> = vec![NodeId::below(graph.len()).collect()];
    while let Some(region) = regions.pop() {
        for mut cycle in components(&successors, &predecessors, &region) {
            if cycle.len() < 2 {
                continue;
            }
            cycle.sort_unstable();
            let is_outside = |node: &NodeId| cycle.binary_search(node).is_err();
            let (entrances, inside): (Vec<NodeId>, Vec<NodeId>) =
                cycle.iter().partition(|&&node| predecessors[node].iter().any(is_outside));
            if entrances.len() > 1 {
                add_dispatch(graph, &entrances);
            }
            // The loops that remain are those that do not pass an entrance.
            regions.push(inside);
        }
    }
}

fn add_dispatch(graph: &mut Vec<Node>, entrances: &[NodeId]) {
    let dispatch = NodeId::new(graph.len());
    for (source, node) in (0..).map(NodeId).zip(graph.iter_mut()) {
        for arm in &mut node.arms {
            if let Target::Node(choice) = arm.target
                && choice != source
                && entrances.binary_search(&choice).is_ok()
            {
                arm.target = Target::Via { dispatch, choice };
            }
        }
    }
    let arm = |&node: &NodeId| Arm {
        values: vec![node.index()],
        target: Target::Node(node),
        step: Step::Stay,
    };
    graph.push(Node { kind: Kind::Dispatch, arms: entrances.iter().map(arm).collect() });
}
