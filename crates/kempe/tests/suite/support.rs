//! Plain models and sample graphs for the tests of the static colorers.

use std::collections::{BTreeSet, HashMap, HashSet};

use kempe::{Colorer, Coloring, Graph, Reason};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub type Edges = Vec<(u32, u32)>;

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1964);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Colors the edges, and checks all that a result claims short of an exhausted search.
pub fn checked(colorer: &Colorer, edges: &[(u32, u32)]) -> Coloring {
    let graph = Graph::from_edges(edges.iter().copied()).unwrap();
    let coloring = colorer.color(&graph).unwrap();
    assert_eq!(coloring.colors().len(), edges.len());
    let mut taken = HashSet::new();
    for (&(u, v), &color) in edges.iter().zip(coloring.colors()) {
        assert!(taken.insert((u, color)) && (u == v || taken.insert((v, color))), "clash");
    }
    let used: BTreeSet<u32> = coloring.colors().iter().copied().collect();
    assert!(used.into_iter().eq(0..coloring.num_colors() as u32), "gaps");
    assert_eq!(coloring.max_degree(), max_degree(edges));
    match coloring.reason() {
        Reason::Degree { vertex, degree, .. } => {
            assert_eq!(edges.iter().filter(|&(u, v)| u == vertex || v == vertex).count(), *degree);
        }
        Reason::Overfull { vertices, edges: claimed, .. } => {
            let set: HashSet<_> = vertices.iter().collect();
            let within = edges.iter().filter(|(u, v)| u != v && set.contains(u) && set.contains(v));
            assert_eq!((set.len(), set.len() % 2, within.count()), (vertices.len(), 1, *claimed));
        }
        _ => {}
    }
    assert!((coloring.max_degree()..=coloring.num_colors()).contains(&coloring.lower_bound()));
    coloring
}

pub fn max_degree(edges: &[(u32, u32)]) -> usize {
    most_frequent(edges.iter().flat_map(|&(u, v)| BTreeSet::from([u, v])))
}

/// min(Δ + μ, ⌊3Δ/2⌋).
pub fn promised(edges: &[(u32, u32)]) -> usize {
    let pairs = edges.iter().filter(|(u, v)| u != v).map(|&(u, v)| (u.min(v), u.max(v)));
    max_degree(edges) + most_frequent(pairs).min(max_degree(edges) / 2)
}

fn most_frequent<T: std::hash::Hash + Eq>(items: impl Iterator<Item = T>) -> usize {
    let mut counts = HashMap::new();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    counts.into_values().max().unwrap_or(0)
}

/// The chromatic index, by trying everything. Vertices are below 16.
pub fn brute_force(edges: &[(u32, u32)]) -> usize {
    fn extend(edges: &[(u32, u32)], classes: &mut [u16]) -> bool {
        let Some((&(u, v), rest)) = edges.split_first() else { return true };
        let ends = 1 << u | 1 << v;
        (0..classes.len()).any(|color| {
            // Classes that cover the same vertices are interchangeable.
            if classes[color] & ends != 0 || classes[..color].contains(&classes[color]) {
                return false;
            }
            classes[color] ^= ends;
            let works = extend(rest, classes);
            classes[color] ^= ends;
            works
        })
    }
    let mut edges = edges.to_vec();
    edges.sort_by_key(|&(u, v)| (u.min(v), u.max(v)));
    (max_degree(&edges)..).find(|&colors| extend(&edges, &mut vec![0; colors])).unwrap()
}

/// Every labeled graph on the vertices `0..order`, and so on fewer too.
pub fn all_graphs(order: u32) -> impl Iterator<Item = Edges> {
    let pairs: Edges = (0..order).flat_map(|v| (0..v).map(move |u| (u, v))).collect();
    (0..1u32 << pairs.len()).map(move |chosen| {
        (0..pairs.len()).filter(|place| chosen >> place & 1 == 1).map(|at| pairs[at]).collect()
    })
}

/// Multigraphs with loops.
pub fn multigraphs(order: u32, size: usize) -> impl Strategy<Value = Edges> {
    (1..=order).prop_flat_map(move |order| prop::collection::vec((0..order, 0..order), 0..=size))
}

pub fn simple_graphs(order: u32, size: usize) -> impl Strategy<Value = Edges> {
    multigraphs(order, size).prop_map(simplified)
}

pub fn simplified(mut edges: Edges) -> Edges {
    let mut seen = HashSet::new();
    edges.retain(|&(u, v)| u != v && seen.insert((u.min(v), u.max(v))));
    edges
}

pub fn shuffled(mut edges: Edges, seed: u64) -> Edges {
    kempe::generate::shuffle(&mut edges, seed);
    edges
}

pub fn petersen() -> Edges {
    (0..5).flat_map(|i| [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)]).collect()
}

/// A coloring, and the stages that led to it.
pub fn with_stages(colorer: &Colorer, graph: &Graph) -> (Coloring, Vec<&'static str>) {
    let (sender, stages) = std::sync::mpsc::channel();
    let colorer = colorer.clone().on_stage(move |stage| sender.send(stage.name()).unwrap());
    (colorer.color(graph).unwrap(), stages.try_iter().collect())
}
