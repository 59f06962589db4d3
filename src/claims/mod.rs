//! Statements about automata that one automaton can refute.
//!
//! The [`catalogue`] holds the paper's statements, and false ones that a search must refute. A
//! new claim is an [`Expression`] or a closure. Terms are evaluated from their definitions by the
//! reference, never through a theorem. A [campaign] searches for counterexamples.
//!
//! ```
//! use histdet::claims::{Claim, Outcome};
//! use histdet::generate::Family;
//! use histdet::{Limits, Options};
//!
//! let claim: Claim = "token(1) => hd".parse()?;
//! let eventually_always = Family::Eventually.member(1, &Limits::default())?;
//! let outcome = claim.evaluate(&eventually_always, &Options::default())?;
//! assert!(matches!(outcome, Outcome::Fails(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod atom;
pub mod campaign;
mod catalogue;
mod census;
mod expression;
mod games;
mod pairs;
mod parser;
mod rounds;
mod solver;
mod subject;
mod tiny;

pub use atom::Atom;
pub use catalogue::catalogue;
pub use census::Census;
pub use expression::Expression;
pub use parser::SyntaxError;
pub use subject::Subject;

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::str::FromStr;
use std::sync::Arc;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::generate::Class;
use crate::picture::{Picture, Witness};
use crate::{Automaton, Error, LimitError, Options, Result};

/// What a claim says of one automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The automaton does not meet the hypothesis.
    Vacuous,
    /// It meets the hypothesis and the conclusion.
    Holds,
    /// It is a counterexample, for this reason.
    Fails(String),
}

impl Outcome {
    /// Holds if `condition` does, and otherwise fails for `reason`.
    pub fn require(condition: bool, reason: impl fmt::Display) -> Self {
        if condition {
            Self::Holds
        } else {
            Self::Fails(reason.to_string())
        }
    }

    /// The outcome of a conjunction, which is vacuous if every part is.
    fn all(parts: impl IntoIterator<Item = Result<Self>>) -> Result<Self> {
        let mut whole = Self::Vacuous;
        for part in parts {
            match part? {
                Self::Vacuous => {}
                Self::Holds => whole = Self::Holds,
                failure => return Ok(failure),
            }
        }
        Ok(whole)
    }
}

/// Ends a check as vacuous unless its hypothesis is met.
macro_rules! assume {
    ($hypothesis:expr) => {
        if !$hypothesis {
            return Ok(Outcome::Vacuous);
        }
    };
}

/// Ends a check with a failure unless a part of its conclusion holds.
macro_rules! ensure {
    ($conclusion:expr, $($reason:tt)+) => {
        if !$conclusion {
            return Ok(Outcome::Fails(format!($($reason)+)));
        }
    };
}
use {assume, ensure};

/// What is known of a claim before it is tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Standing {
    /// It is proved: a counterexample shows a fault in the proof or in this program.
    Theorem,
    /// It is false, and a search that fails to refute it is too weak.
    KnownFalse,
    /// The paper leaves it open, or it is the user's own.
    Conjecture,
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Theorem => "theorem",
            Self::KnownFalse => "known-false",
            Self::Conjecture => "conjecture",
        })
    }
}

type Check = dyn Fn(&Subject<'_>) -> Result<Outcome> + Send + Sync;
type Illustration = fn(&Subject<'_>, &mut Picture) -> Result<()>;

/// A named statement about every automaton of a class.
///
/// A statement about two or three automata is one about the states of their disjoint union, so
/// one automaton is enough to refute any claim.
#[derive(Clone)]
pub struct Claim {
    name: String,
    statement: String,
    standing: Standing,
    /// `None` for a statement about all parity automata.
    class: Option<Class>,
    pub(super) diet: Diet,
    /// The atoms whose values explain a counterexample.
    atoms: Vec<Atom>,
    check: Arc<Check>,
    illustration: Option<Illustration>,
}

/// The random automata on which a claim is both affordable and often not vacuous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Diet {
    /// One automaton, by default with at most this many states.
    Single(usize),
    /// The disjoint union of two or three related automata.
    Related,
}

impl Diet {
    const ANY: Self = Self::Single(usize::MAX);

    /// The most states by default. A union's are few, as a game is played from each pair.
    pub fn states(self) -> usize {
        match self {
            Self::Single(states) => states,
            Self::Related => 6,
        }
    }
}

impl Claim {
    /// A claim that `check` decides. An [`Error::Limit`] from it skips the automaton; any other
    /// error, or a panic, makes the automaton a counterexample.
    ///
    /// ```
    /// use histdet::claims::{Atom, Claim, Outcome};
    ///
    /// let claim = Claim::new("memory needs five states", |subject| {
    ///     if subject.automaton().state_count() >= 5 || !subject.is(Atom::Hd)? {
    ///         return Ok(Outcome::Vacuous);
    ///     }
    ///     Ok(Outcome::require(subject.is(Atom::Prunable)?, "no pruning is equivalent"))
    /// });
    /// assert_eq!(claim.name(), "memory needs five states");
    /// ```
    pub fn new(
        name: impl Into<String>,
        check: impl Fn(&Subject<'_>) -> Result<Outcome> + Send + Sync + 'static,
    ) -> Self {
        let name = name.into();
        Self {
            statement: name.clone(),
            name,
            standing: Standing::Conjecture,
            class: None,
            diet: Diet::ANY,
            atoms: Vec::new(),
            check: Arc::new(check),
            illustration: None,
        }
    }

    /// The claim, with no hypothesis, that `predicate` holds of every automaton.
    pub fn from_predicate(
        name: impl Into<String>,
        predicate: impl Fn(&Automaton) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, move |subject| {
            let holds = predicate(subject.automaton());
            Ok(Outcome::require(holds, "the predicate is false"))
        })
    }

    /// The name. That of an expression is its text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it says.
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// What is known of it.
    pub fn standing(&self) -> Standing {
        self.standing
    }

    /// The one class that it speaks of, or `None` if it speaks of every class.
    pub fn class(&self) -> Option<Class> {
        self.class
    }

    /// What it says of `automaton`. One outside its class does not meet its hypothesis.
    pub fn evaluate(
        &self,
        automaton: &Automaton,
        options: &Options,
    ) -> Result<Outcome, LimitError> {
        self.judge(&Subject::new(automaton, options))
    }

    /// [`Self::evaluate`], sharing what other claims have found out about `subject`.
    pub(super) fn judge(&self, subject: &Subject<'_>) -> Result<Outcome, LimitError> {
        if (self.class).is_some_and(|class| !class.contains(subject.automaton())) {
            return Ok(Outcome::Vacuous);
        }
        match catch_unwind(AssertUnwindSafe(|| (self.check)(subject))) {
            Ok(Ok(outcome)) => Ok(outcome),
            Ok(Err(Error::Limit(limit))) => Err(limit),
            Ok(Err(error)) => Ok(Outcome::Fails(error.to_string())),
            Err(_) => Ok(Outcome::Fails("the evaluation panicked".into())),
        }
    }

    pub(super) fn is_refuted_by(&self, automaton: &Automaton, options: &Options) -> bool {
        matches!(self.evaluate(automaton, options), Ok(Outcome::Fails(_)))
    }

    /// Why `automaton` refutes this claim. `reason` stands in if a limit now gets in the way.
    pub(super) fn explain(
        &self,
        automaton: Automaton,
        reason: &str,
        options: &Options,
    ) -> Explanation {
        let subject = Subject::new(&automaton, options);
        let reason = match self.judge(&subject) {
            Ok(Outcome::Fails(reason)) => reason,
            _ => reason.into(),
        };
        let title = format!("Counterexample to: {}", self.statement);
        let mut witness = Witness::new(title, vec![automaton.clone()]);
        let picture = &mut witness.picture;
        picture.note(&reason);
        let asked = subject.known_atoms();
        let mut atoms = Vec::new();
        for &atom in self.atoms.iter().chain(&asked).unique() {
            let value = subject.is(atom).ok();
            picture.fact(
                atom.to_string(),
                value.map_or("unknown".into(), |v| v.to_string()),
            );
            // A claim's own picture shows the point, and its atoms are then mere hypotheses.
            if self.illustration.is_none()
                && let Err(error) = atom.illustrate(&subject, picture)
            {
                picture.note(format!("No picture of {atom}: {error}"));
            }
            atoms.push((atom, value));
        }
        if let Some(Err(error)) = self.illustration.map(|draw| draw(&subject, picture)) {
            picture.note(format!("The picture is incomplete: {error}"));
        }
        Explanation {
            reason,
            atoms,
            witness,
        }
    }
}

pub(super) struct Explanation {
    pub reason: String,
    /// `None` where a limit was reached.
    pub atoms: Vec<(Atom, Option<bool>)>,
    pub witness: Witness,
}

impl From<Expression> for Claim {
    fn from(expression: Expression) -> Self {
        Self {
            atoms: expression.atoms(),
            ..Self::new(expression.to_string(), move |subject| {
                expression.outcome(subject)
            })
        }
    }
}

impl FromStr for Claim {
    type Err = SyntaxError;

    /// Reads an [`Expression`].
    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        text.parse::<Expression>().map(Self::from)
    }
}

impl fmt::Debug for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Claim").field(&self.name).finish()
    }
}
