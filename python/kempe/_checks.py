"""Checks on arguments, with errors and warnings that name them."""

import operator
import sys
import warnings
from types import FrameType
from typing import Any


class KempeWarning(UserWarning):
    """The input was taken, but may not mean what was intended."""

    __module__ = "kempe"


def warn(message: str) -> None:
    """Warns at the caller's line, however deep in the package this is."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("kempe."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, KempeWarning, stacklevel=level)


def whole_number(name: str, value: Any, below: int = 2**32 - 1) -> int:
    try:
        number = operator.index(value)
    except TypeError as error:
        raise TypeError(f"{name} must be an integer, not {value!r}") from error
    if not 0 <= number < below:
        raise ValueError(f"{name} must be from 0 to {below - 1}, not {number}")
    return number


def check_pickle(state: dict[str, Any], what: str, latest_version: int) -> None:
    if state["version"] > latest_version:
        raise ValueError(f"this {what} was pickled by a later version of kempe; please upgrade")
