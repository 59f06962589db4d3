//! The Joker and 1-token games of one Büchi or co-Büchi automaton, and the sprint game of a Büchi
//! one, played on pairs of states.
//!
//! The engines take an automaton in which every transition leads to a state with a language. Eve
//! then loses as soon as Adam reads a letter that she cannot, and no sink is needed.
//!
//! The sparse engine explores outward from the initial pair. Whenever it has grown by a constant
//! factor, the dense engine and a guessed pruning may try for about as long as that has taken.
//! Once a table of words costs no more than that, the sparse engine may start again with it.

mod choices;
mod dense;
mod grid;
mod guess;
mod guide;
mod letters;
mod matrix;
mod moves;
mod pairs;
mod refutation;
mod simplify;
mod stamps;
mod vertices;
mod words;

pub(super) use guess::beside;
pub(crate) use pairs::Pairs;
pub(crate) use refutation::refutation;
pub(crate) use simplify::Simplified;

use crate::solve::{Checkpoints, LOST};
use crate::{Automaton, Error, Options, Resource, Result, Shortcut};
use dense::Dense;
use guess::Guess;
use words::Words;

pub(super) const RANK_LOST: Error =
    Error::Internal("Eve lost the 1-token game of a good automaton");

/// Which game is played on the pairs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Joker,
    Token,
    Sprint,
}

/// How a game from the initial pair ended.
pub(crate) enum Outcome {
    AdamSparse(Box<Pairs>),
    AdamDense,
    EveSparse(Box<Pairs>),
    /// With, for each transition, whether it survives a Joker.
    EveDense(Vec<bool>),
    /// The game was not played out: this deterministic pruning has the same language.
    Pruning(Automaton),
}

impl Outcome {
    pub fn eve_wins(&self) -> bool {
        !matches!(self, Self::AdamSparse(_) | Self::AdamDense)
    }

    /// For the Joker game on `automaton`: its good subautomaton, if Eve wins. That has the same
    /// language, is semantically deterministic, and Eve wins its Joker game from every state.
    pub fn good(self, automaton: &Automaton) -> Option<Automaton> {
        let good = match self {
            Self::AdamSparse(_) | Self::AdamDense => None,
            Self::EveSparse(game) => Some(automaton.reachable_by(|t| game.survives_joker(t))),
            Self::EveDense(survives) => {
                let kept = automaton.transitions().iter().zip(survives);
                let kept = kept.filter_map(|(&t, survives)| survives.then_some(t));
                Some(
                    automaton
                        .with_transitions(kept.collect())
                        .reachable_by(|_| true),
                )
            }
            Self::Pruning(pruning) => Some(pruning),
        };
        debug_assert!(good.iter().all(|good| good.keeps_letters_of(automaton)));
        good
    }
}

/// Whether the Joker and 1-token games of `automaton` are played here, not on the general arena.
pub(crate) fn applies(automaton: &Automaton, options: &Options) -> bool {
    options.allows(Shortcut::Pairs) && (automaton.is_buchi() || automaton.is_cobuchi())
}

/// Plays the Joker or 1-token game, and counts the edges explored.
pub(crate) fn play(automaton: &Automaton, goal: Goal, options: &Options) -> Result<(Outcome, u64)> {
    race(automaton, goal, Guess::RuledOut, options)
}

/// Plays the Joker game, unless a pruning shows sooner that the automaton is history-deterministic.
pub(crate) fn decide(automaton: &Automaton, options: &Options) -> Result<(Outcome, u64)> {
    race(automaton, Goal::Joker, Guess::NotMade, options)
}

fn race(
    automaton: &Automaton,
    goal: Goal,
    mut guess: Guess,
    options: &Options,
) -> Result<(Outcome, u64)> {
    debug_assert!(goal != Goal::Sprint);
    debug_assert!((automaton.transitions().iter()).all(|t| !automaton.outgoing(t.to).is_empty()));
    let start = (automaton.initial(), automaton.initial());
    let mut pairs = Pairs::from_start(automaton, goal, start, options);
    // Otherwise a guess could wait until the game has cost three times its price.
    let mut checkpoints = Checkpoints::new(options).through(Guess::price(automaton, options));
    // The edges of a start that was given up for one with words.
    let mut wasted = 0;
    let mut dense: Option<Dense> = None;
    let mut has_words = options.forces(Shortcut::Words);
    if has_words && let Some(words) = Words::new(automaton, 0, options)? {
        pairs = Pairs::with_words(automaton, goal, words, options);
    }
    loop {
        let explored = pairs.explore(&mut checkpoints, options);
        // The limit on size is a last checkpoint, so no answer hangs on where the others fell.
        let whole = match &explored {
            Err(error) if is_too_large(error) && options.allows(Shortcut::Outward) => false,
            _ => explored.clone()?,
        };
        let edges = wasted + pairs.edge_count();
        // Once the whole game is in hand, the rivals try only if they are forced to. After a new
        // start they wait until it has passed the old one.
        let waiting = explored.is_ok() && edges < 3 * wasted;
        let credit = if whole || waiting { 0 } else { edges - wasted };
        if let Some((pruning, more)) = guess.advance(automaton, credit, options)? {
            return Ok((Outcome::Pruning(pruning), (edges + more) as u64));
        }
        match &mut dense {
            Some(dense) => dense.allow(credit, options),
            None => dense = Dense::new(automaton, credit, options),
        }
        if let Some(dense) = &mut dense
            && let Some((survivors, more)) = dense.play(goal)?
        {
            return Ok((
                survivors.map_or(Outcome::AdamDense, Outcome::EveDense),
                edges as u64 + more,
            ));
        }
        if pairs.adam_wins_start(options)? {
            return Ok((Outcome::AdamSparse(Box::new(pairs)), edges as u64));
        } else if whole {
            return Ok((Outcome::EveSparse(Box::new(pairs)), edges as u64));
        }
        let due = !has_words && edges >= Guess::price(automaton, options);
        if due && let Some(words) = Words::new(automaton, edges, options)? {
            has_words = true;
            if pairs.gains_by(&words) {
                pairs = Pairs::with_words(automaton, goal, words, options);
                (wasted, checkpoints) = (edges, Checkpoints::new(options).through(edges));
                continue;
            }
        }
        explored?;
    }
}

fn is_too_large(error: &Error) -> bool {
    matches!(error, Error::Limit(limit) if limit.resource == Resource::GameSize)
}

/// The paper's `opt` for a good automaton: each state's least rank in the 1-token game against a
/// state coreachable with it, or [`LOST`] if it is unreachable.
pub(crate) fn least_ranks(automaton: &Automaton, options: &Options) -> Result<Vec<u32>> {
    let start = (automaton.initial(), automaton.initial());
    let mut pairs = Pairs::from_start(automaton, Goal::Token, start, options);
    let mut checkpoints = Checkpoints::new(options);
    loop {
        // Nothing can end the sparse engine early here, so its rival gets the larger share.
        if let Some(dense) = Dense::new(automaton, 8 * pairs.edge_count(), options)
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
