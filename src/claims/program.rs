//! Someone else's program as a predicate or a construction.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::outcome::Fault;
use crate::{Automaton, Error, LimitError, Limits, Result, format};

/// What the shell returns for a command that it cannot run, or cannot find.
const CANNOT_START: [i32; 2] = [126, 127];
const SHORTEST_NAP: Duration = Duration::from_micros(200);
const LONGEST_NAP: Duration = Duration::from_millis(20);
/// How much of a program's standard error is read, and how much of that is quoted.
const READ_COMPLAINT: u64 = 1 << 16;
const QUOTED_COMPLAINT: usize = 200;

/// A command for `sh`, which gets an automaton in HOA on its standard input.
///
/// A crash, a hang or unreadable output is a [`Fault::Failed`], and a command that cannot start a
/// [`Fault::Abort`]. Whatever the command leaves running in its process group is killed, also if
/// this process dies first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    command: String,
    /// After this long, it hangs. The default is five seconds.
    pub patience: Duration,
    /// Whether its input has marks on states.
    pub state_based: bool,
    /// Setting this kills it, and the case is skipped.
    pub stop: Arc<AtomicBool>,
}

/// How a program ended.
struct Ending {
    status: ExitStatus,
    output: File,
    complaint: String,
}

impl Program {
    /// Fails if the shell cannot read `command`.
    pub fn new(command: &str) -> Result<Self> {
        let parsed = shell(&["-n", "-c", command]).stdin(Stdio::null()).output();
        let problem = match parsed {
            _ if command.trim().is_empty() => "it is empty".into(),
            Err(error) => format!("cannot run sh: {error}"),
            Ok(parsed) if !parsed.status.success() => last_line(&parsed.stderr),
            Ok(_) => {
                return Ok(Self {
                    command: command.into(),
                    patience: Duration::from_secs(5),
                    state_based: false,
                    stop: Arc::default(),
                });
            }
        };
        Err(Error::Invalid(format!(
            "cannot start `{command}`: {problem}"
        )))
    }

    /// The command.
    pub fn command(&self) -> &str {
        &self.command
    }

    /// True if it ends with status 0 on `automaton`, and false if with 1.
    pub fn decide(&self, automaton: &Automaton, limits: &Limits) -> Result<bool, Fault> {
        let ending = self.run(automaton, limits)?;
        match ending.status.code() {
            Some(code @ (0 | 1)) => Ok(code == 0),
            _ => Err(self.crashed(&ending)),
        }
    }

    /// The one HOA automaton that it prints for `automaton`, over an alphabet of its own.
    pub fn construct(&self, automaton: &Automaton, limits: &Limits) -> Result<Automaton, Fault> {
        let ending = self.run(automaton, limits)?;
        if !ending.status.success() {
            return Err(self.crashed(&ending));
        }
        let mut sources = format::read_from(ending.output, limits);
        let source = match sources.next() {
            None => return Err(self.failed("printed no automaton")),
            Some(Ok(source)) if source.is_ba() => return Err(self.failed("printed no HOA")),
            Some(Ok(source)) => source,
            Some(Err(error)) => {
                return Err(match error.limit() {
                    Some(limit) => limit.clone().into(),
                    None => self.failed(&format!("printed unreadable output: {error}")),
                });
            }
        };
        if sources.next().is_some() {
            limits.check_time()?;
            return Err(self.failed("printed more than one automaton"));
        }
        Ok(source.keeping_marks().to_automaton(limits)?)
    }

    fn failed(&self, how: &str) -> Fault {
        Fault::Failed(format!("`{}` {how}", self.command))
    }

    fn crashed(&self, ending: &Ending) -> Fault {
        match ending.complaint.as_str() {
            "" => self.failed(&format!("ended with {}", ending.status)),
            said => self.failed(&format!("ended with {} ({said})", ending.status)),
        }
    }

    fn run(&self, automaton: &Automaton, limits: &Limits) -> Result<Ending, Fault> {
        let hoa = match self.state_based {
            true => format::to_state_based_hoa(automaton, limits)?,
            false => format::to_hoa(automaton),
        };
        let cannot_start =
            |why: String| Fault::Abort(format!("cannot start `{}`: {why}", self.command));
        let ending = self.attend(&hoa, limits);
        let ending = ending.map_err(|error| cannot_start(error.to_string()))??;
        match ending.status.code() {
            Some(code) if CANNOT_START.contains(&code) => Err(cannot_start(ending.complaint)),
            _ => Ok(ending),
        }
    }

    /// Files stand in for pipes, so that no program can block this thread by what it does not read.
    fn attend(&self, hoa: &str, limits: &Limits) -> io::Result<Result<Ending, Fault>> {
        let mut input = tempfile::tempfile()?;
        let (mut output, mut errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
        input.write_all(hoa.as_bytes())?;
        input.rewind()?;
        let mut command = shell(&["-c", &self.command]);
        command.stdin(input).stdout(output.try_clone()?);
        let mut group = Group::start(command.stderr(errors.try_clone()?))?;
        let started = Instant::now();
        let status = loop {
            if let Some(status) = group.try_wait()? {
                break status;
            }
            let elapsed = started.elapsed();
            if self.stop.load(Ordering::Relaxed) {
                return Ok(Err(LimitError::timeout(elapsed, elapsed).into()));
            }
            if elapsed > self.patience {
                let how = format!("gave no answer in {:?}", self.patience);
                return Ok(Err(self.failed(&how)));
            }
            if output.metadata()?.len().max(errors.metadata()?.len()) > limits.input_bytes {
                let how = format!("printed more than {} bytes", limits.input_bytes);
                return Ok(Err(self.failed(&how)));
            }
            std::thread::sleep((elapsed / 8).clamp(SHORTEST_NAP, LONGEST_NAP));
        };
        drop(group);
        output.rewind()?;
        errors.rewind()?;
        let mut said = Vec::new();
        errors.take(READ_COMPLAINT).read_to_end(&mut said)?;
        Ok(Ok(Ending {
            status,
            output,
            complaint: last_line(&said),
        }))
    }
}

fn shell(arguments: &[&str]) -> Command {
    let mut command = Command::new("sh");
    command.args(arguments);
    command
}

fn last_line(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    let line = text.trim_end().lines().next_back().unwrap_or_default();
    let printable = line.trim().chars().filter(|c| !c.is_control());
    printable.take(QUOTED_COMPLAINT).collect()
}

/// A running command, in the process group of a keeper. The keeper kills the group when its
/// standard input closes, which happens however this process ends.
struct Group {
    keeper: Child,
    command: Option<Child>,
}

impl Group {
    #[cfg(unix)]
    fn start(command: &mut Command) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;
        let mut keeper = shell(&["-c", "trap '' HUP INT TERM; read -r _; kill -s KILL 0"]);
        keeper.stdin(Stdio::piped()).process_group(0);
        let mut group = Self {
            keeper: keeper.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?,
            command: None,
        };
        group.command = Some(command.process_group(group.keeper.id() as i32).spawn()?);
        Ok(group)
    }

    #[cfg(not(unix))]
    fn start(_: &mut Command) -> io::Result<Self> {
        Err(io::Error::other("programs run on Unix only"))
    }

    fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        self.command.as_mut().map_or(Ok(None), Child::try_wait)
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        // Waiting closes the keeper's input first.
        let _ = self.keeper.wait();
        if let Some(command) = &mut self.command {
            let _ = command.kill().and_then(|()| command.wait());
        }
    }
}
