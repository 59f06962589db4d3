//! The tokens of HOA, read on demand: the parser knows what may come next.

use std::ops::Range;

use memchr::memchr2;

use crate::convert::budget::Budget;
use crate::format::diagnostic::{Fault, Parsed, excerpt};
use crate::{Limits, Resource};

pub(super) struct Lexer<'a> {
    pub text: &'a str,
    /// A byte offset. After [`Self::peek`] it is the start of the next token.
    pub at: usize,
    budget: Budget,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, limits: &Limits) -> Self {
        Self {
            text,
            at: 0,
            budget: Budget::new(limits),
        }
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    /// Moves to the next token, and gives its first byte.
    #[inline(always)]
    pub fn peek(&mut self) -> Parsed<Option<u8>> {
        let (bytes, mut at) = (self.text.as_bytes(), self.at);
        while let Some(b' ' | b'\n' | b'\t' | b'\r') = bytes.get(at) {
            at += 1;
        }
        self.at = at;
        match bytes.get(at) {
            Some(b'/' | 0xEF | 0x1A) => self.peek_past_comments(),
            byte => Ok(byte.copied()),
        }
    }

    /// Skips comments, and what joining files leaves: a byte-order mark, DOS's end-of-file mark.
    #[cold]
    fn peek_past_comments(&mut self) -> Parsed<Option<u8>> {
        loop {
            let rest = self.rest();
            self.at += match rest {
                [0xEF, 0xBB, 0xBF, ..] => 3,
                [b' ' | b'\n' | b'\t' | b'\r' | 0x1A, ..] => 1,
                [b'/', b'*', ..] => comment_length(rest)
                    .ok_or_else(|| Fault::new(self.at, "this comment is never closed"))?,
                _ => return Ok(rest.first().copied()),
            };
        }
    }

    /// The offset of the next token.
    #[inline(always)]
    pub fn offset(&mut self) -> Parsed<usize> {
        self.peek()?;
        Ok(self.at)
    }

    #[inline(always)]
    pub fn eat(&mut self, byte: u8) -> Parsed<bool> {
        let is_next = self.peek()? == Some(byte);
        self.at += usize::from(is_next);
        Ok(is_next)
    }

    #[inline]
    pub fn eat_keyword(&mut self, keyword: &str) -> Parsed<bool> {
        self.peek()?;
        let is_next = self.rest().starts_with(keyword.as_bytes());
        self.at += if is_next { keyword.len() } else { 0 };
        Ok(is_next)
    }

    #[inline]
    pub fn expect(&mut self, byte: u8, expected: &str) -> Parsed<()> {
        match self.eat(byte)? {
            true => Ok(()),
            false => Err(self.unexpected(expected)),
        }
    }

    #[inline(always)]
    pub fn is_at_number(&mut self) -> Parsed<bool> {
        Ok(matches!(self.peek()?, Some(b'0'..=b'9')))
    }

    /// A number of any size, saturated.
    #[inline(always)]
    pub fn count(&mut self, expected: &str) -> Parsed<u64> {
        if !self.is_at_number()? {
            return Err(self.unexpected(expected));
        }
        let (start, bytes) = (self.at, self.text.as_bytes());
        let (mut end, mut value) = (start, 0u64);
        while let Some(digit @ b'0'..=b'9') = bytes.get(end) {
            value = (value.saturating_mul(10)).saturating_add(u64::from(digit - b'0'));
            end += 1;
        }
        self.at = end;
        if bytes[start] == b'0' && end > start + 1 {
            return Err(Fault::new(start, "a number may not start with 0"));
        }
        Ok(value)
    }

    /// A number below 2³¹, as the specification has it.
    #[inline]
    pub fn number(&mut self, expected: &str) -> Parsed<u32> {
        let start = self.offset()?;
        match self.count(expected)? {
            value if value < 1 << 31 => Ok(value as u32),
            _ => Err(Fault::new(start, "a number must be below 2^31")),
        }
    }

    /// The characters of a word from here. Dots are those of version 1.1, which Spot can write.
    pub fn word(&self) -> &'a str {
        let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
        &self.text[self.at..self.at + self.rest().iter().take_while(is_part).count()]
    }

    /// An identifier or a Boolean, if one is next.
    pub fn identifier(&mut self) -> Parsed<Option<&'a str>> {
        self.name(false)
    }

    /// A header's name without its colon, if one is next.
    pub fn header_name(&mut self) -> Parsed<Option<&'a str>> {
        self.name(true)
    }

    fn name(&mut self, with_colon: bool) -> Parsed<Option<&'a str>> {
        if !matches!(self.peek()?, Some(b'a'..=b'z' | b'A'..=b'Z' | b'_')) {
            return Ok(None);
        }
        let word = self.word();
        if (self.rest().get(word.len()) == Some(&b':')) != with_colon {
            return Ok(None);
        }
        self.at += word.len() + usize::from(with_colon);
        Ok(Some(word))
    }

    /// The name of an alias without its `@`, if one is next.
    pub fn alias(&mut self) -> Parsed<Option<&'a str>> {
        if !self.eat(b'@')? {
            return Ok(None);
        }
        let word = self.word();
        if word.is_empty() {
            return Err(Fault::new(self.at - 1, "`@` must be followed by a name"));
        }
        self.at += word.len();
        Ok(Some(word))
    }

    /// Where the inside of a string lies, if one is next.
    #[inline]
    pub fn string(&mut self) -> Parsed<Option<Range<usize>>> {
        if !self.eat(b'"')? {
            return Ok(None);
        }
        let (start, bytes) = (self.at, self.text.as_bytes());
        let mut end = start;
        while let Some(skip) = bytes.get(end..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
            end += skip;
            if bytes[end] == b'"' {
                self.at = end + 1;
                return Ok(Some(start..end));
            }
            end += 2;
        }
        Err(Fault::new(start - 1, "this string is never closed"))
    }

    /// The error for the token that [`Self::peek`] found.
    #[cold]
    pub fn unexpected(&self, expected: &str) -> Box<Fault> {
        let rest = &self.text[self.at..];
        let Some(first) = rest.chars().next() else {
            let message = format!("the automaton is cut short: expected {expected}");
            return Fault::new(self.text.trim_end().len(), message);
        };
        let word = self.word().len();
        let length = match word {
            0 => first.len_utf8(),
            _ => word + usize::from(rest[word..].starts_with(':')),
        };
        let found = excerpt(&rest[..length]);
        Fault::new(self.at, format!("expected {expected}, found {found}"))
    }

    #[inline]
    pub fn check(&self, offset: usize, resource: Resource, size: u64) -> Parsed<()> {
        (self.budget.limits.check(resource, size)).map_err(|limit| Fault::limit(offset, limit))
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Parsed<()> {
        (self.budget.spend(steps)).map_err(|limit| Fault::limit(self.at, limit))
    }
}

/// The length of the comment that `text` starts with, those within it included.
fn comment_length(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1usize);
    while depth > 0 {
        at += memchr2(b'/', b'*', &text[at..])?;
        match text[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// What the inside of a string stands for: a backslash protects the character after it.
pub(in crate::format) fn unescaped(inside: &str) -> String {
    if !inside.contains('\\') {
        return inside.into();
    }
    let mut characters = inside.chars();
    let next = || match characters.next()? {
        '\\' => characters.next(),
        c => Some(c),
    };
    std::iter::from_fn(next).collect()
}
