//! Draws an automaton, or a part of it, with notes on its states and marks on its transitions.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::canvas::{Panel, Picture};
use super::diagram::{Diagram, Node};
use super::dot::{Edge, lay_out, mark, most_arrows};
use super::fold::{Stretch, fold};
use super::legend::Legend;
use super::markup::wrapped;
use super::palette::{ADAM, FAINT, PROMOTED, SPOT, WRONG};
use crate::convert::labels::bundles;
use crate::{Automaton, Letter, Priority, State, Transition};

/// A part with more states than this has its stretches folded.
const UNFOLDED: usize = 12;
/// The characters in a line of a label.
pub(super) const LABEL: usize = 26;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mark {
    Unused,
    Removed,
    Promoted,
    Wrong,
}

#[derive(Clone, Debug)]
pub(super) struct Marked<'a> {
    pub automaton: &'a Automaton,
    /// The transitions to draw, unless all are. The initial state reaches them.
    pub part: Option<BTreeSet<Transition>>,
    /// Whether arrows list letters that are played, in place of formulas.
    pub lists_letters: bool,
    pub notes: BTreeMap<State, String>,
    pub spots: BTreeSet<State>,
    pub marks: BTreeMap<Transition, Mark>,
}

/// The transitions that share an arrow.
type Bundle = ((State, Priority, Option<Mark>), Vec<Letter>);

/// How many arrows `transitions` take.
pub(super) fn arrow_count<'t>(transitions: impl IntoIterator<Item = &'t Transition>) -> usize {
    let ends = transitions.into_iter().map(|t| (t.from, t.to, t.priority));
    ends.unique().count()
}

impl<'a> Marked<'a> {
    pub fn plain(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            part: None,
            lists_letters: false,
            notes: BTreeMap::new(),
            spots: BTreeSet::new(),
            marks: BTreeMap::new(),
        }
    }

    /// `input` with the transitions greyed that `is_kept` refuses.
    pub fn pruned(input: &'a Automaton, is_kept: impl Fn(&Transition) -> bool) -> Self {
        let dropped = input.transitions().iter().filter(|t| !is_kept(t));
        Self {
            marks: dropped.map(|&t| (t, Mark::Unused)).collect(),
            ..Self::plain(input)
        }
    }

    pub fn panel(&self, caption: impl Into<String>, picture: &mut Picture) -> Panel {
        let condition = match self.automaton.is_buchi() {
            true => "A run accepts if it takes transitions marked ● infinitely often.",
            false => {
                "A run accepts if the highest priority (n) that it sees infinitely often is even."
            }
        };
        let groups = self.groups();
        let stretches = self.part.as_ref().map(|part| self.stretches(part, &groups));
        let is_folded = stretches
            .iter()
            .flatten()
            .any(|stretch| stretch.steps.len() > 1);
        let folds =
            is_folded.then_some("An arrow with a word a; b is a path, with its highest mark.");
        let diagram = self.diagram(
            stretches.as_deref(),
            &groups,
            &mut picture.legend,
            picture.cut,
        );
        Panel::new(caption, diagram).note(condition).notes(folds)
    }

    fn bundles(&self, transitions: &[Transition]) -> Vec<Bundle> {
        bundles(transitions, |t| {
            (t.to, t.priority, self.marks.get(t).copied())
        })
    }

    /// The states of a part that lead nowhere and have the same note share a node, the first's.
    fn groups(&self) -> Vec<Vec<State>> {
        let Some(part) = &self.part else {
            return Vec::new();
        };
        let sources: BTreeSet<_> = part
            .iter()
            .map(|t| t.from)
            .chain([self.automaton.initial()])
            .collect();
        let ends = self.notes.iter().filter(|(q, _)| !sources.contains(q));
        ends.map(|(&q, note)| (note, q))
            .into_group_map()
            .into_values()
            .collect()
    }

    fn stretches(
        &self,
        part: &BTreeSet<Transition>,
        groups: &[Vec<State>],
    ) -> Vec<Stretch<Bundle>> {
        let firsts = groups
            .iter()
            .flat_map(|group| group.iter().map(|&q| (q, group[0])));
        let firsts: BTreeMap<_, _> = firsts.collect();
        let key = |t: &Transition| {
            (
                *firsts.get(&t.to).unwrap_or(&t.to),
                t.priority,
                self.marks.get(t).copied(),
            )
        };
        let (part, mut edges) = (part.iter().copied().collect_vec(), Vec::new());
        for outgoing in part.chunk_by(|s, t| s.from == t.from) {
            for (key, mut letters) in bundles(outgoing, key) {
                letters.dedup();
                edges.push((outgoing[0].from.index(), (key, letters), key.0.index()));
            }
        }
        let is_small = part.iter().map(|t| t.to).unique().count() <= UNFOLDED;
        let marked: BTreeSet<_> = self.marks.keys().flat_map(|t| [t.from, t.to]).collect();
        fold(&edges, |node| {
            let q = State(node as u32);
            is_small
                || q == self.automaton.initial()
                || self.notes.contains_key(&q)
                || marked.contains(&q)
        })
    }

    /// The `stretches` of a part, or else all of the automaton.
    fn diagram(
        &self,
        stretches: Option<&[Stretch<Bundle>]>,
        groups: &[Vec<State>],
        legend: &mut Legend,
        cut: usize,
    ) -> Diagram {
        let (a, legend) = (self.automaton, RefCell::new(legend));
        let node = |q| {
            let q = State(q);
            let note = self.notes.get(&q).map(|note| wrapped(note, LABEL));
            let group = groups
                .iter()
                .find(|group| group[0] == q)
                .map_or(std::slice::from_ref(&q), |group| group);
            let names = group
                .iter()
                .map(|&q| legend.borrow_mut().state(a, q))
                .join(", ");
            let label = [wrapped(&names, LABEL)].into_iter().chain(note).join("\n");
            Node::state(
                label,
                if self.spots.contains(&q) {
                    SPOT
                } else {
                    "white"
                },
            )
        };
        let is_buchi = a.is_buchi();
        let edge = |steps: &[Bundle]| self.edge(steps, is_buchi, &mut legend.borrow_mut());
        let (initial, most) = ([a.initial().0], most_arrows(cut).saturating_add(1));
        let Some(stretches) = stretches else {
            let edges = |q| {
                let bundles = self.bundles(a.outgoing(State(q)));
                bundles.chunks(1).take(most).map(edge).collect()
            };
            return lay_out(a.states().map(|q| q.0), &initial, cut, node, edges);
        };
        let ends = stretches.iter().map(|stretch| stretch.to as u32);
        let states = initial.into_iter().chain(ends).unique().collect_vec();
        let edges = |q| {
            let leaving = stretches
                .iter()
                .filter(|stretch| stretch.from == q as usize);
            leaving
                .take(most)
                .map(|stretch| edge(&stretch.steps))
                .collect()
        };
        lay_out(states.into_iter(), &initial, cut, node, edges)
    }

    /// The arrow for a path. One of several steps has their word and their highest priority.
    fn edge(&self, steps: &[Bundle], is_buchi: bool, legend: &mut Legend) -> Edge {
        let a = self.automaton;
        let mut letters = steps.iter().map(|(_, letters)| match self.lists_letters {
            true => legend.choice(a, letters),
            false => legend.formula(a, letters),
        });
        let label = wrapped(&letters.join("; "), LABEL);
        let priority = steps.iter().map(|step| step.0.1).max().unwrap_or_default();
        let (to, _, kind) = steps[steps.len() - 1].0;
        let label = format!(" {label}{} ", mark(priority, is_buchi));
        let mut edge = Edge::new(to.0, label, priority.is_multiple_of(2));
        let (colour, dashed, note) = match kind {
            None => return edge,
            Some(Mark::Unused) => (FAINT, true, ""),
            Some(Mark::Removed) => (ADAM, true, "\nremoved"),
            Some(Mark::Promoted) => (PROMOTED, false, "\npromoted"),
            Some(Mark::Wrong) => (WRONG, false, ""),
        };
        (edge.stroke.colour, edge.stroke.dashed) = (Some(colour), dashed);
        edge.stroke.bold = !dashed;
        edge.label += note;
        edge
    }
}
