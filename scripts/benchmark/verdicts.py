"""Verdicts where they cost most: the families beyond Büchi, and the slowest public files."""

import os
import sys
from dataclasses import astuple
from pathlib import Path

from expected import Sample

from . import families, parts
from .measure import Bench, Cost
from .report import Report, memory_of, time_of

GIBIBYTE = 1024
# The public files that are not history-deterministic for a deep reason, in HISTDET_HARD.
DEEP = ("eventually_periodic*", "s3_srvr_1a*")


def target(report: Report, what: str, costs: dict[str, Cost], seconds: int, gib: int = 0) -> None:
    if not costs:
        return
    name, slowest = max(costs.items(), key=lambda item: item[1].seconds)
    largest = max(costs.values(), key=lambda cost: cost.mebibytes)
    report.target(
        f"{what} within {seconds} s" + (f" and {gib} GiB" if gib else ""),
        f"{time_of(slowest)} (`{name}`), {memory_of(largest)}",
        all(cost.answered for cost in costs.values())
        and slowest.seconds <= seconds
        and (not gib or largest.mebibytes <= gib * GIBIBYTE),
    )


def generated(bench: Bench, report: Report) -> None:
    paths = [parts.member(bench, "kuperberg-skrzypczak", 500)]
    for name in families.NAMES:
        for states in (200, 1000):
            paths.append(bench.scratch / f"{name}-{states}.hoa")
            paths[-1].write_text(families.member(name, states))
    costs, rows, wrong = {}, [], []
    for path in (path for path in paths if bench.wants(path.stem)):
        print(f"verdicts: {path.stem}", file=sys.stderr)
        costs[path.stem] = cost = bench.histdet("check", path)
        [row] = bench.rows("check", path)
        if "-miss" not in path.stem and not row["hd"]:
            wrong.append(path.stem)
        verdict = {True: "hd", False: "not-hd"}.get(row["hd"], "")
        method = row.get("method", "")
        rows.append([f"`{path.stem}`", verdict, method, time_of(cost), memory_of(cost)])
    if not costs:
        return
    report.text(
        "`histdet check` on the families of `scripts/benchmark/families.py`, by their states, and "
        "on Kuperberg and Skrzypczak's automaton with 1,001."
    )
    report.table(["automaton", "verdict", "method", "time", "memory"], rows)
    header = ["automaton", "seconds", "MiB", "answered"]
    report.data("verdicts", header, ([name, *astuple(cost)] for name, cost in costs.items()))
    report.target(
        "no family that is history-deterministic by construction gets another answer",
        parts.named(wrong, len(costs)),
        not wrong,
    )
    small = {name: cost for name, cost in costs.items() if name.endswith("-200")}
    large = {name: cost for name, cost in costs.items() if name not in small}
    cobuchi = {name: cost for name, cost in large.items() if name.startswith(("kup", "layered"))}
    parity = {name: cost for name, cost in large.items() if name not in cobuchi}
    target(report, "`check` on the families with 200 states", small, 1)
    target(report, "`check` on the co-Büchi families with 1,000 states", cobuchi, 2, 1)
    target(report, "`check` on the parity families with 1,000 states", parity, 10, 2)


def deep(bench: Bench, report: Report, folder: Path) -> None:
    paths = [path for pattern in DEEP for path in sorted(folder.glob(pattern))]
    certificate = bench.scratch / "deep.cert"
    decided, certified, rows, wrong = {}, {}, [], []
    for path in (path for path in paths if bench.wants(path.name)):
        name = path.name.partition(".")[0]
        certificate.unlink(missing_ok=True)
        decided[name] = bench.histdet("check", path)
        certified[name] = bench.histdet("check", path, Path("--certificate"), certificate)
        if bench.run("verify", path, certificate).stdout != "VERIFIED not history-deterministic\n":
            wrong.append(name)
        costs = decided[name], certified[name]
        rows.append([f"`{name}`", *(show(cost) for cost in costs for show in (time_of, memory_of))])
    report.text("The public automata whose refutations are deepest:")
    report.table(["file", "time", "memory", "time with a certificate", "its memory"], rows)
    target(report, "`check` on the deep refutations", decided, 2, 1)
    target(report, "`check --certificate` on them", certified, 5)
    report.target("`verify` refuses none of those", parts.named(wrong, len(decided)), not wrong)


def verdicts(bench: Bench, report: Report, inputs: list[Sample], cases: list[Sample]) -> None:
    report.section("Hard verdicts")
    generated(bench, report)
    if folder := os.environ.get("HISTDET_HARD"):
        deep(bench, report, Path(folder))
