//! The paper's statements, and its procedures one at a time.

mod algorithms;
mod extend_coloring;
mod ideas;
mod statements;
mod structures;

use crate::graph::ids::{Color, UNCOLORED};
use crate::util::random::Random;
use crate::{Algorithm, Colorer, Graph, generate};

pub(super) fn graph(edges: Result<Vec<(u32, u32)>, crate::Error>) -> Graph {
    Graph::from_edges(edges.unwrap()).unwrap()
}

/// Small simple graphs of many shapes, in generated and in shuffled order.
pub(super) fn samples() -> impl Iterator<Item = Graph> {
    (0..6).flat_map(|seed| {
        let size = 5 + 7 * seed as usize;
        let families = [
            generate::complete(size),
            generate::complete_bipartite(3, 4 * size),
            generate::star(10 * size),
            generate::triangular_mesh(size, 3, true),
            generate::gnm(4 * size, size * size, seed),
            generate::regular(4 * size, size, seed),
            generate::preferential_attachment(20 * size, 3, seed),
            generate::rmat(8, 30 * size, seed),
        ];
        families.into_iter().flat_map(move |edges| {
            let mut shuffled = edges.clone().unwrap();
            generate::shuffle(&mut shuffled, seed);
            [graph(edges), graph(Ok(shuffled))]
        })
    })
}

/// A proper coloring with Δ + 1 colors, in which about one edge in `one_in` is uncolored.
fn partial_colors(graph: &Graph, one_in: usize) -> Vec<Color> {
    let coloring = Colorer::new().algorithm(Algorithm::ColorEdges).color(graph).unwrap();
    let mut random = Random::new(1);
    let thin = |color| if random.below(one_in) == 0 { UNCOLORED } else { color };
    coloring.into_colors().into_iter().map(thin).collect()
}
