//! Checks that hold the solver to the paper's statements, with the reference as the judge.

use histdet_reference::sprint::{self, Rank};
use histdet_reference::{Game, language};

use crate::claims::outcome::{assume, ensure};
use crate::claims::reduction::{Round, reachable_transitions};
use crate::claims::tiny::{Judge, Tiny};
use crate::claims::{Atom, Outcome, Subject};
use crate::crosscheck::bridge::to_reference;
use crate::{Error, Result, State, determinise};

pub(super) fn verdict(s: &Subject<'_>) -> Result<Outcome> {
    let said = crate::check(s.automaton(), s.options())?.hd;
    ensure!(said == s.is(Atom::Hd)?, "the solver says that hd is {said}");
    Ok(Outcome::Holds)
}

pub(super) fn product(s: &Subject<'_>) -> Result<Outcome> {
    let hd = s.is(Atom::Hd)?;
    let output = match determinise::paper(s.automaton(), s.options()) {
        Err(Error::NotHistoryDeterministic) if !hd => return Ok(Outcome::Vacuous),
        output => output?,
    };
    ensure!(
        hd,
        "an automaton that is not history-deterministic is determinised"
    );
    ensure!(output.is_deterministic(), "the output is not deterministic");
    ensure!(output.is_buchi(), "the output is not a Büchi automaton");
    let (states, bound) = (output.state_count(), s.automaton().state_count().pow(2));
    ensure!(
        states <= bound,
        "the output has {states} states, more than {bound}"
    );
    let same = language::are_equivalent(s.plain()?, &to_reference(&output)?, s.budget())?;
    Ok(Outcome::require(same, "the output has another language"))
}

pub(super) fn linear_product(s: &Subject<'_>) -> Result<Outcome> {
    assume!(s.is(Atom::Prunable)?);
    let states = determinise::paper(s.automaton(), s.options())?.state_count();
    ensure!(
        states <= s.automaton().state_count(),
        "the product has {states} states"
    );
    Ok(Outcome::Holds)
}

pub(super) fn rounds(s: &Subject<'_>) -> Result<Outcome> {
    assume!(s.is(Atom::Hd)? && !s.is(Atom::Empty)?);
    let trace = determinise::trace(s.automaton(), s.options())?;
    let mut current = to_reference(&trace.good)?;
    let input = s.automaton().transitions();
    let is_part = trace.good.transitions().iter().all(|t| input.contains(t));
    ensure!(is_part, "the start is not a subautomaton");
    ensure!(
        sprint::is_good(&current, s.budget())?,
        "the start is not good"
    );
    let same = language::is_included(s.plain()?, &current, s.budget())?;
    ensure!(same, "the start accepts fewer words");
    for (round, number) in trace.rounds.iter().zip(1..) {
        ensure!(
            to_reference(&round.before)? == current,
            "round {number} starts elsewhere"
        );
        let expected = Round::of(current, s.budget())?;
        let ranks = round.ranks.iter();
        let ranks =
            ranks.map(|&(p, q, rank)| ((p.index(), q.index()), Rank::Finite(rank as usize)));
        let same_ranks = itertools::sorted(ranks).eq(expected.ranks.iter());
        ensure!(same_ranks, "round {number} has other ranks");
        current = reachable_transitions(&expected.promoted);
    }
    ensure!(
        to_reference(&trace.sprint)? == current,
        "the last round ends elsewhere"
    );
    let last = Round::of(current, s.budget())?;
    Ok(Outcome::require(
        last.promoted == last.before,
        "the rounds stop early",
    ))
}

/// Asks the reference directly, since atoms would go to the evaluator under test.
pub(super) fn tiny_evaluator(s: &Subject<'_>) -> Result<Outcome> {
    let (a, eve) = (s.automaton(), s.plain()?);
    let Some(tiny) = Tiny::of(a) else {
        return Ok(Outcome::Vacuous);
    };
    let games = [
        ("joker", tiny.wins_joker(), Game::Joker(eve)),
        (
            "token(1)",
            tiny.step_ahead_simulates(&tiny),
            Game::Token(eve, 1),
        ),
        ("token(2)", tiny.wins_two_tokens(), Game::Token(eve, 2)),
    ];
    for (name, wins, game) in games {
        ensure!(wins == s.eve_wins(game)?, "they differ on {name}");
    }
    // A blind pruning, it with every transition accepting, and another start: each test both
    // passes and fails.
    let mut kept = a.transitions().to_vec();
    kept.dedup_by_key(|t| (t.from, t.letter));
    let pruned = a.with_transitions(kept.clone());
    kept.iter_mut()
        .for_each(|t| t.priority = crate::Transition::ACCEPTING);
    let elsewhere = a.clone().started_at(State(a.state_count() as u32 - 1));
    for other in [pruned, a.with_transitions(kept), elsewhere] {
        let (adam, his) = (&to_reference(&other)?, Tiny::of(&other));
        let his = his.ok_or(Error::Internal("an automaton of the same size is not tiny"))?;
        let simulates = s.simulates(eve, adam)?;
        ensure!(
            tiny.simulates(&his) == simulates,
            "they differ on a simulation"
        );
        ensure!(
            tiny.step_ahead_simulates(&his) == s.eve_wins(Game::StepAhead { eve, adam })?,
            "they differ on a step-ahead simulation"
        );
        if let Some(judge) = Judge::of(&other) {
            ensure!(
                tiny.is_included_in(&judge) == language::is_included(eve, adam, s.budget())?,
                "they differ on an inclusion"
            );
            ensure!(
                tiny.simulates_judge(&judge) == simulates,
                "they differ on the simulation of a deterministic automaton"
            );
        }
    }
    Ok(Outcome::Holds)
}
