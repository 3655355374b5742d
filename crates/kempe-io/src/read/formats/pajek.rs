//! Pajek: `*Vertices n` with optional labels, then sections of edges, lists or a matrix.

use crate::error::{Result, bail, excerpt, listed};
use crate::labels::{Labels, Run, Strings};
use crate::read::input::Input;
use crate::read::limits::vertex_count;
use crate::read::names::are_distinct;
use crate::read::parsed::{Edges, Parsed};
use crate::read::text::{count, integer, is_comment, is_nonzero, vertex, words};

const COMMENTS: &[u8] = b"%#";

/// How many lines of text may stand above the first section.
const MAX_TITLES: usize = 20;

pub(in crate::read) fn recognizes(input: &Input) -> bool {
    let top = input.head_lines().filter(|line| !is_comment(line, COMMENTS)).take(MAX_TITLES);
    top.enumerate().any(|(titles, line)| {
        let mut words = words(line);
        let keyword = words.next().unwrap_or_default();
        let is = |name: &[u8]| keyword.eq_ignore_ascii_case(name);
        titles == 0 && is(b"*network")
            || is(b"*vertices") && (titles == 0 || words.next().and_then(integer).is_some())
    })
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    Top,
    Vertices,
    Pairs,
    Lists,
    /// With the number of entries so far.
    Matrix(u64),
    /// The partitions and vectors of a project file.
    Other,
}

#[derive(Default)]
struct Network {
    /// What follows `*Network`.
    name: String,
    section: Section,
    order: u32,
    /// In a two-mode network, the number of vertices of the first mode.
    first_mode: Option<u32>,
    /// The line of `*Vertices`, once it has come.
    header: Option<u64>,
    labels: Vec<(u32, Vec<u8>)>,
    edges: Edges,
}

/// Reads the only network, or the `member` of a project, by its name or its number from 1.
pub(in crate::read) fn read(mut input: Input, member: Option<&str>) -> Result<Parsed> {
    let (mut networks, mut network) = (Vec::new(), Network::default());
    input.for_each_line(|number, line| match line.trim_ascii() {
        line if is_comment(line, COMMENTS) => Ok(()),
        [b'*', heading @ ..] => {
            let is_next = words(heading).next().is_some_and(|w| w.eq_ignore_ascii_case(b"network"));
            if is_next && network.header.is_some() {
                network.end_section()?;
                networks.push(std::mem::take(&mut network));
            }
            network.start_section(number, heading)
        }
        line => network.take_line(line),
    })?;
    network.end_section().map_err(|error| error.at(input.line()))?;
    networks.push(network);

    let names = || listed(networks.iter().map(|network| &network.name));
    let Some(member) = member else {
        if networks.len() > 1 {
            bail!(
                "the project has the networks {}; choose one with --member, by its name or its \
                 number from 1 (in an archive, as FILE/NAME)",
                names()
            );
        }
        return networks.swap_remove(0).finish(input.line());
    };
    let named: Vec<_> = (0..networks.len()).filter(|&at| networks[at].is_called(member)).collect();
    let chosen = match (&named[..], member.parse::<usize>()) {
        (&[at], _) => at,
        (_, Ok(number @ 1..)) if number <= networks.len() => number - 1,
        _ => bail!(
            "--member {} is not just one of the networks {}; give its number from 1",
            excerpt(member),
            names()
        ),
    };
    networks.swap_remove(chosen).finish(input.line())
}

/// The text up to the closing quote. `\"` is a quote, unless no other one closes the label.
fn quoted_label(text: &[u8]) -> Result<Vec<u8>> {
    let quotes = || memchr::memchr_iter(b'"', text);
    let is_escaped = |at: usize| text[..at].ends_with(b"\\");
    let Some(first) = quotes().next() else {
        bail!("a quote is never closed; the file may be cut short")
    };
    if !is_escaped(first) {
        return Ok(text[..first].to_vec());
    }
    let ends_word = |&at: &usize| text.get(at + 1).is_none_or(u8::is_ascii_whitespace);
    let end = quotes().find(|&at| !is_escaped(at)).filter(ends_word).unwrap_or(first);
    let is_kept = |&at: &usize| !text[at..end].starts_with(b"\\\"");
    Ok((0..end).filter(is_kept).map(|at| text[at]).collect())
}

impl Network {
    /// Pajek adds the number of vertices to a name, as in `roads (12)`.
    fn is_called(&self, name: &str) -> bool {
        self.name == name || self.name == format!("{name} ({})", self.order)
    }

    fn finish(self, last_line: u64) -> Result<Parsed> {
        let Self { section, order, header, mut labels, edges, .. } = self;
        let Some(header) = header else { bail!("there is no `*Vertices` line") };
        let mut parsed = Parsed::numbered(edges, order);
        if section == Section::Vertices {
            parsed.warn(last_line, "no section of edges follows; is the file cut short?");
        }
        if !labels.is_empty() {
            labels.sort_by_key(|&(vertex, _)| vertex);
            let names = labels.iter().map(|(_, label)| str::from_utf8(label));
            let is_complete = labels.iter().map(|&(vertex, _)| vertex).eq(0..order);
            let fault = match names.collect::<std::result::Result<Strings, _>>() {
                Err(_) => "the labels are not UTF-8 (name their code page with --encoding)",
                Ok(_) if !is_complete => "not every vertex has one label",
                Ok(names) if !are_distinct(&names) => "some vertices share a label",
                Ok(names) => {
                    return Ok(Parsed { labels: Labels(vec![Run::Text(names)]), ..parsed });
                }
            };
            parsed.warn(header, format!("{fault}, so the vertices go by their numbers"));
        }
        Ok(parsed)
    }

    /// An edge's end, on which a minus sign marks a negative tie.
    #[inline]
    fn end(&self, word: Option<&[u8]>) -> Result<u32> {
        vertex(
            word.map(|word| word.strip_prefix(b"-").or(word.strip_prefix(b"+")).unwrap_or(word)),
            self.order,
        )
    }

    /// The rows of a matrix, its columns, and the vertex of its first column.
    fn matrix_shape(&self) -> (u64, u64, u32) {
        match self.first_mode {
            Some(first) => (first.into(), (self.order - first).into(), first),
            None => (self.order.into(), self.order.into(), 0),
        }
    }

    fn end_section(&self) -> Result<()> {
        let (rows, columns, _) = self.matrix_shape();
        match self.section {
            Section::Matrix(found) if found < rows * columns => {
                bail!("the matrix is cut short: it has {found} of {} entries", rows * columns)
            }
            _ => Ok(()),
        }
    }

    fn start_section(&mut self, number: u64, heading: &[u8]) -> Result<()> {
        self.end_section()?;
        let mut words = words(heading);
        let keyword = words.next().unwrap_or_default().to_ascii_lowercase();
        let keyword = keyword.split(|&byte| byte == b':').next().unwrap_or_default();
        self.section = match (keyword, self.header) {
            (b"network", None) => {
                let name = heading.trim_ascii_start()[keyword.len()..].trim_ascii();
                self.name = String::from_utf8_lossy(name).trim_matches('"').to_owned();
                Section::Top
            }
            (b"partition" | b"vector" | b"permutation" | b"cluster" | b"hierarchy", _) => {
                Section::Other
            }
            (b"vertices", _) if self.section == Section::Other => Section::Other,
            (b"network" | b"vertices", Some(_)) => {
                bail!("a second network; in a project, each starts with `*Network NAME`")
            }
            (b"vertices", None) => {
                self.order = vertex_count(count(words.next(), "the number of vertices")?)?;
                let first_mode = words.next().and_then(integer).filter(|&first| first > 0);
                if first_mode > Some(self.order.into()) {
                    bail!("the first mode has more vertices than the network");
                }
                self.first_mode = first_mode.map(|first| first as u32);
                self.header = Some(number);
                Section::Vertices
            }
            (b"edges" | b"arcs", Some(_)) => Section::Pairs,
            (b"edgeslist" | b"arcslist", Some(_)) => Section::Lists,
            (b"matrix", Some(_)) => Section::Matrix(0),
            (_, None) => bail!("expected `*Vertices`, found the section {}", excerpt(heading)),
            _ => bail!("unknown section {}", excerpt(heading)),
        };
        Ok(())
    }

    fn take_line(&mut self, line: &[u8]) -> Result<()> {
        // An edge may start with the number of its relation, as in `2: 1 3`.
        let digits = line.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let has_edges = matches!(self.section, Section::Pairs | Section::Lists);
        let line = line[digits..].strip_prefix(b":").filter(|_| has_edges).unwrap_or(line);
        let mut words = words(line);
        match self.section {
            Section::Vertices => {
                let number = words.next();
                let vertex = vertex(number, self.order)?;
                let label = match line[number.map_or(0, <[u8]>::len)..].trim_ascii_start() {
                    [b'"', quoted @ ..] => Some(quoted_label(quoted)?),
                    _ => words.next().map(<[u8]>::to_vec),
                };
                self.labels.extend(label.map(|label| (vertex, label)));
            }
            Section::Pairs => self.edges.push(self.end(words.next())?, self.end(words.next())?)?,
            Section::Lists => {
                let u = self.end(words.next())?;
                words.try_for_each(|word| self.edges.push(u, self.end(Some(word))?))?;
            }
            Section::Matrix(found) => {
                let (rows, columns, offset) = self.matrix_shape();
                for (at, word) in (found..).zip(words) {
                    if at >= rows * columns {
                        bail!("the matrix has more than its {} entries", rows * columns);
                    }
                    if is_nonzero(word)? {
                        self.edges.push((at / columns) as u32, offset + (at % columns) as u32)?;
                    }
                    self.section = Section::Matrix(at + 1);
                }
            }
            Section::Top | Section::Other => {}
        }
        Ok(())
    }
}
