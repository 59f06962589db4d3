//! The letters of an automaton, and what each stands for.

use std::borrow::Cow;

use itertools::Itertools;

use super::Letter;
use crate::graph::NONE;

/// The letters of an automaton, and what each stands for.
///
/// The letters of a HOA automaton are classes of valuations: they partition all valuations of its
/// propositions, and are ordered by their least valuation, read as a binary number whose lowest
/// bit is proposition 0. The letters of a `.ba` automaton are names.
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
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Meaning {
    Numbered,
    Named(Vec<String>),
    Classes(Vec<String>, Box<Diagram>),
}

/// A proposition, by its number, and its value.
pub(crate) type Literal = (u32, bool);

impl Alphabet {
    /// An alphabet of `letters` letters, at least one.
    ///
    /// Letter `i` is `i` in binary over the propositions `p0`, `p1`, …, with `p0` lowest. The last
    /// letter also stands for the valuations that are left over.
    pub fn numbered(letters: usize) -> Self {
        Self {
            letters: letters.clamp(1, i32::MAX as usize) as u32,
            meaning: Meaning::Numbered,
        }
    }

    /// One letter for each of the distinct `names`, or one nameless letter if there are none.
    pub(crate) fn named(names: Vec<String>) -> Self {
        if names.is_empty() {
            return Self::numbered(1);
        }
        Self {
            letters: names.len() as u32,
            meaning: Meaning::Named(names),
        }
    }

    /// The classes into which `diagram` sorts the valuations of `propositions`.
    pub(crate) fn classes(propositions: Vec<String>, diagram: Diagram) -> Self {
        Self {
            letters: diagram.letters,
            meaning: Meaning::Classes(propositions, Box::new(diagram)),
        }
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

    /// The propositions that HOA output declares. A named letter is a proposition of its own.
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
    pub fn describe(&self, letter: Letter) -> String {
        if letter.0 >= self.letters {
            return format!("<no letter {letter}>");
        }
        let cube = match &self.meaning {
            Meaning::Numbered => self.binary(letter),
            Meaning::Named(_) => vec![(letter.0, true)],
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
        match &self.meaning {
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
        }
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

/// A decision diagram that leads each valuation to its letter, testing high propositions first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagram {
    letters: u32,
    /// A test comes after those that it leads to.
    tests: Vec<Test>,
    /// For each [vertex](Self::vertex), the test before it on its least path.
    above: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Test {
    pub proposition: u32,
    /// Where to go if the proposition is false, and if it is true.
    pub branches: [Branch; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Branch {
    Letter(u32),
    Test(u32),
}

impl Diagram {
    /// The diagram that starts at the last of `tests`.
    pub fn new(letters: u32, tests: Vec<Test>) -> Self {
        let mut diagram = Self {
            letters,
            above: vec![NONE; letters as usize + tests.len()],
            tests,
        };
        let mut pending = vec![(diagram.root(), NONE)];
        while let Some((branch, from)) = pending.pop() {
            let vertex = diagram.vertex(branch) as usize;
            if diagram.above[vertex] != NONE {
                continue;
            }
            diagram.above[vertex] = from;
            if let Branch::Test(test) = branch {
                let [low, high] = diagram.tests[test as usize].branches;
                pending.extend([(high, test), (low, test)]);
            }
        }
        diagram
    }

    pub fn tests(&self) -> &[Test] {
        &self.tests
    }

    pub fn root(&self) -> Branch {
        match self.tests.len() {
            0 => Branch::Letter(0),
            count => Branch::Test(count as u32 - 1),
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.above.len()
    }

    /// Numbers the letters and then the tests.
    pub fn vertex(&self, branch: Branch) -> u32 {
        match branch {
            Branch::Letter(letter) => letter,
            Branch::Test(test) => self.letters + test,
        }
    }

    /// What the least valuation of `letter` answers to the tests on its way.
    fn least_path(&self, letter: Letter) -> Vec<Literal> {
        let mut path = Vec::new();
        let mut branch = Branch::Letter(letter.0);
        loop {
            let above = self.above[self.vertex(branch) as usize];
            let Some(test) = self.tests.get(above as usize) else {
                return path;
            };
            path.push((test.proposition, test.branches[0] != branch));
            branch = Branch::Test(above);
        }
    }
}
