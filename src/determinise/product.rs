//! The deterministic product of each state with its partner.
//!
//! The partner takes an accepting transition as early as any run from it can, and the state,
//! which sprint simulates it, no later. Each accepting transition starts a new sprint.

use super::partners::{Partners, Preference};
use crate::numbering::Numbering;
use crate::{Automaton, Builder, Error, Options, Resource, Result, State};

pub(super) struct Product {
    /// Deterministic. Its transitions and marks are those of the first components.
    pub automaton: Automaton,
    /// The two components of each state.
    pub pairs: Vec<(State, State)>,
}

impl Product {
    /// The product for a deterministic automaton, in which each state is its own partner.
    pub fn diagonal(automaton: &Automaton) -> Self {
        Self {
            automaton: automaton.clone(),
            pairs: automaton.states().map(|q| (q, q)).collect(),
        }
    }

    /// The automaton, with its name and those of its states taken from `input`.
    pub fn named(self, input: &Automaton) -> Automaton {
        let mut builder = Builder::new(input.alphabet().clone(), self.pairs.len());
        builder.extend(self.automaton.transitions().iter().copied());
        let name = |&(p, q): &_| Some(format!("{},{}", input.state_name(p), input.state_name(q)));
        builder.name_states(self.pairs.iter().map(name));
        (builder.finish(self.automaton.initial())).with_name(input.name().map(str::to_owned))
    }
}

/// The reachable product, for an automaton with a sprint self-simulation.
pub(super) fn product(
    automaton: &Automaton,
    preference: Preference,
    options: &Options,
) -> Result<Product> {
    let Partners {
        of: partner,
        sprint,
    } = Partners::new(automaton, preference, options)?;
    let fresh = |p: State| (p, partner[p.index()]);
    // The paper's strategy τ. Against the state itself it gives the subautomaton F.
    let eves_move = |p, letter, q| {
        let mut moves = automaton.successors(p, letter).iter();
        let winning = moves.find(|t| sprint.wins_by(t, q));
        winning
            .map(|t| t.to)
            .ok_or(Error::Internal("a sprint has no winning move"))
    };
    let mut pairs = Numbering::starting_with(fresh(automaton.initial()));
    let mut builder = Builder::new(automaton.alphabet().clone(), 0);
    let (mut done, mut size) = (0, 0);
    while let Some(&(p, q)) = pairs.keys().get(done) {
        let from = builder.add_state();
        for group in automaton.outgoing(p).chunk_by(|s, t| s.letter == t.letter) {
            let accepting = group.iter().find(|t| t.is_accepting());
            let transition = accepting.unwrap_or(&group[0]);
            let letter = transition.letter;
            let to = if accepting.is_some() {
                fresh(transition.to)
            } else {
                let next = eves_move(p, letter, q)?;
                // A state that is its own partner needs no other to finish the sprint.
                if preference == Preference::Itself && partner[next.index()] == next {
                    fresh(next)
                } else {
                    (next, eves_move(q, letter, q)?)
                }
            };
            builder.add(from, letter, transition.priority, State(pairs.number(to)));
            size += 1;
        }
        done += 1;
        options
            .limits
            .check(Resource::States, pairs.keys().len() as u64)?;
        options.limits.check(Resource::Transitions, size)?;
    }
    Ok(Product {
        automaton: builder.finish(State(0)),
        pairs: pairs.keys().to_vec(),
    })
}
