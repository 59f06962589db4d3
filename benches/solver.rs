//! The solver's inner loops: `cargo bench --bench solver`.

use criterion::{Criterion, criterion_group, criterion_main};
use histdet::crosscheck::generate::Family;
use histdet::game::Game;
use histdet::{Automaton, Limits, Options, Shortcut, Switch, check, determinise};

fn member(family: Family, size: usize) -> Automaton {
    family.member(size, &Limits::default()).unwrap()
}

/// Options under which the games are really played, with `engine` set to `switch`.
fn playing(engine: Shortcut, switch: Switch) -> Options {
    let skipped = [Shortcut::Universal, Shortcut::Promote, Shortcut::Quotient];
    let off = |options: Options, shortcut| options.with(shortcut, Switch::Off);
    skipped
        .into_iter()
        .fold(Options::default(), off)
        .with(engine, switch)
}

fn joker_game(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("joker");
    for (family, size) in [
        (Family::Dense, 200),
        (Family::Sparse, 100),
        (Family::Doubles, 20),
    ] {
        let automaton = member(family, size);
        for (engine, options) in [
            ("matrices", playing(Shortcut::Dense, Switch::On)),
            ("pairs", playing(Shortcut::Dense, Switch::Off)),
            ("arena", playing(Shortcut::Pairs, Switch::Off)),
        ] {
            let name = format!("{family}/{engine}");
            group.bench_function(name, |b| b.iter(|| check(&automaton, &options).unwrap()));
        }
    }
}

fn parity_solver(criterion: &mut Criterion) {
    let limits = Limits::default();
    let automaton = member(Family::KuperbergSkrzypczak, 6);
    let game = Game::Token(&automaton, 2);
    let arena = game.arena(&limits).unwrap();
    let mut group = criterion.benchmark_group("2-token");
    group.bench_function("build", |b| b.iter(|| game.arena(&limits).unwrap()));
    group.bench_function("solve", |b| b.iter(|| arena.solve(&limits).unwrap()));
}

fn determinisation(criterion: &mut Criterion) {
    let automaton = member(Family::Doubles, 20);
    let mut group = criterion.benchmark_group("determinise");
    for (name, switch) in [
        ("ranks-by-lifting", Switch::On),
        ("ranks-by-layers", Switch::Off),
    ] {
        let options = playing(Shortcut::Lifting, switch);
        group.bench_function(name, |b| {
            b.iter(|| determinise::paper(&automaton, &options).unwrap())
        });
    }
    let options = Options::default();
    group.bench_function("small", |b| {
        b.iter(|| determinise(&automaton, &options).unwrap())
    });
}

criterion_group!(benches, joker_game, parity_solver, determinisation);
criterion_main!(benches);
