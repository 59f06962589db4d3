//! `histdet determinise`.

use std::path::{Path, PathBuf};

use histdet::certificate::certify_determinisation;
use histdet::format::{Outline, Source};
use histdet::{Automaton, Error, Limits, Options, Resource, determinise, picture};

use super::outcome::Outcome;
use super::pictures;
use super::rewrite::{Answer, Rewrite, advised};
use super::stream::Question;

/// The work that the condition of a deterministic input is worth.
const LEAST_STEPS: u64 = 10_000_000;
const STEPS_PER_TRANSITION: u64 = 1000;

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
    let may_pass = is_plain && !source.is_buchi() && !source.merges_initial_states();
    let outline = may_pass.then(|| source.outline(limits)).transpose()?;
    let input = match outline.filter(|outline| outline.deterministic) {
        None => source.to_automaton(limits)?,
        Some(outline) => match worth_converting(source, &outline, limits)? {
            Some(input) => input,
            None => {
                return Ok(Answer {
                    hoa: format!("{}\n", source.text()),
                    states: outline.states,
                    lower_bound: None,
                });
            }
        },
    };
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

/// A deterministic `source` with priorities, unless they cost much work, or states beyond Büchi.
fn worth_converting(
    source: &Source,
    outline: &Outline,
    limits: &Limits,
) -> Outcome<Option<Automaton>> {
    let mut limits = limits.clone();
    let steps = LEAST_STEPS + STEPS_PER_TRANSITION * outline.transitions as u64;
    limits.formula_steps = limits.formula_steps.min(steps);
    match source.to_automaton(&limits) {
        Ok(input) => Ok(Some(input).filter(|a| a.is_buchi() || a.state_count() <= outline.states)),
        Err(Error::Limit(limit)) if limit.resource != Resource::Time => Ok(None),
        Err(error) => Err(error.into()),
    }
}

fn trace(directory: &Path, number: usize, input: &Automaton, options: &Options) -> Outcome<()> {
    for (step, dot) in picture::trace(input, &determinise::trace(input, options)?) {
        pictures::write(directory, &format!("trace-{number}-{step}"), &dot)?;
    }
    Ok(())
}
