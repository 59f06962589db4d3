//! The Joker, 1-token and sprint games of one Büchi automaton, played on pairs of states.
//!
//! The engines take an automaton in which every transition leads to a state with a language. Eve
//! then loses as soon as Adam reads a letter that she cannot, and no sink is needed.
//!
//! The sparse engine explores outward from the initial pair. Whenever it has grown by a constant
//! factor, the dense engine may try for as long as the exploration has taken.

mod choices;
mod dense;
mod matrix;
mod pairs;
mod simplify;

pub(crate) use pairs::Pairs;
pub(crate) use simplify::Simplified;

use crate::solve::{Checkpoints, LOST};
use crate::{Automaton, Error, Options, Player, Result};
use dense::Dense;

const RANK_LOST: Error = Error::Internal("Eve lost the 1-token game of a good automaton");

/// Which game is played on the pairs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Joker,
    Token,
    Sprint,
}

/// How a game from the initial pair ended.
enum Outcome {
    Adam,
    EveSparse(Box<Pairs>),
    /// With, for each transition, whether it survives a Joker.
    EveDense(Vec<bool>),
}

/// Who wins the Joker or 1-token game on any Büchi automaton, and how many edges that explored.
pub(crate) fn winner(
    automaton: &Automaton,
    goal: Goal,
    options: &Options,
) -> Result<(Player, u64)> {
    let simplified = Simplified::new(automaton, options)?;
    let (outcome, edges) = play(&simplified.automaton, goal, options)?;
    Ok((Player::eve_if(!matches!(outcome, Outcome::Adam)), edges))
}

/// The good subautomaton, if Eve wins the Joker game: it has the same language, is semantically
/// deterministic, and Eve wins its Joker game from every state. States keep their numbers.
pub(crate) fn good(automaton: &Automaton, options: &Options) -> Result<Option<Automaton>> {
    Ok(match play(automaton, Goal::Joker, options)?.0 {
        Outcome::Adam => None,
        Outcome::EveSparse(game) => Some(automaton.reachable_by(|t| game.survives_joker(t))),
        Outcome::EveDense(survives) => {
            let kept = automaton.transitions().iter().zip(survives);
            let kept = kept.filter_map(|(&t, survives)| survives.then_some(t));
            Some(
                automaton
                    .with_transitions(kept.collect())
                    .reachable_by(|_| true),
            )
        }
    })
}

fn play(automaton: &Automaton, goal: Goal, options: &Options) -> Result<(Outcome, u64)> {
    let mut pairs = Pairs::from_start(automaton, goal);
    let mut checkpoints = Checkpoints::new(options);
    loop {
        if let Some(dense) = Dense::new(automaton, pairs.edge_count(), options)
            && let Some((survivors, edges)) = dense.play(goal)?
        {
            let outcome = survivors.map_or(Outcome::Adam, Outcome::EveDense);
            return Ok((outcome, pairs.edge_count() as u64 + edges));
        }
        let whole = pairs.explore(&mut checkpoints, options)?;
        let edges = pairs.edge_count() as u64;
        if pairs.adam_wins_start(options)? {
            return Ok((Outcome::Adam, edges));
        } else if whole {
            return Ok((Outcome::EveSparse(Box::new(pairs)), edges));
        }
    }
}

/// The paper's `opt` for a good automaton: each state's least rank in the 1-token game against a
/// state coreachable with it, or [`LOST`] if it is unreachable.
pub(crate) fn least_ranks(automaton: &Automaton, options: &Options) -> Result<Vec<u32>> {
    let mut pairs = Pairs::from_start(automaton, Goal::Token);
    let mut checkpoints = Checkpoints::new(options);
    loop {
        if let Some(dense) = Dense::new(automaton, pairs.edge_count(), options)
            && let Some(opt) = dense.least_ranks()?
        {
            return Ok(opt);
        }
        if pairs.explore(&mut checkpoints, options)? {
            break;
        }
    }
    pairs.extend([], options)?;
    let mut opt = vec![LOST; automaton.state_count()];
    for (p, _, rank) in pairs.ranks() {
        if rank == LOST {
            return Err(RANK_LOST);
        }
        opt[p.index()] = opt[p.index()].min(rank);
    }
    Ok(opt)
}
