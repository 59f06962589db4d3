//! Which states accept some word.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::graph::Demand;
use crate::{Automaton, State};

/// The states, reachable or not, that accept some word.
pub fn nonempty_states(automaton: &Automaton) -> BTreeSet<State> {
    let nonempty = automaton
        .graph()
        .reaches_cycle(&[Demand::even(|&priority| priority)]);
    nonempty
        .into_iter()
        .positions(|nonempty| nonempty)
        .collect()
}

/// Whether no word is accepted.
pub fn is_empty(automaton: &Automaton) -> bool {
    !nonempty_states(automaton).contains(&automaton.initial())
}

/// Drops the transitions into states that accept nothing. States keep their numbers.
pub fn without_empty_states(automaton: &Automaton) -> Automaton {
    let nonempty = nonempty_states(automaton);
    automaton.filter(|t| nonempty.contains(&t.to))
}
