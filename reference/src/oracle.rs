//! History-determinism by simulation of a deterministic automaton, after Kuperberg and Skrzypczak.
//!
//! These oracles stand beside the definition, [`Game::Hd`]. Neither plays a token game.
//!
//! ```
//! use histdet_reference::{Automaton, Budget, oracle};
//!
//! let eventually_always = [(0, 0, 1, 0), (0, 1, 1, 0), (0, 0, 1, 1), (1, 0, 2, 1)];
//! let automaton = Automaton::new(2, 2, 0, eventually_always)?;
//! assert!(!oracle::subset(&automaton, Budget::default())?.is_hd());
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use std::collections::BTreeSet;

use crate::automaton::{ACCEPTING, REJECTING, SAFE};
use crate::error::{Budget, Result};
use crate::{Answer, Automaton, Game, Lasso, Letter, Player, Priority, State, language};

/// What an oracle found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The deterministic automaton. It is equivalent to the input if that is history-deterministic.
    pub deterministic: Automaton,
    /// A word that the input accepts and the deterministic automaton rejects.
    pub missed: Option<Lasso>,
    /// The simulation game, with Eve on the input and Adam on the deterministic automaton.
    pub simulation: Answer,
}

impl Verdict {
    fn of(automaton: &Automaton, deterministic: Automaton, budget: Budget) -> Result<Self> {
        let missed = language::difference(automaton, &deterministic, budget)?;
        let simulation = Game::Simulation {
            eve: automaton,
            adam: &deterministic,
        }
        .solve(budget)?;
        Ok(Self {
            deterministic,
            missed,
            simulation,
        })
    }

    /// Whether the input is history-deterministic: no word is missed, and Eve wins the simulation,
    /// which gives the other inclusion.
    pub fn is_hd(&self) -> bool {
        self.missed.is_none() && self.simulation.winner() == Player::Eve
    }
}

/// The targets of the transitions from `states` on `letter`; only those with `priority`, if given.
pub(crate) fn image(
    automaton: &Automaton,
    states: &BTreeSet<State>,
    letter: Letter,
    priority: Option<Priority>,
) -> BTreeSet<State> {
    let transitions = states
        .iter()
        .flat_map(|&state| automaton.transitions_on(state, letter));
    transitions
        .filter(|t| priority.is_none_or(|priority| t.priority == priority))
        .map(|t| t.to)
        .collect()
}

/// The subset oracle for Büchi automata.
///
/// On the language-preserving transitions, a set of states accepts and goes to the targets of its
/// accepting transitions if it has any, and else rejects and goes to all its successors.
///
/// Pruning can shrink the language of a state that no resolver visits, so it is repeated until all
/// transitions are language-preserving. Each pass keeps the transitions that a resolver takes.
///
/// # Errors
/// If the automaton is not Büchi, or a step outgrows `budget`.
pub fn subset(automaton: &Automaton, budget: Budget) -> Result<Verdict> {
    automaton.require_buchi("the subset oracle")?;
    let mut pruned = automaton.reachable_part();
    while !language::is_semantically_deterministic(&pruned, budget)? {
        pruned = language::language_preserving(&pruned, budget)?.reachable_part();
    }
    let start = BTreeSet::from([pruned.initial()]);
    let mut meter = budget
        .meter("the subset construction")
        .wide(pruned.states() / 4);
    let deterministic =
        Automaton::explore(pruned.letters(), [start], &mut meter, |states, out| {
            for letter in 0..pruned.letters() {
                let targets = |priority| (priority, image(&pruned, states, letter, Some(priority)));
                let next = [ACCEPTING, REJECTING]
                    .into_iter()
                    .map(targets)
                    .find(|(_, next)| !next.is_empty());
                out.extend(next.map(|(priority, next)| ((letter, priority), next)));
            }
        })?;
    Verdict::of(automaton, deterministic, budget)
}

/// The breakpoint oracle for co-Büchi automata, on Miyano and Hayashi's construction.
///
/// Beside the set of all states it keeps those reached safely since the last breakpoint. When none
/// is left, it rejects and starts again from all states.
///
/// # Errors
/// If the automaton is not co-Büchi, or a step outgrows `budget`.
pub fn breakpoint(automaton: &Automaton, budget: Budget) -> Result<Verdict> {
    automaton.require_cobuchi("the breakpoint oracle")?;
    Verdict::of(automaton, breakpoint_automaton(automaton, budget)?, budget)
}

/// The deterministic automaton of [`breakpoint`], for a co-Büchi automaton.
pub(crate) fn breakpoint_automaton(automaton: &Automaton, budget: Budget) -> Result<Automaton> {
    let start = BTreeSet::from([automaton.initial()]);
    let roots = [(start.clone(), start)];
    let mut meter = budget
        .meter("the breakpoint construction")
        .wide(automaton.states() / 2);
    Automaton::explore(
        automaton.letters(),
        roots,
        &mut meter,
        |(all, safe), out| {
            for letter in 0..automaton.letters() {
                let all = image(automaton, all, letter, None);
                let safe = image(automaton, safe, letter, Some(SAFE));
                if !safe.is_empty() {
                    out.push(((letter, SAFE), (all, safe)));
                } else if !all.is_empty() {
                    out.push(((letter, REJECTING), (all.clone(), all)));
                }
            }
        },
    )
}
