//! The paper's statements, and the false ones that stand beside them.

use std::sync::LazyLock;

use histdet_reference::Game;

use super::pairs::Relation;
use super::{Atom, Claim, Diet, Illustration, Outcome, Standing, Subject};
use super::{games, pairs, rounds, solver, tiny};
use crate::generate::Class;
use crate::{Result, determinise};

/// Every statement of the paper that a finite automaton can refute, then the conjectures, then
/// statements that are known to be false.
pub fn catalogue() -> &'static [Claim] {
    static CLAIMS: LazyLock<Vec<Claim>> = LazyLock::new(|| {
        let on_buchi = [buchi_games(), sprints(), determinisation()].concat();
        let theorems = [
            parity_games(),
            on_buchi.into_iter().map(Claim::buchi).collect(),
        ];
        let open = formula("joker-cobuchi", "joker => hd").on(Class::COBUCHI);
        [
            standing(Standing::Theorem, theorems.concat()),
            standing(Standing::Conjecture, vec![open]),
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
    let claim: Claim = text
        .parse()
        .expect("the catalogue's expressions are well formed");
    Claim {
        name: name.into(),
        ..claim
    }
}

fn claim(name: &str, statement: &str, check: fn(&Subject<'_>) -> Result<Outcome>) -> Claim {
    Claim {
        statement: statement.into(),
        ..Claim::new(name, check)
    }
}

impl Claim {
    fn on(self, class: Class) -> Self {
        Self {
            class: Some(class),
            ..self
        }
    }

    fn buchi(self) -> Self {
        self.on(Class::BUCHI)
    }

    fn up_to(self, states: usize) -> Self {
        Self {
            diet: Diet::Single(states),
            ..self
        }
    }

    fn related(self) -> Self {
        Self {
            diet: Diet::Related,
            ..self
        }
    }

    fn drawn(self, illustration: Illustration) -> Self {
        Self {
            illustration: Some(illustration),
            ..self
        }
    }
}

/// The size up to which arenas with three tokens, delays and Safra automata of products are cheap.
const SMALL: usize = 4;

fn parity_games() -> Vec<Claim> {
    vec![
        formula("hd-wins-games", "hd => joker & token(1) & token(2) & token(3)").up_to(SMALL),
        formula("two-tokens", "hd <=> token(2)"),
        formula("k-tokens", "token(2) <=> token(3)").up_to(SMALL),
        formula(
            "lookahead",
            "(token(1) <=> lookahead(1)) & (lookahead(1) <=> lookahead(2)) & (lookahead(1) <=> lookahead(3))",
        )
        .up_to(SMALL),
        claim(
            "sd-residuals",
            "in an SD automaton, the states that one word leads to have the same language",
            pairs::sd_residuals,
        )
        .up_to(SMALL),
        claim(
            "one-token-step-ahead",
            "token(1) holds exactly when A step-ahead simulates itself",
            games::one_token_step_ahead,
        ),
        claim(
            "hd-simulates",
            "if A is HD and contains B, then A simulates and step-ahead simulates B",
            pairs::hd_simulates,
        )
        .related(),
        claim(
            "simulation-preorder",
            "simulation is reflexive and transitive",
            pairs::simulation_preorder,
        )
        .related(),
        claim(
            "greatest",
            "A is HD exactly when it simulates an equivalent deterministic automaton",
            games::greatest,
        )
        .up_to(SMALL),
        claim(
            "simulating-hd",
            "if A simulates an equivalent HD automaton, then A is HD",
            pairs::simulating_hd,
        )
        .related(),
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
        claim(
            "delay-language",
            "Delay(A) has the language of A, and simulates it",
            games::delay_language,
        )
        .up_to(SMALL),
        claim(
            "delay-simulation",
            "token(1) holds exactly when A simulates Delay(A)",
            games::delay_simulation,
        ),
        claim(
            "delay-one-token",
            "if token(1) holds of A, it holds of Delay(A)",
            games::delay_one_token,
        )
        .up_to(SMALL),
        claim(
            "delay-iterated",
            "if token(1) holds, then A simulates Delay(Delay(A))",
            games::delay_iterated,
        )
        .up_to(SMALL),
        claim(
            "preserving-joker",
            "if joker holds, the language-preserving part B is equivalent, keeps joker, and is HD only if A is",
            |s| games::language_preserving(s, Atom::Joker, |b| Game::Joker(b)),
        ),
        claim(
            "preserving-two-tokens",
            "if token(2) holds, the language-preserving part B is equivalent, keeps token(2), and is HD only if A is",
            |s| games::language_preserving(s, Atom::Token(2), |b| Game::Token(b, 2)),
        ),
        claim(
            "step-ahead-delay",
            "A step-ahead simulates B exactly when A simulates Delay(B)",
            pairs::step_ahead_delay,
        )
        .related(),
        claim("step-ahead-transitive", "step-ahead simulation is transitive", |s| {
            pairs::transitive(s, Relation::StepAhead)
        })
        .related(),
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
        claim("sprint-transitive", "sprint simulation is transitive", |s| {
            pairs::transitive(s, Relation::Sprints)
        })
        .related(),
        claim(
            "sprint-sharp",
            "A sprint simulates B exactly when A# step-ahead simulates B#",
            |s| pairs::sprint_sharp(s, false),
        )
        .related(),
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
            |s| solver::determinisation(s, determinise::paper),
        ),
        claim(
            "determinisation",
            "determinise refuses A unless it is HD, and else gives an equivalent deterministic automaton with at most n^2 states",
            |s| solver::determinisation(s, determinise::determinise),
        ),
        claim(
            "solver-rounds",
            "the solver starts from an equivalent good subautomaton, and its rounds are the paper's",
            solver::rounds,
        ),
        claim(
            "tiny-joker",
            "joker <=> token(2), by the word-parallel evaluator (up to 3 states and 4 letters)",
            solver::tiny_joker,
        )
        .up_to(tiny::MAX_STATES),
        claim(
            "tiny-determinisation",
            "determinise succeeds exactly when joker holds, with at most n^2 states that contain A and that A simulates, by the word-parallel evaluator",
            solver::tiny_determinisation,
        )
        .up_to(tiny::MAX_STATES),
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
            |s| pairs::sprint_sharp(s, true),
        )
        .related()
        .drawn(pairs::draw_printed_sharp),
        claim(
            "preserving-is-sd",
            "the language-preserving part B of an HD automaton is SD",
            games::preserving_is_sd,
        )
        .drawn(games::draw_preserving),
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
