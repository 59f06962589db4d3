//! Undoes gzip and wide encodings, piece by piece.

use std::io::{self, Chain, Cursor, Read};

use flate2::read::MultiGzDecoder;

/// Turns input into UTF-8, or leaves it as the single-byte text that it is.
pub(super) struct Decoder<R> {
    bytes: Bytes<R>,
    encoding: Option<Encoding>,
    /// Bytes that were read and not yet decoded.
    pending: Vec<u8>,
}

/// An input, with the bytes put back that told whether it is compressed.
type Sniffed<R> = Chain<Cursor<Vec<u8>>, R>;

enum Bytes<R> {
    Unopened(Option<R>),
    Plain(Sniffed<R>),
    Gzip(Box<MultiGzDecoder<Sniffed<R>>>),
}

#[derive(Clone, Copy)]
enum Encoding {
    Narrow,
    /// UTF-16 or UTF-32.
    Wide {
        width: usize,
        big_endian: bool,
    },
}

impl<R: Read> Decoder<R> {
    pub fn new(input: R) -> Self {
        Self {
            bytes: Bytes::Unopened(Some(input)),
            encoding: None,
            pending: Vec::new(),
        }
    }

    /// Appends the next piece to `text`, waiting for no more than one read. False at the end.
    pub fn append_to(&mut self, text: &mut Vec<u8>) -> io::Result<bool> {
        match self.encoding {
            Some(Encoding::Narrow) => return self.bytes.append_to(text),
            Some(Encoding::Wide { .. }) if !self.bytes.append_to(&mut self.pending)? => {
                return match self.pending.is_empty() {
                    true => Ok(false),
                    false => Err(invalid("the text ends in the middle of a character")),
                };
            }
            Some(Encoding::Wide { .. }) => {}
            None => {
                self.bytes.by_ref().take(4).read_to_end(&mut self.pending)?;
                let (encoding, mark) = detect(&self.pending);
                self.pending.drain(..mark);
                self.encoding = Some(encoding);
            }
        }
        match self.encoding {
            Some(Encoding::Wide { width, big_endian }) => self.narrow(width, big_endian, text),
            _ => text.append(&mut self.pending),
        }
        Ok(true)
    }

    /// Decodes the whole characters that are pending. One that is invalid becomes U+FFFD.
    fn narrow(&mut self, width: usize, big_endian: bool, text: &mut Vec<u8>) {
        let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        let mut units: Vec<u32> = (self.pending.chunks_exact(width))
            .map(|bytes| match big_endian {
                true => bytes.iter().fold(0, append),
                false => bytes.iter().rev().fold(0, append),
            })
            .collect();
        units.pop_if(|unit| width == 2 && (0xD800..0xDC00).contains(unit));
        self.pending.drain(..units.len() * width);
        let replaced = |c: Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER);
        let decoded: String = if width == 2 {
            let characters = char::decode_utf16(units.iter().map(|&unit| unit as u16));
            characters.map(Result::ok).map(replaced).collect()
        } else {
            units
                .into_iter()
                .map(char::from_u32)
                .map(replaced)
                .collect()
        };
        text.extend_from_slice(decoded.as_bytes());
    }
}

/// The encoding of a text that starts with `head`, and the length of its byte-order mark. Without
/// a mark, the zeros in its first character give a wide encoding away.
fn detect(head: &[u8]) -> (Encoding, usize) {
    let wide = |width, big_endian| Encoding::Wide { width, big_endian };
    match head {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Narrow, 3),
        [0xFF, 0xFE, 0, 0] => (wide(4, false), 4),
        [0, 0, 0xFE, 0xFF] => (wide(4, true), 4),
        [0xFF, 0xFE, ..] => (wide(2, false), 2),
        [0xFE, 0xFF, ..] => (wide(2, true), 2),
        [1..=127, 0, 0, 0] => (wide(4, false), 0),
        [0, 0, 0, 1..=127] => (wide(4, true), 0),
        [1..=127, 0, ..] => (wide(2, false), 0),
        [0, 1..=127, ..] => (wide(2, true), 0),
        _ => (Encoding::Narrow, 0),
    }
}

fn invalid(message: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

impl<R: Read> Bytes<R> {
    fn append_to(&mut self, bytes: &mut Vec<u8>) -> io::Result<bool> {
        let old = bytes.len();
        bytes.resize(old + old.clamp(1 << 13, 1 << 16), 0);
        let count = loop {
            match self.read(&mut bytes[old..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        bytes.truncate(old + count.as_ref().map_or(0, |&count| count));
        Ok(count? > 0)
    }
}

impl<R: Read> Read for Bytes<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(input) => input.read(buffer),
            Self::Gzip(input) => input.read(buffer).map_err(|error| match error.kind() {
                io::ErrorKind::Interrupted => error,
                _ => invalid(&format!("the gzip data is damaged or cut short ({error})")),
            }),
            Self::Unopened(input) => {
                let Some(mut input) = input.take() else {
                    return Ok(0);
                };
                let mut head = Vec::new();
                input.by_ref().take(2).read_to_end(&mut head)?;
                let is_gzip = head == [0x1F, 0x8B];
                let input = Cursor::new(head).chain(input);
                *self = match is_gzip {
                    true => Self::Gzip(Box::new(MultiGzDecoder::new(input))),
                    false => Self::Plain(input),
                };
                self.read(buffer)
            }
        }
    }
}

/// `bytes` as UTF-8, or else as Latin-1, with the offset of the first character that shows it.
pub(super) fn into_text(bytes: Vec<u8>) -> (String, Option<usize>) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, None),
        Err(error) => {
            let text: String = error.as_bytes().iter().copied().map(char::from).collect();
            let first = text.find(|c: char| !c.is_ascii());
            (text, first)
        }
    }
}
