"""Live updates."""

import copy
import pickle
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import igraph
import kempe
import numpy as np
import pytest
from support import Tensor, stored

PATH = [("a", "b"), ("b", "c"), ("c", "d")]


def test_live_updates_against_a_plain_model():
    chance, live = random.Random(1), kempe.DynamicColoring(PATH)
    model = {edge: (ends, color) for edge, ends, color in live.edges()}
    assert [ends for ends, _ in model.values()] == PATH
    for _ in range(1500):
        if model and chance.random() < 0.5:
            update = live.remove(chance.choice(list(model)))
            del model[update.edge]
            with pytest.raises(ValueError, match="stale"):
                live.remove(update.edge)
        else:
            ends = chance.choice("abcdefg"), chance.choice("abcdefg")
            update = live.insert(*ends)
            model[update.edge] = ends, update.color
        for change in update.recolored + (live.compact() if chance.random() < 0.05 else []):
            assert model[change.edge][1] == change.old_color
            model[change.edge] = model[change.edge][0], change.color
        assert model == {edge: (ends, color) for edge, ends, color in live.edges()}
        kempe.verify([ends for ends, _ in model.values()], [c for _, c in model.values()])


def churn(live, seed, steps):
    """Returns every change, in terms that hold for a copy too."""
    chance, changes = random.Random(seed), []
    for step in range(steps):
        if len(live) > 150:
            live.remove(chance.choice(live.edges())[0])
        update = live.insert(*chance.sample(range(14), 2))
        for change in update.recolored + (live.compact() if step % 10 == 0 else []):
            changes.append((live.ends(change.edge), change.old_color, change.color))
    return changes


@pytest.mark.parametrize(
    "duplicate",
    [copy.copy, copy.deepcopy, kempe.DynamicColoring, lambda it: pickle.loads(pickle.dumps(it))],
)
@pytest.mark.parametrize("adaptive", [False, True])
def test_a_copy_has_the_same_handles_and_future_and_shares_nothing(duplicate, adaptive):
    live = kempe.DynamicColoring(kempe.color([(0, 1), (1, 2)], fixed=[3, 60]), adaptive=adaptive)
    churn(live, 1, 400)
    twin, before = duplicate(live), live.edges()
    assert twin.edges() == before and twin.adaptive == adaptive
    changes = churn(twin, 2, 400)
    assert live.edges() == before
    assert churn(live, 2, 400) == changes != [] and twin.to_dict() == live.to_dict()
    assert twin.insert(0, 1).edge not in live and live.insert(0, 1).edge not in twin


def test_a_stored_coloring_opens_with_its_updates_and_handles():
    live, insertion, removal, recoloring = stored("dynamic-v1")
    assert live.to_dict() == {("a", "b"): 9, ("c", "d"): 0, ("b", "e"): 0}
    assert insertion == kempe.Update(live.handle("b", "e"), 0, [])
    assert recoloring == kempe.Recoloring(live.handle("c", "d"), 1, 0)
    assert removal.edge not in live and live.compact() == []


def test_a_stored_adaptive_coloring_opens_and_stays_adaptive():
    live = stored("dynamic-v2")
    assert live.adaptive and not stored("dynamic-v1")[0].adaptive
    assert live.to_dict() == {("hub", leaf): leaf for leaf in range(30)}
    for leaf in range(29):
        live.remove("hub", leaf)
    assert live.to_dict() == {("hub", 29): 0}


def test_adaptive_colors_follow_a_hub_down_and_removals_say_so():
    live = kempe.DynamicColoring([("hub", leaf) for leaf in range(200)], adaptive=True)
    colors = {edge: color for edge, _, color in live.edges()}
    for edge in sorted(colors, key=colors.get)[:-1]:
        del colors[edge]
        colors.update((change.edge, change.color) for change in live.remove(edge).recolored)
        assert colors == {edge: color for edge, _, color in live.edges()}
        assert max(colors.values()) < live.max_degree + 12


def test_a_live_coloring_can_change_its_mode():
    usual = kempe.DynamicColoring([(0, leaf) for leaf in range(1, 51)])
    for edge, _, color in usual.edges():
        if color < 49:
            usual.remove(edge)
    adaptive = kempe.DynamicColoring(usual, adaptive=True)
    assert [live.edges()[0][2] for live in (usual, adaptive)] == [49, 0]
    assert adaptive.adaptive and not kempe.DynamicColoring(adaptive, adaptive=False).adaptive


def test_a_handle_from_another_process_names_no_edge_by_accident():
    make = (
        "import kempe, pickle, sys; live = kempe.DynamicColoring(); edge = live.insert(0, 1).edge"
    )
    send = [sys.executable, "-c", f"{make}; pickle.dump(edge, sys.stdout.buffer)"]
    check = [sys.executable, "-c", f"{make}; assert pickle.load(sys.stdin.buffer) not in live"]
    assert subprocess.run(check, input=subprocess.check_output(send)).returncode == 0


def test_pins_never_move():
    pins = {(0, 1): 0, (1, 2): 50, (2, 3): 1}
    live = kempe.DynamicColoring(kempe.color(list(pins), fixed=pins))
    handles, chance = [live.handle(pair) for pair in pins], random.Random(3)
    for _ in range(300):
        if len(live) > 20:
            live.remove(chance.choice(live.edges()[3:])[0])
        live.insert(*chance.sample(range(7), 2))
        live.compact()
        assert list(map(live.color, handles)) == list(pins.values())
    kempe.verify(live, live)


def test_edges_go_by_their_ends():
    live = kempe.DynamicColoring(kempe.color([(1, 0), (0, 1), (0, 1), (1, 2)], start=[0, 1, 2, 3]))
    assert [live[1, 0], live.color(0, 1), live.color((0, 1, 1)), live[frozenset([1, 2])]] == [
        0,
        1,
        2,
        3,
    ]
    assert all(live[key] == color for key, color in live.to_dict().items())
    assert [live.remove(0, 1).color, live.remove((0, 1)).color, live.remove(0, 1).color] == [
        1,
        2,
        0,
    ]
    for method in [live.remove, live.color, live.handle]:
        with pytest.raises(KeyError, match="no edge"):
            method(0, 1)
    assert (2, 1) in live and (0, 1) not in live and live.layers() == [[], [], [], [(1, 2)]]
    assert live.insert(*Tensor([2, 5])).edge == live.handle(5, 2) and live.max_degree == 2
    with pytest.raises(ValueError, match="missing"):
        live.insert(float("nan"), 1)
    assert len(live) == 2 and kempe.DynamicColoring()


def test_it_is_a_start():
    live = kempe.DynamicColoring()
    churn(live, 4, 200)
    pairs = [pair for _, pair, _ in live.edges()]
    assert kempe.color([("x", "y"), *pairs], fixed=live).to_dict().items() > live.to_dict().items()
    live.compact()
    assert kempe.color(pairs, start=live).same_colors(live)


def test_the_advice_that_it_gives_can_be_taken():
    with pytest.warns(kempe.KempeWarning, match="merge=True") as seen:
        assert len(kempe.DynamicColoring([(0, 1), (1, 0)])) == 2
    assert seen[0].filename == __file__
    assert len(kempe.DynamicColoring([(0, 1), (1, 0)], merge=True)) == 1
    with pytest.warns(kempe.KempeWarning, match="distance 2"):
        kempe.DynamicColoring(kempe.color(PATH, distance=2))


def test_threads_share_it():
    live = kempe.DynamicColoring(np.random.default_rng(0).integers(0, 500, (3000, 2)))

    def work(thread):
        for step in range(40):
            live.insert(("new", step), ("own", thread))
            assert live.num_colors > 0
            live.compact()
            live.remove(("own", thread), ("new", step))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert len(live) == 3000
    kempe.verify(live, live)


@pytest.mark.parametrize(
    "twin",
    [lambda it: it, copy.copy, kempe.DynamicColoring, lambda it: pickle.loads(pickle.dumps(it))],
)
def test_the_names_of_igraph_are_its_vertices(twin):
    live = twin(kempe.DynamicColoring(igraph.Graph.TupleList(PATH)))
    update = live.insert("b", "d")
    assert live.ends(update.edge) == (1, 3) and live.max_degree == live.num_colors == 3
    assert live["d", "b"] == live[1, 3] == update.color
    live.remove("a", "b")
    assert (0, 1) not in live
