//! The names of letters and states in one picture. A long one gets a short name and an entry.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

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
    words: Glossary,
    letters: Glossary,
    states: Glossary,
    /// What a, b and c stand for, if they are used for numbered letters.
    encoding: Option<String>,
}

/// Short names, each with the text that it stands for.
#[derive(Clone, Debug, Default)]
struct Glossary {
    entries: Vec<String>,
    names: FxHashMap<String, String>,
}

impl Glossary {
    /// The name of `text`. A new one gets that which `coin` makes of the count so far.
    fn name(&mut self, text: String, coin: impl FnOnce(usize) -> String) -> String {
        let name = self.names.entry(text).or_insert_with_key(|text| {
            let name = coin(self.entries.len());
            self.entries.push(format!("{name} = {text}"));
            name
        });
        name.clone()
    }
}

impl Legend {
    pub fn verbatim() -> Self {
        Self {
            is_verbatim: true,
            ..Self::default()
        }
    }

    /// A line for each short name.
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        let all = [&self.words, &self.letters, &self.states].into_iter();
        all.flat_map(|glossary| &glossary.entries)
            .map(String::as_str)
    }

    /// What `letter` stands for, if it has a short name.
    pub fn meaning(&mut self, a: &Automaton, letter: Letter) -> Option<String> {
        let text = printable(&self.alphabet(a).describe(letter));
        self.letters.names.contains_key(&text).then_some(text)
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
        self.letters.name(text, |count| match count / GREEK.len() {
            0 => GREEK[count].to_string(),
            round => format!("{}{round}", GREEK[count % GREEK.len()]),
        })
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
        self.words.name(text, |count| format!("w{}", count + 1))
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
        // Two automata of one picture may share a number, and one automaton may repeat a name.
        let text = format!("state {q}, {name}");
        self.states.name(text, |count| format!("#{}", count + 1))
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
