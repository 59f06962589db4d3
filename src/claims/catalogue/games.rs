//! Checks of the statements on games, `Delay` and universal automata.

use std::collections::BTreeSet;

use histdet_reference::construction::delay;
use histdet_reference::{Action, Automaton, Game, language, sprint};
use itertools::iproduct;

use crate::Result;
use crate::claims::outcome::{assume, ensure};
use crate::claims::{Atom, Outcome, Subject};

const ACCEPTING: usize = 2;

pub(super) fn safety_simulation(s: &Subject<'_>) -> Result<Outcome> {
    let Some(reduction) = s.universal_reduction()? else {
        return Ok(Outcome::Vacuous);
    };
    let safety = &reduction.safety;
    let is_safety = safety.is_deterministic() && safety.priorities().iter().all(|&p| p == 0);
    ensure!(is_safety, "S is not a deterministic safety automaton");
    let included = language::is_included(safety, s.plain()?, s.budget())?;
    ensure!(included, "S accepts a word that A rejects");
    ensure!(!s.simulates(s.plain()?, safety)?, "A simulates S");
    Ok(Outcome::Holds)
}

/// The steps of the reduction for the game with `tokens` tokens.
pub(super) fn universal_reduction(s: &Subject<'_>, tokens: usize) -> Result<Outcome> {
    assume!(tokens > 1 || s.is(Atom::Sd)?);
    let Some(reduction) = s.universal_reduction()? else {
        return Ok(Outcome::Vacuous);
    };
    let u = &reduction.universal;
    ensure!(language::is_universal(u, s.budget())?, "U is not universal");
    ensure!(
        tokens > 1 || language::is_semantically_deterministic(u, s.budget())?,
        "U is not semantically deterministic"
    );
    ensure!(!universal_is_hd(s, u)?, "U is history-deterministic");
    ensure!(
        !s.is(Atom::Token(tokens))? || s.eve_wins(Game::Token(u, tokens))?,
        "Eve wins the {tokens}-token game on A but not on U"
    );
    Ok(Outcome::Holds)
}

/// The HD game on an automaton that is known to be universal, where one state can judge the word.
fn universal_is_hd(s: &Subject<'_>, universal: &Automaton) -> Result<bool> {
    let loops = (0..universal.letters()).map(|letter| (0, letter, ACCEPTING, 0));
    s.simulates(
        universal,
        &Automaton::new(1, universal.letters(), 0, loops)?,
    )
}

/// The paper's `K = 2ⁿ`.
fn horizon(s: &Subject<'_>) -> usize {
    2usize.saturating_pow(s.automaton().state_count() as u32)
}

pub(super) fn universal_delay(s: &Subject<'_>) -> Result<Outcome> {
    assume!(s.is(Atom::Universal)? && s.is(Atom::Sd)?);
    for k in 0..=horizon(s) {
        if universal_is_hd(s, &delay(s.plain()?, k, s.budget())?)? {
            return Ok(Outcome::Holds);
        }
    }
    Ok(Outcome::Fails(
        "no delay up to 2^n is history-deterministic".into(),
    ))
}

pub(super) fn universal_horizon(s: &Subject<'_>) -> Result<Outcome> {
    assume!(s.is(Atom::Universal)? && s.is(Atom::Sd)?);
    let a = s.plain()?;
    // Where the words of each length lead on which no run has met an accepting transition.
    let starts = a.reachable_states().into_iter();
    let mut unrewarded: BTreeSet<_> = starts.map(|q| BTreeSet::from([q])).collect();
    for _ in 0..horizon(s) {
        let step = |(states, letter): (&BTreeSet<usize>, usize)| {
            let taken = states.iter().flat_map(|&q| a.transitions_on(q, letter));
            let targets = taken.map(|t| (t.priority != ACCEPTING).then_some(t.to));
            targets.collect::<Option<_>>()
        };
        unrewarded = iproduct!(&unrewarded, 0..a.letters())
            .filter_map(step)
            .collect();
        if unrewarded.is_empty() {
            return Ok(Outcome::Holds);
        }
    }
    Ok(Outcome::Fails(
        "on some word of length 2^n no run meets an accepting transition".into(),
    ))
}

pub(super) fn good_subautomaton(s: &Subject<'_>) -> Result<Outcome> {
    assume!(s.is(Atom::Hd)?);
    let strategy = Game::Joker(s.plain()?).solve(s.budget())?.strategy();
    let moves = strategy.nodes.iter().flat_map(|node| &node.edges);
    let taken: BTreeSet<_> = moves.map(|&(action, _)| action).collect();
    let good = s
        .plain()?
        .filter(|&t| taken.contains(&Action::Eve(Some(t))));
    let same = language::is_included(s.plain()?, &good, s.budget())?;
    ensure!(same, "the transitions of Eve's strategy accept fewer words");
    let is_good = sprint::is_good(&good, s.budget())?;
    Ok(Outcome::require(
        is_good,
        "the transitions of Eve's strategy are not a good automaton",
    ))
}

pub(super) fn printed_joker(s: &Subject<'_>) -> Result<Outcome> {
    assume!(s.eve_wins(Game::MisprintedJoker(s.plain()?))?);
    let reason = "Eve wins if a Joker puts Adam on her new state, but hd is false";
    Ok(Outcome::require(s.is(Atom::Hd)?, reason))
}

pub(super) fn never_stuck(s: &Subject<'_>) -> Result<Outcome> {
    assume!(s.is(Atom::Hd)?);
    let a = s.plain()?;
    // When every run accepts, the only way to lose is to be stuck first.
    let accepting = (a.transitions().iter()).map(|t| (t.from, t.letter, ACCEPTING, t.to));
    let runs = Automaton::new(a.states(), a.letters(), a.initial(), accepting)?;
    let reason = "hd holds, but Adam can leave Eve without a transition while he has one";
    Ok(Outcome::require(s.eve_wins(Game::Token(&runs, 1))?, reason))
}
