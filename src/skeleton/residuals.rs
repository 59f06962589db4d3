//! Finds the classes that have one language.
//!
//! Follow the safe transitions of one side beside the classes of the other. The words that stay
//! in a component of that product are all accepted from the class exactly when one of its states
//! reads them all safely. Otherwise each safe run could be ended in turn, for ever.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{SAFE, Skeleton, reads_all};
use crate::automaton::{Cycles, Difference, Partition};
use crate::{Automaton, Builder, Letter, Limits, Resource, Result, State, Transition};

impl Skeleton {
    /// The skeleton of the same language with the fewest classes and states. It is unique up to
    /// their numbers.
    pub fn least(&self, limits: &Limits) -> Result<Self> {
        // Equivalent classes are alike. Mostly the converse holds too, and to confirm that takes
        // only the few states that are left when alike classes are merged.
        let samples = self.accepted_samples();
        let alike = (self.classes).bisimulation(|t| samples[t.from.index()], limits)?;
        let guess = self.centralised(&alike, limits)?;
        if alike.blocks == self.classes.state_count() {
            return Ok(guess);
        }
        let block = |q: State| guess.class(q).0;
        if self.missed(&guess.safe, block, &alike, limits)?.is_empty() {
            return Ok(guess);
        }
        self.centralised(&self.equivalence(&alike, limits)?, limits)
    }

    /// Splits the blocks of `alike` by language.
    fn equivalence(&self, alike: &Partition, limits: &Limits) -> Result<Partition> {
        let block = |q: State| alike.of[self.class(q).index()];
        let missed = self.missed(&self.safe, block, alike, limits)?;
        let product = Difference::within_blocks(&self.classes, alike, limits)?;
        let mut is_missed = vec![false; product.vertex_count()];
        let pairs = missed.into_iter().map(|(q, class)| (self.class(q), class));
        (pairs.filter_map(|pair| product.pairs.find(pair)))
            .for_each(|v| is_missed[v as usize] = true);
        Ok(product.equivalence(alike, |edge| is_missed[product.target(edge) as usize]))
    }

    /// A pair of a state of `safe` and a class in its `block`, from each component of their product
    /// in which some word stays that the class rejects.
    fn missed(
        &self,
        safe: &Automaton,
        block: impl Fn(State) -> u32,
        alike: &Partition,
        limits: &Limits,
    ) -> Result<Vec<(State, State)>> {
        let (blocks, members) = (alike.members(), self.members());
        let starts = safe.states().filter(|&q| !safe.outgoing(q).is_empty());
        let count = starts.clone().map(|q| blocks.of(block(q)).len() as u64);
        limits.check(Resource::GameSize, count.sum())?;
        let roots = starts.flat_map(|q| blocks.of(block(q)).iter().map(move |&class| (q, class)));
        let product = Difference::from_pairs(safe, &self.classes, roots, limits)?;

        let components = product.components(|_| true);
        let mut inside = Builder::new(safe.alphabet().clone(), product.vertex_count());
        for (v, &component) in (0..).zip(&components.of) {
            for edge in product.edges(v) {
                let to = product.target(edge);
                if components.of[to as usize] == component {
                    inside.add(State(v), product.letter(edge), SAFE, State(to));
                }
            }
        }
        let inside = inside.finish(State(0));
        let pair = |v: State| product.pairs.keys()[v.index()];
        let mut questions = Vec::new();
        for component in 0..components.members.len() {
            let v = State(components.members.of(component as u32)[0]);
            if !inside.outgoing(v).is_empty() {
                questions.extend(members.of(pair(v).1.0).iter().map(|&s| (v, s)));
                limits.check_game(component, questions.len())?;
            }
        }
        let answers = reads_all(&inside, &self.safe, &questions, limits)?;
        let answered = questions.iter().zip(answers).chunk_by(|((v, _), _)| *v);
        let missed = answered
            .into_iter()
            .filter_map(|(v, mut answers)| answers.all(|(_, reads)| !reads).then(|| pair(v)));
        Ok(missed.collect())
    }

    /// For each class, one bit for each of a few fixed periodic words: whether it accepts the word.
    fn accepted_samples(&self) -> Vec<u32> {
        let (classes, states) = (self.classes.state_count(), self.state_count());
        let mut samples = vec![0; classes];
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let alphabet = self.safe.alphabet();
        for sample in 0..(classes / 4).min(32) {
            let letter = |_| Letter(random.random_range(0..alphabet.size() as u32));
            let period = (0..=sample / 4).map(letter).collect_vec();
            let after = |automaton: &Automaton, from: State| {
                let step = |q, &a| Some(automaton.successors(q, a).first()?.to);
                period.iter().try_fold(from, step)
            };
            // One step reads a period. The states come after the classes, which may jump to them.
            let mut periods = Builder::new(alphabet.clone(), classes + states);
            let mut add = |from, priority, to| periods.add(from, Letter(0), priority, to);
            for class in self.classes.states() {
                if let Some(to) = after(&self.classes, class) {
                    add(class, Transition::REJECTING, to);
                }
            }
            let shifted = |q: State| State(q.0 + classes as u32);
            for q in self.safe.states() {
                if let Some(to) = after(&self.safe, q) {
                    add(self.class(q), Transition::REJECTING, shifted(to));
                    add(shifted(q), Transition::ACCEPTING, shifted(to));
                }
            }
            let accepted = periods.finish(State(0)).nonempty_states();
            (samples.iter_mut().zip(accepted))
                .for_each(|(bits, bit)| *bits |= u32::from(bit) << sample);
        }
        samples
    }
}
