//! Which valuations each letter stands for.

use super::Letter;
use crate::graph::NONE;

/// A proposition, by its number, and its value.
pub(crate) type Literal = (u32, bool);

/// A decision diagram that leads each valuation to its letter, testing high propositions first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagram {
    pub(super) letters: u32,
    /// A test comes after those that it leads to.
    pub(super) tests: Vec<Test>,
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
    pub(super) fn least_path(&self, letter: Letter) -> Vec<Literal> {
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
