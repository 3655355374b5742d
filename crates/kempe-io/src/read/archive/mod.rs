//! Zip and tar archives. The one member that holds the graph is read as a stream, and nothing is
//! unpacked to disk.

mod choice;
pub(super) mod tar;
pub(super) mod zip;

use std::fmt::Display;

use super::Reader;
use super::input::Stream;
use crate::LabeledGraph;
use crate::error::{Error, Result, excerpt, printable};

/// Reads the `member` of the archive `name`.
fn read_member(reader: &Reader, stream: Stream, name: &str, member: &str) -> Result<LabeledGraph> {
    let network = reader.member.as_deref().and_then(|asked| choice::network_in(member, asked));
    let inner = Reader { member: network.map(str::to_owned), in_archive: true, ..reader.clone() };
    let mut input = inner.read(stream, &format!("{name}/{}", printable(member)))?;
    input.notes.insert(0, format!("the graph is the archive's {}", excerpt(member)));
    Ok(input)
}

/// Puts a failure into words, unless it has ours already.
fn damaged_stream(error: std::io::Error) -> Error {
    error.downcast().unwrap_or_else(damaged)
}

pub(super) fn damaged(cause: impl Display) -> Error {
    let cause = printable(&cause.to_string());
    Error::new(format!("the archive is damaged or cut short ({cause}); fetch or copy it again"))
}
