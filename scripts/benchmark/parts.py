"""The benchmark on a corpus: verdicts, determinisation, reading, and growth on families."""

import statistics
import sys
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from functools import partial
from pathlib import Path

import spot_peer
from expected import Sample

from .measure import Bench, Cost
from .report import Report, duration, memory_of, time_of

# Each family's verdict, its sizes beside Spot, and the size that `growth` multiplies by ten.
FAMILIES = {
    "doubles": ("hd", (2, 4, 8, 16, 32), 30),
    "kuperberg-skrzypczak": ("hd", (1, 2, 3, 4), 2),
    "sparse": ("hd", (10, 100, 1000), 3000),
    "dense": ("hd", (10, 100, 1000), 3000),
    "guess": ("not-hd", (4, 8, 16), 3000),
    "eventually": ("not-hd", (4, 16, 64), 3000),
}
# Below this, a time says more about starting a process than about the work.
NOTICEABLE = 0.010


@dataclass(frozen=True)
class Race:
    """Both tools on one file."""

    name: str
    ours: Cost
    spot: Cost


def member(bench: Bench, family: str, size: int) -> Path:
    path = bench.scratch / f"{family}-{size}.hoa"
    bench.output("generate", "--family", family, "--size", str(size), "-o", path)
    return path


def generated(bench: Bench) -> list[Sample]:
    """The inputs where there is no corpus."""
    return [
        Sample(f"{family}-{size}", member(bench, family, size), (verdict,))
        for family, (verdict, sizes, _) in FAMILIES.items()
        for size in sizes
    ]


def announced(part: str, samples: list[Sample]) -> Iterator[Sample]:
    """The readable samples, with a line of progress now and then."""
    readable = [sample for sample in samples if sample.readable]
    for number, sample in enumerate(readable):
        if number % 25 == 0:
            print(f"{part}: file {number + 1} of {len(readable)}", file=sys.stderr)
        yield sample


def compare(report: Report, part: str, races: list[Race]) -> tuple[float, float]:
    """Reports the totals and the hardest files, and returns our total time and Spot's."""
    sides = {"histdet": [race.ours for race in races], "Spot": [race.spot for race in races]}
    totals = {name: sum(cost.seconds for cost in costs) for name, costs in sides.items()}
    report.table(
        ["", "files answered", "total time", "median time", "highest peak memory"],
        (
            [
                name,
                f"{sum(cost.answered for cost in costs)} of {len(costs)}",
                duration(totals[name]),
                duration(statistics.median(cost.seconds for cost in costs)),
                memory_of(max(costs, key=lambda cost: cost.mebibytes)),
            ]
            for name, costs in sides.items()
        ),
    )
    report.table(
        ["slowest files for histdet", "time", "memory", "Spot's time", "Spot's memory"],
        (
            [f"`{r.name}`", time_of(r.ours), memory_of(r.ours), time_of(r.spot), memory_of(r.spot)]
            for r in sorted(races, key=lambda race: -race.ours.seconds)[:5]
        ),
    )
    header = ["file", "seconds", "MiB", "answered", "spot_seconds", "spot_MiB", "spot_answered"]
    report.data(part, header, ([r.name, *astuple(r.ours), *astuple(r.spot)] for r in races))
    return totals["histdet"], totals["Spot"]


def named(names: list[str], among: int) -> str:
    """A count of files, and the first few of them."""
    examples = ", ".join(f"`{name}`" for name in names[:3]) + (", …" if names[3:] else "")
    return f"{len(names)} of {among}" + (f": {examples}" if names else "")


def within(report: Report, command: str, costs: dict[str, Cost], seconds: float) -> None:
    name, slowest = max(costs.items(), key=lambda item: item[1].seconds)
    met = all(cost.answered and cost.seconds <= seconds for cost in costs.values())
    report.target(f"`{command}` within {seconds:g} s a file", f"{time_of(slowest)} (`{name}`)", met)


def spot_verdicts(path: Path) -> list[bool]:
    return [spot_peer.is_history_deterministic(a) for a in spot_peer.read(path, trust=True)]


def check(bench: Bench, report: Report, inputs: list[Sample], cases: list[Sample]) -> None:
    races, costs, wrong = [], {}, []
    for sample in announced("check", inputs + cases):
        costs[sample.name] = bench.histdet("check", sample.path)
        ours = [row["hd"] for row in bench.rows("check", sample.path)]
        known = [{"hd": True, "not-hd": False}.get(verdict) for verdict in sample.verdicts]
        theirs = None
        if sample in inputs:
            theirs, cost = bench.spot(partial(spot_verdicts, bench.as_hoa(sample)))
            races.append(Race(sample.name, costs[sample.name], cost))
        agrees = len(ours) == len(known) and all(
            our is not None and verdict in (None, our)
            for our, verdict in zip(ours, known, strict=True)
        )
        if not agrees or theirs not in (None, ours):
            wrong.append(sample.name)
    if races:
        report.section("Deciding history-determinism")
        report.text("Spot determinises the automaton and solves the letter game on the product.")
        our_total, spot_total = compare(report, "check", races)
        report.cactus({"histdet": [r.ours for r in races], "Spot": [r.spot for r in races]})
        ratio = spot_total / our_total
        measured = f"{ratio:.0f} times: {duration(our_total)} against {duration(spot_total)}"
        report.target("`check` 100 times faster than Spot in total", measured, ratio >= 100)
        hard = [race for race in races if race.spot.seconds > NOTICEABLE]
        lost = [race.name for race in hard if race.ours.seconds > race.spot.seconds]
        wording = "`check` slower on no file that takes Spot over 10 ms"
        report.target(wording, f"slower on {named(lost, len(hard))}", not lost)
    if costs:
        within(report, "check", costs, 2)
        name, largest = max(costs.items(), key=lambda item: item[1].mebibytes)
        met = all(cost.answered and cost.mebibytes <= 1024 for cost in costs.values())
        report.target("`check` within 1 GiB a file", f"{memory_of(largest)} (`{name}`)", met)
        measured = f"differs in {named(wrong, len(costs))}"
        report.target("every verdict as expected, and as Spot's", measured, not wrong)


def spot_sizes(path: Path, indices: list[int]) -> list[int]:
    automata = spot_peer.read(path, trust=True)
    return [spot_peer.determinise(automata[index]).num_states() for index in indices]


@dataclass(frozen=True)
class Sizes:
    """States in total over the automata of one file that can be determinised."""

    name: str
    given: int
    ours: int
    spot: int | None
    grew_deterministic: bool


def determinise(bench: Bench, report: Report, inputs: list[Sample], cases: list[Sample]) -> None:
    races, costs, sizes = [], {}, []
    for sample in announced("determinise", inputs + cases):
        facts = zip(bench.rows("info", sample.path), bench.rows("check", sample.path), strict=True)
        fit = [info for info, verdict in facts if verdict["hd"]]
        if not fit or not all(info["buchi"] for info in fit):
            continue
        cost = costs[sample.name] = bench.histdet("determinise", sample.path)
        indices = [info["index"] for info in fit]
        theirs, spot_cost = bench.spot(partial(spot_sizes, bench.as_hoa(sample), indices))
        if sample in inputs:
            races.append(Race(sample.name, cost, spot_cost))
        if cost.answered:
            outputs = bench.rows("determinise", sample.path)
            ours = [outputs[index]["states"] for index in indices]
            pairs = zip(fit, ours, strict=True)
            grew = any(info["deterministic"] and n > info["states"] for info, n in pairs)
            given = sum(info["states"] for info in fit)
            spot_total = None if theirs is None else sum(theirs)
            sizes.append(Sizes(sample.name, given, sum(ours), spot_total, grew))
    if not costs:
        return
    report.section("Determinising")
    report.text(
        "The files whose history-deterministic automata reduce to Büchi. "
        'Spot runs `postprocess(aut, "deterministic", "parity", "high")`.'
    )
    if races:
        compare(report, "determinise", races)
    within(report, "determinise", costs, 5)
    output_sizes(report, sizes)


def output_sizes(report: Report, sizes: list[Sizes]) -> None:
    header = ["file", "input", "histdet", "spot", "grew_deterministic"]
    report.data("sizes", header, map(astuple, sizes))
    both = [(size, size.spot) for size in sizes if size.spot is not None]
    larger = [size.name for size, theirs in both if size.ours > theirs]
    smaller = sum(size.ours < theirs for size, theirs in both)
    report.text(
        f"On the {len(both)} files that both tools finish, `tests/cases` included, "
        f"{sum(size.given for size, _ in both):,} states become "
        f"{sum(size.ours for size, _ in both):,} with histdet and "
        f"{sum(theirs for _, theirs in both):,} with Spot. "
        f"histdet's output is smaller on {smaller} files and larger on {len(larger)}."
    )
    grown = [size.name for size in sizes if size.grew_deterministic]
    wording = "never more states than a deterministic input had"
    report.target(wording, f"more in {named(grown, len(sizes))}", not grown)
    for size in sizes:
        if size.name == "needs-memory.hoa":
            share = size.ours / size.given
            measured = f"{share:.0%}: {size.ours} of {size.given}"
            report.target(
                "`needs-memory.hoa` keeps at most 70% of its states", measured, share <= 0.7
            )
    if both:
        wording = "output larger than Spot's on at most 2% of files"
        report.target(wording, named(larger, len(both)), len(larger) <= 0.02 * len(both))


def spot_reads(paths: list[Path]) -> int:
    return sum(len(spot_peer.read(path, trust=True)) for path in paths)


def read(bench: Bench, report: Report, inputs: list[Sample], _cases: list[Sample]) -> None:
    paths = [sample.path for sample in inputs if sample.readable and sample.path.suffix == ".hoa"]
    if not paths:
        return
    ours = bench.histdet("info", *paths)
    _, theirs = bench.spot(partial(spot_reads, paths))
    size = sum(path.stat().st_size for path in paths) / 1e6
    report.section("Reading")
    report.text(
        f"All {len(paths)} HOA files, {size:.1f} MB, in one process: {time_of(ours)} for "
        f"`histdet info`, which also splits labels into letters, and {time_of(theirs)} for "
        "Spot's parser."
    )
    met = ours.answered and ours.seconds <= theirs.seconds
    measured = f"{time_of(ours)} against {time_of(theirs)}"
    report.target("reading HOA no slower than Spot", measured, met)


def growth(bench: Bench, report: Report, _inputs: list[Sample], _cases: list[Sample]) -> None:
    rows, faster = [], []
    for family, (_, _, size) in FAMILIES.items():
        if not bench.wants(family):
            continue
        paths = [member(bench, family, n) for n in (size, 10 * size)]
        small, large = bench.in_turn("check", paths)
        row = [family, f"{size} → {10 * size}"]
        verdicts = [bench.rows("check", path)[0] for path in paths]
        if not (small.answered and large.answered) or any("error" in v for v in verdicts):
            rows.append([*row, "", "no answer", ""])
            faster.append(family)
            continue
        edges = [verdict["game_edges"] for verdict in verdicts]
        explored = edges[1] / edges[0]
        time, memory = large.seconds / small.seconds, large.mebibytes / small.mebibytes
        rows.append(
            [
                *row,
                f"{edges[0]:,} → {edges[1]:,} ({explored:.1f}x)",
                f"{time_of(small)} → {time_of(large)} ({time:.1f}x)",
                f"{memory_of(small)} → {memory_of(large)} ({memory:.1f}x)",
            ]
        )
        if max(time, memory) > explored:
            faster.append(family)
    if rows:
        report.section("Growth")
        report.text(
            "`histdet check` on `histdet generate --family NAME --size N`. The two sizes run in "
            f"turn, {bench.runs} times each or for {bench.take_turns_for:g} s, whichever is more."
        )
        report.table(["family", "size", "game edges", "time", "peak memory"], rows)
        wording = "at ten times the size, time and memory grow no faster than the game edges"
        report.target(wording, f"faster on {named(faster, len(rows))}", not faster)
