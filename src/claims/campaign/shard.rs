//! One part of a campaign.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// Every `N`th case of a campaign. It reads and prints as `I/N`.
///
/// `I` may run from 1 to `N` or from 0 to `N - 1`: `0/N` is another name for `N/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    /// From 1 to `of`.
    pub(super) number: u32,
    pub(super) of: u32,
}

impl Shard {
    /// All cases.
    pub const WHOLE: Self = Self { number: 1, of: 1 };

    /// Shard `number` of `of`.
    pub fn new(number: u32, of: u32) -> Result<Self> {
        if of == 0 || number > of {
            return Err(Error::Invalid(format!("there is no shard {number}/{of}")));
        }
        let number = if number == 0 { of } else { number };
        Ok(Self { number, of })
    }

    /// The number of the case at `place` in this shard.
    pub(super) fn case(self, place: u64) -> u64 {
        place * u64::from(self.of) + u64::from(self.number - 1)
    }

    pub(super) fn has(self, case: u64) -> bool {
        case % u64::from(self.of) == self.case(0)
    }

    /// How many of the first `cases` cases are in this shard.
    pub(super) fn share(self, cases: u64) -> u64 {
        cases.saturating_sub(self.case(0)).div_ceil(self.of.into())
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.of)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text
            .split_once('/')
            .map(|(number, of)| (number.parse(), of.parse()))
        {
            Some((Ok(number), Ok(of))) => Self::new(number, of),
            _ => Err(Error::Invalid("a shard is written I/N, such as 2/8".into())),
        }
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}
