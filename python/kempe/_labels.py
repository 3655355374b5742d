"""Labels as values: equal where they name one vertex, and never a gap in the data."""

from collections.abc import Collection, Hashable
from typing import Any

import numpy as np

from ._checks import warn
from ._kinds import as_array, is_a, is_array

_PLAIN_TYPES = frozenset([int, str, bytes, bool, np.int32, np.int64, np.str_])


def _is_box(value: Any) -> bool:
    """Whether it holds a value, and a dict would not know it for another box of that value."""
    cls: Any = type(value)
    if cls in _PLAIN_TYPES:
        return False
    if isinstance(value, tuple | frozenset):
        return not _PLAIN_TYPES.issuperset(map(type, value)) and any(map(_is_box, value))
    if hasattr(cls, "as_py"):
        return True
    if cls.__eq__ is object.__eq__ or not is_array(value):
        return False
    # A tensor is equal by value, and hashed by identity.
    return cls.__hash__ is None or hash(value) in (id(value), object.__hash__(value))


def unboxed(value: Any) -> Any:
    """Arrow's scalars and tensors as Python's values, in tuples too; all else as it is."""
    if not _is_box(value):
        return value
    if isinstance(value, tuple | frozenset):
        return (tuple if isinstance(value, tuple) else frozenset)(map(unboxed, value))
    return value.as_py() if hasattr(value, "as_py") else as_array(value).tolist()


def is_hashable(value: Any) -> bool:
    if isinstance(value, tuple):
        return _PLAIN_TYPES.issuperset(map(type, value)) or all(map(is_hashable, value))
    return type(value).__hash__ is not None


def is_missing(value: Any) -> bool:
    """Whether an unboxed value is None, NaN, NaT or pandas' NA."""
    return value is None or is_a(value, "pandas.NAType") or bool(value != value)


def are_plain(labels: Collection[Any]) -> bool:
    """Whether `checked_label` would pass all these hashable labels unchanged and in silence."""
    return _PLAIN_TYPES.issuperset(map(type, labels)) or not any(
        _is_box(label) or is_missing(label) for label in labels
    )


def checked_label(given: Any, place: str) -> Hashable:
    """Only a bare None gets by as a missing value, since a program may have a vertex so named."""
    label: Hashable = unboxed(given)
    try:
        hash(label)
    except TypeError as error:
        raise TypeError(f"{place} has a label that is not hashable: {given!r}") from error
    if given is not None and is_missing(label):
        raise ValueError(f"{place} has a missing value for a label: {given!r}")
    return label


def warn_of_missing(place: str, label: Any = None) -> None:
    warn(f"{place} has {label!r}, which is taken for a vertex; leave out edges that lack an end")
