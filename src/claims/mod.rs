//! Statements about automata that one automaton, or one pair, can refute.
//!
//! The [`catalogue`] holds the paper's statements, and false ones that a search must refute. A
//! new claim is an [`Expression`], which may call [`Definitions`] of your own, or a closure. The
//! reference evaluates it from the definitions, never through a theorem, unless another [`Engine`]
//! is asked for. A [campaign] searches for counterexamples.
//!
//! ```
//! use histdet::claims::{Claim, Outcome};
//! use histdet::generate::Family;
//! use histdet::{Limits, Options};
//!
//! let claim: Claim = "token(1) => hd".parse()?;
//! let eventually_always = Family::Eventually.member(1, &Limits::default())?;
//! let outcome = claim.evaluate(&eventually_always, &Options::default())?;
//! assert!(matches!(outcome, Outcome::Fails(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod atom;
pub mod campaign;
mod catalogue;
mod census;
mod claim;
mod definitions;
mod diet;
mod engine;
mod evaluation;
mod explanation;
mod facts;
mod language;
mod letters;
mod outcome;
mod program;
mod range;
mod reduction;
mod subject;
mod tiny;
mod value;
mod vocabulary;

pub use atom::Atom;
pub use catalogue::catalogue;
pub use census::Census;
pub use claim::Claim;
pub use definitions::Definitions;
pub use engine::Engine;
pub use language::{Expression, SyntaxError};
pub use outcome::{Fault, Flaw, Outcome, Standing};
pub use program::Program;
pub use subject::Subject;
pub use vocabulary::glossary;
