//! Draws automata in Graphviz's DOT.

use dot_writer::Attributes;
use itertools::Itertools;

use super::diagram::{self, Diagram, Label, Node, Shape, Stroke};
use super::markup::quoted;
use super::palette::{MARKED, SPOT};
use crate::convert::labels::{Labeller, bundles};
use crate::numbering::Numbering;
use crate::text::shortened;
use crate::{Automaton, Priority, State, Transition};

/// How many nodes a drawing has before it is cut. Beyond that Graphviz takes long, and nobody can
/// read the result.
pub const CUT: usize = 60;
pub(super) const MOST_CHARACTERS: usize = 100;

/// How many arrows go with `cut` nodes.
pub(super) fn most_arrows(cut: usize) -> usize {
    cut.saturating_mul(10) / 3
}

/// A drawing of the automaton in Graphviz's DOT. A large one is cut, and says so.
///
/// The accepting transitions of a Büchi automaton are bold and carry a dot. Those of any other
/// automaton show their priorities.
pub fn to_dot(automaton: &Automaton) -> String {
    self::automaton(automaton, CUT)
}

/// [`format::to_dot`](crate::format::to_dot), cut to `cut` states.
pub fn automaton(automaton: &Automaton, cut: usize) -> String {
    let is_buchi = automaton.is_buchi();
    let mut labeller = Labeller::new(automaton.alphabet());
    let node = |q| {
        Node::state(
            shortened(&automaton.state_name(State(q)), MOST_CHARACTERS),
            "white",
        )
    };
    let edges = |q| {
        let bundles = bundles(automaton.outgoing(State(q)), |t| (t.to, t.priority)).into_iter();
        let edges = bundles.map(|((to, priority), letters)| {
            let label = shortened(&labeller.display(&letters), MOST_CHARACTERS);
            Edge::new(
                to.0,
                label + &mark(priority, is_buchi),
                priority.is_multiple_of(2),
            )
        });
        edges.take(most_arrows(cut).saturating_add(1)).collect()
    };
    let condition = match is_buchi {
        true => "Büchi: ● infinitely often",
        false => "parity: the highest priority seen infinitely often is even",
    };
    let states = automaton.states().map(|q| q.0);
    let diagram = lay_out(states, &[automaton.initial().0], cut, node, edges);
    document(automaton.name(), condition, &diagram)
}

/// What follows the label of a transition with `priority`.
pub(super) fn mark(priority: Priority, is_buchi: bool) -> String {
    match is_buchi {
        true if priority == Transition::ACCEPTING => " ●".into(),
        true => String::new(),
        false => format!(" ({priority})"),
    }
}

/// An automaton alone, laid out from left to right.
pub(super) fn document(name: Option<&str>, condition: &str, diagram: &Diagram) -> String {
    let lines = name.into_iter().chain([condition]);
    let title = lines
        .map(|line| shortened(line, MOST_CHARACTERS))
        .join("\n");
    diagram::graph(|graph| {
        (graph.graph_attributes())
            .set("rankdir", "LR", false)
            .set("label", &quoted(&title), true);
        diagram.draw(graph, "q");
    })
}

/// An arrow to a state.
pub(super) struct Edge {
    pub to: u32,
    pub label: String,
    pub stroke: Stroke,
}

impl Edge {
    pub fn new(to: u32, label: String, is_marked: bool) -> Self {
        let stroke = Stroke {
            colour: is_marked.then_some(MARKED),
            dashed: false,
            bold: is_marked,
        };
        Self { to, label, stroke }
    }
}

/// Takes `states` breadth first from the `initial` ones, then the unreachable ones, while they fit.
pub(super) fn lay_out(
    mut states: impl ExactSizeIterator<Item = u32>,
    initial: &[u32],
    cut: usize,
    mut node: impl FnMut(u32) -> Node,
    mut edges: impl FnMut(u32) -> Vec<Edge>,
) -> Diagram {
    let (total, cut) = (states.len(), cut.max(1));
    let (mut order, mut diagram) = (Numbering::default(), Diagram::default());
    let initial = initial.iter().unique().take(cut);
    diagram.starts = initial.map(|&q| order.number(q) as usize).collect();
    let mut lacks_edges = false;
    loop {
        let from = diagram.nodes.len();
        if from == order.keys().len() && from < cut && diagram.arrows.len() < most_arrows(cut) {
            let other = states.find(|&q| order.find(q).is_none());
            if let Some(q) = other {
                order.number(q);
            }
        }
        let Some(&state) = order.keys().get(from) else {
            break;
        };
        let (mut node, mut is_whole) = (node(state), true);
        for Edge { to, label, stroke } in edges(state) {
            let fits = order.keys().len() < cut || order.find(to).is_some();
            if fits && diagram.arrows.len() < most_arrows(cut) {
                diagram.arrows.push(diagram::Arrow {
                    from,
                    to: order.number(to) as usize,
                    label: Label::Plain(label),
                    stroke,
                });
            } else {
                is_whole = false;
            }
        }
        if let (Label::Plain(label), false) = (&mut node.label, is_whole) {
            *label += "\n…";
        }
        lacks_edges |= !is_whole;
        diagram.nodes.push(node);
    }
    let (shown, arrows) = (diagram.nodes.len(), diagram.arrows.len());
    if lacks_edges || shown < total {
        let states = (shown < total).then(|| format!("{shown} of {total} states and "));
        let hint = lacks_edges.then_some("\nA state marked … has more edges.");
        let note = format!(
            "Cut to {}{arrows} edges.{}",
            states.unwrap_or_default(),
            hint.unwrap_or_default()
        );
        (diagram.nodes).push(Node::new(Label::Plain(note), Shape::Note, SPOT));
    }
    diagram
}
