//! Changes to the priorities of an automaton that keep what it can do.

use super::{Automaton, Cycles, Letter, Priority, State, Transition};

impl Transition {
    /// Orders priorities by what they do for a run: high odd ones least, high even ones most.
    pub(crate) fn merit(&self) -> i64 {
        let priority = i64::from(self.priority);
        if self.is_accepting() {
            priority
        } else {
            -priority
        }
    }
}

impl Automaton {
    /// Whether every priority is 0, which is called safe, or 1.
    pub(crate) fn is_cobuchi(&self) -> bool {
        (self.transitions.iter()).all(|t| t.priority <= Transition::REJECTING)
    }

    /// In a co-Büchi automaton, makes rejecting each transition that lies on no safe cycle. The
    /// same runs accept.
    pub(crate) fn normal(self) -> Self {
        debug_assert!(self.is_cobuchi());
        let safe = self.on_cycle(|index| self.transitions[index].is_accepting());
        self.with_priorities(|index, _| (!safe[index]).into())
    }

    /// The same runs accept, with as few priorities as that allows, and each as high as it can be.
    /// The result is Büchi if it can be, and else co-Büchi if it can be.
    pub(crate) fn with_least_priorities(self) -> Self {
        let depths = self.depths();
        let [even, odd] = [0, 1].map(|top| depths.iter().map(|d| d[top]).max().unwrap_or(0));
        let (side, top) = if even <= odd.max(1) {
            (0, even.max(1).next_multiple_of(2))
        } else {
            (1, odd | 1)
        };
        debug_assert!(even.abs_diff(odd) <= 1);
        self.with_priorities(|index, _| top - depths[index][side])
    }

    /// For each transition, how often acceptance alternates along the nested components that hold
    /// it: counted from an even top priority, and from an odd one.
    fn depths(&self) -> Vec<[u32; 2]> {
        let mut depths = vec![[0; 2]; self.transitions.len()];
        let mut open = vec![true; self.transitions.len()];
        while open.contains(&true) {
            let found = self.components(|index| open[index]);
            for component in 0..found.members.len() as u32 {
                let members = found.members.of(component);
                let leaving = || members.iter().flat_map(|&q| self.edges(q));
                let mut highest = [None; 2];
                for index in leaving() {
                    let t = &self.transitions[index];
                    open[index] &= found.of[t.to.index()] == component;
                    if open[index] {
                        let of_parity = &mut highest[t.priority as usize % 2];
                        *of_parity = Some(t.priority).max(*of_parity);
                    }
                }
                let parity = u32::from(highest[1] > highest[0]);
                for index in leaving() {
                    if open[index] {
                        for (depth, top) in depths[index].iter_mut().zip(0..) {
                            *depth += (*depth + top + parity) % 2;
                        }
                        let priority = Some(self.transitions[index].priority);
                        open[index] = priority <= highest[0].min(highest[1]);
                    }
                }
            }
        }
        depths
    }

    /// Makes accepting each transition that lies on no rejecting cycle. The same runs accept.
    pub(crate) fn promoted(self) -> Self {
        debug_assert!(self.is_buchi());
        let rejecting = self.on_cycle(|index| !self.transitions[index].is_accepting());
        self.with_marks(|index, _| !rejecting[index])
    }

    /// The Büchi automaton whose accepting transitions are those chosen, by number or by value.
    pub(crate) fn with_marks(self, accepting: impl Fn(usize, &Transition) -> bool) -> Self {
        self.with_priorities(|index, t| Transition::REJECTING + u32::from(accepting(index, t)))
    }

    fn with_priorities(mut self, priority: impl Fn(usize, &Transition) -> Priority) -> Self {
        for (index, t) in self.transitions.iter_mut().enumerate() {
            t.priority = priority(index, t);
        }
        self.without_twins()
    }

    /// Of the transitions with these ends and this letter, the one with the best priority.
    pub(crate) fn best_transition(
        &self,
        from: State,
        letter: Letter,
        to: State,
    ) -> Option<Transition> {
        self.successors(from, letter)
            .iter()
            .filter(|t| t.to == to)
            .max_by_key(|t| t.merit())
            .copied()
    }

    /// Of transitions that differ in their priority only, keeps the best: no player of any game
    /// gains by another.
    pub(crate) fn without_twins(mut self) -> Self {
        let before = self.transitions.len();
        self.transitions.dedup_by(|later, kept| {
            let twins = (later.from, later.letter, later.to) == (kept.from, kept.letter, kept.to);
            if twins && later.merit() > kept.merit() {
                kept.priority = later.priority;
            }
            twins
        });
        if self.transitions.len() == before {
            return self;
        }
        let transitions = std::mem::take(&mut self.transitions);
        self.with_transitions(transitions)
    }
}
