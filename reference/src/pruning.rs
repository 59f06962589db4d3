//! Subautomata, by brute force.
//!
//! The search for a deterministic one fixes one transition at a time, only where a run needs one,
//! and backtracks as soon as the choices made so far fail on some word.
//!
//! ```
//! use histdet_reference::{Automaton, Budget, pruning};
//!
//! let automaton = Automaton::new(1, 1, 0, [(0, 0, 1, 0), (0, 0, 2, 0)])?;
//! let pruned = pruning::equivalent_pruning(&automaton, Budget::default())?;
//! assert_eq!(pruned, Some(Automaton::new(1, 1, 0, [(0, 0, 2, 0)])?));
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::automaton::{ACCEPTING, effect};
use crate::error::{Budget, Result};
use crate::graph::{Graph, explore};
use crate::language::{Pair, without_empty_states};
use crate::{Automaton, Letter, State};

/// One automaton for each set of reachable transitions, made on demand: all of them first, then
/// all but one, and so on. States keep their numbers.
pub fn subautomata(automaton: &Automaton) -> impl Iterator<Item = Automaton> + use<> {
    let reachable = automaton.reachable_states();
    let whole = automaton.filter(|t| reachable.contains(&t.from));
    let transitions = Vec::from(whole.transitions());
    let sets = transitions.into_iter().powerset();
    sets.map(move |dropped| whole.filter(|t| !dropped.contains(t)))
}

/// A deterministic subautomaton with the same language, if there is one. States keep their numbers.
///
/// # Errors
/// If the search outgrows `budget`.
pub fn equivalent_pruning(automaton: &Automaton, budget: Budget) -> Result<Option<Automaton>> {
    let loses_a_word = |runs: &Graph<Pair>| runs.find_cycle(&Pair::separated()).is_some();
    search(
        &without_empty_states(automaton),
        |_| true,
        loses_a_word,
        budget,
    )
}

/// A witness that `state` is sprint deterministic, if it is: a deterministic subautomaton, started
/// in `state`, that sees an accepting transition on every finite word on which some run does.
///
/// # Errors
/// If the automaton is not Büchi or has no such state, or the search outgrows `budget`.
pub fn sprint_pruning(
    automaton: &Automaton,
    state: State,
    budget: Budget,
) -> Result<Option<Automaton>> {
    automaton.require_buchi("sprint determinism")?;
    let still_owes = |pair: &Pair| pair.right != ACCEPTING;
    let is_overtaken =
        |runs: &Graph<Pair>| runs.edges.iter().any(|edge| edge.label.left == ACCEPTING);
    search(
        &automaton.with_initial(state)?,
        still_owes,
        is_overtaken,
        budget,
    )
}

/// Where a pruning keeps one transition.
type Place = (State, Letter);

/// The index of the transition kept, at some places.
type Choices = BTreeMap<Place, usize>;

/// A deterministic subautomaton that `fails` does not reject.
///
/// `fails` sees every run of the automaton (left) beside the pruning's (right), as far as the
/// choices are made and the steps `matter`. What it rejects, it must reject with more edges too.
fn search(
    automaton: &Automaton,
    matter: impl Fn(&Pair) -> bool,
    fails: impl Fn(&Graph<Pair>) -> bool,
    budget: Budget,
) -> Result<Option<Automaton>> {
    let mut meter = budget.steps("the search for a pruning");
    let mut choices = Choices::new();
    let mut trail = Vec::new();
    loop {
        let (runs, open) = runs_beside(automaton, &choices, &matter, budget)?;
        meter.spend(1 + runs.edges.len())?;
        if fails(&runs) {
            // Move the latest choice that has an alternative on to it.
            loop {
                let Some(&(state, letter)) = trail.last() else {
                    return Ok(None);
                };
                let next = choices.remove(&(state, letter)).map(|index| index + 1);
                if let Some(next) =
                    next.filter(|&next| next < automaton.transitions_on(state, letter).len())
                {
                    choices.insert((state, letter), next);
                    break;
                }
                trail.pop();
            }
        } else if let Some(place) = open {
            choices.insert(place, 0);
            trail.push(place);
        } else {
            return Ok(Some(automaton.filter(|t| {
                let index = choices.get(&(t.from, t.letter)).copied().unwrap_or(0);
                automaton.transitions_on(t.from, t.letter)[index] == *t
            })));
        }
    }
}

/// The runs beside the pruning's, and the first place where the pruning lacks a choice.
fn runs_beside(
    automaton: &Automaton,
    choices: &Choices,
    matter: impl Fn(&Pair) -> bool,
    budget: Budget,
) -> Result<(Graph<Pair>, Option<Place>)> {
    let mut open = None;
    let start = (automaton.initial(), automaton.initial());
    let (_, runs) = explore(
        [start],
        &mut budget.meter("the product with a pruning"),
        |&(p, q), out| {
            for t in automaton.transitions_from(p) {
                let options = automaton.transitions_on(q, t.letter);
                let chosen = if options.len() <= 1 {
                    Some(&0)
                } else {
                    choices.get(&(q, t.letter))
                };
                let Some(&index) = chosen else {
                    open.get_or_insert((q, t.letter));
                    continue;
                };
                let (right, next) = effect(options.get(index).copied());
                let pair = Pair {
                    letter: t.letter,
                    left: t.priority,
                    right,
                };
                if matter(&pair) {
                    out.push((pair, (t.to, next)));
                }
            }
        },
    )?;
    Ok((runs, open))
}
