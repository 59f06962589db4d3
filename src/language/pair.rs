//! The two automata, made smaller whenever the search has cost as much as that will.
//!
//! Each step leaves an automaton that simulates the old one and is simulated by it, so it keeps
//! the language, the kind and history-determinism.

use super::kind::Kind;
use super::meter::Meter;
use super::order::{self, Order, Refinement};
use super::rival::Question;
use crate::automaton::Partition;
use crate::{Automaton, Builder, Options, Resource, Result, Shortcut, State};

/// Which automaton is asked to be within which.
pub(super) type Direction = [usize; 2];
pub(super) const FORWARD: Direction = [0, 1];
pub(super) const BACKWARD: Direction = [1, 0];

/// The steps of work that merging bisimilar states takes for each transition.
const BISIMULATION: u64 = 32;
/// The steps of work to set up a [`Refinement`], for each unit of its size.
const SETUP: u64 = 8;

pub(super) struct Pair {
    automata: [Automaton; 2],
    /// Set once the priorities are the least.
    kinds: [Option<Kind>; 2],
    order: Order,
    stage: Stage,
}

enum Stage {
    Apart,
    /// Both automata are parts of this one, which has no bisimilar states.
    Joined(Automaton),
    Refining(Automaton, Box<Refinement>, Meter),
    Done,
}

impl Pair {
    pub fn new(automata: [&Automaton; 2]) -> Self {
        Self {
            automata: automata.map(Automaton::useful),
            kinds: [None; 2],
            order: Order::Unknown,
            stage: Stage::Apart,
        }
    }

    pub fn question<'a>(&'a self, [left, right]: Direction, options: &'a Options) -> Question<'a> {
        Question {
            left: &self.automata[left],
            right: &self.automata[right],
            kind: self.kinds[right].unwrap_or(Kind::Any),
            order: &self.order,
            options,
        }
    }

    /// Finds the kind of one automaton.
    pub fn classify(&mut self, side: usize) {
        if self.kinds[side].is_none() {
            self.automata[side] = self.automata[side].clone().with_least_priorities();
            self.kinds[side] = Some(Kind::of(&self.automata[side]));
        }
    }

    /// Reduces as far as `work` steps in all pay for, and tells whether anything has changed.
    pub fn reduce(&mut self, mut work: u64, options: &Options) -> Result<bool> {
        let forced = options.forces(Shortcut::Quotient);
        if forced {
            work = u64::MAX;
        } else if !options.allows(Shortcut::Quotient) {
            return Ok(false);
        }
        let limits = &options.limits;
        let affords = |size: usize, steps: u64| {
            limits.check(Resource::GameSize, size as u64).is_ok() && size as u64 * steps <= work
        };
        let size = |a: &Automaton| a.state_count() + a.transitions().len();
        let mut changed = false;
        loop {
            self.stage = match std::mem::replace(&mut self.stage, Stage::Done) {
                Stage::Apart if affords(self.automata.iter().map(size).sum(), BISIMULATION) => {
                    let (both, initial) = self.side_by_side();
                    let blocks = both.bisimulation(|t| t.priority, limits)?;
                    let both = both.quotient(&blocks);
                    self.split(&both, initial, &blocks);
                    (self.order, changed) = (Order::Equality, true);
                    Stage::Joined(both)
                }
                // Forced, the steps come a turn apart, so that tests meet the methods after each.
                Stage::Joined(both)
                    if affords(Refinement::size(&both), SETUP) && !(forced && changed) =>
                {
                    let refinement = Box::new(Refinement::new(&both));
                    Stage::Refining(both, refinement, Meter::default())
                }
                Stage::Refining(both, mut refinement, mut meter) => {
                    meter.allowed = work;
                    if !refinement.turn(&mut meter, limits)? {
                        self.stage = Stage::Refining(both, refinement, meter);
                        return Ok(changed);
                    }
                    let (classes, above) = refinement.classes();
                    let both = order::without_dominated(both.quotient(&classes), &above);
                    let initial = self.automata.each_ref().map(Automaton::initial);
                    self.split(&both, initial, &classes);
                    (self.order, changed) = (Order::Simulation(above), true);
                    Stage::Done
                }
                stage => {
                    self.stage = stage;
                    return Ok(changed);
                }
            };
        }
    }

    /// One automaton that holds both, and their initial states in it.
    fn side_by_side(&mut self) -> (Automaton, [State; 2]) {
        (0..2).for_each(|side| self.classify(side));
        let [first, second] = &self.automata;
        let shifted = |q: State| State(q.0 + first.state_count() as u32);
        let states = first.state_count() + second.state_count();
        let mut builder = Builder::new(first.alphabet().clone(), states);
        builder.extend(first.transitions().iter().copied());
        for t in second.transitions() {
            builder.add(shifted(t.from), t.letter, t.priority, shifted(t.to));
        }
        let initial = [first.initial(), shifted(second.initial())];
        (builder.finish(initial[0]), initial)
    }

    /// Takes as the two automata what the blocks of the `initial` states reach in a `quotient`.
    fn split(&mut self, quotient: &Automaton, initial: [State; 2], blocks: &Partition) {
        self.automata = initial.map(|q| {
            let started = quotient.clone().started_at(State(blocks.of[q.index()]));
            started.reachable_by(|_| true)
        });
    }
}
