//! Spells out what a plan abbreviates, for the page to play and the reference to verify.

use itertools::Itertools;

use super::rounds::{Plan, Position, Round, length, on_letter, suffix};
use super::setting::{Kind, Setting, options_of, token_move};
use crate::game::{Action, Move, Node, Strategy};
use crate::numbering::Numbering;
use crate::{Alphabet, Automaton, Builder, Lasso, Letter, Player, State, Transition};

/// All runs from `start` on `word`, as the edges of a graph that starts at 0.
pub(crate) fn runs(a: &Automaton, start: State, word: &Lasso) -> Vec<(State, Transition, State)> {
    let letters = [word.prefix(), word.cycle()].concat();
    let (mut states, mut done) = (Numbering::starting_with((start, 0)), 0);
    let mut steps = Vec::new();
    while let Some(&(q, place)) = states.keys().get(done) {
        for &t in a.successors(q, letters[place]) {
            let to = states.number((t.to, after(word, place)));
            steps.push((State(done as u32), t, State(to)));
        }
        done += 1;
    }
    steps
}

/// The transitions of an accepting run from `start` on `word`, and where they start to repeat.
pub(crate) fn run(a: &Automaton, start: State, word: &Lasso) -> Option<(Vec<Transition>, usize)> {
    // In the automaton of the runs each transition is a letter of its own, so a word is a run.
    let steps = runs(a, start, word);
    let mut runs = Builder::new(Alphabet::numbered(steps.len()), steps.len() + 1);
    for (&(from, t, to), number) in steps.iter().zip(0..) {
        runs.add(from, Letter(number), t.priority, to);
    }
    let run = runs.finish(State(0)).accepted_word()?;
    let taken = run.prefix().iter().chain(run.cycle());
    Some((
        taken.map(|step| steps[step.index()].1).collect(),
        run.prefix().len(),
    ))
}

/// The place in `word` that follows `place`.
fn after(word: &Lasso, place: usize) -> usize {
    match place + 1 < length(word) {
        true => place + 1,
        false => word.prefix().len(),
    }
}

/// How Adam goes on from a position with a word.
struct Script {
    /// The word, unrolled until his run repeats with it.
    word: Lasso,
    /// The token that accepts it, and its run. There is none in the HD game.
    run: Option<(usize, Vec<Transition>)>,
}

impl Script {
    fn new(setting: &Setting, position: &Position) -> Option<Self> {
        let word = position.word.clone()?;
        let mut tokens = position.adam.iter().enumerate();
        let found = tokens.find_map(|(token, &q)| Some((token, run(setting.adam(), q?, &word)?)));
        let Some((token, (steps, start))) = found else {
            return Some(Self { word, run: None });
        };
        let letters = |steps: &[Transition]| steps.iter().map(|t| t.letter).collect();
        Some(Self {
            word: Lasso::new(letters(&steps[..start]), letters(&steps[start..])).ok()?,
            run: Some((token, steps)),
        })
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Planned(usize),
    /// At a place in the script of a position, with the tokens there.
    Scripted(usize, usize, Option<State>, Vec<Option<State>>),
}

impl Plan {
    /// This plan with Adam's words played out. Each position on the way has the rest of its word.
    pub fn played_out(&self, setting: &Setting) -> Self {
        let scripts = self
            .positions
            .iter()
            .map(|p| Script::new(setting, p))
            .collect_vec();
        let key = |&at: &usize| match (&scripts[at], &self.positions[at]) {
            (Some(_), position) => Key::Scripted(at, 0, position.eve, position.adam.clone()),
            (None, _) => Key::Planned(at),
        };
        Self::grow(self.winner, key(&0), |here, _| match here {
            Key::Planned(at) => self.positions[*at].leading(key),
            Key::Scripted(at, place, eve, adam) => {
                let mut position = Position::at(*eve, adam.clone());
                if let Some(script) = &scripts[*at] {
                    follow(&mut position, setting, script, *at, *place);
                }
                position
            }
        })
    }

    /// This plan as a strategy, with only the abbreviations that a strategy may have.
    pub fn to_strategy(&self, setting: &Setting) -> Strategy {
        let mut plan = self.played_out(setting);
        if (setting.kind, self.winner) == (Kind::Hd, Player::Eve) {
            plan = plan.answering_everything(&setting.eve);
        }
        let blank = |position: &Position| Node {
            turn: Player::Adam,
            eve: position.eve,
            adam: position.adam.clone(),
            letter: None,
            moves: Vec::new(),
        };
        let mut nodes = plan.positions.iter().map(blank).collect_vec();
        for (from, position) in plan.positions.iter().enumerate() {
            for round in &position.rounds {
                add_round(&mut nodes, from, round);
            }
        }
        Strategy::new(self.winner, nodes)
    }

    /// Eve's plan in the HD game, with some move on each letter that no accepted word goes on with.
    fn answering_everything(&self, a: &Automaton) -> Self {
        Self::grow(
            self.winner,
            (Some(0), Some(a.initial())),
            |&(at, eve), _| {
                let planned = at.map_or(&[][..], |at: usize| &self.positions[at].rounds);
                let round = |letter| match planned.iter().find(|round| round.letter == letter) {
                    Some(round) => {
                        let to = (Some(round.to), round.eves_target());
                        Round::new(letter, round.moves.iter().copied(), to)
                    }
                    None => {
                        let t = options_of(a, eve, letter)[0];
                        Round::new(letter, [Action::Eve(t)], (None, t.map(|t| t.to)))
                    }
                };
                Position {
                    rounds: a.alphabet().letters().map(round).collect(),
                    ..Position::at(eve, Vec::new())
                }
            },
        )
    }
}

/// Gives `position` the rounds at `place` in the script of the position `at`.
fn follow(
    position: &mut Position<Key>,
    setting: &Setting,
    script: &Script,
    at: usize,
    place: usize,
) {
    let rest = suffix(&script.word, place);
    let letter = *rest.prefix().first().unwrap_or(&rest.cycle()[0]);
    let his = position
        .adam
        .iter()
        .enumerate()
        .map(|(token, &q)| match &script.run {
            Some((runner, run)) if *runner == token => Some(run[place]),
            _ => options_of(setting.adam(), q, letter)[0],
        });
    let his = his.collect_vec();
    let targets = his.iter().map(|t| t.map(|t| t.to)).collect_vec();
    for hers in options_of(&setting.eve, position.eve, letter) {
        let action = |(token, &transition)| Action::Adam { token, transition };
        let mut moves = his.iter().enumerate().map(action).collect_vec();
        let turn = usize::from(setting.kind == Kind::Simulation);
        moves.insert(turn, Action::Eve(hers));
        let to = Key::Scripted(
            at,
            after(&script.word, place),
            hers.map(|t| t.to),
            targets.clone(),
        );
        position.rounds.push(Round::new(letter, moves, to));
    }
    position.word = Some(rest.shortened());
}

/// Adds the actions of `round`, sharing the nodes of the round before while it starts alike.
fn add_round(nodes: &mut Vec<Node>, mut at: usize, round: &Round) {
    let moves = round.moves.iter().map(|&m| on_letter(m, round.letter));
    let actions = std::iter::once(Action::Letter(round.letter)).chain(moves);
    for (done, action) in actions.enumerate() {
        nodes[at].turn = Player::eve_if(matches!(action, Action::Eve(_)));
        if let Some(shared) = nodes[at].moves.last().filter(|last| last.action == action) {
            at = shared.to;
            continue;
        }
        let mut to = round.to;
        if done < round.moves.len() {
            let mut next = Node {
                letter: Some(round.letter),
                moves: Vec::new(),
                adam: nodes[at].adam.clone(),
                ..nodes[at]
            };
            match token_move(action) {
                Some((0, t)) => next.eve = t.map(|t| t.to),
                Some((token, t)) => next.adam[token - 1] = t.map(|t| t.to),
                None => {}
            }
            to = nodes.len();
            nodes.push(next);
        }
        nodes[at].moves.push(Move { action, to });
        at = to;
    }
}
