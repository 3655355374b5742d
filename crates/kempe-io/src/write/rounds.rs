//! Rounds: a row for each vertex, a column for each color, and the partners in the cells.

use std::iter::repeat_n;

use super::Output;
use super::classes::Classes;
use super::text::{Escape, push_label, side_name, unless_needless};
use crate::LabeledGraph;
use crate::error::{Result, bail};
use crate::escape::{push_tsv, push_tsv_quoted};

const MAX_CELLS: usize = 100_000_000;

pub(super) fn check(input: &LabeledGraph, num_colors: usize) -> Result<()> {
    let millions = MAX_CELLS / 1_000_000;
    if input.num_vertices().saturating_mul(num_colors.max(1)) > MAX_CELLS {
        bail!(
            "a table of {} vertices by {num_colors} rounds is past the limit of {millions} million \
             cells; `--to layers` lists the same rounds without the empty cells",
            input.num_vertices(),
        );
    }
    let edges = input.hypergraph().into_iter().flat_map(|graph| graph.edges());
    let partners = edges.map(|edge| edge.len() as u64 * (edge.len() as u64).saturating_sub(1));
    if partners.sum::<u64>() > MAX_CELLS as u64 {
        bail!(
            "the vertices of the hyperedges have more partners than the limit of {millions} \
             million; `--to layers` lists each edge once"
        );
    }
    Ok(())
}

pub(super) fn write(
    input: &LabeledGraph,
    colors: &[u32],
    classes: &Classes,
    out: &mut Output,
) -> Result<()> {
    let num_columns = classes.sizes().len() + usize::from(classes.uncolored() > 0);
    check(input, num_columns)?;
    let mut cells = Vec::with_capacity(2 * colors.len());
    for (edge, &color) in (0u32..).zip(colors) {
        cells.extend(input.vertices_of(edge as usize).map(|vertex| (vertex, color, edge)));
    }
    cells.sort_unstable();
    cells.dedup();
    let has_lists = input.hypergraph().is_some()
        || cells.windows(2).any(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1));
    let escape = unless_needless(if has_lists { push_listed } else { push_tsv }, input);

    let side = if input.has_sides() { "\tside" } else { "" };
    let rounds: String = classes.sizes().iter().map(|(color, _)| format!("\t{color}")).collect();
    let uncolored = if classes.uncolored() > 0 { "\tuncolored" } else { "" };
    out.text(format!("vertex{side}{rounds}{uncolored}\n"))?;
    let mut cells = cells.into_iter().peekable();
    out.each((0..=u32::MAX).take(input.num_vertices()), |vertex, text| {
        push_label(input.label_of(vertex), escape, text);
        if let Some(side) = input.side(vertex) {
            text.push(b'\t');
            text.extend(side_name(side).as_bytes());
        }
        let mut filled = 0;
        while let Some((_, color, edge)) = cells.next_if(|&(row, ..)| row == vertex) {
            let column = classes.rank(color) + 1;
            text.extend(if column == filled { "; " } else { "" }.as_bytes());
            text.extend(repeat_n(b'\t', column - filled));
            push_partners(input, (vertex, edge as usize), escape, text);
            filled = column;
        }
        text.extend(repeat_n(b'\t', num_columns - filled));
        text.push(b'\n');
    })
}

/// Appends the other vertices of an edge, or the vertex itself if it is alone there.
fn push_partners(
    input: &LabeledGraph,
    (vertex, edge): (u32, usize),
    escape: Escape,
    text: &mut Vec<u8>,
) {
    let mut partners = input.vertices_of(edge).filter(|&other| other != vertex);
    push_label(input.label_of(partners.next().unwrap_or(vertex)), escape, text);
    for partner in partners {
        text.extend(b", ");
        push_label(input.label_of(partner), escape, text);
    }
}

/// Where a cell may list several labels, one that holds the separators is quoted.
fn push_listed(label: &str, text: &mut Vec<u8>) {
    if label.contains([',', ';']) { push_tsv_quoted(label, text) } else { push_tsv(label, text) }
}
