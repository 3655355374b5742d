"""The result of coloring."""

import os
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._edges import Edges, Pair, native_graph

_PICKLE_VERSION = 1

# A notebook draws every result that it shows, so that has to be quick.
_MOST_EDGES_SHOWN = 1000


class Coloring:
    """A proper edge coloring, with a lower bound on the colors that any coloring needs."""

    colors: NDArray[np.uint32]
    """The color of each edge, in the order of the input's edges; read-only."""
    num_colors: int
    max_degree: int
    lower_bound: int
    reason: str
    """Why no coloring has fewer colors than `lower_bound`."""
    stopped_early: bool
    """Whether the time limit ended the search."""
    extra_colors: int
    """The colors that pins forced beyond the usual bound."""
    fan_steps: int
    path_steps: int

    def __init__(self, edges: Edges, colors: NDArray[np.uint32], facts: dict[str, Any]) -> None:
        """Not for callers: `kempe.color` makes results."""
        self._edges, self._merged_colors, self._facts = edges, colors, facts
        self.colors = colors[edges.merging[1]] if edges.merge else colors
        self.colors.flags.writeable = False
        self.num_colors, self.max_degree = facts["num_colors"], facts["max_degree"]
        self.lower_bound, self.reason = facts["lower_bound"], facts["reason"]
        self.stopped_early, self.extra_colors = facts["stopped_early"], facts["extra_colors"]
        self.fan_steps, self.path_steps = facts["fan_steps"], facts["path_steps"]

    @property
    def optimal(self) -> bool:
        """Whether the coloring meets its lower bound."""
        return self.num_colors == self.lower_bound

    @property
    def reason_vertices(self) -> list[Hashable]:
        """The vertices at which to check `reason`."""
        return [self._edges.label(vertex) for vertex in self._facts["reason_vertices"]]

    @property
    def recolored(self) -> list[Any]:
        """The edges that lost the color that `start` gave them, keyed as in `to_dict`."""
        first = self._edges.merging[0]
        return [self._edges.keys[first[edge]] for edge in self._facts["recolored"]]

    def layers(self) -> list[list[Pair]]:
        """For each color, its edges as pairs of the caller's labels; a merged edge only once."""
        colors, pairs = self._merged_colors.tolist(), self._edges.pairs
        layers: list[list[Pair]] = [[] for _ in range(max(colors, default=-1) + 1)]
        for edge, color in zip(self._edges.merging[0].tolist(), colors, strict=True):
            layers[color].append(pairs[edge])
        return layers

    def to_dict(self) -> dict[Any, int]:
        """The colors, keyed as the input's library keys edges: (u, v), (u, v, key) or an index."""
        return dict(zip(self._edges.keys, self.colors.tolist(), strict=True))

    def to_text(self, to: str = "tsv") -> str:
        """The coloring in one of the command's output formats, such as "svg" or "json"."""
        return _native.render(self._for_writing(), to)

    def write(self, path: str | os.PathLike[str], to: str | None = None) -> None:
        """Writes a file in the format `to`, or by its extension; it appears only when whole."""
        _native.write(self._for_writing(), os.fspath(path), to)

    def _for_writing(self) -> tuple[_native.Graph, list[str], NDArray[np.uint32], int, str]:
        ends = self._edges.graph.edges()
        used, numbers = np.unique(ends, return_inverse=True)
        labels = [self._edges.label(vertex) for vertex in used.tolist()]
        texts = [str(label) for label in labels]
        if len(set(texts)) < len(texts):
            # Row 1 is not column 1, and 1 is not "1".
            is_second = np.isin(used, ends[:, 1]) & self._edges.bipartite
            texts = [
                repr(label) + "'" * bool(mark)
                for label, mark in zip(labels, is_second, strict=True)
            ]
        return native_graph(numbers), texts, self._merged_colors, self.lower_bound, self.reason

    def _repr_svg_(self) -> str | None:
        return self.to_text("svg") if 0 < len(self._merged_colors) <= _MOST_EDGES_SHOWN else None

    def __repr__(self) -> str:
        verdict = "optimal" if self.optimal else f"at least {self.lower_bound} are needed"
        size = f"{len(self._merged_colors)} edges in {self.num_colors} colors"
        return f"<kempe.Coloring: {size}; {verdict}: {self.reason}>"

    def __reduce__(self) -> tuple[Any, ...]:
        # Plain data only, so that a pickle depends on no version of NumPy or of a graph library.
        edges, keys = self._edges, self._edges.own_keys
        state = {
            "version": _PICKLE_VERSION,
            "vertices": edges.listed.num_vertices,
            "ends": edges.ends.astype("<u4").tobytes(),
            "labels": edges.labels,
            "keys": keys.tolist() if isinstance(keys, np.ndarray) else keys,
            "bipartite": edges.bipartite,
            "merge": edges.merge,
            "colors": self._merged_colors.astype("<u4").tobytes(),
            "facts": self._facts,
        }
        return _unpickle, (state,)


def _unpickle(state: dict[str, Any]) -> Coloring:
    """Pickles name this function and its module, so neither may ever be renamed."""
    if state["version"] > _PICKLE_VERSION:
        raise ValueError("this coloring was pickled by a later version of kempe; please upgrade")
    listed = native_graph(np.frombuffer(state["ends"], "<u4"), state["vertices"])
    edges = Edges(listed, state["labels"], state["keys"], state["bipartite"], state["merge"])
    return Coloring(edges, np.frombuffer(state["colors"], "<u4").astype(np.uint32), state["facts"])
