//! When to stop exploring an arena and solve the part in hand.

use crate::{Options, Shortcut};

/// Sizes that grow geometrically, so that all partial solves cost a constant times the last.
pub(crate) struct Checkpoints {
    next: usize,
    growth: usize,
    /// The size at which the solve that is owed fell due.
    owed_since: Option<usize>,
    /// No solve waits beyond this size, lest the limit on games come first.
    patience: usize,
    /// The most vertices that the frontier has had since the last solve.
    widest: usize,
}

impl Checkpoints {
    pub fn new(options: &Options) -> Self {
        let checkpoints = if options.forces(Shortcut::Outward) {
            Self::starting(1, 2)
        } else if options.allows(Shortcut::Outward) {
            Self::starting(options.budgets.first_solve, options.budgets.growth)
        } else {
            Self::never()
        };
        Self {
            patience: usize::try_from(options.limits.game_size / 8).unwrap_or(usize::MAX),
            ..checkpoints
        }
    }

    /// Puts the first solve off just enough for a later one to fall due at `edges`.
    pub fn through(mut self, mut edges: usize) -> Self {
        while edges / self.growth >= self.next {
            edges = edges.div_ceil(self.growth);
        }
        self.next = self.next.max(edges);
        self
    }

    pub fn once(edges: usize) -> Self {
        Self::starting(edges, usize::MAX)
    }

    pub fn never() -> Self {
        Self::once(usize::MAX)
    }

    fn starting(next: usize, growth: usize) -> Self {
        debug_assert!(growth >= 2, "partial solves would not be geometric");
        Self {
            next,
            growth,
            owed_since: None,
            patience: 0,
            widest: 0,
        }
    }

    /// Whether an arena that has grown to `edges`, with `frontier` vertices still to explore, is
    /// due a solve. While the frontier shrinks the end may be near, so the arena may double first.
    #[inline]
    pub fn due(&mut self, edges: usize, frontier: usize) -> bool {
        self.widest = self.widest.max(frontier);
        if edges < self.next {
            return false;
        }
        let since = *self.owed_since.get_or_insert(edges);
        let shrinks = frontier < self.widest - self.widest / 4;
        if shrinks && edges / 2 < since && edges < self.patience {
            return false;
        }
        self.next = since.saturating_mul(self.growth);
        (self.owed_since, self.widest) = (None, 0);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::{Checkpoints, Options};

    /// The sizes at which solves are due, if the frontier narrows at 1,000 edges.
    fn solves(narrowed: usize, limit: u64) -> Vec<usize> {
        let mut options = Options::default();
        options.limits.game_size = limit;
        let mut checkpoints = Checkpoints::new(&options);
        let frontier = |edges| if edges < 1000 { 100 } else { narrowed };
        let due = |&edges: &usize| checkpoints.due(edges, frontier(edges));
        (0..10_000).filter(due).collect()
    }

    #[test]
    fn solves_can_be_made_to_pass_through_a_size() {
        let through = |checkpoints: Checkpoints, size| -> Vec<usize> {
            let mut checkpoints = checkpoints.through(size);
            (0..20_000)
                .filter(|&edges| checkpoints.due(edges, 100))
                .collect()
        };
        let usual = || Checkpoints::new(&Options::default());
        assert_eq!(through(usual(), 18_000), [2000, 6000, 18_000]);
        assert_eq!(through(usual(), 6001), [2001, 6003, 18_009]);
        assert_eq!(through(usual(), 10), [1024, 3072, 9216]);
        assert_eq!(through(Checkpoints::never(), 6000), [0; 0]);
    }

    #[test]
    fn a_shrinking_frontier_delays_one_solve_and_never_past_the_limit() {
        assert_eq!(solves(100, u64::MAX), [1024, 3072, 9216]);
        assert_eq!(solves(50, u64::MAX), [2048, 3072, 9216]);
        assert_eq!(solves(50, 12_000), [1500, 3072, 9216]);
    }
}
