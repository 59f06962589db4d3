//! `histdet game`.

use std::fmt::{self, Display};
use std::path::PathBuf;

use histdet::game::Game;
use histdet::{Automaton, Player, format, picture};
use serde::Serialize;

use super::flags::SolverFlags;
use super::outcome::{Failure, Outcome};
use super::strategy::Listing;
use super::stream::{Files, MERGED, Question, Report};
use super::{output, pictures};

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
    /// Write a single game in PGSolver's format: Eve is player 0, and starts at vertex 0
    #[arg(long, value_name = "FILE")]
    arena: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    /// The 1-token game in which Adam may jump to Eve's token, finitely often
    Joker,
    /// Eve moves her token, then Adam his k
    Token,
    /// Eve must simulate an Adam who sees k letters ahead
    Lookahead,
    /// The definition: Eve must accept each word of the language; exponential
    Hd,
    /// Adam moves, then Eve
    Simulation,
    /// Eve moves, then Adam
    StepAhead,
    /// Eve moves first, and must take an accepting transition no later than Adam
    Sprint,
}

impl Kind {
    fn takes_k(self) -> bool {
        matches!(self, Self::Token | Self::Lookahead)
    }

    fn takes_pair(self) -> bool {
        matches!(self, Self::Simulation | Self::StepAhead | Self::Sprint)
    }

    fn on(self, automata: &[Automaton], k: usize) -> Game<'_> {
        let (eve, adam) = (&automata[0], &automata[automata.len() - 1]);
        match self {
            Self::Joker => Game::Joker(eve),
            Self::Token => Game::Token(eve, k),
            Self::Lookahead => Game::Lookahead(eve, k),
            Self::Hd => Game::Hd(eve),
            Self::Simulation => Game::Simulation { eve, adam },
            Self::StepAhead => Game::StepAhead { eve, adam },
            Self::Sprint => Game::Sprint { eve, adam },
        }
    }
}

#[derive(Serialize)]
struct Answer {
    #[serde(serialize_with = "output::displayed")]
    winner: Player,
    game: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    k: Option<usize>,
    merged_initial_states: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<String>,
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
        self.witness
            .iter()
            .try_for_each(|path| write!(f, ", see {path}"))
    }
}

pub fn run(args: Args) -> Outcome {
    match (args.kind, args.k) {
        (Kind::Token, Some(0)) => return Err(Failure::bad("-k: Adam needs at least one token")),
        (kind, Some(_)) if !kind.takes_k() => {
            return Err(Failure::bad(
                "-k goes with the token and lookahead games only",
            ));
        }
        _ => {}
    }
    let (files, limits) = (&args.files, args.solver.limits.sizes());
    files.protect("--arena", args.arena.as_deref())?;
    let stream = match args.kind.takes_pair() {
        true => files.pairs(limits)?,
        false => files.each(limits),
    };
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
    let wanted = args.strategy || args.witness.is_some();
    let strategy = wanted.then(|| question.extra(solve)).flatten();
    let witness =
        (args.witness.as_ref().zip(strategy.as_ref())).and_then(|(directory, strategy)| {
            let stem = format!("strategy-{}", question.number);
            question
                .extra(|| pictures::write(directory, &stem, &picture::strategy(&game, strategy)))
        });
    let listed = strategy.filter(|_| args.strategy);
    let answer = Answer {
        winner,
        game: args.kind,
        k: args.kind.takes_k().then_some(k),
        merged_initial_states: question.merges_initial_states(),
        witness,
        strategy: listed.map(|strategy| Listing::new(&strategy, automata[0].alphabet())),
    };
    let mut report = question.reply((winner == Player::Eve).into(), &answer);
    if let Some(listing) = answer.strategy.filter(|_| !args.json) {
        report.text += &listing.to_string();
    }
    Ok(report)
}
