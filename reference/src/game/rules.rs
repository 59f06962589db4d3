//! The legal moves of each game, and the priorities that they show.

use smallvec::smallvec;

use super::{Action, Game, Position, Turn};
use crate::automaton::{ACCEPTING, REJECTING, SINK, effect};
use crate::error::{Budget, Meter, Result, require};
use crate::{Automaton, Letter, Player, Priority, language};

/// A priority seen by one run: Eve's is run 0, and Adam's token `i` makes run `i + 1`.
///
/// In every game, Eve wins if her run accepts or all the others reject. A run that sees only
/// finitely many priorities rejects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Colour {
    pub run: usize,
    pub priority: Priority,
}

impl Colour {
    fn eve(priority: Priority) -> Option<Self> {
        Some(Self { run: 0, priority })
    }

    fn adam(token: usize, priority: Priority) -> Option<Self> {
        Some(Self {
            run: token + 1,
            priority,
        })
    }
}

pub(crate) struct Move {
    /// `None` only on the loop that prolongs a decided sprint.
    pub action: Option<Action>,
    pub colour: Option<Colour>,
    pub position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Hd,
    /// Also step-ahead simulation: one token, on another automaton.
    Token,
    Joker,
    MisprintedJoker,
    /// Also simulation: no lookahead, on another automaton.
    Lookahead(usize),
    Sprint,
}

#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub kind: Kind,
    pub eve: Automaton,
    /// In the HD game, the deterministic automaton that judges the word.
    pub adam: Automaton,
    /// How many runs Eve's is compared with.
    pub tokens: usize,
    /// A Joker counts as an even priority of Eve's run that none of her own exceeds, so that
    /// infinitely many make her win and finitely many change nothing.
    pub joker_priority: Priority,
}

impl Rules {
    pub fn new(game: Game, budget: Budget) -> Result<Self> {
        let (kind, eve, adam, tokens) = match game {
            Game::Hd(both) => (Kind::Hd, both, &language::determinise(both, budget)?, 1),
            Game::Token(both, tokens) => (Kind::Token, both, both, tokens),
            Game::Joker(both) => (Kind::Joker, both, both, 1),
            Game::MisprintedJoker(both) => (Kind::MisprintedJoker, both, both, 1),
            Game::Lookahead(both, letters) => (Kind::Lookahead(letters), both, both, 1),
            Game::Simulation { eve, adam } => (Kind::Lookahead(0), eve, adam, 1),
            Game::StepAhead { eve, adam } => (Kind::Token, eve, adam, 1),
            Game::Sprint { eve, adam } => (Kind::Sprint, eve, adam, 1),
        };
        eve.require_same_alphabet(adam)?;
        require(tokens > 0, || "Adam needs at least one token".into())?;
        if kind == Kind::Sprint {
            eve.require_buchi("sprint simulation")?;
            adam.require_buchi("sprint simulation")?;
        }
        let highest = eve
            .transitions()
            .iter()
            .map(|t| t.priority)
            .fold(REJECTING, Priority::max);
        let joker_priority = highest.next_multiple_of(2);
        let rules = Self {
            kind,
            eve: eve.clone(),
            adam: adam.clone(),
            tokens,
            joker_priority,
        };
        // Refuse before building even one position, or its successors, that cannot fit.
        rules
            .meter(budget)
            .spend(rules.width().max(eve.letters()))?;
        Ok(rules)
    }

    /// How many tokens and buffered letters a position holds.
    fn width(&self) -> usize {
        match self.kind {
            Kind::Lookahead(letters) => letters.saturating_add(1),
            _ => self.tokens,
        }
    }

    pub fn meter(&self, budget: Budget) -> Meter {
        budget.meter("the arena").wide(self.width())
    }

    pub fn initial(&self) -> Position {
        let (adam, judge) = match self.kind {
            Kind::Hd => (smallvec![], self.adam.initial()),
            _ => (smallvec![self.adam.initial(); self.tokens], SINK),
        };
        Position {
            turn: Turn::Letter,
            eve: self.eve.initial(),
            adam,
            left: SINK,
            judge,
            buffer: None,
        }
    }

    /// Calls `emit` on each legal move. There is at least one.
    pub fn moves(&self, from: &Position, mut emit: impl FnMut(Move)) {
        match from.turn {
            Turn::Letter => {
                (0..self.eve.letters()).for_each(|letter| emit(self.pick_letter(from, letter)))
            }
            Turn::Eve(letter) => self.move_eve(from, letter, emit),
            Turn::Adam { token, letter } => {
                self.move_adam(from, token, letter, &mut emit);
                self.play_joker(from, letter, emit);
            }
            Turn::Won(winner) => {
                // The only colour of a sprint: every other infinite play is Eve's.
                let colour = Colour::adam(0, ACCEPTING).filter(|_| winner == Player::Adam);
                emit(Move {
                    action: None,
                    colour,
                    position: from.clone(),
                });
            }
        }
    }

    fn pick_letter(&self, from: &Position, letter: Letter) -> Move {
        let mut position = Position {
            turn: Turn::Eve(letter),
            ..from.clone()
        };
        let mut colour = None;
        match self.kind {
            Kind::Hd => {
                let (priority, to) = self.adam.follow(from.judge, letter);
                position.judge = to;
                colour = Colour::adam(0, priority);
            }
            Kind::Lookahead(0) => position.turn = Turn::Adam { token: 0, letter },
            Kind::Lookahead(letters) => {
                let buffer = position.buffer.get_or_insert_default();
                buffer.push(letter);
                if buffer.len() > letters {
                    position.turn = Turn::Adam {
                        token: 0,
                        letter: buffer.remove(0),
                    };
                }
            }
            _ => {}
        }
        Move {
            action: Some(Action::Letter(letter)),
            colour,
            position,
        }
    }

    fn move_eve(&self, from: &Position, letter: Letter, mut emit: impl FnMut(Move)) {
        for transition in self.eve.steps(from.eve, letter) {
            let (priority, eve) = effect(transition);
            let turn = match self.kind {
                Kind::Hd | Kind::Lookahead(_) => Turn::Letter,
                Kind::Sprint if priority == ACCEPTING => Turn::Won(Player::Eve),
                _ => Turn::Adam { token: 0, letter },
            };
            let left = if self.kind == Kind::Joker {
                from.eve
            } else {
                SINK
            };
            emit(Move {
                action: Some(Action::Eve(transition)),
                colour: Colour::eve(priority).filter(|_| self.kind != Kind::Sprint),
                position: Position {
                    turn,
                    eve,
                    left,
                    ..from.clone()
                },
            });
        }
    }

    fn move_adam(&self, from: &Position, token: usize, letter: Letter, mut emit: impl FnMut(Move)) {
        for transition in self.adam.steps(from.adam[token], letter) {
            let (priority, to) = effect(transition);
            let turn = match self.kind {
                Kind::Lookahead(_) => Turn::Eve(from.buffer().last().copied().unwrap_or(letter)),
                Kind::Sprint if priority == ACCEPTING => Turn::Won(Player::Adam),
                _ if token + 1 < self.tokens => Turn::Adam {
                    token: token + 1,
                    letter,
                },
                _ => Turn::Letter,
            };
            let mut position = Position {
                turn,
                left: SINK,
                ..from.clone()
            };
            position.adam[token] = to;
            emit(Move {
                action: Some(Action::Adam { token, transition }),
                colour: Colour::adam(token, priority).filter(|_| self.kind != Kind::Sprint),
                position,
            });
        }
    }

    fn play_joker(&self, from: &Position, letter: Letter, mut emit: impl FnMut(Move)) {
        let joker = |action, to| Move {
            action: Some(action),
            colour: Colour::eve(self.joker_priority),
            position: Position {
                turn: Turn::Letter,
                adam: smallvec![to],
                left: SINK,
                ..from.clone()
            },
        };
        match self.kind {
            Kind::Joker => {
                for &transition in self.eve.transitions_on(from.left, letter) {
                    emit(joker(Action::Joker(transition), transition.to));
                }
            }
            Kind::MisprintedJoker => emit(joker(Action::MisprintedJoker, from.eve)),
            _ => {}
        }
    }
}
