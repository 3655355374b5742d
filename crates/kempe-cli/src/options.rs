//! The kinds of value that options take.

use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// One of the library's named choices, which help and completions then list.
pub(crate) fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + FromStr<Err: std::error::Error + Send + Sync> + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

pub(crate) fn positive(text: &str) -> Result<u32, &'static str> {
    let number = text.parse().ok().filter(|&number| number > 0);
    number.ok_or("expected a whole number from 1 to 4294967295")
}

pub(crate) fn capacity(text: &str) -> Result<u32, &'static str> {
    if text.eq_ignore_ascii_case("inf") {
        return Ok(kempe::Colorer::UNLIMITED);
    }
    positive(text).map_err(|_| "expected a whole number from 1 up, or inf")
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 30 or 0.5")
}

/// Names or numbers between commas.
#[derive(Clone)]
pub(crate) struct Columns(pub Vec<String>);

pub(crate) fn columns(text: &str) -> Result<Columns, &'static str> {
    let columns: Vec<_> = text.split(',').map(|column| column.trim().to_owned()).collect();
    if columns.iter().any(String::is_empty) {
        return Err("expected names or numbers between commas, such as home,away or 2,3");
    }
    Ok(Columns(columns))
}
