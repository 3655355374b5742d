"""The result of coloring."""

import os
from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._checks import check_pickle
from ._colored import Colored, UnknownEdgeError
from ._edges import Edges, Reading, native_graph
from ._given import GivenColors, entries
from ._given.matching import Matcher
from ._kinds import as_list

_PICKLE_VERSION = 2

# A notebook draws every result that it shows, so that has to be quick.
_MOST_EDGES_SHOWN = 1000


class Coloring(Colored):
    """A proper edge coloring, with a lower bound on the colors that any coloring needs."""

    def __init__(
        self, edges: Edges, reading: Reading, colors: NDArray[np.uint32], facts: dict[str, Any]
    ) -> None:
        """Not for callers: `kempe.color` makes results."""
        self._edges, self._reading, self._merged_colors, self._facts = edges, reading, colors, facts
        self._colors = colors[edges.merging[1]] if edges.merge else colors
        self._colors.flags.writeable = False

    def _edges_and_colors(self) -> tuple[Edges, NDArray[np.uint32]]:
        return self._edges, self._merged_colors

    @property
    def colors(self) -> NDArray[np.uint32]:
        """The color of each edge, in the order of the input's edges; read-only."""
        return self._colors

    @property
    def num_colors(self) -> int:
        """The number of different colors."""
        return int(self._facts["num_colors"])

    @property
    def max_degree(self) -> int:
        """Δ, the most edges at one vertex."""
        return int(self._facts["max_degree"])

    @property
    def lower_bound(self) -> int:
        """No coloring under the same rules has fewer colors."""
        return int(self._facts["lower_bound"])

    @property
    def reason(self) -> str:
        """Why no coloring has fewer colors than `lower_bound`."""
        return str(self._facts["reason"])

    @property
    def stopped_early(self) -> bool:
        """Whether the time limit ended the search."""
        return bool(self._facts["stopped_early"])

    @property
    def extra_colors(self) -> int:
        """The colors that pins forced beyond the usual bound."""
        return int(self._facts["extra_colors"])

    @property
    def fan_steps(self) -> int:
        """The work that went into growing fans."""
        return int(self._facts["fan_steps"])

    @property
    def path_steps(self) -> int:
        """The work that went into walking alternating paths."""
        return int(self._facts["path_steps"])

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

    def __len__(self) -> int:
        """The number of the input's edges, which is the length of `colors`."""
        return len(self._colors)

    def __getitem__(self, edge: Any) -> int:
        """The color of `(u, v)`, or of any key of `to_dict`. Raises `KeyError` if there is none.

        Among parallel edges, `(u, v)` is the first in that direction, or else in the other.
        """
        found = self._matcher.find(edge)
        if found is None:
            raise UnknownEdgeError(edge)
        return int(self._colors[found])

    def __contains__(self, edge: object) -> bool:
        """Whether `self[edge]` has a color."""
        return self._matcher.find(edge) is not None

    @cached_property
    def _matcher(self) -> Matcher:
        return Matcher(self._edges)

    def same_colors(self, other: GivenColors) -> bool:
        """Whether `other`, in any form that `verify` takes, gives these edges these colors."""
        found = entries("the other coloring", other, self._edges)
        colors, merged = self._colors.tolist(), self._edges.merging[1].tolist()
        agreed = [merged[e] for _, e, color in found if e is not None and colors[e] == color]
        return len(agreed) == len(found) and len(set(agreed)) == len(self._merged_colors)

    def to_text(self, to: str = "tsv") -> str:
        """The coloring in one of the command's output formats, such as "svg" or "json"."""
        return _native.render(self._for_writing(), to)

    def write(self, path: str | os.PathLike[str], to: str | None = None) -> None:
        """Writes a file in the format `to`, or by its extension; it appears only when whole."""
        _native.write(self._for_writing(), os.fspath(path), to)

    def _for_writing(self) -> tuple[_native.Graph, list[str], NDArray[np.uint32], int, str]:
        ends = self._edges.graph.edges()
        used, numbers = np.unique(ends, return_inverse=True)
        names = self._edges.names
        labels = [self._edges.label(v) if names is None else names[v] for v in used.tolist()]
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
        merge, bipartite, columns = self._reading
        state = {
            "version": _PICKLE_VERSION,
            **self._edges.to_state(),
            "reading": (merge, bipartite, None if columns is None else as_list(columns)),
            "colors": self._merged_colors.astype("<u4").tobytes(),
            "facts": self._facts,
        }
        return _unpickle, (state,)


def _unpickle(state: dict[str, Any]) -> Coloring:
    """Pickles name this function and its module, so neither may ever be renamed."""
    check_pickle(state, "coloring", _PICKLE_VERSION)
    if state["version"] == 1:
        reading = (state["merge"], state["bipartite"], None)
        facts = {**state["facts"], "pins": [], "distance": 1}
        unknown = {"declared": state["vertices"], "names": None, "matrix": False}
        state = {**state, **unknown, "reading": reading, "facts": facts}
    colors = np.frombuffer(state["colors"], "<u4").astype(np.uint32)
    return Coloring(Edges.from_state(state), Reading(*state["reading"]), colors, state["facts"])
