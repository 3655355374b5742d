//! First fit: each edge in turn takes the lowest color that is free at both its ends.
//!
//! That color is below d(u) + d(v) − 1, so a bitset of 2d bits at each vertex covers it at the
//! heavier end. The lighter end lists the colors that are beyond its own bitset. The search skips
//! the words that are full at the heavier end, so each word that it passes over holds a color of
//! the lighter end, and an edge costs about w(e) steps at worst.

use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex, palette_of};
use crate::{Coloring, Graph, Reason, Work};

/// Colors any graph, parallel edges too, with at most 2Δ − 1 colors, in O(m) space.
pub(super) fn color(graph: &Graph) -> Coloring {
    let mut taken = Taken::new(graph);
    let mut colors = vec![UNCOLORED; graph.num_edges()];
    // The lists of colors beyond the bitsets, linked through the edges that have them.
    let mut last_beyond: Vec<Option<Edge>> = vec![None; graph.order()];
    let mut earlier_beyond = vec![None; graph.num_edges()];
    let mut spread = vec![0u64; Taken::words_for(graph.delta())];
    for (edge, &(u, v)) in graph.edge_ids().zip(graph.ends()) {
        let (light, heavy) = if graph.degrees()[u] <= graph.degrees()[v] { (u, v) } else { (v, u) };
        let beyond = std::iter::successors(last_beyond[light], |&edge| earlier_beyond[edge]);
        let beyond = beyond.map(|edge| colors[edge] as usize);
        beyond.clone().for_each(|color| spread[color / 64] |= 1 << (color % 64));
        let color = taken.first_free(heavy, |taken, index| {
            taken.row(light).get(index).copied().unwrap_or(spread[index])
        });
        beyond.for_each(|color| spread[color / 64] = 0);
        colors[edge] = color;
        taken.insert(heavy, color);
        if !taken.insert(light, color) {
            earlier_beyond[edge] = last_beyond[light].replace(edge);
        }
    }
    let count = palette_of(&colors);
    Coloring::new((colors, count), graph.max_degree(), Reason::max_degree(graph), Work::default())
}

/// The low colors in use at each vertex.
struct Taken {
    starts: Vec<usize>,
    words: Vec<u64>,
    /// For each word: 0 if it has room, or else a jump ahead that passes only full words.
    jumps: Vec<u32>,
}

impl Taken {
    fn words_for(degree: u32) -> usize {
        degree as usize / 32 + 1
    }

    fn new(graph: &Graph) -> Self {
        let mut starts = vec![0];
        for &degree in graph.degrees() {
            starts.push(starts[starts.len() - 1] + Self::words_for(degree));
        }
        let total = starts[graph.order()];
        Self { starts, words: vec![0; total], jumps: vec![0; total] }
    }

    fn row(&self, v: Vertex) -> &[u64] {
        &self.words[self.starts[v]..self.starts[v.index() + 1]]
    }

    /// Returns false if the color is beyond the vertex's bitset.
    fn insert(&mut self, v: Vertex, color: Color) -> bool {
        let place = self.starts[v] + color as usize / 64;
        let fits = place < self.starts[v.index() + 1];
        if fits {
            self.words[place] |= 1 << (color % 64);
            self.jumps[place] = u32::from(self.words[place] == u64::MAX);
        }
        fits
    }

    /// The lowest color that is neither at `v` nor in the words that `other` gives.
    fn first_free(&mut self, v: Vertex, other: impl Fn(&Self, usize) -> u64) -> Color {
        let (start, mut place) = (self.starts[v], self.starts[v]);
        loop {
            // As in union-find, each jump that is taken grows by the next.
            while self.jumps[place] != 0 {
                self.jumps[place] += self.jumps[place + self.jumps[place] as usize];
                place += self.jumps[place] as usize;
            }
            let free = !(self.words[place] | other(self, place - start));
            if free != 0 {
                return 64 * (place - start) as Color + free.trailing_zeros();
            }
            place += 1;
        }
    }
}
