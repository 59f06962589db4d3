//! The three determinisations, their sizes, and the ranks of each round on the way.

use histdet_reference::sprint::{Rank, Ranks};
use histdet_reference::{language, property};
use itertools::Itertools;

use super::Target;
use super::agreement::show_reference;
use super::case::Shape;
use super::feedback::{MEMORY, RANK, ROUNDS, reached};
use super::trial::{Checked, Setup, Trial, found};
use crate::crosscheck::bridge;
use crate::determinise::{self as solver, Resolver};
use crate::game::Game;
use crate::picture::Witness;
use crate::{Automaton, Error, Player, Result, Shortcut, State, Transition, picture};

const SHAPE: Shape = Shape {
    pair: false,
    classes: &[
        (1, 2),
        (1, 2),
        (1, 2),
        (1, 2),
        (1, 2),
        (0, 1),
        (0, 1),
        (1, 3),
        (0, 3),
    ],
    states: 12,
    letters: 4,
    transitions: 64,
};

/// The default determinisation, the paper's and the resolver: each refuses exactly the automata
/// that are not history-deterministic, and else gives an equivalent deterministic automaton of
/// the promised kind and size. Beyond Büchi there is only the default one.
pub fn determinise() -> Target {
    Target::on_automata("determinise", SHAPE, 100_000, |trial| {
        let a = &trial.automata[0];
        let setups = trial.setups();
        let mut judge = Judge::new(trial, a);
        trial.check("the default determinisation", || {
            (setups.iter()).try_for_each(|s| judge.output(s, solver::determinise(a, &s.options)))
        });
        if !judge.accepted.is_empty() {
            trial.check("the promises of size", || {
                setups.iter().try_for_each(|setup| judge.promises(setup))
            });
        }
        if !a.is_buchi() {
            return;
        }
        trial.check("the paper's determinisation", || {
            (setups.iter()).try_for_each(|s| judge.output(s, solver::paper(a, &s.options)))
        });
        trial.check("the resolver", || {
            (setups.iter()).try_for_each(|s| judge.resolver(s, solver::resolver(a, &s.options)))
        });
        if !judge.accepted.is_empty() {
            trial.check("the ranks of each round", || ranks(trial, &setups[1]));
        }
    })
}

/// Judges determinisations of an input that is bisimilar to the trial's first automaton.
pub(super) struct Judge<'a, 't> {
    trial: &'a Trial<'t>,
    input: &'a Automaton,
    /// Outputs found right; most setups give the same one.
    accepted: Vec<Automaton>,
    refusal_accepted: bool,
}

impl<'a, 't> Judge<'a, 't> {
    pub fn new(trial: &'a Trial<'t>, input: &'a Automaton) -> Self {
        Self {
            trial,
            input,
            accepted: Vec::new(),
            refusal_accepted: false,
        }
    }

    pub fn output(&mut self, setup: &Setup, output: Result<Automaton>) -> Checked {
        let output = match output {
            Err(Error::NotHistoryDeterministic) => return self.refusal(setup),
            Err(error @ Error::Internal(_)) => return found(self.gave_up(setup, &error)),
            output => output?,
        };
        if !self.accepted.contains(&output) {
            if let Some(what) = self.fault(&output)? {
                return found(self.wrong(setup, &output, what));
            }
            self.accepted.push(output);
        }
        Ok(())
    }

    pub fn resolver(&mut self, setup: &Setup, resolver: Result<Resolver>) -> Checked {
        if let Ok(resolver) = &resolver {
            let output = resolver.automaton();
            let origins = output.states().map(|q| resolver.origin(q));
            reached::<MEMORY>(origins.counts().into_values().max().unwrap_or(0));
            if let Some(what) = self.stray(resolver) {
                return found(self.wrong(setup, output, what));
            }
        }
        self.output(setup, resolver.map(|resolver| resolver.automaton().clone()))
    }

    /// What the default determinisation promises beyond its bound.
    fn promises(&self, setup: &Setup) -> Checked {
        let (input, budget) = (self.input, self.trial.budget());
        let output = solver::determinise(input, &setup.options)?;
        let theirs = bridge::to_reference(&output)?;
        let is_buchi = property::is_buchi_language(&theirs, budget)?;
        let is_cobuchi = property::is_cobuchi_language(&theirs, budget)?;
        let span = |a: &Automaton| {
            let priorities = a.transitions().iter().map(|t| t.priority).minmax();
            priorities.into_option().map_or(0, |(low, high)| high - low)
        };
        let what = if input.is_deterministic() && output.state_count() > input.state_count() {
            "A is deterministic, and D has more states".into()
        } else if span(&output) > span(input).max(1)
            || (is_buchi || is_cobuchi) && span(&output) > 1
        {
            "D has more priorities than its language needs".into()
        } else if is_buchi && is_cobuchi && setup.options.allows(Shortcut::Shrink) {
            let included = language::state_inclusions(&theirs, budget)?;
            let same = |&&(p, q): &&_| p < q && included.contains(&(q, p));
            match included.iter().find(same) {
                Some((p, q)) => {
                    format!("the language is weak, and D's states {p} and {q} are equivalent")
                }
                None if output.trim() != output => {
                    "the language is weak, and D has a useless state".into()
                }
                None => return Ok(()),
            }
        } else {
            return Ok(());
        };
        found(self.wrong(setup, &output, what))
    }

    /// Where `resolver` does not follow the input.
    fn stray(&self, resolver: &Resolver) -> Option<String> {
        let output = resolver.automaton();
        if resolver.origin(output.initial()) != self.input.initial() {
            return Some("the resolver does not start in the initial state".into());
        }
        let stray = output.transitions().iter().find(|&&t| {
            let (from, to) = (resolver.origin(t.from), resolver.origin(t.to));
            !(self.input.successors(from, t.letter)).contains(&Transition { from, to, ..t })
        })?;
        let (from, to) = (stray.from, stray.to);
        Some(format!(
            "the resolver's transition {from} → {to} is not one of the input's"
        ))
    }

    /// It takes no determinisation by the reference to confirm a right output: an automaton that
    /// simulates an equivalent deterministic one is history-deterministic.
    fn fault(&self, output: &Automaton) -> Result<Option<String>> {
        let (a, budget) = (&self.trial.automata[0], self.trial.budget());
        let (ours, theirs) = (bridge::to_reference(a)?, bridge::to_reference(output)?);
        let n = self.input.state_count();
        let (kind, is_of_kind, bound) = if ours.is_buchi() {
            ("Büchi", theirs.is_buchi(), n.pow(2))
        } else if ours.is_cobuchi() {
            (
                "co-Büchi",
                theirs.is_cobuchi(),
                2usize.saturating_pow(n as u32),
            )
        } else {
            ("parity", true, usize::MAX)
        };
        let describe = |word| Result::<_>::Ok(picture::word(&bridge::lasso(&word)?, a));
        let simulation = Game::Simulation {
            eve: a,
            adam: output,
        };
        Ok(Some(if !(theirs.is_deterministic() && is_of_kind) {
            format!("D is not a deterministic {kind} automaton")
        } else if output.state_count() > bound {
            format!("D has more than {bound} states")
        } else if let Some(word) = language::difference(&ours, &theirs, budget)? {
            format!("A accepts and D rejects the word {}", describe(word)?)
        } else if simulation.reference_winner(&self.trial.limits)? == Player::Eve {
            return Ok(None);
        } else if let Some(word) = language::difference(&theirs, &ours, budget)? {
            format!("D accepts and A rejects the word {}", describe(word)?)
        } else {
            "A is not history-deterministic, and should have been refused".into()
        }))
    }

    /// A lost Joker game refutes history-determinism by the definitions alone.
    fn refusal(&mut self, setup: &Setup) -> Checked {
        let (a, limits) = (&self.trial.automata[0], &self.trial.limits);
        self.refusal_accepted = self.refusal_accepted
            || Game::Joker(a).reference_winner(limits)? == Player::Adam
            || Game::Hd(a).reference_winner(limits)? == Player::Adam;
        if self.refusal_accepted {
            return Ok(());
        }
        found(self.gave_up(setup, &Error::NotHistoryDeterministic))
    }

    fn gave_up(&self, setup: &Setup, error: &Error) -> Witness {
        let mut witness = self.witness("The solver fails to determinise A", setup);
        witness.picture.fact("solver", error);
        show_reference(&mut witness, &Game::Hd(&self.trial.automata[0]), self.trial);
        witness
    }

    fn wrong(&self, setup: &Setup, output: &Automaton, what: String) -> Witness {
        let mut witness = self.witness("The solver's determinisation of A is wrong", setup);
        witness.picture.fact("what is wrong", what);
        witness.picture.automaton("The solver's output D", output);
        witness
    }

    fn witness(&self, title: &str, setup: &Setup) -> Witness {
        let mut witness = self.trial.witness(title);
        if *self.input != self.trial.automata[0] {
            witness.attach("its input, bisimilar to A", self.input.clone());
        }
        witness.picture.fact("shortcuts", setup);
        witness
    }
}

fn ranks(trial: &Trial, setup: &Setup) -> Checked {
    let trace = solver::trace(&trial.automata[0], &setup.options)?;
    let ranks = trace.rounds.iter().flat_map(|round| &round.ranks);
    reached::<ROUNDS>(trace.rounds.len());
    reached::<RANK>(ranks.map(|&(_, _, rank)| rank as usize).max().unwrap_or(0));
    for (number, round) in (1..).zip(&trace.rounds) {
        let expected = Ranks::of(&bridge::to_reference(&round.before)?, trial.budget())?;
        let computed = (round.ranks.iter().sorted()).map(|&(p, q, rank): &(State, State, u32)| {
            ((p.index(), q.index()), Rank::Finite(rank as usize))
        });
        let mut pairs = expected
            .iter()
            .zip_longest(computed)
            .map(|pair| pair.left_and_right());
        if let Some((expected, computed)) = pairs.find(|(left, right)| left != right) {
            let mut witness = trial.witness(format!("The ranks of round {number} are wrong"));
            let picture = &mut witness.picture;
            picture.fact("solver", format!("{computed:?}"));
            picture.fact("reference", format!("{expected:?}"));
            picture.fact("shortcuts", setup).round(round);
            return found(witness);
        }
    }
    Ok(())
}
