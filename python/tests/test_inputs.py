"""Every kind of graph, good and bad."""

import igraph
import kempe
import networkx as nx
import numpy as np
import pytest
import rustworkx as rx
from kempe import compat
from qiskit.transpiler import CouplingMap
from scipy import sparse

PETERSEN = list(nx.petersen_graph().edges())


def colored(graph, **options):
    result = kempe.color(graph, **options)
    for layer in result.layers():
        if result._edges.bipartite:
            ends = [(side, pair[side]) for pair in layer for side in (0, 1)]
        else:
            ends = [end for pair in layer for end in set(pair)]
        assert len(ends) == len(set(ends))
    kempe.verify(graph, result)
    return result


def test_pairs_with_any_labels():
    pairs = [(1, "1"), ("1", (2, 3)), ((2, 3), None), (None, None), (-(2**80), 1)]
    with pytest.warns(kempe.KempeWarning, match="item 2 has None"):
        assert list(colored(pairs).to_dict()) == pairs
        assert kempe.color(iter(pairs)).num_colors == 2
    assert colored([]).layers() == []


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", ">i4", ">u8"])
def test_arrays_of_any_integer_type_and_strides(dtype):
    array = np.array(PETERSEN, dtype=dtype)
    expected = colored(np.array(PETERSEN)).to_dict()
    assert list(expected) == PETERSEN
    for view in [array, np.asfortranarray(array), np.repeat(array, 2, axis=1)[:, ::2]]:
        assert colored(view).to_dict() == expected
    assert list(colored(array[::-1]).to_dict()) == PETERSEN[::-1]


@pytest.mark.parametrize(
    ("far", "dtype"), [(-1, "i4"), (2**32, "i8"), (2**64 - 1, "u8"), (2**32 - 1, "u4")]
)
def test_array_labels_far_from_zero(far, dtype):
    result = colored(np.array([(0, 1), (far, 1), (far, 5)], dtype=dtype))
    assert (list(result.to_dict()), result.num_colors) == ([(0, 1), (far, 1), (far, 5)], 2)


def test_matrices():
    adjacency = nx.to_scipy_sparse_array(nx.petersen_graph())
    result = colored(adjacency)
    assert (len(result.colors), sum(map(len, result.layers())), result.num_colors) == (30, 15, 4)
    assert all(result.to_dict()[v, u] == color for (u, v), color in result.to_dict().items())
    assert colored(adjacency, bipartite=True).num_colors == 3
    assert colored(sparse.triu(adjacency)).num_colors == 4
    repeats_and_a_zero = sparse.coo_matrix(([1, 1, 0, 1], ([1, 1, 0, 0], [2, 2, 1, 0])), (2, 3))
    assert colored(repeats_and_a_zero).to_dict() == {(0, 0): 0, (1, 2): 0}


def test_two_sides():
    for pairs in [[(1, 2), (2, 1)], np.array([(1, 2), (2, 1)])]:
        assert colored(pairs, bipartite=True).layers() == [[(1, 2), (2, 1)]]


def test_networkx():
    grid = nx.grid_2d_graph(5, 5)
    grid.remove_node((2, 2))
    assert list(colored(grid).to_dict()) == list(grid.edges)
    doubled = nx.MultiGraph([("a", "b"), ("b", "c"), ("c", "a")] * 2)
    result = colored(doubled)
    assert (list(result.to_dict()), result.num_colors) == (list(doubled.edges), 6)


def test_rustworkx_and_igraph_are_keyed_by_edge_index():
    graph = rx.generators.grid_graph(4, 4)
    graph.remove_node(5)
    graph.add_edge(0, 1, None)
    graph.remove_edge(14, 15)
    colors = colored(graph).to_dict()
    assert list(colors) == list(graph.edge_indices())
    for node in graph.node_indices():
        assert len({colors[edge] for edge in graph.incident_edges(node)}) == graph.degree(node)
    assert (kempe.stats(graph).num_vertices, kempe.stats(graph).num_components) == (15, 1)
    assert colored(rx.PyGraph()).to_dict() == colored(igraph.Graph(3)).to_dict() == {}
    assert sorted(colored(igraph.Graph([(0, 1), (0, 1), (1, 1)])).to_dict().values()) == [0, 1, 2]


def test_both_directions():
    device = CouplingMap.from_heavy_hex(3)
    pairs = list(device.get_edges())
    assert colored(device).num_colors == colored(pairs, merge=True).num_colors == 3
    assert colored(pairs, merge=False).num_colors == 6
    with pytest.warns(kempe.KempeWarning, match="merge=True"):
        assert kempe.color(np.array(pairs)).num_colors == 6
    assert list(colored([(0, 1), (0, 1)]).to_dict()) == [(0, 1, 0), (0, 1, 1)]


@pytest.mark.parametrize(
    ("graph", "error", "words"),
    [
        (np.full((3, 2), 0.5), TypeError, "float64"),
        (np.ones((3, 3), dtype=int), ValueError, r"\(3, 3\)"),
        ([(0, 1), (0, 1, 2)], ValueError, "item 1 has 3 parts"),
        (["ab"], TypeError, "item 0"),
        ([([], 1)], TypeError, "item 0 .* not hashable"),
        ([(float("nan"), 1)], ValueError, "item 0"),
        ({(0, 0): [(0, 1)]}, TypeError, "dict"),
        ("graph.txt", TypeError, "kempe.read"),
        (None, TypeError, "NoneType"),
    ],
)
def test_bad_input_is_named(graph, error, words):
    with pytest.raises(error, match=words):
        kempe.color(graph)


@pytest.mark.parametrize("name", compat.__all__)
def test_compat_behaves_as_rustworkx(name):
    ours, theirs = getattr(compat, name), getattr(rx, name)
    graph = rx.generators.heavy_hex_graph(5)
    graph.remove_node(3)
    assert type(ours(graph)) is type(theirs(graph))
    assert ours(graph).keys() == theirs(graph).keys()
    assert set(ours(graph).values()) == {0, 1, 2}
    kempe.verify(graph, ours(graph))
    for function in (ours, theirs):
        with pytest.raises(TypeError):
            function(rx.PyDiGraph())


def test_compat_refuses_odd_cycles_as_rustworkx():
    for function in (compat.graph_bipartite_edge_color, rx.graph_bipartite_edge_color):
        with pytest.raises(rx.GraphNotBipartite):
            function(rx.generators.cycle_graph(5))


@pytest.mark.parametrize("strategy", ["Degree", "Saturation", "IndependentSet"])
def test_compat_keeps_presets_as_rustworkx(strategy):
    graph, presets = rx.generators.heavy_hex_graph(3), {0: 2, 5: 0, 7: 2**40, 9: -1}
    graph.remove_edge_from_index(3)
    arguments = graph, presets.get, getattr(rx.ColoringStrategy, strategy)
    ours = compat.graph_greedy_edge_color(*arguments)
    theirs = rx.graph_greedy_edge_color(*arguments)
    assert ours.keys() == theirs.keys() and all(ours[edge] == theirs[edge] for edge in (0, 5, 7))
    assert len(set(ours.values())) <= len(set(theirs.values()))
    kempe.verify(graph, {edge: min(color, 1000) for edge, color in ours.items()})


def test_compat_refuses_presets_that_clash_and_unknown_strategies():
    path = rx.generators.path_graph(3)
    with pytest.raises(ValueError, match="pinned to color 0"):
        kempe.compat.graph_greedy_edge_color(path, lambda _: 0)
    with pytest.raises(TypeError, match="strategy"):
        kempe.compat.graph_greedy_edge_color(path, strategy="Degree")
