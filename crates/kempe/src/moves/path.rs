//! Maximal alternating paths, also called Kempe chains.

use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::state::PartialColoring;

/// The maximal path that leaves `start` by the color `first` and alternates it with `second`.
/// Yields each edge with the vertex that it leads to. `second` must be missing at `start`.
pub(crate) fn walk(
    chi: &impl PartialColoring,
    start: Vertex,
    [mut first, mut second]: [Color; 2],
) -> impl Iterator<Item = (Edge, Vertex)> {
    debug_assert!(chi.is_missing(start, second));
    let mut at = start;
    std::iter::from_fn(move || {
        let edge = chi.edge_at(at, first)?;
        at = chi.other_end(edge, at);
        (first, second) = (second, first);
        Some((edge, at))
    })
}

/// The other end of that path.
pub(crate) fn end(chi: &mut impl PartialColoring, start: Vertex, colors: [Color; 2]) -> Vertex {
    let path = walk(chi, start, colors);
    let (length, end) = path.fold((0, start), |(length, _), (_, end)| (length + 1, end));
    chi.work().path_steps += length;
    end
}

/// Swaps the two colors along that path, in one pass, and returns its other end. Afterwards
/// `first` is missing at `start`; of all other vertices, only that end's missing colors change.
pub(crate) fn flip(
    chi: &mut impl PartialColoring,
    start: Vertex,
    [first, second]: [Color; 2],
) -> Vertex {
    debug_assert!(chi.is_missing(start, second));
    let Some(mut edge) = chi.edge_at(start, first) else {
        return start;
    };
    chi.release(start, first);
    chi.occupy(start, second, edge);
    let (mut at, mut old, mut new, mut length) = (start, first, second, 1);
    loop {
        chi.set_color(edge, new);
        at = chi.other_end(edge, at);
        let Some(next) = chi.edge_at(at, new) else {
            break;
        };
        chi.replace(at, new, edge);
        chi.replace(at, old, next);
        (edge, old, new, length) = (next, new, old, length + 1);
    }
    chi.release(at, old);
    chi.occupy(at, new, edge);
    chi.work().path_steps += length;
    at
}

/// Gives the uncolored `hole` a color that is missing at its end `behind`. If an edge at the other
/// end had that color, it is uncolored in turn, and returned.
#[inline]
pub(crate) fn slide(
    chi: &mut impl PartialColoring,
    hole: Edge,
    behind: Vertex,
    color: Color,
) -> Option<Edge> {
    let ahead = chi.other_end(hole, behind);
    let Some(next) = chi.edge_at(ahead, color) else {
        chi.paint(hole, color);
        return None;
    };
    chi.set_color(hole, color);
    chi.occupy(behind, color, hole);
    chi.replace(ahead, color, hole);
    chi.release(chi.other_end(next, ahead), color);
    chi.set_color(next, UNCOLORED);
    chi.work().path_steps += 1;
    Some(next)
}
