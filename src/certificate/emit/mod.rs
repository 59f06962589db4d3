//! Turns the solver's answers into certificates. Nothing here is trusted.

mod adam;
mod eve;
mod measure;
mod ranking;

use super::Certificate;
use super::check::measure::Goal;
use super::evidence::{Determinisation, EmptyState, Evidence, Resolver, Strategy, Subject, Table};
use crate::game::Game;
use crate::graph::Lists;
use crate::numbering::Numbering;
use crate::{Automaton, Error, Limits, Options, Player, Result, Shortcut, determinise};

/// Decides whether `automaton` is history-deterministic, and gives the evidence.
///
/// | verdict | Büchi | any other |
/// | --- | --- | --- |
/// | history-deterministic | a resolver | Eve's strategy in the 2-token game |
/// | not | Adam's strategy in the Joker game | that, or else his in the 2-token game |
///
/// This can take longer than [`check`](crate::check), since the evidence speaks of the automaton as
/// it is given, and not of a simplified one.
pub fn certify(automaton: &Automaton, options: &Options) -> Result<Certificate> {
    let evidence = match resolver(automaton, options) {
        Ok((_, resolver)) => Evidence::Resolver(resolver),
        Err(Error::NotBuchi | Error::NotHistoryDeterministic) => strategy(automaton, options)?,
        Err(error) => return Err(error),
    };
    let subject = Subject::of(automaton);
    Ok(Certificate { subject, evidence })
}

/// The evidence that `output` is a determinisation of the history-deterministic Büchi automaton
/// `input`.
///
/// Any deterministic Büchi automaton with the same alphabet and language will do, whoever made it;
/// any other is an error. To certify a file, take `output` from [`read_output`](super::read_output).
pub fn certify_determinisation(
    input: &Automaton,
    output: &Automaton,
    options: &Options,
) -> Result<Certificate> {
    if input.alphabet() != output.alphabet() {
        return Err(Error::AlphabetMismatch);
    }
    if !(output.is_buchi() && output.is_deterministic()) {
        let message = "the output is not a deterministic Büchi automaton";
        return Err(Error::Invalid(message.into()));
    }
    let (solved, resolver) = resolver(input, options)?;
    let included = |left, right| {
        let ranking = ranking::ranking(left, right, &options.limits)?;
        ranking.ok_or_else(|| Error::Invalid("the output has another language".into()))
    };
    let evidence = Evidence::Determinisation(Box::new(Determinisation {
        resolver,
        output: Table::of(output),
        covers_resolver: included(solved.automaton(), output)?,
        within_resolver: included(output, solved.automaton())?,
    }));
    let subject = Subject::of(input);
    Ok(Certificate { subject, evidence })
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

/// The winner's strategy in the first game that decides.
fn strategy(input: &Automaton, options: &Options) -> Result<Evidence> {
    let (automaton, limits) = (&input.useful(), &options.limits);
    let empty = empty_states(input, limits)?;
    if options.allows(Shortcut::Deterministic) && automaton.is_deterministic() {
        let positions = eve::only_moves(automaton, limits)?;
        return Ok(Evidence::Eve(Strategy { empty, positions }));
    }
    let mut strategy = Game::Joker(automaton).solve(options)?;
    if strategy.winner() == Player::Eve {
        if input.is_buchi() {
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
