//! The meaning of each word of the language.
//!
//! The reference gives it, from the definitions. The word-parallel evaluator answers in its place
//! where it can, and the solver where the user asks for that.

use std::cell::Cell;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use histdet_reference::minimal::{self, Kind};
use histdet_reference::{self as reference, cobuchi, construction, language, property, pruning};
use serde::{Deserialize, Serialize};

use super::atom::Atom;
use super::outcome::Fault;
use super::tiny::Judge;
use super::value::{Derivation, Id, Question, Value};
use super::vocabulary::{Measure, Product, Relation, Unary, Word};
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::language::Inclusion;
use crate::{Automaton, Builder, Error, Options, Player, State, Transition};

type Answer<T = bool> = Result<T, Fault>;

/// The game size allowed for what only a reader wants to know.
const CHEAP_SIZE: u64 = 4_000_000;

/// What decides the properties and relations of a claim.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Engine {
    /// The reference, which follows the definitions and suits a few states.
    #[default]
    Reference,
    /// The solver, which relies on theorems. What it cannot decide still goes to the reference.
    Solver,
}

impl Engine {
    /// The theorems on which its answers about `word` rest.
    pub(super) fn assumes(self, word: Word) -> &'static [&'static str] {
        const JOKER: &str = "the Joker game decides HD for Büchi and co-Büchi automata";
        const TOKENS: &str = "the 2-token game decides HD for parity automata";
        const SIMULATES: &str = "an HD automaton simulates every automaton that it contains";
        match word {
            _ if self == Self::Reference => &[],
            Word::Property(Atom::Hd) | Word::Measure(Measure::LeastDeterministic) => {
                &[JOKER, TOKENS]
            }
            Word::Property(Atom::Universal)
            | Word::Relation(Relation::Included | Relation::Equivalent) => {
                &[JOKER, TOKENS, SIMULATES]
            }
            _ => &[],
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reference => "reference",
            Self::Solver => "solver",
        })
    }
}

impl FromStr for Engine {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        crate::generate::by_name(&[Self::Reference, Self::Solver], "engine", name)
    }
}

/// The game whose winner `atom` asks for, if the solver has it too.
pub(super) fn game_of(atom: Atom, automaton: &Automaton) -> Option<Game<'_>> {
    Some(match atom {
        Atom::Hd => Game::Hd(automaton),
        Atom::Joker => Game::Joker(automaton),
        Atom::Token(k) => Game::Token(automaton, k),
        Atom::Lookahead(k) => Game::Lookahead(automaton, k),
        _ => return None,
    })
}

pub(super) fn game_between<'a>(
    relation: Relation,
    eve: &'a Automaton,
    adam: &'a Automaton,
) -> Option<Game<'a>> {
    Some(match relation {
        Relation::Simulates => Game::Simulation { eve, adam },
        Relation::StepAhead => Game::StepAhead { eve, adam },
        Relation::Sprint => Game::Sprint { eve, adam },
        Relation::Included | Relation::Equivalent => return None,
    })
}

/// An engine at work on one case.
#[derive(Debug)]
pub(super) struct Semantics<'a> {
    pub engine: Engine,
    pub options: &'a Options,
    values: Cell<Id>,
}

impl<'a> Semantics<'a> {
    pub fn new(engine: Engine, options: &'a Options) -> Self {
        Self {
            engine,
            options,
            values: Cell::new(0),
        }
    }

    pub fn budget(&self) -> reference::Budget {
        bridge::budget(&self.options.limits)
    }

    pub fn value(&self, automaton: Automaton) -> Arc<Value> {
        let id = self.values.replace(self.values.get() + 1);
        Arc::new(Value::new(id, automaton))
    }

    /// The value that `build` derives from `source`, once.
    pub fn derive(
        &self,
        source: &Value,
        how: Derivation,
        build: impl FnOnce() -> Answer<Automaton>,
    ) -> Answer<Arc<Value>> {
        source.derived.recall(how, || Ok(self.value(build()?)))
    }

    pub fn is(&self, atom: Atom, value: &Value) -> Answer {
        value.answers.recall(Question::Atom(atom), || {
            self.options.limits.check_time()?;
            let quick = match self.engine {
                Engine::Solver => self.is_by_solver(atom, value.part())?,
                Engine::Reference => match atom {
                    Atom::Joker => value.tiny().map(|tiny| tiny.wins_joker()),
                    Atom::Token(1) => value.tiny().map(|tiny| tiny.step_ahead_simulates(tiny)),
                    Atom::Token(2) => value.tiny().map(|tiny| tiny.wins_two_tokens()),
                    _ => None,
                },
            };
            quick.map_or_else(|| self.is_by_definition(atom, value), Ok)
        })
    }

    fn is_by_solver(&self, atom: Atom, a: &Automaton) -> Answer<Option<bool>> {
        Ok(match (atom, game_of(atom, a)) {
            (Atom::Hd, _) => Some(crate::check(a, self.options)?.hd),
            (_, Some(game)) => Some(game.winner(self.options)? == Player::Eve),
            (Atom::Empty, _) => Some(a.is_empty()),
            (Atom::Universal, _) => self.included_by_solver(&everything(a), a)?,
            _ => None,
        })
    }

    fn included_by_solver(&self, left: &Automaton, right: &Automaton) -> Answer<Option<bool>> {
        Ok(
            match crate::language::included(left, right, self.options)? {
                Inclusion::Holds => Some(true),
                Inclusion::Fails(_) => Some(false),
                _ => None,
            },
        )
    }

    fn is_by_definition(&self, atom: Atom, value: &Value) -> Answer {
        let (a, budget) = (|| value.plain(), self.budget());
        let wins = |game: reference::Game| Ok(game.winner(budget)? == reference::Player::Eve);
        let answer = match atom {
            Atom::Hd => wins(reference::Game::Hd(a()?)),
            Atom::Joker => wins(reference::Game::Joker(a()?)),
            Atom::Token(k) => wins(reference::Game::Token(a()?, k)),
            Atom::Lookahead(k) => wins(reference::Game::Lookahead(a()?, k)),
            Atom::Explorable(k) => property::is_explorable(a()?, k, budget),
            Atom::Sd => language::is_semantically_deterministic(a()?, budget),
            Atom::Deterministic => Ok(a()?.is_deterministic()),
            Atom::Prunable => pruning::equivalent_pruning(a()?, budget).map(|p| p.is_some()),
            Atom::Universal => language::is_universal(a()?, budget),
            Atom::Empty => Ok(language::is_empty(a()?)),
            Atom::Complete => Ok(property::is_complete(a()?)),
            Atom::Unambiguous => property::is_unambiguous(a()?, budget),
            Atom::Weak => Ok(property::is_weak(a()?)),
            Atom::Buchi => Ok(a()?.is_buchi()),
            Atom::CoBuchi => Ok(a()?.is_cobuchi()),
            Atom::BuchiLanguage => property::is_buchi_language(a()?, budget),
            Atom::CoBuchiLanguage => property::is_cobuchi_language(a()?, budget),
            Atom::Normal => cobuchi::is_normal(a()?),
            Atom::SafeDeterministic => cobuchi::is_safe_deterministic(a()?),
            Atom::SafeMinimal => cobuchi::is_safe_minimal(a()?, budget),
            Atom::SafeCentralised => cobuchi::is_safe_centralised(a()?, budget),
        };
        answer.map_err(Fault::partial)
    }

    pub fn relates(&self, relation: Relation, left: &Value, right: &Value) -> Answer {
        if relation == Relation::Equivalent {
            return Ok(self.relates(Relation::Included, left, right)?
                && self.relates(Relation::Included, right, left)?);
        }
        left.answers
            .recall(Question::Relation(relation, right.id), || {
                let (limits, game) = (
                    &self.options.limits,
                    game_between(relation, left.part(), right.part()),
                );
                limits.check_time()?;
                let quick = match (self.engine, game) {
                    (Engine::Reference, _) => relates_if_tiny(relation, left, right),
                    (Engine::Solver, None) => self.included_by_solver(left.part(), right.part())?,
                    (Engine::Solver, Some(game)) => {
                        Some(game.winner(self.options).map_err(Fault::partial)? == Player::Eve)
                    }
                };
                Ok(match (quick, game) {
                    (Some(answer), _) => answer,
                    (_, None) => {
                        language::is_included(left.plain()?, right.plain()?, self.budget())?
                    }
                    (_, Some(game)) => {
                        game.reference_winner(limits).map_err(Fault::partial)? == Player::Eve
                    }
                })
            })
    }

    pub fn unary(&self, unary: Unary, value: &Value) -> Answer<Arc<Value>> {
        self.derive(value, Derivation::Unary(unary), || {
            let (whole, mut alphabet) = (|| bridge::to_reference(&value.whole), None);
            let built = match unary {
                Unary::Determinise => {
                    return crate::determinise(value.part(), self.options).map_err(Fault::partial);
                }
                Unary::Minimise => {
                    let minimal = crate::minimise::minimise(value.part(), self.options);
                    return minimal.map_err(Fault::partial);
                }
                Unary::Trim => language::without_empty_states(&whole()?),
                Unary::Preserving => language::language_preserving(&whole()?, self.budget())?,
                Unary::Complement => construction::complement(value.plain()?, self.budget())?,
                Unary::Sharp => {
                    alphabet = Some(Arc::new(value.whole.alphabet().with_fresh_letter()));
                    construction::sharp(&whole()?).map_err(Fault::partial)?
                }
            };
            let alphabet = alphabet.as_ref().unwrap_or(value.whole.alphabet());
            Ok(bridge::from_reference(&built, alphabet))
        })
    }

    pub fn delay(&self, k: usize, value: &Value) -> Answer<Arc<Value>> {
        self.derive(value, Derivation::Delay(k), || {
            let delayed = construction::delay(value.plain()?, k, self.budget())?;
            Ok(bridge::from_reference(&delayed, value.whole.alphabet()))
        })
    }

    pub fn product(&self, product: Product, left: &Value, right: &Value) -> Answer<Arc<Value>> {
        self.derive(left, Derivation::Product(product, right.id), || {
            let build = match product {
                Product::Intersection => construction::intersection,
                Product::Union => construction::union,
            };
            let built = build(left.plain()?, right.plain()?, self.budget())?;
            Ok(bridge::from_reference(&built, left.whole.alphabet()))
        })
    }

    /// A smallest deterministic automaton with the language and the kind of `value`.
    pub fn least_deterministic(&self, value: &Value) -> Answer<Arc<Value>> {
        self.derive(value, Derivation::LeastDeterministic, || {
            let Some(kind) = self.kind_to_enumerate(value)? else {
                return Ok(crate::minimise::least_deterministic(
                    value.part(),
                    self.options,
                )?);
            };
            let least = minimal::smallest_deterministic(value.plain()?, kind, self.budget())?;
            let least = least.ok_or_else(|| no_such_automaton(kind))?;
            Ok(bridge::from_reference(&least, value.whole.alphabet()))
        })
    }

    /// That, for a reader: its size may be out of reach where a comparison with it was not.
    pub fn least_deterministic_if_cheap(&self, value: &Value) -> Option<Arc<Value>> {
        let mut options = self.options.clone();
        options.limits.game_size = options.limits.game_size.min(CHEAP_SIZE);
        let brief = Semantics::new(self.engine, &options);
        let least = brief.least_deterministic(&brief.value(value.part().clone()));
        Some(self.value(least.ok()?.whole.clone()))
    }

    /// Whether that has at most `states` states, which costs far less to find out than its size.
    pub fn is_deterministic_within(&self, states: usize, value: &Value) -> Answer {
        value
            .answers
            .recall(Question::DeterministicWithin(states), || {
                let Some(kind) = self.kind_to_enumerate(value)? else {
                    let found =
                        crate::minimise::deterministic_within(value.part(), states, self.options);
                    return Ok(found?.is_some());
                };
                let exists = match kind {
                    Kind::Buchi => Atom::BuchiLanguage,
                    _ => Atom::CoBuchiLanguage,
                };
                if !self.is(exists, value)? {
                    return Err(no_such_automaton(kind));
                }
                let found =
                    minimal::deterministic_within(value.plain()?, kind, states, self.budget());
                Ok(found?.is_some())
            })
    }

    /// The kind of automata that the reference must go through; `None` if the solver can answer.
    fn kind_to_enumerate(&self, value: &Value) -> Answer<Option<Kind>> {
        let kind = if value.part().is_buchi() {
            Kind::Buchi
        } else if self.is(Atom::CoBuchi, value)? {
            Kind::CoBuchi
        } else {
            let why = "the automaton is neither Büchi nor co-Büchi";
            return Err(Fault::Undefined(why.into()));
        };
        let by_solver = self.engine == Engine::Solver && self.is(Atom::Hd, value)?;
        Ok((!by_solver).then_some(kind))
    }
}

fn no_such_automaton(kind: Kind) -> Fault {
    let kind = if matches!(kind, Kind::Buchi) {
        "Büchi"
    } else {
        "co-Büchi"
    };
    Fault::Undefined(format!(
        "no deterministic {kind} automaton has the language"
    ))
}

fn relates_if_tiny(relation: Relation, left: &Value, right: &Value) -> Option<bool> {
    let tiny = left.tiny()?;
    Some(match (relation, Judge::of(right.part())) {
        (Relation::Included, Some(judge)) => tiny.is_included_in(&judge),
        (Relation::Simulates, Some(judge)) => tiny.simulates_judge(&judge),
        (Relation::Simulates, None) => tiny.simulates(right.tiny()?),
        (Relation::StepAhead, _) => tiny.step_ahead_simulates(right.tiny()?),
        _ => return None,
    })
}

/// The automaton that accepts every word over the letters of `like`.
pub(super) fn everything(like: &Automaton) -> Automaton {
    let mut builder = Builder::new(like.alphabet().clone(), 1);
    for letter in like.alphabet().letters() {
        builder.add(State(0), letter, Transition::ACCEPTING, State(0));
    }
    builder.finish(State(0))
}
