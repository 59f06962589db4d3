//! Why a question about automata got no answer.

use crate::LimitError;

/// The result of an operation on automata.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation on automata gave no answer. No variant is a verdict on a game.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A size or the time went past its [limit](crate::Limits).
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// The operation is defined on Büchi automata only.
    #[error("the acceptance condition does not reduce to Büchi")]
    NotBuchi,
    /// The operation is defined on history-deterministic automata only.
    #[error("the automaton is not history-deterministic")]
    NotHistoryDeterministic,
    /// Two automata were compared whose letters differ.
    #[error("the two automata have different alphabets")]
    AlphabetMismatch,
    /// An argument is out of its range.
    #[error("{0}")]
    Invalid(String),
    /// One of the solver's own checks failed.
    #[error("internal error, please report it with the input: {0}")]
    Internal(&'static str),
    /// The operation is defined on co-Büchi automata only.
    #[error("the acceptance condition does not reduce to co-Büchi")]
    NotCoBuchi,
    /// The operation is defined on the languages of deterministic Büchi and co-Büchi automata only.
    #[error("no deterministic Büchi or co-Büchi automaton has this language")]
    NotBuchiOrCoBuchi,
}
