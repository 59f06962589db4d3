//! Counts the work on formulas, so that an exponential one is refused early.

use crate::{LimitError, Limits, Resource};

/// How many steps pass between two looks at the clock.
const STRIDE: u64 = 1 << 16;

/// The steps spent against [`Limits::formula_steps`]. A step is about four bytes kept, or a few
/// nanoseconds.
pub(crate) struct Budget {
    pub limits: Limits,
    spent: u64,
    next_check: u64,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            spent: 0,
            next_check: 0,
        }
    }

    /// Records steps, and leaves any refusal to the next [`Self::spend`].
    #[inline]
    pub fn owe(&mut self, steps: usize) {
        self.spent += steps as u64;
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), LimitError> {
        self.owe(steps);
        if self.spent < self.next_check {
            return Ok(());
        }
        self.check()
    }

    #[cold]
    fn check(&mut self) -> Result<(), LimitError> {
        self.limits.check(Resource::FormulaSteps, self.spent)?;
        self.limits.check_time()?;
        self.next_check = (self.spent + STRIDE).min(self.limits.formula_steps);
        Ok(())
    }
}
