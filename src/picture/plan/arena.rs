//! As much of a game's arena as a small strategy needs, with the action on each edge.
//!
//! The HD game is played as the simulation of a deterministic automaton with the same language,
//! the judge. Its token counts as Adam's here, and a [`Plan`] does not show it.

use itertools::Itertools;

use super::rounds::{Plan, Round, on_letter};
use super::words::Words;
use crate::game::{Action, Game, Rules};
use crate::numbering::{Numbering, SliceNumbering};
use crate::solve::ParityGame;
use crate::{Automaton, Letter, Options, Player, Priority, Result, State};

pub(super) struct Vertex {
    pub turn: Player,
    pub eve: Option<State>,
    pub adam: Vec<Option<State>>,
    /// Whether a round ends here.
    pub is_position: bool,
    pub settled: Option<Player>,
    /// None until it is expanded. Letters are in order, and transitions are on letter 0.
    pub edges: Vec<(Action, Priority, u32)>,
    /// The edges that differ from the earlier ones in more than their action.
    pub distinct: Vec<usize>,
}

pub(super) struct Arena<'a> {
    rules: Rules<'a>,
    /// Eve's automaton and Adam's.
    automata: [&'a Automaton; 2],
    pub has_judge: bool,
    pub options: &'a Options,
    keys: SliceNumbering,
    pub vertices: Vec<Vertex>,
    /// How many edges it has.
    pub size: usize,
    /// How many edges were made or followed so far.
    pub work: usize,
}

impl<'a> Arena<'a> {
    pub fn new(game: Game<'a>, has_judge: bool, options: &'a Options) -> Result<Self> {
        let mut arena = Self {
            rules: Rules::new(game, options)?,
            automata: game.automata().into(),
            has_judge,
            options,
            keys: SliceNumbering::default(),
            vertices: Vec::new(),
            size: 0,
            work: 0,
        };
        arena.keys.number(&arena.rules.initial());
        arena.describe_new();
        Ok(arena)
    }

    pub fn words(&self) -> Words<'a> {
        Words::new(self.automata[0], self.automata[1])
    }

    fn describe_new(&mut self) {
        for v in self.vertices.len()..self.keys.keys().len() {
            let key = self.keys.keys().of(v as u32);
            let (node, settled) = (self.rules.node(key, None), self.rules.settled(key));
            self.vertices.push(Vertex {
                turn: node.turn,
                eve: node.eve,
                adam: node.adam,
                is_position: Rules::starts_round(key) || settled.is_some(),
                settled,
                edges: Vec::new(),
                distinct: Vec::new(),
            });
        }
    }

    pub fn at(&self, v: u32) -> &Vertex {
        &self.vertices[v as usize]
    }

    /// Gives `v` its edges, unless it has them or is settled.
    pub fn expand(&mut self, v: u32) {
        if self.at(v).settled.is_some() || !self.at(v).edges.is_empty() {
            return;
        }
        let (key, mut edges) = (self.keys.keys().of(v).to_vec(), Vec::new());
        self.rules.moves(&key, |action, priority, to| {
            edges.push((on_letter(action, Letter(0)), priority, self.keys.number(to)));
        });
        self.size += edges.len() * key.len().div_ceil(8);
        self.work += edges.len();
        let vertex = &mut self.vertices[v as usize];
        let distinct = (0..edges.len()).unique_by(|&edge| (edges[edge].1, edges[edge].2));
        vertex.distinct = distinct.collect();
        vertex.edges = edges;
        self.describe_new();
    }

    /// The highest priority of `round` played from `v`, and its end. `None` if the rules leave it
    /// out, as they do a letter on which Adam has no run.
    fn play(&mut self, mut v: u32, round: &Round) -> Option<(Priority, u32)> {
        let edges = &self.at(v).edges;
        let letter = |edge: &(Action, _, _)| match edge.0 {
            Action::Letter(letter) => Some(letter),
            _ => None,
        };
        let found = edges.binary_search_by_key(&Some(round.letter), letter);
        let mut top;
        (_, top, v) = edges[found.ok()?];
        let mut moves = round.moves.iter();
        while !self.at(v).is_position {
            self.expand(v);
            let vertex = self.at(v);
            let edge = match self.has_judge && vertex.turn == Player::Adam {
                true => vertex.edges.first()?,
                false => {
                    let action = *moves.next()?;
                    vertex.edges.iter().find(|edge| edge.0 == action)?
                }
            };
            (top, v) = (top.max(edge.1), edge.2);
        }
        Some((top, v))
    }

    /// Whether `plan`, all of whose moves are legal, wins. Gives up, with a no, at `most` work.
    pub fn is_won_by(&mut self, plan: &Plan, most: usize) -> Result<bool> {
        let winner = plan.winner;
        let mut pairs = Numbering::starting_with((0, 0));
        let mut plays = ParityGame::default();
        while let Some(&(at, v)) = pairs.keys().get(plays.vertex_count()) {
            let position = &plan.positions[at];
            self.work += 1 + 4 * position.rounds.len();
            if let Some(word) = &position.word {
                // Only the judge can have another state than the one that the word was meant for.
                let accepts = |&q: &State| self.automata[1].clone().started_at(q).accepts(word);
                if self.has_judge && !self.at(v).adam.iter().flatten().any(accepts) {
                    return Ok(false);
                }
                self.work += usize::from(self.has_judge) * self.automata[1].transitions().len();
                plays.add_leaf(winner);
                continue;
            }
            if self.at(v).settled == Some(winner) {
                plays.add_leaf(winner);
                continue;
            }
            self.expand(v);
            let mut letters = Vec::new();
            for round in &position.rounds {
                if let Some((priority, to)) = self.play(v, round) {
                    plays.add_edge(priority, pairs.number((round.to, to)));
                    letters.push(round.letter);
                }
            }
            letters.dedup();
            let unanswered = winner == Player::Eve && letters.len() < self.at(v).edges.len();
            if unanswered || letters.is_empty() || self.work > most {
                return Ok(false);
            }
            plays.close_vertex(winner.opponent());
        }
        Ok(plays.solve(&self.options.limits)?.winner(0) == winner)
    }
}
