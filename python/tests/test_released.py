"""What 0.1.0 promised. These tests may grow, but never change: if one fails, a caller breaks.

They hold signatures, documented behavior and the results of the manual's examples. They leave
free the colors that a search picks, the wording of messages, and refusals that may be lifted.
"""

import dataclasses
import inspect
import json
import pickle
import subprocess
import sys
from importlib import metadata, resources
from itertools import combinations

import igraph
import kempe
import networkx as nx
import numpy as np
import pytest
import rustworkx as rx
from kempe import compat
from qiskit.transpiler import CouplingMap
from scipy import sparse

PATH = [("a", "b"), ("b", "c"), ("c", "d")]
TRIANGLE = [(0, 1), (1, 2), (2, 0)]
BOTH_WAYS = [(0, 1), (1, 0), (1, 2), (2, 1)]
INPUT = {"merge": None, "bipartite": False}
COLORING = {
    "effort": "default",
    "balance": False,
    "seed": 0,
    "time_limit": None,
    "algorithm": "auto",
    "restarts": False,
    "threads": 0,
    "start": None,
    "fixed": None,
    "distance": 1,
}
READING = {
    "format": None,
    "multigraph": False,
    "bipartite": False,
    "columns": None,
    "skip_rows": None,
    "encoding": None,
    "threads": 0,
}

# Names and signatures


def test_the_package_exports_its_names():
    classes = {"Coloring", "DynamicColoring", "EdgeHandle", "Graph", "KempeWarning"}
    classes |= {"Recoloring", "Stats", "Update"}
    functions = {"chromatic_index", "color", "read", "stats", "verify"}
    assert classes | functions <= set(kempe.__all__)
    assert all(inspect.isclass(getattr(kempe, name)) for name in classes)
    assert {"graph_bipartite_edge_color", "graph_misra_gries_edge_color"} <= set(compat.__all__)
    assert issubclass(kempe.KempeWarning, UserWarning)
    assert kempe.__version__ == metadata.version("kempe")
    assert resources.files("kempe").joinpath("py.typed").is_file()


@pytest.mark.parametrize(
    ("function", "positional", "defaults"),
    [
        (kempe.color, "graph", COLORING | INPUT),
        (kempe.verify, "graph coloring", {"distance": 1} | INPUT),
        (kempe.chromatic_index, "graph", {"time_limit": None} | INPUT),
        (kempe.stats, "graph", INPUT),
        (kempe.read, "path", READING),
        (kempe.DynamicColoring, "graph", {"graph": (), "spare_colors": 0}),
        (kempe.Coloring.to_text, "self to", {"to": "tsv"}),
        (kempe.Coloring.write, "self path to", {"to": None}),
        (kempe.Recoloring, "edge old_color color", {}),
        (kempe.Update, "edge color recolored", {}),
    ],
)
def test_arguments_keep_their_names_places_and_defaults(function, positional, defaults):
    signature, names = inspect.signature(function), positional.split()
    assert list(signature.parameters)[: len(names)] == names
    assert {name: signature.parameters[name].default for name in defaults} == defaults
    # Binding fails if an argument has changed its kind, or a new one is required.
    signature.bind(*names)
    signature.bind(**dict.fromkeys(names) | defaults)


def test_the_command_is_installed():
    (script,) = metadata.entry_points(group="console_scripts", name="kempe")
    assert callable(script.load())
    command = [sys.executable, "-m", "kempe", "color"]
    run = subprocess.run(command, input="a b\n", capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (0, "a\tb\t0\n")
    assert subprocess.run([*command, "--no-such-flag"], capture_output=True).returncode == 2


# Results


def test_a_result_has_its_attributes():
    c = kempe.color(PATH[:2])
    assert isinstance(c, kempe.Coloring) and c
    assert c.colors.dtype == np.uint32 and not c.colors.flags.writeable
    assert (c.num_colors, c.max_degree, c.lower_bound, c.extra_colors) == (2, 2, 2, 0)
    assert c.optimal is True and c.stopped_early is False
    assert isinstance(c.reason, str) and c.reason_vertices == ["b"] and c.recolored == []
    assert isinstance(c.fan_steps, int) and isinstance(c.path_steps, int)
    assert c.to_dict() == dict(zip(PATH[:2], c.colors.tolist(), strict=True))
    assert [c.layers()[color] for color in c.colors] == [[edge] for edge in PATH[:2]]
    assert kempe.color([]) and c in {c}


def test_a_result_survives_a_pickle():
    c = kempe.color(BOTH_WAYS, merge=True)
    copy = pickle.loads(pickle.dumps(c))
    assert (copy.to_dict(), copy.layers(), copy.reason) == (c.to_dict(), c.layers(), c.reason)


@pytest.mark.parametrize("to", ["tsv", "csv", "json", "layers", "rounds", "dot", "graphml", "svg"])
def test_a_result_is_written_in_each_format(to, tmp_path):
    c = kempe.color(PATH)
    c.write(tmp_path / f"out.{to}")
    c.write(str(tmp_path / "out"), to)
    for name in [f"out.{to}", "out"]:
        assert (tmp_path / name).read_text(encoding="utf-8") == c.to_text(to) != ""


def test_text_and_pictures():
    assert kempe.color([("a", "b")]).to_text() == "a\tb\t0\n"
    assert "'1'" in kempe.color([(1, "1")]).to_text("json")
    assert json.loads(kempe.color(PATH).to_text("json"))["optimal"] is True
    assert "<svg" in kempe.color(PATH)._repr_svg_()


# Inputs


@pytest.mark.parametrize(
    ("graph", "keys"),
    [
        (PATH, PATH),
        ([(0, 1), (0, 1), (1, 1)], [(0, 1, 0), (0, 1, 1), (1, 1, 0)]),
        (np.array(TRIANGLE, np.int8), TRIANGLE),
        (np.asfortranarray(np.array(TRIANGLE, np.uint64)), TRIANGLE),
        (sparse.csr_array([[1, 0, 1], [0, 1, 1]]), [(0, 0), (0, 2), (1, 1), (1, 2)]),
        (nx.Graph(PATH), PATH),
        (nx.MultiGraph([(0, 1), (0, 1)]), [(0, 1, 0), (0, 1, 1)]),
        (rx.generators.path_graph(4), [0, 1, 2]),
        (igraph.Graph(TRIANGLE), [0, 1, 2]),
        (CouplingMap(TRIANGLE), TRIANGLE),
    ],
)
def test_each_input_keeps_its_order_and_keys(graph, keys):
    c = kempe.color(graph)
    assert c.to_dict() == dict(zip(keys, c.colors.tolist(), strict=True))
    for given in [c, c.to_dict(), c.colors, c.colors.tolist()]:
        assert kempe.verify(graph, given) is None


def test_an_iterator_is_a_graph():
    assert list(kempe.color(iter(PATH)).to_dict()) == PATH


def test_pairs_in_both_directions_warn_unless_merge_is_given():
    with pytest.warns(kempe.KempeWarning):
        assert kempe.color(BOTH_WAYS).num_colors == 4
    assert kempe.color(BOTH_WAYS, merge=False).num_colors == 4
    merged = kempe.color(BOTH_WAYS, merge=True)
    assert len(merged.colors) == 4 and [len(layer) for layer in merged.layers()] == [1, 1]
    kempe.verify(BOTH_WAYS, merged)
    kempe.verify(BOTH_WAYS, [0, 0, 1, 1], merge=True)
    assert kempe.chromatic_index(BOTH_WAYS, merge=True) == 2
    assert kempe.stats(BOTH_WAYS, merge=True).num_edges == 2


@pytest.mark.parametrize(
    "graph", [CouplingMap(BOTH_WAYS), sparse.csr_array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])]
)
def test_a_device_and_a_symmetric_matrix_are_merged(graph):
    assert (kempe.color(graph).num_colors, kempe.color(graph, merge=False).num_colors) == (2, 4)


def test_two_sides_may_share_a_label():
    assert kempe.color(TRIANGLE, bipartite=True).num_colors == 1
    kempe.verify(TRIANGLE, [0, 0, 0], bipartite=True)
    assert kempe.chromatic_index(TRIANGLE, bipartite=True) == 1
    assert kempe.stats(TRIANGLE, bipartite=True).num_vertices == 6


def test_read_takes_the_input_options(tmp_path):
    path = tmp_path / "games"
    path.write_bytes(b"May\nday,x,y\n1,Zo\xeb,b\n2,b,Zo\xeb\n3,b,b\n4,b,b\n")
    options = {"format": "csv", "skip_rows": 1, "encoding": "windows-1252", "threads": 1}
    graph = kempe.read(path, columns=("x", "y"), **options)
    assert isinstance(graph, kempe.Graph) and list(graph) == [("Zoë", "b")]
    assert (len(graph), graph.loops_dropped, graph.repeats_merged) == (1, 2, 1)
    assert kempe.color(graph).to_dict() == {("Zoë", "b"): 0}
    assert len(kempe.read(str(path), columns=(2, "y"), multigraph=True, **options)) == 4
    assert len(kempe.read(path, columns=("x", "y"), bipartite=True, **options)) == 3


def test_read_warns_and_fails_as_documented(tmp_path):
    path = tmp_path / "graph.col"
    with pytest.raises(OSError):
        kempe.read(path)
    path.write_text("p edge 2 1\ne 1 x\n")
    with pytest.raises(ValueError):
        kempe.read(path)
    path.write_text("p edge 2 5\ne 1 2\n")
    with pytest.warns(kempe.KempeWarning):
        assert list(kempe.read(path)) == [("1", "2")]


# Options


@pytest.mark.parametrize(
    "options",
    [
        *({"effort": effort} for effort in ["fast", "default", "best"]),
        *({"algorithm": name} for name in ["auto", "misra-gries", "gabow", "gabow-recursive"]),
        *(
            {"algorithm": name, "restarts": restarts}
            for name in ["color-edges", "recursive", "sinnamon", "sinnamon-recursive"]
            for restarts in [False, True]
        ),
        {"algorithm": "greedy"},
        {"effort": "best", "time_limit": 30.5},
        {"seed": 2**64 - 1},
        {"balance": True},
    ],
)
def test_each_option_keeps_its_bound_with_any_threads(options):
    graph = list(combinations(range(7), 2))
    c = kempe.color(graph, **options)
    kempe.verify(graph, c)
    assert c.num_colors <= (11 if options.get("algorithm") == "greedy" else 7)
    assert kempe.color(graph, threads=3, **options).to_dict() == c.to_dict()


def test_balance_evens_the_layers():
    graph = [(0, 1), (0, 2), (3, 4), (5, 6), (7, 8), (9, 10)]
    assert [len(layer) for layer in kempe.color(graph, balance=True).layers()] == [3, 3]


@pytest.mark.parametrize("option", ["start", "fixed"])
def test_given_colors_take_each_form(option):
    earlier = kempe.color(PATH, fixed=[2, 1, 0])
    for given in [earlier, {("b", "a"): 2, ("b", "c"): 1, ("c", "d"): 0}, [2, 1, 0]]:
        assert kempe.color(PATH, **{option: given}).colors.tolist() == [2, 1, 0]
    assert kempe.color(PATH, **{option: [None, 1, None]}).colors[1] == 1


def test_a_start_lists_what_changed_and_warns_if_it_names_no_edge():
    c = kempe.color(PATH, start=[0, 0, 1])
    changed = [edge for edge, old in zip(PATH, [0, 0, 1], strict=True) if c.to_dict()[edge] != old]
    assert c.recolored == changed != []
    with pytest.warns(kempe.KempeWarning):
        kempe.color(PATH, start={("x", "y"): 0})


@pytest.mark.parametrize(
    "options",
    [{"effort": "?"}, {"algorithm": "?"}, {"distance": 0}, {"seed": -1}, {"fixed": [0, 0, 1]}],
)
def test_a_bad_option_is_a_value_error(options):
    with pytest.raises(ValueError):
        kempe.color(PATH, **options)


def test_what_is_no_graph_is_refused():
    with pytest.raises((TypeError, ValueError)):
        kempe.color(7)


# The other functions


@pytest.mark.parametrize(
    ("given", "distance"),
    [
        ([0, 0, 1], 1),
        ([0, None, 0], 1),
        ({("a", "b"): 0}, 1),
        ({("a", "b"): 0, ("b", "c"): 1, ("c", "d"): 0, ("x", "y"): 0}, 1),
        ([0, 1, 0], 2),
    ],
)
def test_verify_raises_on_each_fault(given, distance):
    with pytest.raises(ValueError):
        kempe.verify(PATH, given, distance=distance)


def test_the_chromatic_index_is_proven_or_times_out():
    assert kempe.chromatic_index(nx.petersen_graph()) == 4
    try:
        assert kempe.chromatic_index(nx.petersen_graph(), time_limit=0) == 4
    except TimeoutError as error:
        assert str(error)


def test_stats_keep_their_fields_in_order():
    expected = {
        "num_vertices": 4,
        "num_edges": 6,
        "max_degree": 3,
        "weight": 18,
        "mean_weight": 3.0,
        "degeneracy": 3,
        "arboricity_lower_bound": 2,
        "arboricity_upper_bound": 2,
        "num_components": 1,
        "is_bipartite": False,
        "num_loops": 0,
        "num_repeats": 0,
    }
    stats = kempe.stats(nx.complete_graph(4))
    assert list(dataclasses.asdict(stats).items())[:12] == list(expected.items())
    assert kempe.Stats(*expected.values()) in {kempe.Stats(**expected)}


def test_compat_answers_as_rustworkx_does():
    path, triangle = rx.generators.path_graph(4), rx.generators.cycle_graph(3)
    for function in [compat.graph_misra_gries_edge_color, compat.graph_bipartite_edge_color]:
        colors = function(path)
        assert type(colors) is dict and sorted(colors) == [0, 1, 2]
        kempe.verify(path, colors)
        with pytest.raises(TypeError):
            function(rx.PyDiGraph())
    assert set(compat.graph_bipartite_edge_color(path).values()) == {0, 1}
    assert set(compat.graph_misra_gries_edge_color(triangle).values()) == {0, 1, 2}
    with pytest.raises(rx.GraphNotBipartite):
        compat.graph_bipartite_edge_color(triangle)


# Live updates


def test_updates_tell_every_change():
    live, known = kempe.DynamicColoring(), {}
    pairs = list(combinations("abcdefghi", 2))
    for u, v in pairs:
        update = live.insert(u=u, v=v)
        assert isinstance(update, kempe.Update) and isinstance(update.edge, kempe.EdgeHandle)
        for change in update.recolored:
            assert change == kempe.Recoloring(change.edge, known[change.edge], change.color)
            known[change.edge] = change.color
        known[update.edge] = update.color
        assert (live.ends(edge=update.edge), live.color(edge=update.edge)) == ((u, v), update.color)
    assert live.edges() == list(zip(known, pairs, known.values(), strict=True))
    assert (live.num_edges, live.num_colors, live.max_degree) == (36, 9, 8)
    kempe.verify(pairs, list(known.values()))


def test_a_removed_edge_is_stale_and_compact_lowers_the_colors():
    live = kempe.DynamicColoring(kempe.color([(0, v) for v in range(1, 6)], start=[0, 1, 2, 3, 4]))
    *gone, (last, _, _) = live.edges()
    for edge, _, color in gone:
        assert live.remove(edge=edge) == kempe.Update(edge, color, [])
        for method in [live.remove, live.color, live.ends]:
            with pytest.raises(ValueError):
                method(edge)
    assert live.compact() == [kempe.Recoloring(last, 4, 0)]


def test_enough_spare_colors_spare_every_edge():
    live = kempe.DynamicColoring(spare_colors=6)
    assert all(live.insert(u, v).recolored == [] for u, v in combinations(range(9), 2))


# The examples of the manual, copied so that an edit there cannot change their results


def test_the_example_of_the_readme():
    assert kempe.color(PATH).layers() == [[("a", "b"), ("c", "d")], [("b", "c")]]


def test_the_examples_of_the_manual():
    games = [("Ada", "Ben"), ("Ben", "Cy"), ("Cy", "Di"), ("Di", "Ada")]
    c = kempe.color(games)
    assert c.colors.tolist() == [0, 1, 0, 1]
    assert c.layers()[0] == [("Ada", "Ben"), ("Cy", "Di")]
    assert c.optimal and c.reason == "vertex 'Ada' has degree 2"
    kempe.verify(games, c)

    assert kempe.color([*games, ("Ada", "Cy")], start=c).recolored == []
    assert kempe.color(games, fixed={("Ben", "Ada"): 1}).to_dict()["Ada", "Ben"] == 1
    assert kempe.color(games, distance=2).num_colors == 4

    live = kempe.DynamicColoring(games)
    update = live.insert("Ada", "Eve")
    assert live.color(update.edge) == 2
    live.remove(update.edge)
    live.compact()
    assert live.num_colors == 2
