//! The moves of the paper's [0,2]-parity game `G1`, and of its Joker and sprint variants.
//!
//! For Büchi, priority 2 is an accepting transition of Eve's and 1 an accepting one of Adam's. For
//! co-Büchi, 2 is a rejecting one of Adam's and 1 a rejecting one of Eve's. A Joker is 2. A
//! player with one move gets no vertex, so deterministic rounds are single edges between pairs.
//!
//! Adam plays Joker only where Eve has a choice, and only on letters that his token has. Nothing
//! else helps him: by induction Eve wins from `(p, p)` for each state `p` that she reaches, and
//! that covers the other Jokers.

use super::Goal;
use super::choices::{Choice, Choices, Marks, Step};
use super::letters::NextLetters;
use super::vertices::Vertex;
use crate::{Letter, Player, Priority, State};

pub(super) const ADAM_WON: Vertex = Vertex::Won(Player::Adam);

pub(super) type Link = (Priority, Vertex);

pub(super) struct Rules {
    pub goal: Goal,
    pub marks: Marks,
    pub choices: Choices,
    pub letters: NextLetters,
}

impl Rules {
    /// Sets `links` to the moves from `vertex`; `rounds` is scratch space.
    pub fn links(&self, vertex: Vertex, links: &mut Vec<Link>, rounds: &mut Vec<(Choice, Choice)>) {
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
            // With the same options, a Joker offers Adam nothing that a plain move does not.
            Vertex::Ask(eve, adam) if self.goal == Goal::Joker && eve != adam => {
                for &step in self.letters.hopeful(eve) {
                    if !self.letters.surely_misses(&self.choices, step.to(), adam) {
                        let priority = self.marks.eve(step);
                        links.push((priority, Vertex::Joker(step.to(), eve, adam)));
                    }
                }
            }
            Vertex::Ask(eve, adam) => {
                let replies = self.choices.steps(eve).map(|step| self.reply(step, adam));
                links.extend(replies.filter(|&(_, to)| to != ADAM_WON));
            }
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
    pub fn reply(&self, eve: Step, adam: Choice) -> Link {
        let (priority, vertex) = self.reply_to(eve.to(), adam);
        (priority.max(self.marks.eve(eve)), vertex)
    }

    #[inline]
    fn reply_to(&self, p: State, adam: Choice) -> Link {
        if self.letters.surely_misses(&self.choices, p, adam) {
            return (0, ADAM_WON);
        }
        match self.choices.single(adam) {
            Some(step) => self.pair(p, step),
            None => (0, Vertex::Reply(p, adam)),
        }
    }

    #[inline]
    fn pair(&self, p: State, adam: Step) -> Link {
        (self.marks.adam(adam), Vertex::Pair(p, adam.to()))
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
