//! `histdet info` and `histdet semantically-deterministic`.

use std::fmt::{self, Display};

use histdet::Error;
use itertools::Itertools;
use serde::Serialize;

use super::flags::LimitFlags;
use super::outcome::{Outcome, Status};
use super::stream::{Files, MERGED, Question, Report};

pub const INFO_HELP: &str = "\
Examples:
  histdet info automata.hoa
  histdet determinise automaton.hoa | histdet info --json

The counts are those of the automaton that `histdet convert` prints. If that one is past a
limit, they are those of the automaton as it is written.";

pub const SD_HELP: &str = "\
Examples:
  histdet sd automata.hoa

This asks the reference, which takes exponential time. The status is 0 if all are, else 1.";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Print one JSON object for each automaton
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Args {
    fn run(
        &self,
        field: &'static str,
        answer: impl Fn(&Question) -> Outcome<Report> + Sync,
    ) -> Outcome {
        let stream = self.files.each(self.limits.sizes()).json(self.json, field);
        stream.answer(None, answer)
    }
}

#[derive(Serialize)]
struct Counts {
    states: usize,
    letters: usize,
    transitions: usize,
    /// This and the next are unknown if the condition was not converted.
    priorities: Option<Vec<histdet::Priority>>,
    buchi: Option<bool>,
    deterministic: bool,
    merged_initial_states: bool,
    #[serde(flatten)]
    as_written: Option<AsWritten>,
}

#[derive(Serialize)]
struct AsWritten {
    acceptance: String,
    not_converted: String,
}

impl Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let non = if self.deterministic { "" } else { "non" };
        write!(f, "{non}deterministic")?;
        match (self.buchi, &self.priorities) {
            (Some(true), _) => write!(f, " Büchi")?,
            (_, Some(priorities)) => write!(f, " parity {priorities:?}")?,
            _ => {}
        }
        let counts = [
            (self.states, "state"),
            (self.letters, "letter"),
            (self.transitions, "transition"),
        ];
        for (count, noun) in counts {
            write!(f, ", {count} {noun}{}", if count == 1 { "" } else { "s" })?;
        }
        if let Some(AsWritten {
            acceptance,
            not_converted,
        }) = &self.as_written
        {
            write!(
                f,
                ", as written, with the condition {acceptance}; for its parity product, {not_converted}"
            )?;
        }
        if self.merged_initial_states {
            write!(f, " ({MERGED})")?;
        }
        Ok(())
    }
}

pub fn info(args: Args) -> Outcome {
    args.run("states", |question| {
        let source = &question.input.source;
        let merged_initial_states = question.merges_initial_states();
        let counts = match source.to_automaton(&args.limits.start()) {
            Ok(automaton) => {
                let priorities = automaton.transitions().iter().map(|t| t.priority);
                Counts {
                    states: automaton.state_count(),
                    letters: automaton.alphabet().size(),
                    transitions: automaton.transitions().len(),
                    priorities: Some(priorities.dedup().unique().sorted().collect()),
                    buchi: Some(automaton.is_buchi()),
                    deterministic: automaton.is_deterministic(),
                    merged_initial_states,
                    as_written: None,
                }
            }
            Err(Error::Limit(limit)) if !source.is_buchi() => {
                let outline = source.outline(&args.limits.start())?;
                Counts {
                    states: outline.states,
                    letters: outline.letters,
                    transitions: outline.transitions,
                    priorities: None,
                    buchi: None,
                    deterministic: outline.deterministic,
                    merged_initial_states,
                    as_written: Some(AsWritten {
                        acceptance: outline.acceptance,
                        not_converted: limit.to_string(),
                    }),
                }
            }
            Err(error) => return Err(error.into()),
        };
        Ok(question.reply(Status::Yes, &counts))
    })
}

#[derive(Serialize)]
struct Semantic {
    sd: bool,
}

impl Display for Semantic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let not = if self.sd { "" } else { "not " };
        write!(f, "{not}semantically deterministic")
    }
}

pub fn semantically_deterministic(args: Args) -> Outcome {
    args.run("sd", |question| {
        let (input, limits) = (&question.input, &args.limits.start());
        let is_plain = !input.source.is_buchi() && input.source.outline(limits)?.deterministic;
        let sd = is_plain
            || input
                .automaton(limits)?
                .is_semantically_deterministic(limits)?;
        Ok(question.reply(sd.into(), &Semantic { sd }))
    })
}
