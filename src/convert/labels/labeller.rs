//! Writes sets of letters as labels.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cover::{Cube, cover};
use crate::automaton::alphabet::{Branch, Diagram, Literal, conjunction};
use crate::convert::bdd::{Bdds, FALSE, Function, TRUE};
use crate::convert::budget::Budget;
use crate::graph::Lists;
use crate::{Alphabet, Letter, Limits, Transition};

/// Up to this many named letters are spelled out on each edge; more go by aliases.
const MOST_SPELLED_OUT: usize = 8;
/// What one cover may cost before aliases take its place.
const COVER_STEPS: u64 = 4_000_000;
/// Nodes that earlier labels left behind are dropped when there are this many.
const MOST_NODES: usize = 1 << 21;

/// The letters of `transitions`, grouped by `key`. Groups and letters are in order.
pub(crate) fn bundles<K: Ord + Clone>(
    transitions: &[Transition],
    key: impl Fn(&Transition) -> K,
) -> Vec<(K, Vec<Letter>)> {
    let mut keyed = transitions.iter().map(|t| (key(t), t.letter)).collect_vec();
    keyed.sort_unstable();
    let bundle = |group: &[(K, Letter)]| {
        let letters = group.iter().map(|&(_, letter)| letter).collect();
        (group[0].0.clone(), letters)
    };
    keyed.chunk_by(|a, b| a.0 == b.0).map(bundle).collect()
}

/// Finds short labels for sets of letters of one alphabet.
pub(crate) struct Labeller<'a> {
    propositions: Cow<'a, [String]>,
    /// Nothing if the letters are names.
    classes: Option<Classes<'a>>,
    labels: FxHashMap<Vec<Letter>, String>,
    aliases: Vec<String>,
}

impl<'a> Labeller<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self {
            propositions: alphabet.propositions(),
            classes: alphabet.diagram().map(Classes::new),
            labels: FxHashMap::default(),
            aliases: Vec::new(),
        }
    }

    /// A labeller for the binary code of so many named `letters`.
    pub(crate) fn binary(letters: usize) -> Self {
        // The one letter more stands for the valuations that are left over.
        let numbered = Alphabet::numbered(letters + 1);
        Self {
            propositions: numbered.propositions().into_owned().into(),
            classes: numbered
                .diagram()
                .map(|diagram| Classes::new(Cow::Owned(diagram.into_owned()))),
            labels: FxHashMap::default(),
            aliases: Vec::new(),
        }
    }

    /// The distinct `letters` for a reader: their names, or a formula in Spot's syntax.
    pub fn display(&mut self, letters: &[Letter]) -> String {
        let Some(classes) = &mut self.classes else {
            return (letters.iter().map(|a| &self.propositions[a.index()])).join(", ");
        };
        match classes.cover(letters) {
            Some(cubes) if cubes.is_empty() => "0".into(),
            Some(cubes) => (cubes
                .iter()
                .map(|cube| conjunction(cube, &self.propositions)))
            .join(" | "),
            None => format!("({} of the letters)", letters.len()),
        }
    }

    /// The HOA label of some distinct `letters`. It may use [`Self::aliases`].
    pub(crate) fn hoa(&mut self, letters: &[Letter]) -> &str {
        if !self.labels.contains_key(letters) {
            let count = self.propositions.len();
            let label = match &mut self.classes {
                Some(classes) => match classes.cover(letters) {
                    Some(cubes) => cubes.into_iter().map(hoa_cube).join(" | "),
                    None => classes.by_aliases(letters, &mut self.aliases),
                },
                None if count <= MOST_SPELLED_OUT => {
                    let alone = |a: &Letter| hoa_cube((0..count as u32).map(|p| (p, p == a.0)));
                    letters.iter().map(alone).join(" | ")
                }
                None => letters.iter().map(|a| format!("@only{a}")).join(" | "),
            };
            self.labels.insert(letters.to_vec(), label);
        }
        &self.labels[letters]
    }

    /// The `Alias:` lines that the labels so far need.
    pub(crate) fn aliases(&self) -> String {
        let count = self.propositions.len();
        if self.classes.is_none() && count > MOST_SPELLED_OUT {
            return one_hot_aliases(count);
        }
        let line = |(number, formula)| format!("Alias: @n{number} {formula}\n");
        self.aliases.iter().enumerate().map(line).collect()
    }
}

fn hoa_cube(cube: impl IntoIterator<Item = Literal>) -> String {
    let literal = |(number, value): Literal| format!("{}{number}", if value { "" } else { "!" });
    let text = cube.into_iter().map(literal).join("&");
    if text.is_empty() { "t".into() } else { text }
}

/// Defines `@only0`, `@only1`, … in a text linear in `count`. `@none4-7` says that the propositions
/// from 4 to 7 are false, and `@rest4-7` that all the others are.
fn one_hot_aliases(count: usize) -> String {
    let mut ranges = vec![(0, count - 1)];
    let halves = |(first, last): (usize, usize)| {
        let middle = first.midpoint(last);
        (first < last).then_some([(first, middle), (middle + 1, last)])
    };
    let mut next = 0;
    while let Some(&range) = ranges.get(next) {
        ranges.extend(halves(range).into_iter().flatten());
        next += 1;
    }
    let none = |(first, last)| match first == last {
        true => format!("!{first}"),
        false => format!("@none{first}-{last}"),
    };
    let mut lines = Vec::new();
    for &range in ranges[1..].iter().rev() {
        if let Some([low, high]) = halves(range) {
            lines.push(format!("{} {}&{}", none(range), none(low), none(high)));
        }
    }
    for &range in &ranges {
        let Some([low, high]) = halves(range) else {
            continue;
        };
        let outside = match range == ranges[0] {
            true => String::new(),
            false => format!("&@rest{}-{}", range.0, range.1),
        };
        for ((first, last), other) in [(low, none(high)), (high, none(low))] {
            lines.push(match first == last {
                true => format!("@only{first} {first}&{other}{outside}"),
                false => format!("@rest{first}-{last} {other}{outside}"),
            });
        }
    }
    lines
        .iter()
        .map(|line| format!("Alias: {line}\n"))
        .collect()
}

/// An alphabet's diagram, to be walked upwards from its letters.
struct Classes<'a> {
    diagram: Cow<'a, Diagram>,
    /// The tests that lead straight to each vertex.
    parents: Lists,
    /// A value for each vertex, [`FALSE`] between two labels.
    values: Vec<Function>,
    bdds: Bdds,
}

impl<'a> Classes<'a> {
    fn new(diagram: Cow<'a, Diagram>) -> Self {
        let links = (diagram.tests().iter().zip(0..))
            .flat_map(|(test, index)| test.branches.map(|to| (diagram.vertex(to), index)));
        Self {
            parents: Lists::grouped(diagram.vertex_count(), links),
            values: vec![FALSE; diagram.vertex_count()],
            bdds: Bdds::new(Self::budget()),
            diagram,
        }
    }

    fn budget() -> Budget {
        let mut limits = Limits::default();
        limits.formula_steps = COVER_STEPS;
        Budget::new(&limits)
    }

    /// The union of `letters`, in time that depends only on the tests that lead to them.
    fn function(&mut self, letters: &[Letter]) -> Function {
        if self.bdds.node_count() > MOST_NODES {
            self.bdds = Bdds::new(Self::budget());
        }
        let vertex = |branch| self.diagram.vertex(branch) as usize;
        let mut reached = letters.iter().map(|a| a.index()).collect_vec();
        reached.iter().for_each(|&leaf| self.values[leaf] = TRUE);
        let mut next = 0;
        while let Some(&below) = reached.get(next) {
            for &test in self.parents.of(below as u32) {
                let above = vertex(Branch::Test(test));
                if std::mem::replace(&mut self.values[above], TRUE) == FALSE {
                    reached.push(above);
                }
            }
            next += 1;
        }
        let tests = &mut reached[letters.len()..];
        tests.sort_unstable();
        for &mut above in tests {
            let test = self.diagram.tests()[above - vertex(Branch::Test(0))];
            let branches = test.branches.map(|to| self.values[vertex(to)]);
            self.values[above] = self.bdds.test(test.proposition, branches);
        }
        let function = self.values[vertex(self.diagram.root())];
        reached.iter().for_each(|&any| self.values[any] = FALSE);
        function
    }

    fn cover(&mut self, letters: &[Letter]) -> Option<Vec<Cube>> {
        let function = self.function(letters);
        self.bdds.budget = Self::budget();
        cover(function, &mut self.bdds)
    }

    /// A label that has no short cover, with one new alias for each node of its diagram.
    fn by_aliases(&mut self, letters: &[Letter], aliases: &mut Vec<String>) -> String {
        let root = self.function(letters);
        let branches = |function| self.bdds.cofactors(function, self.bdds.level(function));
        let mut names = FxHashMap::from_iter([(FALSE, "f".to_owned()), (TRUE, "t".to_owned())]);
        let mut pending = vec![root];
        while let Some(&function) = pending.last() {
            let [low, high] = branches(function);
            if names.contains_key(&function) {
                pending.pop();
            } else if let (Some(low), Some(high)) = (names.get(&low), names.get(&high)) {
                let proposition = self.bdds.level(function) - 1;
                aliases.push(format!("!{proposition}&{low} | {proposition}&{high}"));
                names.insert(function, format!("@n{}", aliases.len() - 1));
            } else {
                pending.extend([high, low]);
            }
        }
        names[&root].clone()
    }
}
