//! The simulation game, which keeps inclusion in a history-deterministic automaton polynomial.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Inclusion;
use super::meter::Meter;
use super::monitor::Itself;
use super::order::Order;
use super::product::Product;
use super::rival::{Question, Rival};
use crate::game::{Action, Game, Solved, Strategy};
use crate::{Automaton, Error, Lasso, Options, Player, Resource, Result, Shortcut, Switch};

/// How many plays of Adam's strategy are tried for a word before anything is determinised.
const PLAYS: usize = 32;
/// The steps of work that a game's edge counts for: twice its cost, as games start afresh in every
/// turn.
pub(super) const EDGE: u64 = 64;

pub(super) enum Simulation {
    Playing,
    /// Adam has won, so inclusion fails if the right automaton is history-deterministic.
    Determinising,
    Searching(Box<(Automaton, Product<Itself>)>),
}

impl Simulation {
    /// Goes on with games of the size that `options` allow.
    fn advance(
        &mut self,
        question: Question,
        options: Options,
        meter: &mut Meter,
    ) -> Result<Option<Inclusion>> {
        let (adam, eve) = (question.left, question.right);
        match self {
            Self::Playing => {
                let game = Solved::new(Game::Simulation { eve, adam }, &options)?;
                if game.winner() == Player::Eve {
                    return Ok(Some(Inclusion::Holds));
                }
                if let Some(word) = word_of_a_play(&game.strategy(), question)? {
                    return Ok(Some(Inclusion::Fails(word)));
                }
                *self = Self::Determinising;
                Ok(None)
            }
            Self::Determinising => {
                let options = options.with(Shortcut::Shrink, Switch::Off);
                let right = match crate::determinise(eve, &options) {
                    Err(Error::NotBuchi | Error::NotHistoryDeterministic) => {
                        return Ok(Some(Inclusion::Undecided));
                    }
                    deterministic => deterministic?,
                };
                let product = Product::new(against(&right, question), Itself);
                *self = Self::Searching(Box::new((right, product)));
                Ok(None)
            }
            Self::Searching(search) => match search.1.turn(against(&search.0, question), meter)? {
                Some(Inclusion::Holds) => Err(Error::Internal(
                    "a history-deterministic automaton does not simulate a smaller one",
                )),
                other => Ok(other),
            },
        }
    }
}

impl Rival for Simulation {
    fn turn(&mut self, question: Question, meter: &mut Meter) -> Result<Option<Inclusion>> {
        let (share, limit) = (meter.allowed / EDGE, question.options.limits.game_size);
        // A game reads both automata before its first edge.
        let setup = question.left.transitions().len() + question.right.transitions().len();
        if share < limit.min(setup as u64 / 16) {
            return Ok(None);
        }
        loop {
            let searching = matches!(self, Self::Searching(_));
            let mut options = question.options.clone();
            options.limits.game_size = share.min(limit);
            match self.advance(question, options, meter) {
                Ok(None) if !searching => {}
                Err(Error::Limit(reached))
                    if reached.resource == Resource::GameSize && share < limit && !searching =>
                {
                    return Ok(None);
                }
                outcome => return outcome,
            }
        }
    }
}

fn against<'a>(right: &'a Automaton, question: Question<'a>) -> Question<'a> {
    Question {
        right,
        order: &Order::Unknown,
        ..question
    }
}

/// Plays Adam's strategy against random moves of Eve's until a position repeats. The left
/// automaton accepts each such word, and the right one rejects it unless Eve played badly.
fn word_of_a_play(strategy: &Strategy, question: Question) -> Result<Option<Lasso>> {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let nodes = strategy.nodes();
    let mut tried = Vec::new();
    for _ in 0..PLAYS {
        question.options.limits.check_time()?;
        let (mut letters, mut visits, mut at) = (Vec::new(), vec![None; nodes.len()], 0);
        let word = loop {
            let node = &nodes[at];
            if let Some(start) = visits[at].replace(letters.len()) {
                break Lasso::new(letters[..start].to_vec(), letters[start..].to_vec()).ok();
            }
            if node.moves.is_empty() {
                break node.adam[0].and_then(|q| question.completed(letters, q).ok());
            }
            let step = node.moves[random.random_range(0..node.moves.len())];
            if let Action::Letter(letter) = step.action {
                letters.push(letter);
            }
            at = step.to;
        };
        if let Some(word) = word
            .map(Lasso::shortened)
            .filter(|word| !tried.contains(word))
        {
            if question.is_refuted_by(&word)? {
                return Ok(Some(word));
            }
            tried.push(word);
        }
    }
    Ok(None)
}
