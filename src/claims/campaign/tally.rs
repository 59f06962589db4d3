//! What some consecutive cases showed of one claim.

use std::collections::BTreeMap;

use crate::Automaton;
use crate::claims::Flaw;

/// One automaton or a pair, and where it came from.
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub number: u64,
    /// The place of its universe among those of its source.
    pub universe: usize,
    pub automata: Vec<Automaton>,
}

/// The first counterexample, as it was generated.
#[derive(Clone, Debug)]
pub(super) struct Failure {
    pub case: Case,
    pub flaw: Flaw,
    pub reason: String,
}

/// The counts go up to the first failure.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub tested: u64,
    pub skipped: u64,
    /// The cases that met the hypothesis, by the states of `A`.
    pub met: BTreeMap<usize, u64>,
    pub failure: Option<Failure>,
}

impl Tally {
    pub fn non_vacuous(&self) -> u64 {
        self.met.values().sum()
    }

    pub fn append(&mut self, later: Self) {
        if self.failure.is_none() {
            self.tested += later.tested;
            self.skipped += later.skipped;
            for (states, count) in later.met {
                *self.met.entry(states).or_default() += count;
            }
            self.failure = later.failure;
        }
    }
}
