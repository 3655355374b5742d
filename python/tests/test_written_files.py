"""What the default writers of other libraries give is read rightly, warned of or refused.

Never is it misread in silence, and the options that a message names lead to the right graph.
"""

import json
import random
import re
import warnings
import zipfile

import igraph
import kempe
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse


def weighted(graph, weight):
    rng = random.Random(1879)
    for u, v in graph.edges:
        graph[u][v]["weight"] = weight(rng)
    return graph


def named(graph, name):
    return nx.relabel_nodes(graph, {vertex: name(vertex) for vertex in graph})


ANIMALS = ["owl", "fox", "otter", "heron", "hare", "wolf", "lynx", "mole", "newt", "toad"]
COATS = ["red", "gray", "white"]

GRAPHS = {
    "K4": nx.complete_graph(4),
    "cycle": nx.cycle_graph(7),
    "Petersen": nx.petersen_graph(),
    "cubic": nx.random_regular_graph(3, 40, seed=1),
    "quartic": nx.random_regular_graph(4, 15, seed=2),
    "random": nx.gnm_random_graph(30, 70, seed=3),
    "star": nx.star_graph(6),
    "path": nx.path_graph(9),
    "names": named(nx.petersen_graph(), ANIMALS.__getitem__),
    "two words": named(nx.petersen_graph(), lambda v: f"{COATS[v % 3]} {ANIMALS[v]}"),
    "fractions": weighted(nx.random_regular_graph(3, 12, seed=4), lambda rng: rng.random() + 0.1),
    "counts": weighted(nx.gnm_random_graph(12, 30, seed=5), lambda rng: rng.randint(1, 9)),
    "names and counts": weighted(
        named(nx.cubical_graph(), ANIMALS.__getitem__), lambda rng: rng.randint(1, 9)
    ),
}


def rows(graph):
    return [(u, v, *data.values()) for u, v, data in graph.edges(data=True)]


def edge_array(graph):
    return np.array(nx.convert_node_labels_to_integers(graph).edges)


def as_igraph(graph):
    weights = ["weight"] if nx.is_weighted(graph) else None
    return igraph.Graph.TupleList(
        [(str(u), str(v), *w) for u, v, *w in rows(graph)], edge_attrs=weights
    )


FRAMES = {
    "edges": nx.to_pandas_edgelist,
    "unnamed": lambda graph: pd.DataFrame(rows(graph)),
    "own names": lambda graph: pd.DataFrame(list(graph.edges), columns=["teacher", "class"]),
    "adjacency": nx.to_pandas_adjacency,
}
ARRAYS = {
    "edges": edge_array,
    "edge_index": lambda graph: edge_array(graph).T,
    "adjacency": nx.to_numpy_array,
}

# Each is a function of the graph and the path, by the name of the file that it writes.
WRITERS = {}


def add(name, convert, write):
    WRITERS[name] = lambda graph, path: write(convert(graph), path)


def method(name, **options):
    return lambda value, path: getattr(value, name)(str(path), **options)


for kind, frame in FRAMES.items():
    for extension in ["csv", "json", "html", "string", "pickle", "parquet", "feather"]:
        add(f"pandas {kind}.{extension}", frame, method(f"to_{extension}"))
    add(f"pandas {kind}.xlsx", frame, method("to_excel"))
    add(f"pandas {kind}.csv.zip", frame, method("to_csv"))
    add(f"pandas {kind}.csv.tar.gz", frame, method("to_csv"))
    add(f"pandas {kind}.tsv", frame, method("to_csv", sep="\t"))
for kind in ["edges", "adjacency"]:
    add(f"pandas {kind} without index.csv", FRAMES[kind], method("to_csv", index=False))
    add(f"pandas {kind} without index.xlsx", FRAMES[kind], method("to_excel", index=False))
for kind, array in ARRAYS.items():
    add(f"numpy {kind}.txt", array, lambda value, path: np.savetxt(path, value))
    add(f"numpy {kind}.csv", array, lambda value, path: np.savetxt(path, value, "%g", ","))
    add(f"numpy {kind}.npy", array, lambda value, path: np.save(path, value))
    add(f"numpy {kind}.npz", array, lambda value, path: np.savez(path, value))
    add(f"numpy {kind}.bin", array, method("tofile"))
for extension in [
    "adjlist",
    "multiline_adjlist",
    "edgelist",
    "weighted_edgelist",
    "gexf",
    "gml",
    "pajek",
]:
    WRITERS[f"networkx.{extension}"] = getattr(nx, f"write_{extension}")
WRITERS["networkx.graphml"] = nx.write_graphml
WRITERS["networkx adjlist.txt"] = nx.write_adjlist
WRITERS["networkx.tree"] = nx.write_network_text
add("networkx.g6", nx.convert_node_labels_to_integers, nx.write_graph6)
add("networkx.s6", nx.convert_node_labels_to_integers, nx.write_sparse6)
for name in [
    "node_link_data",
    "adjacency_data",
    "cytoscape_data",
    "to_dict_of_lists",
    "to_dict_of_dicts",
]:
    add(
        f"networkx {name}.json",
        getattr(nx, name),
        lambda data, path: path.write_text(json.dumps(data)),
    )
for extension in [
    "adjacency",
    "dot",
    "edgelist",
    "gml",
    "graphml",
    "graphmlz",
    "leda",
    "lgl",
    "ncol",
    "pajek",
    "pickle",
]:
    add(f"igraph.{extension}", as_igraph, method(f"write_{extension}"))
add("igraph lgl.txt", as_igraph, method("write_lgl"))
add("igraph.dimacs", as_igraph, method("write_dimacs", source=0, target=1))
for name, write in {
    "scipy.mtx": scipy.io.mmwrite,
    "scipy dense.mtx": lambda path, matrix: scipy.io.mmwrite(path, matrix.toarray()),
    "scipy.npz": scipy.sparse.save_npz,
    "scipy.hb": lambda path, matrix: scipy.io.hb_write(path, matrix.astype(float)),
    "scipy.mat": lambda path, matrix: scipy.io.savemat(path, {"graph": matrix}),
}.items():
    add(name, nx.to_scipy_sparse_array, lambda matrix, path, write=write: write(str(path), matrix))

# These must be read, for any graph whose labels are single words.
CERTAIN = re.compile(
    r"pandas .*\.(csv|tsv|xlsx|string)|numpy (edges|adjacency)\.(txt|csv)|scipy.*mtx"
    r"|networkx.*[. ](adjlist|edgelist|gexf|gml|graphml|pajek|g6|s6|node_link|to_dict)"
    r"|igraph\.(adjacency|dot|edgelist|gml|graphml|ncol|pajek|dimacs)"
)


def outcome(path, graph, **options):
    """Whether the file gives the graph, or None if it is refused; and what is said of it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = nx.Graph(list(kempe.read(path, **options)))
        except ValueError as error:
            return None, str(error)
    expected = nx.Graph([(str(u), str(v)) for u, v in graph.edges])
    is_right = nx.utils.graphs_equal(found, expected) or nx.vf2pp_is_isomorphic(found, expected)
    return is_right, " ".join(str(warning.message) for warning in caught)


def advice(message):
    """The options that the message names first, if it names any in full."""
    options = {}
    if found := re.search(r"( --(format [a-z]+|columns \d,\d|skip-rows \d+))+", message):
        for flag, value in re.findall(r"--(\S+) (\S+)", found[0]):
            parse = {"format": str, "columns": lambda text: text.split(","), "skip-rows": int}
            options[flag.replace("-", "_")] = parse[flag](value)
    return options


@pytest.mark.parametrize("name", WRITERS)
def test_no_default_writer_is_misread_in_silence(name, tmp_path):
    path = tmp_path / name
    for title, graph in GRAPHS.items():
        if title == "two words" and re.match("igraph.(lgl|ncol)", name):
            continue  # igraph refuses to write it.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            WRITERS[name](graph, path)
        is_right, message = outcome(path, graph)
        assert is_right or message, f"{title} is misread in silence"
        if title == "two words":
            continue
        assert is_right or not CERTAIN.match(name), f"{title}: {message}"
        # Advice for a change to the file comes with an option for the other case.
        if not is_right and (options := advice(message.split(" or give ")[0].split("; or ")[0])):
            assert outcome(path, graph, **options)[0], f"{title}: {message}"


def test_sheet_and_member_choose_the_graph(tmp_path):
    with pd.ExcelWriter(tmp_path / "games.xlsx") as workbook:
        for sheet, edge in {"spring": ("a", "b"), "fall": ("c", "d")}.items():
            pd.DataFrame([edge], columns=["from", "to"]).to_excel(workbook, sheet_name=sheet)
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.write(tmp_path / "games.xlsx", "games.xlsx")
        archive.writestr("other.txt", "1 2\n")
    assert list(kempe.read(tmp_path / "all.zip", member="other.txt")) == [("1", "2")]
    assert list(kempe.read(tmp_path / "all.zip", member="games.xlsx", sheet="fall")) == [("c", "d")]
