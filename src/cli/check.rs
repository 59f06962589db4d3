//! `histdet check`.

use std::fmt::{self, Display};
use std::path::PathBuf;

use histdet::picture::Explanation;
use histdet::{Error, Limits, Method, certificate, format};
use serde::Serialize;

use super::flags::SolverFlags;
use super::outcome::{Failure, Outcome};
use super::output;
use super::pictures::{Why, WhyFlags};
use super::stream::{Files, MERGED, Question, Report};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet check automata.hoa
  histdet check --explain automaton.hoa
  histdet check --json --timeout 10 *.hoa
  histdet check --only hd automata.hoa | histdet determinise
  histdet check automaton.hoa --witness why --certificate automaton.cert

Any acceptance condition will do. The status is 0 if all are history-deterministic, else 1.")]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Print one JSON object for each automaton
    #[arg(long)]
    json: bool,
    /// Print the automata with this verdict instead; with --json, only their objects
    #[arg(long, value_name = "VERDICT")]
    only: Option<Only>,
    /// Draw Eve's resolver or Adam's strategy, as DIR/witness-N.dot and .svg
    #[arg(long, value_name = "DIR")]
    witness: Option<PathBuf>,
    #[command(flatten)]
    why: WhyFlags,
    /// Write the evidence on a single automaton, for `histdet verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Only {
    Hd,
    NotHd,
}

#[derive(Serialize)]
struct Answer {
    hd: bool,
    #[serde(serialize_with = "output::displayed")]
    method: Method,
    merged_initial_states: bool,
    game_edges: u64,
    #[serde(flatten)]
    why: Why,
}

impl Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (not, winner) = if self.hd {
            ("", "Eve")
        } else {
            ("not ", "Adam")
        };
        write!(f, "{not}history-deterministic (")?;
        match self.method {
            Method::Deterministic => f.write_str("it is deterministic")?,
            Method::Joker => write!(f, "{winner} wins the Joker game")?,
            Method::TwoToken => write!(f, "{winner} wins the 2-token game")?,
            Method::Pruning => f.write_str("a deterministic pruning has the same language")?,
            method => write!(f, "method: {method}")?,
        }
        if self.merged_initial_states {
            write!(f, "; {MERGED}")?;
        }
        f.write_str(")")?;
        f.write_str(&self.why.paths())
    }
}

pub fn run(args: Args) -> Outcome {
    if args.why.explains() && args.only.is_some() && !args.json {
        return Err(Failure::bad(
            "--only prints automata, so --explain needs --json with it",
        ));
    }
    let files = &args.files;
    files.protect("--certificate", args.certificate.as_deref())?;
    (files.each(args.solver.limits.sizes()))
        .single_if(args.certificate.is_some(), "--certificate")?
        .json(args.json, "hd")
        .answer(None, |question| check(&args, question))
}

fn check(args: &Args, question: &Question) -> Outcome<Report> {
    let options = args.solver.start();
    let verdict = question.input.source.check(&options)?;
    // A deterministic automaton has its verdict even if it is too large to convert.
    let automaton = || question.input.automaton(&options.limits);
    let status = verdict.hd.into();
    if let Some(path) = &args.certificate {
        question.extra(|| {
            let certificate = certificate::certify(&automaton()?, &options)?;
            if certificate.claim().is_hd() != verdict.hd {
                return Err(Error::Internal("the certificate contradicts the verdict").into());
            }
            output::write_file(path, &certificate.to_string())
        });
    }
    if args
        .only
        .is_some_and(|only| (only == Only::Hd) != verdict.hd)
    {
        let text = String::new();
        return Ok(Report { status, text });
    }
    let explanation = || Ok(Explanation::of_verdict(&automaton()?, &options)?);
    let why = args
        .why
        .answer(question, args.witness.as_deref(), "witness", explanation);
    if args.only.is_some() && !args.json {
        let text = as_written(question, &options.limits)?;
        return Ok(Report { status, text });
    }
    let answer = Answer {
        hd: verdict.hd,
        method: verdict.method,
        merged_initial_states: question.merges_initial_states(),
        game_edges: verdict.game_edges,
        why,
    };
    let mut report = question.reply(status, &answer);
    if !args.json {
        report.text += &answer.why.lines();
    }
    Ok(report)
}

/// The input's own text, unless it is `.ba`: two of those in a row would read as one automaton.
fn as_written(question: &Question, limits: &Limits) -> Outcome<String> {
    let source = &question.input.source;
    Ok(match source.is_ba() {
        true => format::to_hoa(&question.input.automaton(limits)?),
        false => format!("{}\n", source.text()),
    })
}
