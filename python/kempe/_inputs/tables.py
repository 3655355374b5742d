"""Tables with an edge in each row: data frames, Arrow tables, records and dicts of columns."""

import importlib
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from importlib.util import find_spec
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np

from .. import _native
from .._checks import warn
from .._edges import Edges, Reading
from .._kinds import as_array, as_list, is_a, is_array, is_collection, is_mapping
from .._labels import is_missing, unboxed
from .arrays import from_array, whole_floats
from .hyperedges import from_cells, from_sets, ids_with_gaps, listed_vertices
from .pairs import from_ends

# So many rows tell whether a column holds numbers.
_SAMPLED_ROWS = 100


def from_table(table: Any, reading: Reading) -> Edges:
    if isinstance(table, np.ndarray):
        names = list(table.dtype.names or ())
        return from_columns(names, lambda at: table[names[at]], reading)
    if is_a(table, "pandas.DataFrame"):
        return _from_pandas(table, reading)
    if is_a(table, "polars.LazyFrame"):
        table = table.collect()
    elif hasattr(table, "__arrow_c_stream__") and not is_array(table):
        if find_spec("pyarrow") is None:
            raise TypeError(f"a {type(table).__name__} is an Arrow stream, which needs pyarrow")
        table = importlib.import_module("pyarrow").table(table)
    if is_a(table, "pyarrow.Table", "pyarrow.RecordBatch"):
        return from_columns(table.column_names, table.column, reading)
    names = list(table.column_names if hasattr(table, "column_names") else table.columns)
    return from_columns(names, lambda at: table[names[at]], reading)


def _from_pandas(frame: Any, reading: Reading) -> Edges:
    names, index = list(frame.columns), frame.index
    is_square = len(index) == len(names) > 0 and names != [0, 1]
    if reading.hyperedges and reading.columns is None:
        if index.nlevels > 1:
            raise ValueError("the frame's index may hold vertices; name them all with columns=")
        # The index numbers the edges, and a frame of as many cells as corners is no matrix.
        return replace(from_columns(names, lambda at: frame.iloc[:, at], reading), row_index=index)
    if reading.columns is None and is_square and list(index) == names:
        raise ValueError(
            "the frame's rows are named as its columns, like an adjacency matrix; "
            "pass scipy.sparse.csr_array(frame), or name the ends with columns=(A, B)"
        )
    columns = [frame.iloc[:, at] for at in range(len(names))]
    is_pivoted = index.name is not None and frame.columns.name is not None
    if reading.columns is None and is_pivoted and all(map(_is_numeric, columns)):
        usual = _native.header_ends([(str(name), True) for name in names])[0]
        if usual is None:
            raise ValueError(
                f"the frame sets {index.name!r} against {frame.columns.name!r}, like a matrix; "
                f"pass frame.stack().loc[lambda entry: entry > 0].index, "
                f"or name the ends with columns=(A, B)"
            )
    # `groupby` and `set_index` move columns into the index, and those may be the ends.
    for level, name in enumerate(index.names):
        if name not in names and (name is not None or index.nlevels > 1):
            names.append("an unnamed level" if name is None else name)
            columns.append(index.get_level_values(level))
    return replace(from_columns(names, columns.__getitem__, reading), row_index=index)


def is_record(item: Any, reading: Reading) -> bool:
    """Whether the item names its cells. A named tuple of two is a pair, unless told otherwise."""
    if isinstance(item, tuple):
        is_told = reading.columns is not None or reading.hyperedges
        return hasattr(item, "_asdict") and (len(item) > 2 or is_told)
    return isinstance(item, Mapping)


def from_records(items: list[Any], reading: Reading) -> Edges:
    records = [item._asdict() if hasattr(item, "_asdict") else item for item in items]
    for index, record in enumerate(records):
        if not isinstance(record, Mapping):
            raise TypeError(f"item {index} is not a record, as item 0 is: {record!r}")
    names = list(dict.fromkeys(chain.from_iterable(records)) if reading.hyperedges else records[0])
    if reading.hyperedges and reading.columns is None and not all(type(it) is str for it in names):
        raise TypeError(
            "the vertices could be the keys of these dicts, or their values; "
            "pass a list of vertices for each edge, or columns="
        )
    return from_columns(names, lambda at: [row.get(names[at]) for row in records], reading)


def from_columns(names: list[Any], column: Callable[[int], Any], reading: Reading) -> Edges:
    """`column` gives the cells under the name at a position."""
    if reading.columns is not None:
        places = _asked_for(names, reading.columns, reading.hyperedges)
    elif reading.hyperedges:
        places = _native.header_vertices([str(name) for name in names])
    else:
        places = _ends_by_header(names, column)
    columns = [(f"column {names[at]!r}", column(at)) for at in places]
    if len({len(cells) for _, cells in columns}) > 1:
        raise ValueError(" and ".join(f"{name} has {len(cells)} rows" for name, cells in columns))
    if reading.hyperedges:
        return _from_vertex_columns(columns, are_named=reading.columns is not None)
    if all(_fits_numpy(cells) for _, cells in columns):
        first, second = (_ids(name, cells) for name, cells in columns)
        if np.result_type(first, second).kind in "iu":
            return from_array(np.column_stack([first, second]), reading.bipartite)
    rows = zip(*(_labels(name, cells) for name, cells in columns), strict=True)
    return from_ends(list(chain.from_iterable(rows)), reading.bipartite)


def _from_vertex_columns(columns: list[tuple[str, Any]], are_named: bool) -> Edges:
    """A cell holds a vertex, a list of them, or none."""
    cells = [_vertex_cells(*column) for column in columns]
    are_arrays = bool(cells) and all(isinstance(it, np.ndarray) for it in cells)
    if are_arrays and np.result_type(*cells).kind in "iu":
        return from_cells(np.ma.column_stack(cells))
    lists = [it.tolist() if isinstance(it, np.ndarray) else it for it in cells]
    rows: list[list[Any]] = [[] for _ in lists[0]] if lists else []
    for (name, _), column in zip(columns, lists, strict=True):
        for row, cell in zip(rows, column, strict=True):
            # Among other columns, a tuple is one label.
            is_label = isinstance(cell, tuple) and len(columns) > 1
            if type(cell) in (str, int) or is_label or is_mapping(cell) or not is_collection(cell):
                row.append(cell)
            elif are_named or len(columns) == 1:
                row += listed_vertices(cell)
            else:
                raise ValueError(f"{name} holds lists; name those of the vertices with columns=")
    return from_sets(rows)


def _vertex_cells(name: str, cells: Any) -> Any:
    """An array of integers, with its gaps masked, or else a list."""
    array = as_array(cells) if _fits_numpy(cells) else None
    if array is None or array.dtype.kind not in "biuf":
        return as_list(cells)
    if array.dtype.kind == "b":
        raise TypeError(f"{name} holds truth values; name those of the vertices with columns=")
    return ids_with_gaps(array, name) if array.dtype.kind == "f" else array


def _is_numeric(cells: Any) -> bool:
    return all(isinstance(cell, Real) or cell is None for cell in as_list(cells[:_SAMPLED_ROWS]))


def _fits_numpy(cells: Any) -> bool:
    """Whether the column becomes an array of numbers, with nothing lost on the way."""
    # The nulls of a dictionary-encoded column would turn into one of its values.
    has_nulls = is_a(cells, "pyarrow.Array", "pyarrow.ChunkedArray") and cells.null_count > 0
    is_too_wide = is_a(getattr(cells, "dtype", None), "polars.Int128", "polars.UInt128")
    return is_array(cells) and not (has_nulls or is_too_wide) and _is_numeric(cells)


def _ids(name: str, cells: Any) -> Any:
    array = as_array(cells)
    if np.ma.is_masked(array):
        _labels(name, array)
    return whole_floats(array, name) if array.dtype.kind == "f" else array


def _labels(name: str, cells: Any) -> list[Any]:
    labels = as_list(cells)
    for row, label in enumerate(labels):
        if type(label) not in (str, int) and is_missing(unboxed(label)):
            raise ValueError(f"row {row} of {name} has a missing value for a label: {label!r}")
    return labels


def _ends_by_header(names: list[Any], column: Callable[[int], Any]) -> list[int]:
    header = [(str(name), _is_numeric(column(at))) for at, name in enumerate(names)]
    usual, likely, left_over = _native.header_ends(header)
    if usual is not None:
        return usual
    ends = likely or left_over
    if ends is not None:
        if len(names) > 2 and all(is_numeric for _, is_numeric in header):
            sample = [as_list(column(at)[:_SAMPLED_ROWS]) for at in range(len(names))]
            _check_shape(names, sample, ends)
        return ends
    raise ValueError(
        f"the names do not say which of {_listed(names)} are an edge's ends; "
        f"name two of them with columns=(A, B), or pass hyperedges=True if all are vertices"
    )


def _check_shape(names: list[Any], sample: list[list[Any]], ends: list[int]) -> None:
    """Numbers under a header that says little may be another layout than an edge to a row."""
    height, way_out = len(sample[0]), "name the ends with columns=(A, B)"
    if height == 2 and len(names) > 3 and ends == [0, 1]:
        raise ValueError(
            f"the table has 2 rows and {len(names)} columns; "
            f"if each column is an edge, pass table.to_numpy().T, or else {way_out}"
        )
    if height > 2 and all(cell in (0, 1) for cells in sample for cell in cells):
        raise ValueError(
            "the table holds only zeros and ones, like a matrix; "
            f"pass scipy.sparse.csr_array(table.to_numpy()), or {way_out}"
        )
    after = max(ends) + 1
    if after == len(names):
        return
    first, second, third = sample[ends[0]], sample[ends[1]], sample[after]
    # Weights are few, or no vertices, or now and then equal to an end of their own edge.
    values, vertices = set(third), {*first, *second}
    are_vertices = len(values) > 3 and 2 * len(values & vertices) > len(values)
    if are_vertices and not any(w in (u, v) for u, v, w in zip(first, second, third, strict=False)):
        warn(
            f"column {names[after]!r} seems to hold vertices too, but is passed over; "
            f"pass hyperedges=True if each row is one edge on all of them, or else {way_out}"
        )


def _asked_for(names: list[Any], asked: Sequence[Hashable], hyperedges: bool) -> list[int]:
    if hyperedges:
        asked = as_list(asked) if is_collection(asked) else [asked]
        if not asked:
            raise ValueError("columns names no column")
    elif isinstance(asked, str | bytes | set | frozenset) or len(asked) != 2:
        raise ValueError(
            f"columns must be two names, as in columns=('from', 'to'), not {asked!r}; "
            f"any other number needs hyperedges=True"
        )
    folded = [name.casefold() if isinstance(name, str) else name for name in names]
    places = []
    for name in asked:
        if name in names:
            places.append(names.index(name))
        elif isinstance(name, str) and name.casefold() in folded:
            places.append(folded.index(name.casefold()))
        else:
            # A number is never a position: the command counts those from 1, and Python from 0.
            raise ValueError(f"columns names {name!r}, but the table has {_listed(names)}")
    if len(set(places)) < len(places):
        raise ValueError(f"columns names {names[max(places, key=places.count)]!r} twice")
    return places


def _listed(names: list[Any], most: int = 12) -> str:
    return ", ".join(map(repr, names[:most])) + ", ..." * (len(names) > most) or "no columns"
