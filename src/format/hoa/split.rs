//! Finds where an automaton ends, in a text that arrives piece by piece.

use memchr::{memchr2, memmem};

use super::lexer::Lexer;
use crate::Limits;
use crate::format::diagnostic::Fault;

/// Follows strings and comments up to `--END--`, `--ABORT--` or the next automaton's `HOA:`.
#[derive(Default)]
pub(in crate::format) struct Splitter {
    at: usize,
    mode: Mode,
    has_started: bool,
    /// Where `--BODY--` ended: a word cannot reach back beyond it.
    boundary: usize,
}

#[derive(Clone, Copy, Default)]
enum Mode {
    #[default]
    Tokens,
    Quoted,
    Comment {
        depth: usize,
    },
}

#[derive(Clone, Copy)]
pub(in crate::format) struct End {
    pub length: usize,
    pub is_aborted: bool,
}

const KEYWORDS: [&[u8]; 7] = [
    b"\"",
    b"/*",
    b"--END--",
    b"--ABORT--",
    b"--BODY--",
    b"HOA:",
    b"*/",
];

impl Splitter {
    /// Goes on through `text`, which has grown since the last call. Nothing if more is needed.
    pub fn scan(&mut self, text: &[u8], is_complete: bool) -> Option<End> {
        let end = |length, is_aborted| Some(End { length, is_aborted });
        while let Some(skip) = self.next_candidate(&text[self.at..]) {
            self.at += skip;
            let rest = &text[self.at..];
            if matches!(self.mode, Mode::Quoted) && rest[0] == b'\\' {
                if rest.len() == 1 && !is_complete {
                    return None;
                }
                self.at += rest.len().min(2);
                continue;
            }
            let Some(keyword) = KEYWORDS.into_iter().find(|word| rest.starts_with(word)) else {
                if !is_complete && KEYWORDS.iter().any(|word| word.starts_with(rest)) {
                    return None;
                }
                self.at += 1;
                continue;
            };
            let after = self.at + keyword.len();
            match (self.mode, keyword) {
                (Mode::Quoted, _) | (Mode::Comment { depth: 1 }, b"*/") => self.mode = Mode::Tokens,
                (Mode::Comment { depth }, b"*/") => self.mode = Mode::Comment { depth: depth - 1 },
                (Mode::Comment { depth }, _) => self.mode = Mode::Comment { depth: depth + 1 },
                (_, b"\"") => self.mode = Mode::Quoted,
                (_, b"/*") => self.mode = Mode::Comment { depth: 1 },
                _ if self.continues_word(text) => {}
                (_, b"--END--") => return end(after, false),
                (_, b"--ABORT--") => return end(after, true),
                (_, b"--BODY--") => self.boundary = after,
                _ if self.has_started || !is_blank(&text[..self.at]) => return end(self.at, false),
                _ => self.has_started = true,
            }
            self.at = after;
        }
        self.at = text.len();
        end(text.len(), false).filter(|_| is_complete)
    }

    /// How much of `text` later scans can do without. They must then be given only the rest.
    pub fn forget(&mut self, text: &[u8]) -> usize {
        let mut length = self.at.saturating_sub(16);
        length -= usize::from(text[..length].ends_with(b"\r"));
        self.has_started = true;
        self.at -= length;
        self.boundary = self.boundary.saturating_sub(length);
        length
    }

    fn next_candidate(&self, text: &[u8]) -> Option<usize> {
        match self.mode {
            Mode::Quoted => memchr2(b'"', b'\\', text),
            Mode::Comment { .. } => memchr2(b'/', b'*', text),
            // The window bounds what the first search can waste when the second finds something.
            Mode::Tokens => text.chunks(1024).enumerate().find_map(|(index, window)| {
                let other = memchr::memchr3(b'"', b'/', b'-', window);
                let header = memchr::memchr(b'H', &window[..other.unwrap_or(window.len())]);
                Some(index * 1024 + header.or(other)?)
            }),
        }
    }

    /// Whether the keyword here is the tail of an identifier, as in `foo--ABORT--`.
    fn continues_word(&self, text: &[u8]) -> bool {
        let mut before = text[self.boundary..self.at].iter().rev();
        (before.find(|byte| !matches!(byte, b'0'..=b'9' | b'-' | b'.')))
            .is_some_and(|&byte| byte.is_ascii_alphabetic() || byte == b'_' || byte == b'@')
    }
}

fn is_blank(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text);
    matches!(Lexer::new(&text, &Limits::default()).peek(), Ok(None))
}

/// In a text that failed to parse, the start of an automaton that a stray quote or comment hid,
/// and the fault to report in place of what followed from it.
pub(in crate::format) fn swallowed_automaton(text: &str) -> Option<(usize, Box<Fault>)> {
    let bytes = text.as_bytes();
    let cut = memmem::find_iter(bytes, "--END--").find_map(|end| {
        let rest = bytes[end + "--END--".len()..].trim_ascii_start();
        rest.starts_with(b"HOA:").then(|| bytes.len() - rest.len())
    })?;
    let fault = super::parse(&text[..cut], &Limits::default(), &mut Default::default()).err()?;
    Some((cut, fault))
}
