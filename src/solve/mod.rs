//! Parity games: who wins where, and how. This module knows no automata.
//!
//! Use it to solve an arena of your own, or one from [`Game::arena`](crate::game::Game::arena).
//!
//! ```
//! use histdet::solve::ParityGame;
//! use histdet::{Limits, Player};
//!
//! // Eve may stay at vertex 0 and see 1 for ever, or move on to see 2 for ever.
//! let game = ParityGame::new(vec![Player::Eve, Player::Adam], [(0, 1, 0), (0, 0, 1), (1, 2, 1)])?;
//! let solution = game.solve(&Limits::default())?;
//! assert_eq!((solution.winner(0), solution.choice(0)), (Player::Eve, Some(1)));
//! # Ok::<(), histdet::Error>(())
//! ```

mod outward;
mod ranks;
mod zielonka;

pub(crate) use outward::Checkpoints;
pub(crate) use ranks::{LOST, adams_choices, losses, ranks};

use std::fmt;

use crate::graph::{Lists, NONE};
use crate::{Error, Limits, Priority, Result};

/// One of the two players. Eve resolves nondeterminism and wants even priorities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Player {
    /// Wins the plays whose highest recurring priority is even.
    Eve,
    /// Wins the others.
    Adam,
}

impl Player {
    /// The other player.
    #[must_use]
    pub fn opponent(self) -> Self {
        match self {
            Self::Eve => Self::Adam,
            Self::Adam => Self::Eve,
        }
    }

    /// Eve if `eve`, else Adam.
    pub(crate) fn eve_if(eve: bool) -> Self {
        if eve { Self::Eve } else { Self::Adam }
    }
}

impl fmt::Display for Player {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Eve => "eve",
            Self::Adam => "adam",
        })
    }
}

/// An edge of a [`ParityGame`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    /// The vertex that it leads to.
    pub to: u32,
    /// Its priority.
    pub priority: Priority,
}

/// A parity game with priorities on its edges, and no dead end.
///
/// Eve wins a play when the highest priority that occurs infinitely often is even.
#[derive(Clone, Debug, Default)]
pub struct ParityGame {
    owners: Vec<Player>,
    edges: Lists<Edge>,
}

impl ParityGame {
    /// The game with these owners of the vertices 0, 1, …, and edges `(from, priority, to)`.
    pub fn new(
        owners: Vec<Player>,
        edges: impl IntoIterator<Item = (u32, Priority, u32)>,
    ) -> Result<Self> {
        let edges: Vec<_> = edges.into_iter().collect();
        let mut ends = edges.iter().map(|&(from, _, to)| from.max(to));
        if let Some(v) = ends.find(|&v| v as usize >= owners.len()) {
            return Err(Error::Invalid(format!("there is no vertex {v}")));
        }
        let by_source = (edges.iter()).map(|&(from, priority, to)| (from, Edge { to, priority }));
        let edges = Lists::grouped(owners.len(), by_source);
        let game = Self { owners, edges };
        match game.vertices().find(|&v| game.edges(v).is_empty()) {
            Some(v) => Err(Error::Invalid(format!("no edge leaves vertex {v}"))),
            None => Ok(game),
        }
    }

    /// How many vertices there are.
    pub fn vertex_count(&self) -> usize {
        self.owners.len()
    }

    /// Who moves at `vertex`. Panics if there is no such vertex.
    #[inline]
    pub fn owner(&self, vertex: u32) -> Player {
        self.owners[vertex as usize]
    }

    /// The edges that leave `vertex`, in the order given. Panics if there is no such vertex.
    #[inline]
    pub fn edges(&self, vertex: u32) -> &[Edge] {
        self.edges.of(vertex)
    }

    /// Both players' winning regions and positional strategies.
    pub fn solve(&self, limits: &Limits) -> Result<Solution> {
        zielonka::solve(self, limits)
    }

    pub(crate) fn vertices(&self) -> std::ops::Range<u32> {
        0..self.owners.len() as u32
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.edges.values().len()
    }

    /// Adds an edge to the vertex that the next [`Self::close_vertex`] creates.
    #[inline]
    pub(crate) fn add_edge(&mut self, priority: Priority, to: u32) {
        self.edges.push(Edge { to, priority });
    }

    #[inline]
    pub(crate) fn close_vertex(&mut self, owner: Player) {
        self.owners.push(owner);
        self.edges.close();
        debug_assert!(
            !self.edges(self.owners.len() as u32 - 1).is_empty(),
            "a dead end"
        );
    }

    /// Adds a vertex at which the play is over.
    pub(crate) fn add_leaf(&mut self, winner: Player) {
        self.add_edge((winner == Player::Adam).into(), self.owners.len() as u32);
        self.close_vertex(Player::Adam);
    }

    /// Runs `solve` with leaves won by Eve in place of the vertices, up to `discovered`, that are
    /// not explored yet. Whatever Adam wins there, he wins in the whole game.
    pub(crate) fn with_frontier<T>(
        &mut self,
        discovered: usize,
        solve: impl FnOnce(&Self) -> T,
    ) -> T {
        let explored = self.vertex_count();
        debug_assert!(explored <= discovered);
        debug_assert!(
            self.edges
                .values()
                .iter()
                .all(|edge| (edge.to as usize) < discovered)
        );
        (explored..discovered).for_each(|_| self.add_leaf(Player::Eve));
        let answer = solve(self);
        self.owners.truncate(explored);
        self.edges.truncate(explored);
        answer
    }

    /// For each vertex the edges that enter it, with `to` standing for their source.
    fn reversed(&self) -> Lists<Edge> {
        let flipped = self.vertices().flat_map(|from| {
            let edges = self.edges(from).iter();
            edges.map(move |edge| (edge.to, Edge { to: from, ..*edge }))
        });
        Lists::grouped(self.vertex_count(), flipped)
    }
}

/// Who wins a [`ParityGame`] from each vertex, and by which move.
#[derive(Clone, Debug)]
pub struct Solution {
    winners: Vec<Player>,
    choices: Vec<u32>,
}

impl Solution {
    /// Who wins from `vertex`. Panics if there is no such vertex.
    pub fn winner(&self, vertex: u32) -> Player {
        self.winners[vertex as usize]
    }

    /// Which of [`ParityGame::edges`] to take at `vertex`, if its owner wins from there.
    pub fn choice(&self, vertex: u32) -> Option<usize> {
        let choice = *self.choices.get(vertex as usize)?;
        (choice != NONE).then_some(choice as usize)
    }
}
