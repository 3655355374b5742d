//! Dense matrices, bare or with labels. Every entry but zero is an edge. A square matrix is an
//! adjacency matrix; any other, or one whose rows and columns have different labels, has two sides.

use hashbrown::HashSet;

use super::border::Border;
use super::index::counts_from;
use super::record::{Record, Splitter};
use super::sample::Sample;
use crate::error::{Error, Result, bail, excerpt};
use crate::read::Reader;
use crate::read::builder::Builder;
use crate::read::input::Input;
use crate::read::limits::vertex_count;
use crate::read::lists::drop_mirrors;
use crate::read::matrix::entry;
use crate::read::parsed::{Edges, Parsed};
use crate::read::text::{is_number, utf8};
use crate::read::workers::Workers;

/// The entries that are edges, as rows and columns from 0.
#[derive(Default)]
struct Entries {
    edges: Edges,
    row_labels: Vec<String>,
    /// The line of the first entry that could be a count of parallel edges.
    count: Option<u64>,
}

impl Entries {
    fn take(
        &mut self,
        row: &Record,
        border: Border,
        width: usize,
        may_end_early: bool,
    ) -> Result<()> {
        if row.width() > width || row.len() < width && !may_end_early {
            bail!("the row has {} cells, and the matrix {width}", row.len());
        }
        let place = vertex_count(self.row_labels.len() as u64 + 1)? - 1;
        let label = if border.left { utf8(row.cell(0))?.to_owned() } else { place.to_string() };
        if label.is_empty() {
            bail!("the row of the matrix has no label");
        }
        self.row_labels.push(label);
        for (column, cell) in (0..).zip(row.cells().skip(usize::from(border.left))) {
            let Some(value) = entry(cell) else {
                bail!("expected a number in the matrix, found {}", excerpt(cell))
            };
            if value != 0.0 {
                self.edges.push(place, column)?;
            }
            if value > 1.0 && value.fract() == 0.0 && is_number(cell) {
                self.count.get_or_insert(row.line);
            }
        }
        Ok(())
    }
}

pub(super) fn read(
    mut input: Input,
    sample: &Sample,
    border: Border,
    options: &Reader,
    workers: &Workers,
) -> Result<Parsed> {
    let (width, may_end_early) = (border.row_width(sample), border.may_end_early(sample));
    let (mut entries, mut splitter) = (Entries::default(), Splitter::new(sample.dialect));
    let top = sample.rows.first().map_or(1, |first| first.line);
    while let Some((number, line)) = input.next_line()? {
        match splitter.feed(number, line)? {
            Some(row) if border.top && row.line == top => splitter.below_header = true,
            Some(row) => {
                entries.take(row, border, width, may_end_early).map_err(|e| e.at(row.line))?
            }
            None => {}
        }
    }
    splitter.finish()?;
    let Entries { edges, row_labels: mut rows, count } = entries;
    let width = width.saturating_sub(usize::from(border.left));
    let labels = border.column_labels(sample).into_iter().map(|label| Ok(utf8(label)?.to_owned()));
    let mut columns: Vec<_> =
        labels.collect::<Result<_>>().map_err(|error: Error| error.at(top))?;
    // In a square matrix, the labels along one side stand for both.
    let is_square = rows.len() == width;
    match (border.top, border.left) {
        (false, _) if is_square => columns.clone_from(&rows),
        (false, _) => columns = (0..width).map(|column| column.to_string()).collect(),
        (true, false) if is_square => rows.clone_from(&columns),
        (true, _) => {}
    }
    let (row_set, column_set) = (distinct(&rows, "rows")?, distinct(&columns, "columns")?);
    let shared = row_set.intersection(&column_set).count();
    let has_sides = options.bipartite || !is_square || shared < width;

    let mut builder = Builder::new(has_sides);
    let row_keys = rows.iter().map(|label| builder.declare(label.as_bytes()));
    let row_keys: Vec<_> = row_keys.collect::<Result<_>>()?;
    let column_keys = columns.iter().map(|label| builder.declare_second(label.as_bytes()));
    let column_keys: Vec<_> = column_keys.collect::<Result<_>>()?;
    builder.edges = edges;
    let arcs = &mut builder.edges;
    arcs.0
        .iter_mut()
        .for_each(|arc| *arc = (row_keys[arc.0 as usize], column_keys[arc.1 as usize]));
    let (loops, arcs_before) = (arcs.0.iter().filter(|(u, v)| u == v).count(), arcs.0.len());
    if !has_sides {
        drop_mirrors(arcs);
    }
    let is_symmetric = 2 * arcs.0.len() == arcs_before + loops;

    let mut parsed = builder.finish(workers)?;
    let kind = if has_sides { "a matrix of rows against columns" } else { "an adjacency matrix" };
    parsed.notes.push(format!("the table is read as {kind}, {} × {width}", rows.len()));
    let is_numbered =
        |labels: &[String]| counts_from(labels.iter().map(String::as_bytes)).is_some();
    if !has_sides && !is_symmetric && loops > 0 && is_numbered(&rows) {
        parsed.warn(
            top,
            "the matrix is square, so row 1 and column 1 are one vertex, but it is \
                          not symmetric and has a diagonal; give --bipartite if they are two",
        );
    } else if has_sides
        && !options.bipartite
        && shared > 0
        && border.top
        && border.left
        && !is_numbered(&rows)
    {
        parsed.warn(
            top,
            format!(
                "{shared} labels are both a row and a column, but not all, so \
                                  each is two vertices; mend the labels, or give --bipartite"
            ),
        );
    }
    if let Some(line) = count.filter(|_| options.multigraph) {
        parsed.warn(line, "an entry above 1 is read as one edge; list parallel edges a row each");
    }
    Ok(parsed)
}

fn distinct<'a>(labels: &'a [String], of: &str) -> Result<HashSet<&'a str>> {
    let mut set = HashSet::new();
    match labels.iter().find(|label| label.is_empty() || !set.insert(label.as_str())) {
        Some(label) if label.is_empty() => bail!("one of the {of} of the matrix has no label"),
        Some(label) => bail!("two {of} of the matrix have the label {}", excerpt(label)),
        None => Ok(set),
    }
}
