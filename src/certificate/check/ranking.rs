//! That a deterministic Büchi automaton, the right one, accepts all that the left one does.
//!
//! A ranking gives a number to some pairs of a left and a right state.
//!
//! - `start`: the initial pair has a rank.
//! - `closure`: from a ranked pair, the right automaton answers each transition of the left one
//!   that does not lead to an empty state, and the new pair has a rank.
//! - `rank`: unless the answer is accepting, the rank does not rise, and it falls if the left
//!   transition is accepting.
//!
//! So between two accepting transitions on the right, the left run takes finitely many.

use std::borrow::Cow;

use super::{Checked, Section, emptiness, require};
use crate::Automaton;
use crate::certificate::evidence::Ranking;

pub(super) fn check(
    left: &Automaton,
    right: &Automaton,
    ranking: &Ranking,
    section: Section,
) -> Checked {
    let left = opening(left, right, ranking, section)?;
    for (step, (p, d, &rank)) in ranking.pairs().enumerate() {
        section.tick(step)?;
        for on_letter in left.outgoing(p).chunk_by(|s, t| s.letter == t.letter) {
            let letter = on_letter[0].letter;
            require!(section, "closure", let [answer] = right.successors(d, letter),
                    "at the pair ({p}, {d}), only the left state reads letter {letter}");
            for t in on_letter {
                let (q, e) = (t.to, answer.to);
                require!(section, "closure", let Some(&next) = ranking.rank_of(q, e),
                        "letter {letter} leads from ({p}, {d}) to ({q}, {e}), which has no rank");
                let falls = next < rank || (next == rank && !t.is_accepting());
                require!(
                    section,
                    "rank",
                    answer.is_accepting() || falls,
                    "letter {letter} leads from ({p}, {d}) of rank {rank} to ({q}, {e}) of \
                         rank {next}, with priority {} on the left and 1 on the right",
                    t.priority
                );
            }
        }
    }
    Ok(())
}

/// Checks what every kind of ranking starts with, and returns `left` without its empty states.
pub(super) fn opening<'a, R>(
    left: &'a Automaton,
    right: &Automaton,
    ranking: &Ranking<R>,
    section: Section,
) -> Checked<Cow<'a, Automaton>> {
    let left = emptiness::prune(left, &ranking.empty, section)?;
    let (rows, states) = (ranking.rows.len(), right.state_count());
    require!(
        section,
        "range",
        rows == states,
        "there are {rows} rows of ranks for {states} states"
    );
    let (p, d) = (left.initial(), right.initial());
    require!(
        section,
        "start",
        ranking.rank_of(p, d).is_some(),
        "the initial pair ({p}, {d}) has no rank"
    );
    Ok(left)
}
