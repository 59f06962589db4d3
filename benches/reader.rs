//! Reading, converting and writing, on generated texts with the shapes that real files have.

use std::fmt::Write;
use std::hint::black_box;

use criterion::{Criterion, Throughput};
use histdet::crosscheck::generate::{Choices, Seeded};
use histdet::{Limits, format};
use itertools::Itertools;

const STATES: usize = 5_000;
const EDGES_PER_STATE: usize = 8;

/// Edges draw on `labels` distinct labels, each a disjunction of `cubes` valuations.
fn hoa(propositions: usize, labels: usize, cubes: usize, sets: usize) -> String {
    let random = &mut Seeded::new(1, 0);
    let mut cube = |_| {
        (0..propositions)
            .map(|p| format!("{}{p}", ["", "!"][random.below(2)]))
            .join("&")
    };
    let labels = (0..labels)
        .map(|_| (0..cubes).map(&mut cube).join(" | "))
        .collect_vec();
    let names = (0..propositions).map(|p| format!("\"p{p}\"")).join(" ");
    let condition = (0..sets).map(|set| format!("Inf({set})")).join("&");
    let mut text = format!(
        "HOA: v1\nStart: 0\nAP: {propositions} {names}\nAcceptance: {sets} {condition}\n--BODY--\n"
    );
    for state in 0..STATES {
        let marks = (0..sets).filter(|_| random.below(4) == 0).join(" ");
        writeln!(text, "State: {state} {{{marks}}}").unwrap();
        for _ in 0..EDGES_PER_STATE {
            let label = &labels[random.below(labels.len())];
            writeln!(text, "[{label}] {}", random.below(STATES)).unwrap();
        }
    }
    text + "--END--\n"
}

fn ba() -> String {
    let random = &mut Seeded::new(1, 0);
    let line = |edge| {
        format!(
            "a{},[{}]->[{}]\n",
            random.below(200),
            edge / EDGES_PER_STATE,
            random.below(STATES)
        )
    };
    (0..STATES * EDGES_PER_STATE).map(line).collect()
}

fn main() {
    let tiny = "HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: 1 Inf(0) --BODY-- State: 0 [0] 0 {0} [t] 0 --END--\n";
    let texts = [
        ("few cubes", hoa(6, 64, 1, 1)),
        ("disjunctions", hoa(12, 600, 4, 1)),
        ("114 propositions", hoa(114, 2_000, 1, 1)),
        ("generalised Büchi", hoa(6, 64, 1, 3)),
        ("ba", ba()),
        ("tiny automata", tiny.repeat(1_000)),
    ];
    let limits = Limits::default();
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for (name, text) in &texts {
        let read = || {
            format::read(text.as_bytes(), &limits)
                .map(Result::unwrap)
                .collect_vec()
        };
        let sources = read();
        let convert = || {
            sources
                .iter()
                .map(|source| source.to_automaton(&limits).unwrap())
                .collect_vec()
        };
        let automata = convert();
        let write = || {
            black_box(&automata)
                .iter()
                .map(format::to_hoa)
                .collect_vec()
        };

        let mut group = criterion.benchmark_group(*name);
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function("read", |bencher| bencher.iter(read));
        group.bench_function("convert", |bencher| bencher.iter(convert));
        group.bench_function("write", |bencher| bencher.iter(write));
    }
    criterion.final_summary();
}
