//! What a quantifier ranges over.

use std::sync::Arc;

use histdet_reference::pruning;

use super::engine::Semantics;
use super::value::{Value, reachable_states};
use crate::crosscheck::bridge;
use crate::{Result, State};

/// The value of a variable.
#[derive(Clone)]
pub(super) enum Bound {
    Number(i128),
    /// A state of that automaton.
    State(State, Arc<Value>),
    /// A subautomaton of the second.
    Part(Arc<Value>, Arc<Value>),
}

/// The domain of a quantifier, on one case.
pub(super) enum Range {
    Numbers(i128, i128),
    States(Arc<Value>),
    Parts(Arc<Value>),
}

impl Range {
    pub fn instances<'r>(
        &'r self,
        semantics: &'r Semantics<'r>,
    ) -> Result<Box<dyn Iterator<Item = Bound> + 'r>> {
        Ok(match self {
            Self::Numbers(first, last) => Box::new((*first..=*last).map(Bound::Number)),
            Self::States(value) => {
                let states = reachable_states(&value.whole).into_iter();
                Box::new(states.map(|state| Bound::State(state, value.clone())))
            }
            Self::Parts(value) => {
                let parts = pruning::subautomata(&bridge::to_reference(&value.whole)?);
                Box::new(parts.map(|part| {
                    let part = bridge::from_reference(&part, value.whole.alphabet());
                    Bound::Part(semantics.value(part), value.clone())
                }))
            }
        })
    }
}
