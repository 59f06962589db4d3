//! Guesses a deterministic pruning, which settles most history-deterministic automata cheaply.
//!
//! Eve takes the transition that is best against an opponent who picks letters at random. The
//! guess is only ever used after it has been checked against the whole automaton.

use itertools::Itertools;

use crate::automaton::{Cycles, Difference};
use crate::graph::Lists;
use crate::numbering::SliceNumbering;
use crate::{Automaton, Options, Priority, Result, Shortcut, Transition};

/// Steps of value iteration: how many letters ahead the guess looks.
const HORIZON: usize = 48;
/// Below 1, so that an early accepting transition beats a late one.
const DISCOUNT: f64 = 0.9;

/// A deterministic pruning with the language of `automaton`, on its states, if the guess is one.
pub(crate) fn guessed_pruning(
    automaton: &Automaton,
    options: &Options,
) -> Result<Option<Automaton>> {
    if !options.allows(Shortcut::Guess) {
        return Ok(None);
    }
    let useful = automaton.useful();
    let pruning = guess(&useful);
    let product = options.within(u64::MAX, |options| {
        Difference::new(&useful, &pruning, &options.limits)
    })?;
    let right = product.is_some_and(|product| !product.on_accepting_cycle().contains(&true));
    Ok(right.then_some(pruning))
}

/// One transition for each state and letter.
pub(super) fn guess(automaton: &Automaton) -> Automaton {
    let same_letter = |s: &Transition, t: &Transition| (s.from, s.letter) == (t.from, t.letter);
    let used = automaton.transitions().iter().map(|t| t.priority).dedup();
    let used = used.sorted_unstable().dedup().collect_vec();
    let rewards = rewards(&used);
    let step = |t: &Transition| [t.to.0, used.partition_point(|&p| p < t.priority) as u32];
    let worth =
        |values: &[f64], [to, level]: [u32; 2]| rewards[level as usize] + values[to as usize];

    // Equal offers are valued once.
    let (mut sets, mut offers, mut set) = (SliceNumbering::default(), Lists::default(), Vec::new());
    for q in automaton.states() {
        for group in automaton.outgoing(q).chunk_by(same_letter) {
            set.clear();
            set.extend(group.iter().flat_map(step));
            offers.push(sets.number(&set));
        }
        offers.close();
    }
    let weight = DISCOUNT / automaton.alphabet().size() as f64;
    let mut values = vec![0.0; automaton.state_count()];
    let mut best = vec![0.0; sets.keys().len()];
    for _ in 0..HORIZON {
        for (best, set) in best.iter_mut().zip(0..) {
            let steps = sets.keys().of(set).as_chunks().0.iter();
            let worths = steps.map(|&step| worth(&values, step));
            *best = worths.fold(0.0, |most, one| if one > most { one } else { most });
        }
        for (value, q) in values.iter_mut().zip(0..) {
            let offered = offers.of(q).iter().map(|&set| best[set as usize]);
            *value = weight * offered.sum::<f64>();
        }
    }
    let better = |s: Transition, &t: &Transition| {
        let gains = worth(&values, step(&t)) > worth(&values, step(&s));
        if gains { t } else { s }
    };
    let groups = automaton.transitions().chunk_by(same_letter);
    let kept = groups.map(|group| group[1..].iter().fold(group[0], better));
    let pruning = automaton.with_transitions(kept.collect());
    debug_assert!(pruning.is_deterministic());
    pruning.reachable_by(|_| true)
}

/// What each of the ascending `priorities` is worth, from 0 to 1. Each outweighs all below it.
fn rewards(priorities: &[Priority]) -> Vec<f64> {
    let mut weight = 1.0;
    let signed = priorities.iter().rev().map(|priority| {
        weight /= 2.0;
        if priority % 2 == 0 { weight } else { -weight }
    });
    let signed = signed.collect_vec();
    let least = signed.iter().copied().fold(0.0, f64::min);
    let most = signed.iter().copied().fold(0.0, f64::max);
    let scaled = signed.iter().map(|one| (one - least) / (most - least));
    scaled.rev().collect()
}
