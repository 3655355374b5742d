//! The lemmas on which the time bound rests.

use std::collections::HashSet;

use super::{assert_fans, assert_separable, reduce_all, uncolored};
use crate::graph::ids::{Edge, Vertex, class_sizes, holes_in};
use crate::moves::fan::Fan;
use crate::moves::path;
use crate::paper::near_linear::collection::{Collection, Component, UEdge, UFan};
use crate::paper::near_linear::color_u_fans::{activate_u_fans, color_u_fans, prime_u_fans};
use crate::paper::near_linear::construct_u_fans::{
    construct_u_fans, prune_vizing_fans, u_edges_by_color,
};
use crate::paper::near_linear::reduce_u_edges::reduce_u_edges;
use crate::paper::near_linear::vizing_fans::VizingFan;
use crate::paper::near_linear::{color_most, extend, merged_halves, run};
use crate::paper::tests::{graph, samples};
use crate::paper::{log, near_linear_is_lower};
use crate::state::PartialColoring;
use crate::util::random::Random;
use crate::{Algorithm, Colorer, Graph, Work, generate, verify};

/// Regular graphs, where a vertex has no colors to spare, so that fans and paths are long.
/// Halving the later degrees rounds up again and again, which leaves many edges to color.
fn tight(edges: usize) -> impl Iterator<Item = Graph> {
    [3, 5, 9, 21]
        .into_iter()
        .map(move |degree| graph(generate::regular(edges / degree * 2, degree, 1)))
}

/// What the recursion hands to Lemma 10.2, after so many rounds have colored the easy edges.
fn merged(graph: &Graph, rounds: usize) -> Collection<'_> {
    let mut chi = Collection::new(graph, merged_halves(graph, &mut Random::new(0), false).0);
    for _ in 0..rounds {
        construct_u_fans(&mut chi);
        chi.clear();
    }
    *chi.work() = Work::default();
    chi
}

/// A whole coloring, in which a u-fan is then made at up to a third of the vertices.
fn with_u_fans(graph: &Graph) -> Collection<'_> {
    let (mut chi, mut random) = (Collection::new(graph, run(graph, 0, 1).0), Random::new(1));
    for center in graph.vertices().step_by(3) {
        let mut colors: Vec<_> = (0..chi.palette()).collect();
        random.shuffle(&mut colors);
        let edges: Vec<Edge> = colors.iter().filter_map(|&c| chi.edge_at(center, c)).collect();
        let [first, second, ..] = edges[..] else { continue };
        let leaves = [first, second].map(|edge| (edge, chi.other_end(edge, center)));
        let [alpha, beta] = [first, second].map(|edge| chi.erase(edge));
        // Frees β at the first leaf too, if that leaves the others as they are.
        let end = path::end(&mut chi, leaves[0].1, [beta, alpha]);
        if end != center && end != leaves[1].1 {
            path::flip(&mut chi, leaves[0].1, [beta, alpha]);
            chi.insert(Component::Fan(UFan { center, leaves, colors: [alpha, beta] }));
        }
    }
    assert_separable(&chi);
    *chi.work() = Work::default();
    chi
}

#[test]
fn a_flip_damages_at_most_two_components() {
    let mut damaged = 0;
    for graph in tight(400) {
        let (mut chi, mut random) = (with_u_fans(&graph), Random::new(2));
        for _ in 0..100 {
            let (v, before) = (Vertex(random.below(graph.order()) as u32), chi.components().len());
            let colors = [0; 2].map(|_| random.below(chi.palette() as usize) as u32);
            if chi.is_missing(v, colors[1]) {
                path::flip(&mut chi, v, colors);
            }
            assert_separable(&chi);
            assert!(before - chi.components().len() <= 2, "Lemma 5.4");
            damaged += before - chi.components().len();
        }
    }
    assert!(damaged > 0);
}

/// Returns the u-fans made by each of the two.
fn prune_and_reduce(chi: &mut Collection, u_edges: &[UEdge]) -> [u64; 2] {
    let Some(&UEdge { alpha, .. }) = u_edges.first() else { return [0; 2] };
    *chi.work() = Work::default();
    let fans = prune_vizing_fans(chi, u_edges, &mut Fan::default());
    assert_fans(chi, &fans, alpha);
    assert_separable(chi);
    let by_pruning = chi.work().u_fans_made;
    reduce_all(chi, fans, alpha);
    [by_pruning, chi.work().u_fans_made - by_pruning]
}

#[test]
fn pruning_and_reducing_keep_their_invariants() {
    let mut by_pruning = 0;
    for graph in samples().filter(|graph| graph.num_edges() <= 400).chain(tight(2000)) {
        let mut chi = merged(&graph, 0);
        for u_edges in u_edges_by_color(&mut chi) {
            by_pruning += prune_and_reduce(&mut chi, &u_edges)[0];
        }
    }
    assert!(by_pruning > 0);
}

/// Most fans of the recursion are trivial. Here none is, so that many paths run into each other.
#[test]
fn crowded_paths_keep_the_invariants() {
    let (mut random, mut by_paths) = (Random::new(8), 0);
    for graph in (0..6).map(|seed| graph(generate::regular(400, 5 + seed as usize, seed))) {
        let whole = Colorer::new().algorithm(Algorithm::Sinnamon).color(&graph).unwrap();
        for alpha in 0..=graph.delta() {
            let (mut chi, mut u_edges) = (Collection::new(&graph, whole.colors().into()), vec![]);
            let mut in_fans = HashSet::new();
            for _ in 0..10 * graph.num_edges() {
                let edge = Edge(random.below(graph.num_edges()) as u32);
                let center = <[_; 2]>::from(chi.ends(edge))[random.below(2)];
                if !chi.is_missing(center, alpha)
                    || <[_; 2]>::from(chi.ends(edge)).iter().any(|v| in_fans.contains(v))
                {
                    continue;
                }
                let (color, u_edge) = (chi.erase(edge), UEdge { edge, center, alpha });
                let fan = VizingFan::new(&mut chi, u_edge, &mut Fan::default());
                if fan.is_trivial() || fan.vertices().any(|v| in_fans.contains(&v)) {
                    chi.paint(edge, color);
                } else {
                    chi.insert(Component::Edge(u_edge));
                    in_fans.extend(fan.vertices());
                    u_edges.push(u_edge);
                }
            }
            by_paths += prune_and_reduce(&mut chi, &u_edges)[1];
        }
    }
    assert!(by_paths > 0);
}

#[test]
fn paths_are_followed_for_no_longer_than_the_edges_of_alpha_allow() {
    for graph in tight(6000) {
        for rounds in [0, 3, 6] {
            let mut chi = merged(&graph, rounds);
            for (alpha, u_edges) in u_edges_by_color(&mut chi).into_iter().enumerate() {
                let fans = prune_vizing_fans(&mut chi, &u_edges, &mut Fan::default());
                let (lambda, m_alpha) = (fans.len(), class_sizes(chi.colors())[alpha]);
                *chi.work() = Work::default();
                reduce_u_edges(&mut chi, fans);
                // Claim 7.12, for paths that are followed and then flipped.
                assert!(chi.work().path_steps as usize <= 2 * (6 * m_alpha + 12 * lambda));
            }
        }
    }
}

#[test]
fn construct_u_fans_colors_or_pairs_an_eighteenth_of_the_edges_in_linear_time() {
    for graph in samples().chain(tight(6000)) {
        let mut chi = merged(&graph, 0);
        while let lambda @ 1.. = uncolored(&chi) {
            *chi.work() = Work::default();
            construct_u_fans(&mut chi);
            assert_separable(&chi);
            assert!(chi.components().iter().all(|it| matches!(it, Component::Fan(_))));
            let (colored, u_fans) = (lambda - uncolored(&chi), chi.components().len());
            assert!(18 * colored.max(u_fans) >= lambda, "Lemma 7.16");
            let steps = chi.work().total() as usize;
            assert!(steps <= 2 * (graph.num_edges() + graph.max_degree() * lambda), "Lemma 6.2");
            color_u_fans(&mut chi, &mut Random::new(3));
            chi.clear();
        }
        verify(&graph, chi.colors()).unwrap();
    }
}

#[test]
fn primed_u_fans_are_disjoint_and_a_third_of_them_are_activated() {
    for graph in tight(20_000) {
        let (mut chi, mut random) = (with_u_fans(&graph), Random::new(4));
        let (m, delta) = (graph.num_edges(), graph.max_degree());
        for _ in 0..3 {
            let (lambda, [alpha, beta]) = (chi.components().len(), chi.two_least_common_colors());
            let phi = prime_u_fans(&mut chi, [alpha, beta], &mut random);
            assert_separable(&chi);
            assert_eq!(phi.len(), lambda.div_ceil(48 * delta));
            assert!(chi.components().len() + 6 * phi.len() >= lambda, "Claim 8.2");
            let vertices: HashSet<_> = phi.iter().flat_map(|it| it.vertices()).collect();
            assert_eq!(vertices.len(), 3 * phi.len(), "Lemma 8.3");
            for &u_fan in &phi {
                assert!([[alpha, beta], [beta, alpha]].contains(&u_fan.colors), "Lemma 8.3");
                assert!(chi.components().contains(&Component::Fan(u_fan)), "Lemma 8.3");
            }
            let edges = chi.colors().iter().filter(|color| [alpha, beta].contains(color)).count();
            assert!(edges <= 2 * m / delta + 3 * phi.len(), "Claim 8.1");

            let (before, lambda) = (uncolored(&chi), chi.components().len());
            *chi.work() = Work::default();
            activate_u_fans(&mut chi, &phi);
            assert_separable(&chi);
            let colored = before - uncolored(&chi);
            assert!(3 * colored >= phi.len(), "Lemma 8.9");
            assert_eq!(colored as u64, chi.work().u_fans_activated);
            assert!(chi.work().path_steps as usize <= edges, "Lemma 8.10");
            assert!(lambda - chi.components().len() <= 2 * phi.len(), "Claim 8.11");
        }
    }
}

#[test]
fn color_u_fans_colors_a_fixed_share_in_linear_time() {
    for graph in tight(400).chain(tight(20_000)) {
        let mut chi = with_u_fans(&graph);
        let (before, lambda) = (uncolored(&chi), chi.components().len());
        color_u_fans(&mut chi, &mut Random::new(5));
        assert_separable(&chi);
        // Δ/2 times a third of (λ/2)/(48Δ).
        assert!(lambda > 0 && 576 * (before - uncolored(&chi)) >= lambda, "Lemma 6.3");
        assert!(chi.work().total() <= graph.num_edges() as u64, "Lemma 10.1");
    }
}

#[test]
fn the_recursion_leaves_one_edge_in_delta_and_the_batches_can_color_the_rest() {
    for graph in samples().chain(tight(6000)) {
        let mut random = Random::new(6);
        let (colors, _) = color_most(&graph, &mut random, false);
        assert!(holes_in(&colors).count() <= graph.num_edges() / graph.max_degree(), "Lemma 10.4");
        verify(&graph, &extend(&graph, colors, 0, &mut random).0).unwrap();
    }
}

#[test]
fn the_whole_takes_m_log_n_steps_and_uses_u_fans() {
    for graph in tight(20_000).skip(2).chain([graph(generate::complete(131))]) {
        let (colors, work) = run(&graph, 7, 1);
        verify(&graph, &colors).unwrap();
        assert!(work.total() <= graph.num_edges() as u64 * log(graph.order()), "Theorem 1.1");
        assert!((1..=work.u_fans_made()).contains(&work.u_fans_activated()), "{work:?}");
        assert_eq!(run(&graph, 7, 3), (colors, work));
    }
}

#[test]
fn it_is_the_last_resort_unless_the_weight_is_too_low_to_matter() {
    let light = [generate::star(1000), generate::complete_bipartite(3, 1000)];
    assert!(!light.map(graph).iter().any(near_linear_is_lower));
    assert!(tight(1000).all(|graph| near_linear_is_lower(&graph)));
}
