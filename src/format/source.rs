//! An automaton as it is written, with its text and its place.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::ba::letter_names;
use super::diagnostic::{Place, Warning, excerpt};
use super::hoa::unescaped;
use crate::convert::code;
use crate::convert::labels::Labeller;
use crate::convert::labels::{self, LettersOf};
use crate::convert::written::Content;
use crate::{Alphabet, Automaton, Error, Limits, Result, convert};
use rustc_hash::FxHashMap;

/// One automaton as it is written: with formulas for labels, any acceptance condition, and any
/// number of initial states.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) text: String,
    pub(super) place: Place,
    pub(super) warnings: Vec<Warning>,
    pub(crate) content: Content,
}

/// What a [`Source`] is like before its acceptance condition is converted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    /// Its states, with a fresh one if the initial ones are merged.
    pub states: usize,
    /// Its letters.
    pub letters: usize,
    /// Its transitions, counted letter by letter.
    pub transitions: usize,
    /// Whether no word has two runs.
    pub deterministic: bool,
    /// Its condition, as HOA writes it.
    pub acceptance: String,
}

impl Source {
    /// The name that its header gives it.
    pub fn name(&self) -> Option<&str> {
        self.content.name.as_deref()
    }

    /// Its text, decoded: from `HOA:` to `--END--`, or the whole of a `.ba` file.
    pub fn text(&self) -> &str {
        &self.text[self.content.start..]
    }

    /// The line and the column at which it starts, both from 1.
    pub fn place(&self) -> (usize, usize) {
        (self.place.line, self.place.column)
    }

    /// What is doubtful about it.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether it is written in RABIT's `.ba` format, in which a file holds one automaton.
    pub fn is_ba(&self) -> bool {
        self.content.is_ba
    }

    /// Whether its letters are names, and not valuations of propositions.
    pub(crate) fn has_named_letters(&self) -> bool {
        self.content.labels.letters().is_some()
    }

    /// Whether it has several initial states, which conversion merges into a fresh one.
    pub fn merges_initial_states(&self) -> bool {
        self.content.merges_initial_states()
    }

    /// Whether its condition is Büchi as written: one `Inf`, or `t`, or `f`. Other conditions may
    /// still convert to a [Büchi automaton](Automaton::is_buchi).
    pub fn is_buchi(&self) -> bool {
        self.content.condition.is_buchi()
    }

    /// The parity automaton whose runs are those of this one, one to one.
    ///
    /// Its letters are the classes of valuations that no label tells apart. States keep their
    /// numbers; a fresh initial state and any copies that the condition needs come after them.
    /// A Büchi condition keeps its marks. Any other gets the fewest priorities possible, and
    /// the priorities 1 and 2 whenever those are enough.
    pub fn to_automaton(&self, limits: &Limits) -> Result<Automaton> {
        let (alphabet, [letters]) = labels::alphabet([&self.content], limits)?;
        self.over(Arc::new(alphabet), &letters, limits)
    }

    /// This automaton, to be converted with its own priorities if its condition is `Fin(0)`, or
    /// `parity max even` with every edge in a set. Choose it where the very marks matter, as for
    /// normal forms; a certificate speaks of the plain conversion.
    #[must_use]
    pub fn keeping_marks(mut self) -> Self {
        self.content.keeps_marks = true;
        self
    }

    /// Its sizes as it is written, which cost nothing more however intricate its condition is.
    pub fn outline(&self, limits: &Limits) -> Result<Outline> {
        let runs = convert::unconditioned(&self.content, limits)?;
        Ok(Outline {
            states: runs.state_count(),
            letters: runs.alphabet().size(),
            transitions: runs.transitions().len(),
            deterministic: runs.reachable_by(|_| true).is_deterministic(),
            acceptance: self.content.condition.to_string(),
        })
    }

    /// The name of each state; empty if none has one.
    pub(crate) fn state_names(&self, states: usize) -> Vec<Option<String>> {
        let content = &self.content;
        let mut names = vec![
            None;
            if content.state_names.is_empty() {
                0
            } else {
                states
            }
        ];
        for (state, span) in &content.state_names {
            let written = &self.text[span.clone()];
            names[*state as usize] = Some(match content.is_ba {
                false => unescaped(written),
                true => written.into(),
            });
        }
        names
    }

    fn over(
        &self,
        alphabet: Arc<Alphabet>,
        letters: &LettersOf,
        limits: &Limits,
    ) -> Result<Automaton> {
        convert::over(
            &self.content,
            |states| self.state_names(states),
            alphabet,
            letters,
            limits,
        )
    }
}

/// Converts two automata over one alphabet, so that they can be compared.
///
/// Propositions are matched by name, and so are named letters. Beside propositions, a named letter
/// is the valuation in which only the proposition of its name holds; but letters named like
/// `a&!b` are those conjunctions. Alphabets that cannot be matched soundly are [`Error::Invalid`].
pub fn align(first: &Source, second: &Source, limits: &Limits) -> Result<(Automaton, Automaton)> {
    refuse_lost_legend(first, second, limits)?;
    refuse_lost_legend(second, first, limits)?;
    let (alphabet, letters) = labels::alphabet([&first.content, &second.content], limits)?;
    let alphabet = Arc::new(alphabet);
    Ok((
        first.over(alphabet.clone(), &letters[0], limits)?,
        second.over(alphabet, &letters[1], limits)?,
    ))
}

/// Refuses letters that bear the names which [`to_ba`](super::to_ba) gives to the letters of
/// `other`, where such a name means less than that letter: which of the two was meant is unknown.
fn refuse_lost_legend(named: &Source, other: &Source, limits: &Limits) -> Result<()> {
    let Some(names) = named
        .content
        .labels
        .letters()
        .filter(|_| !other.has_named_letters())
    else {
        return Ok(());
    };
    let (alphabet, _) = labels::alphabet([&other.content], limits)?;
    let propositions = alphabet.propositions();
    let classes: FxHashMap<_, _> = letter_names(&alphabet)
        .into_iter()
        .zip(alphabet.letters())
        .collect();
    if names.iter().all(|name| propositions.contains(name))
        || !names.iter().all(|name| classes.contains_key(name))
    {
        return Ok(());
    }
    let mut labeller = Labeller::new(&alphabet);
    let mut says_it_all = |name: &String| {
        let label = labeller.display(&[classes[name]]).replace([' ', '"'], "");
        let sorted = |cube| code::literals(cube).map(BTreeSet::from_iter);
        name != "1" && sorted(name) == sorted(&label)
    };
    match names.iter().find(|name| !says_it_all(name)) {
        None => Ok(()),
        Some(name) => Err(Error::Invalid(format!(
            "the alphabets cannot be matched: the letter {} seems to stand for a class of the other \
             automaton's valuations, but has no legend that says so; write that file again with \
             `--ba`, and keep its comments",
            excerpt(name)
        ))),
    }
}
