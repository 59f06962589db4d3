//! `histdet draw`.

use std::path::PathBuf;

use histdet::picture;

use super::flags::LimitFlags;
use super::outcome::Outcome;
use super::stream::Files;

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
    /// Cut an automaton at this many states
    #[arg(long, value_name = "N", default_value_t = picture::CUT)]
    cut: usize,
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
            true => picture::automaton(&question.input.automaton(&args.limits.start())?, args.cut),
            false => question.input.source.to_dot_within(args.cut),
        };
        if !svg {
            return Ok(dot.into());
        }
        let patience = args.limits.timeout.unwrap_or(picture::LAYOUT_TIME);
        Ok(picture::to_svg(&dot, patience)?.into())
    })
}
