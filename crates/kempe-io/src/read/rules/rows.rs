//! The rows of a file of rules, from a table or from JSON: some vertices, and then a value.

use crate::LabeledGraph;
use crate::error::{Result, excerpt};
use crate::escape::unescape_csv;
use crate::read::coloring::layout::columns_named_as;
use crate::read::formats::json::{self, value::Value};
use crate::read::input::Input;
use crate::read::table::header::{is_color, is_round, plain};
use crate::read::table::record::{Record, Splitter};
use crate::read::table::sample::Sample;
use crate::read::text::is_number;

pub(super) struct Row<'a> {
    pub(super) line: u64,
    /// The labels, with the empty cells among them.
    pub(super) cells: &'a [&'a [u8]],
    pub(super) value: &'a [u8],
}

impl Row<'_> {
    pub(super) fn labels(&self) -> impl Iterator<Item = &[u8]> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    pub(super) fn shown(&self) -> String {
        excerpt(self.labels().take(30).chain([self.value]).collect::<Vec<_>>().join(&b' '))
    }
}

/// Calls `visit` with each row, and names its line in any error.
pub(super) fn each(
    input: Input,
    graph: &LabeledGraph,
    mut visit: impl FnMut(Row) -> Result<()>,
) -> Result<()> {
    let visit = |row: Row| {
        let line = row.line;
        visit(row).map_err(|error| error.at(line))
    };
    if json::recognizes(&input) { in_json(input, visit) } else { in_table(input, graph, visit) }
}

/// `{"a": 2}`, `{"a": [0, 3]}` or `[["a", 2], ["a", "b", 0]]`.
fn in_json(input: Input, mut visit: impl FnMut(Row) -> Result<()>) -> Result<()> {
    let text = input.into_bytes()?;
    let root = Value::parse(&text)?;
    let (mut line, mut counted) = (1, 0);
    let mut take = |cells: &[&[u8]], values: Value| {
        line += memchr::memchr_iter(b'\n', &text[counted..values.offset()]).count() as u64;
        counted = values.offset();
        let mut values = values.array().unwrap_or(vec![values]).into_iter();
        values.try_for_each(|value| {
            visit(Row { line, cells, value: value.text.trim_matches('"').as_bytes() })
        })
    };
    if let Some(object) = root.object() {
        return object.members().try_for_each(|(label, values)| take(&[label.as_bytes()], values));
    }
    for row in root.array().unwrap_or_default() {
        let mut items = row.array().unwrap_or_default();
        let values = items.pop().ok_or_else(|| row.expected("a list of a vertex and a number"))?;
        let labels: Vec<_> = items.into_iter().map(Value::label).collect::<Result<_>>()?;
        take(&Vec::from_iter(labels.iter().map(|label| label.as_bytes())), values)?;
    }
    Ok(())
}

fn in_table(
    mut input: Input,
    graph: &LabeledGraph,
    mut visit: impl FnMut(Row) -> Result<()>,
) -> Result<()> {
    let sample = Sample::take(&mut input, None)?;
    let header = sample.rows.first().filter(|first| is_header(first, graph));
    let columns = header.map(|header| columns(header, graph));
    let mut splitter = Splitter::new(sample.dialect);
    while let Some((number, line)) = input.next_line()? {
        let Some(record) = splitter.feed(number, line)? else { continue };
        if header.is_some_and(|header| header.line == record.line) {
            splitter.below_header = true;
            continue;
        }
        let label = |column| {
            let cell = record.cell(column);
            if sample.dialect.is_csv() { unescape_csv(cell) } else { cell }
        };
        // Below `team,round`, the row of an edge is a cell longer.
        let fits = header.is_some_and(|header| record.width() <= header.width());
        let (cells, value): (Vec<_>, _) = match &columns {
            Some(Some((ends, value))) if fits => {
                (ends.iter().copied().map(label).collect(), *value)
            }
            _ => {
                let last = record.width().saturating_sub(1);
                ((0..last).map(label).collect(), last)
            }
        };
        visit(Row { line: record.line, cells: &cells, value: record.cell(value) })?;
    }
    splitter.finish()
}

fn is_value_name(name: &[u8]) -> bool {
    is_color(name) || is_round(name) || matches!(&*plain(name), "capacity" | "forbidden")
}

/// Whether the row has names, and is not a vertex with a mistyped value.
fn is_header(first: &Record, graph: &LabeledGraph) -> bool {
    let is_value = |cell: &[u8]| is_number(cell) || super::capacity(cell).is_ok();
    let is_vertex = |cell| graph.labels.texts().any(|label| label.as_bytes() == cell);
    // pandas calls a series without a name 0.
    let is_series = first.cells().eq([&b""[..], b"0"]);
    is_series
        || first.width() > 1
            && !first.cells().any(is_value)
            && (first.cells().any(is_value_name) || !is_vertex(first.cell(0)))
}

/// The columns of the labels and that of the value, where a header says more than that the value
/// comes last.
fn columns(header: &Record, graph: &LabeledGraph) -> Option<(Vec<usize>, usize)> {
    let last = header.width() - 1;
    let value = (0..=last).rfind(|&column| is_value_name(header.cell(column))).unwrap_or(last);
    let as_in_graph = graph.columns.as_ref().and_then(|graph| columns_named_as(graph, header));
    // pandas leaves its index without a name. That holds the vertices only if nothing else does.
    let first = usize::from(header.cell(0).is_empty() && last > 1);
    let ends = match as_in_graph.filter(|ends| !ends.contains(&value)) {
        Some(ends) => ends,
        None if value == last && first == 0 => return None,
        None if value == first => (value + 1..=last).collect(),
        None => (first..value).collect(),
    };
    Some((ends, value))
}
