//! Determinises a skeleton: the breakpoint construction, on one safe component at a time.
//!
//! A state is the set of safe runs that are left in one component. When none is left the next
//! component takes its turn, with all its states of the current class. A word of the language
//! stays in some component for ever, and so keeps a state of it in every later class: that
//! component is never passed over, and its turn never ends.

use itertools::Itertools;

use super::{SAFE, Skeleton, reads_all};
use crate::automaton::Cycles;
use crate::graph::Lists;
use crate::numbering::SliceNumbering;
use crate::{Automaton, Builder, Error, Limits, Resource, Result, State, Transition};

/// With more edges in the product that compares them, no run is dropped for a better one.
const MOST_COMPARED: usize = 1 << 20;

impl Skeleton {
    /// An equivalent deterministic co-Büchi automaton, for a [least](Self::least) skeleton.
    pub fn subsets(&self, limits: &Limits) -> Result<Automaton> {
        let component = self.safe.components(|_| true).of;
        let component = |q: &State| component[q.index()];
        let mut members = self.members();
        (self.classes.states()).for_each(|class| members.of_mut(class.0).sort_by_key(component));
        let turns = |class: State| {
            members
                .of(class.0)
                .chunk_by(|p, q| component(p) == component(q))
        };
        let better = self.better(self.classes.states().flat_map(turns), limits)?;

        let mut sets = SliceNumbering::default();
        let number = |sets: &mut SliceNumbering, runs: &[State]| {
            let needed =
                |q: &&State| (better.of(q.0).iter()).all(|s| runs.binary_search(s).is_err());
            State(sets.number(&runs.iter().filter(needed).map(|q| q.0).collect_vec()))
        };
        let turn_after = |last: Option<u32>, class: State| {
            let later = turns(class).find(|turn| Some(component(&turn[0])) > last);
            later.or(turns(class).next()).unwrap_or_default()
        };
        number(&mut sets, turn_after(None, self.classes.initial()));
        let mut builder = Builder::new(self.safe.alphabet().clone(), 0);
        let (mut done, mut size, mut next) = (0, 0, Vec::new());
        while done < sets.keys().len() {
            let from = builder.add_state();
            let runs = sets
                .keys()
                .of(from.0)
                .iter()
                .map(|&q| State(q))
                .collect_vec();
            for step in self.classes.outgoing(self.class(runs[0])) {
                let moves = runs
                    .iter()
                    .flat_map(|&q| self.safe.successors(q, step.letter));
                next.clear();
                next.extend(moves.map(|t| t.to));
                next.sort_unstable();
                next.dedup();
                let (priority, runs) = match next.is_empty() {
                    true => (
                        Transition::REJECTING,
                        turn_after(Some(component(&runs[0])), step.to),
                    ),
                    false => (SAFE, &next[..]),
                };
                builder.add(from, step.letter, priority, number(&mut sets, runs));
                size += 1;
            }
            done += 1;
            limits.check(Resource::States, sets.keys().len() as u64)?;
            limits.check(Resource::Transitions, size as u64)?;
            limits.check_game(done, size + sets.keys().values().len())?;
        }
        Ok(builder.finish(State(0)))
    }

    /// [`Self::subsets`], unless that has more than so many `states` or is too large otherwise.
    pub fn subsets_within(&self, states: usize, limits: &Limits) -> Result<Option<Automaton>> {
        let mut limits = limits.clone();
        limits.states = limits.states.min(states as u64);
        match self.subsets(&limits) {
            Err(Error::Limit(limit)) if limit.resource != Resource::Time => Ok(None),
            subsets => subsets.map(Some),
        }
    }

    /// For each state, the others of its group that stay safe whenever it does.
    fn better<'a>(
        &self,
        groups: impl Iterator<Item = &'a [State]> + Clone,
        limits: &Limits,
    ) -> Result<Lists<State>> {
        let count: usize = groups.clone().map(|group| group.len().pow(2)).sum();
        let edges = count.saturating_mul(self.safe.alphabet().size());
        let pairs = groups
            .filter(|_| edges <= MOST_COMPARED)
            .flat_map(|group| {
                group
                    .iter()
                    .copied()
                    .cartesian_product(group.iter().copied())
            })
            .filter(|(q, s)| q != s)
            .collect_vec();
        let reads = reads_all(&self.safe, &self.safe, &pairs, limits)?;
        let better = pairs.iter().zip(&reads).filter(|(_, reads)| **reads);
        let better = better.map(|(&(q, s), _)| (q.0, s));
        Ok(Lists::grouped(self.state_count(), better))
    }
}
