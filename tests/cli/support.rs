//! Runs the binary as a user would.

use std::ffi::OsStr;
use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_histdet");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The path of a file under `tests/cases`.
pub fn case(name: &str) -> String {
    format!("{ROOT}/tests/cases/{name}")
}

/// A Büchi automaton over the proposition `a` that starts in state 0.
pub fn buchi(name: &str, body: &str) -> String {
    format!(
        "HOA: v1\nname: \"{name}\"\nStart: 0\nAP: 1 \"a\"\nAcceptance: 1 Inf(0)\n--BODY--\n{body}\n--END--\n"
    )
}

/// Infinitely often `a`: nondeterministic, and history-deterministic.
pub fn hd() -> String {
    buchi(
        "often",
        "State: 0 [0] 0 {0} [!0] 0 [t] 1 State: 1 [0] 0 {0} [!0] 1",
    )
}

/// Eventually always `a`, which no history-deterministic Büchi automaton accepts.
pub fn not_hd() -> String {
    buchi("eventually", "State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0}")
}

/// An automaton whose seventh line is wrong.
pub fn malformed() -> String {
    buchi("malformed", "State: 0 [7] 0")
}

/// `histdet` with these arguments, yet to be run.
pub fn histdet(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    let mut command = Command::new(BINARY);
    command.args(args);
    Run(command)
}

/// A shell script in which `histdet` is the binary under test.
pub fn shell(script: &str) -> Run {
    let ours = Path::new(BINARY).parent().unwrap().to_owned();
    let path = std::env::var_os("PATH").unwrap_or_default();
    let path = std::iter::once(ours).chain(std::env::split_paths(&path));
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    command.env("PATH", std::env::join_paths(path).unwrap());
    Run(command)
}

pub struct Run(pub Command);

impl Run {
    pub fn stdin(mut self, input: impl AsRef<[u8]>) -> Self {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref()).unwrap();
        file.rewind().unwrap();
        self.0.stdin(Stdio::from(file));
        self
    }

    pub fn within(mut self, scratch: &Scratch) -> Self {
        self.0.current_dir(scratch.path(""));
        self
    }

    /// Runs it to its end, which must be neither a panic nor a signal.
    #[track_caller]
    pub fn run(mut self) -> Ran {
        let output = self.0.output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        let ended = format!("{:?}: {}\n{stderr}", self.0, output.status);
        assert!(!stderr.contains("panicked"), "{ended}");
        Ran {
            status: output.status.code().unwrap_or_else(|| panic!("{ended}")),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr,
        }
    }
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in {self:#?}");
        self
    }

    /// The lines of `--json`.
    pub fn rows(&self) -> Vec<Value> {
        let lines = self.stdout.lines();
        lines
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    /// One field of every line of `--json`, as an array.
    #[track_caller]
    pub fn column(&self, field: &str) -> Value {
        let value = |row: &Value| row.get(field).cloned();
        let column: Option<Value> = self.rows().iter().map(value).collect();
        column.unwrap_or_else(|| panic!("no {field} in {self:#?}"))
    }
}

/// A directory that is removed after the test.
pub struct Scratch(TempDir);

impl Scratch {
    /// With these files in it.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self(TempDir::new().unwrap());
        for (name, text) in files {
            fs::write(scratch.path(name), text).unwrap();
        }
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in one of its directories, sorted.
    pub fn list(&self, directory: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(directory)).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// Runs `histdet` here, with the words of `args`.
    #[track_caller]
    pub fn histdet(&self, args: &str) -> Ran {
        histdet(args.split_whitespace()).within(self).run()
    }

    /// Runs a shell script here.
    #[track_caller]
    pub fn shell(&self, script: &str) -> Ran {
        shell(script).within(self).run()
    }
}
