//! Inclusion in the language of a history-deterministic automaton, by simulation.
//!
//! ```
//! use histdet::language::{Inclusion, included};
//! use histdet::{Options, format};
//!
//! let buchi = |body: &str| {
//!     format::parse(&format!(r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY-- {body} --END--"#))
//! };
//! let always = buchi("State: 0 [0] 0 {0}")?;
//! let often = buchi("State: 0 [0] 0 {0} [!0] 0")?;
//! let options = Options::default();
//! assert_eq!(included(&always, &often, &options)?, Inclusion::Holds);
//! let Inclusion::Fails(word) = included(&often, &always, &options)? else { panic!() };
//! assert!(often.accepts(&word) && !always.accepts(&word));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod residuals;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::automaton::{Cycles, Difference};
use crate::game::{Action, Game, Solved, Strategy};
use crate::{Automaton, Error, Lasso, Limits, Options, Player, Resource, Result};

/// The answer to a question of inclusion or equivalence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inclusion {
    /// It holds.
    Holds,
    /// It fails on this word, which was checked on both automata.
    Fails(Lasso),
    /// Simulation fails, but the simulating side is not history-deterministic and no word was
    /// found, so nothing follows.
    Undecided,
}

/// How many plays of Adam's strategy are tried for a word before anything is determinised.
const PLAYS: usize = 32;
/// The size of the determinisation that is tried for a word when nothing promises one.
const SEARCH_SIZE: u64 = 1 << 20;

/// Whether `right` accepts every word that `left` accepts. Always decided if `right` is
/// history-deterministic.
pub fn included(left: &Automaton, right: &Automaton, options: &Options) -> Result<Inclusion> {
    let limits = &options.limits;
    if left.alphabet() != right.alphabet() {
        return Err(Error::AlphabetMismatch);
    }
    let word = if right.is_deterministic() {
        // Eve has no choice to make, so the simulation game is a search for a cycle.
        match missed_by(left, right, limits)? {
            None => return Ok(Inclusion::Holds),
            word => word,
        }
    } else {
        let game = Solved::new(
            Game::Simulation {
                eve: right,
                adam: left,
            },
            options,
        )?;
        if game.winner() == Player::Eve {
            return Ok(Inclusion::Holds);
        }
        match word_of_a_play(&game.strategy(), left, right, limits)? {
            None => word_by_determinising(left, right, options)?,
            word => word,
        }
    };
    match word {
        None => Ok(Inclusion::Undecided),
        Some(word) if separates(&word, left, right, limits)? => Ok(Inclusion::Fails(word)),
        Some(_) => Err(Error::Internal("a counterexample to inclusion is none")),
    }
}

/// Whether both accept the same words. Always decided if both are history-deterministic.
pub fn equivalent(left: &Automaton, right: &Automaton, options: &Options) -> Result<Inclusion> {
    Ok(match included(left, right, options)? {
        fails @ Inclusion::Fails(_) => fails,
        first => match included(right, left, options)? {
            Inclusion::Holds => first,
            second => second,
        },
    })
}

fn separates(word: &Lasso, left: &Automaton, right: &Automaton, limits: &Limits) -> Result<bool> {
    Ok(!right.accepts_within(word, limits)? && left.accepts_within(word, limits)?)
}

fn missed_by(
    left: &Automaton,
    deterministic: &Automaton,
    limits: &Limits,
) -> Result<Option<Lasso>> {
    Ok(Difference::new(left, deterministic, limits)?.accepting_lasso(0))
}

/// Plays Adam's strategy against random moves of Eve's until a position repeats. `left` accepts
/// each such word, and `right` rejects it unless Eve played badly.
fn word_of_a_play(
    strategy: &Strategy,
    left: &Automaton,
    right: &Automaton,
    limits: &Limits,
) -> Result<Option<Lasso>> {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let nodes = strategy.nodes();
    for _ in 0..PLAYS {
        limits.check_time()?;
        let (mut letters, mut visits, mut at) = (Vec::new(), vec![None; nodes.len()], 0);
        let word = loop {
            let node = &nodes[at];
            if let Some(start) = visits[at].replace(letters.len()) {
                break Lasso::new(letters[..start].to_vec(), letters[start..].to_vec()).ok();
            }
            if node.moves.is_empty() {
                let rest = node.adam[0].and_then(|q| left.accepting_lasso(q.0));
                break rest.and_then(|rest| {
                    Lasso::new([&letters, rest.prefix()].concat(), rest.cycle().to_vec()).ok()
                });
            }
            let step = node.moves[random.random_range(0..node.moves.len())];
            if let Action::Letter(letter) = step.action {
                letters.push(letter);
            }
            at = step.to;
        };
        if let Some(word) = word.map(Lasso::shortened)
            && separates(&word, left, right, limits)?
        {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

fn word_by_determinising(
    left: &Automaton,
    right: &Automaton,
    options: &Options,
) -> Result<Option<Lasso>> {
    let limits = &options.limits;
    if crate::check(right, options)?.hd {
        let deterministic = if right.is_buchi() {
            crate::determinise(right, options)?
        } else {
            right.safra(limits)?
        };
        let word = missed_by(left, &deterministic, limits)?;
        let missing =
            Error::Internal("a history-deterministic automaton does not simulate a smaller one");
        return word.map(Some).ok_or(missing);
    }
    let mut small = limits.clone();
    small.game_size = small.game_size.min(SEARCH_SIZE);
    match right
        .safra(&small)
        .and_then(|right| missed_by(left, &right, &small))
    {
        Err(Error::Limit(limit)) if limit.resource != Resource::Time => Ok(None),
        word => word,
    }
}
