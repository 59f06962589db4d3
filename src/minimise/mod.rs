//! Finds the smallest automata for the language of a history-deterministic one.
//!
//! | function | gives | cost |
//! | --- | --- | --- |
//! | [`minimise`] | the minimal history-deterministic co-Büchi automaton | polynomial |
//! | [`canonical`] | the same, with letters that depend on the language alone | polynomial |
//! | [`least_deterministic`] | a smallest deterministic Büchi or co-Büchi automaton | by SAT |
//! | [`search_deterministic`] | the same, or the best so far when a limit is reached | by SAT |
//! | [`deterministic_within`] | a deterministic automaton within a given size | by SAT |
//!
//! Marks are on transitions, and no count includes the rejecting sink. A result has the input's
//! name. All fail with [`Error::NotHistoryDeterministic`] on an input that is not.
//!
//! ```
//! use histdet::minimise::{canonical, least_deterministic};
//! use histdet::{Options, format};
//!
//! let cobuchi = |body: &str| {
//!     format::parse(&format!(r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Fin(0) --BODY-- {body} --END--"#))
//! };
//! // Eventually always `a`, twice.
//! let small = cobuchi("State: 0 [0] 0 [!0] 0 {0}")?;
//! let large = cobuchi("State: 0 [0] 1 [t] 0 {0} State: 1 [0] 0 [!0] 1 {0}")?;
//! let options = Options::default();
//! assert_eq!(canonical(&large, &options)?, canonical(&small, &options)?);
//! assert_eq!(least_deterministic(&large, &options)?.state_count(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod encoding;
mod letters;
mod order;
mod sat;
mod search;

pub use search::{Best, deterministic_within, least_deterministic, search_deterministic};

use crate::skeleton::Skeleton;
use crate::{Automaton, Error, Limits, Options, Result};

/// The history-deterministic co-Büchi automaton with the fewest states for the input's language,
/// over the input's alphabet (Abu Radi and Kupferman, 2019).
///
/// Inputs with one alphabet and one language give the same states and transitions. It fails with
/// [`Error::NotCoBuchi`] unless some co-Büchi marks let the same runs accept, as they do in a weak
/// Büchi automaton.
pub fn minimise(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    numbered(&least(automaton, options)?, automaton, &options.limits)
}

/// [`minimise`], over an alphabet of its own: the propositions are sorted by length and then by
/// name, and letters that the language does not tell apart are one.
///
/// Inputs with one set of propositions and one language give the same text, but for their names.
pub fn canonical(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    let limits = &options.limits;
    let sorted = letters::sorted(&least(automaton, options)?, limits)?;
    numbered(&sorted, automaton, limits)
}

fn least(automaton: &Automaton, options: &Options) -> Result<Skeleton> {
    let cobuchi = automaton.useful().to_cobuchi().ok_or(Error::NotCoBuchi)?;
    Skeleton::new(&cobuchi, options)?.least(&options.limits)
}

fn numbered(least: &Skeleton, input: &Automaton, limits: &Limits) -> Result<Automaton> {
    let automaton = order::ordered(least, limits)?.to_automaton(limits)?;
    Ok(automaton.with_name(input.name().map(str::to_owned)))
}
