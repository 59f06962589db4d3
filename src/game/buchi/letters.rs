//! Sees one letter ahead: where Adam is about to have a letter that Eve lacks, he has won, and the
//! game needs no vertex.

use super::choices::{Choice, Choices, Step};
use crate::graph::Lists;
use crate::{Automaton, Options, Shortcut, State};

/// Sets of letters folded into one word, so a missing letter can go unnoticed but is never made up.
pub(super) struct NextLetters {
    /// For each choice, the letters of all its targets.
    after: Vec<u64>,
    /// For each choice of several steps, those whose target lacks no letter of another's.
    hopeful: Lists<Step>,
}

impl NextLetters {
    pub fn new(automaton: &Automaton, choices: &Choices, options: &Options) -> Self {
        let mut of_state = vec![0u64; automaton.state_count()];
        if options.allows(Shortcut::NextLetter) {
            for t in automaton.transitions() {
                of_state[t.from.index()] |= 1 << (t.letter.0 % u64::BITS);
            }
        }
        let letters = |step: Step| of_state[step.to().index()];
        let (mut after, mut hopeful) = (Vec::with_capacity(choices.count()), Lists::default());
        choices.fold(&mut after, letters, |some, more| some | more);
        for (choice, &all) in choices.all().zip(&after) {
            if choices.single(choice).is_none() {
                let steps = choices.steps(choice).filter(|&step| letters(step) == all);
                steps.for_each(|step| hopeful.push(step));
            }
            hopeful.close();
        }
        Self { after, hopeful }
    }

    /// If true, one of the steps `adam` leads to a letter that `eve` lacks.
    #[inline]
    pub fn surely_misses(&self, eve: State, adam: Choice) -> bool {
        let own = Choice::only(Step::rejecting(eve));
        self.after[adam.0 as usize] & !self.after[own.0 as usize] != 0
    }

    /// Of a `choice` between several steps, those that a Joker does not refute at once.
    #[inline]
    pub fn hopeful(&self, choice: Choice) -> &[Step] {
        self.hopeful.of(choice.0)
    }
}
