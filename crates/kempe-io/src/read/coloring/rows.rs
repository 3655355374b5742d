//! The rows of a coloring, from a table or from JSON.

use super::layout::{Layout, Places};
use super::{UnknownEdge, plain};
use crate::LabeledGraph;
use crate::error::{Result, bail, excerpt};
use crate::escape::unescape_csv;
use crate::read::detect::is_colored_tsv;
use crate::read::formats::json::{self, hyperedges, value::Value};
use crate::read::input::Input;
use crate::read::table::record::{Dialect, Splitter};
use crate::read::table::sample::Sample;
use crate::read::text::{integer, utf8, without_end};

pub(super) struct Row<'a> {
    pub(super) line: u64,
    /// Two, unless the graph has hyperedges.
    pub(super) labels: &'a [&'a [u8]],
    /// The values of two labels, where it costs nothing to tell.
    pub(super) numbers: Option<[u32; 2]>,
    pub(super) color: Option<u32>,
}

impl Row<'_> {
    pub(super) fn into_unknown(self) -> Result<UnknownEdge> {
        let labels = self.labels.iter().map(|label| Ok(utf8(label)?.to_owned()));
        let labels = labels.collect::<Result<_>>().map_err(|error| error.at(self.line))?;
        Ok(UnknownEdge::new(self.line, labels))
    }
}

/// Calls `visit` with each row of a coloring of `graph`.
pub(super) fn each(
    mut input: Input,
    graph: &LabeledGraph,
    visit: impl FnMut(Row) -> Result<()>,
) -> Result<()> {
    let has_sets = graph.hypergraph().is_some();
    let dialect = own_dialect(&input, has_sets);
    if json::recognizes(&input) && dialect.is_none() && !is_colored_tsv(&input) {
        return in_json(input, has_sets, visit);
    }
    let sample = match dialect {
        Some(dialect) => Sample::in_dialect(&mut input, dialect),
        None if has_sets => Sample::of_ragged_rows(&mut input, None),
        None => Sample::take(&mut input, None),
    }?;
    in_table(input, &sample, graph, visit)
}

/// The delimiter that every row has before its color, as in what kempe writes. The usual signs of
/// the dialect fail on short rows, and on those that end in the empty color.
fn own_dialect(input: &Input, has_sets: bool) -> Option<Dialect> {
    let lines = || input.head_lines().take(1000).map(without_end);
    let is_color = |cell: &[u8]| cell.is_empty() || integer(cell).is_some();
    let is_tsv = |line: &[u8]| {
        let mut cells = line.rsplit(|&byte| byte == b'\t');
        cells.next().is_some_and(is_color)
            && (has_sets || cells.filter(|label| !label.is_empty()).count() == 2)
    };
    if lines().all(is_tsv) && lines().any(|line| line.contains(&b'\t')) {
        return Some(Dialect::TABS);
    }
    let is_csv = |&mark: &u8| {
        let mut in_quotes = false;
        let row_ends = lines().filter(|line| {
            in_quotes ^= memchr::memchr_iter(b'"', line).count() % 2 == 1;
            !in_quotes
        });
        let last_cells = row_ends.map(|line| Some(&line[memchr::memrchr(mark, line)? + 1..]));
        // The lines of JSON may all end in a comma too.
        last_cells.collect::<Option<Vec<_>>>().is_some_and(|cells| {
            cells.iter().all(|&cell| is_color(cell) || cell == b"color")
                && cells.iter().any(|cell| !cell.is_empty())
        })
    };
    b",;|:".iter().copied().filter(|_| has_sets).find(is_csv).map(Dialect::Delimited)
}

const COLOR: &[&str] = &["color", "colour"];

/// A color, or none for the ways that tools mark an uncolored edge.
fn color(text: &[u8]) -> Result<Option<u32>> {
    // pandas writes a column with gaps as floats.
    match integer(text.strip_suffix(b".0").unwrap_or(text)) {
        Some(color) if color < kempe::UNCOLORED.into() => Ok(Some(color as u32)),
        None if matches!(text, b"" | b"-1" | b"null") => Ok(None),
        _ => bail!(
            "{} is not a color: those are whole numbers from 0 to {}",
            excerpt(text),
            u32::MAX - 1
        ),
    }
}

fn in_json(input: Input, has_sets: bool, mut visit: impl FnMut(Row) -> Result<()>) -> Result<()> {
    let text = input.into_bytes()?;
    let root = Value::parse(&text)?;
    if let Some(object) = root.object()
        && object.get(&["format"])?.is_some_and(|format| format.text == r#""kempe-coloring""#)
        && let Some(version) =
            object.get(&["version"])?.filter(|version| !matches!(version.text, "1" | "2"))
    {
        return Err(version.expected("version 1 or 2, which this kempe reads"));
    }
    let (mut line, mut counted) = (1, 0);
    for edge in json::edge_values(root)? {
        line += memchr::memchr_iter(b'\n', &text[counted..edge.offset()]).count() as u64;
        counted = edge.offset();
        let (vertices, value) = match (edge.object(), has_sets) {
            (Some(object), true) => (hyperedges::vertices(edge)?, object.get(COLOR)?),
            (Some(object), false) => (json::ends(edge)?.into(), object.get(COLOR)?),
            (None, true) => {
                let mut items = edge.array().unwrap_or_default();
                let last = items.pop();
                // `[[a, b, c], 0]` would otherwise be a tuple for a label.
                let inner = items.first().filter(|_| items.len() == 1).and_then(|it| it.array());
                (inner.unwrap_or(items), last)
            }
            (None, false) => {
                (json::ends(edge)?.into(), edge.array().and_then(|items| items.get(2).copied()))
            }
        };
        let value = value.ok_or_else(|| edge.expected("an edge with a color"))?;
        let color = color(value.text.as_bytes()).map_err(|error| error.at(line))?;
        let labels: Vec<_> = vertices.into_iter().map(Value::label).collect::<Result<_>>()?;
        let labels: Vec<_> = labels.iter().map(|label| label.as_bytes()).collect();
        visit(Row { line, labels: &labels, numbers: None, color })?;
    }
    Ok(())
}

fn in_table(
    mut input: Input,
    sample: &Sample,
    graph: &LabeledGraph,
    mut visit: impl FnMut(Row) -> Result<()>,
) -> Result<()> {
    let has_sets = graph.hypergraph().is_some();
    let has_empty_label = graph.labels.texts().any(str::is_empty);
    let (mut splitter, mut known) = (Splitter::new(sample.dialect), None);
    splitter.has_empty_label = has_empty_label;
    while let Some((number, line)) = input.next_line()? {
        let Some(record) = splitter.feed(number, line)? else { continue };
        let line = record.line;
        let layout = match &known {
            Some(layout) => layout,
            None => {
                let find = if has_sets { Layout::of_sets } else { Layout::of_pairs };
                let layout = find(record, sample, graph.columns.as_ref());
                let layout = known.insert(layout.map_err(|error| error.at(line))?);
                if layout.has_header {
                    splitter.below_header = true;
                    continue;
                }
                &*layout
            }
        };
        let is_disarmed = sample.dialect.is_csv() || layout.has_header;
        let label = |column| {
            if is_disarmed { unescape_csv(record.cell(column)) } else { record.cell(column) }
        };
        let (ends, place) = match &layout.places {
            Some(Places { width, .. }) if record.width() > *width => {
                bail!(at line, "the row has {} cells, and the first has {width}", record.width())
            }
            Some(Places { ends, color, .. }) => (Some(ends), *color),
            None => (None, record.len() - 1),
        };
        let color = color(record.cell(place)).map_err(|error| error.at(line))?;
        let is_vertex = |&column: &usize| {
            !record.cell(column).is_empty() || has_empty_label && record.is_quoted(column)
        };
        let labels: &[_] = match ends {
            Some(ends) if !has_sets => &[label(ends[0]), label(ends[1])],
            Some(ends) => &Vec::from_iter(ends.iter().copied().filter(is_vertex).map(label)),
            None => &Vec::from_iter((0..place).filter(is_vertex).map(label)),
        };
        visit(Row { line, labels, numbers: None, color })?;
        if let Some(Places { ends, color: 2, width: 3 }) = &layout.places
            && ends[..] == [0, 1]
            && !has_sets
        {
            let (text, mut at, mut line) = (input.head(), 0, number);
            while let Some(row) = plain::row(text, at, sample.dialect) {
                (at, line) = (row.next, line + 1);
                let (labels, numbers, color) = (&row.labels, row.numbers, Some(row.color));
                visit(Row { line, labels, numbers, color })?;
            }
            input.skip_to(at, line);
        }
    }
    splitter.finish()
}
