"""Time and peak memory of histdet's processes and of Spot's calls."""

import json
import os
import re
import signal
import statistics
import subprocess
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import spot_peer
from expected import Sample

T = TypeVar("T")


@dataclass(frozen=True)
class Cost:
    """Median time and peak memory. A run that gave no answer costs the whole cap."""

    seconds: float
    mebibytes: float
    answered: bool = True


@dataclass(frozen=True)
class Bench:
    """The binary under test, and how long to measure."""

    binary: Path
    scratch: Path
    runs: int
    cap: float
    match: str
    repeat_for: float = 3
    # A few short runs in a row can all fall within one stall of the machine.
    least_span: float = 0.2

    @property
    def take_turns_for(self) -> float:
        return self.runs * self.repeat_for

    def wants(self, name: str) -> bool:
        return re.search(self.match, name) is not None

    def run(self, *args: str | Path) -> subprocess.CompletedProcess[str]:
        """Runs histdet, untimed."""
        return subprocess.run([self.binary, *args], capture_output=True, text=True)

    def output(self, *args: str | Path) -> str:
        """What histdet prints when it must succeed."""
        done = self.run(*args)
        if done.returncode != 0:
            raise RuntimeError(f"histdet {args}: {done.stderr}")
        return done.stdout

    def rows(self, command: str, path: Path) -> list[dict[str, Any]]:
        """The JSON lines of a command, failures included."""
        done = self.run(command, "--json", f"--timeout={self.cap}", path)
        return [json.loads(row) for row in done.stdout.splitlines()]

    def histdet(self, command: str, *paths: str | Path) -> Cost:
        """The cost of a whole process on one thread."""
        line = self._line(command, *paths)
        return self._cost(line, self._median(lambda: self._wall_time(line)))

    def in_turn(self, command: str, paths: list[Path]) -> list[Cost]:
        """The cost on each path, from alternating runs, as the machine's speed drifts."""
        lines = [self._line(command, path) for path in paths]
        rounds: list[list[float]] = []
        for _ in self._repeats(self.take_turns_for):
            times = [t for line in lines if (t := self._wall_time(line)) is not None]
            if len(times) < len(lines):
                return [self._cost(line, None) for line in lines]
            rounds.append(times)
        medians = map(statistics.median, zip(*rounds, strict=True))
        return [self._cost(line, median) for line, median in zip(lines, medians, strict=True)]

    def spot(self, job: Callable[[], T]) -> tuple[T | None, Cost]:
        """The value of a job of Spot's, if it finishes, and its cost."""
        finished: list[spot_peer.Finished[T]] = []

        def once() -> float | None:
            if run := spot_peer.capped(job, self.cap):
                finished.append(run)
                return run.seconds
            return None

        seconds = self._median(once)
        if seconds is None:
            return None, Cost(self.cap, 0, answered=False)
        return finished[0].value, Cost(seconds, finished[0].kibibytes / 1024)

    def as_hoa(self, sample: Sample) -> Path:
        """The sample in a format that Spot reads."""
        if sample.path.suffix != ".ba":
            return sample.path
        converted = self.scratch / "converted.hoa"
        converted.write_text(spot_peer.ba_to_hoa(sample.path.read_text(), {}))
        return converted

    def _line(self, command: str, *paths: str | Path) -> list[str]:
        return [str(self.binary), command, "--jobs=1", *map(str, paths)]

    def _cost(self, line: list[str], seconds: float | None) -> Cost:
        if seconds is None:
            return Cost(self.cap, 0, answered=False)
        # A child of this process would inherit Python's peak; a child of GNU time does not.
        peak = self.scratch / "peak"
        timed = ["time", "--quiet", "--format=%M", f"--output={peak}", *line]
        subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return Cost(seconds, int(peak.read_text()) / 1024)

    def _repeats(self, span: float) -> Iterator[None]:
        """`runs` times, and then until `span` seconds have passed in all."""
        deadline = time.perf_counter() + span
        for _ in range(self.runs):
            yield
        while time.perf_counter() < deadline:
            yield

    def _median(self, once: Callable[[], float | None]) -> float | None:
        times: list[float] = []
        for _ in self._repeats(self.least_span):
            if (seconds := once()) is None:
                return None
            times.append(seconds)
            if sum(times) >= self.repeat_for:
                break
        return statistics.median(times)

    def _wall_time(self, line: list[str]) -> float | None:
        """From spawn to exit; None at the cap, at a limit or after a crash."""
        silence = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
        start = time.perf_counter()
        pid = os.posix_spawn(line[0], line, {}, file_actions=silence)
        # `subprocess` polls when given a timeout, which would round short runs up.
        killer = threading.Timer(self.cap, os.kill, (pid, signal.SIGKILL))
        killer.start()
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        seconds = time.perf_counter() - start
        killer.cancel()
        # Spot's jobs fork this process, which must then have no other thread.
        killer.join()
        return seconds if status in (0, 1, 2) else None
