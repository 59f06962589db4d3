//! That the input and a twin simulate each other.
//!
//! Each way, a ranking gives a measure to some pairs of Adam's state, on the left, and Eve's.
//!
//! - `start`: the initial pair has a measure.
//! - `answer`: from such a pair, to each transition of Adam's that does not lead to an empty state,
//!   Eve has one on the same letter such that the new pair has a measure, and the round descends in
//!   it: she accepts, or he rejects.
//!
//! Then the two have the same language, and if one is history-deterministic, so is the other.

use super::measure::Goal;
use super::{Checked, Section, ranking, require, table};
use crate::certificate::evidence::{Likeness, Measure, Ranking};
use crate::{Automaton, Limits, Transition};

/// Returns the twin as an automaton.
pub(super) fn check(input: &Automaton, evidence: &Likeness, limits: &Limits) -> Checked<Automaton> {
    let named = |name| Section { name, limits };
    let twin = table::automaton(input, &evidence.twin, named("twin"))?;
    simulation(&twin, input, &evidence.covers_twin, named("twin-in-input"))?;
    simulation(input, &twin, &evidence.within_twin, named("input-in-twin"))?;
    Ok(twin)
}

fn simulation(
    left: &Automaton,
    right: &Automaton,
    ranking: &Ranking<Measure>,
    section: Section,
) -> Checked {
    let left = ranking::opening(left, right, ranking, section)?;
    for (step, (adam, eve, measure)) in ranking.pairs().enumerate() {
        section.tick(step)?;
        for his in left.outgoing(adam) {
            let keeps_up = |hers: &Transition| {
                let priorities = [hers.priority, his.priority];
                (ranking.rank_of(his.to, hers.to))
                    .is_some_and(|next| Goal::EveKeepsUp.descends(measure, &priorities, next))
            };
            require!(
                section,
                "answer",
                right.successors(eve, his.letter).iter().any(keeps_up),
                "from the pair ({adam}, {eve}), no answer descends when the left state goes to {} \
                 on letter {} with priority {}",
                his.to,
                his.letter,
                his.priority
            );
        }
    }
    Ok(())
}
