//! Draws an automaton as it is written.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::diagram::Node;
use super::dot::{CUT, Edge, MOST_CHARACTERS, document, lay_out, most_arrows};
use crate::convert::written::{Labels, UNMARKED};
use crate::format::Source;
use crate::graph::Lists;
use crate::text::shortened;

impl Source {
    /// A drawing of it as it is written, in Graphviz's DOT. A large one is cut, and says so.
    pub fn to_dot(&self) -> String {
        self.to_dot_within(CUT)
    }

    /// [`Self::to_dot`], cut to `cut` states.
    pub fn to_dot_within(&self, cut: usize) -> String {
        let content = &self.content;
        let label: Box<dyn Fn(u32) -> String> = match &content.labels {
            Labels::Formulas(formulas) => Box::new(formulas.display(MOST_CHARACTERS)),
            Labels::Names(names) => Box::new(|label| names[label as usize].clone()),
        };
        let separator = match content.labels {
            Labels::Formulas(_) => " | ",
            Labels::Names(_) => ", ",
        };
        let sets = |marks| {
            let mut sets = content.marks.of(marks).iter().take(MOST_CHARACTERS);
            (marks != UNMARKED).then(|| format!("{{{}}}", sets.join(" ")))
        };
        let sources = content.edges.iter().map(|edge| edge.from);
        let outgoing = Lists::grouped(content.states, sources.zip(0u32..));
        let edges = |state| (outgoing.of(state).iter()).map(|&edge| content.edges[edge as usize]);
        let names = self.state_names(content.states);
        let condition = content.condition.to_string();

        let circle = |state: u32| {
            let name = names.get(state as usize).cloned().flatten();
            let first = edges(state).next().filter(|_| content.is_state_based);
            let marks = first.map_or(UNMARKED, |edge| edge.marks);
            let is_double = condition == "Inf(0)" && content.marks.of(marks) == [0];
            let name = shortened(&name.unwrap_or_else(|| state.to_string()), MOST_CHARACTERS);
            let mut lines = [name].into_iter().chain(sets(marks).filter(|_| !is_double));
            Node {
                is_double,
                ..Node::state(lines.join("\n"), "white")
            }
        };
        let arrows = |state| {
            let mut bundles: BTreeMap<_, Vec<_>> = BTreeMap::new();
            for edge in edges(state) {
                let marks = if content.is_state_based {
                    UNMARKED
                } else {
                    edge.marks
                };
                bundles
                    .entry((edge.to, marks))
                    .or_default()
                    .push(edge.label);
            }
            let arrow = |((to, marks), labels): ((u32, u32), Vec<u32>)| {
                let labels = labels.into_iter().unique().take(MOST_CHARACTERS);
                let label = shortened(&labels.map(&label).join(separator), MOST_CHARACTERS);
                let label = [label].into_iter().chain(sets(marks)).join(" ");
                Edge::new(to, label, marks != UNMARKED)
            };
            let shown = bundles.into_iter().take(most_arrows(cut).saturating_add(1));
            shown.map(arrow).collect()
        };
        let states = 0..content.states as u32;
        let diagram = lay_out(states, &content.initial, cut, circle, arrows);
        document(self.name(), &condition, &diagram)
    }
}
