//! Checks pairs at distance 2, in time that no hub makes quadratic.
//!
//! A proper coloring is strong if the two ends of every edge have no color in common but those of
//! the edges between them. Each pair of ends is checked once, from the shorter list of colors.

use std::cmp::Reverse;

use super::{Fault, NAMED};
use crate::UNCOLORED;

/// The first edges of one color that another joins, in a coloring without clashes.
pub(super) fn joined(
    pairs: impl Iterator<Item = (u32, u32)> + Clone,
    colors: &[u32],
) -> Vec<Fault> {
    let (uses, classes) = uses_of_shared_colors(pairs.clone(), colors);
    let lists: Vec<_> = uses.chunk_by(|a, b| a.vertex == b.vertex).collect();
    let vertices: Vec<_> = lists.iter().map(|list| list[0].vertex).collect();

    let mut joins = Vec::new();
    for (edge, (u, v)) in pairs.enumerate().filter(|(_, (u, v))| u != v) {
        if let (Ok(u), Ok(v)) = (vertices.binary_search(&u), vertices.binary_search(&v)) {
            let mut ends = [u as u32, v as u32];
            ends.sort_by_key(|&end| (Reverse(lists[end as usize].len()), end));
            joins.push((ends, edge as u32));
        }
    }
    joins.sort_unstable();
    joins.dedup_by_key(|&mut (ends, _)| ends);

    let (mut faults, mut named) = (Vec::new(), Vec::new());
    let mut holders = vec![None; classes];
    for joins in joins.chunk_by(|a, b| a.0[0] == b.0[0]) {
        let longer = lists[joins[0].0[0] as usize];
        longer.iter().for_each(|at| holders[at.class as usize] = Some(at.edge));
        for &([_, shorter], join) in joins {
            for &Use { class, edge, .. } in lists[shorter as usize] {
                let Some(other) = holders[class as usize].filter(|&other| other != edge) else {
                    continue;
                };
                let edges = [edge.min(other) as usize, edge.max(other) as usize];
                if named.len() < NAMED && !named.contains(&edges) {
                    named.push(edges);
                    faults.push(Fault::Joined {
                        edges,
                        by: join as usize,
                        color: colors[edges[0]],
                    });
                }
            }
        }
        longer.iter().for_each(|at| holders[at.class as usize] = None);
    }
    faults
}

/// An edge at a vertex, with a dense number for its color.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    vertex: u32,
    class: u32,
    edge: u32,
}

/// The uses of the colors that more than one edge has, by vertex, and the number of those colors.
fn uses_of_shared_colors(
    pairs: impl Iterator<Item = (u32, u32)>,
    colors: &[u32],
) -> (Vec<Use>, usize) {
    let mut by_color: Vec<_> = colors.iter().copied().zip(0u32..).zip(pairs).collect();
    by_color.retain(|&((color, _), _)| color != UNCOLORED);
    by_color.sort_unstable();
    let (mut uses, mut class) = (Vec::new(), 0);
    for edges in by_color.chunk_by(|a, b| a.0.0 == b.0.0).filter(|edges| edges.len() > 1) {
        for &((_, edge), (u, v)) in edges {
            uses.extend([u, v].map(|vertex| Use { vertex, class, edge }));
        }
        class += 1;
    }
    uses.sort_unstable();
    (uses, class as usize)
}
