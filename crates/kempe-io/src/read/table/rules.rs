//! What can be told of a row from the row alone, and so on any thread.

use super::layout::Layout;
use super::record::{Dialect, Record};
use super::sample::Sample;
use super::{doubts, header};
use crate::Format;
use crate::escape::unescape_csv;
use crate::read::limits::MAX_CELLS;
use crate::read::text::integer;

#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub(super) layout: &'a Layout,
    pub(super) dialect: Dialect,
    /// The most cells that a row may have.
    pub(super) width: usize,
    /// Whether this is a coloring in CSV, whose formulas have been disarmed.
    pub(super) is_disarmed: bool,
    /// Whether the first edge has an integer for a label.
    has_integers: bool,
}

impl<'a> Rules<'a> {
    pub(super) fn new(sample: &Sample, layout: &'a Layout, format: Format) -> Self {
        let header = layout.header.as_ref().filter(|_| sample.dialect != Dialect::Whitespace);
        Self {
            layout,
            dialect: sample.dialect,
            // In a sheet, no stray delimiter can have shifted the cells.
            width: header.filter(|_| format != Format::Xlsx).map_or(MAX_CELLS, Record::len),
            is_disarmed: header.and_then(|row| row.cells().last()).is_some_and(header::is_color),
            has_integers: sample.rows.get(layout.top).is_some_and(|first| {
                layout.ends.iter().any(|&column| integer(first.cell(column)).is_some())
            }),
        }
    }

    /// Whether any row that starts with two integers is an edge between them, and no header.
    pub(super) fn takes_integers_unseen(&self) -> bool {
        let has_numbers = |header: &Record| header.cells().take(2).all(|it| integer(it).is_some());
        self.layout.ends == [0, 1] && !self.layout.header.as_ref().is_some_and(has_numbers)
    }

    /// The labels of a row that is an edge and calls for no error or warning.
    #[inline]
    pub(super) fn ordinary_ends<'r>(&self, record: &'r Record) -> Option<[&'r [u8]; 2]> {
        let [u, v] = self.layout.ends;
        let ends = [self.plain(record.cell(u)), self.plain(record.cell(v))];
        let is_odd = ends.iter().any(|label| label.is_empty())
            || self.repeats_header(record)
            || self.is_too_wide(record)
            || self.is_total(record)
            || self.spoiled_integer(ends).is_some();
        (!is_odd).then_some(ends)
    }

    #[inline]
    pub(super) fn plain<'c>(&self, cell: &'c [u8]) -> &'c [u8] {
        if self.is_disarmed { unescape_csv(cell) } else { cell }
    }

    #[inline]
    pub(super) fn repeats_header(&self, record: &Record) -> bool {
        self.layout.header.as_ref().is_some_and(|header| {
            record.cell(0) == header.cell(0) && record.cells().eq(header.cells())
        })
    }

    /// Whether the row has more than its two ends.
    #[inline]
    pub(super) fn has_other_cells(&self, record: &Record) -> bool {
        let is_other =
            |column| !self.layout.ends.contains(&column) && !record.cell(column).is_empty();
        record.len() > 2 && (0..record.len()).any(is_other)
    }

    #[inline]
    pub(super) fn is_too_wide(&self, record: &Record) -> bool {
        record.len() > self.width && record.width() > self.width
    }

    /// Whether the row seems to hold the sums of the ends above it.
    #[inline]
    pub(super) fn is_total(&self, record: &Record) -> bool {
        self.has_integers && !self.layout.ends.contains(&0) && doubts::is_total(record.cell(0))
    }

    #[inline]
    pub(super) fn spoiled_integer<'l>(&self, ends: [&'l [u8]; 2]) -> Option<&'l [u8]> {
        ends.into_iter().find(|label| self.has_integers && doubts::is_spoiled_integer(label))
    }
}
