//! The greedy pass on skewed graphs.
//!
//! On a large graph the palette is split in two shares, which take the blocks of edges in turn.
//! They have nothing in common, so two threads can work at once and give the colors that one gives.
//! The edges that overflow a hub's share then take a color from the other.

mod sets;
mod share;

use self::sets::COLORS;
use self::share::Share;
pub(crate) use self::share::spread;
use super::{Draft, UsedColors, swap};
use crate::Graph;
use crate::graph::ids::{Color, UNCOLORED, Vertex};
use crate::state::ones;
use crate::util::memory::filled;
use crate::util::threads;
use crate::util::tuning::greedy::{BLOCK, LEAST_SPLIT_COLORS, LEAST_SPLIT_EDGES};

pub(super) fn color(graph: &Graph, threads: usize) -> Draft {
    let splits = graph.num_edges() >= LEAST_SPLIT_EDGES && graph.max_degree() >= LEAST_SPLIT_COLORS;
    if splits { color_in_shares::<2>(graph, threads) } else { color_in_shares::<1>(graph, 1) }
}

pub(crate) fn color_in_shares<const N: usize>(graph: &Graph, threads: usize) -> Draft {
    let mut colors = filled(graph.num_edges(), 0);
    let mut blocks = [const { Vec::new() }; N];
    for (number, block) in colors.chunks_mut(BLOCK).enumerate() {
        // Who goes first in a round varies, or an input with a period could starve a hub's share.
        let first = spread((number / N) as u32, N as u32) as usize;
        blocks[(number + first) % N].push((number * BLOCK, block));
    }
    let mut shares =
        threads::map(blocks.into_iter().enumerate(), threads, |(first, mut blocks)| {
            let mut share = Share::new(graph, first as u32, N as u32);
            for round in 0..blocks.len() {
                let starts = [0, 1, 2].map(|later| blocks.get(round + later).map_or(0, |it| it.0));
                share.color_block(graph, round, starts, blocks[round].1);
            }
            share
        });

    let mut holes = Vec::new();
    for own in 0..N {
        for edge in std::mem::take(&mut shares[own].holes) {
            let others = shares.iter_mut().enumerate().filter(|&(number, _)| number != own);
            let mut offers = others.map(|(_, it)| it.take_further_on(graph.ends()[edge], edge.0));
            match offers.find(|&color| color != UNCOLORED) {
                Some(color) => colors[edge] = color,
                None => holes.push(edge),
            }
        }
    }
    swap::fill_holes(graph, Draft { colors, holes }, &mut shares)
}

/// The share that has a color, the index of its word there, and its bit.
fn locate(color: Color, shares: usize) -> (usize, u32, u32) {
    let word = color / COLORS;
    (word as usize % shares, word / shares as u32, 1 << (color % COLORS))
}

impl UsedColors for Vec<Share> {
    fn is_free(&self, v: Vertex, color: Color) -> bool {
        let (share, index, bit) = locate(color, self.len());
        self[share].sets.free(self[share].sets.of(v), index) & bit != 0
    }

    fn toggle(&mut self, v: Vertex, color: Color) {
        let (share, index, bit) = locate(color, self.len());
        let sets = &mut self[share].sets;
        let word = sets.of(v).word(index);
        sets.words[word as usize] ^= bit;
    }

    fn free(&self, v: Vertex, palette: u32) -> impl Iterator<Item = Color> {
        let free = self.iter().flat_map(move |share| {
            let set = share.sets.of(v);
            (0..share.sets.width).flat_map(move |index| {
                let bits = ones(share.sets.free(set, index).into(), 0);
                bits.map(move |bit| share.lowest_color(index) + bit as Color)
            })
        });
        free.filter(move |&color| color < palette)
    }
}
