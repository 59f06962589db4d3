//! The Joker, 1-token and 2-token games of any parity automaton, with Adam's last token in rows of
//! bits.
//!
//! Tokens stand on [related](Automaton::related) states only. The other tokens make an explicit
//! arena, each vertex of which has a bit for each state of the last. The winning condition needs
//! no memory in the arena: the solver recurses along its Zielonka tree instead.

mod board;
mod region;
mod relation;
mod solver;

use crate::automaton::Partition;
use crate::{Automaton, Options, Player, Resource, Result, Shortcut};
use board::{Board, Layout};

/// The solver recurses once for each priority of each token, on the thread's stack.
const HIGHEST_PRIORITY: u32 = 255;

/// A game that fits the limits, before its arena is built. Each method also counts its edges.
pub(super) struct RowGame<'a> {
    automaton: &'a Automaton,
    layout: Layout,
    options: &'a Options,
}

impl<'a> RowGame<'a> {
    /// The game in which Adam has one token or two, on an automaton whose transitions all lead to
    /// states with a language.
    pub fn new(automaton: &'a Automaton, tokens: usize, options: &'a Options) -> Option<Self> {
        let layout = || Layout::new(automaton, &automaton.related(), tokens, true);
        Self::fitting(automaton, layout, options)
    }

    /// The 2-token game on a component of a good automaton, whose `classes` all reach each other.
    /// One player wins it from everywhere.
    pub fn on_component(
        automaton: &'a Automaton,
        classes: &Partition,
        options: &'a Options,
    ) -> Option<Self> {
        let layout = || Layout::new(automaton, classes, 2, false);
        Self::fitting(automaton, layout, options)
    }

    fn fitting(
        automaton: &'a Automaton,
        layout: impl Fn() -> Layout,
        options: &'a Options,
    ) -> Option<Self> {
        let transitions = automaton.transitions();
        let applies = options.allows(Shortcut::Rows)
            && !transitions.is_empty()
            && transitions.iter().all(|t| t.priority <= HIGHEST_PRIORITY);
        let layout = applies.then(layout)?;
        let fits = options.limits.check(Resource::GameSize, layout.size);
        fits.is_ok().then_some(Self {
            automaton,
            layout,
            options,
        })
    }

    /// A bound on what it counts towards the limit on games.
    pub fn size(&self) -> u64 {
        self.layout.size
    }

    /// Who wins the token game from the initial state.
    pub fn winner(&self) -> Result<(Player, u64)> {
        let board = Board::new(&self.layout, self.automaton, self.automaton);
        let (limits, start) = (&self.options.limits, self.automaton.initial());
        let winner = if self.layout.sinks {
            let lost = solver::adams_region(&board, limits)?;
            Player::eve_if(!board.has(&lost, start, start))
        } else {
            solver::sole_winner(&board, limits)?
        };
        Ok((winner, board.edge_count()))
    }

    /// The good subautomaton, if Eve wins the Joker game. That is the 1-token game in which she
    /// keeps to the transitions after which she wins against every Joker.
    pub fn good(&self) -> Result<(Option<Automaton>, u64)> {
        let (adam, start) = (self.automaton, self.automaton.initial());
        let (mut eve, mut edges) = (adam.clone(), 0);
        loop {
            let board = Board::new(&self.layout, &eve, adam);
            let lost = solver::adams_region(&board, &self.options.limits)?;
            edges += board.edge_count();
            if board.has(&lost, start, start) {
                return Ok((None, edges));
            }
            let survivors = eve.reachable_by(|t| {
                let mut jokers = adam.successors(t.from, t.letter).iter();
                !jokers.any(|joker| board.has(&lost, t.to, joker.to))
            });
            if survivors.transitions().len() == eve.transitions().len() {
                debug_assert!(survivors.keeps_letters_of(adam));
                return Ok((Some(survivors), edges));
            }
            eve = survivors;
        }
    }
}
