//! The reference's answer to each game, and its judgement of the solver's strategies.

use histdet_reference as reference;
use reference::game::{Position, Turn};

use super::{budget, state, to_reference, transition, transition_to_reference};
use crate::game::{Action, Game, Move, Node, Strategy};
use crate::{Automaton, Error, Letter, Limits, Player, Result};

/// A second opinion from the reference, which builds each arena in full and shares no code with
/// the solver. It suits small automata: one of its edges counts as 20 against
/// [`Limits::game_size`], and it reads the clock only between its steps.
impl Game<'_> {
    /// Who wins, by the reference.
    pub fn reference_winner(&self, limits: &Limits) -> Result<Player> {
        let winner = ask(self, limits, |game| game.winner(budget(limits)))?;
        Ok(player(winner))
    }

    /// The winner's strategy, by the reference. It has no abbreviations.
    pub fn reference_solve(&self, limits: &Limits) -> Result<Strategy> {
        let answer = as_played(self, limits, |game| game.solve(budget(limits)))?;
        let mut positions = Vec::new();
        let strategy = answer.strategy_labelled(|position| {
            positions.push(position.clone());
            String::new()
        });
        let nodes = positions.iter().zip(&strategy.nodes).map(node);
        Ok(Strategy::new(
            player(answer.winner()),
            nodes.collect::<Result<_>>()?,
        ))
    }
}

impl<'a> Game<'a> {
    /// Eve's automaton and Adam's, as they were given.
    pub(crate) fn automata(&self) -> (&'a Automaton, &'a Automaton) {
        match *self {
            Self::Joker(a) | Self::Token(a, _) | Self::Lookahead(a, _) | Self::Hd(a) => (a, a),
            Self::Simulation { eve, adam }
            | Self::StepAhead { eve, adam }
            | Self::Sprint { eve, adam } => (eve, adam),
        }
    }
}

/// What is wrong with `strategy`, if it does not beat every move of the opponent.
pub(crate) fn verify(game: &Game, strategy: &Strategy, limits: &Limits) -> Result<Option<String>> {
    let nodes = strategy.nodes().iter().map(|node| {
        let edges = node
            .moves
            .iter()
            .map(|m| (action_to_reference(m.action), m.to));
        reference::game::Node {
            label: String::new(),
            edges: edges.collect(),
        }
    });
    let nodes = nodes.collect();
    let claimant = player_to_reference(strategy.winner());
    let flaw = as_played(game, limits, |game| {
        game.verify(claimant, &reference::Strategy { nodes }, budget(limits))
    })?;
    Ok(flaw.err().map(|flaw| flaw.to_string()))
}

pub(crate) fn player(player: reference::Player) -> Player {
    Player::eve_if(player == reference::Player::Eve)
}

pub(crate) fn player_to_reference(player: Player) -> reference::Player {
    match player {
        Player::Eve => reference::Player::Eve,
        Player::Adam => reference::Player::Adam,
    }
}

/// [`ask`] about the game on whose states a [`Strategy`] is written.
fn as_played<T>(
    game: &Game,
    limits: &Limits,
    question: impl FnOnce(reference::Game) -> reference::Result<T>,
) -> Result<T> {
    match *game {
        Game::Lookahead(eve, k) => {
            let adam = &eve.delay(k, limits)?;
            ask(&Game::Simulation { eve, adam }, limits, question)
        }
        _ => ask(game, limits, question),
    }
}

fn ask<T>(
    game: &Game,
    limits: &Limits,
    question: impl FnOnce(reference::Game) -> reference::Result<T>,
) -> Result<T> {
    let (eve, adam) = game.automata();
    if eve.alphabet() != adam.alphabet() {
        return Err(Error::AlphabetMismatch);
    }
    if matches!(game, Game::Sprint { .. }) && !(eve.is_buchi() && adam.is_buchi()) {
        return Err(Error::NotBuchi);
    }
    limits.check_time()?;
    let (eve, adam) = (&to_reference(eve)?, &to_reference(adam)?);
    Ok(question(match *game {
        Game::Joker(_) => reference::Game::Joker(eve),
        Game::Token(_, k) => reference::Game::Token(eve, k),
        Game::Lookahead(_, k) => reference::Game::Lookahead(eve, k),
        Game::Hd(_) => reference::Game::Hd(eve),
        Game::Simulation { .. } => reference::Game::Simulation { eve, adam },
        Game::StepAhead { .. } => reference::Game::StepAhead { eve, adam },
        Game::Sprint { .. } => reference::Game::Sprint { eve, adam },
    })?)
}

fn node((position, node): (&Position, &reference::game::Node)) -> Result<Node> {
    let moves = node.edges.iter().map(|&(played, to)| {
        let action = action(played)?;
        Ok(Move { action, to })
    });
    Ok(Node {
        turn: player(position.owner()),
        eve: position.eve().map(state),
        adam: position.adam().map(|token| token.map(state)).collect(),
        letter: match position.turn() {
            Turn::Eve(letter) | Turn::Adam { letter, .. } => Some(Letter(letter as u32)),
            _ => None,
        },
        moves: moves.collect::<Result<_>>()?,
    })
}

fn action(action: reference::Action) -> Result<Action> {
    Ok(match action {
        reference::Action::Letter(letter) => Action::Letter(Letter(letter as u32)),
        reference::Action::Eve(t) => Action::Eve(t.map(transition)),
        reference::Action::Adam {
            token,
            transition: t,
        } => Action::Adam {
            token,
            transition: t.map(transition),
        },
        reference::Action::Joker(t) => Action::Joker(transition(t)),
        _ => return Err(Error::Internal("the reference played an unknown action")),
    })
}

fn action_to_reference(action: Action) -> reference::Action {
    match action {
        Action::Letter(letter) => reference::Action::Letter(letter.index()),
        Action::Eve(t) => reference::Action::Eve(t.map(transition_to_reference)),
        Action::Adam { token, transition } => reference::Action::Adam {
            token,
            transition: transition.map(transition_to_reference),
        },
        Action::Joker(t) => reference::Action::Joker(transition_to_reference(t)),
    }
}
