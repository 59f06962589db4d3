//! The names of the ways to decide inclusion.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// A way to decide whether the left language is within the right one. Each explores only what the
/// left automaton reaches. Forced on a right automaton that it does not suit, a method may answer
/// [`Undecided`](super::Inclusion::Undecided), but never wrongly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The product with a right automaton that is deterministic.
    Product,
    /// The least sets of right states that a word can reach. It suits safety automata.
    Subsets,
    /// The breakpoint construction, on the fly. It suits weak and co-Büchi automata.
    Breakpoints,
    /// Safra's trees, on the fly. They suit every automaton.
    Safra,
    /// Antichains of prefixes and of loops. They suit every automaton.
    Antichains,
    /// The right automaton simulates the left one, or Adam's win yields a word. It proves every
    /// inclusion in a history-deterministic automaton, and refutes the others if that is Büchi.
    Simulation,
}

impl Method {
    /// Every method.
    pub const ALL: &'static [Self] = &[
        Self::Product,
        Self::Subsets,
        Self::Breakpoints,
        Self::Safra,
        Self::Antichains,
        Self::Simulation,
    ];

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Product => "product",
            Self::Subsets => "subsets",
            Self::Breakpoints => "breakpoints",
            Self::Safra => "safra",
            Self::Antichains => "antichains",
            Self::Simulation => "simulation",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().find(|method| method.name() == name);
        known.copied().ok_or_else(|| {
            let names = itertools::join(Self::ALL, ", ");
            Error::Invalid(format!("no method is called {name:?}; there are {names}"))
        })
    }
}
