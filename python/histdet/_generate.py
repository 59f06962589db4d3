"""Random automata and named families."""

from __future__ import annotations

from typing import TYPE_CHECKING

from histdet import _core
from histdet._automaton import Automaton, wrap
from histdet._limits import Limits

if TYPE_CHECKING:
    from typing import Unpack


def generate(
    count: int = 1,
    *,
    seed: int = 0,
    class_: str = "buchi",
    state_based: bool = False,
    kind: str | None = None,
    states: int | tuple[int, int] | None = None,
    letters: int | tuple[int, int] | None = None,
    **limits: Unpack[Limits],
) -> list[Automaton]:
    """The random automata of `histdet generate`. A size is a number, or the least and the most."""
    request = {
        "count": count,
        "seed": seed,
        "class_": class_,
        "state_based": state_based,
        "kind": kind,
        "states": (states, states) if isinstance(states, int) else states,
        "letters": (letters, letters) if isinstance(letters, int) else letters,
    }
    return [wrap(automaton) for automaton in _core.random(request, limits)]


def family(name: str, size: int, **limits: Unpack[Limits]) -> Automaton:
    """A member of a named family, such as `doubles` or `kuperberg-skrzypczak`."""
    return wrap(_core.family(name, size, limits))
