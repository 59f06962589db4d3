//! The smallest deterministic Büchi or co-Büchi automaton.
//!
//! The search fixes the target of one transition at a time, in the order of states and letters. A
//! target is a state that is there already or the next new one, so each shape comes up once.
//!
//! - A state that the word `u` leads to must have the language `u⁻¹L`. So every residual needs a
//!   state, and a state with the empty one can be left to the sink.
//! - Priorities are not guessed. A Büchi transition must reject if the run on some word outside `L`
//!   takes it infinitely often, and nothing is lost if all the others accept. Dually for co-Büchi.
//! - Further transitions change no infinite run and only force more priorities. So once the run on
//!   some word is wrong with only forced priorities in the end, the search turns back.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};

use super::residuals::{Residual, Residuals};
use crate::automaton::{ACCEPTING, REJECTING, SAFE};
use crate::error::{Budget, Meter, Result};
use crate::graph::{Demand, explore};
use crate::{Automaton, Letter, Player, Priority, State, property};

/// An acceptance condition on transitions, with two priorities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// Priorities 1 and 2.
    Buchi,
    /// Priorities 0 and 1.
    CoBuchi,
}

impl Kind {
    /// The low priority and the high one.
    fn priorities(self) -> (Priority, Priority) {
        match self {
            Self::Buchi => (REJECTING, ACCEPTING),
            Self::CoBuchi => (SAFE, REJECTING),
        }
    }
}

/// The fewest states of an equivalent deterministic automaton of this `kind`, if there is one.
///
/// # Errors
/// If the search outgrows `budget`.
pub fn least_deterministic(
    automaton: &Automaton,
    kind: Kind,
    budget: Budget,
) -> Result<Option<usize>> {
    Ok(smallest_deterministic(automaton, kind, budget)?.map(|smallest| smallest.states()))
}

/// An equivalent deterministic automaton of this `kind` with the fewest states, if there is one.
///
/// # Errors
/// If the search outgrows `budget`.
pub fn smallest_deterministic(
    automaton: &Automaton,
    kind: Kind,
    budget: Budget,
) -> Result<Option<Automaton>> {
    deterministic_within(automaton, kind, usize::MAX, budget)
}

/// [`smallest_deterministic`], if that has at most so many `states`. No larger one is looked for.
///
/// # Errors
/// If the search outgrows `budget`.
pub fn deterministic_within(
    automaton: &Automaton,
    kind: Kind,
    states: usize,
    budget: Budget,
) -> Result<Option<Automaton>> {
    let exists = match kind {
        Kind::Buchi => property::is_buchi_language(automaton, budget)?,
        Kind::CoBuchi => property::is_cobuchi_language(automaton, budget)?,
    };
    if !exists {
        return Ok(None);
    }
    let residuals = Residuals::new(automaton, budget)?;
    let mut meter = budget.steps("the search for a deterministic automaton");
    for size in residuals.all().len()..=states {
        if let Some(found) = search(&residuals, kind, size, &mut meter)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// A deterministic automaton in the making, without priorities. State 0 is initial.
#[derive(Clone)]
struct Shape {
    /// The language that each state must have.
    residuals: Vec<Residual>,
    /// The targets fixed so far, by state and then by letter. `None` is the sink.
    targets: Vec<Option<State>>,
}

/// An automaton for the language with at most so many `states`.
fn search(
    language: &Residuals,
    kind: Kind,
    states: usize,
    meter: &mut Meter,
) -> Result<Option<Automaton>> {
    let (letters, all) = (language.judge.letters(), language.all());
    let mut stack = vec![Shape {
        residuals: vec![language.initial()],
        targets: Vec::new(),
    }];
    while let Some(shape) = stack.pop() {
        let missing = all.iter().filter(|r| !shape.residuals.contains(r)).count();
        if shape.residuals.len() + missing > states {
            continue;
        }
        let Some(low) = shape.forced_low(&language.judge, kind, meter)? else {
            continue;
        };
        let (state, letter) = (shape.targets.len() / letters, shape.targets.len() % letters);
        let Some(&residual) = shape.residuals.get(state) else {
            return shape.finish(letters, kind, &low).map(Some);
        };
        let mut branch = |target, new: Option<Residual>| {
            let mut next = shape.clone();
            next.targets.push(target);
            next.residuals.extend(new);
            stack.push(next);
            // A waiting shape is charged by its bytes, so that the budget bounds the stack too.
            meter.spend(size_of_val(&shape.targets[..]))
        };
        match language.after(residual, letter) {
            None => branch(None, None)?,
            Some(wanted) => {
                branch(Some(shape.residuals.len()), Some(wanted))?;
                for old in shape.residuals.iter().positions(|&has| has == wanted) {
                    branch(Some(old), None)?;
                }
            }
        }
    }
    Ok(None)
}

/// A state and a letter.
type Place = (State, Letter);

impl Shape {
    /// The transitions that must have the low priority, unless they make a run wrong.
    fn forced_low(
        &self,
        judge: &Automaton,
        kind: Kind,
        meter: &mut Meter,
    ) -> Result<Option<BTreeSet<Place>>> {
        let (_, runs) = explore([(0, judge.initial())], meter, |&(state, judged), out| {
            for t in judge.transitions_from(judged) {
                if let Some(&Some(to)) = self.targets.get(state * judge.letters() + t.letter) {
                    out.push((((state, t.letter), t.priority), (to, t.to)));
                }
            }
        })?;
        let judged_for = |player| [Demand::new(player, |&(_, priority): &(Place, _)| priority)];
        let low = Player::favoured_by(kind.priorities().0);
        let on_cycles = runs.edges_on_cycles(&judged_for(low));
        let forced: BTreeSet<Place> = on_cycles.iter().map(|edge| edge.label.0).collect();
        let only_low = runs.filter(|edge| forced.contains(&edge.label.0));
        let wrong = only_low.find_cycle(&judged_for(low.opponent()));
        Ok(wrong.is_none().then_some(forced))
    }

    fn finish(
        &self,
        letters: usize,
        kind: Kind,
        forced_low: &BTreeSet<Place>,
    ) -> Result<Automaton> {
        let (low, high) = kind.priorities();
        let places = iproduct!(0..self.residuals.len(), 0..letters);
        let transitions = places.zip(&self.targets).filter_map(|(place, &target)| {
            let priority = if forced_low.contains(&place) {
                low
            } else {
                high
            };
            Some((place.0, place.1, priority, target?))
        });
        Automaton::new(self.residuals.len(), letters, 0, transitions)
    }
}
