"""The package's functions."""

import threading
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, SupportsFloat, SupportsIndex

import numpy as np

from . import _native
from ._checks import whole_number
from ._coloring import Coloring
from ._edges import Reading
from ._given import UNCOLORED, GivenColors, match
from ._inputs import has_columns, to_edges, to_edges_with_advice


def color(
    graph: Any,
    *,
    effort: Literal["fast", "default", "best"] | str = "default",
    balance: bool = False,
    seed: SupportsIndex = 0,
    merge: bool | None = None,
    bipartite: bool = False,
    columns: Sequence[Hashable] | None = None,
    time_limit: SupportsFloat | None = None,
    algorithm: str = "auto",
    restarts: bool = False,
    threads: SupportsIndex = 0,
    start: GivenColors | None = None,
    fixed: GivenColors | None = None,
    distance: SupportsIndex = 1,
) -> Coloring:
    """Colors the edges so that no vertex has a color twice, with as few colors as `effort` finds.

    Args:
        graph: Pairs of hashable labels; an (m, 2) array or tensor; a data frame, an Arrow table or
            records; a dict of neighbors, or one keyed by edge; a SciPy sparse matrix; a NetworkX,
            rustworkx or igraph graph; a Qiskit backend, `Target` or `CouplingMap`; or what `read`
            gave.
        effort: "fast" gives at most Δ+1 colors on a simple graph, "default" adds a bounded search
            for the minimum, and "best" goes on until that is proven or `time_limit` ends.
        balance: Makes the sizes of the color classes differ by at most one.
        seed: The same graph, options and seed give the same colors.
        merge: True gives repeats and reverse pairs one shared color, and False never does. By
            default a Qiskit device and a symmetric matrix are merged.
        bipartite: The two columns, or rows and columns, are separate sets of vertices.
        columns: The names of a table's two columns of ends, if its header leaves that open.
        time_limit: Seconds, for "best"; 60 by default.
        algorithm: "auto", or one of the paper's algorithms and their baselines.
        restarts: Gives a randomized algorithm its time bound with high probability.
        threads: The most threads to use; 0 allows one for each core.
        start: An earlier coloring, of which as much as possible is kept. It takes the same forms
            as the coloring of `verify`, and None stands for no color.
        fixed: Colors that these edges keep, whatever happens; in the same forms.
        distance: With 2, no edge joins two edges of one color either.

    Raises:
        TypeError, ValueError: Naming the item, or the options that cannot be combined.
    """
    reading = Reading(merge, bool(bipartite), columns)
    edges = to_edges_with_advice(graph, reading)
    pins = None if fixed is None else match("fixed", fixed, edges)
    options = {
        "effort": effort,
        "algorithm": algorithm,
        "time_limit": None if time_limit is None else _seconds(time_limit),
        "balance": bool(balance),
        "restarts": bool(restarts),
        "seed": whole_number("seed", seed, 2**64),
        "threads": whole_number("threads", threads),
        "distance": whole_number("distance", distance),
        "start": None if start is None else match("start", start, edges),
        "fixed": pins,
    }
    is_main_thread = threading.get_ident() == threading.main_thread().ident
    colors, facts = _native.color(edges.graph, options, edges, is_main_thread)
    facts["pins"] = [] if pins is None else np.flatnonzero(pins != UNCOLORED).tolist()
    facts["distance"] = options["distance"]
    if edges.is_matrix and edges.bipartite:
        facts["reason"] = facts["reason"].removeprefix("vertex ")
    return Coloring(edges, reading, colors, facts)


def _seconds(time_limit: SupportsFloat) -> float:
    if not isinstance(time_limit, SupportsFloat):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}")
    if not float(time_limit) >= 0:
        raise ValueError(f"time_limit must be 0 or more seconds, not {time_limit!r}")
    return float(time_limit)


def verify(
    graph: Any,
    coloring: GivenColors,
    *,
    distance: SupportsIndex = 1,
    merge: bool | None = None,
    bipartite: bool = False,
    columns: Sequence[Hashable] | None = None,
) -> None:
    """Raises `ValueError`, naming the clash or the missing edge, unless the coloring is proper.

    `coloring` is a result or a `DynamicColoring`; a dict or a Series keyed like its `to_dict()`;
    its `layers()`; or the colors in the order of the edges. The other options are those of `color`.
    A result brings its own `merge`, `bipartite` and, for a table, `columns`.
    """
    if isinstance(coloring, Coloring):
        if merge is None:
            merge = coloring._edges.merge or coloring._reading.merge
        bipartite = bipartite or coloring._edges.bipartite
        if columns is None and has_columns(graph):
            columns = coloring._reading.columns
    edges = to_edges(graph, Reading(merge, bool(bipartite), columns))
    colors = match("the coloring", coloring, edges)
    _native.verify(edges.graph, colors, whole_number("distance", distance), edges)


def chromatic_index(
    graph: Any,
    *,
    time_limit: SupportsFloat | None = None,
    merge: bool | None = None,
    bipartite: bool = False,
    columns: Sequence[Hashable] | None = None,
) -> int:
    """The fewest colors possible. Raises `TimeoutError` if that is not proven in time (60 s)."""
    reading = Reading(merge, bipartite, columns)
    best = color(graph, effort="best", time_limit=time_limit, **reading._asdict())
    if not best.optimal:
        raise TimeoutError(f"the chromatic index is from {best.lower_bound} to {best.num_colors}")
    return best.num_colors


@dataclass(frozen=True)
class Stats:
    """What `kempe stats` prints.

    Attributes:
        num_vertices: Those that the input declares, or else those with an edge.
        num_edges: With loops and repeats; a merged edge counts once.
        max_degree: Δ, the most edges at one vertex.
        weight: The sum, over the edges, of the lower of their ends' degrees.
        mean_weight: The weight divided by the number of edges.
        degeneracy: The largest k for which some subgraph has no degree below k.
        arboricity_lower_bound: The edges cannot be split into fewer forests.
        arboricity_upper_bound: The edges can be split into so many forests.
        num_components: Connected parts; a vertex without edges is one.
        is_bipartite: Whether there is no odd cycle; a loop is one.
        num_loops: Edges from a vertex to itself.
        num_repeats: Edges with the same ends as an earlier one.
    """

    num_vertices: int
    num_edges: int
    max_degree: int
    weight: int
    mean_weight: float
    degeneracy: int
    arboricity_lower_bound: int
    arboricity_upper_bound: int
    num_components: int
    is_bipartite: bool
    num_loops: int
    num_repeats: int


def stats(
    graph: Any,
    *,
    merge: bool | None = None,
    bipartite: bool = False,
    columns: Sequence[Hashable] | None = None,
) -> Stats:
    """Measures a graph, in linear time. The options are those of `color`."""
    edges = to_edges_with_advice(graph, Reading(merge, bool(bipartite), columns))
    facts = edges.graph.stats()
    unused_numbers = facts["num_vertices"] - edges.num_vertices()
    facts["num_vertices"] -= unused_numbers
    facts["num_components"] -= unused_numbers
    return Stats(**facts)
