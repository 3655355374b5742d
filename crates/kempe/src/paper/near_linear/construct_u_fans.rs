//! Construct-U-Fans, and its first half, Prune-Vizing-Fans (Section 7).

use super::collection::{Collection, Component, UEdge, UFan};
use super::reduce_u_edges::reduce_u_edges;
use super::vizing_fans::{VizingFan, VizingFans};
use crate::graph::ids::holes_in;
use crate::moves::fan::Fan;
use crate::state::PartialColoring;

/// Construct-U-Fans (Algorithm 4). Of λ uncolored edges it colors λ/18, or it fills the empty
/// collection with λ/18 u-fans, in O(m + Δλ) time.
pub(super) fn construct_u_fans(chi: &mut Collection) {
    let mut scratch = Fan::default();
    for u_edges in u_edges_by_color(chi) {
        let fans = prune_vizing_fans(chi, &u_edges, &mut scratch);
        reduce_u_edges(chi, fans);
    }
}

/// Lemma 7.14: makes each uncolored edge a u-edge. Returns those of each α.
pub(super) fn u_edges_by_color(chi: &mut Collection) -> Vec<Vec<UEdge>> {
    let mut by_color = vec![Vec::new(); chi.palette() as usize];
    for edge in holes_in(chi.colors()).collect::<Vec<_>>() {
        let center = chi.lighter_end(edge);
        let u_edge = UEdge { edge, center, alpha: chi.missing_color(center) };
        chi.insert(Component::Edge(u_edge));
        by_color[u_edge.alpha as usize].push(u_edge);
    }
    by_color
}

/// Prune-Vizing-Fans: vertex-disjoint fans for those of one color's u-edges that stay in U. Two
/// whose fans meet give a colored edge or a u-fan instead.
pub(super) fn prune_vizing_fans(
    chi: &mut Collection,
    u_edges: &[UEdge],
    scratch: &mut Fan,
) -> VizingFans {
    let mut fans = VizingFans::default();
    for &u_edge @ UEdge { center, alpha, .. } in u_edges {
        if chi.find_component(center, alpha) != Some(Component::Edge(u_edge)) {
            continue;
        }
        let own = VizingFan::new(chi, u_edge, scratch);
        let Some((w, number)) = own.vertices().find_map(|w| Some((w, fans.at(w)?))) else {
            fans.add(own);
            continue;
        };
        let other = fans.remove(chi, number);
        chi.delete(Component::Edge(u_edge));
        if w == center || w == other.u_edge.center {
            // The edge between the two centers can take α.
            let fan = if w == center { other.fan } else { own.fan };
            let edge = fan.rotate_to(chi, w);
            chi.paint(edge, alpha);
        } else {
            let leaves = [own, other].map(|it| (it.fan.rotate_to(chi, w), it.u_edge.center));
            let beta = chi.missing(w).find(|&color| color != alpha);
            let beta = beta.expect("two uncolored edges without a claim leave three colors");
            chi.insert(Component::Fan(UFan { center: w, leaves, colors: [beta, alpha] }));
            chi.work().u_fans_made += 1;
        }
    }
    fans
}
