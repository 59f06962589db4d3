//! `histdet game`.

use std::fmt::{self, Display};
use std::path::PathBuf;

use histdet::picture::Explanation;
use histdet::{Player, format};
use serde::Serialize;

use super::flags::SolverFlags;
use super::kind::Kind;
use super::outcome::Outcome;
use super::output;
use super::pictures::{Why, WhyFlags};
use super::strategy::Listing;
use super::stream::{Files, MERGED, Question, Report};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  histdet game joker automata.hoa
  histdet game token -k 2 --strategy automaton.hoa
  histdet game simulation eve.hoa adam.hoa --witness why
  histdet game lookahead -k 1 --arena game.pg automaton.hoa

The status is 0 if Eve wins every game, else 1.")]
pub struct Args {
    /// The game; for the last three, give Eve's file first and Adam's second
    kind: Kind,
    #[command(flatten)]
    files: Files,
    /// Adam's tokens, or his letters of lookahead [default: 1]
    #[arg(short, value_name = "N")]
    k: Option<usize>,
    /// Print one JSON object for each game
    #[arg(long)]
    json: bool,
    /// Ask the naive reference instead of the solver; for small automata
    #[arg(long)]
    reference: bool,
    /// Print the winner's strategy too
    #[arg(long)]
    strategy: bool,
    /// Draw the winner's strategy, as DIR/strategy-N.dot and .svg
    #[arg(long, value_name = "DIR")]
    witness: Option<PathBuf>,
    #[command(flatten)]
    why: WhyFlags,
    /// Write a single game in PGSolver's format: Eve is player 0, and starts at vertex 0
    #[arg(long, value_name = "FILE")]
    arena: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
}

#[derive(Serialize)]
struct Answer {
    #[serde(serialize_with = "output::displayed")]
    winner: Player,
    game: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    k: Option<usize>,
    merged_initial_states: bool,
    #[serde(flatten)]
    why: Why,
    #[serde(skip_serializing_if = "Option::is_none")]
    strategy: Option<Listing>,
}

impl Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let winner = if self.winner == Player::Eve {
            "Eve"
        } else {
            "Adam"
        };
        let k = self.k.map(|k| format!("{k}-")).unwrap_or_default();
        let game = match self.game {
            Kind::Joker => "Joker",
            Kind::Token => "token",
            Kind::Lookahead => "lookahead",
            Kind::Hd => "history-determinism",
            Kind::Simulation => "simulation",
            Kind::StepAhead => "step-ahead simulation",
            Kind::Sprint => "sprint simulation",
        };
        write!(f, "{winner} wins the {k}{game} game")?;
        if self.merged_initial_states {
            write!(f, " ({MERGED})")?;
        }
        f.write_str(&self.why.paths())
    }
}

pub fn run(args: Args) -> Outcome {
    args.files.protect("--arena", args.arena.as_deref())?;
    let stream = (args.kind).stream(args.k, &args.files, args.solver.limits.sizes())?;
    (stream.json(args.json, "winner"))
        .single_if(args.arena.is_some(), "--arena")?
        .answer(None, |question| play(&args, question))
}

fn play(args: &Args, question: &Question) -> Outcome<Report> {
    let options = args.solver.start();
    let limits = &options.limits;
    let automata = question.automata(limits)?;
    let k = args.k.unwrap_or(1);
    let game = args.kind.on(&automata, k);

    let winner = match args.reference {
        true => game.reference_winner(limits)?,
        false => game.winner(&options)?,
    };
    if let Some(path) = &args.arena {
        question.extra(|| output::write_file(path, &format::to_pgsolver(&game.arena(limits)?)));
    }
    // A strategy takes a larger arena than the winner does, and may be all that passes a limit.
    let solve = || match args.reference {
        true => Ok(game.reference_solve(limits)?),
        false => Ok(game.solve(&options)?),
    };
    let listed = args.strategy.then(|| question.extra(solve)).flatten();
    let explanation = || match &listed {
        Some(strategy) => Ok(Explanation::of_strategy(&game, strategy, &options)?),
        None if args.reference => Ok(Explanation::of_strategy(&game, &solve()?, &options)?),
        None => Ok(Explanation::of_game(&game, &options)?),
    };
    let why = args
        .why
        .answer(question, args.witness.as_deref(), "strategy", explanation);
    let answer = Answer {
        winner,
        game: args.kind,
        k: args.kind.takes_k().then_some(k),
        merged_initial_states: question.merges_initial_states(),
        why,
        strategy: listed.map(|strategy| Listing::new(&strategy, automata[0].alphabet())),
    };
    let mut report = question.reply((winner == Player::Eve).into(), &answer);
    if !args.json {
        report.text += &answer.why.lines();
        (report.text).extend(answer.strategy.map(|listing| listing.to_string()));
    }
    Ok(report)
}
