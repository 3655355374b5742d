"""Finds the vertices that a rule names."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._checks import warn
from .._edges import Edges
from .._labels import is_hashable


def find_vertices(rule: str, keys: list[Any], edges: Edges) -> list[int | None]:
    """The number of each unboxed key's vertex, if there is one."""
    for key in keys:
        if not is_hashable(key):
            raise TypeError(f"{rule} has a vertex that is not hashable: {key!r}")
    if edges.labels is None:
        found = _by_number(keys, edges)
        return found if edges.names is None else _or_by_name(rule, keys, found, edges)
    labels = edges.labels
    numbered = labels.items() if isinstance(labels, Mapping) else enumerate(labels)
    if not edges.bipartite:
        return list(map({label: v for v, label in numbered}.get, keys))
    first_side = set(edges.ends[:, 0].tolist())
    sided = {(label, None) if v in first_side else (None, label): v for v, label in numbered}
    return [_on_a_side(rule, key, sided, edges.is_matrix) for key in keys]


def _by_number(keys: list[Any], edges: Edges) -> list[int | None]:
    def number(key: Any) -> int:
        is_whole = isinstance(key, int | np.integer) or (
            isinstance(key, float | np.floating) and float(key).is_integer()
        )
        return int(key) if is_whole and 0 <= key < edges.listed.num_vertices else -1

    numbers = list(map(number, keys))
    if edges.num_declared is not None:
        return [None if v < 0 else v for v in numbers]
    is_used = np.isin(np.array(numbers, np.int64), edges.ends).tolist()
    return [v if has_edge else None for v, has_edge in zip(numbers, is_used, strict=True)]


def _or_by_name(
    rule: str, keys: list[Any], indices: list[int | None], edges: Edges
) -> list[int | None]:
    """Where igraph's names could be indices, the reading that finds more vertices holds."""
    named = list(map({name: v for v, name in enumerate(edges.names or ())}.get, keys))
    if not any(isinstance(name, int | np.integer) for name in edges.names or ()):
        return [a if b is None else b for a, b in zip(indices, named, strict=True)]
    if named != indices and named.count(None) == indices.count(None):
        warn(f"the keys of {rule} fit igraph's vertex names too, but are taken for vertex indices")
    return named if named.count(None) < indices.count(None) else indices


def _on_a_side(rule: str, key: Any, sided: dict[Any, int], is_matrix: bool) -> int | None:
    if key in sided:
        return sided[key]
    first, second = sided.get((key, None)), sided.get((None, key))
    could_be_both = isinstance(key, int | np.integer) if is_matrix else None not in (first, second)
    if could_be_both:
        one, other = ("the row", "the column") if is_matrix else ("the first", "the second")
        raise ValueError(
            f"{rule} names {key!r}, which both sides have; "
            f"write {(key, None)!r} for {one}, or {(None, key)!r} for {other}"
        )
    return second if first is None else first
