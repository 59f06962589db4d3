//! Determinises history-deterministic automata: Büchi ones in polynomial time.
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
//! All fail with [`Error::NotHistoryDeterministic`] on an automaton that is not. Only
//! [`determinise`] takes any priorities: the others fail with [`Error::NotBuchi`].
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

mod beyond;
mod partners;
mod product;
mod resolver;
mod rounds;
mod shrink;
mod weak;

pub use resolver::Resolver;
pub use rounds::Round;
pub(crate) use shrink::shrink;

use crate::automaton::SINK;
use crate::game::buchi::{self, Simplified};
use crate::{Automaton, Error, Options, Result, Shortcut, State};
use partners::{Partners, Preference};

/// An equivalent deterministic automaton, with the input's name and alphabet.
///
/// | input with n states | output | states |
/// | --- | --- | --- |
/// | Büchi | Büchi | at most n² |
/// | co-Büchi | co-Büchi | at most 2ⁿ, and exponentially many can be needed |
/// | other priorities | the fewest priorities that the language allows | exponential at worst |
///
/// It has at most n states if the input is deterministic, and is minimal if the language is weak.
pub fn determinise(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    let mut output = unshrunk(automaton, options)?;
    if options.allows(Shortcut::Shrink) {
        output = shrink(output, &options.limits)?;
    }
    Ok(of_kind(automaton, output).with_name(automaton.name().map(str::to_owned)))
}

/// Some equivalent deterministic automaton, which is Büchi or co-Büchi if the language allows it.
pub(crate) fn unshrunk(automaton: &Automaton, options: &Options) -> Result<Automaton> {
    let buchi = |automaton| {
        let simplified = Simplified::new(automaton, options)?;
        Ok(resolve(&simplified.automaton, options)?.automaton)
    };
    if automaton.is_buchi() {
        return buchi(automaton);
    }
    match &beyond::pruned(automaton, options)? {
        least if least.is_buchi() => buchi(least),
        least => Ok(beyond::determinise(least, options)?.with_least_priorities()),
    }
}

/// `output` with co-Büchi marks if `input` has them: a weak automaton gets Büchi marks on the way.
pub(crate) fn of_kind(input: &Automaton, output: Automaton) -> Automaton {
    let stays = !input.is_buchi() && input.is_cobuchi() && !output.is_cobuchi();
    let cobuchi = stays.then(|| output.to_cobuchi());
    cobuchi.flatten().unwrap_or(output)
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
    /// The sprint-deterministic partner of each state of [`Self::sprint`]; `None` if it is dropped.
    pub partners: Vec<Option<State>>,
    /// The paper's `D`, as [`paper`] gives it.
    pub product: Automaton,
}

/// Runs the paper's rank reduction, and keeps every round.
pub fn trace(automaton: &Automaton, options: &Options) -> Result<Trace> {
    let (good, mut rounds) = (good(automaton, options)?, Vec::new());
    let sprint = rounds::reduce_ranks(good.clone(), Some(&mut rounds), options)?;
    let partners = Partners::new(&sprint, Preference::Least, options)?.of;
    let product = product::product(&sprint, Preference::Least, options)?;
    Ok(Trace {
        good,
        rounds,
        sprint,
        partners: (partners.into_iter().map(|q| (q != SINK).then_some(q))).collect(),
        product: product.named(automaton),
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
