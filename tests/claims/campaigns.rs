//! The catalogue, campaigns and their reports.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use histdet::crosscheck::campaign::{self, End, Plan, Report, Shard};
use histdet::crosscheck::claims::{Claim, Outcome, Standing, catalogue};
use histdet::{Automaton, Error, Options};
use itertools::Itertools;

use crate::{exhaustive, expression, random, test};

fn standing(standing: Standing) -> Vec<Claim> {
    catalogue()
        .iter()
        .filter(|claim| claim.standing() == standing)
        .cloned()
        .collect()
}

fn json(reports: &[Report]) -> String {
    reports
        .iter()
        .map(|report| serde_json::to_string(report).unwrap())
        .join("\n")
}

#[test]
fn every_theorem_holds_and_meets_its_hypothesis() {
    for report in campaign::run(&standing(Standing::Theorem), &random(150)).unwrap() {
        assert_eq!(
            report.holds,
            Some(true),
            "{}",
            json(std::slice::from_ref(&report))
        );
        assert_eq!(report.tested + report.skipped, 150);
    }
}

#[test]
fn every_false_claim_is_refuted_by_a_minimal_automaton() {
    let claims = standing(Standing::KnownFalse);
    let reports = campaign::run(&claims, &random(1000)).unwrap();
    for (claim, report) in claims.iter().zip(reports) {
        let found = report
            .counterexample
            .unwrap_or_else(|| panic!("{claim:?} survives"));
        let automaton = found.witness.unwrap().automata()[0].clone();
        let refutes = |a: &Automaton| {
            matches!(
                claim.evaluate(a, &Options::default()),
                Ok(Outcome::Fails(_))
            )
        };
        assert!(refutes(&automaton), "{claim:?}");
        let mut smaller = quickcheck::Arbitrary::shrink(&automaton);
        assert!(
            !smaller.any(|a| refutes(&a)),
            "{claim:?} needs fewer transitions"
        );
        match claim.name() {
            "one-token-buchi" | "joker-parity" => assert_eq!(found.states, 2, "{claim:?}"),
            "hd-is-prunable" => assert!(found.states <= 7),
            _ => {}
        }
    }
}

#[test]
fn the_tiny_evaluator_agrees_with_the_reference() {
    let claims = catalogue()
        .iter()
        .filter(|claim| claim.name().starts_with("tiny-"));
    let claims = claims.cloned().collect_vec();
    for plan in [exhaustive(2, 2), random(1500)] {
        let reports = campaign::run(&claims, &plan).unwrap();
        assert_eq!(
            reports.iter().map(|r| (r.holds, r.skipped)).collect_vec(),
            [(Some(true), 0); 3]
        );
    }
}

#[test]
fn the_manual_lists_every_claim() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/paper.md")).unwrap();
    for claim in catalogue() {
        assert!(manual.contains(&format!("`{}`", claim.name())), "{claim:?}");
    }
    assert!(catalogue().iter().map(Claim::name).all_unique());
}

#[test]
fn an_unmet_hypothesis_or_a_limit_is_never_a_pass() {
    let report = test(expression("empty & universal => hd"), &random(50));
    assert_eq!(
        (report.holds, report.tested, report.non_vacuous),
        (None, 50, 0)
    );
    let mut starved = random(50);
    starved.options.limits.game_size = 1;
    let report = test(expression("hd | !hd"), &starved);
    assert_eq!((report.holds, report.tested, report.skipped), (None, 0, 50));
}

#[test]
fn closures_are_claims_and_their_errors_are_counterexamples() {
    let report = test(
        Claim::from_predicate("few", |a| a.transitions().len() < 3),
        &random(100),
    );
    assert_eq!(report.counterexample.unwrap().transitions, 3);
    let report = test(
        Claim::new("errs", |_| Err(Error::Internal("broken"))),
        &random(1),
    );
    assert!(report.counterexample.unwrap().reason.contains("broken"));
    let report = test(
        Claim::new("panics", |_| std::panic::resume_unwind(Box::new(()))),
        &random(1),
    );
    assert!(report.counterexample.unwrap().reason.contains("panicked"));
}

#[test]
fn reports_depend_on_the_seed_and_not_on_the_threads() {
    let claims = ["hd => joker", "sd => hd"].map(expression);
    let run = |threads, seed| {
        let mut plan = random(300);
        plan.seed = seed;
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| campaign::run(&claims, &plan)).unwrap()
    };
    let reports = run(1, 5);
    assert_eq!(json(&reports), json(&run(5, 5)));
    assert_ne!(reports[0].non_vacuous, run(1, 6)[0].non_vacuous);
}

#[test]
fn a_stopped_campaign_reports_an_unbroken_prefix() {
    let (stop, mut plan) = (AtomicBool::new(false), random(u64::MAX));
    let claims = [expression("deterministic => !empty | empty")];
    let stopped = campaign::run_watched(&claims, &plan, &stop, |progress| {
        stop.store(progress.done > 100, Ordering::Relaxed);
    });
    plan.duration = Some(Duration::from_millis(30));
    let timed = campaign::run(&claims, &plan);
    for (reports, end) in [(stopped, End::Interrupted), (timed, End::OutOfTime)] {
        let report = reports.unwrap().remove(0);
        let again = test(claims[0].clone(), &random(report.tested));
        assert_eq!((report.end, report.non_vacuous), (end, again.non_vacuous));
        assert!(
            campaign::merge(&[report])
                .unwrap_err()
                .to_string()
                .contains("stopped")
        );
    }
}

fn shards(claims: &[Claim], plan: &Plan, count: u32) -> Vec<Report> {
    let run = |number| {
        let mut plan = plan.clone();
        plan.shard = Shard::new(number, count).unwrap();
        let reports = json(&campaign::run(claims, &plan).unwrap());
        reports
            .lines()
            .map(|line| Report::from_json(line).unwrap())
            .collect_vec()
    };
    (0..count).flat_map(run).collect()
}

#[test]
fn merged_shards_equal_the_whole() {
    let claims = [
        "deterministic => sd",
        "empty => hd",
        "unambiguous & !deterministic => joker | !joker",
        "empty => !empty | universal",
    ]
    .map(expression);
    for plan in [random(200), exhaustive(2, 1)] {
        let whole = campaign::run(&claims, &plan).unwrap();
        let merged = campaign::merge(&shards(&claims, &plan, 3)).unwrap();
        assert_eq!(json(&merged[..3]), json(&whole[..3]));
        assert_eq!(merged[3].holds, Some(false));
    }
}

#[test]
fn merging_refuses_gaps_overlaps_and_strangers() {
    let claims = ["deterministic => sd", "empty => sd | !sd"].map(expression);
    let all = shards(&claims, &random(30), 3);
    let refusal =
        |reports: &[&[Report]]| campaign::merge(&reports.concat()).unwrap_err().to_string();
    assert!(refusal(&[&all[..4]]).contains("gap: shard 2/3 is missing"));
    assert!(refusal(&[&all[..5]]).contains("empty => sd | !sd: gap"));
    assert!(refusal(&[&all, &all[..1]]).contains("overlap: shard 3/3"));
    assert!(
        refusal(&[&all[..4], &shards(&claims, &random(31), 3)[4..]])
            .contains("different campaigns")
    );
    assert!(refusal(&[&all, &shards(&claims, &random(30), 1)]).contains("not one of 3"));
    assert!(refusal(&[]).contains("no report"));
}

#[test]
fn stored_reports_of_version_1_open() {
    let sample = include_str!("../samples/report-v1.jsonl");
    let reports = sample
        .lines()
        .map(|line| Report::from_json(line).unwrap())
        .collect_vec();
    let merged = campaign::merge(&reports).unwrap();
    assert_eq!(
        merged.iter().map(|report| report.holds).collect_vec(),
        [Some(true), Some(false)]
    );
    assert_eq!(merged[0].tested, 100);
    // Its shards do not join those of today, whose random cases are numbered in another way.
    let joker = catalogue().iter().find(|claim| claim.name() == "joker");
    let today = shards(&[joker.unwrap().clone()], &random(100), 2).remove(0);
    let mixed = campaign::merge(&[reports[0].clone(), today]).unwrap_err();
    assert!(mixed.to_string().contains("different campaigns"));

    let line = sample.lines().next().unwrap();
    let refusal = |from, to| {
        Report::from_json(&line.replace(from, to))
            .unwrap_err()
            .to_string()
    };
    assert!(refusal("\"version\":1", "\"version\":2").contains("version 2"));
    assert!(refusal("\"holds\":true", "\"holds\":false").contains("contradicts"));
    assert!(refusal("1/2", "3/2").contains("no shard"));
}
