//! An automaton under construction, cheap to change.

use std::sync::Arc;

use super::choices::Choices;
use super::class::{Class, merit};
use crate::{Alphabet, Automaton, Builder, Letter, Priority, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub letter: usize,
    pub priority: Priority,
    pub to: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Draft {
    pub letters: usize,
    pub initial: usize,
    /// The edges that leave each state.
    pub rows: Vec<Vec<Edge>>,
}

impl Draft {
    pub fn new(states: usize, letters: usize) -> Self {
        Self {
            letters,
            initial: 0,
            rows: vec![Vec::new(); states],
        }
    }

    pub fn of(automaton: &Automaton) -> Self {
        let mut draft = Self::new(automaton.state_count(), automaton.alphabet().size());
        draft.initial = automaton.initial().index();
        for t in automaton.transitions() {
            draft.add(t.from.index(), t.letter.index(), t.priority, t.to.index());
        }
        draft
    }

    pub fn build(&self) -> Automaton {
        self.build_over(Arc::new(Alphabet::numbered(self.letters)))
    }

    pub fn build_over(&self, alphabet: Arc<Alphabet>) -> Automaton {
        let mut builder = Builder::new(alphabet, self.states());
        for (from, row) in self.rows.iter().enumerate() {
            for edge in row {
                let (from, to) = (State(from as u32), State(edge.to as u32));
                builder.add(from, Letter(edge.letter as u32), edge.priority, to);
            }
        }
        builder.finish(State(self.initial as u32))
    }

    pub fn states(&self) -> usize {
        self.rows.len()
    }

    pub fn add(&mut self, from: usize, letter: usize, priority: Priority, to: usize) {
        self.rows[from].push(Edge {
            letter,
            priority,
            to,
        });
    }

    /// Adds a state with the same edges as `state`, and no way in.
    pub fn copy(&mut self, state: usize) -> usize {
        self.rows.push(self.rows[state].clone());
        self.states() - 1
    }

    /// A state and the place of one of its edges, unless there is no edge.
    pub fn some_edge(&self, choices: &mut dyn Choices) -> Option<(usize, usize)> {
        let start = choices.below(self.states());
        let from = (start..self.states())
            .chain(0..start)
            .find(|&state| !self.rows[state].is_empty())?;
        Some((from, choices.below(self.rows[from].len())))
    }

    /// Keeps the reachable states, numbered in the order of a breadth-first search.
    pub fn drop_unreachable(&mut self) {
        let mut number = vec![None; self.states()];
        number[self.initial] = Some(0);
        let mut order = vec![self.initial];
        let mut rows = Vec::new();
        while let Some(&state) = order.get(rows.len()) {
            let mut row = std::mem::take(&mut self.rows[state]);
            for edge in &mut row {
                edge.to = *number[edge.to].get_or_insert_with(|| {
                    order.push(edge.to);
                    order.len() - 1
                });
            }
            row.sort_unstable();
            row.dedup();
            rows.push(row);
        }
        (self.rows, self.initial) = (rows, 0);
    }

    /// Of edges that differ in priority alone, keeps the one with which most runs accept.
    pub fn drop_twins(&mut self) {
        for row in &mut self.rows {
            row.sort_unstable_by_key(|edge| (edge.letter, edge.to, -merit(edge.priority)));
            row.dedup_by_key(|edge| (edge.letter, edge.to));
        }
    }

    /// Gives it the priorities of `class`, keeping their parities where it can.
    pub fn recolour(&mut self, class: Class) {
        for edge in self.rows.iter_mut().flatten() {
            edge.priority = class.translate(edge.priority);
        }
    }
}
