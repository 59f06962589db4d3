//! What a target does inside libFuzzer: count, and report a finding before it stops the run.

use std::cell::RefCell;
use std::hash::BuildHasher;
use std::path::Path;
use std::sync::{Mutex, Once};
use std::{io, panic};

use rustc_hash::FxBuildHasher;

use super::{Finding, Tally, Target};
use crate::picture::witness::write_file;

/// Prints itself when the process exits, since libFuzzer has no call for that.
#[derive(Default)]
struct FinalTally(Tally);

impl Drop for FinalTally {
    fn drop(&mut self) {
        eprintln!("checked: {}", self.0);
    }
}

thread_local!(static TALLY: RefCell<FinalTally> = RefCell::default());

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

impl Target {
    /// The body of a libFuzzer target. On a finding it writes the witness and the shrunk input
    /// beside libFuzzer's own artifacts, prints their paths, and aborts the process.
    ///
    /// It replaces the process's panic hook, so that a panic too is shrunk and gets a witness.
    pub fn fuzz(&self, input: &[u8]) {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            panic::set_hook(Box::new(|panic| {
                if let Ok(mut last) = LAST_PANIC.lock() {
                    *last = panic.to_string();
                }
            }));
        });
        let run = || TALLY.with_borrow_mut(|tally| self.run(input, &mut tally.0));
        let outcome = panic::catch_unwind(panic::AssertUnwindSafe(run));
        if matches!(outcome, Ok(None)) {
            return;
        }
        if let Ok(last) = LAST_PANIC.lock()
            && !last.is_empty()
        {
            eprintln!("\n{last}");
        }
        if let Ok(Some(finding)) = outcome
            && let Err(error) = self.report(&finding)
        {
            eprintln!("cannot write the witness: {error}");
        }
        std::process::abort();
    }

    fn report(&self, Finding { input, witness }: &Finding) -> io::Result<()> {
        eprintln!("\nfinding: {witness}");
        let given = |argument: String| Some(argument.strip_prefix("-artifact_prefix=")?.to_owned());
        let prefix = std::env::args().filter_map(given).next_back();
        let directory = Path::new(prefix.as_deref().unwrap_or("."));
        let stem = format!("finding-{:08x}", FxBuildHasher.hash_one(input) as u32);
        let replay = write_file(directory, &stem, "input", input)?;
        let files = witness.write(directory, &stem)?;
        eprintln!("automata: {}", files.hoa.display());
        eprintln!("picture: {}", files.dot.display());
        let (name, replay) = (self.name, replay.display());
        eprintln!("replay: cargo fuzz run -s none {name} {replay}\n");
        Ok(())
    }
}
