//! The logic of the fuzz targets, which also runs under `cargo test`.
//!
//! A [`Target`] reads a case from bytes, checks the solver against the reference on it, and
//! shrinks what fails. Choose [`verdicts_by`] to test a decision procedure of your own.
//!
//! ```
//! use histdet::generate::Seeded;
//! use histdet::crosscheck::targets::{self, Tally};
//!
//! // Wrong: some nondeterministic automata are history-deterministic.
//! let target = targets::verdicts_by(|automaton, _| Ok(automaton.is_deterministic()));
//! let mut tally = Tally::default();
//! let mut inputs = (0..).map(|index| target.sample(&mut Seeded::new(1, index)));
//! let finding = inputs.find_map(|input| target.run(&input, &mut tally)).unwrap();
//! assert!(finding.witness.automata()[0].transitions().len() <= 2);
//! ```

mod acceptance;
mod agreement;
mod automata_text;
mod case;
mod certificates;
mod claims;
mod conjecture;
mod determinise;
mod driver;
mod feedback;
mod formats;
mod games;
mod inclusion;
mod large;
mod minimise;
mod parity;
mod parse;
mod pictures;
mod sketch;
mod spelling;
mod tally;
mod trial;
mod verdicts;

pub use acceptance::acceptance;
pub use certificates::certificates;
pub use claims::claims;
pub use conjecture::{conjecture, conjecture_from};
pub use determinise::determinise;
pub use formats::formats;
pub use games::games;
pub use inclusion::inclusion;
pub use large::large;
pub use minimise::minimise;
pub use parity::parity;
pub use parse::parse;
pub use pictures::pictures;
pub use tally::{Count, Tally};
pub use verdicts::{verdicts, verdicts_by};

use crate::generate::{Choices, Seeded, shrink_tuple};
use crate::picture::Witness;
use case::{Case, Shape};
use trial::Trial;

/// A fuzz target: a kind of input, and the checks that every such input must pass.
pub struct Target {
    name: &'static str,
    input: Input,
    /// How many edges each step of the reference may build before a check is skipped.
    edges: u64,
}

enum Input {
    Automata(Shape, Box<dyn Fn(&Trial)>),
    Bytes {
        sample: fn(&mut dyn Choices) -> Vec<u8>,
        check: fn(&Trial, &[u8]),
    },
}

/// A failed check, shrunk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The input that makes [`Target::run`] find it again.
    pub input: Vec<u8>,
    /// What is wrong.
    pub witness: Witness,
}

impl Target {
    fn on_automata(
        name: &'static str,
        shape: Shape,
        edges: u64,
        check: impl Fn(&Trial) + 'static,
    ) -> Self {
        let input = Input::Automata(shape, Box::new(check));
        Self { name, input, edges }
    }

    /// The name that `cargo fuzz run` knows it by.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// A random input.
    pub fn sample(&self, choices: &mut dyn Choices) -> Vec<u8> {
        match &self.input {
            Input::Automata(shape, _) => shape.generate(choices).to_bytes(),
            Input::Bytes { sample, .. } => sample(choices),
        }
    }

    /// A valid input close to `input`, and now and then a fresh one; or `None`, to leave this
    /// mutation to the fuzzer's own changes of bytes.
    pub fn mutate(&self, input: &[u8], seed: u32) -> Option<Vec<u8>> {
        let choices = &mut Seeded::new(seed.into(), 0);
        match (choices.below(16), &self.input) {
            (0 | 1, _) => Some(self.sample(choices)),
            (2, _) | (_, Input::Bytes { .. }) => None,
            (_, Input::Automata(shape, _)) => {
                Some(shape.mutate(shape.decode(input), choices).to_bytes())
            }
        }
    }

    /// Runs every check on `input`, counts them in `tally`, and shrinks the first that fails.
    pub fn run(&self, input: &[u8], tally: &mut Tally) -> Option<Finding> {
        match &self.input {
            Input::Automata(shape, check) => {
                let Case { automata, seed } = shape.decode(input);
                let attempt = |automata: &[_], tally: &mut Tally| {
                    let trial = Trial::new(automata, seed, self.edges, tally);
                    check(&trial);
                    trial.finding()
                };
                let mut best = attempt(&automata, tally)?;
                let automata = shrink_tuple(&automata, |smaller| {
                    improves(&mut best, attempt(smaller, &mut Tally::default()))
                });
                let (input, witness) = (Case { automata, seed }.to_bytes(), best.1);
                Some(Finding { input, witness })
            }
            Input::Bytes { check, .. } => {
                let attempt = |bytes: &[u8], tally: &mut Tally| {
                    let trial = Trial::new(&[], 0, self.edges, tally);
                    check(&trial, bytes);
                    trial.finding()
                };
                let mut best = attempt(input, tally)?;
                let input = crate::generate::shrink::shrink_bytes(input, |shorter| {
                    improves(&mut best, attempt(shorter, &mut Tally::default()))
                });
                let witness = best.1;
                Some(Finding { input, witness })
            }
        }
    }
}

/// Takes `candidate` as the `best` finding if the same check fails.
fn improves<'a>(best: &mut (&'a str, Witness), candidate: Option<(&'a str, Witness)>) -> bool {
    let same = candidate.filter(|(check, _)| *check == best.0);
    same.map(|candidate| *best = candidate).is_some()
}
