//! Graphs in which nearly every vertex needs every color.

use kempe::{Colorer, Graph, Reason, generate};

use crate::lattices::{self, CUBIC, FCC, PYROCHLORE};
use crate::support::{Edges, checked, max_degree, shuffled, with_stages};

/// Checks that the edges get Δ colors, and that this stage is the last.
fn assert_delta_by(stage: &str, edges: Edges) {
    let graph = Graph::from_edges(shuffled(edges, 1)).unwrap();
    let (coloring, stages) = with_stages(&Colorer::new(), &graph);
    assert_eq!(kempe::verify(&graph, coloring.colors()), Ok(()));
    assert_eq!(
        (coloring.num_colors(), stages.last()),
        (graph.max_degree(), Some(&stage)),
        "{stages:?}"
    );
}

#[test]
fn perfect_matchings_finish_regular_graphs() {
    for (seed, degree) in (0..).zip([3, 3, 3, 4, 5, 7, 12, 33, 150]) {
        let order = 2 * (20_000 / degree);
        assert_delta_by("perfect matchings", generate::regular(order, degree, seed).unwrap());
    }
    for degree in [2, 3, 8, 70] {
        let edges = generate::regular_bipartite_multigraph(20_000 / degree, degree, 1);
        assert_delta_by("perfect matchings", edges.unwrap());
    }
}

#[test]
fn perfect_matchings_finish_lattices_in_space() {
    for (size, cell) in [(24, CUBIC), (20, FCC), (14, PYROCHLORE)] {
        assert_delta_by("perfect matchings", lattices::in_space(size, cell));
    }
}

#[test]
fn perfect_matchings_finish_nearly_regular_graphs() {
    for degree in [3, 9, 40] {
        let edges = shuffled(generate::regular(2 * (20_000 / degree), degree, 1).unwrap(), 2);
        assert_delta_by("perfect matchings", edges[30..].to_vec());
        assert_delta_by("perfect matchings", edges[900..].to_vec());
        // With an odd number of vertices, each color must spare just one.
        assert_delta_by(
            "perfect matchings",
            edges
                .into_iter()
                .filter(|&(u, v)| u.max(v) + 1 < 2 * (20_000 / degree as u32))
                .collect(),
        );
    }
}

/// Two random cubic graphs, each with a new vertex in one edge, and a bridge between those.
fn bridged(order: u32) -> Edges {
    let mut edges = vec![(0, 1)];
    for side in 0..2 {
        let half = generate::regular(order as usize, 3, side.into()).unwrap();
        edges.extend(half.into_iter().map(|(u, v)| (2 * u + 2 + side, 2 * v + 2 + side)));
        let (u, v) = edges.pop().unwrap();
        edges.extend([(u, side), (v, side)]);
    }
    edges
}

#[test]
fn what_the_matchings_cannot_finish_goes_to_the_other_stages() {
    let coloring = checked(&Colorer::new(), &bridged(5000));
    assert!(coloring.is_optimal());
    assert!(
        matches!(coloring.reason(), Reason::Overfull { vertices, .. } if vertices.len() == 5001)
    );

    // No class is perfect on two odd components.
    for degree in [2, 4, 10] {
        let half = generate::regular(2001, degree, 1).unwrap();
        let edges: Edges = half.iter().flat_map(|&(u, v)| [(u, v), (u + 2001, v + 2001)]).collect();
        let coloring = checked(&Colorer::new(), &edges);
        assert_eq!((coloring.num_colors(), coloring.is_optimal()), (max_degree(&edges) + 1, true));
    }
}

/// A planar cubic graph, in which one vertex after another has become a triangle.
fn truncated(steps: usize) -> Edges {
    let mut ends = vec![0, 1, 0, 1, 0, 1];
    for step in 0..steps {
        let (old, new) = (ends[step * 7919 % 104_729 % ends.len()], 2 * step as u32 + 2);
        let moved = ends.iter_mut().filter(|end| **end == old).skip(1);
        moved.zip(new..).for_each(|(end, v)| *end = v);
        ends.extend([old, new, new, new + 1, new + 1, old]);
    }
    ends.chunks(2).map(|pair| (pair[0], pair[1])).collect()
}

#[test]
fn cubic_graphs_with_many_small_cuts_are_colored_piece_by_piece() {
    for steps in [1000, 3000] {
        assert_delta_by("pieces", truncated(steps));
    }
}
