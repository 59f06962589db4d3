import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from expected import ROOT

# Where install.sh links Spot's command-line tools.
os.environ["PATH"] += os.pathsep + str(Path(sys.executable).parent)


@pytest.fixture(scope="session")
def spot_tools():
    """For tests that run Spot's programs, which its wheel lacks."""
    if not shutil.which("autfilt"):
        pytest.skip("Spot's command-line tools are not installed")


@pytest.fixture(scope="session")
def binary():
    """The binary that `cargo test` uses, built if it is out of date."""
    command = ["cargo", "test", "--workspace", "--locked", "--no-run", "--message-format=json"]
    built = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True)
    messages = map(json.loads, built.stdout.splitlines())
    return next(m["executable"] for m in messages if m.get("target", {}).get("kind") == ["bin"])


@pytest.fixture(scope="session")
def histdet(binary):
    """Runs the binary, and returns what it prints."""

    def run(*args, stdin="", statuses=(0, 1)):
        done = subprocess.run([binary, *args], input=stdin, capture_output=True, text=True)
        assert done.returncode in statuses, done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def answers(histdet):
    """Runs the binary with --json, and returns its objects."""

    def run(*args, **options):
        return [json.loads(line) for line in histdet(*args, "--json", **options).splitlines()]

    return run
