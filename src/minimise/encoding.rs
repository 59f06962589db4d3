//! Asks a SAT solver for a deterministic co-Büchi automaton with so many states and the language
//! of a least skeleton.
//!
//! Take such an automaton `D` with every safe transition on a safe cycle. By the argument that
//! makes the skeleton minimal, `D` has for each state of the skeleton one with the same class and
//! the same safe language. These *core* states come first, with their numbers and marks fixed;
//! only the *extra* ones are free. Then:
//!
//! - `D` accepts no more than it should if each state is *covered*: some state of the skeleton,
//!   of the same class, stays safe whenever it does. A core state is covered by its original.
//! - `D` accepts enough if no cycle of its product with the skeleton's safe transitions rejects.
//!   These clauses are the bulk, so those of a pair are added only when a model fails there.

use itertools::Itertools;

use super::sat::{Lit, Sat};
use crate::automaton::{Cycles, Difference};
use crate::graph::Lists;
use crate::numbering::Numbering;
use crate::skeleton::{SAFE, Skeleton};
use crate::{Automaton, Builder, Letter, Limits, Resource, Result, State, Transition};

/// How many conflicts of a slice the check of one model counts for.
const MODEL_COST: u64 = 16;

pub(super) enum Answer {
    Found(Automaton),
    Impossible,
    /// The slice of work is used up.
    Open,
}

pub(super) struct Encoding<'a> {
    skeleton: &'a Skeleton,
    limits: &'a Limits,
    sat: Sat,
    pub states: usize,
    /// For each state and letter: the possible targets, in order, and whether the move is safe.
    targets: Lists<(State, Lit)>,
    is_safe: Vec<Lit>,
    /// For each extra state: whether it is in each class, and covered by each state.
    in_class: Vec<Vec<Lit>>,
    covered: Vec<Vec<Lit>>,
}

impl<'a> Encoding<'a> {
    /// For at most `states` states, which are no fewer than the skeleton's.
    pub fn new(skeleton: &'a Skeleton, states: usize, limits: &'a Limits) -> Result<Self> {
        let letters = skeleton.safe.alphabet().size();
        limits.check(Resource::GameSize, states as u64 * letters as u64)?;
        let mut encoding = Self {
            skeleton,
            limits,
            sat: Sat::new(limits),
            states,
            targets: Lists::default(),
            is_safe: Vec::new(),
            in_class: Vec::new(),
            covered: Vec::new(),
        };
        encoding.declare()?;
        encoding.follow_classes()?;
        encoding.cover()?;
        encoding.order_extras()?;
        Ok(encoding)
    }

    /// Goes on for about so many `conflicts`.
    pub fn solve(&mut self, mut conflicts: u64) -> Result<Answer> {
        while conflicts > 0 {
            match self.sat.solve(&mut conflicts)? {
                None => break,
                Some(false) => return Ok(Answer::Impossible),
                Some(true) => conflicts = conflicts.saturating_sub(MODEL_COST),
            }
            let (model, classes) = self.model();
            let faults = self.rejecting_cycles(&model, &classes)?;
            if faults.is_empty() {
                return Ok(Answer::Found(model));
            }
            (faults.into_iter()).try_for_each(|pair| self.forbid_rejecting_cycle(pair))?;
        }
        Ok(Answer::Open)
    }

    fn all(&self) -> impl Iterator<Item = State> + Clone + use<> {
        (0..self.states as u32).map(State)
    }

    fn extras(&self) -> impl Iterator<Item = State> + Clone + use<> {
        self.all().skip(self.skeleton.state_count())
    }

    /// The place of `state` among the extra ones.
    fn extra(&self, state: State) -> Option<usize> {
        state.index().checked_sub(self.skeleton.state_count())
    }

    fn slot(&self, state: State, letter: Letter) -> u32 {
        state.0 * self.skeleton.safe.alphabet().size() as u32 + letter.0
    }

    fn moves(&self, state: State, letter: Letter) -> Vec<(State, Lit)> {
        self.targets.of(self.slot(state, letter)).to_vec()
    }

    fn goes(&self, state: State, letter: Letter, to: State) -> Lit {
        let targets = self.targets.of(self.slot(state, letter));
        let place = targets.binary_search_by_key(&to, |&(target, _)| target);
        place.map_or(self.sat.constant(false), |place| targets[place].1)
    }

    fn is_safe(&self, state: State, letter: Letter) -> Lit {
        self.is_safe[self.slot(state, letter) as usize]
    }

    fn is_in(&self, state: State, class: State) -> Lit {
        match self.extra(state) {
            Some(extra) => self.in_class[extra][class.index()],
            None => self.sat.constant(self.skeleton.class(state) == class),
        }
    }

    fn is_covered(&self, state: State, by: State) -> Lit {
        match self.extra(state) {
            Some(extra) => self.covered[extra][by.index()],
            None => self.sat.constant(state == by),
        }
    }

    /// The variables, with one class for each state and one target at most for each move.
    fn declare(&mut self) -> Result<()> {
        let Skeleton { classes, safe, .. } = self.skeleton;
        let members = self.skeleton.members();
        for (state, letter) in self.all().cartesian_product(safe.alphabet().letters()) {
            let is_extra = self.extra(state).is_some();
            let (targets, is_safe) = if is_extra {
                (self.all().collect_vec(), self.sat.variable()?)
            } else if let [step] = classes.successors(self.skeleton.class(state), letter) {
                let (core, is_safe) = match safe.successors(state, letter) {
                    [t] => (std::slice::from_ref(&t.to), true),
                    _ => (members.of(step.to.0), false),
                };
                let targets = core.iter().copied().chain(self.extras());
                (targets.collect(), self.sat.constant(is_safe))
            } else {
                (Vec::new(), self.sat.constant(false))
            };
            let goes = self.sat.variables(targets.len())?;
            self.sat.at_most_one(goes.iter().copied())?;
            if !is_extra && !goes.is_empty() {
                self.sat.imply(&[], goes.iter().copied())?;
            }
            (targets.into_iter().zip(goes)).for_each(|target| self.targets.push(target));
            self.targets.close();
            self.is_safe.push(is_safe);
        }
        for _ in self.extras() {
            let in_class = self.sat.variables(classes.state_count())?;
            let covered = self.sat.variables(safe.state_count())?;
            self.sat.at_most_one(in_class.iter().copied())?;
            self.sat.imply(&[], covered.iter().copied())?;
            for (&by, class) in covered.iter().zip(&self.skeleton.class_of) {
                self.sat.imply(&[by], [in_class[class.index()]])?;
            }
            self.in_class.push(in_class);
            self.covered.push(covered);
        }
        Ok(())
    }

    /// A state moves to one of the next class.
    fn follow_classes(&mut self) -> Result<()> {
        let (classes, members) = (&self.skeleton.classes, self.skeleton.members());
        for state in self.all() {
            let steps = match self.extra(state) {
                Some(_) => classes.transitions(),
                None => classes.outgoing(self.skeleton.class(state)),
            };
            for step in steps {
                let within = self.is_in(state, step.from);
                let targets = members.of(step.to.0).iter().copied().chain(self.extras());
                let goes = targets.map(|to| self.goes(state, step.letter, to));
                self.sat.imply(&[within], goes.collect_vec())?;
                for to in self.extras() {
                    let given = [within, self.goes(state, step.letter, to)];
                    self.sat.imply(&given, [self.is_in(to, step.to)])?;
                }
            }
        }
        Ok(())
    }

    /// A safe move leads to a state that is covered by the cover's successor.
    fn cover(&mut self) -> Result<()> {
        let safe = &self.skeleton.safe;
        let core = safe.states().map(|q| (q, q));
        for (state, by) in core.chain(self.extras().cartesian_product(safe.states())) {
            for letter in safe.alphabet().letters() {
                let given = [self.is_covered(state, by), self.is_safe(state, letter)];
                let [t] = safe.successors(by, letter) else {
                    self.sat.imply(&given, [])?;
                    continue;
                };
                let targets = self.extras().chain([t.to]);
                let goes = targets.map(|to| self.goes(state, letter, to));
                self.sat.imply(&given, goes.collect_vec())?;
                for to in self.extras() {
                    let given = [given[0], given[1], self.goes(state, letter, to)];
                    self.sat.imply(&given, [self.is_covered(to, t.to)])?;
                }
            }
        }
        Ok(())
    }

    /// Extra states are numbered as the moves, in order, first reach them. That spares the solver
    /// their permutations.
    fn order_extras(&mut self) -> Result<()> {
        let letters = self.skeleton.safe.alphabet().letters();
        for (first, second) in self.extras().tuple_windows() {
            let mut reached = self.sat.constant(false);
            for (state, letter) in self.all().cartesian_product(letters.clone()) {
                self.sat
                    .imply(&[self.goes(state, letter, second)], [reached])?;
                let by_now = self.sat.variable()?;
                let reasons = [reached, self.goes(state, letter, first)];
                self.sat.imply(&[by_now], reasons)?;
                reached = by_now;
            }
        }
        Ok(())
    }

    /// The automaton of the solver's model, and the class of each of its states.
    fn model(&self) -> (Automaton, Vec<State>) {
        let classes = &self.skeleton.classes;
        let mut builder = Builder::new(classes.alphabet().clone(), self.states);
        let mut class_of = self.skeleton.class_of.clone();
        for in_class in &self.in_class {
            let holding = in_class.iter().positions(|&within| self.sat.holds(within));
            class_of.extend(holding.map(|class| State(class as u32)));
        }
        for (state, &class) in self.all().zip(&class_of) {
            for &Transition { letter, .. } in classes.outgoing(class) {
                let is_safe = self.sat.holds(self.is_safe(state, letter));
                let priority = if is_safe { SAFE } else { Transition::REJECTING };
                for &(to, goes) in self.targets.of(self.slot(state, letter)) {
                    if self.sat.holds(goes) {
                        builder.add(state, letter, priority, to);
                    }
                }
            }
        }
        let initial = class_of.iter().position(|&c| c == classes.initial());
        let initial = State(initial.unwrap_or_default() as u32);
        (builder.finish(initial), class_of)
    }

    /// From each component of the product that has one, a pair of a skeleton's state and a model's
    /// at which a cycle takes a rejecting transition.
    fn rejecting_cycles(
        &self,
        model: &Automaton,
        classes: &[State],
    ) -> Result<Vec<(State, State)>> {
        let members = self.skeleton.members();
        let roots = (model.states().zip(classes))
            .flat_map(|(state, class)| members.of(class.0).iter().map(move |&q| (q, state)));
        let product = Difference::from_pairs(&self.skeleton.safe, model, roots, self.limits)?;
        let component = product.components(|_| true).of;
        let rejects = |&v: &u32| {
            product.steps.of(v).iter().any(|step| {
                component[step.to as usize] == component[v as usize]
                    && model.transitions()[step.right as usize].priority != SAFE
            })
        };
        let faults = (0..product.vertex_count() as u32).filter(rejects);
        let faults = faults.unique_by(|&v| component[v as usize]);
        Ok(faults.map(|v| product.pairs.keys()[v as usize]).collect())
    }

    /// No path of the product leads back to `source` from a rejecting transition that leaves it.
    fn forbid_rejecting_cycle(&mut self, source: (State, State)) -> Result<()> {
        let mut pairs = Numbering::starting_with(source);
        // Whether such a path reaches each pair.
        let mut reached = vec![self.sat.constant(false)];
        let mut done = 0;
        while let Some(&(q, state)) = pairs.keys().get(done) {
            for t in self.skeleton.safe.outgoing(q) {
                let given = match done {
                    0 => [
                        self.is_in(state, self.skeleton.class(q)),
                        !self.is_safe(state, t.letter),
                    ],
                    _ => [reached[done], self.sat.constant(true)],
                };
                for (to, goes) in self.moves(state, t.letter) {
                    if self.is_in(to, self.skeleton.class(t.to)) == self.sat.constant(false) {
                        continue;
                    }
                    let next = pairs.number((t.to, to)) as usize;
                    if next == reached.len() {
                        reached.push(self.sat.variable()?);
                    }
                    self.sat
                        .imply(&[given[0], given[1], goes], [reached[next]])?;
                }
            }
            done += 1;
        }
        Ok(())
    }
}
