//! What a claim says of one case, or why it says nothing.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Error, LimitError};

/// What a claim says of one automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The automaton does not meet the hypothesis.
    Vacuous,
    /// It meets the hypothesis and the conclusion.
    Holds,
    /// It is a counterexample, for this reason.
    Fails(String),
}

impl Outcome {
    /// Holds if `condition` does, and otherwise fails for `reason`.
    pub fn require(condition: bool, reason: impl fmt::Display) -> Self {
        if condition {
            Self::Holds
        } else {
            Self::Fails(reason.to_string())
        }
    }

    /// The outcome of a conjunction, which is vacuous if every part is.
    pub(super) fn all<E>(parts: impl IntoIterator<Item = Result<Self, E>>) -> Result<Self, E> {
        let mut whole = Self::Vacuous;
        for part in parts {
            match part? {
                Self::Vacuous => {}
                Self::Holds => whole = Self::Holds,
                failure => return Ok(failure),
            }
        }
        Ok(whole)
    }
}

/// Ends a check as vacuous unless its hypothesis is met.
macro_rules! assume {
    ($hypothesis:expr) => {
        if !$hypothesis {
            return Ok(Outcome::Vacuous);
        }
    };
}

/// Ends a check with a failure unless a part of its conclusion holds.
macro_rules! ensure {
    ($conclusion:expr, $($reason:tt)+) => {
        if !$conclusion {
            return Ok(Outcome::Fails(format!($($reason)+)));
        }
    };
}
pub(super) use {assume, ensure};

/// Why a predicate, a construction or a claim gave no value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The case is skipped.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// It has no meaning on this automaton. The claim is then neither true nor false.
    #[error("{0}")]
    Undefined(String),
    /// It went wrong. That is a finding, and is shrunk like a counterexample.
    #[error("{0}")]
    Failed(String),
    /// The search must end, and give this message as an [`Error::Invalid`].
    #[error("{0}")]
    Abort(String),
}

impl Fault {
    /// `error` from an operation that is defined on some automata only.
    pub(super) fn partial(error: impl Into<Error>) -> Self {
        match error.into() {
            error @ (Error::Limit(_) | Error::Internal(_)) => error.into(),
            error => Self::Undefined(error.to_string()),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Limit(limit) => Self::Limit(limit),
            other => Self::Failed(other.to_string()),
        }
    }
}

impl From<histdet_reference::Error> for Fault {
    fn from(error: histdet_reference::Error) -> Self {
        Error::from(error).into()
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Limit(limit) => Self::Limit(limit),
            other => Self::Invalid(other.to_string()),
        }
    }
}

/// What is wrong on a counterexample. Shrinking keeps it the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Flaw {
    /// The claim is false.
    #[default]
    False,
    /// A program or a closure crashed, hung, or gave no automaton.
    Failure,
    /// The claim needs a term that is undefined, so it is neither true nor false.
    Undefined,
    /// The solver finds the claim false and the reference does not: a fault in this program.
    Disputed,
}

impl Flaw {
    /// The flaw that `judged` shows, and the reason.
    pub(crate) fn of(judged: Result<Outcome, Fault>) -> Option<(Self, String)> {
        match judged {
            Ok(Outcome::Fails(reason)) => Some((Self::False, reason)),
            Err(Fault::Failed(reason)) => Some((Self::Failure, reason)),
            Err(Fault::Undefined(reason)) => Some((Self::Undefined, reason)),
            _ => None,
        }
    }

    /// Whether it refutes the claim.
    pub fn refutes(self) -> bool {
        matches!(self, Self::False | Self::Failure)
    }
}

/// What is known of a claim before it is tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Standing {
    /// It is proved: a counterexample shows a fault in the proof or in this program.
    Theorem,
    /// It is false, and a search that fails to refute it is too weak.
    KnownFalse,
    /// It is open, or the user's own.
    Conjecture,
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Theorem => "theorem",
            Self::KnownFalse => "known-false",
            Self::Conjecture => "conjecture",
        })
    }
}
