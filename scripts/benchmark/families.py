"""Scalable automata beyond Büchi over four letters, as HOA text.

| family | acceptance | what it is |
| --- | --- | --- |
| `layered` | co-Büchi | Safe components over several residual languages, with every jump between. |
| `layered-miss` | co-Büchi | That, with half the jumps. |
| `copiesK` | K priorities | Four copies of a deterministic automaton, with worse moves beside. |
| `both`, `either` | Fin(0) and, or Inf(1) | `layered` times a Büchi automaton that needs memory. |
| `both-miss` | Fin(0) and Inf(1) | The same from `layered-miss`. |

Those that end in `-miss` may have either verdict. The others are history-deterministic.
"""

import math
from collections.abc import Iterator
from itertools import product
from random import Random
from typing import NamedTuple

NAMES = ("layered", "layered-miss", "copies4", "copies8", "copies16", "both", "both-miss", "either")
LABELS = ("!0&!1", "0&!1", "!0&1", "0&1")
LETTERS = range(len(LABELS))
COPIES = 4
# Infinitely many xaxa or xbxb: the targets of each state on a, b and x, which is two letters.
DOUBLES = (
    ((0,), (0,), (1, 4)),
    ((2,), (0,), (1,)),
    ((2,), (2,), (3,)),
    ((0,), (5,), (3,)),
    ((0,), (5,), (4,)),
    ((5,), (5,), (6,)),
    ((2,), (0,), (6,)),
)
# The states and letters that complete xaxa and xbxb.
DOUBLED = {(3, 0), (6, 1)}


class Edge(NamedTuple):
    source: int
    letter: int
    target: int
    marks: tuple[int, ...] = ()


def layered(states: int, random: Random, jumps: float) -> Iterator[Edge]:
    """A state's language is its number modulo `languages`; a safe component is an interval."""
    languages = max(1, min(states // 8, round(math.sqrt(states) / 2)))
    residual = {
        (language, letter): random.randrange(languages) if letter else (language + 1) % languages
        for language, letter in product(range(languages), LETTERS)
    }
    span = languages * max(2, round(math.sqrt(states / languages) / 2))
    for source, letter in product(range(states), LETTERS):
        fitting = range(residual[source % languages, letter], states, languages)
        safe = [target for target in fitting if target // span == source // span]
        if safe and random.random() < 0.8:
            yield Edge(source, letter, random.choice(safe))
        else:
            targets = [target for target in fitting if random.random() < jumps]
            yield from (Edge(source, letter, target, (0,)) for target in targets or fitting[:1])


def copies(states: int, random: Random, priorities: int) -> Iterator[Edge]:
    originals = max(2, states // COPIES)
    for original, letter in product(range(originals), LETTERS):
        priority, successor = random.randrange(priorities), random.randrange(originals)
        for source in range(COPIES * original, COPIES * (original + 1)):
            targets = random.sample(range(COPIES * successor, COPIES * (successor + 1)), 2)
            marks = priority, priorities - 1 if random.random() < 0.5 else priority
            for target, mark in zip(targets, marks, strict=True):
                yield Edge(source, letter, target, (mark,))


def with_doubles(states: int, random: Random, jumps: float) -> Iterator[Edge]:
    size = len(DOUBLES)
    for edge in layered(max(2, states // size), random, jumps):
        for state, row in enumerate(DOUBLES):
            marks = (*edge.marks, 1) if (state, edge.letter) in DOUBLED else edge.marks
            for target in row[min(edge.letter, 2)]:
                yield Edge(
                    size * edge.source + state, edge.letter, size * edge.target + target, marks
                )


def max_even(priorities: int) -> str:
    if priorities == 1:
        return "Inf(0)"
    top = priorities - 1
    return f"Fin({top}) & ({max_even(top)})" if top % 2 else f"Inf({top}) | ({max_even(top)})"


def member(name: str, states: int, seed: int = 0) -> str:
    """The member of a family with about so many states."""
    random, jumps = Random(seed), 0.5 if name.endswith("-miss") else 1.0
    if name.startswith("layered"):
        acceptance, edges = "1 Fin(0)", layered(states, random, jumps)
    elif name.startswith("copies"):
        priorities = int(name.removeprefix("copies"))
        acceptance = f"{priorities} {max_even(priorities)}"
        edges = copies(states, random, priorities)
    else:
        operator = {"both": "&", "both-miss": "&", "either": "|"}[name]
        acceptance, edges = f"2 Fin(0) {operator} Inf(1)", with_doubles(states, random, jumps)
    rows: dict[int, list[str]] = {}
    for edge in edges:
        marks = f" {{{' '.join(map(str, edge.marks))}}}" if edge.marks else ""
        rows.setdefault(edge.source, []).append(f"[{LABELS[edge.letter]}] {edge.target}{marks}")
    lines = ["HOA: v1", f'name: "{name}({states}, seed {seed})"', f"States: {len(rows)}"]
    lines += ["Start: 0", 'AP: 2 "p0" "p1"', f"Acceptance: {acceptance}", "--BODY--"]
    for source in sorted(rows):
        lines += [f"State: {source}", *rows[source]]
    return "\n".join([*lines, "--END--", ""])
