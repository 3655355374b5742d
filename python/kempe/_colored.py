"""What a result and a live coloring have in common."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import Edges, Pair


class UnknownEdgeError(KeyError, ValueError):
    """A failed look-up, and bad input like any other."""

    def __str__(self) -> str:
        return f"there is no edge {self.args[0]!r}"


class Colored(ABC):
    """Edges with their colors."""

    @abstractmethod
    def _edges_and_colors(self) -> tuple[Edges, NDArray[np.uint32]]:
        """The colors are those of `Edges.graph`, so a merged edge has one."""

    def layers(self) -> list[list[Pair]]:
        """For each color, its edges as pairs of the caller's labels; a merged edge only once."""
        edges, array = self._edges_and_colors()
        colors, pairs = array.tolist(), edges.pairs
        layers: list[list[Pair]] = [[] for _ in range(max(colors, default=-1) + 1)]
        for edge, color in zip(edges.merging[0].tolist(), colors, strict=True):
            layers[color].append(pairs[edge])
        return layers

    def to_dict(self) -> dict[Any, int]:
        """The colors, keyed as the input's library keys edges: (u, v), (u, v, key) or an index."""
        edges, colors = self._edges_and_colors()
        listed = colors[edges.merging[1]] if edges.merge else colors
        return dict(zip(edges.keys, listed.tolist(), strict=True))

    def __bool__(self) -> bool:
        """True even without edges, so that `if result:` tells a coloring from None."""
        return True
