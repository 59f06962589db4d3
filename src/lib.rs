//! History-determinism of ω-automata.

#![allow(dead_code)]

mod automaton;
pub mod crosscheck;
mod error;
mod graph;
mod limits;

pub use automaton::{Alphabet, Automaton, Builder, Letter, Priority, State, Transition};
pub use error::{Error, Result};
pub use limits::{LimitError, Limits, Resource};
