//! Words, numbers and bracketed lists, between any white space.

use std::fmt::{self, Formatter};

/// Why a text is not a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// From 1.
    pub line: usize,
    /// From 1, in bytes.
    pub column: usize,
    /// What is wrong there.
    pub message: String,
}

pub(super) type Read<T> = Result<T, SyntaxError>;

pub(super) struct Reader<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// Skips to the next word or bracket, which is empty at the end of the text.
    pub fn peek(&mut self) -> &'a [u8] {
        let rest = self.text[self.at..].trim_ascii_start();
        self.at = self.text.len() - rest.len();
        let is_boundary = |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b'[' | b']');
        let length = rest.iter().position(is_boundary);
        &rest[..length.map_or(rest.len(), |length| length.max(1))]
    }

    pub fn accept(&mut self, word: &str) -> bool {
        let found = self.peek() == word.as_bytes();
        if found {
            self.at += word.len();
        }
        found
    }

    pub fn expect(&mut self, word: &str) -> Read<()> {
        match self.accept(word) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{word}`"))),
        }
    }

    /// A word of digits in base `radix`.
    pub fn number<T: TryFrom<u64>>(&mut self, radix: u32, what: &str) -> Read<T> {
        let word = self.peek();
        let value = word.iter().try_fold(0u64, |value, &byte| {
            let digit = char::from(byte).to_digit(radix)?;
            value.checked_mul(radix.into())?.checked_add(digit.into())
        });
        let value = value.filter(|_| !word.is_empty());
        let value = value.and_then(|value| T::try_from(value).ok());
        let value = value.ok_or_else(|| self.expected(what))?;
        self.at += word.len();
        Ok(value)
    }

    pub fn field<T: Field>(&mut self) -> Read<T> {
        T::read(self)
    }

    pub fn after<T: Field>(&mut self, word: &str) -> Read<T> {
        self.expect(word)?;
        self.field()
    }

    pub fn expected(&mut self, what: &str) -> SyntaxError {
        const SHOWN: usize = 24;
        let message = match self.peek() {
            [] => format!("expected {what}, but the certificate is cut short"),
            word => {
                let word = word[..word.len().min(SHOWN)].escape_ascii();
                format!("expected {what}, found `{word}`")
            }
        };
        self.error(message)
    }

    pub fn error(&self, message: String) -> SyntaxError {
        let before = &self.text[..self.at];
        let line_start = memchr::memrchr(b'\n', before).map_or(0, |newline| newline + 1);
        SyntaxError {
            line: memchr::memchr_iter(b'\n', before).count() + 1,
            column: self.at - line_start + 1,
            message,
        }
    }
}

/// A part of a certificate, which reads back as it is written.
pub(super) trait Field {
    fn read(reader: &mut Reader) -> Read<Self>
    where
        Self: Sized;

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result;
}

impl Field for u32 {
    fn read(reader: &mut Reader) -> Read<Self> {
        reader.number(10, "a number below 2^32")
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl<T: Field> Field for [T; 2] {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok([reader.field()?, reader.field()?])
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_all(self, " ", f)
    }
}

impl<T: Field> Field for Vec<T> {
    fn read(reader: &mut Reader) -> Read<Self> {
        reader.expect("[")?;
        let mut items = Self::new();
        while !reader.accept("]") {
            items.push(reader.field()?);
        }
        items.shrink_to_fit();
        Ok(items)
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        write_all(self, " ", f)?;
        f.write_str("]")
    }
}

impl<S: Field, T: Field> Field for (S, T) {
    fn read(reader: &mut Reader) -> Read<Self> {
        Ok((reader.field()?, reader.field()?))
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.write(f)?;
        f.write_str(" ")?;
        self.1.write(f)
    }
}

impl<T: Field> Field for Box<T> {
    fn read(reader: &mut Reader) -> Read<Self> {
        reader.field().map(Self::new)
    }

    fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        T::write(self, f)
    }
}

fn write_all<T: Field>(items: &[T], separator: &str, f: &mut Formatter<'_>) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            f.write_str(separator)?;
        }
        item.write(f)?;
    }
    Ok(())
}

/// A list with an item on each line.
pub(super) fn write_lines<T: Field>(items: &[T], f: &mut Formatter<'_>) -> fmt::Result {
    if items.is_empty() {
        return f.write_str("[]");
    }
    f.write_str("[\n")?;
    write_all(items, "\n", f)?;
    f.write_str("\n]")
}
