//! The structures of Appendix B, against a plain model.

use std::collections::HashMap;

use super::graph;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::paper::Chi;
use crate::state::{MissingIndex, MissingLists, PartialColoring};
use crate::util::random::Random;
use crate::{Graph, generate};

/// The first has direct rows only. In the others most vertices have hashed rows.
fn graphs() -> [Graph; 3] {
    let skewed = generate::preferential_attachment(1500, 2, 0);
    [generate::complete(9), generate::complete_bipartite(7, 200), skewed].map(graph)
}

#[test]
fn slots_and_missing_colors_follow_random_changes() {
    for graph in graphs() {
        let (m, palette) = (graph.num_edges(), graph.delta() + 1);
        let mut chi = Chi::new(&graph, vec![UNCOLORED; m], palette);
        let mut model: HashMap<(Vertex, Color), Edge> = HashMap::new();
        let mut random = Random::new(2);
        for _ in 0..10_000 {
            let edge = Edge(random.below(m) as u32);
            let ends = <[Vertex; 2]>::from(chi.ends(edge));
            // Low colors are favored, since the lists hold only those.
            let among = [palette, palette.min(8)][random.below(2)];
            let color = random.below(among as usize) as Color;
            if chi.color(edge) != UNCOLORED {
                let color = chi.erase(edge);
                assert_eq!(ends.map(|v| model.remove(&(v, color))), [Some(edge); 2]);
            } else if ends.iter().all(|&v| !model.contains_key(&(v, color))) {
                chi.paint(edge, color);
                model.extend(ends.map(|v| ((v, color), edge)));
            }
            let v = ends[random.below(2)];
            assert!((0..palette).all(|c| chi.edge_at(v, c) == model.get(&(v, c)).copied()));
            let mut missing: Vec<_> = chi.missing(v).collect();
            assert!(missing[0] <= chi.degree(v));
            missing.sort_unstable();
            assert!(missing.into_iter().eq((0..palette).filter(|&c| !model.contains_key(&(v, c)))));
        }
    }
}

#[test]
fn a_list_holds_the_missing_ones_of_the_first_d_plus_one_colors() {
    let graph = graph(generate::complete_bipartite(4, 30));
    let palette = graph.delta() + 1;
    let mut lists = MissingLists::new(&graph, palette);
    let mut taken = vec![vec![false; palette as usize]; graph.order()];
    let mut random = Random::new(3);
    for _ in 0..20_000 {
        let v = Vertex(random.below(graph.order()) as u32);
        let color = random.below(palette as usize);
        taken[v][color] ^= true;
        if taken[v][color] {
            lists.occupy(v, color as Color);
        } else {
            lists.release(v, color as Color);
        }
        let mut listed: Vec<_> = lists.missing(v, palette).collect();
        listed.sort_unstable();
        assert!(listed.into_iter().eq((0..=graph.degrees()[v]).filter(|&c| !taken[v][c as usize])));
    }
}

#[test]
fn a_random_missing_color_is_uniform_over_all_that_are_missing() {
    const DRAWS_PER_COLOR: usize = 400;
    let star = graph(generate::star(100));
    // A hub that misses few colors or many, and a leaf, whose list has only two of its colors.
    for (colored, v) in [(97, Vertex(0)), (80, Vertex(0)), (10, Vertex(0)), (97, Vertex(1))] {
        let colors = (0..100).map(|edge| if edge < colored { 7 * edge % 101 } else { UNCOLORED });
        let chi = Chi::new(&star, colors.collect(), 101);
        let mut counts: HashMap<Color, usize> =
            (0..101).filter(|&color| chi.is_missing(v, color)).map(|color| (color, 0)).collect();
        let mut random = Random::new(4);
        for _ in 0..DRAWS_PER_COLOR * counts.len() {
            *counts.get_mut(&chi.random_missing(v, &mut random)).expect("it is missing") += 1;
        }
        // Five standard deviations.
        assert!(counts.values().all(|count| count.abs_diff(DRAWS_PER_COLOR) <= 100), "{counts:?}");
    }
}
