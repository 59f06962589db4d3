//! Classes of automata, by their priorities.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::Choices;
use crate::{Automaton, Error, Priority, Result};

const MAX_PRIORITY: Priority = 15;

/// The automata whose priorities lie in one interval.
///
/// It reads and prints as `buchi`, `cobuchi` or `parity:LOW-HIGH`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    low: Priority,
    high: Priority,
}

impl Class {
    /// The priorities 1 and 2.
    pub const BUCHI: Self = Self { low: 1, high: 2 };
    /// The priorities 0 and 1.
    pub const COBUCHI: Self = Self { low: 0, high: 1 };

    pub(crate) const ONE_TO_THREE: Self = Self { low: 1, high: 3 };
    /// The classes with two or three priorities.
    pub(crate) const COMMON: [Self; 4] = [
        Self::BUCHI,
        Self::COBUCHI,
        Self::ONE_TO_THREE,
        Self { low: 0, high: 2 },
    ];

    /// The priorities from `low` to `high`, at most 15. The highest that recurs must be even.
    pub fn parity(low: Priority, high: Priority) -> Result<Self> {
        if low > high || high > MAX_PRIORITY {
            let message = format!("priorities must satisfy LOW <= HIGH <= {MAX_PRIORITY}");
            return Err(Error::Invalid(message));
        }
        Ok(Self { low, high })
    }

    /// The priorities.
    pub fn priorities(self) -> RangeInclusive<Priority> {
        self.low..=self.high
    }

    /// Whether `automaton` has no other priority.
    pub fn contains(self, automaton: &Automaton) -> bool {
        (automaton.transitions().iter()).all(|t| self.priorities().contains(&t.priority))
    }

    pub(super) fn nearest(self, priority: Priority) -> Priority {
        priority.clamp(self.low, self.high)
    }

    pub(super) fn any(self, choices: &mut dyn Choices) -> Priority {
        choices.within(self.low as usize..=self.high as usize) as Priority
    }

    /// A priority that passes `test`, if one does.
    pub(super) fn such_that(
        self,
        choices: &mut dyn Choices,
        test: impl Fn(Priority) -> bool,
    ) -> Option<Priority> {
        let passing: Vec<_> = self.priorities().filter(|&p| test(p)).collect();
        choices.pick(&passing)
    }

    /// A priority of the given parity, if the class has one.
    pub(super) fn of_parity(self, parity: Priority, choices: &mut dyn Choices) -> Priority {
        let found = self.such_that(choices, |p| p % 2 == parity);
        found.unwrap_or(self.low)
    }

    /// A priority that makes no more runs accept than `priority`, and if possible fewer.
    pub(super) fn worse(self, priority: Priority, choices: &mut dyn Choices) -> Priority {
        let merit = |p: Priority| i64::from(p) * if p.is_multiple_of(2) { 1 } else { -1 };
        let found = self.such_that(choices, |p| merit(p) < merit(priority));
        found.unwrap_or(priority)
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::BUCHI => f.write_str("buchi"),
            Self::COBUCHI => f.write_str("cobuchi"),
            Self { low, high } => write!(f, "parity:{low}-{high}"),
        }
    }
}

impl FromStr for Class {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let interval = || {
            let (low, high) = text.strip_prefix("parity:")?.split_once('-')?;
            Some((low.parse().ok()?, high.parse().ok()?))
        };
        match (text, interval()) {
            ("buchi", _) => Ok(Self::BUCHI),
            ("cobuchi", _) => Ok(Self::COBUCHI),
            (_, Some((low, high))) => Self::parity(low, high),
            _ => Err(Error::Invalid(format!(
                "there is no class {text:?}; choose from buchi, cobuchi, parity:LOW-HIGH"
            ))),
        }
    }
}
