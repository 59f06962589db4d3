//! Counterexamples as files.

use std::path::PathBuf;

use histdet::claims::campaign::Counterexample;
use histdet::claims::{Claim, catalogue};

use crate::cli::outcome::{Failure, Outcome};
use crate::cli::{pictures, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "Results")]
pub struct WitnessFlags {
    /// Write each counterexample here as .hoa and .dot, and .svg where Graphviz is installed
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Write beside each picture a page for each of its games, to play against the winner
    #[arg(long, requires = "out")]
    play: bool,
}

/// The start of each claim's file names. The text of an expression would make a poor one.
pub fn stems(claims: &[Claim]) -> Vec<String> {
    let mut expressions = 0;
    let stem = |claim: &Claim| {
        let is_it =
            |known: &Claim| (known.name(), known.statement()) == (claim.name(), claim.statement());
        if catalogue().iter().any(is_it) {
            return claim.name().to_owned();
        }
        expressions += 1;
        format!("claim-{expressions}")
    };
    claims.iter().map(stem).collect()
}

impl WitnessFlags {
    /// A path that cannot be written is refused before the search, not after it.
    pub fn prepare(&self) -> Outcome<()> {
        self.out.iter().try_for_each(|directory| {
            std::fs::create_dir_all(directory).map_err(|e| Failure::io("create", directory, &e))
        })
    }

    /// `about` starts the line that says where the files are.
    pub fn write(&self, about: &str, stem: &str, found: &Counterexample) -> Outcome<()> {
        let Some((directory, witness)) = self.out.as_ref().zip(found.witness.as_ref()) else {
            return Ok(());
        };
        let files = witness.write(directory, stem);
        let files = files.map_err(|e| Failure::io("write", directory, &e))?;
        pictures::render_beside(&files.dot, &witness.to_dot())?;
        let (hoa, dot) = (files.hoa.display(), files.dot.display());
        terminal::note(format_args!("{about}: wrote {hoa} and {dot}"));
        if self.play {
            pictures::pages_beside(&files.dot, witness)?;
        }
        Ok(())
    }
}
