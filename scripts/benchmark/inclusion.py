"""The benchmark's part on `included` and `equivalent`."""

import csv
import json
import os
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import astuple, dataclass, replace
from functools import partial
from pathlib import Path
from random import Random

import spot

import ltl_patterns
import spot_peer
from expected import Sample

from .measure import Bench, Cost
from .report import Report, duration, memory_of, time_of

# Spot's times below this bound nothing.
SLOW = 0.1
# The methods that suit every Büchi automaton, and how long each gets alone.
COMPLETE = ("safra", "antichains")
ALONE = 1.0
UNIVERSAL = 'HOA: v1 Start: 0 AP: 1 "a" Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--\n'


@dataclass(frozen=True)
class Problem:
    name: str
    command: str
    left: Path
    right: Path
    holds: bool | None


@dataclass(frozen=True)
class Result:
    """Both tools on one problem. It is right if no known answer differs from ours."""

    name: str
    method: str
    right: bool
    ours: Cost
    spot: Cost


def inclusion(bench: Bench, report: Report, inputs: list[Sample], cases: list[Sample]) -> None:
    report.section("Inclusion")
    if folder := os.environ.get("HISTDET_HARD"):
        listed(bench, report, Path(folder))
    # There are hundreds, and most take a millisecond.
    brief = replace(bench, least_span=0)
    if problems := list(translated(bench)):
        patterns(brief, report, problems)
    kinds = {"LTL patterns": problems, "random automata": list(universality(bench))}
    if any(kinds.values()):
        methods(replace(brief, runs=1, cap=min(bench.cap, ALONE)), report, kinds)


def by_spot(problem: Problem) -> bool:
    [left], [right] = (spot_peer.read(path, trust=True) for path in (problem.left, problem.right))
    if problem.command == "included":
        return bool(spot.contains(right, left))
    return bool(spot.are_equivalent(left, right))


def race(bench: Bench, problem: Problem) -> Result:
    paths = problem.left, problem.right
    done = bench.run(problem.command, "--json", f"--timeout={bench.cap}", *paths)
    row = json.loads(done.stdout)
    holds, cost = bench.spot(partial(by_spot, problem))
    right = row["holds"] is not None and {holds, problem.holds} <= {row["holds"], None}
    ours = bench.histdet(problem.command, *paths)
    return Result(problem.name, row.get("method", "none"), right, ours, cost)


def races(bench: Bench, report: Report, name: str, problems: list[Problem]) -> list[Result]:
    print(f"{name}: {len(problems)} problems", file=sys.stderr)
    results = [race(bench, problem) for problem in problems]
    costs = [tool + field for tool in ("", "spot_") for field in ("seconds", "MiB", "answered")]
    rows = ([r.name, r.method, r.right, *astuple(r.ours), *astuple(r.spot)] for r in results)
    report.data(name, ["problem", "method", "right", *costs], rows)
    return results


def show(report: Report, title: str, results: list[Result]) -> None:
    report.table(
        [title, "method", "time", "memory", "Spot's time"],
        (
            [f"`{r.name}`", r.method, time_of(r.ours), memory_of(r.ours), time_of(r.spot)]
            for r in results
        ),
    )


def totals(results: list[Result]) -> tuple[float, float]:
    return sum(r.ours.seconds for r in results), sum(r.spot.seconds for r in results)


def all_right(report: Report, wording: str, results: list[Result]) -> None:
    right = sum(r.right for r in results)
    report.target(wording, f"{right} of {len(results)}", right == len(results))


def listed(bench: Bench, report: Report, folder: Path) -> None:
    """The rows of the folder's inclusion.tsv: `left`, `right`, and `included` (yes or no)."""
    with (folder / "inclusion.tsv").open(newline="") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if bench.wants(row["right"])]
    problems = []
    for row in rows:
        left, right = folder / row["left"], folder / row["right"]
        name = right.stem.removesuffix("_B")
        problems.append(Problem(name, "included", left, right, row["included"] == "yes"))
    if not problems:
        return
    results = races(bench, report, "inclusion", problems)
    show(report, "problem", results)
    all_right(report, "`included` answers every listed problem", results)
    ours, theirs = totals(results)
    measured = f"{duration(ours)} against {duration(theirs)}"
    report.text(f"In all, histdet takes {duration(ours)} and Spot {duration(theirs)}.")
    report.target("`included` takes less time in all than Spot", measured, ours < theirs)
    if slow := {r.name: r.ours.seconds / r.spot.seconds for r in results if r.spot.seconds > SLOW}:
        name, ratio = max(slow.items(), key=lambda item: item[1])
        wording = f"`included` within twice Spot's time, where that is over {SLOW:g} s"
        report.target(wording, f"{ratio:.2f} times (`{name}`)", ratio <= 2)


def translated(bench: Bench) -> Iterator[Problem]:
    for number, (name, formula) in enumerate(ltl_patterns.formulas().items()):
        if bench.wants(name):
            left, right = (bench.scratch / f"pattern-{number}-{side}.hoa" for side in "ab")
            for path, a in zip((left, right), ltl_patterns.translations(formula), strict=True):
                path.write_text(a.to_str())
            yield Problem(name, "equivalent", left, right, True)


def patterns(bench: Bench, report: Report, problems: list[Problem]) -> None:
    results = races(bench, report, "patterns", problems)
    ours, theirs = totals(results)
    counts = Counter(r.method for r in results).most_common()
    report.text(
        f"On {len(results)} LTL patterns, each translated in two ways, `equivalent` takes "
        f"{duration(ours)} in all. Spot takes {duration(theirs)}, and answers "
        f"{sum(r.spot.answered for r in results)}. The first inclusion is settled by "
        + ", ".join(f"{method} on {count}" for method, count in counts)
        + "."
    )
    show(report, "slowest for histdet", sorted(results, key=lambda r: -r.ours.seconds)[:5])
    all_right(report, "`equivalent` finds both translations of a pattern equivalent", results)


def tabakov_vardi(random: Random, states: int, density: float, accepting: float) -> str:
    """Over two letters, each with `density` random transitions for each state."""
    marked = random.sample(range(states), round(accepting * states))
    rows = [[f"State: {q}" + " {0}" * (q in marked)] for q in range(states)]
    for label in ("0", "!0"):
        rows[0].append(f"[{label}] {random.randrange(states)}")
        for pair in random.sample(range(states**2), round(density * states)):
            rows[pair // states].append(f"[{label}] {pair % states}")
    body = "\n".join(map(" ".join, rows))
    return f'HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--\n{body}\n--END--\n'


def universality(bench: Bench) -> Iterator[Problem]:
    everything = bench.scratch / "everything.hoa"
    everything.write_text(UNIVERSAL)
    for density in (1.8, 2.2, 2.6):
        for accepting in (0.1, 0.3, 0.5):
            for states in (20, 40):
                if bench.wants(name := f"random-{states}-{density}-{accepting}"):
                    path = bench.scratch / f"{name}.hoa"
                    path.write_text(tabakov_vardi(Random(name), states, density, accepting))
                    yield Problem(name, "included", everything, path, None)


def methods(bench: Bench, report: Report, kinds: dict[str, list[Problem]]) -> None:
    """Why Büchi automata have two complete methods."""

    def cell(problems: list[Problem], method: str | None) -> str:
        flags = [f"--method={method}"] if method else []
        costs = [bench.histdet(p.command, p.left, p.right, *flags) for p in problems]
        answered = sum(cost.answered for cost in costs)
        return f"{answered} in {duration(sum(cost.seconds for cost in costs))}"

    report.text(f"Answers and total time, with one run of at most {bench.cap:g} s a problem:")
    report.table(
        ["problems", "in turns", *(f"`{method}` alone" for method in COMPLETE)],
        (
            [f"{len(problems)} {name}", *(cell(problems, method) for method in (None, *COMPLETE))]
            for name, problems in kinds.items()
            if problems
        ),
    )
