//! Sets of used colors, in linear space.
//!
//! A vertex of degree d has a power-of-two number of words, about 2d bits or more, and color c is
//! bit c modulo that size. A vertex that would need the whole palette has an exact set. Folding can
//! only hide a free color, and it hides fewer than half, so two folded sets always share one.
//!
//! Word v belongs to vertex v. It is the whole set of most vertices, which then cost one cache
//! miss, as counting their degrees did. For the others it links to their words.

use std::hint::select_unpredictable;
use std::num::NonZero;

use crate::Graph;
use crate::graph::ids::{Color, Vertex};
use crate::util::memory::filled;
use crate::util::tuning::greedy::BLOCK;

/// The colors in a word.
pub(super) const COLORS: u32 = 31;

/// The bit that is left marks a link: twice the start of the words, plus their number. A set
/// starts at a multiple of its size, so the lowest set bit tells the two apart.
const LINK: u32 = 1 << COLORS;

/// Up to this degree, a vertex that awaits a color has used less than half of one word.
const MOST_UNLINKED: u32 = COLORS.div_ceil(2);

pub(super) struct Sets {
    pub(super) words: Vec<u32>,
    /// Where the linked words begin.
    pub(super) order: u32,
    /// The number of words in an exact set.
    pub(super) width: u32,
}

/// Where a vertex's words are.
#[derive(Clone, Copy)]
pub(super) struct Set {
    pub(super) start: u32,
    /// One less than their number.
    pub(super) mask: u32,
}

/// A word in each of two sets, and its index as the larger one folds it.
pub(super) type Place = [u32; 3];

impl Sets {
    /// Empty sets, for a palette of more than one word.
    pub(super) fn new(graph: &Graph, palette: u32) -> Self {
        let (order, width) = (graph.order(), palette.div_ceil(COLORS));
        let size = |v: Vertex| {
            (2 * graph.degrees()[v] - 1).div_ceil(COLORS).min(width).next_power_of_two()
        };
        let linked = linked_vertices(graph);
        // With the largest first, all sets are aligned. They have at most m / 2 words.
        let (mut starts, mut total) = ([0; 32], 0);
        linked.iter().for_each(|&v| starts[size(v).ilog2() as usize] += size(v));
        starts.iter_mut().rev().for_each(|start| total += std::mem::replace(start, total));

        let mut words = filled(order + total as usize, 0);
        let past_palette = !LINK & u32::MAX << (palette - COLORS * (width - 1));
        for v in linked {
            let (size, start) = (size(v), &mut starts[size(v).ilog2() as usize]);
            words[v] = LINK | (2 * *start + size);
            if size >= width {
                words[order + (*start + width - 1) as usize] = past_palette;
            }
            *start += size;
        }
        Self { words, order: order as u32, width }
    }

    #[inline]
    pub(super) fn of(&self, v: Vertex) -> Set {
        Set::new(v, self.words[v], self.order)
    }

    /// The bits of the colors that are free in a word of a set.
    #[inline]
    pub(super) fn free(&self, set: Set, index: u32) -> u32 {
        !(self.words[set.word(index) as usize] | LINK)
    }
}

/// Those of high degree. They may come in any pattern, so no branch depends on a degree.
fn linked_vertices(graph: &Graph) -> Vec<Vertex> {
    let (mut linked, mut found) = (Vec::new(), [Vertex(0); BLOCK]);
    for (degrees, first) in graph.degrees().chunks(BLOCK).zip((0..).step_by(BLOCK)) {
        let mut count = 0;
        for (&degree, v) in degrees.iter().zip(first..) {
            found[count % BLOCK] = Vertex(v);
            count += usize::from(degree > MOST_UNLINKED);
        }
        linked.extend_from_slice(&found[..count]);
    }
    linked
}

impl Set {
    /// The set of `v`, given its own word.
    #[inline]
    pub(super) fn new(v: Vertex, word: u32, order: u32) -> Self {
        let (is_link, size) = (word >= LINK, word & word.wrapping_neg());
        let start = order.wrapping_add((word & !LINK).wrapping_sub(size) / 2);
        Self {
            start: select_unpredictable(is_link, start, v.0),
            mask: select_unpredictable(is_link, size.wrapping_sub(1), 0),
        }
    }

    #[inline]
    pub(super) fn word(self, index: u32) -> u32 {
        self.start + (index & self.mask)
    }
}

#[inline]
pub(super) fn place([one, other]: [Set; 2], index: u32) -> Place {
    [one.word(index), other.word(index), index & (one.mask | other.mask)]
}

/// Takes a bit free in both words, looking from bit `turn` on: were the low bits always taken
/// first, no leaf could offer a hub the first color of any word.
#[inline]
pub(super) fn take(words: &mut [u32], [one, other]: [u32; 2], turn: u32) -> Option<Color> {
    let (at_one, at_other) = (words[one as usize], words[other as usize]);
    let free = NonZero::new(!(at_one | at_other | LINK).rotate_right(turn))?;
    let bit = (free.trailing_zeros() + turn) % u32::BITS;
    (words[one as usize], words[other as usize]) = (at_one | 1 << bit, at_other | 1 << bit);
    Some(bit)
}
