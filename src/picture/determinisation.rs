//! Draws a resolver, and a round of rank reduction.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::automaton::{Mark, Marked};
use super::canvas::{Panel, bold, coloured};
use super::palette::{ADAM, EVE};
use super::strategy::state;
use crate::determinise::{Resolver, Round};
use crate::{Automaton, State, Transition};

/// Rows and columns of the table of ranks.
const MAX_TABLE: usize = 16;

pub(super) fn resolver(input: &Automaton, resolver: &Resolver) -> Vec<Panel> {
    let machine = resolver.automaton();
    let taken = machine.transitions().iter().map(|&t| Transition {
        from: resolver.origin(t.from),
        to: resolver.origin(t.to),
        ..t
    });
    let taken: BTreeSet<_> = taken.collect();
    let unused = input.transitions().iter().filter(|t| !taken.contains(t));
    let mut choices = Marked::plain(input);
    choices.marks = unused.map(|&t| (t, Mark::Unused)).collect();
    let grey =
        (!choices.marks.is_empty()).then_some("Eve never takes the grey dashed transitions.");

    let origins = || machine.states().map(|q| resolver.origin(q));
    if origins().all_unique() {
        let enough = "She needs no memory: the solid ones are deterministic, and accept every word \
                      that the automaton accepts.";
        return vec![choices.panel(
            "The automaton and Eve's choices",
            grey.into_iter().chain([enough]),
        )];
    }
    let copies = origins().counts();
    let mut seen = vec![0; input.state_count()];
    let names = origins().map(|origin| Some(input.state_name(origin).into_owned()));
    let mut memory = Marked::named(machine, names);
    for (q, origin) in machine
        .states()
        .zip(origins())
        .filter(|(_, origin)| copies[origin] > 1)
    {
        seen[origin.index()] += 1;
        memory
            .notes
            .insert(q, format!("memory {}", seen[origin.index()]));
    }
    let notes = [
        "Each state is a state of the automaton with what Eve remembers, and each transition is \
         one of the automaton's.",
        "It is deterministic, and accepts every word that the automaton accepts.",
    ];
    vec![
        choices.panel("The automaton", grey),
        memory.panel("Eve's resolver", notes),
    ]
}

pub(super) fn round(round: &Round) -> Panel {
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
    let (table, cut) = ranks(round);
    Panel {
        table: Some(table),
        cut,
        ..changes.panel("The ranks, and the automaton before the round", notes)
    }
}

/// The table of ranks, and a note if it is cut.
fn ranks(round: &Round) -> (String, Option<String>) {
    let a = &round.before;
    let opt = |q: State| round.opt[q.index()];
    // The states that the round is about come first, in case some must be left out.
    let live = a.states().filter(|&q| opt(q).is_some()).collect_vec();
    let urgent = live.iter().sorted_by_key(|&&q| std::cmp::Reverse(opt(q)));
    let shown = urgent.take(MAX_TABLE).copied().sorted().collect_vec();

    let cell = |text: String| format!("<td>{text}</td>");
    let row = |cells: Vec<String>| format!("<tr>{}</tr>", cells.into_iter().map(cell).join(""));
    let columns = shown.iter().map(|&q| coloured(ADAM, &state(a, q)));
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
        table += &row(std::iter::once(coloured(EVE, &state(a, p)))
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
        format!("<table border=\"0\"><tr><td>{table}</td><td width=\"400\"></td></tr></table>");
    (narrow, (shown.len() < live.len()).then_some(note))
}
