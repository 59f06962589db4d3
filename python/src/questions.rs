//! Verdicts, games, languages and smaller automata.

use std::convert::identity;

use histdet::game::Game;
use histdet::language::{self, Inclusion};
use histdet::picture::Explanation;
use histdet::{Limits, Player};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::errors::{Outcome, Raise};
use crate::pictures::Picture;
use crate::work::{self, Bounds};

/// The verdict, its method, and whether initial states were merged.
#[pyfunction]
pub fn check(
    py: Python<'_>,
    automaton: Automaton,
    bounds: Bounds,
) -> Outcome<(bool, String, bool)> {
    work::run(py, &bounds, move |caller| {
        let (source, options) = (automaton.as_read(), caller.options());
        let verdict = match source {
            Some(source) => source.check(&options)?,
            None => histdet::check(&*automaton.converted(&options.limits)?, &options)?,
        };
        let merged = source.is_some_and(|source| source.merges_initial_states());
        Ok((verdict.hd, verdict.method.to_string(), merged))
    })
}

#[pyfunction]
pub fn determinise(
    py: Python<'_>,
    automaton: Automaton,
    paper: bool,
    bounds: Bounds,
) -> Outcome<Automaton> {
    work::run(py, &bounds, move |caller| {
        let options = caller.options();
        if let Some(source) = automaton.as_read().filter(|_| !paper) {
            let result = source.determinise(&options)?;
            return Ok(result.map_or(automaton, Automaton::from));
        }
        let method = if paper {
            histdet::determinise::paper
        } else {
            histdet::determinise
        };
        Ok(method(&*automaton.converted(&options.limits)?, &options)?.into())
    })
}

#[pyfunction]
pub fn minimise(py: Python<'_>, automaton: Automaton, bounds: Bounds) -> Outcome<Automaton> {
    work::run(py, &bounds, move |caller| {
        let options = caller.options();
        Ok(histdet::minimise::canonical(&*automaton.converted(&options.limits)?, &options)?.into())
    })
}

/// The best automaton, the lower bound, and the exception for a limit that ended the search.
#[pyfunction]
pub fn least_deterministic(
    py: Python<'_>,
    automaton: Automaton,
    bounds: Bounds,
) -> Outcome<(Automaton, usize, Option<PyErr>)> {
    work::run(py, &bounds, move |caller| {
        let options = caller.options();
        let best = histdet::minimise::search_deterministic(
            &automaton.marked(&options.limits)?,
            &options,
            |_, _| {},
        )?;
        let stopped = best
            .stopped
            .map(|limit| Raise::limit(limit.to_string(), &limit).0);
        Ok((best.automaton.into(), best.lower_bound, stopped))
    })
}

/// Whether it holds, the word and whether the first accepts that, and the method.
type Comparison = (Option<bool>, Option<(String, bool)>, String);

#[pyfunction]
pub fn compare(
    py: Python<'_>,
    first: Automaton,
    second: Automaton,
    both_ways: bool,
    method: Option<String>,
    bounds: Bounds,
) -> Outcome<Comparison> {
    let method = method.map(|name| name.parse()).transpose()?;
    work::run(py, &bounds, move |caller| {
        let options = caller.options();
        let [a, b] = first.beside(&second, identity, &options.limits)?;
        let relate = if both_ways {
            language::equivalent_by
        } else {
            language::included_by
        };
        let found = relate(&a, &b, method, &options)?;
        let (holds, word) = match &found.answer {
            Inclusion::Holds => (Some(true), None),
            Inclusion::Fails(word) => (
                Some(false),
                Some((word.describe(a.alphabet()), a.accepts(word))),
            ),
            _ => (None, None),
        };
        Ok((holds, word, found.method.to_string()))
    })
}

/// A game's kind, its `k`, and its automata.
#[derive(FromPyObject)]
pub struct Match(String, Option<usize>, Vec<Automaton>);

impl Match {
    fn play<T>(
        &self,
        limits: &Limits,
        solve: impl FnOnce(Game<'_>) -> histdet::Result<T>,
    ) -> Outcome<T> {
        let automata = match &self.2[..] {
            [eve, adam] => eve.beside(adam, identity, limits)?.into(),
            all => all
                .iter()
                .map(|a| Ok((*a.converted(limits)?).clone()))
                .collect::<Outcome<Vec<_>>>()?,
        };
        Ok(solve(match (self.0.as_str(), self.1, &automata[..]) {
            ("joker", None, [a]) => Game::Joker(a),
            ("hd", None, [a]) => Game::Hd(a),
            ("token", k, [a]) => Game::Token(a, k.unwrap_or(1)),
            ("lookahead", k, [a]) => Game::Lookahead(a, k.unwrap_or(1)),
            ("simulation", None, [eve, adam]) => Game::Simulation { eve, adam },
            ("step-ahead", None, [eve, adam]) => Game::StepAhead { eve, adam },
            ("sprint", None, [eve, adam]) => Game::Sprint { eve, adam },
            _ => {
                return Err(Raise::argument(
                    "the games on one automaton are joker, hd, and token and lookahead with k; \
                     those on two are simulation, step-ahead and sprint",
                ));
            }
        })?)
    }
}

/// Whether Eve wins.
#[pyfunction]
pub fn winner(py: Python<'_>, game: Match, reference: bool, bounds: Bounds) -> Outcome<bool> {
    work::run(py, &bounds, move |caller| {
        let options = caller.options();
        let winner = game.play(&options.limits, |game| match reference {
            true => game.reference_winner(&options.limits),
            false => game.winner(&options),
        });
        Ok(winner? == Player::Eve)
    })
}

#[derive(FromPyObject)]
pub enum Topic {
    Verdict(Automaton),
    Game(Match),
}

#[pyfunction]
pub fn explain(py: Python<'_>, topic: Topic, bounds: Bounds) -> Outcome<Picture> {
    work::run(py, &bounds, move |caller| {
        let options = caller.options();
        let explanation = match topic {
            Topic::Verdict(a) => {
                Explanation::of_verdict(&*a.converted(&options.limits)?, &options)?
            }
            Topic::Game(game) => game.play(&options.limits, |game| {
                Explanation::of_game(&game, &options)
            })?,
        };
        Ok(explanation.into())
    })
}
