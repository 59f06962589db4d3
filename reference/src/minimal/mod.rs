//! Smallest automata for a language, by exhaustive search, and isomorphism.
//!
//! The searches use no theorem about minimisation, so they can test one. Each says which
//! candidates it leaves out, and why no solution is lost. States are counted without the sink, and
//! the empty language takes one.
//!
//! ```
//! use histdet_reference::minimal::{self, Kind};
//! use histdet_reference::{Automaton, Budget};
//!
//! let eventually_always = [(0, 0, 1, 0), (0, 1, 1, 0), (0, 0, 1, 1), (1, 0, 2, 1)];
//! let automaton = Automaton::new(2, 2, 0, eventually_always)?;
//! let budget = Budget::default();
//! assert_eq!(minimal::least_deterministic(&automaton, Kind::CoBuchi, budget)?, Some(1));
//! assert_eq!(minimal::least_deterministic(&automaton, Kind::Buchi, budget)?, None);
//! # Ok::<(), histdet_reference::Error>(())
//! ```

mod deterministic;
mod hd;
mod isomorphism;
mod residuals;

pub use deterministic::{Kind, deterministic_within, least_deterministic, smallest_deterministic};
pub use hd::smaller_hd;
pub use isomorphism::are_isomorphic;
