//! Games in which each player's moves have priorities, and Eve wins if hers accept or Adam's reject.
//!
//! That is a Rabin condition, so she needs no memory. The solver's engines play such games on a
//! product with memory; this is Zielonka's recursion on the arena itself, since a certificate has
//! room for one measure a pair.

use crate::graph::Lists;
use crate::{Limits, Player, Priority, Result};

#[derive(Clone, Copy, Default)]
pub(super) struct Edge {
    pub to: u32,
    pub priority: Priority,
}

/// Plays start at vertex 0, and every vertex has an edge.
#[derive(Default)]
pub(super) struct Arena {
    pub owners: Vec<Player>,
    pub edges: Lists<Edge>,
}

/// If Eve wins, her edge from each vertex of hers that her strategy reaches.
pub(super) fn eves_strategy(arena: &Arena, limits: &Limits) -> Result<Option<Vec<Edge>>> {
    let count = arena.owners.len();
    let reversed = (0..count as u32).flat_map(|from| {
        let edges = arena.edges.of(from).iter();
        edges.map(move |edge| (edge.to, Edge { to: from, ..*edge }))
    });
    let mut solver = Solver {
        arena,
        reversed: Lists::grouped(count, reversed),
        inside: vec![true; count],
        escapes: vec![0; count],
        strategy: vec![Edge::default(); count],
    };
    let lost = solver.lost(limits)?;
    Ok((!lost.contains(&0)).then_some(solver.strategy))
}

/// A subgame has only the edges whose priority is below the bound of their owner.
type Bounds = [u64; 2];

fn side(player: Player) -> usize {
    usize::from(player == Player::Adam)
}

/// A level of the recursion, of which there is one for each priority.
struct Subgame {
    /// Those that are not in a region yet. They are `player`'s once `tops` has run out.
    vertices: Vec<u32>,
    bounds: Bounds,
    /// Eve's and Adam's.
    regions: [Vec<u32>; 2],
    /// Who wins by seeing each of `tops` again and again.
    player: Player,
    /// Highest priorities, with their side, that the opponent may yet be able to avoid.
    tops: Vec<(usize, Priority)>,
    /// What the level below goes without.
    attracted: Vec<u32>,
}

struct Solver<'a> {
    arena: &'a Arena,
    reversed: Lists<Edge>,
    /// The vertices of the present subgame.
    inside: Vec<bool>,
    /// While a player attracts, how many edges a vertex has left that avoid the target.
    escapes: Vec<u32>,
    strategy: Vec<Edge>,
}

impl Solver<'_> {
    /// The vertices that Adam wins.
    fn lost(&mut self, limits: &Limits) -> Result<Vec<u32>> {
        let all = (0..self.arena.owners.len() as u32).collect();
        let mut game = self.subgame(all, [u64::MAX; 2], Default::default());
        let mut above = Vec::new();
        loop {
            limits.check_time()?;
            if let Some((side, top)) = game.tops.pop() {
                let mut lower = game.bounds;
                lower[side] = top.into();
                game.attracted = self.attract(game.player, Vec::new(), &game, lower);
                let below = self.subgame(game.vertices.clone(), lower, Default::default());
                above.push(std::mem::replace(&mut game, below));
                continue;
            }
            let mut regions = game.regions;
            regions[side(game.player)].extend(game.vertices);
            let Some(outer) = above.pop() else {
                return Ok(regions
                    .into_iter()
                    .nth(side(Player::Adam))
                    .unwrap_or_default());
            };
            game = outer;
            for vertices in regions.iter().chain([&game.attracted]) {
                self.set_inside(vertices, true);
            }
            let opponent = game.player.opponent();
            let escaped = std::mem::take(&mut regions[side(opponent)]);
            if !escaped.is_empty() {
                let region = self.attract(opponent, escaped, &game, game.bounds);
                game.regions[side(opponent)].extend(region);
                game = self.subgame(game.vertices, game.bounds, game.regions);
            }
        }
    }

    /// The subgame on those of `vertices` that are inside.
    fn subgame(&self, mut vertices: Vec<u32>, bounds: Bounds, regions: [Vec<u32>; 2]) -> Subgame {
        vertices.retain(|&v| self.inside[v as usize]);
        let mut tops = [None; 2];
        for &v in &vertices {
            let top = &mut tops[side(self.arena.owners[v as usize])];
            *top = (*top).max(self.edges(v, bounds).map(|edge| edge.priority).max());
        }
        let tops = (0..2).filter_map(|side| Some((side, tops[side]?)));
        let is_eves = |&(side, top): &(usize, Priority)| top.is_multiple_of(2) == (side == 0);
        // One highest priority of the right parity is enough for Eve, and Adam needs both.
        let (player, tops) = match tops.clone().find(is_eves) {
            Some(top) => (Player::Eve, vec![top]),
            None => (Player::Adam, tops.collect()),
        };
        Subgame {
            vertices,
            bounds,
            regions,
            player,
            tops,
            attracted: Vec::new(),
        }
    }

    /// Takes out, and returns, the vertices from which `player` can force a vertex of `target` or
    /// an edge that is not below `lower`.
    fn attract(
        &mut self,
        player: Player,
        mut target: Vec<u32>,
        game: &Subgame,
        lower: Bounds,
    ) -> Vec<u32> {
        let owners = &self.arena.owners;
        let is_below =
            |v: u32, edge: &Edge| u64::from(edge.priority) < lower[side(owners[v as usize])];
        for &v in &game.vertices {
            let escapes = self.edges(v, lower).count() as u32;
            self.escapes[v as usize] = escapes;
            if owners[v as usize] != player {
                target.extend((escapes == 0).then_some(v));
            } else if let Some(edge) =
                { self.edges(v, game.bounds).find(|edge| !is_below(v, edge)) }
            {
                self.strategy[v as usize] = edge;
                target.push(v);
            }
        }
        self.set_inside(&target, false);
        let mut done = 0;
        while let Some(&to) = target.get(done) {
            done += 1;
            for back in self.reversed.of(to) {
                let from = back.to as usize;
                if self.inside[from] && is_below(back.to, back) {
                    self.escapes[from] -= 1;
                    if owners[from] == player {
                        self.strategy[from] = Edge { to, ..*back };
                    } else if self.escapes[from] > 0 {
                        continue;
                    }
                    self.inside[from] = false;
                    target.push(back.to);
                }
            }
        }
        target
    }

    fn edges(&self, v: u32, bounds: Bounds) -> impl Iterator<Item = Edge> {
        let bound = bounds[side(self.arena.owners[v as usize])];
        let edges = self.arena.edges.of(v).iter().copied();
        edges.filter(move |edge| self.inside[edge.to as usize] && u64::from(edge.priority) < bound)
    }

    fn set_inside(&mut self, vertices: &[u32], inside: bool) {
        for &v in vertices {
            self.inside[v as usize] = inside;
        }
    }
}
