//! The Joker, 1-token and sprint games of one Büchi automaton, played on pairs of states.
//!
//! Everything here takes an automaton in which every transition leads to a state with a language.
//! Eve then loses as soon as Adam reads a letter that she cannot, and no sink is needed.

mod choices;
mod pairs;
mod simplify;

pub(crate) use pairs::Pairs;
pub(crate) use simplify::Simplified;

use crate::{Automaton, Options, Player, Result};

/// Which game is played on the pairs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Joker,
    Token,
    Sprint,
}

/// Who wins the Joker or 1-token game on any Büchi automaton, and how many edges that explored.
pub(crate) fn winner(
    automaton: &Automaton,
    goal: Goal,
    options: &Options,
) -> Result<(Player, u64)> {
    let simplified = Simplified::new(automaton, options)?;
    let (game, edges) = Pairs::play(&simplified.automaton, goal, options)?;
    Ok((Player::eve_if(game.is_some()), edges))
}

/// The good subautomaton, if Eve wins the Joker game: it has the same language, is semantically
/// deterministic, and Eve wins its Joker game from every state. States keep their numbers.
pub(crate) fn good(automaton: &Automaton, options: &Options) -> Result<Option<Automaton>> {
    let (game, _) = Pairs::play(automaton, Goal::Joker, options)?;
    Ok(game.map(|game| automaton.reachable_by(|t| game.survives_joker(t))))
}
