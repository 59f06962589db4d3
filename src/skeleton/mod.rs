//! A history-deterministic co-Büchi automaton as two deterministic ones: its residual languages,
//! and its safe transitions (Kuperberg and Skrzypczak, 2015; Abu Radi and Kupferman, 2019).
//!
//! Minimising and determinising both start from the least skeleton of a language.

mod centralise;
mod equivalence;
mod residuals;
mod subsets;

use crate::automaton::{Cycles, Difference, Partition};
use crate::game::cobuchi::{self, Covers};
use crate::graph::{Lists, NONE};
use crate::{
    Automaton, Builder, Error, Limits, Options, Priority, Resource, Result, Shortcut, State,
    Transition,
};

/// The priority of a co-Büchi automaton's safe transitions.
pub(crate) const SAFE: Priority = 0;

/// It accepts a word if some suffix is read safely from a state of the class that the rest reaches.
#[derive(Clone)]
pub(crate) struct Skeleton {
    /// Deterministic, with rejecting transitions only. Its states are the classes.
    pub classes: Automaton,
    /// Deterministic, with every transition safe and on a cycle. Its initial state means nothing.
    pub safe: Automaton,
    /// The class of each state of `safe`. Transitions respect it, and no class is empty.
    pub class_of: Vec<State>,
}

impl Skeleton {
    /// For a co-Büchi automaton; an error unless it is history-deterministic.
    pub fn new(automaton: &Automaton, options: &Options) -> Result<Self> {
        let mut good = automaton.trim().normal();
        if options.allows(Shortcut::Quotient) {
            good = good.quotient(&good.bisimulation(|t| t.priority, &options.limits)?);
        }
        if !(options.allows(Shortcut::Deterministic) && good.is_deterministic()) {
            let won = cobuchi::good(&good, options)?;
            good = won.ok_or(Error::NotHistoryDeterministic)?.trim().normal();
        }
        let whole = Self::with_classes(&good, &good.related());
        if whole.safe.is_deterministic() {
            return Ok(whole);
        }
        // A state that covers itself has a safe move as good as all its others, to another such.
        let covers = Covers::new(&good, good.states().map(|q| (q, q)), options)?;
        let on_letters = (whole.safe.transitions())
            .chunk_by(|s, t| (s.from, s.letter) == (t.from, t.letter))
            .map(|group| group[0]);
        let moves = on_letters
            .filter(|t| covers.covers(t.from, t.from))
            .filter_map(|t| covers.step(t.from, t.from, t.letter));
        let safe = on_safe_cycles(&good.with_transitions(moves.collect()));
        Ok(Self { safe, ..whole }.restricted(|q| covers.covers(q, q)))
    }

    /// For a deterministic co-Büchi automaton. Its states need not accept anything: classes are
    /// told apart by the finite words that they read too.
    pub fn of_deterministic(automaton: &Automaton) -> Self {
        let alone = Partition::by(automaton.states().map(|q| q.0).collect());
        Self::with_classes(automaton, &alone)
    }

    fn with_classes(automaton: &Automaton, classes: &Partition) -> Self {
        let quotient = automaton.quotient(classes);
        let rejecting = |t: &Transition| Transition {
            priority: Transition::REJECTING,
            ..*t
        };
        let moves = quotient.transitions().iter().map(rejecting);
        Self {
            classes: quotient.with_transitions(moves.collect()),
            safe: on_safe_cycles(automaton),
            class_of: classes.of.iter().map(|&class| State(class)).collect(),
        }
    }

    pub fn state_count(&self) -> usize {
        self.class_of.len()
    }

    #[inline]
    pub fn class(&self, state: State) -> State {
        self.class_of[state.index()]
    }

    /// The states of each class, in order.
    pub fn members(&self) -> Lists<State> {
        let states = self.safe.states().map(|q| (self.class(q).0, q));
        Lists::grouped(self.classes.state_count(), states)
    }

    /// The automaton that may jump to any state of the next class where it has no safe transition.
    pub fn to_automaton(&self, limits: &Limits) -> Result<Automaton> {
        let members = self.members();
        let mut builder = Builder::new(self.safe.alphabet().clone(), self.state_count());
        let mut size = 0;
        for from in self.safe.states() {
            for step in self.classes.outgoing(self.class(from)) {
                let (priority, targets) = match self.safe.successors(from, step.letter) {
                    [t, ..] => (SAFE, std::slice::from_ref(&t.to)),
                    [] => (Transition::REJECTING, members.of(step.to.0)),
                };
                size += targets.len() as u64;
                limits.check(Resource::Transitions, size)?;
                (targets.iter()).for_each(|&to| builder.add(from, step.letter, priority, to));
            }
        }
        Ok(builder.finish(members.of(self.classes.initial().0)[0]))
    }

    /// Only the states that `keep` admits, which no safe transition may leave.
    fn restricted(&self, keep: impl Fn(State) -> bool) -> Self {
        let kept: Vec<State> = self.safe.states().filter(|&q| keep(q)).collect();
        let restricted = Self {
            classes: self.classes.clone(),
            safe: listed(&self.safe, &kept),
            class_of: kept.iter().map(|&q| self.class(q)).collect(),
        };
        debug_assert!(restricted.is_well_formed());
        restricted
    }

    fn is_well_formed(&self) -> bool {
        let members = self.members();
        let respects = |t: &Transition| {
            let next = self.classes.successors(self.class(t.from), t.letter);
            matches!(next, [step] if step.to == self.class(t.to))
        };
        self.safe.is_deterministic()
            && !self.safe.on_cycle(|_| true).contains(&false)
            && self.safe.transitions().iter().all(respects)
            && self.classes.states().all(|c| !members.of(c.0).is_empty())
    }
}

/// The automaton on `states`, numbered as they are listed and started at the first. No transition
/// may leave them.
pub(crate) fn listed(automaton: &Automaton, states: &[State]) -> Automaton {
    let mut numbers = vec![State(NONE); automaton.state_count()];
    (states.iter().zip(0..)).for_each(|(q, number)| numbers[q.index()] = State(number));
    let mut builder = Builder::new(automaton.alphabet().clone(), states.len());
    for t in states.iter().flat_map(|&q| automaton.outgoing(q)) {
        let [from, to] = [t.from, t.to].map(|q| numbers[q.index()]);
        builder.add(from, t.letter, t.priority, to);
    }
    builder.finish(State(0))
}

/// The transitions that `chosen` lists as true.
fn only(automaton: &Automaton, chosen: &[bool]) -> Vec<Transition> {
    let transitions = automaton.transitions().iter().zip(chosen);
    transitions.filter(|(_, c)| **c).map(|(&t, _)| t).collect()
}

fn on_safe_cycles(automaton: &Automaton) -> Automaton {
    let cyclic = automaton.on_cycle(|index| automaton.transitions()[index].priority == SAFE);
    automaton.with_transitions(only(automaton, &cyclic))
}

/// For each of the distinct `pairs`, whether the second state reads in `right` every word that the
/// first reads in `left`. Both automata are deterministic.
fn reads_all(
    left: &Automaton,
    right: &Automaton,
    pairs: &[(State, State)],
    limits: &Limits,
) -> Result<Vec<bool>> {
    let product = Difference::from_pairs(left, right, pairs.iter().copied(), limits)?;
    let steps = product.steps.values();
    let stuck = product.reaching(&product.components(|_| true), |e| steps[e].right == NONE);
    Ok(stuck[..pairs.len()].iter().map(|stuck| !stuck).collect())
}

impl Automaton {
    /// This automaton with the priorities 0 and 1, if some such marks let the same runs accept.
    /// Every safe transition then lies on a safe cycle.
    pub(crate) fn to_cobuchi(&self) -> Option<Self> {
        let safe = self.on_accepting_cycle();
        let mut dual = only(self, &safe);
        dual.iter_mut().for_each(|t| t.priority += 1);
        if (self.with_transitions(dual).on_accepting_cycle()).contains(&true) {
            return None;
        }
        let marked = self.transitions().iter().zip(safe);
        let marked = marked.map(|(t, safe)| Transition {
            priority: if safe { SAFE } else { Transition::REJECTING },
            ..*t
        });
        Some(self.with_transitions(marked.collect()))
    }
}
