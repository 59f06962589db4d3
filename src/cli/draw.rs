//! `histdet draw`.

use std::path::PathBuf;

use histdet::format;

use super::flags::LimitFlags;
use super::outcome::{Failure, Outcome};
use super::pictures;
use super::stream::Files;

const NO_GRAPHVIZ: &str = "SVG needs Graphviz, and its `dot` is not on the PATH; install the package graphviz, or ask for DOT";

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet draw automaton.hoa -o automaton.svg
  histdet draw automaton.hoa | dot -Tpdf > automaton.pdf

A large automaton is cut, and its picture says so.")]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Write to this file; as SVG if its name ends in .svg
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write a single automaton as SVG, which needs Graphviz
    #[arg(long)]
    svg: bool,
    /// Draw what the games are played on: one initial state, and priorities
    #[arg(long)]
    converted: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

pub fn run(args: Args) -> Outcome {
    let output = args.output.as_deref();
    let extension = output.and_then(|path| path.extension());
    let svg = args.svg || extension.is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    args.files.protect("--output", output)?;
    let stream = args.files.each(args.limits.sizes()).single_if(svg, "SVG")?;
    stream.answer(output, |question| {
        let dot = match args.converted {
            true => format::to_dot(&question.input.automaton(&args.limits.start())?),
            false => question.input.source.to_dot(),
        };
        if !svg {
            return Ok(dot.into());
        }
        let svg = pictures::to_svg(&dot, args.limits.timeout.unwrap_or(pictures::LAYOUT_TIME))?;
        Ok(svg
            .ok_or_else(|| Failure::bad(NO_GRAPHVIZ).at("histdet"))?
            .into())
    })
}
