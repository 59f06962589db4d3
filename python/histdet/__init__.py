"""History-determinism of ω-automata: decide it, determinise, minimise, and test theorems.

Every function takes HOA or `.ba` text, a `pathlib.Path`, an `Automaton` or one of Spot's. Long
calls release the GIL, stop on Ctrl-C, and take the keyword arguments of `Limits`.

>>> import histdet
>>> histdet.check(histdet.family("eventually", 1)).hd
False
>>> histdet.determinise(histdet.family("doubles", 2)).is_deterministic
True
>>> histdet.claims("token(1) => hd").counterexample.a.states
2
"""

from histdet._automaton import Automaton, AutomatonLike, Transition, read
from histdet._certificates import Verified, certify, verify
from histdet._claims import Context, catalogue, claims, evaluate, glossary
from histdet._core import VERSION
from histdet._generate import family, generate
from histdet._limits import Limits
from histdet._pictures import Page, Witness
from histdet._questions import (
    Comparison,
    GameResult,
    Verdict,
    check,
    determinise,
    equivalent,
    game,
    included,
    minimise,
)
from histdet._reports import Counterexample, Evaluation, Report
from histdet.errors import (
    ArgumentError,
    CertificateError,
    DrawError,
    Error,
    LimitError,
    NotHistoryDeterministicError,
    ParseError,
    ParseWarning,
)

__version__ = VERSION
__all__ = [
    "ArgumentError",
    "Automaton",
    "AutomatonLike",
    "CertificateError",
    "Comparison",
    "Context",
    "Counterexample",
    "DrawError",
    "Error",
    "Evaluation",
    "GameResult",
    "LimitError",
    "Limits",
    "NotHistoryDeterministicError",
    "Page",
    "ParseError",
    "ParseWarning",
    "Report",
    "Transition",
    "Verdict",
    "Verified",
    "Witness",
    "catalogue",
    "certify",
    "check",
    "claims",
    "determinise",
    "equivalent",
    "evaluate",
    "family",
    "game",
    "generate",
    "glossary",
    "included",
    "minimise",
    "read",
    "verify",
]
