//! Certificates: those that are emitted verify, and no false one does.

use histdet_reference::language;

use super::Target;
use super::case::{Case, EVERY_CLASS, Shape};
use super::trial::{Checked, Trial, found};
use crate::certificate::evidence::{Evidence, Subject, Table};
use crate::certificate::{self, Certificate, certify, certify_determinisation, verify};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::generate::Choices;
use crate::{Automaton, Builder, Limits, Options, Player, Result, State, determinise};

const SHAPE: Shape = Shape {
    pair: false,
    classes: EVERY_CLASS,
    states: 7,
    letters: 3,
    transitions: 18,
};

/// How many edited automata each case tries, and edited texts of each certificate.
const EDITS: usize = 6;

/// Every emitted certificate reads back and verifies, and an edited certificate or automaton is
/// accepted only if the reference confirms the claim.
pub fn certificates() -> Target {
    Target::on_automata("certificates", SHAPE, 20_000, |trial| {
        let a = &trial.automata[0];
        let choices = &mut trial.choices();
        let mut own = Vec::new();
        trial.check("emitted certificates", || {
            for setup in trial.setups() {
                own.extend(emitted(a, &setup.options)?);
            }
            own.dedup();
            own.iter()
                .try_for_each(|certificate| verifies(trial, a, certificate))
        });
        let mut judge = Judge::new(trial, a);
        trial.check("the claims of certificates", || judge.all(&own));
        trial.check("edited certificates", || judge.all(&edited(&own, choices)));
        // Where one edit changes the verdict, the other automaton's certificate is false, and all
        // but one or two of its conditions hold.
        for _ in 0..EDITS {
            trial.check("certificates of an edited automaton", || {
                let automata = vec![a.clone()];
                let b = &SHAPE.mutate(Case { automata, seed: 0 }, choices).automata[0];
                Judge::new(trial, b).all(&own)?;
                let theirs = emitted(b, &trial.limits.clone().into())?;
                judge.all(&theirs)?;
                judge.all(&edited(&theirs, choices))
            });
        }
    })
}

/// The certificate of the verdict, and that of the determinisation if there is one.
fn emitted(a: &Automaton, options: &Options) -> Result<Vec<Certificate>> {
    let mut all = vec![certify(a, options)?];
    if a.is_buchi() && all[0].claim().is_hd() {
        all.push(certify_determinisation(
            a,
            &determinise(a, options)?,
            options,
        )?);
    }
    Ok(all)
}

fn verifies(trial: &Trial, a: &Automaton, certificate: &Certificate) -> Checked {
    let what = match (misread(certificate), verify(a, certificate, &trial.limits)) {
        (Some(what), _) => what,
        (None, Err(error)) => format!("{error}\n{certificate}"),
        (None, Ok(_)) => return Ok(()),
    };
    found(trial.complaint("An emitted certificate is refused", what))
}

fn misread(certificate: &Certificate) -> Option<String> {
    let same = certificate.to_string().parse().as_ref() == Ok(certificate);
    (!same).then(|| format!("this reads back differently:\n{certificate}"))
}

/// Asks the reference about the certificates that the checker accepts for one automaton.
struct Judge<'a, 't> {
    trial: &'a Trial<'t>,
    automaton: &'a Automaton,
    is_hd: Option<bool>,
    /// The last output that was found right.
    output: Option<Table>,
}

impl<'a, 't> Judge<'a, 't> {
    fn new(trial: &'a Trial<'t>, automaton: &'a Automaton) -> Self {
        Self {
            trial,
            automaton,
            is_hd: None,
            output: None,
        }
    }

    fn all(&mut self, certificates: &[Certificate]) -> Checked {
        for certificate in certificates {
            let certificate = &renamed(certificate, self.automaton);
            if verify(self.automaton, certificate, &self.trial.limits).is_ok()
                && !self.is_true(certificate)?
            {
                let mut witness = self
                    .trial
                    .complaint("A false certificate is accepted", certificate);
                witness
                    .picture
                    .automaton("It is accepted for", self.automaton);
                return found(witness);
            }
        }
        Ok(())
    }

    fn is_true(&mut self, certificate: &Certificate) -> Result<bool> {
        if self.is_hd.is_none() {
            let winner = Game::Hd(self.automaton).reference_winner(&self.trial.limits)?;
            self.is_hd = Some(winner == Player::Eve);
        }
        if let Evidence::Determinisation(evidence) = &certificate.evidence
            && self.output.as_ref() != Some(&evidence.output)
        {
            if !self.determinises(&evidence.output)? {
                return Ok(false);
            }
            self.output = Some(evidence.output.clone());
        }
        Ok(self.is_hd == Some(certificate.claim().is_hd()))
    }

    fn determinises(&self, table: &Table) -> Result<bool> {
        let mut builder = Builder::new(self.automaton.alphabet().clone(), table.rows.len());
        for (from, row) in (0..).map(State).zip(&table.rows) {
            row.iter()
                .for_each(|step| builder.add(from, step.letter, step.priority, step.to));
        }
        let output = &builder.build(table.initial)?;
        let [left, right] = [self.automaton, output].map(bridge::to_reference);
        Ok(output.is_deterministic()
            && output.is_buchi()
            && language::are_equivalent(&left?, &right?, self.trial.budget())?)
    }
}

/// `certificate` with the header of `automaton`, so that its evidence is what gets it refused.
fn renamed(certificate: &Certificate, automaton: &Automaton) -> Certificate {
    Certificate {
        subject: Subject::of(automaton),
        evidence: certificate.evidence.clone(),
    }
}

/// Those of some edited copies of each certificate that can still be read.
fn edited(certificates: &[Certificate], choices: &mut dyn Choices) -> Vec<Certificate> {
    let texts: Vec<_> = certificates.iter().map(Certificate::to_string).collect();
    let copies = texts
        .iter()
        .flat_map(|text| std::iter::repeat_n(text, EDITS));
    copies
        .filter_map(|text| edit(text, choices).parse().ok())
        .collect()
}

/// Changes a few words after the header, or drops a few in a row.
fn edit(text: &str, choices: &mut dyn Choices) -> String {
    const HEADER: usize = 9;
    const WORDS: [&str; 10] = ["0", "0", "1", "1", "2", "2", "3", "4", "-", "4294967295"];
    let spaced = text.replace('[', " [ ").replace(']', " ] ");
    let mut words: Vec<_> = spaced.split_whitespace().collect();
    for _ in 0..=choices.below(2) {
        let values = (HEADER..words.len()).filter(|&at| {
            words[at].parse::<u32>().is_ok() || matches!(words[at], "-" | "move" | "joker")
        });
        let values: Vec<_> = values.collect();
        let Some(&at) = values.get(choices.below(values.len().max(1))) else {
            break;
        };
        match (choices.below(4), words[at]) {
            (0, _) => drop(words.drain(at..words.len().min(at + 1 + choices.below(6)))),
            (_, "joker") => words[at] = "move",
            (_, "move") => words[at] = "joker",
            _ => words[at] = WORDS[choices.below(WORDS.len())],
        }
    }
    words.join(" ")
}

/// For the `parse` target: the text of a certificate, edited or not.
pub(super) fn sample_text(choices: &mut dyn Choices) -> Vec<u8> {
    let automaton = &SHAPE.generate(choices).automata[0];
    let all = emitted(automaton, &Options::default()).unwrap_or_default();
    let text = all.last().map(Certificate::to_string).unwrap_or_default();
    match choices.below(2) {
        0 => text.into_bytes(),
        _ => edit(&text, choices).into_bytes(),
    }
}

/// For the `parse` target: what is wrong with the reading of `bytes` as a certificate.
pub(super) fn check_text(trial: &Trial, bytes: &[u8]) {
    trial.check("reading certificates", || {
        let wrong = match Certificate::parse(bytes) {
            Ok(read) => {
                let automaton = &eventually_always()?;
                certificate::explain(automaton, &read);
                let claim = verify(automaton, &renamed(&read, automaton), &Limits::default());
                let forged = claim.is_ok_and(|claim| claim.is_hd());
                misread(&read).or(forged.then(|| "it proves that `FG a` is HD".into()))
            }
            Err(error) => {
                let line = bytes.split(|&byte| byte == b'\n').nth(error.line - 1);
                let inside = line.is_some_and(|line| error.column <= line.len() + 1);
                (!inside).then(|| format!("an error lies outside the text: {error}"))
            }
        };
        wrong.map_or(Ok(()), |what| {
            found(trial.complaint("A fault in reading certificates", what))
        })
    });
}

fn eventually_always() -> Result<Automaton> {
    let mut builder = Builder::new(crate::Alphabet::numbered(2), 2);
    for [from, letter, priority, to] in [[0, 0, 1, 0], [0, 1, 1, 0], [0, 1, 1, 1], [1, 1, 2, 1]] {
        builder.add(State(from), crate::Letter(letter), priority, State(to));
    }
    builder.build(State(0))
}
