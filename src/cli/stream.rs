//! The questions that a command's files ask, and the run that answers them one by one.

use std::cell::RefCell;
use std::fmt::{self, Display};
use std::iter;
use std::num::NonZero;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};

use histdet::{Automaton, Limits, format};
use itertools::Itertools;
use serde::Serialize;
use serde_json::json;

use super::input::{self, Entry, Input, Origin, STDIN};
use super::outcome::{Failure, Outcome, Status};
use super::output::{self, Output};
use super::pipeline::{self, Parallelism};
use super::progress::Progress;
use super::terminal;

/// The id of [`Files::paths`] among the arguments.
pub const FILES: &str = "automata";

/// What a report adds when [`Question::merges_initial_states`].
pub const MERGED: &str = "initial states merged, so Eve sees the first letter before she picks one";

// The files of a command that takes a stream of automata.
#[derive(clap::Args)]
pub struct Files {
    /// HOA or .ba files, perhaps gzipped; standard input for - or none
    #[arg(id = FILES, value_name = "FILE", default_value = STDIN, hide_default_value = true)]
    pub paths: Vec<PathBuf>,
    /// Work on at most this many automata at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
}

impl Files {
    /// A question about each automaton.
    pub fn each(&self, limits: Limits) -> Stream<'_> {
        self.stream(self.entries(limits).map(|entry| (entry, None)))
    }

    /// A question about each pair. Two files with equally many automata are paired in order, and a
    /// lone automaton goes with each of the other file's. One file must hold exactly one pair.
    pub fn pairs(&self, limits: Limits) -> Outcome<Stream<'_>> {
        let (first, second) = match &self.paths[..] {
            [first, second] if first.as_os_str() != STDIN || first != second => (first, second),
            [only] | [only, _] => {
                let entries = input::entries(only, &limits).take(3).collect_vec();
                if let Some(Err(missing)) = entries.iter().find(|entry| entry.is_err()) {
                    return Err(missing.1.clone());
                }
                let (first, second) = entries.into_iter().collect_tuple().ok_or_else(|| {
                    Failure::bad("expected two files, or one that holds exactly two automata")
                })?;
                return Ok(self.stream(iter::once((first, Some(second)))));
            }
            paths => {
                return Err(Failure::bad(format_args!(
                    "expected two files, not {}",
                    paths.len()
                )));
            }
        };
        let seconds = input::entries(second, &limits).collect_vec();
        let firsts = input::entries(first, &limits);
        if let [lone] = &seconds[..] {
            return Ok(self.stream(firsts.zip(iter::repeat(Some(lone.clone())))));
        }
        let firsts = firsts.collect_vec();
        let (m, n) = (firsts.len(), seconds.len());
        if m != 1 && m != n {
            let message =
                format_args!("cannot pair {m} automata with {n}: expected equally many, or one");
            return Err(Failure::bad(message));
        }
        Ok(self.stream(
            firsts
                .into_iter()
                .cycle()
                .zip(seconds.into_iter().map(Some)),
        ))
    }

    /// Refuses to let `flag` overwrite one of these files with something else.
    pub fn protect(&self, flag: &str, path: Option<&Path>) -> Outcome<()> {
        match path.filter(|path| output::is_among(path, &self.paths)) {
            Some(path) => Err(
                Failure::bad(format_args!("{flag} would overwrite this input")).at(path.display()),
            ),
            None => Ok(()),
        }
    }

    fn entries(&self, limits: Limits) -> impl Iterator<Item = Entry> + Send {
        (self.paths.iter()).flat_map(move |path| input::entries(path, &limits))
    }

    fn stream<'a>(&'a self, items: impl Iterator<Item = Item> + Send + 'a) -> Stream<'a> {
        Stream {
            files: self,
            items: Box::new(items),
            answer_field: None,
        }
    }
}

/// An automaton, and the one that it is compared with.
type Item = (Entry, Option<Entry>);

/// Questions that are yet to be read.
pub struct Stream<'a> {
    files: &'a Files,
    items: Box<dyn Iterator<Item = Item> + Send + 'a>,
    answer_field: Option<&'static str>,
}

impl Stream<'_> {
    /// With `json`, prints answers as JSON, and a null `field` where there is none.
    pub fn json(mut self, json: bool, field: &'static str) -> Self {
        self.answer_field = json.then_some(field);
        self
    }

    /// If `flag` is given, refuses more than one question before any is answered.
    pub fn single_if(mut self, given: bool, flag: &str) -> Outcome<Self> {
        if given {
            let first = self.items.next();
            if self.items.next().is_some() {
                let message = format_args!("{flag} takes a single automaton, and there are more");
                return Err(Failure::bad(message));
            }
            self.items = Box::new(first.into_iter());
        }
        Ok(self)
    }

    /// Answers every question in order, on standard output or in the file at `path`.
    pub fn answer(
        self,
        path: Option<&Path>,
        answer: impl Fn(&Question) -> Outcome<Report> + Sync,
    ) -> Outcome {
        let (mut output, mut status) = (Output::open(path)?, Status::Yes);
        let parallelism = Parallelism {
            threads: self.files.jobs,
            may_wait: input::may_wait(&self.files.paths),
        };
        let progress = Progress::start("automata done", None);
        let field = self.answer_field;
        let work = |(number, item)| report(number, item, field, &answer);
        pipeline::run(
            self.items.enumerate(),
            parallelism,
            work,
            |(report, notes)| {
                status = status.max(report.status);
                progress.advance(1);
                notes.iter().for_each(terminal::note);
                output.write(&report.text)
            },
        )?;
        output.finish(status, &self.files.paths)
    }
}

/// The report on one item, and its lines for standard error.
fn report(
    number: usize,
    (first, second): Item,
    field: Option<&str>,
    answer: impl Fn(&Question) -> Outcome<Report>,
) -> (Report, Vec<String>) {
    let origin = |entry: &Entry| match entry {
        Ok(input) => input.origin.clone(),
        Err(missing) => missing.0.clone(),
    };
    let subject = Subject {
        first: origin(&first),
        second: second.as_ref().map(origin),
    };
    let (mut notes, failures) = (Vec::new(), RefCell::default());
    let inputs = first.and_then(|input| Ok((input, second.transpose()?)));
    let answered = inputs
        .map_err(|missing| missing.1)
        .and_then(|(input, second)| {
            let question = Question {
                number,
                input,
                second,
                subject: &subject,
                json: field.is_some(),
                failures: &failures,
            };
            notes.extend(question.inputs().flat_map(Input::warnings));
            // A fault of ours on one automaton must not cost the answers on the others.
            let answered = panic::catch_unwind(AssertUnwindSafe(|| answer(&question)));
            let answered =
                answered.unwrap_or_else(|_| Err(histdet::Error::Internal("a panic").into()));
            answered.map_err(|failure| failure.at(question.input.place()))
        });
    let mut failures = failures.into_inner();
    let mut report = answered.unwrap_or_else(|failure| {
        let error = failure.to_string();
        failures.push(failure);
        let row = |field: &str| subject.row(&json!({ field: null, "error": error }));
        Report::from(field.map(row).unwrap_or_default())
    });
    for failure in failures {
        report.status = report.status.max(failure.status);
        notes.push(failure.to_string());
    }
    (report, notes)
}

/// What a question is about.
#[derive(Serialize)]
struct Subject {
    #[serde(flatten)]
    first: Origin,
    #[serde(skip_serializing_if = "Option::is_none")]
    second: Option<Origin>,
}

impl Subject {
    fn row(&self, fields: &impl Serialize) -> String {
        #[derive(Serialize)]
        struct Row<'a, T> {
            #[serde(flatten)]
            subject: &'a Subject,
            #[serde(flatten)]
            fields: T,
        }
        output::json_line(&Row {
            subject: self,
            fields,
        })
    }
}

impl Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}",
            iter::once(&self.first).chain(&self.second).format(", ")
        )
    }
}

/// One automaton or one pair of a [`Stream`].
pub struct Question<'a> {
    /// Its place in the whole stream, from 0. This names its pictures, as no text of the input may.
    pub number: usize,
    pub input: Input,
    second: Option<Input>,
    subject: &'a Subject,
    json: bool,
    failures: &'a RefCell<Vec<Failure>>,
}

impl Question<'_> {
    /// Its automata over one alphabet.
    pub fn automata(&self, limits: &Limits) -> Outcome<Vec<Automaton>> {
        Ok(match &self.second {
            Some(second) => {
                <[_; 2]>::from(format::align(&self.input.source, &second.source, limits)?).into()
            }
            None => vec![self.input.automaton(limits)?],
        })
    }

    /// Whether an automaton had several initial states, which changes what Eve knows.
    pub fn merges_initial_states(&self) -> bool {
        self.inputs()
            .any(|input| input.source.merges_initial_states())
    }

    /// The answer on one line: as a sentence, or as the fields of a JSON object.
    pub fn reply(&self, status: Status, answer: &(impl Display + Serialize)) -> Report {
        self.reply_by("", status, answer)
    }

    /// [`Self::reply`] with the `means` before the colon, since scripts match what follows that.
    pub fn reply_by(
        &self,
        means: &str,
        status: Status,
        answer: &(impl Display + Serialize),
    ) -> Report {
        let text = match self.json {
            true => self.subject.row(answer),
            false => terminal::printable(&format!("{}{means}: {answer}", self.subject)) + "\n",
        };
        Report { status, text }
    }

    /// Tries for something beside the answer. If that fails, the answer still stands.
    pub fn extra<T>(&self, attempt: impl FnOnce() -> Outcome<T>) -> Option<T> {
        let failed = |failure: Failure| {
            self.failures
                .borrow_mut()
                .push(failure.at(self.input.place()))
        };
        attempt().map_err(failed).ok()
    }

    fn inputs(&self) -> impl Iterator<Item = &Input> {
        iter::once(&self.input).chain(&self.second)
    }
}

/// What one question adds to the output and to the exit status.
pub struct Report {
    pub status: Status,
    pub text: String,
}

impl From<String> for Report {
    fn from(text: String) -> Self {
        let status = Status::Yes;
        Self { status, text }
    }
}
