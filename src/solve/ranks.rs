//! Ranks of a game with the priorities 0, 1 and 2.
//!
//! The rank of a vertex is the largest number of 1s that Adam can make Eve see before the next 2
//! while she keeps to the vertices that she wins: the least progress measure of Jurdziński
//! (STACS 2000). Layers find it fast in practice; lifting takes over if they do not, which keeps
//! the worst case at O(hm) for m edges, of which those with priority 1 enter h vertices.

use std::collections::VecDeque;

use super::{Edge, ParityGame, Player};
use crate::graph::{Lists, NONE, components};
use crate::{Options, Priority, Result, Shortcut, Switch};

/// The rank of a vertex that Adam wins.
pub(crate) const LOST: u32 = u32::MAX;

/// Marks a vertex that is not lost so far and lies outside the part being ranked.
const ASIDE: u32 = LOST - 1;

/// The rank of every vertex.
pub(crate) fn ranks(game: &ParityGame, options: &Options) -> Result<Vec<u32>> {
    let mut ranker = Ranker::new(game, options, Vec::new());
    ranker.bound_ranks();
    if !ranker.settle(game.vertices())? {
        ranker.lift()?;
    }
    debug_assert!(
        game.vertices().all(|v| ranker.is_tight(v)),
        "no progress measure"
    );
    Ok(ranker.ranks)
}

/// [`LOST`] at the vertices that Adam wins; if he wins `goal`, perhaps not at all the others.
///
/// With no need for exact ranks, components are solved one by one from the bottom, so that a deep
/// game does not cost a pass over all of it for each step of its depth.
pub(crate) fn losses(game: &ParityGame, goal: Option<u32>, options: &Options) -> Result<Vec<u32>> {
    let mut ranker = Ranker::new(game, options, Vec::new());
    ranker.find_losses(goal)?;
    debug_assert!(game.vertices().all(|v| ranker.is_closed(v)), "no attractor");
    Ok(ranker.ranks)
}

/// Adam's winning strategy from `goal`: the index of an edge at each vertex of his that it
/// reaches. Elsewhere there is [`NONE`], or another winning move.
pub(crate) fn adams_choices(game: &ParityGame, goal: u32, options: &Options) -> Result<Vec<u32>> {
    // Lifting leaves no strategy behind.
    let options = options.clone().with(Shortcut::Lifting, Switch::Off);
    // A loop that he wins at once is its own target.
    let mut ranker = Ranker::new(game, &options, game.vertices().collect());
    ranker.find_losses(Some(goal))?;
    debug_assert_eq!(ranker.ranks[goal as usize], LOST);
    let choice = |v: u32| {
        let edges = game.edges(v).iter().zip(0..);
        let there = edges.filter(|(edge, _)| edge.to == ranker.targets[v as usize]);
        // He likes 1 best, and 2 least.
        let best = there.min_by_key(|(edge, _)| edge.priority ^ u32::from(edge.priority < 2));
        let wins = ranker.ranks[v as usize] == LOST;
        best.filter(|_| wins).map_or(NONE, |(_, index)| index)
    };
    Ok(game.vertices().map(choice).collect())
}

/// How many edges of `v` must lead to vertices that Adam wins for him to win `v`.
fn escapes(game: &ParityGame, v: u32) -> u32 {
    match game.owner(v) {
        Player::Eve => game.edges(v).len() as u32,
        Player::Adam => 1,
    }
}

#[inline]
fn note(targets: &mut [u32], v: usize, target: impl FnOnce() -> u32) {
    if let Some(known) = targets.get_mut(v) {
        *known = target();
    }
}

/// The rank before an edge that leads to `rank`, if no finite one is above `highest`.
#[inline]
fn across(priority: Priority, rank: u32, highest: u32) -> u32 {
    match priority {
        _ if rank == LOST => LOST,
        0 => rank,
        1 if rank < highest => rank + 1,
        1 => LOST,
        _ => 0,
    }
}

/// Where an edge starts, and whether its priority is 0: half the size of an [`Edge`].
#[derive(Clone, Copy, Default)]
struct Source(u32);

impl Source {
    fn new(vertex: u32, edge: &Edge) -> Self {
        Self(vertex << 1 | u32::from(edge.priority == 0))
    }

    fn vertex(self) -> u32 {
        self.0 >> 1
    }

    fn is_neutral(self) -> bool {
        self.0 & 1 == 1
    }
}

struct Ranker<'a> {
    game: &'a ParityGame,
    options: &'a Options,
    sources: Lists<Source>,
    ranks: Vec<u32>,
    /// What is left of [`escapes`].
    escapes: Vec<u32>,
    /// How many more edges must reach the next layer for the vertex to be in it.
    missing: Vec<u32>,
    /// The vertices of the next layer whose predecessors have not been told.
    risen: VecDeque<u32>,
    /// A bound on finite ranks: no play by Eve's strategy enters a vertex twice by a 1 with no 2
    /// in between.
    highest: u32,
    /// Edges that layers have looked at.
    work: u64,
    /// If they are wanted: the successor by which each vertex last rose, or was lost.
    targets: Vec<u32>,
}

impl<'a> Ranker<'a> {
    /// Starts with all that Adam wins by reaching a leaf, which often is all that he wins.
    fn new(game: &'a ParityGame, options: &'a Options, targets: Vec<u32>) -> Self {
        debug_assert!(game.edges.values().iter().all(|edge| edge.priority <= 2));
        let sources = game
            .vertices()
            .flat_map(|v| (game.edges(v).iter()).map(move |edge| (edge.to, Source::new(v, edge))));
        let mut ranker = Self {
            game,
            options,
            sources: Lists::grouped(game.vertex_count(), sources),
            ranks: vec![ASIDE; game.vertex_count()],
            escapes: game.vertices().map(|v| escapes(game, v)).collect(),
            missing: vec![0; game.vertex_count()],
            risen: VecDeque::new(),
            highest: 0,
            work: 0,
            targets,
        };
        let leaf = |&v: &u32| game.edges(v) == [Edge { to: v, priority: 1 }];
        ranker.attract(game.vertices().filter(leaf).collect());
        ranker
    }

    fn find_losses(&mut self, goal: Option<u32>) -> Result<()> {
        let game = self.game;
        let done = |ranker: &Self| goal.is_some_and(|goal| ranker.ranks[goal as usize] == LOST);
        let settled =
            done(self) || (!self.options.forces(Shortcut::Lifting) && self.try_whole()?);
        if settled || done(self) {
            return Ok(());
        }
        self.bound_ranks();
        let open = |&v: &u32| self.ranks[v as usize] != LOST;
        let roots = game.vertices().filter(open);
        let successors = |v| game.edges(v).iter().map(|edge| edge.to).filter(open);
        let parts = components(game.vertex_count(), roots, successors);
        for part in 0..parts.members.len() as u32 {
            let members = parts.members.of(part);
            let mut edges = members.iter().flat_map(|&v| game.edges(v));
            if !edges.any(|edge| edge.priority == 1 && parts.of[edge.to as usize] == part) {
                continue;
            }
            if !self.settle(members.iter().copied())? {
                return self.lift();
            } else if done(self) {
                break;
            }
            self.relabel(members.iter().copied(), ASIDE);
        }
        Ok(())
    }

    /// Whether `v` is lost exactly if Adam can force the next vertex to be.
    fn is_closed(&self, v: u32) -> bool {
        let lost = |v: u32| self.ranks[v as usize] == LOST;
        let losing = self.game.edges(v).iter().filter(|edge| lost(edge.to));
        lost(v) == (losing.count() as u32 >= escapes(self.game, v))
    }

    /// Whether the rank of `v` is just what its owner's best edge offers.
    fn is_tight(&self, v: u32) -> bool {
        let offer = |edge: &Edge| across(edge.priority, self.ranks[edge.to as usize], LOST);
        let offers = self.game.edges(v).iter().map(offer);
        let best = match self.game.owner(v) {
            Player::Eve => offers.min(),
            Player::Adam => offers.max(),
        };
        best == Some(self.ranks[v as usize])
    }

    /// Sets `highest`, which only [`Self::settle`] and [`Self::lift`] need.
    fn bound_ranks(&mut self) {
        let mut entered = vec![false; self.game.vertex_count()];
        for edge in self.game.edges.values() {
            entered[edge.to as usize] |= edge.priority == 1;
        }
        let counts = |&(&entered, &rank): &(&bool, &u32)| entered && rank != LOST;
        self.highest = entered.iter().zip(&self.ranks).filter(counts).count() as u32;
    }

    /// Ranks `part` by layers, counting only its own edges; false if lifting should take over.
    fn settle(&mut self, part: impl Iterator<Item = u32> + Clone) -> Result<bool> {
        let passes = (u64::from(self.highest) + 1).min(self.options.budgets.layer_passes);
        let budget = passes * self.game.edge_count() as u64;
        while !self.options.uses(Shortcut::Lifting, self.work > budget) {
            match self.layers(part.clone(), u64::MAX)? {
                Some(lost) if lost.is_empty() => return Ok(true),
                Some(lost) => self.attract(lost),
                None => break,
            }
        }
        Ok(false)
    }

    /// Tries a few layers on the whole game, and tells whether they show that Eve wins all that is
    /// not lost yet. When true, which it mostly is, that costs far less than finding components.
    fn try_whole(&mut self) -> Result<bool> {
        let budget = self.options.budgets.whole_passes * self.game.edge_count() as u64;
        match self.layers(self.game.vertices(), budget)? {
            Some(lost) if lost.is_empty() => return Ok(true),
            Some(lost) => self.attract(lost),
            None => {}
        }
        self.relabel(self.game.vertices(), ASIDE);
        Ok(false)
    }

    fn relabel(&mut self, part: impl Iterator<Item = u32>, rank: u32) {
        for v in part {
            if self.ranks[v as usize] != LOST {
                self.ranks[v as usize] = rank;
            }
        }
    }

    /// Marks `lost`, and all that Adam can force into it.
    fn attract(&mut self, mut lost: Vec<u32>) {
        lost.iter().for_each(|&v| self.ranks[v as usize] = LOST);
        while let Some(to) = lost.pop() {
            for source in self.sources.of(to) {
                let v = source.vertex() as usize;
                if self.ranks[v] != LOST {
                    self.escapes[v] -= 1;
                    if self.escapes[v] == 0 {
                        self.ranks[v] = LOST;
                        lost.push(source.vertex());
                        note(&mut self.targets, v, || to);
                    }
                }
            }
        }
    }

    /// Ranks the vertices of `part` that are not known to be lost, and returns those of unbounded
    /// rank; or nothing, if the work passes `budget` first.
    fn layers(&mut self, part: impl Iterator<Item = u32>, budget: u64) -> Result<Option<Vec<u32>>> {
        let open = |&v: &u32| self.ranks[v as usize] != LOST;
        let mut layer = Vec::with_capacity(part.size_hint().0);
        layer.extend(part.filter(open));
        self.relabel(layer.iter().copied(), 0);
        for rank in 0.. {
            self.options.limits.check_time()?;
            if self.work > budget {
                return Ok(None);
            }
            let before = layer.len();
            self.raise(&layer, rank);
            layer.retain(|&v| self.ranks[v as usize] > rank);
            if layer.is_empty() || layer.len() == before {
                break;
            }
        }
        Ok(Some(layer))
    }

    /// In `layer`, the vertices of rank at least `rank`, raises those of a higher rank.
    fn raise(&mut self, layer: &[u32], rank: u32) {
        for &v in layer {
            debug_assert_eq!(self.ranks[v as usize], rank);
            let edges = self.game.edges(v);
            self.work += edges.len() as u64;
            let mut rising = edges.iter().filter(|edge| {
                edge.priority == 1 && (rank..ASIDE).contains(&self.ranks[edge.to as usize])
            });
            let missing = self.escapes[v as usize].saturating_sub(rising.clone().count() as u32);
            self.missing[v as usize] = missing;
            if missing == 0 {
                let first = || rising.next().map_or(NONE, |edge| edge.to);
                note(&mut self.targets, v as usize, first);
                self.ranks[v as usize] = rank + 1;
                self.risen.push_back(v);
            }
        }
        // Breadth first, so that the waits for memory overlap.
        while let Some(to) = self.risen.pop_front() {
            self.work += self.sources.of(to).len() as u64;
            for source in self.sources.of(to) {
                let v = source.vertex() as usize;
                if source.is_neutral() && self.ranks[v] == rank {
                    self.missing[v] -= 1;
                    if self.missing[v] == 0 {
                        self.ranks[v] = rank + 1;
                        self.risen.push_back(source.vertex());
                        note(&mut self.targets, v, || to);
                    }
                }
            }
        }
    }

    /// Lifts vertices from a worklist until none rises.
    ///
    /// Each vertex counts in `missing` the edges that must rise before it can, so a rise costs
    /// only the vertex's own edges.
    fn lift(&mut self) -> Result<()> {
        let (game, reversed) = (self.game, self.game.reversed());
        let highest = self.highest;
        let across = |priority, rank| across(priority, rank, highest);
        self.missing.fill(0);
        let mut work: Vec<u32> = game.vertices().collect();
        self.relabel(game.vertices(), 0);
        while let Some(v) = work.pop() {
            self.options.limits.check_time()?;
            let offers =
                (game.edges(v).iter()).map(|e| across(e.priority, self.ranks[e.to as usize]));
            let old = self.ranks[v as usize];
            let (new, missing) = match game.owner(v) {
                Player::Adam => (offers.fold(old, u32::max), 1),
                Player::Eve => {
                    let new = offers.clone().fold(LOST, u32::min).max(old);
                    (new, offers.filter(|&offer| offer <= new).count() as u32)
                }
            };
            (self.ranks[v as usize], self.missing[v as usize]) = (new, missing);
            debug_assert!(new == LOST || missing > 0, "nothing would lift it again");
            for &Edge { to: u, priority } in reversed.of(v) {
                let rank = self.ranks[u as usize];
                let passed = across(priority, old) <= rank && across(priority, new) > rank;
                if passed && self.missing[u as usize] > 0 {
                    self.missing[u as usize] -= 1;
                    if self.missing[u as usize] == 0 {
                        work.push(u);
                    }
                }
            }
        }
        Ok(())
    }
}
