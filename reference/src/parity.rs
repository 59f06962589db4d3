//! Parity games with priorities on edges: Zielonka's recursive algorithm, and a strategy checker.
//!
//! Eve wins a play if the highest priority seen infinitely often is even.
//!
//! ```
//! use histdet_reference::parity::Arena;
//! use histdet_reference::{Budget, Player};
//!
//! // Eve must leave her odd loop for vertex 1, where Adam can only return with priority 2.
//! let arena = Arena::new([(Player::Eve, vec![(1, 0), (0, 1)]), (Player::Adam, vec![(2, 0)])])?;
//! let solution = arena.solve(Budget::default())?;
//! assert_eq!(solution.winners, [Player::Eve, Player::Eve]);
//! assert_eq!(solution.choices, [Some(1), None]);
//! assert_eq!(arena.check_strategy(Player::Eve, [0, 1], &solution.choices), Ok(()));
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use crate::Priority;
use crate::error::{Budget, Meter, Result, require};
use crate::graph::{Demand, Edge, Graph, Incoming};
pub use crate::priority::Player;

/// A vertex of an arena, counted from 0.
pub type Vertex = usize;

/// The solver recurses once for each change of parity among the priorities; this many frames fit any thread's stack.
const DEEPEST: usize = 500;

/// A parity game in which every vertex has an edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arena {
    pub(crate) owners: Vec<Player>,
    pub(crate) graph: Graph<Priority>,
}

/// Both players' winning regions and positional strategies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// Who wins from each vertex.
    pub winners: Vec<Player>,
    /// At each vertex that its owner wins, the edge to take, as an index into [`Arena::edges`].
    pub choices: Vec<Option<usize>>,
}

/// Why a positional strategy does not win.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// A start vertex is out of range.
    #[error("there is no vertex {0}")]
    NoSuchVertex(Vertex),
    /// The strategy names none of the edges of a vertex that a play reaches.
    #[error("a play reaches vertex {0}, where the strategy names none of its edges")]
    NoChoice(Vertex),
    /// The opponent can repeat a cycle through these vertices, and win.
    #[error("the opponent wins by the cycle through the vertices {0:?}")]
    LosingCycle(Vec<Vertex>),
}

impl Arena {
    /// The arena with these vertices, each an owner and its edges `(priority, target)`.
    ///
    /// # Errors
    /// If a vertex has no edge, or a target is out of range.
    pub fn new(
        vertices: impl IntoIterator<Item = (Player, Vec<(Priority, Vertex)>)>,
    ) -> Result<Self> {
        let (mut owners, mut edges) = (Vec::new(), Vec::new());
        for (from, (owner, outgoing)) in vertices.into_iter().enumerate() {
            require(!outgoing.is_empty(), || {
                format!("vertex {from} has no edge")
            })?;
            owners.push(owner);
            edges.extend(
                outgoing
                    .into_iter()
                    .map(|(label, to)| Edge { from, label, to }),
            );
        }
        for Edge { from, to, .. } in &edges {
            require(*to < owners.len(), || {
                format!("vertex {from} has an edge to {to}, which is no vertex")
            })?;
        }
        let graph = Graph::new(owners.len(), edges);
        Ok(Self { owners, graph })
    }

    /// The owner of each vertex.
    pub fn owners(&self) -> &[Player] {
        &self.owners
    }

    /// The edges `(priority, target)` of `vertex`; none if there is no such vertex.
    pub fn edges(&self, vertex: Vertex) -> impl ExactSizeIterator<Item = (Priority, Vertex)> {
        let exists = vertex < self.owners.len();
        let edges = if exists {
            self.graph.edges_from(vertex)
        } else {
            &[]
        };
        edges.iter().map(|edge| (edge.label, edge.to))
    }

    /// Solves the game from every vertex.
    ///
    /// # Errors
    /// If the work outgrows `budget`, or the recursion gets more than 500 priorities deep.
    pub fn solve(&self, budget: Budget) -> Result<Solution> {
        let size = self.owners.len();
        let mut solver = Zielonka {
            arena: self,
            incoming: self.graph.incoming(),
            meter: budget.steps("solving the parity game"),
            winners: vec![Player::Eve; size],
            choices: vec![0; size],
        };
        solver.solve((0..self.graph.edges.len()).collect(), 1)?;
        let Zielonka {
            winners, choices, ..
        } = solver;
        let choice = |v: Vertex| {
            (winners[v] == self.owners[v]).then(|| choices[v] - self.graph.outgoing(v).start)
        };
        let choices = (0..size).map(choice).collect();
        Ok(Solution { winners, choices })
    }

    /// Checks that `player` wins every play from the vertices `from` by following `choices`, which
    /// index [`Arena::edges`], whatever the opponent does. It does not use the solver.
    ///
    /// # Errors
    /// The first flaw found.
    pub fn check_strategy(
        &self,
        player: Player,
        from: impl IntoIterator<Item = Vertex>,
        choices: &[Option<usize>],
    ) -> Result<(), Flaw> {
        let mut seen = vec![false; self.owners.len()];
        let mut played = Vec::new();
        let mut stack = Vec::from_iter(from);
        while let Some(vertex) = stack.pop() {
            if std::mem::replace(
                seen.get_mut(vertex).ok_or(Flaw::NoSuchVertex(vertex))?,
                true,
            ) {
                continue;
            }
            let mut edges = self.graph.edges_from(vertex);
            if self.owners[vertex] == player {
                let chosen = choices.get(vertex).and_then(|&choice| edges.get(choice?));
                edges = std::slice::from_ref(chosen.ok_or(Flaw::NoChoice(vertex))?);
            }
            stack.extend(edges.iter().map(|edge| edge.to));
            played.extend_from_slice(edges);
        }
        played.sort_by_key(|edge| edge.from);
        let plays = Graph::new(self.owners.len(), played);
        match plays.find_cycle(&[Demand::new(player.opponent(), |&priority| priority)]) {
            Some(cycle) => Err(Flaw::LosingCycle(
                cycle.iter().map(|&edge| plays.edges[edge].from).collect(),
            )),
            None => Ok(()),
        }
    }
}

struct Zielonka<'a> {
    arena: &'a Arena,
    incoming: Incoming,
    meter: Meter,
    winners: Vec<Player>,
    /// Indices into all edges; meaningful only where the owner wins.
    choices: Vec<usize>,
}

impl Zielonka<'_> {
    /// Sets `winners` and `choices` on a subgame, given as edges whose targets all have an edge.
    /// The algorithm's second recursive call is the loop.
    fn solve(&mut self, mut game: Vec<usize>, depth: usize) -> Result<()> {
        let edges = &self.arena.graph.edges;
        let avoids = |region: &[bool], e: usize| !region[edges[e].from] && !region[edges[e].to];
        while let Some(top) = game.iter().map(|&e| edges[e].label).max() {
            Budget::new(DEEPEST)
                .meter("the recursion over priorities")
                .spend(depth)?;
            // The second term pays for clearing tables of the whole arena.
            self.meter.spend(game.len() + edges.len() / 64)?;

            // Priorities above all of the opponent's are as good as the top one.
            let player = Player::favoured_by(top);
            let priorities = game.iter().map(|&e| edges[e].label);
            let opposed = priorities
                .filter(|&other| Player::favoured_by(other) != player)
                .max();
            let is_top = |e: usize| Some(edges[e].label) > opposed;

            let mut attracted = vec![false; self.winners.len()];
            self.attract(&game, player, &mut attracted, is_top);
            let rest = game
                .iter()
                .copied()
                .filter(|&e| avoids(&attracted, e) && !is_top(e));
            self.solve(rest.collect(), depth + 1)?;

            let mut lost = vec![false; self.winners.len()];
            for vertex in game.iter().map(|&e| edges[e].from) {
                lost[vertex] = self.winners[vertex] != player;
            }
            if !lost.contains(&true) {
                break;
            }
            self.attract(&game, player.opponent(), &mut lost, |_| false);
            game.retain(|&e| avoids(&lost, e));
        }
        Ok(())
    }

    /// Adds to `region` the vertices from which `player` can force a visit to it, or an edge that
    /// is a `goal`. They are credited to `player`, with the move that makes progress.
    fn attract(
        &mut self,
        game: &[usize],
        player: Player,
        region: &mut [bool],
        goal: impl Fn(usize) -> bool,
    ) {
        let edges = &self.arena.graph.edges;
        // Edges that suit the player wait in `welcome`; the others of the subgame are `doubtful`.
        let mut welcome = Vec::with_capacity(game.len());
        let mut doubtful = vec![false; edges.len()];
        let mut escapes = vec![0_usize; region.len()];
        for &e in game.iter().filter(|&&e| !region[edges[e].from]) {
            escapes[edges[e].from] += 1;
            if goal(e) || region[edges[e].to] {
                welcome.push(e);
            } else {
                doubtful[e] = true;
            }
        }
        while let Some(e) = welcome.pop() {
            let vertex = edges[e].from;
            escapes[vertex] -= 1;
            if !region[vertex] && (self.arena.owners[vertex] == player || escapes[vertex] == 0) {
                region[vertex] = true;
                self.winners[vertex] = player;
                self.choices[vertex] = e;
                welcome.extend(self.incoming.of(vertex).iter().filter(|&&e| doubtful[e]));
            }
        }
    }
}
