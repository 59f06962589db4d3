//! `histdet claims --on`: claims on the automata of files.

use std::fmt::Write as _;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use histdet::claims::Claim;
use histdet::claims::campaign::{self, Evaluation, Plan};
use histdet::{Automaton, Limits, format};
use itertools::Itertools;
use serde::Serialize;
use serde_json::json;

use super::describe;
use super::witness::{WitnessFlags, stems};
use crate::cli::input::{self, Entry, Input, Origin};
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::cli::pipeline::{self, Parallelism};
use crate::cli::progress::Progress;
use crate::cli::{output, terminal};

pub struct Given<'a> {
    pub claims: &'a [Claim],
    pub plan: &'a Plan,
    pub stop: &'a AtomicBool,
    pub witnesses: &'a WitnessFlags,
    pub json: bool,
}

/// What each claim says of one automaton or pair.
struct Answers {
    origin: Origin,
    warnings: Vec<String>,
    evaluations: Outcome<Vec<Outcome<Evaluation>>>,
}

#[derive(Serialize)]
struct Row<'a, T> {
    #[serde(flatten)]
    origin: &'a Origin,
    #[serde(flatten)]
    rest: T,
}

impl Given<'_> {
    /// Where a claim has a `B`, each two automata in a row are a pair.
    pub fn run(&self, files: &[PathBuf]) -> Outcome {
        let arity = self.claims.iter().map(Claim::arity).max().unwrap_or(1);
        let limits = &self.plan.options.limits;
        let mut entries = files.iter().flat_map(|path| input::entries(path, limits));
        let is_stopped = || self.stop.load(Ordering::Relaxed);
        let cases = std::iter::from_fn(|| {
            let case = (!is_stopped()).then(|| entries.by_ref().take(arity).collect_vec());
            case.filter(|case| !case.is_empty())
        });
        let parallelism = Parallelism {
            threads: std::num::NonZero::new(rayon::current_num_threads()),
            may_wait: input::may_wait(files),
        };
        let (stems, progress) = (stems(self.claims), Progress::start("automata done", None));
        let (mut status, mut number) = (Status::Yes, 0);
        let deliver = |answers: Answers| {
            progress.advance(1);
            status = status.max(self.deliver(answers, &stems, number)?);
            number += 1;
            Ok::<_, Failure>(())
        };
        pipeline::run(cases, parallelism, |case| self.answer(case, arity), deliver)?;
        if is_stopped() {
            return Err(Failure::new(Status::Limit, "interrupted"));
        }
        Ok(status)
    }

    fn answer(&self, case: Vec<Entry>, arity: usize) -> Answers {
        let origin = match &case[0] {
            Ok(input) => input.origin.clone(),
            Err(missing) => missing.0.clone(),
        };
        let warnings = case.iter().flatten().flat_map(Input::warnings).collect();
        let inputs = case
            .into_iter()
            .map(|entry| entry.map_err(|missing| missing.1));
        let evaluations = inputs.collect::<Outcome<Vec<_>>>().and_then(|inputs| {
            let placed = |failure: Failure| failure.at(inputs[0].place());
            let automata = convert(&inputs, arity, &self.plan.options.limits).map_err(placed)?;
            let evaluate = |claim: &Claim| {
                let evaluation =
                    campaign::on(claim, &automata[..claim.arity()], self.plan, self.stop);
                evaluation.map_err(|error| placed(error.into()))
            };
            Ok(self.claims.iter().map(evaluate).collect())
        });
        Answers {
            origin,
            warnings,
            evaluations,
        }
    }

    fn deliver(&self, answers: Answers, stems: &[String], number: usize) -> Outcome {
        let (origin, mut status) = (&answers.origin, Status::Yes);
        answers.warnings.iter().for_each(terminal::note);
        if let Err(failure) = &answers.evaluations {
            status = failure.report();
        }
        for (place, claim) in self.claims.iter().enumerate() {
            let evaluation = answers.evaluations.as_ref().map(|all| &all[place]);
            if let Ok(Err(failure)) = evaluation {
                status = status.max(failure.report());
            }
            let evaluation = match evaluation.and_then(Result::as_ref) {
                Ok(evaluation) => evaluation,
                Err(failure) => {
                    if self.json {
                        let error = failure.to_string();
                        let rest = json!({"claim": claim.name(), "holds": null, "error": error});
                        output::print(&output::json_line(&Row { origin, rest }))?;
                    }
                    continue;
                }
            };
            output::print(&match self.json {
                true => output::json_line(&Row {
                    origin,
                    rest: evaluation,
                }),
                false => self.describe(origin, claim, evaluation),
            })?;
            if let Some(found) = &evaluation.counterexample {
                status = status.max(describe::flaw_status(found.flaw, claim.standing()));
                let stem = format!("{}-on-{number}", stems[place]);
                self.witnesses.write(&origin.to_string(), &stem, found)?;
            }
        }
        Ok(status)
    }

    fn describe(&self, origin: &Origin, claim: &Claim, evaluation: &Evaluation) -> String {
        let result = match &evaluation.counterexample {
            Some(found) => describe::verdict(found.flaw, claim.standing()),
            None if evaluation.vacuous => "holds, as the hypothesis is not met",
            None => "holds",
        };
        let origin = terminal::printable(&origin.to_string());
        let mut text = format!("{origin}: {}: {result}", claim.name());
        let reason = evaluation.reason.iter().map(|reason| format!("; {reason}"));
        text.extend(reason.chain(["\n".into()]));
        text += &describe::assumptions(self.plan.engine, &evaluation.assumed);
        if let Some(found) = &evaluation.counterexample {
            let atoms = evaluation.atoms.iter().map(|(atom, value)| match value {
                Some(value) => format!("{atom}: {value}"),
                None => format!("{atom}: unknown"),
            });
            let values = evaluation
                .values
                .iter()
                .map(|(name, value)| format!("{name}: {value}"));
            let facts = values.chain(atoms).join("; ");
            if !facts.is_empty() {
                let _ = writeln!(text, "  {facts}");
            }
            let with_automata = self.witnesses.out.is_none();
            let shrunk = describe::counterexample(found, self.plan.engine, with_automata);
            text += &format!("  shrunk to {}", shrunk.trim_start());
        }
        text
    }
}

/// With their marks as they are written, since claims can ask about those.
fn convert(inputs: &[Input], arity: usize, limits: &Limits) -> Outcome<Vec<Automaton>> {
    let sources = inputs
        .iter()
        .map(|input| (*input.source).clone().keeping_marks());
    Ok(match &sources.collect_vec()[..] {
        [a, b] => <[_; 2]>::from(format::align(a, b, limits)?).into(),
        [a] if arity == 1 => vec![a.to_automaton(limits)?],
        _ => {
            return Err(Failure::bad(
                "the claim speaks of A and B, and no automaton follows this A",
            ));
        }
    })
}
