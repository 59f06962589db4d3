//! Rids a plan of the memory that it does not need.

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::arena::Arena;
use super::rounds::Plan;
use crate::Result;

/// The rounds that each of the two steps may visit.
const WORK: usize = 400_000;

/// Merges the positions that behave alike, then any two that look alike if the plan still wins.
pub(super) fn forget(plan: Plan, arena: Option<&mut Arena>) -> Result<Plan> {
    if plan.is_partial() || plan.positions.iter().map(|p| p.look()).all_unique() {
        return Ok(plan);
    }
    let mut plan = merged(plan);
    let Some(arena) = arena else {
        return Ok(plan);
    };
    let most = arena.work + WORK;
    while let Some(smaller) = without_a_twin(&plan, arena, most)? {
        plan = merged(smaller);
    }
    Ok(plan)
}

fn without_a_twin(plan: &Plan, arena: &mut Arena, most: usize) -> Result<Option<Plan>> {
    let looks = classify(plan.positions.iter().map(|position| position.look()));
    let mut twins = vec![Vec::new(); looks.len()];
    (0..looks.len()).for_each(|at| twins[looks[at]].push(at));
    let mut wins = |image: &dyn Fn(usize) -> usize| {
        let smaller = plan.redirected(image);
        arena.work += plan.round_count();
        let wins =
            smaller.positions.len() < plan.positions.len() && arena.is_won_by(&smaller, most)?;
        Result::<_>::Ok((wins.then_some(smaller), arena.work > most))
    };
    // A plan may need no memory at all, and yet lose if only two of its positions are merged.
    for end in [<[usize]>::first, <[usize]>::last] {
        if let (Some(smaller), _) = wins(&|at| end(&twins[looks[at]]).map_or(at, |&twin| twin))? {
            return Ok(Some(smaller));
        }
    }
    for (&dropped, &kept) in twins
        .iter()
        .flat_map(|twins| twins.iter().rev().cartesian_product(twins))
    {
        if dropped != kept
            && let (smaller, spent) = wins(&|at| if at == dropped { kept } else { at })?
            && (smaller.is_some() || spent)
        {
            return Ok(smaller);
        }
    }
    Ok(None)
}

/// The quotient by bisimilarity, by refining until no class splits.
fn merged(plan: Plan) -> Plan {
    let mut classes = classify(plan.positions.iter().map(|position| {
        let rounds = position.rounds.iter().map(|r| (r.letter, &r.moves));
        (position.look(), &position.word, rounds.collect_vec())
    }));
    for _ in 0..=10 * WORK / (plan.round_count() + classes.len()) {
        let finer = classify(
            plan.positions
                .iter()
                .zip(&classes)
                .map(|(position, class)| {
                    let onward = position.rounds.iter().map(|round| classes[round.to]);
                    (class, onward.collect_vec())
                }),
        );
        if finer == classes {
            let firsts = (0..classes.len())
                .unique_by(|&at| classes[at])
                .collect_vec();
            return plan.redirected(|at| firsts[classes[at]]);
        }
        classes = finer;
    }
    plan
}

/// Gives equal keys equal numbers, in the order in which they first occur.
fn classify<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = FxHashMap::default();
    keys.map(|key| {
        let fresh = numbers.len();
        *numbers.entry(key).or_insert(fresh)
    })
    .collect()
}
