//! Explores the arena of any [`Game`] from its initial position, and solves it.

use super::rules::{Rules, position_size};
use super::{Action, Game, Move, Node, Strategy};
use crate::numbering::{Numbering, SliceNumbering};
use crate::solve::{Checkpoints, ParityGame, Solution};
use crate::{Letter, Limits, Options, Player, Result};

struct Arena<'a> {
    rules: Rules<'a>,
    positions: SliceNumbering,
    /// The positions that are explored, which are the first ones.
    game: ParityGame,
}

impl<'a> Arena<'a> {
    fn new(game: Game<'a>, options: &Options) -> Result<Self> {
        let mut rules = Rules::new(game, options)?;
        let mut positions = SliceNumbering::default();
        positions.number(&rules.initial());
        Ok(Self {
            rules,
            positions,
            game: ParityGame::default(),
        })
    }

    /// Explores up to the next checkpoint, and tells whether that was the whole arena.
    fn explore(&mut self, checkpoints: &mut Checkpoints, limits: &Limits) -> Result<bool> {
        let Self {
            rules,
            positions,
            game,
        } = self;
        let mut position = Vec::new();
        while game.vertex_count() < positions.keys().len() {
            let frontier = positions.keys().len() - game.vertex_count();
            if checkpoints.due(game.edge_count(), frontier) {
                return Ok(false);
            }
            positions
                .keys()
                .of(game.vertex_count() as u32)
                .clone_into(&mut position);
            if let Some(winner) = rules.settled(&position) {
                game.add_leaf(winner);
            } else {
                rules.moves(&position, |_, priority, to| {
                    game.add_edge(priority, positions.number(to))
                });
                game.close_vertex(rules.turn(&position));
            }
            let size = game.edge_count() + positions.keys().len() * position_size(position.len());
            limits.check_game(game.vertex_count(), size)?;
        }
        Ok(true)
    }
}

pub(super) fn whole(game: Game<'_>, limits: &Limits) -> Result<ParityGame> {
    let mut arena = Arena::new(game, &limits.clone().into())?;
    arena.explore(&mut Checkpoints::never(), limits)?;
    Ok(arena.game)
}

/// A game, explored far enough to know the winner's strategy.
pub(crate) struct Solved<'a> {
    arena: Arena<'a>,
    solution: Solution,
}

impl<'a> Solved<'a> {
    pub fn new(game: Game<'a>, options: &Options) -> Result<Self> {
        let limits = &options.limits;
        let mut arena = Arena::new(game, options)?;
        let mut checkpoints = Checkpoints::new(options);
        loop {
            let whole = arena.explore(&mut checkpoints, limits)?;
            let discovered = arena.positions.keys().len();
            let solution = arena
                .game
                .with_frontier(discovered, |game| game.solve(limits))?;
            if whole || solution.winner(0) == Player::Adam {
                return Ok(Self { arena, solution });
            }
        }
    }

    pub fn winner(&self) -> Player {
        self.solution.winner(0)
    }

    pub fn explored_edges(&self) -> u64 {
        self.arena.game.edge_count() as u64
    }

    pub fn strategy(mut self) -> Strategy {
        let mut nodes = Vec::new();
        self.walk(|node| nodes.push(node));
        Strategy::new(self.winner(), nodes)
    }

    /// Visits the nodes of the winner's strategy, in the order of their numbers.
    pub fn walk(&mut self, mut visit: impl FnMut(Node)) {
        let Arena {
            rules,
            positions,
            game,
        } = &mut self.arena;
        // Letters that share a vertex get nodes of their own.
        let mut nodes = Numbering::<(u32, Option<Letter>)>::starting_with((0, None));
        let mut done = 0;
        while let Some(&(v, letter)) = nodes.keys().get(done) {
            done += 1;
            let position = positions.keys().of(v);
            let mut node = rules.node(position, letter);
            if rules.settled(position).is_none() {
                // The loser has no choice on record, so all its moves are followed.
                let choice = self.solution.choice(v);
                debug_assert_eq!(self.solution.winner(v), self.solution.winner(0));
                let mut edges = game.edges(v).iter().enumerate();
                rules.moves(position, |action, _, next| {
                    if let Some((index, edge)) = edges.next()
                        && choice.is_none_or(|choice| choice == index)
                    {
                        debug_assert_eq!(positions.keys().of(edge.to), next);
                        let (action, letter) = action.on(letter);
                        let letter = letter.filter(|_| !Rules::starts_round(next));
                        let to = nodes.number((edge.to, letter)) as usize;
                        node.moves.push(Move { action, to });
                    }
                });
            }
            visit(node);
        }
    }
}

impl Action {
    /// This action in a round whose letter is `letter` so far, and that round's letter after it.
    fn on(mut self, letter: Option<Letter>) -> (Self, Option<Letter>) {
        match &mut self {
            Self::Letter(picked) => return (Self::Letter(*picked), Some(*picked)),
            Self::Eve(Some(t))
            | Self::Adam {
                transition: Some(t),
                ..
            }
            | Self::Joker(t) => {
                t.letter = letter.unwrap_or(t.letter);
            }
            Self::Eve(None) | Self::Adam { .. } => {}
        }
        (self, letter)
    }
}
