//! The names of the language: one table serves the parser, the printer and the help.

use std::fmt::Write;

use super::atom::Atom;

/// Beyond this, a game with tokens or lookahead fits no budget.
pub const MAX_COUNT: usize = 64;

/// Names that are no function, and that nothing may be called.
pub const KEYWORDS: [&str; 6] = ["A", "B", "forall", "exists", "in", "subautomata"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Included,
    Equivalent,
    Simulates,
    StepAhead,
    Sprint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Trim,
    Preserving,
    Sharp,
    Complement,
    Determinise,
    Minimise,
}

impl Unary {
    /// Whether it only drops transitions, so that states keep their numbers.
    pub fn gives_subautomaton(self) -> bool {
        matches!(self, Self::Trim | Self::Preserving)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Intersection,
    Union,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    States,
    Transitions,
    LeastDeterministic,
}

/// A function of the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    /// In the table, an atom with a count has the least that it takes.
    Property(Atom),
    Defined,
    Relation(Relation),
    Delay,
    From,
    Unary(Unary),
    Product(Product),
    Measure(Measure),
}

type Entry = (Word, &'static str, &'static str);

const fn property(atom: Atom, meaning: &'static str) -> Entry {
    (Word::Property(atom), atom.name(), meaning)
}

#[rustfmt::skip]
const TABLE: &[Entry] = &[
    property(Atom::Hd, "Eve wins the history-determinism game"),
    property(Atom::Sd, "every transition is language-preserving"),
    property(Atom::Deterministic, "no state has two transitions on one letter"),
    property(Atom::Prunable, "some deterministic subautomaton is equivalent"),
    property(Atom::Universal, "every word is accepted"),
    property(Atom::Empty, "no word is accepted"),
    property(Atom::Complete, "every state has a transition on every letter"),
    property(Atom::Unambiguous, "no word has two accepting runs"),
    property(Atom::Weak, "the transitions within each component have one parity"),
    property(Atom::Joker, "Eve wins the Joker game"),
    property(Atom::Token(1), "she wins against k tokens"),
    property(Atom::Lookahead(0), "she wins when Adam looks k letters ahead"),
    property(Atom::Explorable(1), "she moves k tokens, and one accepts each word of the language"),
    property(Atom::Buchi, "every priority is 1 or 2"),
    property(Atom::CoBuchi, "every priority is 0 or 1"),
    property(Atom::BuchiLanguage, "a deterministic Büchi automaton has the language"),
    property(Atom::CoBuchiLanguage, "a deterministic co-Büchi automaton has the language"),
    property(Atom::Normal, "co-Büchi: every safe transition is on a safe cycle"),
    property(Atom::SafeDeterministic, "co-Büchi: no state has two safe transitions on one letter"),
    property(Atom::SafeMinimal, "co-Büchi: equivalent states differ in their safe languages"),
    property(Atom::SafeCentralised, "co-Büchi: if those are nested, they share a safe component"),
    (Word::Defined, "defined", "the term has a value"),
    (Word::Relation(Relation::Included), "included", "T accepts every word that S does"),
    (Word::Relation(Relation::Equivalent), "equivalent", "they accept the same words"),
    (Word::Relation(Relation::Simulates), "simulates", "Eve, in S, wins the simulation game"),
    (Word::Relation(Relation::StepAhead), "step_ahead", "she wins it though she moves first"),
    (Word::Relation(Relation::Sprint), "sprint", "Büchi: moving first, she accepts no later than Adam"),
    (Word::Delay, "delay", "runs k letters behind"),
    (Word::Unary(Unary::Trim), "trim", "without the states that accept no word"),
    (Word::Unary(Unary::Preserving), "preserving", "the language-preserving transitions"),
    (Word::Unary(Unary::Sharp), "sharp", "Büchi: the reachability automaton, with one more letter"),
    (Word::From, "from", "started in the state q"),
    (Word::Unary(Unary::Complement), "complement", "a deterministic automaton for the other words"),
    (Word::Product(Product::Intersection), "intersection", "the synchronous product, accepting if both runs do"),
    (Word::Product(Product::Union), "union", "the synchronous product, accepting if either does"),
    (Word::Unary(Unary::Determinise), "determinise", "HD: what `histdet determinise` gives"),
    (Word::Unary(Unary::Minimise), "minimise", "HD co-Büchi: what `histdet minimise` gives"),
    (Word::Measure(Measure::States), "states", "how many states are reachable"),
    (Word::Measure(Measure::Transitions), "transitions", "how many transitions they have, letter by letter"),
    (Word::Measure(Measure::LeastDeterministic), "least_deterministic", "the fewest states of a deterministic equivalent of T's kind"),
];

impl Word {
    pub fn named(name: &str) -> Option<Self> {
        let name = match name {
            "determinize" => "determinise",
            "minimize" => "minimise",
            "safe_centralized" => "safe_centralised",
            name => name,
        };
        TABLE.iter().find(|row| row.1 == name).map(|row| row.0)
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        TABLE.iter().map(|row| row.1)
    }

    pub fn name(self) -> &'static str {
        if let Self::Property(atom) = self {
            return atom.name();
        }
        let row = TABLE.iter().find(|row| row.0 == self);
        row.expect("every word is in the table").1
    }

    /// How it is called.
    pub fn usage(self) -> String {
        let arguments = match self {
            Self::Property(atom) if atom.count().is_some() => "k, T",
            Self::Delay => "k, T",
            Self::From => "q, T",
            Self::Relation(_) | Self::Product(_) => "S, T",
            _ => "T",
        };
        format!("{}({arguments})", self.name())
    }

    fn heading(self) -> &'static str {
        match self {
            Self::Property(_) | Self::Defined => "Properties (with T left out, of A):",
            Self::Relation(_) => "Relations:",
            Self::Measure(_) => "Numbers (with integers and + - * ^; compared by = != < <= > >=):",
            _ => "Terms (with A and B):",
        }
    }
}

const INTRODUCTION: &str = "\
A claim speaks of the automaton A, and may speak of a second one, B, over the same letters.
From tightest to loosest the connectives are ! & | => <=>. What stands before an outermost => is
the hypothesis. Below, \"HD:\" or a class says where a term or property is defined.
";

const QUANTIFIERS: &str = "
Quantifiers (forall or exists; each reaches as far right as it can):
  forall k in 1..3:           numbers, both ends included
  forall p, q in T:           reachable states, for from(q, T), p = q and p != q
  exists P in subautomata(T): all ways to drop transitions
";

/// The whole language of claims, as a page of plain text.
pub fn glossary() -> String {
    let mut text = String::from(INTRODUCTION);
    for group in TABLE.chunk_by(|a, b| a.0.heading() == b.0.heading()) {
        let _ = writeln!(text, "\n{}", group[0].0.heading());
        for (word, _, meaning) in group {
            let _ = writeln!(text, "  {:27} {meaning}", word.usage());
        }
    }
    text + QUANTIFIERS
}

pub fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_') && word.chars().all(is_in_word)
}

pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The one of `names` that `slip` was probably meant to be.
pub fn nearest<'a>(slip: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let slip = slip.to_lowercase();
    let scored = names.into_iter().filter_map(|name| {
        let lower = name.to_lowercase();
        let distance = strsim::damerau_levenshtein(&slip, &lower);
        let shared = slip.chars().zip(lower.chars()).take_while(|(a, b)| a == b);
        let is_close = 3 * distance <= slip.len().max(name.len()) + 1 || shared.count() >= 4;
        is_close.then_some((distance, name))
    });
    scored.min_by_key(|found| found.0).map(|found| found.1)
}
