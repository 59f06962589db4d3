"""Automata: read from text, files or Spot, or built from transitions."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeAlias, runtime_checkable

from histdet import _core
from histdet._limits import Limits
from histdet._pictures import Drawing
from histdet.errors import ArgumentError, ParseError, ParseWarning

if TYPE_CHECKING:
    from typing import Unpack


@runtime_checkable
class SpotAutomaton(Protocol):
    """What histdet needs of Spot's automata, so that it need not import Spot."""

    def get_acceptance(self) -> object: ...
    def to_str(self, format: str, /) -> str: ...


Text: TypeAlias = str | bytes | os.PathLike[str]


class Transition(NamedTuple):
    """A transition. `letter` is an index into `Automaton.letters`."""

    source: int
    letter: int
    priority: int
    target: int


class Automaton(Drawing):
    """An ω-automaton, from HOA or `.ba` text, a `pathlib.Path`, or one of Spot's.

    Its attributes show it as a parity automaton with explicit letters and one initial state. A
    run accepts if the highest priority that it sees infinitely often is even: Büchi automata have
    the priorities 1 and 2, and co-Büchi ones 0 and 1.
    """

    def __init__(self, source: AutomatonLike, **limits: Unpack[Limits]) -> None:
        self._native = native(source, limits)

    @classmethod
    def from_transitions(
        cls,
        transitions: Iterable[tuple[int, int | str, int, int]],
        *,
        initial: int = 0,
        states: int | None = None,
        letters: int | Sequence[str] | None = None,
        name: str | None = None,
    ) -> Automaton:
        """The automaton with these `(source, letter, priority, target)` transitions.

        Letters are all numbers, or all names. `states` and `letters` default to those that occur.
        """
        rows = list(transitions)
        used = {letter for _, letter, _, _ in rows}
        if letters is None:
            names = sorted(letter for letter in used if isinstance(letter, str))
            letters = names or 1 + max(map(int, used), default=0)
        known = [] if isinstance(letters, int) else list(letters)
        numbers = {letter: number for number, letter in enumerate(known)}
        if unknown := {letter for letter in used if isinstance(letter, str)} - set(known):
            raise ArgumentError(f"there is no letter {min(unknown)!r}")
        plain = [(p, numbers[a] if isinstance(a, str) else a, c, q) for p, a, c, q in rows]
        if states is None:
            states = 1 + max([initial, *(max(p, q) for p, _, _, q in plain)])
        alphabet = letters if isinstance(letters, int) else known
        try:
            return wrap(_core.build(states, alphabet, initial, plain, name))
        except OverflowError as error:
            raise ArgumentError(f"a state, letter or priority is out of range: {error}") from None

    @cached_property
    def _explicit(self) -> _core.Automaton:
        return self._native.explicit()

    @property
    def name(self) -> str | None:
        """Its name, if it has one."""
        return self._native.name()

    @property
    def states(self) -> int:
        """How many states it has; they are numbered from 0."""
        return self._explicit.shape()[0]

    @property
    def initial(self) -> int:
        """The initial state. Several are merged into a fresh one."""
        return self._explicit.shape()[1]

    @property
    def is_deterministic(self) -> bool:
        """Whether no state has two transitions on one letter."""
        return self._explicit.shape()[2]

    @property
    def is_buchi(self) -> bool:
        """Whether every priority is 1 or 2."""
        return self._explicit.shape()[3]

    @property
    def propositions(self) -> list[str]:
        """Its atomic propositions, or the names of its letters."""
        return self._explicit.alphabet()[0]

    @property
    def letters(self) -> list[str]:
        """Each letter as a step of a word: its name, or a conjunction that implies it."""
        return self._explicit.alphabet()[1]

    @property
    def transitions(self) -> list[Transition]:
        """All transitions, ordered by source and then by letter."""
        return [Transition(*row) for row in self._explicit.transitions()]

    def to_hoa(self, *, state_based: bool = False) -> str:
        """Its text in HOA: as it was written, if it was, unless marks must move to states."""
        return self._native.write("state-based" if state_based else "hoa")

    def to_ba(self) -> str:
        """Its text in RABIT's `.ba` format, which holds Büchi automata only."""
        return self._native.write("ba")

    def to_dot(self) -> str:
        """Its picture, for Graphviz. A large one is cut, and says so."""
        return self._native.write("dot")

    def to_spot(self) -> Any:
        """The same automaton as one of Spot's, which must be installed."""
        import spot

        return spot.automaton(self.to_hoa())

    def __reduce__(self) -> tuple[type[Automaton], tuple[str]]:
        return Automaton, (self.to_hoa(),)

    def __repr__(self) -> str:
        name = "" if self.name is None else f" {self.name!r}"
        return f"<histdet.Automaton{name}>"


AutomatonLike: TypeAlias = Automaton | SpotAutomaton | Text


def wrap(automaton: _core.Automaton) -> Automaton:
    wrapper = Automaton.__new__(Automaton)
    wrapper._native = automaton
    return wrapper


def contents(text: Text) -> tuple[bytes, str]:
    """The bytes of a text or a file, and its name for messages."""
    if isinstance(text, os.PathLike):
        return Path(text).read_bytes(), os.fspath(text)
    if isinstance(text, str | bytes):
        return text.encode() if isinstance(text, str) else text, "<text>"
    raise TypeError(f"expected text, a pathlib.Path or an automaton, not {type(text).__name__}")


def _parse(text: Text, limits: Limits) -> list[tuple[tuple[int, int], _core.Automaton]]:
    data, file = contents(text)
    try:
        automata, doubts = _core.read(data, file, limits)
    except ParseError as error:
        if isinstance(text, str) and os.path.isfile(text):
            message = "this is the name of a file; give it as a pathlib.Path"
            raise ParseError(message, file, 1, 1) from error
        raise
    for doubt in doubts:
        warnings.warn(doubt, ParseWarning, stacklevel=4)
    return automata


def native(source: AutomatonLike, limits: Limits) -> _core.Automaton:
    if isinstance(source, Automaton):
        return source._native
    text = source.to_str("hoa") if isinstance(source, SpotAutomaton) else source
    automata = _parse(text, limits)
    if len(automata) == 1:
        return automata[0][1]
    file = contents(text)[1]
    if not automata:
        raise ParseError("there is no automaton", file, 1, 1)
    message = "expected one automaton, and this is a second; histdet.read gives them all"
    raise ParseError(message, file, *automata[1][0])


def read(source: Text, **limits: Unpack[Limits]) -> list[Automaton]:
    """All automata of a text or a file, which may be gzipped."""
    return [wrap(automaton) for _, automaton in _parse(source, limits)]
