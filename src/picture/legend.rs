//! The names of letters and states in one picture. A long one gets a short name and an entry.

use std::sync::Arc;

use itertools::Itertools;

use super::markup::printable;
use crate::convert::labels::Labeller;
use crate::text::shortened;
use crate::{Alphabet, Automaton, Lasso, Letter, State};

/// The characters that a state's name or a formula, a letter, and a word in a box can have without
/// a short name. Negations do not count, so that letters over the same propositions fare alike.
const SHORT: usize = 18;
const SHORT_LETTER: usize = 11;
const SHORT_WORD: usize = 30;
/// The characters of a state's name, or of a formula for several letters, that an entry shows.
const LONGEST_ENTRY: usize = 400;
/// No proposition is likely to have one of these names, and none looks like a Latin letter.
const GREEK: [char; 14] = [
    'α', 'β', 'γ', 'δ', 'ζ', 'θ', 'λ', 'μ', 'ξ', 'π', 'σ', 'τ', 'φ', 'ψ',
];

#[derive(Clone, Debug, Default)]
pub(super) struct Legend {
    /// Whether every name is given in full, as text for a terminal has them.
    is_verbatim: bool,
    /// Short names, with what they stand for.
    letters: Vec<(String, String)>,
    states: Vec<(String, String)>,
    words: Vec<String>,
    /// What a, b and c stand for, if they are used for numbered letters.
    encoding: Option<String>,
}

impl Legend {
    pub fn verbatim() -> Self {
        Self {
            is_verbatim: true,
            ..Self::default()
        }
    }

    /// A line for each short name.
    pub fn entries(&self) -> Vec<String> {
        let entries = self.letters.iter().chain(&self.states);
        let words = self
            .words
            .iter()
            .zip(1..)
            .map(|(word, number)| format!("w{number} = {word}"));
        words
            .chain(entries.map(|(name, text)| format!("{name} = {text}")))
            .collect()
    }

    /// What the short `name` of a letter stands for.
    pub fn meaning(&self, name: &str) -> Option<&str> {
        let entry = self.letters.iter().find(|(short, _)| short == name);
        entry.map(|(_, text)| text.as_str())
    }

    pub fn encoding(&self) -> Option<&str> {
        self.encoding.as_deref()
    }

    fn alphabet(&mut self, a: &Automaton) -> Arc<Alphabet> {
        let given = a.alphabet();
        let shown = if self.is_verbatim {
            given.clone()
        } else {
            readable(given)
        };
        if !Arc::ptr_eq(&shown, given) && given.size() > 1 {
            let meaning = |a| format!("{} = {}", shown.describe(a), given.describe(a));
            let meanings = || format!("In HOA, {}.", given.letters().map(meaning).join(", "));
            self.encoding.get_or_insert_with(meanings);
        }
        shown
    }

    fn short(&mut self, text: String, longest: usize) -> String {
        let text = printable(&text);
        if self.is_verbatim || text.chars().filter(|&c| c != '!').count() <= longest {
            return text;
        }
        if let Some((name, _)) = self.letters.iter().find(|(_, known)| *known == text) {
            return name.clone();
        }
        let (round, place) = (
            self.letters.len() / GREEK.len(),
            self.letters.len() % GREEK.len(),
        );
        let name = match round {
            0 => GREEK[place].to_string(),
            _ => format!("{}{round}", GREEK[place]),
        };
        self.letters.push((name.clone(), text));
        name
    }

    /// A letter that is played.
    pub fn letter(&mut self, a: &Automaton, letter: Letter) -> String {
        let text = self.alphabet(a).describe(letter);
        self.short(text, SHORT_LETTER)
    }

    /// Letters in a row.
    pub fn letters(&mut self, a: &Automaton, letters: &[Letter]) -> String {
        letters
            .iter()
            .map(|&letter| self.letter(a, letter))
            .join("; ")
    }

    /// A word in Spot's syntax.
    pub fn word(&mut self, a: &Automaton, word: &Lasso) -> String {
        let prefix = word
            .prefix()
            .iter()
            .map(|&letter| self.letter(a, letter) + "; ");
        let prefix: String = prefix.collect();
        format!("{prefix}cycle{{{}}}", self.letters(a, word.cycle()))
    }

    /// [`Self::word`], or a short name for it.
    pub fn short_word(&mut self, a: &Automaton, word: &Lasso) -> String {
        let text = self.word(a, word);
        if self.is_verbatim || text.chars().count() <= SHORT_WORD {
            return text;
        }
        let place = self.words.iter().position(|known| *known == text);
        self.words.extend(place.is_none().then_some(text));
        format!("w{}", place.map_or(self.words.len(), |place| place + 1))
    }

    /// Any of `letters`, as a formula that holds of exactly them.
    pub fn formula(&mut self, a: &Automaton, letters: &[Letter]) -> String {
        let text = Labeller::new(&self.alphabet(a)).display(letters);
        match letters {
            _ if text == "1" && letters.len() == a.alphabet().size() => "any".into(),
            [_] if !text.contains('|') => self.short(text, SHORT_LETTER),
            [_] => self.short(text, SHORT),
            _ => self.short(shortened(&text, LONGEST_ENTRY), SHORT),
        }
    }

    /// Any of `letters`, each of which is played.
    pub fn choice(&mut self, a: &Automaton, letters: &[Letter]) -> String {
        letters
            .iter()
            .map(|&letter| self.letter(a, letter))
            .join(", ")
    }

    pub fn state(&mut self, a: &Automaton, q: State) -> String {
        let name = a.given_name(q).filter(|name| !name.trim().is_empty());
        let Some(name) = name.map(|name| printable(&shortened(name, LONGEST_ENTRY))) else {
            return q.to_string();
        };
        if self.is_verbatim || name.chars().count() <= SHORT {
            return name;
        }
        if let Some((short, _)) = (self.states.iter())
            .find(|(short, known)| *known == name && short.trim_end_matches('′') == format!("#{q}"))
        {
            return short.clone();
        }
        // Another automaton of the picture may have a state with this number.
        let mut short = format!("#{q}");
        while self.states.iter().any(|(taken, _)| *taken == short) {
            short.push('′');
        }
        self.states.push((short.clone(), name));
        short
    }

    /// The state of a token.
    pub fn token(&mut self, a: &Automaton, token: Option<State>) -> String {
        token.map_or("the sink".into(), |q| self.state(a, q))
    }
}

/// Letters that are only numbers read better as a, b, c than as the valuations that encode them.
pub(super) fn readable(alphabet: &Arc<Alphabet>) -> Arc<Alphabet> {
    let names = ('a'..='z')
        .take(alphabet.size())
        .map(String::from)
        .collect_vec();
    if **alphabet == Alphabet::numbered(names.len()) {
        return Arc::new(Alphabet::named(names));
    }
    alphabet.clone()
}

/// `word` in the letters that the picture of `a` shows.
pub(crate) fn word(word: &Lasso, a: &Automaton) -> String {
    word.describe(&readable(a.alphabet()))
}
