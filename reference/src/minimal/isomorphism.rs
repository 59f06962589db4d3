//! Equality up to the names of states.

use crate::error::{Budget, Result};
use crate::{Automaton, State};

/// Whether a bijection between the reachable states maps initial state to initial state and
/// transitions to transitions, with the same letters and priorities.
///
/// # Errors
/// If the alphabets differ, or the search outgrows `budget`.
pub fn are_isomorphic(left: &Automaton, right: &Automaton, budget: Budget) -> Result<bool> {
    left.require_same_alphabet(right)?;
    let (left, right) = (breadth_first(left, budget)?, breadth_first(right, budget)?);
    if left.states() != right.states() {
        return Ok(false);
    }
    let agree = |(p, q): (State, State), (r, s): (State, State)| {
        let between = |automaton: &Automaton, from, to| {
            let parallel = automaton
                .transitions_from(from)
                .iter()
                .filter(|t| t.to == to);
            Vec::from_iter(parallel.map(|t| (t.letter, t.priority)))
        };
        between(&left, p, r) == between(&right, q, s)
            && between(&left, r, p) == between(&right, s, q)
    };

    // `images[p]` is the image of `p`, and the stack holds the pairs that are yet to be tried.
    let mut meter = budget.steps("the search for an isomorphism");
    let (mut images, mut stack) = (Vec::new(), vec![(0, 0)]);
    while let Some((state, image)) = stack.pop() {
        meter.spend(1 + state + left.transitions().len())?;
        images.truncate(state);
        if images.contains(&image) {
            continue;
        }
        images.push(image);
        if images
            .iter()
            .copied()
            .enumerate()
            .all(|pair| agree(pair, (state, image)))
        {
            if images.len() == left.states() {
                return Ok(true);
            }
            stack.extend((0..right.states()).rev().map(|image| (state + 1, image)));
        }
    }
    Ok(false)
}

/// The reachable part, numbered so that each state but the initial 0 has a smaller predecessor.
fn breadth_first(automaton: &Automaton, budget: Budget) -> Result<Automaton> {
    let mut meter = budget.meter("the reachable part");
    Automaton::explore(
        automaton.letters(),
        [automaton.initial()],
        &mut meter,
        |&state, out| {
            let transitions = automaton.transitions_from(state).iter();
            out.extend(transitions.map(|t| ((t.letter, t.priority), t.to)));
        },
    )
}
