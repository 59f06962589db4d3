//! Folds the stretches of a graph that offer no choice.

use std::collections::BTreeMap;

use itertools::Itertools;

/// A path on which only the ends have other edges.
#[derive(Clone, Debug)]
pub(crate) struct Stretch<T> {
    pub from: usize,
    pub to: usize,
    /// What its edges carry, in order.
    pub steps: Vec<T>,
}

/// The stretches that `edges` make up, in the order of their first edges. A `pinned` node is never
/// inside one, and every node must be reachable from such a node.
pub(super) fn fold<T: Clone>(
    edges: &[(usize, T, usize)],
    pinned: impl Fn(usize) -> bool,
) -> Vec<Stretch<T>> {
    let entries = edges.iter().map(|edge| edge.2).counts();
    let mut exits = BTreeMap::<_, Vec<_>>::new();
    (edges.iter()).for_each(|edge| exits.entry(edge.0).or_default().push(edge));
    let only_exit = |node: usize| match exits.get(&node)?[..] {
        [exit] if entries.get(&node) == Some(&1) && !pinned(node) => Some(exit),
        _ => None,
    };
    let firsts = edges.iter().filter(|edge| only_exit(edge.0).is_none());
    let stretches = firsts.map(|first| {
        let path = std::iter::successors(Some(first), |edge| only_exit(edge.2)).collect_vec();
        Stretch {
            from: first.0,
            to: path[path.len() - 1].2,
            steps: path.iter().map(|edge| edge.1.clone()).collect(),
        }
    });
    stretches.collect()
}
