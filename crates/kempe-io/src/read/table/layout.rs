//! Finds a table's titles, its header and the columns of its edges' ends.

use super::header::{MAX_TITLES, column_named, is_attribute, likely_ends, plain, usual_ends};
use super::record::{Dialect, Record, Splitter};
use super::sample::Sample;
use crate::error::{Error, Result, bail, excerpt};
use crate::read::Reader;
use crate::read::text::{integer, is_number};

pub(super) struct Layout {
    /// The number of records above the first edge.
    pub(super) top: usize,
    pub(super) header: Option<Record>,
    pub(super) ends: [usize; 2],
    /// Whether the ends are the first two columns for want of any sign.
    pub(super) is_default: bool,
    pub(super) warnings: Vec<Error>,
}

impl Layout {
    pub(super) fn new(sample: &Sample, options: &Reader) -> Result<Self> {
        let rows = &sample.rows[..];
        let asked = options.columns.as_ref();
        let may_guess = options.skip_rows != Some(0);
        let is_title = |row: &&Record| {
            sample.dialect != Dialect::Whitespace
                && row.cells().filter(|cell| !cell.is_empty()).count() == 1
                && !row.has_number()
        };
        let leading = rows.iter().take_while(is_title).count();
        let certain = certain_header(sample, asked);
        let mut titles =
            certain.unwrap_or(if may_guess && leading < rows.len() { leading } else { 0 });
        let guessed = may_guess && certain.is_none() && looks_like_header(&rows[titles..], sample);
        let mut header = rows.get(titles).filter(|_| certain.is_some() || guessed);
        let body = &rows[titles + usize::from(header.is_some())..];
        let width = body.iter().map(Record::len).max();

        // Between spaces, `Node A  Node B` or `My first graph` has more words than a row has.
        let is_prose = |header: &mut &Record| width.is_some_and(|width| header.len() > width);
        if sample.dialect == Dialect::Whitespace && header.take_if(is_prose).is_some() {
            titles += 1;
        }
        let mut warnings = Vec::new();
        if titles > 0 {
            let message = format!(
                "{} is skipped as a title; --skip-rows {} says so",
                if titles == 1 { "this line" } else { "the text from here to the table" },
                rows.get(titles).map_or(rows[titles - 1].line, |first| first.line - 1)
            );
            warnings.push(Error::new(message).at(rows[0].line));
        }

        let comment = commented_header(sample, width);
        let names = header.or(comment.as_ref());
        let known = names.and_then(|names| usual_ends(names).or(header.and_then(likely_ends)));
        let has_arrows =
            sample.dialect == Dialect::Whitespace && !body.is_empty() && body.iter().all(has_arrow);
        let ends = match (asked, known, header) {
            (Some(asked), ..) => asked_ends(asked, names)?,
            (None, Some(ends), _) => ends,
            (None, None, Some(header)) => unnamed_ends(header, body)?,
            (None, None, None) if has_arrows => [0, 2],
            (None, None, None) => [0, 1],
        };
        if let Some(header) = header.filter(|_| guessed)
            && (known.is_none() || !has_numeric_column(header, body))
        {
            let [first, second] = ends.map(|column| excerpt(header.cell(column)));
            let message = format!(
                "this line is taken for a header, with the ends under {first} and {second}; \
                 name the columns with --columns, or give --skip-rows 0 if the line is an edge"
            );
            warnings.push(Error::new(message).at(header.line));
        }
        // R leaves the column of row names out of the header.
        let is_named_row = |(row, number): (&Record, u64)| {
            row.is_quoted(0) && integer(row.cell(0)) == Some(number)
        };
        if let Some(header) = header.filter(|header| width == Some(header.len() + 1))
            && body.iter().zip(1..).all(is_named_row)
            && asked.is_none_or(|asked| number(&asked[0]).is_none())
        {
            bail!(at header.line, "the rows start with a row name that the header lacks; \
                                   give --skip-rows {} --columns 2,3", header.line);
        }
        Ok(Self {
            top: rows.len() - body.len(),
            header: header.cloned(),
            ends,
            is_default: asked.is_none() && known.is_none(),
            warnings,
        })
    }
}

/// The place of the row that has the names asked for, or the usual ones.
fn certain_header(sample: &Sample, asked: Option<&[String; 2]>) -> Option<usize> {
    let rows = &sample.rows;
    let names: Vec<_> = asked.into_iter().flatten().filter(|name| number(name).is_none()).collect();
    let has_asked = |row: &Record| {
        !names.is_empty() && names.iter().all(|name| column_named(row, name).is_some())
    };
    let has_usual = |(place, row): (usize, &Record)| {
        // `source target 5` is an edge of a flow network, and so is a later `source target`.
        usual_ends(row).is_some_and(|ends| {
            (sample.dialect.is_csv() || !row.has_number())
                && (place == 0 || !recurs(row, ends, rows))
        })
    };
    let top = || rows.iter().take(MAX_TITLES);
    top().position(has_asked).or_else(|| top().enumerate().position(has_usual))
}

/// Whether one of the row's two `ends` is an end in a different row.
fn recurs(row: &Record, ends: [usize; 2], rows: &[Record]) -> bool {
    let labels = ends.map(|column| row.cell(column));
    let mut others = rows.iter().filter(|other| !other.cells().eq(row.cells()));
    others.any(|other| ends.iter().any(|&column| labels.contains(&other.cell(column))))
}

/// Whether some column has a name and numbers below it.
fn has_numeric_column(header: &Record, body: &[Record]) -> bool {
    (0..header.len()).any(|column| !header.cell(column).is_empty() && is_numeric(body, column))
}

fn is_numeric(body: &[Record], column: usize) -> bool {
    let mut cells = body.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    cells.next().is_some_and(is_number) && cells.all(is_number)
}

/// Whether the first row, whose names are not the usual ones, differs in kind from the rest.
fn looks_like_header(rows: &[Record], sample: &Sample) -> bool {
    let [first, body @ ..] = rows else { return false };
    if first.has_number() || body.is_empty() || has_arrow(first) {
        return false;
    }
    let is_delimited = sample.dialect != Dialect::Whitespace;
    let is_repeated = body.iter().any(|row| row.cells().eq(first.cells()));
    let is_new = |ends| !is_repeated && !recurs(first, ends, body);
    // `node1,node2` is an edge if `node3` follows, and `a,b` is one if `c` does.
    let has_kin = |ends: [usize; 2]| {
        let mut stem = plain(first.cell(ends[0]));
        stem.pop();
        let labels = body.iter().flat_map(|row| ends.map(|column| plain(row.cell(column))));
        labels.into_iter().any(|label| label.starts_with(&stem) && label.len() <= stem.len() + 2)
    };
    let is_attribute = |cell: &[u8]| !cell.is_empty() && is_attribute(cell);
    let names_attribute = first.len() > 2 && first.cells().any(is_attribute);
    let has_likely_ends = likely_ends(first).is_some_and(|ends| is_new(ends) && !has_kin(ends));
    let is_above_numbers = has_numeric_column(first, body);
    (is_above_numbers && (names_attribute || is_new([0, 1])))
        || (is_delimited && (has_likely_ends || names_attribute && is_new([0, 1])))
}

/// The names in a last comment such as `# id,source,target`.
fn commented_header(sample: &Sample, width: Option<usize>) -> Option<Record> {
    let (_, comment) = sample.comments.last()?;
    Splitter::split_one(sample.dialect, &comment[1..]).filter(|names| Some(names.len()) == width)
}

fn number(column: &str) -> Option<usize> {
    column.trim().parse().ok()
}

fn asked_ends(asked: &[String; 2], names: Option<&Record>) -> Result<[usize; 2]> {
    let find = |column: &String| match number(column) {
        Some(0) => bail!("--columns counts from 1"),
        Some(number) => Ok(number - 1),
        None => names.and_then(|names| column_named(names, column)).ok_or_else(|| {
            let known = match names {
                Some(names) => format!("the header has {}", list(names)),
                None => "no row at the top has these names, so give numbers from 1".to_owned(),
            };
            Error::new(format!("--columns names {}, but {known}", excerpt(column)))
        }),
    };
    let ends = [find(&asked[0])?, find(&asked[1])?];
    if ends[0] == ends[1] {
        bail!("--columns names column {} twice", ends[0] + 1);
    }
    Ok(ends)
}

/// The only two columns of a header that can be the ends.
pub(super) fn unnamed_ends(header: &Record, body: &[Record]) -> Result<[usize; 2]> {
    let mut columns: Vec<_> = (0..header.width()).collect();
    if columns.len() > 2 || header.cells().any(|name| plain(name) == "weight") {
        columns.retain(|&column| !is_attribute(header.cell(column)));
    }
    if columns.len() > 2 && !columns[..2].iter().any(|&column| is_numeric(body, column)) {
        columns.retain(|&column| !is_numeric(body, column));
    }
    columns.try_into().or_else(|_| {
        bail!(at header.line, "the header does not say which of {} are an edge's ends; \
                               name two of them with --columns A,B", list(header))
    })
}

fn list(names: &Record) -> String {
    let shown: Vec<_> = names.cells().take(12).map(excerpt).collect();
    shown.join(", ") + if names.width() > shown.len() { ", …" } else { "" }
}

/// Whether the row is typed as `a -- b` or `a -> b`.
fn has_arrow(row: &Record) -> bool {
    let is_arrow = matches!(row.cell(1), b"-" | b"--" | b"->" | b"-->" | b"<->" | b"=>" | b"vs");
    is_arrow && !row.is_quoted(1) && row.width() > 2
}
