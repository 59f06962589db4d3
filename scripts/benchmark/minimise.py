"""Minimising: canonical co-Büchi automata, and deterministic ones beside Spot's SAT search."""

import sys
from dataclasses import astuple
from functools import partial
from pathlib import Path

import spot

import spot_peer
from expected import CASES, Sample

from . import families, parts
from .measure import Bench
from .report import Report, duration, memory_of, time_of

SEARCHED = ("needs-memory.hoa", "minimal/cobuchi.hoa")


def canonical(bench: Bench, report: Report) -> None:
    layered = bench.scratch / "layered-1000.hoa"
    layered.write_text(families.member("layered", 1000))
    rows = []
    for path in (parts.member(bench, "kuperberg-skrzypczak", 500), layered):
        if not bench.wants(path.stem):
            continue
        cost = bench.histdet("minimise", path)
        states = bench.rows("minimise", path)[0].get("states")
        rows.append([f"`{path.stem}`", states, time_of(cost), memory_of(cost)])
        report.target(
            f"`minimise` on `{path.stem}` within 2 s and 1 GiB",
            f"{time_of(cost)}, {memory_of(cost)}, {states} states",
            cost.answered and cost.seconds <= 2 and cost.mebibytes <= 1024,
        )
    if rows:
        report.section("Canonical automata")
        report.table(["`histdet minimise` on", "states of the result", "time", "memory"], rows)


def spot_size(path: Path) -> int:
    """The states of Spot's smallest deterministic automaton of the input's kind, with no sink."""
    (given,) = spot_peer.read(path, trust=True)
    if given.acc().is_co_buchi():
        start = spot.postprocess(given, "deterministic", "cobuchi", "high")
    else:
        start = spot.postprocess(spot_peer.determinise(given), "deterministic", "buchi", "high")
    # Left to itself Spot works downwards, and runs out of memory on its first, largest formula.
    # Its bound counts a rejecting sink, which the result then lacks.
    for states in range(1, spot.complete(start).num_states()):
        if (found := spot.sat_minimize(start, states=states)) is not None:
            return int(found.num_states())
    return int(start.num_states())


def our_size(bench: Bench, path: Path) -> int | None:
    """The same for histdet, if it finishes."""
    done = bench.run("minimise", "--deterministic", f"--timeout={bench.cap}", path)
    return int(spot_peer.read(done.stdout)[0].num_states()) if done.returncode == 0 else None


def deterministic(bench: Bench, report: Report) -> None:
    races, sizes, path = [], {}, bench.scratch / "single.hoa"
    for name in filter(bench.wants, SEARCHED):
        print(f"minimise: {name}", file=sys.stderr)
        for index, text in enumerate((CASES / name).read_text().split("--END--")[:-1]):
            path.write_text(text.lstrip() + "--END--\n")
            ours = bench.histdet("minimise", "--deterministic", path)
            theirs, cost = bench.spot(partial(spot_size, path))
            races.append(parts.Race(f"{name}[{index}]", ours, cost))
            if ours.answered and cost.answered:
                sizes[races[-1]] = (our_size(bench, path), theirs)
    if not races:
        return
    report.section("Smallest deterministic automata")
    report.text(
        "`histdet minimise --deterministic`, one process for each automaton. Spot determinises "
        "and then runs `sat_minimize` for each size from 1 upwards. A run that does not finish "
        f"counts as {bench.cap:g} s."
    )
    parts.compare(report, "minimise", races)
    rows = ([race.name, *pair, *astuple(race.ours)] for race, pair in sizes.items())
    report.data("least", ["automaton", "histdet", "spot", "seconds", "MiB", "answered"], rows)
    wrong = [race.name for race, (ours, theirs) in sizes.items() if ours != theirs]
    wording = "`minimise --deterministic` finds Spot's size wherever both finish"
    report.target(wording, f"differs on {parts.named(wrong, len(sizes))}", not wrong)
    our_total = sum(race.ours.seconds for race in sizes)
    spot_total = sum(race.spot.seconds for race in sizes)
    report.text(
        f"On the {len(sizes)} that both finish, histdet takes {duration(our_total)} and Spot "
        f"{duration(spot_total)}, and the sizes differ on {len(wrong)}."
    )
    report.target(
        "and takes less time on those in total",
        f"{duration(our_total)} against {duration(spot_total)}",
        our_total < spot_total,
    )


def minimise(bench: Bench, report: Report, _inputs: list[Sample], _cases: list[Sample]) -> None:
    canonical(bench, report)
    deterministic(bench, report)
