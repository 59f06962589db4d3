//! Matches the letters of a construction's result to those of its argument, by proposition.

use std::sync::Arc;

use crate::{Alphabet, Automaton, Builder, Error, Letter, Limits, Result, State, format};

/// The coarsest alphabet that tells apart all that two others do.
pub(super) struct Refinement {
    alphabet: Arc<Alphabet>,
    /// For each of its letters, the letter that it is part of in each of the two.
    parts: Vec<[Option<Letter>; 2]>,
}

impl Refinement {
    /// Goes through [`format::align`], so that letters match as they do for every command.
    pub fn of(first: &Arc<Alphabet>, second: &Arc<Alphabet>, limits: &Limits) -> Result<Self> {
        // An automaton whose one step leads to the number of the letter read.
        let probe = |alphabet: &Arc<Alphabet>| {
            let mut builder = Builder::new(alphabet.clone(), alphabet.size());
            (alphabet.letters()).for_each(|a| builder.add(State(0), a, 1, State(a.0)));
            let text = format::to_hoa(&builder.finish(State(0)));
            match format::read(text.as_bytes(), limits).next() {
                Some(Ok(source)) => Ok(source),
                Some(Err(error)) if error.limit().is_some() => {
                    Err(Error::from(error.limit().cloned().expect("it has a limit")))
                }
                _ => Err(Error::Internal("an alphabet does not read back")),
            }
        };
        let (first, second) = format::align(&probe(first)?, &probe(second)?, limits)?;
        let part = |probe: &Automaton, a| Some(Letter(probe.successors(State(0), a).first()?.to.0));
        let letters = first.alphabet().letters();
        Ok(Self {
            parts: letters
                .map(|a| [part(&first, a), part(&second, a)])
                .collect(),
            alphabet: first.alphabet().clone(),
        })
    }

    /// `automaton`, which is over the second alphabet, over the `first`; `None` if it tells apart
    /// two valuations of one letter of that.
    pub fn coarsened(&self, automaton: &Automaton, first: &Arc<Alphabet>) -> Option<Automaton> {
        let moves = |letter: Option<Letter>| {
            let all = automaton.states().zip(std::iter::repeat(letter));
            let all = all.flat_map(|(q, a)| a.map_or(&[][..], |a| automaton.successors(q, a)));
            all.map(|t| (t.from, t.priority, t.to))
        };
        let mut chosen = vec![None; first.size()];
        for &[own, theirs] in &self.parts {
            let Some(own) = own else { continue };
            let earlier = *chosen[own.index()].get_or_insert(theirs);
            if earlier != theirs && !moves(earlier).eq(moves(theirs)) {
                return None;
            }
        }
        Some(relettered(
            automaton,
            first,
            chosen.into_iter().map(Option::flatten),
        ))
    }

    /// `automaton`, which is over the first alphabet, over this one.
    pub fn refined(&self, automaton: &Automaton) -> Automaton {
        relettered(
            automaton,
            &self.alphabet,
            self.parts.iter().map(|part| part[0]),
        )
    }
}

/// `automaton` over `alphabet`, each of whose letters acts as the old one that `acts` gives.
fn relettered(
    automaton: &Automaton,
    alphabet: &Arc<Alphabet>,
    acts: impl Iterator<Item = Option<Letter>>,
) -> Automaton {
    let mut heirs = vec![Vec::new(); automaton.alphabet().size()];
    for (new, old) in alphabet.letters().zip(acts) {
        old.into_iter().for_each(|old| heirs[old.index()].push(new));
    }
    let mut builder = Builder::new(alphabet.clone(), automaton.state_count());
    for t in automaton.transitions() {
        for &letter in &heirs[t.letter.index()] {
            builder.add(t.from, letter, t.priority, t.to);
        }
    }
    builder.finish(automaton.initial())
}
