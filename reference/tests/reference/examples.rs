//! Automata small enough to check on paper, and seeded random ones.

use std::ops::RangeInclusive;

use fastrand::Rng;
use histdet_reference::{Automaton, Budget, Error, Game, Lasso, Player, Result};
use itertools::iproduct;

pub const BUDGET: Budget = Budget::new(2_000_000);

/// The automaton with initial state 0 and just the states that its transitions need.
pub fn automaton(letters: usize, transitions: &[(usize, usize, usize, usize)]) -> Automaton {
    let last = transitions.iter().map(|t| t.0.max(t.3)).max().unwrap_or(0);
    Automaton::new(last + 1, letters, 0, transitions.iter().copied()).unwrap()
}

/// The winner, whose strategy must also pass the verifier.
pub fn winner(game: Game) -> Player {
    let answer = game.solve(BUDGET).unwrap();
    let verdict = game.verify(answer.winner(), &answer.strategy(), BUDGET);
    assert_eq!(verdict, Ok(Ok(())), "{game:?}");
    answer.winner()
}

#[track_caller]
pub fn assert_limit<T>(result: Result<T>) {
    assert!(matches!(result, Err(Error::Limit { size, limit, .. }) if size > limit));
}

#[track_caller]
pub fn assert_invalid<T>(result: Result<T>) {
    assert!(matches!(result, Err(Error::Invalid(_))));
}

/// Finitely many 1s. No deterministic Büchi automaton has this language.
pub fn eventually_always() -> Automaton {
    automaton(2, &[(0, 0, 1, 0), (0, 1, 1, 0), (0, 0, 1, 1), (1, 0, 2, 1)])
}

/// Every word, but the first transition must guess the second letter.
pub fn guess_next_letter() -> Automaton {
    let guess = [(0, 0, 1, 1), (0, 1, 1, 1), (0, 0, 1, 2), (0, 1, 1, 2)];
    let check = [(1, 0, 1, 3), (2, 1, 1, 3), (3, 0, 2, 3), (3, 1, 2, 3)];
    automaton(2, &[guess, check].concat())
}

/// The paper's automaton with priorities 1 to 3 on which Eve wins the Joker game.
pub fn joker_not_hd() -> Automaton {
    let stay = [(0, 0, 1, 0), (0, 1, 2, 0), (1, 0, 2, 1), (1, 1, 1, 1)];
    let switch = [(0, 0, 3, 1), (0, 1, 3, 1), (1, 0, 3, 0), (1, 1, 3, 0)];
    automaton(2, &[stay, switch].concat())
}

/// `needs-memory-0` of the project's test cases: history-deterministic, with no equivalent pruning.
pub fn needs_memory() -> Automaton {
    let by_state: [&[_]; 6] = [
        &[(0, 0, 1, 1), (0, 2, 2, 2), (0, 1, 2, 1)],
        &[(1, 0, 2, 3), (1, 2, 2, 0), (1, 1, 1, 4)],
        &[(2, 0, 1, 3), (2, 2, 2, 3), (2, 1, 2, 4)],
        &[(3, 0, 1, 1), (3, 2, 1, 1), (3, 1, 1, 2), (3, 1, 1, 3)],
        &[(4, 0, 2, 1), (4, 2, 2, 5), (4, 1, 1, 0)],
        &[(5, 0, 2, 3), (5, 2, 2, 0), (5, 1, 1, 4)],
    ];
    automaton(3, &by_state.concat())
}

/// One letter, accepted for ever from the start.
pub fn accepting_loop() -> Automaton {
    automaton(1, &[(0, 0, 2, 0)])
}

/// One letter, accepted for ever from the second step.
pub fn late_accepting_loop() -> Automaton {
    automaton(1, &[(0, 0, 1, 1), (1, 0, 2, 1)])
}

/// `count` automata on two letters, with up to `states` states, often incomplete.
pub fn random(count: usize, states: usize, priorities: RangeInclusive<usize>) -> Vec<Automaton> {
    let mut rng = Rng::with_seed(count as u64);
    let mut one = || {
        let states = rng.usize(1..=states);
        let mut transitions = Vec::new();
        for (from, letter) in iproduct!(0..states, 0..2) {
            for _ in 0..[0, 1, 1, 1, 2, 2][rng.usize(..6)] {
                transitions.push((
                    from,
                    letter,
                    rng.usize(priorities.clone()),
                    rng.usize(..states),
                ));
            }
        }
        Automaton::new(states, 2, 0, transitions).unwrap()
    };
    (0..count).map(|_| one()).collect()
}

/// Every lasso on two letters with a prefix of up to 2 letters and a cycle of up to 3.
pub fn short_lassos() -> Vec<Lasso> {
    lassos(2, 3)
}

/// Every lasso on two letters whose parts are no longer than this.
pub fn lassos(prefix: usize, cycle: usize) -> Vec<Lasso> {
    let words = |lengths: RangeInclusive<usize>| {
        lengths.flat_map(|length| {
            (0..1 << length).map(move |bits| (0..length).map(|i| bits >> i & 1).collect())
        })
    };
    iproduct!(words(0..=prefix), words(1..=cycle))
        .map(|(prefix, cycle)| Lasso { prefix, cycle })
        .collect()
}
