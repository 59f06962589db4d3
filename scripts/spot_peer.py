"""What Spot answers on its own, for the tests and the benchmark to compare with."""

import multiprocessing
import re
import resource
import time
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, Generic, TypeVar

import spot
from spot import buddy

T = TypeVar("T")
Automaton = Any

MEMORY_CAP = 4 << 30


def read(source: Path | str, trust: bool = False) -> list[Automaton]:
    """The automata in a HOA file or text. With `trust`, Spot may profit from `properties:`."""
    return list(spot.automata(str(source), trust_hoa=trust))


def is_history_deterministic(automaton: Automaton) -> bool:
    """Solves the letter game: Adam spells a word, and Eve must accept it unless nobody can."""
    if spot.is_deterministic(automaton):
        return True
    monitor = spot.postprocess(automaton, "generic", "deterministic", "low")
    sides = [spot.complete(automaton), spot.dualize(spot.complete(monitor))]
    # Where Spot knows an automaton to be weak, it may change which runs accept.
    for side in sides:
        side.prop_reset()
    objective = spot.product_or(*sides)
    objective.prop_reset()
    parity = spot.acd_transform(objective, True)
    spot.change_parity_here(parity, spot.parity_kind_max, spot.parity_style_odd)
    spot.colorize_parity_here(parity, True)
    no_outputs = buddy.bddtrue
    spot.set_synthesis_outputs(parity, no_outputs)
    return bool(spot.solve_parity_game(spot.split_2step(parity, no_outputs, True)))


def determinise(automaton: Automaton) -> Automaton:
    """The smallest deterministic parity automaton that Spot offers."""
    return spot.postprocess(automaton, "deterministic", "parity", "high")


def ba_to_hoa(text: str, letters: dict[str, int]) -> str:
    """A plain .ba file, which Spot cannot read, as HOA.

    The first file converted fills `letters`; later ones share its encoding.
    """
    states: dict[str, int] = {}
    edges: list[tuple[int, str, int]] = []
    initial: list[int] = []
    accepting: set[int] = set()

    def state(name: str) -> int:
        return states.setdefault(name.strip().strip("[]"), len(states))

    for line in filter(str.strip, text.splitlines()):
        if line.startswith("%"):
            continue
        if edge := re.fullmatch(r"([^,]*),(.*)->(.*)", line):
            edges.append((state(edge[2]), edge[1].strip(), state(edge[3])))
        elif edges:
            accepting.add(state(line))
        else:
            initial.append(state(line))
    if not letters:
        letters.update((name, i) for i, name in enumerate(sorted({e[1] for e in edges})))
    bits = range(max(1, (len(letters) - 1).bit_length()))
    labels = {
        name: "&".join(("" if code >> bit & 1 else "!") + str(bit) for bit in bits)
        for name, code in letters.items()
    }
    rows = [
        [f"State: {q}" + (" {0}" if q in accepting or not accepting else "")]
        for q in states.values()
    ]
    for source, letter, target in edges:
        rows[source].append(f"[{labels[letter]}] {target}")
    header = [
        "HOA: v1",
        f"States: {len(states)}",
        *(f"Start: {q}" for q in initial or [0]),
        f"AP: {len(bits)} " + " ".join(f'"bit{bit}"' for bit in bits),
        "Acceptance: 1 Inf(0)",
        "--BODY--",
    ]
    return "\n".join([*header, *(line for row in rows for line in row), "--END--", ""])


@dataclass(frozen=True)
class Finished(Generic[T]):
    """A job's value, its time, and the memory that it added to the interpreter's."""

    value: T
    seconds: float
    kibibytes: int


def capped(job: Callable[[], T], seconds: float) -> Finished[T] | None:
    """Runs `job` in a forked process. None if it runs out of time, memory or acceptance sets."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_work, args=(job, sender))
    worker.start()
    sender.close()
    try:
        outcome: Finished[T] | Exception | None = None
        # The clock starts once the worker is warm.
        receiver.recv()
        if receiver.poll(seconds):
            outcome = receiver.recv()
    except EOFError:
        # Spot's BDD library aborts when memory runs out.
        outcome = None
    finally:
        worker.kill()
        worker.join()
        receiver.close()
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


_WARM_UP = """HOA: v1 States: 2 Start: 0 AP: 1 "warm" Acceptance: 1 Inf(0) --BODY--
State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0} --END--
"""


def _work(job: Callable[[], T], sender: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    # Neither loading Spot's code nor setting up its tables is charged to the job.
    is_history_deterministic(read(_WARM_UP)[0])
    sender.send(None)
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    start = time.perf_counter()
    try:
        value = job()
    except MemoryError:
        sender.send(None)
    except Exception as error:
        gave_up = "Too many acceptance sets" in str(error)
        sender.send(None if gave_up else RuntimeError(f"Spot failed: {error}"))
    else:
        seconds = time.perf_counter() - start
        after = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        sender.send(Finished(value, seconds, after - before))
