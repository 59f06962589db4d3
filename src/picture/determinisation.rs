//! Draws the steps of the paper's determinisation.

use itertools::Itertools;

use super::automaton::{Mark, Marked};
use super::canvas::{Panel, Picture};
use super::legend::Legend;
use super::markup::{bold, coloured, html};
use super::palette::{ADAM, EVE};
use crate::determinise::{Round, Trace};
use crate::{Automaton, State, Transition};

/// Rows and columns of the table of ranks.
const MAX_TABLE: usize = 16;

/// `kept` on the layout of `input`, with the transitions marked that it has made accepting.
fn reduced<'a>(input: &'a Automaton, kept: &Automaton) -> Marked<'a> {
    let image = |t: &Transition| {
        let mut alike = kept.successors(t.from, t.letter).iter();
        let best = input.best_transition(t.from, t.letter, t.to) == Some(*t);
        alike.find(|s| s.to == t.to && best).copied()
    };
    let mut marked = Marked::pruned(input, |t| image(t).is_some());
    let promoted = input
        .transitions()
        .iter()
        .filter(|t| image(t).is_some_and(|s| s != **t));
    marked.marks.extend(promoted.map(|&t| (t, Mark::Promoted)));
    marked
}

/// What the marks of `marked` mean, where a transition is dropped for the reason `why`.
fn key(marked: &Marked, why: &'static str) -> Vec<&'static str> {
    let has = |mark| marked.marks.values().contains(&mark);
    let dropped = if has(Mark::Unused) {
        why
    } else {
        "No transition is dropped."
    };
    let promoted = has(Mark::Promoted).then_some("The promoted ones have become accepting.");
    [dropped].into_iter().chain(promoted).collect()
}

pub(super) fn good(input: &Automaton, trace: &Trace, picture: &mut Picture) -> Panel {
    let marked = reduced(input, &trace.good);
    let why = "Eve wins the Joker game without the grey dashed transitions, so they are dropped.";
    (marked.panel("The input, and what is kept of it", picture)).notes(key(&marked, why))
}

pub(super) fn sprint(input: &Automaton, trace: &Trace, picture: &mut Picture) -> Panel {
    let marked = reduced(input, &trace.sprint);
    let why = "The grey dashed transitions are dropped.";
    (marked.panel("The input after all rounds", picture)).notes(key(&marked, why))
}

pub(super) fn partners(trace: &Trace, picture: &mut Picture) -> Panel {
    let (a, mut marked) = (&trace.sprint, Marked::plain(&trace.sprint));
    marked.part = Some(a.transitions().iter().copied().collect());
    for (p, partner) in a.states().zip(&trace.partners) {
        marked.spots.extend(*partner);
        let note = partner.map(|q| format!("partner {}", picture.legend.state(a, q)));
        marked.notes.extend(note.map(|note| (p, note)));
    }
    marked.panel("Each state with its partner", picture).note(
        "A partner (yellow) has the same language, and is sprint deterministic: one choice of \
         transitions takes it to ● as early as any run can. The state sprint simulates it: it gets \
         there no later.",
    )
}

pub(super) fn product(trace: &Trace, picture: &mut Picture) -> Panel {
    (Marked::plain(&trace.product).panel("The deterministic automaton D", picture)).note(
        "In a state p,q the partner q sprints, and p keeps up with it. After a transition marked ● \
         the new state starts again with its own partner.",
    )
}

pub(super) fn round(round: &Round, picture: &mut Picture) -> Panel {
    let a = &round.before;
    let mut changes = Marked::plain(a);
    let note = |opt: &Option<u32>| opt.map_or("dropped".into(), |opt| format!("opt {opt}"));
    changes.notes = a.states().zip(round.opt.iter().map(note)).collect();
    let removed = round.removed.iter().map(|&t| (t, Mark::Removed));
    let promoted = round.promoted.iter().map(|&t| (t, Mark::Promoted));
    changes.marks = removed.chain(promoted).collect();
    let notes = [
        "With Eve at a row's state and Adam at a column's, the rank is how many accepting \
         transitions he can take in the 1-token game before she takes one. It is blank if no word \
         reaches both states.",
        "The least rank in a state's row (bold) is its opt. A rejecting transition is removed if \
         opt rises along it, and promoted to accepting if opt falls.",
    ];
    let mut panel = changes.panel("The ranks, and the automaton before the round", picture);
    let (table, cut) = ranks(round, &mut picture.legend);
    (panel.table, panel.cut) = (Some(table), cut);
    panel.notes(notes)
}

/// The table of ranks, and a note if it is cut.
fn ranks(round: &Round, legend: &mut Legend) -> (String, Option<String>) {
    let a = &round.before;
    let opt = |q: State| round.opt[q.index()];
    // The states that the round is about come first, in case some must be left out.
    let live = a.states().filter(|&q| opt(q).is_some()).collect_vec();
    let urgent = live.iter().sorted_by_key(|&&q| std::cmp::Reverse(opt(q)));
    let shown = urgent.take(MAX_TABLE).copied().sorted().collect_vec();

    let cell = |text: String| format!("<td>{text}</td>");
    let row = |cells: Vec<String>| format!("<tr>{}</tr>", cells.into_iter().map(cell).join(""));
    let columns = shown
        .iter()
        .map(|&q| coloured(ADAM, &html(&legend.state(a, q))));
    let mut table = row(std::iter::once(" ".into()).chain(columns).collect());
    for &p in &shown {
        let ranks = shown.iter().map(|&q| {
            let found = round
                .ranks
                .binary_search_by_key(&(p, q), |&(p, q, _)| (p, q));
            match found.map(|index| round.ranks[index].2) {
                Ok(rank) if Some(rank) == opt(p) => bold(&rank.to_string()),
                Ok(rank) => rank.to_string(),
                Err(_) => " ".into(),
            }
        });
        table += &row(std::iter::once(coloured(EVE, &html(&legend.state(a, p))))
            .chain(ranks)
            .collect());
    }
    let style =
        "border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"5\" color=\"#bbbbbb\"";
    let note = format!(
        "Cut: the table has {} of {} states.",
        shown.len(),
        live.len()
    );
    let table = format!("<table {style}>{table}</table>");
    // Graphviz would stretch it to the width of the text, were it not for the empty cell.
    let narrow =
        format!("<table border=\"0\"><tr><td>{table}</td><td width=\"200\"></td></tr></table>");
    (narrow, (shown.len() < live.len()).then_some(note))
}
