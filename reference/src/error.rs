//! The ways in which a question gets no answer: it is ill-formed, too large or too slow.

use std::time::{Duration, Instant};

/// A result whose error is [`Error`] unless stated.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer. An error is never a verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A step outgrew its [`Budget`].
    #[error("{what} needs a size of at least {size}, over the limit of {limit}")]
    Limit {
        /// The step that was given up.
        what: &'static str,
        /// The size that it had reached, or was about to reach.
        size: usize,
        /// The size that it was allowed.
        limit: usize,
    },
    /// The clock of the [`Budget`] ran out.
    #[error("no answer after {elapsed:?}, with {allowed:?} allowed")]
    Timeout {
        /// The time since the clock started.
        elapsed: Duration,
        /// The time that was allowed.
        allowed: Duration,
    },
    /// The arguments do not form a question.
    #[error("{0}")]
    Invalid(String),
}

/// Fails with [`Error::Invalid`] unless `condition` holds.
pub(crate) fn require(condition: bool, message: impl FnOnce() -> String) -> Result<()> {
    if condition {
        Ok(())
    } else {
        Err(Error::Invalid(message()))
    }
}

/// The size allowed to each step of a computation.
///
/// The size of an arena, a product or an automaton is its number of edges; an edge counts several
/// times where vertices are wide (many tokens, large sets of states). A search that stores little
/// may take 64 elementary steps for each unit. The default is two million.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Budget {
    size: usize,
    clock: Option<(Instant, Duration)>,
}

impl Budget {
    /// A budget of `size`.
    pub const fn new(size: usize) -> Self {
        Self { size, clock: None }
    }

    /// This budget, with all steps together to end no later than `allowed` after `start`.
    #[must_use]
    pub const fn with_clock(mut self, start: Instant, allowed: Duration) -> Self {
        self.clock = Some((start, allowed));
        self
    }

    /// The size allowed.
    pub const fn size(self) -> usize {
        self.size
    }

    /// A meter for the edges of one graph.
    pub(crate) fn meter(self, what: &'static str) -> Meter {
        Meter {
            what,
            size: 0,
            limit: self.size,
            weight: 1,
            clock: self.clock,
            charges: 0,
        }
    }

    /// A meter for the elementary steps of one search.
    pub(crate) fn steps(self, what: &'static str) -> Meter {
        let size = self.size.saturating_mul(64);
        Self { size, ..self }.meter(what)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(2_000_000)
    }
}

/// What one step has spent of its budget.
#[derive(Clone, Debug)]
pub(crate) struct Meter {
    what: &'static str,
    size: usize,
    limit: usize,
    weight: usize,
    clock: Option<(Instant, Duration)>,
    charges: u8,
}

impl Meter {
    /// Charges more for vertices that hold `words` machine words, so that size bounds memory.
    pub(crate) fn wide(mut self, words: usize) -> Self {
        self.weight = 1 + words / 8;
        self
    }

    pub(crate) fn spend(&mut self, units: usize) -> Result<()> {
        self.size = self.size.saturating_add(units.saturating_mul(self.weight));
        if self.size > self.limit {
            return Err(Error::Limit {
                what: self.what,
                size: self.size,
                limit: self.limit,
            });
        }
        // Reading the clock costs more than most charges, so it is read once in 256.
        let due = self.charges == 0;
        self.charges = self.charges.wrapping_add(1);
        match self.clock {
            Some((start, allowed)) if due && start.elapsed() > allowed => {
                let elapsed = start.elapsed();
                Err(Error::Timeout { elapsed, allowed })
            }
            _ => Ok(()),
        }
    }
}
