//! Removes the states that no accepting run visits.

use super::{Automaton, Builder, Cycles, SINK, State, Transition};

impl Automaton {
    /// Whether it accepts no word.
    pub fn is_empty(&self) -> bool {
        !self.nonempty_states()[self.initial.index()]
    }

    /// The automaton without unreachable states and states with an empty language, renumbered in
    /// order. The initial state always stays.
    #[must_use]
    pub fn trim(&self) -> Self {
        let useful = self.useful();
        let numbers = useful.reachable_numbers();
        let kept = || self.states().filter(|q| numbers[q.index()] != SINK);
        let mut builder = useful.renumbered(&numbers, kept().count());
        if self.state_names.is_some() {
            builder.name_states(kept().map(|q| self.given_name(q).map(str::to_owned)));
        }
        (builder.finish(numbers[self.initial.index()])).with_name(self.name.clone())
    }

    /// Like [`Self::trim`], but the states keep their numbers and only lose their transitions.
    pub(crate) fn useful(&self) -> Self {
        let nonempty = self.nonempty_states();
        self.reachable_by(|t| nonempty[t.to.index()])
    }

    /// The transitions that `keep` admits and that the initial state reaches through such ones.
    pub(crate) fn reachable_by(&self, keep: impl Fn(&Transition) -> bool) -> Self {
        let mut kept = vec![false; self.transitions.len()];
        let mut seen = vec![false; self.state_count()];
        seen[self.initial.index()] = true;
        let mut stack = vec![self.initial];
        while let Some(state) = stack.pop() {
            for index in self.span(state) {
                let t = &self.transitions[index];
                kept[index] = keep(t);
                if kept[index] && !std::mem::replace(&mut seen[t.to.index()], true) {
                    stack.push(t.to);
                }
            }
        }
        let mut transitions = Vec::with_capacity(self.transitions.len());
        let mut starts = Vec::with_capacity(self.starts.len());
        starts.push(0);
        for span in self.states().map(|q| self.span(q)) {
            transitions.extend(
                span.filter(|&index| kept[index])
                    .map(|index| self.transitions[index]),
            );
            starts.push(transitions.len() as u32);
        }
        Self {
            alphabet: self.alphabet.clone(),
            initial: self.initial,
            transitions,
            starts,
            name: self.name.clone(),
            state_names: self.state_names.clone(),
        }
    }

    /// Whether every state that this subautomaton reaches still has all its letters of `whole`.
    pub(crate) fn keeps_letters_of(&self, whole: &Self) -> bool {
        let numbers = self.reachable_numbers();
        let mut reached = (whole.transitions.iter()).filter(|t| numbers[t.from.index()] != SINK);
        reached.all(|t| !self.successors(t.from, t.letter).is_empty())
    }

    /// Consecutive numbers for the initial state and the targets of transitions; [`SINK`] for the
    /// other states.
    fn reachable_numbers(&self) -> Vec<State> {
        let mut numbers = vec![SINK; self.state_count()];
        let targets = self.transitions.iter().map(|t| t.to);
        targets
            .chain([self.initial])
            .for_each(|q| numbers[q.index()] = q);
        let used = numbers.iter_mut().filter(|number| **number != SINK);
        used.zip(0..)
            .for_each(|(number, next)| *number = State(next));
        numbers
    }

    fn renumbered(&self, numbers: &[State], states: usize) -> Builder {
        let mut builder = Builder::new(self.alphabet.clone(), states);
        builder.extend(self.transitions.iter().map(|t| Transition {
            from: numbers[t.from.index()],
            to: numbers[t.to.index()],
            ..*t
        }));
        builder
    }

    /// For each state, whether it accepts some word.
    pub(crate) fn nonempty_states(&self) -> Vec<bool> {
        let components = self.components(|_| true);
        if self.is_buchi() {
            let of = &components.of;
            return self.reaching(&components, |index| {
                let t = &self.transitions[index];
                t.is_accepting() && of[t.from.index()] == of[t.to.index()]
            });
        }
        let cyclic = self.on_accepting_cycle();
        self.reaching(&components, |index| cyclic[index])
    }
}
