//! `histdet determinise`.

use std::path::{Path, PathBuf};

use histdet::certificate::certify_determinisation;
use histdet::{Automaton, Options, determinise, picture};

use super::outcome::Outcome;
use super::pictures;
use super::rewrite::{Answer, Rewrite, advised};
use super::stream::Question;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet determinise automaton.hoa -o deterministic.hoa
  histdet determinise --state-based automata.hoa | autfilt --stats=%s
  histdet determinise --paper --trace rounds automaton.hoa

Any acceptance condition will do. One that reduces to Büchi gives a Büchi automaton with at most
n² states; beyond Büchi the result can be exponential. An automaton that is not
history-deterministic is reported and skipped, and the status is 1.")]
pub struct Args {
    /// Give the paper's literal product, in place of a small automaton; for Büchi only
    #[arg(long)]
    paper: bool,
    /// Draw each step of the paper's rank reduction, as DIR/trace-N-*.dot and .svg
    #[arg(long, value_name = "DIR")]
    trace: Option<PathBuf>,
    #[command(flatten)]
    rewrite: Rewrite,
}

pub fn run(args: Args) -> Outcome {
    args.rewrite.run(|question| convert(&args, question))
}

fn convert(args: &Args, question: &Question) -> Outcome<Answer> {
    let options = args.rewrite.solver.start();
    let (source, limits) = (&question.input.source, &options.limits);
    let is_plain = args.rewrite.takes_any_hoa() && !args.paper && args.trace.is_none();
    if is_plain {
        return match source.determinise(&options).map_err(advised)? {
            Some(result) => {
                (args.rewrite).answer(question, &result, certify_determinisation, &options)
            }
            None => Ok(Answer {
                hoa: format!("{}\n", source.text()),
                states: source.outline(limits)?.states,
                lower_bound: None,
            }),
        };
    }
    let input = source.to_automaton(limits)?;
    let deterministic = match args.paper {
        true => determinise::paper(&input, &options),
        false => determinise::determinise(&input, &options),
    };
    let deterministic = deterministic.map_err(advised)?;
    let answer =
        (args.rewrite).answer(question, &deterministic, certify_determinisation, &options)?;
    if let Some(directory) = &args.trace {
        question.extra(|| trace(directory, question.number, &input, &options));
    }
    Ok(answer)
}

fn trace(directory: &Path, number: usize, input: &Automaton, options: &Options) -> Outcome<()> {
    for (step, dot) in picture::trace(input, &determinise::trace(input, options)?) {
        pictures::write(directory, &format!("trace-{number}-{step}"), &dot)?;
    }
    Ok(())
}
