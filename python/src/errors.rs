//! The library's errors as the exceptions of `histdet.errors`.

use histdet::certificate::VerifyError;
use histdet::picture;
use pyo3::{PyErr, import_exception};

import_exception!(histdet.errors, ArgumentError);
import_exception!(histdet.errors, CertificateError);
import_exception!(histdet.errors, DrawError);
import_exception!(histdet.errors, Error);
import_exception!(histdet.errors, LimitError);
import_exception!(histdet.errors, NotHistoryDeterministicError);
import_exception!(histdet.errors, ParseError);

/// An exception that is yet to be raised. Making one needs no interpreter.
pub struct Raise(pub PyErr);

pub type Outcome<T> = Result<T, Raise>;

impl Raise {
    pub fn argument(message: impl ToString) -> Self {
        Self(ArgumentError::new_err(message.to_string()))
    }

    pub fn internal(message: &'static str) -> Self {
        histdet::Error::Internal(message).into()
    }

    pub fn parse(message: String, file: &str, line: usize, column: usize) -> Self {
        Self(ParseError::new_err((
            message,
            file.to_owned(),
            line,
            column,
        )))
    }

    pub fn limit(message: String, limit: &histdet::LimitError) -> Self {
        Self(LimitError::new_err((
            message,
            limit.resource.to_string(),
            limit.size,
            limit.limit,
        )))
    }
}

impl From<Raise> for PyErr {
    fn from(raise: Raise) -> Self {
        raise.0
    }
}

impl From<PyErr> for Raise {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<histdet::Error> for Raise {
    fn from(error: histdet::Error) -> Self {
        let message = error.to_string();
        match error {
            histdet::Error::Limit(limit) => Self::limit(message, &limit),
            histdet::Error::NotHistoryDeterministic => {
                Self(NotHistoryDeterministicError::new_err(message))
            }
            histdet::Error::Internal(_) => Self(Error::new_err(message)),
            _ => Self::argument(message),
        }
    }
}

impl From<VerifyError> for Raise {
    fn from(error: VerifyError) -> Self {
        match error {
            VerifyError::Limit(limit) => histdet::Error::Limit(limit).into(),
            _ => Self(CertificateError::new_err(error.to_string())),
        }
    }
}

impl From<picture::DrawError> for Raise {
    fn from(error: picture::DrawError) -> Self {
        Self(DrawError::new_err(error.to_string()))
    }
}
