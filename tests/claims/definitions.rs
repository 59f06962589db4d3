//! Predicates and constructions of the user's own, and the fuzz target that takes any claim.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use histdet::claims::campaign;
use histdet::claims::{Claim, Definitions, Fault, Flaw, Outcome};
use histdet::crosscheck::targets::{self, Tally};
use histdet::generate::{Class, Seeded};
use histdet::{Alphabet, Automaton, Builder, Error, Letter, Options, State, format};

use crate::{random, test};

#[test]
fn a_closure_can_fail_be_undefined_or_end_the_search() {
    let claim = |fault: Fault| {
        let mut definitions = Definitions::default();
        let picky = move |a: &Automaton, _: &Options| match a.transitions().len() {
            ..3 => Ok(true),
            _ => Err(fault.clone()),
        };
        definitions.predicate("picky", picky).unwrap();
        Claim::parse("picky", &definitions).unwrap()
    };
    for (fault, holds, flaw) in [
        (Fault::Failed("broken".into()), Some(false), Flaw::Failure),
        (Fault::Undefined("too many".into()), None, Flaw::Undefined),
    ] {
        let report = test(claim(fault), &random(100));
        let found = report.counterexample.unwrap();
        assert_eq!(
            (report.holds, found.flaw, found.transitions),
            (holds, flaw, 3)
        );
    }
    let ended = campaign::run(&[claim(Fault::Abort("enough".into()))], &random(u64::MAX));
    assert_eq!(ended.unwrap_err(), Error::Invalid("enough".into()));
}

#[test]
fn names_must_be_free_and_a_call_is_made_once() {
    let (mut definitions, calls) = (Definitions::default(), Arc::new(AtomicU64::new(0)));
    let counter = calls.clone();
    let same = move |a: &Automaton, _: &Options| {
        counter.fetch_add(1, Ordering::Relaxed);
        Ok(a.clone())
    };
    definitions.construction("same", same).unwrap();
    for name in ["same", "hd", "A", "in", "", "2x", "a-b"] {
        assert!(
            definitions.predicate(name, |_, _| Ok(true)).is_err(),
            "{name}"
        );
    }
    let slip = Claim::parse("hd(sam(A))", &definitions).unwrap_err();
    assert!(slip.message.contains("did you mean same?"));
    let claim = Claim::parse(
        "equivalent(same(A), A) & (hd <=> hd(same(A)))",
        &definitions,
    );
    let report = test(claim.unwrap(), &random(30));
    let tested = report.tested + report.first_pass.unwrap().tested;
    assert_eq!(
        (report.holds, calls.load(Ordering::Relaxed)),
        (Some(true), tested)
    );
}

#[test]
fn the_letters_of_a_result_are_matched_by_proposition() {
    // Over three letters, always the last: it stands for both valuations in which p1 holds.
    let mut builder = Builder::new(Alphabet::numbered(3), 1);
    builder.add(State(0), Letter(2), 2, State(0));
    let always_p1 = builder.build(State(0)).unwrap();
    for (propositions, body, equivalent) in [
        (r#"1 "p1""#, "State: 0 [0] 0 {0}", true),
        (r#"2 "p1" "p0""#, "State: 0 [0] 0 {0}", true),
        (r#"2 "p1" "p0""#, "State: 0 [1] 0 {0}", false),
        // These tell the two valuations apart.
        (
            r#"2 "p0" "p1""#,
            "State: 0 [0&1] 0 {0} [!0&1] 1 State: 1 [1] 0 {0}",
            true,
        ),
        (r#"2 "p0" "p1""#, "State: 0 [!0&1] 0 {0}", false),
        (r#"2 "p0" "p1""#, "State: 0 [0&1] 0 {0}", false),
        (r#"2 "other" "p1""#, "State: 0 [0&1] 0 {0}", false),
    ] {
        let hoa = format!(
            "HOA: v1 Start: 0 AP: {propositions} Acceptance: 1 Inf(0) --BODY-- {body} --END--"
        );
        let mut definitions = Definitions::default();
        let fixed = move |_: &Automaton, _: &Options| Ok(format::parse(&hoa).unwrap());
        definitions.construction("fixed", fixed).unwrap();
        let text = format!(
            "{}equivalent(fixed(A), A)",
            if equivalent { "" } else { "!" }
        );
        let outcome = Claim::parse(&text, &definitions)
            .unwrap()
            .evaluate(&always_p1, &Options::default());
        assert_eq!(outcome, Ok(Outcome::Holds), "{propositions}: {body}");
    }
}

#[test]
fn the_fuzz_target_hunts_for_the_claim_of_its_environment() {
    let target = |variables: &[(&str, &str)]| {
        let value = |name: &str| Some(variables.iter().find(|v| v.0 == name)?.1.to_owned());
        targets::conjecture_from(value)
    };
    let claim = "included(B, A) => simulates(A, B)";
    let hunter = target(&[("HISTDET_CLAIM", claim), ("HISTDET_CLASS", "weak")]).unwrap();
    let mut inputs = (0..5000).map(|index| hunter.sample(&mut Seeded::new(1, index)));
    let finding = inputs
        .find_map(|input| hunter.run(&input, &mut Tally::default()))
        .unwrap();
    let pair = finding.witness.automata();
    assert!(pair.len() == 2 && pair.iter().all(|a| Class::WEAK.contains(a)));
    assert!(
        finding
            .witness
            .to_string()
            .contains("simulates(A, B) is false")
    );
    assert!(hunter.run(&finding.input, &mut Tally::default()).is_some());

    for (name, value) in [
        ("HISTDET_CLAIM", "hdd"),
        ("HISTDET_CLASS", "rabin"),
        ("HISTDET_PREDICATES", "p"),
    ] {
        assert!(
            target(&[(name, value)])
                .err()
                .unwrap()
                .to_string()
                .starts_with(name)
        );
    }
}
