//! A word after which every choice of Eve's is wrong: the shortest kind of proof that an automaton
//! is not history-deterministic.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::rounds::{Plan, Position, Round, length, prefixed};
use super::setting::options_of;
use super::words::Words;
use crate::game::Action;
use crate::{Automaton, Error, Lasso, Letter, Options, Player, Result, State, Transition};

/// The sets of states that are looked at, and the transitions that are followed to find them.
const MOST_SETS: usize = 2000;
const WORK: usize = 2_000_000;
/// The first sets are worth tests of inclusion.
const TESTED_SETS: usize = 200;

/// Each state that a run on `prefix` ends in rejects a word that another one accepts.
#[derive(Clone, Debug)]
pub(crate) struct Fork {
    pub prefix: Vec<Letter>,
    /// Whether Eve has exactly one run until the last letter.
    pub is_direct: bool,
    /// Each of those states is in one of them.
    pub misses: Vec<Miss>,
}

#[derive(Clone, Debug)]
pub(crate) struct Miss {
    pub states: Vec<State>,
    pub word: Lasso,
    pub accepted_by: State,
}

impl Fork {
    /// A fork with few words, if a bounded search finds one. Direct ones come first.
    pub(super) fn find(
        a: &Automaton,
        words: &mut Words,
        options: &Options,
    ) -> Result<Option<Self>> {
        let start = vec![a.initial()];
        let mut seen = FxHashSet::from_iter([start.clone()]);
        // Each set with the set before it and the letter between them.
        let mut sets = vec![(start, 0, Letter(0))];
        // The sets that Eve reaches with no choice, then the others.
        let mut queues = [VecDeque::from([0]), VecDeque::new()];
        let (mut best, mut work, mut looked): (Option<Self>, _, _) = (None, 0, 0);
        while let Some(queue) = queues.iter().position(|queue| !queue.is_empty())
            && let Some(from) = queues[queue].pop_front()
        {
            options.limits.check_time()?;
            let is_direct = queue == 0;
            let settled = |best: &Self| best.misses.len() == 2 || best.is_direct && !is_direct;
            if work > WORK || looked > MOST_SETS || best.as_ref().is_some_and(settled) {
                break;
            }
            let outgoing = sets[from].0.iter().flat_map(|&q| a.outgoing(q));
            let outgoing = outgoing.map(|t| (t.letter, t.to)).sorted().collect_vec();
            work += outgoing.len();
            for group in outgoing.chunk_by(|s, t| s.0 == t.0) {
                let states = group.iter().map(|&(_, to)| to).dedup().collect_vec();
                if !seen.insert(states.clone()) {
                    continue;
                }
                queues[usize::from(!is_direct || states.len() > 1)].push_back(sets.len());
                sets.push((states.clone(), from, group[0].0));
                if states.len() == 1 || looked > MOST_SETS {
                    continue;
                }
                looked += 1;
                let tests = (best.is_none() && looked < TESTED_SETS).then_some(options);
                if let Some(misses) = cover(&states, words, tests)?
                    && best
                        .as_ref()
                        .is_none_or(|best| misses.len() < best.misses.len())
                {
                    let mut prefix =
                        (trail(&sets, sets.len() - 1).map(|at| sets[at].2)).collect_vec();
                    prefix.pop();
                    prefix.reverse();
                    best = Some(Self {
                        prefix,
                        is_direct,
                        misses,
                    });
                }
            }
        }
        best.map(|fork| fork.checked(a)).transpose()
    }

    /// Runs the automaton on each word, apart from the stock that they came from.
    fn checked(self, a: &Automaton) -> Result<Self> {
        let holds = |miss: &Miss| {
            let accepts = |&q: &State| a.clone().started_at(q).accepts(&miss.word);
            a.accepts(&prefixed(&self.prefix, &miss.word))
                && accepts(&miss.accepted_by)
                && !miss.states.iter().any(accepts)
        };
        let holds = self.misses.iter().all(holds);
        (holds.then_some(self)).ok_or(Error::Internal("a word of an explanation is wrong"))
    }

    /// Adam's strategy in the HD game: the prefix, then the word that Eve's state misses.
    pub fn plan(&self, a: &Automaton) -> Plan {
        Plan::grow(Player::Adam, (0, Some(a.initial())), |&(done, eve), _| {
            let mut position = Position::at(eve, Vec::new());
            if let (Some(&letter), Some(p)) = (self.prefix.get(done), eve) {
                let moves = options_of(a, Some(p), letter).into_iter();
                let round = |t: Option<Transition>| {
                    Round::new(letter, [Action::Eve(t)], (done + 1, t.map(|t| t.to)))
                };
                position.rounds = moves.map(round).collect();
            } else {
                let hers = |miss: &&Miss| eve.is_none_or(|p| miss.states.contains(&p));
                let miss = self.misses.iter().find(hers);
                position.word = miss.map(|miss| prefixed(&self.prefix[done..], &miss.word));
            }
            position
        })
    }
}

/// The set `at` and those before it, back to the first.
fn trail(sets: &[(Vec<State>, usize, Letter)], at: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(at), |&at| (at > 0).then(|| sets[at].1))
}

/// Few words, each accepted by one of `states`, such that each state misses one.
fn cover(
    states: &[State],
    words: &mut Words,
    tests: Option<&Options>,
) -> Result<Option<Vec<Miss>>> {
    let rivals = states.iter().copied().map(Some).collect_vec();
    for &p in states {
        let mut found = words.separating(Some(p), &rivals).is_some();
        for (&q, options) in states.iter().cartesian_product(tests) {
            found = found || words.test(p, q, options)?;
        }
        if !found {
            return Ok(None);
        }
    }
    let (mut left, mut misses) = (states.to_vec(), Vec::new());
    while !left.is_empty() {
        let candidates = words.stock().filter_map(|(word, accepting)| {
            let accepted_by = *states.iter().find(|q| accepting[q.index()])?;
            let missed = left.iter().filter(|p| !accepting[p.index()]);
            Some((missed.copied().collect_vec(), word, accepted_by))
        });
        let best =
            candidates.min_by_key(|(missed, word, _)| (left.len() - missed.len(), length(word)));
        let Some((missed, word, accepted_by)) = best.filter(|best| !best.0.is_empty()) else {
            return Ok(None);
        };
        left.retain(|p| !missed.contains(p));
        misses.push(Miss {
            states: missed,
            word: word.clone(),
            accepted_by,
        });
    }
    misses.sort_by_key(|miss| miss.states[0]);
    Ok(Some(misses))
}
