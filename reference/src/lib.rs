//! History-determinism from the definitions: the naive reference of `histdet`.
//!
//! Every game is an explicit arena solved by the textbook algorithm, and every language question
//! goes through Safra's determinisation. Nothing here shares code with the `histdet` solver or
//! relies on a theorem about token games (arXiv 2404.17530, arXiv 2503.24244), so the crate can
//! test both. Choose it for small automata and a second opinion; choose `histdet` for speed.
//!
//! ```
//! use histdet_reference::{Automaton, Budget, Game, Player};
//!
//! // "Eventually always letter 0": Eve would have to guess when the last 1 has passed.
//! let transitions = [(0, 0, 1, 0), (0, 1, 1, 0), (0, 0, 1, 1), (1, 0, 2, 1)];
//! let automaton = Automaton::new(2, 2, 0, transitions)?;
//!
//! let budget = Budget::default();
//! assert_eq!(Game::Hd(&automaton).winner(budget)?, Player::Adam);
//! assert_eq!(Game::Joker(&automaton).winner(budget)?, Player::Adam);
//! assert_eq!(Game::Token(&automaton, 1).winner(budget)?, Player::Eve);
//! # Ok::<(), histdet_reference::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod automaton;
mod boolean;
pub mod cobuchi;
mod condition;
pub mod construction;
pub mod emerson_lei;
mod emptiness;
mod error;
mod explorability;
pub mod game;
mod graph;
pub mod language;
pub mod minimal;
pub mod oracle;
pub mod parity;
mod priority;
pub mod property;
pub mod pruning;
mod safra;
pub mod sprint;

pub use automaton::{Automaton, Letter, State, Transition};
pub use error::{Budget, Error, Result};
pub use game::{Action, Answer, Game, Strategy};
pub use language::Lasso;
pub use priority::{Player, Priority};
