"""The keyword arguments that bound the work of a call."""

from typing import TypedDict


class Limits(TypedDict, total=False):
    """Keyword arguments that every long call takes; past one, it raises `LimitError`.

    They have the names and the defaults of the command line's flags. `timeout` is in seconds.
    """

    timeout: float | None
    max_states: int
    max_letters: int
    max_transitions: int
    max_nesting: int
    max_game_size: int
    max_input_bytes: int
    max_formula_steps: int
