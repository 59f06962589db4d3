//! The moves of Adam's last token on one letter, taken backwards on a whole row at once.

use std::ops::RangeInclusive;

use super::region::{LANE, Lane};
use crate::Priority;

/// Targets that one look-up deals with.
const GROUP: usize = u8::BITS as usize;

/// A move between two places in rows.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub from: u32,
    pub to: u32,
    pub priority: Priority,
}

pub(super) struct Relation {
    pub moves: Vec<Move>,
    pub sources: usize,
    pub targets: usize,
}

/// For each lane, each group of targets and each subset of it, the sources that lead there.
#[derive(Clone, Default)]
pub(super) struct Table {
    /// The priorities of the moves in it.
    priorities: Option<RangeInclusive<Priority>>,
    groups: usize,
    subsets: usize,
    sources: Vec<Lane>,
}

impl Table {
    /// How many lanes it holds.
    pub fn size(sources: usize, targets: usize) -> usize {
        (sources.div_ceil(LANE) * targets.div_ceil(GROUP)) << targets.min(GROUP)
    }

    /// Makes this the table of the moves of `relation` with these `priorities`.
    #[inline]
    pub fn select(&mut self, relation: &Relation, priorities: &RangeInclusive<Priority>) {
        if self.priorities.as_ref() != Some(priorities) {
            self.fill(relation, priorities.clone());
        }
    }

    fn fill(&mut self, relation: &Relation, priorities: RangeInclusive<Priority>) {
        self.groups = relation.targets.div_ceil(GROUP);
        self.subsets = 1 << relation.targets.min(GROUP);
        self.sources.clear();
        (self.sources).resize(Self::size(relation.sources, relation.targets), 0);
        let selected = |m: &&Move| priorities.contains(&m.priority);
        for m in relation.moves.iter().filter(selected) {
            let (from, to) = (m.from as usize, m.to as usize);
            let group = from / LANE * self.groups + to / GROUP;
            self.sources[group * self.subsets + (1 << (to % GROUP))] |= 1 << (from % LANE);
        }
        for group in self.sources.chunks_exact_mut(self.subsets) {
            for subset in 1..group.len() {
                let rest = subset & (subset - 1);
                group[subset] = group[rest] | group[subset - rest];
            }
        }
        self.priorities = Some(priorities);
    }

    /// One `lane` of the sources that have a move into the row whose lanes `targets` gives.
    #[inline]
    pub fn before(&self, lane: usize, targets: impl Fn(usize) -> Lane) -> Lane {
        let of_lane = self.groups * self.subsets;
        let mut table = &self.sources[lane * of_lane..][..of_lane];
        let mut sources = 0;
        for index in 0..self.groups.div_ceil(LANE / GROUP) {
            let subsets = targets(index).to_le_bytes();
            for subset in subsets {
                let Some((group, rest)) = table.split_at_checked(self.subsets) else {
                    break;
                };
                sources |= group[usize::from(subset)];
                table = rest;
            }
        }
        sources
    }
}
