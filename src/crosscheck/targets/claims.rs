//! The theorems of the catalogue.

use super::Target;
use super::case::{EVERY_CLASS, Shape};
use super::trial::found;
use crate::Options;
use crate::claims::{Engine, Fault, Flaw, Outcome, Standing, Subject, catalogue};

const SHAPE: Shape = Shape {
    pair: false,
    classes: EVERY_CLASS,
    states: 7,
    letters: 3,
    transitions: 24,
};

/// Every theorem of the [`catalogue`] that is affordable at the automaton's size. One whose
/// hypothesis is not met is not counted.
pub fn claims() -> Target {
    Target::on_automata("claims", SHAPE, 10_000, |trial| {
        let automaton = &trial.automata[0];
        let options = Options::from(trial.limits.clone());
        let subject = Subject::new(automaton, &options);
        for claim in catalogue() {
            let affordable = automaton.state_count() <= claim.diet.states();
            if claim.standing() != Standing::Theorem || !affordable {
                continue;
            }
            let outcome = claim.judge(&subject);
            if outcome != Ok(Outcome::Vacuous) {
                trial.check(claim.name(), || match outcome {
                    Err(Fault::Limit(limit)) => Err(limit.into()),
                    judged => Flaw::of(judged).map_or(Ok(()), |flaw| {
                        let automata = vec![automaton.clone()];
                        found(
                            claim
                                .explain(automata, flaw, Engine::Reference, &options)
                                .witness,
                        )
                    }),
                });
            }
        }
    })
}
