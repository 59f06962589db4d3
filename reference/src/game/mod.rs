//! The games on automata, as explicit arenas.
//!
//! A round is split into single [`Action`]s, in the order of the game's definition. A token with no
//! transition falls into a rejecting sink, and the play goes on.
//!
//! ```
//! use histdet_reference::{Automaton, Budget, Game, Player};
//!
//! // The paper's automaton with priorities 1 to 3, on which the Joker game misleads.
//! let stay = [(0, 0, 1, 0), (0, 1, 2, 0), (1, 0, 2, 1), (1, 1, 1, 1)];
//! let switch = [(0, 0, 3, 1), (0, 1, 3, 1), (1, 0, 3, 0), (1, 1, 3, 0)];
//! let automaton = Automaton::new(2, 2, 0, stay.into_iter().chain(switch))?;
//! let budget = Budget::default();
//! assert_eq!(Game::Joker(&automaton).winner(budget)?, Player::Eve);
//!
//! let game = Game::Token(&automaton, 2);
//! let answer = game.solve(budget)?;
//! assert_eq!(answer.winner(), Player::Adam);
//! assert_eq!(game.verify(Player::Adam, &answer.strategy(), budget)?, Ok(()));
//! # Ok::<(), histdet_reference::Error>(())
//! ```

mod position;
pub(crate) mod rules;
mod strategy;
mod verify;

pub use position::{Position, Turn};
pub use strategy::{Action, Node, Strategy};
pub use verify::{Fault, Flaw};

use crate::condition::{Branch, Condition};
use crate::error::{Budget, Result};
use crate::graph::{Numbering, explore};
use crate::parity::{Arena, Solution, Vertex};
use crate::{Automaton, Player};
use rules::Rules;

/// A game, with the automata that it is played on.
///
/// Unless stated, Eve wins a play if her run accepts or all of Adam's runs reject.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Game<'a> {
    /// Adam picks a letter and Eve a transition. She wins if her run accepts or the automaton
    /// rejects the word, which Safra's deterministic automaton decides.
    Hd(&'a Automaton),
    /// The `k`-token game, `k ≥ 1`: a letter, Eve's transition, then one for each of Adam's tokens.
    Token(&'a Automaton, usize),
    /// The 1-token game in which Adam may instead take a transition from the state that Eve has
    /// just left. She also wins if he does so infinitely often.
    Joker(&'a Automaton),
    /// The arena as printed in the paper's appendix, which forgets the state that Eve has left: a
    /// Joker puts Adam's token on her new state. It does **not** decide history-determinism.
    MisprintedJoker(&'a Automaton),
    /// The `k`-lookahead game: a letter, Adam's transition on the letter of `k` rounds ago (none in
    /// the first `k` rounds), then Eve's on the new letter.
    Lookahead(&'a Automaton, usize),
    /// Does `eve` simulate `adam`? A letter, Adam's transition, then Eve's.
    Simulation {
        /// The automaton of Eve's token.
        eve: &'a Automaton,
        /// The automaton of Adam's token.
        adam: &'a Automaton,
    },
    /// Does `eve` step-ahead simulate `adam`? A letter, Eve's transition, then Adam's.
    StepAhead {
        /// The automaton of Eve's token.
        eve: &'a Automaton,
        /// The automaton of Adam's token.
        adam: &'a Automaton,
    },
    /// Does `eve` sprint simulate `adam`? The moves are those of step-ahead simulation, on Büchi
    /// automata. The first accepting transition wins, even into a state that accepts nothing, and
    /// Eve wins if there is none.
    Sprint {
        /// The automaton of Eve's token.
        eve: &'a Automaton,
        /// The automaton of Adam's token.
        adam: &'a Automaton,
    },
}

impl Game<'_> {
    /// Builds the reachable part of the arena, and solves it.
    ///
    /// # Errors
    /// If a step outgrows `budget`, or the game is not defined on these arguments.
    pub fn solve(self, budget: Budget) -> Result<Answer> {
        let rules = Rules::new(self, budget)?;
        let mut condition = rules.condition();
        let start = (rules.initial(), Condition::INITIAL);
        let (vertices, graph) = explore(
            [start],
            &mut rules.meter(budget),
            |(position, branch), out| {
                rules.moves(position, |next| {
                    let (priority, branch) = condition.step(*branch, next.colour);
                    out.push((priority, (next.position, branch)));
                });
            },
        )?;
        let owners = vertices
            .iter()
            .map(|(position, _)| position.owner())
            .collect();
        let arena = Arena { owners, graph };
        let solution = arena.solve(budget)?;
        Ok(Answer {
            rules,
            vertices,
            arena,
            solution,
        })
    }

    /// Who wins.
    ///
    /// # Errors
    /// As [`Game::solve`].
    pub fn winner(self, budget: Budget) -> Result<Player> {
        Ok(self.solve(budget)?.winner())
    }

    /// Checks that `strategy` wins the game for `player`, against every move of the opponent.
    /// [`Strategy`] says what is expected. No game is solved.
    ///
    /// # Errors
    /// The outer error is as for [`Game::solve`], and says nothing of the strategy. The inner one
    /// is what is wrong with the strategy.
    pub fn verify(
        self,
        player: Player,
        strategy: &Strategy,
        budget: Budget,
    ) -> Result<Result<(), Flaw>> {
        verify::verify(&Rules::new(self, budget)?, player, strategy, budget)
    }
}

/// A solved game. Vertex 0 of its arena is initial.
#[derive(Clone, Debug)]
pub struct Answer {
    rules: Rules,
    vertices: Numbering<(Position, Branch)>,
    arena: Arena,
    solution: Solution,
}

impl Answer {
    /// Who wins.
    pub fn winner(&self) -> Player {
        self.solution.winners[0]
    }

    /// The parity game: positions, paired with the memory that the winning condition needs.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    /// The winner and the winning move at every vertex of the arena.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The position that `vertex` stands for, if there is such a vertex.
    pub fn position(&self, vertex: Vertex) -> Option<&Position> {
        self.vertices
            .get_index(vertex)
            .map(|(position, _)| position)
    }

    /// The actions at `vertex`, in the order of [`Arena::edges`]. A decided sprint has a loop but no
    /// action.
    pub fn actions(&self, vertex: Vertex) -> Vec<Action> {
        let mut actions = Vec::new();
        if let Some(position) = self.position(vertex) {
            self.rules
                .moves(position, |next| actions.extend(next.action));
        }
        actions
    }

    /// The part of the winner's strategy that a play can reach, labelled with its positions.
    pub fn strategy(&self) -> Strategy {
        self.strategy_labelled(Position::to_string)
    }

    /// [`Answer::strategy`] with other labels, such as the names of states and letters.
    pub fn strategy_labelled(&self, mut label: impl FnMut(&Position) -> String) -> Strategy {
        let mut reached = Numbering::from_iter([0]);
        let mut nodes = Vec::new();
        while let Some(&vertex) = reached.get_index(nodes.len()) {
            // A play stays in the winner's region, so only the winner has choices here.
            let choice = self.solution.choices[vertex];
            let moves = self
                .actions(vertex)
                .into_iter()
                .zip(self.arena.edges(vertex));
            let edges = moves
                .enumerate()
                .filter(|&(index, _)| choice.is_none_or(|choice| choice == index))
                .map(|(_, (action, (_, to)))| (action, reached.insert_full(to).0))
                .collect();
            nodes.push(Node {
                label: label(&self.vertices[vertex].0),
                edges,
            });
        }
        Strategy { nodes }
    }
}
