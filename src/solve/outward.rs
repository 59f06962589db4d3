//! When to stop exploring an arena and solve the part in hand.

use crate::{Options, Shortcut};

/// Sizes that grow geometrically, so that all partial solves cost a constant times the last.
pub(crate) struct Checkpoints {
    next: usize,
    growth: usize,
}

impl Checkpoints {
    pub fn new(options: &Options) -> Self {
        if options.forces(Shortcut::Outward) {
            Self { next: 1, growth: 2 }
        } else if options.allows(Shortcut::Outward) {
            Self {
                next: 1 << 10,
                growth: 3,
            }
        } else {
            Self::never()
        }
    }

    pub fn once(edges: usize) -> Self {
        Self {
            next: edges,
            growth: usize::MAX,
        }
    }

    pub fn never() -> Self {
        Self::once(usize::MAX)
    }

    /// Whether an arena that has grown to `edges` is due a solve.
    #[inline]
    pub fn due(&mut self, edges: usize) -> bool {
        let due = edges >= self.next;
        if due {
            self.next = edges.saturating_mul(self.growth);
        }
        due
    }
}
