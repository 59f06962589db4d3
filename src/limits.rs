//! Bounds on size and time, so that a hopeless input is refused instead of exhausting the machine.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Bounds on size and time. Passing one is an error, never a verdict.
///
/// ```
/// let mut limits = histdet::Limits::default();
/// limits.states = 100;
/// let refusal = limits.check(histdet::Resource::States, 101).unwrap_err();
/// assert_eq!((refusal.size, refusal.limit), (101, 100));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// States of one automaton, read or built.
    pub states: u64,
    /// Letters of one alphabet.
    pub letters: u64,
    /// Transitions of one automaton, counted letter by letter.
    pub transitions: u64,
    /// Depth of brackets and negations in a formula.
    pub nesting: u64,
    /// Edges of one game arena or product that are held in memory.
    pub game_size: u64,
    /// Bytes of one automaton's text, once it is unpacked.
    pub input_bytes: u64,
    /// Steps of work to turn one automaton's labels into letters, or its acceptance condition into
    /// priorities. A step keeps about four bytes.
    pub formula_steps: u64,
    clock: Option<(Instant, Duration)>,
    stop: Option<Arc<AtomicBool>>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            states: 10_000_000,
            letters: 1_000_000,
            transitions: 40_000_000,
            nesting: 10_000,
            game_size: 40_000_000,
            input_bytes: 256 << 20,
            formula_steps: 150_000_000,
            clock: None,
            stop: None,
        }
    }
}

/// Ids are 32 bits wide, and a few values at the top serve as markers.
const ID_LIMIT: u64 = (1 << 31) - 1;

impl Limits {
    /// These limits, with a clock that starts now and runs out after `timeout`.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.clock = Some((Instant::now(), timeout));
        self
    }

    /// These limits, with a flag by which another thread can end the work. Once it is set, time has
    /// run out.
    ///
    /// ```
    /// use std::sync::{Arc, atomic::AtomicBool, atomic::Ordering};
    ///
    /// let stop = Arc::new(AtomicBool::new(false));
    /// let limits = histdet::Limits::default().with_stop(stop.clone());
    /// assert!(limits.check_time().is_ok());
    /// stop.store(true, Ordering::Relaxed);
    /// assert_eq!(limits.check_time().unwrap_err().resource, histdet::Resource::Time);
    /// ```
    #[must_use]
    pub fn with_stop(mut self, stop: Arc<AtomicBool>) -> Self {
        self.stop = Some(stop);
        self
    }

    /// Refuses a `size` above the limit on `resource`. Time is in milliseconds.
    #[inline]
    pub fn check(&self, resource: Resource, size: u64) -> Result<(), LimitError> {
        let limit = match resource {
            Resource::States => self.states.min(ID_LIMIT),
            Resource::Letters => self.letters.min(ID_LIMIT),
            Resource::Transitions => self.transitions.min(ID_LIMIT),
            Resource::Nesting => self.nesting,
            Resource::GameSize => self.game_size.min(ID_LIMIT),
            Resource::InputBytes => self.input_bytes.min(ID_LIMIT),
            Resource::FormulaSteps => self.formula_steps.min(2 * ID_LIMIT),
            Resource::Time => self.clock.map_or(u64::MAX, |(_, timeout)| millis(timeout)),
        };
        if size > limit {
            return Err(LimitError::new(resource, size, limit));
        }
        Ok(())
    }

    /// For loops that build a game or a product: checks its `size`, and now and then the clock.
    #[inline]
    pub(crate) fn check_game(&self, step: usize, size: usize) -> Result<(), LimitError> {
        if step.is_multiple_of(256) {
            self.check_time()?;
        }
        self.check(Resource::GameSize, size as u64)
    }

    /// When the clock started, and how long it runs.
    pub(crate) fn clock(&self) -> Option<(Instant, Duration)> {
        self.clock
    }

    /// Refuses to go on once the clock has run out, or the flag to stop is set.
    pub fn check_time(&self) -> Result<(), LimitError> {
        if (self.stop.as_ref()).is_some_and(|stop| stop.load(Ordering::Relaxed)) {
            return Err(LimitError::timeout(Duration::ZERO, Duration::ZERO));
        }
        match self.clock {
            Some((start, _)) => self.check(Resource::Time, millis(start.elapsed())),
            None => Ok(()),
        }
    }
}

fn millis(duration: Duration) -> u64 {
    u64::try_from(duration.as_millis()).unwrap_or(u64::MAX)
}

/// What a limit bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// See [`Limits::states`].
    States,
    /// See [`Limits::letters`].
    Letters,
    /// See [`Limits::transitions`].
    Transitions,
    /// See [`Limits::nesting`].
    Nesting,
    /// See [`Limits::game_size`].
    GameSize,
    /// See [`Limits::input_bytes`].
    InputBytes,
    /// See [`Limits::formula_steps`].
    FormulaSteps,
    /// See [`Limits::with_timeout`].
    Time,
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::States => "states",
            Self::Letters => "letters",
            Self::Transitions => "transitions",
            Self::Nesting => "levels of nesting",
            Self::GameSize => "game edges",
            Self::InputBytes => "bytes of text",
            Self::FormulaSteps => "steps of work on formulas",
            Self::Time => "milliseconds",
        })
    }
}

/// A limit was reached.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("limit reached: needs at least {size} {resource}, and the limit is {limit}")]
#[non_exhaustive]
pub struct LimitError {
    /// What ran out.
    pub resource: Resource,
    /// How much was asked for, or had been used when the work stopped.
    pub size: u64,
    /// How much is allowed.
    pub limit: u64,
}

impl LimitError {
    pub(crate) fn timeout(elapsed: Duration, allowed: Duration) -> Self {
        // A millisecond that has begun counts.
        Self::new(
            Resource::Time,
            millis(elapsed).saturating_add(1),
            millis(allowed),
        )
    }

    pub(crate) fn new(resource: Resource, size: u64, limit: u64) -> Self {
        Self {
            resource,
            size,
            limit,
        }
    }
}
