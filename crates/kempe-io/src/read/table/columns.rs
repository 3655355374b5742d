//! Signs that the ends of the edges are not the first two cells: which columns share their labels.

use hashbrown::HashSet;

use super::mesh::holds_vertices;
use super::record::{Dialect, Record};
use crate::error::excerpt;
use crate::read::text::{integer, is_number};

/// Only so many columns are compared.
const MAX_COLUMNS: usize = 6;

/// The distinct cells of a column.
pub(super) struct Column<'a> {
    pub(super) cells: HashSet<&'a [u8]>,
}

impl<'a> Column<'a> {
    pub(super) fn new(rows: &'a [Record], column: usize) -> Self {
        Self::of(rows.iter().map(|row| row.cell(column)))
    }

    fn of(cells: impl Iterator<Item = &'a [u8]>) -> Self {
        Self { cells: cells.filter(|cell| !cell.is_empty()).collect() }
    }

    /// Whether a fair part of the smaller column is in the other.
    pub(super) fn shares_with(&self, other: &Self) -> bool {
        let shared = self.cells.intersection(&other.cells).count();
        shared > 0 && 4 * shared >= self.cells.len().min(other.cells.len())
    }

    fn is_text(&self) -> bool {
        !self.cells.is_empty() && self.cells.iter().all(|cell| !is_number(cell))
    }

    pub(super) fn all(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        self.cells.iter().all(|cell| test(cell))
    }
}

/// Whether the cell starts like a name, and so is no weight or time.
pub(super) fn is_word(cell: &[u8]) -> bool {
    const NO_NAMES: &str = "na nan inf none null true false mon tue wed thu fri sat sun \
                            jan feb mar apr may jun jul aug sep oct nov dec";
    let is_it =
        |word: &str| cell.strip_suffix(b",").unwrap_or(cell).eq_ignore_ascii_case(word.as_bytes());
    cell.first().is_some_and(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii())
        && !NO_NAMES.split(' ').any(is_it)
}

/// Whether the rows are `a relation b`, as in Cytoscape's SIF: few words in the middle, and the
/// same vertices on either side.
pub(super) fn has_relations(rows: &[Record]) -> bool {
    let full = || rows.iter().filter(|row| row.width() > 1);
    if full().count() < 2 || full().any(|row| row.width() < 3 || !is_word(row.cell(1))) {
        return false;
    }
    let [first, middle, third] = [0, 1, 2].map(|column| Column::new(rows, column));
    third.is_text()
        && third.shares_with(&first)
        && 2 * middle.cells.len() <= full().count()
        && middle.cells.is_disjoint(&first.cells)
        && middle.cells.is_disjoint(&third.cells)
}

pub(super) fn doubt(dialect: Dialect, body: &[Record]) -> Option<String> {
    spaced_labels(dialect, body)
        .or_else(|| mixed_separators(body))
        .or_else(|| listed_neighbors(body))
        .or_else(|| other_ends(dialect, body))
}

const SPACED: &str = "put quotes around labels that hold spaces, or a tab or a comma between them";

/// NetworkX writes its dictionary right after the two ends.
fn spaced_labels(dialect: Dialect, body: &[Record]) -> Option<String> {
    let is_late = |row: &&Record| row.cells().position(|cell| cell.starts_with(b"{")) > Some(2);
    let row = body.iter().filter(|_| dialect == Dialect::Whitespace).find(is_late)?;
    Some(format!(
        "the ends are read as {} and {}, but more words come before the `{{`; {SPACED}, or give \
         --columns 1,2 if the ends are right",
        excerpt(row.cell(0)),
        excerpt(row.cell(1))
    ))
}

/// Rows such as `1,2 5` or `a b;5`, where a piece of a label is a vertex elsewhere.
fn mixed_separators(body: &[Record]) -> Option<String> {
    let pieces = |column: usize| {
        fn halves(cell: &[u8], has_colons: bool) -> Option<(&[u8], &[u8])> {
            let cell = cell.strip_prefix(b"(").and_then(|it| it.strip_suffix(b")")).unwrap_or(cell);
            let at = cell
                .iter()
                .position(|byte| b" \t,;|".contains(byte) || has_colons && *byte == b':')?;
            Some((&cell[..at], cell[at + 1..].trim_ascii()))
        }
        let cells = body.iter().map(|row| {
            halves(row.cell(column), row.cell(2).contains(&b':')).filter(|_| !row.is_quoted(column))
        });
        let pieces: Vec<_> = cells.collect::<Option<_>>()?;
        Some([Column::of(pieces.iter().map(|p| p.0)), Column::of(pieces.iter().map(|p| p.1))])
    };
    let (column, is_mixed) = match (pieces(0), pieces(1)) {
        (None, Some([end, weight])) => {
            (1, weight.all(is_number) && end.shares_with(&Column::new(body, 0)))
        }
        (Some([u, v]), None) => (0, u.shares_with(&v) && Column::new(body, 1).all(is_number)),
        _ => return None,
    };
    is_mixed.then(|| {
        format!(
            "{} is read as one label, but the rows seem to mix separators; use the same one \
             throughout, or give --columns 1,2 if the labels are right",
            excerpt(body[0].cell(column))
        )
    })
}

/// Rows such as `a;b,c`, whose second cell lists labels of the first column.
fn listed_neighbors(body: &[Record]) -> Option<String> {
    let is_mark = |byte: &u8| b" \t,;|".contains(byte);
    let lists = || body.iter().filter(|row| row.cell(1).iter().any(is_mark));
    let (first, example) = (Column::new(body, 0), lists().next()?.cell(1));
    let pieces = Column::of(lists().flat_map(|row| row.cell(1).split(is_mark)));
    let shared = pieces.cells.intersection(&first.cells).count();
    let is_integer = |cell: &[u8]| integer(cell).is_some();
    let are_vertices = shared > 1 && 2 * shared > pieces.cells.len()
        || !pieces.cells.is_empty() && pieces.all(is_integer) && first.all(is_integer);
    (are_vertices && !first.cells.contains(example)).then(|| {
        format!(
            "{} is read as one label, but seems to list several vertices; use one separator \
             throughout and give --format adjlist, or give --columns 1,2 if the labels are right",
            excerpt(example)
        )
    })
}

/// Looks for two columns that are more likely the ends than the first two.
fn other_ends(dialect: Dialect, body: &[Record]) -> Option<String> {
    let width = body.iter().map(Record::width).min()?.min(MAX_COLUMNS);
    if width < 3 || body.len() < 2 {
        return None;
    }
    let columns: Vec<_> = (0..width).map(|column| Column::new(body, column)).collect();
    let [first, second, third, ..] = &columns[..] else { return None };
    let pairs = (2..width).flat_map(|v| (0..v).map(move |u| (u, v)));
    let has_names = |column: &Column| column.is_text() && column.cells.iter().any(|c| is_word(c));
    // The winner of a game, say, is one of its ends and no further vertex.
    let repeats_an_end = |column: usize| {
        let repeats = |row: &&Record| [row.cell(0), row.cell(1)].contains(&row.cell(column));
        2 * body.iter().filter(repeats).count() > body.len()
    };
    let alike = { pairs }.find(|&(u, v)| {
        has_names(&columns[v]) && columns[u].shares_with(&columns[v]) && !repeats_an_end(v)
    });
    if !first.cells.is_disjoint(&second.cells) {
        return alike.filter(|&(u, _)| u < 2).map(|(_, v)| holds_vertices(v, [0, 1]));
    }

    let are_ends = |u: usize, v: usize| {
        columns[u].shares_with(&columns[v]) && body.iter().all(|row| row.cell(u) != row.cell(v))
    };
    let are_integers =
        |u: usize, v: usize| [u, v].iter().all(|&c| columns[c].all(|cell| integer(cell).is_some()));
    let is_keyword = first.cells.len() == 1 && matches!(body[0].cell(0), b"a" | b"e");
    let has_spaces = dialect == Dialect::Whitespace && has_names(first);
    let ([u, v], sign) = match alike {
        _ if second.cells.len() == 1
            && second.all(|cell| integer(cell).is_none())
            && (third.all(is_word) || are_integers(0, 2)) =>
        {
            ([0, 2], "column 2 is the same in every row, like the relation in SIF")
        }
        _ if is_keyword && are_integers(1, 2) && (width > 3 || are_ends(1, 2)) => {
            ([1, 2], "column 1 is the same in every row, like the keyword in DIMACS")
        }
        _ if first.all(is_time)
            && (are_integers(1, 2) || second.all(is_word) && third.all(is_word)) =>
        {
            ([1, 2], "column 1 seems to hold times")
        }
        Some((u, v)) if !(has_spaces && width > 3 && second.is_text()) => {
            ([u, v], "two columns share their labels, and the first two do not")
        }
        _ if has_spaces && (alike.is_some() || third.all(is_word)) => {
            let [u, v] = [0, 1].map(|column| excerpt(body[0].cell(column)));
            return Some(format!(
                "the ends are read as {u} and {v}, and more words follow; {SPACED}, or name the \
                 ends with --columns"
            ));
        }
        _ => return None,
    };
    Some(format!(
        "{sign}; give --columns {},{} if those are the ends, or else --columns 1,2",
        u + 1,
        v + 1
    ))
}

/// A date, a time of day, or the seconds since 1970 from 2001 to 2033.
fn is_time(cell: &[u8]) -> bool {
    let marks = cell.iter().filter(|byte| b"-/.:".contains(byte)).count();
    match integer(cell) {
        Some(seconds) => (1_000_000_000..2_000_000_000).contains(&seconds),
        None => cell[0].is_ascii_digit() && (marks == 2 || cell.contains(&b':')),
    }
}
