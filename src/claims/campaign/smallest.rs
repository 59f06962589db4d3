//! Turns the first counterexample into the smallest that can be found.
//!
//! Shrinking stops where no single step helps, which need not be at the fewest states. So the
//! smaller sizes are searched too: exhaustively where they have few automata, and else by a walk
//! among the neighbours of what was found. Counts bound both, and the clock only cuts them short.

use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;

use super::judge::{Deadline, Judge};
use super::report::End;
use super::search::Search;
use super::shard::Shard;
use super::source::{Cell, Source, affordable};
use crate::Automaton;
use crate::claims::{Claim, Flaw};
use crate::generate::Seeded;
use crate::generate::universe::Universe;

/// Enough for all Büchi automata with two states and three letters.
const EXHAUSTIVE_BUDGET: u64 = 120_000;
/// Sizes with no more automata than this are gone through before the walk.
const CHEAP: u64 = 10_000;
/// Two walks go on side by side, and meet after each stretch of this many steps.
const STRETCH: usize = 100;
/// They end after this many stretches without a gain.
const PATIENCE: usize = 60;
/// The second walk starts afresh after this many, as an edit seldom leads far from its start.
const RESTART: usize = 8;
/// A candidate that needs a larger game is passed over: it would make a poor example anyway.
const GAME_SIZE: u64 = 400_000;
/// Even where the plan allows no search for a smaller counterexample, shrinking gets this long.
pub(super) const LEAST_SHRINKING: Duration = Duration::from_secs(2);

pub(super) struct Smallest<'a> {
    pub claim: &'a Claim,
    pub flaw: Flaw,
    pub universe: Universe,
    pub judge: &'a Judge<'a>,
    pub best: Vec<Automaton>,
    /// The sizes that were gone through in full, and have no counterexample.
    pub clear: Vec<Cell>,
}

fn cell(automata: &[Automaton]) -> Cell {
    let states = automata.iter().map(Automaton::state_count).max();
    (states.unwrap_or(0), automata[0].alphabet().size())
}

fn size(automata: &[Automaton]) -> (Cell, usize, usize) {
    let sum = |count: fn(&Automaton) -> usize| automata.iter().map(count).sum();
    (
        cell(automata),
        sum(Automaton::state_count),
        sum(|a| a.transitions().len()),
    )
}

impl Smallest<'_> {
    /// Says whether the search ran to its end.
    pub fn search(&mut self) -> bool {
        let first = std::mem::take(&mut self.best);
        self.best = self.shrunk(&first);
        let allowed = self.judge.plan.smallest;
        let (sooner, deadline) = (
            Deadline::after(Some(allowed - allowed / 3)),
            Deadline::after(Some(allowed)),
        );
        let all = affordable(
            self.claim,
            &self.universe,
            |c| c < cell(&self.best),
            EXHAUSTIVE_BUDGET,
        );
        let (cheap, costly): (Vec<_>, Vec<_>) = all.into_iter().partition(|size| size.1 <= CHEAP);
        let mut finished = self.go_through(&cheap, deadline);
        let (states, letters) = cell(&self.best);
        let below = (states - 1, letters);
        if states > 1 && !self.clear.contains(&below) && !costly.iter().any(|size| size.0 == below)
        {
            let deadline = if costly.is_empty() { deadline } else { sooner };
            finished &= self.walk(deadline);
        }
        finished & self.go_through(&costly, deadline)
    }

    /// For each number of states, the most letters up to which nothing smaller is left.
    pub fn ruled_out(&self) -> Vec<Cell> {
        let smaller = self.clear.iter().filter(|&&clear| clear < cell(&self.best));
        frontier(&smaller.copied().collect_vec())
    }

    /// Shrinking takes as long as it needs, unless each step may wait for a program that hangs,
    /// or the user has asked to stop.
    fn shrunk(&self, automata: &[Automaton]) -> Vec<Automaton> {
        let deadline = Deadline::after(Some(self.judge.plan.smallest.max(LEAST_SHRINKING)));
        self.universe.shrink(automata, |smaller| {
            let is_hurried = self.flaw == Flaw::Failure || self.judge.is_stopped();
            !(is_hurried && deadline.has_passed())
                && self
                    .judge
                    .flaw(self.claim, smaller, &self.judge.plan.start())
                    == Some(self.flaw)
        })
    }

    fn offer(&mut self, automata: &[Automaton]) {
        let shrunk = self.shrunk(automata);
        if size(&shrunk) < size(&self.best) {
            self.best = shrunk;
        }
    }

    fn go_through(&mut self, sizes: &[(Cell, u64)], deadline: Deadline) -> bool {
        for &(smaller, _) in sizes {
            if smaller >= cell(&self.best) || self.clear.contains(&smaller) {
                continue;
            }
            let (claims, source) = ([self.claim], Source::all(&self.universe, &[smaller]));
            let search = Search::new(
                &claims,
                [source.as_ref()],
                self.judge,
                Shard::WHOLE,
                deadline,
            );
            let (tally, end) = search.run(|_| {}).remove(0);
            match tally.failure {
                Some(failure) if failure.flaw == self.flaw => self.offer(&failure.case.automata),
                None if end != End::Finished => return false,
                None if tally.skipped == 0 => self.clear.push(smaller),
                _ => {}
            }
        }
        true
    }

    /// Follows random edits that keep a counterexample and add no state: from the best one, and
    /// from fresh ones. The seed plays no part, so that searches tend to end alike.
    fn walk(&mut self, deadline: Deadline) -> bool {
        let starts = [Some(self.best.clone()), None].into_iter().zip(0..);
        let walks = starts.map(|(start, number)| (start, Seeded::new(u64::MAX, number)));
        let (mut walks, mut barren) = (walks.collect_vec(), 0);
        while barren < PATIENCE {
            if deadline.has_passed() || self.judge.is_stopped() {
                return false;
            }
            let states = cell(&self.best).0;
            (walks.par_iter_mut()).for_each(|(at, choices)| self.stretch(at, choices, deadline));
            for reached in walks.iter().filter_map(|walk| walk.0.as_ref()) {
                if cell(reached) < cell(&self.best) {
                    self.offer(reached);
                }
            }
            barren += 1;
            if cell(&self.best).0 < states {
                walks
                    .iter_mut()
                    .for_each(|walk| walk.0 = Some(self.best.clone()));
                barren = 0;
            } else if barren % RESTART == 0 {
                walks[1].0 = None;
            }
        }
        true
    }

    /// Ends early with fewer states than the best. A walk that is nowhere draws random automata.
    fn stretch(&self, at: &mut Option<Vec<Automaton>>, choices: &mut Seeded, deadline: Deadline) {
        let states = cell(&self.best).0;
        let universe = self.universe.capped(states);
        for _ in (0..STRETCH).take_while(|_| !deadline.has_passed()) {
            let next = match at {
                Some(current) => universe.edit(current, choices),
                None => universe.draw(choices),
            };
            if at.as_ref() != Some(&next)
                && self.fails_cheaply(&next)
                && cell(at.insert(next)).0 < states
            {
                break;
            }
        }
    }

    fn fails_cheaply(&self, automata: &[Automaton]) -> bool {
        let mut options = self.judge.plan.start().into_owned();
        options.limits.game_size = options.limits.game_size.min(GAME_SIZE);
        self.judge.flaw(self.claim, automata, &options) == Some(self.flaw)
    }
}

/// For each number of states in `cells`, the most letters up to which they have every size.
pub(super) fn frontier(cells: &[Cell]) -> Vec<Cell> {
    let most = |states| {
        let letters = (1..).take_while(|&letters| cells.contains(&(states, letters)));
        Some((states, letters.last()?))
    };
    (1..).map_while(most).collect()
}
