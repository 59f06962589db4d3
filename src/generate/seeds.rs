//! History-deterministic automata that blind generators almost never meet, as starts for edits.
//!
//! In the tables, bars separate the states. `b3` is a transition on the second letter to state
//! 3, and a capital makes it accepting.

use super::choices::Choices;
use super::class::Class;
use super::draft::Draft;
use super::family;
use crate::Transition;

/// No pruning of these is deterministic and equivalent. In the last, a state's
/// sprint-deterministic partner is not coreachable with it.
const NEED_MEMORY: &[&str] = &[
    "a0 a1 b2 b3 | A4 A5 A6 b0 | a3 B5 B6 | A3 A4 b6 | b1 | A5 B4 | a2 B1",
    "a1 a2 B3 C4 | A4 b2 b4 c1 c3 | a4 B3 C4 | a1 B1 C5 | A1 B0 c5 | A6 B5 c2 | A1 B2 c5",
    "a1 b0 B2 C1 C3 | A4 B0 c3 | a5 B5 C3 | A1 B4 c0 | A1 b6 c1 C5 | A6 b1 c5 c6 | a5 B5 C3",
    "a0 a1 b2 b3 | A4 b0 | a5 B6 | A4 b0 | A2 B3 | a7 b6 | a8 B7 | A4 b6 b8 | a9 B6 | A4 b6",
];

/// These take several rounds of rank reduction.
const NEED_ROUNDS: &[&str] = &[
    "a0 a1 B3 C1 | a4 b1 c0 c4 | a1 B4 c3 | a1 B2 c0 | A3 b4 C4",
    "a0 a3 b4 C3 | A2 b1 b2 c2 | a2 B2 C4 | a2 a3 b2 c0 | a1 a2 b2 c2",
];

/// A seed with the priorities of the class, unless the class has a single priority.
pub(super) fn pick(class: Class, most_states: usize, choices: &mut dyn Choices) -> Option<Draft> {
    let top = *class.priorities().end();
    let lower = class.such_that(choices, |priority| priority < top)?;
    let (mut seed, seed_lower) = if lower.is_multiple_of(2) {
        let size = if most_states < 5 { 1 } else { 2 };
        let seed = match choices.one_in(3) {
            true => family::kuperberg_skrzypczak(choices.within(1..=size)),
            false => tracks(choices.within(3..=most_states.clamp(3, 4)), choices),
        };
        (seed, 0)
    } else {
        let seed = match choices.below(9) {
            0 | 1 => family::doubles(2),
            2 | 3 => parse(choices.pick(NEED_ROUNDS)?),
            _ => parse(choices.pick(NEED_MEMORY)?),
        };
        (seed, Transition::REJECTING)
    };
    for edge in seed.rows.iter_mut().flatten() {
        edge.priority += lower - seed_lower;
    }
    Some(seed)
}

/// Kuperberg and Skrzypczak's idea with random letters: each permutes the tracks, and the first
/// also cuts one. After a cut, Eve rejects once and may take any track. She takes the one that has
/// been whole for longest.
fn tracks(tracks: usize, choices: &mut dyn Choices) -> Draft {
    let mut draft = Draft::new(tracks, 2 + usize::from(choices.one_in(4)));
    for letter in 0..draft.letters {
        let mut targets: Vec<_> = (0..tracks).collect();
        for from in 0..tracks {
            let to = targets.swap_remove(choices.below(targets.len()));
            match (from, letter) {
                (0, 0) => (0..tracks).for_each(|any| draft.add(from, letter, 1, any)),
                _ => draft.add(from, letter, 0, to),
            }
        }
    }
    draft
}

fn parse(table: &str) -> Draft {
    let mut draft = Draft::new(table.split('|').count(), 1);
    for (from, row) in table.split('|').enumerate() {
        for edge in row.split_whitespace().map(str::as_bytes) {
            let letter = usize::from(edge[0].to_ascii_lowercase() - b'a');
            let priority = Transition::REJECTING + u32::from(edge[0].is_ascii_uppercase());
            draft.letters = draft.letters.max(letter + 1);
            draft.add(from, letter, priority, usize::from(edge[1] - b'0'));
        }
    }
    draft
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::claims::{Atom, Subject};

    /// So a smaller automaton that needs memory is the work of a search, and no stored answer.
    #[test]
    fn seeds_are_what_they_claim_and_none_below_seven_states_needs_memory() {
        let options = Options::default();
        for table in NEED_MEMORY.iter().chain(NEED_ROUNDS) {
            let seed = parse(table).build();
            let subject = Subject::new(&seed, &options);
            assert_eq!(subject.is(Atom::Hd), Ok(true), "{table}");
            if NEED_MEMORY.contains(table) {
                assert!(
                    seed.state_count() >= 7 && subject.is(Atom::Prunable) == Ok(false),
                    "{table}"
                );
            } else {
                assert!(
                    subject.rounds().unwrap() >= 2 && subject.is(Atom::Prunable) == Ok(true),
                    "{table}"
                );
            }
        }
    }
}
