//! The minimal history-deterministic automaton, and the smallest deterministic one.

use std::fmt::Write;

use histdet_reference::minimal::{self, Kind};
use histdet_reference::{cobuchi, language, property};
use itertools::Itertools;

use super::Target;
use super::case::Shape;
use super::trial::{Checked, Setup, Trial, found};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::minimise as solver;
use crate::{Automaton, Error, Player, Result, format, picture};

const SHAPE: Shape = Shape {
    pair: false,
    classes: &[(0, 1), (0, 1), (0, 1), (1, 2)],
    states: 8,
    letters: 4,
    transitions: 48,
};

/// A larger determinisation by the reference is no second input.
const MOST_TREES: usize = 32;
/// Up to so many states, the reference looks for an automaton that is smaller than the solver's.
const MOST_ENUMERATED: usize = 5;
/// Up to so many states in a determinisation, the SAT solver looks for a smaller one.
const MOST_SEARCHED: usize = 12;
/// The size limit of that search. It counts conflicts, each of which costs far more than an edge,
/// and ruling out 8 states can take hundreds of thousands.
const SEARCH_SIZE: u64 = 60_000;

/// The minimal automaton is history-deterministic, equivalent, canonical and minimal; so is the
/// smallest deterministic one, but for being canonical. Exactly the wrong inputs are refused.
///
/// An automaton that is not history-deterministic gives way to the reference's determinisation, so
/// that most cases have a language to test on.
pub fn minimise() -> Target {
    Target::on_automata("minimise", SHAPE, 20_000, |trial| {
        let (a, setups) = (&trial.automata[0], trial.setups());
        let mut inputs = Vec::new();
        trial.check("the refusals", || {
            let is_hd = Game::Hd(a).reference_winner(&trial.limits)? == Player::Eve;
            (setups.iter()).try_for_each(|setup| refusals(trial, is_hd, setup))?;
            let safra = language::determinise(&bridge::to_reference(a)?, trial.budget())?;
            inputs.extend(is_hd.then(|| a.clone()));
            let safra = bridge::from_reference(&safra, a.alphabet());
            inputs.extend((safra.state_count() <= MOST_TREES).then_some(safra));
            Ok(())
        });
        let Some(input) = inputs.first() else {
            return;
        };
        if a.is_cobuchi() {
            let mut result = None;
            trial.check("the minimal automaton", || {
                let output = solver::minimise(input, &setups[0].options)?;
                verdict(trial, &setups[0], &output, flaw(trial, &output)?)?;
                result = Some(output);
                Ok(())
            });
            if let Some(output) = result {
                minimal_checks(trial, &inputs, &output, &setups);
            }
        }
        if input == a || a.is_cobuchi() {
            deterministic_checks(trial, input, &setups);
        }
    })
}

fn refusals(trial: &Trial, is_hd: bool, setup: &Setup) -> Checked {
    let a = &trial.automata[0];
    let has_marks = a.is_cobuchi() || property::is_weak(&bridge::to_reference(a)?);
    let what = match solver::minimise(a, &setup.options) {
        Ok(_) if !is_hd => "A is not history-deterministic, and should have been refused",
        Ok(output) if !a.is_cobuchi() => {
            return verdict(trial, setup, &output, flaw(trial, &output)?);
        }
        Err(Error::NotHistoryDeterministic) if is_hd => "A is history-deterministic",
        Err(Error::NotCoBuchi) if has_marks => "A has co-Büchi marks",
        Ok(_) | Err(Error::NotHistoryDeterministic | Error::NotCoBuchi) => return Ok(()),
        Err(error) => return Err(error.into()),
    };
    let mut witness = trial.complaint("The solver refuses the wrong automata", what);
    witness.picture.fact("shortcuts", setup);
    found(witness)
}

/// Which property of a minimal automaton `output` lacks.
fn flaw(trial: &Trial, output: &Automaton) -> Result<Option<String>> {
    let (theirs, budget) = (bridge::to_reference(output)?, trial.budget());
    if !theirs.is_cobuchi() {
        return Ok(Some("M is not co-Büchi".into()));
    }
    if let Some(what) = other_language(trial, output)? {
        return Ok(Some(what));
    }
    let is_hd = Game::Hd(output).reference_winner(&trial.limits)? == Player::Eve;
    let properties = [
        ("history-deterministic", is_hd),
        ("trim", output.trim() == *output),
        ("normal", cobuchi::is_normal(&theirs)?),
        (
            "safe-deterministic",
            cobuchi::is_safe_deterministic(&theirs)?,
        ),
        ("safe-minimal", cobuchi::is_safe_minimal(&theirs, budget)?),
        (
            "safe-centralised",
            cobuchi::is_safe_centralised(&theirs, budget)?,
        ),
    ];
    let lacking = properties.iter().find(|(_, holds)| !holds);
    Ok(lacking.map(|(name, _)| format!("M is not {name}")))
}

fn other_language(trial: &Trial, output: &Automaton) -> Result<Option<String>> {
    let a = &trial.automata[0];
    let (ours, theirs) = (bridge::to_reference(a)?, bridge::to_reference(output)?);
    let Some(word) = language::symmetric_difference(&ours, &theirs, trial.budget())? else {
        return Ok(None);
    };
    let word = picture::word(&bridge::lasso(&word)?, a);
    Ok(Some(format!("A and M differ on the word {word}")))
}

/// `inputs` have the language of `output`.
fn minimal_checks(trial: &Trial, inputs: &[Automaton], output: &Automaton, setups: &[Setup]) {
    trial.check("one result for one language", || {
        for (input, setup) in inputs.iter().chain([output]).cartesian_product(setups) {
            let other = solver::minimise(input, &setup.options)?;
            let what = "an equivalent automaton, or M itself, gives another result";
            verdict(
                trial,
                setup,
                &other,
                (other != *output).then(|| what.into()),
            )?;
        }
        Ok(())
    });
    trial.check("one text for one language", || {
        let canonical = |input| solver::canonical(input, &setups[0].options);
        let first = canonical(&inputs[0])?;
        let sources = [format::to_hoa(&first), reversed(output)];
        let read = |text: &String| format::parse(text).map_err(|e| Error::Invalid(e.to_string()));
        let [plain, reversed] = [read(&sources[0])?, read(&sources[1])?];
        let texts = [canonical(&plain)?, canonical(&reversed)?].map(|m| format::to_hoa(&m));
        let what = if texts.iter().any(|text| *text != sources[0]) {
            Some("other labels or another order of propositions give another text".into())
        } else {
            other_language(trial, &over_letters_of(output, &first))?
        };
        verdict(trial, &setups[0], &first, what)
    });
    if (2..=MOST_ENUMERATED).contains(&output.state_count()) {
        trial.check("no smaller history-deterministic automaton", || {
            let (theirs, fewer) = (bridge::to_reference(output)?, output.state_count() - 1);
            let smaller = minimal::smaller_hd(&theirs, fewer, trial.budget())?;
            let what = smaller.map(|smaller| format!("{} states suffice", smaller.states()));
            verdict(trial, &setups[0], output, what)
        });
    }
}

/// The value of each proposition of a numbered alphabet, which are `p0`, `p1`, ….
fn holds(valuation: u32) -> impl Fn(&str) -> bool {
    move |name| {
        name[1..]
            .parse()
            .is_ok_and(|bit: u32| valuation >> bit & 1 == 1)
    }
}

/// HOA with the propositions in reverse order, and a label for each valuation.
fn reversed(a: &Automaton) -> String {
    let names = a.alphabet().propositions();
    let (count, last) = (names.len(), names.len().saturating_sub(1));
    let names = names
        .iter()
        .rev()
        .map(|name| format!("\"{name}\""))
        .join(" ");
    let mut text = format!(
        "HOA: v1 Start: {} AP: {count} {names} Acceptance: 1 Fin(0) --BODY--\n",
        a.initial()
    );
    for q in a.states() {
        let _ = writeln!(text, "State: {q}");
        for valuation in 0..1 << count {
            let literal = |p| format!("&{}{}", ["!", ""][valuation as usize >> p & 1], last - p);
            let label = (0..count).map(literal).join("");
            let letter = a.alphabet().letter_where(holds(valuation));
            for t in letter
                .into_iter()
                .flat_map(|letter| a.successors(q, letter))
            {
                let mark = if t.is_accepting() { "" } else { "{0}" };
                let _ = writeln!(text, "[t{label}] {} {mark}", t.to);
            }
        }
    }
    text + "--END--"
}

/// `other`, which has the same propositions, over the numbered letters of `model`.
fn over_letters_of(model: &Automaton, other: &Automaton) -> Automaton {
    let mut builder = crate::Builder::new(model.alphabet().clone(), other.state_count());
    for (q, letter) in other.states().cartesian_product(model.alphabet().letters()) {
        let own = other.alphabet().letter_where(holds(letter.0));
        for t in own.into_iter().flat_map(|own| other.successors(q, own)) {
            builder.add(q, letter, t.priority, t.to);
        }
    }
    builder.finish(other.initial())
}

fn deterministic_checks(trial: &Trial, input: &Automaton, setups: &[Setup]) {
    let is_small = |output: Automaton| output.state_count() <= MOST_SEARCHED;
    let mut least: Option<Automaton> = None;
    trial.check("the smallest deterministic automaton", || {
        for setup in setups {
            if !is_small(crate::determinise(input, &setup.options)?) {
                continue;
            }
            let options = &mut setup.options.clone();
            options.limits.game_size = SEARCH_SIZE;
            let output = solver::least_deterministic(input, options)?;
            let size = least.get_or_insert_with(|| output.clone()).state_count();
            let within = |states| solver::deterministic_within(input, states, options);
            let is_of_kind = match (input.is_buchi(), input.is_cobuchi()) {
                (true, _) => output.is_buchi(),
                (_, true) => output.is_cobuchi(),
                _ => output.is_buchi() || output.is_cobuchi(),
            };
            let what = if !(output.is_deterministic() && is_of_kind) {
                Some("M is not a deterministic automaton of A's kind".into())
            } else if output.state_count() != size {
                Some(format!("other shortcuts give {size} states"))
            } else if within(size - 1)?.is_some() || within(size)?.is_none() {
                Some("asking for one size gives another answer".into())
            } else {
                other_language(trial, &output)?
            };
            verdict(trial, setup, &output, what)?;
        }
        Ok(())
    });
    let Some(least) = least.filter(|least| (2..=MOST_ENUMERATED).contains(&least.state_count()))
    else {
        return;
    };
    trial.check("no smaller deterministic automaton", || {
        let kind = if least.is_buchi() {
            Kind::Buchi
        } else {
            Kind::CoBuchi
        };
        let (theirs, fewer) = (bridge::to_reference(&least)?, least.state_count() - 1);
        let smaller = minimal::deterministic_within(&theirs, kind, fewer, trial.budget())?;
        let what = smaller.map(|smaller| format!("{} states suffice", smaller.states()));
        verdict(trial, &setups[0], &least, what)
    });
}

/// A finding, if `what` is wrong with `output`.
fn verdict(trial: &Trial, setup: &Setup, output: &Automaton, what: Option<String>) -> Checked {
    let Some(what) = what else {
        return Ok(());
    };
    let mut witness = trial.complaint("The solver's minimisation of A is wrong", what);
    witness.picture.fact("shortcuts", setup);
    witness.picture.automaton("The solver's output M", output);
    found(witness)
}
