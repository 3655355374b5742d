//! Each branch of Extend-Coloring, on colorings built to force it.

use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::moves::fan::{Fan, Primed};
use crate::state::{MissingBits, Table};
use crate::{Graph, verify};

/// Colors the first edge from a fan at vertex 0. Returns how that was primed, the new colors, and
/// the length of the path.
fn extend(edges: &[(u32, u32, Color)], c0: Option<Color>) -> (Primed, Vec<Color>, u64) {
    let graph = Graph::from_edges(edges.iter().map(|&(u, v, _)| (u, v))).unwrap();
    let colors = edges.iter().map(|edge| edge.2).collect();
    // With bitsets, the missing color that a leaf offers is its lowest.
    let mut chi = Table::<MissingBits>::new(&graph, colors, graph.delta() + 1);
    let mut fan = Fan::default();
    let primed = fan.make_primed_fan(&mut chi, Edge(0), Vertex(0));
    fan.extend_coloring(&mut chi, primed, |_| c0.expect("this fan needs no path"));
    let (colors, work) = chi.finish();
    verify(&graph, &colors).unwrap();
    (primed, colors, work.path_steps())
}

/// A fan x₀ x₁ x₂ = 1 2 3, with c₁ = 0 missing at x₀ and x₂. The center misses 2 and 3.
const FAN: [(u32, u32, Color); 3] = [(0, 1, UNCOLORED), (0, 2, 0), (0, 3, 1)];

const PRIMED_BY_A_LEAF: Primed = Primed { color: 0, tip: 2, earlier: Some(0) };

#[test]
fn c1_is_missing_at_the_center_and_the_first_leaf() {
    let (primed, colors, _) = extend(&[(0, 1, UNCOLORED), (0, 2, 1)], None);
    assert_eq!(primed, Primed { color: 0, tip: 0, earlier: None });
    assert_eq!(colors, [0, 1]);
}

#[test]
fn c1_is_missing_at_the_center_and_the_whole_fan_shifts() {
    let (primed, colors, _) = extend(&FAN[..2], None);
    assert_eq!(primed, Primed { color: 1, tip: 1, earlier: None });
    assert_eq!(colors, [0, 1]);
}

#[test]
fn the_path_ends_outside_the_fan() {
    let (primed, colors, length) = extend(&[&FAN[..], &[(2, 4, 3)]].concat(), Some(3));
    assert_eq!((primed, length), (PRIMED_BY_A_LEAF, 2));
    assert_eq!(colors, [0, 3, 1, 0]);
}

#[test]
fn the_path_ends_at_the_last_leaf() {
    let path = [(2, 4, 3), (4, 5, 0), (5, 3, 3)];
    let (primed, colors, length) = extend(&[&FAN[..], &path].concat(), Some(3));
    assert_eq!((primed, length), (PRIMED_BY_A_LEAF, 4));
    assert_eq!(colors, [0, 3, 1, 0, 3, 0]);
}

#[test]
fn the_path_ends_at_the_earlier_leaf_and_the_shift_moves_the_flipped_color() {
    let (primed, colors, length) = extend(&[&FAN[..], &[(2, 1, 3)]].concat(), Some(3));
    assert_eq!((primed, length), (PRIMED_BY_A_LEAF, 2));
    assert_eq!(colors, [3, 1, 0, 0]);
}

#[test]
fn only_the_leaves_up_to_the_earlier_one_shift() {
    // The leaves 1 to 4 miss the colors 0, 1, 2 and 1 first.
    let fan = [(0, 1, UNCOLORED), (0, 2, 0), (0, 3, 1), (0, 4, 2), (3, 5, 0), (4, 6, 0)];
    let (primed, colors, _) = extend(&fan, Some(4));
    assert_eq!(primed, Primed { color: 1, tip: 3, earlier: Some(1) });
    assert_eq!(colors, [0, 1, 4, 2, 0, 0]);
}
