//! Adjacency lists: a line for each vertex, with its label, perhaps a colon, and its neighbors.

use hashbrown::HashSet;
use memchr::{memchr, memchr_iter};

use super::Origin;
use super::header::usual_ends;
use super::index::counts_from;
use super::record::{Dialect, Record, Splitter};
use super::sample::{MAX_LINES, Sample};
use crate::Format;
use crate::error::{Error, Result, bail, excerpt};
use crate::read::Reader;
use crate::read::builder::Builder;
use crate::read::detect::is_colored_tsv;
use crate::read::input::{Input, not_text};
use crate::read::lists::{drop_mirrors, mutual_pairs};
use crate::read::parsed::Parsed;
use crate::read::text::{integer, is_comment, words};
use crate::read::workers::Workers;

/// Whether the rows can only be an adjacency list. Less proof is needed if the name says so.
pub(super) fn recognizes(input: &Input, sample: &Sample, is_named: bool) -> bool {
    let rows = &sample.rows[..];
    let has_data = || rows.iter().flat_map(Record::cells).any(|cell| cell.starts_with(b"{"));
    let is_networkx = sample.comments.iter().any(|(_, line)| line.starts_with(b"# GMT "));
    colon_dialect(input).is_some()
        || is_networkx && !has_data()
        || is_named && heads(rows).is_some() && rows.first().and_then(usual_ends).is_none()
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

/// Whether the rows list each other, or are ragged and name only vertices that have a row.
pub(super) fn are_lists(rows: &[Record], is_whole: bool) -> bool {
    let widths: HashSet<_> = rows.iter().map(Record::width).collect();
    let Some(heads) = heads(rows) else { return false };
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
    let is_closed = || rows.iter().flat_map(neighbors).all(|v| heads.contains(v));
    pairs > first_pairs.len() || pairs > 0 && widths.len() > 1 || is_ragged && is_closed()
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

/// The label before the colon and the list after it, without any brackets around that.
fn split_at_colon(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let line = line.trim_ascii();
    let quoted = line.strip_prefix(b"\"").and_then(|rest| memchr(b'"', rest)).unwrap_or(0);
    let colons = || memchr_iter(b':', line).filter(|&at| at > quoted);
    let ends_word = |&at: &usize| line.get(at + 1).is_none_or(u8::is_ascii_whitespace);
    let at = colons().find(ends_word).or_else(|| colons().next())?;
    match line[at + 1..].trim_ascii_start() {
        [b'[', list @ .., b']'] | [b'{', list @ .., b'}'] | list => {
            Some((line[..at].trim_ascii(), list))
        }
    }
}

/// What separates the neighbors, if every line is like `a: b c`.
fn colon_dialect(input: &Input) -> Option<Dialect> {
    let lines = input.head_lines().take(MAX_LINES).filter(|line| !is_comment(line, b"#%"));
    let rows: Vec<_> = lines.clone().map(split_at_colon).collect::<Option<_>>()?;
    if rows.is_empty() || is_colored_tsv(input) {
        return None;
    }
    let has = |mark| rows.iter().any(|(_, list)| list.contains(mark) && !list.starts_with(b"("));
    let dialect = b";,".iter().find(|&mark| has(mark));
    let dialect = dialect.map_or(Dialect::Whitespace, |&mark| Dialect::Delimited(mark));
    let is_plain = |line| {
        let mut colons = words(line).enumerate().filter(|(_, word)| word.ends_with(b":"));
        matches!(colons.next(), Some((0, _) | (1, b":"))) && colons.next().is_none()
    };
    // Labels may hold colons, as `12:30` and `Alien: Covenant` do.
    let heads: HashSet<_> = rows.iter().map(|&(head, _)| head).collect();
    let cells =
        |dialect| rows.iter().filter_map(move |(_, list)| Splitter::split_one(dialect, list));
    let names_head = |dialect| cells(dialect).any(|list| list.cells().any(|v| heads.contains(v)));
    let has_one_colon = rows.iter().all(|(_, list)| !list.contains(&b':'));
    if rows
        .iter()
        .any(|(head, _)| head.contains(&b' ') && !head.ends_with(b"\"") && !head.ends_with(b")"))
    {
        // Where labels have spaces, a list without commas is one label.
        let dialect = if dialect == Dialect::Whitespace { Dialect::TABS } else { dialect };
        return (has_one_colon && names_head(dialect)).then_some(dialect);
    }
    let has_numbers = || rows.iter().all(|(head, _)| integer(head).is_some());
    let is_certain =
        lines.clone().all(is_plain) && (dialect == Dialect::Whitespace || has_numbers());
    (is_certain || has_one_colon && heads.len() == rows.len() && names_head(dialect))
        .then_some(dialect)
}

pub(super) fn read(
    mut input: Input,
    mut sample: Sample,
    origin: Origin,
    options: &Reader,
    workers: &Workers,
) -> Result<Parsed> {
    let colons = colon_dialect(&input);
    // Most rows of a star have one cell, and so hide the delimiter of the other.
    let has_delimiter = || input.head_lines().take(MAX_LINES).any(|line| line.contains(&b'\t'));
    if origin != Origin::Sheet && (sample.rows.iter().all(|row| row.len() < 2) || has_delimiter()) {
        let is_spaced = |row: &Record| row.cell(0).contains(&b' ') && row.len() > 1;
        let delimited = Sample::take(&mut input, Some(Format::Csv))?;
        if delimited.rows.iter().any(|row| row.len() > 1)
            && (delimited.dialect != Dialect::TABS
                || delimited.rows.iter().any(is_spaced)
                    && delimited.rows.iter().all(|row| !row.has_number()))
        {
            sample = delimited;
        }
    }
    let mut lists = Lists { builder: Builder::new(options.bipartite), ..Lists::default() };
    let mut splitter = Splitter::new(colons.unwrap_or(sample.dialect));
    while let Some((number, line)) = input.next_line()? {
        let taken = match colons {
            Some(_) if is_comment(line, b"#%") => Ok(()),
            Some(dialect) => lists.take_with_colon(number, line, dialect),
            None => splitter
                .feed(number, line)?
                .map_or(Ok(()), |row| lists.take(row.line, row.cell(0), neighbors(row))),
        };
        taken.map_err(|error| error.at(number))?;
    }
    splitter.finish()?;

    let Lists { mut builder, heads, repeat } = lists;
    if !options.bipartite {
        drop_mirrors(&mut builder.edges);
    }
    let mut parsed = builder.finish(workers)?;
    parsed.notes.push("each row is read as a vertex with its neighbors".to_owned());
    // Without colons, nothing else shows that labels of several words have fallen apart.
    if colons.is_none() {
        let unlisted = parsed.labels.len() - heads.len();
        let is_guess = options.format != Some(Format::AdjacencyList) && !options.bipartite;
        let message = format!(
            "{unlisted} neighbors have no row of their own; put quotes around labels that hold \
             the separator, or give --format adjlist if the lists are right"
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
}

impl Lists {
    fn take_with_colon(&mut self, number: u64, line: &[u8], dialect: Dialect) -> Result<()> {
        if line.contains(&0) {
            return Err(not_text());
        }
        let Some((head, list)) = split_at_colon(line) else {
            bail!(
                "expected `vertex: neighbors`, as above, but found {}",
                excerpt(line.trim_ascii())
            )
        };
        let (head, list) =
            (Splitter::split_whole(Dialect::TABS, head)?, Splitter::split_whole(dialect, list)?);
        self.take(number, head.cell(0), list.cells().filter(|cell| !cell.is_empty()))
    }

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
        neighbors.try_for_each(|neighbor| self.builder.add_edge(head, neighbor))
    }
}
