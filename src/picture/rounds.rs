//! A strategy with the actions of each round joined into one step, as a reader follows it.

use rustc_hash::FxHashMap;

use crate::game::{Action, Node, Strategy};

/// Positions that are looked at; fewer are drawn.
const MAX_POSITIONS: usize = 1000;
/// Rounds that are looked at from one position.
const MAX_ROUNDS: usize = 200;

/// The start of a round, or the end of a play.
pub(super) struct Position<'a> {
    pub node: &'a Node,
    /// The actions of each round that can follow, and the position to which it leads.
    pub rounds: Vec<(Vec<Action>, usize)>,
    /// Whether there are rounds beside these.
    pub cut: bool,
}

/// The positions that plays reach by rounds that are `shown`, nearest first. Those that differ
/// only in memory that never changes a move are merged.
pub(super) fn positions(
    strategy: &Strategy,
    shown: impl Fn(&[Action]) -> bool,
) -> Vec<Position<'_>> {
    let nodes = strategy.nodes();
    let mut order = vec![0];
    let mut numbers = FxHashMap::from_iter([(0, 0)]);
    let mut positions = Vec::new();
    while let Some(&start) = order.get(positions.len()) {
        let most = if positions.len() < MAX_POSITIONS {
            MAX_ROUNDS
        } else {
            0
        };
        let mut position = position(nodes, start, most);
        position.rounds.retain(|(actions, _)| shown(actions));
        for (_, to) in &mut position.rounds {
            *to = *numbers.entry(*to).or_insert_with(|| {
                order.push(*to);
                order.len() - 1
            });
        }
        positions.push(position);
    }
    if positions.len() > MAX_POSITIONS {
        return positions;
    }
    merged(positions)
}

/// The position at node `start` with its first `most` rounds, which lead to nodes.
fn position(nodes: &[Node], start: usize, most: usize) -> Position<'_> {
    let mut rounds = Vec::new();
    let mut open = vec![(Vec::new(), start)];
    while rounds.len() < most
        && let Some((actions, at)) = open.pop()
    {
        let node = &nodes[at];
        if !actions.is_empty() && (node.letter.is_none() || node.moves.is_empty()) {
            rounds.push((actions, at));
            continue;
        }
        let onward = node.moves.iter().rev();
        open.extend(onward.map(|m| ([&actions[..], &[m.action]].concat(), m.to)));
    }
    Position {
        node: &nodes[start],
        rounds,
        cut: !open.is_empty() && !nodes[start].moves.is_empty(),
    }
}

/// The quotient by bisimilarity, by refining until no class splits.
fn merged(positions: Vec<Position<'_>>) -> Vec<Position<'_>> {
    let mut classes = classify(positions.iter().enumerate().map(|(number, p)| {
        let actions: Vec<_> = p.rounds.iter().map(|(actions, _)| actions).collect();
        (p.node.eve, &p.node.adam, actions, p.cut.then_some(number))
    }));
    loop {
        let finer = classify(positions.iter().zip(&classes).map(|(p, class)| {
            let onward: Vec<_> = p.rounds.iter().map(|&(_, to)| classes[to]).collect();
            (class, onward)
        }));
        if finer == classes {
            break;
        }
        classes = finer;
    }
    let mut kept = Vec::new();
    for (mut position, &class) in positions.into_iter().zip(&classes) {
        if class == kept.len() {
            position
                .rounds
                .iter_mut()
                .for_each(|(_, to)| *to = classes[*to]);
            kept.push(position);
        }
    }
    kept
}

/// Gives equal keys equal numbers, in the order in which they first occur.
fn classify<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = FxHashMap::default();
    keys.map(|key| {
        let fresh = numbers.len();
        *numbers.entry(key).or_insert(fresh)
    })
    .collect()
}
