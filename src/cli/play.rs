//! `histdet play`.

use std::path::PathBuf;

use histdet::picture::Explanation;

use super::flags::SolverFlags;
use super::kind::{K_ALONE, Kind};
use super::outcome::{Failure, Outcome};
use super::pictures;
use super::stream::Files;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet play automaton.hoa -o page.html
  histdet play --game token -k 2 automaton.hoa -o page.html
  histdet play --game simulation eve.hoa adam.hoa -o page.html

You take the loser's side. The page is one file that needs no server and no network; writing it
needs Graphviz. The status is 0 once it is written, whoever wins.")]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Write the page to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The game; for the last three, give Eve's file first and Adam's second [default: one that
    /// shows whether the automaton is history-deterministic]
    #[arg(long, value_name = "KIND")]
    game: Option<Kind>,
    /// Adam's tokens, or his letters of lookahead [default: 1]
    #[arg(short, value_name = "N")]
    k: Option<usize>,
    #[command(flatten)]
    solver: SolverFlags,
}

pub fn run(args: Args) -> Outcome {
    let (files, limits) = (&args.files, args.solver.limits.sizes());
    files.protect("--output", args.output.as_deref())?;
    let stream = match (args.game, args.k) {
        (Some(kind), k) => kind.stream(k, files, limits)?,
        (None, None) => files.each(limits),
        (None, Some(_)) => return Err(Failure::bad(K_ALONE)),
    };
    let stream = stream.single_if(true, "play")?;
    stream.answer(args.output.as_deref(), |question| {
        let options = args.solver.start();
        let automata = question.automata(&options.limits)?;
        let explanation = match args.game {
            Some(kind) => Explanation::of_game(&kind.on(&automata, args.k.unwrap_or(1)), &options),
            None => Explanation::of_verdict(&automata[0], &options),
        };
        Ok(pictures::on(question, explanation?).to_html()?.into())
    })
}
