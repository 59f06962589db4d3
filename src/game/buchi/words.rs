//! Gives each state one word that it accepts, and finds the related states that reject it.
//!
//! Where Eve's state rejects the word of Adam's, he wins by spelling it out, and the game needs no
//! vertex. That spares the long plays in which she has jumped too soon into a part of the automaton
//! that still has every letter.

use crate::automaton::Partition;
use crate::graph::{Lists, components};
use crate::numbering::Numbering;
use crate::{Automaton, Builder, Letter, Options, Resource, Result, Shortcut, State, Transition};

const WORD: usize = u64::BITS as usize;
/// How many word operations a transition costs on the way to a word's cycle, and on it.
const COSTS: [u64; 2] = [2, 32];

pub(super) struct Words {
    /// The first transition of each state's run. The word goes on with that of its target.
    runs: Vec<Option<Transition>>,
    /// The place of each state in its class.
    place: Vec<u32>,
    /// Where each state's row starts.
    starts: Vec<usize>,
    /// For each state, a bit for each place in its class: whether the state there accepts its word.
    bits: Vec<u64>,
}

impl Words {
    /// The table, if it takes about as long as `edges` edges of a game did.
    pub fn new(automaton: &Automaton, edges: usize, options: &Options) -> Result<Option<Self>> {
        let transitions = automaton.transitions();
        let pays = |cost: u64| {
            let allowed = edges as u64 * options.budgets.words_per_edge;
            options.uses(Shortcut::Words, edges > 0 && cost <= allowed)
        };
        let on_a_letter = (transitions.len() / automaton.alphabet().size().max(1)) as u64;
        if !pays(COSTS[0] * automaton.state_count() as u64 * on_a_letter) {
            return Ok(None);
        }
        let (runs, classes) = (automaton.accepting_runs(), automaton.related());
        let plan = Plan::new(automaton, &classes);
        let roots = runs.iter().flatten().map(|t| t.from.0);
        let order = components(runs.len(), roots, |q| {
            runs[q as usize].map(|t| t.to.0).into_iter()
        });
        let (mut starts, mut size, mut cost) = (vec![0; runs.len()], 0, 0);
        for t in runs.iter().flatten() {
            starts[t.from.index()] = size;
            size += plan.places(t.from).div_ceil(WORD);
            let cyclic = order.of[t.from.index()] == order.of[t.to.index()];
            cost += COSTS[usize::from(cyclic)] * plan.moves(t).len() as u64;
        }
        let fits = |size: u64| options.limits.check(Resource::GameSize, size).is_ok();
        if !pays(cost + size as u64) || !fits(size as u64 / 2) {
            return Ok(None);
        }
        let mut words = Self {
            runs,
            place: classes.places(),
            starts,
            bits: vec![0; size],
        };
        for part in 0..order.members.len() as u32 {
            options.limits.check_time()?;
            let members = order.members.of(part).iter();
            let steps: Vec<_> = members.flat_map(|&q| words.runs[q as usize]).collect();
            let product = steps
                .iter()
                .map(|t| plan.moves(t).len() + plan.places(t.from));
            match steps[..] {
                [step] if step.from != step.to => words.step_back(&plan, &step),
                _ if fits(product.sum::<usize>() as u64) => words.go_round(&plan, &steps),
                _ => return Ok(None),
            }
            debug_assert!(
                !steps.iter().any(|t| words.refutes(t.from, t.from)),
                "a state rejects its own word"
            );
        }
        Ok(Some(words))
    }

    fn step_back(&mut self, plan: &Plan, step: &Transition) {
        let (row, next) = (self.starts[step.from.index()], self.starts[step.to.index()]);
        for m in plan.moves(step) {
            let (from, to) = (m.from as usize, m.to as usize);
            let accepts = self.bits[next + to / WORD] >> (to % WORD) & 1;
            self.bits[row + from / WORD] |= accepts << (from % WORD);
        }
    }

    /// Fills the rows of a `cycle`, whose steps come in order, from its product with the automaton.
    fn go_round(&mut self, plan: &Plan, cycle: &[Transition]) {
        let states = cycle.iter().map(|step| plan.places(step.from)).sum();
        let mut product = Builder::new(plan.automaton.alphabet().clone(), states);
        let mut first = 0;
        for (index, step) in cycle.iter().enumerate() {
            debug_assert_eq!(step.to, cycle[(index + 1) % cycle.len()].from);
            let next = ((first as usize + plan.places(step.from)) % states) as u32;
            for m in plan.moves(step) {
                product.add(
                    State(first + m.from),
                    step.letter,
                    m.priority,
                    State(next + m.to),
                );
            }
            first = next;
        }
        let mut accepts = product.finish(State(0)).nonempty_states().into_iter();
        for step in cycle {
            let row = &mut self.bits[self.starts[step.from.index()]..];
            for (place, accepts) in (0..plan.places(step.from)).zip(&mut accepts) {
                row[place / WORD] |= u64::from(accepts) << (place % WORD);
            }
        }
    }

    /// Whether `eve` rejects the word of `adam`, which is related to it and has a language.
    #[inline]
    pub fn refutes(&self, eve: State, adam: State) -> bool {
        debug_assert!(self.runs[adam.index()].is_some());
        let place = self.place[eve.index()] as usize;
        self.bits[self.starts[adam.index()] + place / WORD] >> (place % WORD) & 1 == 0
    }

    /// Adam's move along his word, if that refutes `eve`.
    pub fn refutation(&self, eve: State, adam: State) -> Option<Transition> {
        self.runs[adam.index()].filter(|_| self.refutes(eve, adam))
    }
}

/// A transition between places in classes.
#[derive(Clone, Copy, Default)]
struct Move {
    from: u32,
    to: u32,
    priority: u32,
}

/// The transitions of each class on each letter.
struct Plan<'a> {
    automaton: &'a Automaton,
    classes: &'a Partition,
    members: Lists<State>,
    groups: Numbering<(u32, Letter)>,
    moves: Lists<Move>,
}

impl<'a> Plan<'a> {
    fn new(automaton: &'a Automaton, classes: &'a Partition) -> Self {
        let (mut groups, place) = (Numbering::default(), classes.places());
        let moves = automaton.transitions().iter().map(|t| {
            let (from, to, priority) = (place[t.from.index()], place[t.to.index()], t.priority);
            let group = groups.number((classes.of[t.from.index()], t.letter));
            (group, Move { from, to, priority })
        });
        let moves: Vec<_> = moves.collect();
        Self {
            automaton,
            classes,
            members: classes.members(),
            moves: Lists::grouped(groups.keys().len(), moves.iter().copied()),
            groups,
        }
    }

    fn places(&self, state: State) -> usize {
        self.members.of(self.classes.of[state.index()]).len()
    }

    /// Those on the letter of `step`, from the class of its source.
    fn moves(&self, step: &Transition) -> &[Move] {
        let group = (self.groups).find((self.classes.of[step.from.index()], step.letter));
        group.map_or(&[], |group| self.moves.of(group))
    }
}
