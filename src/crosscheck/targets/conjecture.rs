//! A claim of the user's own, which the environment gives.

use std::str::FromStr;

use super::case::Shape;
use super::trial::{Stop, Trial, found};
use super::{Target, feedback};
use crate::claims::campaign::{self, Plan};
use crate::claims::{Claim, Definitions, Fault, Flaw, Outcome, Program, Subject, catalogue};
use crate::generate::Class;
use crate::generate::universe::Universe;
use crate::{Automaton, Error, Options, Result};

/// True, and with a hypothesis, a quantifier and a construction to explore.
const DEFAULT: &str = "hd => joker & forall q in determinise(A): hd(from(q, determinise(A)))";
const STATES: usize = 7;
const LETTERS: usize = 3;

/// Hunts for a counterexample to the claim that these environment variables describe.
///
/// | variable | as for `histdet claims` |
/// | --- | --- |
/// | `HISTDET_CLAIM` | `--claim`, or a name of the catalogue; by default a theorem |
/// | `HISTDET_CLASS`, `HISTDET_CLASS_B` | `--class` and `--class-b`, as in `state-based buchi` |
/// | `HISTDET_STATES`, `HISTDET_LETTERS` | `--states` and `--letters`; by default up to 7 and 3 |
/// | `HISTDET_ENGINE` | `--engine` |
/// | `HISTDET_PREDICATES`, `HISTDET_CONSTRUCTIONS` | one `NAME=COMMAND` a line |
///
/// If they make no sense, it says why and ends the process with status 2: a fuzzer has no other
/// way to refuse. [`conjecture_from`] returns the error.
pub fn conjecture() -> Target {
    conjecture_from(|name| std::env::var(name).ok()).unwrap_or_else(|error| refuse(&error))
}

fn refuse(error: &dyn std::fmt::Display) -> ! {
    eprintln!("conjecture: {error}");
    std::process::exit(2)
}

/// [`conjecture`] with the variables that `variable` gives.
pub fn conjecture_from(variable: impl Fn(&str) -> Option<String>) -> Result<Target> {
    let variable = |name: &str| variable(name).filter(|value| !value.trim().is_empty());
    let plan = Plan {
        class_b: read(variable, "HISTDET_CLASS_B")?,
        engine: read(variable, "HISTDET_ENGINE")?.unwrap_or_default(),
        letters: Some(read(variable, "HISTDET_LETTERS")?.unwrap_or(LETTERS)),
        states: read(variable, "HISTDET_STATES")?,
        ..Plan::default()
    };
    let class: Option<Class> = read(variable, "HISTDET_CLASS")?;
    let claim = claim(variable, class.is_some_and(Class::is_state_based))?;
    let class = class.or(claim.class()).unwrap_or(Class::BUCHI);
    let universe = campaign::universe(&claim, &plan, class)?.capped(plan.states.unwrap_or(STATES));

    let classes = universe.classes().into_iter();
    let (states, letters) = (
        *universe.settings.states().end(),
        *universe.settings.letters().end(),
    );
    let shape = Shape {
        pair: claim.arity() == 2,
        // A process makes its target once.
        classes: Vec::leak(
            classes
                .map(|class| class.priorities().into_inner())
                .collect(),
        ),
        states,
        letters,
        transitions: 2 * states * letters,
    };
    let check = move |trial: &Trial| check(trial, &claim, &universe, &plan);
    Ok(Target::on_automata("conjecture", shape, 100_000, check))
}

fn read<T: FromStr<Err: std::fmt::Display>>(
    variable: impl Fn(&str) -> Option<String>,
    name: &str,
) -> Result<Option<T>> {
    let value = variable(name).map(|text| text.trim().parse()).transpose();
    value.map_err(|error| Error::Invalid(format!("{name}: {error}")))
}

fn claim(variable: impl Fn(&str) -> Option<String>, state_based: bool) -> Result<Claim> {
    let text = variable("HISTDET_CLAIM").unwrap_or(DEFAULT.into());
    if let Some(known) = catalogue().iter().find(|claim| claim.name() == text) {
        return Ok(known.clone());
    }
    let mut definitions = Definitions::default();
    for (name, are_predicates) in [
        ("HISTDET_PREDICATES", true),
        ("HISTDET_CONSTRUCTIONS", false),
    ] {
        for line in variable(name).unwrap_or_default().lines() {
            let (function, command) = (line.split_once('='))
                .ok_or_else(|| Error::Invalid(format!("{name}: expected NAME=COMMAND")))?;
            let mut program = Program::new(command)?;
            program.state_based = state_based;
            match are_predicates {
                true => definitions.predicate_program(function.trim(), program)?,
                false => definitions.construction_program(function.trim(), program)?,
            }
        }
    }
    Claim::parse(&text, &definitions)
        .map_err(|error| Error::Invalid(format!("HISTDET_CLAIM: {}", error.show(&text))))
}

/// A case that does not meet the hypothesis is not counted.
fn check(trial: &Trial, claim: &Claim, universe: &Universe, plan: &Plan) {
    let automata = universe.force(trial.automata, &mut trial.choices());
    let options = Options::from(trial.limits.clone());
    let subject = Subject::of(&automata, plan.engine, &options);
    let judged = match claim.judge(&subject) {
        Ok(Outcome::Vacuous) => return,
        Err(Fault::Abort(message)) => refuse(&message),
        judged => judged,
    };
    // Each size at which the hypothesis is met counts as new coverage.
    feedback::reached::<{ feedback::MEMORY }>(automata[0].state_count());
    trial.check("the conjecture", || {
        if let Err(Fault::Limit(limit)) = judged {
            return Err(Stop::from(limit));
        }
        let Some(flaw) = Flaw::of(judged) else {
            return Ok(());
        };
        let fails = |smaller: &[Automaton]| {
            let judged = claim.judge(&Subject::of(smaller, plan.engine, &options));
            Flaw::of(judged).is_some_and(|other| other.0 == flaw.0)
        };
        let shrunk = universe.shrink(&automata, fails);
        found(claim.explain(shrunk, flaw, plan.engine, &options).witness)
    });
}
