//! The column of row numbers that pandas and R put in front of a table.

use std::borrow::Cow;

use hashbrown::HashSet;

use super::columns::{Column, is_word};
use super::header::{is_attribute, plain};
use super::record::{Dialect, Record};
use super::sample::Sample;
use crate::read::builder::Builder;
use crate::read::text::{integer, is_number};

/// Where the cells start, if they count up from 0 or 1.
pub(super) fn counts_from<'a>(cells: impl Iterator<Item = &'a [u8]>) -> Option<u64> {
    let mut numbers = cells.map(integer);
    let start = numbers.next()?.filter(|&start| start < 2)?;
    numbers.zip(start + 1..).all(|(number, next)| number == Some(next)).then_some(start)
}

/// Whether the first cells are integers that never repeat, as after rows were sorted or dropped.
fn is_index(body: &[Record]) -> bool {
    let mut seen = HashSet::new();
    !body.is_empty() && body.iter().all(|row| integer(row.cell(0)).is_some_and(|n| seen.insert(n)))
}

/// Whether the row can be a header: it has names, or the numbers that pandas gives for want of any.
fn has_names<'a>(cells: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    counts_from(cells.clone()) == Some(0) || !cells.into_iter().take(2).any(is_number)
}

/// Whether the first row is a header with no true name above the first column; and if so, whether
/// that column is surely an index.
pub(super) fn blank_corner(rows: &[Record]) -> Option<bool> {
    let [header, body @ ..] = rows else { return None };
    let names = header.cells().skip(1);
    let is_blank = header.cell(0).is_empty() || plain(header.cell(0)) == "unnamed0";
    let is_numbered = is_attribute(header.cell(0)) && counts_from(names.clone()) == Some(0);
    let is_header = (is_blank || is_numbered) && header.width() > 2 && has_names(names);
    let has_labels =
        || is_blank && !body.is_empty() && body.iter().all(|row| !row.cell(0).is_empty());
    (is_header && (is_index(body) || has_labels())).then(|| is_index(body))
}

/// Whether the first row is a header that has no cell at all for the index.
pub(super) fn lacks_corner(rows: &[Record], sample: &Sample) -> bool {
    let [header, body @ ..] = rows else { return false };
    let is_short = |row: &Record| row.len() == header.len() + 1 && row.width() > 2;
    if header.width() < 2
        || !body.iter().all(is_short)
        || !has_names(header.cells())
        || !is_index(body)
    {
        return false;
    }
    let counts = counts_from(body.iter().map(|row| row.cell(0))).is_some();
    let has_words = body.iter().all(|row| is_word(row.cell(1)) && is_word(row.cell(2)));
    // Without one of these signs, it could as well be the last column that has no name.
    let is_delimited = sample.dialect != Dialect::Whitespace;
    sample.starts_indented
        || counts && has_words
        || !header.has_number() && (counts && is_delimited || body[0].is_quoted(0))
}

/// Whether the first row is `0,1`, pandas' names for columns without any, since a column below it
/// has no integer.
pub(super) fn is_numbered_header(rows: &[Record], dialect: Dialect) -> bool {
    let [header, body @ ..] = rows else { return false };
    let lacks_integers = |column| {
        let mut cells = body.iter().map(|row| row.cell(column));
        cells.all(|cell| !cell.is_empty() && integer(cell).is_none())
    };
    let has_fractions =
        || dialect.is_csv() && body.len() > 1 && (2..header.width()).any(lacks_integers);
    header.width() > 1
        && !body.is_empty()
        && counts_from(header.cells()) == Some(0)
        && (lacks_integers(0) && lacks_integers(1) || has_fractions())
        && body.iter().all(|row| row.len() == header.len())
}

/// Whether the first row is `0,1`, and no start of a list in any natural order.
pub(super) fn may_be_numbered_header(body: &[Record]) -> bool {
    let [first, second, ..] = body else { return false };
    let is_far = |column| integer(second.cell(column)).is_some_and(|vertex| vertex > 2);
    counts_from(first.cells()) == Some(0) && is_far(0) && is_far(1)
}

/// Without a header, an index looks like the first column of a tree or a path with weights. But the
/// next two columns are alike, and with the first they make no tree.
pub(super) fn doubt(body: &[Record], builder: &Builder) -> Option<String> {
    // The rows may have been shuffled or sorted since they were counted.
    let mut counted: Vec<_> = body.iter().collect();
    counted.sort_by_key(|row| integer(row.cell(0)));
    let start = counts_from(counted.iter().map(|row| row.cell(0)))?;
    if body.len() < 2 || body.iter().any(|row| row.cell(2).is_empty()) {
        return None;
    }
    let [second, third] = [1, 2].map(|column| Column::new(body, column));
    // A path or a cycle has each vertex once in its second column too.
    let is_path = second.cells.len() == body.len();
    let is_index = if third.all(is_word) {
        second.all(is_word) || start == 0 && third.cells.len() > 1 && !is_path
    } else {
        let ends = counted.iter().map(|row| integer(row.cell(1)).zip(integer(row.cell(2))));
        let ends: Vec<_> = ends.collect::<Option<_>>()?;
        let mut edges = Cow::from(&builder.edges.0[..]);
        if edges.len() == body.len() {
            edges.to_mut().sort_unstable();
        }
        let is_no_tree = || {
            (0..).zip(&ends).any(|(row, &(u, _))| row == u)
                || ends.iter().all(|&(u, _)| u > edges.len() as u64)
                || !is_path && has_cycle(&edges)
        };
        start == 0
            && ends.iter().all(|(u, v)| u != v)
            && (second.shares_with(&third) || are_in_one_range(&ends))
            && is_no_tree()
    };
    let message = "column 1 counts the rows, but is read as an end; give --columns 2,3 if it is an \
                   index, or else --columns 1,2";
    is_index.then(|| message.to_owned())
}

/// Two columns of ends share few vertices in a sample of a large graph, or at the start of a sorted
/// list.
fn are_in_one_range(ends: &[(u64, u64)]) -> bool {
    let (a, b) = ends.iter().fold((0, 0), |(a, b), &(u, v)| (u.max(a), v.max(b)));
    let starts_sorted = ends[0].0 == 0 && ends.iter().all(|(u, v)| u < v);
    ends.len() > 100 && a.min(b) > a.max(b) / 2 || starts_sorted && b <= 2 * ends.len() as u64
}

/// Whether a walk from vertex 0, along the one edge that leaves each vertex, never ends.
fn has_cycle(edges: &[(u32, u32)]) -> bool {
    let next = |&u: &u32| edges.get(u as usize).filter(|edge| edge.0 == u).map(|edge| edge.1);
    std::iter::successors(Some(0), next).nth(edges.len() + 1).is_some()
}
