//! GML: nested lists of keys and values, `graph [ node [ id 1 ] edge [ source 1 target 2 ] ]`.

use crate::error::{Error, Result, bail, excerpt};
use crate::labels::{Labels, Run, Strings};
use crate::read::input::Input;
use crate::read::limits::check_nesting;
use crate::read::names::{Names, are_distinct};
use crate::read::parsed::{Edges, Parsed};
use crate::read::text::line_at;

pub(in crate::read) fn recognizes(input: &Input) -> bool {
    let mut parser = Parser { text: input.head(), at: 0 };
    // Only a few pairs such as `Creator "…"` come first.
    for _ in 0..8 {
        match parser.pair(false) {
            Ok(Some((key, Token::Open))) => return key.eq_ignore_ascii_case(b"graph"),
            Ok(Some(_)) => {}
            _ => break,
        }
    }
    false
}

#[derive(Clone, Copy)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a [u8]),
    Quoted(&'a [u8]),
}

struct Parser<'a> {
    text: &'a [u8],
    at: usize,
}

#[derive(Default)]
struct Network {
    ids: Names,
    /// By index of the id: the node's label, or else where an edge first named it.
    nodes: Vec<std::result::Result<Option<String>, usize>>,
    edges: Edges,
}

pub(in crate::read) fn read(input: Input) -> Result<Parsed> {
    let text = input.into_bytes()?;
    // The specification says Latin-1; newer files are UTF-8.
    let text = String::from_utf8(text).unwrap_or_else(|error| {
        encoding_rs::WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
    });
    let text = text.as_bytes();
    let mut parser = Parser { text, at: 0 };
    let Network { ids, nodes, edges } =
        parser.file().map_err(|error| error.at(line_at(text, parser.at.saturating_sub(1))))?;
    let ids = ids.into_strings();
    let mut names = Strings::default();
    for (index, node) in nodes.into_iter().enumerate() {
        match node {
            Ok(label) => label.iter().for_each(|label| names.push(label)),
            Err(at) => {
                bail!(at line_at(text, at), "no node has the id {}", excerpt(ids.get(index)))
            }
        }
    }
    let mut parsed = Parsed { edges, ..Parsed::default() };
    let has_names = names.len() == ids.len() && are_distinct(&names);
    if !has_names && names.len() > 0 {
        let message = "not every node has a label of its own, so the vertices go by their ids";
        parsed.warnings.push(Error::new(message));
    }
    parsed.labels = Labels(vec![Run::Text(if has_names { names } else { ids })]);
    Ok(parsed)
}

impl Network {
    fn index(&mut self, id: &str, at: usize) -> Result<u32> {
        let index = self.ids.index(id.as_bytes())?;
        self.nodes.resize(self.ids.len(), Err(at));
        Ok(index)
    }
}

impl<'a> Parser<'a> {
    fn file(&mut self) -> Result<Network> {
        let mut network = None;
        while let Some((key, value)) = self.pair(false)? {
            match value {
                Token::Open if !key.eq_ignore_ascii_case(b"graph") => self.skip_list(1)?,
                Token::Open if network.is_some() => bail!("a second graph; a file holds one"),
                Token::Open => network = Some(self.graph()?),
                _ => {}
            }
        }
        network.ok_or_else(|| Error::new("there is no `graph [ … ]`"))
    }

    fn graph(&mut self) -> Result<Network> {
        let mut network = Network::default();
        while let Some((key, value)) = self.pair(true)? {
            let at = self.at - 1;
            match value {
                Token::Open if key.eq_ignore_ascii_case(b"node") => {
                    let [Some(id), label] = self.fields(["id", "label"])? else {
                        bail!("the node has no id")
                    };
                    let index = network.index(&id, at)? as usize;
                    if std::mem::replace(&mut network.nodes[index], Ok(label)).is_ok() {
                        bail!("two nodes have the id {}", excerpt(id));
                    }
                }
                Token::Open if key.eq_ignore_ascii_case(b"edge") => {
                    let [Some(source), Some(target)] = self.fields(["source", "target"])? else {
                        bail!("the edge lacks its source or its target")
                    };
                    let (u, v) = (network.index(&source, at)?, network.index(&target, at)?);
                    network.edges.push(u, v)?;
                }
                Token::Open => self.skip_list(2)?,
                _ => {}
            }
        }
        Ok(network)
    }

    /// The values of two keys in the rest of a list.
    fn fields(&mut self, keys: [&str; 2]) -> Result<[Option<String>; 2]> {
        let mut values = [None, None];
        while let Some((key, value)) = self.pair(true)? {
            let place = keys.iter().position(|name| key.eq_ignore_ascii_case(name.as_bytes()));
            match (value, place) {
                (Token::Word(text) | Token::Quoted(text), Some(place)) => {
                    let text = String::from_utf8_lossy(text);
                    // An id is an integer, so `01` and `+1` are both 1.
                    let is_id = matches!(value, Token::Word(_)) && keys[place] != "label";
                    let value = match text.parse::<i128>() {
                        Ok(id) if is_id && text.starts_with(['0', '+', '-']) => id.to_string(),
                        _ => unescape(&text),
                    };
                    if values[place].replace(value).is_some() {
                        bail!("the list has `{}` twice", keys[place]);
                    }
                }
                (Token::Open, _) => self.skip_list(3)?,
                _ => {}
            }
        }
        Ok(values)
    }

    fn skip_list(&mut self, depth: usize) -> Result<()> {
        check_nesting(depth)?;
        while let Some((_, value)) = self.pair(true)? {
            if let Token::Open = value {
                self.skip_list(depth + 1)?;
            }
        }
        Ok(())
    }

    /// The next key and the start of its value; none at the end of the list or the file.
    fn pair(&mut self, in_list: bool) -> Result<Option<(&'a [u8], Token<'a>)>> {
        let key = match self.token()? {
            Some(Token::Word(key)) if key[0].is_ascii_alphabetic() || key[0] == b'_' => key,
            Some(Token::Close) if in_list => return Ok(None),
            None if in_list => bail!("the file is cut short: a `]` is missing"),
            None => return Ok(None),
            Some(Token::Word(text) | Token::Quoted(text)) => {
                bail!("expected a key, found {}", excerpt(text))
            }
            Some(_) => bail!("expected a key, found a bracket"),
        };
        match self.token()? {
            Some(Token::Close) => bail!("the key {} has no value", excerpt(key)),
            Some(value) => Ok(Some((key, value))),
            None => bail!("the file is cut short after {}", excerpt(key)),
        }
    }

    fn token(&mut self) -> Result<Option<Token<'a>>> {
        loop {
            let rest = self.text[self.at..].trim_ascii_start();
            self.at = self.text.len() - rest.len();
            let until =
                |is_end: fn(&u8) -> bool| rest.iter().position(is_end).unwrap_or(rest.len());
            let (token, length) = match rest {
                [] => return Ok(None),
                [b'#', ..] => {
                    self.at += until(|byte| matches!(byte, b'\n' | b'\r'));
                    continue;
                }
                [b'[', ..] => (Token::Open, 1),
                [b']', ..] => (Token::Close, 1),
                [b'"', quoted @ ..] => match memchr::memchr(b'"', quoted) {
                    Some(end) => (Token::Quoted(&quoted[..end]), end + 2),
                    None => {
                        self.at += 1;
                        bail!("a quote is never closed; the file may be cut short")
                    }
                },
                _ => {
                    let end = until(|byte| byte.is_ascii_whitespace() || b"[]\"".contains(byte));
                    (Token::Word(&rest[..end]), end)
                }
            };
            self.at += length;
            return Ok(Some(token));
        }
    }
}

/// Resolves `&quot;`, `&#233;` and the like. Any other ampersand stands for itself.
fn unescape(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) = part.split_at(part.find(';').map_or(0, |end| end + 1));
        let entity = format!("&{name}");
        plain += &quick_xml::escape::unescape(&entity).unwrap_or((&entity).into());
        plain += rest;
    }
    plain
}
