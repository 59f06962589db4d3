//! Draws the part of the automata that a strategy visits, and the choices at which Eve goes wrong.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::automaton::{Mark, Marked, arrow_count};
use super::canvas::{Panel, Picture};
use super::dot::CUT;
use super::legend::Legend;
use super::outline::Outline;
use super::plan::{Fork, Win, on_letter, run, runs};
use crate::convert::labels::bundles;
use crate::game::Action;
use crate::{Automaton, Player, Transition};

/// The states and arrows of an automaton that is drawn whole, for each 60 nodes of the cut.
const WHOLE: (usize, usize) = (8, 20);
/// Those up to which a part also has the runs on Adam's words.
const WITH_WORDS: (usize, usize) = (20, 32);

/// Whether so many states and arrows are within `bound`, which grows with the picture's cut.
pub(super) fn fits(picture: &Picture, size: (usize, usize), bound: (usize, usize)) -> bool {
    let scaled = |bound: usize| bound.saturating_mul(picture.cut) / CUT;
    size.0 <= scaled(bound.0) && size.1 <= scaled(bound.1)
}

pub(super) fn size(a: &Automaton) -> (usize, usize) {
    (a.state_count(), arrow_count(a.transitions()))
}

/// Whether all the labels of `a` are short.
fn is_plainly_labelled(a: &Automaton) -> bool {
    let mut legend = Legend::default();
    for (_, letters) in bundles(a.transitions(), |t| (t.from, t.to, t.priority)) {
        legend.formula(a, &letters);
    }
    legend.entries().count() == 0
}

/// The transitions of one automaton that an argument uses.
#[derive(Default)]
struct Visited {
    played: BTreeSet<Transition>,
    /// Those of the runs on the words with which plays end.
    on_words: BTreeSet<Transition>,
}

/// A panel for each automaton of the game. A `fork` puts its words on its states.
pub(super) fn panels(
    win: &Win,
    outline: &Outline,
    fork: Option<&Fork>,
    picture: &mut Picture,
) -> Vec<Panel> {
    let setting = &win.setting;
    let (eve, his) = (&setting.eve, usize::from(setting.has_two_automata()));
    let mut visited = [Visited::default(), Visited::default()];
    let steps = outline.stretches.iter().flat_map(|stretch| &stretch.steps);
    for (token, t) in steps.flat_map(|step| step.transitions()) {
        visited[token.min(his)].played.insert(t);
    }
    let accepting = |q, word| run(setting.adam(), q, word).map(|run| run.0);
    for position in outline.positions.iter().map(|&at| &win.plan.positions[at]) {
        if let Some(word) = &position.word {
            let hers = position.eve.iter().flat_map(|&p| runs(eve, p, word));
            visited[0].on_words.extend(hers.map(|(_, t, _)| t));
            let run = position.adam.iter().find_map(|&q| accepting(q?, word));
            visited[his].on_words.extend(run.into_iter().flatten());
        }
    }
    let mut hers = Marked::plain(eve);
    for miss in fork.iter().flat_map(|fork| &fork.misses) {
        (visited[0].on_words).extend(
            accepting(miss.accepted_by, &miss.word)
                .into_iter()
                .flatten(),
        );
        let note = format!("misses {}", picture.legend.short_word(eve, &miss.word));
        (hers.notes).extend(miss.states.iter().map(|&p| (p, note.clone())));
    }
    let wrong = wrong_choices(win, outline);
    hers.spots = wrong.iter().map(|t| t.from).collect();
    hers.marks = wrong.iter().map(|&t| (t, Mark::Wrong)).collect();
    let choice = (!wrong.is_empty()).then_some(
        "Eve has a choice at the yellow states, and goes wrong on the purple transitions.",
    );

    let [own, other] = visited;
    if his == 0 {
        return vec![panel("The automaton", hers, own, win, picture).notes(choice)];
    }
    let caption = match setting.delay {
        0 => "Adam's automaton".into(),
        k => format!("Adam's automaton, delayed by {k}"),
    };
    vec![
        panel("Eve's automaton", hers, own, win, picture).notes(choice),
        panel(&caption, Marked::plain(setting.adam()), other, win, picture),
    ]
}

fn panel(
    caption: &str,
    mut marked: Marked,
    visited: Visited,
    win: &Win,
    picture: &mut Picture,
) -> Panel {
    let a = marked.automaton;
    if fits(picture, size(a), WHOLE) && is_plainly_labelled(a) {
        return marked.panel(caption, picture);
    }
    let Visited { played, on_words } = visited;
    let all = &played | &on_words;
    let states = all
        .iter()
        .map(|t| t.to)
        .chain([a.initial()])
        .unique()
        .count();
    let (part, words) = match fits(picture, (states, arrow_count(&all)), WITH_WORDS) {
        _ if on_words.is_empty() => (all, ""),
        true => (
            all,
            " For each word that Eve misses, it has all her runs and one that accepts.",
        ),
        false => (
            played,
            " The runs on the words that Eve misses are too many to draw.",
        ),
    };
    marked.part = Some(part);
    marked.lists_letters = win.plan.winner == Player::Adam;
    let states = a.state_count();
    let note = format!("It has {states} states. This is the part that matters.{words}");
    marked.panel(caption, picture).note(note)
}

/// The moves of Eve's, each one of several, after which Adam needs only a word; if there are none
/// such, all that are one of several.
fn wrong_choices(win: &Win, outline: &Outline) -> BTreeSet<Transition> {
    let (mut choices, mut fatal) = (BTreeSet::new(), BTreeSet::new());
    for stretch in outline
        .stretches
        .iter()
        .filter(|_| win.plan.winner == Player::Adam)
    {
        let step = &stretch.steps[0];
        for (&letter, &action) in step.letters.iter().cartesian_product(&step.moves) {
            if let Action::Eve(Some(t)) = on_letter(action, letter)
                && win.setting.eve.successors(t.from, letter).len() > 1
            {
                choices.insert(t);
                fatal.extend(win.plan.positions[stretch.to].word.as_ref().map(|_| t));
            }
        }
    }
    if fatal.is_empty() { choices } else { fatal }
}
