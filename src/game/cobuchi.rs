//! What a won Joker game gives on a co-Büchi automaton: a good subautomaton, Eve's strategy on
//! pairs, and the states that cover one another.

use super::buchi::{self, Goal, Pairs, beside};
use crate::solve::LOST;
use crate::{Automaton, Letter, Options, Result, State, Transition};

/// A good subautomaton, or none if `automaton` is not history-deterministic. States keep their
/// numbers, and those that are unreachable or accept no word have no transition.
pub(crate) fn good(automaton: &Automaton, options: &Options) -> Result<Option<Automaton>> {
    let useful = automaton.useful().without_twins();
    let (outcome, _) = buchi::decide(&useful, options)?;
    Ok(outcome.good(&useful))
}

/// The 1-token game on the safe transitions alone: Eve must stay safe as long as Adam does.
pub(crate) struct Covers {
    safe: Automaton,
    game: Pairs,
}

impl Covers {
    /// The game from each of `roots`, Eve's state first.
    pub fn new(
        automaton: &Automaton,
        roots: impl IntoIterator<Item = (State, State)>,
        options: &Options,
    ) -> Result<Self> {
        debug_assert!(automaton.is_cobuchi());
        let safe = automaton.transitions().iter().filter(|t| t.is_accepting());
        let safe = automaton.with_transitions(safe.copied().collect());
        let game = Pairs::solve(&safe, Goal::Token, roots, options)?;
        Ok(Self { safe, game })
    }

    /// Whether Eve wins from a root, or from a pair that [`Self::step`] leads to.
    pub fn covers(&self, eve: State, adam: State) -> bool {
        self.game.wins_from(eve, adam)
    }

    /// Her move from a pair that she wins; none if he has no safe transition on `letter`.
    pub fn step(&self, eve: State, adam: State, letter: Letter) -> Option<Transition> {
        debug_assert!(self.covers(eve, adam));
        let mut moves = self.safe.successors(eve, letter).iter();
        moves.find(|t| self.game.wins_by(t, adam)).copied()
    }
}

/// Eve's positional strategy in the Joker game, on the automaton without its empty states.
///
/// It is a set of pairs with ranks. On each letter she has a move after which all Adam's moves and
/// Jokers lead to pairs. If his transition is safe the rank does not rise, and it falls if hers is
/// rejecting.
pub(crate) struct JokerStrategy {
    /// The 1-token game of a good subautomaton against the whole.
    game: Pairs,
    /// The number that the first state of the whole has there.
    shift: u32,
}

impl JokerStrategy {
    /// None if Adam wins.
    pub fn new(automaton: &Automaton, options: &Options) -> Result<Option<Self>> {
        let Some(good) = good(automaton, options)? else {
            return Ok(None);
        };
        let (both, start) = beside(&good, &automaton.useful());
        let shift = good.state_count() as u32;
        let jokers = good.transitions().iter().flat_map(|t| {
            let jokers = both.successors(State(t.from.0 + shift), t.letter);
            jokers.iter().map(|joker| (t.to, joker.to))
        });
        let roots = [start].into_iter().chain(jokers);
        let game = Pairs::solve(&both, Goal::Token, roots, options)?;
        if game.ranks().any(|(.., rank)| rank == LOST) {
            return Err(buchi::RANK_LOST);
        }
        Ok(Some(Self { game, shift }))
    }

    /// Eve's state, Adam's, and their rank.
    pub fn pairs(&self) -> impl Iterator<Item = (State, State, u32)> {
        (self.game.ranks()).map(|(eve, adam, rank)| (eve, State(adam.0 - self.shift), rank))
    }
}
