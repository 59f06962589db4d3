"""Evidence for an answer, and its check."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from histdet import _core
from histdet._automaton import AutomatonLike, Text, contents, native
from histdet._limits import Limits
from histdet.errors import ArgumentError

if TYPE_CHECKING:
    from typing import Unpack


@dataclass(frozen=True)
class Verified:
    """What a certificate has been shown to prove."""

    hd: bool
    claim: str


def certify(
    automaton: AutomatonLike,
    *,
    determinised: AutomatonLike | None = None,
    minimised: AutomatonLike | None = None,
    **limits: Unpack[Limits],
) -> str:
    """The certificate of an automaton's verdict, or of its equivalence with the given output.

    It is the text that `histdet verify` and the checker proved in Coq read beside `to_hoa()`.
    """
    return _core.certify(
        native(automaton, limits), _output(determinised, minimised, limits), limits
    )


def verify(
    automaton: AutomatonLike,
    certificate: Text,
    *,
    determinised: AutomatonLike | None = None,
    minimised: AutomatonLike | None = None,
    **limits: Unpack[Limits],
) -> Verified:
    """Checks a certificate without solving anything; raises `CertificateError` if it is refused.

    Without `determinised` or `minimised`, a claim about an output is about the certificate's copy.
    """
    output = _output(determinised, minimised, limits)
    return Verified(
        *_core.verify(native(automaton, limits), *contents(certificate), output, limits)
    )


def _output(
    determinised: AutomatonLike | None, minimised: AutomatonLike | None, limits: Limits
) -> tuple[_core.Automaton, bool] | None:
    if determinised is not None and minimised is not None:
        raise ArgumentError("a certificate speaks of one output: determinised or minimised")
    output = minimised if determinised is None else determinised
    return None if output is None else (native(output, limits), determinised is not None)
