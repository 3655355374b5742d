"""Colors that the caller gives, matched to the edges of a graph."""

import warnings
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._checks import whole_number
from ._coloring import Coloring
from ._edges import Edges, KempeWarning, Pair

GivenColors: TypeAlias = Coloring | Mapping[Any, int] | Iterable[int | None]

_UNCOLORED = 2**32 - 1


def match(name: str, given: GivenColors, edges: Edges) -> NDArray[np.uint32]:
    """The color of each edge of `edges.graph`. Only `start` may name edges that are not there."""
    if isinstance(given, Coloring):
        theirs = given._edges
        is_same = (theirs.labels, theirs.merge) == (edges.labels, edges.merge)
        if is_same and np.array_equal(theirs.ends, edges.ends):
            return given._merged_colors
        found = _by_pair(given, edges)
    elif isinstance(given, Mapping):
        found = _by_key(given, edges)
    elif isinstance(given, Iterable) and not isinstance(given, str | bytes):
        values, count = list(given), edges.listed.num_edges
        if len(values) != count:
            raise ValueError(f"{name} has {len(values)} colors for {count} edges")
        found = ((edge, edge, color) for edge, color in enumerate(values))
    else:
        raise TypeError(f"{name} must be a result, a dict or a sequence of colors, not {given!r}")

    colors, merged = [_UNCOLORED] * edges.graph.num_edges, edges.merging[1].tolist()
    unknown, is_any_known = [], False
    for key, edge, color in found:
        if edge is None and name != "start":
            raise ValueError(f"{name} names the edge {key!r}, which is not in the graph")
        if edge is None:
            unknown.append(key)
            continue
        is_any_known = True
        if color is None:
            continue
        color = whole_number(f"{name}: the color of edge {key!r}", color)
        if colors[merged[edge]] not in (_UNCOLORED, color) and name != "start":
            raise ValueError(f"{name} gives the edge {edges.pairs[edge]!r} two colors")
        colors[merged[edge]] = color
    if colors and unknown and not is_any_known:
        message = f"{name} names no edge of this graph; its first is {unknown[0]!r}"
        warnings.warn(message, KempeWarning, stacklevel=3)
    return np.array(colors, dtype=np.uint32)


def _by_key(given: Mapping[Any, int], edges: Edges) -> Iterator[tuple[Any, int | None, Any]]:
    index = {key: edge for edge, key in enumerate(edges.keys)}
    for edge, (key, (u, v)) in enumerate(zip(edges.keys, edges.pairs, strict=True)):
        # An edge without repeats is the first of its pair, as a graph with repeats would key it.
        more = key[2:] if isinstance(key, tuple) and len(key) > 2 else (0,)
        for ends in [(u, v)] if edges.bipartite else [(u, v), (v, u)]:
            index.setdefault((*ends, *more), edge)
            index.setdefault(ends, edge)
    return ((key, index.get(key), color) for key, color in given.items())


def _by_pair(given: Coloring, edges: Edges) -> Iterator[tuple[Any, int | None, Any]]:
    """Edge indices change from one graph to the next, so a result is matched by its labels."""

    def identity(pair: Pair) -> object:
        return pair if edges.bipartite else frozenset(pair)

    waiting: defaultdict[object, deque[int]] = defaultdict(deque)
    for edge in edges.merging[0].tolist():
        waiting[identity(edges.pairs[edge])].append(edge)
    for color, layer in enumerate(given.layers()):
        for pair in layer:
            parallel = waiting[identity(pair)]
            yield pair, parallel.popleft() if parallel else None, color
