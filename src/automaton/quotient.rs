//! Partitions of the states: bisimilar ones, which can be merged, and related ones.

use rustc_hash::FxHashMap;

use super::{Automaton, Builder, Letter, Priority, State, Transition};
use crate::graph::{Lists, NONE};
use crate::numbering::SliceNumbering;
use crate::{Limits, Result};

/// A partition of the states into blocks numbered from 0.
pub(crate) struct Partition {
    /// The block of each state.
    pub of: Vec<u32>,
    pub blocks: usize,
}

impl Partition {
    /// The partition by `labels`, each below their count; blocks are ordered by their least state.
    pub fn by(mut labels: Vec<u32>) -> Self {
        let mut numbers = vec![NONE; labels.len()];
        let mut blocks = 0;
        for label in &mut labels {
            let number = &mut numbers[*label as usize];
            if *number == NONE {
                *number = blocks as u32;
                blocks += 1;
            }
            *label = *number;
        }
        Self { of: labels, blocks }
    }

    /// The place of each state among the members of its block.
    pub fn places(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.blocks];
        let place = |&block: &u32| {
            sizes[block as usize] += 1;
            sizes[block as usize] - 1
        };
        self.of.iter().map(place).collect()
    }

    /// The states of each block, in order.
    pub fn members(&self) -> Lists<State> {
        let states = self.of.iter().zip(0..).map(|(&block, q)| (block, State(q)));
        Lists::grouped(self.blocks, states)
    }
}

/// The stale states of one block that have one signature.
struct Group {
    block: u32,
    size: u32,
}

/// Gives each group a block of its own. The states that were not stale keep the old one; failing
/// those, its largest group does.
fn split(groups: &mut [Group], sizes: &mut Vec<u32>) {
    let mut smallest_first: Vec<&mut Group> = groups.iter_mut().collect();
    smallest_first.sort_by_key(|group| group.size);
    for group in smallest_first {
        let old = &mut sizes[group.block as usize];
        if *old > group.size {
            *old -= group.size;
            group.block = sizes.len() as u32;
            sizes.push(group.size);
        }
    }
}

impl Automaton {
    /// The coarsest bisimulation that tells transitions apart by letter and `colour`.
    ///
    /// Blocks are split by signature, and only states with a successor that has moved to a new
    /// block get a new one, so a long chain costs linear time and not a pass for each link.
    pub(crate) fn bisimulation(
        &self,
        colour: impl Fn(&Transition) -> Priority,
        limits: &Limits,
    ) -> Result<Partition> {
        let n = self.state_count();
        let sources = Lists::grouped(n, self.transitions.iter().map(|t| (t.to.0, t.from.0)));
        let mut block = vec![0u32; n];
        let mut sizes = vec![n as u32];
        let mut stale: Vec<u32> = (0..n as u32).collect();
        let mut is_stale = vec![false; n];
        let (mut moves, mut signed) = (Vec::new(), Vec::new());
        let mut signatures = SliceNumbering::default();
        let mut groups: Vec<Group> = Vec::new();
        while !stale.is_empty() {
            limits.check_time()?;
            signatures.clear();
            for q in stale.drain(..) {
                is_stale[q as usize] = false;
                let own = block[q as usize];
                if sizes[own as usize] > 1 {
                    let outgoing = self.outgoing(State(q)).iter();
                    moves.clear();
                    moves.extend(outgoing.map(|t| [t.letter.0, block[t.to.index()], colour(t)]));
                    if !moves.is_sorted_by(|x, y| x[0] < y[0]) {
                        moves.sort_unstable();
                        moves.dedup();
                    }
                    moves.push([own; 3]);
                    let group = signatures.number(moves.as_flattened()) as usize;
                    if group == groups.len() {
                        groups.push(Group {
                            block: own,
                            size: 0,
                        });
                    }
                    groups[group].size += 1;
                    signed.push((q, group));
                }
            }
            split(&mut groups, &mut sizes);
            for (q, group) in signed.drain(..) {
                let new = groups[group].block;
                if std::mem::replace(&mut block[q as usize], new) != new {
                    let fresh = |&&p: &&u32| !std::mem::replace(&mut is_stale[p as usize], true);
                    stale.extend(sources.of(q).iter().filter(fresh));
                }
            }
            groups.clear();
            debug_assert!(sizes.len() <= n, "a block is empty");
        }
        Ok(Partition::by(block))
    }

    /// The finest partition in which a block and a letter lead into one block. It never separates
    /// states that one word reaches, and on a good automaton it relates no more than that implies.
    pub(crate) fn related(&self) -> Partition {
        let mut leaders: Vec<u32> = (0..self.state_count() as u32).collect();
        let leader = |leaders: &mut [u32], mut q: u32| {
            while leaders[q as usize] != q {
                leaders[q as usize] = leaders[leaders[q as usize] as usize];
                q = leaders[q as usize];
            }
            q
        };
        // For each leader, one successor of its block on each letter.
        let mut next = vec![FxHashMap::<Letter, u32>::default(); self.state_count()];
        let mut merges = Vec::new();
        for t in &self.transitions {
            let known = *next[t.from.index()].entry(t.letter).or_insert(t.to.0);
            merges.extend((known != t.to.0).then_some([known, t.to.0]));
        }
        while let Some(pair) = merges.pop() {
            let mut pair = pair.map(|q| leader(&mut leaders, q) as usize);
            pair.sort_by_key(|&q| next[q].len());
            let [small, large] = pair;
            if small != large {
                leaders[small] = large as u32;
                for (letter, to) in std::mem::take(&mut next[small]) {
                    merges.push([*next[large].entry(letter).or_insert(to), to]);
                }
            }
        }
        let classes = Partition::by(self.states().map(|q| leader(&mut leaders, q.0)).collect());
        debug_assert!(self.transitions.iter().all(|t| {
            let known = next[leader(&mut leaders, t.from.0) as usize][&t.letter];
            classes.of[known as usize] == classes.of[t.to.index()]
        }));
        classes
    }

    /// One state for each block, with the transitions of the block's least state.
    pub(crate) fn quotient(&self, partition: &Partition) -> Self {
        let block = |q: State| State(partition.of[q.index()]);
        let mut builder = Builder::new(self.alphabet.clone(), partition.blocks);
        let mut next = 0;
        for q in self.states() {
            if block(q).0 == next {
                next += 1;
                for t in self.outgoing(q) {
                    builder.add(block(q), t.letter, t.priority, block(t.to));
                }
            }
        }
        debug_assert_eq!(next as usize, partition.blocks, "blocks are out of order");
        builder.finish(block(self.initial))
    }
}
