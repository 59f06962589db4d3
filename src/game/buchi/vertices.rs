//! The vertices of a game on pairs, and their numbers.

use super::choices::Choice;
use super::grid::Grid;
use crate::{Player, State};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Vertex {
    Won(Player),
    /// Eve's state and Adam's. He picks a letter.
    Pair(State, State),
    /// Eve's options and Adam's. She moves.
    Ask(Choice, Choice),
    /// Eve's new state, her options and Adam's. He decides whether to play Joker.
    Joker(State, Choice, Choice),
    /// Eve's new state and Adam's options. He moves.
    Reply(State, Choice),
}

/// Numbers vertices in order of first sight. Finding a number is most of the cost of exploring.
pub(super) struct Vertices {
    all: Vec<Vertex>,
    states: u32,
    /// Pairs, replies and asks are its cells. Rows and columns are the states and then the choices.
    grid: Grid,
}

impl Vertices {
    pub fn new(states: usize, choices: usize) -> Self {
        Self {
            all: Vec::new(),
            states: states as u32,
            grid: Grid::new(states + choices),
        }
    }

    #[inline]
    pub fn all(&self) -> &[Vertex] {
        &self.all
    }

    /// None for the vertices that are not worth sharing: each Joker has one predecessor.
    #[inline]
    fn cell(&self, vertex: Vertex) -> Option<(u32, u32)> {
        let choice = |choice: Choice| self.states + choice.0;
        match vertex {
            Vertex::Pair(p, q) => Some((p.0, q.0)),
            Vertex::Reply(p, adam) => Some((p.0, choice(adam))),
            Vertex::Ask(eve, adam) => Some((choice(eve), choice(adam))),
            Vertex::Won(winner) => Some((choice(Choice(winner as u32)), 0)),
            Vertex::Joker(..) => None,
        }
    }

    /// The number of `vertex`, a fresh one if it is new.
    #[inline]
    pub fn number(&mut self, vertex: Vertex) -> u32 {
        let fresh = self.all.len() as u32;
        let number = match self.cell(vertex) {
            Some((row, column)) => self.grid.get_or_insert(row, column, fresh),
            None => fresh,
        };
        if number == fresh {
            self.all.push(vertex);
        }
        number
    }

    pub fn find(&self, vertex: Vertex) -> Option<u32> {
        let (row, column) = self.cell(vertex)?;
        self.grid.get(row, column)
    }
}
