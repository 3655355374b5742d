"""Colors that the caller gives, in any form, matched to the edges of a graph."""

from collections.abc import Iterable
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._checks import warn, whole_number
from .._colored import Colored
from .._edges import UNCOLORED, Edges
from .._kinds import as_list, is_a, is_array, is_collection, is_mapping, is_table
from .._labels import is_missing, unboxed
from .matching import matcher_of


class SupportsArray(Protocol):
    def __array__(self) -> Any: ...


GivenColors: TypeAlias = Colored | Iterable[Any] | SupportsArray


Entry: TypeAlias = tuple[Any, int | None, int | None]
"""What the caller called an edge, the listed edge that this is, if any, and its color."""


def match(name: str, given: GivenColors, edges: Edges) -> NDArray[np.uint32]:
    """The color of each edge of `edges.graph`. Only `start` may name edges that are not there."""
    if isinstance(given, Colored):
        theirs, colors = given._edges_and_colors()
        if theirs.is_same(edges):
            return colors
    found = entries(name, given, edges)
    unknown = [key for key, edge, _ in found if edge is None]
    if unknown and name != "start":
        raise ValueError(
            f"{name} names the edge {unknown[0]!r}, which is not in the graph, or not so often"
        )
    if 0 < len(unknown) == len(found) and edges.listed.num_edges:
        warn(f"{name} names no edge of this graph; its first is {unknown[0]!r}")

    matched, merged = [UNCOLORED] * edges.graph.num_edges, edges.merging[1].tolist()
    for key, edge, color in found:
        if edge is None or color is None:
            continue
        earlier = matched[merged[edge]]
        if earlier not in (UNCOLORED, color) and name != "start":
            raise ValueError(f"{name} gives the edge {edges.tuples[edge]!r} two colors")
        # Where a start contradicts itself, the key in the edge's own direction holds.
        if earlier == UNCOLORED or key in (edges.keys[edge], edges.tuples[edge]):
            matched[merged[edge]] = color
    return np.array(matched, dtype=np.uint32)


def entries(name: str, given: Any, edges: Edges) -> list[Entry]:
    if isinstance(given, Colored):
        return _of_result(*given._edges_and_colors(), edges)
    if is_a(given, "pandas.Series"):
        return _of_series(name, given, edges)
    is_sequence = is_array(given) or isinstance(given, Iterable)
    if not is_sequence or is_table(given) or isinstance(given, str | bytes | set | frozenset):
        raise TypeError(
            f"{name} must be a result, a dict, layers or a sequence of colors, "
            f"not {type(given).__name__}"
        )
    if is_mapping(given):
        return _by_key(name, list(given.items()), edges, may_repeat=True)
    values = as_list(given)
    if (values and is_collection(values[0])) or (not values and name != "fixed"):
        return _of_layers(name, values, edges)
    return _in_order(name, values, edges)


def _color(name: str, key: Any, given: Any) -> int | None:
    if type(given) is int and 0 <= given < UNCOLORED:
        return given
    color = unboxed(given)
    if is_missing(color):
        return None
    # A column of integers with a gap comes as floats.
    if isinstance(color, float | np.floating) and color.is_integer():
        color = int(color)
    if isinstance(color, int | np.integer) and color == UNCOLORED:
        return None
    return whole_number(f"{name}: the color of edge {key!r}", color)


def _in_order(name: str, colors: list[Any], edges: Edges) -> list[Entry]:
    if len(colors) != edges.listed.num_edges:
        raise ValueError(f"{name} has {len(colors)} colors for {edges.listed.num_edges} edges")
    return [(edge, edge, _color(name, edge, color)) for edge, color in enumerate(colors)]


def _by_key(name: str, items: list[tuple[Any, Any]], edges: Edges, may_repeat: bool) -> list[Entry]:
    keys, colors = [key for key, _ in items], [_color(name, *item) for item in items]
    matcher = matcher_of(edges)
    found = matcher.assign(matcher.wishes_of_keys(keys), colors, may_repeat)
    return list(zip(keys, found, colors, strict=True))


def _of_result(theirs: Edges, array: NDArray[np.uint32], edges: Edges) -> list[Entry]:
    matcher, colors = matcher_of(edges), [None if c == UNCOLORED else c for c in array.tolist()]
    found = matcher.assign(matcher.wishes_of_edges(theirs), colors, may_repeat=False)
    pairs = [theirs.tuples[edge] for edge in theirs.merging[0].tolist()]
    return list(zip(pairs, found, colors, strict=True))


def _of_layers(name: str, layers: list[Any], edges: Edges) -> list[Entry]:
    items = []
    for color, layer in enumerate(layers):
        keys: list[Any] = as_list(layer) if is_collection(layer) else [None]
        if not all(map(is_collection, keys)):
            raise TypeError(f"{name}: item {color} is neither a color nor a layer of edges")
        for key in keys:
            items.append(((frozenset if isinstance(key, set | frozenset) else tuple)(key), color))
    return _by_key(name, items, edges, may_repeat=False)


def _of_series(name: str, series: Any, edges: Edges) -> list[Entry]:
    """Read by its index, wherever that can name edges: as keys, or as rows of the graph's frame."""
    keys, colors, rows = series.index.tolist(), series.tolist(), edges.row_index
    items = list(zip(keys, colors, strict=True))
    if rows is not None and rows.equals(series.index):
        return _in_order(name, colors, edges)
    is_bare = keys == list(range(edges.listed.num_edges))
    if rows is not None and rows.is_unique:
        row_at = {row: edge for edge, row in enumerate(rows.tolist())}
        if (all if is_bare else any)(key in row_at for key in keys):
            return [(key, row_at.get(key), _color(name, key, color)) for key, color in items]
    if is_bare:
        return _in_order(name, colors, edges)
    is_keyed_by_index = edges.own_keys is not None and not any(map(is_collection, edges.keys[:1]))
    if is_keyed_by_index or all(map(is_collection, keys)):
        return _by_key(name, items, edges, may_repeat=True)
    found = _in_order(name, colors, edges)
    if not series.index.is_monotonic_increasing:
        warn(
            f"{name} is a Series whose index names no edges, so it is read in its own order; "
            f"pass series.to_numpy() if that is intended, or index it by (u, v)"
        )
    return found
