"""Edges with any number of vertices: one by one, as rows of an array, or as columns of a matrix."""

from collections.abc import Hashable, Iterable
from itertools import count, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._checks import warn
from .._hyperedges import Hyperedges, native_hypergraph, offsets_of
from .._kinds import as_list, is_array, is_mapping
from .._labels import are_plain, checked_label, is_missing, unboxed
from .arrays import nonzero_entries, whole_floats

# So many edges tell whether the input has another layout.
_SAMPLED_EDGES = 100

# As for files: a sparse matrix of a few bytes can have billions of columns.
_MOST_EMPTY_COLUMNS = 10_000_000


def from_sets(items: Iterable[Any]) -> Hyperedges:
    ends: list[Any] = []
    offsets = [0]
    for item in items:
        is_plain = type(item) in (tuple, list) and item and type(item[-1]) in (int, str)
        ends += item if is_plain else _vertices(item, len(offsets) - 1)
        offsets.append(len(ends))
    try:
        distinct = dict.fromkeys(ends)
    except TypeError:  # The check of each label below says which it was.
        distinct = None
    if distinct is None or "" in distinct or not are_plain(distinct):
        ends, offsets = _without_gaps(ends, offsets)
        distinct = dict.fromkeys(ends)
    number = dict(zip(distinct, count()))
    numbers = np.fromiter(map(number.__getitem__, ends), np.uint32, len(ends))
    return _checked(np.array(offsets), numbers, list(distinct), "item")


def _vertices(item: Any, index: int) -> list[Any]:
    if hasattr(item, "as_py"):
        item = item.as_py()
    is_listing = isinstance(item, Iterable) or is_array(item)
    if isinstance(item, str | bytes) or is_mapping(item) or not is_listing:
        raise TypeError(f"item {index} is not a list of vertices: {item!r}")
    vertices = listed_vertices(item)
    # NetworkX lists an edge's attributes last.
    return vertices[:-1] if vertices and is_mapping(vertices[-1]) else vertices


def listed_vertices(item: Any) -> list[Any]:
    """A set is sorted, since its own order differs from one process to the next."""
    if not isinstance(item, set | frozenset):
        return as_list(item)
    try:
        return sorted(item)
    except TypeError:
        return sorted(item, key=repr)


def _without_gaps(ends: list[Any], offsets: list[int]) -> tuple[list[Any], list[int]]:
    labels: list[Hashable] = []
    starts = [0]
    for index, (start, end) in enumerate(pairwise(offsets)):
        place, cells = f"item {index}", map(unboxed, ends[start:end])
        labels += (checked_label(cell, place) for cell in cells if not _is_gap(cell))
        starts.append(len(labels))
    return labels, starts


def _is_gap(cell: Any) -> bool:
    return cell == "" if isinstance(cell, str) else is_missing(cell)


def from_dense(given: NDArray[Any]) -> Hyperedges:
    """Rows of three or more zeros and ones would list a vertex twice, so those are a matrix."""
    array = np.asarray(given)
    if array.size == 0 and array.shape[0] == 0:
        return from_sets([])
    if array.ndim != 2:
        raise ValueError(f"expected an array of shape (m, k), not {array.shape}")
    is_wide = array.dtype.kind in "iuf" and array.shape[1] > 2 and not np.ma.is_masked(given)
    rows = (array[:_SAMPLED_EDGES], array)
    if array.dtype.kind == "b" or (is_wide and all(((it == 0) | (it == 1)).all() for it in rows)):
        return _from_entries(np.argwhere(np.ma.filled(given, 0)), array.shape)
    return from_cells(given)


def from_cells(given: NDArray[Any]) -> Hyperedges:
    """Takes an edge in each row, where masked entries and NaN stand for no vertex."""
    array = np.asarray(given)
    if array.dtype.kind in "OUST":
        return from_sets(given.tolist())
    if array.dtype.kind == "f":
        given = ids_with_gaps(given, "the array")
    elif array.dtype.kind not in "iu":
        raise TypeError(f"expected an array of whole numbers or strings, not of {array.dtype}")
    if np.ma.is_masked(given):
        is_vertex = ~np.ma.getmaskarray(given)
        offsets, ids = offsets_of(is_vertex.sum(axis=1)), np.asarray(given)[is_vertex]
    else:
        offsets, ids = np.arange(len(array) + 1) * array.shape[1], np.asarray(given).ravel()
    if ids.min(initial=0) >= 0 and int(ids.max(initial=0)) < 2**32:
        return _checked(offsets, ids, None, "row")
    labels, numbers = np.unique(ids, return_inverse=True)
    return _checked(offsets, numbers, labels.tolist(), "row")


def ids_with_gaps(floats: NDArray[Any], name: str) -> NDArray[np.int64]:
    """Masks NaN, which is how a column of integers with a gap comes."""
    values = np.asarray(floats)
    gaps = np.ma.getmaskarray(floats) | np.isnan(values)
    return np.ma.MaskedArray(
        whole_floats(np.where(gaps, np.zeros_like(values), values), name), gaps
    )


def from_sparse(matrix: Any) -> Hyperedges:
    return _from_entries(nonzero_entries(matrix), matrix.shape)


def _from_entries(entries: NDArray[Any], shape: tuple[int, ...]) -> Hyperedges:
    """Takes (row, column), row by row. An empty column stays, so that edge j is column j."""
    (height, width), (rows, columns) = shape, entries.T
    if max(shape) >= 2**31:
        raise ValueError(f"a matrix must have fewer than 2**31 rows and columns, not {shape}")
    if width > len(entries) + _MOST_EMPTY_COLUMNS:
        raise ValueError(
            f"the matrix has {width} columns for {len(entries)} entries, "
            f"which is past the limit of {_MOST_EMPTY_COLUMNS} more"
        )
    offsets = offsets_of(np.bincount(columns, minlength=width))
    listed = native_hypergraph(offsets, rows[np.argsort(columns, kind="stable")], height)
    return Hyperedges(listed, None, range(width), num_declared=height, is_matrix=True)


def _checked(
    offsets: NDArray[Any], ends: NDArray[Any], labels: list[Any] | None, noun: str
) -> Hyperedges:
    sizes = np.diff(offsets)
    if not sizes.all():
        raise ValueError(f"{noun} {sizes.argmin()} has no vertices; an edge needs one or more")
    if labels:
        _warn_of_odd_labels(labels, is_padded=sizes.min() == sizes.max())
    sample = [ends[a:b].tolist() for a, b in pairwise(offsets[: _SAMPLED_EDGES + 1].tolist())]
    listed, distinct = sum(map(len, sample)), sum(len(set(edge)) for edge in sample)
    if listed >= max(12, 3 * len(sample), 1.5 * distinct):
        warn(
            "the edges list many vertices twice, and those count once; if this is a matrix, pass "
            "scipy.sparse.csc_array(it), and if each column lists an edge, pass its transpose"
        )
    return Hyperedges(native_hypergraph(offsets, ends), labels)


def _warn_of_odd_labels(labels: list[Any], is_padded: bool) -> None:
    if is_padded and -1 in labels and -2 not in labels:
        warn(
            "-1 is taken for a vertex; if it pads the shorter rows, "
            "pass numpy.ma.masked_less(cells, 0)"
        )
    kinds = set(map(type, labels))
    inexact = tuple(kind for kind in kinds if issubclass(kind, float | complex | np.inexact))
    if 0 < len(inexact) < len(kinds):
        numbers = (label for label in labels if isinstance(label, inexact))
        odd = next((it for it in numbers if it.imag or not float(it.real).is_integer()), None)
        if odd is not None:
            warn(f"{odd!r} is taken for a vertex; leave out weights and coefficients")
