//! Draws an automaton with notes on its states and marks on its transitions.

use std::collections::BTreeMap;
use std::sync::Arc;

use dot_writer::Scope;
use itertools::Itertools;

use super::dot::{self, Style};
use super::palette::ADAM;
use crate::{Alphabet, Automaton, Builder, Lasso, State, Transition};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Unused,
    Removed,
    Promoted,
}

#[derive(Clone, Debug)]
pub(super) struct Marked {
    pub automaton: Automaton,
    /// What its letters stand for, if they are renamed.
    pub legend: Option<String>,
    pub notes: BTreeMap<State, String>,
    pub marks: BTreeMap<Transition, Mark>,
}

impl Marked {
    pub fn plain(a: &Automaton) -> Self {
        Self::named(a, a.states().map(|q| a.given_name(q).map(Into::into)))
    }

    /// `a` with other names for its states.
    pub fn named(a: &Automaton, names: impl Iterator<Item = Option<String>>) -> Self {
        let (given, shown) = (a.alphabet(), readable(a.alphabet()));
        let meaning = |letter| format!("{} = {}", shown.describe(letter), given.describe(letter));
        let renamed = shown != *given && given.size() > 1;
        let legend = renamed.then(|| given.letters().map(meaning).join(", "));
        let mut builder = Builder::new(shown, a.state_count());
        builder.extend(a.transitions().iter().copied());
        builder.name_states(names);
        Self {
            automaton: builder.finish(a.initial()),
            legend,
            notes: BTreeMap::new(),
            marks: BTreeMap::new(),
        }
    }

    pub fn draw(&self, scope: &mut Scope, prefix: &str) {
        let state = |q| Style {
            note: self.notes.get(&q).cloned(),
            ..Style::default()
        };
        let transition = |t: &Transition| {
            let (colour, dashed, note) = match self.marks.get(t) {
                None => return Style::default(),
                Some(Mark::Unused) => ("#999999", true, None),
                Some(Mark::Removed) => (ADAM, true, Some("removed".into())),
                Some(Mark::Promoted) => ("#008a5c", false, Some("promoted".into())),
            };
            let colour = Some(colour);
            Style {
                colour,
                dashed,
                note,
            }
        };
        dot::draw(scope, &self.automaton, prefix, state, transition);
    }
}

/// Letters that are only numbers read better as a, b, c than as the valuations that encode them.
pub(super) fn readable(alphabet: &Arc<Alphabet>) -> Arc<Alphabet> {
    let names = ('a'..='z')
        .take(alphabet.size())
        .map(String::from)
        .collect_vec();
    if **alphabet == Alphabet::numbered(names.len()) {
        return Arc::new(Alphabet::named(names));
    }
    alphabet.clone()
}

/// `word` in the letters that the picture of `a` shows.
pub(crate) fn word(word: &Lasso, a: &Automaton) -> String {
    word.describe(&readable(a.alphabet()))
}
