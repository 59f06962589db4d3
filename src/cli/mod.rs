//! The command line. Each subcommand is a file with its `Args` and a `run` that calls and prints.

mod check;
mod claims;
mod compare;
mod construct;
mod determinise;
mod draw;
mod flags;
mod format;
mod game;
mod generate;
mod info;
mod input;
mod kind;
mod manual;
mod minimise;
mod outcome;
mod output;
mod pictures;
mod pipeline;
mod play;
mod progress;
mod rewrite;
mod strategy;
mod stream;
mod terminal;
mod verify;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use compare::Relation;
use outcome::{Outcome, Status};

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

// Defining only the flags of the subcommand in use saves a fifth of a short run. Summaries and
// aliases are needed sooner, so they stand here; a doc comment on any `Args` would replace one.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Decide whether automata are history-deterministic
    Check(check::Args),
    /// Turn history-deterministic automata into deterministic ones
    #[command(visible_alias = "determinize")]
    Determinise(determinise::Args),
    /// Find the smallest history-deterministic co-Büchi automaton, or deterministic one
    #[command(visible_alias = "minimize")]
    Minimise(minimise::Args),
    /// Find who wins one of the paper's games
    Game(game::Args),
    /// Is the language of A within that of B?
    #[command(after_help = compare::INCLUDED_HELP)]
    Included(compare::Args),
    /// Do two automata accept the same words?
    #[command(after_help = compare::EQUIVALENT_HELP)]
    Equivalent(compare::Args),
    /// Is every transition language-preserving?
    #[command(visible_alias = "sd", after_help = info::SD_HELP)]
    SemanticallyDeterministic(info::Args),
    /// Check a certificate without solving anything
    Verify(verify::Args),
    /// Test the paper's statements, or your own, and shrink counterexamples
    Claims(Box<claims::Args>),
    /// Print random automata, or members of a named family
    Generate(generate::Args),
    /// Apply one of the paper's constructions
    Construct(construct::Args),
    /// Write automata in another format
    #[command(after_help = construct::CONVERT_HELP)]
    Convert(construct::Rewrite),
    /// Count states, letters and transitions
    #[command(after_help = info::INFO_HELP)]
    Info(info::Args),
    /// Draw automata, as DOT or SVG
    Draw(draw::Args),
    /// Write a page on which to play against the winner
    Play(play::Args),
    /// Print a shell's completion script
    Completions(manual::Completions),
    /// Print the manual page
    Man(manual::Man),
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Check(args) => check::run(args),
        Command::Determinise(args) => determinise::run(args),
        Command::Minimise(args) => minimise::run(args),
        Command::Game(args) => game::run(args),
        Command::Included(args) => compare::run(Relation::Included, args),
        Command::Equivalent(args) => compare::run(Relation::Equivalent, args),
        Command::SemanticallyDeterministic(args) => info::semantically_deterministic(args),
        Command::Verify(args) => verify::run(args),
        Command::Claims(args) => claims::run(*args),
        Command::Generate(args) => generate::run(args),
        Command::Construct(args) => construct::run(args),
        Command::Convert(args) => construct::convert(args),
        Command::Info(args) => info::info(args),
        Command::Draw(args) => draw::run(args),
        Command::Play(args) => play::run(args),
        Command::Completions(args) => manual::completions(args),
        Command::Man(args) => manual::man(args),
    }
}

/// The subcommand that would wait for someone to type an automaton, if there is one.
fn waits_for_typing(matches: &ArgMatches) -> Option<&str> {
    let (name, matches) = matches.subcommand()?;
    let has_no_file = matches.ids().any(|id| id == stream::FILES)
        && matches.value_source(stream::FILES) == Some(ValueSource::DefaultValue);
    (has_no_file && io::stdin().is_terminal()).then_some(name)
}

pub fn main() -> ExitCode {
    let mut definition = Cli::command();
    let matches = definition.get_matches_mut();
    let waiting = waits_for_typing(&matches).and_then(|name| definition.find_subcommand_mut(name));
    let status = if let Some(subcommand) = waiting {
        let _ = write!(io::stderr(), "{}", subcommand.render_help());
        Status::Bad
    } else {
        let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        run(cli.command).unwrap_or_else(|failure| failure.report())
    };
    ExitCode::from(status as u8)
}
