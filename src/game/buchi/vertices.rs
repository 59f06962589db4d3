//! The vertices of a game on pairs, and their numbers.

use super::choices::{Choice, Choices};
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
    states: usize,
    /// Its rows hold the pairs of each state of Eve's, then the replies to each, then the asks of
    /// each choice of several steps, and last the two ends.
    grid: Grid,
    last_row: usize,
}

impl Vertices {
    pub fn new(states: usize, choices: &Choices) -> Self {
        Self {
            all: Vec::new(),
            states,
            last_row: choices.count(),
            grid: Grid::new(choices.count() + 1),
        }
    }

    #[inline]
    pub fn all(&self) -> &[Vertex] {
        &self.all
    }

    /// None for the vertices that are not worth sharing: each Joker has one predecessor.
    #[inline]
    fn cell(&self, vertex: Vertex) -> Option<(usize, u32)> {
        match vertex {
            Vertex::Pair(p, q) => Some((p.index(), q.0)),
            Vertex::Reply(p, adam) => Some((self.states + p.index(), adam.0)),
            // Choices of several steps are numbered from twice the number of states.
            Vertex::Ask(eve, adam) => Some((eve.0 as usize, adam.0)),
            Vertex::Won(winner) => Some((self.last_row, winner as u32)),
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
        debug_assert!(
            self.all[number as usize] == vertex,
            "two vertices share a cell"
        );
        number
    }

    pub fn find(&self, vertex: Vertex) -> Option<u32> {
        let (row, column) = self.cell(vertex)?;
        self.grid.get(row, column)
    }
}
