//! Inclusion and equivalence, by each method in turn and by their race.

use histdet_reference::language;

use super::Target;
use super::case::{EVERY_CLASS, Shape};
use super::trial::{Checked, Setup, Trial, found};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::language::{Inclusion, Method, equivalent_by, included_by};
use crate::{Automaton, Lasso, Player, Transition, picture};

const SHAPE: Shape = Shape {
    pair: true,
    classes: EVERY_CLASS,
    states: 7,
    letters: 3,
    transitions: 26,
};

/// Inclusion both ways and equivalence of two parity automata, by every [`Method`]: no answer is
/// wrong, every word separates, and a method decides all that it suits.
pub fn inclusion() -> Target {
    Target::on_automata("inclusion", SHAPE, 20_000, |trial| {
        let (a, b) = (&trial.automata[0], &trial.automata[1]);
        let mut claims = Vec::new();
        trial.check("the reference's inclusion", || {
            claims.push(Claim::new(trial, "A is included in B", a, b)?);
            claims.push(Claim::new(trial, "B is included in A", b, a)?);
            Ok(())
        });
        let [forward, backward] = &claims[..] else {
            return;
        };
        let setups = trial.setups();
        for method in Method::ALL.iter().copied().map(Some).chain([None]) {
            trial.check(method.map_or("the race", Method::name), || {
                setups.iter().try_for_each(|setup| {
                    judge(trial, &[forward], method, setup)?;
                    judge(trial, &[backward], method, setup)?;
                    judge(trial, &[forward, backward], method, setup)
                })
            });
        }
    })
}

/// An inclusion, and what the reference says of it.
struct Claim<'a> {
    text: &'static str,
    left: &'a Automaton,
    right: &'a Automaton,
    counterexample: Option<Lasso>,
    right_is_hd: bool,
}

impl<'a> Claim<'a> {
    fn new(
        trial: &Trial,
        text: &'static str,
        left: &'a Automaton,
        right: &'a Automaton,
    ) -> crate::Result<Self> {
        let (small, large) = (bridge::to_reference(left)?, bridge::to_reference(right)?);
        let word = language::difference(&small, &large, trial.budget())?;
        Ok(Self {
            text,
            left,
            right,
            counterexample: word.as_ref().map(bridge::lasso).transpose()?,
            right_is_hd: Game::Hd(right).reference_winner(&trial.limits)? == Player::Eve,
        })
    }

    fn is_refuted_by(&self, word: &Lasso) -> crate::Result<bool> {
        Ok(bridge::accepts(self.left, word)? && !bridge::accepts(self.right, word)?)
    }

    /// Whether `method` promises an answer.
    fn suits(&self, method: Option<Method>) -> bool {
        let transitions = self.right.transitions();
        let safety = transitions.iter().all(Transition::is_accepting);
        match method {
            Some(Method::Product) => self.right.is_deterministic(),
            Some(Method::Subsets) => safety,
            Some(Method::Breakpoints) => safety || transitions.iter().all(|t| t.priority <= 1),
            Some(Method::Simulation) => {
                self.right_is_hd && (self.right.is_buchi() || self.counterexample.is_none())
            }
            Some(Method::Safra | Method::Antichains) | None => true,
        }
    }
}

/// Asks the solver about one inclusion, or about two as an equivalence.
fn judge(trial: &Trial, claims: &[&Claim], method: Option<Method>, setup: &Setup) -> Checked {
    let Claim { left, right, .. } = claims[0];
    let (question, comparison) = match claims {
        [claim] => (
            claim.text,
            included_by(left, right, method, &setup.options)?,
        ),
        _ => (
            "A and B are equivalent",
            equivalent_by(left, right, method, &setup.options)?,
        ),
    };
    let counterexample = claims.iter().find_map(|c| c.counterexample.as_ref());
    let what = match (&comparison.answer, counterexample) {
        _ if method.is_some_and(|forced| forced != comparison.method) => {
            "the solver did not use the method that was forced".into()
        }
        (Inclusion::Holds, Some(word)) => {
            let word = picture::word(word, left);
            format!("the solver says so, but they differ on {word}")
        }
        (Inclusion::Fails(word), _) => {
            for claim in claims {
                if claim.is_refuted_by(word)? {
                    return Ok(());
                }
            }
            let word = picture::word(word, left);
            format!("the solver's word {word} does not refute it")
        }
        (Inclusion::Undecided, _) if claims.iter().all(|claim| claim.suits(method)) => {
            "the solver leaves it open, though its method suits the automata".into()
        }
        _ => return Ok(()),
    };
    let mut witness = trial.complaint(format!("A wrong answer to whether {question}"), what);
    witness.picture.fact("method", comparison.method);
    witness.picture.fact("shortcuts", setup);
    found(witness)
}
