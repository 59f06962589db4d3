//! What the solver promises beyond right answers on small automata: small outputs, agreement of
//! its engines at the sizes where they take turns, and errors in place of verdicts.

use std::time::Duration;

use histdet::crosscheck::generate::{Choices, Class, Family, Kind, Seeded, Settings};
use histdet::game::Game;
use histdet::language::{Inclusion, equivalent, included};
use histdet::solve::ParityGame;
use histdet::{
    Alphabet, Automaton, Builder, Error, Letter, Limits, Method, Options, Player, Resource,
    Shortcut, State, Switch, check, determinise, format,
};
use itertools::Itertools;

fn cases(name: &str) -> Vec<Automaton> {
    let path = format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"));
    let (bytes, limits) = (std::fs::read(path).unwrap(), Limits::default());
    let convert = |source: Result<format::Source, _>| source.unwrap().to_automaton(&limits);
    format::read(&bytes, &limits)
        .map(convert)
        .try_collect()
        .unwrap()
}

fn member(family: Family, size: usize) -> Automaton {
    family.member(size, &Limits::default()).unwrap()
}

fn without(shortcuts: &[Shortcut]) -> Options {
    let off = |options: Options, &shortcut| options.with(shortcut, Switch::Off);
    shortcuts.iter().fold(Options::default(), off)
}

/// A deterministic automaton on two letters. If `weak`, its states come in groups of three with
/// one mark each, and no transition goes back to an earlier group.
fn deterministic(seed: u64, weak: bool) -> Automaton {
    let choices = &mut Seeded::new(seed, 0);
    let states = 3 * (1 + choices.below(4));
    let mut builder = Builder::new(Alphabet::numbered(2), states);
    let marks = choices.below(16);
    for (from, letter) in (0..states).cartesian_product(0..2) {
        let (first, mark) = match weak {
            true => (from / 3 * 3, marks >> (from / 3) & 1),
            false => (0, choices.below(2)),
        };
        let to = first + choices.below((states - first).min(if weak { 5 } else { states }));
        if choices.below(12) > 0 {
            builder.add(
                State(from as u32),
                Letter(letter),
                1 + mark as u32,
                State(to as u32),
            );
        }
    }
    builder.build(State(0)).unwrap()
}

#[test]
fn a_deterministic_input_never_grows() {
    let options = Options::default();
    for seed in 0..500 {
        let input = deterministic(seed, false);
        let output = determinise(&input, &options).unwrap();
        assert!(output.state_count() <= input.state_count(), "seed {seed}");
        assert_eq!(equivalent(&input, &output, &options), Ok(Inclusion::Holds));
    }
}

#[test]
fn a_weak_language_gets_one_state_for_each_residual() {
    let options = Options::default();
    let mut shrunk = 0;
    for seed in 0..500 {
        let input = deterministic(seed, true);
        let output = determinise(&input, &options).unwrap();
        assert_eq!(equivalent(&input, &output, &options), Ok(Inclusion::Holds));
        assert_eq!(output.trim().state_count(), output.state_count());
        let residuals = output
            .states()
            .map(|q| output.clone().with_initial(q).unwrap());
        for [p, q] in residuals.array_combinations() {
            let answer = equivalent(&p, &q, &options).unwrap();
            assert!(matches!(answer, Inclusion::Fails(_)), "seed {seed}");
        }
        shrunk += usize::from((2..input.trim().state_count()).contains(&output.state_count()));
    }
    assert!(shrunk >= 50, "only {shrunk} inputs had anything to merge");
}

#[test]
fn automata_that_need_memory_come_out_smaller_than_they_went_in() {
    let inputs = cases("needs-memory.hoa");
    let outputs = inputs
        .iter()
        .map(|a| determinise(a, &Options::default()).unwrap());
    let before: usize = inputs.iter().map(Automaton::state_count).sum();
    let after: usize = outputs.map(|a| a.state_count()).sum();
    assert!(10 * after <= 7 * before, "{before} states became {after}");
}

#[test]
fn the_literal_product_reaches_its_bound() {
    for input in cases("quadratic.hoa") {
        let output = determinise::paper(&input, &Options::default()).unwrap();
        assert_eq!(output.state_count(), input.state_count().pow(2));
    }
}

/// Forced switches run one engine from start to end. Only at this size do they take turns.
#[test]
fn engines_that_take_turns_agree_with_each_alone() {
    let simplifications = [Shortcut::Universal, Shortcut::Promote, Shortcut::Quotient];
    let turns = without(&simplifications);
    let sparse = without(&[Shortcut::Dense, Shortcut::Guess, Shortcut::Outward]);
    let dense = without(&[Shortcut::Guess]).with(Shortcut::Dense, Switch::On);
    let kinds = [
        Kind::TabakovVardi,
        Kind::HistoryDeterministic,
        Kind::NearMiss,
        Kind::Waiting,
    ];
    let random = kinds
        .into_iter()
        .cartesian_product(0..25)
        .map(|(kind, seed)| {
            let settings = Settings::new(Class::BUCHI).only(kind).with_states(90..=200);
            settings.unwrap().automaton(&mut Seeded::new(seed, 0))
        });
    let families = [
        (Family::Dense, 200),
        (Family::Doubles, 30),
        (Family::Eventually, 150),
    ];
    let mut outcomes = Vec::new();
    for (index, input) in random
        .chain(families.map(|(family, n)| member(family, n)))
        .enumerate()
    {
        let verdict = check(&input, &turns).unwrap();
        for options in [&sparse, &dense] {
            assert_eq!(
                check(&input, options).unwrap().hd,
                verdict.hd,
                "input {index}"
            );
        }
        if verdict.hd {
            let output = determinise(&input, &turns).unwrap();
            assert!(output.is_deterministic());
            assert_eq!(equivalent(&input, &output, &turns), Ok(Inclusion::Holds));
        }
        outcomes.push((verdict.hd, verdict.method));
    }
    for outcome in [
        (true, Method::Joker),
        (true, Method::Pruning),
        (false, Method::Joker),
    ] {
        assert!(outcomes.contains(&outcome), "nothing ended as {outcome:?}");
    }
}

#[test]
fn moves_that_the_next_letter_refutes_are_not_explored() {
    let n = 200;
    let automaton = member(Family::Eventually, n as usize);
    let edges = |skipped: &[Shortcut]| {
        let verdict = check(&automaton, &without(skipped)).unwrap();
        assert!(!verdict.hd);
        verdict.game_edges
    };
    assert!(edges(&[Shortcut::Dense, Shortcut::Words]) < 10 * n);
    assert!(edges(&[Shortcut::Dense, Shortcut::Words, Shortcut::NextLetter]) > n * n);
}

#[test]
fn a_guess_is_made_as_soon_as_it_pays_at_any_size() {
    for n in [1000, 1500, 2200, 3000] {
        let automaton = member(Family::Dense, n);
        let verdict = check(&automaton, &Options::default()).unwrap();
        assert_eq!(verdict.method, Method::Pruning);
        let transitions = automaton.transitions().len() as u64;
        assert!(verdict.game_edges < 8 * transitions, "size {n}");
    }
}

#[test]
fn the_limit_on_size_is_a_last_checkpoint() {
    // Below the size at which the first solve falls due.
    const LIMIT: u64 = 1000;
    let mut tight = Options::default();
    tight.limits.game_size = LIMIT;
    let settings = Settings::new(Class::BUCHI).only(Kind::NearMiss);
    let settings = settings.with_states(40..=80).unwrap();
    let (mut saved, mut refused) = (0, 0);
    for seed in 0..100 {
        let automaton = settings.automaton(&mut Seeded::new(seed, 0));
        let unlimited = check(&automaton, &Options::default()).unwrap();
        match check(&automaton, &tight) {
            Ok(verdict) => {
                assert_eq!(verdict.hd, unlimited.hd, "seed {seed}");
                saved += usize::from(unlimited.game_edges > LIMIT);
            }
            Err(error) => {
                assert!(matches!(error, Error::Limit(_)), "seed {seed}: {error}");
                refused += 1;
            }
        }
    }
    assert!(saved > 0 && refused > 0, "{saved} saved, {refused} refused");
}

#[test]
fn a_limit_is_an_error_and_never_a_verdict() {
    let mut small = Options::default();
    small.limits.game_size = 50;
    let late = Options::from(Limits::default().with_timeout(Duration::ZERO));
    std::thread::sleep(Duration::from_millis(2));
    let (buchi, cobuchi) = (
        member(Family::Doubles, 8),
        member(Family::KuperbergSkrzypczak, 3),
    );
    for (options, resource) in [(small, Resource::GameSize), (late, Resource::Time)] {
        for error in [
            check(&buchi, &options).err(),
            check(&cobuchi, &options).err(),
            determinise(&buchi, &options).err(),
            Game::Hd(&buchi).winner(&options).err(),
            Game::Token(&buchi, 3).solve(&options).err(),
            included(&buchi, &buchi, &options).err(),
            Game::Hd(&buchi).reference_winner(&options.limits).err(),
            buchi.is_semantically_deterministic(&options.limits).err(),
        ] {
            let Some(Error::Limit(limit)) = error else {
                panic!("{error:?} in place of a limit on {resource}");
            };
            assert!(limit.resource == resource && limit.size > limit.limit);
        }
    }
}

#[test]
fn long_chains_need_no_stack() {
    let run = || {
        let options = Options::default();
        let (ring, guess) = (member(Family::Sparse, 5_000), member(Family::Guess, 20_000));
        assert!(check(&ring, &options).unwrap().hd);
        assert!(determinise(&ring, &options).unwrap().is_deterministic());
        assert_eq!(
            Game::Joker(&guess).solve(&options).unwrap().winner(),
            Player::Adam
        );
        assert!(guess.accepts(&guess.accepted_word().unwrap()));
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(run);
    thread.unwrap().join().unwrap();
}

#[test]
fn questions_that_make_no_sense_are_refused() {
    let options = Options::default();
    let (buchi, other) = (member(Family::Doubles, 2), member(Family::Doubles, 3));
    let cobuchi = member(Family::KuperbergSkrzypczak, 1);
    let sprint = Game::Sprint {
        eve: &cobuchi,
        adam: &cobuchi,
    };
    assert_eq!(sprint.winner(&options), Err(Error::NotBuchi));
    assert_eq!(determinise::paper(&cobuchi, &options), Err(Error::NotBuchi));
    assert_eq!(
        included(&buchi, &other, &options),
        Err(Error::AlphabetMismatch)
    );
    let not_hd = determinise(&member(Family::Guess, 2), &options);
    assert_eq!(not_hd, Err(Error::NotHistoryDeterministic));

    let mut stray = Builder::new(Alphabet::numbered(1), 1);
    stray.add(State(0), Letter(1), 1, State(0));
    for error in [
        Game::Token(&buchi, 0).winner(&options).err(),
        buchi.clone().with_initial(State(7)).err(),
        stray.build(State(0)).err(),
        ParityGame::new(vec![Player::Eve], []).err(),
        ParityGame::new(vec![Player::Eve], [(0, 0, 1)]).err(),
    ] {
        assert!(matches!(error, Some(Error::Invalid(_))), "{error:?}");
    }
}

/// Counts letter 0 modulo `n` beside `automaton`, which keeps its language and its games' winners.
/// With `blur`, the count may also skip a number, so that all counts are related.
fn counting(automaton: &Automaton, n: u32, blur: bool) -> Automaton {
    let states = automaton.state_count() * n as usize;
    let mut builder = Builder::new(automaton.alphabet().clone(), states);
    let state = |q: State, count: u32| State(q.0 * n + count % n);
    for (t, count) in automaton.transitions().iter().cartesian_product(0..n) {
        let step = u32::from(t.letter == Letter(0));
        for next in count + step..=count + step + u32::from(blur) {
            builder.add(
                state(t.from, count),
                t.letter,
                t.priority,
                state(t.to, next),
            );
        }
    }
    builder.build(state(automaton.initial(), 0)).unwrap()
}

#[test]
fn a_cobuchi_automaton_costs_pairs_and_no_triples() {
    let automaton = member(Family::KuperbergSkrzypczak, 50);
    let verdict = check(&automaton, &without(&[Shortcut::Dense])).unwrap();
    assert_eq!((verdict.hd, verdict.method), (true, Method::Joker));
    assert!(verdict.game_edges < 10 * (automaton.state_count() as u64).pow(2));
}

#[test]
fn rows_decide_what_the_general_arena_cannot_hold() {
    let [automaton] = &cases("joker-not-hd.hoa")[..] else {
        panic!("one automaton was expected");
    };
    let mut options = without(&[Shortcut::Quotient]);
    options.limits.game_size = 100_000;
    for blur in [false, true] {
        let verdict = check(&counting(automaton, 20, blur), &options).unwrap();
        assert_eq!((verdict.hd, verdict.method), (false, Method::TwoToken));
    }
    let large = counting(automaton, 20, true);
    let tokens = Game::Token(&large, 2);
    assert_eq!(tokens.winner(&options), Ok(Player::Adam));
    let doubles = counting(&member(Family::Doubles, 2), 6, true);
    let tokens = Game::Token(&doubles, 2);
    assert_eq!(tokens.winner(&options), Ok(Player::Eve));
    let refusal = tokens.winner(&options.with(Shortcut::Rows, Switch::Off));
    assert!(matches!(refusal, Err(Error::Limit(_))), "{refusal:?}");
}

#[test]
fn words_end_the_plays_after_a_jump_that_came_too_soon() {
    // Eventually always letter 0. After the jump, letter 1 leads to a part that has both letters
    // but accepts letter 1 for ever only.
    let mut builder = Builder::new(Alphabet::numbered(2), 4);
    let waiting = [(0, 0, 1, 0), (0, 1, 1, 0), (0, 0, 1, 1)];
    let jumped = [(1, 0, 2, 1), (1, 1, 1, 2), (2, 0, 1, 2), (2, 1, 1, 2)];
    let ending = [(2, 1, 1, 3), (3, 1, 2, 3)];
    for (from, letter, priority, to) in itertools::chain!(waiting, jumped, ending) {
        builder.add(State(from), Letter(letter), priority, State(to));
    }
    let automaton = counting(&builder.build(State(0)).unwrap(), 30, true);
    let skipped = [Shortcut::Quotient, Shortcut::Dense, Shortcut::Outward];
    let edges = |switch| {
        let options = without(&skipped).with(Shortcut::Words, switch);
        let verdict = check(&automaton, &options).unwrap();
        assert!(!verdict.hd);
        verdict.game_edges
    };
    let (with, plain) = (edges(Switch::On), edges(Switch::Off));
    assert!(
        3 * with < 2 * plain,
        "{with} edges with words, {plain} without"
    );
}
