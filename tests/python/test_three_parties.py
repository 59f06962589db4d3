"""The three-party comparison can fail. Shell scripts stand in for the model."""

import subprocess
import sys

import pytest

from expected import ROOT

CHECK = """histdet check --json | sed 's/.*"hd":true.*/hd/; s/.*"hd":false.*/not-hd/'"""
DETERMINISE = "histdet determinise --paper"


@pytest.mark.parametrize(
    ("check", "determinise", "status", "message"),
    [
        (CHECK, DETERMINISE, 0, "agree on 60 automata"),
        (f"{CHECK} | sed s/not-//", DETERMINISE, 1, "solver False, reference False, model True"),
        (f"{CHECK} | sed s/not-hd/unknown/", DETERMINISE, 1, "model None"),
        (f"{CHECK} | sed 1d", DETERMINISE, 1, "model gave 29 answers on 30"),
        ("exit 3", DETERMINISE, 1, "status 3"),
        (CHECK, "cat", 1, "where B is the model's, fails"),
        (CHECK, f"{DETERMINISE} | sed 's/ {{0}}$//'", 1, "where B is the model's, fails"),
    ],
)
def test_a_wrong_model_is_caught(binary, tmp_path, check, determinise, status, message):
    model = tmp_path / "model"
    model.write_text(
        f'#!/bin/sh\nhistdet() {{ "{binary}" "$@"; }}\n'
        f'if [ "$1" = check ]; then {check}; else {determinise}; fi\n'
    )
    model.chmod(0o755)
    script = ROOT / "scripts" / "three_parties.py"
    command = [sys.executable, script, "--count=60", f"--histdet={binary}", f"--model={model}"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    assert message in done.stdout + done.stderr
