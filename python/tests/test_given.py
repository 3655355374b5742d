"""Given colors land on the edges that they name."""

import random

import igraph
import kempe
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import rustworkx as rx
from qiskit.transpiler import CouplingMap
from scipy import sparse
from support import Tensor

PATH = [("a", "b"), ("b", "c"), ("c", "d")]


def in_rustworkx(kind, pairs):
    graph = kind()
    graph.extend_from_edge_list([(0, 0), *pairs])
    graph.remove_edge_from_index(0)
    return graph


def in_a_file(pairs, folder):
    (folder / "graph.txt").write_text("".join(f"{u} {v}\n" for u, v in pairs))
    return kempe.read(folder / "graph.txt", multigraph=True, format="edgelist", skip_rows=0)


def as_neighbors(pairs):
    return {u: [v for first, v in pairs if first == u] for u, _ in pairs}


def as_columns(pairs):
    return {"source": [u for u, _ in pairs], "target": [v for _, v in pairs]}


KINDS = {
    "pairs": list,
    "tuple labels": lambda pairs: [((u, 0), (v, 0)) for u, v in pairs],
    "frozensets": lambda pairs: list(map(frozenset, pairs)),
    "array": np.array,
    "floats": lambda pairs: np.array(pairs, dtype=float),
    "strings": lambda pairs: np.array(pairs, dtype=str),
    "tensor": Tensor,
    "pandas": pd.DataFrame,
    "polars": lambda pairs: pl.DataFrame(as_columns(pairs)),
    "arrow": lambda pairs: pa.table(as_columns(pairs)),
    "records": lambda pairs: [{"u": u, "v": v} for u, v in pairs],
    "neighbors": as_neighbors,
    "keyed by edge": dict.fromkeys,
    "matrix": lambda pairs: sparse.coo_array(([1] * len(pairs), np.array(pairs).T), (7, 7)),
    "wide matrix": lambda pairs: sparse.coo_array(([1] * len(pairs), np.array(pairs).T), (7, 8)),
    "Graph": nx.Graph,
    "DiGraph": nx.DiGraph,
    "MultiGraph": nx.MultiGraph,
    "MultiDiGraph": nx.MultiDiGraph,
    "edge view": lambda pairs: nx.MultiDiGraph(pairs).edges,
    "data view": lambda pairs: nx.MultiGraph(pairs).edges(data=True),
    "PyGraph": lambda pairs: in_rustworkx(rx.PyGraph, pairs),
    "PyDiGraph": lambda pairs: in_rustworkx(rx.PyDiGraph, pairs),
    "igraph": lambda pairs: igraph.Graph(pairs, directed=True),
    "igraph names": lambda pairs: igraph.Graph.TupleList((f"v{u}", f"v{v}") for u, v in pairs),
    "igraph numbers as names": igraph.Graph.TupleList,
    "CouplingMap": lambda pairs: CouplingMap([(u, v) for u, v in pairs if u != v]),
    "file": in_a_file,
}


def random_pairs(chance):
    return [(chance.randrange(5), chance.randrange(5)) for _ in range(chance.randint(3, 16))]


@pytest.mark.filterwarnings("ignore:.*(merge=True|for vertex indices):kempe.KempeWarning")
@pytest.mark.parametrize("merge", [None, False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_a_result_passed_back_changes_nothing(kind, merge, tmp_path):
    def make(pairs):
        return in_a_file(pairs, tmp_path) if kind == "file" else KINDS[kind](pairs)

    chance = random.Random(kind)
    for _ in range(12):
        pairs = random_pairs(chance)
        graph, grown = make(pairs), make([*pairs, (5, 6)])
        result = kempe.color(graph, merge=merge)
        items = list(result.to_dict().items())
        chance.shuffle(items)
        for given in [result, dict(items), pd.Series(dict(items)), result.colors]:
            kempe.verify(graph, given, merge=merge)
            assert result.same_colors(given)
            for option in ["fixed", "start"]:
                again = kempe.color(graph, merge=merge, **{option: given})
                assert (again.to_dict(), again.recolored) == (dict(items), [])
        # The new edge would make a symmetric matrix another graph.
        if merge is not None or kind != "matrix":
            for option in ["fixed", "start"]:
                again = kempe.color(grown, merge=merge, **{option: result})
                assert all(again[key] == color for key, color in items) and not again.recolored
        kempe.verify(graph, result.layers(), merge=merge)
        # Layers do not say which of two edges with the same ends and direction is which.
        again = kempe.color(graph, merge=merge, start=result.layers())
        assert list(map(sorted, again.layers())) == list(map(sorted, result.layers()))


@pytest.mark.parametrize("kind", ["pairs", "array", "polars", "MultiDiGraph", "igraph names"])
def test_colors_follow_their_edges_into_any_order(kind):
    chance = random.Random(kind)
    for _ in range(30):
        pairs = random_pairs(chance)
        result = kempe.color(KINDS[kind](pairs), merge=False)
        chance.shuffle(pairs)
        for option in ["fixed", "start"]:
            again = kempe.color(KINDS[kind](pairs), merge=False, **{option: result})
            if kind == "igraph names":
                assert undirected_rows(again) == undirected_rows(result)
            else:
                assert again.to_dict() == result.to_dict()
            assert again.same_colors(result) and not again.recolored


def undirected_rows(result):
    return sorted(sorted(row.split()) for row in result.to_text().splitlines())


@pytest.mark.parametrize(
    ("fixed", "expected"),
    [
        ({("b", "a"): 7}, {1: 7}),
        ({("a", "b", 1): 7}, {2: 7}),
        ({("a", "c"): 7}, {3: 7}),
        ({("b", "a", 1): 7, ("a", "b"): 8}, {2: 7, 0: 8}),
        ({frozenset("ab"): 7, ("a", "b"): 8}, {2: 7, 0: 8}),
        ({frozenset("d"): 7}, {5: 7}),
        ({("c", "a"): 7, ("a", "c"): 7}, {3: 7}),
        ({("a", "c"): 8, ("c", "a"): 7}, {3: 7, 4: 8}),
        ([[], [["b", "a"]], [{"a", "c"}]], {1: 1, 3: 2}),
    ],
)
def test_the_exact_key_and_direction_come_first(fixed, expected):
    graph = [("a", "b"), ("b", "a"), ("a", "b"), ("c", "a"), ("c", "a"), ("d", "d")]
    colors = kempe.color(graph, fixed=fixed).colors
    assert {edge: colors[edge] for edge in expected} == expected


def test_a_key_outlasts_the_removal_of_a_parallel_edge():
    graph = nx.MultiGraph([(0, 1)] * 3)
    before = kempe.color(graph)
    after = nx.MultiGraph([(1, 0, 2), (1, 0, 1)])
    assert kempe.color(after, start=before).colors.tolist() == [before[0, 1, 2], before[0, 1, 1]]
    indexed = in_rustworkx(rx.PyGraph, [(0, 1)] * 3)
    before = kempe.color(indexed)
    indexed.remove_edge_from_index(1)
    assert kempe.color(indexed, start=before).to_dict() == {2: before[2], 3: before[3]}


@pytest.mark.parametrize(
    "given",
    [
        pd.Series([5, None, 3]),
        pd.Series([5, None, 3], dtype="Int64", index=[10, 20, 30]),
        pd.Series({("d", "c"): 3, ("a", "b"): 5}),
        pl.Series([5, None, 3]),
        pa.chunked_array([[5, None], [3]]),
        np.ma.array([5, 5, 3], mask=[0, 1, 0]),
        Tensor([5, 0, 3]),
        list(Tensor([5, 0, 3])),
        list(pa.array([5, None, 3])),
    ],
    ids=lambda given: type(given).__name__,
)
def test_each_form_of_a_sequence(given):
    assert kempe.color(PATH, fixed=given).colors[::2].tolist() == [5, 3]


def test_a_series_goes_by_its_index():
    frame = pd.DataFrame(PATH, index=[2, 0, 1]).assign(round=[5, 4, 3])
    for series in [frame["round"], frame["round"].sort_index(), frame["round"].loc[[1, 2]]]:
        assert kempe.color(frame, columns=(0, 1), fixed=series).colors[::2].tolist() == [5, 3]
    assert kempe.color(rx.generators.path_graph(4), fixed=pd.Series({2: 5, 0: 3}))[2] == 5
    with pytest.warns(kempe.KempeWarning, match="index names no edges"):
        assert kempe.color(PATH, fixed=frame["round"]).colors.tolist() == [5, 4, 3]


@pytest.mark.parametrize(
    "given", [{0, 1, 2}, pd.DataFrame({"color": [0, 1, 0]}), [(0, 1, 0)], [0, 0.5, 1], "010", 3]
)
def test_what_is_no_coloring_is_refused(given):
    with pytest.raises(TypeError, match="fixed"):
        kempe.color(PATH, fixed=given)


def test_layers_name_each_edge_once():
    with pytest.raises(ValueError, match="not so often"):
        kempe.verify(PATH, [[("a", "b"), ("c", "d")], [("b", "c")], [("b", "a")]])


def test_igraph_names():
    graph = igraph.Graph.TupleList(PATH)
    result = kempe.color(graph, fixed={("b", "a"): 2, (2, 3): 2, frozenset("bc"): 1})
    assert (result.to_dict(), result["c", "d"]) == ({0: 2, 1: 1, 2: 2}, 2)
    assert result.layers()[1] == [(1, 2)] and result.to_text().startswith("a\tb\t2\n")
    kempe.verify(PATH, result)
    kempe.verify(graph, kempe.color(PATH))
    graph.delete_vertices("a")
    assert kempe.color(graph, start=result).colors.tolist() == [1, 2]

    numbered = igraph.Graph.TupleList([(1, 2), (2, 0), (0, 30)])
    assert kempe.color(numbered, fixed={(0, 30): 5, (1, 2): 6}).colors[::2].tolist() == [6, 5]
    with pytest.warns(kempe.KempeWarning, match="taken for vertex indices"):
        assert kempe.color(numbered, fixed={(1, 2): 6})[1] == 6


def test_a_result_answers_for_its_edges():
    result = kempe.color([*PATH, ("b", "a")], fixed=[0, 1, 0, 2])
    assert [result[key] for key in [("a", "b"), ("b", "a"), ("c", "b"), ("b", "a", 0)]] == [
        0,
        2,
        1,
        2,
    ]
    assert len(result) == 4 and ("d", "c") in result and ("a", "d") not in result
    with pytest.raises(KeyError, match="no edge"):
        result["a", "d"]
    assert len(kempe.color([])) == 0 and kempe.color([])
    assert np.array([result, result], dtype=object).shape == (2,)
    for other in [
        [2, 1, 0, 0],
        [0, 1, 0, None],
        kempe.color(PATH),
        {**result.to_dict(), (1, 2): 0},
    ]:
        assert not result.same_colors(other)
