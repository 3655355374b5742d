//! Tables whose shape as a whole is not that of a list of edges, but is too doubtful to be read as
//! anything else.

use hashbrown::HashSet;

use super::border::Border;
use super::header::{is_attribute, usual_ends};
use super::record::Record;
use super::sample::Sample;
use super::{adjacency, columns};
use crate::error::{Error, Result, bail};
use crate::read::builder::Builder;
use crate::read::lists::mutual_pairs;
use crate::read::matrix::entry;
use crate::read::text::{integer, is_number};

/// No edge has this many columns, all alike, in a file of three rows.
const LONG_ROW: usize = 12;

const TRANSPOSE: &str = "the edges seem to run along the rows, as in a 2 × m edge_index; write one \
    edge to a row, as numpy.savetxt(file, edge_index.T) does, or name the ends with --columns if \
    that is so already";

pub(super) fn refuse_other_shapes(sample: &Sample) -> Result<()> {
    let [first, below @ ..] = &sample.rows[..] else { return Ok(()) };
    let line = first.line;
    if usual_ends(first).is_some() {
        return Ok(());
    }
    if first.width() >= LONG_ROW
        && few_long_rows(sample, &sample.rows, 0).is_some()
        && sparse_matrix(sample, &sample.rows).is_none()
    {
        bail!(at line, "{TRANSPOSE}");
    }
    if sample.is_whole && list_each_other_by_position(&sample.rows) {
        bail!(at line, "each row seems to list the neighbors of one vertex; put that vertex in \
                        front of its row, or give --format edgelist if each row is an edge");
    }
    if !first.has_number() && adjacency::are_lists(below, sample.is_whole) {
        bail!(at line, "the rows below this line list each other; give --format adjlist \
                        --skip-rows {line}, or name an edge's ends with --columns");
    }
    if let Some(title) = last_title(sample) {
        bail!(at title, "a matrix or an adjacency list seems to start below this line; give \
                         --skip-rows {title}, or name the layout with --format");
    }
    if !first.has_number() && is_crosstab(sample) {
        bail!(at line, "this looks like a matrix of rows against columns; give --format matrix, \
                        or name an edge's ends with --columns");
    }
    if columns::has_relations(&sample.rows) {
        let way_out = if sample.rows.iter().all(|row| row.width() == 3) {
            "give --columns 1,3 if those are the ends"
        } else {
            "write one edge to a row, or export the network as GraphML"
        };
        bail!(at line, "this looks like SIF, with a relation between the ends, which is not read; \
                        {way_out}, or give --columns 1,2 if the rows start with their ends");
    }
    Ok(())
}

/// The last line of a title or of counts, if what follows is no list of edges.
fn last_title(sample: &Sample) -> Option<u64> {
    const MAX_TITLES: usize = 3;
    let mut pairs = sample.rows.windows(2).take(MAX_TITLES).enumerate();
    let (titles, pair) = pairs.find(|(_, pair)| pair[0].width() != pair[1].width())?;
    let rest = Sample { rows: sample.rows[titles + 1..].to_vec(), ..sample.clone() };
    let is_other =
        Border::recognize(&rest).is_some() || adjacency::are_lists(&rest.rows, rest.is_whole);
    (is_other && rest.rows.len() > 2).then_some(pair[0].line)
}

/// Whether row i lists j just when row j lists i, counting from 0 or from 1.
fn list_each_other_by_position(rows: &[Record]) -> bool {
    let from = |start: u64| {
        let list = |(u, row): (u64, &Record)| {
            let neighbor = |cell| integer(cell).filter(|&v| v != u && v <= rows.len() as u64);
            let list: HashSet<_> = row.cells().map(neighbor).collect::<Option<_>>()?;
            (list.len() == row.width()).then(|| (u, list.into_iter().collect()))
        };
        mutual_pairs(&(start..).zip(rows).map(list).collect::<Option<Vec<_>>>()?, true)
    };
    rows.iter().any(|row| row.width() > 2) && from(0).or_else(|| from(1)).is_some()
}

/// Whether names head the rows and the columns of a table of numbers, with zeros here and there.
fn is_crosstab(sample: &Sample) -> bool {
    let body = &sample.rows[1..];
    let mut labels = HashSet::new();
    body.iter().all(|row| entry(row.cell(0)).is_none() && labels.insert(row.cell(0)))
        && !sample.rows[0].cells().skip(1).any(is_attribute)
        && Border::BOTH.grid(sample).is_some_and(|grid| {
            let zeros = grid.rows.iter().flatten().filter(|&&value| value == 0.0).count();
            grid.width > 1 && 4 * zeros >= grid.width * body.len()
        })
}

/// Numbers with too many zeros to be edges, or a square of them.
pub(super) fn sparse_matrix(sample: &Sample, body: &[Record]) -> Option<String> {
    // Among edges, zero is just one vertex, so most tables are ruled out by their second column.
    let may_be_zero = |row: &&Record| !matches!(row.cell(1), [b'1'..=b'9', ..]);
    let has_zeros = || 3 * body.iter().filter(may_be_zero).count() >= body.len();
    if body.len() < 3 || body[0].width() < 3 || !(body.len() <= body[0].width() || has_zeros()) {
        return None;
    }
    let has_labels = body.iter().all(|row| entry(row.cell(0)).is_none());
    let grid = if has_labels { Border::LEFT } else { Border::BARE }.grid(sample)?;
    let has_loop = grid.rows.iter().any(|row| row[..2] == [0.0, 0.0]);
    let is_likely = grid.is_sparse() && (has_loop || grid.width > 3)
        || grid.is_hollow() && grid.width > 2
        || sample.is_whole && grid.is_square() && grid.width > 5;
    let message = "each row is read as an edge, but this looks like a matrix; give --format matrix \
                   if so, or else --columns 1,2";
    is_likely.then(|| message.to_owned())
}

/// One to three rows with many cells of one kind: the ends of all edges, and perhaps their weights.
/// They start in the column `first`.
pub(super) fn few_long_rows(sample: &Sample, body: &[Record], first: usize) -> Option<String> {
    let width = body[0].width().saturating_sub(first);
    if !sample.is_whole || body.len() > 3 || body.iter().any(|row| row.width() != first + width) {
        return None;
    }
    let cells = || body.iter().take(2).flat_map(|row| row.cells().skip(first));
    let vertex = |cell| entry(cell).filter(|value| is_number(cell) && value.fract() == 0.0);
    let is_small = |cell| vertex(cell).is_some_and(|value| value < 2.0 * width as f64);
    let are_names = cells().all(|cell| columns::is_word(cell) && !cell.ends_with(b"}"));
    let are_pairs =
        body.len() == 2 && (first..first + width).all(|c| body[0].cell(c) != body[1].cell(c));
    let is_long = width > 5 && (are_names || cells().all(|cell| vertex(cell).is_some()));
    (is_long || width > 3 && are_pairs && (are_names || cells().all(is_small)))
        .then(|| TRANSPOSE.to_owned())
}

/// A comment among the rows.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) line: u64,
    pub(super) rows_above: usize,
}

/// Warns if the rows above a comment name each vertex once, and those below join these vertices.
pub(super) fn list_of_vertices(mark: Mark, builder: &Builder) -> Option<Error> {
    let (above, below) = builder.edges.0.split_at(mark.rows_above);
    let mut ids = HashSet::new();
    let is_list = !below.is_empty()
        && above.iter().all(|&(id, _)| ids.insert(id))
        && below.iter().all(|(u, v)| ids.contains(u) && ids.contains(v))
        && above.iter().all(|(id, label)| id == label || !ids.contains(label));
    let line = mark.line;
    let message = format!(
        "the rows above this line are read as edges, but seem to list the vertices, as in TGF; \
         if so, give --skip-rows {line}"
    );
    is_list.then(|| Error::new(message).at(line))
}
