//! The letters of an automaton, and what each stands for.

use super::Letter;

/// The letters of an automaton, and what each stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    letters: u32,
}

impl Alphabet {
    /// An alphabet of `letters` letters, at least one.
    pub fn numbered(letters: usize) -> Self {
        Self {
            letters: letters.max(1) as u32,
        }
    }

    /// How many letters there are; never none.
    pub fn size(&self) -> usize {
        self.letters as usize
    }

    /// The letters, in order.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = Letter> + Clone + use<> {
        (0..self.letters).map(Letter)
    }

    /// The letter as a step of a word, in Spot's syntax.
    pub fn describe(&self, letter: Letter) -> String {
        letter.0.to_string()
    }

    /// This alphabet followed by one fresh letter, the paper's `#`.
    pub(crate) fn with_fresh_letter(&self) -> Self {
        Self::numbered(self.size() + 1)
    }
}
