//! From labels to letters, and from sets of letters back to labels.

mod cover;
mod labeller;
mod partition;

pub(crate) use labeller::Labeller;
pub(crate) use labeller::bundles;

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::bdd::{Bdds, FALSE, Function, TRUE};
use super::budget::Budget;
use super::written::{Content, Labels};
use crate::graph::Lists;
use crate::numbering::Numbering;
use crate::{Alphabet, LimitError, Limits, Resource};

/// The letters of each label that is on an edge of one automaton.
pub(crate) struct LettersOf {
    /// Labels that mean the same share a list.
    list_of_label: Vec<u32>,
    lists: Rc<Lists>,
}

impl LettersOf {
    #[inline]
    pub fn of(&self, label: u32) -> &[u32] {
        self.lists.of(self.list_of_label[label as usize])
    }
}

/// The coarsest alphabet that the labels of all `automata` are sets of letters of.
pub(crate) fn alphabet<const N: usize>(
    automata: [&Content; N],
    limits: &Limits,
) -> Result<(Alphabet, [LettersOf; N]), LimitError> {
    // The names of a `.ba` file are sorted, so that the order of its lines does not matter.
    fn shortlex<'a>(names: impl Iterator<Item = &'a String>) -> Vec<&'a String> {
        names.sorted_by_key(|&name| (name.len(), name)).collect()
    }
    let all_named = (automata.iter()).all(|content| matches!(content.labels, Labels::Names(_)));
    let names = automata.iter().flat_map(|content| match &content.labels {
        Labels::Formulas(formulas) => formulas.propositions.iter().collect(),
        Labels::Names(names) => shortlex(names.iter()),
    });
    let mut names = names.collect_vec();
    if N > 1 {
        names = names.into_iter().unique().collect();
        if all_named {
            names = shortlex(names.into_iter());
        }
    }
    let number_of: FxHashMap<&String, u32> = names.iter().copied().zip(0..).collect();
    let numbers = automata.map(|content| {
        let own = content.labels.names().iter();
        own.map(|name| number_of[name]).collect_vec()
    });
    let names: Vec<String> = names.into_iter().cloned().collect();

    let (alphabet, lists, lists_of_labels) = if all_named {
        limits.check(Resource::Letters, names.len() as u64)?;
        let singletons = (0..names.len() as u32).map(|letter| (letter, letter));
        let lists = Lists::grouped(names.len(), singletons);
        (Alphabet::named(names), lists, numbers)
    } else {
        let mut bdds = Bdds::new(Budget::new(limits));
        let mut distinct = Numbering::default();
        let mut lists_of_labels = [const { Vec::new() }; N];
        for (index, content) in automata.into_iter().enumerate() {
            let functions = match &content.labels {
                Labels::Formulas(formulas) => formulas.functions(&numbers[index], &mut bdds)?,
                Labels::Names(_) => one_hot(&numbers[index], names.len(), &mut bdds)?,
            };
            lists_of_labels[index] = number_used(content, &functions, &mut distinct);
        }
        let (diagram, lists) = partition::partition(distinct.keys(), bdds)?;
        (Alphabet::classes(names, diagram), lists, lists_of_labels)
    };
    let lists = Rc::new(lists);
    let letters = lists_of_labels.map(|list_of_label| LettersOf {
        list_of_label,
        lists: lists.clone(),
    });
    Ok((alphabet, letters))
}

/// For each of `propositions`, the valuation of `count` propositions in which it alone holds.
fn one_hot(
    propositions: &[u32],
    count: usize,
    bdds: &mut Bdds,
) -> Result<Vec<Function>, LimitError> {
    let alone = |&holding: &u32| {
        bdds.budget.spend(count)?;
        Ok((0..count as u32).fold(TRUE, |below, proposition| {
            bdds.under((proposition, proposition == holding), below)
        }))
    };
    propositions.iter().map(alone).collect()
}

/// The number in `distinct` of each label's function. A label on no edge splits no letter.
fn number_used(
    content: &Content,
    functions: &[Function],
    distinct: &mut Numbering<Function>,
) -> Vec<u32> {
    let mut used = vec![FALSE; functions.len()];
    for edge in &content.edges {
        used[edge.label as usize] = functions[edge.label as usize];
    }
    used.into_iter()
        .map(|function| distinct.number(function))
        .collect()
}
