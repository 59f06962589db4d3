//! The sparse engine: the paper's [0,2]-parity game `G1`, on the pairs that a play can reach.
//!
//! Priority 2 is an accepting transition of Eve's or a Joker, and 1 an accepting one of Adam's. A
//! player with one move gets no vertex, so deterministic rounds are single edges between pairs.
//!
//! Adam plays Joker only where Eve has a choice, and only on letters that his token has. Nothing
//! else helps him: by induction Eve wins from `(p, p)` for each state `p` that she reaches, and
//! that covers the other Jokers.

use super::Goal;
use super::choices::{Choice, Choices, Step};
use super::vertices::{Vertex, Vertices};
use crate::solve::{self, Checkpoints, LOST, ParityGame};
use crate::{Automaton, Letter, Options, Player, Priority, Result, State, Transition};

const ADAM_WON: Vertex = Vertex::Won(Player::Adam);

type Link = (Priority, Vertex);

/// A game on pairs of states, with the ranks of its vertices.
pub(crate) struct Pairs {
    rules: Rules,
    vertices: Vertices,
    game: ParityGame,
    ranks: Vec<u32>,
}

impl Pairs {
    fn new(automaton: &Automaton, goal: Goal) -> Self {
        let choices = Choices::new(automaton);
        Self {
            vertices: Vertices::new(automaton.state_count(), choices.count()),
            rules: Rules { goal, choices },
            game: ParityGame::default(),
            ranks: Vec::new(),
        }
    }

    /// The game from Eve's state and Adam's, not explored yet.
    pub(super) fn from_start(automaton: &Automaton, goal: Goal, (p, q): (State, State)) -> Self {
        let mut pairs = Self::new(automaton, goal);
        pairs.vertices.number(Vertex::Pair(p, q));
        pairs
    }

    pub(super) fn edge_count(&self) -> usize {
        self.game.edge_count()
    }

    /// Whether Adam wins from the initial pair within what is explored.
    pub(super) fn adam_wins_start(&mut self, options: &Options) -> Result<bool> {
        let ranks = |game: &ParityGame| solve::losses(game, Some(0), options);
        self.ranks = self.game.with_frontier(self.vertices.all().len(), ranks)?;
        Ok(self.ranks[0] == LOST)
    }

    /// The whole game from each of `roots`, Eve's state first.
    pub fn solve(
        automaton: &Automaton,
        goal: Goal,
        roots: impl IntoIterator<Item = (State, State)>,
        options: &Options,
    ) -> Result<Self> {
        let mut pairs = Self::new(automaton, goal);
        pairs.extend(roots, options)?;
        Ok(pairs)
    }

    /// Adds the game from each of `roots`.
    pub fn extend(
        &mut self,
        roots: impl IntoIterator<Item = (State, State)>,
        options: &Options,
    ) -> Result<()> {
        for (p, q) in roots {
            let known = self.vertices.number(Vertex::Pair(p, q)) as usize;
            options.limits.check_game(known, known)?;
        }
        if self.ranks.len() < self.vertices.all().len() {
            self.explore(&mut Checkpoints::never(), options)?;
            self.ranks = match self.rules.goal {
                Goal::Token => solve::ranks(&self.game, options)?,
                _ => solve::losses(&self.game, None, options)?,
            };
        }
        Ok(())
    }

    /// Explores up to the next checkpoint, and tells whether that was the whole game.
    pub(super) fn explore(
        &mut self,
        checkpoints: &mut Checkpoints,
        options: &Options,
    ) -> Result<bool> {
        let (mut links, mut rounds) = (Vec::new(), Vec::new());
        while let Some(&vertex) = self.vertices.all().get(self.game.vertex_count()) {
            if checkpoints.due(self.game.edge_count()) {
                return Ok(false);
            }
            let owner = Player::eve_if(matches!(vertex, Vertex::Ask(..)));
            self.rules.links(vertex, &mut links, &mut rounds);
            let decisive = Vertex::Won(owner);
            if let Vertex::Won(winner) = vertex {
                self.game.add_leaf(winner);
            } else if links.iter().any(|&(_, to)| to == decisive) {
                self.game.add_leaf(owner);
            } else if links.is_empty() {
                self.game.add_leaf(owner.opponent());
            } else {
                for &(priority, to) in &links {
                    self.game.add_edge(priority, self.vertices.number(to));
                }
                self.game.close_vertex(owner);
            }
            let size = self.game.edge_count() + self.vertices.all().len();
            options.limits.check_game(self.game.vertex_count(), size)?;
        }
        Ok(true)
    }

    fn wins(&self, vertex: Vertex) -> bool {
        (self.vertices.find(vertex)).is_some_and(|v| self.ranks[v as usize] != LOST)
    }

    /// Whether Eve, at `eve` with Adam at `adam`, is known to win.
    pub fn wins_from(&self, eve: State, adam: State) -> bool {
        self.wins(Vertex::Pair(eve, adam))
    }

    /// Whether Eve wins by taking `transition` when Adam, at `adam`, has picked its letter.
    pub fn wins_by(&self, transition: &Transition, adam: State) -> bool {
        let options = self.rules.choices.on(adam, transition.letter);
        options.is_some_and(|options| self.wins(self.rules.reply(Step::of(transition), options).1))
    }

    /// Whether Eve still wins if she takes `transition` and Adam plays Joker.
    pub(super) fn survives_joker(&self, transition: &Transition) -> bool {
        self.wins_by(transition, transition.from)
    }

    /// The pairs that were explored, with their ranks if the 1-token game was solved whole.
    pub fn ranks(&self) -> impl Iterator<Item = (State, State, u32)> {
        (self.vertices.all().iter().zip(&self.ranks)).filter_map(|(vertex, &rank)| match *vertex {
            Vertex::Pair(p, q) => Some((p, q, rank)),
            _ => None,
        })
    }
}

struct Rules {
    goal: Goal,
    choices: Choices,
}

impl Rules {
    /// Sets `links` to the moves from `vertex`; `rounds` is scratch space.
    fn links(&self, vertex: Vertex, links: &mut Vec<Link>, rounds: &mut Vec<(Choice, Choice)>) {
        links.clear();
        match vertex {
            Vertex::Won(_) => {}
            Vertex::Pair(p, q) => {
                let mut offers = self.choices.offers(p);
                rounds.clear();
                for &(letter, adam) in self.choices.offers(q) {
                    let Some(eve) = seek(&mut offers, letter) else {
                        return links.push((0, ADAM_WON));
                    };
                    // Few distinct rounds among many letters is the common case.
                    if !rounds.iter().rev().take(8).any(|&seen| seen == (eve, adam)) {
                        rounds.push((eve, adam));
                    }
                }
                if rounds.len() > 32 {
                    rounds.sort_unstable();
                    rounds.dedup();
                }
                links.extend(rounds.iter().filter_map(|&(eve, adam)| self.ask(eve, adam)));
            }
            Vertex::Ask(eve, adam) => links.extend(self.choices.steps(eve).map(|step| {
                // With the same options, a Joker offers Adam nothing that a plain move does not.
                if self.goal == Goal::Joker && eve != adam {
                    (
                        2 * u32::from(step.is_accepting()),
                        Vertex::Joker(step.to(), eve, adam),
                    )
                } else {
                    self.reply(step, adam)
                }
            })),
            Vertex::Joker(p, eve, adam) => {
                links.extend([self.reply_to(p, adam), (2, self.reply_to(p, eve).1)]);
            }
            Vertex::Reply(p, adam) => {
                links.extend(self.choices.steps(adam).map(|step| self.pair(p, step)));
            }
        }
    }

    /// The round in which Eve has the options `eve` and Adam `adam`; none if she wins by it.
    #[inline]
    fn ask(&self, eve: Choice, adam: Choice) -> Option<Link> {
        if self.goal == Goal::Sprint {
            let accepts = |choice| self.choices.steps(choice).any(Step::is_accepting);
            if accepts(eve) {
                return None;
            } else if accepts(adam) {
                return Some((0, ADAM_WON));
            }
        }
        Some(match self.choices.single(eve) {
            Some(step) => self.reply(step, adam),
            None => (0, Vertex::Ask(eve, adam)),
        })
    }

    #[inline]
    fn reply(&self, eve: Step, adam: Choice) -> Link {
        let (priority, vertex) = self.reply_to(eve.to(), adam);
        (if eve.is_accepting() { 2 } else { priority }, vertex)
    }

    #[inline]
    fn reply_to(&self, p: State, adam: Choice) -> Link {
        match self.choices.single(adam) {
            Some(step) => self.pair(p, step),
            None => (0, Vertex::Reply(p, adam)),
        }
    }

    #[inline]
    fn pair(&self, p: State, adam: Step) -> Link {
        if self.choices.surely_misses(p, adam.to()) {
            return (0, ADAM_WON);
        }
        (adam.is_accepting().into(), Vertex::Pair(p, adam.to()))
    }
}

/// The offer on `letter`, dropping from `offers` those before it.
#[inline]
fn seek(offers: &mut &[(Letter, Choice)], letter: Letter) -> Option<Choice> {
    if offers.first()?.0 < letter {
        *offers = &offers[offers.partition_point(|&(a, _)| a < letter)..];
    }
    let (&(a, choice), rest) = offers.split_first()?;
    *offers = rest;
    (a == letter).then_some(choice)
}
