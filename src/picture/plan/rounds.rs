//! A strategy with the actions of each round joined into one step, as a reader follows it.

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::setting::token_move;
use crate::game::Action;
use crate::{Lasso, Letter, Player, State, Transition};

/// Past this many rounds a plan keeps only one for each further position.
const MOST_ROUNDS: usize = 1_000_000;

/// The plays that a strategy allows. They start at the first position, and the nearest come first.
///
/// It has the abbreviations of a [`Strategy`](crate::game::Strategy), in the HD game too, and
/// one more: Adam stops as soon as he has a [word](Position::word).
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub winner: Player,
    pub positions: Vec<Position>,
}

/// The start of a round, or the end of a play.
#[derive(Clone, Debug)]
pub(crate) struct Position<K = usize> {
    pub eve: Option<State>,
    pub adam: Vec<Option<State>>,
    /// Rounds that start alike are adjacent.
    pub rounds: Vec<Round<K>>,
    /// The word that Adam plays from here whatever Eve does. Her state rejects it. One of his
    /// accepts it; in the HD game, the automaton does after the letters so far.
    pub word: Option<Lasso>,
    /// Whether there are rounds beside these.
    pub partial: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Round<K = usize> {
    pub letter: Letter,
    /// The moves of the tokens in their order, all written on letter 0 so that rounds compare.
    pub moves: Vec<Action>,
    pub to: K,
}

/// `action` with its transition, if it has one, on `letter`.
pub(crate) fn on_letter(mut action: Action, letter: Letter) -> Action {
    if let Action::Eve(Some(t))
    | Action::Joker(t)
    | Action::Adam {
        transition: Some(t),
        ..
    } = &mut action
    {
        t.letter = letter;
    }
    action
}

/// The transitions of `moves` on `letter`, each with its token.
pub(crate) fn transitions(
    letter: Letter,
    moves: &[Action],
) -> impl Iterator<Item = (usize, Transition)> {
    let moves = moves
        .iter()
        .filter_map(move |&action| token_move(on_letter(action, letter)));
    moves.filter_map(|(token, t)| Some((token, t?)))
}

impl<K> Round<K> {
    pub fn new(letter: Letter, moves: impl IntoIterator<Item = Action>, to: K) -> Self {
        let moves = moves.into_iter().map(|m| on_letter(m, Letter(0))).collect();
        Self { letter, moves, to }
    }

    /// Where Eve's token goes.
    pub fn eves_target(&self) -> Option<State> {
        let mut moves = self.moves.iter().filter_map(|&action| token_move(action));
        Some(moves.find(|&(token, _)| token == 0)?.1?.to)
    }
}

impl<K> Position<K> {
    /// A position with no rounds yet.
    pub fn at(eve: Option<State>, adam: Vec<Option<State>>) -> Self {
        Self {
            eve,
            adam,
            rounds: Vec::new(),
            word: None,
            partial: false,
        }
    }

    /// This position with each round led to `target` of its end.
    pub fn leading<L>(&self, mut target: impl FnMut(&K) -> L) -> Position<L> {
        let rounds = self.rounds.iter().map(|round| Round {
            letter: round.letter,
            moves: round.moves.clone(),
            to: target(&round.to),
        });
        Position {
            eve: self.eve,
            adam: self.adam.clone(),
            rounds: rounds.collect(),
            word: self.word.clone(),
            partial: self.partial,
        }
    }

    /// What a reader sees of it. Positions that agree on this differ only in memory.
    pub fn look(&self) -> (Option<State>, &[Option<State>], bool) {
        (self.eve, &self.adam, self.rounds.is_empty())
    }
}

impl<K: Copy> Position<K> {
    /// Takes up to `most` rounds from a graph of actions: the paths from `start` to what `ends`.
    pub fn gather(
        &mut self,
        start: K,
        most: usize,
        onward: impl Fn(K) -> Vec<(Action, K)>,
        ends: impl Fn(K) -> bool,
    ) {
        let mut open = vec![(Vec::new(), start)];
        while self.rounds.len() < most
            && let Some((actions, at)) = open.pop()
        {
            match actions[..] {
                [Action::Letter(letter), ref moves @ ..] if ends(at) => {
                    (self.rounds).push(Round::new(letter, moves.iter().copied(), at));
                }
                _ => open.extend(
                    (onward(at).into_iter().rev())
                        .map(|(action, to)| ([&actions[..], &[action]].concat(), to)),
                ),
            }
        }
        self.partial = !open.is_empty();
    }
}

impl Plan {
    /// What `start` reaches. `describe` gets a key, and how many rounds there is room for.
    pub fn grow<K: Clone + Eq + Hash>(
        winner: Player,
        start: K,
        mut describe: impl FnMut(&K, usize) -> Position<K>,
    ) -> Self {
        let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
        let (mut keys, mut positions, mut room) = (vec![start], Vec::new(), MOST_ROUNDS);
        while let Some(key) = keys.get(positions.len()) {
            let mut position = describe(key, room.max(1));
            position.partial |= position.rounds.len() > room.max(1);
            position.rounds.truncate(room.max(1));
            room = room.saturating_sub(position.rounds.len());
            positions.push(position.leading(|to| {
                *numbers.entry(to.clone()).or_insert_with(|| {
                    keys.push(to.clone());
                    keys.len() - 1
                })
            }));
        }
        Self { winner, positions }
    }

    /// This plan with each position replaced by `image` of it.
    pub fn redirected(&self, image: impl Fn(usize) -> usize) -> Self {
        Self::grow(self.winner, image(0), |&at, _| {
            self.positions[at].leading(|&to| image(to))
        })
    }

    /// The transitions of all rounds, each with its token, Eve's being 0.
    pub fn transitions(&self) -> impl Iterator<Item = (usize, Transition)> {
        let rounds = self.positions.iter().flat_map(|position| &position.rounds);
        rounds.flat_map(|round| transitions(round.letter, &round.moves))
    }

    pub fn round_count(&self) -> usize {
        self.positions.iter().map(|p| p.rounds.len()).sum()
    }

    pub fn is_partial(&self) -> bool {
        self.positions.iter().any(|position| position.partial)
    }

    /// Whether the tokens alone tell the winner what to do.
    pub fn is_positional(&self) -> bool {
        let moving = self.positions.iter().filter(|p| !p.rounds.is_empty());
        moving.map(Position::look).all_unique()
    }

    /// The work of reading it. A position with no choice is folded away, and costs little.
    pub fn cost(&self) -> usize {
        let branches = self.positions.iter().map(|position| {
            let distinct = position.rounds.iter().map(|r| (&r.moves, r.to)).unique();
            match distinct.count() {
                0 => 2 + (position.word.iter()).map(length).sum::<usize>() / 4,
                1 => 1,
                count => 2 + 2 * count,
            }
        });
        branches.sum::<usize>() + 4 * memories(self, 0..self.positions.len()).len()
    }
}

/// For each of some positions that looks like another of them, which of those it is, from 1.
pub(crate) fn memories(plan: &Plan, among: impl Iterator<Item = usize>) -> FxHashMap<usize, usize> {
    let moving = among.filter(|&at| !plan.positions[at].rounds.is_empty());
    let twins = moving.into_group_map_by(|&at| plan.positions[at].look());
    let twins = twins.into_values().filter(|twins| twins.len() > 1);
    twins.flat_map(|twins| twins.into_iter().zip(1..)).collect()
}

/// How many letters it takes to write `word`.
pub(crate) fn length(word: &Lasso) -> usize {
    word.prefix().len() + word.cycle().len()
}

/// The word that is left of `word` after `skipped` letters, fewer than its [`length`].
pub(crate) fn suffix(word: &Lasso, skipped: usize) -> Lasso {
    let mut cycle = word.cycle().to_vec();
    cycle.rotate_left(skipped.saturating_sub(word.prefix().len()));
    let prefix = word.prefix().get(skipped..).unwrap_or_default();
    Lasso::new(prefix.to_vec(), cycle).unwrap_or_else(|_| word.clone())
}

/// `word` after `letters`, at its shortest.
pub(crate) fn prefixed(letters: &[Letter], word: &Lasso) -> Lasso {
    let whole = Lasso::new([letters, word.prefix()].concat(), word.cycle().to_vec());
    whole.map_or_else(|_| word.clone(), Lasso::shortened)
}
