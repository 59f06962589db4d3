//! Named families of automata that scale, and whose verdicts are known by construction.

use std::fmt;
use std::str::FromStr;

use super::by_name;
use super::draft::Draft;
use crate::{Automaton, Error, Limits, Priority, Resource, Result, Transition};

const REJECTING: Priority = Transition::REJECTING;
const ACCEPTING: Priority = Transition::ACCEPTING;

/// A family with one automaton for each size `n` from 1 on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Büchi, `3n + 1` states. Separators alternate with `n` values, and infinitely often a value
    /// comes twice in a row. History-deterministic; from `n = 2` on it needs memory.
    Doubles,
    /// Co-Büchi, `2n + 1` states: Kuperberg and Skrzypczak's history-deterministic automata,
    /// whose deterministic equivalents are exponentially larger.
    KuperbergSkrzypczak,
    /// Büchi, `7n` states: `Doubles` at 2, with a counter modulo `n`. History-deterministic and in
    /// need of memory, with a number of coreachable pairs that is linear in `n`.
    Sparse,
    /// Büchi, `n` states on a ring, of which one can accept. History-deterministic, with every
    /// pair of states coreachable.
    Dense,
    /// Büchi, `2n + 1` states. Accepts every word by guessing letters `n` steps ahead:
    /// semantically deterministic, and not history-deterministic.
    Guess,
    /// Büchi, `n + 1` states. Guesses when a word becomes periodic. Not history-deterministic,
    /// though Eve wins the 1-token game.
    Eventually,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Doubles,
        Self::KuperbergSkrzypczak,
        Self::Sparse,
        Self::Dense,
        Self::Guess,
        Self::Eventually,
    ];

    /// The member of size `n`.
    pub fn member(self, n: usize, limits: &Limits) -> Result<Automaton> {
        if n == 0 {
            return Err(Error::Invalid("a family's sizes start at 1".into()));
        }
        let size = n as u128;
        let (states, transitions, make): (_, _, fn(usize) -> Draft) = match self {
            Self::Doubles => (3 * size + 1, size.saturating_mul(2 * size + 2), doubles),
            Self::KuperbergSkrzypczak => (2 * size + 1, 16 * size, kuperberg_skrzypczak),
            Self::Sparse => (7 * size, 12 * size + 7, sparse),
            Self::Dense => (size, 3 * size, dense),
            Self::Guess => (2 * size + 1, 4 * size + 4, guess),
            Self::Eventually => (size + 1, 2 * size + 2, eventually),
        };
        let narrow = |size: u128| u64::try_from(size).unwrap_or(u64::MAX);
        limits.check(Resource::States, narrow(states))?;
        limits.check(Resource::Transitions, narrow(transitions))?;
        Ok(make(n).build().with_name(Some(format!("{self}({n})"))))
    }
}

/// State 0 has forgotten the last value and must bet on the next. Only a bet on the last value
/// is safe, so a resolver has to remember it.
pub(super) fn doubles(values: usize) -> Draft {
    let separator = values;
    let mut draft = Draft::new(3 * values + 1, values + 1);
    let seen = |value: usize| 3 * value + 2;
    for value in 0..values {
        let (bet, expect) = (seen(value) - 1, seen(value) + 1);
        draft.add(0, separator, REJECTING, bet);
        draft.add(seen(value), separator, REJECTING, expect);
        for next in 0..values {
            if next == value {
                draft.add(bet, next, REJECTING, seen(value));
                draft.add(expect, next, ACCEPTING, 0);
            } else {
                draft.add(bet, next, REJECTING, 0);
                draft.add(expect, next, REJECTING, seen(next));
            }
        }
    }
    draft
}

/// Letters permute `2n` tracks or cut the first. A word is accepted if some track is cut only
/// finitely often, and state 0 picks a new track after a cut.
pub(super) fn kuperberg_skrzypczak(n: usize) -> Draft {
    let tracks = 2 * n;
    let mut draft = Draft::new(tracks + 1, 4);
    for track in 1..=tracks {
        let cut = if track == 1 { 0 } else { track };
        let rotated = track % tracks + 1;
        let swapped = if track <= 2 { 3 - track } else { track };
        for (letter, to) in [cut, rotated, swapped, track].into_iter().enumerate() {
            draft.add(track, letter, 0, to);
            draft.add(0, letter, 1, track);
        }
    }
    draft
}

fn sparse(n: usize) -> Draft {
    let base = doubles(2);
    let mut draft = Draft::new(base.states() * n, base.letters + 1);
    // A letter that only count 0 allows keeps the copies apart.
    for state in 0..base.states() {
        draft.add(state, base.letters, REJECTING, state);
    }
    for (count, from) in itertools::iproduct!(0..n, 0..base.states()) {
        for edge in &base.rows[from] {
            let next = (count + usize::from(edge.letter == 0)) % n;
            let (from, to) = (count * base.states() + from, next * base.states() + edge.to);
            draft.add(from, edge.letter, edge.priority, to);
        }
    }
    draft
}

/// Infinitely many of letter 1: Eve goes round to state 0 and stays there.
fn dense(n: usize) -> Draft {
    let mut draft = Draft::new(n, 2);
    for state in 0..n {
        let next = (state + 1) % n;
        draft.add(state, 0, REJECTING, state);
        draft.add(state, 0, REJECTING, next);
        match state {
            0 => draft.add(0, 1, ACCEPTING, 0),
            _ => draft.add(state, 1, REJECTING, next),
        }
    }
    draft
}

fn guess(n: usize) -> Draft {
    let mut draft = Draft::new(2 * n + 1, 2);
    for (bet, letter) in itertools::iproduct!(0..2, 0..2) {
        let (first, last) = (bet * n + 1, bet * n + n);
        draft.add(0, letter, REJECTING, first);
        for state in first..last {
            draft.add(state, letter, REJECTING, state + 1);
        }
        let priority = if letter == bet { ACCEPTING } else { REJECTING };
        draft.add(last, letter, priority, 0);
    }
    draft
}

/// From some point on, letter 1 comes at every `n`th step and at no other.
fn eventually(n: usize) -> Draft {
    let mut draft = Draft::new(n + 1, 2);
    draft.add(0, 0, REJECTING, 0);
    draft.add(0, 1, REJECTING, 0);
    for state in 1..=n {
        let (letter, next) = (usize::from(state == n), state % n + 1);
        draft.add(0, letter, REJECTING, next);
        draft.add(state, letter, ACCEPTING, next);
    }
    draft
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Doubles => "doubles",
            Self::KuperbergSkrzypczak => "kuperberg-skrzypczak",
            Self::Sparse => "sparse",
            Self::Dense => "dense",
            Self::Guess => "guess",
            Self::Eventually => "eventually",
        })
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(Self::ALL, "family", name)
    }
}
