//! Cuts an input into automata, and goes on after those that are wrong.

use std::io::Read;
use std::mem;

use memchr::memmem;

use super::decode::{self, Decoder};
use super::diagnostic::{Doubts, Fault, Parsed, Place, ReadError};
use super::hoa::{self, Splitter};
use super::source::Source;
use super::{ba, foreign};
use crate::convert::written::Content;
use crate::{Automaton, Error, LimitError, Limits, Resource};

/// How far the end of an automaton that is too long is sought. Input may well be endless.
const MOST_SKIPPED: usize = 1 << 30;
/// How much may be scanned again after quotes and comments that were never closed.
const MOST_RESCANNED: usize = 1 << 26;

/// Reads the automata in `bytes`: HOA or `.ba`, in any usual encoding, perhaps gzipped.
///
/// An automaton that is wrong or too large yields an error, and reading goes on with the next.
/// Aborted automata yield nothing, and neither does an input that is blank. A clock in `limits`
/// bounds the whole stream, and ends it when it runs out.
pub fn read<'a>(
    bytes: &'a [u8],
    limits: &Limits,
) -> impl Iterator<Item = Result<Source, ReadError>> + use<'a> {
    read_from(bytes, limits)
}

/// [`read`] for a file or a pipe: each HOA automaton is yielded as soon as its end has arrived.
///
/// `input` needs no buffer. If it fails, the error is the last item.
pub fn read_from<R: Read>(
    input: R,
    limits: &Limits,
) -> impl Iterator<Item = Result<Source, ReadError>> + use<R> {
    Stream {
        input: Decoder::new(input),
        limits: limits.clone(),
        buffer: Vec::new(),
        start: 0,
        place: Place::START,
        is_complete: false,
        rescanned: 0,
        phase: Phase::Unknown,
    }
}

/// The one automaton in `text`, under the default limits.
///
/// ```
/// let automaton = histdet::format::parse("a,[0]->[0]\nb,[0]->[1]\n[0]")?;
/// assert_eq!((automaton.state_count(), automaton.alphabet().size()), (2, 2));
/// # Ok::<(), histdet::format::ReadError>(())
/// ```
pub fn parse(text: &str) -> Result<Automaton, ReadError> {
    let limits = Limits::default();
    let mut sources = read(text.as_bytes(), &limits);
    let Some(source) = sources.next().transpose()? else {
        return Err(Fault::new(0, "there is no automaton").into_error(Place::START, &[]));
    };
    if let Some(second) = sources.next().transpose()? {
        let fault = Fault::new(0, "expected one automaton, and this is a second");
        return Err(fault.into_error(second.place, &[]));
    }
    source.to_automaton(&limits).map_err(|error| {
        let fault = match error {
            Error::Limit(limit) => Fault::limit(0, limit),
            other => Fault::new(0, other.to_string()),
        };
        fault.into_error(source.place, &[])
    })
}

struct Stream<R> {
    input: Decoder<R>,
    limits: Limits,
    /// From `start` on, the text that has arrived and is not yet consumed.
    buffer: Vec<u8>,
    start: usize,
    place: Place,
    /// Whether all the input has arrived.
    is_complete: bool,
    rescanned: usize,
    phase: Phase,
}

enum Phase {
    Unknown,
    Hoa,
    /// Within an automaton that was refused for its length.
    Skipping(Splitter),
    Ended,
}

type Step = Result<Option<Source>, ReadError>;

impl<R: Read> Iterator for Stream<R> {
    type Item = Result<Source, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            // A step that does not say how to go on ends the stream.
            let step = match mem::replace(&mut self.phase, Phase::Ended) {
                Phase::Unknown => self.detect(),
                Phase::Hoa => self.next_hoa(),
                Phase::Skipping(splitter) => self.skip(splitter),
                Phase::Ended => return None,
            };
            if let Some(item) = step.transpose() {
                return Some(item);
            }
        }
    }
}

impl<R: Read> Stream<R> {
    fn text(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    fn error(&self, fault: Fault) -> ReadError {
        fault.into_error(self.place, self.text())
    }

    fn fill(&mut self) -> Result<(), ReadError> {
        self.buffer.drain(..mem::take(&mut self.start));
        match self.input.append_to(&mut self.buffer) {
            Ok(has_more) => self.is_complete = !has_more,
            Err(error) => {
                let message = format!("cannot read the input: {error}");
                return Err(self.error(*Fault::new(self.buffer.len(), message)));
            }
        }
        Ok(())
    }

    fn check_length(&self, length: usize) -> Result<(), ReadError> {
        (self.limits.check(Resource::InputBytes, length as u64))
            .and_then(|()| self.limits.check_time())
            .map_err(|limit| {
                let blank = self.text().len() - self.text().trim_ascii_start().len();
                self.error(*Fault::limit(blank, limit))
            })
    }

    fn discard(&mut self, length: usize) {
        self.place = self.place.after(&self.text()[..length]);
        self.start += length;
    }

    /// Removes the next `length` bytes, without a copy if they are most of the buffer.
    fn take(&mut self, length: usize) -> Vec<u8> {
        if self.start == 0 && length > self.buffer.len() / 2 {
            let rest = self.buffer.split_off(length);
            return mem::replace(&mut self.buffer, rest);
        }
        self.start += length;
        self.buffer[self.start - length..self.start].to_vec()
    }

    /// Tells HOA by its start, so as not to wait for more; anything else is read whole.
    fn detect(&mut self) -> Step {
        let mut blank = 0;
        loop {
            let head = self.text()[blank..].trim_ascii_start();
            blank = self.text().len() - head.len();
            if head.starts_with(b"HOA:") || head.starts_with(b"/*") {
                self.phase = Phase::Hoa;
                return Ok(None);
            }
            self.check_length(self.text().len())?;
            if self.is_complete {
                break;
            }
            self.fill()?;
        }
        if is_damaged_hoa(self.text()) {
            self.phase = Phase::Hoa;
            return Ok(None);
        }
        let (text, mut doubts) = self.take_text(self.text().len());
        let parsed = match foreign::advice(&text) {
            Some(advice) => Err(Fault::new(blank, advice)),
            None => ba::parse(&text, &self.limits, &mut doubts),
        };
        self.conclude(text, parsed, doubts)
    }

    fn next_hoa(&mut self) -> Step {
        let mut splitter = Splitter::default();
        let end = loop {
            let end = splitter.scan(self.text(), self.is_complete);
            if let Err(error) = self.check_length(end.map_or(self.text().len(), |end| end.length)) {
                if self.limits.check_time().is_ok() {
                    self.phase = Phase::Skipping(splitter);
                }
                return Err(error);
            }
            match end {
                Some(end) => break end,
                None => self.fill()?,
            }
        };
        if end.length == 0 {
            return Ok(None);
        }
        self.phase = Phase::Hoa;
        let (mut text, mut doubts) = self.take_text(end.length);
        let parsed = hoa::parse(&text, &self.limits, &mut doubts);
        if let Err(fault) = &parsed {
            let is_at_abort = text[fault.offset..].starts_with("--ABORT--");
            let swallowed = hoa::swallowed_automaton(&text).filter(|_| !is_at_abort);
            match swallowed {
                Some((cut, fault)) if self.rescanned < MOST_RESCANNED => {
                    self.put_back(&text.split_off(cut));
                    return self.conclude(text, Err(fault), doubts);
                }
                _ if end.is_aborted => return self.conclude(text, Ok(None), doubts),
                _ => {}
            }
        }
        self.conclude(text, parsed, doubts)
    }

    fn put_back(&mut self, text: &str) {
        self.buffer
            .splice(..mem::take(&mut self.start), text.bytes());
        self.rescanned += self.buffer.len();
    }

    fn skip(&mut self, mut splitter: Splitter) -> Step {
        let mut skipped = 0;
        while skipped < MOST_SKIPPED {
            if let Some(end) = splitter.scan(self.text(), self.is_complete) {
                self.discard(end.length);
                self.phase = Phase::Hoa;
                return Ok(None);
            }
            let length = splitter.forget(self.text());
            self.discard(length);
            skipped += length;
            self.check_length(0)?;
            self.fill()?;
        }
        let limit = LimitError::new(
            Resource::InputBytes,
            skipped as u64,
            self.limits.input_bytes,
        );
        let mut error = self.error(*Fault::limit(0, limit));
        error.message += "; the rest of the input is not read";
        Err(error)
    }

    fn take_text(&mut self, length: usize) -> (String, Doubts) {
        let (text, latin_1) = decode::into_text(self.take(length));
        let mut doubts = Doubts::default();
        if let Some(offset) = latin_1 {
            doubts.add(
                offset,
                "the text is not UTF-8, so it is read as Latin-1".into(),
            );
        }
        (text, doubts)
    }

    /// Moves past `text`, and gives lines and columns to what was found in it.
    fn conclude(&mut self, text: String, parsed: Parsed<Option<Content>>, doubts: Doubts) -> Step {
        let start = self.place;
        self.place = start.after(text.as_bytes());
        let content =
            parsed.map_err(|fault| fault.after(&doubts).into_error(start, text.as_bytes()))?;
        Ok(content.map(|content| Source {
            place: start.after(&text.as_bytes()[..content.start]),
            warnings: doubts.into_warnings(start, text.as_bytes()),
            content,
            text,
        }))
    }
}

/// Whether a text that does not start like HOA has its keywords. Those in the transitions and
/// comments of `.ba` do not count, as a letter may have any name.
fn is_damaged_hoa(text: &[u8]) -> bool {
    let has = |text: &[u8], word: &str| memmem::find(text, word.as_bytes()).is_some();
    let has_keyword = |text: &[u8]| {
        let keywords = ["--BODY--", "--ABORT--", "HOA: v1"];
        keywords.iter().any(|keyword| has(text, keyword))
    };
    let is_ba = |line: &[u8]| {
        line.starts_with(b"% ") || has(line, "]->[") && line.trim_ascii_end().ends_with(b"]")
    };
    let mut lines = text.split(|byte| matches!(byte, b'\n' | b'\r'));
    has_keyword(text) && lines.any(|line| has_keyword(line) && !is_ba(line))
}
