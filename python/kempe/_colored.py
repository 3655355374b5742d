"""What a result and a live coloring have in common."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ._edges import UNCOLORED, Edges


class UnknownEdgeError(KeyError, ValueError):
    """A failed look-up, and bad input like any other."""

    def __str__(self) -> str:
        return f"there is no edge {self.args[0]!r}"


class UncoloredEdgeError(UnknownEdgeError):
    def __str__(self) -> str:
        return f"the edge {self.args[0]!r} is uncolored"


class Colored(ABC):
    """Edges with their colors."""

    _has_uncolored = False

    # Its items could be colors, edges or layers. Without these, Python would try `self[0]`.
    __iter__: ClassVar[None] = None
    __reversed__: ClassVar[None] = None

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        """One object. NumPy would take what has a length and items for a sequence."""
        box = np.empty(1, dtype=object)
        box[0] = self
        return box.reshape(())

    @abstractmethod
    def _edges_and_colors(self) -> tuple[Edges, NDArray[np.uint32]]:
        """The colors are those of `Edges.graph`, so a merged edge has one."""

    def layers(self) -> list[list[Any]]:
        """For each color, its edges as tuples of the caller's labels; a merged edge only once."""
        edges, array = self._edges_and_colors()
        first = edges.merging[0]
        if self._has_uncolored:
            first, array = first[array != UNCOLORED], array[array != UNCOLORED]
        colors, tuples = array.tolist(), edges.tuples
        layers: list[list[Any]] = [[] for _ in range(max(colors, default=-1) + 1)]
        for edge, color in zip(first.tolist(), colors, strict=True):
            layers[color].append(tuples[edge])
        return layers

    def to_dict(self) -> dict[Any, int]:
        """The colors, keyed as the input's library keys edges: (u, v), (u, v, key) or an index.

        A hyperedge goes by its tuple, its name or its column. Uncolored edges are left out.
        """
        edges, colors = self._edges_and_colors()
        listed = colors[edges.merging[1]] if edges.merge else colors
        items = zip(edges.keys, listed.tolist(), strict=True)
        return dict((it for it in items if it[1] != UNCOLORED) if self._has_uncolored else items)

    def __bool__(self) -> bool:
        """True even without edges, so that `if result:` tells a coloring from None."""
        return True
