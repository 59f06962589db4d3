//! Deterministic automata for the right language, built as far as they are asked about.

use rustc_hash::FxHashMap;

use super::meter::Meter;
use super::order::Order;
use super::rival::Question;
use super::targets::Targets;
use crate::automaton::Tree;
use crate::numbering::SliceNumbering;
use crate::{Automaton, Letter, Priority, Result, State};

/// A deterministic parity automaton with the language of the question's right automaton.
pub(super) trait Monitor {
    fn initial(&mut self, question: Question) -> u32;

    /// The next state and the priority, unless no word that goes this way is accepted.
    fn step(
        &mut self,
        question: Question,
        state: u32,
        letter: Letter,
        meter: &mut Meter,
    ) -> Option<(u32, Priority)>;

    /// The right states that `state` stands for, sorted.
    fn members<'a>(&'a self, state: &'a u32) -> &'a [u32];

    /// The game edges that it counts for.
    fn size(&self) -> usize;
}

/// The right automaton itself, which is deterministic.
pub(super) struct Itself;

impl Monitor for Itself {
    fn initial(&mut self, question: Question) -> u32 {
        question.right.initial().0
    }

    #[inline]
    fn step(
        &mut self,
        question: Question,
        state: u32,
        letter: Letter,
        _: &mut Meter,
    ) -> Option<(u32, Priority)> {
        let transition = question.right.successors(State(state), letter).first();
        transition.map(|t| (t.to.0, t.priority))
    }

    fn members<'a>(&'a self, state: &'a u32) -> &'a [u32] {
        std::slice::from_ref(state)
    }

    fn size(&self) -> usize {
        0
    }
}

/// A determinisation. Its state is a row of words: a count, that many right states, a place for
/// each of them, and for Safra the tree in which those places are nodes.
pub(super) struct Determinisation {
    construction: Construction,
    rows: SliceNumbering,
    steps: FxHashMap<(u32, Letter), Option<(u32, Priority)>>,
    targets: Targets,
    next: Vec<u32>,
}

enum Construction {
    /// Miyano and Hayashi's. Place 0 has the states with a run that is safe since the last
    /// breakpoint, and place 1 the others.
    Breakpoints,
    /// With a Büchi automaton in place of a right one that is none.
    Safra(Box<Tree>, Option<Automaton>),
}

impl Determinisation {
    pub fn breakpoints() -> Self {
        Self::new(Construction::Breakpoints)
    }

    pub fn safra(question: Question) -> Result<Self> {
        let buchi = question.right.guessing_buchi(&question.options.limits)?;
        Ok(Self::new(Construction::Safra(Box::default(), buchi)))
    }

    fn new(construction: Construction) -> Self {
        Self {
            construction,
            rows: SliceNumbering::default(),
            steps: FxHashMap::default(),
            targets: Targets::default(),
            next: Vec::new(),
        }
    }

    fn build(
        &mut self,
        question: Question,
        state: u32,
        letter: Letter,
        meter: &mut Meter,
    ) -> Option<(u32, Priority)> {
        let [states, places, parents] = Tree::parts(self.rows.keys().of(state));
        let (targets, right) = (&mut self.targets, (question.right, question.order));
        let (priority, parents) = match &mut self.construction {
            Construction::Breakpoints => {
                let rank = |source: usize, safe: bool| places[source] | u32::from(!safe);
                targets.follow(right, states, letter, rank, meter);
                let breaks = !targets.ranks.contains(&0);
                if breaks {
                    targets.ranks.fill(0);
                }
                (u32::from(breaks), &[][..])
            }
            Construction::Safra(tree, buchi) => {
                // The order says nothing of the marks of a Büchi automaton that guesses.
                let right = buchi
                    .as_ref()
                    .map_or(right, |buchi| (buchi, &Order::Unknown));
                tree.load(parents);
                let rank = |source: usize, accepting| tree.rank(places[source], accepting);
                targets.follow(right, states, letter, rank, meter);
                meter.spend(8 * parents.len());
                tree.step(&mut targets.ranks, right.0.state_count())
            }
        };
        if targets.states.is_empty() {
            return None;
        }
        Tree::join([&targets.states, &targets.ranks, parents], &mut self.next);
        meter.spend(4 * Meter::LOOKUP + self.next.len());
        Some((self.rows.number(&self.next), priority))
    }
}

impl Monitor for Determinisation {
    fn initial(&mut self, question: Question) -> u32 {
        let parents = match self.construction {
            Construction::Breakpoints => &[],
            Construction::Safra(..) => Tree::ROOT,
        };
        Tree::join(
            [&[question.right.initial().0], &[0], parents],
            &mut self.next,
        );
        self.rows.number(&self.next)
    }

    #[inline]
    fn step(
        &mut self,
        question: Question,
        state: u32,
        letter: Letter,
        meter: &mut Meter,
    ) -> Option<(u32, Priority)> {
        if let Some(&known) = self.steps.get(&(state, letter)) {
            return known;
        }
        let step = self.build(question, state, letter, meter);
        self.steps.insert((state, letter), step);
        step
    }

    fn members<'a>(&'a self, state: &'a u32) -> &'a [u32] {
        Tree::parts(self.rows.keys().of(*state))[0]
    }

    fn size(&self) -> usize {
        let rows = self.rows.keys();
        2 * self.steps.len() + rows.len() + rows.values().len() / 4
    }
}
