//! The explorability game (Hazard and Kuperberg), as an explicit arena.

use crate::automaton::effect;
use crate::condition::{Branch, Colour, Condition, Runs};
use crate::error::{Budget, Result, require};
use crate::graph::explore;
use crate::parity::Arena;
use crate::{Automaton, Letter, Player, State, language};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    /// Eve's tokens.
    tokens: Vec<State>,
    /// The state of the deterministic automaton that judges the word.
    judge: State,
    /// The letter of the round and the token that moves next, or `None` while Adam picks a letter.
    turn: Option<(Letter, usize)>,
    /// The memory of the winning condition.
    branch: Branch,
}

/// Whether Eve wins the `k`-explorability game.
///
/// In each round Adam picks a letter, and Eve moves each of her `k` tokens. She wins if the run of
/// some token accepts or the automaton rejects the word. With one token this is the HD game.
///
/// # Errors
/// If `k` is 0, or a step outgrows `budget`.
pub fn is_explorable(automaton: &Automaton, k: usize, budget: Budget) -> Result<bool> {
    require(k > 0, || "Eve needs at least one token".into())?;
    let mut meter = budget.meter("the arena").wide(k);
    // Refuse before building even one position that cannot fit.
    meter.spend(k)?;

    let automaton = automaton.reachable_part();
    let judge = language::determinise(&automaton, budget)?;
    let mut condition = Condition::new(Runs::of(&automaton, k), Runs::of(&judge, 1));
    let start = Position {
        tokens: vec![automaton.initial(); k],
        judge: judge.initial(),
        turn: None,
        branch: Condition::INITIAL,
    };
    let (positions, graph) = explore([start], &mut meter, |from, out| {
        let mut emit = |run, priority, mut next: Position| {
            let (priority, branch) = condition.step(from.branch, Some(Colour { run, priority }));
            next.branch = branch;
            out.push((priority, next));
        };
        match from.turn {
            None => {
                for letter in 0..automaton.letters() {
                    let (priority, judge) = judge.follow(from.judge, letter);
                    let turn = Some((letter, 0));
                    emit(
                        k,
                        priority,
                        Position {
                            judge,
                            turn,
                            ..from.clone()
                        },
                    );
                }
            }
            Some((letter, token)) => {
                for (priority, to) in automaton.steps(from.tokens[token], letter).map(effect) {
                    let mut next = from.clone();
                    next.tokens[token] = to;
                    next.turn = (token + 1 < k).then_some((letter, token + 1));
                    emit(token, priority, next);
                }
            }
        }
    })?;
    let owner = |position: &Position| position.turn.map_or(Player::Adam, |_| Player::Eve);
    let owners = positions.iter().map(owner).collect();
    Ok(Arena { owners, graph }.solve(budget)?.winners[0] == Player::Eve)
}
