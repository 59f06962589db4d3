//! `histdet verify`.

use std::path::{Path, PathBuf};

use histdet::Limits;
use histdet::certificate::{self, Certificate, Claim, VerifyError};

use super::flags::LimitFlags;
use super::input::{self, STDIN};
use super::outcome::{Failure, Outcome, Status};
use super::{output, terminal};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet check automaton.hoa --certificate automaton.cert
  histdet verify automaton.hoa automaton.cert
  histdet determinise automaton.hoa -o small.hoa --certificate small.cert
  histdet verify automaton.hoa small.cert --determinised small.hoa
  histdet verify cobuchi.hoa minimal.cert --minimised minimal.hoa
  histdet verify --export automaton.hoa > automaton.txt

Success is one line that starts with VERIFIED, and status 0 whatever the verdict is. The status is 1
if the certificate is for another automaton or a condition fails, and 2 if it cannot be read.")]
pub struct Args {
    /// A file with one automaton, or - for standard input
    file: PathBuf,
    /// Its certificate, or - for standard input
    #[arg(required_unless_present = "export")]
    certificate: Option<PathBuf>,
    /// Also check that this file holds the output that a determinisation's certificate speaks of
    #[arg(long, value_name = "FILE")]
    determinised: Option<PathBuf>,
    /// The same for a certificate of `minimise`
    #[arg(long, value_name = "FILE", conflicts_with = "determinised")]
    minimised: Option<PathBuf>,
    /// First print, in words, the automaton and the certificate as the checker understands them
    #[arg(long)]
    explain: bool,
    /// Check nothing; print the automaton with explicit letters, for the checker proved in Coq
    #[arg(long, conflicts_with_all = ["certificate", "explain"])]
    export: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

pub fn run(args: Args) -> Outcome {
    let printed = args.determinised.as_ref().or(args.minimised.as_ref());
    let paths = [Some(&args.file), args.certificate.as_ref(), printed];
    if paths
        .iter()
        .flatten()
        .filter(|path| path.as_os_str() == STDIN)
        .count()
        > 1
    {
        return Err(Failure::bad("only one file can be standard input"));
    }
    let read = |path: &PathBuf| input::single(path, &args.limits.sizes());
    let input = read(&args.file)?;
    input.warnings().for_each(terminal::note);
    let printed = printed.map(read).transpose()?;
    let certificate = args
        .certificate
        .as_deref()
        .map(|path| read_certificate(path, &args.limits.sizes()))
        .transpose()?;

    let limits = &args.limits.start();
    let automaton = &input.automaton(limits)?;
    let printed = printed.map(|output| {
        let read = certificate::read_output(&input.source, &output.source, limits);
        read.map_err(|error| Failure::from(error).at(output.place()))
    });
    let printed = printed.transpose()?;
    let Some((path, certificate)) = &certificate else {
        output::print(&certificate::export(automaton, printed.as_ref()))?;
        return Ok(Status::Yes);
    };

    if args.explain {
        let explanation = certificate::explain(automaton, certificate);
        output::print(&terminal::printable_lines(&explanation))?;
    }
    let verified = match &printed {
        Some(output) if args.minimised.is_some() => {
            certificate::verify_minimisation(automaton, output, certificate, limits)
        }
        Some(output) => certificate::verify_determinisation(automaton, output, certificate, limits),
        None => certificate::verify(automaton, certificate, limits),
    };
    let claim = verified.map_err(|error| match error {
        VerifyError::Limit(limit) => limit.into(),
        _ => Failure::new(Status::No, format_args!("refused: {error}")).at(path.display()),
    })?;
    let flag = match claim {
        Claim::Determinisation => Some("--determinised"),
        Claim::Minimisation => Some("--minimised"),
        _ => None,
    };
    if let (Some(flag), None) = (flag, printed) {
        terminal::note(format_args!(
            "note: the output is the one in the certificate; {flag} FILE compares a file with it",
        ));
    }
    output::print(&format!("VERIFIED {claim}\n"))?;
    Ok(Status::Yes)
}

fn read_certificate<'a>(path: &'a Path, limits: &Limits) -> Outcome<(&'a Path, Certificate)> {
    let certificate = Certificate::parse(&input::bytes(path, limits)?).map_err(|error| {
        let place = format!("{}:{}:{}", path.display(), error.line, error.column);
        Failure::bad(error.message).at(place)
    })?;
    Ok((path, certificate))
}
