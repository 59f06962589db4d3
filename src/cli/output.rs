//! Where results go: standard output, or a file that a failed run leaves as it was.

use std::fmt::{Display, Write as _};
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use serde::{Serialize, Serializer};

use super::outcome::{Failure, Outcome, Status};
use super::{progress, terminal};
use histdet::atomic::Replacement;

/// What a shell reports for a process that `SIGPIPE` ended: neither a yes nor a no.
const CLOSED_PIPE: i32 = 141;

/// A destination for results.
pub struct Output {
    path: PathBuf,
    sink: Sink,
    empty: bool,
}

enum Sink {
    Stdout { terminal: bool },
    Device(File),
    File(Replacement),
}

impl Output {
    /// Standard output.
    pub fn stdout() -> Self {
        let terminal = io::stdout().is_terminal();
        Self::new(Path::new("standard output"), Sink::Stdout { terminal })
    }

    /// The file at `path`, or standard output for `-` or no path.
    pub fn open(path: Option<&Path>) -> Outcome<Self> {
        let Some(path) = path.filter(|path| !is_stdout(path)) else {
            return Ok(Self::stdout());
        };
        let sink = Replacement::of(path).and_then(|replacement| match replacement {
            Some(replacement) => Ok(Sink::File(replacement)),
            None => File::options().append(true).open(path).map(Sink::Device),
        });
        let sink = sink.map_err(|error| Failure::io("write", path, &error))?;
        Ok(Self::new(path, sink))
    }

    fn new(path: &Path, sink: Sink) -> Self {
        Self {
            path: path.to_owned(),
            sink,
            empty: true,
        }
    }

    /// Writes `text` through. A closed pipe ends the process, quietly.
    pub fn write(&mut self, text: &str) -> Outcome<()> {
        if self.empty {
            self.note_misleading_name(text);
        }
        self.empty &= text.is_empty();
        let written = match &mut self.sink {
            Sink::Stdout { terminal: true } => to_stdout(&terminal::printable_lines(text)),
            Sink::Stdout { terminal: false } => to_stdout(text),
            Sink::Device(file) => file.write_all(text.as_bytes()),
            Sink::File(replacement) => replacement.write_all(text.as_bytes()),
        };
        written.map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => std::process::exit(CLOSED_PIPE),
            _ => Failure::io("write", &self.path, &error),
        })
    }

    /// Other tools go by a file's extension, so one that belies its `start` is worth a word.
    fn note_misleading_name(&self, start: &str) {
        let advice = match self
            .path
            .extension()
            .and_then(|extension| extension.to_str())
        {
            Some("ba") if start.starts_with("HOA:") => "HOA in spite of its name; --ba writes .ba",
            Some("hoa") if start.starts_with('[') => ".ba in spite of its name, because of --ba",
            _ => return,
        };
        terminal::note(format_args!(
            "{}: note: this is {advice}",
            self.path.display()
        ));
    }

    /// Puts a file in its place.
    pub fn commit(self) -> Outcome<()> {
        match self.sink {
            Sink::File(replacement) => replacement.commit(),
            _ => Ok(()),
        }
        .map_err(|error| Failure::io("write", &self.path, &error))
    }

    /// Ends a run on `inputs`. Results with gaps replace an existing file only if every gap is
    /// a plain no, and never replace the input that could fill them.
    pub fn finish(self, status: Status, inputs: &[PathBuf]) -> Outcome {
        if let Sink::File(replacement) = &self.sink
            && status != Status::Yes
        {
            let target = replacement.target();
            let precious = target.exists() && (status > Status::No || is_among(target, inputs));
            if precious || self.empty {
                let path = self.path.display();
                terminal::note(format_args!("{path}: not written, as results are missing"));
                return Ok(status);
            }
        }
        self.commit().map(|()| status)
    }
}

fn is_stdout(path: &Path) -> bool {
    matches!(path.to_str(), Some("-" | "/dev/stdout" | "/dev/fd/1"))
}

/// Whether the file at `path` is one of `inputs`, where `-` is standard input.
pub fn is_among(path: &Path, inputs: &[PathBuf]) -> bool {
    let Some(file) = path.canonicalize().ok().filter(|file| file.is_file()) else {
        return false;
    };
    inputs.iter().any(|input| {
        let stdin = input.as_os_str() == "-";
        let input = if stdin {
            Path::new("/dev/stdin")
        } else {
            input
        };
        input.canonicalize().is_ok_and(|input| input == file)
    })
}

fn to_stdout(text: &str) -> io::Result<()> {
    progress::suspend(|| {
        let mut stdout = io::stdout().lock();
        stdout.write_all(text.as_bytes())?;
        stdout.flush()
    })
}

/// Writes `text` to standard output.
pub fn print(text: &str) -> Outcome<()> {
    Output::stdout().write(text)
}

/// Replaces the file at `path` by `text`, in one step.
pub fn write_file(path: &Path, text: &str) -> Outcome<()> {
    let mut output = Output::open(Some(path))?;
    output.write(text)?;
    output.commit()
}

/// `value` as one line of JSON, with its newline.
pub fn json_line(value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).expect("results have string keys");
    let mut line = String::with_capacity(json.len() + 1);
    for c in json.chars() {
        // JSON lets some characters through that terminals and line splitters act on.
        if terminal::steers(c) {
            let _ = write!(line, "\\u{:04x}", u32::from(c));
        } else {
            line.push(c);
        }
    }
    line + "\n"
}

/// Serialises a field as the text that it displays.
pub fn displayed<S: Serializer>(value: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}
