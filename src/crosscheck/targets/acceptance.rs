//! The conversion of labels to letters and of acceptance conditions to priorities.

use std::collections::BTreeSet;

use histdet_reference::emerson_lei::{Acceptance, Atom, EmersonLei};
use histdet_reference::{self as reference, Game};
use itertools::Itertools;

use super::automata_text::read_back;
use super::sketch::{Edge, Sketch, Syntax};
use super::spelling;
use super::trial::{Trial, found};
use super::{Input, Target};
use crate::crosscheck::bridge;
use crate::generate::Choices;
use crate::picture::Witness;
use crate::{Automaton, Error, Lasso, Letter, Options, Result, format};

/// Automata in every spelling of HOA and `.ba`, with any Emerson–Lei condition, as the reader converts them, against
/// the reference's automata over all valuations.
pub fn acceptance() -> Target {
    let sample = |choices: &mut dyn Choices| (0..500).map(|_| choices.below(256) as u8).collect();
    Target {
        name: "acceptance",
        input: Input::Bytes { sample, check },
        edges: 20_000,
    }
}

/// What is wrong, if anything is.
type Check = fn(&Trial, &Sketch, &Automaton) -> Result<Option<String>>;

fn check(trial: &Trial, bytes: &[u8]) {
    let choices = &mut arbitrary::Unstructured::new(bytes);
    let sketch = Sketch::new(choices);
    let text = spelling::text(&sketch, choices);
    let checks: [(_, Check); 4] = [
        ("the letters", letters),
        ("the language", language),
        ("the number of priorities", priorities),
        ("the verdict after conversion", verdict),
    ];
    let complain = |name: &str, what: String, converted| {
        let mut witness = Witness::new(format!("A fault in {name}"), vec![converted]);
        witness.picture.fact("what is wrong", what).note(&text);
        found(witness)
    };
    for (name, check) in checks {
        trial.check(name, || {
            let converted = format::parse(&text)
                .map_err(|error| Error::Invalid(format!("{error} in\n{text}")))?;
            let what = check(trial, &sketch, &converted)?;
            what.map_or(Ok(()), |what| complain(name, what, converted))
        });
    }
    trial.check("the verdict on the text", || {
        let (source, options) = (read_back(&text)?, Options::from(trial.limits.clone()));
        let converted = source.to_automaton(&trial.limits)?;
        let kept = source.clone().keeping_marks().to_automaton(&trial.limits)?;
        let what = match source.check(&options)?.hd == crate::check(&converted, &options)?.hd {
            true => {
                language(trial, &sketch, &kept)?.map(|what| format!("with its own marks, {what}"))
            }
            false => Some("it differs from the verdict after conversion".into()),
        };
        what.map_or(Ok(()), |what| {
            complain("the verdict on the text", what, converted)
        })
    });
}

fn meaning(sketch: &Sketch) -> Result<EmersonLei> {
    let letters = sketch.valuations().into_iter().map(|v| sketch.holding(v));
    sketch.to_reference(&letters.collect_vec())
}

fn letter_of(sketch: &Sketch, valuation: usize, converted: &Automaton) -> Result<Letter> {
    let holding = sketch.holding(valuation);
    (converted
        .alphabet()
        .letter_where(|name| holding.contains(&name)))
    .ok_or(Error::Internal("a valuation has no letter"))
}

/// Valuations share a letter just if no label tells them apart, in the order of the least ones.
fn letters(_: &Trial, sketch: &Sketch, converted: &Automaton) -> Result<Option<String>> {
    let labels_in = |valuation| {
        sketch
            .edges
            .iter()
            .map(|edge| edge.holds_in(valuation))
            .collect_vec()
    };
    if sketch.syntax != Syntax::Propositions {
        let mut names = sketch.names.clone();
        if sketch.syntax == Syntax::Ba {
            names.sort_unstable();
        }
        let alphabet = converted.alphabet();
        let is_wrong = *alphabet.propositions() != names || alphabet.size() != names.len();
        return Ok(is_wrong.then(|| format!("the letters should be {names:?}")));
    }
    let classes = sketch
        .valuations()
        .into_iter()
        .map(labels_in)
        .unique()
        .collect_vec();
    for valuation in sketch.valuations() {
        let letter = letter_of(sketch, valuation, converted)?;
        if classes.get(letter.index()) != Some(&labels_in(valuation)) {
            return Ok(Some(format!("valuation {valuation} has letter {letter}")));
        }
    }
    let is_wrong = converted.alphabet().size() != classes.len();
    Ok(is_wrong.then(|| format!("there should be {} letters", classes.len())))
}

fn language(trial: &Trial, sketch: &Sketch, converted: &Automaton) -> Result<Option<String>> {
    let (written, valuations) = (meaning(sketch)?, sketch.valuations());
    let choices = &mut trial.choices();
    for length in 0..12 {
        let mut part = |length| {
            (0..length)
                .map(|_| choices.below(valuations.len()))
                .collect_vec()
        };
        let (prefix, cycle) = (part(length % 3), part(1 + length / 2));
        let letters = |part: &[usize]| {
            part.iter()
                .map(|&v| letter_of(sketch, valuations[v], converted))
                .try_collect()
        };
        let word = Lasso::new(letters(&prefix)?, letters(&cycle)?)?;
        let expected = written.accepts(&reference::Lasso { prefix, cycle }, trial.budget())?;
        if bridge::accepts(converted, &word)? != expected {
            let word = word.describe(converted.alphabet());
            return Ok(Some(format!(
                "whether {word} is accepted should be {expected}"
            )));
        }
    }
    Ok(None)
}

fn verdict(trial: &Trial, sketch: &Sketch, converted: &Automaton) -> Result<Option<String>> {
    let parity = meaning(sketch)?.to_parity(trial.budget())?;
    let expected = Game::Hd(&parity).winner(trial.budget())? == reference::Player::Eve;
    let is_hd = crate::check(converted, &Options::from(trial.limits.clone()))?.hd;
    Ok((is_hd != expected)
        .then(|| format!("whether it is history-deterministic should be {expected}")))
}

/// A chain of nested cycles that accept and reject in turn needs one priority for each.
fn priorities(_: &Trial, sketch: &Sketch, converted: &Automaton) -> Result<Option<String>> {
    let possible = sketch
        .edges
        .iter()
        .filter(|edge| sketch.valuations().iter().any(|&v| edge.holds_in(v)))
        .collect_vec();
    let reached = reach(sketch.initial.clone(), &possible);
    let edges = possible
        .into_iter()
        .filter(|edge| reached.contains(&edge.from))
        .collect_vec();
    // For each set of edges, the longest chains within it whose largest cycle rejects, and accepts.
    let mut chains = vec![[0, 0]; 1 << edges.len()];
    for set in 1..chains.len() {
        let members = (0..edges.len()).filter(|index| set >> index & 1 == 1);
        for smaller in members.clone().map(|index| set & !(1 << index)) {
            chains[set] = [0, 1].map(|top| chains[set][top].max(chains[smaller][top]));
        }
        let cycle = members.map(|index| edges[index]).collect_vec();
        if is_cycle(&cycle) {
            let top = usize::from(holds(&sketch.acceptance, &cycle));
            chains[set][top] = chains[set][top].max(chains[set][1 - top] + 1);
        }
    }
    let [rejecting, accepting] = chains[chains.len() - 1];
    if rejecting <= 1 {
        return Ok((!converted.is_buchi()).then(|| "it should be Büchi".into()));
    }
    let needed = rejecting.max(accepting) + u32::from(rejecting == accepting);
    let used = converted.transitions().iter().map(|t| t.priority);
    let (lowest, highest) = used.minmax().into_option().unwrap_or_default();
    Ok((highest - lowest + 1 != needed).then(|| format!("it should have {needed} priorities")))
}

fn reach(mut states: BTreeSet<usize>, edges: &[&Edge]) -> BTreeSet<usize> {
    while let Some(edge) = edges
        .iter()
        .find(|edge| states.contains(&edge.from) && !states.contains(&edge.to))
    {
        states.insert(edge.to);
    }
    states
}

fn is_cycle(edges: &[&Edge]) -> bool {
    let sources: BTreeSet<_> = edges.iter().map(|edge| edge.from).collect();
    let targets: BTreeSet<_> = edges.iter().map(|edge| edge.to).collect();
    sources == targets
        && sources
            .iter()
            .all(|&state| reach([state].into(), edges) == sources)
}

fn holds(acceptance: &Acceptance, cycle: &[&Edge]) -> bool {
    let is_seen = |atom: &Atom| match atom {
        Atom::In(set) => cycle.iter().any(|edge| edge.marks.contains(set)),
        Atom::NotIn(set) => cycle.iter().any(|edge| !edge.marks.contains(set)),
    };
    match acceptance {
        Acceptance::Inf(atom) => is_seen(atom),
        Acceptance::Fin(atom) => !is_seen(atom),
        Acceptance::And(parts) => parts.iter().all(|part| holds(part, cycle)),
        Acceptance::Or(parts) => parts.iter().any(|part| holds(part, cycle)),
    }
}
