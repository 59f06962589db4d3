//! Inputs that are too large get an answer or a refusal, on a small stack, and the stream goes on.

use std::io::{self, Read, Write};
use std::thread;
use std::time::Duration;

use flate2::{Compression, write::GzEncoder};
use histdet::{Automaton, Error, LimitError, Limits, Resource, format};
use itertools::Itertools;

const NEXT: &str = "HOA: v1 name: \"next\" Acceptance: 0 t --BODY-- --END--";
const MILLION: usize = 1_000_000;

fn hoa(propositions: usize, header: &str, body: &str) -> String {
    let names = (0..propositions).map(|p| format!("\"p{p}\"")).join(" ");
    format!(
        "HOA: v1 Start: 0 AP: {propositions} {names} {header} --BODY-- State: 0 {body} --END--\n"
    )
}

fn labelled(propositions: usize, aliases: &str, label: &str) -> String {
    hoa(
        propositions,
        &format!("{aliases} Acceptance: 0 t"),
        &format!("[{label}] 0"),
    )
}

/// One state with a loop in each of the `sets`.
fn looping(sets: usize, condition: &str) -> String {
    let loops = (0..sets).map(|set| format!("[t] 0 {{{set}}}")).join(" ");
    hoa(0, &format!("Acceptance: {sets} {condition}"), &loops)
}

fn limits(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

/// Less patience than the default, to keep the tests short.
fn impatient() -> Limits {
    limits(|limits| limits.formula_steps = 2_000_000)
}

/// Reads, converts, draws, writes and drops `text`, all on a stack of 2 MiB.
fn attempt(text: &str, limits: &Limits) -> Result<Automaton, LimitError> {
    let work = || {
        let mut sources = format::read_from(text.as_bytes().chain(NEXT.as_bytes()), limits);
        let first = sources.next().unwrap();
        assert_eq!(sources.next().unwrap().unwrap().name(), Some("next"));
        let source =
            first.map_err(|error| error.limit().unwrap_or_else(|| panic!("{error}")).clone())?;
        assert!(source.to_dot().len() < 100_000);
        let automaton = source.to_automaton(limits).map_err(|error| match error {
            Error::Limit(limit) => limit,
            other => panic!("{other}"),
        })?;
        assert!(format::to_hoa(&automaton).ends_with("--END--\n"));
        assert!(format::to_dot(&automaton).len() < 100_000);
        Ok(automaton)
    };
    let small = thread::Builder::new().stack_size(2 << 20);
    thread::scope(|scope| small.spawn_scoped(scope, work).unwrap().join().unwrap())
}

#[track_caller]
fn refusal(text: &str, limits: &Limits) -> Resource {
    let limit = attempt(text, limits).map(drop).unwrap_err();
    assert!(limit.size > limit.limit);
    limit.resource
}

#[test]
fn two_billion_states() {
    let limits = Limits::default();
    let declared = attempt(&hoa(0, "States: 2000000000 Acceptance: 0 t", ""), &limits).unwrap_err();
    assert_eq!(
        (declared.size, declared.limit),
        (2_000_000_000, limits.states)
    );
    for target in ["2000000000", "99999999999999999999999"] {
        assert_eq!(
            refusal(&hoa(0, "Acceptance: 0 t", target), &limits),
            Resource::States
        );
    }
}

#[test]
fn a_million_brackets_or_negations() {
    let nested = |open: &str, inside: &str| open.repeat(MILLION) + inside + &")".repeat(MILLION);
    let unbounded = limits(|limits| limits.nesting = u64::MAX);
    for text in [
        labelled(1, "", &nested("(", "0")),
        labelled(1, "", &nested("!(", "0")),
        labelled(1, "", &("!".repeat(MILLION) + "0")),
        looping(1, &nested("(", "Inf(0)")),
        looping(1, &nested("Inf(0)|(", "Fin(0)")),
    ] {
        assert_eq!(refusal(&text, &Limits::default()), Resource::Nesting);
        assert!(!attempt(&text, &unbounded).unwrap().is_empty());
    }
}

#[test]
fn a_million_nested_comments() {
    let comment = "/* ".repeat(MILLION) + &"*/ ".repeat(MILLION);
    assert!(attempt(&labelled(0, &comment, "t"), &Limits::default()).is_ok());
}

#[test]
fn aliases_that_double_eighty_times() {
    let doubling = (0..80)
        .map(|i| format!("Alias: @a{} @a{i} & (@a{i} | 1)", i + 1))
        .join(" ");
    let text = labelled(2, &format!("Alias: @a0 0 {doubling}"), "@a80");
    assert_eq!(
        attempt(&text, &Limits::default())
            .unwrap()
            .alphabet()
            .size(),
        2
    );
}

#[test]
fn labels_that_split_into_two_to_the_sixty_letters() {
    let text = hoa(
        60,
        "Acceptance: 0 t",
        &(0..60).map(|p| format!("[{p}] 0")).join(" "),
    );
    assert_eq!(
        refusal(&text, &limits(|limits| limits.letters = 10_000)),
        Resource::Letters
    );
}

#[test]
fn a_label_whose_diagram_is_exponential() {
    let label = (0..40).map(|p| format!("{p}&{}", p + 40)).join("|");
    assert_eq!(
        refusal(&labelled(80, "", &label), &impatient()),
        Resource::FormulaSteps
    );
}

#[test]
fn a_label_whose_cover_is_exponential_is_written_with_aliases() {
    let parity = (1..60)
        .map(|p| format!("Alias: @x{p} @x{0}&!{p} | !@x{0}&{p}", p - 1))
        .join(" ");
    let text = labelled(60, &format!("Alias: @x0 0 {parity}"), "@x59");
    let automaton = attempt(&text, &Limits::default()).unwrap();
    let written = format::to_hoa(&automaton);
    assert!(written.len() < 10_000);
    assert_eq!(format::parse(&written).unwrap(), automaton);
}

#[test]
fn a_million_propositions() {
    let cube = labelled(MILLION, "", &(0..MILLION).rev().join("&"));
    assert_eq!(
        attempt(&cube, &Limits::default())
            .unwrap()
            .alphabet()
            .size(),
        2
    );
}

#[test]
fn a_clause_too_deep_for_a_cover_is_written_with_aliases() {
    let automaton = attempt(
        &labelled(20_000, "", &(0..20_000).join("|")),
        &Limits::default(),
    )
    .unwrap();
    assert_eq!(
        format::parse(&format::to_hoa(&automaton)).unwrap(),
        automaton
    );
}

#[test]
fn thousands_of_labels_over_many_propositions() {
    let cube = |i: usize| {
        (0..114)
            .map(|p| format!("{}{p}", ["!", ""][i >> (p % 11) & 1]))
            .join("&")
    };
    let text = hoa(
        114,
        "Acceptance: 0 t",
        &(0..2048).map(|i| format!("[{}] {i}", cube(i))).join(" "),
    );
    assert_eq!(
        attempt(&text, &Limits::default())
            .unwrap()
            .alphabet()
            .size(),
        2049
    );
}

#[test]
fn hundreds_of_acceptance_sets() {
    let defaults = Limits::default();
    let each = |primitive: &str, operator| {
        (0..300)
            .map(|set| format!("{primitive}({set})"))
            .join(operator)
    };
    let states = |condition: &str| {
        attempt(&looping(300, condition), &defaults)
            .unwrap()
            .state_count()
    };
    assert_eq!(states(&each("Inf", "&")), 300);
    assert_eq!(states(&each("Fin", "|")), 300);
    assert_eq!(states(&each("Inf", "|")), 1);
    assert_eq!(states(&each("Fin", "&")), 1);
    let parity = (1..300).fold("Inf(0)".to_owned(), |lower, set| match set % 2 {
        0 => format!("Inf({set}) | ({lower})"),
        _ => format!("Fin({set}) & ({lower})"),
    });
    assert_eq!(states(&parity), 1);
    let rabin = (0..150)
        .map(|pair| format!("Fin({})&Inf({})", 2 * pair, 2 * pair + 1))
        .join("|");
    assert_eq!(
        refusal(&looping(300, &rabin), &impatient()),
        Resource::FormulaSteps
    );
    let sparse = hoa(
        0,
        "Acceptance: 2000000000 Fin(1999999999)",
        "0 {1999999999}",
    );
    assert!(attempt(&sparse, &defaults).unwrap().is_empty());
}

#[test]
fn limits_apply_to_what_conversion_builds() {
    let counting = looping(10, &(0..10).map(|set| format!("Inf({set})")).join("&"));
    assert_eq!(
        refusal(&counting, &limits(|limits| limits.states = 9)),
        Resource::States
    );
    let wide = hoa(2, "Acceptance: 0 t", "[0] 0 [1] 0 [t] 1");
    assert_eq!(
        refusal(&wide, &limits(|limits| limits.transitions = 7)),
        Resource::Transitions
    );
    assert!(attempt(&wide, &limits(|limits| limits.transitions = 8)).is_ok());
}

#[test]
fn limits_apply_to_ba() {
    let resource = |limits: Limits| {
        let error = format::read(b"a,0->1\nb,1->0", &limits)
            .next()
            .unwrap()
            .unwrap_err();
        error.limit().unwrap().resource
    };
    assert_eq!(
        resource(limits(|limits| limits.states = 1)),
        Resource::States
    );
    assert_eq!(
        resource(limits(|limits| limits.letters = 1)),
        Resource::Letters
    );
    assert_eq!(
        resource(limits(|limits| limits.transitions = 1)),
        Resource::Transitions
    );
    assert_eq!(
        resource(limits(|limits| limits.input_bytes = 5)),
        Resource::InputBytes
    );
}

#[test]
fn the_clock_stops_a_conversion() {
    let label = (0..40).map(|p| format!("{p}&{}", p + 40)).join("|");
    let source = format::read(labelled(80, "", &label).as_bytes(), &Limits::default())
        .next()
        .unwrap()
        .unwrap();
    let limits =
        limits(|limits| limits.formula_steps = u64::MAX).with_timeout(Duration::from_millis(5));
    let error = source.to_automaton(&limits).unwrap_err();
    assert!(matches!(error, Error::Limit(limit) if limit.resource == Resource::Time));
}

#[test]
fn a_text_that_is_too_long_is_skipped_and_lines_are_still_counted() {
    let limits = limits(|limits| limits.input_bytes = 1000);
    let long = labelled(
        0,
        &format!("name: \"{}\"", "--END--\r\n".repeat(100_000)),
        "t",
    );
    assert_eq!(refusal(&long, &limits), Resource::InputBytes);
    let next = format::read((long + NEXT).as_bytes(), &limits)
        .nth(1)
        .unwrap()
        .unwrap();
    assert_eq!(next.place(), (100_002, 1));
}

#[test]
fn a_gzip_bomb_is_refused_without_being_unpacked() {
    struct Endless(Vec<u8>, usize);
    impl Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let count = (&self.0[self.1..]).read(buffer)?;
            self.1 = (self.1 + count) % self.0.len();
            Ok(count)
        }
    }
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&[b' '; 1 << 16]).unwrap();
    let bomb = Endless(encoder.finish().unwrap(), 0);
    let items =
        format::read_from(bomb, &limits(|limits| limits.input_bytes = 1 << 20)).collect_vec();
    assert!(matches!(&items[..], [Err(error)] if error.limit().is_some()));
}

#[test]
fn many_broken_automata_take_linear_time() {
    let limits = Limits::default();
    assert_eq!(
        format::read("HOA: v1 ".repeat(100_000).as_bytes(), &limits).count(),
        100_000
    );
    let unclosed = "HOA: v1 /* --END--\n".repeat(10_000);
    assert!(format::read(unclosed.as_bytes(), &limits).all(|item| item.is_err()));
}
