//! Merges states of a deterministic automaton while its language stays the same.
//!
//! A smallest one is hard to find (Schewe, FSTTCS 2010, for marks on states), so this is a greedy
//! search with bounded effort. Each candidate is a transition structure. For Büchi it gets the most
//! accepting marks that admit no new word, and is taken if it then loses none; for co-Büchi the
//! other way round. With more priorities it is tried as it is.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::weak;
use crate::automaton::{Cycles, Difference, Partition};
use crate::graph::Components;
use crate::{Automaton, Error, Letter, Limits, Priority, Resource, Result, State, Transition};

/// How many product edges the search may explore in all. Counting these and not seconds keeps the
/// output the same on every machine.
const EFFORT: u64 = 4_000_000;

pub(crate) fn shrink(automaton: Automaton, limits: &Limits) -> Result<Automaton> {
    let mut automaton = automaton.trim();
    if !automaton.is_buchi() {
        automaton = automaton.with_least_priorities();
    }
    let mut mark = None;
    if automaton.is_buchi() {
        (automaton, mark) = (automaton.promoted(), Some(Transition::ACCEPTING));
    } else if automaton.is_cobuchi() {
        (automaton, mark) = (automaton.normal(), Some(Transition::REJECTING));
    }
    if automaton.state_count() == 1 {
        return Ok(automaton);
    }
    if automaton.is_buchi()
        && let Some(minimal) = weak::minimal(&automaton, limits)?
    {
        return Ok(minimal);
    }
    let mut search = Search {
        best: automaton.quotient(&automaton.bisimulation(|t| t.priority, limits)?),
        mark,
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
    /// The higher priority, if there are only two.
    mark: Option<Priority>,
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
        let product = Difference::within_blocks(&self.best, alike, &self.limits)?;
        let cyclic = product.on_accepting_cycle();
        let classes = product.equivalence(alike, |edge| cyclic[edge]);
        self.spend(cyclic.len());
        Ok(classes)
    }

    fn spend(&mut self, edges: usize) {
        self.limits.game_size = self.limits.game_size.saturating_sub(edges as u64);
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
        let mut cost = product.edge_count() + best.state_count();
        let adopted = if let Some(mark) = self.mark {
            remarked(best, &structure, &product, mark)
        } else {
            let reverse = Difference::new(&structure, best, &self.limits)?;
            cost += reverse.edge_count();
            let differs = |product: &Difference| product.on_accepting_cycle().contains(&true);
            (!differs(&product) && !differs(&reverse)).then(|| structure.clone())
        };
        self.spend(cost);
        Ok(adopted.map(|adopted| self.best = adopted).is_some())
    }
}

/// `structure` with the `mark` on all transitions that no unmarked cycle of `model` takes in their
/// `product`, if the marked cycles are then the same on both sides.
fn remarked(
    model: &Automaton,
    structure: &Automaton,
    product: &Difference,
    mark: Priority,
) -> Option<Automaton> {
    let steps = product.steps.values();
    let marked = |edge: usize| model.transitions()[steps[edge].left as usize].priority == mark;
    let mut plain = vec![false; structure.transitions().len()];
    for (step, cyclic) in steps.iter().zip(product.on_cycle(|edge| !marked(edge))) {
        plain[step.right as usize] |= cyclic;
    }
    let unmarked = product.on_cycle(|edge| plain[steps[edge].right as usize]);
    if unmarked.into_iter().positions(|cyclic| cyclic).any(marked) {
        return None;
    }
    let transitions = structure.transitions().iter().zip(plain);
    let transitions = transitions.map(|(t, plain)| Transition {
        priority: mark - u32::from(plain),
        ..*t
    });
    Some(structure.with_transitions(transitions.collect()))
}

/// For each state, one bit for each of a few fixed periodic words: whether it accepts the word.
fn accepted_samples(automaton: &Automaton) -> Vec<u32> {
    let n = automaton.state_count();
    let mut samples = vec![0; n];
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for sample in 0..(n / 4).min(32) {
        let mut runs = automaton.states().map(|q| (q, q, 0)).collect_vec();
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
