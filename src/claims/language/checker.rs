//! Gives the names of a parsed claim their meaning, and refuses what is of the wrong sort.

use super::parser::{Binder, Node, Parsed, SyntaxError, Tree};
use super::syntax::{Comparison, Domain, Formula, Number, Quantified, Term, Variable};
use crate::claims::definitions::{Definitions, Function};
use crate::claims::vocabulary::{KEYWORDS, MAX_COUNT, Unary, Word, nearest};

/// What a claim speaks of, which decides how it is searched.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Uses {
    /// A property has its count, or the highest allowed if that is not written out.
    pub words: Vec<Word>,
    /// The user's predicates and constructions.
    pub defined: Vec<String>,
    pub second: bool,
    pub subautomata: bool,
    /// A state other than 0 is given by its number, so renaming states can change the value.
    pub state_numbers: bool,
}

const FORMULA: &str = "a statement";
const TERM: &str = "an automaton";
const NUMBER: &str = "a number";
const STATE: &str = "a state";

/// What a variable ranges over.
#[derive(Clone)]
enum Sort {
    Number,
    StateOf(Term),
    PartOf(Term),
}

pub(super) fn check(text: &str, tree: &Tree, definitions: &Definitions) -> Parsed<(Formula, Uses)> {
    let mut checker = Checker {
        text,
        definitions,
        scope: Vec::new(),
        uses: Uses::default(),
    };
    Ok((checker.formula(tree)?, checker.uses))
}

struct Checker<'a> {
    text: &'a str,
    definitions: &'a Definitions,
    scope: Vec<(String, Sort)>,
    uses: Uses,
}

fn note<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

impl Checker<'_> {
    fn refuse<T>(&self, offset: usize, message: impl Into<String>) -> Parsed<T> {
        Err(SyntaxError::at(self.text, offset, message))
    }

    fn variable(&self, tree: &Tree) -> Option<(Variable, &Sort)> {
        let Node::Name(name, arguments) = &tree.node else {
            return None;
        };
        let level = self.scope.iter().position(|bound| bound.0 == *name)?;
        let name = name.to_string();
        (arguments.is_empty()).then(|| (Variable { name, level }, &self.scope[level].1))
    }

    fn sort_of(&self, name: &str) -> Option<&'static str> {
        let bound = self.scope.iter().find(|bound| bound.0 == name);
        Some(
            match (Word::named(name), self.definitions.get(name), bound) {
                (Some(Word::Property(_) | Word::Defined | Word::Relation(_)), ..) => FORMULA,
                (Some(Word::Measure(_)), ..) | (.., Some((_, Sort::Number))) => NUMBER,
                (_, Some(Function::Predicate(_)), _) => FORMULA,
                (.., Some((_, Sort::StateOf(_)))) => STATE,
                (None, None, None) if name != "A" && name != "B" => return None,
                _ => TERM,
            },
        )
    }

    /// Says why `tree` is not the sort that is `wanted`.
    fn mismatch<T>(&self, tree: &Tree, wanted: &str) -> Parsed<T> {
        let message = match tree.node {
            Node::Name("subautomata", _) => "subautomata(T) stands only after `P in`".into(),
            Node::Name("forall" | "exists", _) => format!("expected {wanted}, not {FORMULA}"),
            Node::Name(name, _) => match self.sort_of(name) {
                None => self.unknown(name, wanted),
                Some(sort) if sort == wanted => format!("{name} takes no arguments"),
                Some(sort) => format!("expected {wanted}, but {name} is {sort}"),
            },
            Node::Integer(_) | Node::Arithmetic(..) => format!("expected {wanted}, not {NUMBER}"),
            _ => format!("expected {wanted}, not {FORMULA}"),
        };
        self.refuse(tree.start, message)
    }

    fn unknown(&self, name: &str, wanted: &str) -> String {
        let mut names: Vec<&str> = self.scope.iter().map(|bound| bound.0.as_str()).collect();
        names.extend(self.definitions.names());
        names.extend(Word::names().chain(KEYWORDS).collect::<Vec<_>>());
        // Of two names that are equally near, one that fits here is the better guess.
        names.sort_by_key(|known| self.sort_of(known) != Some(wanted));
        match nearest(name, names) {
            Some(known) => format!("there is no {name}; did you mean {known}?"),
            None => format!("expected {wanted}, and there is no {name}"),
        }
    }

    /// The `N` arguments of the call `tree`, which is written as `usage`.
    fn arguments<'t, 's, const N: usize>(
        &self,
        tree: &'t Tree<'s>,
        usage: &str,
    ) -> Parsed<&'t [Tree<'s>; N]> {
        let Node::Name(name, arguments) = &tree.node else {
            return self.refuse(tree.start, format!("expected {usage}"));
        };
        arguments[..].try_into().or_else(|_| {
            let place = arguments
                .get(N)
                .map_or(tree.start + name.len(), |a| a.start);
            let plural = if N == 1 { "" } else { "s" };
            self.refuse(place, format!("{usage} takes {N} argument{plural}"))
        })
    }

    fn formula(&mut self, tree: &Tree) -> Parsed<Formula> {
        Ok(match &tree.node {
            Node::Not(operand) => Formula::Not(Box::new(self.formula(operand)?)),
            Node::Chain(connective, parts) => {
                let parts = parts.iter().map(|part| self.formula(part));
                Formula::Chain(*connective, parts.collect::<Parsed<_>>()?)
            }
            Node::Quantified(binder) => Formula::Quantified(Box::new(self.quantified(binder)?)),
            Node::Comparison(left, comparison, right) => {
                self.comparison(left, *comparison, right)?
            }
            Node::Name(name, arguments) if self.sort_of(name) == Some(FORMULA) => {
                self.atom(tree, name, arguments.len())?
            }
            _ => return self.mismatch(tree, FORMULA),
        })
    }

    fn atom(&mut self, tree: &Tree, name: &str, given: usize) -> Parsed<Formula> {
        let word = Word::named(name);
        let usage = word.map_or_else(|| format!("{name}(T)"), Word::usage);
        if let Some(Word::Relation(relation)) = word {
            note(&mut self.uses.words, Word::Relation(relation));
            let (left, right) = self.pair(self.arguments(tree, &usage)?)?;
            return Ok(Formula::Relation(relation, left, right));
        }
        if let Some(Word::Property(atom)) = word
            && let Some(least) = atom.count()
        {
            let (k, term) = if given == 1 {
                let [k] = self.arguments(tree, &usage)?;
                (self.count(k, least)?, Term::Implicit)
            } else {
                let [k, term] = self.arguments(tree, &usage)?;
                (self.count(k, least)?, self.term(term)?)
            };
            let most = match k {
                Number::Literal(k) => k as usize,
                _ => MAX_COUNT,
            };
            note(&mut self.uses.words, Word::Property(atom.with_count(most)));
            return Ok(Formula::Property(atom, Some(k), term));
        }
        let term = match given {
            0 => Term::Implicit,
            _ => self.term(&self.arguments::<1>(tree, &usage)?[0])?,
        };
        self.note_use(word, name);
        Ok(match word {
            Some(Word::Property(atom)) => Formula::Property(atom, None, term),
            Some(_) => Formula::Defined(term),
            None => Formula::Predicate(name.into(), term),
        })
    }

    fn note_use(&mut self, word: Option<Word>, name: &str) {
        match word {
            Some(word) => note(&mut self.uses.words, word),
            None => note(&mut self.uses.defined, name.into()),
        }
    }

    fn comparison(&mut self, left: &Tree, comparison: Comparison, right: &Tree) -> Parsed<Formula> {
        let (left, right) = match self.variable(left) {
            Some((variable, Sort::StateOf(owner))) => {
                if !matches!(comparison, Comparison::Equal | Comparison::Unequal) {
                    return self.refuse(left.start, "states have no order; use = or !=");
                }
                (
                    Number::Variable(variable),
                    self.state(right, &owner.clone())?,
                )
            }
            _ => (self.number(left)?, self.number(right)?),
        };
        Ok(Formula::Comparison(left, comparison, right))
    }

    fn quantified(&mut self, binder: &Binder) -> Parsed<Quantified> {
        let tree = &binder.domain;
        let (domain, sort) = match (&binder.last, &tree.node) {
            (Some(last), _) => {
                let range = Domain::Range(self.number(tree)?, self.number(last)?);
                (range, Sort::Number)
            }
            (None, Node::Name("subautomata", _)) => {
                let term = self.term(&self.arguments::<1>(tree, "subautomata(T)")?[0])?;
                self.uses.subautomata = true;
                (Domain::Subautomata(term.clone()), Sort::PartOf(term))
            }
            (None, Node::Integer(_)) => {
                return self.refuse(tree.start, "a range has two ends, as in 1..3");
            }
            (None, _) => {
                let term = self.term(tree)?;
                (Domain::States(term.clone()), Sort::StateOf(term))
            }
        };
        let outside = self.scope.len();
        for &(start, name) in &binder.names {
            if self.sort_of(name).is_some() || KEYWORDS.contains(&name) {
                return self.refuse(start, format!("the name {name} is taken"));
            }
            self.scope.push((name.into(), sort.clone()));
        }
        let body = self.formula(&binder.body)?;
        Ok(Quantified {
            universal: binder.universal,
            names: self.scope.drain(outside..).map(|bound| bound.0).collect(),
            domain,
            body,
        })
    }

    fn term(&mut self, tree: &Tree) -> Parsed<Term> {
        let name = match (&tree.node, self.variable(tree)) {
            (_, Some((variable, Sort::PartOf(_)))) => return Ok(Term::Variable(variable)),
            (Node::Name("A", none), _) if none.is_empty() => return Ok(Term::A),
            (Node::Name("B", none), _) if none.is_empty() => {
                self.uses.second = true;
                return Ok(Term::B);
            }
            (Node::Name(name, _), _) if self.sort_of(name) == Some(TERM) => *name,
            _ => return self.mismatch(tree, TERM),
        };
        let word = Word::named(name);
        if word.is_none() && self.definitions.get(name).is_none() {
            return self.mismatch(tree, TERM);
        }
        self.note_use(word, name);
        let usage = word.map_or_else(|| format!("{name}(T)"), Word::usage);
        Ok(match word {
            Some(Word::Delay) => {
                let [k, term] = self.arguments(tree, &usage)?;
                Term::Delay(Box::new(self.count(k, 0)?), Box::new(self.term(term)?))
            }
            Some(Word::From) => {
                let [state, term] = self.arguments(tree, &usage)?;
                let term = self.term(term)?;
                Term::From(Box::new(self.state(state, &term)?), Box::new(term))
            }
            Some(Word::Product(product)) => {
                let (left, right) = self.pair(self.arguments(tree, &usage)?)?;
                Term::Product(product, Box::new(left), Box::new(right))
            }
            _ => {
                let term = Box::new(self.term(&self.arguments::<1>(tree, &usage)?[0])?);
                match word {
                    Some(Word::Unary(unary)) => Term::Unary(unary, term),
                    _ => Term::Construction(name.into(), term),
                }
            }
        })
    }

    /// Two terms over the same letters.
    fn pair(&mut self, [first, second]: &[Tree; 2]) -> Parsed<(Term, Term)> {
        let (left, right) = (self.term(first)?, self.term(second)?);
        if self.extra_letters(&left) != self.extra_letters(&right) {
            let message = format!("{left} and {right} have different letters: sharp adds one");
            return self.refuse(second.start, message);
        }
        Ok((left, right))
    }

    fn extra_letters(&self, term: &Term) -> usize {
        match term {
            Term::Implicit | Term::A | Term::B => 0,
            Term::Variable(variable) => self.extra_letters(self.whole(variable)),
            Term::Unary(Unary::Sharp, inner) => 1 + self.extra_letters(inner),
            Term::Delay(_, inner)
            | Term::From(_, inner)
            | Term::Unary(_, inner)
            | Term::Product(_, inner, _)
            | Term::Construction(_, inner) => self.extra_letters(inner),
        }
    }

    /// The term that `variable` is a subautomaton of.
    fn whole(&self, variable: &Variable) -> &Term {
        match &self.scope[variable.level].1 {
            Sort::PartOf(term) | Sort::StateOf(term) => term,
            Sort::Number => &Term::A,
        }
    }

    /// The term that made the states of `term`, which keep their numbers in it.
    fn origin<'t>(&'t self, term: &'t Term) -> &'t Term {
        match term {
            Term::Variable(variable) => self.origin(self.whole(variable)),
            Term::From(_, inner) => self.origin(inner),
            Term::Unary(unary, inner) if unary.gives_subautomaton() => self.origin(inner),
            _ => term,
        }
    }

    fn has_states_of(&self, term: &Term, owner: &Term) -> bool {
        match self.origin(term) {
            origin if origin == self.origin(owner) => true,
            Term::Unary(Unary::Sharp, inner) => self.has_states_of(inner, owner),
            _ => false,
        }
    }

    /// A state of `term`.
    fn state(&mut self, tree: &Tree, term: &Term) -> Parsed<Number> {
        match (&tree.node, self.variable(tree)) {
            (&Node::Integer(number), _) => {
                self.uses.state_numbers |= number > 0;
                Ok(Number::Literal(number))
            }
            (_, Some((variable, Sort::StateOf(owner)))) => match self.has_states_of(term, owner) {
                true => Ok(Number::Variable(variable)),
                false => {
                    let message = format!("{} is a state of {owner}, not of {term}", variable.name);
                    self.refuse(tree.start, message)
                }
            },
            _ => self.mismatch(tree, STATE),
        }
    }

    fn count(&mut self, tree: &Tree, least: usize) -> Parsed<Number> {
        match self.number(tree)? {
            Number::Literal(k) if !(least as u64..=MAX_COUNT as u64).contains(&k) => {
                let message = format!("expected a number from {least} to {MAX_COUNT}");
                self.refuse(tree.start, message)
            }
            number => Ok(number),
        }
    }

    fn number(&mut self, tree: &Tree) -> Parsed<Number> {
        if let Some((variable, Sort::Number)) = self.variable(tree) {
            return Ok(Number::Variable(variable));
        }
        match &tree.node {
            &Node::Integer(value) => return Ok(Number::Literal(value)),
            Node::Arithmetic(first, steps) => {
                let first = Box::new(self.number(first)?);
                let steps =
                    (steps.iter()).map(|(step, operand)| Ok((*step, self.number(operand)?)));
                return Ok(Number::Chain(first, steps.collect::<Parsed<_>>()?));
            }
            Node::Name(name, _) => {
                if let Some(word @ Word::Measure(measure)) = Word::named(name) {
                    note(&mut self.uses.words, word);
                    let [term] = self.arguments(tree, &word.usage())?;
                    return Ok(Number::Measure(measure, self.term(term)?));
                }
            }
            _ => {}
        }
        self.mismatch(tree, NUMBER)
    }
}
