//! Adam's strategy in the Joker game, carried from the pairs of the quotient to the input.

use super::choices::Step;
use super::dense::Dense;
use super::guide::Guide;
use super::{Goal, Outcome, Simplified, play};
use crate::game::{Action, Move, Node, Strategy};
use crate::numbering::Numbering;
use crate::{
    Automaton, Error, Letter, Options, Player, Result, Shortcut, State, Switch, Transition,
};

const ASTRAY: Error = Error::Internal("Adam's strategy left the pairs that he wins");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    eve: Option<State>,
    adam: State,
    letter: Option<Letter>,
    /// The state that Eve has left, once she has moved in this round.
    left: Option<State>,
}

/// Adam's positional strategy in the Joker game on a Büchi or co-Büchi automaton, if he wins it.
pub(crate) fn refutation(input: &Automaton, options: &Options) -> Result<Option<Strategy>> {
    // Where Eve has a move to a universal state she wins, so he never meets the moves that go.
    let simplified = &Simplified::new(input, options)?;
    let guide: Box<dyn Guide> = match play(&simplified.automaton, Goal::Joker, options)?.0 {
        Outcome::AdamSparse(pairs) => Box::new(pairs.adams_strategy(options)?),
        Outcome::AdamDense => {
            let options = options.clone().with(Shortcut::Dense, Switch::On);
            let dense = Dense::new(&simplified.automaton, 0, &options).ok_or(ASTRAY)?;
            Box::new(dense.adams_strategy()?.ok_or(ASTRAY)?)
        }
        _ => return Ok(None),
    };
    let play = Play {
        input,
        simplified,
        guide,
    };
    let mut positions = Numbering::starting_with(Position {
        eve: Some(input.initial()),
        adam: input.initial(),
        letter: None,
        left: None,
    });
    let (mut nodes, mut size) = (Vec::new(), 0);
    while let Some(&position) = positions.keys().get(nodes.len()) {
        let moves = play.moves(position).ok_or(ASTRAY)?.into_iter();
        let moves = moves.map(|(action, next)| Move {
            action,
            to: positions.number(next) as usize,
        });
        let node = Node {
            turn: Player::eve_if(position.letter.is_some() && position.left.is_none()),
            eve: position.eve,
            adam: vec![Some(position.adam)],
            letter: position.letter,
            moves: moves.collect(),
        };
        size += node.moves.len() + 2;
        nodes.push(node);
        options.limits.check_game(nodes.len(), size)?;
    }
    Ok(Some(Strategy::new(Player::Adam, nodes)))
}

struct Play<'a> {
    input: &'a Automaton,
    simplified: &'a Simplified,
    guide: Box<dyn Guide + 'a>,
}

impl Play<'_> {
    fn block(&self, state: State) -> State {
        State(self.simplified.partition.of[state.index()])
    }

    fn moves(&self, at: Position) -> Option<Vec<(Action, Position)>> {
        let alive = at
            .eve
            .filter(|&p| !self.simplified.pruned.outgoing(p).is_empty());
        let adam = self.block(at.adam);
        Some(match (at.letter, at.left, alive) {
            (None, _, None) => Vec::new(),
            (None, _, Some(p)) => {
                let letter = self.guide.letter(self.block(p), adam)?;
                vec![(
                    Action::Letter(letter),
                    Position {
                        letter: Some(letter),
                        ..at
                    },
                )]
            }
            (Some(letter), None, _) => {
                let own = self
                    .input
                    .successors(at.eve?, letter)
                    .iter()
                    .copied()
                    .map(Some);
                let stuck = (own.len() == 0).then_some(None);
                let after = |t: Option<Transition>| Position {
                    eve: t.map(|t| t.to),
                    left: at.eve,
                    ..at
                };
                own.chain(stuck)
                    .map(|t| (Action::Eve(t), after(t)))
                    .collect()
            }
            (Some(letter), Some(left), _) => {
                let (joker, step) = match alive {
                    Some(p) => {
                        let (joker, step) =
                            self.guide
                                .reply(self.block(left), letter, self.block(p), adam)?;
                        (joker, Some(step))
                    }
                    None => (false, None),
                };
                let t = self.transition(if joker { left } else { at.adam }, letter, step)?;
                let own = Action::Adam {
                    token: 0,
                    transition: Some(t),
                };
                let next = Position {
                    adam: t.to,
                    letter: None,
                    left: None,
                    ..at
                };
                vec![(if joker { Action::Joker(t) } else { own }, next)]
            }
        })
    }

    /// A transition of the input that is `step` in the quotient; with no step, any useful one.
    fn transition(&self, from: State, letter: Letter, step: Option<Step>) -> Option<Transition> {
        let fits = |t: &&Transition| {
            step.is_none_or(|step| {
                (self.block(t.to), t.is_accepting()) == (step.to(), step.is_accepting())
            })
        };
        let to = self
            .simplified
            .pruned
            .successors(from, letter)
            .iter()
            .find(fits)?
            .to;
        self.input.best_transition(from, letter, to)
    }
}
