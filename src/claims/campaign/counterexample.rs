//! A counterexample with its explanation, as reports store it.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Plan;
use crate::Automaton;
use crate::claims::{Claim, Engine, Fault, Flaw, Subject};
use crate::generate::{Class, has_priorities_on_states};
use crate::picture::Witness;

/// How long the reference gets to confirm what the solver found, if the plan sets no time.
const CONFIRMATION: Duration = Duration::from_secs(20);

/// The automata with this many states, and up to this many letters. The states of a pair are
/// those of its larger automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Size {
    /// The states.
    pub states: usize,
    /// The most letters.
    pub letters: usize,
}

impl Size {
    pub(super) fn all(cells: Vec<(usize, usize)>) -> Vec<Self> {
        let size = |(states, letters)| Self { states, letters };
        cells.into_iter().map(size).collect()
    }
}

/// Automata on which a claim fails, and from which no state, letter or transition can go.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// The number of the case that it came from.
    pub case: u64,
    /// How many states `A` has.
    pub states: usize,
    /// How many letters it has.
    pub letters: usize,
    /// How many transitions it has.
    pub transitions: usize,
    /// How many states `B` has, if there is a `B`.
    pub states_b: Option<usize>,
    /// How many transitions `B` has.
    pub transitions_b: Option<usize>,
    /// What is wrong.
    #[serde(default)]
    pub flaw: Flaw,
    /// How the claim fails on it.
    pub reason: String,
    /// The value of each atom on it; `None` where it has none, or a limit was reached.
    pub atoms: BTreeMap<String, Option<bool>>,
    /// The witnesses of quantifiers, and the numbers.
    #[serde(default)]
    pub values: BTreeMap<String, String>,
    /// Whether the reference agrees with the solver; `None` if it reached a limit, or made the
    /// search itself.
    pub confirmed: Option<bool>,
    /// The smaller sizes that were gone through, and have no counterexample.
    #[serde(default)]
    pub ruled_out: Vec<Size>,
    /// Whether the clock or an interrupt ended the search for a smaller one.
    #[serde(default)]
    pub cut_short: bool,
    /// `A` in HOA, and then `B`.
    pub hoa: String,
    /// The automata and their picture. They are not stored, so a report that was read has none.
    #[serde(skip)]
    pub witness: Option<Witness>,
}

impl Counterexample {
    pub(super) fn new(
        claim: &Claim,
        automata: Vec<Automaton>,
        found: (Flaw, String),
        plan: &Plan,
    ) -> Self {
        let confirmed = (plan.engine != Engine::Reference)
            .then(|| confirm(claim, &automata, found.0, plan))
            .flatten();
        let names = ["", "B of the "].map(|b| format!("{b}counterexample to {}", claim.name()));
        let named = automata.into_iter().zip(names);
        let automata: Vec<_> = named.map(|(a, name)| a.with_name(Some(name))).collect();
        let engine = if confirmed == Some(true) {
            Engine::Reference
        } else {
            plan.engine
        };
        let mut explained = claim.explain(automata, found, engine, &plan.start());
        if confirmed == Some(false) {
            explained.flaw = Flaw::Disputed;
            explained
                .reason
                .insert_str(0, "by the solver, and not by the reference, ");
            (explained.witness.picture)
                .note("The reference disagrees: this is a fault in histdet.");
        }
        let on_states = plan.state_based || plan.class.is_some_and(Class::is_state_based);
        // A class for `B` alone may have its marks on transitions, and no state must be split.
        explained.witness.state_based = on_states
            && explained
                .witness
                .automata()
                .iter()
                .all(has_priorities_on_states);
        let (a, b) = (
            &explained.witness.automata()[0],
            explained.witness.automata().get(1),
        );
        Self {
            case: 0,
            states: a.state_count(),
            letters: a.alphabet().size(),
            transitions: a.transitions().len(),
            states_b: b.map(Automaton::state_count),
            transitions_b: b.map(|b| b.transitions().len()),
            flaw: explained.flaw,
            reason: explained.reason,
            atoms: explained.atoms,
            values: explained.values,
            confirmed,
            ruled_out: Vec::new(),
            cut_short: false,
            hoa: explained.witness.to_hoa(),
            witness: Some(explained.witness),
        }
    }
}

fn confirm(claim: &Claim, automata: &[Automaton], flaw: Flaw, plan: &Plan) -> Option<bool> {
    let mut options = plan.options.clone();
    options.limits = (options.limits).with_timeout(plan.timeout.unwrap_or(CONFIRMATION));
    match claim.judge(&Subject::of(automata, Engine::Reference, &options)) {
        Err(Fault::Limit(_) | Fault::Abort(_)) => None,
        // A program that fails only now and then says nothing of the solver.
        Err(Fault::Failed(_)) if flaw != Flaw::Failure => None,
        Ok(_) if flaw == Flaw::Failure => None,
        judged => Some(Flaw::of(judged).is_some_and(|found| found.0 == flaw)),
    }
}
