//! The sparse engine: explores and solves the part of a game on pairs that a play can reach.

use super::Goal;
use super::choices::{Choice, Choices, Marks, Step};
use super::guide::Guide;
use super::letters::NextLetters;
use super::moves::{ADAM_WON, Rules};
use super::vertices::{Vertex, Vertices};
use super::words::Words;
use crate::graph::NONE;
use crate::solve::{self, Checkpoints, LOST, ParityGame};
use crate::{Automaton, Letter, Options, Player, Result, State, Transition};

/// A game on pairs of states, with the ranks of its vertices.
pub(crate) struct Pairs {
    rules: Rules,
    vertices: Vertices,
    game: ParityGame,
    ranks: Vec<u32>,
}

impl Pairs {
    fn new(automaton: &Automaton, goal: Goal, words: Option<Words>, options: &Options) -> Self {
        debug_assert!(goal != Goal::Sprint || automaton.is_buchi());
        let choices = Choices::new(automaton);
        let letters = NextLetters::new(automaton, &choices, words, options);
        Self {
            vertices: Vertices::new(automaton.state_count(), &choices),
            rules: Rules {
                goal,
                marks: Marks::of(automaton),
                choices,
                letters,
            },
            game: ParityGame::default(),
            ranks: Vec::new(),
        }
    }

    /// The game from Eve's state and Adam's, not explored yet.
    pub(super) fn from_start(
        automaton: &Automaton,
        goal: Goal,
        (p, q): (State, State),
        options: &Options,
    ) -> Self {
        let mut pairs = Self::new(automaton, goal, None, options);
        pairs.vertices.number(Vertex::Pair(p, q));
        pairs
    }

    /// The game from the initial state, in which `words` end plays; not explored yet.
    pub(super) fn with_words(
        automaton: &Automaton,
        goal: Goal,
        words: Words,
        options: &Options,
    ) -> Self {
        debug_assert!(goal != Goal::Sprint, "a sprint is not about languages");
        let mut pairs = Self::new(automaton, goal, Some(words), options);
        let start = automaton.initial();
        pairs.vertices.number(Vertex::Pair(start, start));
        pairs
    }

    /// Whether `words` refute enough of the pairs that are still open to be worth a new start.
    pub(super) fn gains_by(&self, words: &Words) -> bool {
        let (mut open, mut refuted) = (0, 0);
        for (p, q, _) in self.ranks().filter(|&(.., rank)| rank != LOST) {
            open += 1;
            refuted += usize::from(words.refutes(p, q));
        }
        8 * refuted > open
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
        let mut pairs = Self::new(automaton, goal, None, options);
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
            let frontier = self.vertices.all().len() - self.game.vertex_count();
            if checkpoints.due(self.game.edge_count(), frontier) {
                return Ok(false);
            }
            let owner = Player::eve_if(matches!(vertex, Vertex::Ask(..)));
            self.rules.links(vertex, &mut links, &mut rounds);
            debug_assert!(self.rules.goal == Goal::Joker || !matches!(vertex, Vertex::Joker(..)));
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
        debug_assert_eq!(self.ranks.len(), self.vertices.all().len(), "not solved");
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
        debug_assert!(self.rules.goal == Goal::Joker);
        self.wins_by(transition, transition.from)
    }

    /// Adam's strategy on what is explored.
    pub(super) fn adams_strategy(mut self, options: &Options) -> Result<AdamsStrategy> {
        debug_assert!(self.rules.goal == Goal::Joker);
        let choices = |game: &ParityGame| solve::adams_choices(game, 0, options);
        let choices = self
            .game
            .with_frontier(self.vertices.all().len(), choices)?;
        Ok(AdamsStrategy {
            pairs: self,
            choices,
        })
    }

    /// The pairs that were explored, with their ranks if the 1-token game was solved whole.
    pub fn ranks(&self) -> impl Iterator<Item = (State, State, u32)> {
        (self.vertices.all().iter().zip(&self.ranks)).filter_map(|(vertex, &rank)| match *vertex {
            Vertex::Pair(p, q) => Some((p, q, rank)),
            _ => None,
        })
    }
}

/// Adam's moves in the Joker game, from the pairs that he wins.
pub(super) struct AdamsStrategy {
    pairs: Pairs,
    choices: Vec<u32>,
}

impl Guide for AdamsStrategy {
    fn letter(&self, eve: State, adam: State) -> Option<Letter> {
        let choices = &self.pairs.rules.choices;
        let mut rounds = Vec::new();
        let offers = || {
            choices
                .offers(adam)
                .iter()
                .map(|&(a, choice)| (a, choices.on(eve, a), choice))
        };
        if let Some((missing, ..)) = offers().find(|(_, eve, _)| eve.is_none()) {
            return Some(missing);
        }
        if let Some(t) = self.along_word(eve, adam) {
            return Some(t.letter);
        }
        let index = self.pick(Vertex::Pair(eve, adam), &mut rounds)?;
        let (eve, adam) = *rounds.get(index)?;
        offers()
            .find(|&(_, e, a)| (e, a) == (Some(eve), adam))
            .map(|(letter, ..)| letter)
    }

    fn reply(&self, left: State, letter: Letter, eve: State, adam: State) -> Option<(bool, Step)> {
        if let Some(t) = self.along_word(left, adam) {
            debug_assert_eq!(t.letter, letter);
            return Some((false, Step::of(&t)));
        }
        let choices = &self.pairs.rules.choices;
        let (hers, his) = (choices.on(left, letter)?, choices.on(adam, letter)?);
        for (joker, options) in [(false, his), (true, hers)] {
            let letters = &self.pairs.rules.letters;
            let misses = |&step: &Step| letters.surely_misses(choices, eve, Choice::only(step));
            if let Some(step) = choices.steps(options).find(misses) {
                return Some((joker, step));
            }
        }
        let may_joker = choices.single(hers).is_none() && hers != his;
        // Joker vertices have no cell: they are found through the one vertex that leads to them.
        let joker = may_joker && {
            let vertices = &self.pairs.vertices;
            let ask = vertices.find(Vertex::Ask(hers, his))?;
            let mut targets = self.pairs.game.edges(ask).iter().map(|edge| edge.to);
            let wanted = Vertex::Joker(eve, hers, his);
            let v = targets.find(|&v| vertices.all()[v as usize] == wanted)?;
            self.choice(v)? == 1
        };
        let options = if joker { hers } else { his };
        let index = match choices.single(options) {
            Some(_) => 0,
            None => self.pick(Vertex::Reply(eve, options), &mut Vec::new())?,
        };
        Some((joker, choices.steps(options).nth(index)?))
    }
}

impl AdamsStrategy {
    fn along_word(&self, eve: State, adam: State) -> Option<Transition> {
        self.pairs
            .rules
            .letters
            .words
            .as_ref()?
            .refutation(eve, adam)
    }

    fn choice(&self, v: u32) -> Option<usize> {
        let choice = self.choices[v as usize];
        (choice != NONE).then_some(choice as usize)
    }

    /// The index of his link. One that wins at once has no edge in the game.
    fn pick(&self, vertex: Vertex, rounds: &mut Vec<(Choice, Choice)>) -> Option<usize> {
        let v = self.pairs.vertices.find(vertex)?;
        let mut links = Vec::new();
        self.pairs.rules.links(vertex, &mut links, rounds);
        (links.iter().position(|&(_, to)| to == ADAM_WON)).or_else(|| self.choice(v))
    }
}
