"""The caller's edges: numbered for the native module, with the way back to their labels."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._checks import KempeWarning as KempeWarning  # Pickled warnings name it here.

Pair = tuple[Any, Any]
Ends = tuple[Any, ...]

UNCOLORED = 2**32 - 1
"""What `Coloring.colors` has for an edge that `max_colors` left without a color."""


def native_graph(ends: Any, vertices: int = 0) -> _native.Graph:
    """The graph of pairs of numbers below 2**32."""
    array = np.ascontiguousarray(ends, dtype=np.int64).reshape(-1, 2)
    graph = _native.Graph.from_array(array, vertices)
    if graph is None:
        raise ValueError("the graph has more than 2**32 vertices")
    return graph


class Reading(NamedTuple):
    """The options that say how an object is read as a graph."""

    merge: bool | None = None
    bipartite: bool = False
    columns: Sequence[Hashable] | None = None
    hyperedges: bool = False


@dataclass(eq=False)
class Edges:
    """Never changed once it is made, so results and graphs share it."""

    listed: _native.Graph
    """Every edge of the input, in its order."""
    labels: Sequence[Hashable] | Mapping[int, Hashable] | None = None
    """By vertex number; None if the numbers are the labels."""
    own_keys: Sequence[Hashable] | NDArray[Any] | None = None
    """What the input's library calls each edge, if not its pair; a range if that is its place."""
    bipartite: bool = False
    merge: bool = False
    num_declared: int | None = None
    """How many vertices the input has; None if it knows only the ends of its edges."""
    names: Sequence[Hashable] | None = None
    """By vertex number, a second name beside the label, as igraph has."""
    is_matrix: bool = False
    row_index: Any = None
    """The index of a pandas frame, which its columns share."""

    @cached_property
    def ends(self) -> NDArray[np.uint32]:
        return self.listed.ends().reshape(-1, 2)

    @cached_property
    def merging(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The first listed edge of each edge of `graph`, and the reverse for all listed edges."""
        if not self.merge:
            return np.arange(self.listed.num_edges), np.arange(self.listed.num_edges)
        _, first, group = np.unique(self._groups(), return_index=True, return_inverse=True)
        order = np.argsort(first)
        return first[order], np.argsort(order)[group]

    def _groups(self) -> NDArray[Any]:
        """A number for each listed edge, which those with the same vertices share."""
        return np.minimum(_packed(self.ends), _packed(self.ends[:, ::-1]))

    @cached_property
    def graph(self) -> _native.Graph:
        """The graph to color."""
        if not self.merge:
            return self.listed
        return native_graph(self.ends[self.merging[0]], self.listed.num_vertices)

    def renumbered(self) -> tuple[_native.Graph, list[int]]:
        """`graph` on just the vertices that have an edge, and the former number of each."""
        used, numbers = np.unique(self.graph.ends(), return_inverse=True)
        return native_graph(numbers), used.tolist()

    def num_vertices(self) -> int:
        """Unlike the native graph's count, without the numbers that stand for no vertex."""
        if self.num_declared is not None:
            return self.num_declared
        if self.listed.num_vertices > 8 * self.listed.num_edges:
            return len(np.unique(self.ends))
        is_used = np.zeros(self.listed.num_vertices, dtype=bool)
        is_used[self.ends] = True
        return int(np.count_nonzero(is_used))

    def is_symmetric(self) -> bool:
        """Whether some edge is no loop, and every pair is listed as often in each direction."""
        if not self.listed.may_be_symmetric:
            return False
        forward, backward = _packed(self.ends), _packed(self.ends[:, ::-1])
        if np.array_equal(forward, backward) or backward[0] not in forward:
            return False
        return np.array_equal(np.sort(forward), np.sort(backward))

    def is_same(self, other: "Edges") -> bool:
        """Whether both list the same edges in the same order, and call them the same."""
        return self is other or (
            (self.labels, self.names, self.merge) == (other.labels, other.names, other.merge)
            and np.array_equal(self.ends, other.ends)
            and (self.own_keys is None or other.own_keys is None or self.keys == other.keys)
        )

    def label(self, vertex: int) -> Hashable:
        return vertex if self.labels is None else self.labels[vertex]

    @cached_property
    def tuples(self) -> list[Ends]:
        """The labels of each listed edge."""
        return [(self.label(u), self.label(v)) for u, v in self.ends.tolist()]

    @cached_property
    def keys(self) -> list[Any]:
        """A key for each listed edge. Edges that may differ in color never share one."""
        if isinstance(self.own_keys, np.ndarray):
            return list(self.own_keys.tolist())
        if self.own_keys is not None:
            return list(self.own_keys)
        if self.merge or len(set(self.tuples)) == len(self.tuples):
            return self.tuples
        seen: Counter[Ends] = Counter()
        keys = []
        for ends in self.tuples:
            keys.append(self._key_of_copy(ends, seen[ends]))
            seen[ends] += 1
        return keys

    @staticmethod
    def _key_of_copy(ends: Ends, copy: int) -> Ends:
        return (*ends, copy)

    # The native module asks for these two when it words a message.

    def vertex_name(self, vertex: int) -> str:
        label = self.label(vertex)
        if not self.bipartite or self.labels is None:
            return repr(label)
        is_first = vertex in self.ends[:, 0]
        if self.is_matrix:
            return f"{'row' if is_first else 'column'} {label}"
        labels = self.labels.values() if isinstance(self.labels, Mapping) else self.labels
        side = f" (on the {'first' if is_first else 'second'} side)"
        return repr(label) + side * (list(labels).count(label) > 1)

    def edge_name(self, edge: int) -> str:
        u, v = self.ends[self.merging[0][edge]].tolist()
        return repr((self.label(u), self.label(v)))

    # Plain data only, so that a pickle depends on no version of NumPy or of a graph library.

    def to_state(self) -> dict[str, Any]:
        return {
            "vertices": self.listed.num_vertices,
            "ends": self.ends.astype("<u4").tobytes(),
            "labels": self.labels,
            "keys": None if self.own_keys is None else self.keys,
            "bipartite": self.bipartite,
            "merge": self.merge,
            "declared": self.num_declared,
            "names": self.names,
            "matrix": self.is_matrix,
        }


def _packed(ends: NDArray[np.uint32]) -> NDArray[np.uint64]:
    return np.ascontiguousarray(ends).view(np.uint64).ravel()
