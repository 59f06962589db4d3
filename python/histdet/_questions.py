"""Verdicts, games, languages and smaller automata."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from histdet import _core
from histdet._automaton import Automaton, AutomatonLike, native, wrap
from histdet._limits import Limits
from histdet._pictures import Witness
from histdet.errors import ArgumentError

if TYPE_CHECKING:
    from typing import Unpack


@dataclass(frozen=True)
class Verdict:
    """Whether an automaton is history-deterministic, and by which method. It is true if so."""

    hd: bool
    method: str
    merged_initial_states: bool = field(repr=False)
    _automaton: _core.Automaton = field(repr=False, compare=False)
    _limits: Limits = field(repr=False, compare=False)

    @cached_property
    def witness(self) -> Witness:
        """Eve's resolver, or why she has none. It is computed when it is first asked for."""
        return Witness(_core.explain(self._automaton, self._limits))

    def __bool__(self) -> bool:
        return self.hd


@dataclass(frozen=True)
class GameResult:
    """Who wins a game. It is true if Eve does."""

    winner: Literal["eve", "adam"]
    _game: tuple[str, int | None, list[_core.Automaton]] = field(repr=False, compare=False)
    _limits: Limits = field(repr=False, compare=False)

    @cached_property
    def witness(self) -> Witness:
        """The winner's strategy. It is computed when it is first asked for."""
        return Witness(_core.explain(self._game, self._limits))

    def __bool__(self) -> bool:
        return self.winner == "eve"


@dataclass(frozen=True)
class Comparison:
    """Whether an inclusion or an equivalence holds. It is true if so.

    A no has a `word` in Spot's syntax, which only one side accepts. `holds` is None only if a
    method was forced that cannot tell.
    """

    holds: bool | None
    word: str | None
    accepted_by: Literal["first", "second"] | None
    method: str

    def __bool__(self) -> bool:
        if self.holds is None:
            raise ArgumentError(f"the method {self.method} cannot tell")
        return self.holds


def check(automaton: AutomatonLike, **limits: Unpack[Limits]) -> Verdict:
    """Decides whether an automaton, with any acceptance condition, is history-deterministic."""
    subject = native(automaton, limits)
    return Verdict(*_core.check(subject, limits), subject, limits)


def determinise(
    automaton: AutomatonLike, *, paper: bool = False, **limits: Unpack[Limits]
) -> Automaton:
    """An equivalent deterministic automaton; raises `NotHistoryDeterministicError` unless it is.

    Büchi automata take polynomial time, and `paper` gives the paper's literal product for them.
    """
    return wrap(_core.determinise(native(automaton, limits), paper, limits))


def minimise(
    automaton: AutomatonLike, *, deterministic: bool = False, **limits: Unpack[Limits]
) -> Automaton:
    """The canonical minimal co-Büchi automaton for a history-deterministic input.

    With `deterministic`, a smallest deterministic Büchi or co-Büchi automaton. That is NP-hard:
    give a `timeout`, and find the best automaton so far in the `LimitError`.
    """
    subject = native(automaton, limits)
    if not deterministic:
        return wrap(_core.minimise(subject, limits))
    best, lower_bound, stopped = _core.least_deterministic(subject, limits)
    if stopped is not None:
        stopped.best, stopped.lower_bound = wrap(best), lower_bound
        raise stopped
    return wrap(best)


def game(
    kind: Literal["joker", "token", "lookahead", "hd", "simulation", "step-ahead", "sprint"],
    *automata: AutomatonLike,
    k: int | None = None,
    reference: bool = False,
    **limits: Unpack[Limits],
) -> GameResult:
    """Who wins one of the paper's games; the last three take Eve's automaton, then Adam's.

    `k` is Adam's tokens or Eve's lookahead, by default 1. `reference` asks the naive solver.
    """
    match = kind, k, [native(automaton, limits) for automaton in automata]
    return GameResult("eve" if _core.winner(match, reference, limits) else "adam", match, limits)


def included(
    first: AutomatonLike,
    second: AutomatonLike,
    *,
    method: str | None = None,
    **limits: Unpack[Limits],
) -> Comparison:
    """Whether `second` accepts every word that `first` does. Propositions are matched by name."""
    return _compare(first, second, False, method, limits)


def equivalent(
    first: AutomatonLike,
    second: AutomatonLike,
    *,
    method: str | None = None,
    **limits: Unpack[Limits],
) -> Comparison:
    """Whether both accept the same words. Propositions are matched by name."""
    return _compare(first, second, True, method, limits)


def _compare(
    first: AutomatonLike, second: AutomatonLike, both_ways: bool, method: str | None, limits: Limits
) -> Comparison:
    pair = native(first, limits), native(second, limits)
    holds, word, used = _core.compare(*pair, both_ways, method, limits)
    if word is None:
        return Comparison(holds, None, None, used)
    return Comparison(holds, word[0], "first" if word[1] else "second", used)
