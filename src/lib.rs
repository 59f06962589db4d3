//! Decides history-determinism of ω-automata, determinises and minimises history-deterministic
//! ones, and tests theorems about them.
//!
//! It implements *Lookahead Games and Efficient Determinisation of History-Deterministic Büchi
//! Automata* by Acharya, Jurdziński and Prakash (arXiv 2404.17530), "the paper" in these pages.
//!
//! ```
//! use histdet::{Options, check, determinise, format};
//!
//! // Infinitely often `a`, with a choice that Eve can resolve on the fly.
//! let automaton = format::parse(
//!     r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
//!        State: 0 [t] 0 [0] 1 State: 1 [t] 0 {0} --END--"#,
//! )?;
//! let options = Options::default();
//! assert!(check(&automaton, &options)?.hd);
//! print!("{}", format::to_hoa(&determinise(&automaton, &options)?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | read or write HOA, BA, DOT or PGSolver text | [`mod@format`] |
//! | build an automaton in code | [`Builder`] |
//! | decide history-determinism | [`check`] |
//! | determinise, or get a resolver | [`mod@determinise`] |
//! | minimise, or find the smallest deterministic automaton | [`minimise`] |
//! | play one of the paper's games | [`game`] |
//! | compare languages | [`language`] |
//! | solve a parity game | [`solve`] |
//! | draw a strategy | [`picture`] |
//! | generate or shrink automata | [`generate`] |
//! | test a theorem | [`claims`] |
//! | compare the solver with the naive reference | [`crosscheck`] |
//!
//! Whatever can grow takes [`Limits`], and fails with [`Error::Limit`] past them. The solver is
//! tested against an independent reference; it is not proved.

mod answers;
// Shared with the binary; no part of the library's interface.
#[doc(hidden)]
pub mod atomic;
mod automaton;
pub mod certificate;
mod check;
pub mod claims;
mod convert;
pub mod crosscheck;
pub mod determinise;
mod error;
pub mod format;
pub mod game;
pub mod generate;
mod graph;
pub mod language;
mod limits;
pub mod minimise;
mod numbering;
mod options;
pub mod picture;
mod skeleton;
pub mod solve;
mod text;

pub use automaton::{Alphabet, Automaton, Builder, Lasso, Letter, Priority, State, Transition};
pub use check::{Method, Verdict, check};
pub use determinise::determinise;
pub use error::{Error, Result};
pub use limits::{LimitError, Limits, Resource};
pub use options::{Options, Shortcut, Switch};
pub use solve::Player;
