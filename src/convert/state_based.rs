//! Moves priorities from transitions to states.

use std::borrow::Cow;

use itertools::Itertools;

use super::acceptance::{Copies, copy_names};
use crate::{Automaton, Builder, Limits, Resource, Result, State};

/// An automaton with the same runs, in which all transitions of a state have one priority.
///
/// If that is not so already, each state remembers the priority by which it was entered.
pub(crate) fn with_state_priorities<'a>(
    automaton: &'a Automaton,
    limits: &Limits,
) -> Result<Cow<'a, Automaton>> {
    let priorities = |state| automaton.outgoing(state).iter().map(|t| t.priority);
    if automaton.states().all(|q| priorities(q).all_equal()) {
        return Ok(Cow::Borrowed(automaton));
    }
    // The first priority is seen once, so any will do: one that needs no copy is best.
    let initial = automaton.initial();
    let entries = automaton.transitions().iter();
    let first = entries.min_by_key(|t| (t.to != initial, t.priority));
    let mut copies = Copies::new(automaton.state_count());
    copies.number(initial.0, first.map_or(1, |t| t.priority));

    let mut builder = Builder::new(automaton.alphabet().clone(), automaton.state_count());
    let mut transitions = 0;
    while let Some((from, state, priority)) = copies.next() {
        let outgoing = automaton.outgoing(State(state));
        transitions += outgoing.len() as u64;
        limits.check(Resource::Transitions, transitions)?;
        limits.check(Resource::States, copies.count() as u64)?;
        for t in outgoing {
            let to = copies.number(t.to.0, t.priority);
            builder.add(State(from), t.letter, priority, State(to));
        }
    }
    for _ in copies.origins() {
        builder.add_state();
    }
    let name = |state| automaton.given_name(state).map(String::from);
    let names = automaton.states().map(name).collect();
    builder.name_states(copy_names(names, copies.origins()));
    let name = automaton.name().map(String::from);
    Ok(Cow::Owned(builder.finish(initial).with_name(name)))
}
