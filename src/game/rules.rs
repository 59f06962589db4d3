//! The positions and moves of every [`Game`], one action at a time, as the definitions have them.

use std::borrow::Cow;

use itertools::Itertools;

use super::condition::Condition;
use super::{Action, Game, Node};
use crate::automaton::SINK;
use crate::graph::NONE;
use crate::numbering::SliceNumbering;
use crate::{
    Automaton, Error, Letter, Options, Player, Priority, Resource, Result, Shortcut, State,
    Transition,
};

// A position is a row of words: these four, then Adam's tokens.
/// How many actions of the round are done, or who has won the sprint.
const PHASE: usize = 0;
/// The letter of the round, or an earlier one that offers the tokens the same moves.
const LETTER: usize = 1;
/// The leaf of the winning condition's tree.
const MEMORY: usize = 2;
const EVE: usize = 3;
const ADAM: usize = 4;
/// In the Joker game, the state that Eve has just left follows Adam's one token.
const JOKER: usize = 5;

const EVE_SPRINTED: u32 = NONE;
const ADAM_SPRINTED: u32 = NONE - 1;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// The token games and step-ahead simulation.
    EveFirst,
    Simulation,
    Joker,
    Sprint,
    /// Adam's token is deterministic and moves with the letter.
    Hd,
}

pub(crate) struct Rules<'a> {
    kind: Kind,
    eve: &'a Automaton,
    adam: Cow<'a, Automaton>,
    tokens: usize,
    /// Which states of Eve's automaton, then of Adam's, have a language.
    nonempty: [Vec<bool>; 2],
    condition: Condition,
    next: Vec<u32>,
    /// If letters are shared: what those seen at one position offer the tokens.
    offers: Option<SliceNumbering>,
}

impl<'a> Rules<'a> {
    pub fn new(game: Game<'a>, options: &Options) -> Result<Self> {
        let limits = &options.limits;
        let (kind, eve, adam, tokens) = match game {
            Game::Joker(a) => (Kind::Joker, a, Cow::Borrowed(a), 1),
            Game::Token(a, k) => (Kind::EveFirst, a, Cow::Borrowed(a), k),
            Game::Lookahead(a, k) => (Kind::Simulation, a, Cow::Owned(a.delay(k, limits)?), 1),
            Game::Hd(a) => (Kind::Hd, a, Cow::Owned(a.safra(limits)?), 1),
            Game::Simulation { eve, adam } => (Kind::Simulation, eve, Cow::Borrowed(adam), 1),
            Game::StepAhead { eve, adam } => (Kind::EveFirst, eve, Cow::Borrowed(adam), 1),
            Game::Sprint { eve, adam } => (Kind::Sprint, eve, Cow::Borrowed(adam), 1),
        };
        if eve.alphabet() != adam.alphabet() {
            return Err(Error::AlphabetMismatch);
        }
        if kind == Kind::Sprint && !(eve.is_buchi() && adam.is_buchi()) {
            return Err(Error::NotBuchi);
        }
        if tokens == 0 {
            return Err(Error::Invalid("Adam needs at least one token".into()));
        }
        if tokens > 2 {
            limits.check(Resource::GameSize, least_size(&adam, tokens))?;
        }
        Ok(Self {
            kind,
            tokens,
            nonempty: [eve.nonempty_states(), adam.nonempty_states()],
            condition: Condition::new(eve, &adam, tokens),
            next: Vec::new(),
            offers: options
                .allows(Shortcut::Letters)
                .then(SliceNumbering::default),
            eve,
            adam,
        })
    }

    pub fn initial(&mut self) -> Vec<u32> {
        let memory = self.condition.initial_memory();
        let mut position = vec![0, NONE, memory, self.eve.initial().0];
        position.resize(ADAM + self.tokens, self.adam.initial().0);
        position.extend((self.kind == Kind::Joker).then_some(NONE));
        position
    }

    pub fn starts_round(position: &[u32]) -> bool {
        position[LETTER] == NONE
    }

    /// Whose token moves next, Eve's being 0; none at the start of a round.
    fn token_to_move(&self, position: &[u32]) -> Option<usize> {
        let phase = position[PHASE] as usize;
        let token = phase.checked_sub(1).filter(|&token| token <= self.tokens)?;
        Some(if self.kind == Kind::Simulation {
            1 - token
        } else {
            token
        })
    }

    pub fn turn(&self, position: &[u32]) -> Player {
        Player::eve_if(self.token_to_move(position) == Some(0))
    }

    /// The winner, if the play need not go on.
    pub fn settled(&self, position: &[u32]) -> Option<Player> {
        let alive = |side: usize, q: u32| self.nonempty[side].get(q as usize) == Some(&true);
        match (position[PHASE], self.kind) {
            (EVE_SPRINTED, _) => Some(Player::Eve),
            (ADAM_SPRINTED, _) => Some(Player::Adam),
            (1.., _) | (_, Kind::Hd) => None,
            (0, Kind::Sprint) => {
                (self.adam.outgoing(State(position[ADAM])).is_empty()).then_some(Player::Eve)
            }
            (0, _) => {
                let adam = self.adams_tokens(position).iter().any(|&q| alive(1, q));
                match (alive(0, position[EVE]), adam) {
                    (false, true) => Some(Player::Adam),
                    (true, true) => None,
                    (true, false) if self.kind == Kind::Joker => None,
                    (_, false) => Some(Player::Eve),
                }
            }
        }
    }

    fn adams_tokens<'p>(&self, position: &'p [u32]) -> &'p [u32] {
        &position[ADAM..ADAM + self.tokens]
    }

    /// The position as a strategy shows it.
    pub fn node(&self, position: &[u32], letter: Option<Letter>) -> Node {
        let state = |&q: &u32| (State(q) != SINK).then_some(State(q));
        let shown = if self.kind == Kind::Hd {
            &[]
        } else {
            self.adams_tokens(position)
        };
        Node {
            turn: self.turn(position),
            eve: state(&position[EVE]),
            adam: shown.iter().map(state).collect(),
            letter,
            moves: Vec::new(),
        }
    }

    /// Calls `emit` with each move from a position that is not settled, its priority and its end.
    pub fn moves(&mut self, position: &[u32], mut emit: impl FnMut(Action, Priority, &[u32])) {
        let Some(token) = self.token_to_move(position) else {
            return self.letters(position, emit);
        };
        let letter = Letter(position[LETTER]);
        let automaton = if token == 0 { self.eve } else { &self.adam };
        let own = automaton.successors(State(position[EVE + token]), letter);
        let phase = position[PHASE] as usize;
        let last = self.kind == Kind::Hd || phase > self.tokens;
        let next = &mut self.next;
        position.clone_into(next);
        next[PHASE] = if last { 0 } else { position[PHASE] + 1 };
        if last {
            next[LETTER] = NONE;
        }
        if self.kind == Kind::Joker {
            next[JOKER] = if last { NONE } else { position[EVE] };
        }
        let plain = next[PHASE];
        for transition in own.iter().map(Some).chain(own.is_empty().then_some(None)) {
            next[EVE + token] = transition.map_or(SINK, |t| t.to).0;
            let mut priority = 0;
            if self.kind != Kind::Sprint {
                (priority, next[MEMORY]) = self.condition.step(position[MEMORY], token, transition);
            } else if transition.is_some_and(Transition::is_accepting) {
                next[PHASE] = if token == 0 {
                    EVE_SPRINTED
                } else {
                    ADAM_SPRINTED
                };
            } else {
                next[PHASE] = plain;
            }
            let transition = transition.copied();
            let action = match token.checked_sub(1) {
                None => Action::Eve(transition),
                Some(token) => Action::Adam { token, transition },
            };
            emit(action, priority, next);
        }
        if self.kind == Kind::Joker && last {
            next[MEMORY] = position[MEMORY];
            for t in self.eve.successors(State(position[JOKER]), letter) {
                next[ADAM] = t.to.0;
                emit(Action::Joker(*t), self.condition.top_even(), next);
            }
        }
    }

    /// Adam's first move of a round. A letter that leaves him no token is never worth playing.
    fn letters(&mut self, position: &[u32], mut emit: impl FnMut(Action, Priority, &[u32])) {
        let letters = if self.kind == Kind::Hd {
            self.eve.alphabet().letters().collect_vec()
        } else {
            let joker = (self.kind == Kind::Joker).then_some(&position[EVE]);
            let tokens = self.adams_tokens(position).iter().chain(joker).dedup();
            let outgoing = tokens.flat_map(|&q| self.adam.outgoing(State(q)));
            outgoing
                .map(|t| t.letter)
                .dedup()
                .sorted()
                .dedup()
                .collect()
        };
        let next = &mut self.next;
        position.clone_into(next);
        next[PHASE] = 1;
        let mut offers = self.offers.as_mut().filter(|_| letters.len() > 1);
        offers.iter_mut().for_each(|offers| offers.clear());
        let (mut offer, mut firsts) = (Vec::new(), Vec::new());
        for letter in letters {
            next[LETTER] = letter.0;
            if let Some(offers) = &mut offers {
                offer.clear();
                for token in 0..=self.tokens {
                    let automaton = if token == 0 { self.eve } else { &self.adam };
                    let moves = automaton.successors(State(position[EVE + token]), letter);
                    offer.extend(
                        moves
                            .iter()
                            .flat_map(|t| [t.to.0, t.priority])
                            .chain([NONE]),
                    );
                }
                let number = offers.number(&offer) as usize;
                firsts.resize(firsts.len().max(number + 1), letter.0);
                next[LETTER] = firsts[number];
            }
            let mut priority = 0;
            if self.kind == Kind::Hd {
                let transition = self.adam.successors(State(position[ADAM]), letter).first();
                next[ADAM] = transition.map_or(SINK, |t| t.to).0;
                (priority, next[MEMORY]) = self.condition.step(position[MEMORY], 1, transition);
            }
            emit(Action::Letter(letter), priority, next);
        }
    }
}

/// A lower bound on the size of a game with `tokens` tokens, so that a hopeless one is refused at
/// once: they can spread in every way over the states that one word reaches.
fn least_size(automaton: &Automaton, tokens: usize) -> u64 {
    const GREEDY_STEPS: usize = 16;
    let useful = automaton.useful();
    let most_targets = |transitions: &[Transition]| {
        let on_letters = transitions.chunk_by(|s, t| (s.from, s.letter) == (t.from, t.letter));
        let targets = on_letters.map(|group| group.iter().map(|t| t.to).dedup().collect_vec());
        targets.max_by_key(Vec::len).unwrap_or_default()
    };
    let mut together = most_targets(useful.transitions());
    let mut spread = together.len().max(1);
    for _ in 0..GREEDY_STEPS {
        let outgoing = together.iter().flat_map(|&q| useful.outgoing(q));
        let merged = outgoing.map(|t| Transition { from: SINK, ..*t });
        together = most_targets(&merged.sorted().collect_vec());
        spread = spread.max(together.len());
    }
    let placings = (spread as u64).saturating_pow(u32::try_from(tokens).unwrap_or(u32::MAX));
    let one_round = (tokens as u64).saturating_mul(position_size(tokens) as u64);
    placings.max(one_round)
}

/// What a position of `words` words counts towards the limit on a game's size, beside its edges.
pub(super) fn position_size(words: usize) -> usize {
    words.div_ceil(4)
}
