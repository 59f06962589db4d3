"""Prints how many pictures of `histdet check --witness` fit on a page with their argument whole."""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

WIDTH, HEIGHT = 1600, 2400
STATES = range(10, 301)


@dataclass(frozen=True)
class Picture:
    """One witness. It has no size if it could not be made."""

    name: str
    hd: bool | None
    size: tuple[int, int] | None
    cut: bool

    @property
    def fits(self) -> bool:
        if self.size is None or self.cut:
            return False
        return self.size[0] <= WIDTH and self.size[1] <= HEIGHT


def histdet(binary: Path, *arguments: str | Path) -> list[dict[str, object]]:
    done = subprocess.run([binary, *arguments, "--json"], capture_output=True, check=False)
    return [json.loads(line) for line in done.stdout.splitlines()]


def measure(name: str, row: dict[str, object]) -> Picture:
    hd = None if row["hd"] is None else bool(row["hd"])
    svg = Path(str(row.get("witness", "none"))).with_suffix(".svg")
    text = svg.read_text(encoding="utf-8") if "witness" in row and svg.exists() else ""
    found = re.search(r'<svg width="(\d+)pt" height="(\d+)pt"', text)
    size = (int(found[1]), int(found[2])) if found else None
    return Picture(name, hd, size, ">Cut to " in text)


def pictures(binary: Path, corpus: Path, out: Path) -> list[Picture]:
    found = []
    for path in sorted(path for path in corpus.rglob("*") if path.suffix in (".hoa", ".ba")):
        wanted = [row.get("states") in STATES for row in histdet(binary, "info", path)]
        if any(wanted):
            name = path.relative_to(corpus)
            rows = histdet(binary, "check", path, "--witness", out / name)
            found += [measure(f"{name}[{i}]", row) for i, row in enumerate(rows) if wanted[i]]
    return found


def summary(what: str, found: list[Picture]) -> str:
    line = f"{what}: {sum(picture.fits for picture in found)} of {len(found)} fit"
    if sizes := [picture.size for picture in found if picture.size]:
        width, height = (statistics.median(side) for side in zip(*sizes, strict=True))
        line += f"; the median is {width:.0f} by {height:.0f} pt"
    return line


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with .hoa and .ba files")
    parser.add_argument("--histdet", type=Path, default=Path("histdet"), help="the binary")
    parser.add_argument("--out", type=Path, help="keep the pictures in this folder")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        found = pictures(arguments.histdet, arguments.corpus, arguments.out or Path(scratch))
    if not found:
        sys.exit(f"no automaton of {STATES[0]} to {STATES[-1]} states in {arguments.corpus}")
    for picture in found:
        if not picture.fits:
            size = f"{picture.size[0]} by {picture.size[1]} pt" if picture.size else "no picture"
            print(f"{picture.name}: {size}{', cut' if picture.cut else ''}")
    print(f"Automata of {STATES[0]} to {STATES[-1]} states, uncut in {WIDTH} by {HEIGHT} pt:")
    print(summary("HD", [picture for picture in found if picture.hd]))
    print(summary("not HD", [picture for picture in found if picture.hd is False]))
    print(summary("all", found))


if __name__ == "__main__":
    main()
