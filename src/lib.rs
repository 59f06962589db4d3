//! History-determinism of ω-automata.

#![allow(dead_code)]

mod automaton;
mod check;
pub mod crosscheck;
pub mod determinise;
mod error;
pub mod format;
pub mod game;
mod graph;
pub mod language;
mod limits;
mod numbering;
mod options;
pub mod picture;
pub mod solve;

pub use automaton::{Alphabet, Automaton, Builder, Lasso, Letter, Priority, State, Transition};
pub use check::{Method, Verdict, check};
pub use determinise::determinise;
pub use error::{Error, Result};
pub use limits::{LimitError, Limits, Resource};
pub use options::{Options, Shortcut, Switch};
pub use solve::Player;
