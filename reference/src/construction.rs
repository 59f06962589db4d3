//! The paper's constructions (`Delay`, `A#`, the reduction to a universal automaton), and the
//! Boolean operations.
//!
//! ```
//! use histdet_reference::{Automaton, Budget, construction, language};
//!
//! let often_one = Automaton::new(1, 2, 0, [(0, 0, 1, 0), (0, 1, 2, 0)])?;
//! let budget = Budget::default();
//! let delayed = construction::delay(&often_one, 2, budget)?;
//! assert_eq!(delayed.states(), 1 + 2 + 4);
//! assert!(language::are_equivalent(&delayed, &often_one, budget)?);
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use std::collections::BTreeSet;

use crate::automaton::{ACCEPTING, REJECTING, effect};
pub use crate::boolean::{complement, intersection, union};
use crate::error::{Budget, Result};
use crate::oracle::image;
use crate::{Action, Automaton, Game, Player, Strategy};

/// The reachable part of `Delayᵏ(automaton)`, which runs `k` letters behind.
///
/// The first transitions are taken once. They get priority 0, or 1 if the automaton is Büchi, so
/// that it stays Büchi.
///
/// # Errors
/// If the `k` automata together outgrow `budget`.
pub fn delay(automaton: &Automaton, k: usize, budget: Budget) -> Result<Automaton> {
    let letters = automaton.letters();
    let first = if automaton.is_buchi() { REJECTING } else { 0 };
    let mut meter = budget.meter("the delayed automaton");
    let mut delayed = automaton.clone();
    for _ in 0..k {
        // `None` is the fresh initial state; `Some((p, a))` is in `p`, with `a` yet to read.
        delayed = Automaton::explore(letters, [None], &mut meter, |&state, out| {
            let mut store_a_letter = |priority, to| {
                out.extend((0..letters).map(|letter| ((letter, priority), Some((to, letter)))));
            };
            match state {
                None => store_a_letter(first, delayed.initial()),
                Some((from, stored)) => {
                    for t in delayed.transitions_on(from, stored) {
                        store_a_letter(t.priority, t.to);
                    }
                }
            }
        })?;
    }
    Ok(delayed)
}

/// The reachability automaton `A#` of a Büchi automaton with `n` states and `k` letters.
///
/// Accepting transitions lead to the accepting sink `n`, and the new letter `# = k` leads to the
/// rejecting sink `n + 1`. Both sinks loop on every letter, `#` included.
///
/// # Errors
/// If the automaton is not Büchi.
pub fn sharp(automaton: &Automaton) -> Result<Automaton> {
    sharp_with_loops(automaton, automaton.letters() + 1)
}

/// `A#` as the paper prints it, with no loop on `#` at the sinks. Step-ahead simulation on it is
/// **not** sprint simulation.
///
/// # Errors
/// If the automaton is not Büchi.
pub fn misprinted_sharp(automaton: &Automaton) -> Result<Automaton> {
    sharp_with_loops(automaton, automaton.letters())
}

fn sharp_with_loops(automaton: &Automaton, looping_letters: usize) -> Result<Automaton> {
    automaton.require_buchi("the reachability automaton")?;
    let (states, sharp) = (automaton.states(), automaton.letters());
    let (accept, reject) = (states, states + 1);
    let old = automaton.transitions().iter().map(|t| {
        let to = if t.priority == ACCEPTING {
            accept
        } else {
            t.to
        };
        (t.from, t.letter, REJECTING, to)
    });
    let on_sharp = (0..states).map(|state| (state, sharp, REJECTING, reject));
    let loops = (0..looping_letters).flat_map(|letter| {
        [
            (accept, letter, ACCEPTING, accept),
            (reject, letter, REJECTING, reject),
        ]
    });
    Automaton::new(
        states + 2,
        sharp + 1,
        automaton.initial(),
        old.chain(on_sharp).chain(loops),
    )
}

/// The steps from an automaton that is not history-deterministic to a universal one that is not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UniversalReduction {
    /// Adam's winning strategy in the HD game.
    pub strategy: Strategy,
    /// `S`: the deterministic safety automaton (all priorities 0) of the words that he may spell.
    pub safety: Automaton,
    /// `U`: the input times `S`, with an accepting sink for the letters that leave `S`.
    pub universal: Automaton,
}

/// The reduction to a universal automaton, or `None` if the automaton is history-deterministic.
///
/// A stuck token stays in the input's rejecting sink for as long as the word stays in `S`. Büchi
/// and co-Büchi automata keep their class.
///
/// # Errors
/// If a step outgrows `budget`.
pub fn universal_reduction(
    automaton: &Automaton,
    budget: Budget,
) -> Result<Option<UniversalReduction>> {
    let answer = Game::Hd(automaton).solve(budget)?;
    if answer.winner() == Player::Eve {
        return Ok(None);
    }
    let strategy = answer.strategy();
    let safety = spelled_words(&strategy, automaton.letters(), budget)?;

    let accepting = if automaton.is_cobuchi() && !automaton.is_buchi() {
        0
    } else {
        ACCEPTING
    };
    let start = Some((automaton.initial(), safety.initial()));
    let mut meter = budget.meter("the universal automaton");
    // `None` is the accepting sink.
    let universal = Automaton::explore(automaton.letters(), [start], &mut meter, |&pair, out| {
        for letter in 0..automaton.letters() {
            match pair.and_then(|(q, s)| Some((q, safety.transitions_on(s, letter).first()?.to))) {
                Some((q, next)) => {
                    let steps = automaton.steps(q, letter).map(effect);
                    out.extend(steps.map(|(priority, to)| ((letter, priority), Some((to, next)))));
                }
                None => out.push(((letter, accepting), None)),
            }
        }
    })?;
    Ok(Some(UniversalReduction {
        strategy,
        safety,
        universal,
    }))
}

/// Projects Adam's strategy in the HD game on its letters, and determinises that by subsets.
fn spelled_words(strategy: &Strategy, letters: usize, budget: Budget) -> Result<Automaton> {
    let mut rounds = Vec::new();
    for (from, node) in strategy.nodes.iter().enumerate() {
        if let [(Action::Letter(letter), reply)] = node.edges[..] {
            rounds.extend(
                strategy.nodes[reply]
                    .edges
                    .iter()
                    .map(|&(_, to)| (from, letter, 0, to)),
            );
        }
    }
    let projected = Automaton::new(strategy.nodes.len(), letters, 0, rounds)?;
    let mut meter = budget
        .meter("the safety automaton")
        .wide(projected.states() / 16);
    Automaton::explore(
        letters,
        [BTreeSet::from([0])],
        &mut meter,
        |memories, out| {
            let images =
                (0..letters).map(|letter| ((letter, 0), image(&projected, memories, letter, None)));
            out.extend(images.filter(|(_, next)| !next.is_empty()));
        },
    )
}
