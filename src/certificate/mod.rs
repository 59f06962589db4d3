//! Evidence for a verdict, a determinisation or a minimisation, and a checker that solves nothing.
//!
//! [`certify`] runs the solver and writes down why its answer is right. [`verify`] checks that
//! without any of the solver's code, so a fault in the solver cannot make it accept. A second
//! checker, proved in Coq, reads the same text beside the HOA file or its [`export`]. The format
//! and the theorems are in `docs/certificates.md`.
//!
//! ```
//! use histdet::certificate::{Certificate, Claim, certify, verify};
//! use histdet::{Limits, Options, format};
//!
//! let eventually_always = format::parse(
//!     r#"HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
//!        State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0} --END--"#,
//! )?;
//! let text = certify(&eventually_always, &Options::default())?.to_string();
//!
//! let certificate: Certificate = text.parse()?;
//! let claim = verify(&eventually_always, &certificate, &Limits::default())?;
//! assert_eq!(claim, Claim::NotHistoryDeterministic);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod emit;
pub(crate) mod evidence;
mod explain;
mod output;
mod syntax;
mod text;

pub use check::{VerifyError, verify, verify_determinisation, verify_minimisation};
pub use emit::{certify, certify_determinisation, certify_minimisation};
pub use explain::explain;
pub use output::read_output;
pub use syntax::SyntaxError;
pub use text::export;

use std::fmt;

use evidence::{Evidence, Subject};

/// A [`Claim`] about one automaton, with its evidence. Nothing is known of it until it is
/// [verified](verify).
///
/// It is written by [`Display`](fmt::Display), and read by [`Self::parse`] or [`str::parse`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) subject: Subject,
    pub(crate) evidence: Evidence,
}

impl Certificate {
    /// What it claims.
    pub fn claim(&self) -> Claim {
        match self.evidence {
            Evidence::Resolver(_) | Evidence::Joker(_) | Evidence::DeterministicTwin(_) => {
                Claim::HistoryDeterministic
            }
            Evidence::Determinisation(_) | Evidence::ParityDeterminisation(_) => {
                Claim::Determinisation
            }
            Evidence::Minimisation(..) => Claim::Minimisation,
            Evidence::Adam(_) => Claim::NotHistoryDeterministic,
            Evidence::Eve(_) => Claim::EveWinsTwoTokens,
        }
    }
}

/// What a [`Certificate`] says of its automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// It is history-deterministic: by a resolver, by Eve's strategy in the Joker game if it is
    /// co-Büchi, or by a deterministic automaton that it simulates and is simulated by.
    HistoryDeterministic,
    /// It is history-deterministic, and equivalent to the deterministic automaton that the
    /// certificate holds.
    Determinisation,
    /// It is not history-deterministic, by a strategy of Adam's in the Joker or 2-token game.
    NotHistoryDeterministic,
    /// Eve wins its 2-token game. That makes it history-deterministic by a published theorem
    /// (Lehtinen and Prakash, arXiv 2503.24244), which the certificate does not prove.
    EveWinsTwoTokens,
    /// It is history-deterministic, and equivalent to the history-deterministic automaton that the
    /// certificate holds. That no smaller one exists is not claimed.
    Minimisation,
}

impl Claim {
    /// Whether it says that the automaton is history-deterministic.
    pub fn is_hd(self) -> bool {
        self != Self::NotHistoryDeterministic
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::HistoryDeterministic => "history-deterministic",
            Self::Determinisation => {
                "history-deterministic, and equivalent to the deterministic output"
            }
            Self::Minimisation => {
                "history-deterministic, and equivalent to the history-deterministic output"
            }
            Self::NotHistoryDeterministic => "not history-deterministic",
            Self::EveWinsTwoTokens => {
                "history-deterministic, by the 2-token theorem (arXiv 2503.24244)"
            }
        })
    }
}
