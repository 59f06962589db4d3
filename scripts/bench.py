"""Benchmarks histdet beside Spot in one run, and prints the results as Markdown.

Run it through `make bench`, which installs Spot and builds the binary as `make install` does:

    make bench
    make bench BENCH_FLAGS='--parts check read --match pecan --cap 5'

The inputs are the corpus that HISTDET_CORPUS names, or else generated families.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import spot

import expected
from benchmark import inclusion, minimise, parts, verdicts
from benchmark.measure import Bench
from benchmark.report import Report

PARTS = {
    "check": parts.check,
    "verdicts": verdicts.verdicts,
    "determinise": parts.determinise,
    "minimise": minimise.minimise,
    "inclusion": inclusion.inclusion,
    "read": parts.read,
    "growth": parts.growth,
}


def arguments() -> argparse.Namespace:
    target = Path(os.environ.get("CARGO_TARGET_DIR", expected.ROOT / "target"))
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("--parts", nargs="+", choices=PARTS, default=list(PARTS), help="default: all")
    add("--corpus", type=Path, default=expected.corpus(), help="a folder with an expected.tsv")
    add("--match", default="", metavar="REGEX", help="only the files and families so named")
    add("--every", type=positive, default=1, metavar="N", help="only every Nth file")
    add("--runs", type=positive, default=5, metavar="N", help="runs for a median (default: 5)")
    add("--cap", type=float, default=20, metavar="SECONDS", help="for one run (default: 20)")
    add("--binary", type=Path, default=target / "release" / "histdet")
    add("--out", type=Path, default=target / "bench", metavar="DIR", help="for all the results")
    return parser.parse_args()


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def processor() -> str:
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return name[1] if name else platform.machine()


def linking(binary: Path) -> str:
    libraries = subprocess.run(["ldd", binary], capture_output=True, text=True).stdout
    return "dynamically" if "=>" in libraries else "statically"


def main() -> None:
    args = arguments()
    if not args.binary.is_file():
        sys.exit(f"{args.binary} is missing: run `cargo build --release`")
    args.out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(args.binary, Path(scratch), args.runs, args.cap, args.match)
        listed = expected.samples(args.corpus) if args.corpus else parts.generated(bench)
        listed = [sample for sample in listed if sample.readable]
        inputs, cases = (
            [sample for sample in samples if bench.wants(sample.name)][:: args.every]
            for samples in (listed, expected.samples(expected.CASES))
        )
        report = Report(args.out)
        report.section("Method")
        report.text(
            f"{processor()}, {len(os.sched_getaffinity(0))} cores; "
            f"{bench.output('--version').strip()}, linked {linking(args.binary)}; "
            f"Spot {spot.version()}. "
            f"Inputs: {len(inputs)} of the {len(listed)} readable files of "
            f"{'the corpus' if args.corpus else 'the generated families'}, "
            f"and {len(cases)} files of `tests/cases` for the bounds on each file. "
            "histdet is timed as a whole process on one thread, start-up included. "
            "Spot is timed inside a warm Python process from the start of reading, on `.ba` files "
            "converted beforehand, and its memory is what it adds to that process. "
            f"For both, times are medians of {args.runs} runs: of more until "
            f"{bench.least_span:g} s have passed, and of fewer once the runs of one file have "
            f"taken {bench.repeat_for:g} s. A run is stopped at {args.cap:g} s, and every run "
            "with no answer counts as that long."
        )
        for part in args.parts:
            PARTS[part](bench, report, inputs, cases)
    markdown = report.markdown()
    (args.out / "report.md").write_text(markdown)
    (args.out / "targets.md").write_text(report.verdicts())
    print(markdown, report.verdicts(), sep="\n", end="")
    print(f"The report, the plot and every measurement are in {args.out}", file=sys.stderr)


if __name__ == "__main__":
    main()
