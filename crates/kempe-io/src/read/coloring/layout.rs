//! Finds the columns of a coloring's table. It may repeat those of the graph's own.

use crate::error::{Result, bail};
use crate::escape::unescape_csv;
use crate::labeled::Columns;
use crate::read::table::header::{
    column_named, is_attribute, is_color, is_round, likely_ends, usual_ends,
};
use crate::read::table::record::Record;
use crate::read::table::sample::Sample;
use crate::read::text::is_number;

pub(super) struct Layout {
    pub(super) has_header: bool,
    /// None where each row is any number of vertices, and then its color.
    pub(super) places: Option<Places>,
}

pub(super) struct Places {
    pub(super) ends: Vec<usize>,
    pub(super) color: usize,
    pub(super) width: usize,
}

impl Layout {
    pub(super) fn of_pairs(
        first: &Record,
        sample: &Sample,
        graph: Option<&Columns>,
    ) -> Result<Self> {
        // The row of an uncolored edge ends in an empty cell, or is a cell short.
        let filled = sample.rows.iter().map(Record::width).fold(first.width(), usize::max);
        let bare_table = bare_table(first, sample, graph);
        let width = if bare_table.is_some() || filled < 3 { first.len() } else { filled };
        if width < 3 {
            bail!("expected rows of two vertices and a color, as in `a b 0`");
        }
        let named = (0..width).rfind(|&column| is_color(first.cell(column)));
        let has_header = is_name(first.cell(width - 1)) && (named.is_some() || !first.has_number());
        let (ends, color) = if has_header {
            let color = named.or_else(|| round_column(first)).or((width == 3).then_some(2));
            let as_in_graph = graph.and_then(|graph| columns_named_as(graph, first));
            let others = color.filter(|_| width == 3).map(|color| [[1, 2], [0, 2], [0, 1]][color]);
            let known = || usual_ends(first).or(others).or_else(|| likely_ends(first));
            (as_in_graph.or_else(|| known().map(Vec::from)), color)
        } else {
            (bare_table.or((width == 3).then(|| vec![0, 1])), Some(width - 1))
        };
        match (ends, color) {
            (Some(ends), Some(color)) if !ends.contains(&color) => {
                let width = if has_header { first.len() } else { width };
                Ok(Self { has_header, places: Some(Places { ends, color, width }) })
            }
            _ => bail!(
                "it is not clear which of the {width} columns hold the edge and its color; \
                 write rows of `u v color`, or a header with `source`, `target` and `color`, or \
                 give --hyperedges if the edges have more vertices"
            ),
        }
    }

    pub(super) fn of_sets(
        first: &Record,
        sample: &Sample,
        graph: Option<&Columns>,
    ) -> Result<Self> {
        let (width, last) = (first.len(), first.len() - 1);
        let named = (0..width).rfind(|&column| is_color(first.cell(column)));
        if !is_name(first.cell(last)) || named.is_none() && first.has_number() {
            // A table with a color added is as wide in every row.
            let is_even = sample.rows.iter().all(|row| row.len() == width);
            let ends = bare_table(first, sample, graph).filter(|_| is_even);
            let places = ends.map(|ends| Places { ends, color: last, width });
            return Ok(Self { has_header: false, places });
        }
        let color = named.or_else(|| round_column(first)).unwrap_or(last);
        let as_in_graph = graph.and_then(|graph| columns_named_as(graph, first));
        let is_vertex = |&column: &usize| column != color && !is_attribute(first.cell(column));
        let ends = as_in_graph.filter(|ends| !ends.contains(&color));
        let ends = ends.unwrap_or_else(|| (0..width).filter(is_vertex).collect());
        // Below `vertices,color`, a row is as long as its edge.
        let is_ragged = color == last && sample.rows.iter().any(|row| row.len() != width);
        let places = (!is_ragged || ends.len() < last).then_some(Places { ends, color, width });
        Ok(Self { has_header: true, places })
    }
}

fn round_column(header: &Record) -> Option<usize> {
    header.cells().position(is_round)
}

/// Whether a cell is text, and so no color.
fn is_name(cell: &[u8]) -> bool {
    !(cell.is_empty() || is_number(cell) || cell == b"null")
}

/// The graph's columns, if the rows are those of its own headerless CSV with a color added.
fn bare_table(first: &Record, sample: &Sample, graph: Option<&Columns>) -> Option<Vec<usize>> {
    let graph = graph.filter(|graph| graph.names.is_none() && sample.dialect.is_csv())?;
    (first.len() == graph.width + 1).then(|| graph.ends.clone())
}

/// The columns of a header that have the names of the graph's own.
pub(in crate::read) fn columns_named_as(graph: &Columns, header: &Record) -> Option<Vec<usize>> {
    let names = graph.names.as_ref()?;
    // Names may come twice, so the same places are tried first.
    let cells = graph.ends.iter().map(|&column| unescape_csv(header.cell(column)));
    if cells.eq(names.iter().map(String::as_bytes)) {
        return Some(graph.ends.clone());
    }
    // Only so many are looked for, which bounds the time on very wide rows.
    let names = Some(names).filter(|names| names.len() <= 256)?;
    let columns: Vec<_> =
        names.iter().map(|name| column_named(header, name)).collect::<Option<_>>()?;
    (1..columns.len()).all(|at| !columns[..at].contains(&columns[at])).then_some(columns)
}
