//! The games by their names on the command line.

use histdet::game::Game;
use histdet::{Automaton, Limits};
use serde::Serialize;

use super::outcome::{Failure, Outcome};
use super::stream::{Files, Stream};

pub const K_ALONE: &str = "-k goes with the token and lookahead games only";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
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
    pub fn takes_k(self) -> bool {
        matches!(self, Self::Token | Self::Lookahead)
    }

    fn takes_pair(self) -> bool {
        matches!(self, Self::Simulation | Self::StepAhead | Self::Sprint)
    }

    /// The questions that `files` ask of this game, unless `k` is wrong for it.
    pub fn stream(self, k: Option<usize>, files: &Files, limits: Limits) -> Outcome<Stream<'_>> {
        match (self, k) {
            (Self::Token, Some(0)) => Err(Failure::bad("-k: Adam needs at least one token")),
            (_, Some(_)) if !self.takes_k() => Err(Failure::bad(K_ALONE)),
            _ if self.takes_pair() => files.pairs(limits),
            _ => Ok(files.each(limits)),
        }
    }

    pub fn on(self, automata: &[Automaton], k: usize) -> Game<'_> {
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
