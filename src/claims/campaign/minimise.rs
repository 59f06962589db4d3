//! Turns the first counterexample into a small one.
//!
//! Shrinking stops where no single step helps, which need not be at the fewest states. So a random
//! search also tries the tiniest automata, and wanders among the neighbours of what it found.

use std::sync::atomic::{AtomicBool, Ordering};

use super::search::Failure;
use super::source::Source;
use super::{Counterexample, Plan};
use crate::Automaton;
use crate::claims::Claim;
use crate::generate::enumeration::Enumeration;
use crate::generate::shrink;
use crate::generate::{Seeded, Settings};

/// Enough to go through all automata with two states, two letters and three priorities.
const TINY_CASES: u64 = 70_000;
const EDITS: usize = 2000;
/// A candidate that needs a larger game is passed over: it would make a poor example anyway.
const GAME_SIZE: u64 = 100_000;

pub(super) fn counterexample(
    claim: &Claim,
    failure: &Failure,
    source: &Source,
    plan: &Plan,
    stop: &AtomicBool,
) -> Counterexample {
    let refutes = |a: &Automaton| claim.is_refuted_by(a, &plan.start());
    let mut best = shrink(&failure.automaton, refutes);
    if let Some(settings) = source
        .settings(failure.case)
        .filter(|_| best.state_count() > 2)
    {
        let refutes_cheaply = |a: &Automaton| {
            let mut options = plan.start().into_owned();
            options.limits.game_size = options.limits.game_size.min(GAME_SIZE);
            !stop.load(Ordering::Relaxed) && claim.is_refuted_by(a, &options)
        };
        let other = tiniest(settings, refutes_cheaply).unwrap_or_else(|| {
            wander(
                &best,
                settings,
                Seeded::new(!plan.seed, failure.case),
                refutes_cheaply,
            )
        });
        let size = |a: &Automaton| (a.state_count(), a.alphabet().size(), a.transitions().len());
        best = std::cmp::min_by_key(best, shrink(&other, refutes), size);
    }
    let best = best.with_name(Some(format!("counterexample to {}", claim.name())));
    Counterexample::new(
        failure.case,
        claim.explain(best, &failure.reason, &plan.start()),
    )
}

fn tiniest(settings: &Settings, refutes: impl Fn(&Automaton) -> bool) -> Option<Automaton> {
    let all = Enumeration::new(settings.class(), 2, 2.min(*settings.letters().end())).ok()?;
    let cases = 0..all.cases.min(TINY_CASES);
    cases.filter_map(|case| all.automaton(case)).find(refutes)
}

/// Follows random edits that keep a counterexample and add no state.
fn wander(
    start: &Automaton,
    settings: &Settings,
    mut choices: Seeded,
    refutes: impl Fn(&Automaton) -> bool,
) -> Automaton {
    let mut current = start.clone();
    for _ in 0..EDITS {
        let edited = settings
            .capped(current.state_count())
            .edit(&current, &mut choices);
        if edited != current && refutes(&edited) {
            current = edited;
        }
    }
    current
}
