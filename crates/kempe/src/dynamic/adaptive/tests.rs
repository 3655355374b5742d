//! The parts of the proof. The bound itself is tested through the public API.

use std::collections::{BTreeSet, HashMap};

use super::color_sets::{ColorSets, in_neither};
use super::levels::{density, limit};
use crate::graph::ids::Vertex;
use crate::state::PartialColoring;
use crate::util::random::Random;
use crate::{DynamicColoring, Graph, generate};

#[test]
fn the_limit_31_levels_above_a_density_of_3_alpha_is_below_12_alpha() {
    let last = (0..).find(|&level| limit(level + 31) >= Graph::MAX_EDGES).unwrap();
    assert!(limit(31) < 12);
    for level in 1..=last {
        // The least α for which this level can be the first with D ≥ 3α.
        let alpha = density(level - 1).div_ceil(3).max(2);
        assert!(limit(level + 31) < 12 * alpha, "{level}");
    }
}

#[test]
fn a_color_in_neither_set_is_at_most_their_sizes() {
    let (mut sets, mut random) = (ColorSets::default(), Random::new(0));
    let mut model = [BTreeSet::new(), BTreeSet::new()];
    let mut set = |v: usize, color: u32, is_member: bool| {
        sets.set(Vertex(v as u32), color, is_member);
        _ = if is_member { model[v].insert(color) } else { model[v].remove(&color) };
        let free = in_neither([(&sets, Vertex(0)), (&sets, Vertex(1))]);
        assert!(model.iter().all(|colors| !colors.contains(&free)));
        assert!(free as usize <= model[0].len() + model[1].len());
        free
    };
    for color in 0..40_000 {
        assert_eq!(set(random.below(2), color, true), color + 1);
    }
    for color in [39_999, 32_768, 4096, 4095, 512, 511, 64, 0] {
        set(0, color, false);
        assert_eq!(set(1, color, false), color);
    }
    for _ in 0..40_000 {
        set(
            random.below(2),
            (random.below(50_000) >> random.below(12)) as u32,
            random.below(9) > 0,
        );
    }
}

/// Both rules, from scratch. Returns the highest level.
fn assert_rules(live: &DynamicColoring) -> u16 {
    let (store, levels) = (&live.store, &live.adaptive.as_ref().unwrap().levels);
    let mut counts: HashMap<Vertex, [usize; 2]> = HashMap::new();
    for (u, v) in store.edges().map(|edge| store.ends(edge)) {
        for (end, other) in [(u, v), (v, u)] {
            let [up, near] = counts.entry(end).or_default();
            *up += usize::from(levels.of(other) >= levels.of(end));
            *near += usize::from(levels.of(other) + 1 >= levels.of(end));
        }
    }
    for (&v, &[up, near]) in &counts {
        let level = levels.of(v);
        assert!(up == levels.up(v) as usize && up <= limit(level), "rule 1");
        assert!(level == 0 || near >= density(level - 1), "rule 2");
        assert!(up <= levels.most_up() as usize);
    }
    counts.keys().map(|&v| levels.of(v)).max().unwrap_or(0)
}

#[test]
fn the_levels_keep_both_rules_as_a_dense_graph_comes_and_goes() {
    let mut edges = generate::rmat(6, 700, 0).unwrap();
    edges.extend([(0, 0), (0, 1), (0, 1), (9, 9)]);
    generate::shuffle(&mut edges, 0);
    let (mut live, mut handles, mut highest) = (DynamicColoring::adaptive(), Vec::new(), 0);
    for &(u, v) in &edges {
        handles.push(live.insert(u, v).unwrap().edge());
        highest = highest.max(assert_rules(&live));
    }
    assert!(highest > 32);

    // Without removals the levels are the lowest possible, as those of a whole graph are.
    let mut whole = DynamicColoring::from_graph(&Graph::from_edges(edges).unwrap());
    whole.make_adaptive();
    let levels = |live: &DynamicColoring| BTreeSet::from_iter(live.levels().unwrap());
    assert_eq!(levels(&whole), levels(&live));
    whole.resume_levels(&[(0, u16::MAX), (1, 0), (7, 200), (u32::MAX, 3)]);
    assert_rules(&whole);

    Random::new(1).shuffle(&mut handles);
    for handle in handles {
        live.remove(handle).unwrap();
        assert_rules(&live);
    }
    assert_eq!((live.levels(), live.palette_size()), (Some(Vec::new()), 0));
}
