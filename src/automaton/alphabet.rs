//! The letters of an automaton, and what each stands for.

use std::borrow::Cow;

use itertools::Itertools;

use super::Letter;
pub(crate) use super::diagram::{Branch, Diagram, Literal, Test};

/// The letters of an automaton, and what each stands for.
///
/// The letters of a HOA automaton are classes of valuations: they partition all valuations of its
/// propositions, and are ordered by their least valuation, read as a binary number whose lowest
/// bit is proposition 0. The letters of a `.ba` automaton are names, and stay names through HOA.
///
/// ```
/// use histdet::Alphabet;
///
/// let alphabet = Alphabet::numbered(3);
/// let steps: Vec<_> = alphabet.letters().map(|a| alphabet.describe(a)).collect();
/// assert_eq!(steps, ["!p0 & !p1", "p0 & !p1", "p1"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    letters: u32,
    meaning: Meaning,
    remarks: Remarks,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Meaning {
    Numbered,
    Named(Vec<String>),
    Classes(Vec<String>, Box<Diagram>),
}

/// Remarks that travel with an alphabet. They do not keep two alphabets from being equal.
#[derive(Clone, Debug, Default)]
struct Remarks {
    /// The propositions of `controllable-AP:`, if the header was there.
    controllable: Option<Vec<u32>>,
    /// Where the named letters of two files were joined, the sorted letters of each.
    sides: Vec<Vec<u32>>,
}

impl PartialEq for Remarks {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Remarks {}

impl Alphabet {
    /// An alphabet of `letters` letters, at least one.
    ///
    /// Letter `i` is `i` in binary over the propositions `p0`, `p1`, …, with `p0` lowest. The last
    /// letter also stands for the valuations that are left over.
    pub fn numbered(letters: usize) -> Self {
        Self::new(
            letters.clamp(1, i32::MAX as usize) as u32,
            Meaning::Numbered,
        )
    }

    fn new(letters: u32, meaning: Meaning) -> Self {
        Self {
            letters,
            meaning,
            remarks: Remarks::default(),
        }
    }

    /// One letter for each of `names`, in order, as in a `.ba` file. Fails if there is none, or if
    /// one occurs twice.
    pub fn from_names(names: Vec<String>) -> crate::Result<Self> {
        if names.is_empty() || !names.iter().all_unique() {
            let message = "an alphabet needs at least one name, and none twice";
            return Err(crate::Error::Invalid(message.into()));
        }
        Ok(Self::named(names))
    }

    /// One letter for each of the distinct `names`, or one nameless letter if there are none.
    pub(crate) fn named(names: Vec<String>) -> Self {
        if names.is_empty() {
            return Self::numbered(1);
        }
        Self::new(names.len() as u32, Meaning::Named(names))
    }

    /// The classes into which `diagram` sorts the valuations of `propositions`.
    pub(crate) fn classes(propositions: Vec<String>, diagram: Diagram) -> Self {
        Self::new(
            diagram.letters,
            Meaning::Classes(propositions, Box::new(diagram)),
        )
    }

    /// The propositions, by their numbers, that `controllable-AP:` gives to the controller.
    pub(crate) fn controllable(&self) -> Option<&[u32]> {
        self.remarks.controllable.as_deref()
    }

    pub(crate) fn with_controllable(mut self, propositions: Option<Vec<u32>>) -> Self {
        self.remarks.controllable = propositions;
        self
    }

    /// This alphabet with those propositions controllable, by name, that are so in `other`.
    pub(crate) fn with_controllable_of(self, other: &Self) -> Self {
        let (own, names) = (self.propositions(), other.propositions());
        let controllable = other.controllable().map(|numbers| {
            let is_controllable =
                |name: &String| numbers.iter().any(|&p| names[p as usize] == *name);
            own.iter()
                .positions(is_controllable)
                .map(|p| p as u32)
                .collect()
        });
        self.with_controllable(controllable)
    }

    /// These named letters as those of several files, each of which knows one of the `sides`.
    pub(crate) fn with_sides(mut self, mut sides: Vec<Vec<u32>>) -> Self {
        sides.iter_mut().for_each(|side| side.sort_unstable());
        self.remarks.sides = sides;
        self
    }

    /// Whether the letters are names, and not sets of valuations.
    pub(crate) fn is_named(&self) -> bool {
        matches!(self.meaning, Meaning::Named(_))
    }

    /// How many letters there are; never none.
    #[inline]
    pub fn size(&self) -> usize {
        self.letters as usize
    }

    /// The letters, in order.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = Letter> + Clone + use<> {
        (0..self.letters).map(Letter)
    }

    /// The propositions. A named letter is a proposition of its own.
    pub fn propositions(&self) -> Cow<'_, [String]> {
        match &self.meaning {
            Meaning::Numbered => (0..self.bits()).map(|bit| format!("p{bit}")).collect(),
            Meaning::Named(names) | Meaning::Classes(names, _) => names.into(),
        }
    }

    /// The letter of the valuation in which the propositions that hold are those with `holds`.
    ///
    /// If the letters are names, there is one only when exactly one proposition holds.
    pub fn letter_where(&self, holds: impl Fn(&str) -> bool) -> Option<Letter> {
        let propositions = self.propositions();
        let Some(diagram) = self.diagram() else {
            let holding = self.letters().filter(|a| holds(&propositions[a.index()]));
            return holding.exactly_one().ok();
        };
        let mut branch = diagram.root();
        loop {
            let test = match branch {
                Branch::Letter(letter) => return Some(Letter(letter)),
                Branch::Test(test) => diagram.tests[test as usize],
            };
            branch = test.branches[usize::from(holds(&propositions[test.proposition as usize]))];
        }
    }

    /// The letter as a step of a word, in Spot's syntax: its name, or a conjunction that its least
    /// valuation satisfies and no valuation of another letter does.
    ///
    /// A name that one of two compared files lacks also denies that file's letters, which its HOA
    /// form would leave free.
    pub fn describe(&self, letter: Letter) -> String {
        if letter.0 >= self.letters {
            return format!("<no letter {letter}>");
        }
        let cube = match &self.meaning {
            Meaning::Numbered => self.binary(letter),
            Meaning::Named(_) => {
                let sides = self.remarks.sides.iter();
                let lacking = sides.filter(|side| side.binary_search(&letter.0).is_err());
                let denied = lacking.flatten().map(|&other| (other, false));
                denied.chain([(letter.0, true)]).sorted().collect()
            }
            Meaning::Classes(_, diagram) => diagram.least_path(letter),
        };
        conjunction(&cube, &self.propositions())
    }

    /// This alphabet followed by one fresh letter, the paper's `#`.
    pub(crate) fn with_fresh_letter(&self) -> Self {
        let extended = |names: &[String]| {
            let mut fresh = String::from("#");
            while names.contains(&fresh) {
                fresh.push('#');
            }
            names.iter().cloned().chain([fresh]).collect()
        };
        let alphabet = match &self.meaning {
            Meaning::Numbered => Self::numbered(self.size() + 1),
            Meaning::Named(names) => Self::named(extended(names)),
            Meaning::Classes(names, diagram) => {
                let mut tests = diagram.tests.clone();
                tests.push(Test {
                    proposition: names.len() as u32,
                    branches: [diagram.root(), Branch::Letter(self.letters)],
                });
                Self::classes(extended(names), Diagram::new(self.letters + 1, tests))
            }
        };
        alphabet.with_controllable_of(self)
    }

    /// Which valuations each letter stands for; nothing if the letters are names.
    pub(crate) fn diagram(&self) -> Option<Cow<'_, Diagram>> {
        match &self.meaning {
            Meaning::Numbered => {
                let mut tests = Vec::new();
                self.test_bits(self.bits(), 0, &mut tests);
                Some(Cow::Owned(Diagram::new(self.letters, tests)))
            }
            Meaning::Named(_) => None,
            Meaning::Classes(_, diagram) => Some(Cow::Borrowed(diagram)),
        }
    }

    fn bits(&self) -> u32 {
        self.letters.next_power_of_two().ilog2()
    }

    /// The bits of a numbered letter, without the low ones that only lead to leftover valuations.
    fn binary(&self, Letter(number): Letter) -> Vec<Literal> {
        let is_last = number == self.letters - 1;
        let lowest = if is_last { number.trailing_zeros() } else { 0 };
        (lowest..self.bits())
            .map(|bit| (bit, number >> bit & 1 == 1))
            .collect()
    }

    /// Sorts the valuations from `least` that differ in their low `bits` into numbered letters.
    fn test_bits(&self, bits: u32, least: u32, tests: &mut Vec<Test>) -> Branch {
        if bits == 0 || least >= self.letters - 1 {
            return Branch::Letter(least.min(self.letters - 1));
        }
        let proposition = bits - 1;
        let branches =
            [least, least | 1 << proposition].map(|from| self.test_bits(proposition, from, tests));
        tests.push(Test {
            proposition,
            branches,
        });
        Branch::Test(tests.len() as u32 - 1)
    }
}

/// A conjunction in Spot's syntax.
pub(crate) fn conjunction(cube: &[Literal], propositions: &[String]) -> String {
    if cube.is_empty() {
        return "1".into();
    }
    let literal = |&(proposition, value): &Literal| {
        let sign = if value { "" } else { "!" };
        format!("{sign}{}", spelled(&propositions[proposition as usize]))
    };
    cube.iter().map(literal).join(" & ")
}

/// A proposition in Spot's syntax: bare, unless it could be taken for an operator or a constant.
pub(crate) fn spelled(name: &str) -> Cow<'_, str> {
    let is_bare = name.starts_with(|c: char| c.is_ascii_lowercase() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !["true", "false", "xor", "cycle", "first_match"].contains(&&*name.to_lowercase());
    if is_bare {
        return name.into();
    }
    quoted(name).into()
}

/// A string as HOA and Spot's formulas write it.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
