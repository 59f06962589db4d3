//! The vertices of a game on pairs, and their numbers.

use rustc_hash::FxHashMap;

use super::choices::Choice;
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
    /// Pairs, replies and asks are cells of one grid, whose rows and columns are the states and
    /// then the choices.
    states: u32,
    side: u64,
    cells: Cells,
}

/// The number of each cell's vertex plus one, or 0 for none.
enum Cells {
    Few(FxHashMap<u64, u32>),
    Many(Vec<u32>),
}

/// The grid becomes an array once one cell in this many is used.
const SPARSENESS: u64 = 48;
/// Keeps the array within 256 MiB.
const LONGEST_SIDE: u64 = 1 << 13;

impl Vertices {
    pub fn new(states: usize, choices: usize) -> Self {
        Self {
            all: Vec::new(),
            states: states as u32,
            side: (states + choices) as u64,
            cells: Cells::Few(FxHashMap::default()),
        }
    }

    #[inline]
    pub fn all(&self) -> &[Vertex] {
        &self.all
    }

    /// None for the vertices that are not worth sharing: each Joker has one predecessor.
    #[inline]
    fn cell(&self, vertex: Vertex) -> Option<u64> {
        let choice = |choice: Choice| u64::from(self.states) + u64::from(choice.0);
        let (row, column) = match vertex {
            Vertex::Pair(p, q) => (p.0.into(), q.0.into()),
            Vertex::Reply(p, adam) => (p.0.into(), choice(adam)),
            Vertex::Ask(eve, adam) => (choice(eve), choice(adam)),
            Vertex::Won(winner) => (choice(Choice(winner as u32)), 0),
            Vertex::Joker(..) => return None,
        };
        Some(row * self.side + column)
    }

    /// The number of `vertex`, a fresh one if it is new.
    #[inline]
    pub fn number(&mut self, vertex: Vertex) -> u32 {
        let mut unshared = 0;
        let slot = match (self.cell(vertex), &mut self.cells) {
            (Some(cell), Cells::Few(map)) => map.entry(cell).or_default(),
            (Some(cell), Cells::Many(grid)) => &mut grid[cell as usize],
            (None, _) => &mut unshared,
        };
        if *slot > 0 {
            return *slot - 1;
        }
        self.all.push(vertex);
        *slot = self.all.len() as u32;
        if let Cells::Few(map) = &self.cells
            && self.side <= LONGEST_SIDE
            && (map.len() as u64 + 16) * SPARSENESS >= self.side * self.side
        {
            let mut grid = vec![0; (self.side * self.side) as usize];
            map.iter()
                .for_each(|(&cell, &number)| grid[cell as usize] = number);
            self.cells = Cells::Many(grid);
        }
        self.all.len() as u32 - 1
    }

    pub fn find(&self, vertex: Vertex) -> Option<u32> {
        let cell = self.cell(vertex)?;
        match &self.cells {
            Cells::Few(map) => map.get(&cell)?.checked_sub(1),
            Cells::Many(grid) => grid[cell as usize].checked_sub(1),
        }
    }
}
