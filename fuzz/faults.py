#!/usr/bin/env python3
"""Plants each fault of faults.toml and faults/ in a copy of the solver, and times the fuzzer.

The table goes to standard output and the witnesses to fuzz/artifacts/faults. The status is 0 if
every fault is found in time with a witness that Graphviz draws, 1 if not, and 2 if a fault no
longer applies or builds.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "fuzz" / "target" / "faults"
WITNESSES = ROOT / "fuzz" / "artifacts" / "faults"
# What cargo needs to build the targets.
SOURCES = ["Cargo.*", "src/**/*", "benches/**/*", "reference/Cargo.toml", "reference/src/**/*"]
SOURCES += ["fuzz/Cargo.*", "fuzz/build.rs", "fuzz/src/*", "fuzz/fuzz_targets/*"]
CONTROL_SECONDS = 5


class SetupError(Exception):
    """The experiment could not be made, so it says nothing about the fuzzer."""


@dataclass(frozen=True)
class Fault:
    name: str
    what: str
    target: str
    file: str
    find: str
    replace: str

    def planted(self, root: Path) -> str:
        """The text of the file with the fault in it."""
        path = root / self.file
        text = path.read_text(encoding="utf-8") if path.is_file() else ""
        if (count := text.count(self.find)) != 1:
            raise SetupError(f"{self.name} no longer applies: {count} matches in {self.file}")
        if not (root / "fuzz" / "fuzz_targets" / f"{self.target}.rs").is_file():
            raise SetupError(f"{self.name} names no target: {self.target}")
        return text.replace(self.find, self.replace)


@dataclass(frozen=True)
class Run:
    log: str
    seconds: float
    clean: bool

    def line(self, key: str) -> str | None:
        """What follows `key: ` in a target's report."""
        match = re.search(rf"^{key}: *(.*)$", self.log, re.MULTILINE)
        return match[1] if match else None


def mirror() -> None:
    """Makes the copy equal to the project, touching only what differs, so that builds are short."""
    wanted = {path.relative_to(ROOT) for pattern in SOURCES for path in ROOT.glob(pattern)}
    for copy in [copy for pattern in SOURCES for copy in SCRATCH.glob(pattern)]:
        if copy.is_file() and copy.relative_to(SCRATCH) not in wanted:
            copy.unlink()
    for name in wanted:
        original, copy = ROOT / name, SCRATCH / name
        if original.is_file() and not (
            copy.exists() and copy.read_bytes() == original.read_bytes()
        ):
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(original, copy)


def build(target: str) -> Path:
    """Builds incrementally, which makes a slower fuzzer than `cargo fuzz build` does."""
    command = ["cargo", "fuzz", "build", "-s", "none", "--codegen-units", "256", target]
    output = SCRATCH / "fuzz" / "target"
    settings = {
        "CARGO_INCREMENTAL": "1",
        "CARGO_PROFILE_RELEASE_LTO": "off",
        "CARGO_TARGET_DIR": str(output),
    }
    done = subprocess.run(
        command, cwd=SCRATCH, env=os.environ | settings, capture_output=True, text=True
    )
    if done.returncode != 0:
        raise SetupError(f"{target} does not build:\n{done.stderr}")
    return next(output.glob(f"*/release/{target}"))


def fuzz(binary: Path, work: Path, seconds: int, seed: int, *, seeded: bool) -> Run:
    """Fuzzes from the committed seeds or from nothing; for 0 seconds, only tries the seeds."""
    corpus = Path(tempfile.mkdtemp(dir=work))
    for file in (ROOT / "fuzz" / "corpus" / binary.name).glob("seed-*") if seeded else []:
        shutil.copy(file, corpus)
    length = f"-max_total_time={seconds}" if seconds else "-runs=0"
    flags = [length, f"-seed={seed}", "-timeout=120", "-print_final_stats=1"]
    command = [str(binary), *flags, f"-artifact_prefix={work}/", str(corpus)]
    start = time.monotonic()
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    return Run(done.stderr, time.monotonic() - start, done.returncode == 0)


def keep_witness(fault: Fault, run: Run) -> bool:
    """Saves the run's witness, and tells whether it has one that Graphviz draws."""
    automata, picture = run.line("automata"), run.line("picture")
    if automata is None or picture is None:
        return False
    WITNESSES.mkdir(parents=True, exist_ok=True)
    kept = WITNESSES / fault.name
    shutil.copy(automata, kept.with_suffix(".hoa"))
    shutil.copy(picture, kept.with_suffix(".dot"))
    return subprocess.run(["dot", "-Tsvg", picture, "-o", f"{kept}.svg"]).returncode == 0


def hunt(fault: Fault, work: Path, seconds: int, seed: int) -> bool:
    """Prints the fault's row of the table, and tells whether it was found."""
    mirror()
    (SCRATCH / fault.file).write_text(fault.planted(SCRATCH), encoding="utf-8")
    binary = build(fault.target)

    def effort(run: Run) -> str:
        if run.line("finding") is None:
            return "NOT FOUND"
        return f"{run.seconds:.1f} s, {run.line('stat::number_of_executed_units')} inputs"

    run = fuzz(binary, work, seconds, seed, seeded=True)
    drawn = keep_witness(fault, run)
    in_seeds = "no"
    if not fuzz(binary, work, 0, seed, seeded=True).clean:
        in_seeds = f"yes; without them {effort(fuzz(binary, work, seconds, seed, seeded=False))}"
    cells = [fault.what, f"`{fault.target}`", effort(run), in_seeds, "drawn" if drawn else "NONE"]
    print("|", " | ".join(cells), "|", flush=True)
    return drawn and run.seconds <= seconds


def experiment(faults: list[Fault], seconds: int, seed: int) -> bool:
    with tempfile.TemporaryDirectory() as directory:
        work = Path(directory)
        mirror()
        for target in sorted({fault.target for fault in faults}):
            print(f"building and running {target} with no fault", file=sys.stderr)
            control = fuzz(build(target), work, CONTROL_SECONDS, seed, seeded=True)
            if not control.clean:
                raise SetupError(f"{target} fails with no fault planted:\n{control.log}")
        print("| fault | target | found after | trigger in the seeds | witness |")
        print("| --- | --- | --- | --- | --- |")
        return all([hunt(fault, work, seconds, seed) for fault in faults])


def main() -> int:
    table: dict[str, dict[str, str]] = {}
    for path in [ROOT / "fuzz" / "faults.toml", *sorted(ROOT.glob("fuzz/faults/*.toml"))]:
        table |= tomllib.loads(path.read_text(encoding="utf-8"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="FAULT", help="by default all of them")
    parser.add_argument("--check", action="store_true", help="only check that the faults apply")
    parser.add_argument("--seconds", type=int, default=60, help="the time allowed for each")
    parser.add_argument("--seed", type=int, default=1, help="libFuzzer's seed")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(table):
        parser.error(f"there is no fault {min(unknown)}; choose from {', '.join(table)}")
    faults = [Fault(name, **table[name]) for name in arguments.names or table]
    try:
        for fault in faults:
            fault.planted(ROOT)
        if arguments.check:
            print(f"all {len(faults)} faults apply")
            return 0
        return 0 if experiment(faults, arguments.seconds, arguments.seed) else 1
    except (SetupError, OSError) as error:
        print(f"faults.py: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
