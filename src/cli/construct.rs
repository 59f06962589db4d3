//! `histdet construct` and `histdet convert`.

use std::path::PathBuf;

use histdet::{Automaton, Limits};

use super::flags::LimitFlags;
use super::format::FormatFlags;
use super::outcome::{Failure, Outcome, Status};
use super::stream::Files;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet construct delay -k 2 automaton.hoa
  histdet construct universal not-hd.hoa | histdet check")]
pub struct Args {
    /// The construction
    construction: Construction,
    /// The letters of delay [default: 1]
    #[arg(short, value_name = "N")]
    k: Option<usize>,
    #[command(flatten)]
    rewrite: Rewrite,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Construction {
    /// Delay^k, which runs k letters behind
    Delay,
    /// Only the language-preserving transitions; exponential time
    LanguagePreserving,
    /// A#, which accepts if an accepting transition comes before a fresh letter; Büchi only
    #[value(alias = "sharp")]
    Reachability,
    /// From one that is not history-deterministic, another that accepts every word; exponential
    Universal,
    /// Only the states that some accepting run visits
    Trim,
}

// The arguments of a command that turns automata into automata.
#[derive(clap::Args)]
pub struct Rewrite {
    #[command(flatten)]
    files: Files,
    /// Write to this file; a failed run leaves it as it was
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    format: FormatFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Rewrite {
    fn run(&self, rewrite: impl Fn(Automaton, &Limits) -> Outcome<Automaton> + Sync) -> Outcome {
        (self.files.each(self.limits.sizes()))
            .single_if(self.format.ba, "--ba")?
            .answer(self.output.as_deref(), |question| {
                let limits = self.limits.start();
                let result = rewrite(question.input.automaton(&limits)?, &limits)?;
                Ok(self.format.render(&result, &limits)?.into())
            })
    }
}

pub fn run(args: Args) -> Outcome {
    if args.k.is_some() && args.construction != Construction::Delay {
        return Err(Failure::bad("-k goes with delay only"));
    }
    args.rewrite.run(|automaton, limits| {
        Ok(match args.construction {
            Construction::Delay => automaton.delay(args.k.unwrap_or(1), limits)?,
            Construction::LanguagePreserving => automaton.language_preserving(limits)?,
            Construction::Reachability => automaton.reachability()?,
            Construction::Universal => automaton.universal_reduction(limits)?.ok_or_else(|| {
                let message =
                    "the automaton is history-deterministic, so Adam has no strategy to build on";
                Failure::new(Status::No, message)
            })?,
            Construction::Trim => automaton.trim(),
        })
    })
}

pub const CONVERT_HELP: &str = "\
Examples:
  histdet convert automaton.ba -o automaton.hoa
  histdet convert --ba automaton.hoa

The result is what the other commands work on: one initial state, and a Büchi or parity condition.";

pub fn convert(args: Rewrite) -> Outcome {
    args.run(|automaton, _| Ok(automaton))
}
