//! One step of a set of states: what subsets, breakpoints and Safra's trees have in common.

use super::meter::Meter;
use super::order::{self, Order, Rows};
use crate::graph::NONE;
use crate::{Automaton, Letter, State};

/// The states that a set reaches on a letter, each with the lowest rank that a transition gives it.
#[derive(Default)]
pub(super) struct Targets {
    /// Sorted.
    pub states: Vec<u32>,
    pub ranks: Vec<u32>,
    /// By state; [`NONE`] between calls.
    lowest: Vec<u32>,
    reached: Vec<u64>,
}

impl Targets {
    /// Follows `letter` from `sources`. `rank` gets a source's place among them, and whether the
    /// transition is accepting.
    ///
    /// A target is left out if one above it has no higher rank. The constructions then run as on
    /// the automaton in which a transition also leads to all states below its target, which has
    /// the same language, and hold just the states that imply the others.
    pub fn follow(
        &mut self,
        (automaton, order): (&Automaton, &Order),
        sources: &[u32],
        letter: Letter,
        rank: impl Fn(usize, bool) -> u32,
        meter: &mut Meter,
    ) {
        self.lowest.resize(automaton.state_count(), NONE);
        self.states.clear();
        for (place, &q) in sources.iter().enumerate() {
            let transitions = automaton.successors(State(q), letter);
            meter.spend(4 + transitions.len());
            for t in transitions {
                let lowest = &mut self.lowest[t.to.index()];
                if *lowest == NONE {
                    self.states.push(t.to.0);
                }
                *lowest = rank(place, t.is_accepting()).min(*lowest);
            }
        }
        self.states.sort_unstable();
        meter.spend(3 * self.states.len());
        if let Order::Simulation(above) = order {
            meter.spend(self.states.len() * above.width());
            self.drop_implied(above);
        }
        let take = |&q: &u32| std::mem::replace(&mut self.lowest[q as usize], NONE);
        self.ranks.clear();
        self.ranks.extend(self.states.iter().map(take));
    }

    fn drop_implied(&mut self, above: &Rows) {
        self.reached.clear();
        self.reached.resize(above.width(), 0);
        (self.states.iter()).for_each(|&q| order::insert(&mut self.reached, q));
        // The order is transitive, so a state that has gone is not missed as a reason.
        self.states.retain(|&q| {
            let implies = |p: u32| self.lowest[p as usize] <= self.lowest[q as usize];
            let implied = above.others(q, &self.reached).any(implies);
            if implied {
                self.lowest[q as usize] = NONE;
            }
            !implied
        });
    }
}
