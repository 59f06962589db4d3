//! `histdet determinise`.

use std::path::{Path, PathBuf};

use histdet::certificate::{self, Certificate};
use histdet::format::Source;
use histdet::{Automaton, Error, Options, determinise, format, picture};

use super::flags::SolverFlags;
use super::format::FormatFlags;
use super::outcome::{Failure, Outcome};
use super::stream::{Files, Question, Report};
use super::{output, pictures};

const BEYOND_BUCHI: &str = "and beyond Büchi no polynomial determinisation exists: a \
    history-deterministic co-Büchi automaton can be exponentially smaller than every deterministic \
    one (Kuperberg and Skrzypczak). `histdet check` still decides it, and Spot's \
    `autfilt --deterministic --parity` determinises it";

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet determinise automaton.hoa -o deterministic.hoa
  histdet determinise --state-based automata.hoa | autfilt --stats=%s
  histdet determinise --paper --trace rounds automaton.hoa

Any acceptance condition that reduces to Büchi will do. An automaton that is not
history-deterministic is reported and skipped, and the status is 1.")]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Write to this file; a failed run leaves it as it was
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Give the paper's literal product, in place of a small automaton
    #[arg(long)]
    paper: bool,
    #[command(flatten)]
    format: FormatFlags,
    /// Draw each step of the paper's rank reduction, as DIR/trace-N-*.dot and .svg
    #[arg(long, value_name = "DIR")]
    trace: Option<PathBuf>,
    /// Write the evidence on a single automaton, for `histdet verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
}

pub fn run(args: Args) -> Outcome {
    let files = &args.files;
    files.protect("--certificate", args.certificate.as_deref())?;
    let absolute = |path: &Option<PathBuf>| std::path::absolute(path.as_ref()?).ok();
    if absolute(&args.certificate).is_some_and(|path| Some(path) == absolute(&args.output)) {
        return Err(Failure::bad(
            "--certificate and --output name the same file",
        ));
    }
    (files.each(args.solver.limits.sizes()))
        .single_if(args.certificate.is_some(), "--certificate")?
        .single_if(args.format.ba, "--ba")?
        .answer(args.output.as_deref(), |question| convert(&args, question))
}

fn convert(args: &Args, question: &Question) -> Outcome<Report> {
    let options = args.solver.start();
    let input = question.input.automaton(&options.limits)?;
    let deterministic = match args.paper {
        true => determinise::paper(&input, &options),
        false => determinise::determinise(&input, &options),
    };
    let deterministic = deterministic.map_err(|error| match error {
        Error::NotBuchi => Failure::bad(format_args!("{error}, {BEYOND_BUCHI}")),
        _ => error.into(),
    })?;
    let text = args.format.render(&deterministic, &options.limits)?;
    if let Some(path) = &args.certificate {
        question.extra(|| {
            let certificate = certify(&question.input.source, &input, &text, &options)?;
            output::write_file(path, &certificate.to_string())
        });
    }
    if let Some(directory) = &args.trace {
        question.extra(|| trace(directory, question.number, &input, &options));
    }
    Ok(text.into())
}

/// Certifies the `text` that is printed, so that the writer needs no trust.
fn certify(
    source: &Source,
    input: &Automaton,
    text: &str,
    options: &Options,
) -> histdet::Result<Certificate> {
    let limits = &options.limits;
    let written = format::read(text.as_bytes(), limits).next();
    if let Some(Err(error)) = &written
        && let Some(limit) = error.limit()
    {
        return Err(limit.clone().into());
    }
    let written = written
        .and_then(Result::ok)
        .ok_or(Error::Internal("the output does not read back"))?;
    let output = certificate::read_output(source, &written, limits)?;
    certificate::certify_determinisation(input, &output, options)
}

fn trace(directory: &Path, number: usize, input: &Automaton, options: &Options) -> Outcome<()> {
    let trace = determinise::trace(input, options)?;
    let write = |step: &str, dot: String| {
        pictures::write(directory, &format!("trace-{number}-{step}"), &dot).map(drop)
    };
    let titled = |automaton: Automaton, title: &str| {
        format::to_dot(&automaton.with_name(Some(title.into())))
    };
    write("good", titled(trace.good, "The good subautomaton"))?;
    for (round, count) in trace.rounds.iter().zip(1..) {
        write(&format!("round-{count}"), picture::round(round, count))?;
    }
    write(
        "sprint",
        titled(
            trace.sprint,
            "After rank reduction: it has a sprint self-simulation",
        ),
    )
}
