//! The value of a term: an automaton that remembers what was found out about it.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use histdet_reference as reference;

use super::atom::Atom;
use super::outcome::Fault;
use super::tiny::Tiny;
use super::vocabulary::{Product, Relation, Unary};
use crate::crosscheck::bridge;
use crate::generate::shrink::on_states;
use crate::{Automaton, Result, State};

/// A quantifier can ask about millions of partners, and each only once.
const MOST_REMEMBERED: usize = 256;

/// Tells the values of one subject apart.
pub(super) type Id = u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    Atom(Atom),
    Relation(Relation, Id),
    /// By the address of the closure.
    Predicate(usize),
    DeterministicWithin(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Derivation {
    Delay(usize),
    From(State),
    Unary(Unary),
    Product(Product, Id),
    /// By the address of the closure.
    Construction(usize),
    /// A construction's result, over the letters of its argument.
    Matched,
    LeastDeterministic,
}

pub(super) trait Key: Copy + PartialEq {
    /// Whether a quantifier can make keys like this without end.
    fn is_one_of_many(self) -> bool;
}

impl Key for Question {
    fn is_one_of_many(self) -> bool {
        matches!(self, Self::Relation(..) | Self::DeterministicWithin(_))
    }
}

impl Key for Derivation {
    fn is_one_of_many(self) -> bool {
        matches!(self, Self::From(_) | Self::Product(..))
    }
}

/// Results by key, faults included.
#[derive(Debug)]
pub(super) struct Memory<K, T>(Mutex<Vec<(K, Result<T, Fault>)>>);

impl<K: Key, T: Clone> Memory<K, T> {
    pub fn recall(&self, key: K, find: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
        let entries = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = entries().iter().find(|entry| entry.0 == key) {
            return known.clone();
        }
        let found = find();
        let mut entries = entries();
        if entries.len() < MOST_REMEMBERED || !key.is_one_of_many() {
            entries.push((key, found.clone()));
        }
        found
    }

    pub fn keys(&self) -> Vec<K> {
        let entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        entries.iter().map(|entry| entry.0).collect()
    }
}

#[derive(Debug)]
pub(super) struct Value {
    pub id: Id,
    /// With unreachable states, so that a state keeps its number in a subautomaton.
    pub whole: Automaton,
    /// The reachable part, if that is less.
    part: Option<Automaton>,
    plain: OnceLock<Result<reference::Automaton>>,
    tiny: OnceLock<Option<Box<Tiny>>>,
    pub answers: Memory<Question, bool>,
    pub derived: Memory<Derivation, Arc<Value>>,
}

impl Value {
    pub fn new(id: Id, whole: Automaton) -> Self {
        let reached = reachable_states(&whole);
        let is_less = reached.len() < whole.state_count();
        Self {
            id,
            part: (is_less.then(|| on_states(&whole, &reached, whole.initial()))).flatten(),
            whole,
            plain: OnceLock::new(),
            tiny: OnceLock::new(),
            answers: Memory(Mutex::default()),
            derived: Memory(Mutex::default()),
        }
    }

    /// The reachable part, of which everything speaks.
    pub fn part(&self) -> &Automaton {
        self.part.as_ref().unwrap_or(&self.whole)
    }

    /// That part in the reference's types.
    pub fn plain(&self) -> Result<&reference::Automaton> {
        let plain = self.plain.get_or_init(|| bridge::to_reference(self.part()));
        plain.as_ref().map_err(Clone::clone)
    }

    pub fn tiny(&self) -> Option<&Tiny> {
        let tiny = self
            .tiny
            .get_or_init(|| Tiny::of(self.part()).map(Box::new));
        tiny.as_deref()
    }
}

/// In order.
pub(super) fn reachable_states(automaton: &Automaton) -> Vec<State> {
    let mut seen = vec![false; automaton.state_count()];
    seen[automaton.initial().index()] = true;
    let mut pending = vec![automaton.initial()];
    while let Some(state) = pending.pop() {
        let targets = automaton.outgoing(state).iter().map(|t| t.to);
        pending.extend(targets.filter(|q| !std::mem::replace(&mut seen[q.index()], true)));
    }
    pending.extend(automaton.states().filter(|q| seen[q.index()]));
    pending
}
