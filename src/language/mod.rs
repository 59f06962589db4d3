//! Inclusion and equivalence of the languages of any two parity automata.
//!
//! Several [methods](Method) take turns, and the first answer stands. Choose [`included`] and
//! [`equivalent`] for the answer alone, and [`included_by`] and [`equivalent_by`] to learn the
//! method or to force one.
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

mod antichain;
mod kind;
mod loops;
mod meter;
mod method;
mod monitor;
mod order;
mod pair;
mod product;
mod race;
mod residuals;
mod rival;
mod simulation;
mod subsets;
mod targets;

pub use method::Method;

use crate::{Automaton, Lasso, Options, Result};

/// The answer to a question of inclusion or equivalence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inclusion {
    /// It holds.
    Holds,
    /// It fails on this word, which was checked on both automata.
    Fails(Lasso),
    /// The [`Method`] that was forced cannot tell. No other call gives this answer.
    Undecided,
}

/// An answer, and how it was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The answer.
    pub answer: Inclusion,
    /// What found the word, or showed that the left language is within the right one.
    pub method: Method,
    /// Of an equivalence that holds, what showed that the right language is within the left one.
    pub converse_method: Option<Method>,
}

/// Whether `right` accepts every word that `left` accepts. Always decided, short of a limit.
pub fn included(left: &Automaton, right: &Automaton, options: &Options) -> Result<Inclusion> {
    Ok(included_by(left, right, None, options)?.answer)
}

/// Whether both accept the same words. Always decided, short of a limit.
pub fn equivalent(left: &Automaton, right: &Automaton, options: &Options) -> Result<Inclusion> {
    Ok(equivalent_by(left, right, None, options)?.answer)
}

/// [`included`] by `method` alone, or with `None` by whichever answers first.
///
/// ```
/// use histdet::language::{Inclusion, Method, included_by};
/// use histdet::{Options, format};
///
/// let safety = |body: &str| {
///     format::parse(&format!(r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 0 t --BODY-- {body} --END--"#))
/// };
/// let all = safety("State: 0 [0] 0 [!0] 0")?;
/// let guess = safety("State: 0 [t] 1 [t] 2 State: 1 [0] 0 State: 2 [!0] 0")?;
/// let options = Options::default();
/// let found = included_by(&all, &guess, None, &options)?;
/// assert_eq!((found.answer, found.method), (Inclusion::Holds, Method::Subsets));
/// let forced = included_by(&all, &guess, Some(Method::Simulation), &options)?;
/// assert_eq!(forced.answer, Inclusion::Undecided);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn included_by(
    left: &Automaton,
    right: &Automaton,
    method: Option<Method>,
    options: &Options,
) -> Result<Comparison> {
    race::run([left, right], &[pair::FORWARD], method, options)
}

/// [`equivalent`] by `method` alone, or with `None` by whichever answers first. The two
/// inclusions take turns, so a hard one does not hide a short word against the other.
pub fn equivalent_by(
    left: &Automaton,
    right: &Automaton,
    method: Option<Method>,
    options: &Options,
) -> Result<Comparison> {
    let directions = [pair::FORWARD, pair::BACKWARD];
    race::run([left, right], &directions, method, options)
}
