//! The fast path: rows that start with two small integers, parsed a block at a time.
//!
//! It takes only rows that the general path would read in the same way, and stops at any other.

use super::record::Dialect;
use crate::read::names::number_key;

/// Parses rows of at most `width` cells for as long as they are plain, and returns their length.
/// Sets `has_other_cells` if one of them has more than its two ends.
pub(super) fn parse(
    text: &[u8],
    dialect: Dialect,
    width: usize,
    into: &mut Vec<(u32, u32)>,
    has_other_cells: &mut bool,
) -> usize {
    let (separator, other) = match dialect {
        Dialect::Whitespace => (b' ', b'\t'),
        Dialect::Delimited(delimiter) => (delimiter, delimiter),
    };
    let padding = if dialect == Dialect::Whitespace { b'\t' } else { b' ' };
    let is_separator = |byte| byte == separator || byte == other;
    let padded_number = |mut at: usize| {
        while matches!(*text.get(at)?, byte if byte == b' ' || byte == padding) {
            at += 1;
        }
        number(text, at)
    };
    let is_cell = |rest: &[u8]| {
        let first = rest.iter().find(|&&byte| !is_separator(byte) && !byte.is_ascii_whitespace());
        first.is_some_and(|&byte| byte != b'#' || dialect != Dialect::Whitespace)
    };
    let mut is_wide = false;
    let mut row = |start| {
        let (u, at) = padded_number(start)?;
        is_separator(*text.get(at)?).then_some(())?;
        let (v, at) = padded_number(at + 1)?;
        let next = match *text.get(at)? {
            b'\n' => at + 1,
            byte if byte == b'\r' || is_separator(byte) => {
                let next = end_of_row(text, at, separator, width)?;
                is_wide = is_wide || next - at > 2 && is_cell(&text[at..next]);
                next
            }
            _ => return None,
        };
        Some(((u, v), next))
    };
    let (mut edges, mut at) = (std::mem::take(into), 0);
    while let Some((edge, next)) = row(at) {
        edges.push(edge);
        at = next;
    }
    *into = edges;
    *has_other_cells = is_wide;
    at
}

/// The key at `at`, and where it ends. Up to seven digits are read at once, without a branch on
/// their number.
#[inline(always)]
pub(in crate::read) fn number(text: &[u8], at: usize) -> Option<(u32, usize)> {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let word = u64::from_le_bytes(*text.get(at..)?.first_chunk()?) ^ (ONES * u64::from(b'0'));
    // The high bit is set in the first byte that is above 9.
    let others = (word.wrapping_add(ONES * 0x76) | word) & (ONES * 0x80);
    if others == 0 {
        let length = text[at..].iter().position(|byte| !byte.is_ascii_digit())?;
        return Some((number_key(&text[at..at + length])?, at + length));
    }
    let length = others.trailing_zeros() / 8;
    if length == 0 || (word as u8 == 0) & (length > 1) {
        return None;
    }
    // Pad with leading zeros, then join the digits in twos, fours and eights.
    let digits = word << (64 - 8 * length);
    let twos = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32, at + length as usize))
}

/// Where the next row starts, if nothing in the rest of this one needs a closer look.
#[inline]
fn end_of_row(text: &[u8], from: usize, separator: u8, width: usize) -> Option<usize> {
    let mut cells = 2;
    for (at, &byte) in (from..).zip(&text[from..]) {
        match byte {
            b'\n' => return (cells <= width).then_some(at + 1),
            b'\r' if text.get(at + 1) == Some(&b'\n') => {}
            b'\r' | b'"' | 0 => return None,
            _ => cells += usize::from(byte == separator),
        }
    }
    None
}
