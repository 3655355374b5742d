//! Adjacency lists: a line for each vertex, with its label, perhaps a colon, and its neighbors.

use hashbrown::HashSet;

use super::colons::Style;
use super::header::usual_ends;
use super::index::counts_from;
use super::record::{Dialect, Record, Splitter};
use super::sample::Sample;
use crate::Format;
use crate::error::{Error, Result, bail, excerpt};
use crate::read::Reader;
use crate::read::builder::Builder;
use crate::read::input::Input;
use crate::read::lists::{drop_mirrors, mutual_pairs};
use crate::read::parsed::Parsed;
use crate::read::text::{integer, is_comment};
use crate::read::workers::Workers;

/// Whether the rows can only be an adjacency list. Less proof is needed if the name says so.
pub(super) fn recognizes(input: &Input, sample: &Sample, is_named: bool) -> bool {
    let rows = &sample.rows[..];
    // NetworkX has put the same comment above its other formats.
    let is_networkx = sample.comments.iter().any(|(_, line)| line.starts_with(b"# GMT "));
    let fits_name = |heads: HashSet<_>| {
        is_named && rows.first().and_then(usual_ends).is_none()
            || is_networkx && (!sample.is_whole || is_closed(rows, &heads))
    };
    Style::recognize(input).is_some()
        || (is_named || is_networkx) && heads(rows).is_some_and(fits_name)
        || are_lists(rows, sample.is_whole)
}

/// The first cells, if none comes twice.
fn heads(rows: &[Record]) -> Option<HashSet<&[u8]>> {
    let mut heads = HashSet::new();
    rows.iter().all(|row| heads.insert(row.cell(0))).then_some(heads)
}

fn neighbors(row: &Record) -> impl Iterator<Item = &[u8]> {
    row.cells().skip(1).filter(|cell| !cell.is_empty())
}

/// Whether every neighbor has a row.
fn is_closed(rows: &[Record], heads: &HashSet<&[u8]>) -> bool {
    rows.iter().flat_map(neighbors).all(|v| heads.contains(v))
}

/// Whether the rows list each other, or are ragged and name only vertices that have a row.
pub(super) fn are_lists(rows: &[Record], is_whole: bool) -> bool {
    if rows.iter().all(|row| row.len() < 3) {
        return false;
    }
    let Some(heads) = heads(rows) else { return false };
    let widths: HashSet<_> = rows.iter().map(Record::width).collect();
    if widths.iter().all(|&width| width < 3) {
        return false;
    }
    let lists: Vec<_> = rows.iter().map(|row| (row.cell(0), neighbors(row).collect())).collect();
    let pairs = mutual_pairs(&lists, is_whole).unwrap_or(0);
    if !is_whole {
        // A path with its steps in time is `1 2 0`, `2 3 1`, ….
        let has_steps = counts_from(rows.iter().map(|row| row.cell(2))).is_some();
        return pairs > 1 && !has_steps;
    }
    // Along a path or a cycle, the first two columns may have every edge, and then they will do.
    let ends = rows.iter().map(|row| [row.cell(0), row.cell(1)]);
    let ends = ends.filter(|[u, v]| u != v && heads.contains(v));
    let first_pairs: HashSet<_> = ends.map(|[u, v]| [u.min(v), u.max(v)]).collect();
    let is_ragged = widths.len() > 2 || rows[1..].iter().any(|row| row.width() == 1);
    // A first line `n m` would pass for a vertex n that no other row lists.
    let has_counts = rows[0].width() < 3
        && integer(rows[0].cell(0)) == Some(rows.len() as u64 - 1)
        && rows.iter().skip(1).flat_map(neighbors).all(|v| v != rows[0].cell(0));
    !has_counts
        && (pairs > first_pairs.len()
            || pairs > 0 && widths.len() > 1
            || is_ragged && is_closed(rows, &heads))
}

/// The first rows of a large file may hardly mention each other. But the edges that were read from
/// the later rows show whether those list the first ones in return.
pub(super) fn late_doubt(sample: &Sample, body: &[Record], builder: &Builder) -> Option<String> {
    if sample.is_whole || body[0].width() < 3 {
        return None;
    }
    heads(body)?;
    let mut returns = HashSet::new();
    for row in body {
        for v in neighbors(row).skip(1).filter(|&v| v != row.cell(0) && v != row.cell(1)) {
            returns.insert((builder.find_key(v)?, builder.find_key(row.cell(0))?));
        }
    }
    // The sample has had its say on its own rows.
    let highest = returns.iter().map(|&(_, u)| u).max()?;
    let edges = builder.edges.0.iter().skip(body.len());
    let found = edges.filter(|edge| edge.1 <= highest && returns.remove(*edge)).count();
    let message = "the rows seem to list each other, but only two cells of each are read; give \
                   --format adjlist, or --columns 1,2 if each row is an edge";
    (found > body.len() / 4).then(|| message.to_owned())
}

/// Lists that the first rows cannot vouch for: one-way, or each behind its length.
pub(super) fn doubt(body: &[Record]) -> Option<String> {
    /// Weights that never equal another cell of their row are rare from this many rows on.
    const MANY_ROWS: usize = 10;
    if body.iter().all(|row| row.len() < 4) {
        return None;
    }
    let heads = heads(body)?;
    let names_vertices = |row: &Record, from| {
        let mut seen: HashSet<_> = HashSet::from([row.cell(0)]);
        row.cells().skip(from).all(|v| heads.contains(v) && seen.insert(v))
    };
    let has_length = |row: &Record| {
        integer(row.cell(1)).is_some_and(|n| n.saturating_add(2) == row.width() as u64)
    };
    let message = if body.iter().all(|row| has_length(row) && names_vertices(row, 2)) {
        "each row seems to be a vertex, its degree and its neighbors; take out the degrees, or \
         give --columns 1,2 if each row is an edge"
    } else if body.len() >= MANY_ROWS && body.iter().all(|row| names_vertices(row, 1)) {
        "every cell is a vertex, but only two of each row are read; give --format adjlist if each \
         row is a vertex and its neighbors, or else --columns 1,2"
    } else {
        return None;
    };
    Some(message.to_owned())
}

/// What separates the cells. Rows with one cell can outnumber the others, and so hide it.
fn dialect(input: &mut Input, sample: &Sample) -> Result<Dialect> {
    if sample.dialect != Dialect::Whitespace {
        return Ok(sample.dialect);
    }
    let Sample { dialect, rows, .. } = Sample::take(input, Some(Format::Csv))?;
    let mut delimited = rows.iter().filter(|row| row.len() > 1);
    let is_hidden = if dialect == Dialect::TABS {
        delimited.any(|row| row.cell(0).contains(&b' ')) && !rows.iter().any(Record::has_number)
    } else {
        delimited.next().is_some() && sample.rows.iter().all(|row| row.len() < 2)
    };
    Ok(if is_hidden { dialect } else { sample.dialect })
}

pub(super) fn read(
    mut input: Input,
    sample: &Sample,
    options: &Reader,
    workers: &Workers,
) -> Result<Parsed> {
    let style = Style::recognize(&input);
    let mut lists = Lists { builder: Builder::new(options.bipartite), ..Lists::default() };
    let mut splitter = Splitter::new(dialect(&mut input, sample)?);
    while let Some((number, line)) = input.next_line()? {
        let taken = match style {
            Some(_) if is_comment(line, b"#%") => Ok(()),
            Some(style) => style.split(line).and_then(|[head, list]| {
                lists.take(number, head.cell(0), list.cells().filter(|cell| !cell.is_empty()))
            }),
            None => splitter
                .feed(number, line)?
                .map_or(Ok(()), |row| lists.take(row.line, row.cell(0), neighbors(row))),
        };
        taken.map_err(|error| error.at(number))?;
    }
    splitter.finish()?;

    let Lists { mut builder, heads, repeat, has_punctuation } = lists;
    if !options.bipartite {
        drop_mirrors(&mut builder.edges);
    }
    let mut parsed = builder.finish(workers)?;
    parsed.notes.push("each row is read as a vertex with its neighbors".to_owned());
    // Nothing else shows that labels have fallen apart, or have taken in their weights.
    if style.is_none() || has_punctuation {
        let unlisted = parsed.labels.len() - heads.len();
        let is_guess = options.format != Some(Format::AdjacencyList) && !options.bipartite;
        let message = format!(
            "{unlisted} neighbors have no row of their own; take out any weights and put quotes \
             around labels that hold the separator, or give --format adjlist if the lists are right"
        );
        parsed.warnings.extend(repeat.or((is_guess && unlisted > 0).then(|| Error::new(message))));
    }
    Ok(parsed)
}

#[derive(Default)]
struct Lists {
    builder: Builder,
    /// The keys of the vertices that have had a row.
    heads: HashSet<u32>,
    /// The warning for the first vertex with a second row.
    repeat: Option<Error>,
    /// Whether a neighbor is like `b:5` or `b(5)`.
    has_punctuation: bool,
}

impl Lists {
    fn take<'a>(
        &mut self,
        line: u64,
        head: &[u8],
        mut neighbors: impl Iterator<Item = &'a [u8]>,
    ) -> Result<()> {
        if head.is_empty() {
            bail!(
                "the row does not start with a vertex; if it is a header, give --skip-rows {line}"
            );
        }
        if !self.heads.insert(self.builder.declare(head)?) && self.repeat.is_none() {
            let message = format!(
                "{} has a second row, which is read too; put quotes around labels that hold the \
                 separator",
                excerpt(head)
            );
            self.repeat = Some(Error::new(message).at(line));
        }
        neighbors.try_for_each(|neighbor| {
            self.has_punctuation |= neighbor.iter().any(|byte| b":=([".contains(byte));
            self.builder.add_edge(head, neighbor)
        })
    }
}
