//! Turns the facts behind a counterexample into words and a picture.

use std::collections::BTreeMap;

use histdet_reference::{language, pruning};
use itertools::Itertools;

use super::atom::Atom;
use super::engine::{Engine, Semantics, everything, game_between, game_of};
use super::facts::{Evidence, Fact, Named};
use super::outcome::Flaw;
use super::range::Bound;
use super::vocabulary::Relation;
use crate::crosscheck::bridge::{self, to_reference};
use crate::game::Game;
use crate::language::Inclusion;
use crate::picture::{self, Picture, Witness};
use crate::{Automaton, Lasso, Result};

/// Panels are stacked, so more of one sort would make a picture too tall to read.
const MOST_PANELS: usize = 4;

pub(crate) struct Explanation {
    pub flaw: Flaw,
    pub reason: String,
    pub atoms: BTreeMap<String, Option<bool>>,
    pub values: BTreeMap<String, String>,
    pub witness: Witness,
}

pub(super) fn atoms(facts: &[Fact]) -> BTreeMap<String, Option<bool>> {
    let atom = |fact: &Fact| match fact {
        Fact::Atom(text, value, _) => Some((text.clone(), *value)),
        _ => None,
    };
    facts.iter().filter_map(atom).collect()
}

/// The variables and the numbers.
pub(super) fn values(facts: &[Fact]) -> BTreeMap<String, String> {
    facts.iter().filter_map(value).collect()
}

fn value(fact: &Fact) -> Option<(String, String)> {
    Some(match fact {
        Fact::Number(text, number) | Fact::Variable(text, Bound::Number(number)) => {
            (text.clone(), number.to_string())
        }
        Fact::Variable(name, Bound::State(state, _)) => (name.clone(), state.to_string()),
        Fact::Variable(name, Bound::Part(part, whole)) => {
            let (kept, all) = (part.whole.transitions(), whole.part().transitions());
            (
                name.clone(),
                format!("{} of {} transitions", kept.len(), all.len()),
            )
        }
        _ => return None,
    })
}

/// Writes the facts into the header, in the order of their evaluation.
pub(super) fn list(facts: &[Fact], picture: &mut Picture) {
    let lines = facts.iter().filter_map(|fact| match fact {
        Fact::Atom(text, value, _) => {
            let value = value.map_or("unknown".into(), |value| value.to_string());
            Some((Some(text.clone()), value))
        }
        Fact::Note(note) => Some((None, note.clone())),
        _ => value(fact).map(|(name, value)| (Some(name), value)),
    });
    for (name, text) in lines.unique() {
        match name {
            Some(name) => picture.fact(name, text),
            None => picture.note(text),
        };
    }
}

/// Draws the terms, the witnesses of quantifiers, and the evidence for the atoms.
pub(super) fn draw(facts: &[Fact], semantics: &Semantics<'_>, picture: &mut Picture) {
    let terms = facts.iter().filter_map(|fact| match fact {
        Fact::Term((text, value), whole) => Some((text, value, whole.as_ref())),
        Fact::Variable(name, Bound::Part(part, whole)) => Some((name, part, Some(whole))),
        _ => None,
    });
    for (number, (text, value, whole)) in terms.unique_by(|term| term.1.id).enumerate() {
        match whole {
            _ if number >= MOST_PANELS => picture.note(format!("{text} is not drawn.")),
            Some(whole) => picture.pruning(text, &whole.whole, &value.whole),
            None => picture.automaton(text, &value.whole),
        };
    }
    let states = facts.iter().filter_map(|fact| match fact {
        Fact::Variable(name, Bound::State(state, value)) => Some((name, *state, value)),
        _ => None,
    });
    for (name, state, value) in states.take(MOST_PANELS) {
        picture.state(format!("The state {name}"), &value.whole, state);
    }
    let asked = facts.iter().filter_map(|fact| match fact {
        Fact::Atom(text, Some(value), Some(evidence)) => Some((text, *value, evidence)),
        _ => None,
    });
    let asked = asked.unique_by(|atom| (atom.0, atom.1)).collect_vec();
    let games = asked.iter().filter(|atom| game(atom.2).is_some()).count();
    // The last games are those of the conclusion, which matter most.
    let mut spare = games.saturating_sub(MOST_PANELS);
    let mut artist = Artist { semantics, picture };
    for (text, value, evidence) in asked {
        let drawn = match game(evidence) {
            Some(_) if spare > 0 => {
                spare -= 1;
                artist
                    .picture
                    .note(format!("The game for {text} is not drawn."));
                continue;
            }
            Some((game, on)) => artist.strategy(&game, &on),
            None => artist.reasons(evidence, value),
        };
        if let Err(error) = drawn {
            artist
                .picture
                .note(format!("No picture of {text}: {error}"));
        }
    }
}

/// The game that an atom asks about, and what it is played on.
fn game(evidence: &Evidence) -> Option<(Game<'_>, String)> {
    match evidence {
        Evidence::Property(atom, (text, value)) => {
            Some((game_of(*atom, &value.whole)?, text.clone()))
        }
        Evidence::Relation(relation, (hers, eve), (his, adam)) => Some((
            game_between(*relation, &eve.whole, &adam.whole)?,
            format!("{hers} (Eve) and {his} (Adam)"),
        )),
    }
}

struct Artist<'a> {
    semantics: &'a Semantics<'a>,
    picture: &'a mut Picture,
}

impl Artist<'_> {
    fn strategy(&mut self, game: &Game<'_>, on: &str) -> Result<()> {
        let options = self.semantics.options;
        let strategy = match self.semantics.engine {
            Engine::Reference => game.reference_solve(&options.limits)?,
            Engine::Solver => game.solve(options)?,
        };
        match on {
            "A" => self.picture.strategy(game, &strategy),
            _ => self.picture.strategy_on(on, game, &strategy),
        };
        Ok(())
    }

    /// The evidence for an atom that is no game.
    fn reasons(&mut self, evidence: &Evidence, value: bool) -> Result<()> {
        match (evidence, value) {
            (Evidence::Property(Atom::Prunable, named), _) => self.prunings(named)?,
            (Evidence::Property(Atom::Sd, named), false) => self.lost_words(named)?,
            (Evidence::Property(Atom::Empty, (text, a)), false) => {
                if let Some(word) = a.whole.accepted_word() {
                    let word = picture::word(&word, &a.whole);
                    self.picture.note(format!("{text} accepts {word}"));
                }
            }
            (Evidence::Property(Atom::Universal, (text, a)), false) => {
                if let Some(word) = self.difference(&everything(&a.whole), &a.whole)? {
                    self.picture.note(format!("{text} rejects {word}"));
                }
            }
            (Evidence::Relation(relation, left, right), false) => {
                let back = (*relation == Relation::Equivalent).then_some((right, left));
                for ((more, a), (less, b)) in std::iter::once((left, right)).chain(back) {
                    if let Some(word) = self.difference(&a.whole, &b.whole)? {
                        self.picture
                            .note(format!("{more} accepts, and {less} rejects, {word}"));
                        break;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// A word that only `left` accepts, spelled out.
    fn difference(&self, left: &Automaton, right: &Automaton) -> Result<Option<String>> {
        let word: Option<Lasso> = match self.semantics.engine {
            Engine::Solver => match crate::language::included(left, right, self.semantics.options)?
            {
                Inclusion::Fails(word) => Some(word),
                _ => None,
            },
            Engine::Reference => {
                let (left, right) = (to_reference(left)?, to_reference(right)?);
                let word = language::difference(&left, &right, self.semantics.budget())?;
                word.as_ref().map(bridge::lasso).transpose()?
            }
        };
        Ok(word.map(|word| picture::word(&word, left)))
    }

    /// Names a choice that loses a word.
    fn lost_words(&mut self, (text, value): &Named) -> Result<()> {
        let a = value.whole.reachable_by(|_| true);
        let started = |state| a.clone().started_at(state);
        for t in a.transitions() {
            for rival in a
                .successors(t.from, t.letter)
                .iter()
                .filter(|r| r.to != t.to)
            {
                if let Some(word) = self.difference(&started(rival.to), &started(t.to))? {
                    let (from, to, other) = (t.from, t.to, rival.to);
                    self.picture.note(format!(
                        "In {text}, one letter leads from {from} to both {other} and {to}, \
                         and only {other} accepts {word}"
                    ));
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Draws an equivalent pruning, or else the first few, each with a word that it misses.
    fn prunings(&mut self, (text, value): &Named) -> Result<()> {
        let a = value.whole.reachable_by(|_| true);
        if let Some(kept) =
            pruning::equivalent_pruning(&to_reference(&a)?, self.semantics.budget())?
        {
            let kept = bridge::from_reference(&kept, a.alphabet());
            self.picture
                .pruning(format!("An equivalent pruning of {text}"), &a, &kept);
            return Ok(());
        }
        let choices = (a.transitions()).chunk_by(|s, t| (s.from, s.letter) == (t.from, t.letter));
        let prunings = choices.multi_cartesian_product();
        self.picture.note(format!(
            "Every deterministic subautomaton of {text} misses a word."
        ));
        for (number, kept) in prunings.enumerate() {
            if number == MOST_PANELS {
                self.picture
                    .note(format!("Only the first {MOST_PANELS} of them are drawn."));
                break;
            }
            let kept = a.with_transitions(kept.into_iter().copied().collect());
            if let Some(word) = self.difference(&a, &kept)? {
                self.picture
                    .pruning(format!("This pruning misses {word}"), &a, &kept);
            }
        }
        Ok(())
    }
}
