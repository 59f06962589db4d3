//! The smallest history-deterministic co-Büchi automaton.
//!
//! - Keep only the transitions that a resolver takes on words of `L`. Then a state that `u` leads
//!   to has the language `u⁻¹L`. So a candidate gives each state a residual, each residual has a
//!   state, and transitions on `a` lead from a residual `R` to `a⁻¹R`.
//! - Adding all such transitions as rejecting ones changes no language, as an accepting run takes
//!   finitely many, and takes no move from Eve. So only the set of safe transitions is open.
//! - More safe transitions only help Eve. So the search starts with all of them safe. While a run
//!   accepts a word outside `L`, one of the transitions that it repeats must reject, and each is
//!   tried. It turns back as soon as Eve cannot accept all of `L` on the fly.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::residuals::{Residual, Residuals, judge};
use crate::automaton::{REJECTING, SAFE};
use crate::error::{Budget, Meter, Result};
use crate::graph::{Demand, explore};
use crate::{Automaton, Game, Player, Transition, property};

/// An equivalent history-deterministic co-Büchi automaton with at most so many `states`, if there
/// is one. It has the fewest states of all such. The input may be any automaton.
///
/// # Errors
/// If the search outgrows `budget`.
pub fn smaller_hd(
    automaton: &Automaton,
    states: usize,
    budget: Budget,
) -> Result<Option<Automaton>> {
    let judge = judge(automaton, budget)?;
    if !property::is_cobuchi_language(&judge, budget)? {
        return Ok(None);
    }
    let language = Residuals::new(judge, budget)?;
    let mut meter = budget.steps("the search for a history-deterministic automaton");
    let all = language.all();
    for size in all.len()..=states {
        for repeated in all.iter().combinations_with_replacement(size - all.len()) {
            let residuals = all.iter().chain(repeated).copied().collect_vec();
            let start = all_safe(&language, &residuals, budget)?;
            if let Some(found) = search(&start, &language.judge, &mut meter, budget)? {
                return Ok(Some(found));
            }
        }
    }
    Ok(None)
}

/// The automaton with a safe transition wherever the `residuals` of its states allow one.
fn all_safe(language: &Residuals, residuals: &[Residual], budget: Budget) -> Result<Automaton> {
    let having = |wanted| residuals.iter().positions(move |&has| Some(has) == wanted);
    let letters = language.judge.letters();
    let initial = having(Some(language.initial())).take(1);
    let mut meter = budget.meter("a candidate automaton");
    Automaton::explore(letters, initial, &mut meter, |&state, out| {
        for letter in 0..letters {
            let targets = having(language.after(residuals[state], letter));
            out.extend(targets.map(|to| ((letter, SAFE), to)));
        }
    })
}

/// Makes transitions of `start` reject until it is equivalent to `judge` and history-deterministic.
fn search(
    start: &Automaton,
    judge: &Automaton,
    meter: &mut Meter,
    budget: Budget,
) -> Result<Option<Automaton>> {
    // Every run of every candidate, beside the judge's.
    let (_, runs) = explore(
        [(start.initial(), judge.initial())],
        &mut budget.meter("the product with a candidate"),
        |&(state, judged), out| {
            for t in start.transitions_from(state) {
                let (priority, next) = judge.follow(judged, t.letter);
                out.push(((*t, priority), (t.to, next)));
            }
        },
    )?;
    // The transitions repeated by some run that accepts a word outside the language.
    let wrong_cycle = |is_safe: &dyn Fn(&Transition) -> bool| {
        let safe = runs.filter(|edge| is_safe(&edge.label.0));
        let cycle = safe.find_cycle(&[Demand::odd(|&(_, priority): &(Transition, _)| priority)])?;
        Some(BTreeSet::from_iter(
            cycle.into_iter().map(|edge| safe.edges[edge].label.0),
        ))
    };

    // The transitions decided to stay safe, and those decided to reject.
    let mut stack = vec![(BTreeSet::new(), BTreeSet::new())];
    while let Some((mut safe, rejecting)) = stack.pop() {
        meter.spend(1 + runs.edges.len())?;
        if wrong_cycle(&|t| safe.contains(t)).is_some() {
            continue;
        }
        let priority = |t: &Transition| {
            if rejecting.contains(t) {
                REJECTING
            } else {
                SAFE
            }
        };
        let candidate = start.with_priorities(priority)?;
        // The judge has no choice to make, so this is the HD game for the judge's language.
        let answer = Game::Simulation {
            eve: &candidate,
            adam: judge,
        }
        .solve(budget)?;
        meter.spend(answer.arena().graph.edges.len())?;
        if answer.winner() == Player::Adam {
            continue;
        }
        let Some(mut cycle) = wrong_cycle(&|t| !rejecting.contains(t)) else {
            return Ok(Some(candidate));
        };
        // The fewer open transitions the cycle has, the fewer cases there are.
        for dropped in &cycle - &safe {
            meter.spend(runs.edges.len())?;
            let others = |t: &Transition| safe.contains(t) || *t != dropped && cycle.contains(t);
            cycle = wrong_cycle(&others).unwrap_or(cycle);
        }
        // One case for each transition that may be the first of the cycle to reject.
        for t in &cycle - &safe {
            stack.push((safe.clone(), &rejecting | &BTreeSet::from([t])));
            safe.insert(t);
        }
    }
    Ok(None)
}
