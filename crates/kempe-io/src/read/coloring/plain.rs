//! The fast path: rows of two plain words and a color, with nothing to unquote, trim or skip.
//!
//! It takes only rows that the general path would read in the same way.

use crate::read::table::integers::number;
use crate::read::table::record::Dialect;

pub(super) struct PlainRow<'a> {
    pub(super) labels: [&'a [u8]; 2],
    /// The labels' values, if both are numbers as kempe writes them.
    pub(super) numbers: Option<[u32; 2]>,
    pub(super) color: u32,
    /// Where the next row starts.
    pub(super) next: usize,
}

/// The row at `start`, if it is plain and whole.
#[inline(always)]
pub(super) fn row(text: &[u8], start: usize, dialect: Dialect) -> Option<PlainRow<'_>> {
    let separators = match dialect {
        Dialect::Whitespace => [b' ', b'\t'],
        Dialect::Delimited(delimiter) => [delimiter; 2],
    };
    let (first, u) = word(text, start, separators)?;
    let (second, v) = word(text, first + 1, separators)?;
    let (color, end) = number(text, second + 1)?;
    let next = match text[end..] {
        [b'\n', ..] => end + 1,
        [b'\r', b'\n', ..] => end + 2,
        _ => return None,
    };
    let labels = [&text[start..first], &text[first + 1..second]];
    Some(PlainRow { labels, numbers: u.zip(v).map(Into::into), color, next })
}

/// The place of the separator after the word at `start`, and the word's value if it is a number.
#[inline(always)]
fn word(text: &[u8], start: usize, [one, other]: [u8; 2]) -> Option<(usize, Option<u32>)> {
    let separates = |byte: u8| byte == one || byte == other;
    if let Some((value, end)) = number(text, start)
        && separates(*text.get(end)?)
    {
        return Some((end, Some(value)));
    }
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
    let end = start + text[start..].iter().position(|&byte| !is_plain(byte) || separates(byte))?;
    (end > start && separates(text[end])).then_some((end, None))
}
