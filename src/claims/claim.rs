//! A named statement, given as an expression or as a closure.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::str::FromStr;
use std::sync::Arc;

use itertools::Itertools;

use super::atom::Atom;
use super::definitions::Definitions;
use super::diet::Diet;
use super::engine::Engine;
use super::evaluation::Evaluation;
use super::explanation::{self, Explanation};
use super::facts::{Evidence, Fact};
use super::language::syntax::Formula;
use super::language::{Expression, SyntaxError, Uses};
use super::letters::Refinement;
use super::outcome::{Fault, Flaw, Outcome, Standing};
use super::subject::Subject;
use super::vocabulary::{Relation, Word};
use crate::generate::Class;
use crate::picture::{Picture, Witness};
use crate::{Automaton, LimitError, Options, Result};

/// How often a case is taken up again over finer letters, because a construction split one.
const REFINEMENTS: usize = 4;

type Code = dyn Fn(&Subject<'_>) -> Result<Outcome, Fault> + Send + Sync;
pub(super) type Illustration = fn(&Subject<'_>, &mut Picture) -> Result<()>;

#[derive(Clone)]
enum Check {
    Expression(Arc<(Expression, Definitions)>),
    Code(Arc<Code>),
}

/// A named statement about every automaton of a class, or every pair.
#[derive(Clone)]
pub struct Claim {
    pub(super) name: String,
    pub(super) statement: String,
    pub(super) standing: Standing,
    /// `None` for a statement about all parity automata.
    pub(super) class: Option<Class>,
    pub(crate) diet: Diet,
    pub(super) illustration: Option<Illustration>,
    pairs: bool,
    check: Check,
}

impl Claim {
    /// A claim that `check` decides. An [`Error::Limit`](crate::Error::Limit) from it skips the
    /// automaton; any other error, or a panic, makes the automaton a counterexample.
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
        Self::try_new(name, move |subject| Ok(check(subject)?))
    }

    /// [`Self::new`] for a `check` that can also be undefined, or end the search.
    pub fn try_new(
        name: impl Into<String>,
        check: impl Fn(&Subject<'_>) -> Result<Outcome, Fault> + Send + Sync + 'static,
    ) -> Self {
        Self::checked_by(name.into(), Check::Code(Arc::new(check)))
    }

    fn checked_by(name: String, check: Check) -> Self {
        Self {
            statement: name.clone(),
            name,
            standing: Standing::Conjecture,
            class: None,
            diet: Diet::ANY,
            illustration: None,
            pairs: false,
            check,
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

    /// Reads an [`Expression`] that may call `definitions`.
    pub fn parse(text: &str, definitions: &Definitions) -> Result<Self, SyntaxError> {
        let expression = Expression::parse(text, definitions)?;
        Ok(Self::of(expression, definitions.clone()))
    }

    fn of(expression: Expression, definitions: Definitions) -> Self {
        let name = expression.to_string();
        Self {
            diet: Diet::of(&expression.uses),
            pairs: expression.uses.second,
            ..Self::checked_by(name, Check::Expression(Arc::new((expression, definitions))))
        }
    }

    /// This claim as one about pairs: its closure finds `B` in [`Subject::second`].
    #[must_use]
    pub fn on_pairs(mut self) -> Self {
        self.pairs = true;
        self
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

    /// How many automata it speaks of: 2 if there is a `B`, and else 1.
    pub fn arity(&self) -> usize {
        1 + usize::from(self.pairs)
    }

    /// What its expression speaks of; nothing is known of a closure.
    pub(super) fn uses(&self) -> Option<&Uses> {
        match &self.check {
            Check::Expression(written) => Some(&written.0.uses),
            Check::Code(_) => None,
        }
    }

    /// The programs that it calls, each with its name.
    pub(super) fn programs(&self) -> Vec<(String, String)> {
        let Check::Expression(written) = &self.check else {
            return Vec::new();
        };
        let command = |name: &String| Some((name.clone(), written.1.commands.get(name)?.clone()));
        written.0.uses.defined.iter().filter_map(command).collect()
    }

    /// The theorems on which the answers of `engine` may rest.
    pub(super) fn assumed(&self, engine: Engine) -> Vec<String> {
        let any = [Word::Property(Atom::Hd), Word::Relation(Relation::Included)];
        let words = self.uses().map_or(&any[..], |uses| &uses.words);
        let theorems = words.iter().flat_map(|&word| engine.assumes(word));
        theorems.unique().map(|&theorem| theorem.into()).collect()
    }

    /// What it says of `automaton`, which also stands for `B`. One outside its class does not meet
    /// its hypothesis. A [`Fault`] other than a limit is given as the reason of a failure;
    /// [`campaign::on`](super::campaign::on) tells them apart, and takes pairs.
    pub fn evaluate(
        &self,
        automaton: &Automaton,
        options: &Options,
    ) -> Result<Outcome, LimitError> {
        match self.judge(&Subject::new(automaton, options)) {
            Ok(outcome) => Ok(outcome),
            Err(Fault::Limit(limit)) => Err(limit),
            Err(fault) => Ok(Outcome::Fails(fault.to_string())),
        }
    }

    /// What it says of `subject`, sharing what other claims have found out.
    pub(crate) fn judge(&self, subject: &Subject<'_>) -> Result<Outcome, Fault> {
        self.judge_recording(subject, None)
    }

    pub(super) fn judge_recording(
        &self,
        subject: &Subject<'_>,
        facts: Option<&mut Vec<Fact>>,
    ) -> Result<Outcome, Fault> {
        if (self.class).is_some_and(|class| !class.contains(subject.automaton())) {
            return Ok(Outcome::Vacuous);
        }
        let judged = catch_unwind(AssertUnwindSafe(|| match &self.check {
            Check::Expression(written) => evaluate(&written.0, &written.1, subject, facts),
            Check::Code(check) => {
                let outcome = check(subject);
                facts
                    .into_iter()
                    .for_each(|facts| facts.extend(asked(subject)));
                outcome
            }
        }));
        judged.unwrap_or_else(|_| Err(Fault::Failed("the evaluation panicked".into())))
    }

    /// Why `automata` refute this claim. `found` stands in if a limit now gets in the way.
    pub(crate) fn explain(
        &self,
        automata: Vec<Automaton>,
        found: (Flaw, String),
        engine: Engine,
        options: &Options,
    ) -> Explanation {
        let (subject, mut facts) = (Subject::of(&automata, engine, options), Vec::new());
        let (flaw, reason) =
            Flaw::of(self.judge_recording(&subject, Some(&mut facts))).unwrap_or(found);
        let title = match flaw {
            Flaw::Undefined => format!("Undefined here: {}", self.statement),
            _ => format!("Counterexample to: {}", self.statement),
        };
        let mut witness = Witness::new(title, automata.clone());
        let picture = &mut witness.picture;
        picture.note(&reason);
        explanation::list(&facts, picture);
        match self.illustration {
            // A claim's own picture shows the point, and its atoms are then mere hypotheses.
            Some(draw) => draw(&subject, picture).unwrap_or_else(|error| {
                picture.note(format!("The picture is incomplete: {error}"));
            }),
            None => explanation::draw(&facts, &subject.semantics, picture),
        }
        Explanation {
            flaw,
            reason,
            atoms: explanation::atoms(&facts),
            values: explanation::values(&facts),
            witness,
        }
    }
}

/// The atoms that a closure has asked about.
fn asked(subject: &Subject<'_>) -> Vec<Fact> {
    let fact = |atom: Atom| {
        let evidence = Evidence::Property(atom, ("A".into(), subject.roots[0].clone()));
        Fact::Atom(atom.to_string(), subject.is(atom).ok(), Some(evidence))
    };
    subject.known_atoms().into_iter().map(fact).collect()
}

fn evaluate(
    expression: &Expression,
    definitions: &Definitions,
    subject: &Subject<'_>,
    facts: Option<&mut Vec<Fact>>,
) -> Result<Outcome, Fault> {
    let (semantics, mut roots) = (&subject.semantics, subject.roots.clone());
    let mut refinements = 0;
    loop {
        let mut evaluation =
            Evaluation::new(semantics, definitions, roots.each_ref(), facts.is_some());
        let outcome = evaluation.outcome(&expression.formula);
        if let Some(finer) = evaluation
            .finer
            .take()
            .filter(|_| refinements < REFINEMENTS)
        {
            let limits = &semantics.options.limits;
            let common = Refinement::of(roots[0].whole.alphabet(), &finer, limits)?;
            roots = roots.map(|root| semantics.value(common.refined(&root.whole)));
            refinements += 1;
            continue;
        }
        if let Some(facts) = facts {
            // The user's programs are not run for the reader's sake alone.
            if expression.uses.defined.is_empty() {
                evaluate_the_rest(&expression.formula, &mut evaluation);
            }
            *facts = evaluation.facts.unwrap_or_default();
        }
        return outcome;
    }
}

/// Records the atoms outside quantifiers that the value did not need.
fn evaluate_the_rest(formula: &Formula, evaluation: &mut Evaluation<'_>) {
    match formula {
        Formula::Not(operand) => evaluate_the_rest(operand, evaluation),
        Formula::Chain(_, parts) => {
            (parts.iter()).for_each(|part| evaluate_the_rest(part, evaluation));
        }
        Formula::Quantified(_) => {}
        atom => drop(evaluation.value(atom)),
    }
}

impl From<Expression> for Claim {
    fn from(expression: Expression) -> Self {
        Self::of(expression, Definitions::default())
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
