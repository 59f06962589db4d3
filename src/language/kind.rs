//! The simplest priorities under which the same runs accept, whatever the input called them.

use crate::automaton::Cycles;
use crate::{Automaton, Priority, Transition};

/// What is known of the runs that accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Every run accepts.
    Safety,
    /// A run accepts exactly if its priorities are even from some point on.
    CoBuchi,
    /// Nothing.
    Any,
}

/// `automaton` with new priorities, which are Büchi's where they can be, and its kind.
pub(super) fn simplest(automaton: &Automaton) -> (Automaton, Kind) {
    let old = automaton.transitions();
    let with = |priority: &dyn Fn(usize) -> Priority| {
        let new = old.iter().enumerate().map(|(index, &t)| Transition {
            priority: priority(index),
            ..t
        });
        automaton.with_transitions(new.collect())
    };
    if old.iter().all(Transition::is_accepting) {
        return (with(&|_| Transition::ACCEPTING), Kind::Safety);
    }
    let dual = with(&|index| old[index].priority + 1);
    let (accepting, rejecting) = (automaton.on_accepting_cycle(), dual.on_accepting_cycle());
    let buchi = || with(&|index| Transition::ACCEPTING - u32::from(rejecting[index]));
    if !rejecting.contains(&true) {
        (buchi(), Kind::Safety)
    } else if !(accepting.iter().zip(&rejecting)).any(|(&good, &bad)| good && bad) {
        // Weak, and so Büchi and co-Büchi at once.
        (buchi(), Kind::CoBuchi)
    } else if !accepts_within(&dual, &accepting) {
        let cobuchi = with(&|index| u32::from(rejecting[index] && !accepting[index]));
        (cobuchi, Kind::CoBuchi)
    } else if automaton.is_buchi() || !accepts_within(automaton, &rejecting) {
        (buchi(), Kind::Any)
    } else {
        (automaton.clone(), Kind::Any)
    }
}

/// Whether the `chosen` transitions hold an accepting cycle.
fn accepts_within(automaton: &Automaton, chosen: &[bool]) -> bool {
    let transitions = automaton.transitions().iter().zip(chosen);
    let kept = transitions.filter_map(|(&t, &chosen)| chosen.then_some(t));
    let part = automaton.with_transitions(kept.collect());
    part.on_accepting_cycle().contains(&true)
}
