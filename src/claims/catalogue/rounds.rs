//! Checks of the lemmas on rank reduction.

use histdet_reference::sprint::{self, Rank};
use histdet_reference::{Automaton, State, Transition, language};
use itertools::iproduct;

use crate::Result;
use crate::claims::outcome::{assume, ensure};
use crate::claims::reduction::{ACCEPTING, Reduction, Round, promote};
use crate::claims::{Atom, Outcome, Subject};
use crate::picture::Picture;

/// Runs `check` on the rank reduction, if the subject is history-deterministic and not empty.
fn on_reduction(
    s: &Subject<'_>,
    check: impl FnOnce(&Reduction) -> Result<Outcome>,
) -> Result<Outcome> {
    assume!(s.is(Atom::Hd)? && !s.is(Atom::Empty)?);
    check(s.reduction()?)
}

fn on_each_round(s: &Subject<'_>, check: impl Fn(&Round) -> Result<Outcome>) -> Result<Outcome> {
    on_reduction(s, |reduction| {
        Outcome::all(reduction.rounds().zip(1..).map(|(round, number)| {
            Ok(match check(round)? {
                Outcome::Fails(reason) => Outcome::Fails(format!("in round {number}, {reason}")),
                other => other,
            })
        }))
    })
}

/// `after` is good, and each state accepts in `smaller` all that it accepts in `larger`.
fn keeps_invariants(
    s: &Subject<'_>,
    after: &Automaton,
    (smaller, larger): (&Automaton, &Automaton),
) -> Result<Outcome> {
    assume!(smaller != larger);
    for q in 0..after.states() {
        let (left, right) = (larger.with_initial(q)?, smaller.with_initial(q)?);
        let same = language::is_included(&left, &right, s.budget())?;
        ensure!(same, "the language of state {q} changes");
    }
    Ok(Outcome::require(
        sprint::is_good(after, s.budget())?,
        "the result is not good",
    ))
}

pub(super) fn removal(s: &Subject<'_>) -> Result<Outcome> {
    on_each_round(s, |round| {
        keeps_invariants(s, &round.removed, (&round.removed, &round.before))
    })
}

pub(super) fn promotion(s: &Subject<'_>) -> Result<Outcome> {
    on_each_round(s, |round| {
        let Round {
            removed,
            promoted,
            ranks,
            ..
        } = round;
        let once_rejecting = promote(&removed.filter(|t| t.priority != ACCEPTING), ranks)?;
        let same_runs = language::nonempty_states(&once_rejecting).is_empty();
        ensure!(same_runs, "a rejecting run becomes accepting");
        keeps_invariants(s, promoted, (removed, promoted))
    })
}

pub(super) fn ranks_monotone(s: &Subject<'_>) -> Result<Outcome> {
    on_each_round(s, |Round { before, ranks, .. }| {
        for (((p, q), rank), letter) in iproduct!(ranks.iter(), 0..before.letters()) {
            let Rank::Finite(rank) = rank else {
                return Ok(Outcome::Fails(format!(
                    "the rank of ({p}, {q}) is infinite"
                )));
            };
            let (eve, adam) = (
                before.transitions_on(p, letter),
                before.transitions_on(q, letter),
            );
            let keeps_rank = |hers: &Transition, his: &Transition| {
                let cost = usize::from(his.priority == ACCEPTING);
                matches!(ranks.rank(hers.to, his.to), Some(Rank::Finite(next)) if next + cost <= rank)
            };
            let is_optimal = |hers: &Transition| {
                hers.priority == ACCEPTING || adam.iter().all(|his| keeps_rank(hers, his))
            };
            let has_move = adam.is_empty() || eve.iter().any(is_optimal);
            ensure!(
                has_move,
                "Eve cannot keep the rank of ({p}, {q}) on letter {letter}"
            );
        }
        Ok(Outcome::Holds)
    })
}

pub(super) fn rank_zero(s: &Subject<'_>) -> Result<Outcome> {
    on_each_round(s, |round| {
        for ((p, q), rank) in round.ranks.iter() {
            let sprints = sprint::sprint_simulates(&round.before, p, q, s.budget())?;
            ensure!(
                sprints == (rank == Rank::Finite(0)),
                "the two differ on ({p}, {q})"
            );
        }
        Ok(Outcome::Holds)
    })
}

pub(super) fn sprint_self_simulation(s: &Subject<'_>) -> Result<Outcome> {
    on_reduction(s, |Reduction { last, .. }| {
        ensure!(
            last.promoted == last.before,
            "there are more rounds than transitions"
        );
        let same = language::are_equivalent(s.plain()?, &last.before, s.budget())?;
        ensure!(same, "H* has another language");
        let has_one = sprint::has_sprint_self_simulation(&last.before, s.budget())?;
        Ok(Outcome::require(
            has_one,
            "H* has no sprint self-simulation",
        ))
    })
}

/// Every state of `h` sprint simulates one that sprint simulates itself, among its `candidates`.
fn has_partners(
    s: &Subject<'_>,
    h: &Automaton,
    candidates: impl Fn(State, State) -> bool,
) -> Result<Outcome> {
    let sprints = |p, q| sprint::sprint_simulates(h, p, q, s.budget());
    let states = h.reachable_states();
    'states: for &p in &states {
        for &q in states.iter().filter(|&&q| candidates(p, q)) {
            if sprints(p, q)? && sprints(q, q)? {
                continue 'states;
            }
        }
        return Ok(Outcome::Fails(format!(
            "state {p} of H* has no such partner"
        )));
    }
    Ok(Outcome::Holds)
}

pub(super) fn sprint_partner(s: &Subject<'_>) -> Result<Outcome> {
    on_reduction(s, |Reduction { last, .. }| {
        let included = language::state_inclusions(&last.before, s.budget())?;
        has_partners(s, &last.before, |p, q| {
            included.contains(&(p, q)) && included.contains(&(q, p))
        })
    })
}

pub(super) fn coreachable_partner(s: &Subject<'_>) -> Result<Outcome> {
    on_reduction(s, |Reduction { last, .. }| {
        has_partners(s, &last.before, |p, q| last.ranks.rank(p, q).is_some())
    })
}

pub(super) fn one_round(s: &Subject<'_>) -> Result<Outcome> {
    on_reduction(s, |reduction| {
        let rounds = reduction.changes.len();
        Ok(Outcome::require(
            rounds <= 1,
            format_args!("{rounds} rounds change the automaton"),
        ))
    })
}

pub(super) fn rounds_keep_states(s: &Subject<'_>) -> Result<Outcome> {
    on_each_round(s, |round| {
        let kept = round.removed.reachable_states() == round.before.reachable_states();
        Ok(Outcome::require(kept, "a state becomes unreachable"))
    })
}

pub(super) fn draw_rounds(s: &Subject<'_>, picture: &mut Picture) -> Result<()> {
    let reduction = s.reduction()?;
    for (number, round) in reduction.rounds().enumerate() {
        let opts = (0..round.before.states()).filter_map(|q| match round.ranks.opt(q)? {
            Rank::Finite(rank) => Some(format!("opt({q}) = {rank}")),
            Rank::Infinite => Some(format!("opt({q}) = ∞")),
        });
        let star = if number == reduction.changes.len() {
            " = H*"
        } else {
            ""
        };
        let caption = format!("H{number}{star}: {}", itertools::join(opts, ", "));
        s.draw(&caption, &round.before, picture);
    }
    Ok(())
}
