"""The benchmark, the installer and their helpers."""

import os
import shutil
import subprocess
import sys

import pytest

from expected import ROOT

SCRIPTS = ROOT / "scripts"


def bench(binary, out, *flags):
    command = [sys.executable, SCRIPTS / "bench.py", "--binary", binary, "--out", out, "--runs=1"]
    environment = {**os.environ, "HISTDET_CORPUS": ""}
    done = subprocess.run([*command, *flags], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_benchmark_reports_every_target(binary, tmp_path):
    report = bench(binary, tmp_path, "--match", "^doubles-[24]$|^needs-memory|^eventually$")
    assert report.count("| met |") + report.count("| **missed** |") == 13
    assert "| differs in 0 of 3 | met |" in report
    assert "</svg>" in (tmp_path / "cactus.svg").read_text()


def test_the_benchmark_notices_a_wrong_verdict(binary, tmp_path):
    shutil.copy(ROOT / "tests/cases/eventually-always.hoa", tmp_path / "planted.hoa")
    (tmp_path / "expected.tsv").write_text("file\tindex\tverdict\nplanted.hoa\t0\thd\n")
    report = bench(binary, tmp_path, "--corpus", tmp_path, "--parts=check", "--match=planted")
    assert "differs in 1 of 1: `planted.hoa` | **missed** |" in report


@pytest.fixture
def install(tmp_path):
    """Runs the installer on a machine that has only a shell's basics and the given stand-ins."""
    for tool in ["dirname", "env", "grep", "sort", "xargs", "echo"]:
        (tmp_path / tool).symlink_to(shutil.which(tool))

    def run(tools, stand_ins):
        for name, script in stand_ins.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / name).chmod(0o755)
        options = {"env": {"PATH": str(tmp_path)}, "stdin": subprocess.DEVNULL, "text": True}
        return subprocess.run([SCRIPTS / "install.sh", *tools], capture_output=True, **options)

    return run


LOGGED = {"apt-get": 'echo "apt-get: $*" >&2', "sudo": 'echo "through sudo" >&2; shift; "$@"'}


@pytest.mark.parametrize("user", [0, 1000])
def test_the_installer_installs_what_is_missing_with_sudo_only_if_needed(user, install):
    done = install(["graphviz", "coq"], {**LOGGED, "id": f"echo {user}", "coqc": ":"})
    assert done.returncode == 0, done.stderr
    assert "install: graphviz ocaml-findlib ocaml-nox (" in done.stderr
    assert "--no-install-recommends graphviz ocaml-findlib ocaml-nox\n" in done.stderr
    assert ("through sudo" in done.stderr) == (user != 0)


def test_the_installer_is_silent_when_nothing_is_missing(install):
    done = install(["graphviz"], {**LOGGED, "dot": ":"})
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    "machine",
    [{}, {"apt-get": ":", "id": "echo 1000"}, {"apt-get": "exit 1", "id": "echo 0"}],
    ids=["no apt-get", "no sudo", "apt-get fails"],
)
def test_the_installer_names_the_packages_where_it_cannot_install(machine, install):
    done = install(["parallel", "c++"], machine)
    assert done.returncode == 1
    assert done.stderr.endswith("run this again: g++ parallel\n")


@pytest.mark.parametrize("statuses", [(0, 0), (1, 0), (0, 1)])
def test_commands_side_by_side_fail_if_either_does(statuses):
    commands = [f"echo {n}; exit {status}" for n, status in enumerate(statuses)]
    done = subprocess.run([SCRIPTS / "beside.sh", *commands], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (max(statuses), "1\n0\n")
