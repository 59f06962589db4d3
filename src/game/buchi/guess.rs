//! Checks a guessed deterministic pruning bit by bit, beside the Joker game.

use super::{Goal, Pairs, is_too_large};
use crate::game::pruning::guess;
use crate::solve::Checkpoints;
use crate::{Automaton, Builder, Options, Result, Shortcut, State};

pub(super) enum Guess {
    NotMade,
    /// The pruning, and the game in which it answers the automaton's runs.
    Open(Automaton, Box<Pairs>),
    /// It proved wrong or too large to check, or the caller has no use for one.
    RuledOut,
}

impl Guess {
    /// How many edges of the main game take about as long as making a guess and starting its check.
    pub fn price(automaton: &Automaton, options: &Options) -> usize {
        let budgets = &options.budgets;
        budgets.guess_price * automaton.transitions().len().max(budgets.guess_floor)
    }

    /// Goes on with the check as far as the main game, now at `edges`, warrants. Returns the
    /// pruning once it is known to be right, and the edges that this took.
    pub fn advance(
        &mut self,
        automaton: &Automaton,
        edges: usize,
        options: &Options,
    ) -> Result<Option<(Automaton, usize)>> {
        let pays = edges >= Self::price(automaton, options);
        if matches!(self, Self::NotMade) && options.uses(Shortcut::Guess, pays) {
            let pruning = guess(automaton);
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

/// Both automata side by side, and the initial state of each there.
pub fn beside(first: &Automaton, second: &Automaton) -> (Automaton, (State, State)) {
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
