//! What a won Joker game gives on a co-Büchi automaton: a good subautomaton, Eve's strategy on
//! pairs, and the states that cover one another.

use itertools::iproduct;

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
/// Rounds and Jokers lead from pairs to pairs. While Adam's transitions are safe the rank never
/// rises, and it falls with each rejecting transition of Eve's.
pub(crate) struct JokerStrategy {
    good: Automaton,
    /// The 1-token game of `good` against the whole automaton, whose states come after its own.
    game: Pairs,
}

impl JokerStrategy {
    /// None if Adam wins.
    pub fn new(automaton: &Automaton, options: &Options) -> Result<Option<Self>> {
        let Some(good) = good(automaton, options)? else {
            return Ok(None);
        };
        let (both, start) = beside(&good, &automaton.useful());
        let jokers = good.transitions().iter().flat_map(|t| {
            let jokers = both.successors(shifted(&good, t.from), t.letter);
            iproduct!([t.to], jokers.iter().map(|joker| joker.to))
        });
        let roots = [start].into_iter().chain(jokers);
        let game = Pairs::solve(&both, Goal::Token, roots, options)?;
        if game.ranks().any(|(.., rank)| rank == LOST) {
            return Err(buchi::RANK_LOST);
        }
        Ok(Some(Self { good, game }))
    }

    /// The transitions that Eve may take. A Joker beside any of them leads to a pair.
    pub fn good(&self) -> &Automaton {
        &self.good
    }

    /// Eve's state, Adam's, and their rank.
    pub fn pairs(&self) -> impl Iterator<Item = (State, State, u32)> {
        let shift = self.good.state_count() as u32;
        (self.game.ranks()).map(move |(eve, adam, rank)| (eve, State(adam.0 - shift), rank))
    }

    pub fn rank(&self, eve: State, adam: State) -> Option<u32> {
        self.game.rank_of(eve, shifted(&self.good, adam))
    }

    /// Her move from a pair; none if he has no transition on `letter`.
    pub fn step(&self, eve: State, adam: State, letter: Letter) -> Option<Transition> {
        let rank = self.rank(eve, adam)?;
        let adam = shifted(&self.good, adam);
        let keeps = |t: &&Transition| self.game.rank_by(t, adam).is_some_and(|next| next <= rank);
        self.good
            .successors(eve, letter)
            .iter()
            .find(keeps)
            .copied()
    }
}

fn shifted(good: &Automaton, state: State) -> State {
    State(state.0 + good.state_count() as u32)
}
