//! What a certificate holds, field by field as its text has it. No number here is known to be in
//! range.

use std::fmt;

use crate::{Automaton, Letter, Priority, State};

/// Names the automaton of a certificate, so that a mix-up is reported as one. No proof rests on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Subject {
    pub states: u32,
    pub letters: u32,
    pub transitions: u32,
    pub digest: Digest,
}

/// FNV-1a over the initial state and the transitions, each number as four little-endian bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Digest(pub u64);

impl Subject {
    pub fn of(automaton: &Automaton) -> Self {
        let transitions = automaton.transitions();
        let numbers = (transitions.iter()).flat_map(|t| [t.from.0, t.letter.0, t.priority, t.to.0]);
        let numbers = std::iter::once(automaton.initial().0).chain(numbers);
        let digest = (numbers.flat_map(u32::to_le_bytes))
            .fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
                (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
            });
        Self {
            states: automaton.state_count() as u32,
            letters: automaton.alphabet().size() as u32,
            transitions: transitions.len() as u32,
            digest: Digest(digest),
        }
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "states {}, letters {}, transitions {}, digest {}",
            self.states, self.letters, self.transitions, self.digest
        )
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    Resolver(Resolver),
    Determinisation(Box<Determinisation>),
    Adam(Strategy<AdamPosition>),
    Eve(Strategy<EvePosition>),
    /// Eve's strategy in the Joker game of a co-Büchi automaton, with her state on the right.
    Joker(Ranking),
    /// A deterministic twin, which serves only to show that the input is history-deterministic.
    DeterministicTwin(Box<Likeness>),
    ParityDeterminisation(Box<Likeness>),
    /// With a Joker strategy on the twin, unless that is deterministic.
    Minimisation(Box<Likeness>, Option<Ranking>),
}

impl Evidence {
    /// Its copy of the automaton that a command printed.
    pub fn output(&self) -> Option<&Table> {
        match self {
            Self::Determinisation(evidence) => Some(&evidence.output),
            Self::ParityDeterminisation(likeness) | Self::Minimisation(likeness, _) => {
                Some(&likeness.twin)
            }
            _ => None,
        }
    }
}

/// An automaton over the input's letters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    pub initial: State,
    /// The transitions of each state, by ascending letter.
    pub rows: Vec<Vec<Step>>,
}

/// A transition whose source is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub letter: Letter,
    pub priority: Priority,
    pub to: State,
}

impl Table {
    pub fn of(automaton: &Automaton) -> Self {
        let row = |q| automaton.outgoing(q).iter().map(Step::from).collect();
        Self {
            initial: automaton.initial(),
            rows: automaton.states().map(row).collect(),
        }
    }
}

impl From<&crate::Transition> for Step {
    fn from(t: &crate::Transition) -> Self {
        Self {
            letter: t.letter,
            priority: t.priority,
            to: t.to,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Resolver {
    pub table: Table,
    /// The input's state that each state stands for.
    pub origins: Vec<State>,
    pub covers_input: Ranking,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Determinisation {
    pub resolver: Resolver,
    pub output: Table,
    pub covers_resolver: Ranking,
    pub within_resolver: Ranking,
}

/// Shows that the input and a twin simulate each other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Likeness {
    pub twin: Table,
    pub covers_twin: Ranking<Measure>,
    pub within_twin: Ranking<Measure>,
}

/// Shows that Eve, in the right automaton, keeps up with Adam in the left one. A rank is a number,
/// or a whole measure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ranking<R = u32> {
    /// States of the left automaton.
    pub empty: Vec<EmptyState>,
    /// A row for each state of the right automaton.
    pub rows: Vec<Ranks<R>>,
}

/// States of the left automaton in ascending order, each with the rank of its pair.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ranks<R>(pub Vec<(State, R)>);

impl<R> Ranking<R> {
    /// `pairs` has a left state, one of so many right `states`, and their rank.
    pub fn of(
        empty: Vec<EmptyState>,
        states: usize,
        pairs: impl Iterator<Item = ((State, State), R)>,
    ) -> Self {
        let mut rows: Vec<_> = (0..states).map(|_| Ranks(Vec::new())).collect();
        for ((left, right), rank) in pairs {
            rows[right.index()].0.push((left, rank));
        }
        for row in &mut rows {
            row.0.sort_unstable_by_key(|pair| pair.0);
        }
        Self { empty, rows }
    }

    pub fn rank_of(&self, left: State, right: State) -> Option<&R> {
        let row = &self.rows.get(right.index())?.0;
        let found = row.binary_search_by_key(&left, |pair| pair.0);
        found.ok().map(|index| &row[index].1)
    }

    /// The left state, the right one, and their rank.
    pub fn pairs(&self) -> impl Iterator<Item = (State, State, &R)> {
        let rows = (0..).map(State).zip(&self.rows);
        rows.flat_map(|(right, row)| row.0.iter().map(move |(left, rank)| (*left, right, rank)))
    }
}

/// A state that accepts no word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct EmptyState {
    pub state: State,
    pub rejects: Measure,
}

/// A position's value in a progress measure, the most significant level first.
pub(crate) type Measure = Vec<Level>;

/// While plays stay at this `rank`, no priority of `token` is above `priority`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Level {
    pub rank: u32,
    pub token: u32,
    pub priority: Priority,
}

/// Where a token is; `None` in the rejecting sink.
pub(crate) type Token = Option<State>;

/// A strategy on the automaton without its `empty` states. Plays start at the first position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Strategy<P> {
    pub empty: Vec<EmptyState>,
    pub positions: Vec<P>,
}

/// The start of a round, in a strategy of Adam's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AdamPosition {
    pub eve: Token,
    pub adam: Vec<Token>,
    pub letter: Letter,
    /// No play from here has more Jokers.
    pub jokers: u32,
    pub eve_rejects: Measure,
    pub adam_accepts: Measure,
    /// One for each move of Eve's, in order.
    pub replies: Vec<Reply>,
}

/// Adam's tokens move, with these priorities, to where the `next` position has them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reply {
    pub joker: bool,
    pub priorities: Vec<Priority>,
    pub next: u32,
}

/// The start of a round, in Eve's strategy in the 2-token game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct EvePosition {
    pub eve: State,
    pub adam: [Token; 2],
    /// For each of Adam's tokens: that Eve accepts, or that token rejects.
    pub measures: [Measure; 2],
    /// By ascending letter.
    pub answers: Vec<Answer>,
}

/// Eve's move on one letter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Answer {
    pub step: Step,
    /// The next position, for each move of Adam's first token and then each of his second.
    pub next: Vec<Vec<u32>>,
}
