//! The automaton that tokens move on: all of it, or the part that plays take if it is large.

use std::collections::BTreeSet;

use dot_writer::Attributes;
use itertools::Itertools;

use crate::convert::labels::bundles;
use crate::picture::automaton::{LABEL, arrow_count};
use crate::picture::diagram::{self, Arrow, Diagram, Label, Node, Stroke};
use crate::picture::dot::mark;
use crate::picture::graphviz::DrawError;
use crate::picture::legend::Legend;
use crate::picture::markup::{coloured, html, wrapped};
use crate::picture::palette::MARKED;
use crate::picture::plan::{Plan, Setting};
use crate::{Automaton, State, Transition};

/// An automaton with at most so many states and arrows is drawn whole.
const WHOLE: (usize, usize) = (60, 120);
/// Graphviz takes too long to label more arrows than this, and to lay out more than that.
const LABELLED: usize = 200;
const MOST_ARROWS: usize = 2000;

pub(super) struct Board<'a> {
    pub automaton: &'a Automaton,
    /// Sorted. The node of a state is its place here.
    pub states: Vec<State>,
    transitions: Vec<Transition>,
}

impl<'a> Board<'a> {
    /// Eve's, and Adam's if his automaton is another.
    pub fn all(setting: &'a Setting, plan: &Plan) -> Result<Vec<Self>, DrawError> {
        let his = usize::from(setting.has_two_automata());
        let mut played = [BTreeSet::new(), BTreeSet::new()];
        for (token, t) in plan.transitions() {
            played[token.min(his)].insert(t);
        }
        let sides = [&setting.eve, setting.adam()].into_iter().zip(played);
        sides
            .take(his + 1)
            .map(|(a, played)| Self::new(a, played))
            .collect()
    }

    fn new(automaton: &'a Automaton, played: BTreeSet<Transition>) -> Result<Self, DrawError> {
        if automaton.state_count() <= WHOLE.0 && arrow_count(automaton.transitions()) <= WHOLE.1 {
            return Ok(Self {
                automaton,
                states: automaton.states().collect(),
                transitions: automaton.transitions().to_vec(),
            });
        }
        DrawError::at_most(MOST_ARROWS, arrow_count(&played), "edges of the automaton")?;
        let states = played.iter().map(|t| t.to).chain([automaton.initial()]);
        Ok(Self {
            automaton,
            states: states.sorted().dedup().collect(),
            transitions: played.into_iter().collect(),
        })
    }

    pub fn is_whole(&self) -> bool {
        (self.states.len(), self.transitions.len())
            == (
                self.automaton.state_count(),
                self.automaton.transitions().len(),
            )
    }

    pub fn node(&self, state: State) -> Option<usize> {
        self.states.binary_search(&state).ok()
    }

    /// The drawing, whose ids start with `b`, its `number` and `_`. Two states have one arrow.
    pub fn to_dot(&self, number: usize, legend: &mut Legend) -> String {
        let (a, is_labelled) = (self.automaton, arrow_count(&self.transitions) <= LABELLED);
        let (is_buchi, node) = (a.is_buchi(), |q| self.node(q).unwrap_or_default());
        let nodes = self
            .states
            .iter()
            .map(|&q| Node::state(legend.state(a, q), "white"));
        let nodes = nodes.collect();
        let bundles = bundles(&self.transitions, |t| (t.from, t.to, t.priority));
        let parallel = bundles.chunk_by(|(s, _), (t, _)| (s.0, s.1) == (t.0, t.1));
        let arrows = parallel.map(|parallel| {
            let mut lines = parallel.iter().map(|((_, _, priority), letters)| {
                let label =
                    wrapped(&legend.formula(a, letters), LABEL) + &mark(*priority, is_buchi);
                coloured(
                    if priority % 2 == 0 { MARKED } else { "black" },
                    &html(&label),
                )
            });
            let is_marked = parallel.iter().all(|(key, _)| key.2 % 2 == 0);
            Arrow {
                from: node(parallel[0].0.0),
                to: node(parallel[0].0.1),
                label: match is_labelled {
                    true => Label::Markup(lines.join("<br/>")),
                    false => Label::Plain(String::new()),
                },
                stroke: Stroke {
                    colour: is_marked.then_some(MARKED),
                    dashed: false,
                    bold: is_marked,
                },
            }
        });
        let diagram = Diagram {
            starts: vec![node(a.initial())],
            nodes,
            arrows: arrows.collect(),
        };
        diagram::graph(|graph| {
            // The tokens need room beside the states.
            (graph.graph_attributes().set("rankdir", "LR", false)).set("pad", "0.4", false);
            if !is_labelled {
                (graph.graph_attributes().set("nslimit", "1", false))
                    .set("mclimit", "0.2", false)
                    .set("splines", "line", false);
            }
            diagram.draw(graph, &format!("b{number}_"));
        })
    }
}
