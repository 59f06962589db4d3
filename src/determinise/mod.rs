//! Determinises history-deterministic Büchi automata in polynomial time.
//!
//! The paper's three steps: keep a good subautomaton, reduce ranks until it has a sprint
//! self-simulation, and take the product of each state with a partner that it sprint simulates.
//!
//! | function | gives |
//! | --- | --- |
//! | [`determinise`] | a small equivalent deterministic automaton |
//! | [`paper`] | the literal construction |
//! | [`resolver`] | a deterministic automaton that picks the input's own transitions |
//! | [`trace`] | each round of rank reduction |
//!
//! All fail with [`Error::NotBuchi`] or [`Error::NotHistoryDeterministic`] on other input.
//!
//! ```
//! use histdet::{Options, determinise, format};
//!
//! // Infinitely often `a`, with a needless choice.
//! let automaton = format::parse(
//!     r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
//!        State: 0 [t] 0 [0] 1 State: 1 [t] 0 {0} --END--"#,
//! )?;
//! let output = determinise(&automaton, &Options::default())?;
//! assert!(output.is_deterministic());
//! assert_eq!(output.state_count(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod partners;
mod product;
mod resolver;
mod rounds;
mod shrink;
mod weak;

pub use resolver::Resolver;
pub use rounds::Round;

use crate::game::buchi::{self, Simplified};
use crate::{Automaton, Error, Options, Result, Shortcut};
use partners::Preference;

/// An equivalent deterministic Büchi automaton, with the input's name and alphabet.
///
/// It has at most n² states for an input with n, and at most n if the input is deterministic. It is
/// minimal if the language is weak.
pub fn determinise(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    let simplified = Simplified::new(buchi_only(automaton)?, options)?;
    let mut output = resolve(&simplified.automaton, options)?.automaton;
    if options.allows(Shortcut::Shrink) {
        output = shrink::shrink(output, &options.limits)?;
    }
    Ok(output.with_name(automaton.name().map(str::to_owned)))
}

/// The reachable part of the paper's automaton `D`, each state named after its pair.
pub fn paper(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    let sprint = rounds::reduce_ranks(good(automaton, options)?, None, options)?;
    let product = product::product(&sprint, Preference::Least, options)?;
    Ok(product.named(automaton))
}

/// A strategy for Eve in the history-determinism game, with finite memory.
pub fn resolver(automaton: &Automaton, options: &Options) -> Result<Resolver> {
    let simplified = Simplified::new(buchi_only(automaton)?, options)?;
    let product = resolve(&simplified.automaton, options)?;
    Resolver::lift(&product, &simplified, automaton, &options.limits)
}

/// The automata that [`paper`] goes through. All are on the input's states; a state that is
/// dropped keeps its number and loses its transitions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The good subautomaton, the paper's `H₀`.
    pub good: Automaton,
    /// The rounds that changed something.
    pub rounds: Vec<Round>,
    /// The automaton with a sprint self-simulation, the paper's `H*`.
    pub sprint: Automaton,
}

/// Runs the paper's rank reduction, and keeps every round.
pub fn trace(automaton: &Automaton, options: &Options) -> Result<Trace> {
    let (good, mut rounds) = (good(automaton, options)?, Vec::new());
    let sprint = rounds::reduce_ranks(good.clone(), Some(&mut rounds), options)?;
    Ok(Trace {
        good,
        rounds,
        sprint,
    })
}

fn buchi_only(automaton: &Automaton) -> Result<&Automaton> {
    automaton
        .is_buchi()
        .then_some(automaton)
        .ok_or(Error::NotBuchi)
}

fn good(input: &Automaton, options: &Options) -> Result<Automaton> {
    let useful = buchi_only(input)?.useful().without_twins();
    let (outcome, _) = buchi::play(&useful, buchi::Goal::Joker, options)?;
    outcome.good(&useful).ok_or(Error::NotHistoryDeterministic)
}

/// The three steps, on an automaton with no useless transition, preferring small results.
fn resolve(automaton: &Automaton, options: &Options) -> Result<product::Product> {
    let decided = |a: &Automaton| options.allows(Shortcut::Deterministic) && a.is_deterministic();
    if decided(automaton) {
        return Ok(product::Product::diagonal(automaton));
    }
    let (outcome, _) = buchi::decide(automaton, options)?;
    let good = outcome
        .good(automaton)
        .ok_or(Error::NotHistoryDeterministic)?;
    if decided(&good) {
        return Ok(product::Product::diagonal(&good));
    }
    let sprint = rounds::reduce_ranks(good, None, options)?;
    product::product(&sprint, Preference::Itself, options)
}
