//! Nodes and arrows with their looks, and their text in DOT.

use dot_writer::{Attributes, AttributesList, DotWriter, Scope};
use itertools::Itertools;

use super::markup::{coloured, html, quoted};

pub(super) const FONT: &str = "Helvetica";

#[derive(Clone, Debug)]
pub(super) enum Label {
    Plain(String),
    Markup(String),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Diagram {
    /// The nodes that get an arrow from nowhere.
    pub starts: Vec<usize>,
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub label: Label,
    pub shape: Shape,
    pub fill: &'static str,
    pub is_double: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Circle,
    Box,
    Diamond,
    Note,
}

#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: Label,
    pub stroke: Stroke,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Stroke {
    /// Of the line and of a plain label.
    pub colour: Option<&'static str>,
    pub dashed: bool,
    pub bold: bool,
}

impl Node {
    pub fn new(label: Label, shape: Shape, fill: &'static str) -> Self {
        Self {
            label,
            shape,
            fill,
            is_double: false,
        }
    }

    /// A state: a circle if its label is short.
    pub fn state(label: String, fill: &'static str) -> Self {
        let is_short = label.chars().count() <= 4 && !label.contains('\n');
        let shape = if is_short { Shape::Circle } else { Shape::Box };
        Self::new(Label::Plain(label), shape, fill)
    }
}

impl Label {
    fn set(&self, attributes: &mut impl Attributes) {
        match self {
            Self::Plain(text) => attributes.set("label", &quoted(text), true),
            Self::Markup(markup) => attributes.set_html(&format!("<{markup}>")),
        };
    }
}

/// A whole graph, with the fonts of every picture.
pub(super) fn graph(fill: impl FnOnce(&mut Scope)) -> String {
    let mut bytes = Vec::new();
    {
        let mut writer = DotWriter::from(&mut bytes);
        let mut graph = writer.digraph();
        (graph.graph_attributes().set_font(FONT)).set("labelloc", "t", false);
        graph.node_attributes().set_font(FONT);
        (graph.edge_attributes().set_font(FONT))
            .set_font_size(12.0)
            .set_arrow_size(0.7);
        fill(&mut graph);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// A node that only holds the ends of edges. Those that leave it keep their order.
pub(super) fn invisible_point(scope: &mut Scope, id: &str) {
    (scope.node_named(id).set("shape", "point", false))
        .set("style", "invis", false)
        .set("ordering", "out", false);
}

impl Diagram {
    pub fn starting_first(nodes: Vec<Node>, arrows: Vec<Arrow>) -> Self {
        Self {
            starts: vec![0],
            nodes,
            arrows,
        }
    }

    /// The id of a node, in DOT and in SVG, is `prefix` and its index; that of an arrow is those
    /// of its ends and a number, with `-` between them.
    pub fn draw(&self, scope: &mut Scope, prefix: &str) {
        let id = |node: usize| format!("{prefix}{node}");
        for &start in &self.starts {
            let entry = format!("{prefix}start{start}");
            invisible_point(scope, &entry);
            scope.edge(entry, id(start));
        }
        for (index, node) in self.nodes.iter().enumerate() {
            let (shape, margin) = match node.shape {
                Shape::Circle => ("circle", "0.02"),
                Shape::Box => ("box", "0.1,0.06"),
                Shape::Diamond => ("diamond", "0.05"),
                Shape::Note => ("note", "0.1"),
            };
            let rounded = if node.shape == Shape::Box {
                ",rounded"
            } else {
                ""
            };
            let mut drawn = scope.node_named(id(index));
            node.label.set(&mut *drawn);
            (drawn.set("id", &id(index), false))
                .set("shape", shape, false)
                .set("margin", margin, true)
                .set("style", &format!("filled{rounded}"), true)
                .set("fillcolor", node.fill, true);
            if node.is_double {
                drawn.set("peripheries", "2", false);
            }
        }
        let (loops, others): (Vec<_>, Vec<_>) = self.arrows.iter().partition(|a| a.from == a.to);
        let loops = loops.into_iter().sorted_by_key(|a| a.from).collect_vec();
        let loops = loops
            .chunk_by(|a, b| a.from == b.from)
            .map(joined)
            .collect_vec();
        for (number, arrow) in others.into_iter().chain(&loops).enumerate() {
            let (from, to) = (id(arrow.from), id(arrow.to));
            let mut attributes = scope.edge(&from, &to).attributes();
            attributes.set("id", &format!("{from}-{to}-{number}"), true);
            arrow.label.set(&mut attributes);
            arrow.stroke.set(&mut attributes);
        }
    }
}

impl Stroke {
    fn set(self, attributes: &mut AttributesList) {
        if let Some(colour) = self.colour {
            (attributes.set("color", colour, true)).set("fontcolor", colour, true);
        }
        if self.bold {
            attributes.set("penwidth", "2", false);
        }
        if self.dashed {
            attributes.set("style", "dashed", false);
        }
    }
}

/// One arrow with a line for each of `loops`: Graphviz would lay them over each other's labels.
fn joined(loops: &[&Arrow]) -> Arrow {
    if let [only] = loops {
        return (*only).clone();
    }
    let line = |arrow: &&Arrow| match &arrow.label {
        Label::Plain(text) => coloured(arrow.stroke.colour.unwrap_or("black"), &html(text)),
        Label::Markup(markup) => markup.clone(),
    };
    let strokes = loops.iter().map(|arrow| arrow.stroke);
    Arrow {
        label: Label::Markup(loops.iter().map(line).join("<br/>")),
        stroke: strokes.dedup().exactly_one().unwrap_or_default(),
        ..*loops[0]
    }
}
