"""The exceptions and the warning of histdet."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from histdet import Automaton


class Error(Exception):
    """The base of histdet's exceptions."""


class ArgumentError(Error, ValueError):
    """An argument is out of range, or an operation is not defined on this automaton."""


class NotHistoryDeterministicError(ArgumentError):
    """The operation is defined on history-deterministic automata only."""


class ParseError(Error, ValueError):
    """An automaton, a certificate or a claim cannot be read. Lines and columns count from 1."""

    def __init__(self, message: str, file: str, line: int, column: int) -> None:
        super().__init__(message, file, line, column)
        self.message, self.file, self.line, self.column = message, file, line, column

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.message}"


class LimitError(Error):
    """A size or the time went past its limit. This is never a verdict.

    After `minimise(..., deterministic=True)`, `best` is the smallest automaton that was found and
    `lower_bound` the fewest states that one could have.
    """

    best: Automaton | None = None
    lower_bound: int | None = None

    def __init__(self, message: str, resource: str, size: int, limit: int) -> None:
        super().__init__(message, resource, size, limit)
        self.message, self.resource, self.size, self.limit = message, resource, size, limit

    def __str__(self) -> str:
        return self.message


class CertificateError(Error):
    """The certificate is refused. Its claim may still be true."""


class DrawError(Error):
    """Graphviz is missing or failed, or a strategy is too large for a page."""


class ParseWarning(UserWarning):
    """An automaton was read, and something about it is doubtful."""
