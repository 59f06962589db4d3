//! Classes of automata and of languages. Every property speaks of the reachable part.
//!
//! ```
//! use histdet_reference::{Automaton, Budget, property};
//!
//! let eventually_always = [(0, 0, 1, 0), (0, 1, 1, 0), (0, 0, 1, 1), (1, 0, 2, 1)];
//! let automaton = Automaton::new(2, 2, 0, eventually_always)?;
//! let budget = Budget::default();
//! assert!(property::is_weak(&automaton));
//! assert!(property::is_cobuchi_language(&automaton, budget)?);
//! assert!(!property::is_buchi_language(&automaton, budget)?);
//! assert!(!property::is_explorable(&automaton, 2, budget)?);
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use std::collections::{BTreeMap, BTreeSet};

use itertools::iproduct;

use crate::error::{Budget, Result};
pub use crate::explorability::is_explorable;
use crate::graph::{Demand, explore};
use crate::{Automaton, Player, Priority, language};

/// Whether every reachable state has a transition on every letter.
pub fn is_complete(automaton: &Automaton) -> bool {
    iproduct!(automaton.reachable_states(), 0..automaton.letters())
        .all(|(state, letter)| !automaton.transitions_on(state, letter).is_empty())
}

/// Whether the priorities inside each strongly connected component are all even or all odd.
///
/// Transitions between components are taken at most once, and may have any priority. This is a
/// property of the transitions: it is not enough that the cycles of a component all accept.
pub fn is_weak(automaton: &Automaton) -> bool {
    let graph = automaton.reachable_part().graph();
    let component = graph.component_of();
    let mut parities = BTreeMap::new();
    let mut inner = graph
        .edges
        .iter()
        .filter(|e| component[e.from] == component[e.to]);
    inner.all(|edge| {
        let parity = Player::favoured_by(edge.label);
        *parities.entry(component[edge.from]).or_insert(parity) == parity
    })
}

/// Whether no word has two accepting runs.
///
/// A run is a sequence of transitions. So two runs differ even if they visit the same states, by
/// transitions that differ in priority alone, just as such transitions are nondeterministic.
///
/// # Errors
/// If the pairs of runs outgrow `budget`.
pub fn is_unambiguous(automaton: &Automaton, budget: Budget) -> Result<bool> {
    let start = (automaton.initial(), automaton.initial(), false);
    let mut meter = budget.meter("the pairs of runs");
    let (pairs, graph) = explore([start], &mut meter, |&(p, q, differ), out| {
        for s in automaton.transitions_from(p) {
            for t in automaton.transitions_on(q, s.letter) {
                out.push(((s.priority, t.priority), (s.to, t.to, differ || s != t)));
            }
        }
    })?;
    let both_accept = [
        Demand::even(|&(left, _): &(Priority, Priority)| left),
        Demand::even(|&(_, right): &(Priority, Priority)| right),
    ];
    let different = graph.filter(|edge| pairs[edge.from].2);
    Ok(different.find_cycle(&both_accept).is_none())
}

/// Whether some deterministic Büchi automaton has this language.
///
/// By Landweber's theorem, that is when no rejecting cycle of a determinisation contains an
/// accepting one.
///
/// # Errors
/// If the determinisation outgrows `budget`.
pub fn is_buchi_language(automaton: &Automaton, budget: Budget) -> Result<bool> {
    Ok(!has_nested_cycles(automaton, Player::Adam, budget)?)
}

/// Whether some deterministic co-Büchi automaton has this language: no accepting cycle of a
/// determinisation contains a rejecting one.
///
/// # Errors
/// If the determinisation outgrows `budget`.
pub fn is_cobuchi_language(automaton: &Automaton, budget: Budget) -> Result<bool> {
    Ok(!has_nested_cycles(automaton, Player::Eve, budget)?)
}

/// Whether a cycle of the determinisation that favours `outer` contains one that does not.
fn has_nested_cycles(automaton: &Automaton, outer: Player, budget: Budget) -> Result<bool> {
    let judge = language::determinise(automaton, budget)?;
    let graph = judge.graph();
    let mut meter = budget.steps("the search for nested cycles");
    for top in judge
        .priorities()
        .into_iter()
        .filter(|&top| Player::favoured_by(top) == outer)
    {
        meter.spend(graph.edges.len())?;
        // The greatest cycles whose highest priority is `top` are tours of components.
        let below = graph.filter(|edge| edge.label <= top);
        let component = below.component_of();
        let inner = below.filter(|edge| component[edge.from] == component[edge.to]);
        let tops = inner.edges.iter().filter(|edge| edge.label == top);
        let toured: BTreeSet<_> = tops.map(|edge| component[edge.from]).collect();
        let tours = inner.filter(|edge| toured.contains(&component[edge.from]));
        let other = Demand::new(outer.opponent(), |&priority| priority);
        if tours.find_cycle(&[other]).is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}
