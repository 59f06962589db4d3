//! Draws automata in Graphviz's DOT.

use dot_writer::{Attributes, DotWriter, Scope};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::convert::labels::{Labeller, bundles};
use crate::text::shortened;
use crate::{Automaton, Priority, State, Transition};

/// Beyond these sizes Graphviz takes long, and nobody can read the result.
const MOST_STATES: usize = 60;
pub(super) const MOST_EDGES: usize = 200;
pub(super) const MOST_CHARACTERS: usize = 100;

const MARKED: &str = "#1f78b4";
const FONT: &str = "Helvetica";

/// A drawing of the automaton in Graphviz's DOT. A large one is cut, and says so.
///
/// The accepting transitions of a Büchi automaton are bold and carry a dot. Those of any other
/// automaton show their priorities.
pub fn to_dot(automaton: &Automaton) -> String {
    let condition = match automaton.is_buchi() {
        true => "Büchi: ● infinitely often",
        false => "parity: the highest priority seen infinitely often is even",
    };
    document(&title(automaton.name(), condition), |graph| {
        draw(
            graph,
            automaton,
            "q",
            |_| Style::default(),
            |_| Style::default(),
        );
    })
}

/// `text` as the inside of a quoted DOT string that shows exactly it, with its line breaks.
pub(crate) fn escape(text: &str) -> String {
    // Graphviz refuses a string of 16 kB, and a character may take ten bytes here.
    const MOST: usize = 1500;
    let mut escaped = String::new();
    for c in shortened(text, MOST).chars() {
        match c {
            '"' | '\\' => escaped.extend(['\\', c]),
            '&' => escaped.push_str("&amp;"),
            '\n' => escaped.push_str("\\n"),
            // These have no place in the XML of an SVG.
            _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => {
                escaped.push_str(&escape(&c.escape_default().to_string()));
            }
            _ => escaped.push(c),
        }
    }
    escaped
}

/// A whole graph, laid out from left to right under `title`, which is plain text.
pub(crate) fn document(title: &str, fill: impl FnOnce(&mut Scope)) -> String {
    let mut bytes = Vec::new();
    {
        let mut writer = DotWriter::from(&mut bytes);
        let mut graph = writer.digraph();
        (graph.graph_attributes())
            .set("rankdir", "LR", false)
            .set("labelloc", "t", false)
            .set("fontname", FONT, true)
            .set("label", &escape(title), true);
        graph.node_attributes().set("fontname", FONT, true);
        (graph.edge_attributes())
            .set("fontname", FONT, true)
            .set("fontsize", "12", false)
            .set("arrowsize", "0.7", false);
        fill(&mut graph);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// How a state or a transition stands out.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Style {
    /// A Graphviz colour: the fill of a state, the line and text of a transition.
    pub colour: Option<&'static str>,
    pub dashed: bool,
    /// Plain text for a line under the label.
    pub note: Option<String>,
}

/// Draws `automaton` into `scope`. The id of a state is `prefix`, an identifier, and its number.
///
/// Transitions with the same ends, priority and style share an arrow. Of a large automaton only
/// the states nearest to the initial one are drawn, with a note that says so.
pub(crate) fn draw(
    scope: &mut Scope,
    automaton: &Automaton,
    prefix: &str,
    state_style: impl Fn(State) -> Style,
    transition_style: impl Fn(&Transition) -> Style,
) {
    let is_buchi = automaton.is_buchi();
    let mut labeller = Labeller::new(automaton.alphabet());
    let circle = |state| Circle {
        label: automaton.state_name(State(state)).into(),
        is_double: false,
        style: state_style(State(state)),
    };
    let arrows = |state| {
        let key = |t: &Transition| (t.to, t.priority, transition_style(t));
        let bundles = bundles(automaton.outgoing(State(state)), key).into_iter();
        let arrow = |((to, priority, style), letters): ((State, Priority, _), Vec<_>)| Arrow {
            to: to.0,
            label: labeller.display(&letters),
            mark: match is_buchi {
                true => (priority == Transition::ACCEPTING).then(|| "●".into()),
                false => Some(format!("({priority})")),
            },
            is_bold: priority.is_multiple_of(2),
            style,
        };
        bundles.take(MOST_EDGES + 1).map(arrow).collect()
    };
    let initial = [automaton.initial().0];
    lay_out(
        scope,
        prefix,
        automaton.state_count(),
        &initial,
        circle,
        arrows,
    );
}

pub(super) fn title(name: Option<&str>, condition: &str) -> String {
    let lines = name.into_iter().chain([condition]);
    lines
        .map(|line| shortened(line, MOST_CHARACTERS))
        .join("\n")
}

pub(super) struct Circle {
    pub label: String,
    pub is_double: bool,
    pub style: Style,
}

pub(super) struct Arrow {
    pub to: u32,
    pub label: String,
    pub mark: Option<String>,
    pub is_bold: bool,
    pub style: Style,
}

/// A label, and the lines under it.
fn lines<'a>(label: &'a str, more: impl IntoIterator<Item = &'a String>) -> String {
    let lines = [label]
        .into_iter()
        .chain(more.into_iter().map(String::as_str));
    escape(
        &lines
            .map(|line| shortened(line, MOST_CHARACTERS))
            .join("\n"),
    )
}

/// Draws states breadth first from the `initial` ones, then the unreachable ones, while they fit.
pub(super) fn lay_out(
    scope: &mut Scope,
    prefix: &str,
    states: usize,
    initial: &[u32],
    circle: impl Fn(u32) -> Circle,
    mut arrows: impl FnMut(u32) -> Vec<Arrow>,
) {
    let mut order = initial
        .iter()
        .copied()
        .unique()
        .take(MOST_STATES)
        .collect_vec();
    let mut shown: FxHashSet<u32> = order.iter().copied().collect();
    for state in &order {
        let start = format!("{prefix}_start{state}");
        (scope.node_named(&start))
            .set("shape", "point", false)
            .set("style", "invis", false);
        scope.edge(&start, format!("{prefix}{state}"));
    }
    let (mut next, mut edges, mut is_cut) = (0, 0, false);
    let mut others = 0..states as u32;
    loop {
        if next == order.len() && order.len() < MOST_STATES && edges < MOST_EDGES {
            order.extend(others.find(|&state| shown.insert(state)));
        }
        let Some(&state) = order.get(next) else {
            break;
        };
        next += 1;
        let (mut lacks_arrows, mut loops) = (false, 0);
        for arrow in arrows(state) {
            if edges < MOST_EDGES && order.len() < MOST_STATES && shown.insert(arrow.to) {
                order.push(arrow.to);
            }
            if edges < MOST_EDGES && shown.contains(&arrow.to) {
                edges += 1;
                loops += usize::from(arrow.to == state);
                // Graphviz stacks loops over each other's labels, but has room for one below.
                let is_below = arrow.to == state && loops == 2;
                draw_arrow(scope, prefix, state, &arrow, is_below);
            } else {
                lacks_arrows = true;
            }
        }
        is_cut |= lacks_arrows;
        draw_circle(
            scope,
            &format!("{prefix}{state}"),
            &circle(state),
            lacks_arrows,
        );
    }
    if is_cut || order.len() < states {
        let note = format!(
            "Cut to {} of {states} states and {edges} edges.\nA state marked … has more edges.",
            order.len()
        );
        (scope.node_named(format!("{prefix}_cut")))
            .set("shape", "note", false)
            .set("style", "filled", false)
            .set("fillcolor", "#fff3b0", true)
            .set("label", &escape(&note), true);
    }
}

fn draw_circle(scope: &mut Scope, id: &str, circle: &Circle, lacks_arrows: bool) {
    let Circle { label, style, .. } = circle;
    let ellipsis = lacks_arrows.then(|| "…".to_owned());
    let is_short = label.chars().count() <= 4 && style.note.is_none();
    let outline = if style.dashed { ",dashed" } else { "" };
    (scope.node_named(id))
        .set(
            "label",
            &lines(label, style.note.iter().chain(&ellipsis)),
            true,
        )
        .set("shape", if is_short { "circle" } else { "box" }, false)
        .set("margin", if is_short { "0.02" } else { "0.08" }, false)
        .set("style", &format!("filled,rounded{outline}"), true)
        .set("fillcolor", style.colour.unwrap_or("white"), true)
        .set(
            "peripheries",
            if circle.is_double { "2" } else { "1" },
            false,
        );
}

fn draw_arrow(scope: &mut Scope, prefix: &str, from: u32, arrow: &Arrow, is_below: bool) {
    let Arrow { label, style, .. } = arrow;
    let edge = scope.edge(format!("{prefix}{from}"), format!("{prefix}{}", arrow.to));
    let mut attributes = edge.attributes();
    let mut label = shortened(label, MOST_CHARACTERS);
    label.extend(arrow.mark.iter().flat_map(|mark| [" ", mark]));
    let text = [&label].into_iter().chain(&style.note).join("\n");
    attributes.set("label", &escape(&text), true);
    if is_below {
        (attributes.set("tailport", "s", false)).set("headport", "s", false);
    }
    if let Some(colour) = style.colour.or(arrow.is_bold.then_some(MARKED)) {
        (attributes.set("color", colour, true)).set("fontcolor", colour, true);
    }
    if arrow.is_bold {
        attributes.set("penwidth", "2", false);
    }
    if style.dashed {
        attributes.set("style", "dashed", false);
    }
}
