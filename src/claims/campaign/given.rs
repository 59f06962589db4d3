//! A claim on the user's own automata.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicBool;

use serde::Serialize;

use super::Plan;
use super::counterexample::Counterexample;
use super::judge::{Deadline, Judge};
use super::smallest::LEAST_SHRINKING;
use crate::claims::value::Value;
use crate::claims::{Claim, Fault, Flaw, Outcome, Subject, explanation};
use crate::generate::{has_priorities_on_states, shrink_tuple};
use crate::{Automaton, Error, Result};

/// What a claim says of one given automaton, or pair.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// The claim's name.
    pub claim: String,
    /// Its value, which is true where the hypothesis is not met. `None` if the counterexample's
    /// [`Flaw`] leaves it without one.
    pub holds: Option<bool>,
    /// Whether the hypothesis is not met.
    pub vacuous: bool,
    /// How the claim fails on the automata as they were given, if it does.
    pub reason: Option<String>,
    /// The atoms on them, if it does.
    pub atoms: BTreeMap<String, Option<bool>>,
    /// The variables and numbers behind those atoms.
    pub values: BTreeMap<String, String>,
    /// The theorems on which the engine's answers may rest.
    pub assumed: Vec<String>,
    /// The automata, shrunk for at most [`Plan::smallest`].
    pub counterexample: Option<Counterexample>,
}

/// Evaluates `claim` on `automata`: `A`, then `B` over the same letters if the claim has one.
///
/// If `plan` gives classes, automata outside them do not meet the hypothesis, and shrinking stays
/// within them. Its engine and limits apply too, and a limit is an error.
pub fn on(
    claim: &Claim,
    automata: &[Automaton],
    plan: &Plan,
    stop: &AtomicBool,
) -> Result<Evaluation> {
    if automata.len() != claim.arity() {
        let wanted = ["one automaton", "two automata"][claim.arity() - 1];
        return Err(Error::Invalid(format!(
            "{} speaks of {wanted}",
            claim.name()
        )));
    }
    if automata
        .iter()
        .any(|a| a.alphabet() != automata[0].alphabet())
    {
        return Err(Error::AlphabetMismatch);
    }
    let fits = |automata: &[Automaton]| {
        let mut places = automata
            .iter()
            .zip([plan.class, plan.class_b.or(plan.class)]);
        places.all(|(a, class)| {
            if class.is_none() && !plan.state_based {
                return true;
            }
            let value = Value::new(0, a.clone());
            class.is_none_or(|class| class.contains(value.part()))
                && (!plan.state_based || has_priorities_on_states(value.part()))
        })
    };
    let (judge, options) = (Judge::new(plan, stop), plan.start());
    let subject = Subject::of(automata, plan.engine, &options);
    let judged = match fits(automata) {
        true => claim.judge(&subject),
        false => Ok(Outcome::Vacuous),
    };
    if let Err(fault @ (Fault::Limit(_) | Fault::Abort(_))) = judged {
        return Err(fault.into());
    }
    let mut evaluation = Evaluation {
        claim: claim.name().into(),
        holds: Some(true),
        vacuous: judged == Ok(Outcome::Vacuous),
        reason: None,
        atoms: BTreeMap::new(),
        values: BTreeMap::new(),
        assumed: claim.assumed(plan.engine),
        counterexample: None,
    };
    let Some((flaw, reason)) = Flaw::of(judged) else {
        return Ok(evaluation);
    };
    let mut facts = Vec::new();
    // The subject remembers the answers, so this only writes them down.
    let _ = claim.judge_recording(&subject, Some(&mut facts));
    (evaluation.atoms, evaluation.values) =
        (explanation::atoms(&facts), explanation::values(&facts));
    let deadline = Deadline::after(Some(plan.smallest.max(LEAST_SHRINKING)));
    let shrunk = shrink_tuple(automata, |smaller| {
        !(deadline.has_passed() || judge.is_stopped())
            && fits(smaller)
            && judge.flaw(claim, smaller, &plan.start()) == Some(flaw)
    });
    judge.check()?;
    let mut found = Counterexample::new(claim, shrunk, (flaw, reason.clone()), plan);
    found.cut_short = deadline.has_passed() || judge.is_stopped();
    evaluation.holds = found.flaw.refutes().then_some(false);
    (evaluation.reason, evaluation.counterexample) = (Some(reason), Some(found));
    Ok(evaluation)
}
