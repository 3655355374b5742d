//! JSON values that are taken apart only as far as needed. Each is a slice of the document, so it
//! knows its line, and a number keeps its spelling.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, Result, excerpt};
use crate::read::text::{document, line_at};

/// What stands in for `NaN` and `Infinity`: JSON that is as short, and is no label.
const NOT_FINITE: &str = "{\t}";

/// Makes valid JSON of the `NaN` and `Infinity` that Python writes, and moves no other byte.
pub(super) fn mask_non_finite(text: &mut [u8]) {
    const WORDS: [&[u8]; 3] = [b"NaN", b"Infinity", b"-Infinity"];
    if WORDS[..2].iter().all(|word| memchr::memmem::find(text, word).is_none()) {
        return;
    }
    let (mut at, mut in_string) = (0, false);
    while let Some(&byte) = text.get(at) {
        in_string ^= byte == b'"';
        if !in_string && let Some(word) = WORDS.iter().find(|word| text[at..].starts_with(word)) {
            text[at..at + word.len()].fill(b' ');
            text[at..at + NOT_FINITE.len()].copy_from_slice(NOT_FINITE.as_bytes());
        }
        at += 1 + usize::from(in_string && byte == b'\\');
    }
}

#[derive(Clone, Copy)]
pub(in crate::read) struct Value<'a> {
    document: &'a str,
    pub(in crate::read) text: &'a str,
}

pub(in crate::read) struct Object<'a> {
    whole: Value<'a>,
    members: Members<'a>,
}

impl<'a> Value<'a> {
    /// Checks the syntax of a whole document.
    pub(in crate::read) fn parse(text: &'a [u8]) -> Result<Self> {
        let document = document(text)?;
        let root = serde_json::from_str::<&RawValue>(document).map_err(|error| {
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            let line = document.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
            let near = line.as_bytes().get(error.column().saturating_sub(20)..).unwrap_or_default();
            let message = if error.is_eof() {
                format!("the JSON is cut short: {cause}")
            } else {
                format!(
                    "the JSON is malformed: {cause} at column {}, near {}",
                    error.column(),
                    excerpt(near)
                )
            };
            Error::new(message).at(error.line().max(1) as u64)
        })?;
        Ok(Self { document, text: root.get() })
    }

    /// Where in the document the value starts.
    pub(in crate::read) fn offset(self) -> usize {
        self.text.as_ptr().addr() - self.document.as_ptr().addr()
    }

    pub(in crate::read) fn error(self, message: impl Into<String>) -> Error {
        Error::new(message).at(line_at(self.document.as_bytes(), self.offset()))
    }

    pub(in crate::read) fn expected(self, what: &str) -> Error {
        self.error(format!(
            "expected {what}, found {}",
            excerpt(self.text.replace(NOT_FINITE, "NaN"))
        ))
    }

    fn part(self, raw: &'a RawValue) -> Self {
        Self { document: self.document, text: raw.get() }
    }

    pub(in crate::read) fn array(self) -> Option<Vec<Self>> {
        let items: Vec<&RawValue> = self.text.starts_with('[').then(|| self.read())??;
        Some(items.into_iter().map(|item| self.part(item)).collect())
    }

    pub(in crate::read) fn object(self) -> Option<Object<'a>> {
        let members = self.text.starts_with('{').then(|| self.read())??;
        Some(Object { whole: self, members })
    }

    fn read<T: Deserialize<'a>>(self) -> Option<T> {
        serde_json::from_str(self.text).ok()
    }

    /// A string's content, or the spelling of a number or a tuple.
    pub(in crate::read) fn label(self) -> Result<Cow<'a, str>> {
        match self.text.as_bytes()[0] {
            b'"' => unquote(self.text).ok_or_else(|| self.expected("a string of whole characters")),
            b'[' => Ok(without_spaces(self.text).into()),
            b'{' | b'n' => Err(self.expected("a vertex")),
            _ => Ok(self.text.into()),
        }
    }
}

fn unquote(string: &str) -> Option<Cow<'_, str>> {
    if string.contains('\\') {
        return serde_json::from_str(string).ok().map(Cow::Owned);
    }
    Some(string[1..string.len() - 1].into())
}

/// The same value however it was indented.
fn without_spaces(text: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let matters = |&c: &char| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    };
    text.chars().filter(matters).collect()
}

impl<'a> Object<'a> {
    pub(in crate::read) fn members(&self) -> impl Iterator<Item = (Cow<'a, str>, Value<'a>)> {
        self.members.0.iter().map(|(key, value)| (key.clone(), self.whole.part(value)))
    }

    /// The member with one of these names. Two of them would be ambiguous.
    pub(in crate::read) fn get(&self, names: &[&str]) -> Result<Option<Value<'a>>> {
        let mut found = self.members.0.iter().filter(|(key, _)| names.contains(&&**key));
        match (found.next(), found.next()) {
            (Some((first, _)), Some((second, _))) => {
                Err(self.whole.error(format!("the object has both `{first}` and `{second}`")))
            }
            (first, _) => Ok(first.map(|&(_, value)| self.whole.part(value))),
        }
    }
}

/// Unlike a map, it keeps a key that comes twice.
struct Members<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> std::result::Result<Self, M::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, _>()? {
            self.0.push((unquote(key.get()).unwrap_or_default(), value));
        }
        Ok(self)
    }
}
