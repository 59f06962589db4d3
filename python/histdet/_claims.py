"""Tests of theorems, and of implementations, on many small automata."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Literal, TypeAlias

from histdet import _core
from histdet._automaton import Automaton, AutomatonLike, native, wrap
from histdet._limits import Limits
from histdet._reports import Evaluation, Report

if TYPE_CHECKING:
    from typing import Unpack

Claim: TypeAlias = str | Callable[[Automaton], object] | Callable[[Automaton, Automaton], object]


class Context(Limits, total=False):
    """The keyword arguments that `claims` and `evaluate` share.

    `predicates` and `constructions` give names that the claim may call to functions of one
    automaton; a construction returns anything that `Automaton` takes. `class_` is `buchi`,
    `cobuchi`, `parity:LOW-HIGH`, `safety`, `reachability` or `weak`, and `class_b` is that of `B`.
    `smallest` is the seconds spent on finding a smaller counterexample. Limits are for each case.
    """

    predicates: Mapping[str, Callable[[Automaton], object]]
    constructions: Mapping[str, Callable[[Automaton], AutomatonLike]]
    class_: str | None
    class_b: str | None
    state_based: bool
    engine: Literal["reference", "solver"]
    smallest: float


def claims(
    claim: Claim,
    *,
    count: int | None = None,
    seconds: float | None = None,
    seed: int = 0,
    exhaustive: bool = False,
    kind: str | None = None,
    states: int | tuple[int, int] | None = None,
    letters: int | None = None,
    **context: Unpack[Context],
) -> Report:
    """Searches for a counterexample to a claim, and shrinks it.

    The claim is an expression (see `glossary`), a name from the `catalogue`, or a function of one
    or two automata that returns true, false, or None where its hypothesis is not met. Functions
    run on the caller's thread, and their exceptions come through unchanged.

    It tests `count` random automata, by default 1,000, or goes on for `seconds`, or with
    `exhaustive` tests all. `states` is the most, or the least and the most; `letters` the most.
    """
    least, most = states if isinstance(states, tuple) else (None, states)
    scope = {
        "count": count,
        "seconds": seconds,
        "seed": seed,
        "exhaustive": exhaustive,
        "kind": kind,
        "min_states": least,
        "states": most,
        "letters": letters,
    }
    request, limits = _request(claim, context)
    return Report(*_core.search(request, scope, limits))


def evaluate(claim: Claim, *automata: AutomatonLike, **context: Unpack[Context]) -> Evaluation:
    """The value of a claim on your own `A`, or `A` and `B`; where it fails, they are shrunk."""
    request, limits = _request(claim, context)
    return Evaluation(*_core.evaluate(request, [native(a, {}) for a in automata], limits))


def catalogue() -> dict[str, str]:
    """The statements that `claims` knows by name."""
    return dict(_core.catalogue())


def glossary() -> str:
    """Every word of the language of claims, with its meaning."""
    return _core.glossary()


def _request(claim: Claim, context: Context) -> tuple[dict[str, object], dict[str, object]]:
    """What the native module needs to know of the claim, and the limits that are left over."""
    predicates = context.get("predicates", {}).items()
    constructions = context.get("constructions", {}).items()
    request: dict[str, object] = {
        "claim": claim if isinstance(claim, str) else _statement(claim),
        "predicates": {name: lambda a, f=f: bool(f(wrap(a))) for name, f in predicates},
        "constructions": {name: lambda a, f=f: native(f(wrap(a)), {}) for name, f in constructions},
        "class_": context.get("class_"),
        "class_b": context.get("class_b"),
        "state_based": context.get("state_based", False),
        "engine": context.get("engine", "reference"),
        "smallest": context.get("smallest", 15),
    }
    return request, {name: value for name, value in context.items() if name not in request}


def _statement(function: Callable[..., object]) -> tuple[str, Callable[..., bool | None], bool]:
    def judge(*automata: _core.Automaton) -> bool | None:
        value = function(*map(wrap, automata))
        return None if value is None else bool(value)

    parameters = inspect.signature(function).parameters.values()
    positional = (p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD))
    required = sum(parameter.default is parameter.empty for parameter in positional)
    return getattr(function, "__name__", repr(function)), judge, required == 2
