//! What searches range over, and how well they find what is there.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use histdet::Automaton;
use histdet::claims::campaign::{self, Plan};
use histdet::claims::{Claim, Engine, Outcome};
use histdet::generate::{Class, Kind};
use itertools::{Itertools, iproduct};

use crate::{exhaustive, expression, random, test};

type Shape = (usize, usize, Vec<[usize; 4]>);

/// The least of all renamings that keep state 0, by brute force.
fn least_renaming((states, letters, edges): &Shape) -> Shape {
    let renamings = iproduct!(
        (1..*states).permutations(states - 1),
        (0..*letters).permutations(*letters)
    );
    let renamed = renamings.map(|(others, letter)| {
        let state = [vec![0], others].concat();
        let edges = edges
            .iter()
            .map(|&[p, a, c, q]| [state[p], letter[a], c, state[q]]);
        edges.sorted().collect_vec()
    });
    (*states, *letters, renamed.min().unwrap())
}

fn build(states: usize, letters: usize, edges: &[[usize; 4]]) -> Automaton {
    use histdet::{Alphabet, Builder, Letter, State};
    let mut builder = Builder::new(Alphabet::numbered(letters), states);
    for [p, a, priority, q] in edges.iter().map(|edge| edge.map(|n| n as u32)) {
        builder.add(State(p), Letter(a), priority, State(q));
    }
    builder.build(State(0)).unwrap()
}

#[test]
fn the_enumeration_has_each_automaton_once_up_to_renaming() {
    for (class, most_states, most_letters) in [
        ("buchi", 2, 2),
        ("cobuchi", 3, 1),
        ("parity:0-0", 2, 3),
        ("safety", 3, 2),
        ("weak", 2, 2),
        ("reachability", 3, 1),
        ("reachability", 2, 2),
        ("state-based cobuchi", 3, 1),
        ("state-based weak", 2, 2),
    ] {
        let class: Class = class.parse().unwrap();
        let mut expected = BTreeSet::new();
        for (states, letters) in iproduct!(1..=most_states, 1..=most_letters) {
            let cells = iproduct!(0..states, 0..letters, 0..states).map(|(p, a, q)| {
                let edges = class.priorities().map(|c| Some([p, a, c as usize, q]));
                edges.chain([None]).collect_vec()
            });
            for edges in cells.multi_cartesian_product() {
                let edges = edges.into_iter().flatten().collect_vec();
                let mut reached = [true, false, false];
                iproduct!(0..states, &edges).for_each(|(_, &[p, .., q])| reached[q] |= reached[p]);
                if !reached[..states].contains(&false)
                    && class.contains(&build(states, letters, &edges))
                {
                    expected.insert(least_renaming(&(states, letters, edges)));
                }
            }
        }

        let seen = Arc::new(Mutex::new(Vec::new()));
        let record = seen.clone();
        let claim = Claim::from_predicate("record", move |a| {
            let edges = a.transitions().iter();
            let edges =
                edges.map(|t| [t.from.0, t.letter.0, t.priority, t.to.0].map(|n| n as usize));
            let shape = least_renaming(&(a.state_count(), a.alphabet().size(), edges.collect()));
            record.lock().unwrap().push(shape);
            a.initial().index() == 0
        });
        let mut plan = exhaustive(most_states, most_letters);
        plan.class = Some(class);
        assert_eq!(test(claim, &plan).tested, expected.len() as u64, "{class}");
        assert!(
            seen.lock().unwrap().iter().sorted().eq(&expected),
            "{class}"
        );
    }
    for (states, letters) in [(0, 1), (4, 3), (usize::MAX, 1), (1, usize::MAX)] {
        assert!(campaign::run(&[expression("hd")], &exhaustive(states, letters)).is_err());
    }
}

#[test]
fn pairs_rename_their_letters_together() {
    // A has 3 choices for each letter and B 2, so there are 6 with one letter. With two, A is
    // one of 6 up to renaming, and B still any of 4.
    let mut plan = exhaustive(1, 2);
    plan.class_b = Some(Class::SAFETY);
    assert_eq!(
        test(expression("included(A, B) | !included(A, B)"), &plan).tested,
        30
    );
}

#[test]
fn random_and_exhaustive_searches_give_one_answer() {
    for (text, states) in [("empty => sd", 2), ("hd => deterministic", 1)] {
        let (all, mut some) = (exhaustive(states, states), random(1000));
        (some.states, some.letters) = (all.states, all.letters);
        for plan in [all, some] {
            assert_eq!(test(expression(text), &plan).holds, Some(true), "{text}");
        }
    }
}

#[test]
fn the_first_pass_finds_a_tiny_counterexample_on_every_seed() {
    let mut plan = random(1);
    for seed in [0, 8] {
        plan.seed = seed;
        let report = test(expression("token(1) & universal => hd"), &plan);
        assert_eq!(report.counterexample.unwrap().states, 2);
    }
    let pass = test(expression("weak | !weak"), &plan).first_pass.unwrap();
    let sizes = pass.sizes.iter().map(|size| (size.states, size.letters));
    assert_eq!(sizes.collect_vec(), [(1, 4), (2, 2)]);
}

#[test]
fn draws_edits_and_shrinking_stay_in_the_universe() {
    let names = [
        "safety",
        "reachability",
        "weak",
        "state-based weak",
        "state-based parity:1-3",
        "cobuchi",
    ];
    let classes = names.map(|name| name.parse::<Class>().unwrap());
    for (&first, &second) in classes.iter().circular_tuple_windows() {
        let strays = Arc::new(Mutex::new(Vec::new()));
        let record = strays.clone();
        let claim = Claim::new("few", move |subject| {
            let (a, b) = (subject.automaton(), subject.second());
            for (x, class) in [(a, first), (b, second)] {
                let ends = x.transitions().iter().map(|t| (t.from, t.letter, t.to));
                let all = expression(&format!("states(A) = {}", x.state_count()));
                let is_reachable = all.evaluate(x, subject.options()) == Ok(Outcome::Holds);
                if !(class.contains(x) && { ends }.all_unique() && is_reachable)
                    || x.alphabet() != a.alphabet()
                {
                    record.lock().unwrap().push(histdet::format::to_hoa(x));
                }
            }
            // A rare hypothesis brings edits, and a late failure shrinking and the walk.
            Ok(match a.transitions().len() % 3 {
                0 => Outcome::require(a.state_count() < 5 || b.state_count() < 5, "large"),
                _ => Outcome::Vacuous,
            })
        });
        let mut plan = random(2000);
        (plan.class, plan.class_b) = (Some(first), Some(second));
        plan.smallest = Duration::from_millis(200);
        let found = test(claim.on_pairs(), &plan).counterexample.unwrap();
        assert_eq!(*strays.lock().unwrap(), [""; 0], "{first}, {second}");
        assert_eq!(found.hoa.matches("--END--").count(), 2);
    }
}

#[test]
fn steering_meets_a_rare_hypothesis_more_often() {
    let claim = expression("states(A) > 2 & !deterministic & unambiguous & !empty => hd | !hd");
    let steered = test(claim.clone(), &random(600));
    let settings = histdet::generate::Settings::default();
    let fresh =
        (0..600).map(|case| settings.automaton(&mut histdet::generate::Seeded::new(0, case)));
    let met = fresh.filter(|a| claim.evaluate(a, &Default::default()) == Ok(Outcome::Holds));
    let met = met.count() as u64;
    assert!(
        steered.non_vacuous > 2 * met,
        "{} and {met}",
        steered.non_vacuous
    );
    assert_eq!(steered.sizes.values().sum::<u64>(), steered.non_vacuous);
}

#[test]
fn smaller_sizes_are_searched_and_reported() {
    // No step leads from three states to one, so shrinking alone cannot get there.
    let mut plan = random(200);
    (plan.kind, plan.min_states, plan.letters) = (Some(Kind::Uniform), Some(3), Some(2));
    let hidden = expression("!(states(A) = 3 & empty | states(A) = 1 & universal)");
    plan.smallest = Duration::from_secs(600);
    assert_eq!(test(hidden, &plan).counterexample.unwrap().states, 1);

    let found = test(expression("states(A) < 3"), &plan)
        .counterexample
        .unwrap();
    let sizes = found
        .ruled_out
        .iter()
        .map(|size| (size.states, size.letters));
    assert_eq!(
        (sizes.collect_vec(), found.cut_short),
        (vec![(1, 2), (2, 2)], false)
    );
    plan.smallest = Duration::ZERO;
    let found = test(expression("states(A) < 3"), &plan)
        .counterexample
        .unwrap();
    assert!(found.ruled_out.is_empty() && found.cut_short);
}

#[test]
fn the_solver_searches_and_the_reference_confirms() {
    let mut plan = random(20);
    (plan.engine, plan.min_states, plan.states) = (Engine::Solver, Some(20), Some(20));
    let report = test(expression("joker <=> token(2)"), &plan);
    assert_eq!((report.holds, report.skipped), (Some(true), 0));
    assert!(report.assumed.is_empty() && report.sizes.into_iter().eq([(20, 20)]));

    (plan.min_states, plan.states) = (None, None);
    let report = test(expression("token(1) => hd"), &plan);
    assert!(report.assumed[0].contains("Joker"));
    assert_eq!(report.counterexample.unwrap().confirmed, Some(true));
}

#[test]
fn statements_from_the_literature_get_their_results() {
    let statements = [
        (true, "safety", "token(1) <=> hd"),
        (true, "reachability", "token(1) <=> hd"),
        (true, "weak", "hd => prunable"),
        (true, "buchi", "hd(A) & included(B, A) => simulates(A, B)"),
        (
            true,
            "cobuchi",
            "hd => equivalent(minimise(A), A) & safe_minimal(minimise(A))",
        ),
        (false, "weak", "token(1) => hd"),
        (false, "weak", "sd => hd"),
        (false, "state-based buchi", "sd => hd"),
        (false, "buchi", "explorable(2) => hd"),
        (false, "buchi", "simulates(A, B) => step_ahead(A, B)"),
        (false, "buchi", "hd => forall q in A: hd(from(q, A))"),
    ];
    for (holds, class, text) in statements {
        let mut plan: Plan = random(if holds { 150 } else { 5000 });
        plan.class = class.parse().ok();
        let report = test(expression(text), &plan);
        assert_eq!(report.holds, Some(holds), "{class}: {text}");
        assert!(!holds || report.non_vacuous >= 30, "{class}: {text}");
    }
}
