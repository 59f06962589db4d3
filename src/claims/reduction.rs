//! Rank reduction as the paper words it, on the reference's ranks.
//!
//! States keep their numbers throughout. One that becomes unreachable loses its transitions.

use std::collections::BTreeSet;

use histdet_reference::sprint::Ranks;
use histdet_reference::{Automaton, Budget, Game, Player, Transition, language};

use crate::Result;

pub(super) const ACCEPTING: usize = 2;

/// One pass of the three steps.
#[derive(Debug)]
pub(super) struct Round {
    /// `Hᵢ`.
    pub before: Automaton,
    pub ranks: Ranks,
    /// `H'ᵢ`.
    pub removed: Automaton,
    /// `Hᵢ₊₁`, with the states that have just become unreachable.
    pub promoted: Automaton,
}

impl Round {
    pub fn of(before: Automaton, budget: Budget) -> Result<Self> {
        let ranks = Ranks::of(&before, budget)?;
        let rises = |t: &Transition| ranks.opt(t.from) < ranks.opt(t.to);
        let removed = before.filter(|t| t.priority == ACCEPTING || !rises(t));
        let promoted = promote(&removed, &ranks)?;
        Ok(Self {
            before,
            ranks,
            removed,
            promoted,
        })
    }
}

pub(super) fn promote(a: &Automaton, ranks: &Ranks) -> Result<Automaton> {
    let marked = a.transitions().iter().map(|&t| {
        let falls = ranks.opt(t.from) > ranks.opt(t.to);
        let priority = if falls { ACCEPTING } else { t.priority };
        Transition { priority, ..t }
    });
    Ok(Automaton::new(
        a.states(),
        a.letters(),
        a.initial(),
        marked,
    )?)
}

pub(super) fn reachable_transitions(automaton: &Automaton) -> Automaton {
    let reachable = automaton.reachable_states();
    automaton.filter(|t| reachable.contains(&t.from))
}

/// The whole iteration.
#[derive(Debug)]
pub(super) struct Reduction {
    /// The rounds that changed something.
    pub changes: Vec<Round>,
    /// The round on `H*`, unless the iteration ran past the paper's bound.
    pub last: Round,
}

impl Reduction {
    /// Starts from the largest good subautomaton, which leaves the lemmas most to do.
    pub fn of(automaton: &Automaton, budget: Budget) -> Result<Self> {
        let a = language::without_empty_states(automaton);
        let mut winning = BTreeSet::new();
        for q in a.reachable_states() {
            if Game::Joker(&a.with_initial(q)?).winner(budget)? == Player::Eve {
                winning.insert(q);
            }
        }
        let good = language::language_preserving(&a, budget)?;
        let good = reachable_transitions(&good.filter(|t| winning.contains(&t.to)));
        let bound = good.transitions().len();
        let (mut changes, mut last) = (Vec::new(), Round::of(good, budget)?);
        while last.promoted != last.before && changes.len() < bound {
            let next = Round::of(reachable_transitions(&last.promoted), budget)?;
            changes.push(std::mem::replace(&mut last, next));
        }
        Ok(Self { changes, last })
    }

    pub fn rounds(&self) -> impl Iterator<Item = &Round> {
        self.changes.iter().chain([&self.last])
    }
}
