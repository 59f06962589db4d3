//! The dense engine: the Joker and 1-token games on all pairs at once, 64 to a word.
//!
//! A matrix is a set of pairs, Eve's state the row and Adam's the column. Adam wins the pairs of
//! `μT. νY. μX. round(T, Y, X)`: those from which he can force a round to end in `T` if Eve's
//! transition accepts, else in `Y` if his does, else in `X`. The iterates of `Y` are the pairs of
//! rank at least 1, 2, …. Eve's choice is an intersection of rows and Adam's a union of columns, so
//! a round transposes between the two. The Joker only filters Eve's transitions.

use super::Goal;
use super::matrix::{Matrix, insert, intersect, is_subset, unite};
use crate::graph::Lists;
use crate::solve::LOST;
use crate::{Automaton, Limits, Options, Resource, Result, Shortcut, Transition};

/// How many word operations take as long as one edge of the sparse engine.
const WORDS_PER_EDGE: u64 = 240;
/// What it costs to reach a row at all, in word operations. With many letters this dominates.
const ROW_OVERHEAD: u64 = 16;
/// Fewer rounds than this rarely reach a fixpoint.
const LEAST_ROUNDS: u64 = 48;

/// Why a fixpoint was not reached.
enum Stop {
    OutOfRounds,
    Error(crate::Error),
}

pub(super) struct Dense<'a> {
    automaton: &'a Automaton,
    limits: &'a Limits,
    rounds_left: u64,
    /// The transitions on each letter that has any, by source.
    on_letter: Lists<u32>,
    /// Which transitions Eve may still take.
    allowed: Vec<bool>,
    /// `T`.
    lost: Matrix,
    /// For each letter, the pairs at which Adam has it and answers all Eve's accepting moves in `T`.
    openings: Vec<Matrix>,
    scratch: [Matrix; 3],
}

impl<'a> Dense<'a> {
    /// The engine, if it can hope to finish in about the time that `sparse_edges` edges took.
    ///
    /// Tying its rounds to the sparse engine's work keeps that engine's worst-case bound.
    pub fn new(
        automaton: &'a Automaton,
        sparse_edges: usize,
        options: &'a Options,
    ) -> Option<Self> {
        let (n, transitions) = (automaton.state_count(), automaton.transitions());
        let letters = automaton.alphabet().size();
        let words = (Matrix::size(n) as u64).saturating_mul(letters as u64 + 1);
        let rows = 2 * transitions.len() as u64 + 4 * n as u64 * letters as u64;
        let on_rows = rows.saturating_mul(Matrix::width(n) as u64 + ROW_OVERHEAD);
        let round = words.saturating_mul(6).saturating_add(on_rows);
        let rounds = sparse_edges as u64 * WORDS_PER_EDGE / round;
        let memory = words.saturating_add((Matrix::size(n) as u64).saturating_mul(8));
        if !options.uses(Shortcut::Dense, rounds >= LEAST_ROUNDS)
            || options
                .limits
                .check(Resource::GameSize, memory / 2)
                .is_err()
        {
            return None;
        }
        let numbered = transitions
            .iter()
            .zip(0..)
            .map(|(t, index)| (t.letter.0, index));
        Some(Self {
            automaton,
            limits: &options.limits,
            rounds_left: if options.forces(Shortcut::Dense) {
                u64::MAX
            } else {
                2 * rounds
            },
            on_letter: Lists::grouped(letters, numbered),
            allowed: vec![true; transitions.len()],
            lost: Matrix::empty(n),
            openings: vec![Matrix::empty(n); letters],
            scratch: std::array::from_fn(|_| Matrix::empty(n)),
        })
    }

    /// If it finishes: the transitions that survive a Joker, or none if Adam wins; and the edges
    /// of the game on all pairs, one for each state and transition of either player.
    pub fn play(mut self, goal: Goal) -> Result<Option<(Option<Vec<bool>>, u64)>> {
        let edges = 2 * self.automaton.state_count() as u64 * self.allowed.len() as u64;
        finished(
            self.solve(goal)
                .map(|won| (won.then_some(self.allowed), edges)),
        )
    }

    /// If it finishes: the least rank of each state against those coreachable with it, or
    /// [`LOST`] for an unreachable state. Eve must win from all those pairs.
    pub fn least_ranks(mut self) -> Result<Option<Vec<u32>>> {
        finished(self.rank_states())
    }

    fn solve(&mut self, goal: Goal) -> Result<bool, Stop> {
        let start = self.automaton.initial().index();
        loop {
            self.open(goal)?;
            // What Adam wins in one round is cheap to find, and spares the nested fixpoint.
            let mut won = self.lost.clone();
            if !self.round(&self.transposed(&self.lost), &mut won)? {
                won.fill(true);
                while self.next_layer(&mut won)? {}
                if won == self.lost {
                    return Ok(true);
                }
            }
            self.lost = won;
            if self.lost.has(start, start) {
                return Ok(false);
            }
        }
    }

    fn rank_states(&mut self) -> Result<Vec<u32>, Stop> {
        let coreachable = self.coreachable()?;
        let states = 0..self.automaton.state_count();
        let mut rising: Vec<usize> = states.clone().filter(|&p| coreachable.has(p, p)).collect();
        let mut opt = vec![LOST; states.len()];
        self.open(Goal::Token)?;
        let mut layer = coreachable.clone();
        for rank in 0.. {
            rising.iter().for_each(|&p| opt[p] = rank);
            let shrank = self.next_layer(&mut layer)?;
            rising.retain(|&p| is_subset(coreachable.row(p), layer.row(p)));
            if rising.is_empty() {
                break;
            } else if !shrank {
                return Err(Stop::Error(super::RANK_LOST));
            }
        }
        Ok(opt)
    }

    fn transposed(&self, matrix: &Matrix) -> Matrix {
        let mut transposed = Matrix::empty(self.automaton.state_count());
        matrix.transpose_into(&mut transposed);
        transposed
    }

    fn spend_round(&mut self) -> Result<(), Stop> {
        self.limits
            .check_time()
            .map_err(|limit| Stop::Error(limit.into()))?;
        self.rounds_left = self.rounds_left.checked_sub(1).ok_or(Stop::OutOfRounds)?;
        Ok(())
    }

    /// Brings `allowed` and `openings` up to date with `lost`.
    fn open(&mut self, goal: Goal) -> Result<(), Stop> {
        self.spend_round()?;
        let transitions = self.automaton.transitions();
        if goal == Goal::Joker {
            for (t, allowed) in transitions.iter().zip(&mut self.allowed) {
                let mut jokers = self.automaton.successors(t.from, t.letter).iter();
                *allowed &= !jokers.any(|j| self.lost.has(t.to.index(), j.to.index()));
            }
        }
        let [lost, columns, answers] = &mut self.scratch;
        self.lost.transpose_into(lost);
        for (opening, letter) in self.openings.iter_mut().zip(0..) {
            let moves = || {
                self.on_letter
                    .of(letter)
                    .iter()
                    .map(|&i| (i as usize, &transitions[i as usize]))
            };
            let mut sources = vec![0; lost.row(0).len()];
            moves().for_each(|(_, t)| insert(&mut sources, t.from.index()));
            self.automaton
                .states()
                .for_each(|p| opening.row_mut(p.index()).copy_from_slice(&sources));
            answer(moves().map(|(_, t)| t), [lost, lost], columns, answers);
            for (_, t) in moves().filter(|&(i, t)| t.is_accepting() && self.allowed[i]) {
                intersect(opening.row_mut(t.from.index()), answers.row(t.to.index()));
            }
        }
        Ok(())
    }

    /// Replaces `Y` by its part in `μX. round(T, Y, X)`, and tells whether that is smaller.
    fn next_layer(&mut self, layer: &mut Matrix) -> Result<bool, Stop> {
        let (target, mut next) = (self.transposed(layer), self.lost.clone());
        while self.round(&target, &mut next)? {}
        for p in 0..self.automaton.state_count() {
            intersect(next.row_mut(p), layer.row(p));
        }
        let shrank = next != *layer;
        *layer = next;
        Ok(shrank)
    }

    /// Adds `round(T, Y, X)` to `X`, given `Y` transposed, and tells whether it grew.
    fn round(&mut self, target: &Matrix, won: &mut Matrix) -> Result<bool, Stop> {
        self.spend_round()?;
        let transitions = self.automaton.transitions();
        let [before, columns, answers] = &mut self.scratch;
        won.transpose_into(before);
        let mut forced = won.row(0).to_vec();
        let mut grew = false;
        for (opening, letter) in self.openings.iter().zip(0..) {
            let moves = || {
                self.on_letter
                    .of(letter)
                    .iter()
                    .map(|&i| (i as usize, &transitions[i as usize]))
            };
            answer(moves().map(|(_, t)| t), [before, target], columns, answers);
            let mut eve = moves()
                .filter(|&(i, t)| !t.is_accepting() && self.allowed[i])
                .peekable();
            for p in self.automaton.states() {
                forced.copy_from_slice(opening.row(p.index()));
                while let Some((_, t)) = eve.next_if(|(_, t)| t.from == p) {
                    intersect(&mut forced, answers.row(t.to.index()));
                }
                grew = grew || !is_subset(&forced, won.row(p.index()));
                unite(won.row_mut(p.index()), &forced);
            }
        }
        Ok(grew)
    }

    /// The pairs that one word reaches.
    fn coreachable(&mut self) -> Result<Matrix, Stop> {
        let (transitions, start) = (
            self.automaton.transitions(),
            self.automaton.initial().index(),
        );
        let mut pairs = Matrix::empty(self.automaton.state_count());
        insert(pairs.row_mut(start), start);
        loop {
            self.spend_round()?;
            let [before, half, turned] = &mut self.scratch;
            before.copy_from(&pairs);
            for letter in 0..self.on_letter.len() as u32 {
                let moves = || {
                    self.on_letter
                        .of(letter)
                        .iter()
                        .map(|&i| &transitions[i as usize])
                };
                half.fill(false);
                moves().for_each(|t| unite(half.row_mut(t.to.index()), pairs.row(t.from.index())));
                // The relation is symmetric, so the transpose of the image serves as the image.
                half.transpose_into(turned);
                moves()
                    .for_each(|t| unite(pairs.row_mut(t.to.index()), turned.row(t.from.index())));
            }
            if pairs == *before {
                return Ok(pairs);
            }
        }
    }
}

/// Sets `answers` to the pairs of Eve's new state and Adam's old one at which one of his `moves`
/// ends in `targets`: two transposed sets, for his rejecting and his accepting moves.
fn answer<'t>(
    moves: impl Iterator<Item = &'t Transition>,
    targets: [&Matrix; 2],
    columns: &mut Matrix,
    answers: &mut Matrix,
) {
    columns.fill(false);
    for t in moves {
        let target = targets[usize::from(t.is_accepting())];
        unite(columns.row_mut(t.from.index()), target.row(t.to.index()));
    }
    columns.transpose_into(answers);
}

fn finished<T>(outcome: Result<T, Stop>) -> Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Stop::OutOfRounds) => Ok(None),
        Err(Stop::Error(error)) => Err(error),
    }
}
