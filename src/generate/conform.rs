//! Brings a draft into a class that says where its priorities may stand.

use itertools::{Itertools, iproduct};

use super::choices::Choices;
use super::class::{Class, Form};
use super::draft::{Draft, Edge};
use crate::{Priority, Transition, graph};

const ACCEPTING: Priority = Transition::ACCEPTING;

impl Draft {
    /// Makes it a member of `class`, whose priorities it has. A member stays as it is, and no
    /// state is added beyond `most`.
    pub fn conform(&mut self, class: Class, most: usize, choices: &mut dyn Choices) {
        if class.form == Form::Reachability {
            return self.accept_in_sinks(most);
        }
        if class.marks_states() {
            for row in &mut self.rows {
                let priorities = row.iter().map(|edge| edge.priority).collect_vec();
                if let Some(priority) = one_of_several(&priorities, choices) {
                    row.iter_mut().for_each(|edge| edge.priority = priority);
                }
            }
        }
        if class.form == Form::Weak {
            self.weaken_components(class.marks_states(), choices);
        }
    }

    fn weaken_components(&mut self, whole_rows: bool, choices: &mut dyn Choices) {
        let targets = |q: u32| self.rows[q as usize].iter().map(|edge| edge.to as u32);
        let components = graph::components(self.states(), 0..self.states() as u32, targets);
        for component in 0..components.members.len() as u32 {
            let members = components.members.of(component);
            let stays = |edge: &Edge| components.of[edge.to] == component;
            let edges = members.iter().flat_map(|&q| &self.rows[q as usize]);
            let priorities = edges.filter(|edge| stays(edge)).map(|edge| edge.priority);
            if let Some(priority) = one_of_several(&priorities.collect_vec(), choices) {
                for &q in members {
                    let edges = self.rows[q as usize].iter_mut();
                    edges
                        .filter(|edge| whole_rows || stays(edge))
                        .for_each(|edge| edge.priority = priority);
                }
            }
        }
    }

    /// Every accepting edge becomes a way into a sink. A state that accepts on every letter
    /// becomes one itself, so a copy of a sink is a sink.
    fn accept_in_sinks(&mut self, most: usize) {
        let accepts = |edge: &Edge| edge.priority == ACCEPTING;
        let letters = self.letters;
        let is_sink = |row: &Vec<Edge>| {
            let read = row
                .iter()
                .filter(|edge| accepts(edge))
                .map(|edge| edge.letter);
            read.unique().count() == letters
        };
        let mut sinks = self.rows.iter().positions(is_sink).collect_vec();
        if sinks.is_empty() && self.rows.iter().flatten().any(accepts) {
            if self.states() < most {
                self.rows.push(Vec::new());
            }
            sinks.push(self.states() - 1);
        }
        for edge in self.rows.iter_mut().flatten().filter(|edge| accepts(edge)) {
            (edge.priority, edge.to) = (Transition::REJECTING, sinks[0]);
        }
        sinks.iter().for_each(|&sink| self.rows[sink].clear());
        for (&sink, letter) in iproduct!(&sinks, 0..letters) {
            self.add(sink, letter, ACCEPTING, sink);
        }
    }

    /// Moves it towards `class` without losing what makes it hard. With acceptance on states,
    /// each state remembers the priority by which it was entered, which keeps the runs. A weak
    /// automaton accepts when this one first would.
    pub fn translate(&mut self, class: Class) {
        if class.form != Form::Any {
            return self.accept_in_sinks(usize::MAX);
        }
        let priorities = class.priorities().collect_vec();
        let copy = |state: usize, priority: Priority| {
            state * priorities.len() + (priority - priorities[0]) as usize
        };
        let rows = iproduct!(&self.rows, &priorities).map(|(row, &priority)| {
            let moved = row.iter().map(|edge| Edge {
                letter: edge.letter,
                priority,
                to: copy(edge.to, edge.priority),
            });
            moved.collect()
        });
        (self.rows, self.initial) = (rows.collect(), copy(self.initial, priorities[0]));
        self.drop_unreachable();
    }
}

/// One of `priorities`, unless they are all the same.
fn one_of_several(priorities: &[Priority], choices: &mut dyn Choices) -> Option<Priority> {
    match priorities.iter().all_equal() {
        true => None,
        false => choices.pick(priorities),
    }
}
