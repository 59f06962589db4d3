//! What `determinise` and `minimise` share: each prints an equivalent automaton for each input.

use std::fmt::{self, Display};
use std::path::PathBuf;

use histdet::certificate::{self, Certificate};
use histdet::{Automaton, Error, Options, format};
use serde::Serialize;

use super::flags::SolverFlags;
use super::format::FormatFlags;
use super::outcome::{Failure, Outcome, Status};
use super::output;
use super::stream::{Files, Question, Report};

const NOT_HD: &str = "`histdet check --witness DIR` draws why, and Spot's \
    `autfilt --deterministic --parity` determinises any automaton";

/// Makes the evidence on an input and its output.
pub type Certify = fn(&Automaton, &Automaton, &Options) -> histdet::Result<Certificate>;

// The flags of a command that rewrites automata.
#[derive(clap::Args)]
pub struct Rewrite {
    #[command(flatten)]
    files: Files,
    /// Write to this file; a failed run leaves it as it was
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print one JSON object for each automaton, with the result in `hoa`
    #[arg(long, conflicts_with = "ba")]
    json: bool,
    #[command(flatten)]
    format: FormatFlags,
    /// Write the evidence on a single automaton, for `histdet verify`
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    pub solver: SolverFlags,
}

/// An automaton that is printed.
#[derive(Serialize)]
pub struct Answer {
    pub hoa: String,
    /// Before any is split for `--state-based`.
    pub states: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<usize>,
}

impl Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.hoa)
    }
}

impl Rewrite {
    /// Prints the `answer` on each input.
    pub fn run(&self, answer: impl Fn(&Question) -> Outcome<Answer> + Sync) -> Outcome {
        let files = &self.files;
        files.protect("--certificate", self.certificate.as_deref())?;
        let absolute = |path: &Option<PathBuf>| std::path::absolute(path.as_ref()?).ok();
        if absolute(&self.certificate).is_some_and(|path| Some(path) == absolute(&self.output)) {
            return Err(Failure::bad(
                "--certificate and --output name the same file",
            ));
        }
        let report = |question: &Question| {
            let answer = answer(question)?;
            Ok(match self.json {
                true => question.reply(Status::Yes, &answer),
                false => Report::from(answer.hoa),
            })
        };
        (files.each(self.solver.limits.sizes()))
            .single_if(self.certificate.is_some(), "--certificate")?
            .single_if(self.format.ba, "--ba")?
            .json(self.json, "hoa")
            .answer(self.output.as_deref(), report)
    }

    /// Whether any HOA text will do, with any acceptance condition.
    pub fn takes_any_hoa(&self) -> bool {
        !self.format.ba && !self.format.state_based && self.certificate.is_none()
    }

    /// The text of `result`, whose certificate is written if one is asked for.
    pub fn answer(
        &self,
        question: &Question,
        result: &Automaton,
        certify: Certify,
        options: &Options,
    ) -> Outcome<Answer> {
        let hoa = self.format.render(result, &options.limits)?;
        if let Some(path) = &self.certificate {
            question.extra(|| {
                let input = question.input.automaton(&options.limits)?;
                let output = read_back(question, &hoa, options)?;
                output::write_file(path, &certify(&input, &output, options)?.to_string())
            });
        }
        Ok(Answer {
            hoa,
            states: result.state_count(),
            lower_bound: None,
        })
    }
}

/// It is the printed `text` that is certified, so that the writer needs no trust.
fn read_back(question: &Question, text: &str, options: &Options) -> histdet::Result<Automaton> {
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
    certificate::read_output(&question.input.source, &written, limits)
}

/// Says what to do next with an input that is refused.
pub fn advised(error: Error) -> Failure {
    let advice = match error {
        Error::NotHistoryDeterministic => {
            return Failure::new(Status::No, format_args!("{error}; {NOT_HD}"));
        }
        Error::NotBuchi => {
            "the paper's construction needs that, and plain `histdet determinise` does not"
        }
        Error::NotCoBuchi => {
            "`histdet minimise --deterministic` takes Büchi too, and `histdet determinise` any \
             condition"
        }
        Error::NotBuchiOrCoBuchi => "`histdet determinise` gives a parity automaton",
        _ => return error.into(),
    };
    Failure::bad(format_args!("{error}; {advice}"))
}
