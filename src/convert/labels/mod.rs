//! From labels to letters, and from sets of letters back to labels.

mod cover;
mod labeller;
mod matching;
mod named;
pub(crate) mod partition;

pub(crate) use labeller::Labeller;
pub(crate) use labeller::bundles;

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::bdd::{Bdds, FALSE, Function};
use super::budget::Budget;
use super::code::MOST_ONE_HOT;
use super::formulas::{Formulas, Value};
use super::written::{Content, Labels};
use crate::graph::Lists;
use crate::numbering::Numbering;
use crate::{Alphabet, Error, Limits, Resource, Result};
use matching::Reading;

/// The letters of each label that is on an edge of one automaton.
pub(crate) struct LettersOf {
    /// Labels that mean the same share a list.
    list_of_label: Vec<u32>,
    lists: Rc<Lists>,
}

impl From<Lists> for LettersOf {
    fn from(lists: Lists) -> Self {
        Self {
            list_of_label: (0..lists.len() as u32).collect(),
            lists: Rc::new(lists),
        }
    }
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
) -> Result<(Alphabet, [LettersOf; N])> {
    let (alphabet, letters) = match automata
        .iter()
        .all(|content| content.labels.letters().is_some())
    {
        true => of_names(&automata, limits)?,
        false => of_valuations(&automata, limits)?,
    };
    let letters = letters
        .into_iter()
        .collect_array()
        .ok_or(Error::Internal("an automaton has no letters"))?;
    Ok((alphabet, letters))
}

/// The names of a `.ba` file are sorted, so that the order of its lines does not matter.
fn shortlex<'a>(names: impl Iterator<Item = &'a String>) -> Vec<&'a String> {
    names.sorted_by_key(|&name| (name.len(), name)).collect()
}

fn ordered_names(content: &Content) -> Vec<&String> {
    match &content.labels {
        Labels::Names(names) => shortlex(names.iter()),
        labels => labels.names().iter().collect(),
    }
}

fn of_names(automata: &[&Content], limits: &Limits) -> Result<(Alphabet, Vec<LettersOf>)> {
    let names = match automata {
        [only] => ordered_names(only),
        _ => shortlex(
            automata
                .iter()
                .flat_map(|content| content.labels.names())
                .unique(),
        ),
    };
    limits.check(Resource::Letters, names.len() as u64)?;
    let number_of: FxHashMap<&String, u32> = names.iter().copied().zip(0..).collect();
    let (mut letters, mut sides) = (Vec::new(), Vec::new());
    for content in automata {
        let numbers = content
            .labels
            .names()
            .iter()
            .map(|name| number_of[name])
            .collect_vec();
        let own = named::letters_of_labels(content, limits)?;
        letters.push(named::through(&own, |letter| [numbers[letter as usize]]).into());
        // The HOA form of more letters has none of their names among its propositions.
        sides.extend(
            (numbers.len() < names.len() && names.len() <= MOST_ONE_HOT).then_some(numbers),
        );
    }
    let alphabet = Alphabet::named(names.into_iter().cloned().collect());
    Ok((alphabet.with_sides(sides), letters))
}

fn of_valuations(automata: &[&Content], limits: &Limits) -> Result<(Alphabet, Vec<LettersOf>)> {
    let plain = automata
        .iter()
        .map(|content| &content.labels)
        .filter(|labels| labels.letters().is_none());
    matching::check_codes(plain.clone())?;
    let propositions = plain.map(Labels::names).next().unwrap_or_default();
    let readings: Vec<_> = automata
        .iter()
        .map(|content| Reading::of(&content.labels, propositions))
        .try_collect()?;
    let names = (automata.iter().zip(&readings)).flat_map(|(content, reading)| match reading {
        Reading::Cubes(cubes) => cubes.iter().flatten().map(|(name, _)| name).collect(),
        _ => ordered_names(content),
    });
    let names = names.unique().collect_vec();
    let number_of: FxHashMap<&String, u32> = names.iter().copied().zip(0..).collect();

    let mut bdds = Bdds::new(Budget::new(limits));
    let mut distinct = Numbering::default();
    // For formulas, the list of each label; for names, that of each letter.
    let mut numbered = Vec::new();
    let mut controllable: Option<Vec<u32>> = None;
    for (content, reading) in automata.iter().zip(&readings) {
        let numbers = || {
            content
                .labels
                .names()
                .iter()
                .map(|name| number_of[name])
                .collect_vec()
        };
        let functions = match (reading, &content.labels) {
            (Reading::Formulas, Labels::Formulas(formulas)) => {
                let numbers = numbers();
                if let Some(own) = &formulas.controllable {
                    controllable
                        .get_or_insert_default()
                        .extend(own.iter().map(|&p| numbers[p as usize]));
                }
                let renumbered =
                    |(p, value), _: &mut Bdds| Ok(Value::Literal((numbers[p as usize], value)));
                on_edges(content, &formulas.functions(renumbered, &mut bdds)?)
            }
            (Reading::Cubes(cubes), _) => {
                let mut formulas = Formulas::default();
                for cube in cubes {
                    formulas.add_cube(cube.iter().map(|(name, value)| (number_of[name], *value)));
                }
                formulas.functions(|literal, _| Ok(Value::Literal(literal)), &mut bdds)?
            }
            _ => {
                let alone = |own| named::valuation(names.len() as u32, |p| p == own, &mut bdds);
                numbers().into_iter().map(alone).try_collect()?
            }
        };
        numbered.push(
            functions
                .into_iter()
                .map(|function| distinct.number(function))
                .collect_vec(),
        );
    }
    let (diagram, lists) = partition::partition(distinct.keys(), bdds)?;
    let lists = Rc::new(lists);
    let letters = automata
        .iter()
        .zip(numbered)
        .map(|(content, list_of_label)| {
            let letters = LettersOf {
                list_of_label,
                lists: lists.clone(),
            };
            if content.labels.letters().is_none() {
                return Ok(letters);
            }
            let own = named::letters_of_labels(content, limits)?;
            Ok(named::through(&own, |letter| letters.of(letter).iter().copied()).into())
        });
    let alphabet = Alphabet::classes(names.into_iter().cloned().collect(), diagram);
    let controllable = controllable.map(|all| all.into_iter().unique().collect());
    Ok((
        alphabet.with_controllable(controllable),
        letters.collect::<Result<_>>()?,
    ))
}

/// The `functions` of labels, but false for those on no edge, which split no letter.
fn on_edges(content: &Content, functions: &[Function]) -> Vec<Function> {
    let mut used = vec![FALSE; functions.len()];
    for edge in &content.edges {
        used[edge.label as usize] = functions[edge.label as usize];
    }
    used
}
