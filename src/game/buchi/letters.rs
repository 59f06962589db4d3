//! Sees one letter ahead: where Adam is about to have a letter that Eve lacks, he has won, and the
//! game needs no vertex. Likewise where he is about to have a whole word that she lacks.

use super::choices::{Choice, Choices, Step};
use super::words::Words;
use crate::graph::Lists;
use crate::{Automaton, Options, Shortcut, State};

/// Sets of letters folded into one word, so a missing letter can go unnoticed but is never made up.
pub(super) struct NextLetters {
    /// For each choice, the letters of all its targets.
    after: Vec<u64>,
    /// For each choice of several steps, those whose target lacks nothing of another's.
    hopeful: Lists<Step>,
    pub words: Option<Words>,
}

impl NextLetters {
    pub fn new(
        automaton: &Automaton,
        choices: &Choices,
        words: Option<Words>,
        options: &Options,
    ) -> Self {
        let mut of_state = vec![0u64; automaton.state_count()];
        if options.allows(Shortcut::NextLetter) {
            for t in automaton.transitions() {
                of_state[t.from.index()] |= 1 << (t.letter.0 % u64::BITS);
            }
        }
        let letters = |step: Step| of_state[step.to().index()];
        let mut after = Vec::with_capacity(choices.count());
        choices.fold(&mut after, letters, |some, more| some | more);
        let mut hopeful = Lists::default();
        let ahead = Self {
            after,
            hopeful: Lists::default(),
            words,
        };
        for choice in choices.all() {
            if choices.single(choice).is_none() {
                let survives = |step: &Step| !ahead.surely_misses(choices, step.to(), choice);
                (choices.steps(choice).filter(survives)).for_each(|step| hopeful.push(step));
            }
            hopeful.close();
        }
        Self { hopeful, ..ahead }
    }

    /// If true, one of the steps `adam` leads to a letter or a word that `eve` lacks.
    #[inline]
    pub fn surely_misses(&self, choices: &Choices, eve: State, adam: Choice) -> bool {
        let own = Choice::only(Step::rejecting(eve));
        let by_word = |words: &Words| {
            choices
                .steps(adam)
                .any(|step| words.refutes(eve, step.to()))
        };
        self.after[adam.0 as usize] & !self.after[own.0 as usize] != 0
            || self.words.as_ref().is_some_and(by_word)
    }

    /// Of a `choice` between several steps, those that a Joker does not refute at once.
    #[inline]
    pub fn hopeful(&self, choice: Choice) -> &[Step] {
        self.hopeful.of(choice.0)
    }
}
