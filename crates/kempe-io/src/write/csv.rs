//! Csv: the input's own table with one more column, or else three plain ones.

use super::text::push_number;
use super::{Output, tsv};
use crate::error::Result;
use crate::escape::push_csv;
use crate::table::Table;
use crate::{Format, LabeledGraph};

pub(super) fn write(input: &LabeledGraph, colors: &[u32], out: &mut Output) -> Result<()> {
    match (input.table(), input.format()) {
        (Some(table), Some(Format::Csv)) => write_table(table, table.delimiter, colors, out),
        (Some(table), Some(Format::Tsv | Format::Xlsx)) => write_table(table, b',', colors, out),
        _ => {
            out.text("source,target,color\n")?;
            tsv::write_rows(input, colors, b',', push_vertex, out)
        }
    }
}

/// An empty label is quoted, to tell it from a missing one.
fn push_vertex(label: &str, text: &mut Vec<u8>) {
    if label.is_empty() { text.extend(b"\"\"") } else { push_csv(label, b',', text) }
}

fn write_table(table: &Table, delimiter: u8, colors: &[u32], out: &mut Output) -> Result<()> {
    let push_cells = |cells: &mut dyn Iterator<Item = &str>, text: &mut Vec<u8>| {
        for _ in 0..table.width() {
            push_csv(cells.next().unwrap_or(""), delimiter, text);
            text.push(delimiter);
        }
    };
    out.each(table.header.iter(), |header, text| {
        push_cells(&mut header.iter().map(String::as_str), text);
        text.extend(b"color\n");
    })?;
    out.each(table.rows(), |(mut cells, edge), text| {
        push_cells(&mut cells, text);
        if let Some(edge) = edge {
            push_number(colors[edge as usize], text);
        }
        text.push(b'\n');
    })
}
