//! Rows of cells: a list of edges, unless their shape is that of an adjacency list or a matrix.

mod adjacency;
mod block;
mod border;
mod colons;
mod columns;
mod doubts;
mod edges;
pub(super) mod frame;
pub(super) mod header;
mod hyperedges;
mod index;
pub(super) mod integers;
mod layout;
mod matrix;
mod mesh;
pub(super) mod record;
mod rows;
mod rules;
pub(super) mod sample;
mod shapes;
mod top;

use self::border::Border;
use self::record::Dialect;
use self::sample::Sample;
use super::Reader;
use super::detect::by_extension;
use super::input::Input;
use super::parsed::Parsed;
use super::workers::Workers;
use crate::Format;
use crate::error::{Result, bail};

/// Where a table's text comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin<'a> {
    /// A file with this name.
    Text(&'a str),
    /// A workbook, with tabs between the cells.
    Sheet,
}

impl Origin<'_> {
    /// The format of a table whose rows are edges.
    fn format(self, options: &Reader, dialect: Dialect, has_header: bool) -> Format {
        match (self, options.format) {
            (Origin::Sheet, _) => Format::Xlsx,
            (_, Some(format)) => format,
            _ if dialect.is_csv() => Format::Csv,
            _ if dialect == Dialect::TABS && has_header => Format::Tsv,
            _ => Format::EdgeList,
        }
    }
}

pub(super) fn read(
    mut input: Input,
    origin: Origin,
    options: &Reader,
    workers: &Workers,
) -> Result<(Parsed, Format)> {
    for skipped in 0..options.skip_rows.unwrap_or(0) {
        if input.next_line()?.is_none() {
            bail!("--skip-rows goes past the end: there are {skipped} lines");
        }
    }
    let asked = options.format.filter(|&f| matches!(f, Format::AdjacencyList | Format::Matrix));
    if let (Some(format), Some(_)) = (asked, &options.columns) {
        bail!("--columns does not apply to the format {format}; leave out one of the two");
    }
    let (separators, named) = match origin {
        Origin::Text(name) => (options.format.filter(|_| asked.is_none()), by_extension(name)),
        Origin::Sheet => (Some(Format::Tsv), None),
    };
    if options.hyperedges {
        let sample = Sample::of_ragged_rows(&mut input, separators)?;
        return hyperedges::read(input, &sample, origin, options, workers);
    }
    let sample = Sample::take(&mut input, separators)?;

    let may_guess = asked.is_none() && options.columns.is_none();
    let says_edges = options.format == Some(Format::EdgeList);
    let border = match asked {
        Some(Format::Matrix) => Some(Border::assume(&sample)),
        _ => may_guess.then(|| Border::recognize(&sample)).flatten(),
    };
    if let Some(border) = border {
        if says_edges {
            bail!(at sample.rows[0].line, "this looks like an adjacency matrix; give --format \
                                           matrix, or --columns 1,2 if each row is an edge");
        }
        return Ok((matrix::read(input, &sample, border, options, workers)?, Format::Matrix));
    }
    let is_named = named == Some(Format::AdjacencyList);
    if asked.is_some()
        || may_guess && !says_edges && adjacency::recognizes(&input, &sample, is_named)
    {
        let parsed = adjacency::read(input, &sample, options, workers)?;
        return Ok((parsed, Format::AdjacencyList));
    }
    edges::read(input, &sample, origin, options, workers)
}
