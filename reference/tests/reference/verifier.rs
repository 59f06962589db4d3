//! Strategies written out, most of them wrong in one way.

use histdet_reference::Action::{self, Letter};
use histdet_reference::Player::{self, Adam, Eve};
use histdet_reference::game::{Fault, Node};
use histdet_reference::{Budget, Game, Strategy};

use crate::examples::*;

type Quadruple = (usize, usize, usize, usize);

fn eve(transition: Quadruple) -> Action {
    Action::Eve(Some(transition.into()))
}

fn adam(transition: Quadruple) -> Action {
    Action::Adam {
        token: 0,
        transition: Some(transition.into()),
    }
}

fn fault(game: Game, player: Player, nodes: &[&[(Action, usize)]]) -> Option<Fault> {
    let node = |edges: &&[_]| Node {
        label: String::new(),
        edges: edges.to_vec(),
    };
    let strategy = Strategy {
        nodes: nodes.iter().map(node).collect(),
    };
    game.verify(player, &strategy, BUDGET)
        .unwrap()
        .err()
        .map(|flaw| flaw.fault)
}

const GOOD: Quadruple = (0, 0, 2, 0);
const BAD: Quadruple = (0, 0, 1, 0);

#[test]
fn each_fault_is_named() {
    let a = automaton(1, &[GOOD, BAD]);
    let check = |hers: &[(Action, usize)], his: &[(Action, usize)]| {
        fault(Game::Token(&a, 1), Eve, &[&[(Letter(0), 1)], hers, his])
    };
    let (hers, his) = ([(eve(GOOD), 2)], [(adam(GOOD), 0), (adam(BAD), 0)]);
    assert_eq!(check(&hers, &his), None);
    assert_eq!(check(&[], &his), Some(Fault::NotOneMove(0)));
    assert_eq!(
        check(&[hers[0], (eve(BAD), 2)], &his),
        Some(Fault::NotOneMove(2))
    );
    assert_eq!(check(&[(eve(GOOD), 3)], &his), Some(Fault::NoSuchNode));
    assert_eq!(check(&hers, &his[..1]), Some(Fault::Unanswered(adam(BAD))));
    assert_eq!(
        check(&hers, &[his[0], his[1], his[0]]),
        Some(Fault::Repeated(adam(GOOD)))
    );
    for illegal in [Action::Eve(None), eve((0, 0, 4, 0)), adam(GOOD), Letter(0)] {
        assert_eq!(check(&[(illegal, 2)], &his), Some(Fault::Illegal(illegal)));
    }
    let cycle = vec![Letter(0), eve(BAD), adam(GOOD)];
    assert_eq!(
        check(&[(eve(BAD), 2)], &his),
        Some(Fault::LosingCycle(cycle))
    );
    assert_eq!(fault(Game::Token(&a, 1), Eve, &[]), Some(Fault::NoSuchNode));
}

#[test]
fn eve_must_answer_jokers() {
    let a = accepting_loop();
    let nodes: [&[_]; 3] = [&[(Letter(0), 1)], &[(eve(GOOD), 2)], &[(adam(GOOD), 0)]];
    let joker = Action::Joker(GOOD.into());
    assert_eq!(
        fault(Game::Joker(&a), Eve, &nodes),
        Some(Fault::Unanswered(joker))
    );
}

#[test]
fn adam_needs_an_accepting_run_and_finitely_many_jokers() {
    let (hers, his) = ((0, 0, 1, 1), (1, 0, 2, 1));
    let (poor, rich) = (&automaton(1, &[BAD]), &automaton(1, &[GOOD, BAD]));
    let game = Game::StepAhead {
        eve: poor,
        adam: rich,
    };
    let play = |step| {
        fault(
            game,
            Adam,
            &[&[(Letter(0), 1)], &[(eve(BAD), 2)], &[(adam(step), 0)]],
        )
    };
    assert_eq!(play(GOOD), None);
    assert!(matches!(play(BAD), Some(Fault::LosingCycle(_))));

    // Whatever Eve does is answered, but one of her choices is answered by Jokers for ever.
    let a = automaton(1, &[BAD, hers, his]);
    let joker = Action::Joker(hers.into());
    let nodes: [&[_]; 7] = [
        &[(Letter(0), 1)],
        &[(eve(BAD), 2), (eve(hers), 3)],
        &[(joker, 0)],
        &[(joker, 4)],
        &[(Letter(0), 5)],
        &[(eve(his), 6)],
        &[(adam(his), 4)],
    ];
    assert!(matches!(
        fault(Game::Joker(&a), Adam, &nodes),
        Some(Fault::LosingCycle(_))
    ));
}

#[test]
fn only_letters_that_strand_adam_may_be_left_out() {
    let nodes: [&[_]; 3] = [&[(Letter(0), 1)], &[(eve(GOOD), 2)], &[(adam(GOOD), 0)]];
    let (narrow, wide) = (&automaton(2, &[GOOD]), &automaton(2, &[GOOD, (0, 1, 1, 0)]));
    let unanswered = Some(Fault::Unanswered(Letter(1)));
    assert_eq!(
        fault(
            Game::StepAhead {
                eve: wide,
                adam: narrow
            },
            Eve,
            &nodes
        ),
        None
    );
    assert_eq!(
        fault(
            Game::StepAhead {
                eve: narrow,
                adam: wide
            },
            Eve,
            &nodes
        ),
        unanswered
    );
    assert_eq!(
        fault(Game::Hd(narrow), Eve, &[nodes[0], &[(eve(GOOD), 0)]]),
        unanswered
    );
}

#[test]
fn jokers_keep_a_play_open_while_eve_can_accept() {
    // Adam's second choice takes him to the dead state 1, while Eve stays in 0.
    let dead = (0, 0, 1, 1);
    let a = automaton(1, &[GOOD, dead]);
    let his = [
        (adam(GOOD), 0),
        (adam(dead), 3),
        (Action::Joker(GOOD.into()), 0),
        (Action::Joker(dead.into()), 3),
    ];
    let (letter, hers) = (&[(Letter(0), 1)], &[(eve(GOOD), 2)]);
    assert_eq!(
        fault(Game::Token(&a, 1), Eve, &[letter, hers, &his[..2], &[]]),
        None
    );
    assert_eq!(
        fault(Game::Joker(&a), Eve, &[letter, hers, &his, &[]]),
        Some(Fault::Unsettled)
    );
}

#[test]
fn a_leaf_must_be_settled() {
    let (empty, full) = (&automaton(1, &[BAD]), &accepting_loop());
    let stops = |eve, adam| {
        [Eve, Adam].map(|player| fault(Game::Simulation { eve, adam }, player, &[&[]]).is_none())
    };
    assert_eq!(stops(empty, empty), [true, false]);
    assert_eq!(stops(full, empty), [true, false]);
    assert_eq!(stops(empty, full), [false, true]);
    assert_eq!(stops(full, full), [false, false]);
    assert_eq!(fault(Game::Hd(empty), Eve, &[&[]]), Some(Fault::Unsettled));
}

#[test]
fn a_sprint_is_not_settled_by_languages() {
    let last = (0, 0, 2, 1);
    let game = Game::Sprint {
        eve: &automaton(1, &[BAD]),
        adam: &automaton(1, &[last]),
    };
    let nodes: [&[_]; 4] = [&[(Letter(0), 1)], &[(eve(BAD), 2)], &[(adam(last), 3)], &[]];
    assert_eq!(fault(game, Adam, &nodes), None);
    assert_eq!(fault(game, Eve, &nodes), Some(Fault::SprintLost));
    assert_eq!(fault(game, Eve, &[&[]]), Some(Fault::Unsettled));

    let game = Game::Sprint {
        eve: &automaton(1, &[BAD]),
        adam: &automaton(1, &[GOOD, BAD]),
    };
    let dawdles = fault(game, Adam, &[nodes[0], nodes[1], &[(adam(BAD), 0)]]);
    assert!(matches!(dawdles, Some(Fault::LosingCycle(_))));
    assert_eq!(fault(game, Adam, &[&[]]), Some(Fault::Unsettled));
}

/// The loser's strategy here is legal and complete, so only the search for cycles can refuse it.
#[test]
fn no_strategy_of_the_loser_passes() {
    let mut rng = fastrand::Rng::with_seed(1);
    for a in &random(100, 3, 0..=3) {
        for game in [
            Game::Hd(a),
            Game::Joker(a),
            Game::Token(a, 2),
            Game::Lookahead(a, 1),
        ] {
            let answer = game.solve(BUDGET).unwrap();
            let loser = answer.winner().opponent();
            let node = |(vertex, &owner): (usize, &Player)| {
                let targets = answer.arena().edges(vertex).map(|(_, to)| to);
                let mut edges: Vec<_> = answer.actions(vertex).into_iter().zip(targets).collect();
                if owner == loser {
                    edges = vec![edges[rng.usize(..edges.len())]];
                }
                Node {
                    label: String::new(),
                    edges,
                }
            };
            let nodes = answer
                .arena()
                .owners()
                .iter()
                .enumerate()
                .map(node)
                .collect();
            let flaw = game
                .verify(loser, &Strategy { nodes }, BUDGET)
                .unwrap()
                .unwrap_err();
            assert!(
                matches!(flaw.fault, Fault::LosingCycle(_)),
                "{game:?}: {flaw}"
            );
        }
    }
}

#[test]
fn a_limit_is_not_a_flaw() {
    let a = needs_memory();
    let strategy = Game::Joker(&a).solve(BUDGET).unwrap().strategy();
    assert_limit(Game::Joker(&a).verify(Eve, &strategy, Budget::new(10)));
}
