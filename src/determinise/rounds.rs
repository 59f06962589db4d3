//! Rank reduction: from a good automaton to one with a sprint self-simulation.

use crate::game::buchi::{self, Goal, Pairs};
use crate::solve::LOST;
use crate::{Automaton, Options, Result, State, Transition};

/// One round of rank reduction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Round {
    /// The automaton that the round starts with.
    pub before: Automaton,
    /// Eve's state, Adam's state and the rank in the 1-token game, for each pair that one word
    /// reaches; sorted.
    pub ranks: Vec<(State, State, u32)>,
    /// For each state its least rank against any state; `None` if it is unreachable.
    pub opt: Vec<Option<u32>>,
    /// The rejecting transitions along which `opt` rises, which are removed.
    pub removed: Vec<Transition>,
    /// The rejecting transitions along which `opt` falls, which become accepting.
    pub promoted: Vec<Transition>,
}

/// The paper's `H*` for a good `automaton`.
pub(super) fn reduce_ranks(
    mut automaton: Automaton,
    mut log: Option<&mut Vec<Round>>,
    options: &Options,
) -> Result<Automaton> {
    loop {
        let opt = buchi::least_ranks(&automaton, options)?;
        let removes = |t: &Transition| !t.is_accepting() && opt[t.from.index()] < opt[t.to.index()];
        let promotes =
            |t: &Transition| !t.is_accepting() && opt[t.from.index()] > opt[t.to.index()];
        let transitions = || automaton.transitions().iter().copied();
        if !transitions().any(|t| removes(&t) || promotes(&t)) {
            return Ok(automaton);
        }
        if let Some(log) = &mut log {
            let start = [(automaton.initial(), automaton.initial())];
            let game = Pairs::solve(&automaton, Goal::Token, start, options)?;
            log.push(Round {
                before: automaton.clone(),
                ranks: itertools::sorted(game.ranks()).collect(),
                opt: opt
                    .iter()
                    .map(|&rank| (rank != LOST).then_some(rank))
                    .collect(),
                removed: transitions().filter(removes).collect(),
                promoted: transitions().filter(promotes).collect(),
            });
        }
        // States that the removal cuts off would have no rank in the next round.
        let kept = automaton.reachable_by(|t| !removes(t));
        automaton = kept.with_marks(|_, t| t.is_accepting() || promotes(t));
    }
}
