//! Colours a graph with as few colours as possible.

use std::collections::BTreeSet;

use crate::budget::Budget;
use crate::failure::Result;

/// For each node, its neighbours.
pub type Neighbours = [BTreeSet<usize>];

pub struct Coloring {
    pub colors: Vec<usize>,
    pub count: usize,
    /// Nodes that are all neighbours of each other, and so show how many colours are needed.
    pub clique: Vec<usize>,
    /// Whether fewer colours were shown to be impossible within the limit.
    pub is_least: bool,
}

pub fn color(graph: &Neighbours, budget: &Budget) -> Result<Coloring> {
    let order = crowded_first(graph);
    let clique = large_clique(graph, &order);
    // With a colour for each node, the search never has to go back.
    let mut colors = search(graph, &order, graph.len(), budget)?.unwrap_or_default();
    let count_of = |colors: &[usize]| colors.iter().max().map_or(0, |last| last + 1);
    let mut is_least = true;
    while count_of(&colors) > clique.len() {
        match search(graph, &order, count_of(&colors) - 1, budget) {
            Ok(Some(fewer)) => colors = fewer,
            outcome => {
                is_least = outcome.is_ok();
                break;
            }
        }
    }
    Ok(Coloring { count: count_of(&colors), colors: in_order_of_use(&colors), clique, is_least })
}

/// Chaitin's simplification takes out the node with the fewest neighbours until none is left.
/// Colouring goes the other way.
fn crowded_first(graph: &Neighbours) -> Vec<usize> {
    let mut degrees: Vec<usize> = graph.iter().map(BTreeSet::len).collect();
    let mut remaining: BTreeSet<(usize, usize)> = degrees.iter().copied().zip(0..).collect();
    let mut order = Vec::new();
    while let Some((_, node)) = remaining.pop_first() {
        order.push(node);
        for &neighbour in &graph[node] {
            if remaining.remove(&(degrees[neighbour], neighbour)) {
                degrees[neighbour] -= 1;
                remaining.insert((degrees[neighbour], neighbour));
            }
        }
    }
    order.reverse();
    order
}

/// The largest of the cliques that grow greedily from each of the most crowded nodes.
fn large_clique(graph: &Neighbours, order: &[usize]) -> Vec<usize> {
    const SEEDS: usize = 16;
    let grown = |&seed: &usize| {
        let mut clique = vec![seed];
        for &node in order {
            clique.extend(clique.iter().all(|member| graph[node].contains(member)).then_some(node));
        }
        clique.sort_unstable();
        clique
    };
    order.iter().take(SEEDS).map(grown).max_by_key(Vec::len).unwrap_or_default()
}

/// Gives each node in turn its first free colour, and goes back when one has none.
fn search(
    graph: &Neighbours,
    order: &[usize],
    allowed: usize,
    budget: &Budget,
) -> Result<Option<Vec<usize>>> {
    let mut colors: Vec<Option<usize>> = vec![None; graph.len()];
    // How many colours are in use before each node. New ones are all alike, so only one is tried.
    let mut in_use = vec![0];
    while let Some(&used) = in_use.last() {
        let Some(&node) = order.get(in_use.len() - 1) else {
            return Ok(colors.into_iter().collect());
        };
        budget.spend(graph[node].len() + 1, || "colouring the interference graph".to_owned())?;
        let taken: BTreeSet<usize> = graph[node].iter().filter_map(|&it| colors[it]).collect();
        let mut untried = colors[node].map_or(0, |color| color + 1)..allowed.min(used + 1);
        colors[node] = untried.find(|color| !taken.contains(color));
        match colors[node] {
            Some(color) => in_use.push(used.max(color + 1)),
            None => _ = in_use.pop(),
        }
    }
    Ok(None)
}

/// Renames the colours so that the first node has the first.
fn in_order_of_use(colors: &[usize]) -> Vec<usize> {
    let mut seen: Vec<usize> = Vec::new();
    let renamed = |color: &usize| {
        seen.extend((!seen.contains(color)).then_some(color));
        seen.iter().take_while(|known| *known != color).count()
    };
    colors.iter().map(renamed).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_proper(graph: &Neighbours, color_of: impl Fn(usize) -> usize) -> bool {
        (0..graph.len())
            .all(|node| graph[node].iter().all(|&other| color_of(other) != color_of(node)))
    }

    #[test]
    fn no_colouring_has_fewer_colours() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let mut graph = vec![BTreeSet::new(); 7];
            for (a, b) in
                (0..12).map(|_| (random.usize(..7), random.usize(..7))).filter(|(a, b)| a != b)
            {
                graph[a].insert(b);
                graph[b].insert(a);
            }
            let Coloring { colors, count, is_least, .. } =
                color(&graph, &Budget::default()).unwrap();
            assert!(
                is_least
                    && is_proper(&graph, |node| colors[node])
                    && colors.iter().all(|&it| it < count)
            );
            let fewer = count - 1;
            let digit = |number: usize, place: usize| number / fewer.pow(place as u32) % fewer;
            assert!(!(0..fewer.pow(7)).any(|number| is_proper(&graph, |node| digit(number, node))));
        }
    }
}
