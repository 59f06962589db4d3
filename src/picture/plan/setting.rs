//! A game with the automata that its tokens move on.

use itertools::Itertools;

use crate::game::{Action, Game};
use crate::picture::legend::readable;
use crate::{Automaton, Builder, Letter, Limits, Result, State, Transition};

/// The rules. Step-ahead simulation is a token game, and the lookahead game a simulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Joker,
    Token,
    Simulation,
    Sprint,
    Hd,
}

/// A [`Game`] that owns its automata.
#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub kind: Kind,
    pub name: String,
    pub eve: Automaton,
    /// Adam's automaton, unless it is Eve's.
    other: Option<Automaton>,
    /// How many tokens Adam has; none in the HD game.
    pub tokens: usize,
    /// By how many letters Adam's automaton is Eve's, delayed.
    pub delay: usize,
}

impl Setting {
    pub fn new(game: &Game, limits: &Limits) -> Result<Self> {
        let (kind, eve, adam, tokens, delay) = match *game {
            Game::Joker(a) => (Kind::Joker, a, a, 1, 0),
            Game::Token(a, k) => (Kind::Token, a, a, k, 0),
            Game::Lookahead(a, k) => (Kind::Simulation, a, a, 1, k),
            Game::Hd(a) => (Kind::Hd, a, a, 0, 0),
            Game::Simulation { eve, adam } => (Kind::Simulation, eve, adam, 1, 0),
            Game::StepAhead { eve, adam } => (Kind::Token, eve, adam, 1, 0),
            Game::Sprint { eve, adam } => (Kind::Sprint, eve, adam, 1, 0),
        };
        let other = match delay {
            0 => (eve != adam).then(|| adam.clone()),
            _ => Some(delayed(eve, delay, limits)?),
        };
        Ok(Self {
            kind,
            name: game_name(game),
            eve: eve.clone(),
            other,
            tokens,
            delay,
        })
    }

    pub fn adam(&self) -> &Automaton {
        self.other.as_ref().unwrap_or(&self.eve)
    }

    pub fn has_two_automata(&self) -> bool {
        self.other.is_some()
    }

    pub fn is_buchi(&self) -> bool {
        self.eve.is_buchi() && self.adam().is_buchi()
    }

    /// A game with the same plays.
    pub fn game(&self) -> Game<'_> {
        let (eve, adam) = (&self.eve, self.adam());
        match self.kind {
            Kind::Joker => Game::Joker(eve),
            Kind::Token if self.has_two_automata() => Game::StepAhead { eve, adam },
            Kind::Token => Game::Token(eve, self.tokens),
            Kind::Simulation => Game::Simulation { eve, adam },
            Kind::Sprint => Game::Sprint { eve, adam },
            Kind::Hd => Game::Hd(eve),
        }
    }
}

/// The delay of `a` by `k`, in which `q [u]` names the state `q` with the letters `u` yet to read.
fn delayed(a: &Automaton, k: usize, limits: &Limits) -> Result<Automaton> {
    const MOST_NAMED: usize = 10_000;
    let delayed = a.delay(k, limits)?;
    if delayed.state_count().saturating_mul(k) > MOST_NAMED {
        return Ok(delayed);
    }
    let alphabet = readable(a.alphabet());
    let letters = alphabet
        .letters()
        .map(|letter| alphabet.describe(letter))
        .collect_vec();
    let words = |length| {
        let words = vec![&letters; length].into_iter().multi_cartesian_product();
        words.map(|word| format!("[{}]", word.iter().format("; ")))
    };
    let full = a
        .states()
        .flat_map(|q| words(k).map(move |word| format!("{} {word}", a.state_name(q))));
    let mut builder = Builder::new(a.alphabet().clone(), delayed.state_count());
    builder.extend(delayed.transitions().iter().copied());
    builder.name_states((0..k).flat_map(words).chain(full).map(Some));
    Ok(builder.finish(delayed.initial()))
}

pub(crate) fn game_name(game: &Game) -> String {
    match game {
        Game::Joker(_) => "the Joker game".into(),
        Game::Token(_, k) => format!("the {k}-token game"),
        Game::Lookahead(_, k) => format!("the {k}-lookahead game"),
        Game::Hd(_) => "the HD game".into(),
        Game::Simulation { .. } => "the simulation game".into(),
        Game::StepAhead { .. } => "the step-ahead simulation game".into(),
        Game::Sprint { .. } => "the sprint simulation game".into(),
    }
}

/// The token that `action` moves, Eve's being 0, and its transition unless it is stuck.
pub(crate) fn token_move(action: Action) -> Option<(usize, Option<Transition>)> {
    match action {
        Action::Letter(_) => None,
        Action::Eve(transition) => Some((0, transition)),
        Action::Adam { token, transition } => Some((token + 1, transition)),
        Action::Joker(transition) => Some((1, Some(transition))),
    }
}

/// The moves of a token on `letter`. Where it has no transition, its one move is to be stuck.
pub(crate) fn options_of(
    a: &Automaton,
    token: Option<State>,
    letter: Letter,
) -> Vec<Option<Transition>> {
    let own = token.map_or(&[][..], |q| a.successors(q, letter));
    let stuck = own.is_empty().then_some(None);
    own.iter().copied().map(Some).chain(stuck).collect()
}
