//! Certificates: those that are emitted verify, and no false one does.

use histdet_reference::language;

use super::Target;
use super::case::{Case, EVERY_CLASS, Shape};
use super::trial::{Checked, Trial, found};
use crate::certificate::evidence::{Evidence, Subject, Table};
use crate::certificate::{
    self, Certificate, Claim, certify, certify_determinisation, certify_minimisation, verify,
};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::generate::Choices;
use crate::minimise::minimise;
use crate::{Automaton, Builder, Error, Limits, Options, Player, Result, State, determinise};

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
/// accepted only if the reference confirms the claim. Any right output gets a certificate.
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
        trial.check("overstated certificates", || judge.all(&overstated(&own)));
        // Where one edit changes the verdict, the other automaton's certificate is false, and all
        // but one or two of its conditions hold.
        for _ in 0..EDITS {
            trial.check("certificates of an edited automaton", || {
                let automata = vec![a.clone()];
                let b = &SHAPE.mutate(Case { automata, seed: 0 }, choices).automata[0];
                Judge::new(trial, b).all(&own)?;
                let theirs = emitted(b, &trial.limits.clone().into())?;
                judge.all(&theirs)?;
                judge.all(&edited(&theirs, choices))?;
                judge.offer(b)
            });
        }
    })
}

/// The certificate of the verdict, and those of the determinisation and minimisation if they exist.
fn emitted(a: &Automaton, options: &Options) -> Result<Vec<Certificate>> {
    let mut all = vec![certify(a, options)?];
    if all[0].claim().is_hd() {
        let deterministic = &determinise(a, options)?;
        all.push(certify_determinisation(a, deterministic, options)?);
        match minimise(a, options) {
            Err(Error::NotCoBuchi) => {}
            minimal => all.push(certify_minimisation(a, &minimal?, options)?),
        }
    }
    Ok(all)
}

/// The minimisations among `certificates`, as determinisations.
fn overstated(certificates: &[Certificate]) -> Vec<Certificate> {
    let overstated = |certificate: &Certificate| match &certificate.evidence {
        Evidence::Minimisation(likeness, _) => Some(Certificate {
            subject: certificate.subject.clone(),
            evidence: Evidence::ParityDeterminisation(likeness.clone()),
        }),
        _ => None,
    };
    certificates.iter().filter_map(overstated).collect()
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
    /// The outputs that were found right.
    outputs: Vec<Table>,
}

impl<'a, 't> Judge<'a, 't> {
    fn new(trial: &'a Trial<'t>, automaton: &'a Automaton) -> Self {
        Self {
            trial,
            automaton,
            is_hd: None,
            outputs: Vec::new(),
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

    /// Asks for a certificate that `output` is a minimisation, which it need not be.
    fn offer(&mut self, output: &Automaton) -> Checked {
        let (trial, input) = (self.trial, self.automaton);
        let is_certifiable = output.is_deterministic() || output.is_cobuchi();
        if !is_certifiable || output.alphabet() != input.alphabet() {
            return Ok(());
        }
        let is_right = self.is_hd()? && self.is_hd_twin(output)?;
        let what = match certify_minimisation(input, output, &trial.limits.clone().into()) {
            Ok(certificate) if is_right => return verifies(trial, input, &certificate),
            Ok(_) => "A wrong output gets a certificate",
            Err(Error::Invalid(_) | Error::NotHistoryDeterministic) if !is_right => return Ok(()),
            Err(Error::Invalid(_) | Error::NotHistoryDeterministic) => {
                "A right output gets no certificate"
            }
            Err(error) => return Err(error.into()),
        };
        let mut witness = trial.witness(what);
        witness.picture.automaton("The output", output);
        found(witness)
    }

    fn is_hd(&mut self) -> Result<bool> {
        if self.is_hd.is_none() {
            let winner = Game::Hd(self.automaton).reference_winner(&self.trial.limits)?;
            self.is_hd = Some(winner == Player::Eve);
        }
        Ok(self.is_hd == Some(true))
    }

    fn is_true(&mut self, certificate: &Certificate) -> Result<bool> {
        if let Some(table) = certificate.evidence.output() {
            let mut builder = Builder::new(self.automaton.alphabet().clone(), table.rows.len());
            for (from, row) in (0..).map(State).zip(&table.rows) {
                row.iter()
                    .for_each(|step| builder.add(from, step.letter, step.priority, step.to));
            }
            let output = &builder.build(table.initial)?;
            let is_of_its_class = match certificate.evidence {
                Evidence::Determinisation(_) => output.is_deterministic() && output.is_buchi(),
                _ => output.is_deterministic() || certificate.claim() == Claim::Minimisation,
            };
            if !is_of_its_class || !(self.outputs.contains(table) || self.is_hd_twin(output)?) {
                return Ok(false);
            }
            self.outputs.push(table.clone());
        }
        Ok(self.is_hd()? == certificate.claim().is_hd())
    }

    /// Whether `output` is history-deterministic, and has the automaton's language.
    fn is_hd_twin(&self, output: &Automaton) -> Result<bool> {
        let [left, right] = [self.automaton, output].map(bridge::to_reference);
        Ok(
            language::are_equivalent(&left?, &right?, self.trial.budget())?
                && (output.is_deterministic()
                    || Game::Hd(output).reference_winner(&self.trial.limits)? == Player::Eve),
        )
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
    let text = all
        .get(choices.below(all.len().max(1)))
        .map(Certificate::to_string)
        .unwrap_or_default();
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
