//! The dense engine: the Joker and 1-token games on all pairs at once, 64 to a word.
//!
//! A matrix is a set of pairs, Eve's state the row and Adam's the column. Adam wins the pairs of
//! `μT. νY. μX. round(T, Y, X)`: those from which he can force a round to end in `T` if its
//! priority is 2, in `Y` if it is 1, and else in `X`. The iterates of `Y` are the pairs of rank at
//! least 1, 2, …. Eve's choice is an intersection of rows and Adam's a union of columns, so a round
//! transposes between the two. The Joker only filters Eve's transitions.

use super::Goal;
use super::choices::{Marks, Step};
use super::matrix::{Chunk, Matrix};
use super::stamps::{StampedStrategy, Stamps};
use crate::graph::Lists;
use crate::solve::LOST;
use crate::{Automaton, Limits, Options, Resource, Result, Shortcut, Transition};

/// What it costs to reach a row at all, in word operations. With many letters this dominates.
const ROW_OVERHEAD: u64 = 16;

/// Why a fixpoint was not reached.
enum Stop {
    OutOfRounds,
    Error(crate::Error),
}

/// A transition, as the loops over one letter read it.
#[derive(Clone, Copy, Default)]
struct Move {
    from: u32,
    to: u32,
    /// Whether it has the higher of the automaton's two priorities.
    counts: bool,
    /// Whether Eve may still take it.
    allowed: bool,
}

pub(super) struct Dense<'a> {
    automaton: &'a Automaton,
    marks: Marks,
    limits: Limits,
    /// Word operations in a round.
    price: u64,
    rounds: u64,
    rounds_allowed: u64,
    /// The transitions on each letter, by source.
    moves: Lists<Move>,
    /// `T`.
    lost: Matrix,
    /// For each letter, the pairs at which Adam has it and answers all Eve's moves that count.
    /// Those rounds never end in `X`.
    openings: Vec<Matrix>,
    /// `Y` and `X`, if they were under way when the rounds ran out.
    paused: [Option<Matrix>; 2],
    scratch: [Matrix; 2],
    /// If Adam's strategy is wanted.
    stamps: Option<Stamps>,
}

impl<'a> Dense<'a> {
    /// The engine, if it can hope to finish in about the time that `sparse_edges` edges took.
    ///
    /// Tying its rounds to the sparse engine's work keeps that engine's worst-case bound.
    pub fn new(automaton: &'a Automaton, sparse_edges: usize, options: &Options) -> Option<Self> {
        let (n, transitions) = (automaton.state_count(), automaton.transitions());
        let letters = automaton.alphabet().size();
        let words = (Matrix::size(n) as u64).saturating_mul(letters as u64 + 1);
        let rows = 2 * transitions.len() as u64 + 4 * n as u64 * letters as u64;
        let on_rows = rows.saturating_mul(Matrix::width(n) as u64 + ROW_OVERHEAD);
        let round = words.saturating_mul(6).saturating_add(on_rows);
        let rounds = sparse_edges as u64 * options.budgets.words_per_edge / round;
        let memory = words.saturating_add((Matrix::size(n) as u64).saturating_mul(8));
        if !options.uses(Shortcut::Dense, rounds >= options.budgets.least_rounds)
            || options
                .limits
                .check(Resource::GameSize, memory / 2)
                .is_err()
        {
            return None;
        }
        let marks = Marks::of(automaton);
        let moves = transitions.iter().map(|t| {
            let (from, to, counts) = (t.from.0, t.to.0, marks.counts(Step::of(t)));
            (
                t.letter.0,
                Move {
                    from,
                    to,
                    counts,
                    allowed: true,
                },
            )
        });
        let mut dense = Self {
            automaton,
            marks,
            limits: options.limits.clone(),
            price: round,
            rounds: 0,
            rounds_allowed: 0,
            moves: Lists::grouped(letters, moves),
            lost: Matrix::empty(n),
            openings: vec![Matrix::empty(n); letters],
            scratch: std::array::from_fn(|_| Matrix::empty(n)),
            paused: [None, None],
            stamps: None,
        };
        dense.allow(sparse_edges, options);
        Some(dense)
    }

    /// Lets it go on until it has taken about twice as long, in all, as `sparse_edges` edges did.
    pub fn allow(&mut self, sparse_edges: usize, options: &Options) {
        self.rounds_allowed = if options.forces(Shortcut::Dense) {
            u64::MAX
        } else {
            2 * (sparse_edges as u64 * options.budgets.words_per_edge / self.price)
        };
    }

    /// If it finishes: the transitions that survive a Joker, or none if Adam wins; and the edges
    /// of the game on all pairs, one for each state and transition of either player.
    pub fn play(&mut self, goal: Goal) -> Result<Option<(Option<Vec<bool>>, u64)>> {
        let transitions = self.automaton.transitions();
        let edges = 2 * self.automaton.state_count() as u64 * transitions.len() as u64;
        let Some(won) = finished(self.solve(goal))? else {
            return Ok(None);
        };
        let survivors = || transitions.iter().map(|t| self.survives(goal, t)).collect();
        Ok(Some((won.then(survivors), edges)))
    }

    /// Adam's strategy in the Joker game, if it finishes and he wins.
    pub fn adams_strategy(mut self) -> Result<Option<StampedStrategy<'a>>> {
        let states = self.automaton.state_count();
        (self.limits).check(Resource::GameSize, (states as u64).pow(2) / 8)?;
        self.stamps = Some(Stamps::new(states));
        let won = finished(self.solve(Goal::Joker))?;
        let stamps = self.stamps.filter(|_| won == Some(false));
        Ok(stamps.map(|stamps| StampedStrategy {
            automaton: self.automaton,
            marks: self.marks,
            lost: self.lost,
            stamps,
        }))
    }

    fn survives(&self, goal: Goal, t: &Transition) -> bool {
        let mut jokers = self.automaton.successors(t.from, t.letter).iter();
        goal != Goal::Joker || !jokers.any(|j| self.lost.has(t.to.index(), j.to.index()))
    }

    /// If it finishes: the least rank of each state against those coreachable with it, or
    /// [`LOST`] for an unreachable state. Eve must win from all those pairs.
    pub fn least_ranks(mut self) -> Result<Option<Vec<u32>>> {
        finished(self.rank_states())
    }

    fn solve(&mut self, goal: Goal) -> Result<bool, Stop> {
        let start = self.automaton.initial().index();
        loop {
            // What Adam wins in one round is cheap to find, and spares the nested fixpoint.
            let (mut won, nested) = match self.paused[0].take() {
                Some(layer) => (layer, true),
                None => {
                    let mut won = self.open(goal)?;
                    let nested = won == self.lost;
                    if nested {
                        won.fill();
                    }
                    (won, nested)
                }
            };
            if nested && let Err(stop) = repeat(|| self.next_layer(&mut won)) {
                self.paused[0] = Some(won);
                return Err(stop);
            }
            debug_assert!(self.lost.is_within(&won), "Adam's region shrank");
            if won == self.lost {
                return Ok(true);
            }
            self.lost = won;
            self.stamps.iter_mut().for_each(Stamps::stage);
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
            rising.retain(|&p| coreachable.row_is_within(p, &layer));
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
        if self.rounds >= self.rounds_allowed {
            return Err(Stop::OutOfRounds);
        }
        self.rounds += 1;
        Ok(())
    }

    /// Brings Eve's moves and `openings` up to date with `T`, and returns `T ∪ round(T, T, T)`.
    fn open(&mut self, goal: Goal) -> Result<Matrix, Stop> {
        self.spend_round()?;
        let states = self.automaton.state_count();
        let [lost, answers] = &mut self.scratch;
        self.lost.transpose_into(lost);
        let mut won = self.lost.clone();
        for (opening, letter) in self.openings.iter_mut().zip(0..) {
            let moves = self.moves.of_mut(letter);
            answer(moves, [lost, lost], answers);
            for m in moves.iter_mut() {
                // A Joker is Adam's move from the state that Eve has left.
                m.allowed &= goal != Goal::Joker || !answers.has(m.to as usize, m.from as usize);
            }
            set_opening(moves, answers, opening);
            force(states, moves, opening, answers, &mut won);
        }
        if let Some(stamps) = &mut self.stamps {
            stamps.round(&self.lost, &won);
        }
        Ok(won)
    }

    /// Replaces `Y` by its part in `μX. round(T, Y, X)`, and tells whether that is smaller.
    fn next_layer(&mut self, layer: &mut Matrix) -> Result<bool, Stop> {
        let mut target = self.transposed(layer);
        if self.marks == Marks::CoBuchi {
            self.spend_round()?;
            let lost = self.transposed(&self.lost);
            let [answers, _] = &mut self.scratch;
            for (opening, letter) in self.openings.iter_mut().zip(0..) {
                let moves = self.moves.of(letter);
                answer(moves, [&target, &lost], answers);
                set_opening(moves, answers, opening);
            }
            target = lost;
        }
        let mut next = self.paused[1].take().unwrap_or_else(|| self.lost.clone());
        if let Err(stop) = repeat(|| self.round(&target, &mut next)) {
            self.paused[1] = Some(next);
            return Err(stop);
        }
        debug_assert!(self.lost.is_within(&next));
        next.intersect(layer);
        let shrank = next != *layer;
        *layer = next;
        Ok(shrank)
    }

    /// Adds `round(T, Y, X)` to `X`, and tells whether it grew. Adam's moves that count must end
    /// in `target`, which is transposed: `Y` for Büchi, and `T` for co-Büchi.
    fn round(&mut self, target: &Matrix, won: &mut Matrix) -> Result<bool, Stop> {
        self.spend_round()?;
        let states = self.automaton.state_count();
        let [before, answers] = &mut self.scratch;
        won.transpose_into(before);
        let (mut grew, unstamped) = (false, self.stamps.is_some().then(|| won.clone()));
        for (opening, letter) in self.openings.iter().zip(0..) {
            let moves = self.moves.of(letter);
            answer(moves, [before, target], answers);
            grew |= force(states, moves, opening, answers, won);
        }
        if let (Some(stamps), Some(before)) = (&mut self.stamps, unstamped) {
            stamps.round(&before, won);
        }
        Ok(grew)
    }

    /// The pairs that one word reaches.
    fn coreachable(&mut self) -> Result<Matrix, Stop> {
        let start = self.automaton.initial().index();
        let mut pairs = Matrix::empty(self.automaton.state_count());
        pairs.insert(start, start);
        loop {
            self.spend_round()?;
            let (before, [turned, _]) = (pairs.clone(), &mut self.scratch);
            let mut half = pairs.strip(0).to_vec();
            for moves in (0..self.moves.len() as u32).map(|letter| self.moves.of(letter)) {
                for strip in pairs.strips() {
                    half.fill(Chunk::default());
                    advance(moves, pairs.strip(strip), &mut half);
                    turned.set_band(strip, &half);
                }
                // The relation is symmetric, so the transpose of the image serves as the image.
                for strip in pairs.strips() {
                    advance(moves, turned.strip(strip), pairs.strip_mut(strip));
                }
            }
            if pairs == before {
                return Ok(pairs);
            }
        }
    }
}

/// Adds the row of each move's source in `rows` to that of its target in `image`.
fn advance(moves: &[Move], rows: &[Chunk], image: &mut [Chunk]) {
    for m in moves {
        image[m.to as usize].unite(rows[m.from as usize]);
    }
}

/// Sets `answers` to the pairs of Eve's new state and Adam's old one at which one of his `moves`
/// ends in `targets`: two transposed sets, the second for his moves that count.
fn answer(moves: &[Move], targets: [&Matrix; 2], answers: &mut Matrix) {
    let mut columns = answers.strip(0).to_vec();
    let (height, mut ends) = (columns.len(), Vec::new());
    for strip in answers.strips() {
        // Copying brings the strips into the cache in order, much faster than the moves would.
        ends.clear();
        for target in targets {
            ends.extend_from_slice(target.strip(strip));
        }
        columns.fill(Chunk::default());
        for m in moves {
            columns[m.from as usize].unite(ends[usize::from(m.counts) * height + m.to as usize]);
        }
        answers.set_band(strip, &columns);
    }
}

/// Sets `opening` to the pairs at which Adam has one of `moves`, and `answers` all those of Eve's
/// that count.
fn set_opening(moves: &[Move], answers: &Matrix, opening: &mut Matrix) {
    opening.set_rows(moves.iter().map(|m| m.from as usize));
    for strip in answers.strips() {
        let (opening, answers) = (opening.strip_mut(strip), answers.strip(strip));
        for m in moves.iter().filter(|m| m.allowed && m.counts) {
            opening[m.from as usize].intersect(answers[m.to as usize]);
        }
    }
}

/// Adds to `won` the pairs of `opening` at which Adam `answers` all Eve's other `moves`, and
/// tells whether it grew.
fn force(
    states: usize,
    moves: &[Move],
    opening: &Matrix,
    answers: &Matrix,
    won: &mut Matrix,
) -> bool {
    let neutral = moves.iter().filter(|m| m.allowed && !m.counts);
    let neutral: Vec<_> = neutral.map(|m| (m.from, m.to)).collect();
    let mut forced = vec![Chunk::default(); states];
    let mut new = Chunk::default();
    for strip in won.strips() {
        forced.copy_from_slice(&opening.strip(strip)[..states]);
        let answers = answers.strip(strip);
        for &(from, to) in &neutral {
            forced[from as usize].intersect(answers[to as usize]);
        }
        for (won, &forced) in won.strip_mut(strip).iter_mut().zip(&forced) {
            new.unite(forced.without(*won));
            won.unite(forced);
        }
    }
    !new.is_empty()
}

/// Takes steps until one changes nothing.
fn repeat(mut step: impl FnMut() -> Result<bool, Stop>) -> Result<(), Stop> {
    while step()? {}
    Ok(())
}

fn finished<T>(outcome: Result<T, Stop>) -> Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Stop::OutOfRounds) => Ok(None),
        Err(Stop::Error(error)) => Err(error),
    }
}
