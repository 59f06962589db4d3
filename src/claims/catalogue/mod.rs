//! The paper's statements, and the false ones that stand beside them.
//!
//! Each is an expression where the language can say it, and else a check in one of the files here.
//! One about several automata speaks of the states of `A`, so one automaton can refute it.

mod games;
mod pairs;
mod rounds;
mod solver;

use std::sync::LazyLock;

use super::claim::{Claim, Illustration};
use super::diet::{Diet, SMALL};
use super::outcome::{Outcome, Standing};
use super::subject::Subject;
use super::tiny;
use crate::Result;
use crate::generate::Class;

/// Every statement of the paper that a finite automaton can refute, then statements that are known
/// to be false.
pub fn catalogue() -> &'static [Claim] {
    static CLAIMS: LazyLock<Vec<Claim>> = LazyLock::new(|| {
        let on_buchi = [buchi_games(), sprints(), determinisation()].concat();
        let theorems = [
            parity_games(),
            on_buchi.into_iter().map(Claim::buchi).collect(),
            // The paper leaves this open, and the Coq development proves it.
            vec![formula("joker-cobuchi", "joker => hd").on(Class::COBUCHI)],
        ];
        [
            standing(Standing::Theorem, theorems.concat()),
            standing(Standing::KnownFalse, known_false()),
        ]
        .concat()
    });
    &CLAIMS
}

fn standing(standing: Standing, mut claims: Vec<Claim>) -> Vec<Claim> {
    claims
        .iter_mut()
        .for_each(|claim| claim.standing = standing);
    claims
}

fn formula(name: &str, text: &str) -> Claim {
    let mut claim: Claim = text
        .parse()
        .expect("the catalogue's expressions are well formed");
    claim.name = name.into();
    claim
}

fn claim(name: &str, statement: &str, check: fn(&Subject<'_>) -> Result<Outcome>) -> Claim {
    let mut claim = Claim::new(name, check);
    claim.statement = statement.into();
    claim
}

impl Claim {
    fn on(mut self, class: Class) -> Self {
        self.class = Some(class);
        self
    }

    fn buchi(self) -> Self {
        self.on(Class::BUCHI)
    }

    fn up_to(mut self, states: usize) -> Self {
        self.diet = Diet::Single(states);
        self
    }

    fn related(mut self) -> Self {
        self.diet = Diet::Related;
        self
    }

    fn drawn(mut self, illustration: Illustration) -> Self {
        self.illustration = Some(illustration);
        self
    }
}

fn transitive(relation: &str) -> String {
    let [pq, qr, pr] = [("p", "q"), ("q", "r"), ("p", "r")]
        .map(|(eve, adam)| format!("{relation}(from({eve}, A), from({adam}, A))"));
    format!("forall p, q, r in A: p != q & q != r & {pq} & {qr} => {pr}")
}

fn parity_games() -> Vec<Claim> {
    vec![
        formula("hd-wins-games", "hd => joker & token(1) & token(2) & token(3)"),
        formula("two-tokens", "hd <=> token(2)"),
        formula("k-tokens", "token(2) <=> token(3)"),
        formula(
            "lookahead",
            "(token(1) <=> lookahead(1)) & (lookahead(1) <=> lookahead(2)) & (lookahead(1) <=> lookahead(3))",
        ),
        claim(
            "sd-residuals",
            "in an SD automaton, the states that one word leads to have the same language",
            pairs::sd_residuals,
        )
        .up_to(SMALL),
        formula("one-token-step-ahead", "token(1) <=> step_ahead(A, A)"),
        formula("hd-simulates", "forall p, q in A: hd(from(p, A)) & included(from(q, A), from(p, A)) => simulates(from(p, A), from(q, A)) & step_ahead(from(p, A), from(q, A))").related(),
        formula("simulation-preorder", &format!("simulates(A, A) & {}", transitive("simulates"))).related(),
        formula("greatest", "hd <=> simulates(A, complement(complement(A)))"),
        formula("simulating-hd", "forall p, q in A: p != q & equivalent(from(p, A), from(q, A)) & hd(from(q, A)) & simulates(from(p, A), from(q, A)) => hd(from(p, A))").related(),
        claim(
            "safety-simulation",
            "if A is not HD, it fails to simulate a deterministic safety automaton S that it contains",
            games::safety_simulation,
        )
        .up_to(SMALL),
        claim(
            "universal-one-token",
            "if A is SD and not HD, then U is universal, SD and not HD, and inherits token(1)",
            |s| games::universal_reduction(s, 1),
        )
        .up_to(SMALL),
        claim(
            "universal-two-tokens",
            "if A is not HD, then U is universal and not HD, and inherits token(2)",
            |s| games::universal_reduction(s, 2),
        )
        .up_to(SMALL),
        formula("delay-language", "equivalent(delay(1, A), A) & simulates(delay(1, A), A)"),
        formula("delay-simulation", "token(1) <=> simulates(A, delay(1, A))").up_to(usize::MAX),
        formula("delay-one-token", "token(1) => token(1, delay(1, A))"),
        formula("delay-iterated", "token(1) => simulates(A, delay(2, A))"),
        formula("preserving-joker", "joker & !sd => equivalent(preserving(A), A) & joker(preserving(A)) & (hd | !hd(preserving(A)))"),
        formula("preserving-two-tokens", "token(2) & !sd => equivalent(preserving(A), A) & token(2, preserving(A)) & (hd | !hd(preserving(A)))"),
        formula("step-ahead-delay", "forall p, q in A: step_ahead(from(p, A), from(q, A)) <=> simulates(from(p, A), delay(1, from(q, A)))").related(),
        formula("step-ahead-transitive", &transitive("step_ahead")).related(),
        claim("solver-verdict", "the solver says HD exactly when hd holds", solver::verdict),
    ]
}

fn buchi_games() -> Vec<Claim> {
    vec![
        formula("one-token-sd", "sd => (token(1) <=> hd)"),
        formula("joker", "(hd <=> joker) & (joker <=> token(2))"),
        claim(
            "universal-delay",
            "if A is SD and universal, then some delay of at most 2^n makes it HD",
            games::universal_delay,
        )
        .up_to(SMALL),
        claim(
            "universal-horizon",
            "if A is SD and universal, every word of length 2^n has a run with an accepting transition",
            games::universal_horizon,
        ),
        claim(
            "good-subautomaton",
            "if A is HD, Eve's transitions in a won Joker game form an equivalent good automaton",
            games::good_subautomaton,
        ),
    ]
}

fn sprints() -> Vec<Claim> {
    vec![
        formula("sprint-transitive", &transitive("sprint")).related(),
        formula("sprint-sharp", "forall p, q in A: sprint(from(p, A), from(q, A)) <=> step_ahead(from(p, sharp(A)), from(q, sharp(A)))").related(),
        claim(
            "sprint-deterministic",
            "the sprint-deterministic states are those that sprint simulate themselves, and share a witness",
            pairs::sprint_deterministic,
        ),
        claim(
            "ranks-monotone",
            "on a good automaton ranks are finite, and Eve can keep them from rising until she accepts",
            rounds::ranks_monotone,
        ),
        claim(
            "rank-zero",
            "on a good automaton, (p, q) has rank 0 exactly when p sprint simulates q",
            rounds::rank_zero,
        ),
        claim(
            "round-removal",
            "removing the rejecting transitions that raise opt keeps the automaton good, and each state's language",
            rounds::removal,
        )
        .drawn(rounds::draw_rounds),
        claim(
            "round-promotion",
            "promoting the transitions that lower opt keeps the automaton good, and the accepting runs",
            rounds::promotion,
        )
        .drawn(rounds::draw_rounds),
        claim(
            "sprint-self-simulation",
            "within as many rounds as transitions, rank reduction ends in an equivalent H* with a sprint self-simulation",
            rounds::sprint_self_simulation,
        )
        .drawn(rounds::draw_rounds),
        claim(
            "sprint-partner",
            "each state of H* sprint simulates an equivalent state that sprint simulates itself",
            rounds::sprint_partner,
        )
        .drawn(rounds::draw_rounds),
    ]
}

fn determinisation() -> Vec<Claim> {
    vec![
        claim(
            "product",
            "the paper's product is deterministic, equivalent, and has at most n^2 states",
            solver::product,
        ),
        formula("determinisation", "hd | defined(determinise(A)) => hd & deterministic(determinise(A)) & buchi(determinise(A)) & states(determinise(A)) <= states(A)^2 & equivalent(determinise(A), A)"),
        claim(
            "solver-rounds",
            "the solver starts from an equivalent good subautomaton, and its rounds are the paper's",
            solver::rounds,
        ),
        formula("tiny-joker", "joker <=> token(2)").up_to(tiny::MAX_STATES),
        formula("tiny-determinisation", "joker | defined(determinise(A)) => joker & deterministic(determinise(A)) & buchi(determinise(A)) & states(determinise(A)) <= states(A)^2 & included(A, determinise(A)) & simulates(A, determinise(A))").up_to(tiny::MAX_STATES),
        claim(
            "tiny-evaluator",
            "the word-parallel evaluator agrees with the reference",
            solver::tiny_evaluator,
        )
        .up_to(tiny::MAX_STATES),
    ]
}

fn known_false() -> Vec<Claim> {
    let on_buchi = [
        formula("one-token-buchi", "token(1) => hd"),
        formula("sd-is-hd", "sd => hd"),
        formula("hd-is-prunable", "hd => prunable"),
        formula("lookahead-zero", "lookahead(0) <=> lookahead(1)"),
        claim(
            "never-stuck",
            "if A is HD, Eve can play the 1-token game without being stuck before Adam is",
            games::never_stuck,
        ),
        claim(
            "printed-joker",
            "if Eve wins on the Joker arena as the appendix prints it, then A is HD",
            games::printed_joker,
        ),
        claim(
            "printed-sharp",
            "A sprint simulates B exactly when A# step-ahead simulates B#, with no loops on #",
            pairs::printed_sharp,
        )
        .related()
        .drawn(pairs::draw_printed_sharp),
        formula("preserving-is-sd", "hd => sd(preserving(A))"),
        claim(
            "coreachability-transitive",
            "being reachable on one word is a transitive relation on states",
            pairs::coreachability_transitive,
        ),
        claim(
            "coreachable-partner",
            "each state of H* sprint simulates a coreachable state that sprint simulates itself",
            rounds::coreachable_partner,
        )
        .drawn(rounds::draw_rounds),
        claim(
            "rounds-keep-states",
            "rank reduction leaves every state reachable",
            rounds::rounds_keep_states,
        )
        .drawn(rounds::draw_rounds),
        claim(
            "one-round",
            "one round of rank reduction is enough",
            rounds::one_round,
        )
        .drawn(rounds::draw_rounds),
        claim(
            "linear-product",
            "if A is prunable, the paper's product has no more states than A",
            solver::linear_product,
        ),
    ];
    let mut claims: Vec<_> = on_buchi.into_iter().map(Claim::buchi).collect();
    claims.push(formula("joker-parity", "sd & joker => hd").on(Class::ONE_TO_THREE));
    claims
}
