//! The arena of all tokens but the last, class by class and letter by letter.
//!
//! A round goes through four vertices: Adam picks a letter, Eve moves, his first token moves, and
//! his last. With one token of his, the first stands still and never accepts. States that offer
//! the same moves on a letter share their vertices.

use itertools::{Itertools, iproduct};

use super::region::{LANE, Region};
use super::relation::{Move, Relation, Table};
use crate::automaton::Partition;
use crate::graph::Lists;
use crate::numbering::SliceNumbering;
use crate::solve::Edge;
use crate::{Automaton, Letter, Priority, State, Transition};

/// A letter that some state of a class has.
#[derive(Clone, Copy, Default)]
struct Exit {
    letter: Letter,
    class: u32,
}

/// Where each state stands, which does not depend on the transitions that are left to Eve.
pub(super) struct Layout {
    tokens: usize,
    /// Whether each class has a rejecting sink after its states. If not, no token is ever stuck.
    pub sinks: bool,
    class: Vec<u32>,
    /// The place of each state in its class.
    place: Vec<u32>,
    members: Lists<State>,
    exits: Lists<Exit>,
    /// Lanes in a row.
    width: usize,
    /// A bound on what the game counts towards the limit on games.
    pub size: u64,
}

impl Layout {
    pub fn new(automaton: &Automaton, classes: &Partition, tokens: usize, sinks: bool) -> Self {
        debug_assert!((1..=2).contains(&tokens));
        let members = classes.members();
        let mut layout = Self {
            tokens,
            sinks,
            class: classes.of.clone(),
            place: classes.places(),
            members,
            exits: Lists::default(),
            width: 0,
            size: 0,
        };
        let (mut vertices, mut edges, mut tables) = (0u128, 0u128, 0u128);
        for class in 0..classes.blocks as u32 {
            let members = layout.members.of(class).iter();
            let leaving = members.flat_map(|&q| automaton.outgoing(q));
            let leaving = leaving.map(|t| (t.letter, classes.of[t.to.index()]));
            for (moves, (letter, next)) in leaving.sorted_unstable().dedup_with_count() {
                layout.exits.push(Exit {
                    letter,
                    class: next,
                });
                let (from, to) = (layout.places(class), layout.places(next));
                let places = from.max(to) as u128;
                let firsts = if tokens == 2 { places } else { 1 };
                vertices += 4 * places * firsts;
                edges += (2 * places + tokens as u128 * (moves as u128 + places)) * firsts;
                tables += Table::size(from, to) as u128;
                layout.width = layout.width.max(from.div_ceil(LANE));
            }
            layout.exits.close();
            debug_assert!(
                (layout.exits.of(class)).is_sorted_by(|x, y| x.letter < y.letter),
                "a letter leads from one class into two"
            );
        }
        // An edge of the general arena takes about as much memory as two lanes, or three edges here.
        let size = vertices * (1 + 2 * layout.width as u128) + edges / 3 + tables / 2;
        layout.size = u64::try_from(size).unwrap_or(u64::MAX);
        layout
    }

    fn places(&self, class: u32) -> usize {
        self.members.of(class).len() + usize::from(self.sinks)
    }

    /// The places of Adam's first token.
    fn firsts(&self, class: u32) -> usize {
        if self.tokens == 2 {
            self.places(class)
        } else {
            1
        }
    }

    fn offers(&self, automaton: &Automaton, class: u32, exit: Exit) -> Offers {
        let sink = [
            self.members.of(exit.class).len() as u32,
            Transition::REJECTING,
        ];
        let (mut offers, mut steps) = (Offers::default(), Vec::new());
        for place in 0..self.places(class) {
            let state = self.members.of(class).get(place);
            let moves = state.map_or(&[][..], |&q| automaton.successors(q, exit.letter));
            debug_assert!(self.sinks || !moves.is_empty(), "a token is stuck");
            steps.clear();
            steps.extend((moves.iter()).flat_map(|t| [self.place[t.to.index()], t.priority]));
            let steps = if moves.is_empty() { &sink } else { &steps[..] };
            offers.of.push(offers.sets.number(steps));
        }
        offers
    }
}

/// The moves from each place on one letter, with equal sets of moves numbered alike.
#[derive(Default)]
struct Offers {
    of: Vec<u32>,
    sets: SliceNumbering,
}

impl Offers {
    fn standing_still() -> Self {
        let mut offers = Self::default();
        offers
            .of
            .push(offers.sets.number(&[0, Transition::REJECTING]));
        offers
    }

    fn count(&self) -> u32 {
        self.sets.keys().len() as u32
    }

    /// Places and priorities.
    fn steps(&self, set: u32) -> &[[u32; 2]] {
        self.sets.keys().of(set).as_chunks().0
    }
}

/// Who acts at a vertex.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turn {
    Letter,
    Eve,
    First,
    /// The last token moves by the relation of this number, while the vertex takes its one edge.
    Last(u32),
}

pub(super) struct Board<'a> {
    layout: &'a Layout,
    pub turns: Vec<Turn>,
    pub edges: Lists<Edge>,
    pub sources: Lists,
    pub relations: Vec<Relation>,
    /// The lowest priority of each token, Eve's first.
    pub lowest: [Priority; 3],
    /// For each class, the first of the vertices at which a round starts.
    rounds: Vec<u32>,
    /// How many vertices each class has in all.
    counts: Vec<usize>,
}

impl<'a> Board<'a> {
    /// The arena in which Eve has the transitions of `eve`, a subautomaton of `adam`. A vertex
    /// comes after those of the same round that it leads to, which is the order of an attractor.
    pub fn new(layout: &'a Layout, eve: &Automaton, adam: &Automaton) -> Self {
        let classes = 0..layout.exits.len() as u32;
        let (mut offers, mut rounds, mut counts, mut total) = (vec![], vec![], vec![], 0);
        for class in classes.clone() {
            let before = total;
            for &exit in layout.exits.of(class) {
                let first = match layout.tokens {
                    2 => layout.offers(adam, class, exit),
                    _ => Offers::standing_still(),
                };
                let hers = layout.offers(eve, class, exit);
                let (places, firsts) = (layout.places(exit.class), layout.firsts(exit.class));
                total +=
                    places * firsts + (places + hers.count() as usize) * first.count() as usize;
                offers.push([hers, first, layout.offers(adam, class, exit)]);
            }
            rounds.push(total as u32);
            if total > before {
                total += layout.places(class) * layout.firsts(class);
            }
            counts.push(total - before);
        }
        let mut board = Self {
            layout,
            turns: Vec::with_capacity(total),
            edges: Lists::default(),
            sources: Lists::default(),
            relations: Vec::new(),
            lowest: [Priority::MAX; 3],
            rounds,
            counts,
        };
        let mut rest = &offers[..];
        for class in classes.filter(|&class| !layout.exits.of(class).is_empty()) {
            let exits = layout.exits.of(class);
            let own;
            (own, rest) = rest.split_at(exits.len());
            let asks = exits.iter().zip(own);
            let asks = (asks.map(|(exit, own)| board.add_letter(exit.class, own))).collect_vec();
            debug_assert_eq!(board.rounds[class as usize] as usize, board.turns.len());
            for (p, q) in iproduct!(0..layout.places(class), 0..layout.firsts(class)) {
                let ask = |(ask, [hers, first, _]): (&u32, &[Offers; 3])| {
                    (ask + hers.of[p] * first.count() + first.of[q], 0)
                };
                board.add(Turn::Letter, asks.iter().zip(own).map(ask));
            }
        }
        debug_assert_eq!(board.turns.len(), total);
        debug_assert!((total as u64) < layout.size, "the bound on size is too low");
        let edges = &board.edges;
        let reversed = (0..total as u32).flat_map(|v| edges.of(v).iter().map(move |e| (e.to, v)));
        board.sources = Lists::grouped(total, reversed);
        board
    }

    /// Adds the moves of the three tokens into the class `next`, and returns Eve's first vertex.
    fn add_letter(&mut self, next: u32, offers: &[Offers; 3]) -> u32 {
        debug_assert!(self.counts[next as usize] > 0, "a round ends in a dead end");
        for (lowest, offers) in self.lowest.iter_mut().zip(offers) {
            let steps = (0..offers.count()).flat_map(|set| offers.steps(set));
            *lowest = steps.fold(*lowest, |lowest, &[_, priority]| lowest.min(priority));
        }
        let [hers, first, last] = offers;
        let (places, firsts) = (self.layout.places(next), self.layout.firsts(next) as u32);
        let moves = last.of.iter().zip(0..).flat_map(|(&set, from)| {
            (last.steps(set).iter()).map(move |&[to, priority]| Move { from, to, priority })
        });
        let turn = Turn::Last(self.relations.len() as u32);
        self.relations.push(Relation {
            moves: moves.collect(),
            sources: last.of.len(),
            targets: places,
        });
        let lasts = self.turns.len() as u32;
        for pair in 0..places as u32 * firsts {
            self.add(turn, [(self.rounds[next as usize] + pair, 0)]);
        }
        let replies = self.turns.len() as u32;
        for (p, set) in iproduct!(0..places as u32, 0..first.count()) {
            let step = |&[q, priority]: &[u32; 2]| (lasts + p * firsts + q, priority);
            self.add(Turn::First, first.steps(set).iter().map(step));
        }
        let asks = self.turns.len() as u32;
        for (own, set) in iproduct!(0..hers.count(), 0..first.count()) {
            let step = |&[p, priority]: &[u32; 2]| (replies + p * first.count() + set, priority);
            self.add(Turn::Eve, hers.steps(own).iter().map(step));
        }
        asks
    }

    #[inline]
    fn add(&mut self, turn: Turn, edges: impl IntoIterator<Item = (u32, Priority)>) {
        for (to, priority) in edges {
            self.edges.push(Edge { to, priority });
        }
        self.edges.close();
        self.turns.push(turn);
    }

    pub fn edge_count(&self) -> u64 {
        self.edges.values().len() as u64
    }

    /// Lanes in a row.
    pub fn width(&self) -> usize {
        self.layout.width
    }

    /// Whether swapping Adam's two tokens maps the game to itself.
    pub fn is_symmetric(&self) -> bool {
        self.layout.tokens == 2
    }

    /// All positions.
    pub fn whole(&self) -> Region {
        let bits = |(&count, class)| std::iter::repeat_n(self.layout.places(class), count);
        Region::full(self.width(), self.counts.iter().zip(0..).flat_map(bits))
    }

    /// Whether `region` has the start of a round with Eve at `eve` and all Adam's tokens at `adam`.
    pub fn has(&self, region: &Region, eve: State, adam: State) -> bool {
        let Layout { class, place, .. } = self.layout;
        debug_assert_eq!(class[eve.index()], class[adam.index()], "not related");
        let (class, p, q) = (class[eve.index()], place[eve.index()], place[adam.index()]);
        let firsts = self.layout.firsts(class) as u32;
        region.has(
            self.rounds[class as usize] + p * firsts + q % firsts,
            q as usize,
        )
    }
}
