//! The Joker and token games of any parity automaton, on the general arena or on rows of bits.
//!
//! The arena goes first, for a fraction of what rows would cost: it ends early where Adam wins
//! near the start, or where few tuples of related states are reachable. Each function also counts
//! the edges that it explored.

use super::rows::RowGame;
use super::{Action, Game, Move, Solved};
use crate::automaton::Partition;
use crate::graph::components;
use crate::{Automaton, Builder, Options, Player, Result, Shortcut, State};

/// The automaton without what matters to no token game.
pub(crate) fn simplified(input: &Automaton, options: &Options) -> Result<Automaton> {
    let mut automaton = input.useful().without_twins();
    if options.allows(Shortcut::Promote) {
        automaton = automaton.with_least_priorities();
    }
    if options.allows(Shortcut::Quotient) {
        automaton = automaton.quotient(&automaton.bisimulation(|t| t.priority, &options.limits)?);
    }
    Ok(automaton)
}

enum Engine<'a> {
    Arena(Box<Solved<'a>>),
    Rows(RowGame<'a>),
}

impl<'a> Engine<'a> {
    fn new(game: Game<'a>, rows: Option<RowGame<'a>>, options: &Options) -> Result<Self> {
        let Some(rows) = rows else {
            return Ok(Self::Arena(Box::new(Solved::new(game, options)?)));
        };
        if options.forces(Shortcut::Rows) {
            return Ok(Self::Rows(rows));
        }
        let size = rows.size() / options.budgets.rows_per_edge;
        let solved = options.within(size, |options| Solved::new(game, options))?;
        Ok(solved.map_or(Self::Rows(rows), |solved| Self::Arena(Box::new(solved))))
    }

    fn winner(&self) -> Result<(Player, u64)> {
        match self {
            Self::Arena(solved) => Ok((solved.winner(), solved.explored_edges())),
            Self::Rows(rows) => rows.winner(),
        }
    }
}

/// Who wins against one token or two, on a [`simplified`] automaton.
pub(crate) fn winner(
    automaton: &Automaton,
    tokens: usize,
    options: &Options,
) -> Result<(Player, u64)> {
    let rows = RowGame::new(automaton, tokens, options);
    Engine::new(Game::Token(automaton, tokens), rows, options)?.winner()
}

/// A good subautomaton of a [`simplified`] one, if Eve wins the Joker game. It simulates the whole,
/// so it is history-deterministic exactly when that is.
pub(crate) fn good(automaton: &Automaton, options: &Options) -> Result<(Option<Automaton>, u64)> {
    let rows = RowGame::new(automaton, 1, options);
    let mut joker = match Engine::new(Game::Joker(automaton), rows, options)? {
        Engine::Rows(rows) => return rows.good(),
        Engine::Arena(joker) => joker,
    };
    let edges = joker.explored_edges();
    if joker.winner() == Player::Adam {
        return Ok((None, edges));
    }
    let mut taken = Vec::new();
    joker.walk(|node| {
        if let [Move { action, .. }] = node.moves[..]
            && let Action::Eve(transition) = action
        {
            taken.extend(transition);
        }
    });
    let good = automaton.with_transitions(taken);
    debug_assert!(good.keeps_letters_of(automaton));
    Ok((Some(good), edges))
}

/// Classes of related states of a good automaton that all reach each other, with the letters that
/// stay among them.
///
/// Related states simulate each other, so one player wins the 2-token game from all triples of a
/// component. A play ends up in one, so Eve wins on the automaton if and only if she does on each.
pub(crate) struct Component {
    pub automaton: Automaton,
    classes: Partition,
}

impl Component {
    /// Those of `good` that have a cycle.
    pub fn all(good: &Automaton) -> impl Iterator<Item = Self> {
        let classes = good.related();
        let (members, class) = (classes.members(), |q: State| classes.of[q.index()]);
        // Related states have the same letters, so any one speaks for its class.
        let next = |c| (good.outgoing(members.of(c)[0]).iter()).map(|t| class(t.to));
        let found = components(classes.blocks, 0..classes.blocks as u32, next);
        let parts = Partition::by(good.states().map(|q| found.of[class(q) as usize]).collect());
        let (states, place) = (parts.members(), parts.places());
        (0..parts.blocks as u32).filter_map(move |part| {
            let states = states.of(part);
            let leaving = states.iter().flat_map(|&q| good.outgoing(q));
            let mut inside = leaving
                .filter(|t| parts.of[t.to.index()] == part)
                .peekable();
            inside.peek()?;
            let renamed = |q: State| State(place[q.index()]);
            let mut builder = Builder::new(good.alphabet().clone(), states.len());
            inside.for_each(|t| builder.add(renamed(t.from), t.letter, t.priority, renamed(t.to)));
            let leader = |q: &State| renamed(members.of(classes.of[q.index()])[0]).0;
            Some(Self {
                automaton: builder.finish(State(0)),
                classes: Partition::by(states.iter().map(leader).collect()),
            })
        })
    }

    /// Who wins its 2-token game.
    pub fn winner(&self, options: &Options) -> Result<(Player, u64)> {
        let rows = RowGame::on_component(&self.automaton, &self.classes, options);
        Engine::new(Game::Token(&self.automaton, 2), rows, options)?.winner()
    }
}
