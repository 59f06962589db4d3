//! Adam's strategy from the dense engine: he heads for the pairs that he was found to win earlier.

use super::choices::{Marks, Step};
use super::guide::Guide;
use super::matrix::Matrix;
use crate::{Automaton, Letter, Priority, State, Transition};

/// The round of the fixpoint in which each pair last entered `X`.
pub(super) struct Stamps {
    states: usize,
    rounds: Vec<u32>,
    now: u32,
    /// The rounds after which `T` grew, ascending from 0.
    stages: Vec<u32>,
}

impl Stamps {
    pub fn new(states: usize) -> Self {
        Self {
            states,
            rounds: vec![0; states * states],
            now: 0,
            stages: vec![0],
        }
    }

    /// Notes a round that has turned `before` into `after`.
    pub fn round(&mut self, before: &Matrix, after: &Matrix) {
        self.now += 1;
        after.for_each_outside(before, |p, q| {
            debug_assert!(p.max(q) < self.states, "the padding is never won");
            self.rounds[p * self.states + q] = self.now;
        });
    }

    /// Notes that `T` has grown.
    pub fn stage(&mut self) {
        self.stages.push(self.now);
    }
}

pub(super) struct StampedStrategy<'a> {
    pub automaton: &'a Automaton,
    pub marks: Marks,
    pub lost: Matrix,
    pub stamps: Stamps,
}

impl StampedStrategy<'_> {
    fn stamp(&self, eve: State, adam: State) -> Option<u32> {
        let (p, q) = (eve.index(), adam.index());
        (self.lost.has(p, q)).then(|| self.stamps.rounds[p * self.stamps.states + q])
    }

    /// Whether he plays Joker, and his step, when Eve has taken `hers`.
    fn answer(&self, hers: &Transition, adam: State) -> Option<(bool, Step)> {
        let (stamp, stages) = (self.stamp(hers.from, adam)?, &self.stamps.stages);
        let stage = stages.partition_point(|&end| end < stamp);
        // The last stamps of `X`, `Y` and `T` when the pair was won.
        let last = [stamp - 1, stages[stage], stages[stage - 1]];
        let steps = |from| (self.automaton.successors(from, hers.letter).iter()).map(Step::of);
        let priority = |step| self.marks.eve(Step::of(hers)).max(self.marks.adam(step));
        let plain = steps(adam).map(|step| (priority(step), false, step));
        let jokers = steps(hers.from).map(|step| (2, true, step));
        let winning = |(priority, joker, step): (Priority, bool, Step)| {
            let next = self.stamp(hers.to, step.to())?;
            (next <= last[priority as usize]).then_some((next, joker, step))
        };
        let earliest = (plain.chain(jokers).filter_map(winning)).min_by_key(|&(next, ..)| next);
        earliest.map(|(_, joker, step)| (joker, step))
    }
}

impl Guide for StampedStrategy<'_> {
    fn letter(&self, eve: State, adam: State) -> Option<Letter> {
        let groups = (self.automaton.outgoing(adam)).chunk_by(|s, t| s.letter == t.letter);
        groups.map(|group| group[0].letter).find(|&letter| {
            let mut moves = self.automaton.successors(eve, letter).iter();
            moves.all(|hers| self.answer(hers, adam).is_some())
        })
    }

    fn reply(&self, left: State, letter: Letter, eve: State, adam: State) -> Option<(bool, Step)> {
        self.answer(&self.automaton.best_transition(left, letter, eve)?, adam)
    }
}
