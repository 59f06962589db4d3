use fastrand::Rng;
use histdet_reference::Budget;
use histdet_reference::Player::{Adam, Eve};
use histdet_reference::parity::{Arena, Flaw};
use itertools::Itertools;

use crate::examples::*;

/// Two verified strategies on complementary regions prove the solution right.
#[test]
fn both_strategies_win_on_random_arenas() {
    let mut rng = Rng::with_seed(0);
    for _ in 0..3000 {
        let size = rng.usize(1..12);
        let vertex = |_| {
            let edges = (0..rng.usize(1..4))
                .map(|_| (rng.usize(..7), rng.usize(..size)))
                .collect();
            (if rng.bool() { Eve } else { Adam }, edges)
        };
        let arena = Arena::new((0..size).map(vertex)).unwrap();
        let solution = arena.solve(BUDGET).unwrap();
        for player in [Eve, Adam] {
            let region = solution
                .winners
                .iter()
                .positions(|&winner| winner == player);
            assert_eq!(
                arena.check_strategy(player, region, &solution.choices),
                Ok(()),
                "{arena:?}"
            );
        }
    }
}

#[test]
fn the_checker_tries_every_move_of_the_opponent() {
    // Adam's odd loop hides inside a component whose highest priority is even.
    let arena = Arena::new([(Eve, vec![(2, 1), (0, 0)]), (Adam, vec![(4, 0), (1, 1)])]).unwrap();
    let check = |from, choice| arena.check_strategy(Eve, [from], &[choice]);
    assert_eq!(check(0, Some(1)), Ok(()));
    assert_eq!(check(0, Some(0)), Err(Flaw::LosingCycle(vec![1])));
    assert_eq!(check(0, Some(2)), Err(Flaw::NoChoice(0)));
    assert_eq!(check(0, None), Err(Flaw::NoChoice(0)));
    assert_eq!(check(2, Some(1)), Err(Flaw::NoSuchVertex(2)));
}

#[test]
fn a_long_cycle_does_not_overflow_the_stack() {
    let size = 200_000;
    let arena =
        Arena::new((0..size).map(|v| (Adam, vec![(usize::from(v == 0), (v + 1) % size)]))).unwrap();
    let solution = arena.solve(BUDGET).unwrap();
    assert!(solution.winners.iter().all(|&winner| winner == Adam));
    assert_eq!(arena.check_strategy(Adam, [0], &solution.choices), Ok(()));
}

#[test]
fn depth_and_work_are_limited() {
    let loops = |size| Arena::new((0..size).map(|v| (Eve, vec![(v, v)]))).unwrap();
    assert_eq!(
        loops(20).solve(BUDGET).unwrap().winners,
        [Eve, Adam].repeat(10)
    );
    assert_limit(loops(501).solve(BUDGET));
    assert_limit(loops(100).solve(Budget::new(1)));
}

#[test]
fn ill_formed_arenas_are_refused() {
    assert_invalid(Arena::new([(Eve, vec![])]));
    assert_invalid(Arena::new([(Eve, vec![(0, 1)])]));
}
