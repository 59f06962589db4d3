//! The smallest deterministic Büchi or co-Büchi automaton.
//!
//! The search fixes the target of one transition at a time, where the fewest are left. A target is
//! a state that is there already or the next new one.
//!
//! - A state that the word `u` leads to must have the language `u⁻¹L`. So every residual needs a
//!   state, and a state with the empty one can be left to the sink.
//! - Priorities are not guessed. A Büchi transition must reject if a run from some state, on a word
//!   outside its language, takes it infinitely often. Nothing is lost if all the others accept.
//!   Dually for co-Büchi.
//! - Further transitions change no infinite run and only force more priorities. So once the run on
//!   some word is wrong with only forced priorities in the end, the search turns back.

use std::collections::{BTreeMap, BTreeSet};

use itertools::{Itertools, iproduct};

use super::residuals::{Residual, Residuals, judge};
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
    let judge = judge(automaton, budget)?;
    let exists = match kind {
        Kind::Buchi => property::is_buchi_language(&judge, budget)?,
        Kind::CoBuchi => property::is_cobuchi_language(&judge, budget)?,
    };
    if !exists {
        return Ok(None);
    }
    let language = &Residuals::new(judge, budget)?;
    let meter = &mut budget.steps("the search for a deterministic automaton");
    for states in language.all().len()..=states {
        let mut search = Search {
            language,
            kind,
            states,
            meter,
        };
        if let Some(found) = search.run()? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// A state and a letter.
type Place = (State, Letter);

/// A deterministic automaton in the making. State 0 is initial.
struct Shape {
    /// The language that each state must have.
    residuals: Vec<Residual>,
    /// The targets fixed so far.
    targets: BTreeMap<Place, State>,
    /// Those of them that must have the low priority.
    low: BTreeSet<Place>,
}

struct Search<'a> {
    language: &'a Residuals,
    kind: Kind,
    /// The most states allowed.
    states: usize,
    meter: &'a mut Meter,
}

impl Search<'_> {
    fn run(&mut self) -> Result<Option<Automaton>> {
        let mut stack = vec![Shape {
            residuals: vec![self.language.initial()],
            targets: BTreeMap::new(),
            low: BTreeSet::new(),
        }];
        while let Some(shape) = stack.pop() {
            match self.fewest_options(&shape)? {
                Some(options) => stack.extend(options),
                None => return self.finish(&shape).map(Some),
            }
        }
        Ok(None)
    }

    /// The ways to go on at a place that has the fewest, or `None` if no transition is missing.
    fn fewest_options(&mut self, shape: &Shape) -> Result<Option<Vec<Shape>>> {
        let (states, letters) = (shape.residuals.len(), self.language.judge.letters());
        let mut fewest: Option<Vec<Shape>> = None;
        for (letter, state) in iproduct!(0..letters, 0..states) {
            self.meter.spend(1)?;
            let wanted = self.language.after(shape.residuals[state], letter);
            let Some(wanted) = wanted.filter(|_| !shape.targets.contains_key(&(state, letter)))
            else {
                continue;
            };
            let old = shape.residuals.iter().positions(|&has| has == wanted);
            let mut options = Vec::new();
            for target in [states].into_iter().chain(old) {
                let (mut residuals, mut targets) = (shape.residuals.clone(), shape.targets.clone());
                residuals.extend((target == states).then_some(wanted));
                targets.insert((state, letter), target);
                options.extend(self.viable(residuals, targets)?);
            }
            if options.len() <= 1 {
                return Ok(Some(options));
            }
            if fewest
                .as_ref()
                .is_none_or(|fewest| options.len() < fewest.len())
            {
                fewest = Some(options);
            }
        }
        Ok(fewest)
    }

    /// The shape with these parts, unless it needs too many states or one of its runs is wrong.
    fn viable(
        &mut self,
        residuals: Vec<Residual>,
        targets: BTreeMap<Place, State>,
    ) -> Result<Option<Shape>> {
        let missing = &self.language.all() - &residuals.iter().copied().collect();
        if residuals.len() + missing.len() > self.states {
            return Ok(None);
        }
        let (judge, roots) = (
            &self.language.judge,
            self.language.equivalent_pairs(&residuals),
        );
        let (_, runs) = explore(roots, self.meter, |&(state, judged), out| {
            for t in judge.transitions_from(judged) {
                let place = (state, t.letter);
                out.extend(
                    targets
                        .get(&place)
                        .map(|&to| ((place, t.priority), (to, t.to))),
                );
            }
        })?;
        let judged_for = |player| [Demand::new(player, |&(_, priority): &(Place, _)| priority)];
        let likes_low = Player::favoured_by(self.kind.priorities().0);
        let forced = runs.edges_on_cycles(&judged_for(likes_low));
        let low: BTreeSet<Place> = forced.iter().map(|edge| edge.label.0).collect();
        let only_low = runs.filter(|edge| low.contains(&edge.label.0));
        let wrong = only_low.edges_on_cycles(&judged_for(likes_low.opponent()));
        Ok(wrong.is_empty().then_some(Shape {
            residuals,
            targets,
            low,
        }))
    }

    fn finish(&self, shape: &Shape) -> Result<Automaton> {
        let (low, high) = self.kind.priorities();
        let transitions = shape.targets.iter().map(|(place, &to)| {
            let priority = if shape.low.contains(place) { low } else { high };
            (place.0, place.1, priority, to)
        });
        Automaton::new(
            shape.residuals.len(),
            self.language.judge.letters(),
            0,
            transitions,
        )
    }
}
