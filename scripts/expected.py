"""Folders of automata with an expected.tsv: the project's cases, and a corpus from outside."""

import csv
import os
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"


@dataclass(frozen=True)
class Sample:
    """A file, and the expected verdict of each automaton in it: hd, not-hd, error or ?."""

    name: str
    path: Path
    verdicts: tuple[str, ...]

    @property
    def readable(self) -> bool:
        return "error" not in self.verdicts


def samples(folder: Path) -> list[Sample]:
    """The files that the folder's expected.tsv lists, in its order."""
    files: dict[str, dict[int, str]] = {}
    with (folder / "expected.tsv").open(newline="") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            files.setdefault(row["file"], {})[int(row["index"])] = row["verdict"]
    return [
        Sample(name, folder / name, tuple(verdicts[i] for i in sorted(verdicts)))
        for name, verdicts in files.items()
    ]


def corpus() -> Path | None:
    """The folder that HISTDET_CORPUS names, if it is set."""
    folder = os.environ.get("HISTDET_CORPUS")
    return Path(folder).resolve() if folder else None
