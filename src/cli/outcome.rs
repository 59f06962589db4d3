//! How a command ends: an exit status, or a failure that explains its own.

use std::fmt::{self, Display};
use std::io;
use std::path::Path;

use histdet::{Error, LimitError, Resource};

use super::terminal;

/// What a command returns.
pub type Outcome<T = Status> = Result<T, Failure>;

/// The exit status. Over several inputs, the highest wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Yes = 0,
    No = 1,
    Bad = 2,
    Limit = 3,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// Why there is no result.
#[derive(Clone, Debug)]
pub struct Failure {
    pub status: Status,
    place: Option<String>,
    message: String,
}

impl Failure {
    pub fn new(status: Status, message: impl Display) -> Self {
        Self {
            status,
            place: None,
            message: message.to_string(),
        }
    }

    /// Bad input or usage.
    pub fn bad(message: impl Display) -> Self {
        Self::new(Status::Bad, message)
    }

    /// The file at `path` could not be read or written, as `verb` says.
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::bad(format_args!("cannot {verb}: {error}")).at(path.display())
    }

    /// A limit was reached; says which flag raises it.
    pub fn limit(message: impl Display, limit: &LimitError) -> Self {
        let flag = match limit.resource {
            Resource::States => "--max-states",
            Resource::Letters => "--max-letters",
            Resource::Transitions => "--max-transitions",
            Resource::Nesting => "--max-nesting",
            Resource::GameSize => "--max-game-size",
            Resource::InputBytes => "--max-input-bytes",
            Resource::FormulaSteps => "--max-formula-steps",
            Resource::Time => "--timeout",
            _ => return Self::new(Status::Limit, message),
        };
        Self::new(Status::Limit, format_args!("{message} (see {flag})"))
    }

    /// This failure at `place`, unless it has a place already.
    pub fn at(mut self, place: impl Display) -> Self {
        self.place.get_or_insert_with(|| place.to_string());
        self
    }

    /// Says so on standard error.
    pub fn report(&self) -> Status {
        terminal::note(self);
        self.status
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = self.place.as_deref().unwrap_or("histdet");
        write!(f, "{place}: {}", self.message)
    }
}

impl From<LimitError> for Failure {
    fn from(limit: LimitError) -> Self {
        Self::limit(&limit, &limit)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Limit(limit) => limit.into(),
            Error::NotHistoryDeterministic => Self::new(Status::No, error),
            _ => Self::bad(error),
        }
    }
}
