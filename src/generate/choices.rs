//! The one source of every decision that a generator takes.

use std::ops::RangeInclusive;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// A source of decisions. Generators end on any answers, even if all are 0.
pub trait Choices {
    /// A number below `bound`, which is positive.
    fn below(&mut self, bound: usize) -> usize;
}

impl dyn Choices + '_ {
    pub(super) fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    /// False on an exhausted source, unless `odds` is 1.
    pub(super) fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.below(items.len())])
    }

    /// An index into `weights`, which are not all zero.
    pub(super) fn weighted(&mut self, weights: &[u16]) -> usize {
        let mut rest = self.below(weights.iter().map(|&weight| usize::from(weight)).sum());
        let mut index = 0;
        while rest >= usize::from(weights[index]) {
            rest -= usize::from(weights[index]);
            index += 1;
        }
        index
    }
}

/// Pseudo-random choices that are the same on every machine.
#[derive(Clone, Debug)]
pub struct Seeded(ChaCha8Rng);

impl Seeded {
    /// The choices for case number `index` under `seed`. Cases are independent, so they can be
    /// made in any order and on any machine.
    pub fn new(seed: u64, index: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(index);
        Self(generator)
    }
}

impl Choices for Seeded {
    fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }
}

impl Choices for arbitrary::Unstructured<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.int_in_range(0..=bound.saturating_sub(1)).unwrap_or(0)
    }
}

impl Choices for quickcheck::Gen {
    fn below(&mut self, bound: usize) -> usize {
        // Its integers favour extreme values, but its picks are uniform.
        let bytes: [u8; 256] = std::array::from_fn(|byte| byte as u8);
        let word = [(); 4].map(|()| self.choose(&bytes).copied().unwrap_or(0));
        u32::from_le_bytes(word) as usize % bound.max(1)
    }
}
