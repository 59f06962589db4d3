#!/usr/bin/env python3
"""Certifies every row of an expected.tsv, and runs both checkers on true and tampered certificates.

The Rust checker must accept every certificate. The extracted checker must accept all that it
finishes in time, against the export and, for Büchi and co-Büchi conditions, against the HOA file
itself. It must finish 95% of the Büchi rows, and of the files that it reads itself.
"""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from expected import CASES, ROOT, samples

REQUIRED_SHARE = 0.95
# Larger certificates are checked, but not tampered with.
TAMPERED_BYTES = 100_000
ACCEPTED, REFUSED, UNREADABLE, LIMIT = 0, 1, 2, 3
# The conditions with which the extracted checker reads a HOA file itself.
ONE_SET = re.compile(rb"Acceptance:\s*\d+[\s(]*(?:[tf]\b|(?:Inf|Fin)\(!?\d+\))(?![\s)]*[&|])")
# Beyond Büchi, a deterministic automaton can be exponentially larger.
LARGEST_OUTPUT = ("--max-states", "2000")

Ran = subprocess.CompletedProcess[str]


class WrongError(Exception):
    """A program did not do what it must."""


@dataclass(frozen=True)
class Tools:
    histdet: Path
    checker: Path
    cap: float


@dataclass
class Row:
    """One automaton, and what became of it."""

    name: str
    text: bytes
    expected: str
    verdict: str = "-"
    buchi: bool = False
    finished: bool = True
    failure: str | None = None
    size: int = 0
    seconds: dict[str, float] = field(default_factory=dict)
    counts: Counter[str] = field(default_factory=Counter)
    # The verdict's certificate, if it is small.
    certificate: str | None = None

    @property
    def is_read_directly(self) -> bool:
        return ONE_SET.search(self.text) is not None


def rows_of(folder: Path) -> Iterator[Row]:
    for sample in samples(folder):
        texts = [sample.path.read_bytes()]
        if len(sample.verdicts) > 1:
            texts = re.findall(rb".*?--END--", texts[0], re.DOTALL)
        for index, (text, verdict) in enumerate(zip(texts, sample.verdicts, strict=True)):
            yield Row(f"{sample.name}[{index}]", text, verdict)


def require(ran: Ran, *statuses: int) -> Ran:
    if ran.returncode not in statuses:
        command = " ".join([Path(ran.args[0]).name, *ran.args[1:]])
        raise WrongError(f"`{command}` ended with status {ran.returncode}: {ran.stderr.strip()}")
    return ran


class Bench:
    """A folder in which one row's automaton is the file `input`."""

    def __init__(self, tools: Tools, row: Row, folder: Path) -> None:
        self.tools, self.row, self.folder = tools, row, folder
        (folder / "input").write_bytes(row.text)

    def run(self, step: str, program: Path, *args: str, cap: float | None = None) -> Ran:
        """Keeps the longest time of each `step`."""
        start = time.monotonic()
        try:
            command = [str(program), *args]
            return subprocess.run(
                command, cwd=self.folder, capture_output=True, text=True, timeout=cap, check=False
            )
        finally:
            seconds = self.row.seconds
            seconds[step] = max(seconds.get(step, 0.0), time.monotonic() - start)

    def histdet(self, step: str, *args: str) -> Ran:
        return self.run(step, self.tools.histdet, *args)

    def export(self, *flags: str) -> None:
        exported = require(self.histdet("export", "verify", "--export", "input", *flags), 0)
        (self.folder / "explicit").write_text(exported.stdout)

    def rust(self, *flags: str) -> Ran:
        return self.histdet("rust", "verify", "input", "certificate", *flags)

    def on_export(self) -> Ran:
        tools = self.tools
        return self.run("extracted", tools.checker, "explicit", "certificate", cap=tools.cap)

    def on_file(self, *flags: str) -> Ran:
        args = ("input", "certificate", *flags)
        return self.run("extracted on the file", self.tools.checker, *args, cap=self.tools.cap)

    def extracted(self, *flags: str) -> Ran:
        return self.on_file(*flags) if self.row.is_read_directly else self.on_export()

    def both_accept(self, *flags: str) -> str:
        """Checks the file `certificate`, and returns its text."""
        text = (self.folder / "certificate").read_text()
        self.row.size = max(self.row.size, len(text))
        line = require(self.rust(*flags), ACCEPTED).stdout
        if line.startswith("VERIFIED not ") != (self.row.verdict == "not-hd"):
            raise WrongError(f"the verdict is {self.row.verdict}, but the certificate says {line}")
        self.row.counts[f"certificates of kind `{text.split(maxsplit=9)[8]}`"] += 1
        self.export(*flags)
        try:
            runs = [self.on_export()]
            if self.row.is_read_directly:
                runs.append(self.on_file(*flags))
            if any(require(ran, ACCEPTED).stdout != line for ran in runs):
                raise WrongError("the checkers print different lines")
        except subprocess.TimeoutExpired:
            self.row.finished = False
        if len(text) <= TAMPERED_BYTES:
            self.tamper(text, *flags)
        return text

    def both_refuse(self, text: str, status: int, *flags: str) -> None:
        (self.folder / "certificate").write_text(text)
        require(self.rust(*flags), status)
        require(self.extracted(*flags), status)

    def tamper(self, text: str, *flags: str) -> None:
        choices = random.Random(text)
        self.both_refuse(text[: choices.randrange(len(text) - 1)], UNREADABLE, *flags)
        self.row.counts["truncated, and refused by both"] += 1

        # An edit may leave a valid proof, and then the proved checker must say so too.
        numbers = list(re.compile(r"\d+").finditer(text, text.index("claim")))
        number = choices.choice(numbers)
        other = abs(int(number[0]) - 1)
        edited = f"{text[: number.start()]}{other}{text[number.end() :]}"
        (self.folder / "certificate").write_text(edited)
        if require(self.rust(*flags), ACCEPTED, REFUSED).returncode == ACCEPTED:
            require(self.extracted(*flags), ACCEPTED)
            self.row.counts["edited, and still a proof for both"] += 1
        elif require(self.extracted(*flags), ACCEPTED, REFUSED).returncode == REFUSED:
            self.row.counts["edited, and refused by both"] += 1
        else:
            self.row.counts["edited, still a proof, and refused by the stricter Rust checker"] += 1

    def certify(self) -> None:
        row = self.row
        checked = self.histdet("certify", "check", "input", "--certificate", "certificate")
        if row.expected == "error":
            require(checked, UNREADABLE)
            if not require(self.on_file(), UNREADABLE).stderr.startswith("input:"):
                raise WrongError("the extracted checker reads what is no automaton")
            row.verdict = "error"
            return
        row.verdict = "not-hd" if require(checked, 0, 1).returncode else "hd"
        if row.expected not in ("?", row.verdict):
            raise WrongError(f"the verdict is {row.verdict}, and should be {row.expected}")
        row.buchi = json.loads(self.histdet("info", "info", "--json", "input").stdout)["buchi"]
        text = self.both_accept()
        row.certificate = text if len(text) <= TAMPERED_BYTES else None
        if row.verdict == "hd":
            self.certify_outputs()

    def certify_outputs(self) -> None:
        row, flags = self.row, ("input", "-o", "output", "--certificate", "certificate")
        if row.buchi:
            ran = require(self.histdet("certify", "determinise", *flags), 0)
        else:
            ran = require(self.histdet("certify", "determinise", *flags, *LARGEST_OUTPUT), 0, LIMIT)
        if ran.returncode == LIMIT:
            row.counts["determinisations beyond Büchi that reached a limit"] += 1
        else:
            self.both_accept("--determinised", "output")
        ran = self.histdet("certify", "minimise", *flags)
        if ran.returncode != UNREADABLE or "co-Büchi" not in ran.stderr:
            require(ran, 0)
            self.both_accept("--minimised", "output")

    def forge(self, own: str, opposite: str) -> None:
        """Puts the evidence for the `opposite` verdict under this automaton's `own` subject."""
        self.export()
        version, _, evidence = opposite.split("\n", 2)
        self.both_refuse("\n".join([version, own.splitlines()[1], evidence]), REFUSED)
        self.row.counts["false, and refused by both"] += 1


def attempt(tools: Tools, row: Row, opposite: Row | None = None) -> None:
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(tools, row, Path(folder))
        try:
            if opposite is None:
                bench.certify()
            elif row.certificate and opposite.certificate:
                bench.forge(row.certificate, opposite.certificate)
        except (WrongError, subprocess.TimeoutExpired) as wrong:
            row.failure = str(wrong)


def opposites(rows: list[Row]) -> Iterator[tuple[Row, Row]]:
    """Each row with the latest one before it that has the other verdict."""
    latest: dict[bool, Row] = {}
    for row in rows:
        if row.certificate:
            is_hd = row.verdict == "hd"
            latest[is_hd] = row
            if (not is_hd) in latest:
                yield row, latest[not is_hd]


def report(rows: list[Row], cap: float) -> bool:
    """Prints the results, and tells whether all is well."""
    for row in rows:
        if row.failure:
            print(f"FAILED {row.name}: {row.failure}")
        elif not row.finished:
            print(f"unfinished {row.name}: the extracted checker needs more than {cap:g} s")
        if row.expected == "?" and not row.failure:
            print(f"certified {row.name}: {row.verdict}")
    for what, count in sorted(sum((row.counts for row in rows), Counter[str]()).items()):
        print(f"{count:6} {what}")
    print(
        f"{sum(row.verdict == 'error' for row in rows):6} rows that are no automaton, as expected"
    )
    for step in ("certify", "rust", "extracted", "extracted on the file"):
        slowest = max(rows, key=lambda row: row.seconds.get(step, 0.0))
        print(f"longest run of {step}: {slowest.seconds.get(step, 0.0):.2f} s, {slowest.name}")
    largest = max(rows, key=lambda row: row.size)
    print(f"largest certificate: {largest.size} bytes, {largest.name}")
    failures = sum(row.failure is not None for row in rows)
    is_well = failures == 0
    direct = [row for row in rows if row.is_read_directly and row.verdict != "error"]
    for what, some in [
        ("Büchi rows", [row for row in rows if row.buchi]),
        ("Büchi and co-Büchi HOA rows, reading the file itself", direct),
    ]:
        finished = sum(row.finished and not row.failure for row in some)
        print(f"the extracted checker finished {finished} of {len(some)} {what}")
        is_well &= finished >= REQUIRED_SHARE * len(some)
    print(f"{len(rows)} rows, {failures} failed")
    return is_well


def main() -> int:
    checker = ROOT / "proofs" / "extraction" / "_build" / "histdet-checker"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, default=[CASES], help="with expected.tsv")
    parser.add_argument("--histdet", type=Path, default=ROOT / "target" / "debug" / "histdet")
    parser.add_argument("--checker", type=Path, default=checker)
    parser.add_argument("--cap", type=float, default=60, help="seconds for the extracted checker")
    parser.add_argument("--match", default="", help="only the rows whose name this regex finds")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()
    tools = Tools(args.histdet.resolve(), args.checker.resolve(), args.cap)
    for program, remedy in [(tools.histdet, "cargo build"), (tools.checker, "make proofs")]:
        if not program.is_file():
            parser.error(f"there is no {program}; `{remedy}` builds it")
    for folder in args.folders:
        if not (folder / "expected.tsv").is_file():
            parser.error(f"there is no expected.tsv in {folder}")
    rows = [row for folder in args.folders for row in rows_of(folder)]
    rows = [row for row in rows if re.search(args.match, row.name)]
    if not rows:
        parser.error("no row matches")
    with ThreadPoolExecutor(args.jobs) as pool:
        list(pool.map(lambda row: attempt(tools, row), rows))
        list(pool.map(lambda pair: attempt(tools, *pair), list(opposites(rows))))
    return 0 if report(rows, tools.cap) else 1


if __name__ == "__main__":
    sys.exit(main())
