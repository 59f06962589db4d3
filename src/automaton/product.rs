//! The product of an automaton with the complement of a deterministic one.

use std::ops::Range;

use super::{Automaton, Cycles, Letter, Priority, State};
use crate::graph::{Lists, NONE};
use crate::numbering::Numbering;
use crate::{Limits, Result};

/// Stands for the rejecting sink of an incomplete automaton. It has no transition.
pub(crate) const SINK: State = State(NONE);

/// An edge of a [`Difference`].
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub to: u32,
    /// The number of the left automaton's transition.
    pub left: u32,
    /// The number of the right automaton's transition, or [`NONE`] in its sink.
    pub right: u32,
}

/// Pairs of runs. Its accepting cycles read the words that the left automaton accepts and the
/// right one, which is deterministic, rejects.
pub(crate) struct Difference<'a> {
    left: &'a Automaton,
    right: &'a Automaton,
    pub pairs: Numbering<(State, State)>,
    pub steps: Lists<Step>,
}

impl<'a> Difference<'a> {
    /// What the initial states reach; their pair is vertex 0.
    pub fn new(left: &'a Automaton, right: &'a Automaton, limits: &Limits) -> Result<Self> {
        Self::from_pairs(left, right, [(left.initial, right.initial)], limits)
    }

    /// What `roots` reach.
    pub fn from_pairs(
        left: &'a Automaton,
        right: &'a Automaton,
        roots: impl IntoIterator<Item = (State, State)>,
        limits: &Limits,
    ) -> Result<Self> {
        let mut pairs = Numbering::default();
        for root in roots {
            pairs.number(root);
        }
        let mut steps = Lists::default();
        while let Some(&(p, q)) = pairs.keys().get(steps.len()) {
            let mut answers = right.span(q).peekable();
            for index in left.span(p) {
                let t = &left.transitions[index];
                while answers
                    .next_if(|&i| right.transitions[i].letter < t.letter)
                    .is_some()
                {}
                let answer = answers
                    .peek()
                    .filter(|&&i| right.transitions[i].letter == t.letter);
                steps.push(Step {
                    to: pairs.number((t.to, answer.map_or(SINK, |&i| right.transitions[i].to))),
                    left: index as u32,
                    right: answer.map_or(NONE, |&i| i as u32),
                });
            }
            steps.close();
            limits.check_game(steps.len(), steps.values().len() + pairs.keys().len())?;
        }
        Ok(Self {
            left,
            right,
            pairs,
            steps,
        })
    }
}

impl Cycles<2> for Difference<'_> {
    fn vertex_count(&self) -> usize {
        self.steps.len()
    }

    fn edge_count(&self) -> usize {
        self.steps.values().len()
    }

    #[inline]
    fn edges(&self, vertex: u32) -> Range<usize> {
        self.steps.span(vertex)
    }

    #[inline]
    fn target(&self, edge: usize) -> u32 {
        self.steps.values()[edge].to
    }

    fn letter(&self, edge: usize) -> Letter {
        self.left.transitions[self.steps.values()[edge].left as usize].letter
    }

    #[inline]
    fn priorities(&self, edge: usize) -> [Priority; 2] {
        let Step { left, right, .. } = self.steps.values()[edge];
        let right = self.right.transitions.get(right as usize);
        let left = self.left.transitions[left as usize].priority;
        [left, right.map_or(1, |t| t.priority) + 1]
    }
}
