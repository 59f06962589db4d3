//! Steers a random search towards a hypothesis that fresh automata seldom meet.
//!
//! Cases come in generations, and the first few of each are its scouts. A case may be an edit of a
//! scout of an earlier generation that met the hypothesis. Every shard runs all scouts, and counts
//! only its own, so each case is the same on any number of shards and of cores.

use std::collections::VecDeque;
use std::ops::Range;

use super::tally::Case;
use crate::generate::Choices;

/// Generation `g` starts at case `g²` times this, so scouts are a small part of a long run.
const FIRST_GENERATION: u64 = 16;
const SCOUTS: u64 = 64;
const REMEMBERED: usize = 256;

/// The generation of `case`.
pub(super) fn generation(case: u64) -> Range<u64> {
    let number = (case / FIRST_GENERATION).isqrt();
    let start = |g: u64| (g * g).saturating_mul(FIRST_GENERATION);
    start(number)..start(number + 1)
}

/// The scouts of that generation.
pub(super) fn scouts(case: u64) -> Range<u64> {
    let Range { start, end } = generation(case);
    start..end.min(start.saturating_add(SCOUTS))
}

/// What the scouts found for one claim.
#[derive(Clone, Debug, Default)]
pub(super) struct Steering {
    /// The latest that met the hypothesis.
    met: VecDeque<Case>,
    /// Of those that were drawn afresh, how many missed it and how many met it.
    fresh: [u64; 2],
}

impl Steering {
    pub fn record(&mut self, case: &Case, is_fresh: bool, met: bool) {
        self.fresh[usize::from(met)] += u64::from(is_fresh);
        self.met.extend(met.then(|| case.clone()));
    }

    pub fn append(&mut self, later: Self) {
        self.fresh = [0, 1].map(|met| self.fresh[met] + later.fresh[met]);
        self.met.extend(later.met);
        self.met.drain(..self.met.len().saturating_sub(REMEMBERED));
    }

    /// Whether most fresh automata miss the hypothesis, and there is something to edit.
    pub fn is_needed(&self) -> bool {
        !self.met.is_empty() && self.fresh[0] > self.fresh[1]
    }

    /// The case to edit. Half the time there is none, lest the search keep to one corner.
    pub fn parent(&self, choices: &mut dyn Choices) -> Option<&Case> {
        self.met.get(choices.below(2 * self.met.len()))
    }
}
