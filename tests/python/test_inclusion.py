"""Spot checks every method of inclusion, and the words that they give."""

import random
from collections import Counter

import pytest
import spot
from test_spot import CONDITIONS, random_automaton

import ltl_patterns
import spot_peer

COMPLETE = [None, "safra", "antichains"]
METHODS = [*COMPLETE, "product", "subsets", "breakpoints", "simulation"]
# Small automata are decided before they are reduced, unless that is forced.
REDUCTIONS = ["--disable=quotient", "--enable=quotient"]


class Pairs:
    """Pairs of automata in two files, and whether Spot finds each within the other."""

    def __init__(self, folder, texts):
        self.paths = [folder / "first.hoa", folder / "second.hoa"]
        for path, side in zip(self.paths, zip(*texts, strict=True), strict=True):
            path.write_text("\n".join(side))
        self.automata = list(zip(*map(spot_peer.read, self.paths), strict=True))
        self.within = [(spot.contains(b, a), spot.contains(a, b)) for a, b in self.automata]

    def outcomes(self, answers, command, method, *flags):
        """How often each answer was given, once all have been checked."""
        forced = [f"--method={method}"] if method else []
        rows = answers(command, *self.paths, *forced, *flags, statuses=(0, 1, 3))
        for row, automata, within in zip(rows, self.automata, self.within, strict=True):
            assert "error" not in row and method in (None, row["method"]), row
            if row["holds"] is None:
                assert method not in COMPLETE, row
                continue
            assert row["holds"] == (within[0] if command == "included" else all(within)), row
            if not row["holds"]:
                word = spot.parse_word(row["word"]).as_automaton()
                sides = zip(["first", "second"], automata, strict=True)
                assert [side for side, a in sides if a.intersects(word)] == [row["accepted_by"]]
                assert command == "equivalent" or row["accepted_by"] == "first"
        return Counter(row["holds"] for row in rows)


@pytest.fixture(scope="module")
def random_pairs(tmp_path_factory):
    rng, conditions = random.Random(1), [*CONDITIONS.values(), "0 t"]
    texts = [[random_automaton(rng, rng.choice(conditions)) for _ in "ab"] for _ in range(500)]
    return Pairs(tmp_path_factory.mktemp("random"), texts)


@pytest.fixture(scope="module")
def pattern_pairs(tmp_path_factory):
    """Two translations of one formula, then those of two formulas."""
    small = [f for f in ltl_patterns.formulas().values() if len(spot.atomic_prop_collect(f)) <= 4]
    chosen = random.Random(1).sample(small, 120)
    same = [[a.to_str() for a in ltl_patterns.translations(f)] for f in chosen]
    others = [[same[i - 1][0], same[i][1]] for i in range(len(same))]
    return Pairs(tmp_path_factory.mktemp("patterns"), same + others)


@pytest.mark.parametrize("reduction", REDUCTIONS)
@pytest.mark.parametrize("command", ["included", "equivalent"])
@pytest.mark.parametrize("method", METHODS)
def test_random_automata(method, command, reduction, random_pairs, answers):
    outcomes = random_pairs.outcomes(answers, command, method, reduction)
    assert min(outcomes[True], outcomes[False]) >= 10, outcomes


@pytest.mark.parametrize("reduction", REDUCTIONS)
@pytest.mark.parametrize("method", METHODS)
def test_ltl_patterns(method, reduction, pattern_pairs, answers):
    outcomes = pattern_pairs.outcomes(answers, "equivalent", method, reduction)
    assert min(outcomes[True], outcomes[False]) >= 10, outcomes
