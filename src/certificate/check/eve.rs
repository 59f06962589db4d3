//! Eve's strategy in the 2-token game.
//!
//! - `start`: the first position has all tokens on the initial state.
//! - `cover`: a position has one answer to each letter that a token of Adam's can read, and the
//!   answer has a next position for each pair of his moves, with the three tokens where they went.
//! - `move`: an answer is a transition.
//! - `measure`: for each of Adam's tokens, each round descends in a measure by which Eve accepts or
//!   that token rejects.

use super::measure::Goal;
use super::{Checked, Section, has, moves, require};
use crate::certificate::evidence::{Answer, EvePosition, Step};
use crate::{Automaton, Transition};

pub(super) fn check(automaton: &Automaton, positions: &[EvePosition], section: Section) -> Checked {
    let initial = automaton.initial();
    let starts = |at: &EvePosition| at.eve == initial && at.adam == [Some(initial); 2];
    require!(
        section,
        "start",
        positions.first().is_some_and(starts),
        "position 0 does not have all tokens on the initial state"
    );

    for (id, at) in positions.iter().enumerate() {
        section.tick(id)?;
        require!(
            section,
            "cover",
            at.answers
                .is_sorted_by(|s, t| s.step.letter < t.step.letter),
            "the letters of position {id} repeat, or are out of order"
        );
        for t in at
            .adam
            .iter()
            .flatten()
            .flat_map(|&q| automaton.outgoing(q))
        {
            let found = (at.answers).binary_search_by_key(&t.letter, |answer| answer.step.letter);
            require!(
                section,
                "cover",
                found.is_ok(),
                "position {id} has no answer to letter {}",
                t.letter
            );
        }
        for answer in &at.answers {
            check_answer(automaton, positions, id, answer, section)?;
        }
    }
    Ok(())
}

fn check_answer(
    automaton: &Automaton,
    positions: &[EvePosition],
    id: usize,
    answer: &Answer,
    section: Section,
) -> Checked {
    let at = &positions[id];
    let Step {
        letter,
        priority,
        to: eve,
    } = answer.step;
    require!(
        section,
        "move",
        has(
            automaton,
            Transition {
                from: at.eve,
                letter,
                to: eve,
                priority
            }
        ),
        "position {id} answers letter {letter} with no transition of the automaton"
    );

    let [firsts, seconds] = at.adam.map(|token| moves(automaton, token, letter));
    let rows = &answer.next;
    require!(
        section,
        "cover",
        rows.len() == firsts.len() && rows.iter().all(|row| row.len() == seconds.len()),
        "on letter {letter}, position {id} needs {} by {} next positions",
        firsts.len(),
        seconds.len()
    );
    for (first, row) in firsts.zip(rows) {
        for (second, &to) in seconds.clone().zip(row) {
            require!(section, "range", let Some(next) = positions.get(to as usize),
                "position {id} leads to position {to}, which does not exist");
            require!(
                section,
                "cover",
                next.eve == eve && next.adam == [first.1, second.1],
                "from position {id} to {to} on letter {letter}, a token is not where it went"
            );
            for (token, adams_priority) in [first.0, second.0].into_iter().enumerate() {
                let (before, after) = (&at.measures[token], &next.measures[token]);
                require!(
                    section,
                    "measure",
                    Goal::EveKeepsUp.descends(before, &[priority, adams_priority], after),
                    "from position {id} to {to} on letter {letter}, no descent shows that Eve \
                     keeps up with token {}",
                    token + 1
                );
            }
        }
    }
    Ok(())
}
