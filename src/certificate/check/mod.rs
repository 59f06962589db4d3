//! The checker. It looks up transitions and compares numbers; it searches no graph, and calls
//! nothing of the solver. Each file opens with the conditions that it checks, which
//! `proofs/theories/Certificate` proves sufficient.

mod adam;
mod emptiness;
mod eve;
mod joker;
mod likeness;
pub(super) mod measure;
mod ranking;
mod resolver;
mod table;

use super::evidence::{Evidence, Subject, Table, Token};
use super::{Certificate, Claim};
use crate::{Automaton, Letter, LimitError, Limits, Priority, Transition};

/// Why a certificate was not accepted. No variant says that its claim is false.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// It was made for another automaton, or for another output.
    #[error("{0}")]
    Foreign(String),
    /// The first condition that fails.
    #[error("condition `{condition}` fails in `{section}`: {detail}")]
    #[non_exhaustive]
    Unmet {
        /// The part of the certificate, by the word that opens it.
        section: &'static str,
        /// The name of the condition in the manual.
        condition: &'static str,
        /// Where and how it fails.
        detail: String,
    },
    /// The time ran out.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

type Checked<T = ()> = Result<T, VerifyError>;

/// Checks that `certificate` proves its claim about `automaton`, and returns that claim.
///
/// The time is near-linear in the certificate and the edges of the product that it lists. Of the
/// `limits` only the clock counts, since nothing larger than the arguments is built.
pub fn verify(
    automaton: &Automaton,
    certificate: &Certificate,
    limits: &Limits,
) -> Result<Claim, VerifyError> {
    let (named, given) = (&certificate.subject, Subject::of(automaton));
    if *named != given {
        return Err(VerifyError::Foreign(format!(
            "the certificate is for another automaton ({named}), not for this one ({given})"
        )));
    }
    let section = |name| Section { name, limits };
    match &certificate.evidence {
        Evidence::Resolver(evidence) => drop(resolver::check(automaton, evidence, limits)?),
        Evidence::Determinisation(evidence) => {
            resolver::check_determinisation(automaton, evidence, limits)?;
        }
        Evidence::Adam(strategy) => {
            let pruned = emptiness::prune(automaton, &strategy.empty, section("empty"))?;
            adam::check(&pruned, &strategy.positions, section("positions"))?;
        }
        Evidence::Eve(strategy) => {
            let pruned = emptiness::prune(automaton, &strategy.empty, section("empty"))?;
            eve::check(&pruned, &strategy.positions, section("positions"))?;
        }
        Evidence::Joker(ranking) => joker::check(automaton, ranking, section("joker"))?,
        Evidence::DeterministicTwin(evidence)
        | Evidence::ParityDeterminisation(evidence)
        | Evidence::Minimisation(evidence, None) => {
            table::deterministic(&evidence.twin, section("twin"))?;
            likeness::check(automaton, evidence, limits)?;
        }
        Evidence::Minimisation(evidence, Some(ranking)) => {
            let twin = likeness::check(automaton, evidence, limits)?;
            joker::check(&twin, ranking, section("joker"))?;
        }
    }
    Ok(certificate.claim())
}

/// Like [`verify`], and checks that the certificate is of a determinisation whose output is
/// `output`, state for state. Take that from [`read_output`](super::read_output).
pub fn verify_determinisation(
    automaton: &Automaton,
    output: &Automaton,
    certificate: &Certificate,
    limits: &Limits,
) -> Result<Claim, VerifyError> {
    match verify_minimisation(automaton, output, certificate, limits)? {
        Claim::Minimisation => Err(VerifyError::Foreign(
            "the certificate is for a minimisation, and does not say that its output is deterministic".into(),
        )),
        claim => Ok(claim),
    }
}

/// Like [`verify`], and checks that the certificate's output is `output`, state for state. Take that
/// from [`read_output`](super::read_output).
///
/// The certificate of a determinisation, which says more, will do too.
pub fn verify_minimisation(
    automaton: &Automaton,
    output: &Automaton,
    certificate: &Certificate,
    limits: &Limits,
) -> Result<Claim, VerifyError> {
    let claim = verify(automaton, certificate, limits)?;
    let mismatch = match certificate.evidence.output() {
        Some(copy) if output.alphabet() == automaton.alphabet() && *copy == Table::of(output) => {
            return Ok(claim);
        }
        Some(_) => "the certificate is for another output",
        None => "the certificate is for a verdict, and says nothing of an output",
    };
    Err(VerifyError::Foreign(mismatch.into()))
}

/// The part of the certificate that is being checked.
#[derive(Clone, Copy)]
struct Section<'a> {
    name: &'static str,
    limits: &'a Limits,
}

impl Section<'_> {
    /// Looks at the clock now and then.
    fn tick(self, step: usize) -> Checked {
        if step.is_multiple_of(64) {
            self.limits.check_time()?;
        }
        Ok(())
    }
}

/// Ends the check unless the condition holds, or the pattern matches.
macro_rules! require {
    ($section:expr, $condition:literal, let $pattern:pat = $value:expr, $($detail:tt)+) => {
        let $pattern = $value else {
            return Err(super::VerifyError::Unmet {
                section: $section.name,
                condition: $condition,
                detail: format!($($detail)+),
            });
        };
    };
    ($section:expr, $condition:literal, $holds:expr, $($detail:tt)+) => {
        let holds = $holds;
        require!($section, $condition, let true = holds, $($detail)+);
    };
}
use require;

/// The moves of a token, as priority and end: its transitions, or else the fall into the sink.
pub(super) fn moves(
    automaton: &Automaton,
    token: Token,
    letter: Letter,
) -> impl ExactSizeIterator<Item = (Priority, Token)> + Clone {
    let transitions = token.map_or(&[][..], |state| automaton.successors(state, letter));
    (0..transitions.len().max(1)).map(|index| match transitions.get(index) {
        Some(t) => (t.priority, Some(t.to)),
        None => (Transition::REJECTING, None),
    })
}

fn has(automaton: &Automaton, transition: Transition) -> bool {
    let outgoing = automaton.outgoing(transition.from);
    outgoing.binary_search(&transition).is_ok()
}
