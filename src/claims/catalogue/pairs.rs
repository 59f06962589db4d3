//! Checks of the statements on pairs of states.

use std::collections::BTreeSet;

use histdet_reference::construction::misprinted_sharp;
use histdet_reference::{self as reference, Automaton, Game, State, language, pruning, sprint};
use itertools::{Itertools, iproduct};

use crate::claims::outcome::{assume, ensure};
use crate::claims::{Atom, Outcome, Subject};
use crate::crosscheck::bridge;
use crate::picture::Picture;
use crate::{Alphabet, Result, game};

type Pairs = BTreeSet<(State, State)>;

/// Those pairs of a subject's reachable states from which Eve wins `game`, played on `arena`.
fn won_pairs(
    s: &Subject<'_>,
    arena: &Automaton,
    game: for<'a> fn(&'a Automaton, &'a Automaton) -> Game<'a>,
) -> Result<Pairs> {
    let (mut won, states) = (Pairs::new(), s.plain()?.reachable_states());
    for (&p, &q) in iproduct!(&states, &states) {
        if s.eve_wins(game(&arena.with_initial(p)?, &arena.with_initial(q)?))? {
            won.insert((p, q));
        }
    }
    Ok(won)
}

pub(super) fn coreachability_transitive(s: &Subject<'_>) -> Result<Outcome> {
    let pairs = &language::coreachable_pairs(s.plain()?, s.budget())?;
    let chains = iproduct!(pairs, pairs).filter(|((p, q), (q2, r))| q == q2 && p != q && q != r);
    Outcome::all(chains.map(|(&(p, q), &(_, r))| {
        let reason = format_args!("({p}, {q}) and ({q}, {r}) are related, but not ({p}, {r})");
        Ok(Outcome::require(pairs.contains(&(p, r)), reason))
    }))
}

pub(super) fn sd_residuals(s: &Subject<'_>) -> Result<Outcome> {
    assume!(!s.is(Atom::Deterministic)? && s.is(Atom::Sd)?);
    let included = language::state_inclusions(s.plain()?, s.budget())?;
    // The residual is the union of the languages reached, so they must all be the same.
    for start in s.plain()?.reachable_states() {
        for (p, q) in language::coreachable_pairs(&s.plain()?.with_initial(start)?, s.budget())? {
            let same = included.contains(&(p, q));
            ensure!(
                same,
                "one word leads from {start} to {p} and {q}, whose languages differ"
            );
        }
    }
    Ok(Outcome::Holds)
}

/// A pair on which sprint simulation differs from step-ahead simulation on `sharp`.
fn sharp_difference(s: &Subject<'_>, sharp: &Automaton) -> Result<Option<(State, State)>> {
    let step_ahead = won_pairs(s, sharp, |eve, adam| Game::StepAhead { eve, adam })?;
    let sprints = won_pairs(s, s.plain()?, |eve, adam| Game::Sprint { eve, adam })?;
    Ok(sprints.symmetric_difference(&step_ahead).next().copied())
}

pub(super) fn printed_sharp(s: &Subject<'_>) -> Result<Outcome> {
    Ok(match sharp_difference(s, &misprinted_sharp(s.plain()?)?)? {
        None => Outcome::Holds,
        Some((p, q)) => Outcome::Fails(format!(
            "with Eve on {p} and Adam on {q}, the sprint on A and step-ahead simulation on A# have different winners"
        )),
    })
}

pub(super) fn draw_printed_sharp(s: &Subject<'_>, picture: &mut Picture) -> Result<()> {
    let printed = misprinted_sharp(s.plain()?)?;
    let Some((p, q)) = sharp_difference(s, &printed)? else {
        return Ok(());
    };
    let limits = &s.options().limits;
    let from = |a: &crate::Automaton, state| a.clone().with_initial(crate::State(state as u32));
    let (eve, adam) = (&from(s.automaton(), p)?, &from(s.automaton(), q)?);
    let sprint = game::Game::Sprint { eve, adam };
    picture.strategy(&sprint, &sprint.reference_solve(limits)?);

    let printed = bridge::from_reference(&printed, &Alphabet::numbered(printed.letters()).into());
    let (eve, adam) = (&from(&printed, p)?, &from(&printed, q)?);
    let step_ahead = game::Game::StepAhead { eve, adam };
    picture.automaton("A# as printed; its last letter is #", &printed);
    picture.strategy(&step_ahead, &step_ahead.reference_solve(limits)?);
    Ok(())
}

pub(super) fn sprint_deterministic(s: &Subject<'_>) -> Result<Outcome> {
    let a = s.plain()?;
    let mut guides = Vec::new();
    for q in 0..a.states() {
        let sprints = sprint::sprint_simulates(a, q, q, s.budget())?;
        let has_witness = sprint::is_sprint_deterministic(a, q, s.budget())?;
        ensure!(
            sprints == has_witness,
            "that {q} sprint simulates itself is {sprints}"
        );
        guides.extend(sprints.then_some(q));
    }
    // A witness for a fresh state that has a letter to each guide serves them all.
    let fresh = a.states();
    let entries = guides
        .iter()
        .map(|&q| reference::Transition::from((fresh, q, 1, q)));
    let transitions = a.transitions().iter().copied().chain(entries).collect_vec();
    let joined = Automaton::new(fresh + 1, a.letters().max(fresh), fresh, transitions)?;
    let shared = pruning::sprint_pruning(&joined, fresh, s.budget())?.is_some();
    Ok(Outcome::require(
        shared,
        "no one subautomaton is a witness for all such states",
    ))
}
