"""Spot finds minimised automata equivalent, and no smaller deterministic ones."""

import csv

import pytest
import spot

import expected
import spot_peer

MINIMAL = expected.CASES / "minimal"


def test_each_minimal_automaton_has_its_size_and_language(histdet):
    with (MINIMAL / "sizes.tsv").open(newline="") as table:
        sizes = [int(row["minimal"]) for row in csv.DictReader(table, delimiter="\t")]
    inputs = spot_peer.read(MINIMAL / "cobuchi.hoa")
    outputs = spot_peer.read(histdet("minimise", MINIMAL / "cobuchi.hoa", statuses=(0,)))
    assert [output.num_states() for output in outputs] == sizes
    for given, output in zip(inputs, outputs, strict=True):
        assert output.acc().is_co_buchi()
        # Spot complements a co-Büchi automaton far sooner through this construction.
        assert spot.are_equivalent(spot.to_dca(given), spot.to_dca(output)), given.get_name()


@pytest.mark.parametrize("name", ["needs-memory.hoa", "minimal/cobuchi.hoa"])
def test_spot_finds_no_smaller_deterministic_automaton(name, histdet):
    inputs = [a for a in spot_peer.read(expected.CASES / name) if a.num_states() <= 6]
    stream = "\n".join(a.to_str() for a in inputs)
    outputs = spot_peer.read(histdet("minimise", "--deterministic", stdin=stream, statuses=(0,)))
    compared = 0
    for given, output in zip(inputs, outputs, strict=True):
        assert spot.is_deterministic(output) and output.acc() == given.acc()
        assert spot.are_equivalent(given, output), given.get_name()
        if output.num_states() <= 4:
            assert spot.sat_minimize(output).num_states() == output.num_states()
            compared += 1
    assert compared > 0
