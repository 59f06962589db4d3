//! Eve's strategy in the Joker game of a co-Büchi automaton, which decides history-determinism.
//!
//! A ranking gives a number to some pairs of Adam's state and Eve's. A transition of hers is *good*
//! if it makes a ranked pair with each transition from the same state on the same letter, which is
//! where a Joker leads.
//!
//! - `cobuchi`: every priority is 0 or 1.
//! - `start`: the initial pair has a rank.
//! - `answer`: from a ranked pair, on each letter that Adam can read, Eve has a good transition
//!   that makes a ranked pair with each of his. Where his is safe the rank does not rise, and it
//!   falls unless hers is safe too.
//!
//! So once he has played his last Joker and stays safe, she takes finitely many rejecting steps.

use super::{Checked, Section, ranking, require};
use crate::certificate::evidence::Ranking;
use crate::{Automaton, Transition};

pub(super) fn check(automaton: &Automaton, ranking: &Ranking, section: Section) -> Checked {
    for t in automaton.transitions() {
        require!(
            section,
            "cobuchi",
            t.priority <= 1,
            "state {} has priority {} on letter {}",
            t.from,
            t.priority,
            t.letter
        );
    }
    let pruned = ranking::opening(automaton, automaton, ranking, section)?;

    let mut good = Vec::new();
    for (step, hers) in pruned.transitions().iter().enumerate() {
        section.tick(step)?;
        let mut jokers = pruned.successors(hers.from, hers.letter).iter();
        if jokers.all(|joker| ranking.rank_of(joker.to, hers.to).is_some()) {
            good.push(*hers);
        }
    }
    let good = pruned.with_transitions(good);

    for (step, (adam, eve, &rank)) in ranking.pairs().enumerate() {
        section.tick(step)?;
        for on_letter in pruned.outgoing(adam).chunk_by(|s, t| s.letter == t.letter) {
            let keeps_up = |hers: &Transition, his: &Transition| {
                ranking.rank_of(his.to, hers.to).is_some_and(|&next| {
                    !his.is_accepting() || next < rank || (next == rank && hers.is_accepting())
                })
            };
            let letter = on_letter[0].letter;
            let mut answers = good.successors(eve, letter).iter();
            require!(
                section,
                "answer",
                answers.any(|hers| on_letter.iter().all(|his| keeps_up(hers, his))),
                "with Adam in {adam} and Eve in {eve}, no good transition of hers keeps up on \
                 letter {letter}"
            );
        }
    }
    Ok(())
}
