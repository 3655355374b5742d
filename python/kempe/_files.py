"""Graphs from files."""

import os
import warnings
from collections.abc import Iterator

from . import _native
from ._checks import whole_number
from ._edges import Edges, KempeWarning


class Graph:
    """A graph that `read` gave. Iterating over it gives its edges, as pairs of text labels."""

    def __init__(self, edges: Edges, loops_dropped: int, repeats_merged: int) -> None:
        self._edges = edges
        self.loops_dropped = loops_dropped
        self.repeats_merged = repeats_merged

    def __len__(self) -> int:
        return self._edges.listed.num_edges

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return iter(self._edges.pairs)

    def __repr__(self) -> str:
        return f"<kempe.Graph: {self._edges.listed.num_vertices} vertices, {len(self)} edges>"


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    multigraph: bool = False,
    bipartite: bool = False,
    columns: tuple[str | int, str | int] | None = None,
    skip_rows: int | None = None,
    encoding: str | None = None,
    threads: int = 0,
) -> Graph:
    """Reads a graph in any format that the `kempe` command reads, with the same options.

    Repeats are merged and loops dropped, unless `multigraph` is set. Raises `OSError` if the file
    cannot be read, and `ValueError`, with the line and the cause, if it does not hold a graph.
    """
    options = {
        "format": format,
        "multigraph": multigraph,
        "bipartite": bipartite,
        "columns": None if columns is None else tuple(map(str, columns)),
        "skip_rows": None if skip_rows is None else whole_number("skip_rows", skip_rows),
        "encoding": encoding,
        "threads": whole_number("threads", threads),
    }
    graph, labels, facts = _native.read(os.fspath(path), options)
    for warning in facts["warnings"]:
        warnings.warn(warning, KempeWarning, stacklevel=2)
    edges = Edges(graph, labels, bipartite=facts["bipartite"])
    return Graph(edges, facts["loops_dropped"], facts["repeats_merged"])
