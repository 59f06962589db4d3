//! Complement, intersection and union.

use std::collections::BTreeMap;

use itertools::iproduct;

use crate::automaton::{SINK, effect};
use crate::condition::{Colour, Condition, Runs};
use crate::error::{Budget, Result};
use crate::{Automaton, Player, Priority, language};

/// A complete deterministic automaton for the words that `automaton` rejects.
///
/// It is the determinisation with its sink made a state and every parity changed. So the
/// complement of a deterministic Büchi automaton is co-Büchi, and the other way round.
///
/// # Errors
/// If the determinisation outgrows `budget`.
pub fn complement(automaton: &Automaton, budget: Budget) -> Result<Automaton> {
    let judge = language::determinise(&automaton.reachable_part(), budget)?;
    let (letters, mut meter) = (judge.letters(), budget.meter("the complement"));
    let dual = Automaton::explore(letters, [judge.initial()], &mut meter, |&state, out| {
        for letter in 0..letters {
            let (priority, to) = judge.follow(state, letter);
            out.push(((letter, priority + 1), to));
        }
    })?;
    compact(&dual, usize::from(judge.is_cobuchi()))
}

/// The synchronous product that accepts where both runs do.
///
/// Its runs are the pairs of runs, one to one: a deterministic memory, the Zielonka tree, turns two
/// priorities into one. Two Büchi automata give a Büchi one, and two co-Büchi automata a co-Büchi
/// one.
///
/// # Errors
/// If the alphabets differ, or the product outgrows `budget`.
pub fn intersection(left: &Automaton, right: &Automaton, budget: Budget) -> Result<Automaton> {
    product(left, right, Needs::Both, budget)
}

/// The synchronous product that accepts where either run does.
///
/// It is built like [`intersection`], but one of the two runs may go on in its sink.
///
/// # Errors
/// If the alphabets differ, or the product outgrows `budget`.
pub fn union(left: &Automaton, right: &Automaton, budget: Budget) -> Result<Automaton> {
    product(left, right, Needs::Either, budget)
}

/// Which of two runs must accept.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Needs {
    Both,
    Either,
}

fn product(left: &Automaton, right: &Automaton, needs: Needs, budget: Budget) -> Result<Automaton> {
    left.require_same_alphabet(right)?;
    let (left, right) = (left.reachable_part(), right.reachable_part());

    // The condition reads "run 0 accepts or run 1 rejects", and adding 1 to priorities negates.
    // "Both accept" is the negation of "the left one rejects or the right one rejects".
    let (negate_left, negate_right, negate_result) = match needs {
        Needs::Both => (1, 0, 1),
        Needs::Either => (0, 1, 0),
    };
    let run = |automaton: &Automaton, negate| {
        let seen = Runs::of(automaton, 1).priorities.into_iter();
        Runs {
            count: 1,
            priorities: seen.map(|priority| priority + negate).collect(),
        }
    };
    let mut condition = Condition::new(run(&left, negate_left), run(&right, negate_right));

    let start = (left.initial(), right.initial(), Condition::INITIAL);
    let mut meter = budget.meter("the synchronous product");
    let product = Automaton::explore(
        left.letters(),
        [start],
        &mut meter,
        |&(p, q, branch), out| {
            for letter in 0..left.letters() {
                let lefts = left.steps(p, letter).map(effect);
                let rights = Vec::from_iter(right.steps(q, letter).map(effect));
                for ((first, p), &(second, q)) in iproduct!(lefts, &rights) {
                    let is_stuck = match needs {
                        Needs::Both => p == SINK || q == SINK,
                        Needs::Either => p == SINK && q == SINK,
                    };
                    if !is_stuck {
                        let colour = |run, priority| Some(Colour { run, priority });
                        let (first, branch) =
                            condition.step(branch, colour(0, first + negate_left));
                        let (second, branch) =
                            condition.step(branch, colour(1, second + negate_right));
                        out.push(((letter, first.max(second) + negate_result), (p, q, branch)));
                    }
                }
            }
        },
    )?;
    compact(&product, usize::from(left.is_buchi() && right.is_buchi()))
}

/// The same accepting runs, with priorities from `lowest` up and no gap between them.
fn compact(automaton: &Automaton, lowest: Priority) -> Result<Automaton> {
    let (mut renamed, mut current) = (BTreeMap::new(), lowest);
    for priority in automaton.priorities() {
        if Player::favoured_by(priority) != Player::favoured_by(current) {
            current += 1;
        }
        renamed.insert(priority, current);
    }
    automaton.with_priorities(|t| renamed[&t.priority])
}
