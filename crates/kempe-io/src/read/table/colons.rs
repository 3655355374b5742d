//! Lines such as `a: b c`, `a: [b, c]` or `a -> b, c`, which set a vertex apart from its neighbors.

use hashbrown::HashSet;
use memchr::{memchr, memchr_iter, memmem};

use super::record::{Dialect, Record, Splitter};
use super::sample::MAX_LINES;
use crate::error::{Result, bail, excerpt};
use crate::read::detect::is_colored_tsv;
use crate::read::input::{Input, not_text};
use crate::read::lists::mutual_pairs;
use crate::read::text::{is_comment, words};

/// The vertex and the list of a line.
type Halves<'a> = (&'a [u8], &'a [u8]);

#[derive(Clone, Copy)]
pub(super) struct Style {
    halves: fn(&[u8]) -> Option<Halves<'_>>,
    /// What separates the neighbors.
    dialect: Dialect,
}

impl Style {
    /// The style that all of the first lines have, if they can be nothing else.
    pub(super) fn recognize(input: &Input) -> Option<Self> {
        let lines = input.head_lines().take(MAX_LINES).filter(|line| !is_comment(line, b"#%"));
        let first = lines.clone().next()?;
        let has_arrows = at_arrow(first).is_some();
        let halves = if has_arrows { at_arrow } else { at_colon };
        let rows: Vec<_> = lines.clone().map(halves).collect::<Option<_>>()?;
        let style = Self { halves, dialect: dialect(&rows) };

        let heads: HashSet<_> = rows.iter().map(|&(head, _)| head).collect();
        let lists = rows.iter().map(|(_, list)| Splitter::split_one(style.dialect, list));
        let lists: Vec<_> = lists.map(Option::unwrap_or_default).collect();
        let is_certain = if has_arrows {
            // `a -> b 5` is an edge with a weight.
            let lists = rows.iter().zip(&lists).map(|(row, list)| (row.0, list.cells().collect()));
            let lists: Vec<(_, Vec<_>)> = lists.collect();
            lists.iter().any(|(_, list)| list.len() > 1) && mutual_pairs(&lists, false) > Some(1)
        } else {
            // Labels may hold colons, as `12:30` and `Alien: Covenant` do.
            let are_distinct = heads.len() == rows.len();
            let names_head = lists.iter().flat_map(Record::cells).any(|v| heads.contains(v));
            let has_one_colon = rows.iter().all(|(_, list)| !list.contains(&b':'));
            lines.clone().all(starts_with_colon_word)
                && (are_distinct || style.dialect == Dialect::Whitespace)
                || are_distinct && has_one_colon && names_head
        };
        (is_certain && !is_colored_tsv(input)).then_some(style)
    }

    /// The vertex, as a row of one cell, and its neighbors.
    pub(super) fn split(self, line: &[u8]) -> Result<[Record; 2]> {
        if line.contains(&0) {
            return Err(not_text());
        }
        let Some((head, list)) = (self.halves)(line) else {
            bail!(
                "expected a vertex and its neighbors, as above, but found {}",
                excerpt(line.trim_ascii())
            )
        };
        Ok([
            Splitter::split_whole(Dialect::TABS, head)?,
            Splitter::split_whole(self.dialect, list)?,
        ])
    }
}

fn at_colon(line: &[u8]) -> Option<Halves<'_>> {
    let line = line.trim_ascii();
    let quoted = line.strip_prefix(b"\"").and_then(|rest| memchr(b'"', rest)).unwrap_or(0);
    let colons = || memchr_iter(b':', line).filter(|&at| at > quoted);
    let ends_word = |&at: &usize| line.get(at + 1).is_none_or(u8::is_ascii_whitespace);
    let at = colons().find(ends_word).or_else(|| colons().next())?;
    Some((line[..at].trim_ascii(), without_brackets(&line[at + 1..])))
}

fn at_arrow(line: &[u8]) -> Option<Halves<'_>> {
    let at = memmem::find(line, b" ->")?;
    Some((line[..at].trim_ascii(), without_brackets(&line[at + 3..])))
}

fn without_brackets(list: &[u8]) -> &[u8] {
    match list.trim_ascii() {
        [b'[', list @ .., b']'] | [b'{', list @ .., b'}'] | list => list,
    }
}

/// Whether the first word, and no other, is followed by a colon and a space.
fn starts_with_colon_word(line: &[u8]) -> bool {
    let mut colons = words(line).enumerate().filter(|(_, word)| word.ends_with(b":"));
    matches!(colons.next(), Some((0, _) | (1, b":"))) && colons.next().is_none()
}

fn dialect(rows: &[Halves]) -> Dialect {
    let has = |mark| rows.iter().any(|(_, list)| list.contains(mark) && !list.starts_with(b"("));
    let has_spaces =
        |(head, _): &Halves| head.contains(&b' ') && !matches!(head, [.., b'"' | b')']);
    match b";,".iter().find(|&mark| has(mark)) {
        Some(&mark) => Dialect::Delimited(mark),
        // Where labels have spaces, a list without commas is one label.
        None if rows.iter().any(has_spaces) => Dialect::TABS,
        None => Dialect::Whitespace,
    }
}
