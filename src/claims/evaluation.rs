//! Evaluates a formula on one case, from left to right and no further than its value needs.

use std::fmt::Display;
use std::sync::Arc;

use itertools::Itertools;

use super::definitions::{Definitions, Function};
use super::engine::Semantics;
use super::facts::{Evidence, Fact};
use super::language::syntax::{
    Arithmetic, Comparison, Connective, Domain, Formula, Number, Quantified, Term,
};
use super::letters::Refinement;
use super::outcome::{Fault, Outcome, assume};
use super::range::{Bound, Range};
use super::value::{Derivation, Question, Value};
use super::vocabulary::{MAX_COUNT, Measure};
use crate::{Alphabet, Resource, State};

type Answer<T> = Result<T, Fault>;

/// What an instance of a quantifier counts against the limit on game size.
const INSTANCE_COST: u64 = 40;
const SUBAUTOMATON_COST: u64 = 2000;

pub(super) struct Evaluation<'a> {
    semantics: &'a Semantics<'a>,
    definitions: &'a Definitions,
    /// `A` and `B`.
    roots: [&'a Arc<Value>; 2],
    bound: Vec<Bound>,
    spent: u64,
    /// Kept only for an explanation. Of a quantifier, only the instance that decides it stays.
    pub facts: Option<Vec<Fact>>,
    /// The alphabet of a construction's result that told two valuations of one letter apart.
    pub finer: Option<Arc<Alphabet>>,
}

/// Says in a fault which part of the claim met it.
fn blame<T>(answer: Answer<T>, culprit: &dyn Display) -> Answer<T> {
    answer.map_err(|fault| match fault {
        Fault::Undefined(why) => Fault::Undefined(format!("{culprit} is undefined: {why}")),
        Fault::Failed(why) => Fault::Failed(format!("{culprit} failed: {why}")),
        other => other,
    })
}

impl<'a> Evaluation<'a> {
    pub fn new(
        semantics: &'a Semantics<'a>,
        definitions: &'a Definitions,
        roots: [&'a Arc<Value>; 2],
        explained: bool,
    ) -> Self {
        Self {
            semantics,
            definitions,
            roots,
            bound: Vec::new(),
            spent: 0,
            facts: explained.then(Vec::new),
            finer: None,
        }
    }

    fn record(&mut self, fact: impl FnOnce() -> Fact) {
        if let Some(facts) = &mut self.facts {
            facts.push(fact());
        }
    }

    /// The value of `formula`, and whether its hypothesis is met.
    pub fn outcome(&mut self, formula: &Formula) -> Answer<Outcome> {
        match formula {
            Formula::Chain(Connective::And, parts) => {
                Outcome::all(parts.iter().map(|part| self.outcome(part)))
            }
            Formula::Chain(Connective::Implies, parts) => {
                let (hypotheses, conclusion) = parts.split_at(parts.len() - 1);
                assume!(!self.any_is(false, hypotheses)?);
                Ok(match self.outcome(&conclusion[0])? {
                    Outcome::Fails(reason) => {
                        let met = hypotheses.iter().map(|h| h.under(Connective::Implies));
                        Outcome::Fails(format!("{} holds, but {reason}", met.format(" and ")))
                    }
                    other => other,
                })
            }
            Formula::Quantified(quantified) => {
                let domain = self.ends(&quantified.domain)?;
                Ok(
                    match self.quantify(quantified, &domain, &quantified.names)? {
                        Outcome::Fails(_) if !quantified.universal => {
                            let (names, domain) = (quantified.names.join(", "), &quantified.domain);
                            Outcome::Fails(format!(
                                "no {names} in {domain} has {}",
                                quantified.body
                            ))
                        }
                        other => other,
                    },
                )
            }
            _ => Ok(Outcome::require(
                self.value(formula)?,
                format_args!("{formula} is false"),
            )),
        }
    }

    pub fn value(&mut self, formula: &Formula) -> Answer<bool> {
        let semantics = self.semantics;
        let (answer, evidence) = match formula {
            Formula::Not(operand) => return Ok(!self.value(operand)?),
            Formula::Chain(connective, parts) => return self.chain(*connective, parts),
            Formula::Quantified(_) => {
                return Ok(!matches!(self.outcome(formula)?, Outcome::Fails(_)));
            }
            Formula::Property(atom, count, term) => {
                let atom = match count.as_ref().zip(atom.count()) {
                    Some((k, least)) => atom.with_count(self.count(k, least, formula)?),
                    None => *atom,
                };
                let value = self.term(term)?;
                let answer = blame(semantics.is(atom, &value), formula);
                let evidence = |_| Evidence::Property(atom, (term.to_string(), value));
                (answer, self.facts.as_ref().map(evidence))
            }
            Formula::Relation(relation, left, right) => {
                let (first, second) = (self.term(left)?, self.term(right)?);
                let answer = blame(semantics.relates(*relation, &first, &second), formula);
                let evidence = |_| {
                    let (left, right) = ((left.to_string(), first), (right.to_string(), second));
                    Evidence::Relation(*relation, left, right)
                };
                (answer, self.facts.as_ref().map(evidence))
            }
            Formula::Defined(term) => match self.term(term) {
                Err(Fault::Undefined(_)) => (Ok(false), None),
                other => (other.map(|_| true), None),
            },
            Formula::Predicate(name, term) => {
                let value = self.term(term)?;
                (blame(self.predicate(name, &value), formula), None)
            }
            Formula::Comparison(left, comparison, right) => {
                (self.compare(left, *comparison, right), None)
            }
        };
        self.record(|| Fact::Atom(formula.to_string(), answer.clone().ok(), evidence));
        answer
    }

    fn chain(&mut self, connective: Connective, parts: &[Formula]) -> Answer<bool> {
        Ok(match connective {
            Connective::And => !self.any_is(false, parts)?,
            Connective::Or => self.any_is(true, parts)?,
            Connective::Implies => {
                let (hypotheses, conclusion) = parts.split_at(parts.len() - 1);
                self.any_is(false, hypotheses)? || self.value(&conclusion[0])?
            }
            Connective::Iff => {
                let values = parts.iter().map(|part| self.value(part));
                { values }.fold_ok(true, |so_far, value| so_far == value)?
            }
        })
    }

    fn any_is(&mut self, wanted: bool, parts: &[Formula]) -> Answer<bool> {
        for part in parts {
            if self.value(part)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn ends(&mut self, domain: &Domain) -> Answer<Range> {
        Ok(match domain {
            Domain::Range(first, last) => Range::Numbers(self.number(first)?, self.number(last)?),
            Domain::States(term) => Range::States(self.term(term)?),
            Domain::Subautomata(term) => Range::Parts(self.term(term)?),
        })
    }

    /// Binds `names` in turn. `forall` is vacuous if every instance is, and `exists` takes the
    /// outcome of the first instance that does not fail.
    fn quantify(&mut self, whole: &Quantified, range: &Range, names: &[String]) -> Answer<Outcome> {
        let Some((name, later)) = names.split_first() else {
            return self.outcome(&whole.body);
        };
        let limits = &self.semantics.options.limits;
        let (mut met, mut tried) = (false, 0u64);
        let known = self.facts.as_ref().map_or(0, Vec::len);
        for bound in range.instances(self.semantics)? {
            self.spent += match bound {
                Bound::Part(..) => SUBAUTOMATON_COST,
                _ => INSTANCE_COST,
            };
            limits.check(Resource::GameSize, self.spent)?;
            limits.check_time()?;
            self.record(|| Fact::Variable(name.clone(), bound.clone()));
            self.bound.push(bound);
            let outcome = self.quantify(whole, range, later);
            let bound = self.bound.pop().expect("it was just pushed");
            let at = |reason: String| match &bound {
                Bound::Number(number) => format!("with {name} = {number}, {reason}"),
                Bound::State(state, _) => format!("with {name} = {state}, {reason}"),
                Bound::Part(..) => format!("for some {name}, {reason}"),
            };
            match outcome {
                Err(Fault::Undefined(reason)) => return Err(Fault::Undefined(at(reason))),
                Err(Fault::Failed(reason)) => return Err(Fault::Failed(at(reason))),
                Ok(Outcome::Fails(reason)) if whole.universal => {
                    return Ok(Outcome::Fails(at(reason)));
                }
                Ok(Outcome::Fails(_)) => {}
                Ok(outcome) if whole.universal => met |= outcome == Outcome::Holds,
                decided => return decided,
            }
            tried += 1;
            self.facts
                .iter_mut()
                .for_each(|facts| facts.truncate(known));
        }
        self.record(|| {
            let verdict = if whole.universal {
                "each has"
            } else {
                "none has"
            };
            let (domain, body) = (&whole.domain, &whole.body);
            Fact::Note(format!(
                "Of the {tried} values of {name} in {domain}, {verdict} {body}."
            ))
        });
        Ok(match (whole.universal, met) {
            (false, _) => Outcome::Fails(String::new()),
            (true, true) => Outcome::Holds,
            (true, false) => Outcome::Vacuous,
        })
    }

    fn compare(&mut self, left: &Number, comparison: Comparison, right: &Number) -> Answer<bool> {
        let is_least = |number: &Number| match number {
            Number::Measure(Measure::LeastDeterministic, term) => Some(term.clone()),
            _ => None,
        };
        let (term, comparison, other) = match (is_least(left), is_least(right)) {
            (Some(term), _) => (term, comparison, right),
            (_, Some(term)) => (term, comparison.mirrored(), left),
            _ => {
                let (left, right) = (self.number(left)?, self.number(right)?);
                return holds(comparison, right, |bound| Ok(left <= bound));
            }
        };
        let (value, other) = (self.term(&term)?, self.number(other)?);
        let least = Number::Measure(Measure::LeastDeterministic, term);
        let answer = holds(comparison, other, |bound| {
            let states = bound.clamp(0, u32::MAX.into()) as usize;
            self.semantics.is_deterministic_within(states, &value)
        });
        if let (Some(_), Ok(_), Number::Measure(_, term)) = (&self.facts, &answer, &least)
            && let Some(smallest) = self.semantics.least_deterministic_if_cheap(&value)
        {
            let size = self.record_smallest(term, smallest) as i128;
            self.record(|| Fact::Number(least.to_string(), size));
        }
        blame(answer, &least)
    }

    fn number(&mut self, number: &Number) -> Answer<i128> {
        match number {
            Number::Literal(value) => Ok((*value).into()),
            Number::Variable(variable) => Ok(match &self.bound[variable.level] {
                Bound::Number(value) => *value,
                Bound::State(state, _) => state.0.into(),
                Bound::Part(..) => unreachable!("sorts were checked"),
            }),
            Number::Measure(measure, term) => {
                let value = self.term(term)?;
                let size = match measure {
                    Measure::States => value.part().state_count(),
                    Measure::Transitions => value.part().transitions().len(),
                    Measure::LeastDeterministic => {
                        let least = blame(self.semantics.least_deterministic(&value), number)?;
                        self.record_smallest(term, least)
                    }
                } as i128;
                self.record(|| Fact::Number(number.to_string(), size));
                Ok(size)
            }
            Number::Chain(first, steps) => {
                let mut total = self.number(first)?;
                for (step, operand) in steps {
                    let operand = self.number(operand)?;
                    let result = match step {
                        Arithmetic::Plus => total.checked_add(operand),
                        Arithmetic::Minus => total.checked_sub(operand),
                        Arithmetic::Times => total.checked_mul(operand),
                        Arithmetic::Power => {
                            (u32::try_from(operand).ok()).and_then(|power| total.checked_pow(power))
                        }
                    };
                    let why =
                        || format!("{total} {} {operand} is no 128-bit integer", step.symbol());
                    total = blame(result.ok_or_else(|| Fault::Undefined(why())), number)?;
                }
                Ok(total)
            }
        }
    }

    /// Gives the size of `smallest`.
    fn record_smallest(&mut self, term: &Term, smallest: Arc<Value>) -> usize {
        let states = smallest.part().state_count();
        let caption = || format!("A smallest deterministic automaton for {term}");
        self.record(|| Fact::Term((caption(), smallest), None));
        states
    }

    fn count(&mut self, number: &Number, least: usize, user: &dyn Display) -> Answer<usize> {
        let k = self.number(number)?;
        let fitting = usize::try_from(k)
            .ok()
            .filter(|k| (least..=MAX_COUNT).contains(k));
        let why = || Fault::Undefined(format!("{k} is not from {least} to {MAX_COUNT}"));
        blame(fitting.ok_or_else(why), user)
    }

    fn term(&mut self, term: &Term) -> Answer<Arc<Value>> {
        let (semantics, mut whole) = (self.semantics, None);
        let value = match term {
            Term::Implicit | Term::A => return Ok(self.roots[0].clone()),
            Term::B => return Ok(self.roots[1].clone()),
            Term::Variable(variable) => match &self.bound[variable.level] {
                Bound::Part(part, _) => return Ok(part.clone()),
                _ => unreachable!("sorts were checked"),
            },
            Term::From(state, inner) => {
                let (state, value) = (self.number(state)?, self.term(inner)?);
                let state = State(u32::try_from(state).unwrap_or(u32::MAX));
                let start = || {
                    value
                        .whole
                        .clone()
                        .with_initial(state)
                        .map_err(Fault::partial)
                };
                return blame(
                    semantics.derive(&value, Derivation::From(state), start),
                    term,
                );
            }
            Term::Delay(k, inner) => semantics.delay(self.count(k, 0, term)?, &*self.term(inner)?),
            Term::Unary(unary, inner) => {
                let value = self.term(inner)?;
                whole = unary.gives_subautomaton().then(|| value.clone());
                semantics.unary(*unary, &value)
            }
            Term::Product(product, left, right) => {
                semantics.product(*product, &*self.term(left)?, &*self.term(right)?)
            }
            Term::Construction(name, inner) => {
                let value = self.term(inner)?;
                self.construction(name, &value)
            }
        };
        let value = blame(value, term)?;
        self.record(|| Fact::Term((term.to_string(), value.clone()), whole));
        Ok(value)
    }

    fn predicate(&self, name: &str, value: &Value) -> Answer<bool> {
        let Some(Function::Predicate(decide)) = self.definitions.get(name) else {
            unreachable!("sorts were checked");
        };
        let question = Question::Predicate(Arc::as_ptr(decide).addr());
        (value.answers).recall(question, || decide(value.part(), self.semantics.options))
    }

    fn construction(&mut self, name: &str, value: &Value) -> Answer<Arc<Value>> {
        let Some(Function::Construction(build)) = self.definitions.get(name) else {
            unreachable!("sorts were checked");
        };
        let (semantics, alphabet) = (self.semantics, value.whole.alphabet());
        let how = Derivation::Construction(Arc::as_ptr(build).addr());
        let built = semantics.derive(value, how, || build(value.part(), semantics.options))?;
        let theirs = built.whole.alphabet();
        if theirs == alphabet {
            return Ok(built);
        }
        let matched = semantics.derive(&built, Derivation::Matched, || {
            let common = Refinement::of(alphabet, theirs, &semantics.options.limits)?;
            let split = || Fault::Failed("its result keeps splitting the letters".into());
            common.coarsened(&built.whole, alphabet).ok_or_else(split)
        });
        if matches!(matched, Err(Fault::Failed(_))) {
            self.finer = Some(theirs.clone());
        }
        matched
    }
}

/// Whether some number stands in `comparison` to `other`, given whether it is `at_most` a bound.
fn holds(
    comparison: Comparison,
    other: i128,
    at_most: impl Fn(i128) -> Answer<bool>,
) -> Answer<bool> {
    let is_less = || Ok::<_, Fault>(other > i128::MIN && at_most(other - 1)?);
    Ok(match comparison {
        Comparison::AtMost => at_most(other)?,
        Comparison::Greater => !at_most(other)?,
        Comparison::Less => is_less()?,
        Comparison::AtLeast => !is_less()?,
        Comparison::Equal => at_most(other)? && !is_less()?,
        Comparison::Unequal => !at_most(other)? || is_less()?,
    })
}
