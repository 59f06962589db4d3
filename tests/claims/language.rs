//! What expressions say, and how their slips are explained.

use std::sync::atomic::AtomicBool;

use histdet::claims::campaign::{self, Evaluation, Plan};
use histdet::claims::{Engine, Expression, Flaw, Outcome, glossary};
use histdet::generate::{Class, Family};
use histdet::{Automaton, Error, Limits, Options, format};

use crate::{expression, random, test};

#[test]
fn operators_bind_and_group_as_documented() {
    // Here `empty` is false and `sd` is true.
    let automaton = Family::Guess.member(1, &Limits::default()).unwrap();
    let outcome = |text| {
        expression(text)
            .evaluate(&automaton, &Options::default())
            .unwrap()
    };
    let holding = [
        "sd | sd & empty",
        "!empty & !!sd",
        "empty <=> empty & empty",
        "empty <=> sd => empty",
        "sd <=> empty <=> empty",
        "!(sd => empty)",
        "(empty => empty => empty) | empty",
    ];
    for text in holding {
        assert_eq!(outcome(text), Outcome::Holds, "{text}");
    }
    for text in [
        "(sd | sd) & empty",
        "!sd | empty",
        "sd | sd => empty",
        "(empty => empty) => empty",
    ] {
        assert!(matches!(outcome(text), Outcome::Fails(_)), "{text}");
    }
    for text in [
        "empty => sd",
        "sd => empty => hd",
        "(empty => hd) & (hd => sd)",
    ] {
        assert_eq!(outcome(text), Outcome::Vacuous, "{text}");
    }
}

#[test]
fn expressions_read_back_and_errors_give_their_column() {
    for text in [
        "!(hd & sd) | token(2) => lookahead(0) <=> joker",
        "(hd => sd) => (empty | hd) | sd",
    ] {
        assert_eq!(text.parse::<Expression>().unwrap().to_string(), text);
    }
    assert_eq!(
        "\thd&&token ( 2 )->sd ".parse::<Expression>(),
        "hd & token(2) => sd".parse()
    );
    let errors = [
        ("", 1),
        ("hd =>", 6),
        ("hd & hdd", 6),
        ("(hd", 4),
        ("hd)", 3),
        ("token(0)", 7),
        ("token", 6),
        ("hd ⇒ sd", 4),
        ("token(99999999999999999999)", 7),
    ];
    for (text, column) in errors {
        assert_eq!(
            text.parse::<Expression>().unwrap_err().column,
            column,
            "{text}"
        );
    }
    for opener in ["(", "!"] {
        let error = opener.repeat(1_000_000).parse::<Expression>().unwrap_err();
        assert!(error.message.contains("deeper"));
    }
    let long = expression(&["deterministic"; 100_000].join(" => "));
    assert_eq!(test(long, &random(5)).holds, Some(true));
}

fn member(family: Family, size: usize) -> Automaton {
    family.member(size, &Limits::default()).unwrap()
}

fn on(text: &str, automata: &[Automaton], plan: &Plan) -> Evaluation {
    campaign::on(&expression(text), automata, plan, &AtomicBool::new(false)).unwrap()
}

#[test]
fn the_wider_language_reads_back() {
    for text in [
        "hd => exists P in subautomata(A): sd(P) & equivalent(P, A)",
        "(forall k in 1..states(A) + 1: lookahead(k, B)) | !exists p, q in A: p != q",
        "(!forall q in trim(A): empty(from(q, sharp(A)))) & !(1 < 2)",
        "states(determinise(A)) <= (1 + states(A)^(2^3)) * 2 - (3 - 1) - (2^2)^2",
        "included(intersection(A, complement(B)), union(delay(2, A), preserving(B)))",
    ] {
        let read: Expression = text.parse().unwrap();
        assert_eq!(read.to_string().parse().as_ref(), Ok(&read), "{text}");
        assert_eq!(read.to_string().replace("!(forall", "(!forall"), text);
    }
}

#[test]
fn a_slip_gets_its_place_its_cause_and_the_nearest_name() {
    let slips = [
        ("hd => determinstic", 7, "did you mean deterministic?"),
        ("hd(a)", 4, "did you mean A?"),
        ("simulation(A, B)", 1, "did you mean simulates?"),
        (
            "hd & trim(A)",
            6,
            "expected a statement, but trim is an automaton",
        ),
        ("states(A)", 1, "but states is a number"),
        ("hd(sd)", 4, "expected an automaton, but sd is a statement"),
        ("included(A)", 9, "included(S, T) takes 2 arguments"),
        ("hd(A, B)", 7, "takes 1 argument"),
        ("equivalent(A, sharp(A))", 15, "different letters"),
        (
            "forall q in A: hd(from(q, B))",
            24,
            "a state of A, not of B",
        ),
        ("forall q in A: token(q)", 22, "but q is a state"),
        ("forall p, q in A: p < q", 19, "no order"),
        ("forall k in 1..2: exists k in A: hd", 26, "taken"),
        ("(exists k in 1..2: hd) & token(k)", 32, "there is no k"),
        ("forall k in 3: hd", 13, "two ends"),
        ("forall k in 1..3 hd", 18, "expected \":\""),
        ("1 < 2 < 3", 7, "do not chain"),
        ("hd(subautomata(A))", 4, "only after"),
    ];
    for (text, column, cause) in slips {
        let error = text.parse::<Expression>().unwrap_err();
        assert!(
            error.column == column && error.message.contains(cause),
            "{text}: {error}"
        );
    }
    let shown = "hd & hdd"
        .parse::<Expression>()
        .unwrap_err()
        .show("hd & hdd");
    assert!(shown.ends_with("\n  hd & hdd\n       ^"), "{shown}");
    for deep in ["trim(", "forall k in 1..", "2^"] {
        assert!(deep.repeat(100_000).parse::<Expression>().is_err());
    }
}

#[test]
fn words_mean_what_the_glossary_says_under_both_engines() {
    // Eventually always a, with 2 states and 4 transitions; and every word, by guessing.
    let pair = [member(Family::Eventually, 1), member(Family::Guess, 1)];
    let truths = [
        "!hd & !sd & !deterministic & !prunable & !universal & universal(B) & !empty",
        "!complete & complete(B) & !unambiguous & unambiguous(determinise(from(1, A)))",
        "weak & !weak(B) & buchi & !cobuchi & !buchi_language & cobuchi_language",
        "token(1) & !token(2) & !joker & lookahead(1) & !explorable(3) & !lookahead(1, B)",
        "included(A, B) & !included(B, A) & !equivalent(A, B) & equivalent(delay(2, A), A)",
        "simulates(B, B) & !step_ahead(B, B) & step_ahead(A, A) & !sprint(A, from(1, A))",
        "empty(intersection(A, complement(A))) & universal(union(A, complement(A)))",
        "equivalent(intersection(A, B), A) & empty(preserving(A)) & states(trim(preserving(A))) = 1",
        "states(A) = 2 & transitions(A) = 4 & states(sharp(A)) = 4 & states(from(1, A)) = 1",
        "states(delay(1, A)) = 5 & 2 + 3 * 2^2 = 14 & 2^3^2 = 512 & 7 - 2 - 1 = 4 & 1 - 2 < 0",
        "least_deterministic(B) = 1 & 1 < 1 + least_deterministic(B) & 2 > least_deterministic(B)",
        "!(least_deterministic(B) < 1) & least_deterministic(B) >= 1 & least_deterministic(B) != 2",
        "!defined(determinise(A)) & defined(minimise(from(1, A))) & normal(minimise(from(1, A)))",
        "(exists q in A: hd(from(q, A))) & !forall q in A: hd(from(q, A))",
        "(exists k in 1..2: k = 2) & (exists k in 1..2: k = 1) & !exists k in 2..1: hd | !hd",
        "(exists P in subautomata(A): deterministic(P) & !empty(P)) & exists p, q in A: p != q",
        "forall P in subautomata(A): included(P, A) & forall q in P: included(from(q, P), from(q, A))",
    ];
    let mut plan = Plan::default();
    for engine in [Engine::Reference, Engine::Solver] {
        plan.engine = engine;
        for text in truths {
            let found = on(&format!("complete(B) & {text}"), &pair, &plan);
            assert_eq!(
                (found.holds, found.reason),
                (Some(true), None),
                "{engine}: {text}"
            );
        }
    }
    let manual = include_str!("../../docs/claims.md");
    for line in glossary()
        .lines()
        .filter_map(|line| line.strip_prefix("  "))
    {
        let name = line.split(['(', ' ']).next().unwrap();
        assert!(manual.contains(&format!("`{name}")), "{name}");
    }
}

#[test]
fn unreachable_states_count_nowhere() {
    let hidden = format::parse(
        r#"HOA: v1 Start: 0 AP: 0 Acceptance: 1 Inf(0) --BODY--
           State: 0 [t] 0 {0} State: 1 [t] 0 [t] 2 State: 2 --END--"#,
    );
    let text =
        "sd & deterministic & complete & states(A) = 1 & forall q in A: universal(from(q, A))";
    assert_eq!(
        on(text, &[hidden.unwrap()], &Plan::default()).holds,
        Some(true)
    );
}

#[test]
fn a_hypothesis_is_found_under_quantifiers() {
    let automaton = [member(Family::Eventually, 1)];
    for (text, vacuous) in [
        ("forall k in 2..3: token(k) => hd", true),
        ("forall k in 1..3: token(k) => !hd", false),
        ("weak => forall q in A: empty(from(q, A)) => hd", true),
        ("exists k in 2..3: token(k) => hd", true),
    ] {
        let found = on(text, &automaton, &Plan::default());
        assert_eq!(
            (found.holds, found.vacuous),
            (Some(true), vacuous),
            "{text}"
        );
    }
}

#[test]
fn an_undefined_term_is_neither_true_nor_false() {
    for (text, culprit) in [
        (
            "deterministic(determinise(A))",
            "determinise(A) is undefined",
        ),
        (
            "!(states(determinise(A)) = 0)",
            "determinise(A) is undefined",
        ),
        ("normal | !normal", "normal is undefined"),
        ("least_deterministic(A) > 0", "no deterministic Büchi"),
        (
            "forall k in 0..1: token(k) | hd",
            "with k = 0, token(k) is undefined",
        ),
        ("2^(states(A) * 200) > 0", "128-bit"),
    ] {
        let report = test(expression(text), &random(100));
        let found = report.counterexample.unwrap();
        assert_eq!(
            (report.holds, found.flaw),
            (None, Flaw::Undefined),
            "{text}"
        );
        assert!(
            found.reason.contains(culprit) && found.states <= 2,
            "{}",
            found.reason
        );
    }
    let guarded = test(
        expression("!hd | deterministic(determinise(A))"),
        &random(20),
    );
    assert_eq!(guarded.holds, Some(true));
}

#[test]
fn a_given_automaton_gets_its_atoms_and_a_shrunk_counterexample() {
    let (automaton, mut plan) = ([member(Family::Eventually, 3)], Plan::default());
    let found = on(
        "forall k in 1..1: token(k) => hd | states(A) > 9",
        &automaton,
        &plan,
    );
    assert_eq!(
        (found.holds, found.atoms["token(k)"]),
        (Some(false), Some(true))
    );
    assert_eq!([&found.values["k"], &found.values["states(A)"]], ["1", "4"]);
    assert_eq!(found.counterexample.unwrap().states, 2);

    plan.class = Some(Class::SAFETY);
    assert!(on("hd", &automaton, &plan).vacuous);
    let stop = AtomicBool::new(false);
    let endless = expression("forall k in 1..10^30: weak");
    let limited = campaign::on(&endless, &automaton, &Plan::default(), &stop);
    assert!(matches!(limited, Err(Error::Limit(_))));
    assert!(campaign::on(&expression("hd(B)"), &automaton, &plan, &stop).is_err());
}

#[test]
fn the_picture_has_the_terms_the_witnesses_and_the_word() {
    let text = "forall P in subautomata(A): equivalent(trim(P), A)";
    let found = test(expression(text), &random(10)).counterexample.unwrap();
    let dot = found.witness.unwrap().to_dot();
    for part in [
        "trim(P)",
        "0 of 1 transitions",
        "A accepts, and trim(P) rejects",
        "cycle{",
    ] {
        assert!(dot.contains(part), "no {part} in {dot}");
    }
}
