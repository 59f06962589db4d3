//! How much a run has really checked.

use std::collections::BTreeMap;
use std::fmt;

/// How often each check of a [`Target`](super::Target) passed, and how often it met a limit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub(super) inputs: u64,
    pub(super) checks: BTreeMap<&'static str, Count>,
}

/// The outcomes of one check.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// How often it ran to its end and found nothing.
    pub passed: u64,
    /// How often it stopped at a limit. That is no pass.
    pub skipped: u64,
}

impl Tally {
    /// Each check that was started, by name.
    pub fn checks(&self) -> impl Iterator<Item = (&str, Count)> {
        self.checks.iter().map(|(&name, &count)| (name, count))
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} inputs", self.inputs)?;
        self.checks()
            .try_for_each(|(name, Count { passed, skipped })| {
                write!(
                    f,
                    "\n  {name}: {passed} passed, {skipped} skipped at a limit"
                )
            })
    }
}
