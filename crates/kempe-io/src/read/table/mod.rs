//! Edge lists, CSV and TSV: rows of cells, two of which are an edge's ends.

mod block;
mod doubts;
pub(super) mod frame;
pub(super) mod header;
mod integers;
mod layout;
pub(super) mod record;
mod rows;
mod rules;
pub(super) mod sample;

use self::layout::Layout;
use self::record::{Dialect, Record};
use self::rows::Rows;
use self::sample::Sample;
use super::Reader;
use super::input::Input;
use super::parsed::Parsed;
use super::workers::Workers;
use crate::Format;
use crate::error::{Error, Result};
use crate::labeled::Columns;

pub(super) fn read(
    mut input: Input,
    options: &Reader,
    workers: &Workers,
) -> Result<(Parsed, Format)> {
    let sample = Sample::take(&mut input, options.format)?;
    if options.columns.is_none() {
        doubts::refuse_matrix(&sample)?;
    }
    let layout = Layout::new(&sample, options)?;
    let mut warnings = Vec::new();
    if sample.rows.is_empty() && sample.comments.is_empty() && sample.is_whole {
        warnings.push(Error::new("the input is empty"));
    }
    if layout.is_default {
        doubts::refuse_punctuation(&sample, &layout)?;
    }
    if options.columns.is_none() {
        warnings.extend(doubts::uneven_rows(&sample, &layout));
    }
    let format = options.format.unwrap_or(match sample.dialect {
        dialect if dialect.is_csv() => Format::Csv,
        Dialect::TABS if layout.header.is_some() => Format::Tsv,
        _ => Format::EdgeList,
    });

    let mut rows = Rows::new(&sample, &layout, options, format)?;
    rows.take_all(&mut input, workers)?;
    let Rows { builder, table, header, warnings: found, .. } = rows;
    if let Some(first) = sample.rows.get(layout.top).filter(|_| options.skip_rows != Some(0)) {
        warnings.extend(doubts::first_row(first, &layout, &builder));
    }
    warnings.extend(doubts::missing_rows(&sample, builder.edges.0.len()));
    warnings.extend(
        [found.comment, found.repeated_header, found.spoiled_integer].into_iter().flatten(),
    );
    warnings.extend(layout.warnings);
    warnings.sort_by_key(Error::line);
    let columns = Columns {
        ends: layout.ends,
        width: sample.rows[layout.top..].iter().map(Record::width).max().unwrap_or(0),
        names: header.and_then(|names| {
            Some([names.get(layout.ends[0])?.clone(), names.get(layout.ends[1])?.clone()])
        }),
    };
    Ok((Parsed { warnings, columns: Some(columns), table, ..builder.finish(workers)? }, format))
}
