//! The notions behind the paper's determinisation: good automata, ranks, sprint self-simulation.
//!
//! Every function fails if a step outgrows its budget and, but for [`is_good`], if the automaton is
//! not Büchi. "Every state" includes the unreachable ones: take [`Automaton::reachable_part`] first
//! to leave them out.
//!
//! ```
//! use histdet_reference::sprint::{Rank, Ranks};
//! use histdet_reference::{Automaton, Budget};
//!
//! // From state 1, Eve's first accepting transition comes one round after Adam's from state 2.
//! let automaton = Automaton::new(3, 1, 0, [(0, 0, 1, 1), (0, 0, 1, 2), (1, 0, 1, 2), (2, 0, 2, 2)])?;
//! let ranks = Ranks::of(&automaton, Budget::default())?;
//! assert_eq!(ranks.rank(1, 2), Some(Rank::Finite(1)));
//! assert_eq!(ranks.opt(1), Some(Rank::Finite(0)));
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use std::collections::BTreeMap;

use crate::automaton::ACCEPTING;
use crate::condition::Colour;
use crate::error::{Budget, Meter, Result};
use crate::game::Turn;
use crate::game::rules::Rules;
use crate::graph::{Edge, explore};
use crate::parity::Arena;
use crate::{Automaton, Game, Player, Priority, State, language, pruning};

/// How many accepting transitions Adam can be sure to take before Eve takes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rank {
    /// This many, and no more.
    Finite(usize),
    /// Any number.
    Infinite,
}

/// The ranks of the 1-token game `G1` at the start of a round.
///
/// They follow the paper's words, and look no further than Eve's next accepting transition. So a
/// rank can be finite where she loses the game, unless she wins it from every coreachable pair.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranks(BTreeMap<(State, State), Rank>);

impl Ranks {
    /// The ranks of all coreachable pairs.
    pub fn of(automaton: &Automaton, budget: Budget) -> Result<Self> {
        automaton.require_buchi("the rank")?;
        let rules = Rules::new(Game::Token(automaton, 1), budget)?;
        let (positions, graph) = explore(
            [rules.initial()],
            &mut rules.meter(budget),
            |position, out| {
                rules.moves(position, |next| {
                    let priority = match next.colour {
                        Some(Colour {
                            run: 0,
                            priority: ACCEPTING,
                        }) => 2,
                        Some(Colour {
                            priority: ACCEPTING,
                            ..
                        }) => 1,
                        _ => 0,
                    };
                    out.push((priority, next.position));
                });
            },
        )?;
        let owners = positions.iter().map(|position| position.owner()).collect();
        let ranks = vertex_ranks(&Arena { owners, graph }, budget)?;
        let rounds = positions
            .iter()
            .zip(ranks)
            .filter(|(position, _)| position.turn() == Turn::Letter);
        let pairs = rounds.filter_map(|(position, rank)| {
            Some(((position.eve()?, position.adam().next()??), rank))
        });
        Ok(Self(pairs.collect()))
    }

    /// The rank with the tokens on these states, or `None` if they are not coreachable.
    pub fn rank(&self, eve: State, adam: State) -> Option<Rank> {
        self.0.get(&(eve, adam)).copied()
    }

    /// `opt(state)`: its least rank against a coreachable state, or `None` if it is unreachable.
    pub fn opt(&self, state: State) -> Option<Rank> {
        self.0
            .range((state, 0)..=(state, State::MAX))
            .map(|(_, &rank)| rank)
            .min()
    }

    /// Every coreachable pair `(eve, adam)` with its rank, in order.
    pub fn iter(&self) -> impl Iterator<Item = ((State, State), Rank)> {
        self.0.iter().map(|(&pair, &rank)| (pair, rank))
    }
}

/// For each vertex of a game with priorities 0 to 2, how many 1s Adam can force before a 2.
fn vertex_ranks(arena: &Arena, budget: Budget) -> Result<Vec<Rank>> {
    let mut meter = budget.steps("computing ranks");
    let mut ranks = vec![Rank::Infinite; arena.owners.len()];
    let mut at_least = vec![true; ranks.len()];
    for rank in 0.. {
        let more = forces_a_one(arena, &at_least, &mut meter)?;
        if more == at_least {
            break;
        }
        for vertex in (0..ranks.len()).filter(|&vertex| at_least[vertex] && !more[vertex]) {
            ranks[vertex] = Rank::Finite(rank);
        }
        at_least = more;
    }
    Ok(ranks)
}

/// The vertices from which Adam can force edges of priority 0, then one of priority 1 into `target`.
fn forces_a_one(arena: &Arena, target: &[bool], meter: &mut Meter) -> Result<Vec<bool>> {
    let mut forces = vec![false; target.len()];
    let mut grown = true;
    while std::mem::take(&mut grown) {
        meter.spend(arena.graph.edges.len())?;
        for vertex in (0..forces.len()).rev() {
            let mut edges = arena.graph.edges_from(vertex).iter();
            let suits = |edge: &Edge<Priority>| match edge.label {
                0 => forces[edge.to],
                1 => target[edge.to],
                _ => false,
            };
            let forced = match arena.owners[vertex] {
                Player::Adam => edges.any(suits),
                Player::Eve => edges.all(suits),
            };
            grown |= forced != forces[vertex];
            forces[vertex] = forced;
        }
    }
    Ok(forces)
}

/// Whether the automaton is semantically deterministic and Eve wins the Joker game from every state.
pub fn is_good(automaton: &Automaton, budget: Budget) -> Result<bool> {
    for state in 0..automaton.states() {
        if Game::Joker(&automaton.with_initial(state)?).winner(budget)? == Player::Adam {
            return Ok(false);
        }
    }
    language::is_semantically_deterministic(automaton, budget)
}

/// Whether the state `eve` sprint simulates the state `adam`. Fails if either is out of range.
pub fn sprint_simulates(
    automaton: &Automaton,
    eve: State,
    adam: State,
    budget: Budget,
) -> Result<bool> {
    let (eve, adam) = (
        &automaton.with_initial(eve)?,
        &automaton.with_initial(adam)?,
    );
    Ok(Game::Sprint { eve, adam }.winner(budget)? == Player::Eve)
}

/// Whether `state` has a witness of sprint determinism, by [`pruning::sprint_pruning`].
pub fn is_sprint_deterministic(
    automaton: &Automaton,
    state: State,
    budget: Budget,
) -> Result<bool> {
    Ok(pruning::sprint_pruning(automaton, state, budget)?.is_some())
}

/// Whether the automaton is semantically deterministic and every state sprint simulates a state
/// with the same language. The paper asks this of HD automata; that is not checked here.
pub fn has_sprint_self_simulation(automaton: &Automaton, budget: Budget) -> Result<bool> {
    automaton.require_buchi("sprint self-simulation")?;
    if !language::is_semantically_deterministic(automaton, budget)? {
        return Ok(false);
    }
    let included = language::state_inclusions(automaton, budget)?;
    'states: for p in 0..automaton.states() {
        for q in 0..automaton.states() {
            let equivalent = included.contains(&(p, q)) && included.contains(&(q, p));
            if equivalent && sprint_simulates(automaton, p, q, budget)? {
                continue 'states;
            }
        }
        return Ok(false);
    }
    Ok(true)
}
