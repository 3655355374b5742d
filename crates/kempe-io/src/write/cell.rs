//! Short labels, each formatted once and then copied to all its edges.

use kempe::memory::reserved;

use super::text::{Escape, push_label};
use crate::LabeledGraph;

/// A label's bytes, with their number in the last. One load fetches all of it.
#[derive(Clone, Copy)]
pub(super) struct Cell<const SIZE: usize>([u8; SIZE]);

impl<const SIZE: usize> Cell<SIZE> {
    /// A cell for each vertex, if all labels fit, and the cells take at most 16 bytes an edge.
    pub(super) fn of_labels(input: &LabeledGraph, escape: Escape) -> Option<Vec<Self>> {
        if (input.num_vertices() / 16).saturating_mul(SIZE) > input.num_edges() {
            return None;
        }
        let (mut cells, mut text) = (reserved(input.num_vertices()), Vec::new());
        // Numbers ascend, so from the end a label that does not fit comes soon.
        for vertex in (0..input.num_vertices()).rev() {
            text.clear();
            push_label(input.label_of(vertex as u32), escape, &mut text);
            let mut cell = [0; SIZE];
            cell[..SIZE - 1].get_mut(..text.len())?.copy_from_slice(&text);
            cell[SIZE - 1] = text.len() as u8;
            cells.push(Self(cell));
        }
        cells.reverse();
        Some(cells)
    }

    /// Writes the label and the byte that ends its field at the start of `room`, and returns their
    /// length. No branch depends on that.
    #[inline(always)]
    pub(super) fn put(&self, end: u8, room: &mut [u8]) -> usize {
        let (room, length) = (&mut room[..SIZE], usize::from(self.0[SIZE - 1]) % SIZE);
        room.copy_from_slice(&self.0);
        room[length] = end;
        length + 1
    }
}
