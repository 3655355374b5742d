//! Signs that not every cell of a table is a vertex of its row's edge.

use hashbrown::HashSet;

use super::head::Head;
use crate::error::{Error, Result, bail, excerpt};
use crate::read::input::Input;
use crate::read::matrix::entry;
use crate::read::names::FIRST_TEXT_KEY;
use crate::read::sets::SetBuilder;
use crate::read::table::border::Border;
use crate::read::table::colons::Style;
use crate::read::table::doubts::is_spoiled_integer;
use crate::read::table::index::{counts_from, may_be_numbered_header};
use crate::read::table::record::{Dialect, Record};
use crate::read::table::sample::Sample;
use crate::read::text::{integer, is_number, words};

/// Whether most rows have a zero or a one twice, as no list of vertices has.
fn repeat_entries(rows: &[Record]) -> bool {
    let count = |row: &Record, value| {
        row.cells().filter(|cell| !cell.is_empty() && entry(cell) == Some(value)).count()
    };
    2 * rows.iter().filter(|row| count(row, 0.0).max(count(row, 1.0)) > 1).count() > rows.len()
}

/// The border of a table that can only be a matrix.
pub(super) fn matrix_border(sample: &Sample) -> Option<Border> {
    if !repeat_entries(&sample.rows) {
        return None;
    }
    let is_binary = |border: &Border| border.grid(sample).is_some_and(|grid| grid.is_binary());
    Border::recognize(sample).or_else(|| Some(Border::assume(sample)).filter(is_binary))
}

/// Refuses rows such as `(1, 2, 3)` or `e1: a b c`, whose punctuation would end up in the labels.
pub(super) fn refuse_punctuation(input: &Input, body: &[Record]) -> Result<()> {
    let is_wrapped = |row: &&Record| {
        let (first, last) = (row.cell(0), row.cells().last().unwrap_or_default());
        let is_closed = first.iter().any(|byte| b")]}".contains(byte));
        let is_list = row.width() == 1 && first.contains(&b',');
        matches!(first, [b'(' | b'[' | b'{', ..])
            && (is_list || !is_closed && !last.iter().any(|byte| b"([{".contains(byte)))
            && !row.is_quoted(0)
    };
    let cause = if 2 * body.iter().filter(is_wrapped).count() > body.len() {
        "the rows stand in brackets"
    } else if Style::recognize(input).is_some() {
        "each row starts with a name and a mark"
    } else {
        return Ok(());
    };
    bail!(at body.first().map_or(1, |first| first.line),
          "{cause}, which would end up in the labels; write each edge as `a b c` or `a,b,c`, or \
           give --format edgelist if the punctuation belongs to them")
}

/// Warns of a first edge that may be a header, or the counts of METIS and hMETIS.
pub(super) fn first_row(body: &[Record], dialect: Dialect, builder: &SetBuilder) -> Option<Error> {
    let ([first, below @ ..], Some((keys, others))) = (body, builder.split_first()) else {
        return None;
    };
    let counts: Vec<_> = first.cells().map(integer).collect::<Option<_>>().unwrap_or_default();
    let size = builder.len() as u64 - 1;
    let is_counts = (1..=3).contains(&counts.len())
        && size > 1
        && counts.iter().take(2).any(|&count| count == size)
        && (below.iter().all(|row| row.width() > counts.len())
            || counts[0] == size
                && size > 3
                && counts.get(1).copied() == others.iter().max().map(|&v| v.into()));
    let is_header = || {
        let distinct = || others.iter().collect::<HashSet<_>>().len();
        let names: HashSet<_> = keys.iter().collect();
        keys.len() > 1
            && size > 2
            && keys.iter().all(|&key| key >= FIRST_TEXT_KEY)
            && !others.iter().any(|key| names.contains(key))
            && 3 * distinct() <= 2 * others.len()
    };
    let is_title = || {
        let is_text = |key: &u32| *key >= FIRST_TEXT_KEY;
        size > 1 && keys.iter().any(is_text) && !others.iter().any(is_text)
    };
    let is_numbered = || {
        first.width() > 1
            && dialect.is_csv()
            && counts_from(first.cells()) == Some(0)
            && (dialect.is_csv() && may_be_numbered_header(body)
                || below.first().is_some_and(|row| row.cells().eq(first.cells())))
    };
    let doubt = match () {
        _ if is_counts => "the count of the edges",
        _ if is_numbered() => "the header that pandas gives unnamed columns",
        _ if is_title() => "a title, since only numbers follow",
        _ if is_header() => "a header, since its names never come again",
        _ => return None,
    };
    let line = first.line;
    let message = format!(
        "this line is read as an edge, but looks like {doubt}; if so, give --skip-rows {line}"
    );
    Some(Error::new(message).at(line))
}

/// Warns if the rows may be a matrix, or start with a number that is no vertex.
pub(super) fn odd_shape(body: &[Record], head: &Head) -> Option<Error> {
    /// Fewer rows show these signs by chance.
    const MANY_ROWS: usize = 4;
    let first = body.first().filter(|_| head.columns.is_none())?;
    let is_size = |row: &Record| integer(row.cell(0)) == Some(row.width() as u64 - 1);
    // The first vertices may count up too, but then no row has its own twice.
    let is_index = || {
        counts_from(body.iter().map(|row| row.cell(0))).is_some()
            && body.iter().any(|row| row.cells().skip(1).any(|cell| cell == row.cell(0)))
    };
    let columns = "name the columns of the vertices with --columns";
    let message = if repeat_entries(body) {
        format!("this looks like a matrix; give --format matrix if so, or else {columns}")
    } else if body.len() >= MANY_ROWS && body.iter().all(|row| row.width() > 0 && is_size(row)) {
        format!("column 1 seems to count the cells after it, as in OFF and VTK; {columns}")
    } else if body.len() >= MANY_ROWS && is_index() {
        format!("column 1 seems to count the rows; {columns}")
    } else {
        return None;
    };
    Some(Error::new(format!("every cell is read as a vertex, but {message}")).at(first.line))
}

/// Warns if each edge has one vertex, whose label may be the list of its true ones.
pub(super) fn lists_in_cells(body: &[Record], head: &Head) -> Option<Error> {
    let is_list = |label: &&[u8]| label.iter().any(|byte| b" ,;|".contains(byte));
    let rows = body.iter().all(|row| head.labels(row).count() == 1).then_some(body)?;
    let (line, list) =
        rows.iter().find_map(|row| Some((row.line, head.labels(row).find(is_list)?)))?;
    let message = "is read as one vertex, and no edge has two; give each vertex a cell of its own";
    Some(Error::new(format!("{} {message}", excerpt(list))).at(line))
}

/// Warns of the first cell that is likely no vertex, or more than one.
pub(super) fn odd_labels(body: &[Record], head: &Head, dialect: Dialect) -> Option<Error> {
    let cells = || body.iter().flat_map(|row| head.labels(row).map(move |cell| (row.line, cell)));
    let labels: HashSet<_> = cells().map(|(_, label)| label).collect();
    let is_fraction = |label: &[u8]| is_number(label) && integer(label).is_none();
    let has_mark = |label: &[u8]| label.iter().any(|byte| b",;".contains(byte));
    let has_integers = labels.iter().any(|label| integer(label).is_some());
    let are_all_fractions = labels.iter().all(|label| is_fraction(label));
    let are_all_marked = labels.iter().all(|label| has_mark(label));
    let doubt = |label: &[u8]| {
        let is_vertex = |word| integer(word).is_some() || labels.contains(word);
        let is_mixed = match dialect {
            Dialect::Whitespace => has_mark(label) && !are_all_marked && !is_number(label),
            _ => words(label).count() > 1 && words(label).all(is_vertex),
        };
        if is_mixed {
            Some("one vertex, but the rows seem to mix separators; use the same one throughout")
        } else {
            (is_fraction(label) && !are_all_fractions
                || has_integers && (is_spoiled_integer(label) || label == b"-"))
                .then_some(
                    "a vertex of its own; leave the cell empty if it is padding, write a whole \
                     number without a point, or pass over weights by naming the vertices with \
                     --columns",
                )
        }
    };
    cells().find_map(|(line, label)| {
        Some(Error::new(format!("{} is read as {}", excerpt(label), doubt(label)?)).at(line))
    })
}
