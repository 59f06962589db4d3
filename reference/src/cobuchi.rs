//! Abu Radi and Kupferman's properties of co-Büchi automata.
//!
//! A transition is *safe* if its priority is 0. The *safe components* are the strongly connected
//! components of the safe transitions, and the *safe language* of a state holds the infinite words
//! on which it has a run of safe transitions. Write `q ≾ s` if the two states have the same
//! language, and the safe language of `s` contains that of `q`.
//!
//! Every property speaks of the reachable part, and fails if that is not co-Büchi or a step
//! outgrows the budget.
//!
//! ```
//! use histdet_reference::{Automaton, Budget, cobuchi};
//!
//! // Every word, by two states that do the work of one.
//! let automaton = Automaton::new(2, 1, 0, [(0, 0, 0, 1), (1, 0, 0, 0)])?;
//! assert!(cobuchi::is_normal(&automaton)?);
//! assert!(cobuchi::is_safe_centralised(&automaton, Budget::default())?);
//! assert!(!cobuchi::is_safe_minimal(&automaton, Budget::default())?);
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use std::collections::BTreeSet;

use crate::automaton::SAFE;
use crate::error::{Budget, Result};
use crate::language::state_inclusions;
use crate::{Automaton, State};

/// Whether every safe transition stays in its safe component.
pub fn is_normal(automaton: &Automaton) -> Result<bool> {
    let safe = safe_part(automaton, "normality")?;
    let component = safe.graph().component_of();
    Ok(safe
        .transitions()
        .iter()
        .all(|t| component[t.from] == component[t.to]))
}

/// Whether no state has two safe transitions on one letter.
pub fn is_safe_deterministic(automaton: &Automaton) -> Result<bool> {
    Ok(safe_part(automaton, "safe determinism")?.is_deterministic())
}

/// Whether `q ≾ s` and `s ≾ q` only if `q = s`.
pub fn is_safe_minimal(automaton: &Automaton, budget: Budget) -> Result<bool> {
    let safe = safe_part(automaton, "safe minimality")?;
    let order = subsafe_pairs(automaton, &safe, budget)?;
    Ok(order
        .iter()
        .all(|&(q, s)| q == s || !order.contains(&(s, q))))
}

/// Whether `q ≾ s` only within a safe component.
pub fn is_safe_centralised(automaton: &Automaton, budget: Budget) -> Result<bool> {
    let safe = safe_part(automaton, "safe centralisation")?;
    let component = safe.graph().component_of();
    let order = subsafe_pairs(automaton, &safe, budget)?;
    Ok(order.iter().all(|&(q, s)| component[q] == component[s]))
}

/// The safe transitions of the reachable part. Its states' languages are their safe languages.
fn safe_part(automaton: &Automaton, what: &str) -> Result<Automaton> {
    let reachable = automaton.reachable_part();
    reachable.require_cobuchi(what)?;
    Ok(reachable.filter(|t| t.priority == SAFE))
}

/// The relation `≾`, on the states of the reachable part.
fn subsafe_pairs(
    automaton: &Automaton,
    safe: &Automaton,
    budget: Budget,
) -> Result<BTreeSet<(State, State)>> {
    let included = state_inclusions(&automaton.reachable_part(), budget)?;
    let mut pairs = state_inclusions(safe, budget)?;
    pairs.retain(|&(q, s)| included.contains(&(q, s)) && included.contains(&(s, q)));
    Ok(pairs)
}
