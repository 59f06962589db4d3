//! Finds for each state an equivalent, sprint-deterministic state that it sprint simulates.

use crate::automaton::SINK;
use crate::game::buchi::{Goal, Pairs};
use crate::graph::Lists;
use crate::{Automaton, Error, Options, Result, State};

/// Which partner a state takes if it has several.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Preference {
    /// The least, as in the paper.
    Least,
    /// The state itself wherever it can, which keeps the product small.
    Itself,
}

pub(super) struct Partners {
    /// The partner of each reachable state.
    pub of: Vec<State>,
    /// The sprint game from each state against itself and against its partner.
    pub sprint: Pairs,
}

impl Partners {
    /// For an automaton with a sprint self-simulation and no unreachable transition.
    pub fn new(automaton: &Automaton, preference: Preference, options: &Options) -> Result<Self> {
        let reachable = |&q: &State| q == automaton.initial() || !automaton.outgoing(q).is_empty();
        let mut waiting: Vec<State> = automaton.states().filter(reachable).collect();
        let diagonal = waiting.iter().map(|&q| (q, q));
        let mut sprint = Pairs::solve(automaton, Goal::Sprint, diagonal, options)?;

        // Coreachability alone is not enough: a state's partner need not be coreachable with it.
        let classes = automaton.related();
        let deterministic: Vec<_> = waiting
            .iter()
            .filter(|&&q| sprint.wins_from(q, q))
            .collect();
        let in_class = deterministic.iter().map(|&&q| (classes.of[q.index()], q));
        let candidates = Lists::grouped(classes.blocks, in_class);
        let mut of = vec![SINK; automaton.state_count()];
        if preference == Preference::Itself {
            deterministic.iter().for_each(|&&q| of[q.index()] = q);
        }

        // A class can have millions of pairs and an early candidate usually does, so they are
        // tried in batches that double.
        let mut batch = 0..1;
        loop {
            waiting.retain(|p| of[p.index()] == SINK);
            if waiting.is_empty() {
                return Ok(Self { of, sprint });
            }
            let tried = |p: State| {
                let all = candidates.of(classes.of[p.index()]).iter();
                all.skip(batch.start)
                    .take(batch.len())
                    .map(move |&q| (p, q))
            };
            if waiting.iter().any(|&p| tried(p).next().is_none()) {
                return Err(Error::Internal(
                    "a state has no sprint-deterministic partner",
                ));
            }
            sprint.extend(waiting.iter().flat_map(|&p| tried(p)), options)?;
            for &p in &waiting {
                let won = tried(p).find(|&(p, q)| sprint.wins_from(p, q));
                of[p.index()] = won.map_or(SINK, |(_, q)| q);
            }
            batch = batch.end..2 * batch.end;
        }
    }
}
