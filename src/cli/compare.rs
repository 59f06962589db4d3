//! `histdet included` and `histdet equivalent`.

use std::fmt::{self, Display};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use histdet::language::{self, Inclusion, Method};
use serde::Serialize;

use super::flags::SolverFlags;
use super::outcome::{Outcome, Status};
use super::stream::{FILES, Files, Question, Report};

pub const INCLUDED_HELP: &str = "\
Examples:
  histdet included system.hoa specification.hoa
  ltl2tgba 'G(a -> Xb)' | histdet included --json - specification.hoa

The status is 0 for yes, and 1 for no, which comes with a word that only A accepts.";

pub const EQUIVALENT_HELP: &str = "\
Examples:
  histdet equivalent before.hoa after.hoa
  histdet determinise automata.hoa | histdet equivalent automata.hoa -

The status is 0 for yes, and 1 for no, which comes with a word that only one accepts.";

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
    /// Use this method alone. If it does not suit the automata and cannot tell, the status is 3
    #[arg(long, value_parser = methods())]
    method: Option<Method>,
    #[command(flatten)]
    solver: SolverFlags,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse())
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
    method: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    converse_method: Option<&'static str>,
}

impl Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let relation = match self.relation {
            Relation::Included => "included",
            Relation::Equivalent => "equivalent",
        };
        match (self.holds, &self.word, self.accepted_by) {
            (_, Some(word), Some(side)) => {
                write!(f, "not {relation}: only the {side} accepts {word}")
            }
            (Some(_), ..) => f.write_str(relation),
            (None, ..) => f.write_str("undecided: that method cannot tell"),
        }
    }
}

impl Answer {
    fn means(&self) -> String {
        match self
            .converse_method
            .filter(|&converse| converse != self.method)
        {
            Some(converse) => format!(", by {} and conversely by {converse}", self.method),
            None => format!(", by {}", self.method),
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
    let comparison = match relation {
        Relation::Included => language::included_by(first, second, args.method, &options)?,
        Relation::Equivalent => language::equivalent_by(first, second, args.method, &options)?,
    };
    let (holds, word) = match &comparison.answer {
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
        method: comparison.method.name(),
        converse_method: comparison.converse_method.map(Method::name),
    };
    Ok(question.reply_by(
        &answer.means(),
        holds.map_or(Status::Limit, Status::from),
        &answer,
    ))
}
