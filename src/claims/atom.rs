//! The properties of one automaton that claims are built from.

use std::fmt;

use histdet_reference::{self as reference, language, pruning};
use itertools::Itertools;

use super::Subject;
use crate::Result;
use crate::crosscheck::bridge;
use crate::game::Game;
use crate::picture::{self, Picture};

/// A property of an automaton, which the reference evaluates from its definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Atom {
    /// Eve wins the history-determinism game, with a Safra automaton judging the word.
    Hd,
    /// Every transition is language-preserving.
    Sd,
    /// No state has two transitions on one letter.
    Deterministic,
    /// Some deterministic subautomaton has the same language.
    Prunable,
    /// Every word is accepted.
    Universal,
    /// No word is accepted.
    Empty,
    /// Eve wins the Joker game.
    Joker,
    /// Eve wins the game against this many tokens.
    Token(usize),
    /// Eve wins the game in which Adam looks this many letters ahead.
    Lookahead(usize),
}

impl Atom {
    pub(super) const PLAIN: &[Self] = &[
        Self::Hd,
        Self::Sd,
        Self::Deterministic,
        Self::Prunable,
        Self::Universal,
        Self::Empty,
        Self::Joker,
    ];

    pub(super) fn evaluate(self, subject: &Subject<'_>) -> Result<bool> {
        let (a, budget) = (subject.plain()?, subject.budget());
        Ok(match self {
            Self::Hd => subject.eve_wins(reference::Game::Hd(a))?,
            Self::Sd => language::is_semantically_deterministic(a, budget)?,
            Self::Deterministic => a.is_deterministic(),
            Self::Prunable => pruning::equivalent_pruning(a, budget)?.is_some(),
            Self::Universal => language::is_universal(a, budget)?,
            Self::Empty => language::is_empty(a),
            Self::Joker => subject.eve_wins(reference::Game::Joker(a))?,
            Self::Token(k) => subject.eve_wins(reference::Game::Token(a, k))?,
            Self::Lookahead(k) => subject.eve_wins(reference::Game::Lookahead(a, k))?,
        })
    }

    /// Adds the evidence for this atom's value to `picture`.
    pub(super) fn illustrate(self, subject: &Subject<'_>, picture: &mut Picture) -> Result<()> {
        let (a, plain, budget) = (subject.automaton(), subject.plain()?, subject.budget());
        let game = match self {
            Self::Hd => Game::Hd(a),
            Self::Joker => Game::Joker(a),
            Self::Token(k) => Game::Token(a, k),
            Self::Lookahead(k) => Game::Lookahead(a, k),
            Self::Prunable => {
                if let Some(pruned) = pruning::equivalent_pruning(plain, budget)? {
                    subject.draw("An equivalent pruning of A", &pruned, picture);
                } else {
                    draw_prunings(subject, picture)?;
                }
                return Ok(());
            }
            Self::Sd => {
                let kept = language::language_preserving(plain, budget)?;
                let mut all = plain.transitions().iter();
                if let Some(t) = all.find(|t| !kept.transitions().contains(t)) {
                    let (from, to) = (t.from, t.to);
                    picture.note(format!(
                        "Going from {from} to {to} can lose words that another choice keeps."
                    ));
                }
                return Ok(());
            }
            Self::Empty | Self::Universal => {
                let loops = |priority| (0..plain.letters()).map(move |a| (0, a, priority, 0));
                let (verb, priority) = match self {
                    Self::Empty => ("accepts", 1),
                    _ => ("rejects", 2),
                };
                let trivial = reference::Automaton::new(1, plain.letters(), 0, loops(priority))?;
                if let Some(word) = language::symmetric_difference(plain, &trivial, budget)? {
                    picture.note(format!(
                        "A {verb} {}",
                        picture::word(&bridge::lasso(&word)?, a)
                    ));
                }
                return Ok(());
            }
            Self::Deterministic => return Ok(()),
        };
        picture.strategy(&game, &game.reference_solve(&subject.options().limits)?);
        Ok(())
    }
}

/// Draws the first few prunings, each with a word that it misses.
fn draw_prunings(subject: &Subject<'_>, picture: &mut Picture) -> Result<()> {
    const SHOWN: usize = 4;
    let a = subject.plain()?;
    let choices = (a.transitions()).chunk_by(|s, t| (s.from, s.letter) == (t.from, t.letter));
    let prunings = choices
        .multi_cartesian_product()
        .take(SHOWN + 1)
        .collect_vec();
    picture.note("Every deterministic subautomaton of A misses a word.");
    if prunings.len() > SHOWN {
        picture.note(format!("Only the first {SHOWN} of them are drawn."));
    }
    for kept in prunings.iter().take(SHOWN) {
        let pruned = a.filter(|t| kept.contains(&t));
        if let Some(word) = language::difference(a, &pruned, subject.budget())? {
            let word = picture::word(&bridge::lasso(&word)?, subject.automaton());
            subject.draw(&format!("This pruning misses {word}"), &pruned, picture);
        }
    }
    Ok(())
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hd => f.write_str("hd"),
            Self::Sd => f.write_str("sd"),
            Self::Deterministic => f.write_str("deterministic"),
            Self::Prunable => f.write_str("prunable"),
            Self::Universal => f.write_str("universal"),
            Self::Empty => f.write_str("empty"),
            Self::Joker => f.write_str("joker"),
            Self::Token(k) => write!(f, "token({k})"),
            Self::Lookahead(k) => write!(f, "lookahead({k})"),
        }
    }
}
