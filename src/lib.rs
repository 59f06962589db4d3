//! History-determinism of ω-automata.

#![allow(dead_code)]

mod automaton;
mod error;
mod graph;
mod limits;

pub use automaton::{Alphabet, Automaton, Builder, Letter, Priority, State, Transition};
pub use error::{Error, Result};
pub use limits::{LimitError, Limits, Resource};
