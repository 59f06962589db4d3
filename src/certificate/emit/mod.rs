//! Turns the solver's answers into certificates. Nothing here is trusted.

mod adam;
mod eve;
mod measure;
mod rabin;
mod ranking;
mod simulation;

use super::Certificate;
use super::check::measure::Goal;
use super::evidence::{
    Determinisation, EmptyState, Evidence, Likeness, Ranking, Resolver, Strategy, Subject, Table,
};
use crate::game::cobuchi::JokerStrategy;
use crate::game::{Game, guessed_pruning};
use crate::graph::Lists;
use crate::numbering::Numbering;
use crate::{Automaton, Error, Limits, Options, Player, Result, Shortcut, check, determinise};

/// Decides whether `automaton` is history-deterministic, and gives the evidence.
///
/// | automaton | history-deterministic | not |
/// | --- | --- | --- |
/// | Büchi | a resolver | Adam's strategy in the Joker game |
/// | co-Büchi | Eve's strategy in the Joker game | the same |
/// | any other | a guessed pruning, or else her strategy in the 2-token game | that, or else his in the 2-token game |
///
/// This can take longer than [`check`](crate::check), since the evidence speaks of the automaton as
/// it is given, and not of a simplified one.
pub fn certify(automaton: &Automaton, options: &Options) -> Result<Certificate> {
    let evidence = if automaton.is_buchi() {
        resolver(automaton, options).map(|(_, resolver)| Evidence::Resolver(resolver))
    } else if automaton.is_cobuchi() {
        joker(automaton, options).map(Evidence::Joker)
    } else {
        strategy(automaton, options)
    };
    let evidence = match evidence {
        Err(Error::NotHistoryDeterministic) => strategy(automaton, options)?,
        evidence => evidence?,
    };
    Ok(about(automaton, evidence))
}

/// The evidence that `output` is a determinisation of the history-deterministic automaton `input`.
///
/// Any deterministic automaton with the same alphabet and language will do, whoever made it; any
/// other is an error. To certify a file, take `output` from [`read_output`](super::read_output).
pub fn certify_determinisation(
    input: &Automaton,
    output: &Automaton,
    options: &Options,
) -> Result<Certificate> {
    if input.alphabet() != output.alphabet() {
        return Err(Error::AlphabetMismatch);
    }
    if !output.is_deterministic() {
        return Err(Error::Invalid("the output is not deterministic".into()));
    }
    if !(input.is_buchi() && output.is_buchi()) {
        let likeness = likeness(input, output, options)?;
        return Ok(about(input, Evidence::ParityDeterminisation(likeness)));
    }
    let (solved, resolver) = resolver(input, options)?;
    let included = |left, right| {
        let ranking = ranking::ranking(left, right, &options.limits)?;
        ranking.ok_or_else(another_language)
    };
    let evidence = Evidence::Determinisation(Box::new(Determinisation {
        resolver,
        output: Table::of(output),
        covers_resolver: included(solved.automaton(), output)?,
        within_resolver: included(output, solved.automaton())?,
    }));
    Ok(about(input, evidence))
}

/// The evidence that `input` and `output` are history-deterministic and have the same language.
/// That `output` is minimal is not part of it.
///
/// Any such automaton with the same alphabet will do, if it is co-Büchi or deterministic; any other
/// is an error. To certify a file, take `output` from [`read_output`](super::read_output).
pub fn certify_minimisation(
    input: &Automaton,
    output: &Automaton,
    options: &Options,
) -> Result<Certificate> {
    if input.alphabet() != output.alphabet() {
        return Err(Error::AlphabetMismatch);
    }
    let invalid = |what| Error::Invalid(format!("the output is {what}"));
    let strategy = if output.is_deterministic() {
        None
    } else if output.is_cobuchi() {
        match joker(output, options) {
            Err(Error::NotHistoryDeterministic) => {
                return Err(invalid("not history-deterministic"));
            }
            strategy => Some(strategy?),
        }
    } else {
        return Err(invalid("neither co-Büchi nor deterministic"));
    };
    let likeness = likeness(input, output, options)?;
    Ok(about(input, Evidence::Minimisation(likeness, strategy)))
}

fn about(input: &Automaton, evidence: Evidence) -> Certificate {
    let subject = Subject::of(input);
    Certificate { subject, evidence }
}

fn another_language() -> Error {
    Error::Invalid("the output has another language".into())
}

/// Both simulations between `input` and a history-deterministic `twin`.
fn likeness(input: &Automaton, twin: &Automaton, options: &Options) -> Result<Box<Likeness>> {
    let limits = &options.limits;
    let within_twin = simulation::ranking(input, twin, limits)?.ok_or_else(another_language)?;
    let Some(covers_twin) = simulation::ranking(twin, input, limits)? else {
        // A history-deterministic automaton simulates all that it includes.
        return Err(match check(input, options)?.hd {
            true => another_language(),
            false => Error::NotHistoryDeterministic,
        });
    };
    Ok(Box::new(Likeness {
        twin: Table::of(twin),
        covers_twin,
        within_twin,
    }))
}

/// Eve's strategy in the Joker game of a co-Büchi `automaton`.
fn joker(automaton: &Automaton, options: &Options) -> Result<Ranking> {
    let strategy = JokerStrategy::new(automaton, options)?.ok_or(Error::NotHistoryDeterministic)?;
    let empty = empty_states(automaton, &options.limits)?;
    let pairs = strategy
        .pairs()
        .map(|(eve, adam, rank)| ((adam, eve), rank));
    Ok(Ranking::of(empty, automaton.state_count(), pairs))
}

fn resolver(input: &Automaton, options: &Options) -> Result<(determinise::Resolver, Resolver)> {
    let solved = determinise::resolver(input, options)?;
    let automaton = solved.automaton();
    let ranking = ranking::ranking(input, automaton, &options.limits)?;
    let resolver = Resolver {
        table: Table::of(automaton),
        origins: automaton.states().map(|q| solved.origin(q)).collect(),
        covers_input: ranking.ok_or(Error::Internal("a resolver misses a word"))?,
    };
    Ok((solved, resolver))
}

/// A guessed pruning, or the winner's strategy in the first game that decides.
fn strategy(input: &Automaton, options: &Options) -> Result<Evidence> {
    let (automaton, limits) = (&input.useful(), &options.limits);
    let empty = empty_states(input, limits)?;
    if options.allows(Shortcut::Deterministic) && automaton.is_deterministic() {
        let positions = eve::only_moves(automaton, limits)?;
        return Ok(Evidence::Eve(Strategy { empty, positions }));
    }
    let is_decided_by_joker = input.is_buchi() || input.is_cobuchi();
    if !is_decided_by_joker && let Some(pruning) = guessed_pruning(input, options)? {
        return likeness(input, &pruning, options).map(Evidence::DeterministicTwin);
    }
    let mut strategy = Game::Joker(automaton).solve(options)?;
    if strategy.winner() == Player::Eve {
        if is_decided_by_joker {
            return Err(Error::Internal("two engines disagree on the Joker game"));
        }
        drop(strategy);
        strategy = Game::Token(automaton, 2).solve(options)?;
    }
    Ok(match strategy.winner() {
        Player::Adam => {
            let positions = adam::positions(automaton, strategy.nodes(), limits)?;
            Evidence::Adam(Strategy { empty, positions })
        }
        Player::Eve => {
            let positions = eve::positions(automaton, strategy.nodes(), limits)?;
            Evidence::Eve(Strategy { empty, positions })
        }
    })
}

/// The reachable states that accept no word.
fn empty_states(automaton: &Automaton, limits: &Limits) -> Result<Vec<EmptyState>> {
    let nonempty = automaton.nonempty_states();
    let reachable = automaton.reachable_by(|_| true);
    let mut states = Numbering::default();
    for t in reachable.transitions() {
        if !nonempty[t.to.index()] {
            states.number(t.to);
        }
    }
    let mut rounds = Lists::default();
    while let Some(&state) = states.keys().get(rounds.len()) {
        for t in automaton.outgoing(state) {
            rounds.push((states.number(t.to), [t.priority]));
        }
        rounds.close();
    }
    let measures = measure::measures(&rounds, Goal::Rejects, limits)?;
    let states = states.keys().iter().zip(measures);
    Ok((states.map(|(&state, rejects)| EmptyState { state, rejects })).collect())
}
