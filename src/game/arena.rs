//! Explores the arena of any [`Game`] from its initial position, and solves it.

use super::rules::{Rules, position_size};
use super::{Action, Game, Move, Strategy};
use crate::graph::NONE;
use crate::numbering::SliceNumbering;
use crate::solve::{Checkpoints, ParityGame, Solution};
use crate::{Limits, Options, Player, Result};

struct Arena<'a> {
    rules: Rules<'a>,
    positions: SliceNumbering,
    /// The positions that are explored, which are the first ones.
    game: ParityGame,
}

impl<'a> Arena<'a> {
    fn new(game: Game<'a>, limits: &Limits) -> Result<Self> {
        let mut rules = Rules::new(game, limits)?;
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
            if checkpoints.due(game.edge_count()) {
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
    let mut arena = Arena::new(game, limits)?;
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
        let mut arena = Arena::new(game, limits)?;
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
        self.walk(|rules, position, moves| {
            nodes.push(super::Node {
                moves: moves.to_vec(),
                ..rules.node(position)
            });
        });
        Strategy::new(self.winner(), nodes)
    }

    /// Calls `visit` with every action that some play by the winner's strategy takes.
    pub fn actions(&mut self, mut visit: impl FnMut(Action)) {
        self.walk(|_, _, moves| moves.iter().for_each(|m| visit(m.action)));
    }

    /// Visits the positions that the winner's strategy allows, numbering them in that order.
    fn walk(&mut self, mut visit: impl FnMut(&Rules<'_>, &[u32], &[Move])) {
        let winner = self.winner();
        let Arena {
            rules,
            positions,
            game,
        } = &mut self.arena;
        let mut numbers = vec![NONE; positions.keys().len()];
        numbers[0] = 0;
        let (mut vertices, mut done, mut moves) = (vec![0], 0, Vec::new());
        while let Some(&v) = vertices.get(done) {
            done += 1;
            moves.clear();
            let position = positions.keys().of(v);
            if rules.settled(position).is_none() {
                let choice = self.solution.choice(v).filter(|_| game.owner(v) == winner);
                let mut edges = game.edges(v).iter().enumerate();
                rules.moves(position, |action, _, _| {
                    if let Some((index, edge)) = edges.next()
                        && choice.is_none_or(|choice| choice == index)
                    {
                        let number = &mut numbers[edge.to as usize];
                        if *number == NONE {
                            *number = vertices.len() as u32;
                            vertices.push(edge.to);
                        }
                        moves.push(Move {
                            action,
                            to: *number as usize,
                        });
                    }
                });
            }
            visit(rules, position, &moves);
        }
    }
}
