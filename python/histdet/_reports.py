"""What a search, or an evaluation on given automata, found out about a claim."""

from __future__ import annotations

import json
from typing import Any

from histdet import _core
from histdet._automaton import Automaton, wrap
from histdet._pictures import Witness


class Counterexample(Witness):
    """Shrunk automata on which a claim fails, with the reason and the value of each atom."""

    def __init__(self, picture: _core.Picture, fields: dict[str, Any]) -> None:
        super().__init__(picture)
        automata = [wrap(automaton) for automaton in picture.automata()]
        self.a: Automaton = automata[0]
        self.b: Automaton | None = None if fields["states_b"] is None else automata[1]
        self.reason: str = fields["reason"]
        self.atoms: dict[str, bool | None] = fields["atoms"]
        self.values: dict[str, str] = fields["values"]


class _Result:
    def __init__(self, stored: str, picture: _core.Picture | None) -> None:
        self._stored = stored
        self.fields: dict[str, Any] = json.loads(stored)
        self.claim: str = self.fields["claim"]
        self.holds: bool | None = self.fields["holds"]
        found = self.fields["counterexample"]
        self.counterexample = None if picture is None else Counterexample(picture, found)

    def to_json(self) -> str:
        """Its line of `histdet claims --json`, whose fields are also in `fields`."""
        return self._stored

    def _failure(self) -> str | None:
        if self.counterexample is None:
            return None
        outcome = "REFUTED" if self.holds is False else "has no value"
        return f"{outcome} ({self.counterexample.a.states} states): {self.counterexample.reason}"

    def __bool__(self) -> bool:
        return self.holds is True

    def _repr_svg_(self) -> str | None:
        return None if self.counterexample is None else self.counterexample._repr_svg_()


class Report(_Result):
    """The result of a search. A notebook draws its `counterexample`, if there is one.

    `holds` is True if none was found among the `non_vacuous` automata that met the hypothesis, and
    None if there were no such automata or a term was undefined. `complete` is False if the search
    was cut short.
    """

    def __init__(self, stored: str, picture: _core.Picture | None) -> None:
        super().__init__(stored, picture)
        self.tested: int = self.fields["tested"]
        self.non_vacuous: int = self.fields["non_vacuous"]
        self.skipped: int = self.fields["skipped"]
        self.complete: bool = self.fields["complete"]

    def __repr__(self) -> str:
        cut = "" if self.complete else ", and the search was cut short"
        counts = (
            f"no counterexample in {self.tested} automata, of which {self.non_vacuous} met the "
            f"hypothesis; {self.skipped} skipped at a limit{cut}"
        )
        return f"{self.claim}: {self._failure() or counts}"


class Evaluation(_Result):
    """A claim's value on given automata. It `holds` where it is `vacuous`."""

    def __init__(self, stored: str, picture: _core.Picture | None) -> None:
        super().__init__(stored, picture)
        self.vacuous: bool = self.fields["vacuous"]

    def __repr__(self) -> str:
        value = "the hypothesis is not met" if self.vacuous else "holds"
        return f"{self.claim}: {self._failure() or value}"
