"""Edges given one by one, as pairs of labels."""

import reprlib
from collections.abc import Iterable, Mapping
from itertools import count, cycle
from typing import Any

import numpy as np

from .._edges import Edges, Pair, native_graph
from .._kinds import as_list, is_array, is_mapping
from .._labels import are_plain, checked_label, warn_of_missing

_TEXT = (str, bytes, bytearray)


def from_pairs(items: Iterable[Any], bipartite: bool) -> Edges:
    ends: list[Any] = []
    for item in items:
        is_pair = type(item) in (tuple, list) and len(item) == 2
        ends += item if is_pair else _pair(item, len(ends) // 2)
    return from_ends(ends, bipartite)


def from_ends(ends: list[Any], bipartite: bool) -> Edges:
    """Takes the labels of all edges in one list, two by two."""
    try:
        distinct = dict.fromkeys(ends)
    except TypeError:  # The check of each label below says which it was.
        distinct = None
    if distinct is None or not are_plain(distinct):
        ends = [checked_label(end, f"item {at // 2}") for at, end in enumerate(ends)]
        distinct = dict.fromkeys(ends)
        if None in distinct:
            warn_of_missing(f"item {ends.index(None) // 2}")
    if bipartite:
        ends = list(zip(ends, cycle((0, 1))))
        distinct = dict.fromkeys(ends)
    number = dict(zip(distinct, count()))
    graph = native_graph(np.fromiter(map(number.__getitem__, ends), np.int64, len(ends)))
    labels = [label for label, _ in distinct] if bipartite else list(distinct)
    return Edges(graph, labels, bipartite=bipartite)


def _pair(item: Any, index: int) -> Pair:
    if hasattr(item, "as_py"):
        item = item.as_py()
    elif is_array(item) and not isinstance(item, Iterable):
        item = as_list(item)
    if isinstance(item, _TEXT) or is_mapping(item) or not isinstance(item, Iterable):
        raise TypeError(f"item {index} is not a pair: {item!r}")
    parts = tuple(item)
    if len(parts) == 1 and isinstance(item, set | frozenset):
        return parts[0], parts[0]
    # NetworkX lists an edge's attributes last, after its key if it has one.
    if len(parts) == 2 or (len(parts) in (3, 4) and isinstance(parts[-1], Mapping)):
        return parts[0], parts[1]
    fault = f"item {index} has {len(parts)} parts, not 2: {reprlib.repr(parts)}"
    if parts:
        fault += "; if they are all vertices, pass hyperedges=True"
    if len(parts) > 2:
        fault += "; if a weight or a key follows the ends, pass [edge[:2] for edge in edges]"
    if len(parts) > 2 and index == 0:
        fault += "; if there are two items, the first ends and the second, pass zip(*edges)"
    raise ValueError(fault)
