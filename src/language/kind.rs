//! The kinds of acceptance that have a cheaper determinisation than Safra's.

use crate::automaton::Cycles;
use crate::{Automaton, Transition};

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

impl Kind {
    /// The kind that the priorities show. They show the most once they are the least.
    pub fn of(automaton: &Automaton) -> Self {
        if automaton.transitions().iter().all(Transition::is_accepting) {
            Self::Safety
        } else if automaton.is_cobuchi() || is_weak(automaton) {
            Self::CoBuchi
        } else {
            Self::Any
        }
    }
}

/// Whether the priorities within each component are all even or all odd.
fn is_weak(automaton: &Automaton) -> bool {
    let components = automaton.components(|_| true);
    let mut accepts = vec![None; components.members.len()];
    automaton.transitions().iter().all(|t| {
        let [from, to] = [t.from, t.to].map(|q| components.of[q.index()] as usize);
        from != to || *accepts[from].get_or_insert(t.is_accepting()) == t.is_accepting()
    })
}
