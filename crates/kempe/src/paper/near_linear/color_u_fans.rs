//! Color-U-Fans, with Prime-U-Fans and Activate-U-Fans (Section 8).

use rustc_hash::FxHashSet;

use super::collection::{Collection, Component, UFan};
use crate::graph::ids::{Color, Vertex};
use crate::moves::path;
use crate::state::PartialColoring;
use crate::util::random::Random;

/// Color-U-Fans (Algorithm 6): with λ u-fans in U, colors Ω(λ) edges in expected O(m) time.
pub(super) fn color_u_fans(chi: &mut Collection, random: &mut Random) {
    let lambda = chi.components().len();
    for _ in 0..chi.graph().delta().div_ceil(2) {
        // The analysis needs half of them left. A few go sooner, as each turn takes at least one.
        if 2 * chi.components().len() <= lambda {
            break;
        }
        let colors = chi.two_least_common_colors();
        let phi = prime_u_fans(chi, colors, random);
        activate_u_fans(chi, &phi);
    }
}

/// Prime-U-Fans (Algorithm 7): gives λ/(48Δ) vertex-disjoint u-fans the colors α and β, and
/// returns them, Φ. Each try takes O(m/λ) time, and at least one in four succeeds.
pub(super) fn prime_u_fans(
    chi: &mut Collection,
    [alpha, beta]: [Color; 2],
    random: &mut Random,
) -> Vec<UFan> {
    let (graph, lambda) = (chi.graph(), chi.components().len() as u64);
    let (mut phi, mut in_phi) = (Vec::new(), FxHashSet::default());
    while 48 * u64::from(graph.delta()) * (phi.len() as u64) < lambda {
        let Component::Fan(old) = chi.components()[random.below(chi.components().len())] else {
            unreachable!("Reduce-U-Edges leaves no u-edge");
        };
        // No (α, β)-path is ever flipped, and the center's path shares no color with the leaves'.
        let is_crossed = old.colors[0] == beta || old.colors[1] == alpha;
        let new = UFan { colors: if is_crossed { [beta, alpha] } else { [alpha, beta] }, ..old };
        let paths = [0, 1, 2].map(|i| (old.vertices()[i], [new.claims()[i].1, old.claims()[i].1]));
        let Some(ends) = ends_within(chi, paths, 128 * graph.num_edges() as u64 / lambda) else {
            continue;
        };
        if ends.iter().chain(&old.vertices()).any(|vertex| in_phi.contains(vertex)) {
            continue;
        }
        chi.delete(Component::Fan(old));
        for (start, colors) in paths {
            // One path may join the two leaves, and must not be flipped back.
            if !chi.is_missing(start, colors[0]) {
                path::flip(chi, start, colors);
            }
        }
        chi.insert(Component::Fan(new));
        in_phi.extend(new.vertices());
        phi.push(new);
    }
    phi
}

/// The far ends of some paths, unless these have more than `most` edges together.
fn ends_within(
    chi: &mut Collection,
    paths: [(Vertex, [Color; 2]); 3],
    most: u64,
) -> Option<[Vertex; 3]> {
    let mut cost = 0;
    let ends = paths.map(|(start, colors)| {
        let mut end = start;
        for (_, next) in path::walk(chi, start, colors) {
            if cost > most {
                break;
            }
            (end, cost) = (next, cost + 1);
        }
        end
    });
    chi.work().path_steps += cost;
    (cost <= most).then_some(ends)
}

/// Activate-U-Fans (Algorithm 8): colors an edge in a third of Φ or more, in O(m/Δ) time.
///
/// That edge joins two paths. The u-fans at both ends of the result lose their turn, though only
/// one is damaged: otherwise ever longer paths could be flipped again and again.
pub(super) fn activate_u_fans(chi: &mut Collection, phi: &[UFan]) {
    let mut ends = FxHashSet::default();
    for &u_fan @ UFan { center, leaves, colors: [alpha, beta] } in phi {
        if u_fan.vertices().iter().any(|vertex| ends.contains(vertex)) {
            continue;
        }
        chi.delete(Component::Fan(u_fan));
        let end = path::end(chi, center, [beta, alpha]);
        let (edge, leaf) = leaves[usize::from(end == leaves[0].1)];
        ends.extend([end, path::flip(chi, leaf, [alpha, beta])]);
        chi.paint(edge, alpha);
        chi.work().u_fans_activated += 1;
    }
}
