//! `histdet included` and `histdet equivalent`.

use std::fmt::{self, Display};

use histdet::language::{self, Inclusion};
use serde::Serialize;

use super::flags::SolverFlags;
use super::outcome::{Outcome, Status};
use super::stream::{FILES, Files, Question, Report};

pub const INCLUDED_HELP: &str = "\
Examples:
  histdet included system.hoa specification.hoa
  ltl2tgba 'G(a -> Xb)' | histdet included --json - specification.hoa

The status is 0 for yes, and 1 for no, which comes with a word that only A accepts. If B is not
history-deterministic, the answer may be neither: then the status is 3.";

pub const EQUIVALENT_HELP: &str = "\
Examples:
  histdet equivalent before.hoa after.hoa
  histdet determinise automata.hoa | histdet equivalent automata.hoa -

The status is 0 for yes, and 1 for no, which comes with a word that only one accepts. If one is not
history-deterministic, the answer may be neither: then the status is 3.";

#[derive(clap::Args)]
#[command(mut_arg(FILES, |files| files.help(
    "A, then B. Files with equally many automata are paired in order; a lone automaton goes with \
     each of the other file's. One file may hold both"
)))]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Print one JSON object for each pair
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    solver: SolverFlags,
}

/// What is asked of two languages.
#[derive(Clone, Copy)]
pub enum Relation {
    Included,
    Equivalent,
}

#[derive(Serialize)]
struct Answer {
    #[serde(skip)]
    relation: Relation,
    holds: Option<bool>,
    word: Option<String>,
    accepted_by: Option<&'static str>,
}

impl Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (relation, culprit) = match self.relation {
            Relation::Included => ("included", "the second"),
            Relation::Equivalent => ("equivalent", "one"),
        };
        match (self.holds, &self.word, self.accepted_by) {
            (_, Some(word), Some(side)) => {
                write!(f, "not {relation}: only the {side} accepts {word}")
            }
            (Some(_), ..) => f.write_str(relation),
            (None, ..) => write!(
                f,
                "undecided: simulation fails, but {culprit} is not history-deterministic and no word was found"
            ),
        }
    }
}

pub fn run(relation: Relation, args: Args) -> Outcome {
    (args.files.pairs(args.solver.limits.sizes())?)
        .json(args.json, "holds")
        .answer(None, |question| compare(relation, &args, question))
}

fn compare(relation: Relation, args: &Args, question: &Question) -> Outcome<Report> {
    let options = args.solver.start();
    let automata = question.automata(&options.limits)?;
    let (first, second) = (&automata[0], &automata[1]);
    let inclusion = match relation {
        Relation::Included => language::included(first, second, &options)?,
        Relation::Equivalent => language::equivalent(first, second, &options)?,
    };
    let (holds, word) = match &inclusion {
        Inclusion::Holds => (Some(true), None),
        Inclusion::Fails(word) => (Some(false), Some(word)),
        _ => (None, None),
    };
    let answer = Answer {
        relation,
        holds,
        word: word.map(|word| word.describe(first.alphabet())),
        accepted_by: word.map(|word| {
            if first.accepts(word) {
                "first"
            } else {
                "second"
            }
        }),
    };
    Ok(question.reply(holds.map_or(Status::Limit, Status::from), &answer))
}
