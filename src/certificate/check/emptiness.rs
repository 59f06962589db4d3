//! States that accept no word.
//!
//! - `closure`: every transition from a listed state leads to a listed state;
//! - `measure`: and descends in a measure by which its token rejects.
//!
//! Then no accepting run visits them, and the transitions into them can go.

use std::borrow::Cow;

use super::measure::Goal;
use super::{Checked, Section, require};
use crate::Automaton;
use crate::certificate::evidence::EmptyState;

/// `automaton` without its transitions into `empty` states.
pub(super) fn prune<'a>(
    automaton: &'a Automaton,
    empty: &[EmptyState],
    section: Section,
) -> Checked<Cow<'a, Automaton>> {
    if empty.is_empty() {
        return Ok(Cow::Borrowed(automaton));
    }
    let mut measures = vec![None; automaton.state_count()];
    for EmptyState { state, rejects } in empty {
        require!(section, "range", let Some(slot @ None) = measures.get_mut(state.index()),
            "the empty state {state} does not exist, or is listed twice");
        *slot = Some(rejects);
    }
    for (step, EmptyState { state, rejects }) in empty.iter().enumerate() {
        section.tick(step)?;
        for t in automaton.outgoing(*state) {
            require!(section, "closure", let Some(next) = measures[t.to.index()],
                "the empty state {state} leads to {}, which is not listed as empty", t.to);
            require!(
                section,
                "measure",
                Goal::Rejects.descends(rejects, &[t.priority], next),
                "no descent from the empty state {state} to {} on letter {}",
                t.to,
                t.letter
            );
        }
    }
    let kept = (automaton.transitions().iter()).filter(|t| measures[t.to.index()].is_none());
    Ok(Cow::Owned(
        automaton.with_transitions(kept.copied().collect()),
    ))
}
