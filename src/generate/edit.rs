//! Small changes to an automaton: blind ones, and ones that keep its language.

use itertools::Itertools;

use super::choices::Choices;
use super::class::Class;
use super::draft::{Draft, Edge};

impl Draft {
    /// One change of any sort.
    pub fn edit(&mut self, class: Class, choices: &mut dyn Choices) {
        match choices.below(16) {
            0..=7 => self.edit_edge(class, choices),
            8 | 9 => self.split(choices),
            10 => self.shadow(class, choices),
            11 => self.guess_somewhere(class, choices),
            12 | 13 => self.merge(choices),
            14 => self.initial = choices.below(self.states()),
            _ if self.letters > 1 && choices.one_in(2) => {
                self.remove_letter(choices.below(self.letters));
            }
            _ => self.copy_letters(self.letters + 1, choices),
        }
    }

    /// Adds, removes or alters one transition.
    pub fn edit_edge(&mut self, class: Class, choices: &mut dyn Choices) {
        let Some((from, place)) = self.some_edge(choices) else {
            return self.add_any(class, choices);
        };
        let (states, edge) = (self.states(), self.rows[from][place]);
        match choices.below(8) {
            0 | 1 => {
                let other = class.such_that(choices, |priority| priority != edge.priority);
                self.rows[from][place].priority = other.unwrap_or(edge.priority);
            }
            2 | 3 => self.rows[from][place].to = choices.below(states),
            4 => self.rows[from][place].letter = choices.below(self.letters),
            5 => drop(self.rows[from].swap_remove(place)),
            _ => self.add_any(class, choices),
        }
    }

    pub fn add_any(&mut self, class: Class, choices: &mut dyn Choices) {
        let (from, to) = (choices.below(self.states()), choices.below(self.states()));
        self.add(from, choices.below(self.letters), class.any(choices), to);
    }

    /// Removes or worsens one transition, so that the old automaton simulates the new.
    pub fn weaken(&mut self, class: Class, choices: &mut dyn Choices) {
        if let Some((from, place)) = self.some_edge(choices) {
            self.weaken_edge(from, place, class, choices);
        }
    }

    fn weaken_edge(&mut self, from: usize, place: usize, class: Class, choices: &mut dyn Choices) {
        let row = &mut self.rows[from];
        if choices.one_in(3) {
            row.swap_remove(place);
        } else {
            row[place].priority = class.worse(row[place].priority, choices);
        }
    }

    /// Keeps one edge of each state on each letter.
    pub fn prune(&mut self, choices: &mut dyn Choices) {
        for row in &mut self.rows {
            row.sort_unstable();
            let rivals = row.chunk_by(|s, t| s.letter == t.letter);
            *row = rivals.filter_map(|edges| choices.pick(edges)).collect();
        }
    }

    /// Makes two states one, with the edges of both. The result simulates the old automaton.
    pub fn quotient(&mut self, choices: &mut dyn Choices) {
        if self.states() > 1 {
            let (gone, heir) = (
                choices.below(self.states()),
                choices.below(self.states() - 1),
            );
            self.bequeath(gone, heir, true);
        }
    }

    /// The product with a deterministic automaton of two states that accepts every word.
    pub fn count_along(&mut self, choices: &mut dyn Choices) {
        let states = self.states();
        self.rows.extend_from_within(..);
        for half in self.rows.chunks_mut(states) {
            let next = (0..self.letters).map(|_| choices.below(2)).collect_vec();
            for edge in half.iter_mut().flatten() {
                edge.to += states * next[edge.letter];
            }
        }
    }

    /// Grows to `states` states, each time giving a transition a copy of its target to itself.
    /// The result is bisimilar.
    pub fn unroll(&mut self, states: usize, choices: &mut dyn Choices) {
        let mut sources = self
            .rows
            .iter()
            .positions(|row| !row.is_empty())
            .collect_vec();
        while self.states() < states {
            let Some(from) = choices.pick(&sources) else {
                return self.rows.resize(states, Vec::new());
            };
            let place = choices.below(self.rows[from].len());
            let copy = self.copy(self.rows[from][place].to);
            self.rows[from][place].to = copy;
            sources.extend((!self.rows[copy].is_empty()).then_some(copy));
        }
    }

    /// Copies a state. Each transition into it goes to either copy or both: a bisimilar result.
    pub fn split(&mut self, choices: &mut dyn Choices) {
        let state = choices.below(self.states());
        let to = self.copy(state);
        self.each_edge_into(state, |edge| match choices.below(3) {
            0 => Some(Edge { to, ..*edge }),
            1 => {
                edge.to = to;
                None
            }
            _ => None,
        });
    }

    /// Offers a weaker copy of a state beside it. Eve need never go there, so the language and
    /// history-determinism are kept.
    pub fn shadow(&mut self, class: Class, choices: &mut dyn Choices) {
        let state = choices.below(self.states());
        let to = self.copy(state);
        for place in (0..self.rows[to].len()).rev() {
            if choices.one_in(2) {
                self.weaken_edge(to, place, class, choices);
            }
        }
        self.each_edge_into(state, |edge| {
            (!choices.one_in(3)).then_some(Edge { to, ..*edge })
        });
    }

    /// Splits a state in two that bet on the next letter, a lost bet costing the priority.
    /// Some run wins every bet, so each state keeps its language; but Eve cannot see ahead.
    pub fn guess_somewhere(&mut self, class: Class, choices: &mut dyn Choices) {
        let state = choices.below(self.states());
        let to = self.copy(state);
        self.each_edge_into(state, |edge| Some(Edge { to, ..*edge }));
        let mut losers = vec![state; self.letters];
        for loser in &mut losers[1..] {
            *loser = if choices.one_in(4) { state } else { to };
        }
        for copy in [state, to] {
            for edge in &mut self.rows[copy] {
                if losers[edge.letter] == copy {
                    edge.priority = class.worse(edge.priority, choices);
                }
            }
        }
    }

    /// Lets `change` alter each edge into `state`, and add a sibling to it.
    fn each_edge_into(&mut self, state: usize, mut change: impl FnMut(&mut Edge) -> Option<Edge>) {
        for row in &mut self.rows {
            let entering = row.iter_mut().filter(|edge| edge.to == state);
            let siblings: Vec<_> = entering.filter_map(&mut change).collect();
            row.extend(siblings);
        }
    }

    /// Removes a state, and sends what entered it to another, which may inherit its edges.
    pub fn merge(&mut self, choices: &mut dyn Choices) {
        if self.states() < 2 {
            return;
        }
        let gone = choices.below(self.states());
        let heir = choices.below(self.states() - 1);
        self.bequeath(gone, heir, choices.one_in(3));
    }

    /// `heir` is numbered as it will be without `gone`.
    fn bequeath(&mut self, gone: usize, heir: usize, with_edges: bool) {
        let row = self.rows.remove(gone);
        if with_edges {
            self.rows[heir].extend(row);
        }
        let targets = self.rows.iter_mut().flatten().map(|edge| &mut edge.to);
        for state in targets.chain([&mut self.initial]) {
            *state = match *state {
                old if old == gone => heir,
                old => old - usize::from(old > gone),
            };
        }
    }

    /// Grows to `letters` letters, each new one acting as an old one does.
    pub fn copy_letters(&mut self, letters: usize, choices: &mut dyn Choices) {
        let mut copies = vec![Vec::new(); self.letters];
        for letter in self.letters..letters {
            copies[choices.below(self.letters)].push(letter);
        }
        for row in &mut self.rows {
            for place in 0..row.len() {
                let edge = row[place];
                row.extend(
                    copies[edge.letter]
                        .iter()
                        .map(|&letter| Edge { letter, ..edge }),
                );
            }
        }
        self.letters = self.letters.max(letters);
    }

    pub fn remove_letter(&mut self, letter: usize) {
        for row in &mut self.rows {
            row.retain(|edge| edge.letter != letter);
            for edge in row {
                edge.letter -= usize::from(edge.letter > letter);
            }
        }
        self.letters -= 1;
    }
}
