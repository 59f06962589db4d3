//! Assembles an automaton from transitions in any order.

use std::sync::Arc;

use super::{Alphabet, Automaton, Letter, Priority, State, Transition};
use crate::{Error, Result};

/// Priorities stay far enough from the top of their type for games to shift and double them.
const MAX_PRIORITY: Priority = 1 << 24;

/// Collects the transitions of an [`Automaton`], in any order; repeats count once.
#[derive(Clone, Debug)]
pub struct Builder {
    alphabet: Arc<Alphabet>,
    states: usize,
    transitions: Vec<Transition>,
    state_names: Option<Arc<[Option<String>]>>,
}

impl Builder {
    /// Starts an automaton with `states` states and no transition.
    pub fn new(alphabet: impl Into<Arc<Alphabet>>, states: usize) -> Self {
        Self {
            alphabet: alphabet.into(),
            states,
            transitions: Vec::new(),
            state_names: None,
        }
    }

    /// Adds a state after the present ones.
    pub fn add_state(&mut self) -> State {
        self.states += 1;
        State((self.states - 1) as u32)
    }

    /// Adds the transition `from --letter:priority--> to`.
    #[inline]
    pub fn add(&mut self, from: State, letter: Letter, priority: Priority, to: State) {
        self.transitions.push(Transition {
            from,
            letter,
            to,
            priority,
        });
    }

    /// Names the states, in order. Those past the end of `names` go by their numbers.
    pub fn name_states(&mut self, names: impl IntoIterator<Item = Option<String>>) {
        self.state_names = Some(names.into_iter().collect());
    }

    /// The automaton, or an error if a state, letter or priority is out of range.
    pub fn build(self, initial: State) -> Result<Automaton> {
        if self.states.max(self.transitions.len()) > i32::MAX as usize {
            return Err(Error::Invalid("the automaton is too large".into()));
        }
        check_state(initial, self.states)?;
        for t in &self.transitions {
            check_state(t.from.max(t.to), self.states)?;
            if t.letter.index() >= self.alphabet.size() {
                return Err(Error::Invalid(format!("there is no letter {}", t.letter)));
            }
            if t.priority > MAX_PRIORITY {
                let message = format!("priority {} is above {MAX_PRIORITY}", t.priority);
                return Err(Error::Invalid(message));
            }
        }
        Ok(self.finish(initial))
    }

    /// [`Self::build`] for constructions whose ids are in range by design.
    pub(crate) fn finish(mut self, initial: State) -> Automaton {
        if !self.transitions.is_sorted_by(|s, t| order(s) < order(t)) {
            // Most sources list transitions state by state, and many short sorts beat a long one.
            if !self.transitions.is_sorted_by_key(|t| t.from) {
                self.transitions.sort_by_key(|t| t.from);
            }
            for outgoing in self.transitions.chunk_by_mut(|s, t| s.from == t.from) {
                outgoing.sort_unstable_by_key(order);
            }
            self.transitions.dedup();
        }
        let mut starts = vec![0; self.states + 1];
        for t in &self.transitions {
            starts[t.from.index() + 1] += 1;
        }
        for state in 0..self.states {
            starts[state + 1] += starts[state];
        }
        Automaton {
            alphabet: self.alphabet,
            initial,
            transitions: self.transitions,
            starts,
            name: None,
            state_names: self.state_names,
        }
    }
}

impl Extend<Transition> for Builder {
    fn extend<I: IntoIterator<Item = Transition>>(&mut self, transitions: I) {
        self.transitions.extend(transitions);
    }
}

impl Automaton {
    /// The same states, names and alphabet with other transitions.
    pub(crate) fn with_transitions(&self, transitions: Vec<Transition>) -> Self {
        let builder = Builder {
            alphabet: self.alphabet.clone(),
            states: self.state_count(),
            transitions,
            state_names: self.state_names.clone(),
        };
        builder.finish(self.initial).with_name(self.name.clone())
    }
}

/// The order of transitions as one number, which compares without a branch for each field.
#[inline]
fn order(t: &Transition) -> u128 {
    let fields = [t.from.0, t.letter.0, t.to.0, t.priority];
    (fields.into_iter()).fold(0, |key, field| key << u32::BITS | u128::from(field))
}

pub(super) fn check_state(state: State, states: usize) -> Result<()> {
    if state.index() >= states {
        return Err(Error::Invalid(format!("there is no state {state}")));
    }
    Ok(())
}
