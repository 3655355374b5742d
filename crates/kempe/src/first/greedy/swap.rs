//! Fills the last holes at hubs without building the table that a real repair needs.
//!
//! A hub's last edge is left over when its leaf has the hub's few free colors already. Another
//! edge of the hub can then take a free color and pass its own to the hole: a fan of two leaves.
//! Most edges of the hub will do, so one scan of the edges finds them.

use crate::util::tuning::greedy::{NEARBY, TRIED, most_swapped};
use std::collections::BTreeMap;

use super::{Draft, UsedColors, VertexSet};
use crate::Graph;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};

#[derive(Default)]
struct Hub {
    /// Each hole, with its leaf.
    holes: Vec<(Edge, Vertex)>,
    free: Vec<Color>,
}

pub(super) fn fill_holes(graph: &Graph, mut draft: Draft, used: &mut impl UsedColors) -> Draft {
    if draft.holes.len() > most_swapped(graph.num_edges()) {
        return draft;
    }
    // Listing a hub's free colors takes up to Δ steps. This allows all of degree above Δ / 2.
    let most_hubs = 4 * graph.num_edges() / graph.max_degree().max(1) + 16;
    let mut hubs: BTreeMap<Vertex, Hub> = BTreeMap::new();
    for &edge in &draft.holes {
        let (u, v) = graph.ends()[edge];
        let (hub, leaf) = if graph.degrees()[u] >= graph.degrees()[v] { (u, v) } else { (v, u) };
        hubs.entry(hub).or_default().holes.push((edge, leaf));
        if hubs.len() > most_hubs {
            return draft;
        }
    }
    if hubs.is_empty() {
        return draft;
    }
    let mut waiting = VertexSet::new(graph);
    for (&v, hub) in &mut hubs {
        hub.free.extend(used.free(v, graph.delta()).take(hub.holes.len() + TRIED));
        waiting.toggle_if(v, true);
    }

    let mut open = hubs.len();
    let nearby = draft.holes.iter().flat_map(|hole| hole.0.saturating_sub(NEARBY)..hole.0);
    for edge in nearby.map(Edge).chain(graph.edge_ids()) {
        let (u, v) = graph.ends()[edge];
        for (center, leaf) in [(u, v), (v, u)] {
            if waiting.contains(center) && draft.colors[edge] != UNCOLORED {
                let hub = hubs.get_mut(&center).expect("every waiting vertex is a hub");
                hub.try_swap(center, (edge, leaf), &mut draft.colors, used);
                if hub.holes.is_empty() {
                    waiting.toggle_if(center, true);
                    open -= 1;
                }
            }
        }
        if open == 0 {
            break;
        }
    }
    draft.holes.retain(|&edge| draft.colors[edge] == UNCOLORED);
    draft
}

impl Hub {
    #[cold]
    fn try_swap(
        &mut self,
        center: Vertex,
        (edge, leaf): (Edge, Vertex),
        colors: &mut [Color],
        used: &mut impl UsedColors,
    ) -> Option<()> {
        let old = colors[edge];
        // Another hub's swap may have taken a listed color since.
        let fits = |&color: &Color| used.is_free(leaf, color) && used.is_free(center, color);
        let new = self.free.iter().take(TRIED).position(fits)?;
        let hole = self.holes.iter().take(TRIED).position(|&(_, end)| used.is_free(end, old))?;
        let (new, (hole, end)) = (self.free.swap_remove(new), self.holes.swap_remove(hole));
        (colors[edge], colors[hole]) = (new, old);
        for (v, color) in [(leaf, old), (leaf, new), (center, new), (end, old)] {
            used.toggle(v, color);
        }
        Some(())
    }
}
