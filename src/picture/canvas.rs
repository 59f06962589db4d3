//! A picture as a heading over panels, and its text in DOT.

use std::fmt;

use dot_writer::{Attributes, Scope};
use itertools::Itertools;

use super::diagram::{self, Diagram, invisible_point};
use super::dot::CUT;
use super::legend::Legend;
use super::markup::{bold, coloured, paragraph, printable};
use super::palette::{ADAM, GREY};
use super::plan::Win;

/// The characters of a line of the heading, and of a panel.
const HEADING: usize = 100;
const PANEL: usize = 62;
const COLUMNS: usize = 2;

/// A title, some facts, and panels.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub(super) title: String,
    /// A fact with no name is a note.
    facts: Vec<(Option<String>, String)>,
    pub(super) panels: Vec<Panel>,
    pub(super) legend: Legend,
    /// How many nodes a panel may have.
    pub(super) cut: usize,
    /// The strategies that it shows.
    pub(super) wins: Vec<Win>,
}

#[derive(Clone, Debug)]
pub(super) struct Panel {
    caption: String,
    notes: Vec<String>,
    /// Markup to show under the notes.
    pub table: Option<String>,
    /// What is left out, if anything is.
    pub cut: Option<String>,
    diagram: Diagram,
}

impl Picture {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            facts: Vec::new(),
            panels: Vec::new(),
            legend: Legend::default(),
            cut: CUT,
            wins: Vec::new(),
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

    /// Adds the panel that `make` draws with this picture's legend and cut.
    pub(super) fn add(&mut self, make: impl FnOnce(&mut Self) -> Panel) -> &mut Self {
        let panel = make(self);
        self.panels.push(panel);
        self
    }

    pub fn to_dot(&self) -> String {
        let line = |text| paragraph(text, HEADING);
        let facts = self.facts.iter().map(|(name, value)| match name {
            Some(name) => format!("{}: {}", line(name), bold(&line(value))),
            None => line(value),
        });
        let legend = self.legend.entries().chain(self.legend.encoding());
        let legend = legend.map(|entry| {
            let entry = coloured(GREY, &paragraph(entry, 3 * HEADING / 2));
            format!("<font point-size=\"12\">{entry}</font>")
        });
        diagram::graph(|graph| {
            (graph.graph_attributes())
                .set_html(&heading(&line(&self.title), 20, facts.chain(legend)))
                .set("labeljust", "l", false)
                .set("ranksep", "0.25", false)
                .set("pad", "0.2", false);
            let rows = self.panels.chunks(COLUMNS).collect_vec();
            for (row, panels) in rows.iter().enumerate() {
                // Invisible joints above and below each row keep it in its place and its order.
                let joint = |row: usize| format!("joint{row}");
                if rows.len() > 1 {
                    invisible_point(graph, &joint(row));
                }
                let lines = panels
                    .iter()
                    .map(|panel| panel.line_count())
                    .max()
                    .unwrap_or(0);
                for (column, panel) in panels.iter().enumerate() {
                    let prefix = format!("p{}_", row * COLUMNS + column);
                    let (head, foot) = (format!("{prefix}head"), format!("{prefix}foot"));
                    let mut cluster = graph.cluster();
                    panel.draw(&mut cluster, &prefix, lines);
                    let mut links = Vec::new();
                    // Graphviz would also drop a cluster with no node.
                    if rows.len() > 1 || panel.diagram.nodes.is_empty() {
                        pin(&mut cluster, &head, "min");
                        links.extend((rows.len() > 1).then(|| (joint(row), head)));
                    }
                    if row + 1 < rows.len() {
                        pin(&mut cluster, &foot, "max");
                        links.push((foot, joint(row + 1)));
                    }
                    drop(cluster);
                    for (from, to) in links {
                        (graph
                            .edge(from, to)
                            .attributes()
                            .set("style", "invis", false))
                        .set("weight", "0", false);
                    }
                }
            }
        })
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title)?;
        self.facts.iter().try_for_each(|(name, value)| match name {
            Some(name) => write!(f, "\n  {name}: {}", printable(value)),
            None => write!(f, "\n  {}", printable(value)),
        })
    }
}

impl Panel {
    pub fn new(caption: impl Into<String>, diagram: Diagram) -> Self {
        Self {
            caption: caption.into(),
            notes: Vec::new(),
            table: None,
            cut: None,
            diagram,
        }
    }

    pub fn note(self, note: impl Into<String>) -> Self {
        self.notes([note])
    }

    pub fn notes(mut self, notes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.notes.extend(notes.into_iter().map(Into::into));
        self
    }

    /// The markup under the caption, a row at a time.
    fn rows(&self) -> impl Iterator<Item = String> {
        let cut = (self.cut.iter()).map(|cut| coloured(ADAM, &bold(&paragraph(cut, PANEL))));
        let notes = self.notes.iter().map(|note| paragraph(note, PANEL));
        notes.chain(self.table.clone()).chain(cut)
    }

    fn line_count(&self) -> usize {
        self.rows().map(|row| row.split("<br/>").count()).sum()
    }

    /// Draws it with room for `lines` under its caption, so that the tops of a row are level.
    fn draw(&self, cluster: &mut Scope, prefix: &str, lines: usize) {
        let missing = lines - self.line_count();
        let blank = (missing > 0).then(|| vec![" "; missing].join("<br/>"));
        let caption = paragraph(&self.caption, 2 * PANEL / 3);
        (cluster.graph_attributes())
            .set_html(&heading(&caption, 16, self.rows().chain(blank)))
            .set_font_size(12.0)
            .set("style", "rounded", false)
            .set("color", "#bbbbbb", true)
            .set("margin", "16", false);
        self.diagram.draw(cluster, prefix);
    }
}

/// Puts an invisible point on the first or the last `rank` of `cluster`.
fn pin(cluster: &mut Scope, id: &str, rank: &str) {
    let mut group = cluster.subgraph();
    group.set("rank", rank, false);
    invisible_point(&mut group, id);
}

fn heading(title: &str, size: u8, lines: impl Iterator<Item = String>) -> String {
    let title = format!("<font point-size=\"{size}\">{}</font>", bold(title));
    let row = |line| format!("<tr><td align=\"left\" balign=\"left\">{line}</td></tr>");
    let rows = std::iter::once(title).chain(lines).map(row).join("");
    format!("<<table border=\"0\" cellspacing=\"0\">{rows}</table>>")
}
