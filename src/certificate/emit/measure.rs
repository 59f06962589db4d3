//! Progress measures, from nested strongly connected components.

use crate::certificate::check::measure::Goal;
use crate::certificate::evidence::{Level, Measure};
use crate::graph::{Lists, components};
use crate::{Error, Limits, Priority, Resource, Result};

/// The rounds from each position: the next position, and the priority that each token sees.
pub(super) type Rounds<const TOKENS: usize> = Lists<(u32, [Priority; TOKENS])>;

/// A measure for each position, in which all `rounds` descend.
///
/// The rank of a level is the number of a component. In each component some token's highest
/// priority is wanted; the next level deals with the rounds in which that token sees less.
pub(super) fn measures<const TOKENS: usize>(
    rounds: &Rounds<TOKENS>,
    goal: Goal,
    limits: &Limits,
) -> Result<Vec<Measure>> {
    let positions = rounds.len() as u32;
    let mut measures = vec![Measure::new(); rounds.len()];
    let mut open = vec![true; rounds.values().len()];
    let mut levels = 0;
    while open.contains(&true) {
        limits.check_time()?;
        let open_from = |v| rounds.span(v).filter(|&round| open[round]);
        let roots = (0..positions).filter(|&v| open_from(v).next().is_some());
        let found = components(rounds.len(), roots, |v| {
            open_from(v).map(|round| rounds.values()[round].0)
        });
        for rank in 0..found.members.len() as u32 {
            let members = found.members.of(rank);
            let leaving = || members.iter().flat_map(|&v| rounds.span(v));
            let mut highest = [None; TOKENS];
            for round in leaving() {
                let (to, priorities) = rounds.values()[round];
                open[round] &= found.of[to as usize] == rank;
                if open[round] {
                    highest = std::array::from_fn(|i| highest[i].max(Some(priorities[i])));
                }
            }
            let level = level(rank, &highest, goal)?;
            for round in leaving() {
                open[round] &= rounds.values()[round].1[level.token as usize] < level.priority;
            }
            for &v in members {
                measures[v as usize].push(level);
            }
            levels += members.len() as u64;
        }
        limits.check(Resource::GameSize, levels)?;
    }
    Ok(measures)
}

/// The level of a component with the `highest` priorities, which are none if it has no cycle.
fn level(rank: u32, highest: &[Option<Priority>], goal: Goal) -> Result<Level> {
    if highest[0].is_none() {
        return Ok(Level {
            rank,
            ..Level::default()
        });
    }
    let mut tokens = (0..).zip(highest.iter().flatten());
    let wanted = tokens.find(|&(token, &priority)| goal.wants(token, priority));
    let (token, &priority) =
        wanted.ok_or(Error::Internal("a winning strategy has a lost cycle"))?;
    Ok(Level {
        rank,
        token,
        priority,
    })
}

/// For each vertex, the most marked edges on a path from it; nothing if one lies on a cycle.
pub(super) fn most_marked<I: Iterator<Item = (u32, bool)>>(
    vertices: usize,
    edges: impl Fn(u32) -> I,
) -> Option<Vec<u32>> {
    let found = components(vertices, 0..vertices as u32, |v| edges(v).map(|(to, _)| to));
    let mut most = Vec::with_capacity(found.members.len());
    for component in 0..found.members.len() as u32 {
        let mut own = 0;
        for (to, marked) in found.members.of(component).iter().flat_map(|&v| edges(v)) {
            match most.get(found.of[to as usize] as usize) {
                Some(below) => own = own.max(below + u32::from(marked)),
                None if marked => return None,
                None => {}
            }
        }
        most.push(own);
    }
    Some(found.of.iter().map(|&of| most[of as usize]).collect())
}
