//! Measures turns.

use crate::{Limits, Resource, Result};

/// Counts a rival's work in steps of a few nanoseconds, so that turns do not depend on the clock.
#[derive(Default)]
pub(super) struct Meter {
    /// The work at which this turn ends, earlier turns included.
    pub allowed: u64,
    /// The largest size that was checked.
    pub held: usize,
    spent: u64,
    clock_due: u64,
}

impl Meter {
    /// The steps that a look-up in a hash table counts for.
    pub const LOOKUP: usize = 6;
    const BETWEEN_CLOCKS: u64 = 1 << 16;

    #[inline]
    pub fn spend(&mut self, steps: usize) {
        self.spent += steps as u64;
    }

    /// Whether the turn goes on, for a rival that holds as much as `size` game edges.
    #[inline]
    pub fn goes_on(&mut self, size: usize, limits: &Limits) -> Result<bool> {
        self.check(size, limits)?;
        Ok(self.spent < self.allowed)
    }

    /// Checks the limits alone, where the work cannot pause.
    #[inline]
    pub fn check(&mut self, size: usize, limits: &Limits) -> Result<()> {
        self.held = self.held.max(size);
        if self.spent >= self.clock_due {
            self.clock_due = self.spent + Self::BETWEEN_CLOCKS;
            limits.check_time()?;
        }
        Ok(limits.check(Resource::GameSize, size as u64)?)
    }
}
