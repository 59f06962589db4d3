//! Adam's strategy in the Joker game, the 2-token game, or one with any tokens and Jokers.
//!
//! - `start`: the first position has all tokens on the initial state.
//! - `cover`: a position has a reply to each move of Eve's on its letter, and the next position has
//!   her token where she moved it.
//! - `move`: each of Adam's tokens takes a transition, from its own state or with a Joker from the
//!   one that Eve has just left; or it falls into the sink, with priority 1.
//! - `jokers`: the bound on Jokers never rises, and falls with each.
//! - `measure`: each round descends in a measure by which Eve rejects, and in one by which one of
//!   Adam's tokens accepts.
//!
//! Against any resolver this spells a word that the resolver's run rejects. It is in the language:
//! follow Eve's token up to the last Joker, and then the token of Adam's that accepts.

use itertools::izip;

use super::measure::Goal;
use super::{Checked, Section, has, moves, require};
use crate::certificate::evidence::{AdamPosition, Token};
use crate::{Automaton, Letter, Priority, Transition};

pub(super) fn check(
    automaton: &Automaton,
    positions: &[AdamPosition],
    section: Section,
) -> Checked {
    let initial = Some(automaton.initial());
    let starts = |at: &AdamPosition| at.eve == initial && at.adam.iter().all(|&q| q == initial);
    require!(
        section,
        "start",
        positions.first().is_some_and(starts),
        "position 0 does not have all tokens on the initial state"
    );

    let mut priorities = Vec::new();
    for (id, at) in positions.iter().enumerate() {
        section.tick(id)?;
        let eves_moves = moves(automaton, at.eve, at.letter);
        require!(
            section,
            "cover",
            at.replies.len() == eves_moves.len(),
            "position {id} has {} replies to {} moves",
            at.replies.len(),
            eves_moves.len()
        );
        for ((eves_priority, eve), reply) in eves_moves.zip(&at.replies) {
            let to = reply.next;
            require!(section, "range", let Some(next) = positions.get(to as usize),
                "position {id} leads to position {to}, which does not exist");
            require!(
                section,
                "cover",
                next.eve == eve,
                "from position {id} to {to}, Eve's token is not where she moved it"
            );

            let tokens = at.adam.len();
            require!(
                section,
                "move",
                reply.priorities.len() == tokens && next.adam.len() == tokens,
                "from position {id} to {to}, the number of Adam's tokens changes"
            );
            for (token, &own, &priority, &end) in
                izip!(1.., &at.adam, &reply.priorities, &next.adam)
            {
                let from = if reply.joker { at.eve } else { own };
                require!(
                    section,
                    "move",
                    may_move(automaton, from, at.letter, priority, end),
                    "from position {id} to {to}, token {token} takes no transition of the automaton"
                );
            }

            let falls = next.jokers < at.jokers || (next.jokers == at.jokers && !reply.joker);
            require!(
                section,
                "jokers",
                falls,
                "from position {id} to {to}, the bound goes from {} to {}",
                at.jokers,
                next.jokers
            );

            priorities.clear();
            priorities.push(eves_priority);
            priorities.extend(&reply.priorities);
            require!(
                section,
                "measure",
                Goal::Rejects.descends(&at.eve_rejects, &priorities, &next.eve_rejects),
                "from position {id} to {to}, no descent shows that Eve rejects"
            );
            require!(
                section,
                "measure",
                Goal::AdamAccepts.descends(&at.adam_accepts, &priorities, &next.adam_accepts),
                "from position {id} to {to}, no descent shows that Adam accepts"
            );
        }
    }
    Ok(())
}

fn may_move(
    automaton: &Automaton,
    from: Token,
    letter: Letter,
    priority: Priority,
    to: Token,
) -> bool {
    match (from, to) {
        (_, None) => priority == Transition::REJECTING,
        (None, Some(_)) => false,
        (Some(from), Some(to)) => has(
            automaton,
            Transition {
                from,
                letter,
                to,
                priority,
            },
        ),
    }
}
