//! The product as a strategy on the input automaton.

use super::product::Product;
use crate::game::buchi::Simplified;
use crate::numbering::Numbering;
use crate::{Automaton, Builder, Error, Limits, Resource, Result, State};

/// A deterministic automaton with the input's language whose every transition is, on the
/// [origins](Self::origin) of its ends, a transition of the input with the same mark.
#[derive(Clone, Debug)]
pub struct Resolver {
    automaton: Automaton,
    origins: Vec<State>,
}

impl Resolver {
    /// The deterministic automaton.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The input's state that `state` stands for. Panics if there is no such state.
    pub fn origin(&self, state: State) -> State {
        self.origins[state.index()]
    }

    /// Follows `product`, which runs on the quotient, by transitions of `input`.
    pub(super) fn lift(
        product: &Product,
        simplified: &Simplified,
        input: &Automaton,
        limits: &Limits,
    ) -> Result<Self> {
        let mut states = Numbering::starting_with((input.initial(), product.automaton.initial()));
        let mut builder = Builder::new(input.alphabet().clone(), 0);
        let (mut done, mut size) = (0, 0);
        while let Some(&(p, memory)) = states.keys().get(done) {
            let from = builder.add_state();
            for step in product.automaton.outgoing(memory) {
                let block = product.pairs[step.to.index()].0;
                let options = simplified.pruned.successors(p, step.letter).iter();
                let options = options.filter(|t| simplified.partition.of[t.to.index()] == block.0);
                let to = options.min_by_key(|t| !t.is_accepting()).map(|t| t.to);
                let own = to.and_then(|to| input.best_transition(p, step.letter, to));
                let t = own.ok_or(Error::Internal("a resolver left its automaton"))?;
                builder.add(
                    from,
                    t.letter,
                    t.priority,
                    State(states.number((t.to, step.to))),
                );
                size += 1;
            }
            done += 1;
            limits.check(Resource::States, states.keys().len() as u64)?;
            limits.check(Resource::Transitions, size)?;
        }
        Ok(Self {
            automaton: builder
                .finish(State(0))
                .with_name(input.name().map(str::to_owned)),
            origins: states.keys().iter().map(|&(p, _)| p).collect(),
        })
    }
}
