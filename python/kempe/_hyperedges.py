"""The caller's edges, where each has any number of vertices."""

from functools import cached_property
from itertools import chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._edges import Edges, Ends, native_graph

# A message lists so many of an edge's vertices.
_MOST_SHOWN = 10


def native_hypergraph(offsets: Any, ends: Any, vertices: int = 0) -> _native.Graph:
    """The hypergraph whose edge i has the `ends[offsets[i]:offsets[i + 1]]`, all below 2**32."""
    offsets, ends = (
        np.require(offsets, np.uintp, ["A", "C"]),
        np.require(ends, np.uint32, ["A", "C"]),
    )
    return _native.Graph.from_offsets(offsets, ends, vertices)


def offsets_of(sizes: Any) -> NDArray[np.intp]:
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.intp)])


class Hyperedges(Edges):
    """Here `ends` is flat, and the edges of a matrix are its columns."""

    @cached_property
    def ends(self) -> NDArray[np.uint32]:
        return self.listed.ends()

    @cached_property
    def offsets(self) -> NDArray[np.uintp]:
        return self.listed.offsets()

    def _cut(self, ends: list[Any]) -> list[Ends]:
        return [tuple(ends[start:end]) for start, end in pairwise(self.offsets.tolist())]

    @cached_property
    def tuples(self) -> list[Ends]:
        ends = self.ends.tolist()
        return self._cut(ends if self.labels is None else [self.labels[v] for v in ends])

    def _groups(self) -> NDArray[Any]:
        first: dict[frozenset[int], int] = {}
        sets = map(frozenset, self._cut(self.ends.tolist()))
        return np.array([first.setdefault(it, edge) for edge, it in enumerate(sets)], np.intp)

    @cached_property
    def graph(self) -> _native.Graph:
        if not self.merge:
            return self.listed
        listed = self._cut(self.ends.tolist())
        kept = [listed[edge] for edge in self.merging[0].tolist()]
        offsets, ends = offsets_of(list(map(len, kept))), list(chain.from_iterable(kept))
        return native_hypergraph(offsets, ends, self.listed.num_vertices)

    def renumbered(self) -> tuple[_native.Graph, list[int]]:
        used, numbers = np.unique(self.graph.ends(), return_inverse=True)
        return native_hypergraph(self.graph.offsets(), numbers), used.tolist()

    def is_same(self, other: Edges) -> bool:
        return self is other or (
            isinstance(other, Hyperedges)
            and np.array_equal(self.offsets, other.offsets)
            and super().is_same(other)
        )

    @staticmethod
    def _key_of_copy(ends: Ends, copy: int) -> Ends:
        return ends, copy

    def vertex_name(self, vertex: int) -> str:
        return f"row {vertex}" if self.is_matrix else super().vertex_name(vertex)

    def edge_name(self, edge: int) -> str:
        edge = int(self.merging[0][edge])
        if self.own_keys is not None:
            return repr(self.own_keys[edge])
        ends = self.ends[self.offsets[edge] : self.offsets[edge + 1]]
        shown = repr(tuple(map(self.label, ends[:_MOST_SHOWN].tolist())))
        return shown if len(ends) <= _MOST_SHOWN else f"{shown[:-1]}, ...)"

    def to_state(self) -> dict[str, Any]:
        return {**super().to_state(), "offsets": self.offsets.astype("<u4").tobytes()}


def edges_from_state(state: dict[str, Any]) -> Edges:
    """The reverse of `to_state`, for either kind of edge."""
    ends, vertices = np.frombuffer(state["ends"], "<u4"), state["vertices"]
    names = ("labels", "keys", "bipartite", "merge", "declared", "names", "matrix")
    fields = [state[name] for name in names]
    if "offsets" not in state:
        return Edges(native_graph(ends, vertices), *fields)
    offsets = np.frombuffer(state["offsets"], "<u4")
    return Hyperedges(native_hypergraph(offsets, ends, vertices), *fields)
