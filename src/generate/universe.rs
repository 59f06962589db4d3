//! The automata that a claim ranges over, alone or in pairs.
//!
//! Random draws, edits, enumeration and shrinking all stay within one universe: every state is
//! reachable, and no two transitions differ in priority alone.

use std::sync::Arc;

use super::Settings;
use super::choices::Choices;
use super::class::Class;
use super::draft::Draft;
use super::enumeration::Enumeration;
use super::shrink::shrink_tuple;
use crate::Automaton;

/// How often a draw is repeated for want of reachable states, before it is unrolled instead.
const ATTEMPTS: usize = 32;

/// The settings of `A`, and the class of `B` if there is one. `B` has the sizes of `A`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Universe {
    pub settings: Settings,
    pub second: Option<Class>,
}

impl Universe {
    pub fn classes(&self) -> Vec<Class> {
        let first = std::iter::once(self.settings.class());
        first.chain(self.second).collect()
    }

    /// This universe with at most `states` states, as far as its range allows.
    pub fn capped(&self, states: usize) -> Self {
        Self {
            settings: self.settings.capped(states),
            second: self.second,
        }
    }

    /// This universe without a least size.
    pub fn down_to_one_state(mut self) -> Self {
        self.settings.states = 1..=*self.settings.states.end();
        self
    }

    /// Its members of the given numbers of states and letters, unless they are too many to number.
    pub fn enumeration(&self, sizes: &[(usize, usize)]) -> Option<Enumeration> {
        Enumeration::of(&self.classes(), sizes)
    }

    /// A random member.
    pub fn draw(&self, choices: &mut dyn Choices) -> Vec<Automaton> {
        let mut first = self.settings.draft(choices).1;
        for _ in 1..ATTEMPTS {
            first.drop_unreachable();
            if first.states() >= *self.settings.states().start() {
                break;
            }
            first = self.settings.draft(choices).1;
        }
        self.completed(first, choices)
    }

    /// One automaton that holds two or three related ones.
    pub fn draw_union(&self, choices: &mut dyn Choices) -> Vec<Automaton> {
        self.completed(self.settings.union(choices), choices)
    }

    /// `first`, and a `B` that is most often related to it: independent automata are hardly ever
    /// equivalent.
    fn completed(&self, mut first: Draft, choices: &mut dyn Choices) -> Vec<Automaton> {
        settle(&mut first, &self.settings, choices);
        let Some(class) = self.second else {
            return vec![first.build()];
        };
        let settings = self.settings.beside(&first, class);
        let mut second = first.clone();
        second.recolour(class);
        match choices.below(12) {
            0 | 1 => second = settings.draft(choices).1,
            2 | 3 => second.edit(class, choices),
            4 => second.prune(choices),
            5 | 6 => second.weaken(class, choices),
            7 => second.quotient(choices),
            8 => second.count_along(choices),
            9 => second.shadow(class, choices),
            10 => second.guess_somewhere(class, choices),
            _ => second.initial = choices.below(second.states()),
        }
        settle(&mut second, &settings, choices);
        let mut pair = vec![first.build(), second.build()];
        if class == self.settings.class() && choices.one_in(2) {
            pair.reverse();
        }
        pair
    }

    /// A member that is one or two edits away from `automata`.
    pub fn edit(&self, automata: &[Automaton], choices: &mut dyn Choices) -> Vec<Automaton> {
        let edits = 1 + usize::from(choices.one_in(4));
        // The last place stands for an edit of `A` with a new `B`.
        let place = choices.below(2 * automata.len() - 1);
        let (class, original) = match self.second {
            Some(class) if place == 1 => (class, &automata[1]),
            _ => (self.settings.class(), &automata[0]),
        };
        let mut draft = Draft::of(original);
        let same_letters = self.settings.beside(&draft, class);
        (0..edits).for_each(|_| draft.edit(class, choices));
        if place == 2 * (automata.len() - 1) {
            return self.completed(draft, choices);
        }
        settle(&mut draft, &same_letters, choices);
        let mut edited = automata.to_vec();
        edited[place] = draft.build();
        edited
    }

    /// The member that `automata`, over numbered letters, become when forced into their classes.
    pub fn force(&self, automata: &[Automaton], choices: &mut dyn Choices) -> Vec<Automaton> {
        let forced = automata.iter().zip(self.classes()).map(|(a, class)| {
            let mut draft = Draft::of(a);
            draft.recolour(class);
            let settings = self.settings.beside(&draft, class);
            settle(&mut draft, &settings, choices);
            draft.build()
        });
        forced.collect()
    }

    /// Shrinks a member while `fails` holds, and asks about members only.
    pub fn shrink(
        &self,
        automata: &[Automaton],
        mut fails: impl FnMut(&[Automaton]) -> bool,
    ) -> Vec<Automaton> {
        let classes = self.classes();
        let tidied = |automata: &[Automaton]| automata.iter().map(tidy).collect::<Vec<_>>();
        let mut last = automata.to_vec();
        let shrunk = shrink_tuple(automata, |candidate| {
            let candidate = tidied(candidate);
            let fits = |(a, class): (_, &Class)| class.contains(a);
            // Many steps only drop what was unreachable already.
            let kept = candidate == last
                || (candidate.iter().zip(&classes).all(fits) && fails(&candidate));
            if kept {
                last = candidate;
            }
            kept
        });
        tidied(&shrunk)
    }
}

/// Brings `draft` within `settings` and into the universe.
fn settle(draft: &mut Draft, settings: &Settings, choices: &mut dyn Choices) {
    // Copying a state can cut off the original, so the least size may take several goes.
    for _ in 0..ATTEMPTS {
        draft.drop_unreachable();
        settings.fit(draft, choices);
        draft.drop_unreachable();
        if draft.states() >= *settings.states().start() {
            break;
        }
    }
    draft.drop_twins();
}

/// The reachable part of `automaton`, without the worse of two transitions with the same ends.
fn tidy(automaton: &Automaton) -> Automaton {
    let mut draft = Draft::of(automaton);
    draft.drop_unreachable();
    draft.drop_twins();
    draft.build_over(Arc::clone(automaton.alphabet()))
}
