//! A counterexample as files: its automata in HOA, and a picture of why they are one.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

use super::canvas::Picture;
use super::graphviz::DrawError;
use super::page;
use crate::{Automaton, Limits, atomic, format};

/// File systems refuse long names.
const LONGEST_STEM: usize = 100;

/// Automata on which something fails, with a picture that explains it.
#[derive(Clone, Debug)]
pub struct Witness {
    automata: Vec<Automaton>,
    pub(crate) picture: Picture,
    /// Whether its HOA has the marks on states.
    pub(crate) state_based: bool,
}

/// Where a [`Witness`] was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WitnessFiles {
    /// The automata.
    pub hoa: PathBuf,
    /// The picture.
    pub dot: PathBuf,
}

impl Witness {
    /// A witness whose picture shows `automata` as A, B, C and so on.
    pub(crate) fn new(title: impl Into<String>, automata: Vec<Automaton>) -> Self {
        let mut picture = Picture::new(title);
        for (name, automaton) in ('A'..='Z').zip(&automata) {
            picture.automaton(format!("The automaton {name}"), automaton);
        }
        Self::with_picture(automata, picture)
    }

    pub(crate) fn with_picture(automata: Vec<Automaton>, picture: Picture) -> Self {
        Self {
            automata,
            picture,
            state_based: false,
        }
    }

    /// Adds an automaton that is too large to be worth drawing.
    pub(crate) fn attach(&mut self, what: &str, automaton: Automaton) {
        let name = format!("automaton {} of the HOA file", self.automata.len() + 1);
        (self.picture).fact(name, format!("{what} ({} states)", automaton.state_count()));
        self.automata.push(automaton);
    }

    /// The automata.
    pub fn automata(&self) -> &[Automaton] {
        &self.automata
    }

    /// The automata as one HOA stream.
    pub fn to_hoa(&self) -> String {
        let write = |a| match self.state_based {
            true => format::to_state_based_hoa(a, &Limits::default())
                .unwrap_or_else(|_| format::to_hoa(a)),
            false => format::to_hoa(a),
        };
        self.automata.iter().map(write).collect()
    }

    /// The picture, for Graphviz.
    pub fn to_dot(&self) -> String {
        self.picture.to_dot()
    }

    /// For each strategy in the picture, a page on which to play against it. This needs Graphviz.
    pub fn to_pages(&self) -> Result<Vec<String>, DrawError> {
        let page = |win| page::html(win, &self.picture.title, |_| Vec::new());
        self.picture.wins.iter().map(page).collect()
    }

    /// Writes `STEM.hoa` and `STEM.dot` in `directory`, which is made if it is missing. Each file
    /// appears whole or not at all, and no `stem` leads out of the directory.
    pub fn write(&self, directory: impl AsRef<Path>, stem: &str) -> io::Result<WitnessFiles> {
        let directory = directory.as_ref();
        Ok(WitnessFiles {
            hoa: write_file(directory, stem, "hoa", self.to_hoa().as_bytes())?,
            dot: write_file(directory, stem, "dot", self.to_dot().as_bytes())?,
        })
    }
}

/// The picture's title and facts, as text.
impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.picture.fmt(f)
    }
}

pub(crate) fn write_file(
    directory: &Path,
    stem: &str,
    extension: &str,
    bytes: &[u8],
) -> io::Result<PathBuf> {
    let safe = |c: char| {
        if c.is_ascii_alphanumeric() || c == '-' {
            c
        } else {
            '_'
        }
    };
    let stem: String = stem.chars().take(LONGEST_STEM).map(safe).collect();
    let path = directory.join(format!("{stem}.{extension}"));
    std::fs::create_dir_all(directory)?;
    atomic::write(&path, bytes)?;
    Ok(path)
}
