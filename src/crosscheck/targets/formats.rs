//! Chains of conversions, which must change neither an alphabet nor an answer of `included`.

use histdet_reference::{self as reference, language};
use itertools::Itertools;

use super::automata_text::read_back;
use super::sketch::{NAMES, Sketch};
use super::trial::{Checked, Trial, found};
use super::{Input, Target, spelling};
use crate::format::{self, Source};
use crate::generate::Choices;
use crate::language::{Inclusion, included};
use crate::picture::Witness;
use crate::{Error, Letter, Options, Result};

/// Two Büchi automata in any spelling and over any names, and what conversion, trimming,
/// determinisation and changes of format make of them, against the known meaning of the texts.
pub fn formats() -> Target {
    let sample = |choices: &mut dyn Choices| (0..600).map(|_| choices.below(256) as u8).collect();
    Target {
        name: "formats",
        input: Input::Bytes { sample, check },
        edges: 20_000,
    }
}

/// A text, and the sketch whose language it must have.
struct File<'a> {
    sketch: &'a Sketch,
    source: Source,
}

fn check(trial: &Trial, bytes: &[u8]) {
    let choices = &mut arbitrary::Unstructured::new(bytes);
    let chains = [(); 2].map(|()| {
        (0..=choices.below(3))
            .map(|_| choices.below(9))
            .collect_vec()
    });
    let sketches = [(); 2].map(|()| Sketch::buchi(choices));
    let texts = [0, 1].map(|side| spelling::text(&sketches[side], choices));
    let options = Options::from(trial.limits.clone());
    let file = |side: usize, chain: &[usize]| {
        let rewritten = |source, &step| rewritten(&source, step, &options);
        let source = chain.iter().try_fold(read_back(&texts[side])?, rewritten)?;
        Ok::<_, Error>(File {
            sketch: &sketches[side],
            source,
        })
    };
    trial.check("inclusion between two texts", || {
        compare(trial, &file(0, &[])?, &file(1, &[])?)
    });
    trial.check("the alphabet after a chain", || {
        let (before, after) = (file(0, &[])?, file(0, &chains[0])?);
        let (old, new) = (
            before.source.to_automaton(&options.limits)?,
            after.source.to_automaton(&options.limits)?,
        );
        let names = |a: &crate::Automaton| {
            a.alphabet()
                .propositions()
                .iter()
                .cloned()
                .sorted()
                .collect_vec()
        };
        if names(&old) != names(&new) || old.alphabet().is_named() != new.alphabet().is_named() {
            return complain(
                "the alphabet has changed",
                [&before, &after],
                vec![old, new],
            );
        }
        compare(trial, &before, &after)?;
        compare(trial, &after, &before)
    });
    trial.check("inclusion after two chains", || {
        let (first, second) = (file(0, &chains[0])?, file(1, &chains[1])?);
        compare(trial, &first, &second)?;
        compare(trial, &second, &first)
    });
}

/// What one of nine commands prints for `source`.
fn rewritten(source: &Source, step: usize, options: &Options) -> Result<Source> {
    let given = source.to_automaton(&options.limits)?;
    let automaton = match step / 3 {
        0 => given,
        1 => given.trim(),
        _ => match crate::determinise(&given, options) {
            Err(Error::NotHistoryDeterministic) => given,
            deterministic => deterministic?,
        },
    };
    read_back(&match step % 3 {
        0 => format::to_hoa(&automaton),
        1 => format::to_ba(&automaton, &options.limits)?,
        _ => format::to_state_based_hoa(&automaton, &options.limits)?,
    })
}

fn compare(trial: &Trial, left: &File, right: &File) -> Checked {
    let is_declared = |name: &&str| {
        [left, right]
            .iter()
            .any(|file| file.sketch.names.contains(name))
    };
    let valuations = NAMES
        .into_iter()
        .filter(is_declared)
        .powerset()
        .collect_vec();
    let meaning = |file: &File| {
        Ok::<_, Error>(
            file.sketch
                .to_reference(&valuations)?
                .to_parity(trial.budget())?,
        )
    };
    let (smaller, larger) = (meaning(left)?, meaning(right)?);

    let (a, b) = format::align(&left.source, &right.source, &trial.limits)?;
    let what = match included(&a, &b, &Options::from(trial.limits.clone()))? {
        Inclusion::Fails(word) => {
            let letter_of =
                |holding: &Vec<&str>| a.alphabet().letter_where(|name| holding.contains(&name));
            let valuation =
                |&letter: &Letter| valuations.iter().position(|v| letter_of(v) == Some(letter));
            let part = |letters: &[Letter]| letters.iter().map(valuation).collect::<Option<_>>();
            if let Some((prefix, cycle)) = part(word.prefix()).zip(part(word.cycle()))
                && let word = (reference::Lasso { prefix, cycle })
                && language::accepts(&smaller, &word)?
                && !language::accepts(&larger, &word)?
            {
                return Ok(());
            }
            format!("{} does not separate A from B", word.describe(a.alphabet()))
        }
        Inclusion::Holds if !language::is_included(&smaller, &larger, trial.budget())? => {
            "A is not included in B, but the solver says so".into()
        }
        Inclusion::Holds => return Ok(()),
        Inclusion::Undecided => "inclusion is undecided".into(),
    };
    complain(&what, [left, right], vec![a, b])
}

fn complain(what: &str, files: [&File; 2], automata: Vec<crate::Automaton>) -> Checked {
    let mut witness = Witness::new("Two texts are misread or badly written", automata);
    witness.picture.fact("what is wrong", what);
    for (name, file) in ["A", "B"].into_iter().zip(files) {
        witness.picture.fact(name, file.source.text());
    }
    found(witness)
}
