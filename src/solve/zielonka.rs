//! Zielonka's algorithm (TCS 200, 1998), for priorities on edges and with a stack of its own.
//!
//! A subgame is a set of vertices with those edges between them whose priority is at most a
//! ceiling. Nested subgames are nested suffixes of one array, so a level costs no memory.

use super::{Edge, ParityGame, Player, Solution};
use crate::graph::{Lists, NONE};
use crate::{Limits, Priority, Result};

/// The vertices `order[start..]` with the edges of priority at most `ceiling`.
#[derive(Clone, Copy)]
struct Subgame {
    start: usize,
    ceiling: Priority,
}

/// A subgame that waits for the solution of the one left when the attractor of its top
/// priority, `order[subgame.start..rest]`, is taken out.
struct Level {
    subgame: Subgame,
    player: Player,
    rest: usize,
}

struct Solver<'a> {
    game: &'a ParityGame,
    reversed: Lists<Edge>,
    order: Vec<u32>,
    /// The inverse of `order`.
    place: Vec<u32>,
    /// In an attractor: how many edges still let the opponent's vertex escape.
    escapes: Vec<u32>,
    solution: Solution,
}

pub(super) fn solve(game: &ParityGame, limits: &Limits) -> Result<Solution> {
    let n = game.vertex_count();
    let mut solver = Solver {
        game,
        reversed: game.reversed(),
        order: game.vertices().collect(),
        place: game.vertices().collect(),
        escapes: vec![0; n],
        solution: Solution {
            winners: vec![Player::Eve; n],
            choices: vec![NONE; n],
        },
    };
    let mut levels = Vec::new();
    let mut next = Some(Subgame {
        start: 0,
        ceiling: Priority::MAX,
    });
    while let Some(mut subgame) = next.take() {
        while let Some(top) = solver.top_priority(subgame) {
            limits.check_time()?;
            let player = Player::eve_if(top.is_multiple_of(2));
            let rest = solver.attract(subgame, player, subgame.start, Some(top));
            debug_assert!(top <= subgame.ceiling);
            levels.push(Level {
                subgame,
                player,
                rest,
            });
            subgame = Subgame {
                start: rest,
                ceiling: top.saturating_sub(1),
            };
        }
        while next.is_none()
            && let Some(level) = levels.pop()
        {
            next = solver.remove_opponents_region(&level);
        }
    }
    let mut solution = solver.solution;
    for v in game.vertices() {
        if game.owner(v) != solution.winner(v) {
            solution.choices[v as usize] = NONE;
        }
    }
    debug_assert!(
        game.vertices().all(|v| stays(game, &solution, v)),
        "a region has a leak"
    );
    Ok(solution)
}

/// Whether the moves that `solution` allows at `v` stay in its winner's region.
fn stays(game: &ParityGame, solution: &Solution, v: u32) -> bool {
    let inside = |edge: &Edge| solution.winner(edge.to) == solution.winner(v);
    match solution.choice(v) {
        Some(choice) => inside(&game.edges(v)[choice]),
        None => game.owner(v) != solution.winner(v) && game.edges(v).iter().all(inside),
    }
}

impl Solver<'_> {
    #[inline]
    fn has(&self, subgame: Subgame, edge: &Edge) -> bool {
        edge.priority <= subgame.ceiling && self.place[edge.to as usize] as usize >= subgame.start
    }

    fn top_priority(&self, subgame: Subgame) -> Option<Priority> {
        let vertices = self.order[subgame.start..].iter();
        let edges = vertices.flat_map(|&v| self.game.edges(v));
        let inside = edges.filter(|edge| self.has(subgame, edge));
        inside.map(|edge| edge.priority).max()
    }

    /// Moves `vertex` to `order[*end]`, and `end` past it.
    #[inline]
    fn gather(&mut self, vertex: u32, end: &mut usize) {
        let from = self.place[vertex as usize] as usize;
        debug_assert!(from >= *end, "gathered twice");
        debug_assert_eq!(self.order[from], vertex);
        self.order.swap(from, *end);
        self.place[self.order[from] as usize] = from as u32;
        self.place[vertex as usize] = *end as u32;
        *end += 1;
    }

    /// What is left of the level's subgame to solve once its inner subgame is solved.
    fn remove_opponents_region(&mut self, level: &Level) -> Option<Subgame> {
        let opponent = level.player.opponent();
        let mut end = level.subgame.start;
        for index in level.rest..self.order.len() {
            if self.solution.winner(self.order[index]) == opponent {
                self.gather(self.order[index], &mut end);
            }
        }
        (end > level.subgame.start).then(|| Subgame {
            start: self.attract(level.subgame, opponent, end, None),
            ..level.subgame
        })
    }

    /// Extends `order[subgame.start..end]` by the vertices from which `player` can force the play
    /// into it or along an edge of priority `top`, and gives them to `player`. Returns its new end.
    fn attract(
        &mut self,
        subgame: Subgame,
        player: Player,
        mut end: usize,
        top: Option<Priority>,
    ) -> usize {
        let game = self.game;
        let unseen = end..self.order.len();
        for index in unseen {
            let v = self.order[index];
            let mut edges = game.edges(v).iter();
            let attracted = if game.owner(v) == player {
                let on_top = |edge: &Edge| Some(edge.priority) == top && self.has(subgame, edge);
                let choice = top.and_then(|_| edges.position(on_top));
                self.solution.choices[v as usize] = choice.map_or(NONE, |choice| choice as u32);
                choice.is_some()
            } else {
                let escapes = edges.filter(|e| Some(e.priority) != top && self.has(subgame, e));
                self.escapes[v as usize] = escapes.count() as u32;
                self.escapes[v as usize] == 0
            };
            if attracted {
                self.gather(v, &mut end);
            }
        }
        let mut next = subgame.start;
        while next < end {
            let to = self.order[next];
            next += 1;
            self.solution.winners[to as usize] = player;
            for index in self.reversed.span(to) {
                let Edge { to: v, priority } = self.reversed.values()[index];
                let open = self.place[v as usize] as usize >= end;
                if !open || priority > subgame.ceiling || Some(priority) == top {
                    continue;
                }
                if game.owner(v) == player {
                    let choice = (game.edges(v).iter()).position(|e| *e == Edge { to, priority });
                    self.solution.choices[v as usize] = choice.map_or(NONE, |choice| choice as u32);
                } else {
                    self.escapes[v as usize] -= 1;
                    if self.escapes[v as usize] > 0 {
                        continue;
                    }
                }
                self.gather(v, &mut end);
            }
        }
        end
    }
}
