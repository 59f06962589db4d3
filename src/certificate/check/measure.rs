//! Progress measures for parity conditions.
//!
//! A round, in which each token sees one priority, *descends* from one measure to another if both
//! have a first level, and either
//!
//! - the rank of that level falls; or
//! - the level stays, what it says is wanted, and its token sees its priority; or
//! - the level stays, what it says is wanted, its token sees less, and the rest descends.
//!
//! If all rounds of a play descend, then for some wanted pair of a token and a priority, that
//! priority is the highest that the token sees infinitely often.

use std::cmp::Ordering;

use crate::Priority;
use crate::certificate::evidence::Level;

/// Which tokens a measure may speak of, and with which outcome. Eve's token is 0.
#[derive(Clone, Copy)]
pub(in crate::certificate) enum Goal {
    /// Token 0 rejects.
    Rejects,
    /// Another token accepts.
    AdamAccepts,
    /// Token 0 accepts, or another rejects.
    EveKeepsUp,
}

impl Goal {
    pub fn wants(self, token: u32, priority: Priority) -> bool {
        let (is_eves, accepts) = (token == 0, priority.is_multiple_of(2));
        match self {
            Self::Rejects => is_eves && !accepts,
            Self::AdamAccepts => !is_eves && accepts,
            Self::EveKeepsUp => is_eves == accepts,
        }
    }

    /// Whether a round with these `priorities`, one for each token, descends.
    pub fn descends(self, from: &[Level], priorities: &[Priority], to: &[Level]) -> bool {
        for (level, next) in from.iter().zip(to) {
            if next.rank < level.rank {
                return true;
            }
            if next != level || !self.wants(level.token, level.priority) {
                return false;
            }
            match (priorities.get(level.token as usize)).map(|seen| seen.cmp(&level.priority)) {
                Some(Ordering::Equal) => return true,
                Some(Ordering::Less) => {}
                Some(Ordering::Greater) | None => return false,
            }
        }
        false
    }
}
