//! "Vizing's Theorem in Near-Linear Time", by Assadi, Behnezhad, Bhattacharya, Costa, Solomon and
//! Zhang (arXiv:2410.05240v3): Δ + 1 colors in O(m log n) time, with high probability.
//!
//! Merging the two halves of an Euler partition leaves O(m/Δ) edges uncolored. One at a time, each
//! could cost a path of length n, so they are colored in batches, a fixed share in O(m) time.
//! Construct-U-Fans follows their Vizing chains side by side, until these end, which colors an
//! edge, or meet, which pairs two edges into a u-fan. Color-U-Fans then gives many u-fans the same
//! two colors, so that their paths are disjoint.
//!
//! The numbers of lemmas and algorithms in this folder are that paper's.

mod class_sizes;
mod collection;
mod color_u_fans;
mod construct_u_fans;
mod reduce_u_edges;
#[cfg(test)]
mod tests;
mod vizing_fans;

use collection::Collection;
use color_u_fans::color_u_fans;
use construct_u_fans::construct_u_fans;

use super::color_edges::Choices;
use super::recursive::{Prune, color_halves, prune, with_threads};
use super::{Method, log};
use crate::graph::ids::{Color, holes_in};
use crate::util::random::Random;
use crate::{Graph, Work};

/// Theorem 1.1, by Lemma 10.5: colors a simple graph with colors below Δ + 1.
pub(super) fn run(graph: &Graph, seed: u64, threads: usize) -> (Vec<Color>, Work) {
    let mut random = Random::new(seed);
    let (colors, most) =
        with_threads(graph, threads, |in_pool| color_most(graph, &mut random, in_pool));
    let (colors, more) = extend(graph, colors, 100 * log(graph.order()) as usize, &mut random);
    // So few edges can afford a whole Vizing chain each.
    let (colors, rest) =
        Method::OneByOne(Choices::First).complete(graph, colors, &mut random, None);
    (colors, most.and(more).and(rest))
}

/// Lemma 10.4: colors all but m/Δ edges, in O(m log Δ) time.
fn color_most(graph: &Graph, random: &mut Random, in_pool: bool) -> (Vec<Color>, Work) {
    if graph.delta() <= 1 {
        return (vec![0; graph.num_edges()], Work::default());
    }
    let (colors, halves) = merged_halves(graph, random, in_pool);
    let (colors, work) = extend(graph, colors, graph.num_edges() / graph.max_degree(), random);
    (colors, halves.and(work))
}

/// The colorings of the two halves as one, less its smallest classes: O(m/Δ) edges are uncolored.
fn merged_halves(graph: &Graph, random: &mut Random, in_pool: bool) -> (Vec<Color>, Work) {
    let color = |half: &Graph, seed| color_most(half, &mut Random::new(seed), in_pool);
    let (mut colors, palette, work) = color_halves(graph, random, in_pool, color);
    prune(graph, &mut colors, palette, Prune::BySize);
    (colors, work)
}

/// Lemma 10.2: of λ uncolored edges, leaves at most λ₀, in expected O(m log(λ/λ₀) + Δλ) time.
fn extend(
    graph: &Graph,
    colors: Vec<Color>,
    lambda_0: usize,
    random: &mut Random,
) -> (Vec<Color>, Work) {
    let has_too_many = |colors: &[Color]| holes_in(colors).count() > lambda_0;
    if !has_too_many(&colors) {
        return (colors, Work::default());
    }
    let mut chi = Collection::new(graph, colors);
    while has_too_many(chi.colors()) {
        construct_u_fans(&mut chi);
        color_u_fans(&mut chi, random);
        chi.clear();
    }
    chi.finish()
}
