//! Adaptive live updates. The model checks after every call that the colors are proper, as they
//! were reported, and below the present Δ + 12α.

use kempe::{DynamicColoring, EdgeHandle, Graph, generate};
use proptest::prelude::RngExt;

use crate::dynamic::{Model, churn, random};
use crate::support::{Edges, shuffled};

fn model() -> Model {
    Model::new(DynamicColoring::adaptive(), 0)
}

fn insert_all(model: &mut Model, edges: impl IntoIterator<Item = (u32, u32)>) -> Vec<EdgeHandle> {
    edges.into_iter().map(|ends| model.insert(ends)).collect()
}

fn highest_color(live: &DynamicColoring) -> usize {
    live.edges().map(|(.., color)| color as usize).max().unwrap()
}

#[test]
fn hubs_grow_and_vanish_over_a_grid() {
    let mut model = model();
    insert_all(&mut model, generate::grid(12, 12, false).unwrap());
    let mut earlier = Vec::new();
    for (hub, degree) in [(1000, 140), (1001, 60), (1002, 144), (1003, 0)] {
        let spokes = insert_all(&mut model, (0..degree).map(|leaf| (hub, leaf)));
        // The oldest edges have the lowest colors, so those that stay have to come down.
        std::mem::replace(&mut earlier, spokes).into_iter().for_each(|edge| model.remove(edge));
    }
    assert!(model.recolorings > 100 && highest_color(&model.live) < 2 * 4 - 1);
}

#[test]
fn the_colors_follow_the_arboricity_down_while_delta_stays() {
    let mut model = model();
    // Two hubs with 60 edges between them are as dense as 60 forests.
    let bundle = insert_all(&mut model, vec![(0, 1); 60]);
    insert_all(&mut model, (0..140).flat_map(|leaf| [(0, 1000 + leaf), (2, 2000 + leaf)]));
    insert_all(&mut model, (140..200).map(|leaf| (2, 2000 + leaf)));
    assert!(model.live.palette_size() > 200 + 50);
    bundle.into_iter().for_each(|edge| model.remove(edge));
    assert!(model.live.max_degree() == 200 && model.live.palette_size() < 200 + 12);
}

#[test]
fn an_edge_between_two_hubs_takes_the_color_of_an_edge_to_a_leaf() {
    // The hubs have the colors 0 to 99 and 5 to 104, so none below 105 is free at both.
    let stars = (0..200).map(|leaf| (leaf % 2, 2 + leaf));
    let colors = Vec::from_iter((0..200).map(|edge| edge % 2 * 5 + edge / 2));
    let mut live =
        DynamicColoring::from_coloring(&Graph::from_edges(stars).unwrap(), &colors).unwrap();
    assert_eq!(live.make_adaptive(), []);
    let mut model = Model::new(live, 0);
    let bridge = model.insert((0, 1));
    assert_eq!((model.live.color(bridge), model.recolorings), (Ok(0), 1));
}

#[test]
fn long_runs_on_sparse_and_dense_graphs_and_multigraphs() {
    let mut chance = random(9);
    let mut vertex =
        || u32::MAX - 1_000_003 * (chance.random_range(0..64) >> chance.random_range(0..6));
    let tangle: Edges = (0..200).map(|_| (vertex(), vertex())).collect();
    let pools = [
        generate::complete(20).unwrap(),
        generate::complete_bipartite(2, 120).unwrap(),
        generate::preferential_attachment(150, 2, 1).unwrap(),
        tangle,
    ];
    for (seed, pool) in (0..).zip(pools) {
        let mut model = Model::new(DynamicColoring::adaptive(), u32::from(seed % 2));
        let steps = 10 * pool.len();
        churn(&mut model, pool, steps, &mut random(seed));
        assert!(model.recolorings > 0 && model.live.is_adaptive());
    }
}

#[test]
fn recolorings_stay_few_as_a_large_graph_comes_and_goes() {
    let edges = shuffled(generate::rmat(11, 20_000, 1).unwrap(), 1);
    let (mut live, mut handles, mut recolorings) = (DynamicColoring::adaptive(), Vec::new(), 0);
    for &(u, v) in &edges {
        let update = live.insert(u, v).unwrap();
        recolorings += update.recolored().len();
        handles.push(update.edge());
    }
    let colors = Vec::from_iter(live.edges().map(|(.., color)| color));
    kempe::verify(&Graph::from_edges(edges).unwrap(), &colors).unwrap();
    for &handle in &handles {
        recolorings += live.remove(handle).unwrap().recolored().len();
    }
    assert!((1..2 * handles.len()).contains(&recolorings), "{recolorings}");
}

#[test]
fn pins_stay_and_each_allows_one_more_color() {
    let mut live = DynamicColoring::adaptive();
    let spokes = Vec::from_iter((2..200).map(|leaf| live.insert(leaf % 2, leaf).unwrap()));
    let (pins, free): (Vec<_>, Vec<_>) = spokes.iter().partition(|it| it.color() % 5 == 0);
    pins.iter().for_each(|pin| live.pin(pin.edge()).unwrap());
    for (step, spoke) in (0..).zip(free) {
        live.remove(spoke.edge()).unwrap();
        if step % 8 == 0 {
            live.insert(0, 1).unwrap();
        }
        assert!(pins.iter().all(|pin| live.color(pin.edge()) == Ok(pin.color())));
        let (ends, colors): (Vec<_>, Vec<_>) = live.edges().map(|(_, ends, c)| (ends, c)).unzip();
        kempe::verify(&Graph::from_edges(ends).unwrap(), &colors).unwrap();
        let mut free = live.edges().filter(|&(edge, ..)| !live.is_pinned(edge));
        assert!(free.all(|(.., color)| (color as usize) < live.palette_size()));
        let alpha = 2 + step / 8;
        assert!(live.palette_size() < live.max_degree() + 12 * alpha + pins.len());
    }
}

#[test]
fn compact_still_comes_down_to_one_extra_color() {
    let mut model = model();
    insert_all(&mut model, shuffled(generate::complete(20).unwrap(), 1));
    assert!(highest_color(&model.live) > 19);
    model.live.compact();
    assert!(highest_color(&model.live) <= 19 && model.live.is_adaptive());
}
