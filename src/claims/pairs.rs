//! Checks of the statements on two or three automata, taken as states of one.

use histdet_reference::construction::{delay, misprinted_sharp, sharp};
use histdet_reference::{self as reference, Automaton, Game, State, language, pruning, sprint};
use itertools::{Itertools, iproduct};

use super::subject::Pairs;
use super::{Atom, Outcome, Subject, assume, ensure};
use crate::crosscheck::bridge;
use crate::picture::Picture;
use crate::{Alphabet, Result, game};

/// A relation between the states of Eve's token and of Adam's.
#[derive(Clone, Copy, Debug)]
pub(super) enum Relation {
    /// Her state accepts every word that his does.
    Contains,
    Simulates,
    StepAhead,
    Sprints,
}

fn all_pairs(s: &Subject<'_>) -> impl Iterator<Item = (State, State)> + use<> {
    iproduct!(
        0..s.automaton().state_count(),
        0..s.automaton().state_count()
    )
}

/// Those of the pairs of a subject's states from which Eve wins `game`, played on `arena`.
fn won_pairs(
    s: &Subject<'_>,
    arena: &Automaton,
    game: for<'a> fn(&'a Automaton, &'a Automaton) -> Game<'a>,
) -> Result<Pairs> {
    let mut won = Pairs::new();
    for (p, q) in all_pairs(s) {
        if s.eve_wins(game(&arena.with_initial(p)?, &arena.with_initial(q)?))? {
            won.insert((p, q));
        }
    }
    Ok(won)
}

fn related<'s>(s: &'s Subject<'_>, relation: Relation) -> Result<&'s Pairs> {
    let a = s.plain()?;
    s.relations.pairs[relation as usize].get(|| match relation {
        Relation::Contains => {
            let included = language::state_inclusions(a, s.budget())?;
            Ok(included.into_iter().map(|(p, q)| (q, p)).collect())
        }
        Relation::Simulates => won_pairs(s, a, |eve, adam| Game::Simulation { eve, adam }),
        Relation::StepAhead => won_pairs(s, a, |eve, adam| Game::StepAhead { eve, adam }),
        Relation::Sprints => won_pairs(s, a, |eve, adam| Game::Sprint { eve, adam }),
    })
}

fn hd_states<'s>(s: &'s Subject<'_>) -> Result<&'s Vec<State>> {
    s.relations.hd_states.get(|| {
        let mut states = Vec::new();
        for q in 0..s.automaton().state_count() {
            let hd = match q == s.plain()?.initial() {
                true => s.is(Atom::Hd)?,
                false => s.eve_wins(Game::Hd(&s.plain()?.with_initial(q)?))?,
            };
            states.extend(hd.then_some(q));
        }
        Ok(states)
    })
}

fn transitivity(pairs: &Pairs) -> Result<Outcome> {
    let chains = iproduct!(pairs, pairs).filter(|((p, q), (q2, r))| q == q2 && p != q && q != r);
    Outcome::all(chains.map(|(&(p, q), &(_, r))| {
        let reason = format_args!("({p}, {q}) and ({q}, {r}) are related, but not ({p}, {r})");
        Ok(Outcome::require(pairs.contains(&(p, r)), reason))
    }))
}

pub(super) fn transitive(s: &Subject<'_>, relation: Relation) -> Result<Outcome> {
    transitivity(related(s, relation)?)
}

pub(super) fn coreachability_transitive(s: &Subject<'_>) -> Result<Outcome> {
    transitivity(&language::coreachable_pairs(s.plain()?, s.budget())?)
}

pub(super) fn simulation_preorder(s: &Subject<'_>) -> Result<Outcome> {
    let simulates = related(s, Relation::Simulates)?;
    for q in 0..s.automaton().state_count() {
        ensure!(simulates.contains(&(q, q)), "{q} does not simulate itself");
    }
    transitivity(simulates)
}

pub(super) fn sd_residuals(s: &Subject<'_>) -> Result<Outcome> {
    assume!(!s.is(Atom::Deterministic)? && s.is(Atom::Sd)?);
    let contains = related(s, Relation::Contains)?;
    // The residual is the union of the languages reached, so they must all be the same.
    for start in 0..s.automaton().state_count() {
        for (p, q) in language::coreachable_pairs(&s.plain()?.with_initial(start)?, s.budget())? {
            let same = contains.contains(&(p, q));
            ensure!(
                same,
                "one word leads from {start} to {p} and {q}, whose languages differ"
            );
        }
    }
    Ok(Outcome::Holds)
}

pub(super) fn hd_simulates(s: &Subject<'_>) -> Result<Outcome> {
    let hd = hd_states(s)?;
    let pairs = related(s, Relation::Contains)?.iter();
    Outcome::all(pairs.filter(|(p, _)| hd.contains(p)).map(|pair @ (p, q)| {
        for relation in [Relation::Simulates, Relation::StepAhead] {
            let wins = related(s, relation)?.contains(pair);
            ensure!(
                wins,
                "{p} is history-deterministic and contains {q}, but loses a simulation"
            );
        }
        Ok(Outcome::Holds)
    }))
}

pub(super) fn simulating_hd(s: &Subject<'_>) -> Result<Outcome> {
    let (hd, contains) = (hd_states(s)?, related(s, Relation::Contains)?);
    Outcome::all(all_pairs(s).map(|(p, q)| {
        assume!(p != q && hd.contains(&q));
        assume!(contains.contains(&(p, q)) && contains.contains(&(q, p)));
        assume!(related(s, Relation::Simulates)?.contains(&(p, q)));
        ensure!(
            hd.contains(&p),
            "{p} simulates {q}, and only {q} is history-deterministic"
        );
        Ok(Outcome::Holds)
    }))
}

pub(super) fn step_ahead_delay(s: &Subject<'_>) -> Result<Outcome> {
    let step_ahead = related(s, Relation::StepAhead)?;
    for (p, q) in all_pairs(s) {
        let delayed = delay(&s.plain()?.with_initial(q)?, 1, s.budget())?;
        let wins = s.simulates(&s.plain()?.with_initial(p)?, &delayed)?;
        ensure!(
            wins == step_ahead.contains(&(p, q)),
            "the two games differ from ({p}, {q})"
        );
    }
    Ok(Outcome::Holds)
}

/// A pair on which sprint simulation differs from step-ahead simulation on `sharp`.
fn sharp_difference(s: &Subject<'_>, sharp: &Automaton) -> Result<Option<(State, State)>> {
    let step_ahead = won_pairs(s, sharp, |eve, adam| Game::StepAhead { eve, adam })?;
    let mut differences = related(s, Relation::Sprints)?.symmetric_difference(&step_ahead);
    Ok(differences.next().copied())
}

pub(super) fn sprint_sharp(s: &Subject<'_>, as_printed: bool) -> Result<Outcome> {
    let construct = if as_printed { misprinted_sharp } else { sharp };
    Ok(match sharp_difference(s, &construct(s.plain()?)?)? {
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
