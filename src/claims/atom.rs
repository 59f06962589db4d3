//! The properties of one automaton that claims are built from.

use std::fmt;

/// A property of an automaton's reachable part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Atom {
    /// Eve wins the history-determinism game, with a Safra automaton judging the word.
    Hd,
    /// Every transition is language-preserving.
    Sd,
    /// No state has two transitions on one letter.
    Deterministic,
    /// Some deterministic subautomaton has the same language.
    Prunable,
    /// Every word is accepted.
    Universal,
    /// No word is accepted.
    Empty,
    /// Eve wins the Joker game.
    Joker,
    /// Eve wins the game against this many tokens.
    Token(usize),
    /// Eve wins the game in which Adam looks this many letters ahead.
    Lookahead(usize),
    /// Eve can move this many tokens so that one accepts each word of the language.
    Explorable(usize),
    /// Every state has a transition on every letter.
    Complete,
    /// No word has two accepting runs.
    Unambiguous,
    /// The transitions within a strongly connected component all have one parity.
    Weak,
    /// Every priority is 1 or 2.
    Buchi,
    /// Every priority is 0 or 1.
    CoBuchi,
    /// Some deterministic Büchi automaton has the language.
    BuchiLanguage,
    /// Some deterministic co-Büchi automaton has the language.
    CoBuchiLanguage,
    /// Of a co-Büchi automaton: every safe transition lies on a safe cycle.
    Normal,
    /// Of a co-Büchi automaton: no state has two safe transitions on one letter.
    SafeDeterministic,
    /// Of a co-Büchi automaton: no two states agree in both language and safe language.
    SafeMinimal,
    /// Of a co-Büchi automaton: equivalent states with nested safe languages share a safe
    /// component.
    SafeCentralised,
}

impl Atom {
    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Hd => "hd",
            Self::Sd => "sd",
            Self::Deterministic => "deterministic",
            Self::Prunable => "prunable",
            Self::Universal => "universal",
            Self::Empty => "empty",
            Self::Joker => "joker",
            Self::Token(_) => "token",
            Self::Lookahead(_) => "lookahead",
            Self::Explorable(_) => "explorable",
            Self::Complete => "complete",
            Self::Unambiguous => "unambiguous",
            Self::Weak => "weak",
            Self::Buchi => "buchi",
            Self::CoBuchi => "cobuchi",
            Self::BuchiLanguage => "buchi_language",
            Self::CoBuchiLanguage => "cobuchi_language",
            Self::Normal => "normal",
            Self::SafeDeterministic => "safe_deterministic",
            Self::SafeMinimal => "safe_minimal",
            Self::SafeCentralised => "safe_centralised",
        }
    }

    /// Its number of tokens or of letters ahead, if it has one.
    pub(super) fn count(self) -> Option<usize> {
        match self {
            Self::Token(k) | Self::Lookahead(k) | Self::Explorable(k) => Some(k),
            _ => None,
        }
    }

    pub(super) fn with_count(mut self, count: usize) -> Self {
        if let Self::Token(k) | Self::Lookahead(k) | Self::Explorable(k) = &mut self {
            *k = count;
        }
        self
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        self.count().map_or(Ok(()), |k| write!(f, "({k})"))
    }
}
