//! Automata from files and standard input, each with the place that it came from.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Read};
use std::iter;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use histdet::format::{self, Source};
use histdet::{Automaton, Limits, Resource};
use itertools::Either;
use serde::Serialize;

use super::outcome::{Failure, Outcome};

/// The path that stands for standard input.
pub const STDIN: &str = "-";

/// Which automaton of which file.
#[derive(Clone, Debug, Serialize)]
pub struct Origin {
    file: String,
    index: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
}

impl Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.file, self.index)?;
        match &self.name {
            Some(name) => write!(f, " \"{name}\""),
            None => Ok(()),
        }
    }
}

/// An automaton as it was read.
#[derive(Clone, Debug)]
pub struct Input {
    pub origin: Origin,
    pub source: Arc<Source>,
}

impl Input {
    /// `FILE:LINE:COLUMN` of its start.
    pub fn place(&self) -> String {
        let (line, column) = self.source.place();
        format!("{}:{line}:{column}", self.origin.file)
    }

    /// The reader's doubts, each with its place.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let warnings = self.source.warnings().iter();
        warnings.map(|warning| format!("{}:{warning}", self.origin.file))
    }

    /// With letters and priorities.
    pub fn automaton(&self, limits: &Limits) -> Outcome<Automaton> {
        let converted = self.source.to_automaton(limits);
        converted.map_err(|error| Failure::from(error).at(self.place()))
    }
}

/// An automaton, or why there is none in its place.
pub type Entry = Result<Input, Box<(Origin, Failure)>>;

/// The automata of one file, as they arrive. There is always at least one entry.
pub fn entries(path: &Path, limits: &Limits) -> impl Iterator<Item = Entry> + Send + use<> {
    let file = path.display().to_string();
    let sources = match open(path) {
        Ok(reader) => Either::Left(sources(reader, file.clone(), limits)),
        Err(failure) => Either::Right(iter::once(Err(failure))),
    };
    sources.enumerate().map(move |(index, source)| {
        let name = source
            .as_ref()
            .ok()
            .and_then(Source::name)
            .map(str::to_owned);
        let file = file.clone();
        let origin = Origin { file, index, name };
        match source {
            Ok(source) => Ok(Input {
                origin,
                source: Arc::new(source),
            }),
            Err(failure) => Err(Box::new((origin, failure))),
        }
    })
}

fn sources<R: Read>(
    reader: R,
    file: String,
    limits: &Limits,
) -> impl Iterator<Item = Outcome<Source>> + use<R> {
    let mut sources = format::read_from(reader, limits);
    let mut first = true;
    iter::from_fn(move || match (sources.next(), std::mem::take(&mut first)) {
        (Some(source), _) => Some(source.map_err(|error| {
            let failure = match error.limit() {
                Some(limit) => Failure::limit(&error.message, limit),
                None => Failure::bad(&error.message),
            };
            failure.at(format_args!("{file}:{}:{}", error.line, error.column))
        })),
        // A producer that failed upstream must not read as a yes.
        (None, true) => Some(Err(
            Failure::bad("there is no automaton").at(format_args!("{file}:1:1"))
        )),
        (None, false) => None,
    })
}

fn open(path: &Path) -> Outcome<Box<dyn Read + Send>> {
    if path.as_os_str() == STDIN {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path).and_then(|file| match file.metadata()?.is_dir() {
        true => Err(io::ErrorKind::IsADirectory.into()),
        false => Ok(file),
    });
    Ok(Box::new(
        file.map_err(|error| Failure::io("read", path, &error))?,
    ))
}

/// Whether reading one of `paths` may have to wait for another program.
pub fn may_wait(paths: &[PathBuf]) -> bool {
    paths.iter().any(|path| {
        path.as_os_str() == STDIN || path.metadata().is_ok_and(|metadata| !metadata.is_file())
    })
}

/// The only automaton of a file.
pub fn single(path: &Path, limits: &Limits) -> Outcome<Input> {
    let mut entries = entries(path, limits).map(|entry| entry.map_err(|missing| missing.1));
    let input = entries.next().expect("every file has an entry")?;
    match entries.next().transpose()? {
        Some(second) => {
            Err(Failure::bad("expected one automaton, and this is a second").at(second.place()))
        }
        None => Ok(input),
    }
}

/// The whole of a file, or of standard input.
pub fn bytes(path: &Path, limits: &Limits) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let most = limits.input_bytes.saturating_add(1);
    let read = open(path)?.take(most).read_to_end(&mut bytes);
    read.map_err(|error| Failure::io("read", path, &error))?;
    let within = limits.check(Resource::InputBytes, bytes.len() as u64);
    within.map_err(|limit| Failure::from(limit).at(path.display()))?;
    Ok(bytes)
}
