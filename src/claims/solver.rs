//! Checks that hold the solver to the paper's statements, with the reference as the judge.

use histdet_reference::sprint::{self, Rank};
use histdet_reference::{Game, language};

use super::rounds::{Round, reachable_transitions};
use super::tiny::Tiny;
use super::{Atom, Outcome, Subject, assume, ensure};
use crate::crosscheck::bridge::to_reference;
use crate::{Automaton, Error, Options, Result, determinise};

pub(super) type Construction = fn(&Automaton, &Options) -> Result<Automaton>;

pub(super) fn verdict(s: &Subject<'_>) -> Result<Outcome> {
    let said = crate::check(s.automaton(), s.options())?.hd;
    ensure!(said == s.is(Atom::Hd)?, "the solver says that hd is {said}");
    Ok(Outcome::Holds)
}

/// The construction refuses the subject unless it is `hd`, and else its output has the promised
/// shape and passes `check`.
fn determinises(
    s: &Subject<'_>,
    construct: Construction,
    hd: bool,
    check: impl FnOnce(&Automaton) -> Result<Outcome>,
) -> Result<Outcome> {
    let output = match construct(s.automaton(), s.options()) {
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
    check(&output)
}

pub(super) fn determinisation(s: &Subject<'_>, construct: Construction) -> Result<Outcome> {
    determinises(s, construct, s.is(Atom::Hd)?, |output| {
        let same = language::are_equivalent(s.plain()?, &to_reference(output)?, s.budget())?;
        Ok(Outcome::require(same, "the output has another language"))
    })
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

/// Runs `check` if the subject is small enough for the word-parallel evaluator.
fn on_tiny(s: &Subject<'_>, check: impl FnOnce(&Tiny) -> Result<Outcome>) -> Result<Outcome> {
    Tiny::of(s.automaton())
        .as_ref()
        .map_or(Ok(Outcome::Vacuous), check)
}

pub(super) fn tiny_joker(s: &Subject<'_>) -> Result<Outcome> {
    on_tiny(s, |tiny| {
        let joker = tiny.wins_joker();
        ensure!(
            joker == tiny.wins_two_tokens(),
            "joker is {joker}, and token(2) is not"
        );
        Ok(Outcome::Holds)
    })
}

pub(super) fn tiny_determinisation(s: &Subject<'_>) -> Result<Outcome> {
    on_tiny(s, |tiny| {
        determinises(s, determinise::determinise, tiny.wins_joker(), |output| {
            ensure!(
                tiny.is_included_in(output),
                "the output accepts fewer words"
            );
            Ok(Outcome::require(
                tiny.simulates(output),
                "A does not simulate the output",
            ))
        })
    })
}

pub(super) fn tiny_evaluator(s: &Subject<'_>) -> Result<Outcome> {
    on_tiny(s, |tiny| {
        ensure!(
            tiny.wins_joker() == s.is(Atom::Joker)?,
            "they differ on joker"
        );
        ensure!(
            tiny.wins_two_tokens() == s.is(Atom::Token(2))?,
            "they differ on token(2)"
        );
        // A blind pruning, and it with every transition accepting: each test both passes and fails.
        let mut kept = s.automaton().transitions().to_vec();
        kept.dedup_by_key(|t| (t.from, t.letter));
        let pruned = s.automaton().with_transitions(kept.clone());
        kept.iter_mut()
            .for_each(|t| t.priority = crate::Transition::ACCEPTING);
        for other in [pruned, s.automaton().with_transitions(kept)] {
            let (eve, adam) = (s.plain()?, &to_reference(&other)?);
            let included = language::is_included(eve, adam, s.budget())?;
            ensure!(
                tiny.is_included_in(&other) == included,
                "they differ on an inclusion"
            );
            let simulates = s.eve_wins(Game::Simulation { eve, adam })?;
            ensure!(
                tiny.simulates(&other) == simulates,
                "they differ on a simulation"
            );
        }
        Ok(Outcome::Holds)
    })
}
