//! Changes to the marks of a Büchi automaton that keep what it can do.

use super::{Automaton, Cycles, Letter, State, Transition};

impl Automaton {
    /// Makes accepting each transition that lies on no rejecting cycle. The same runs accept.
    pub(crate) fn promoted(self) -> Self {
        let rejecting = self.on_cycle(|index| !self.transitions[index].is_accepting());
        self.with_marks(|index, _| !rejecting[index])
    }

    /// The Büchi automaton whose accepting transitions are those chosen, by number or by value.
    pub(crate) fn with_marks(mut self, accepting: impl Fn(usize, &Transition) -> bool) -> Self {
        for (index, t) in self.transitions.iter_mut().enumerate() {
            t.priority = Transition::REJECTING + u32::from(accepting(index, t));
        }
        self.without_twins()
    }

    /// Of the transitions with these ends and this letter, the accepting one if there is one.
    pub(crate) fn best_transition(
        &self,
        from: State,
        letter: Letter,
        to: State,
    ) -> Option<Transition> {
        self.successors(from, letter)
            .iter()
            .rfind(|t| t.to == to)
            .copied()
    }

    /// Of transitions that differ in their mark only, keeps the accepting one: no player of any
    /// game gains by the other.
    pub(crate) fn without_twins(mut self) -> Self {
        let before = self.transitions.len();
        self.transitions.dedup_by(|later, kept| {
            let twins = (later.from, later.letter, later.to) == (kept.from, kept.letter, kept.to);
            if twins {
                kept.priority = kept.priority.max(later.priority);
            }
            twins
        });
        if self.transitions.len() == before {
            return self;
        }
        let transitions = std::mem::take(&mut self.transitions);
        self.with_transitions(transitions)
    }
}
