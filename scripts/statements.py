#!/usr/bin/env python3
"""Tests a table of statements with `histdet claims`, each on several seeds.

The table is tab-separated, with a header and the columns `expected` (holds or refuted), `flags`
and `claim`. A statement passes if it gets its result in time and, if it holds, met its hypothesis
often enough.
"""

import argparse
import csv
import json
import shlex
import subprocess
import sys
import time
from pathlib import Path


def passes(row: dict[str, str], seed: int, args: argparse.Namespace) -> bool:
    command = [args.histdet, "claims", "--claim", row["claim"], "--seed", str(seed), "--json"]
    command += shlex.split(row["flags"])
    started = time.monotonic()
    try:
        done = subprocess.run(command, stdout=subprocess.PIPE, timeout=args.seconds, check=False)
        report = json.loads(done.stdout)
    except (subprocess.TimeoutExpired, json.JSONDecodeError):
        ok, result = False, "no report"
    else:
        found = report["counterexample"]
        if row["expected"] == "holds":
            ok = report["holds"] is True and report["non_vacuous"] >= args.met
        else:
            ok = report["holds"] is False and found["flaw"] == "false"
        result = f"{report['non_vacuous']} of {report['tested']} met, {report['skipped']} skipped"
        if found:
            result += f", refuted with {found['states']} states"
    seconds = time.monotonic() - started
    verdict = "ok  " if ok else "FAIL"
    print(f"{verdict} seed {seed} {seconds:4.1f} s  {row['flags']}  {row['claim']}: {result}")
    return ok


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--histdet", default="histdet", help="the binary")
    parser.add_argument("--seeds", type=int, default=5, help="how many, from 0")
    parser.add_argument("--seconds", type=float, default=60, help="the time for each run")
    parser.add_argument("--met", type=int, default=100, help="least cases that meet a hypothesis")
    args = parser.parse_args()
    with args.table.open(encoding="utf-8", newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    results = [passes(row, seed, args) for row in rows for seed in range(args.seeds)]
    print(f"{sum(results)} of {len(results)} runs pass")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
