//! Questions about languages: membership, emptiness, inclusion, semantic determinism.
//!
//! Inclusion determinises its right side, unless it is deterministic, and searches the product.
//! Every function that returns a [`Result`] fails if it outgrows its budget, or if alphabets differ.
//!
//! ```
//! use histdet_reference::{Automaton, Budget, language};
//!
//! let everything = Automaton::new(1, 2, 0, [(0, 0, 2, 0), (0, 1, 2, 0)])?;
//! let often_one = Automaton::new(1, 2, 0, [(0, 0, 1, 0), (0, 1, 2, 0)])?;
//! let budget = Budget::default();
//! assert_eq!(language::difference(&often_one, &everything, budget)?, None);
//!
//! let word = language::difference(&everything, &often_one, budget)?.expect("not included");
//! assert_eq!(word.cycle, [0]);
//! assert!(!language::accepts(&often_one, &word)?);
//! # Ok::<(), histdet_reference::Error>(())
//! ```

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::automaton::ACCEPTING;
pub use crate::emptiness::{is_empty, nonempty_states, without_empty_states};
use crate::error::{Budget, Result, require};
use crate::graph::{Demand, Graph, explore};
use crate::{Automaton, Letter, Priority, State, Transition, safra};

/// The infinite word `prefix · cycle · cycle · …`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lasso {
    /// The letters read once.
    pub prefix: Vec<Letter>,
    /// The letters repeated for ever; at least one.
    pub cycle: Vec<Letter>,
}

impl Lasso {
    /// The graph of all runs on this word, where `successors` gives labelled transitions.
    pub(crate) fn runs<L, I: Iterator<Item = (L, State)>>(
        &self,
        letters: usize,
        initial: State,
        successors: impl Fn(State, Letter) -> I,
    ) -> Result<Graph<L>> {
        let word = [&self.prefix[..], &self.cycle[..]].concat();
        require(!self.cycle.is_empty(), || {
            "the cycle of a lasso word is empty".into()
        })?;
        require(word.iter().all(|&letter| letter < letters), || {
            format!("the word has a letter outside the alphabet of {letters}")
        })?;
        // No budget: this is no larger than the automaton times the word.
        let mut meter = Budget::new(usize::MAX).meter("the runs on a word");
        let (_, runs) = explore([(initial, 0)], &mut meter, |&(state, place), out| {
            let next = if place + 1 < word.len() {
                place + 1
            } else {
                self.prefix.len()
            };
            out.extend(successors(state, word[place]).map(|(label, to)| (label, (to, next))));
        })?;
        Ok(runs)
    }
}

/// Whether some run on `word` accepts. Fails if the cycle is empty or a letter is out of range.
pub fn accepts(automaton: &Automaton, word: &Lasso) -> Result<bool> {
    let runs = word.runs(automaton.letters(), automaton.initial(), |state, letter| {
        automaton
            .transitions_on(state, letter)
            .iter()
            .map(|t| (t.priority, t.to))
    })?;
    Ok(runs
        .find_cycle(&[Demand::even(|&priority| priority)])
        .is_some())
}

/// An equivalent deterministic parity automaton, by Safra and Piterman. It may be incomplete.
pub fn determinise(automaton: &Automaton, budget: Budget) -> Result<Automaton> {
    safra::determinise(automaton, &[automaton.initial()], budget)
}

/// A step of two runs on one word.
pub(crate) struct Pair {
    pub letter: Letter,
    pub left: Priority,
    pub right: Priority,
}

impl Pair {
    /// The left run accepts and the right one rejects.
    pub(crate) fn separated() -> [Demand<'static, Self>; 2] {
        [
            Demand::even(|pair: &Self| pair.left),
            Demand::odd(|pair: &Self| pair.right),
        ]
    }
}

/// The runs of `left` beside the run of the deterministic `right`, from each of `roots`.
fn product(
    left: &Automaton,
    right: &Automaton,
    roots: impl IntoIterator<Item = (State, State)>,
    budget: Budget,
) -> Result<Graph<Pair>> {
    let mut meter = budget.meter("the product of two automata");
    let (_, graph) = explore(roots, &mut meter, |&(p, q), out| {
        for t in left.transitions_from(p) {
            let (priority, next) = right.follow(q, t.letter);
            out.push((
                Pair {
                    letter: t.letter,
                    left: t.priority,
                    right: priority,
                },
                (t.to, next),
            ));
        }
    })?;
    Ok(graph)
}

/// A word that `left` accepts and `right` rejects, or `None` if `left` is included in `right`.
pub fn difference(left: &Automaton, right: &Automaton, budget: Budget) -> Result<Option<Lasso>> {
    left.require_same_alphabet(right)?;
    let right = determinise(right, budget)?;
    let runs = product(left, &right, [(left.initial(), right.initial())], budget)?;
    let spell = |edges: &[usize]| {
        edges
            .iter()
            .map(|&edge| runs.edges[edge].label.letter)
            .collect()
    };
    let found = runs.find_lasso(&Pair::separated());
    Ok(found.map(|lasso| Lasso {
        prefix: spell(&lasso.prefix),
        cycle: spell(&lasso.cycle),
    }))
}

/// A word that exactly one side accepts, or `None` if the two are equivalent.
pub fn symmetric_difference(
    left: &Automaton,
    right: &Automaton,
    budget: Budget,
) -> Result<Option<Lasso>> {
    match difference(left, right, budget)? {
        None => difference(right, left, budget),
        word => Ok(word),
    }
}

/// Whether `right` accepts every word that `left` accepts.
pub fn is_included(left: &Automaton, right: &Automaton, budget: Budget) -> Result<bool> {
    Ok(difference(left, right, budget)?.is_none())
}

/// Whether the two accept the same words.
pub fn are_equivalent(left: &Automaton, right: &Automaton, budget: Budget) -> Result<bool> {
    Ok(symmetric_difference(left, right, budget)?.is_none())
}

/// Whether every word is accepted.
pub fn is_universal(automaton: &Automaton, budget: Budget) -> Result<bool> {
    let loops = (0..automaton.letters()).map(|letter| (0, letter, ACCEPTING, 0));
    is_included(
        &Automaton::new(1, automaton.letters(), 0, loops)?,
        automaton,
        budget,
    )
}

/// Those of the `candidates` `(p, q)` where `q` accepts every word that `p` accepts.
fn included_among(
    automaton: &Automaton,
    candidates: impl Iterator<Item = (State, State)>,
    budget: Budget,
) -> Result<BTreeSet<(State, State)>> {
    let mut meter = budget.meter("the pairs of states to compare");
    let pairs: BTreeSet<_> = candidates
        .map(|pair| meter.spend(1).map(|()| pair))
        .try_collect()?;
    if pairs.is_empty() {
        return Ok(pairs);
    }
    let rights = pairs.iter().map(|&(_, q)| q).sorted().dedup().collect_vec();
    let deterministic = safra::determinise(automaton, &rights, budget)?;
    let roots = pairs
        .iter()
        .map(|&(p, q)| (p, rights.partition_point(|&other| other < q)));
    let separated =
        product(automaton, &deterministic, roots, budget)?.reaches_cycle(&Pair::separated());
    Ok(pairs
        .into_iter()
        .zip(separated)
        .filter(|&(_, separated)| !separated)
        .map(|(pair, _)| pair)
        .collect())
}

/// All pairs of states `(p, q)` where `q` accepts every word that `p` accepts.
pub fn state_inclusions(automaton: &Automaton, budget: Budget) -> Result<BTreeSet<(State, State)>> {
    let states = 0..automaton.states();
    included_among(automaton, states.clone().cartesian_product(states), budget)
}

/// Keeps the transitions `p --a--> q` with `L(q) = a⁻¹L(p)`, the languages being the input's.
///
/// States keep their numbers. The result may accept less than the input.
pub fn language_preserving(automaton: &Automaton, budget: Budget) -> Result<Automaton> {
    // a⁻¹L(p) is the union of the languages of p's a-successors, so L(q) must contain the others.
    let rivals = |t: &Transition| {
        let q = t.to;
        let siblings = automaton.transitions_on(t.from, t.letter).iter();
        siblings
            .filter(move |other| other.to != q)
            .map(move |other| (other.to, q))
    };
    let included = included_among(
        automaton,
        automaton.transitions().iter().flat_map(rivals),
        budget,
    )?;
    Ok(automaton.filter(|t| rivals(t).all(|pair| included.contains(&pair))))
}

/// Whether every transition, reachable or not, is language-preserving.
pub fn is_semantically_deterministic(automaton: &Automaton, budget: Budget) -> Result<bool> {
    Ok(language_preserving(automaton, budget)? == *automaton)
}

/// The pairs of states that one finite word leads to, in both orders.
pub fn coreachable_pairs(
    automaton: &Automaton,
    budget: Budget,
) -> Result<BTreeSet<(State, State)>> {
    let start = (automaton.initial(), automaton.initial());
    let (pairs, _) = explore(
        [start],
        &mut budget.meter("the coreachable pairs"),
        |&(p, q), out| {
            for s in automaton.transitions_from(p) {
                out.extend(
                    automaton
                        .transitions_on(q, s.letter)
                        .iter()
                        .map(|t| ((), (s.to, t.to))),
                );
            }
        },
    )?;
    Ok(pairs.into_iter().collect())
}
