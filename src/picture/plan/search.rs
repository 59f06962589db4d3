//! Chooses among the winning moves, so that plays visit few positions.
//!
//! The arena is explored outwards until the winner wins inside it. Its positions are then put in
//! an order, and bisection finds the last one that the winner cannot do without, then the last
//! before that, and so on. What is left is minimal. Other orders give other minimal sets, and the
//! cheapest plan is kept.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::arena::Arena;
use super::forget::forget;
use super::rounds::{Plan, Position};
use super::words::Words;
use crate::game::Action;
use crate::numbering::Numbering;
use crate::solve::{ParityGame, Solution};
use crate::{Player, Result};

/// The edges of the arena at the first attempt, and at the last.
const FIRST_SIZE: usize = 4_000;
const LAST_SIZE: usize = 512_000;
/// The edges that the bisections may follow: so many for each of the arena's, up to a bound.
const PASSES: usize = 100;
const WORK: usize = 1_000_000;
/// How many orders are tried at most, and how many in a row may bring nothing.
const ORDERS: usize = 12;
const PATIENCE: usize = 3;

/// A small plan with which `winner` wins, unless that takes too much of the arena. Adam stops
/// wherever he has one of the `words`.
pub(super) fn search<'a>(
    arena: &mut Arena<'a>,
    winner: Player,
    words: Option<&mut Words<'a>>,
) -> Result<Option<Plan>> {
    let mut search = Search {
        arena,
        words,
        winner,
        outcomes: Vec::new(),
    };
    let Some(first) = search.explore()? else {
        return Ok(None);
    };
    let work = WORK.min(PASSES * search.arena.size);
    let first = search.shrink(first, &search.ranks(&[], None), search.arena.work + work)?;
    search.find_words(&first)?;
    let Some(whole) = search.restrict()? else {
        return Ok(None);
    };
    let most = search.arena.work + 2 * work;
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut best = (search.plan(&first)?, first.positions.clone());
    let mut last_gain = 0;
    for order in 0..ORDERS {
        let ranks = match order {
            0 => search.ranks(&first.positions, None),
            _ => search.ranks(
                if order % 3 == 0 { &[] } else { &best.1 },
                Some(&mut random),
            ),
        };
        let choices = search.shrink(whole.clone(), &ranks, most)?;
        let plan = search.plan(&choices)?;
        if plan.cost() < best.0.cost() {
            (best, last_gain) = ((plan, choices.positions), order);
        }
        if search.arena.work > most || order - last_gain >= PATIENCE || best.0.positions.len() <= 2
        {
            break;
        }
    }
    Ok(Some(best.0))
}

struct Search<'s, 'a> {
    arena: &'s mut Arena<'a>,
    words: Option<&'s mut Words<'a>>,
    winner: Player,
    /// Who wins at each vertex at which plays stop. They stop, lost, at the later vertices too.
    outcomes: Vec<Option<Player>>,
}

/// A winning strategy on the arena.
#[derive(Clone)]
struct Choices {
    /// The winner's edge at each vertex of theirs that plays reach, sorted.
    edges: Vec<(u32, usize)>,
    /// The positions that plays reach.
    positions: Vec<u32>,
}

impl Search<'_, '_> {
    fn outcome(&self, v: u32) -> Option<Player> {
        let beyond = Some(self.winner.opponent());
        self.outcomes.get(v as usize).copied().unwrap_or(beyond)
    }

    /// Who wins at `v` with no more play.
    fn verdict(&self, v: u32) -> Option<Player> {
        let vertex = self.arena.at(v);
        let words = self.words.as_ref().filter(|_| vertex.is_position);
        let word = || words?.separating(vertex.eve, &vertex.adam);
        vertex.settled.or_else(|| word().map(|_| Player::Adam))
    }

    /// Explores until the winner wins, and as far again to have a choice.
    fn explore(&mut self) -> Result<Option<Choices>> {
        let (mut size, mut has_won) = (FIRST_SIZE, false);
        loop {
            while self.outcomes.len() < self.arena.vertices.len() && self.arena.size < size {
                let v = self.outcomes.len() as u32;
                self.outcomes.push(self.verdict(v));
                if self.outcome(v).is_none() {
                    self.arena.expand(v);
                }
            }
            let choices = self.solve(|_| true)?;
            let is_whole = self.outcomes.len() == self.arena.vertices.len();
            if is_whole || has_won || size >= LAST_SIZE {
                return Ok(choices);
            }
            (size, has_won) = (2 * size, choices.is_some());
        }
    }

    /// Tests the positions that `choices` reach for words that the stock lacks.
    fn find_words(&mut self, choices: &Choices) -> Result<()> {
        let Some(words) = &mut self.words else {
            return Ok(());
        };
        words.allow_tests();
        let mut found = false;
        for vertex in choices.positions.iter().map(|&v| self.arena.at(v)) {
            for (p, &q) in vertex
                .eve
                .into_iter()
                .cartesian_product(vertex.adam.iter().flatten())
            {
                if words.separating(vertex.eve, &vertex.adam).is_none() {
                    found |= words.test(p, q, self.arena.options)?;
                }
            }
        }
        if found {
            let outcomes = (0..self.outcomes.len() as u32).map(|v| self.verdict(v));
            self.outcomes = outcomes.collect();
        }
        Ok(())
    }

    /// Stops plays wherever the winner has lost, which spares later solutions that part.
    fn restrict(&mut self) -> Result<Option<Choices>> {
        let (order, _, solution) = self.solution(|_| true)?;
        for (&v, vertex) in order.iter().zip(0..) {
            if solution.winner(vertex) != self.winner && self.outcome(v).is_none() {
                self.outcomes[v as usize] = Some(self.winner.opponent());
            }
        }
        self.solve(|_| true)
    }

    /// The game in which the winner loses at each position that is not `allowed`, solved; and the
    /// arena's vertex for each of its own.
    fn solution(
        &mut self,
        allowed: impl Fn(u32) -> bool,
    ) -> Result<(Vec<u32>, ParityGame, Solution)> {
        let mut order = Numbering::starting_with(0);
        let mut game = ParityGame::default();
        while let Some(&v) = order.keys().get(game.vertex_count()) {
            let vertex = self.arena.at(v);
            if vertex.is_position && !allowed(v) {
                game.add_leaf(self.winner.opponent());
            } else if let Some(winner) = self.outcome(v) {
                game.add_leaf(winner);
            } else {
                for &(_, priority, to) in vertex.distinct.iter().map(|&edge| &vertex.edges[edge]) {
                    game.add_edge(priority, order.number(to));
                }
                game.close_vertex(vertex.turn);
            }
        }
        self.arena.work += game.edge_count();
        self.arena.options.limits.check_time()?;
        let solution = game.solve(&self.arena.options.limits)?;
        Ok((order.keys().to_vec(), game, solution))
    }

    fn solve(&mut self, allowed: impl Fn(u32) -> bool) -> Result<Option<Choices>> {
        let (order, game, solution) = self.solution(allowed)?;
        if solution.winner(0) != self.winner {
            return Ok(None);
        }
        let (mut edges, mut positions) = (Vec::new(), Vec::new());
        let (mut reached, mut done) = (Numbering::starting_with(0), 0);
        while let Some(&own) = reached.keys().get(done) {
            done += 1;
            let v = order[own as usize];
            let vertex = self.arena.at(v);
            positions.extend(vertex.is_position.then_some(v));
            let choice = solution.choice(own).filter(|_| self.outcome(v).is_none());
            edges.extend(choice.map(|choice| (v, vertex.distinct[choice])));
            for (index, edge) in game.edges(own).iter().enumerate() {
                if choice.is_none_or(|choice| choice == index) {
                    reached.number(edge.to);
                }
            }
        }
        edges.sort_unstable();
        Ok(Some(Choices { edges, positions }))
    }

    /// A rank for each position, from 1: ends before others, then the `favoured`, then the near.
    fn ranks(&self, favoured: &[u32], mut random: Option<&mut ChaCha8Rng>) -> Vec<usize> {
        let mut distances = (0..self.outcomes.len()).map(|v| v + 1).collect_vec();
        for &v in favoured {
            if random
                .as_mut()
                .is_none_or(|random| random.random_ratio(3, 4))
            {
                distances[v as usize] = 0;
            }
        }
        let open = |&v: &u32| {
            self.arena.at(v).is_position && self.outcome(v) != Some(self.winner.opponent())
        };
        let positions = (0..self.outcomes.len() as u32).filter(open);
        let positions = positions.sorted_by_cached_key(|&v| {
            let noise = random
                .as_mut()
                .map_or(1, |random| random.random_range(8..64));
            (
                self.outcome(v).is_none(),
                distances[v as usize] * noise,
                noise,
            )
        });
        let mut ranks = vec![usize::MAX; self.outcomes.len()];
        (positions.zip(1..)).for_each(|(v, rank)| ranks[v as usize] = rank);
        ranks
    }

    /// Choices that reach a minimal set of positions, or the best so far at `most` work.
    fn shrink(&mut self, mut choices: Choices, ranks: &[usize], most: usize) -> Result<Choices> {
        // The positions that turn out to be needed get rank 0.
        let mut ranks = ranks.to_vec();
        let last = |choices: &Choices, ranks: &[usize]| {
            let ranked = choices.positions.iter().map(|&v| (ranks[v as usize], v));
            ranked.max().unwrap_or_default()
        };
        let (mut low, mut is_fresh) = (0, true);
        while let (high @ 1.., v) = last(&choices, &ranks)
            && self.arena.work <= most
        {
            if low >= high {
                (ranks[v as usize], low, is_fresh) = (0, 0, true);
                continue;
            }
            // Most often the last one is needed, and one attempt shows it.
            let bound = if is_fresh {
                high - 1
            } else {
                low.midpoint(high - 1)
            };
            is_fresh = false;
            match self.solve(|v| ranks.get(v as usize).is_some_and(|&rank| rank <= bound))? {
                Some(better) => choices = better,
                None => low = bound + 1,
            }
        }
        Ok(choices)
    }

    fn plan(&mut self, choices: &Choices) -> Result<Plan> {
        let arena = &*self.arena;
        let onward = |v: u32| {
            let chosen = choices.edges.binary_search_by_key(&v, |&(v, _)| v);
            let edges = match chosen {
                Ok(found) => &arena.at(v).edges[choices.edges[found].1..][..1],
                Err(_) => &arena.at(v).edges[..],
            };
            edges.iter().map(|&(action, _, to)| (action, to)).collect()
        };
        let plan = Plan::grow(self.winner, 0, |&v, room| {
            let vertex = arena.at(v);
            let mut position = Position::at(vertex.eve, vertex.adam.clone());
            if self.outcomes[v as usize].is_none() {
                position.gather(v, room, onward, |v| arena.at(v).is_position);
            } else if let Some(words) = &self.words {
                position.word = words.against_nothing(vertex.eve, &vertex.adam);
            }
            if arena.has_judge {
                position.adam.clear();
                let is_eves = |action: &Action| matches!(action, Action::Eve(_));
                (position.rounds.iter_mut()).for_each(|round| round.moves.retain(is_eves));
            }
            position
        });
        self.arena.work += 4 * plan.round_count();
        forget(plan, Some(self.arena))
    }
}
