//! What a reader is shown of a plan: rounds that differ only in their letter joined, stretches with
//! no choice folded, and a large plan cut.

use std::collections::{BTreeSet, VecDeque};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::fold::{Stretch, fold};
use super::plan::{Kind, Plan, Round, transitions};
use crate::game::Action;
use crate::graph::{Lists, components};
use crate::numbering::Numbering;
use crate::{Letter, Player, Transition};

/// Rounds with the same moves and the same end.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub letters: Vec<Letter>,
    pub moves: Vec<Action>,
}

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// The positions that are shown, the start first.
    pub positions: Vec<usize>,
    /// Sorted by their first positions.
    pub stretches: Vec<Stretch<Step>>,
    /// The positions that have more rounds than are shown.
    pub cut: BTreeSet<usize>,
    /// How many positions there are to show, besides the ends of plays.
    pub total: usize,
}

impl Step {
    /// Its transitions, each with its token, Eve's being 0.
    pub fn transitions(&self) -> impl Iterator<Item = (usize, Transition)> {
        (self.letters.iter()).flat_map(|&letter| transitions(letter, &self.moves))
    }
}

/// Whether Adam has nothing left to hope for after this round of a plan that wins.
pub(crate) fn is_hopeless(plan: &Plan, kind: Kind, round: &Round) -> bool {
    let end = &plan.positions[round.to];
    plan.winner == Player::Eve
        && end.rounds.is_empty()
        && (kind != Kind::Sprint || end.adam == [None])
}

impl Outline {
    /// The rounds of `plan` that are `shown`, on about `most` positions besides the ends of plays.
    /// However few those are, one play is shown to its end. No stretch hides a `pinned` position.
    pub fn new(
        plan: &Plan,
        shown: impl Fn(&Round) -> bool,
        pinned: impl Fn(usize) -> bool,
        most: usize,
    ) -> Self {
        let mut edges = Vec::new();
        for (from, position) in plan.positions.iter().enumerate() {
            let mut places = FxHashMap::default();
            for round in position.rounds.iter().filter(|round| shown(round)) {
                let place = *places.entry((&round.moves, round.to)).or_insert_with(|| {
                    let (letters, moves) = (Vec::new(), round.moves.clone());
                    edges.push((from, Step { letters, moves }, round.to));
                    edges.len() - 1
                });
                edges[place].1.letters.push(round.letter);
            }
        }
        let all = fold(&edges, |at| {
            at == 0 || pinned(at) || plan.positions[at].partial
        });
        let sources = all.iter().map(|stretch| stretch.from as u32);
        let leaving = Lists::grouped(plan.positions.len(), sources.zip(0..));

        let mut taken = BTreeSet::from_iter(whole_play(&all, &leaving));
        let ends = taken.iter().map(|&index| all[index].to);
        let is_open = |&at: &usize| !plan.positions[at].rounds.is_empty();
        let mut kept: BTreeSet<_> = ends.filter(is_open).chain([0]).collect();
        let (mut order, mut cut) = (Numbering::starting_with(0), BTreeSet::new());
        let mut done = 0;
        while let Some(&at) = order.keys().get(done) {
            done += 1;
            for &index in leaving.of(at as u32) {
                let to = all[index].to;
                let fits = kept.len() < most || kept.contains(&to) || !is_open(&to);
                if taken.contains(&index) || fits && taken.len() < most.saturating_mul(4) {
                    taken.insert(index);
                    kept.extend(Some(to).filter(is_open));
                    order.number(to);
                } else {
                    cut.insert(at);
                }
            }
            cut.extend(plan.positions[at].partial.then_some(at));
        }
        Self {
            positions: order.keys().to_vec(),
            stretches: taken.iter().map(|&index| all[index].clone()).collect(),
            cut,
            total: all
                .iter()
                .map(|stretch| stretch.to)
                .filter(is_open)
                .chain([0])
                .unique()
                .count(),
        }
    }

    pub fn is_cut(&self) -> bool {
        !self.cut.is_empty()
    }

    /// The place of a position among those that are shown.
    pub fn places(&self) -> FxHashMap<usize, usize> {
        self.positions.iter().copied().zip(0..).collect()
    }
}

/// The stretches of a short play: to the nearest end, or else around the nearest cycle.
fn whole_play(all: &[Stretch<Step>], leaving: &Lists<usize>) -> Vec<usize> {
    let path = |start: usize, goal: &dyn Fn(&Stretch<Step>) -> bool| {
        let (mut arrivals, mut queue) = (FxHashMap::default(), VecDeque::from([start]));
        while let Some(at) = queue.pop_front() {
            for &index in leaving.of(at as u32) {
                let to = all[index].to;
                if goal(&all[index]) {
                    let before = |&index: &usize| arrivals.get(&all[index].from).copied();
                    return Some(std::iter::successors(Some(index), before).collect_vec());
                }
                if to != start && !arrivals.contains_key(&to) {
                    arrivals.insert(to, index);
                    queue.push_back(to);
                }
            }
        }
        None
    };
    let around = || {
        let targets = |at| leaving.of(at).iter().map(|&index| all[index].to as u32);
        let component = components(leaving.len(), [0], targets).of;
        let there = path(0, &|stretch| {
            component[stretch.from] == component[stretch.to]
        })?;
        let entry = all[there[0]].from;
        Some([&there[1..], &path(entry, &|stretch| stretch.to == entry)?].concat())
    };
    let to_an_end = path(0, &|stretch| leaving.of(stretch.to as u32).is_empty());
    to_an_end.or_else(around).unwrap_or_default()
}
