//! Priorities, and the players whom they favour.

use std::fmt;

/// A priority. A run accepts if the highest that it sees infinitely often is even.
pub type Priority = usize;

/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Player {
    /// She resolves nondeterminism, and likes even priorities.
    Eve,
    /// He picks the letters, and likes odd priorities.
    Adam,
}

impl Player {
    /// The other player.
    pub fn opponent(self) -> Self {
        match self {
            Self::Eve => Self::Adam,
            Self::Adam => Self::Eve,
        }
    }

    /// Who wins a play in which `priority` is the highest seen infinitely often.
    pub fn favoured_by(priority: Priority) -> Self {
        if priority.is_multiple_of(2) {
            Self::Eve
        } else {
            Self::Adam
        }
    }
}

impl fmt::Display for Player {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
