//! Makes a Büchi or co-Büchi automaton smaller, and keeps its language and who wins its token games.

use itertools::Itertools;

use super::choices::{Choice, Choices, Marks};
use crate::automaton::Partition;
use crate::solve::ParityGame;
use crate::{Automaton, Limits, Options, Player, Result, Shortcut, State};

pub(crate) struct Simplified {
    /// Transitions of the input, on its states, with marks under which the same runs accept.
    pub pruned: Automaton,
    /// Bisimilar states of `pruned`.
    pub partition: Partition,
    /// The quotient of the one by the other.
    pub automaton: Automaton,
}

impl Simplified {
    pub fn new(input: &Automaton, options: &Options) -> Result<Self> {
        let mut pruned = input.useful().without_twins();
        if options.allows(Shortcut::Universal) {
            pruned = settle_universal(pruned, &options.limits)?;
        }
        if options.allows(Shortcut::Promote) {
            pruned = match Marks::of(input) {
                Marks::Buchi => pruned.promoted(),
                Marks::CoBuchi => pruned.normal(),
            };
        }
        let partition = if options.allows(Shortcut::Quotient) {
            pruned.bisimulation(|t| t.priority, &options.limits)?
        } else {
            Partition::by(pruned.states().map(|q| q.0).collect())
        };
        debug_assert_eq!(pruned.is_empty(), input.is_empty());
        Ok(Self {
            automaton: pruned.quotient(&partition),
            pruned,
            partition,
        })
    }
}

/// Where Eve can force an accepting run on every word, keeps only her strategy; and where she can
/// move to such a state, only that move. No token can do better.
fn settle_universal(automaton: Automaton, limits: &Limits) -> Result<Automaton> {
    let on_letters = |q: State| automaton.outgoing(q).chunk_by(|s, t| s.letter == t.letter);
    let letters = automaton.alphabet().size();
    let complete = |q| automaton.outgoing(q).len() >= letters && on_letters(q).count() == letters;
    let complete: Vec<bool> = automaton.states().map(complete).collect();
    if !complete.contains(&true) {
        return Ok(automaton);
    }
    // Adam picks a letter at the vertex of a state; Eve's vertices, one a choice, follow those.
    let choices = Choices::new(&automaton);
    let vertex = |choice: Choice| automaton.state_count() as u32 + choice.0;
    let mut game = ParityGame::default();
    for q in automaton.states() {
        if complete[q.index()] {
            let offered = choices.offers(q).iter().map(|&(_, choice)| choice);
            offered
                .sorted_unstable()
                .dedup()
                .for_each(|choice| game.add_edge(0, vertex(choice)));
            game.close_vertex(Player::Adam);
        } else {
            game.add_leaf(Player::Adam);
        }
    }
    let accepting = 2 * u32::from(Marks::of(&automaton) == Marks::Buchi);
    for choice in choices.all() {
        for step in choices.steps(choice) {
            game.add_edge(if step.is_accepting() { accepting } else { 1 }, step.to().0);
        }
        game.close_vertex(Player::Eve);
    }
    let solution = game.solve(limits)?;
    let universal = |q: State| solution.winner(q.0) == Player::Eve;
    if !automaton.states().any(universal) {
        return Ok(automaton);
    }
    let mut kept = Vec::new();
    for q in automaton.states() {
        for (group, &(_, choice)) in on_letters(q).zip(choices.offers(q)) {
            let best = if universal(q) {
                solution.choice(vertex(choice))
            } else {
                group.iter().position(|t| universal(t.to))
            };
            debug_assert!(!universal(q) || best.is_some_and(|best| universal(group[best].to)));
            kept.extend(best.map_or(group, |best| &group[best..=best]));
        }
    }
    Ok(automaton.with_transitions(kept).reachable_by(|_| true))
}
