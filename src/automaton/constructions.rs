//! The paper's `Delay` and its reachability automaton `A#`.

use super::{Automaton, Builder, Letter, State, Transition};
use crate::{Error, Limits, Resource, Result};

impl Automaton {
    /// `Delay^k`: the automaton that runs `k` letters behind this one, with the same language.
    ///
    /// Its first states hold the words shorter than `k`; the others hold a state and the last `k`
    /// letters. The transitions that fill the buffer are taken once, so they get priority 1 in
    /// place of the paper's 0, which keeps a Büchi automaton Büchi.
    pub fn delay(&self, k: usize, limits: &Limits) -> Result<Self> {
        if k == 0 {
            return Ok(self.clone());
        }
        let letters = self.alphabet.size() as u64;
        let words = letters.saturating_pow(u32::try_from(k).unwrap_or(u32::MAX));
        let filling = if letters == 1 {
            k as u64
        } else {
            (words - 1) / (letters - 1)
        };
        let states = words
            .saturating_mul(self.state_count() as u64)
            .saturating_add(filling);
        limits.check(Resource::States, states)?;
        let transitions = words
            .saturating_mul(self.transitions.len() as u64)
            .saturating_add(filling * letters);
        limits.check(Resource::Transitions, transitions)?;

        // Words are numbers in base `letters`, the oldest letter highest; the shorter ones are
        // laid out as a heap.
        let full =
            |state: State, word: u64| State((filling + u64::from(state.0) * words + word) as u32);
        let mut builder = Builder::new(self.alphabet.clone(), states as usize);
        for short in 0..filling {
            for a in self.alphabet.letters() {
                let longer = short * letters + 1 + u64::from(a.0);
                let to = longer.checked_sub(filling);
                let to = to.map_or(State(longer as u32), |word| full(self.initial, word));
                builder.add(State(short as u32), a, Transition::REJECTING, to);
            }
        }
        let tails = words / letters;
        for t in &self.transitions {
            limits.check_time()?;
            for tail in 0..tails {
                let from = full(t.from, u64::from(t.letter.0) * tails + tail);
                for a in self.alphabet.letters() {
                    builder.add(
                        from,
                        a,
                        t.priority,
                        full(t.to, tail * letters + u64::from(a.0)),
                    );
                }
            }
        }
        Ok(builder.finish(State(0)).with_name(self.name.clone()))
    }

    /// `A#`: accepts once this Büchi automaton takes an accepting transition, unless a fresh last
    /// letter `#` comes first. The two new last states are the sinks `f` and `r`.
    ///
    /// The sinks loop on `#` too. The paper omits those loops, but its lemma needs them.
    pub fn reachability(&self) -> Result<Self> {
        if !self.is_buchi() {
            return Err(Error::NotBuchi);
        }
        let alphabet = self.alphabet.with_fresh_letter();
        let (letters, sharp) = (alphabet.letters(), Letter(self.alphabet.size() as u32));
        let mut builder = Builder::new(alphabet, self.state_count());
        let (f, r) = (builder.add_state(), builder.add_state());
        let names = self.states().map(|q| self.given_name(q));
        builder.name_states(
            names
                .chain([Some("f"), Some("r")])
                .map(|name| name.map(str::to_owned)),
        );
        for t in &self.transitions {
            let to = if t.is_accepting() { f } else { t.to };
            builder.add(t.from, t.letter, Transition::REJECTING, to);
        }
        for q in self.states() {
            builder.add(q, sharp, Transition::REJECTING, r);
        }
        for a in letters {
            builder.add(f, a, Transition::ACCEPTING, f);
            builder.add(r, a, Transition::REJECTING, r);
        }
        Ok(builder.finish(self.initial).with_name(self.name.clone()))
    }
}
