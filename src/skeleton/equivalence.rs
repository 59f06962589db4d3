//! Language equivalence among the states of a deterministic automaton that look alike.

use itertools::Itertools;

use crate::automaton::{Cycles, Difference, Partition};
use crate::{Automaton, Limits, Resource, Result, State};

impl<'a> Difference<'a> {
    /// The product of `automaton` with itself, on all pairs within the blocks of a bisimulation.
    pub(crate) fn within_blocks(
        automaton: &'a Automaton,
        alike: &Partition,
        limits: &Limits,
    ) -> Result<Self> {
        let members = alike.members();
        let blocks = || (0..alike.blocks as u32).map(|block| members.of(block).iter().copied());
        let pairs = blocks().map(|block| (block.len() as u64).pow(2)).sum();
        limits.check(Resource::GameSize, pairs)?;
        let roots = blocks().flat_map(|block| block.clone().cartesian_product(block));
        Self::from_pairs(automaton, automaton, roots, limits)
    }

    /// For a product [within blocks](Self::within_blocks): joins two states unless their pair, in
    /// either order, reaches an edge that `separates`.
    pub(crate) fn equivalence(
        &self,
        alike: &Partition,
        separates: impl Fn(usize) -> bool,
    ) -> Partition {
        let members = alike.members();
        let exceeds = self.reaching(&self.components(|_| true), separates);
        let within = |p, q| (self.pairs.find((p, q))).is_some_and(|v| !exceeds[v as usize]);
        let least = |(p, &block): (u32, &u32)| {
            let equivalent = |&&q: &&State| within(State(p), q) && within(q, State(p));
            members.of(block).iter().find(equivalent).map_or(p, |q| q.0)
        };
        Partition::by((0..).zip(&alike.of).map(least).collect())
    }
}
