//! `histdet info` and `histdet semantically-deterministic`.

use std::fmt::{self, Display};

use histdet::{Automaton, Limits};
use itertools::Itertools;
use serde::Serialize;

use super::flags::LimitFlags;
use super::outcome::{Outcome, Status};
use super::stream::{Files, MERGED, Question, Report};

pub const INFO_HELP: &str = "\
Examples:
  histdet info automata.hoa
  histdet determinise automaton.hoa | histdet info --json

The counts are those of the automaton that `histdet convert` prints.";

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
        answer: impl Fn(&Question, Automaton, &Limits) -> Outcome<Report> + Sync,
    ) -> Outcome {
        let stream = self.files.each(self.limits.sizes()).json(self.json, field);
        stream.answer(None, |question| {
            let limits = self.limits.start();
            answer(question, question.input.automaton(&limits)?, &limits)
        })
    }
}

#[derive(Serialize)]
struct Counts {
    states: usize,
    letters: usize,
    transitions: usize,
    priorities: Vec<histdet::Priority>,
    buchi: bool,
    deterministic: bool,
    merged_initial_states: bool,
}

impl Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let non = if self.deterministic { "" } else { "non" };
        match self.buchi {
            true => write!(f, "{non}deterministic Büchi")?,
            false => write!(f, "{non}deterministic parity {:?}", self.priorities)?,
        }
        let counts = [
            (self.states, "state"),
            (self.letters, "letter"),
            (self.transitions, "transition"),
        ];
        for (count, noun) in counts {
            write!(f, ", {count} {noun}{}", if count == 1 { "" } else { "s" })?;
        }
        if self.merged_initial_states {
            write!(f, " ({MERGED})")?;
        }
        Ok(())
    }
}

pub fn info(args: Args) -> Outcome {
    args.run("states", |question, automaton, _| {
        let priorities = automaton.transitions().iter().map(|t| t.priority);
        let counts = Counts {
            states: automaton.state_count(),
            letters: automaton.alphabet().size(),
            transitions: automaton.transitions().len(),
            priorities: priorities.dedup().unique().sorted().collect(),
            buchi: automaton.is_buchi(),
            deterministic: automaton.is_deterministic(),
            merged_initial_states: question.merges_initial_states(),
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
    args.run("sd", |question, automaton, limits| {
        let sd = automaton.is_semantically_deterministic(limits)?;
        Ok(question.reply(sd.into(), &Semantic { sd }))
    })
}
