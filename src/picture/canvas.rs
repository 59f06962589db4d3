//! A picture as a heading over panels, and its text in DOT.
//!
//! Labels are Graphviz's HTML-like ones. All text from outside goes through [`html`].

use std::fmt;

use dot_writer::{Attributes, DotWriter, Scope};
use itertools::Itertools;

use super::automaton::Marked;
use super::palette::{ADAM, GREY};

const FONT: &str = "Helvetica";
/// Characters of a name, of a sentence, and of one of its lines.
const LONGEST_NAME: usize = 40;
const LONGEST_TEXT: usize = 600;
const LINE: usize = 100;

/// A title, some facts, and panels.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    title: String,
    /// A fact with no name is a note.
    facts: Vec<(Option<String>, String)>,
    pub(super) panels: Vec<Panel>,
}

#[derive(Clone, Debug)]
pub(super) struct Panel {
    pub caption: String,
    pub notes: Vec<String>,
    /// Markup to show under the notes.
    pub table: Option<String>,
    /// What is left out, if anything is.
    pub cut: Option<String>,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    Automaton(Box<Marked>),
    Diagram(Diagram),
}

/// A graph whose labels are markup already.
#[derive(Clone, Debug, Default)]
pub(super) struct Diagram {
    pub start: Option<usize>,
    /// Label, shape and fill colour.
    pub nodes: Vec<(String, Shape, &'static str)>,
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    Box,
    Diamond,
}

#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub dashed: bool,
    pub bold: bool,
}

impl Picture {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            facts: Vec::new(),
            panels: Vec::new(),
        }
    }

    /// Adds the line `name: value` under the title.
    pub fn fact(&mut self, name: impl Into<String>, value: impl fmt::Display) -> &mut Self {
        self.facts.push((Some(name.into()), value.to_string()));
        self
    }

    /// Adds a sentence under the title.
    pub fn note(&mut self, text: impl Into<String>) -> &mut Self {
        self.facts.push((None, text.into()));
        self
    }

    pub fn to_dot(&self) -> String {
        let mut bytes = Vec::new();
        let mut writer = DotWriter::from(&mut bytes);
        let mut graph = writer.digraph();
        let facts = self.facts.iter().map(|(name, value)| match name {
            Some(name) => format!("{}: {}", paragraph(name), bold(&paragraph(value))),
            None => paragraph(value),
        });
        let legend = self.panels.iter().find_map(|panel| match &panel.body {
            Body::Automaton(automaton) => automaton.legend.as_ref(),
            Body::Diagram(_) => None,
        });
        let legend = legend.map(|legend| coloured(GREY, &paragraph(&format!("In HOA, {legend}."))));
        graph
            .graph_attributes()
            .set_html(&heading(&self.title, 20, facts.chain(legend)))
            .set_font(FONT)
            .set("labelloc", "t", false)
            .set("labeljust", "l", false)
            .set("rankdir", "LR", false)
            .set("pad", "0.2", false);
        graph.node_attributes().set_font(FONT);
        graph
            .edge_attributes()
            .set_font(FONT)
            .set_font_size(12.0)
            .set_arrow_size(0.7);
        // From left to right, Graphviz stacks the last cluster on top.
        for (number, panel) in self.panels.iter().enumerate().rev() {
            panel.draw(&mut graph.cluster(), &format!("p{number}_"));
        }
        drop(graph);
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title)?;
        self.facts.iter().try_for_each(|(name, value)| match name {
            Some(name) => write!(f, "\n  {name}: {}", printable(value, LONGEST_TEXT)),
            None => write!(f, "\n  {}", printable(value, LONGEST_TEXT)),
        })
    }
}

impl Marked {
    pub fn panel(
        self,
        caption: impl Into<String>,
        notes: impl IntoIterator<Item = &'static str>,
    ) -> Panel {
        let condition = if self.automaton.is_buchi() {
            "A run accepts if it takes transitions marked ● infinitely often."
        } else {
            "A run accepts if the highest priority (n) that it sees infinitely often is even."
        };
        Panel {
            caption: caption.into(),
            notes: [condition]
                .into_iter()
                .chain(notes)
                .map(Into::into)
                .collect(),
            table: None,
            cut: None,
            body: Body::Automaton(Box::new(self)),
        }
    }
}

impl Panel {
    fn draw(&self, cluster: &mut Scope, prefix: &str) {
        let cut = self
            .cut
            .iter()
            .map(|cut| coloured(ADAM, &bold(&paragraph(cut))));
        let notes = self
            .notes
            .iter()
            .map(|note| paragraph(note))
            .chain(self.table.clone())
            .chain(cut);
        cluster
            .graph_attributes()
            .set_html(&heading(&self.caption, 16, notes))
            .set_font_size(12.0)
            .set("style", "rounded", false)
            .set("color", "#bbbbbb", true)
            .set("margin", "20", false);
        match &self.body {
            Body::Automaton(automaton) => automaton.draw(cluster, prefix),
            Body::Diagram(diagram) => diagram.draw(cluster, prefix),
        }
    }
}

impl Diagram {
    pub fn starting_at(start: usize) -> Self {
        Self {
            start: Some(start),
            ..Self::default()
        }
    }

    fn draw(&self, scope: &mut Scope, prefix: &str) {
        let id = |node: usize| format!("{prefix}{node}");
        if let Some(start) = self.start {
            let entry = format!("{prefix}start");
            scope
                .node_named(&entry)
                .set("shape", "point", false)
                .set("style", "invis", false);
            scope.edge(entry, id(start));
        }
        for (node, (label, shape, fill)) in self.nodes.iter().enumerate() {
            let (shape, style) = match shape {
                Shape::Box => ("box", "rounded,filled"),
                Shape::Diamond => ("diamond", "filled"),
            };
            scope
                .node_named(id(node))
                .set_html(&format!("<{label}>"))
                .set("shape", shape, false)
                .set("style", style, true)
                .set("fillcolor", fill, true);
        }
        for arrow in &self.arrows {
            scope
                .edge(id(arrow.from), id(arrow.to))
                .attributes()
                .set_html(&format!("<{}>", arrow.label))
                .set(
                    "style",
                    if arrow.dashed { "dashed" } else { "solid" },
                    false,
                )
                .set_pen_width(if arrow.bold { 3.0 } else { 1.0 });
        }
    }
}

fn heading(title: &str, size: u8, lines: impl Iterator<Item = String>) -> String {
    let title = format!(
        "<font point-size=\"{size}\">{}</font>",
        bold(&paragraph(title))
    );
    let row = |line| format!("<tr><td align=\"left\" balign=\"left\">{line}</td></tr>");
    let rows = std::iter::once(title).chain(lines).map(row).join("");
    format!("<<table border=\"0\" cellspacing=\"0\">{rows}</table>>")
}

pub(super) fn bold(markup: &str) -> String {
    format!("<b>{markup}</b>")
}

pub(super) fn coloured(colour: &str, markup: &str) -> String {
    format!("<font color=\"{colour}\">{markup}</font>")
}

/// A name as markup that shows it as it is, shortened if it is long.
pub(super) fn html(name: &str) -> String {
    escape(&printable(name, LONGEST_NAME))
}

/// A sentence as markup, broken into lines.
fn paragraph(text: &str) -> String {
    let mut lines = vec![String::new()];
    for word in printable(text, LONGEST_TEXT).split_inclusive(' ') {
        match lines.last_mut() {
            Some(line) if line.is_empty() || line.len() + word.len() <= LINE => *line += word,
            _ => lines.push(word.into()),
        }
    }
    lines.iter().map(|line| escape(line)).join("<br/>")
}

/// At most `longest` characters, and none that XML or a terminal would choke on.
fn printable(text: &str, longest: usize) -> String {
    let visible = |c: char| match c {
        '\n' | '\t' => ' ',
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    let mut characters = text.chars().map(visible);
    let mut shown: String = characters.by_ref().take(longest).collect();
    shown.extend(characters.next().map(|_| '…'));
    shown
}

fn escape(text: &str) -> String {
    if text.is_empty() {
        // Graphviz refuses an empty element.
        return " ".into();
    }
    // It also expands `\N` and the like, even in markup.
    let entities = [
        ("&", "&amp;"),
        ("<", "&lt;"),
        (">", "&gt;"),
        ("\"", "&quot;"),
        ("\\", "\\\\"),
    ];
    (entities.iter()).fold(text.into(), |text, (plain, entity)| {
        text.replace(plain, entity)
    })
}
