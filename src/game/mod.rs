//! The paper's games on automata: who wins, and by which strategy.
//!
//! Each game is really played: none is answered through a theorem about another. To decide
//! history-determinism by the cheapest game that does, use [`check`](crate::check).
//!
//! A token with no transition falls into a rejecting sink and the play goes on, so Eve does not
//! lose merely by being stuck.
//!
//! ```
//! use histdet::game::Game;
//! use histdet::{Options, Player};
//!
//! // Eventually always `a`: Eve must guess when.
//! let automaton = histdet::format::parse(
//!     r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
//!        State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0} --END--"#,
//! )?;
//! let options = Options::default();
//! assert_eq!(Game::Joker(&automaton).winner(&options)?, Player::Adam);
//! let copycat = Game::Simulation { eve: &automaton, adam: &automaton };
//! assert_eq!(copycat.solve(&options)?.winner(), Player::Eve);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arena;
pub(crate) mod buchi;
pub(crate) mod cobuchi;
mod condition;
mod pruning;
mod rows;
mod rules;
mod strategy;
pub(crate) mod tokens;

pub(crate) use arena::Solved;
pub(crate) use pruning::guessed_pruning;
pub(crate) use rules::Rules;
pub use strategy::{Action, Move, Node, Strategy};

use crate::solve::ParityGame;
use crate::{Automaton, Limits, Options, Player, Result, Shortcut};

/// A game between Eve and Adam. In each round Adam first picks a letter.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Game<'a> {
    /// The 1-token game in which Adam may, finitely often, move from Eve's old state instead of
    /// his own.
    Joker(&'a Automaton),
    /// Eve moves her token, then Adam his `k ≥ 1`. She must accept if one of his does.
    Token(&'a Automaton, usize),
    /// The simulation game of the automaton against its [`delay`](Automaton::delay) by `k`,
    /// whose states Adam's token takes.
    Lookahead(&'a Automaton, usize),
    /// Eve moves her token, and must accept if the word is in the language. The arena holds a
    /// determinisation, so it can be exponential.
    Hd(&'a Automaton),
    /// Adam moves his token, then Eve hers. She must accept if he does.
    Simulation {
        /// The automaton of Eve's token.
        eve: &'a Automaton,
        /// The automaton of Adam's token.
        adam: &'a Automaton,
    },
    /// Eve moves her token, then Adam his. She must accept if he does.
    StepAhead {
        /// The automaton of Eve's token.
        eve: &'a Automaton,
        /// The automaton of Adam's token.
        adam: &'a Automaton,
    },
    /// Eve moves her token, then Adam his. She must take an accepting transition no later than he
    /// does, even one to a state with an empty language. For Büchi automata only.
    Sprint {
        /// The automaton of Eve's token.
        eve: &'a Automaton,
        /// The automaton of Adam's token.
        adam: &'a Automaton,
    },
}

impl Game<'_> {
    /// Who wins. Often much faster than [`Self::solve`].
    pub fn winner(&self, options: &Options) -> Result<Player> {
        let on_pairs = |automaton, goal| {
            let simplified = buchi::Simplified::new(automaton, options)?;
            let (outcome, _) = buchi::play(&simplified.automaton, goal, options)?;
            Ok(Player::eve_if(outcome.eve_wins()))
        };
        let on_rows = options.allows(Shortcut::Rows);
        match *self {
            Self::Joker(a) if buchi::applies(a, options) => on_pairs(a, buchi::Goal::Joker),
            Self::Token(a, 1) if buchi::applies(a, options) => on_pairs(a, buchi::Goal::Token),
            Self::Joker(a) if on_rows => {
                let (good, _) = tokens::good(&tokens::simplified(a, options)?, options)?;
                Ok(Player::eve_if(good.is_some()))
            }
            Self::Token(a, k @ (1 | 2)) if on_rows => {
                Ok(tokens::winner(&tokens::simplified(a, options)?, k, options)?.0)
            }
            _ => Ok(Solved::new(*self, options)?.winner()),
        }
    }

    /// Who wins, and how.
    pub fn solve(&self, options: &Options) -> Result<Strategy> {
        // Pairs yield Adam's strategy only. They cost little beside the arena that Eve's needs.
        if let Self::Joker(automaton) = *self
            && buchi::applies(automaton, options)
            && let Some(strategy) = buchi::refutation(automaton, options)?
        {
            return Ok(strategy);
        }
        Ok(Solved::new(*self, options)?.strategy())
    }

    /// The game as a parity game that starts at vertex 0. Plays that are settled, because the
    /// tokens of one side can no longer accept, end in a loop.
    pub fn arena(&self, limits: &Limits) -> Result<ParityGame> {
        arena::whole(*self, limits)
    }
}
