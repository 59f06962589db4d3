//! Merges states of a deterministic Büchi automaton while its language stays the same.
//!
//! A smallest one is hard to find (Schewe, FSTTCS 2010, for marks on states), so this is a greedy
//! search with bounded effort. Each candidate is a transition structure; it gets the most accepting
//! marks that admit no new word, and is taken if it then loses none.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::weak;
use crate::automaton::{Cycles, Difference, Partition};
use crate::graph::Components;
use crate::{Automaton, Error, Letter, Limits, Resource, Result, State, Transition};

/// How many product edges the search may explore in all. Counting these and not seconds keeps the
/// output the same on every machine.
const EFFORT: u64 = 4_000_000;

pub(super) fn shrink(automaton: Automaton, limits: &Limits) -> Result<Automaton> {
    let automaton = automaton.trim().promoted();
    if automaton.state_count() == 1 {
        return Ok(automaton);
    }
    if let Some(minimal) = weak::minimal(&automaton, limits)? {
        return Ok(minimal);
    }
    let mut search = Search {
        best: automaton.quotient(&automaton.bisimulation(|t| t.priority, limits)?),
        limits: limits.clone(),
    };
    search.limits.game_size = limits.game_size.min(EFFORT);
    match search.run() {
        Err(Error::Limit(limit)) if limit.resource == Resource::GameSize => Ok(search.best),
        outcome => outcome.map(|()| search.best),
    }
}

struct Search {
    best: Automaton,
    /// Its game size is the effort that is left.
    limits: Limits,
}

impl Search {
    fn run(&mut self) -> Result<()> {
        // Equivalent states are alike. Mostly the converse holds too, which spares the pairs.
        let samples = accepted_samples(&self.best);
        let alike = self
            .best
            .bisimulation(|t| samples[t.from.index()], &self.limits)?;
        if alike.blocks == self.best.state_count() || self.adopt(self.best.quotient(&alike))? {
            return Ok(());
        }
        let classes = self.language_classes(&alike)?;
        if classes.blocks == self.best.state_count() || self.adopt(self.best.quotient(&classes))? {
            return Ok(());
        }
        self.redirect_to_last_components(&classes);
        let outcome = self.merge_pairs(&classes);
        self.best = self.best.trim();
        outcome
    }

    /// Splits the blocks of `alike` into classes of equivalent states.
    fn language_classes(&mut self, alike: &Partition) -> Result<Partition> {
        let (best, members) = (&self.best, alike.members());
        let blocks = || (0..alike.blocks as u32).map(|block| members.of(block));
        let pairs = blocks().map(|block| (block.len() as u64).pow(2)).sum();
        self.limits.check(Resource::GameSize, pairs)?;
        let roots = blocks().flat_map(|block| {
            block
                .iter()
                .copied()
                .cartesian_product(block.iter().copied())
        });
        let product = Difference::from_pairs(best, best, roots, &self.limits)?;
        let accepts = |transition: u32| best.transitions()[transition as usize].is_accepting();
        let steps = product.steps.values();
        let cyclic = product.on_cycle(|edge| !accepts(steps[edge].right));
        let exceeds = product.reaching(&product.components(|_| true), |edge| {
            cyclic[edge] && accepts(steps[edge].left)
        });
        let within = |p, q| {
            product
                .pairs
                .find((p, q))
                .is_some_and(|v| !exceeds[v as usize])
        };
        let least = |p: State| {
            let mut block = members.of(alike.of[p.index()]).iter();
            block
                .find(|&&q| within(p, q) && within(q, p))
                .map_or(p.0, |q| q.0)
        };
        let classes = Partition::by(best.states().map(least).collect());
        self.limits.game_size = self
            .limits
            .game_size
            .saturating_sub(product.edge_count() as u64);
        Ok(classes)
    }

    /// Sends each transition to an equivalent state in the last component that has one. A run
    /// changes component only finitely often, so this needs no test.
    fn redirect_to_last_components(&mut self, classes: &Partition) {
        let Components { of, .. } = self.best.components(|_| true);
        let members = classes.members();
        let last = |class| {
            members
                .of(class)
                .iter()
                .copied()
                .min_by_key(|q| of[q.index()])
        };
        let last = (0..classes.blocks as u32).map(last).collect_vec();
        self.best = redirected(&self.best, |q| {
            let last = last[classes.of[q.index()] as usize];
            last.filter(|last| of[last.index()] < of[q.index()])
                .unwrap_or(q)
        });
    }

    /// Tries to replace each state by each equivalent one, until none can go.
    fn merge_pairs(&mut self, classes: &Partition) -> Result<()> {
        let members = classes.members();
        let mut merged = true;
        while std::mem::take(&mut merged) {
            for q in self.best.states() {
                for &p in members.of(classes.of[q.index()]) {
                    let present = |state| !self.best.outgoing(state).is_empty();
                    if p != q && present(p) && present(q) {
                        merged |=
                            self.adopt(redirected(&self.best, |s| if s == q { p } else { s }))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Takes `structure`, which reads the same finite words as the best automaton, if some marks
    /// give it the same language.
    fn adopt(&mut self, structure: Automaton) -> Result<bool> {
        let best = &self.best;
        let product = Difference::new(best, &structure, &self.limits)?;
        let steps = product.steps.values();
        let accepts = |edge: usize| best.transitions()[steps[edge].left as usize].is_accepting();
        let mut rejecting = vec![false; structure.transitions().len()];
        for (step, cyclic) in steps.iter().zip(product.on_cycle(|edge| !accepts(edge))) {
            rejecting[step.right as usize] |= cyclic;
        }
        let rejected = product.on_cycle(|edge| rejecting[steps[edge].right as usize]);
        let loses = rejected.into_iter().positions(|cyclic| cyclic).any(accepts);
        let cost = steps.len() + best.state_count();
        self.limits.game_size = self.limits.game_size.saturating_sub(cost as u64);
        if !loses {
            self.best = structure.with_marks(|index, _| !rejecting[index]);
        }
        Ok(!loses)
    }
}

/// For each state, one bit for each of a few fixed periodic words: whether it accepts the word.
fn accepted_samples(automaton: &Automaton) -> Vec<u32> {
    let n = automaton.state_count();
    let mut samples = vec![0; n];
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for sample in 0..(n / 4).min(32) {
        let mut runs = automaton
            .states()
            .map(|q| (q, q, Transition::REJECTING))
            .collect_vec();
        for _ in 0..=sample / 3 {
            let letter = Letter(random.random_range(0..automaton.alphabet().size() as u32));
            runs.retain_mut(|(_, at, top)| {
                let next = automaton.successors(*at, letter).first();
                next.inspect(|t| (*at, *top) = (t.to, t.priority.max(*top)))
                    .is_some()
            });
        }
        let letter = Letter(0);
        let periods = runs.iter().map(|&(from, to, priority)| Transition {
            from,
            letter,
            to,
            priority,
        });
        let accepted = automaton
            .with_transitions(periods.collect())
            .nonempty_states();
        (samples.iter_mut().zip(accepted))
            .for_each(|(bits, bit)| *bits |= u32::from(bit) << sample);
    }
    samples
}

/// The reachable part of `automaton` when a run that enters `q` goes to `instead(q)`.
fn redirected(automaton: &Automaton, instead: impl Fn(State) -> State) -> Automaton {
    let transitions = automaton.transitions().iter();
    let transitions = transitions.map(|t| Transition {
        to: instead(t.to),
        ..*t
    });
    let moved = automaton.with_transitions(transitions.collect());
    moved
        .started_at(instead(automaton.initial()))
        .reachable_by(|_| true)
}
