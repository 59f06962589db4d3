"""The benchmark's results: Markdown, tables of every measurement, and a cactus plot."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

from .measure import Cost


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 1 else f"{seconds:.2f} s"


def time_of(cost: Cost) -> str:
    return duration(cost.seconds) if cost.answered else "no answer"


def memory_of(cost: Cost) -> str:
    return f"{cost.mebibytes:.0f} MiB" if cost.answered else ""


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


class Report:
    """Collects sections and targets, and keeps its files under `out`."""

    def __init__(self, out: Path) -> None:
        self.out = out
        self.blocks: list[str] = []
        self.targets: list[tuple[str, str, str]] = []
        self.curves: dict[str, list[Cost]] = {}

    def section(self, title: str) -> None:
        self.blocks.append(f"## {title}")

    def text(self, text: str) -> None:
        self.blocks.append(text)

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        self.blocks.append(table(header, rows))

    def target(self, wording: str, measured: str, met: bool) -> None:
        self.targets.append((wording, measured, "met" if met else "**missed**"))

    def data(self, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        with (self.out / f"{name}.tsv").open("w", newline="") as file:
            csv.writer(file, delimiter="\t", lineterminator="\n").writerows([header, *rows])

    def cactus(self, curves: dict[str, list[Cost]]) -> None:
        self.curves = curves
        self.text("![Files decided against the time allowed for each](cactus.svg)")

    def markdown(self) -> str:
        if self.curves:
            self._plot()
        return "\n\n".join(self.blocks) + "\n"

    def verdicts(self) -> str:
        """What a change must not lose. It is for developers, and no part of the manual."""
        return table(["target", "measured", "result"], self.targets) + "\n"

    def _plot(self) -> None:
        # Loaded only now, so that it is no part of the processes in which Spot is measured.
        import matplotlib
        from matplotlib.figure import Figure

        matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "histdet"})
        figure = Figure(figsize=(7, 4), layout="constrained")
        axes = figure.subplots()
        for name, costs in self.curves.items():
            times = sorted(cost.seconds for cost in costs if cost.answered)
            axes.plot(range(1, len(times) + 1), times, label=f"{name}: {len(times)} files")
        axes.set(xlabel="files decided", ylabel="seconds allowed for each", yscale="log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.grid(alpha=0.3)
        axes.legend()
        figure.savefig(self.out / "cactus.svg", metadata={"Date": None, "Creator": None})
