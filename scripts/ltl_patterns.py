"""Spot's LTL pattern formulas, each translated in two ways, for the tests and the benchmark."""

from collections.abc import Iterator

import spot
import spot.gen

from spot_peer import Automaton

# Collections from the literature, taken whole.
COLLECTIONS = ("dac", "eh", "hkrss", "lily", "p", "sb", "sejk")
# Families with one parameter, but for games and those built to be doubly exponential.
FAMILIES = """and-f and-fg and-gf ccj-alpha ccj-beta ccj-beta-prime eil-gsi fxg-or gf-equiv
    gf-equiv-xn gf-implies gf-implies-xn gh-q gh-r go-theta gxf-and ms-phi-h ms-phi-r ms-phi-s
    or-fg or-g or-gf r-left r-right rv-counter rv-counter-carry rv-counter-carry-linear
    rv-counter-linear sejk-j sejk-k tv-f1 tv-f2 tv-g1 tv-g2 tv-uu u-left u-right"""
SIZES = (1, 2, 3)


def formulas() -> dict[str, spot.formula]:
    """Each formula and its negation, by the name that `genltl` has for it."""
    found = {}
    for name, size in _members():
        formula = spot.gen.ltl_pattern(_pattern(name), size)
        found[f"{name}={size}"] = formula
        found[f"!{name}={size}"] = spot.formula.Not(formula)
    return found


def translations(formula: spot.formula) -> tuple[Automaton, Automaton]:
    """A small generalised Büchi automaton, and a state-based Büchi one that is hardly reduced."""
    small = spot.translate(formula, "generalizedbuchi", "small", "high")
    return small, spot.translate(formula, "buchi", "sbacc", "any", "low")


def _pattern(name: str) -> int:
    return int(getattr(spot.gen, "LTL_" + name.upper().replace("-", "_")))


def _members() -> Iterator[tuple[str, int]]:
    for name in (f"{collection}-patterns" for collection in COLLECTIONS):
        yield from ((name, i + 1) for i in range(spot.gen.ltl_pattern_max(_pattern(name))))
    yield from ((name, size) for name in FAMILIES.split() for size in SIZES)
