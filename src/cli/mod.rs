//! The command line. Each subcommand is a file with its `Args` and a `run` that calls and prints.

#![allow(dead_code)]

mod atomic;
mod flags;
mod manual;
mod outcome;
mod output;
mod pictures;
mod progress;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use outcome::Outcome;

const AFTER_HELP: &str = "\
Examples:
  histdet check automata.hoa
  ltl2tgba -B 'GFa | GFb' | histdet check --json
  histdet determinise automaton.hoa -o deterministic.hoa
  histdet game token -k 2 automaton.hoa
  histdet included system.hoa specification.hoa
  histdet claims --claim 'token(1) => hd' --class buchi

Input is HOA or RABIT's .ba, from files or standard input.

Exit status, where the highest wins:
  0  yes for every input
  1  no for some input
  2  bad input or usage
  3  a limit was reached, or nothing was decided";

/// Decide history-determinism (HD) of ω-automata, determinise HD Büchi automata, and test theorems
#[derive(Parser)]
#[command(name = "histdet", version, after_help = AFTER_HELP, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Completions(manual::Completions),
    Man(manual::Man),
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Completions(args) => manual::completions(args),
        Command::Man(args) => manual::man(args),
    }
}

pub fn main() -> ExitCode {
    let status = run(Cli::parse().command).unwrap_or_else(|failure| failure.report());
    ExitCode::from(status as u8)
}
