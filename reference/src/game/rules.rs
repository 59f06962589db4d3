//! The legal moves of each game, and the priorities that they show.

use smallvec::smallvec;

use super::{Action, Game, Position, Turn};
use crate::automaton::{ACCEPTING, REJECTING, SINK, effect};
use crate::condition::{Colour, Condition, Runs};
use crate::error::{Budget, Meter, Result, require};
use crate::{Automaton, Letter, Player, Priority, State, language};

/// Eve's run is run 0, and Adam's token `i` makes run `i + 1`.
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

    /// In every game, Eve wins if her run accepts or all the others reject.
    pub fn condition(&self) -> Condition {
        let mut eve = Runs::of(&self.eve, 1);
        if matches!(self.kind, Kind::Joker | Kind::MisprintedJoker) {
            eve.priorities.insert(self.joker_priority);
        }
        Condition::new(eve, Runs::of(&self.adam, self.tokens))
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
        match self.kind {
            Kind::Hd => self.hd_game(from, &mut emit),
            Kind::Token => self.token_game(from, &mut emit),
            Kind::Joker => self.joker_game(from, &mut emit),
            Kind::MisprintedJoker => self.misprinted_joker_game(from, &mut emit),
            Kind::Lookahead(letters) => self.lookahead_game(letters, from, &mut emit),
            Kind::Sprint => self.sprint_game(from, &mut emit),
        }
    }

    /// Adam picks a letter, which the judge reads. Eve moves her token.
    fn hd_game(&self, from: &Position, emit: &mut impl FnMut(Move)) {
        if let Turn::Eve(letter) = from.turn {
            return self.eve_moves(from, letter, Turn::Letter).for_each(emit);
        }
        for (letter, mut next) in self.letters(from) {
            let (priority, judge) = self.adam.follow(from.judge, letter);
            next.position.judge = judge;
            next.colour = Colour::adam(0, priority);
            emit(next);
        }
    }

    /// Adam picks a letter. Eve moves her token. Adam moves each of his.
    fn token_game(&self, from: &Position, emit: &mut impl FnMut(Move)) {
        let turn_of = |token, letter| match token < self.tokens {
            true => Turn::Adam { token, letter },
            false => Turn::Letter,
        };
        match from.turn {
            Turn::Eve(letter) => self
                .eve_moves(from, letter, turn_of(0, letter))
                .for_each(emit),
            Turn::Adam { token, letter } => self
                .adam_moves(from, token, letter, turn_of(token + 1, letter))
                .for_each(emit),
            _ => self.letters(from).for_each(|(_, next)| emit(next)),
        }
    }

    /// The 1-token game, where Adam may instead take a transition of the state that Eve has left.
    fn joker_game(&self, from: &Position, emit: &mut impl FnMut(Move)) {
        self.token_game(from, &mut |mut next: Move| {
            let eve_moves = matches!(from.turn, Turn::Eve(_));
            next.position.left = if eve_moves { from.eve } else { SINK };
            emit(next);
        });
        if let Turn::Adam { letter, .. } = from.turn {
            for &transition in self.eve.transitions_on(from.left, letter) {
                emit(self.joker(from, Action::Joker(transition), transition.to));
            }
        }
    }

    /// The 1-token game, where Adam may instead jump to Eve's new state.
    fn misprinted_joker_game(&self, from: &Position, emit: &mut impl FnMut(Move)) {
        self.token_game(from, emit);
        if let Turn::Adam { .. } = from.turn {
            emit(self.joker(from, Action::MisprintedJoker, from.eve));
        }
    }

    /// Adam picks a letter, and moves on the one of `delay` rounds ago. Eve moves on the new one.
    fn lookahead_game(&self, delay: usize, from: &Position, emit: &mut impl FnMut(Move)) {
        match from.turn {
            Turn::Adam { token, letter } => {
                let newest = from.buffer().last().copied().unwrap_or(letter);
                self.adam_moves(from, token, letter, Turn::Eve(newest))
                    .for_each(emit);
            }
            Turn::Eve(letter) => self.eve_moves(from, letter, Turn::Letter).for_each(emit),
            _ => {
                for (letter, mut next) in self.letters(from) {
                    let mut buffer = [from.buffer(), &[letter]].concat();
                    if buffer.len() > delay {
                        let letter = buffer.remove(0);
                        next.position.turn = Turn::Adam { token: 0, letter };
                    }
                    next.position.buffer = (!buffer.is_empty()).then_some(buffer);
                    emit(next);
                }
            }
        }
    }

    /// The moves of the 1-token game, until the first accepting transition wins.
    fn sprint_game(&self, from: &Position, emit: &mut impl FnMut(Move)) {
        if let Turn::Won(winner) = from.turn {
            // The only colour of a sprint: every other infinite play is Eve's.
            return emit(Move {
                action: None,
                colour: Colour::adam(0, ACCEPTING).filter(|_| winner == Player::Adam),
                position: from.clone(),
            });
        }
        self.token_game(from, &mut |mut next: Move| {
            if next
                .colour
                .take()
                .is_some_and(|colour| colour.priority == ACCEPTING)
            {
                next.position.turn = Turn::Won(from.owner());
            }
            emit(next);
        });
    }

    /// Each letter, with the move that picks it and gives Eve the turn.
    fn letters(&self, from: &Position) -> impl Iterator<Item = (Letter, Move)> {
        (0..self.eve.letters()).map(|letter| {
            let position = Position {
                turn: Turn::Eve(letter),
                ..from.clone()
            };
            (
                letter,
                Move {
                    action: Some(Action::Letter(letter)),
                    colour: None,
                    position,
                },
            )
        })
    }

    /// The moves of Eve's token on `letter`, after which it is `turn`.
    fn eve_moves(&self, from: &Position, letter: Letter, turn: Turn) -> impl Iterator<Item = Move> {
        self.eve.steps(from.eve, letter).map(move |transition| {
            let (priority, eve) = effect(transition);
            Move {
                action: Some(Action::Eve(transition)),
                colour: Colour::eve(priority),
                position: Position {
                    turn,
                    eve,
                    ..from.clone()
                },
            }
        })
    }

    /// The moves of Adam's `token` on `letter`, after which it is `turn`.
    fn adam_moves(
        &self,
        from: &Position,
        token: usize,
        letter: Letter,
        turn: Turn,
    ) -> impl Iterator<Item = Move> {
        self.adam
            .steps(from.adam[token], letter)
            .map(move |transition| {
                let (priority, to) = effect(transition);
                let mut position = Position {
                    turn,
                    ..from.clone()
                };
                position.adam[token] = to;
                Move {
                    action: Some(Action::Adam { token, transition }),
                    colour: Colour::adam(token, priority),
                    position,
                }
            })
    }

    /// A Joker that puts Adam's token on `to`, and ends the round.
    fn joker(&self, from: &Position, action: Action, to: State) -> Move {
        Move {
            action: Some(action),
            colour: Colour::eve(self.joker_priority),
            position: Position {
                turn: Turn::Letter,
                adam: smallvec![to],
                left: SINK,
                ..from.clone()
            },
        }
    }
}
