"""Replacements for rustworkx's edge colorers: change the import, and nothing else.

They give proper colorings within rustworkx's bounds, and often fewer colors; not the same colors.
"""

from collections.abc import Callable
from itertools import count
from typing import Any, SupportsIndex

from ._api import color
from ._kinds import is_a
from ._stats import stats

__all__ = ["graph_bipartite_edge_color", "graph_greedy_edge_color", "graph_misra_gries_edge_color"]

# A pin may have any color below this.
_PIN_LIMIT = 2**20


def graph_misra_gries_edge_color(graph: Any, /) -> dict[int, int]:
    """The color of each edge index of a `PyGraph`: at most Δ + 1 if it is simple, and mostly Δ."""
    _require_undirected(graph)
    return color(graph).to_dict()


def graph_bipartite_edge_color(graph: Any, /) -> dict[int, int]:
    """The same with exactly Δ colors. Raises `rustworkx.GraphNotBipartite` on any other graph."""
    _require_undirected(graph)
    facts = stats(graph)
    if not facts.is_bipartite or facts.num_loops > 0:
        from rustworkx import GraphNotBipartite

        raise GraphNotBipartite("Graph is not bipartite")
    return color(graph).to_dict()


def graph_greedy_edge_color(
    graph: Any, /, preset_color_fn: Callable[[int], object] | None = None, strategy: Any = None
) -> dict[int, int]:
    """The color of each edge index of a `PyGraph`, with the colors that `preset_color_fn` sets.

    That is called with each edge index, and returns a color or None. Presets that clash raise
    `ValueError`, where rustworkx would return an improper coloring. Every `ColoringStrategy` gives
    the same result: it would only order a greedy pass, and this searches for the fewest colors.
    """
    _require_undirected(graph)
    if strategy is not None and not is_a(strategy, "rustworkx.ColoringStrategy"):
        raise TypeError(f"argument 'strategy': expected a ColoringStrategy, not {strategy!r}")
    if preset_color_fn is None:
        return color(graph).to_dict()
    asked = ((edge, preset_color_fn(edge)) for edge in graph.edge_indices())
    # As in rustworkx, whatever is no color sets none.
    numbers = ((edge, c.__index__()) for edge, c in asked if isinstance(c, SupportsIndex))
    presets = {edge: preset for edge, preset in numbers if preset >= 0}
    used = set(presets.values())
    unused = (stand_in for stand_in in count() if stand_in not in used)
    stand_ins = dict(zip(sorted(c for c in used if c >= _PIN_LIMIT), unused, strict=False))
    result = color(graph, fixed={edge: stand_ins.get(c, c) for edge, c in presets.items()})
    originals = {stand_in: preset for preset, stand_in in stand_ins.items()}
    return {edge: originals.get(c, c) for edge, c in result.to_dict().items()}


def _require_undirected(graph: Any) -> None:
    if not is_a(graph, "rustworkx.PyGraph"):
        raise TypeError(f"argument 'graph': expected a PyGraph, not {type(graph).__name__}")
