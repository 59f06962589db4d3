"""histdet between Spot's own programs, as users pipe it."""

import json
import os
import subprocess
from pathlib import Path

import pytest
import spot

import spot_peer
from expected import ROOT

SAMPLES = ROOT / "tests" / "samples" / "faults"


@pytest.fixture
def shell(binary, spot_tools, tmp_path):
    path = f"{Path(binary).parent}{os.pathsep}{os.environ['PATH']}"

    def run(script, status=0):
        done = subprocess.run(
            ["bash", "-c", script],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    return run


def column(text, field):
    return [json.loads(line)[field] for line in text.splitlines()]


@pytest.mark.parametrize("flags", ["", "-B --low", "--cobuchi", "--parity"])
def test_translations_get_the_verdict_of_the_letter_game(flags, shell, tmp_path):
    shell(f"genltl --dac-patterns=1..30 --eh-patterns | ltl2tgba {flags} > all.hoa")
    verdicts = column(shell("histdet check --json all.hoa; true"), "hd")
    automata = spot_peer.read(tmp_path / "all.hoa")
    assert verdicts == [spot_peer.is_history_deterministic(a) for a in automata]
    assert any(verdicts)


def test_determinised_translations_keep_their_formula(shell):
    for formula in ["GFa | GFb", "G(a -> Fb)", "a U (b U c)", "GF(a <-> XXb)"]:
        shell(
            f"ltl2tgba -BD '{formula}' | autfilt --split-edges | histdet determinise --state-based"
            f" | autfilt -q --is-deterministic --equivalent-to <(ltl2tgba '{formula}')"
        )
    shell("ltl2tgba 'FGa' | histdet check", status=1)


def test_the_families_of_genaut(shell):
    assert column(shell("genaut --ks-nca=1..6 | histdet check --json"), "hd") == [True] * 6
    rows = shell("genaut --l-nba=2..3 | histdet check --json", status=1)
    assert column(rows, "hd") == [False] * 2
    rows = shell("genaut --l-dsa=1..9 | histdet check --json")
    assert column(rows, "method") == ["deterministic"] * 9


def test_spot_finds_a_word_in_the_first_conversion_alone(histdet, answers):
    paths = SAMPLES / "fewer-letters.ba", SAMPLES / "other-letter.ba"
    [row] = answers("included", *paths)
    word = spot.parse_word(row["word"]).as_automaton()
    conversions = [spot.automaton(histdet("convert", path)) for path in paths]
    assert [automaton.intersects(word) for automaton in conversions] == [True, False]


@pytest.mark.parametrize("letters", [3, 40, 32_712])
def test_named_letters_pass_through_spot(letters, shell, tmp_path):
    lines = (f"l{a},[{a % 2}]->[{a % 3 % 2}]\n" for a in range(letters))
    (tmp_path / "in.ba").write_text("[0]\n" + "".join(lines) + "[1]\n")
    shell("histdet convert in.ba | autfilt | histdet equivalent in.ba -")


def test_spot_sees_the_controllable_propositions(histdet):
    output = spot.automaton(histdet("determinise", SAMPLES / "controllable.hoa"))
    assert spot.get_synthesis_output_aps(output) == ("grant",)
