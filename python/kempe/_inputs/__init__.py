"""Every kind of graph that callers pass, as `Edges`.

Much that is no list of pairs iterates in twos. So an object's kind is settled first, and only
what is of no known kind is iterated.
"""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain, islice
from typing import Any

import numpy as np

from .._checks import warn
from .._colored import Colored
from .._edges import Edges, Reading
from .._files import Graph
from .._hyperedges import Hyperedges
from .._kinds import as_array, as_list, is_a, is_array, is_collection, is_mapping, is_table
from .arrays import from_array, warn_if_nearly_symmetric
from .hyperedges import from_dense, from_sets
from .libraries import from_library
from .mappings import from_mapping, refuse_series_of_neighbors
from .pairs import from_pairs
from .tables import from_records, from_table, is_record


def to_edges(graph: Any, reading: Reading) -> Edges:
    if reading.hyperedges and reading.bipartite:
        raise ValueError("bipartite=True is not for hyperedges, which have one set of vertices")
    edges = _convert(graph, reading)
    if reading.bipartite and not edges.bipartite:
        raise ValueError("bipartite=True is for pairs, arrays, tables, matrices and kempe.read")
    return edges if reading.merge is None else replace(edges, merge=bool(reading.merge))


def to_edges_with_advice(graph: Any, reading: Reading) -> Edges:
    """The same, with a warning if it looks as if `merge` was forgotten."""
    edges = to_edges(graph, reading)
    if reading.merge is not None or edges.merge or isinstance(edges, Hyperedges):
        return edges
    if edges.is_matrix and not edges.bipartite:
        warn_if_nearly_symmetric(edges)
    # An undirected graph's library lists each edge once, in a direction that means nothing.
    elif edges.is_symmetric() and not is_a(graph, "rustworkx.PyGraph"):
        warn(
            "every pair is listed in both directions, and each gets a color of its own; "
            "pass merge=True for one color a pair, or merge=False if this is intended"
        )
    return edges


def has_columns(graph: Any) -> bool:
    """Whether `columns` can apply, as far as that shows without using up an iterator."""
    if isinstance(graph, list | tuple):
        return any(isinstance(item, Mapping) or hasattr(item, "_asdict") for item in graph[:1])
    is_keyed_by_name = isinstance(graph, dict) and not any(map(is_collection, graph))
    return is_table(graph) or is_keyed_by_name


def _convert(graph: Any, reading: Reading) -> Edges:
    if type(graph) in (list, tuple):
        return _from_items(graph, reading)
    edges = _from_own_kind(graph, reading)
    if edges is not None:
        _refuse_columns(reading)
        return edges
    if is_table(graph):
        return from_table(graph, reading)
    if isinstance(graph, str | bytes | os.PathLike):
        raise TypeError(f"{graph!r} is not a graph; kempe.read(path) reads one from a file")
    if is_mapping(graph):
        return from_mapping(graph, reading)
    if is_array(graph):
        return _from_array_like(graph, reading)
    if isinstance(graph, Iterable):
        return _from_items(graph, reading)
    raise TypeError(
        f"expected pairs, an (m, 2) array, a table, a dict, a sparse matrix or a graph, "
        f"not {type(graph).__name__}"
    )


def _from_own_kind(graph: Any, reading: Reading) -> Edges | None:
    """For the objects that say themselves what their edges are."""
    if isinstance(graph, np.ndarray):
        if graph.dtype.names is not None or (graph.ndim == 1 and graph.dtype == object):
            return None
        return from_dense(graph) if reading.hyperedges else from_array(graph, reading.bipartite)
    if isinstance(graph, Graph):
        if reading.hyperedges and not isinstance(graph._edges, Hyperedges):
            raise ValueError("this graph was read as pairs; pass hyperedges=True to kempe.read")
        return graph._edges
    edges = from_library(graph, reading)
    return graph._edges_and_colors()[0] if edges is None and isinstance(graph, Colored) else edges


def _from_array_like(graph: Any, reading: Reading) -> Edges:
    if is_a(graph, "pandas.Series"):
        if reading.hyperedges:
            return replace(_from_items(as_list(graph), reading), row_index=graph.index)
        refuse_series_of_neighbors(graph)
    # Each cell of a column holds an edge.
    if hasattr(graph, "to_list") or hasattr(graph, "to_pylist"):
        return _from_items(as_list(graph), reading)
    array = as_array(graph)
    if array.ndim == 1 and array.dtype == object:
        return _from_items(array.tolist(), reading)
    return _convert(array, reading)


def _from_items(graph: Iterable[Any], reading: Reading) -> Edges:
    items = iter(graph)
    first = list(islice(items, 1))
    if first and is_record(first[0], reading):
        return from_records([*first, *items], reading)
    if first:
        _refuse_columns(reading)
    items = chain(first, items)
    return from_sets(items) if reading.hyperedges else from_pairs(items, reading.bipartite)


def _refuse_columns(reading: Reading) -> None:
    if reading.columns is not None:
        raise TypeError("columns= is for data frames, Arrow tables, records and dicts of columns")
