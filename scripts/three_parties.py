#!/usr/bin/env python3
"""Compares the solver, the reference and the proved model on generated automata.

Half of them are Büchi and half co-Büchi. All three must give the same verdict, the reference by the
explicit HD game. The model determinises each HD Büchi automaton: the reference must find the result
deterministic, equivalent and at most quadratic, and the solver's two results must be equivalent to
it. A party that gives no answer fails the run.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from expected import ROOT

BATCH = 1000
CLASSES = ("buchi", "cobuchi")
PRODUCT_CLAIM = "deterministic(B) & equivalent(A, B) & states(B) <= states(A)^2"


class DisagreementError(Exception):
    """The parties differ, or one of them gave no answer."""


@dataclass(frozen=True)
class Parties:
    histdet: Path
    model: Path


def run(*command: str | Path, automata: list[str]) -> str:
    done = subprocess.run(command, input="".join(automata), capture_output=True, encoding="utf-8")
    if done.returncode not in (0, 1):
        words = " ".join(map(str, command))
        raise DisagreementError(f"`{words}` ended with status {done.returncode}:\n{done.stderr}")
    return done.stdout


def split(text: str) -> list[str]:
    return re.findall(r".*?--END--\n", text, re.DOTALL)


def one_each(who: str, answers: list[Any], automata: list[str]) -> list[Any]:
    if len(answers) != len(automata):
        raise DisagreementError(f"{who} gave {len(answers)} answers on {len(automata)} automata")
    return answers


def field(name: str, lines: str) -> list[Any]:
    return [json.loads(line).get(name) for line in lines.splitlines()]


def require(what: str, holds: list[Any], automata: list[str]) -> None:
    for answer, automaton in zip(one_each(what, holds, automata), automata, strict=True):
        if answer is not True:
            raise DisagreementError(f"{what} fails on\n{automaton}")


def agreed_verdicts(parties: Parties, automata: list[str]) -> list[bool]:
    histdet = parties.histdet
    explicit = run(histdet, "game", "hd", "--reference", "--json", automata=automata)
    proved = run(parties.model, "check", automata=automata)
    answers = {
        "solver": field("hd", run(histdet, "check", "--json", automata=automata)),
        "reference": [{"eve": True, "adam": False}.get(w) for w in field("winner", explicit)],
        "model": [{"hd": True, "not-hd": False}.get(line) for line in proved.splitlines()],
    }
    columns = [one_each(who, column, automata) for who, column in answers.items()]
    for automaton, *row in zip(automata, *columns, strict=True):
        if None in row or len(set(row)) > 1:
            said = ", ".join(f"{who} {hd}" for who, hd in zip(answers, row, strict=True))
            raise DisagreementError(f"is it HD? {said}, on\n{automaton}")
    return columns[0]


def compare_determinisations(parties: Parties, automata: list[str]) -> None:
    histdet = parties.histdet
    proved = split(run(parties.model, "determinise", automata=automata))
    pairs = list(chain(*zip(automata, one_each("model", proved, automata), strict=True)))
    judged = run(histdet, "claims", "--claim", PRODUCT_CLAIM, "--on", "-", "--json", automata=pairs)
    require(f"{PRODUCT_CLAIM}, where B is the model's,", field("holds", judged), automata)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "proved.hoa"
        path.write_text("".join(proved), encoding="utf-8")
        for command in (["determinise"], ["determinise", "--paper"]):
            what = " ".join(command)
            own = one_each(what, split(run(histdet, *command, automata=automata)), automata)
            same = run(histdet, "equivalent", "--json", "-", path, automata=own)
            require(f"equivalence of `{what}` with the model's", field("holds", same), automata)


def compare(parties: Parties, kind: str, seed: int, count: int) -> Counter[str]:
    flags = [f"--class={kind}", f"--seed={seed}", f"--count={count}"]
    automata = split(run(parties.histdet, "generate", *flags, automata=[]))
    if len(automata) != count:
        raise DisagreementError(f"generate gave {len(automata)} automata instead of {count}")
    verdicts = agreed_verdicts(parties, automata)
    counts = Counter(f"{kind} {'hd' if hd else 'not-hd'}" for hd in verdicts)
    if kind == "buchi" and any(verdicts):
        chosen = [automaton for automaton, hd in zip(automata, verdicts, strict=True) if hd]
        compare_determinisations(parties, chosen)
        counts["determinised"] = len(chosen)
    return counts


def batches(count: int, seed: int) -> list[tuple[str, int, int]]:
    shares = zip(CLASSES, (count - count // 2, count // 2), strict=True)
    return [
        (kind, seed + done // BATCH, min(BATCH, share - done))
        for kind, share in shares
        for done in range(0, share, BATCH)
    ]


def main() -> int:
    model = ROOT / "proofs" / "model" / "_build" / "histdet-model"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=2000, help="automata in all")
    parser.add_argument("--seed", type=int, default=0, help="of the first batch of 1000")
    parser.add_argument("--histdet", type=Path, default=ROOT / "target" / "debug" / "histdet")
    parser.add_argument("--model", type=Path, default=model)
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1)
    args = parser.parse_args()
    if args.count < 1 or args.jobs < 1:
        parser.error("--count and --jobs must be at least 1")
    parties = Parties(args.histdet.resolve(), args.model.resolve())
    for program, remedy in [(parties.histdet, "cargo build"), (parties.model, "make proofs")]:
        if not program.is_file():
            parser.error(f"there is no {program}; `{remedy}` builds it")
    with ThreadPoolExecutor(args.jobs) as pool:
        results = pool.map(lambda batch: compare(parties, *batch), batches(args.count, args.seed))
        try:
            total = sum(results, Counter[str]())
        except DisagreementError as error:
            print(error, file=sys.stderr)
            return 1
    parts = ", ".join(f"{number} {what}" for what, number in sorted(total.items()))
    print(f"solver, reference and model agree on {args.count} automata: {parts}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
