//! The random automata on which the reference can afford a claim.

use super::atom::Atom;
use super::language::Uses;
use super::vocabulary::{Measure, Unary, Word};

/// The size up to which arenas with three tokens, delays and Safra automata of those are cheap.
pub(super) const SMALL: usize = 4;
/// The same for Safra automata of products, and for going through all subautomata.
const VERY_SMALL: usize = 3;

/// The random automata on which a claim is both affordable and often not vacuous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Diet {
    /// Automata that by default have at most this many states.
    Single(usize),
    /// One automaton that holds two or three related ones.
    Related,
}

impl Diet {
    pub(super) const ANY: Self = Self::Single(usize::MAX);

    pub(super) fn of(uses: &Uses) -> Self {
        let affordable = |word: &Word| match word {
            Word::Product(_) => VERY_SMALL,
            Word::Property(Atom::Token(3..) | Atom::Lookahead(2..) | Atom::Explorable(2..))
            | Word::Delay
            | Word::Unary(Unary::Complement)
            | Word::Measure(Measure::LeastDeterministic) => SMALL,
            _ => usize::MAX,
        };
        let states = uses.words.iter().map(affordable);
        let parts = uses.subautomata.then_some(VERY_SMALL);
        Self::Single(states.chain(parts).min().unwrap_or(usize::MAX))
    }

    /// The most states by default. A union's are few, as a game is played from each pair.
    pub fn states(self) -> usize {
        match self {
            Self::Single(states) => states,
            Self::Related => 7,
        }
    }
}
