//! Zielonka's algorithm for a Muller condition (TCS 200, 1998), a row of positions at a time.
//!
//! A subgame is a region with a bound on each token's priorities: a node of the condition's tree.
//! The node's player wins all of it, unless the opponent wins some of a child's subgame, which is
//! what remains when the player's attractor to the priorities above the child's bounds is gone.

use std::ops::RangeInclusive;

use super::board::{Board, Turn};
use super::region::{LANE, Lane, Region, Vertices};
use super::relation::Table;
use crate::game::condition::{children, eve_wins};
use crate::{Limits, Player, Priority, Resource, Result};

/// The highest priority that each token may see, Eve's first.
type Bounds = [Priority; 3];

/// The positions that Adam wins.
pub(super) fn adams_region(board: &Board, limits: &Limits) -> Result<Region> {
    let (mut solver, whole) = Solver::new(board, limits);
    let mut region = whole.region.clone();
    if let Some(won) = solver.region_of(Player::Eve, whole)? {
        region.subtract(&won);
    }
    Ok(region)
}

/// The winner of a game that one player wins from everywhere.
pub(super) fn sole_winner(board: &Board, limits: &Limits) -> Result<Player> {
    let (mut solver, mut whole) = Solver::new(board, limits);
    solver.tighten(&mut whole);
    let player = whole.player();
    Ok(match solver.opponents_dominion(&mut whole)? {
        Some(_) => player.opponent(),
        None => player,
    })
}

struct Subgame {
    region: Region,
    bounds: Bounds,
    /// Whether swapping Adam's tokens maps it to itself.
    symmetric: bool,
}

impl Subgame {
    fn player(&self) -> Player {
        Player::eve_if(eve_wins(&self.bounds))
    }
}

struct Solver<'a> {
    board: &'a Board<'a>,
    limits: &'a Limits,
    tables: Vec<Table>,
    /// In an attractor: the vertices with a successor that has changed.
    stale: Vertices,
    depth: usize,
}

impl<'a> Solver<'a> {
    fn new(board: &'a Board, limits: &'a Limits) -> (Self, Subgame) {
        let solver = Self {
            board,
            limits,
            tables: vec![Table::default(); board.relations.len()],
            stale: Vertices::none(board.turns.len()),
            depth: 0,
        };
        let whole = Subgame {
            region: board.whole(),
            bounds: [Priority::MAX; 3],
            symmetric: board.is_symmetric(),
        };
        (solver, whole)
    }

    /// What `wanted` wins of `game`, if anything.
    fn region_of(&mut self, wanted: Player, mut game: Subgame) -> Result<Option<Region>> {
        let mut won: Option<Region> = None;
        let mut add = |more: Region| match &mut won {
            Some(won) => won.unite(&more),
            None => won = Some(more),
        };
        while !game.region.is_empty() {
            self.tighten(&mut game);
            let opponent = game.player().opponent();
            let Some(dominion) = self.opponents_dominion(&mut game)? else {
                if opponent != wanted {
                    add(game.region);
                }
                break;
            };
            debug_assert!(self.has_no_dead_end(&dominion, game.bounds));
            let mut rest = game.region.clone();
            rest.subtract(&dominion);
            dominion.live().iter().for_each(|v| self.notify(v));
            drop(dominion);
            self.attract(opponent, &game.region, &mut rest, game.bounds)?;
            let mut before = std::mem::replace(&mut game.region, rest);
            if opponent == wanted {
                before.subtract(&game.region);
                add(before);
            }
        }
        Ok(won)
    }

    /// What the opponent of the node's player wins in the first child where that is anything.
    fn opponents_dominion(&mut self, game: &mut Subgame) -> Result<Option<Region>> {
        self.depth += 1;
        let lanes = self.board.turns.len() * self.board.width();
        (self.limits).check(Resource::GameSize, (self.depth * lanes) as u64)?;
        let (player, mut dominion) = (game.player(), None);
        for child in children(&game.bounds, |token| self.board.lowest[token]) {
            let bounds = [child[0], child[1], child[2]];
            debug_assert_ne!(eve_wins(&bounds), eve_wins(&game.bounds));
            // Adam's tokens are unordered: he won nothing in this child's mirror image.
            if game.symmetric && bounds[1] > bounds[2] {
                continue;
            }
            let symmetric = game.symmetric && bounds[1] == bounds[2];
            let child = Subgame {
                region: self.below(game, bounds)?,
                bounds,
                symmetric,
            };
            dominion = self.region_of(player.opponent(), child)?;
            if dominion.is_some() {
                game.symmetric = symmetric;
                break;
            }
        }
        self.depth -= 1;
        Ok(dominion)
    }

    /// Where the node's player cannot force a priority above `bounds`.
    fn below(&mut self, game: &Subgame, bounds: Bounds) -> Result<Region> {
        let (player, all) = (game.player(), &game.region);
        let mut rest = all.clone();
        for v in all.live().iter() {
            let turn = self.board.turns[v as usize];
            let Some(token) = token(turn).filter(|&token| bounds[token] < game.bounds[token])
            else {
                continue;
            };
            let above = bounds[token] + 1..=game.bounds[token];
            if owner(turn) != player {
                self.stale.insert(v);
            } else if rest.keep(v, |_, lane| {
                !self.before(v, lane, &above, |to, lane| all.lane(to, lane))
            }) {
                self.notify(v);
            }
        }
        self.attract(player, all, &mut rest, bounds)?;
        Ok(rest)
    }

    /// Removes from `rest` the positions from which `player` can force the play out of it, into
    /// the other part of `all`. Only edges within `bounds` count.
    fn attract(
        &mut self,
        player: Player,
        all: &Region,
        rest: &mut Region,
        bounds: Bounds,
    ) -> Result<()> {
        let mut start = 0;
        loop {
            let Some(v) = self.stale.take(start, rest.live()) else {
                self.limits.check_time()?;
                if std::mem::take(&mut start) == 0 {
                    break;
                }
                continue;
            };
            start = v + 1;
            let turn = self.board.turns[v as usize];
            let within = 0..=token(turn).map_or(0, |token| bounds[token]);
            let changed = if owner(turn) == player {
                rest.keep(v, |rest, lane| {
                    let gone = |to, lane| all.lane(to, lane) & !rest.lane(to, lane);
                    !self.before(v, lane, &within, gone)
                })
            } else {
                rest.keep(v, |rest, lane| {
                    self.before(v, lane, &within, |to, lane| rest.lane(to, lane))
                })
            };
            if changed {
                self.notify(v);
            }
        }
        self.stale = Vertices::none(self.board.turns.len());
        debug_assert!(self.has_no_dead_end(rest, bounds));
        Ok(())
    }

    #[inline]
    fn notify(&mut self, v: u32) {
        for &source in self.board.sources.of(v) {
            self.stale.insert(source);
        }
    }

    /// One `lane` of the positions at `v` that have a move with one of `priorities` into `target`.
    #[inline(always)]
    fn before(
        &mut self,
        v: u32,
        lane: usize,
        priorities: &RangeInclusive<Priority>,
        target: impl Fn(u32, usize) -> Lane,
    ) -> Lane {
        let edges = self.board.edges.of(v);
        if let Turn::Last(relation) = self.board.turns[v as usize] {
            let table = &mut self.tables[relation as usize];
            table.select(&self.board.relations[relation as usize], priorities);
            return table.before(lane, |lane| target(edges[0].to, lane));
        }
        let usable = (edges.iter()).filter(|edge| priorities.contains(&edge.priority));
        usable.fold(0, |some, edge| some | target(edge.to, lane))
    }

    fn has_no_dead_end(&mut self, region: &Region, bounds: Bounds) -> bool {
        let mut copy = region.clone();
        !region.live().iter().any(|v| {
            let within = 0..=token(self.board.turns[v as usize]).map_or(0, |token| bounds[token]);
            copy.keep(v, |_, lane| {
                self.before(v, lane, &within, |to, lane| region.lane(to, lane))
            })
        })
    }

    /// Lowers the bounds to the priorities that are left, which skips most of a large tree.
    fn tighten(&self, game: &mut Subgame) {
        let (board, region, bounds) = (self.board, &game.region, game.bounds);
        let (mut highest, lanes) = (board.lowest, 0..board.width());
        // For each relation, the places that the last token has before it and after it.
        let mut ends = vec![[0; 2]; board.relations.len() * lanes.len()];
        for v in region.live().iter() {
            let (turn, edges) = (board.turns[v as usize], board.edges.of(v));
            if let Turn::Last(relation) = turn {
                for lane in lanes.clone() {
                    let [from, to] = &mut ends[relation as usize * lanes.len() + lane];
                    *from |= region.lane(v, lane);
                    *to |= region.lane(edges[0].to, lane);
                }
            } else if let Some(token) = token(turn).filter(|&token| highest[token] < bounds[token])
            {
                for edge in edges {
                    let meet = |lane| region.lane(v, lane) & region.lane(edge.to, lane) != 0;
                    if (highest[token] + 1..=bounds[token]).contains(&edge.priority)
                        && lanes.clone().any(meet)
                    {
                        highest[token] = edge.priority;
                    }
                }
            }
        }
        for (relation, ends) in board.relations.iter().zip(ends.chunks_exact(lanes.len())) {
            let has = |end: usize, place: u32| {
                ends[place as usize / LANE][end] >> (place as usize % LANE) & 1 == 1
            };
            for m in &relation.moves {
                if m.priority <= bounds[2] && has(0, m.from) && has(1, m.to) {
                    highest[2] = highest[2].max(m.priority);
                }
            }
        }
        if game.symmetric {
            debug_assert_eq!(bounds[1], bounds[2]);
            let either = highest[1].max(highest[2]);
            highest[1..].fill(either);
        }
        debug_assert!(highest.iter().zip(bounds).all(|(&new, old)| new <= old));
        game.bounds = highest;
    }
}

/// The token that moves, Eve's being 0.
#[inline]
fn token(turn: Turn) -> Option<usize> {
    match turn {
        Turn::Letter => None,
        Turn::Eve => Some(0),
        Turn::First => Some(1),
        Turn::Last(_) => Some(2),
    }
}

#[inline]
fn owner(turn: Turn) -> Player {
    Player::eve_if(turn == Turn::Eve)
}
