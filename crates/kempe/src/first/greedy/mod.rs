//! The first pass: each edge takes a color below Δ that is free at both its ends, if it sees one.
//!
//! It needs only the degrees and a bitset of used colors for each vertex, so it runs at a few
//! nanoseconds an edge. On skewed graphs it finishes the job. The layout of the bitsets decides
//! the speed, and each layout has a file.

pub(crate) mod folded;
mod round_robin;
mod rows;
mod swap;
mod word;

use std::hint::select_unpredictable;

use crate::Graph;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::state::ones;
use crate::util::memory::{filled, reserved};

/// A proper partial coloring, with no lookup structures.
pub(crate) struct Draft {
    pub(crate) colors: Vec<Color>,
    /// The uncolored edges.
    pub(crate) holes: Vec<Edge>,
}

/// The colors in use at each vertex. It may hide a free color, but never shows a used one as free.
trait UsedColors {
    fn is_free(&self, v: Vertex, color: Color) -> bool;

    /// Marks a free color as used, or the reverse.
    fn toggle(&mut self, v: Vertex, color: Color);

    fn free(&self, v: Vertex, palette: u32) -> impl Iterator<Item = Color> {
        (0..palette).filter(move |&color| self.is_free(v, color))
    }
}

pub(crate) fn color(graph: &Graph, threads: usize) -> Draft {
    if let Some(draft) = round_robin::color(graph) {
        return draft;
    }
    match graph.delta() {
        // The narrowest word keeps the most vertices in the cache.
        0..=8 => word::color::<u8>(graph),
        9..=16 => word::color::<u16>(graph),
        17..=32 => word::color::<u32>(graph),
        33..=64 => word::color::<u64>(graph),
        _ if rows::suit(graph) => rows::color(graph),
        _ => folded::color(graph, threads),
    }
}

impl Draft {
    /// Gives the color Δ to each hole that can take it.
    pub(crate) fn use_spare_color(&mut self, graph: &Graph) {
        let (mut taken, mut kept) = (VertexSet::new(graph), 0);
        // Whether a hole stays is a toss-up, so no branch depends on it.
        for at in 0..self.holes.len() {
            let edge = self.holes[at];
            let (u, v) = graph.ends()[edge];
            let stays = taken.contains(u) | taken.contains(v);
            taken.toggle_if(u, !stays);
            taken.toggle_if(v, !stays);
            self.colors[edge] = select_unpredictable(stays, UNCOLORED, graph.delta());
            self.holes[kept] = edge;
            kept += usize::from(stays);
        }
        self.holes.truncate(kept);
    }

    /// `count` of the colors are [`UNCOLORED`].
    fn from_colors(colors: Vec<Color>, count: usize) -> Self {
        let mut holes = reserved(count);
        for (these, first) in colors.chunks(64).zip(0..) {
            if holes.len() == count {
                break;
            }
            holes.extend(ones(uncolored(these), first).map(|edge| Edge(edge as u32)));
        }
        Self { colors, holes }
    }
}

/// A bit for each of up to 64 colors. Holes are scattered, so a branch on each would often fail.
#[inline]
fn uncolored(colors: &[Color]) -> u64 {
    let mut flags = [0u8; 64];
    flags.iter_mut().zip(colors).for_each(|(flag, &color)| *flag = u8::from(color == UNCOLORED));
    // The product gathers the lowest bit of each of eight bytes in its highest byte.
    let gather = |bytes| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |bits, &bytes| bits << 8 | gather(bytes))
}

struct VertexSet(Vec<u64>);

impl VertexSet {
    fn new(graph: &Graph) -> Self {
        Self(filled(graph.order().div_ceil(64), 0))
    }

    #[inline]
    fn contains(&self, v: Vertex) -> bool {
        self.0[v.index() / 64] >> (v.0 % 64) & 1 == 1
    }

    #[inline]
    fn toggle_if(&mut self, v: Vertex, condition: bool) {
        self.0[v.index() / 64] ^= u64::from(condition) << (v.0 % 64);
    }
}

/// The last word of a set of `palette` colors, with the bits past the palette marked as used.
fn last_word(palette: u32) -> u64 {
    if palette.is_multiple_of(64) { 0 } else { u64::MAX << (palette % 64) }
}
