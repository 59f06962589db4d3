"""Spot, called from outside, reads what histdet writes and answers the same questions."""

import random
import warnings
from collections import Counter

import pytest
import spot

import expected
import spot_peer

# How long Spot gets to complement one nondeterministic input.
PATIENCE = 8

FOLDERS = [expected.CASES, *filter(None, [expected.corpus()])]
MAYBE_HD = [
    pytest.param(sample, id=f"{folder.name}/{sample.name}")
    for folder in FOLDERS
    for sample in expected.samples(folder)
    if sample.readable and {"hd", "?"} & set(sample.verdicts)
]


class OneInclusionOnly(UserWarning):
    """Spot has shown that the output accepts the input's words, and not the converse."""


def assert_determinises(given, output, name):
    assert spot.is_deterministic(output), name
    assert not given.intersects(spot.dualize(output)), f"{name}: the output lost a word"
    converse = spot_peer.capped(lambda: spot.contains(given, output), PATIENCE)
    if converse is None:
        warnings.warn(
            OneInclusionOnly(f"{name}: Spot cannot complement it, so one inclusion is checked"),
            stacklevel=1,
        )
    else:
        assert converse.value, f"{name}: the output gained a word"


@pytest.mark.parametrize("sample", MAYBE_HD)
def test_outputs_are_deterministic_and_equivalent(sample, histdet, answers):
    infos = answers("info", sample.path)
    # Beyond Büchi an output may be exponential, and a few of the cases are.
    limit = [] if all(info["buchi"] for info in infos) else ["--max-game-size=2000000"]
    rows = answers("determinise", *limit, sample.path, statuses=(0, 1, 3))
    if sample.path.suffix == ".ba":
        letters = {}
        given = spot_peer.read(spot_peer.ba_to_hoa(sample.path.read_text(), letters))
        if rows[0]["hoa"]:
            written = histdet("determinise", "--ba", sample.path)
            rows[0]["hoa"] = spot_peer.ba_to_hoa(written, letters)
    else:
        given = spot_peer.read(sample.path)
    facts = answers("check", sample.path), infos, rows
    for automaton, verdict, checked, info, row in zip(given, sample.verdicts, *facts, strict=True):
        assert verdict in ("?", "hd" if checked["hd"] else "not-hd")
        assert info["buchi"] or not automaton.acc().is_generalized_buchi()
        if row["hoa"] is None:
            assert not checked["hd"] or (not info["buchi"] and "limit" in row["error"])
            continue
        [output] = spot_peer.read(row["hoa"])
        assert checked["hd"] and output.get_name() == automaton.get_name()
        assert output.acc().is_buchi() or not info["buchi"]
        assert_determinises(automaton, output, f"{sample.name}[{row['index']}]")


@pytest.mark.parametrize("flag", ["--paper", "--state-based"])
@pytest.mark.parametrize("name", ["needs-memory", "many-rounds", "guide-not-coreachable"])
def test_other_forms_of_output_are_too(name, flag, histdet):
    path = expected.CASES / f"{name}.hoa"
    outputs = spot_peer.read(histdet("determinise", flag, path, statuses=[0]))
    for given, output in zip(spot_peer.read(path), outputs, strict=True):
        assert output.acc().is_buchi()
        assert flag != "--state-based" or output.prop_state_acc().is_true()
        assert_determinises(given, output, given.get_name())


def test_the_letter_game_gives_the_expected_verdicts():
    """The benchmark's baseline must be right too."""
    beyond_spot = ("large/", "acceptance/kuperberg-skrzypczak", "format/wrong-property")
    for sample in expected.samples(expected.CASES):
        if sample.readable and not sample.name.startswith(beyond_spot):
            verdicts = map(spot_peer.is_history_deterministic, spot_peer.read(sample.path))
            assert tuple("hd" if hd else "not-hd" for hd in verdicts) == sample.verdicts


CONDITIONS = {
    "buchi": "1 Inf(0)",
    "cobuchi": "1 Fin(0)",
    "generalised": "2 Inf(0) & Inf(1)",
    "parity": "3 Inf(2) | (Fin(1) & Inf(0))",
}


def random_automaton(rng, condition):
    """A few states over one or both of two propositions, in either order."""
    names = rng.choice([["a"], ["a"], ["a", "b"], ["b", "a"]])
    labels = ["t", "0", "!0"] + (["1", "0 & !1", "!0 | 1"] if len(names) == 2 else [])
    states, sets = rng.randint(1, 4), int(condition[0])
    lines = []
    for state in range(states):
        lines.append(f"State: {state}")
        for _ in range(rng.randint(1, 4)):
            marks = " ".join(str(mark) for mark in range(sets) if rng.random() < 0.5)
            lines.append(f"[{rng.choice(labels)}] {rng.randrange(states)} {{{marks}}}")
    propositions = " ".join(f'"{name}"' for name in names)
    header = f"HOA: v1 States: {states} Start: 0 AP: {len(names)} {propositions}"
    return "\n".join([header, f"Acceptance: {condition} --BODY--", *lines, "--END--\n"])


def eve_wins(arena):
    """Spot tells whether player 1 wins, and Eve is player 0."""
    return not spot.solve_parity_game(spot.automaton(str(arena)))


ON_PAIRS = ["simulation", "step-ahead", "sprint"]


@pytest.mark.parametrize(
    "game", ["joker", "token -k 1", "token -k 2", "lookahead -k 2", "hd", *ON_PAIRS]
)
def test_spot_solves_arenas_to_the_same_winner(game, answers, tmp_path):
    rng, winners = random.Random(game), Counter()
    count = 2 if game in ON_PAIRS else 1
    conditions = [CONDITIONS["buchi"]] if game == "sprint" else list(CONDITIONS.values())
    for _ in range(120):
        automata = "".join(random_automaton(rng, rng.choice(conditions)) for _ in range(count))
        arena = tmp_path / "arena.pg"
        [answer] = answers("game", *game.split(), "--arena", arena, stdin=automata)
        assert eve_wins(arena) == (answer["winner"] == "eve"), automata
        winners[answer["winner"]] += 1
    assert min(winners["eve"], winners["adam"]) >= 3, winners
