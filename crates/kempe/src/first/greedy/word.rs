//! First fit when Δ ≤ 64: one word for each vertex, and no branch for an edge.

use super::{Draft, UsedColors, last_word, swap};
use crate::Graph;
use crate::graph::ids::{Color, UNCOLORED, Vertex};
use crate::util::memory::{filled, reserved};

pub(super) trait Word: Copy + Into<u64> {
    fn truncate(bits: u64) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline]
            fn truncate(bits: u64) -> Self {
                bits as Self
            }
        }
    )*};
}
words!(u8, u16, u32, u64);

pub(super) fn color<W: Word>(graph: &Graph) -> Draft {
    let palette = !last_word(graph.delta());
    let mut used = filled(graph.order(), W::truncate(0));
    let mut colors = reserved(graph.num_edges());
    let mut holes = 0;
    let sets = &mut used[..];
    colors.extend(graph.ends().iter().map(|&(u, v)| {
        let (at_u, at_v): (u64, u64) = (sets[u].into(), sets[v].into());
        let free = palette & !(at_u | at_v);
        let lowest = free & free.wrapping_neg();
        sets[u] = W::truncate(at_u | lowest);
        sets[v] = W::truncate(at_v | lowest);
        holes += usize::from(free == 0);
        std::hint::select_unpredictable(free == 0, UNCOLORED, free.trailing_zeros())
    }));
    swap::fill_holes(graph, Draft::from_colors(colors, holes), &mut used)
}

impl<W: Word> UsedColors for Vec<W> {
    fn is_free(&self, v: Vertex, color: Color) -> bool {
        self[v].into() >> color & 1 == 0
    }

    fn toggle(&mut self, v: Vertex, color: Color) {
        self[v] = W::truncate(self[v].into() ^ 1 << color);
    }
}
