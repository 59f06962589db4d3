//! The input of a target that takes automata: how bytes stand for it, and how it mutates.

use std::sync::Arc;

use arbitrary::Unstructured;
use serde::{Deserialize, Serialize};

use crate::generate::{Choices, Class, Settings};
use crate::{Alphabet, Automaton, Builder, Letter, Priority, State};

/// Automata over one alphabet, and the seed of a check's own choices.
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub automata: Vec<Automaton>,
    pub seed: u32,
}

/// Which cases a target takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    /// Whether a case has two automata, or one.
    pub pair: bool,
    /// The lowest and highest priority of each class; repeats make a class more frequent.
    pub classes: &'static [(Priority, Priority)],
    pub states: usize,
    pub letters: usize,
    /// Mutants, and seven fresh automata in eight, are thinned to this many transitions. Left
    /// alone a fuzzer drifts to dense automata, which cost the most and are mostly alike.
    pub transitions: usize,
}

pub(super) const BUCHI: &[(Priority, Priority)] = &[(1, 2)];
/// The classes that have an engine of their own.
pub(super) const SOLVER_CLASSES: &[(Priority, Priority)] =
    &[(1, 2), (1, 2), (0, 1), (0, 1), (1, 3), (0, 2)];
pub(super) const EVERY_CLASS: &[(Priority, Priority)] = &[
    (1, 2),
    (1, 2),
    (1, 2),
    (0, 1),
    (0, 1),
    (1, 3),
    (0, 2),
    (0, 4),
];

/// A case as JSON, so that seeds and findings can be read and outlive changes to the generators.
#[derive(Serialize, Deserialize)]
struct Written {
    version: u32,
    seed: u32,
    letters: usize,
    automata: Vec<WrittenAutomaton>,
}

#[derive(Serialize, Deserialize)]
struct WrittenAutomaton {
    states: usize,
    initial: u32,
    /// Source, letter, priority and target.
    transitions: Vec<[u32; 4]>,
}

const VERSION: u32 = 1;

impl Case {
    pub fn to_bytes(&self) -> Vec<u8> {
        let row = |t: &crate::Transition| [t.from.0, t.letter.0, t.priority, t.to.0];
        let automata = self.automata.iter().map(|a| WrittenAutomaton {
            states: a.state_count(),
            initial: a.initial().0,
            transitions: a.transitions().iter().map(row).collect(),
        });
        let written = Written {
            version: VERSION,
            seed: self.seed,
            letters: self.automata[0].alphabet().size(),
            automata: automata.collect(),
        };
        let mut bytes = serde_json::to_vec(&written).expect("numbers and lists always serialise");
        bytes.push(b'\n');
        bytes
    }
}

impl Shape {
    /// The case that `bytes` spell out, or else the one that they steer the generators to.
    pub fn decode(&self, bytes: &[u8]) -> Case {
        (self.read(bytes)).unwrap_or_else(|| self.generate(&mut Unstructured::new(bytes)))
    }

    /// The case that `bytes` spell out, if it has this shape.
    pub fn read(&self, bytes: &[u8]) -> Option<Case> {
        let written: Written = serde_json::from_slice(bytes).ok()?;
        if written.version != VERSION
            || written.automata.len() != 1 + usize::from(self.pair)
            || !(1..=self.letters).contains(&written.letters)
            || written.automata.iter().any(|a| a.states > self.states)
        {
            return None;
        }
        let alphabet = Arc::new(Alphabet::numbered(written.letters));
        let automata = written.automata.iter().map(|a| {
            let mut builder = Builder::new(alphabet.clone(), a.states);
            for &[from, letter, priority, to] in &a.transitions {
                builder.add(State(from), Letter(letter), priority, State(to));
            }
            let automaton = builder.build(State(a.initial)).ok()?;
            self.class_of(&automaton).map(|_| automaton)
        });
        Some(Case {
            automata: automata.collect::<Option<_>>()?,
            seed: written.seed,
        })
    }

    pub fn generate(&self, choices: &mut dyn Choices) -> Case {
        let settings = self.settings(self.any_class(choices), 1..=self.letters);
        let seed = any_seed(choices);
        let mut automata: Vec<_> = if self.pair {
            settings.related::<2>(choices).into()
        } else {
            vec![settings.automaton(choices).with_name(None)]
        };
        if choices.below(8) < 7 {
            automata.iter_mut().for_each(|a| self.thin(a, choices));
        }
        Case { automata, seed }
    }

    /// Edits one automaton a little: hard cases lie close to each other, and far from random ones.
    pub fn mutate(&self, mut case: Case, choices: &mut dyn Choices) -> Case {
        if choices.below(2) == 0 {
            case.seed = any_seed(choices);
        }
        let edited = choices.below(case.automata.len());
        let automaton = &mut case.automata[edited];
        let class = match self.class_of(automaton) {
            Some(class) if choices.below(16) > 0 => class,
            _ => self.any_class(choices),
        };
        let size = automaton.alphabet().size();
        let letters = if self.pair {
            size..=size
        } else {
            1..=self.letters
        };
        let settings = self.settings(class, letters);
        for _ in 0..=choices.below(3) {
            *automaton = settings.edit(automaton, choices);
        }
        self.thin(automaton, choices);
        case
    }

    fn thin(&self, automaton: &mut Automaton, choices: &mut dyn Choices) {
        let mut transitions = automaton.transitions().to_vec();
        while transitions.len() > self.transitions {
            transitions.swap_remove(choices.below(transitions.len()));
        }
        *automaton = automaton.with_transitions(transitions);
    }

    fn any_class(&self, choices: &mut dyn Choices) -> (Priority, Priority) {
        self.classes[choices.below(self.classes.len())]
    }

    fn class_of(&self, automaton: &Automaton) -> Option<(Priority, Priority)> {
        let priorities = || automaton.transitions().iter().map(|t| t.priority);
        let mut classes = self.classes.iter().copied();
        classes.find(|&(low, high)| priorities().all(|p| (low..=high).contains(&p)))
    }

    fn settings(
        &self,
        (low, high): (Priority, Priority),
        letters: std::ops::RangeInclusive<usize>,
    ) -> Settings {
        let settings = Class::parity(low, high).map(Settings::new);
        let sized = settings.and_then(|s| s.with_states(1..=self.states)?.with_letters(letters));
        sized.expect("the shapes of the targets are within the generators' ranges")
    }
}

fn any_seed(choices: &mut dyn Choices) -> u32 {
    choices.below(1 << 24) as u32
}
