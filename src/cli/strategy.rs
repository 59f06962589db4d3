//! A strategy as lines of text and as JSON, for `histdet game --strategy`.

use std::fmt::{self, Display};

use histdet::game::{self, Action, Strategy};
use histdet::{Alphabet, Player, Priority, State};
use itertools::Itertools;
use serde::Serialize;

use super::{output, terminal};

/// The nodes of a strategy. Plays start at the first.
#[derive(Serialize)]
pub struct Listing(Vec<Node>);

/// A token is on the state of that number, or in the rejecting sink.
type Token = Option<u32>;

#[derive(Serialize)]
struct Node {
    #[serde(serialize_with = "output::displayed")]
    turn: Player,
    eve: Token,
    adam: Vec<Token>,
    letter: Option<String>,
    moves: Vec<Move>,
}

/// The node that a move leads to shows its letter, or where its token went.
#[derive(Serialize)]
struct Move {
    action: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    priority: Option<Priority>,
    node: usize,
    #[serde(skip)]
    sentence: String,
}

impl Listing {
    pub fn new(strategy: &Strategy, alphabet: &Alphabet) -> Self {
        let token = |state: &Option<State>| state.map(|state| state.0);
        let nodes = strategy.nodes().iter().map(|node| Node {
            turn: node.turn,
            eve: token(&node.eve),
            adam: node.adam.iter().map(token).collect(),
            letter: node.letter.map(|letter| alphabet.describe(letter)),
            moves: node
                .moves
                .iter()
                .map(|step| Move::new(step, node.adam.len(), alphabet))
                .collect(),
        });
        Self(nodes.collect())
    }
}

impl Move {
    fn new(step: &game::Move, tokens: usize, alphabet: &Alphabet) -> Self {
        let (action, verb, transition) = match step.action {
            Action::Letter(letter) => {
                return Self {
                    action: "letter",
                    priority: None,
                    node: step.to,
                    sentence: format!("Adam picks {}", alphabet.describe(letter)),
                };
            }
            Action::Eve(transition) => ("eve", "Eve moves".into(), transition),
            Action::Adam { transition, .. } if tokens == 1 => {
                ("adam", "Adam moves".into(), transition)
            }
            Action::Adam { token, transition } => (
                "adam",
                format!("Adam moves token {}", token + 1),
                transition,
            ),
            Action::Joker(transition) => ("joker", "Adam plays Joker".into(), Some(transition)),
            other => ("other", format!("{other:?}"), None),
        };
        Self {
            action,
            priority: transition.map(|t| t.priority),
            node: step.to,
            sentence: match transition {
                Some(t) => format!("{verb} to {} with priority {}", t.to, t.priority),
                None => format!("{verb} to the sink"),
            },
        }
    }
}

impl Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |token: &Token| token.map_or("the sink".into(), |state| state.to_string());
        for (number, node) in self.0.iter().enumerate() {
            write!(f, "  node {number}: Eve at {}", shown(&node.eve))?;
            if !node.adam.is_empty() {
                write!(
                    f,
                    ", Adam at {}",
                    node.adam.iter().map(shown).format(" and ")
                )?;
            }
            if let Some(letter) = &node.letter {
                write!(f, ", reading {}", terminal::printable(letter))?;
            }
            writeln!(
                f,
                "{}",
                if node.moves.is_empty() {
                    "; the play is settled"
                } else {
                    ""
                }
            )?;
            for step in &node.moves {
                writeln!(
                    f,
                    "    {} -> node {}",
                    terminal::printable(&step.sentence),
                    step.node
                )?;
            }
        }
        Ok(())
    }
}
