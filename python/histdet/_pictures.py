"""What draws itself in a notebook."""

from __future__ import annotations

import html
import os
import re
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from pathlib import Path

from histdet import _core
from histdet.errors import DrawError


class Drawing(ABC):
    """Something with a picture. Without Graphviz, a notebook shows its text."""

    @abstractmethod
    def to_dot(self) -> str:
        """The picture, for Graphviz. A large one is cut, and says so."""

    def to_svg(self) -> str:
        """The picture, laid out by Graphviz's `dot`."""
        return _core.to_svg(self.to_dot())

    def _repr_svg_(self) -> str | None:
        try:
            svg = self.to_svg()
        except DrawError:
            return None
        # A pixel for each point gives the picture's text the size of the notebook's.
        return re.sub(r'<svg width="(\d+)pt" height="(\d+)pt"', r'<svg width="\1" height="\2"', svg)


@dataclass(frozen=True)
class Page:
    """A self-contained page on which to play against the winner. A notebook shows it in place."""

    html: str = field(repr=False)
    height: int = 720

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page to a file."""
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        return (
            f'<iframe sandbox="allow-scripts" title="A game to play" width="100%" '
            f'height="{self.height:d}" style="border: 1px solid #ccc; box-sizing: border-box" '
            f'srcdoc="{html.escape(self.html)}"></iframe>'
        )


class Witness(Drawing):
    """Why an answer is right: `str` gives it in words, and a notebook draws it."""

    def __init__(self, picture: _core.Picture) -> None:
        self._picture = picture

    def to_dot(self) -> str:
        """The picture, for Graphviz. A large one is cut, and says so."""
        return self._picture.dot()

    def play(self, number: int = 0) -> Page:
        """The page on which to play against its strategy, or against the one with this number."""
        pages = self._picture.pages()
        if not 0 <= number < len(pages):
            raise DrawError(f"there is no strategy {number}: this witness has {len(pages)}")
        return Page(pages[number])

    def __repr__(self) -> str:
        return self._picture.text().rstrip()
