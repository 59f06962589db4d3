//! Inclusion of Büchi automata by antichains, after Doveri, Ganty and Mazzocchi's FORKLIFT.
//!
//! If some word refutes inclusion, then so does some `u v v …` in which `v` leads the left
//! automaton from a state, the *anchor*, back to it by an accepting transition, and leads the
//! right one from a set `W` into `W`, where `W` holds all that `u` reaches. `W` can be taken among
//! the greatest sets that prefixes reach at the anchor, `u` among the prefixes with the least sets,
//! and `v` among the loops with the least *graphs*: which states of `W` it joins to which, and
//! whether by an accepting transition.

use itertools::Itertools;

use super::Inclusion;
use super::antichain::{Antichains, Keep, Word};
use super::kind::Kind;
use super::meter::Meter;
use super::order::Order;
use super::rival::{Question, Rival};
use super::subsets::Subsets;
use super::targets::Targets;
use crate::automaton::{Cycles, SINK};
use crate::{Automaton, Builder, Lasso, Letter, LimitError, Resource, Result, State, Transition};

pub(super) struct Loops {
    /// Büchi automata in place of the left and the right one, where those are none.
    buchi: [Option<Automaton>; 2],
    least: Subsets,
    greatest: Subsets,
    /// The component of each left state.
    components: Vec<u32>,
    /// The anchors that are still to be searched, each with a greatest prefix; the last is next.
    /// `None` until the prefixes are known.
    anchors: Option<Vec<Word>>,
    graphs: Option<Antichains>,
    targets: Targets,
}

impl Loops {
    pub fn new(question: Question, meter: &mut Meter) -> Result<Self> {
        let buchi = |a: &Automaton| a.guessing_buchi(&question.options.limits);
        let buchi = [buchi(question.left)?, buchi(question.right)?];
        let left = buchi[0].as_ref().unwrap_or(question.left);
        Ok(Self {
            least: Subsets::new(question, Keep::Least, false, meter),
            greatest: Subsets::new(question, Keep::Greatest, false, meter),
            components: left.components(|_| true).of,
            anchors: None,
            graphs: None,
            targets: Targets::default(),
            buchi,
        })
    }
}

impl Rival for Loops {
    fn turn(&mut self, question: Question, meter: &mut Meter) -> Result<Option<Inclusion>> {
        // The order still holds: a copy of a state accepts no more than the state, and every set
        // with a copy has the state too.
        let question = Question {
            left: self.buchi[0].as_ref().unwrap_or(question.left),
            right: self.buchi[1].as_ref().unwrap_or(question.right),
            ..question
        };
        if self.anchors.is_none() {
            match self.least.turn(question, meter)? {
                Some(Inclusion::Undecided) => {}
                other => return Ok(other),
            }
            // A covered prefix may be the only one with a set that some loop stays in.
            let uncovered = Question {
                order: &Order::Unknown,
                kind: Kind::Any,
                ..question
            };
            match self.greatest.turn(uncovered, meter)? {
                Some(Inclusion::Undecided) => {}
                other => return Ok(other),
            }
        }
        let (least, greatest) = (&self.least.prefixes, &self.greatest.prefixes);
        let inside =
            |t: &Transition| self.components[t.from.index()] == self.components[t.to.index()];
        let anchors =
            (self.anchors).get_or_insert_with(|| anchors(question, inside, least, greatest));
        let (held, limits) = (least.size() + greatest.size(), &question.options.limits);
        while let Some(prefix) = anchors.last() {
            let (anchor, arcs) = (prefix.state, Arcs::new(question, greatest.set(prefix.set))?);
            let graphs = (self.graphs).get_or_insert_with(|| {
                Antichains::new(Keep::Least, anchor, &arcs.identity(), meter)
            });
            loop {
                if !meter.goes_on(held + graphs.size(), limits)? {
                    return Ok(None);
                }
                let Some(v) = graphs.pop() else { break };
                // Finished loops compete with each other at a state that has no transition.
                if v.state == SINK
                    && let Some(u) = arcs.rejected(graphs.set(v.set), least, anchor, meter)
                {
                    let word = Lasso::new(least.letters(u), graphs.letters(v))?;
                    return Ok(Some(Inclusion::Fails(word)));
                }
                // A loop that can close at an earlier anchor was tried there.
                let useful = |t: &&Transition| inside(t) && !(t.is_accepting() && t.to < anchor);
                for t in question.left.outgoing(v.state).iter().filter(useful) {
                    let graph = graphs.step(v.set, t.letter, meter, |graph, next, meter| {
                        arcs.follow(graph, t.letter, next, &mut self.targets, meter)
                    })?;
                    if t.is_accepting() && t.to == anchor {
                        graphs.offer(v.id, t.letter, SINK, graph, meter);
                    }
                    graphs.offer(v.id, t.letter, t.to, graph, meter);
                    meter.check(held + graphs.size(), limits)?;
                }
            }
            self.graphs = None;
            anchors.pop();
        }
        Ok(Some(Inclusion::Holds))
    }
}

/// The greatest prefixes at each anchor, the lowest anchor last.
fn anchors(
    question: Question,
    inside: impl Fn(&Transition) -> bool,
    least: &Antichains,
    greatest: &Antichains,
) -> Vec<Word> {
    let closing = (question.left.transitions().iter()).filter(|t| t.is_accepting() && inside(t));
    let states = closing.map(|t| t.to).sorted_unstable().rev().dedup();
    let covered = |u: Word| question.order.covers(least.set(u.set), u.state);
    let open = states.filter(|&p| !least.at(p).all(covered));
    open.flat_map(|p| greatest.at(p)).collect()
}

/// Graphs from the set `sources`, as sets of numbers: a source's place, a state, and a bit for an
/// accepting path. An accepting arc comes with the plain one, so a better graph is a larger set.
struct Arcs<'a> {
    question: Question<'a>,
    sources: &'a [u32],
    /// Where the source's place starts.
    shift: u32,
}

impl<'a> Arcs<'a> {
    fn new(question: Question<'a>, sources: &'a [u32]) -> Result<Self> {
        let shift = question.right.state_count().next_power_of_two().ilog2() + 1;
        let (numbers, most) = ((sources.len() as u64) << shift, u64::from(u32::MAX));
        if numbers > most {
            return Err(LimitError::new(Resource::GameSize, numbers, most).into());
        }
        Ok(Self {
            question,
            sources,
            shift,
        })
    }

    fn arc(&self, place: u32, to: State) -> u32 {
        place << self.shift | to.0 << 1
    }

    fn parts(&self, arc: u32) -> (u32, State, bool) {
        let to = (arc & ((1 << self.shift) - 1)) >> 1;
        (arc >> self.shift, State(to), arc & 1 == 1)
    }

    fn identity(&self) -> Vec<u32> {
        let places = self.sources.iter().zip(0..);
        places
            .map(|(&q, place)| self.arc(place, State(q)))
            .collect()
    }

    fn follow(
        &self,
        graph: &[u32],
        letter: Letter,
        next: &mut Vec<u32>,
        targets: &mut Targets,
        meter: &mut Meter,
    ) -> Result<()> {
        let (right, mut states) = ((self.question.right, &Order::Unknown), Vec::new());
        for arcs in graph.chunk_by(|x, y| x >> self.shift == y >> self.shift) {
            states.clear();
            states.extend(arcs.iter().map(|&arc| self.parts(arc).1.0));
            let plain =
                |arc: usize, accepting: bool| u32::from(!accepting && !self.parts(arcs[arc]).2);
            targets.follow(right, &states, letter, plain, meter);
            for (&to, &plain) in targets.states.iter().zip(&targets.ranks) {
                let arc = self.arc(self.parts(arcs[0]).0, State(to));
                next.extend(arc..=arc + 1 - plain);
            }
            meter.check(next.len() / 4, &self.question.options.limits)?;
        }
        Ok(())
    }

    /// One of the `prefixes` at `anchor` after which the right automaton rejects the repetition of
    /// a loop with this `graph`, provided that both stay among the sources.
    fn rejected(
        &self,
        graph: &[u32],
        prefixes: &Antichains,
        anchor: State,
        meter: &mut Meter,
    ) -> Option<Word> {
        meter.spend(32 * Meter::LOOKUP + 8 * (graph.len() + self.sources.len()));
        let place = |q: u32| self.sources.binary_search(&q).ok();
        let alphabet = self.question.right.alphabet().clone();
        let mut repeated = Builder::new(alphabet, self.sources.len());
        for (from, to, accepting) in graph.iter().map(|&arc| self.parts(arc)) {
            let priority = Transition::REJECTING + u32::from(accepting);
            repeated.add(State(from), Letter(0), priority, State(place(to.0)? as u32));
        }
        let accepts = repeated.finish(State(0)).nonempty_states();
        prefixes.at(anchor).find(|u| {
            meter.spend(Meter::LOOKUP);
            let rejects = |&q: &u32| place(q).is_some_and(|place| !accepts[place]);
            prefixes.set(u.set).iter().all(rejects)
        })
    }
}
