//! Guesses a deterministic pruning, which settles most history-deterministic automata cheaply.
//!
//! Eve takes the transition that is best against an opponent who picks letters at random. The
//! guess is only ever used after it has been checked against the whole automaton.

use super::choices::{Choice, Choices, Step};
use super::{Goal, Pairs, is_too_large};
use crate::solve::Checkpoints;
use crate::{Automaton, Builder, Options, Result, Shortcut, State, Transition};

/// Steps of value iteration: how many letters ahead the guess looks.
const HORIZON: usize = 48;
/// Below 1, so that an early accepting transition beats a late one.
const DISCOUNT: f64 = 0.9;

pub(super) enum Guess {
    NotMade,
    /// The pruning, and the game in which it answers the automaton's runs.
    Open(Automaton, Box<Pairs>),
    /// It proved wrong or too large to check, or the caller has no use for one.
    RuledOut,
}

impl Guess {
    /// How many edges of the main game take about as long as making a guess and starting its check.
    pub fn price(automaton: &Automaton) -> usize {
        6 * automaton.transitions().len().max(1024)
    }

    /// Goes on with the check as far as the main game, now at `edges`, warrants. Returns the
    /// pruning once it is known to be right, and the edges that this took.
    pub fn advance(
        &mut self,
        automaton: &Automaton,
        edges: usize,
        options: &Options,
    ) -> Result<Option<(Automaton, usize)>> {
        let pays = edges >= Self::price(automaton);
        if matches!(self, Self::NotMade) && options.uses(Shortcut::Guess, pays) {
            let pruning = pruning(automaton);
            let (both, start) = beside(&pruning, automaton);
            *self = Self::Open(
                pruning,
                Box::new(Pairs::from_start(&both, Goal::Token, start, options)),
            );
        }
        let Self::Open(pruning, game) = self else {
            return Ok(None);
        };
        let budget = if options.forces(Shortcut::Guess) {
            usize::MAX
        } else {
            edges
        };
        match game.explore(&mut Checkpoints::once(budget), options) {
            Ok(whole) if !game.adam_wins_start(options)? => {
                return Ok(whole.then(|| (pruning.clone(), game.edge_count())));
            }
            Err(error) if !is_too_large(&error) => return Err(error),
            _ => *self = Self::RuledOut,
        }
        Ok(None)
    }
}

/// One transition for each state and letter.
fn pruning(automaton: &Automaton) -> Automaton {
    let choices = Choices::new(automaton);
    let worth =
        |values: &[f64], step: Step| f64::from(step.is_accepting()) + values[step.to().index()];
    let weight = DISCOUNT / automaton.alphabet().size() as f64;
    let mut values = vec![0.0; automaton.state_count()];
    let mut of_choice = Vec::with_capacity(choices.count());
    for _ in 0..HORIZON {
        choices.fold(&mut of_choice, |step| worth(&values, step), f64::max);
        for (q, value) in automaton.states().zip(&mut values) {
            let offered = |&(_, choice): &(_, Choice)| of_choice[choice.0 as usize];
            *value = weight * choices.offers(q).iter().map(offered).sum::<f64>();
        }
    }
    let better = |s: Transition, &t: &Transition| {
        let gains = worth(&values, Step::of(&t)) > worth(&values, Step::of(&s));
        if gains { t } else { s }
    };
    let groups = automaton
        .transitions()
        .chunk_by(|s, t| (s.from, s.letter) == (t.from, t.letter));
    let kept = groups.map(|group| group[1..].iter().fold(group[0], better));
    automaton
        .with_transitions(kept.collect())
        .reachable_by(|_| true)
}

/// Both automata side by side, and the initial state of each there.
fn beside(first: &Automaton, second: &Automaton) -> (Automaton, (State, State)) {
    let shifted = |q: State| State(q.0 + first.state_count() as u32);
    let states = first.state_count() + second.state_count();
    let mut builder = Builder::new(first.alphabet().clone(), states);
    builder.extend(first.transitions().iter().copied());
    for t in second.transitions() {
        builder.add(shifted(t.from), t.letter, t.priority, shifted(t.to));
    }
    (
        builder.finish(first.initial()),
        (first.initial(), shifted(second.initial())),
    )
}
