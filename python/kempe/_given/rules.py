"""Rules in the caller's labels, checked and numbered for the native module."""

import math
import operator
from array import array
from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex, TypeAlias

import numpy as np

from .._checks import warn, whole_number
from .._edges import Edges
from .._kinds import as_list, is_a, is_array, is_collection, is_mapping
from .._labels import unboxed
from . import GivenColors, match
from .matching import matcher_of
from .vertices import find_vertices

Count: TypeAlias = SupportsIndex | float
Capacities: TypeAlias = Mapping[Any, Count] | Iterable[tuple[Any, Count]]
_Colors: TypeAlias = SupportsIndex | Iterable[SupportsIndex]
Forbidden: TypeAlias = Mapping[Any, _Colors] | Iterable[tuple[Any, _Colors]]

_UNLIMITED = 2**32 - 1

# A few ranges can ask for more than any memory holds.
_MOST_FORBIDDEN = 2**26


def native_rules(
    edges: Edges,
    fixed: GivenColors | None,
    distance: SupportsIndex,
    capacity: Count | Capacities | None,
    capacities: Capacities | None,
    max_class_size: Count | None,
    forbidden: Forbidden | None,
    forbidden_edges: Forbidden | None,
    max_colors: Count | None,
) -> dict[str, Any]:
    """Only those that say anything."""
    rules: dict[str, Any] = {}
    if fixed is not None:
        rules["fixed"] = match("fixed", fixed, edges)
    if type(distance) is not int or distance != 1:
        _set_count(rules, "distance", distance, default=1)
    if capacity is not None and (type(capacity) is not int or capacity != 1):
        if not (is_collection(capacity) or hasattr(capacity, "__next__")):
            _set_count(rules, "capacity", capacity, default=1)
        elif capacities is None:
            _set_rows(rules, "capacities", _capacities("capacity", capacity, edges))
        else:
            raise TypeError(
                "beside capacities, capacity must be one number, for the other vertices"
            )
    if capacities is not None:
        _set_rows(rules, "capacities", _capacities("capacities", capacities, edges))
    if max_class_size is not None:
        _set_count(rules, "max_class_size", max_class_size, default=_UNLIMITED)
    if forbidden is not None:
        _set_rows(rules, "forbidden", _forbidden_at_vertices(forbidden, edges))
    if forbidden_edges is not None:
        _set_rows(rules, "forbidden_edges", _forbidden_to_edges(forbidden_edges, edges))
    if max_colors is not None:
        _set_count(rules, "max_colors", max_colors, default=_UNLIMITED)
    return rules


def _set_count(rules: dict[str, Any], name: str, given: Any, default: int) -> None:
    count = _count(name, given)
    if count != default:
        rules[name] = count


def _set_rows(rules: dict[str, Any], name: str, rows: Any) -> None:
    if len(rows):
        rules[name] = np.asarray(rows, np.uint32)


def _whole(value: Any) -> Any:
    """A column of integers with a gap or an `inf` comes as floats."""
    value = unboxed(value)
    return int(value) if isinstance(value, float | np.floating) and value.is_integer() else value


def _count(name: str, given: Any) -> int:
    value = _whole(given)
    if isinstance(value, float | np.floating):
        count = _UNLIMITED if value == math.inf else 0
    elif isinstance(value, SupportsIndex) and not is_collection(value):
        count = operator.index(value)
    else:
        raise TypeError(f"{name} must be an integer, not {given!r}")
    if count < 1:
        raise ValueError(f"{name} must be a whole number from 1 up, not {given!r}")
    return min(count, _UNLIMITED)


def _keys_and_values(rule: str, given: Any) -> tuple[list[Any], list[Any]]:
    if is_mapping(given) or is_a(given, "pandas.Series"):
        items = list(given.items())
    else:
        items = as_list(given) if isinstance(given, Iterable) or is_array(given) else [given]
        if not all(isinstance(item, tuple | list) and len(item) == 2 for item in items):
            raise TypeError(f"{rule} must be a dict or its items, not this {type(given).__name__}")
    return [unboxed(key) for key, _ in items], [value for _, value in items]


def _capacities(rule: str, given: Any, edges: Edges) -> list[tuple[int, int]]:
    keys, values = _keys_and_values(rule, given)
    by_vertex: dict[int, int] = {}
    for key, vertex, value in zip(keys, _vertices(rule, keys, edges), values, strict=True):
        count = _count(f"the capacity of {key!r}", value)
        if vertex is not None and by_vertex.setdefault(vertex, count) != count:
            raise ValueError(f"{rule} gives the vertex {key!r} two capacities")
    return list(by_vertex.items())


def _vertices(rule: str, keys: list[Any], edges: Edges) -> list[int | None]:
    found = find_vertices(rule, keys, edges)
    unknown = [key for key, vertex in zip(keys, found, strict=True) if vertex is None]
    if unknown:
        known = "".join(f", such as {edges.label(int(v))!r}" for v in edges.ends.flat[:1])
        _warn_of_unknown(rule, unknown, f"the vertices of the graph's edges{known}")
    return found


def _warn_of_unknown(rule: str, unknown: list[Any], among: str) -> None:
    more = f" and {len(unknown) - 1} more, which are" if len(unknown) > 1 else ", which is"
    warn(f"{rule} names {unknown[0]!r}{more} not among {among}; that has no effect")


def _forbidden_at_vertices(given: Any, edges: Edges) -> Any:
    keys, values = _keys_and_values("forbidden", given)
    vertices = [[] if v is None else [v] for v in _vertices("forbidden", keys, edges)]
    return _rows("forbidden", keys, vertices, values)


def _forbidden_to_edges(given: Any, edges: Edges) -> Any:
    keys, values = _keys_and_values("forbidden_edges", given)
    found = matcher_of(edges).find_all(keys)
    unknown = [key for key, copies in zip(keys, found, strict=True) if not copies]
    if unknown:
        _warn_of_unknown("forbidden_edges", unknown, "the graph's edges")
    if edges.merge:
        merged = edges.merging[1].tolist()
        found = [[merged[edge] for edge in copies[:1]] for copies in found]
    return _rows("forbidden_edges", keys, found, values)


def _rows(rule: str, keys: list[Any], targets: list[list[int]], values: list[Any]) -> Any:
    """A row for each color of each key, with each vertex or edge that the key names."""
    listings = [_listing(rule, key, value) for key, value in zip(keys, values, strict=True)]
    sizes = (len(it[: _MOST_FORBIDDEN + 1]) for it in listings)
    if (
        sum(size * max(len(it), 1) for size, it in zip(sizes, targets, strict=True))
        > _MOST_FORBIDDEN
    ):
        raise ValueError(
            f"{rule} lists more than {_MOST_FORBIDDEN} colors in all; "
            f"max_colors is the way to end the calendar"
        )
    places, colors = array("I"), array("I")
    for key, named, listing in zip(keys, targets, listings, strict=True):
        checked = _colors(rule, key, listing)
        for place in named:
            places += array("I", [place]) * len(checked)
            colors += checked
    return np.column_stack([np.array(places, np.uint32), np.array(colors, np.uint32)])


def _listing(rule: str, key: Any, value: Any) -> list[Any] | range:
    if isinstance(value, range | list):
        return value
    if is_mapping(value) or hasattr(value, "__next__"):
        raise TypeError(f"{rule}: {key!r} needs a color, or a list, set or range of colors")
    return as_list(value) if is_collection(value) else [value]


def _colors(rule: str, key: Any, listing: list[Any] | range) -> "array[int]":
    if not isinstance(listing, range):
        return array("I", [_color(rule, key, color) for color in listing])
    for end in (*listing[:1], *listing[-1:]):
        _color(rule, key, end)
    return array("I", listing)


def _color(rule: str, key: Any, color: Any) -> int:
    if type(color) is int and 0 <= color < _UNLIMITED:
        return color
    if isinstance(color, bool | np.bool_):
        raise TypeError(f"{rule}: {key!r} has a mask; list the colors, as numpy.flatnonzero does")
    return whole_number(f"{rule}: a color of {key!r}", _whole(color))
