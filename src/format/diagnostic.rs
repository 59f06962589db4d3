//! Errors and warnings about a text, with their places.

use std::fmt;

use crate::LimitError;
use crate::text::shortened;

/// Why an automaton could not be read. It displays as `LINE:COLUMN: message`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {message}")]
pub struct ReadError {
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    /// What is wrong. Control characters of the input are escaped.
    pub message: String,
    limit: Option<LimitError>,
}

impl ReadError {
    /// The limit that was reached, if the input is too large rather than wrong.
    pub fn limit(&self) -> Option<&LimitError> {
        self.limit.as_ref()
    }
}

/// A doubt about an automaton that was read. It displays as `LINE:COLUMN: warning: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    /// What is doubtful. Control characters of the input are escaped.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}:{}: warning: {}",
            self.line, self.column, self.message
        )
    }
}

/// An error or a warning at a byte offset, whose line and column are not counted yet.
#[derive(Debug)]
pub(super) struct Fault {
    pub offset: usize,
    message: String,
    limit: Option<LimitError>,
}

/// The error is boxed to keep the parsers' results in registers.
pub(super) type Parsed<T> = Result<T, Box<Fault>>;

impl Fault {
    #[cold]
    pub fn new(offset: usize, message: impl Into<String>) -> Box<Self> {
        Box::new(Self {
            offset,
            message: message.into(),
            limit: None,
        })
    }

    #[cold]
    pub fn limit(offset: usize, limit: LimitError) -> Box<Self> {
        let mut fault = Self::new(offset, limit.to_string());
        fault.limit = Some(limit);
        fault
    }

    /// This fault at `offset`, where it was found in a copy of what starts there.
    pub fn moved(mut self: Box<Self>, offset: usize, context: &str) -> Box<Self> {
        (self.offset, self.message) = (offset, format!("{context}: {}", self.message));
        self
    }

    /// This fault with the first of the `doubts` before it, which may well be its cause.
    pub fn after(mut self: Box<Self>, doubts: &Doubts) -> Box<Self> {
        if let Some((_, doubt)) = doubts.0.iter().find(|(offset, _)| *offset < self.offset) {
            self.message += &format!(" (before that, {doubt})");
        }
        self
    }

    /// The error in `text`, which starts at `start`.
    pub fn into_error(self, start: Place, text: &[u8]) -> ReadError {
        let Place { line, column } = start.after(&text[..self.offset]);
        ReadError {
            line,
            column,
            message: self.message,
            limit: self.limit,
        }
    }
}

/// The warnings about one automaton. Only the first few are kept, as each costs a count of lines.
#[derive(Debug, Default)]
pub(super) struct Doubts(Vec<(usize, String)>);

impl Doubts {
    const MOST: usize = 8;

    pub fn add(&mut self, offset: usize, message: String) {
        if self.0.len() < Self::MOST {
            self.0.push((offset, message));
        }
    }

    /// The warnings in `text`, which starts at `start`.
    pub fn into_warnings(self, start: Place, text: &[u8]) -> Vec<Warning> {
        let locate = |(offset, message): (usize, String)| {
            let Place { line, column } = start.after(&text[..offset]);
            Warning {
                line,
                column,
                message,
            }
        };
        self.0.into_iter().map(locate).collect()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1 };

    /// Where `text` ends if it starts here. LF, CR and CRLF each end a line.
    pub fn after(mut self, text: &[u8]) -> Self {
        let mut last_line = text;
        if let Some(end) = memchr::memrchr2(b'\n', b'\r', text) {
            let is_alone = |&at: &usize| text.get(at + 1) != Some(&b'\n');
            self.line += memchr::memchr_iter(b'\n', text).count();
            self.line += memchr::memchr_iter(b'\r', text).filter(is_alone).count();
            self.column = 1;
            last_line = &text[end + 1..];
        }
        let starts_character = |&&byte: &&u8| byte & 0xC0 != 0x80;
        self.column += last_line.iter().filter(starts_character).count();
        self
    }
}

/// A piece of the input, short and safe enough for a message.
pub(super) fn excerpt(text: &str) -> String {
    let mut shown = String::new();
    for c in shortened(text, 40).chars() {
        match c {
            '"' | '\'' | '\\' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    format!("`{shown}`")
}
