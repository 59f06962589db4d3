//! Draws Eve's strategy in the HD game in the shortest way that is whole.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::automaton::{Mark, Marked, arrow_count};
use super::canvas::{Panel, Picture};
use super::diagram::Diagram;
use super::dot::mark;
use super::excerpt::{self, fits, size};
use super::legend::Legend;
use super::plan::Win;
use super::telling::Telling;
use crate::Transition;
use crate::convert::labels::bundles;

/// The states and arrows of an automaton on which a pruning can be read.
pub(super) const ON_THE_INPUT: (usize, usize) = (16, 36);
/// Those of a pruning that is drawn alone.
const ALONE: (usize, usize) = (24, 48);

pub(super) const NO_MEMORY: &str = "She needs no memory: her transitions are deterministic, and \
                                    accept every word that the automaton accepts.";

/// The transitions that Eve takes.
fn taken(win: &Win) -> BTreeSet<Transition> {
    win.plan.transitions().map(|(_, t)| t).collect()
}

/// If she needs no memory, a line for each choice that she meets, unless there are more than `most`.
pub(super) fn choices(win: &Win, most: usize, legend: &mut Legend) -> Option<Vec<String>> {
    let a = &win.setting.eve;
    let is_choice = |t: &Transition| a.successors(t.from, t.letter).len() > 1;
    let chosen = taken(win).into_iter().filter(is_choice).collect_vec();
    let chosen = bundles(&chosen, |t| (t.from, t.to, t.priority));
    if !win.plan.is_positional() || win.plan.is_partial() || chosen.len() > most {
        return None;
    }
    let is_buchi = a.is_buchi();
    let line = |((from, to, priority), letters): (_, Vec<_>)| {
        let (from, to) = (legend.state(a, from), legend.state(a, to));
        let (letters, mark) = (legend.formula(a, &letters), mark(priority, is_buchi));
        format!("At {from}, on {letters}, she goes to {to}{mark}.")
    };
    let mut lines = chosen.into_iter().map(line).collect_vec();
    lines.push("She meets no other choice.".into());
    Some(lines)
}

/// Its panels, with the automaton unless that `is_drawn`.
pub(super) fn panels(win: &Win, suffix: &str, is_drawn: bool, picture: &mut Picture) -> Vec<Panel> {
    let (a, taken) = (&win.setting.eve, taken(win));
    let telling = Telling::new(win, picture.cut, true);
    let caption = telling.caption() + suffix;
    if win.plan.is_positional() && fits(picture, size(a), ON_THE_INPUT) {
        let pruning = Marked::pruned(a, |t| taken.contains(t));
        let grey =
            (!pruning.marks.is_empty()).then_some("Eve never takes the grey dashed transitions.");
        return vec![pruning.panel(caption, picture).notes(grey).note(NO_MEMORY)];
    }
    let is_small = |part: &BTreeSet<Transition>| {
        let states = part.iter().map(|t| t.to).unique().count();
        fits(picture, (states, arrow_count(part)), ALONE)
    };
    if win.plan.is_positional() && !win.plan.is_partial() && is_small(&taken) {
        let options = taken.iter().flat_map(|t| a.successors(t.from, t.letter));
        let options: BTreeSet<_> = options.copied().collect();
        let mut kept = Marked::plain(a);
        let dropped = options.difference(&taken);
        kept.spots = dropped.clone().map(|t| t.from).collect();
        let (part, others) = match is_small(&options) {
            true => (options.clone(), "grey and dashed"),
            false => (taken.clone(), "not drawn"),
        };
        (kept.marks, kept.part) = (dropped.map(|&t| (t, Mark::Unused)).collect(), Some(part));
        let (visited, states) = (win.plan.positions.len(), a.state_count());
        let choices = match kept.spots.is_empty() {
            true => {
                "Every other transition from those leads to a state that accepts nothing.".into()
            }
            false => format!("At the yellow ones she has other choices, which are {others}."),
        };
        let visited = format!("She visits {visited} of the {states} states. {choices}");
        return vec![kept.panel(caption, picture).note(NO_MEMORY).note(visited)];
    }
    if let Some(lines) = choices(win, picture.cut, &mut picture.legend) {
        let list = Panel::new(caption, Diagram::default());
        return vec![list.note(NO_MEMORY).notes(lines)];
    }
    if win.plan.is_positional() {
        return vec![telling.panel(suffix, &mut picture.legend).note(NO_MEMORY)];
    }
    let mut panels = match is_drawn {
        true => Vec::new(),
        false => excerpt::panels(win, &telling.outline, None, picture),
    };
    panels.push(telling.panel(suffix, &mut picture.legend));
    panels
}
