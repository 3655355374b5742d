//! Reads capacities and forbidden colors against the graph that they are for.

mod rows;

use std::io::Read;

use hashbrown::{HashMap, HashSet};
use kempe::Colorer;

use self::rows::Row;
use super::input::Input;
use super::text::integer;
use super::vertices::{Vertices, make_set};
use crate::error::{Error, Result, bail, excerpt, listed};
use crate::{LabeledGraph, Side};

/// What a file of rules says, by vertex and by edge index, as [`Colorer`] takes it.
///
/// ```
/// let path = kempe_io::Reader::new().read(&b"a b\nb c\n"[..], "path.txt")?;
/// let away = path.read_forbidden(&b"a 0\nc b 1\n"[..], "away.txt")?;
/// assert!(away.warnings().is_empty());
/// let colorer = kempe::Colorer::new()
///     .forbidden(away.vertices().iter().copied())
///     .forbidden_edges(away.edges().iter().copied());
/// assert_eq!(colorer.color(path.graph())?.colors(), [1, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct RuleRows {
    vertices: Vec<(u32, u32)>,
    edges: Vec<(usize, u32)>,
    warnings: Vec<String>,
}

/// The example of [`RuleRows`] calls each getter.
impl RuleRows {
    /// Vertices, each with its capacity or a forbidden color.
    pub fn vertices(&self) -> &[(u32, u32)] {
        &self.vertices
    }

    /// Edges, each with a forbidden color.
    pub fn edges(&self) -> &[(usize, u32)] {
        &self.edges
    }

    /// What was left out because the graph lacks its vertex or edge, with the file's name.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl LabeledGraph {
    /// Reads rows of `vertex N`, where `inf` is [`Colorer::UNLIMITED`]. `name` appears in messages.
    ///
    /// # Errors
    ///
    /// If the stream fails or is malformed, or gives one vertex two capacities.
    ///
    /// ```
    /// let path = kempe_io::Reader::new().read(&b"a b\nb c\n"[..], "path.txt")?;
    /// assert_eq!(path.read_capacities(&b"b 2\n"[..], "ports.txt")?.vertices(), [(1, 2)]);
    /// # Ok::<(), kempe_io::Error>(())
    /// ```
    pub fn read_capacities(&self, stream: impl Read + Send, name: &str) -> Result<RuleRows> {
        let (mut found, mut earlier) = (Found::new(self), HashMap::new());
        let take = |row: Row| {
            let capacity = capacity(row.value)?;
            if row.labels().count() != 1 {
                bail!("expected a vertex and its capacity, as in `a 2`, found {}", row.shown());
            }
            let Some(vertex) = found.vertex(&row)? else { return Ok(()) };
            let (line, other) = *earlier.entry(vertex).or_insert((row.line, capacity));
            if other != capacity {
                let label = listed(row.labels());
                bail!("vertex {label} has another capacity in line {line}; remove one of the two");
            }
            found.rules.vertices.push((vertex, capacity));
            Ok(())
        };
        let read = Input::new(stream, None).and_then(|input| rows::each(input, self, take));
        read.map(|()| found.finish(name)).map_err(|error| error.in_file(name))
    }

    /// Reads rows of `vertex color`, which keep the color off a vertex, and of `u v color`, which
    /// keep it off all edges with just those vertices. `name` appears in messages.
    ///
    /// # Errors
    ///
    /// If the stream fails or is malformed.
    ///
    /// ```
    /// let path = kempe_io::Reader::new().read(&b"a b\nb c\n"[..], "path.txt")?;
    /// let away = path.read_forbidden(&b"a 0\nc b 1\n"[..], "away.txt")?;
    /// assert_eq!((away.vertices(), away.edges()), (&[(0, 0)][..], &[(1, 1)][..]));
    /// # Ok::<(), kempe_io::Error>(())
    /// ```
    pub fn read_forbidden(&self, stream: impl Read + Send, name: &str) -> Result<RuleRows> {
        let mut found = Found::new(self);
        let take = |row: Row| {
            let color = color(row.value)?;
            match row.labels().count() {
                1 => {
                    let vertex = found.vertex(&row)?;
                    found.rules.vertices.extend(vertex.map(|vertex| (vertex, color)));
                }
                count if count == 2 || count > 2 && self.hypergraph().is_some() => {
                    found.want_edges(&row, color);
                }
                _ => bail!(
                    "expected `vertex color` or `u v color`, found {}; write a row for each color",
                    row.shown()
                ),
            }
            Ok(())
        };
        let read = Input::new(stream, None).and_then(|input| rows::each(input, self, take));
        read.map(|()| found.finish(name)).map_err(|error| error.in_file(name))
    }
}

/// pandas writes a column with gaps as floats, and NumPy any.
fn whole_number(text: &[u8]) -> Option<u64> {
    let float = || str::from_utf8(text).ok()?.parse::<f64>().ok();
    let whole = || float().filter(|&number| number >= 0.0 && number.fract() == 0.0);
    integer(text).or_else(|| Some(whole()? as u64))
}

fn capacity(text: &[u8]) -> Result<u32> {
    let is_unlimited = |word: &str| text.eq_ignore_ascii_case(word.as_bytes());
    match whole_number(text) {
        Some(0) => bail!("a capacity of 0 leaves a vertex's edges no color; give 1 or more"),
        Some(capacity) => Ok(u32::try_from(capacity).unwrap_or(Colorer::UNLIMITED)),
        None if ["inf", "infinity", "unlimited", "∞"].into_iter().any(is_unlimited) => {
            Ok(Colorer::UNLIMITED)
        }
        None => bail!("{} is not a capacity: give a whole number from 1 up, or inf", excerpt(text)),
    }
}

fn color(text: &[u8]) -> Result<u32> {
    match whole_number(text) {
        Some(color) if color < kempe::UNCOLORED.into() => Ok(color as u32),
        _ => bail!(
            "{} is not a color: those are whole numbers from 0 to {}",
            excerpt(text),
            u32::MAX - 1
        ),
    }
}

/// The rules so far.
struct Found<'a> {
    graph: &'a LabeledGraph,
    vertices: Vertices<'a>,
    rules: RuleRows,
    /// The rows about edges, by the set of their vertices.
    wanted: HashMap<Vec<u32>, Wanted>,
    /// The line of each row that names nothing in the graph, and what it names.
    unknown: Vec<(u64, String)>,
}

struct Wanted {
    line: u64,
    colors: Vec<u32>,
    is_met: bool,
}

impl<'a> Found<'a> {
    fn new(graph: &'a LabeledGraph) -> Self {
        let (rules, wanted, unknown) = Default::default();
        Self { graph, vertices: Vertices::new(graph), rules, wanted, unknown }
    }

    /// The vertex of a row with one label. Beside an empty cell, its place tells its side.
    fn vertex(&mut self, row: &Row) -> Result<Option<u32>> {
        let label = row.labels().next().unwrap_or_default();
        let side = match row.cells {
            [_, []] => Some(Side::Left),
            [[], _] => Some(Side::Right),
            _ => None,
        };
        let found: Vec<_> = self.vertices.labeled(label).collect();
        let on_side = found.iter().find(|&&v| side.is_some() && self.graph.side(v) == side);
        match (&found[..], on_side) {
            (_, Some(&vertex)) => return Ok(Some(vertex)),
            ([vertex], _) if side.is_none() || !self.graph.has_sides() => return Ok(Some(*vertex)),
            ([_, _, ..], _) => bail!(
                "both sides have a vertex {}; give the rows three cells, as in `a,,2` for one on \
                 the left and `,a,2` for one on the right",
                excerpt(label)
            ),
            _ => self.unknown.push((row.line, format!("vertex {}", excerpt(label)))),
        }
        Ok(None)
    }

    fn want_edges(&mut self, row: &Row, color: u32) {
        let on_side = |(label, side): (&[u8], Side)| {
            self.vertices.labeled(label).find(|&v| self.graph.side(v).is_none_or(|it| it == side))
        };
        let from = |sides: [Side; 2]| -> Option<Vec<_>> {
            row.labels().zip(sides.into_iter().cycle()).map(on_side).collect()
        };
        // Where the sides share a label, `a b` and `b a` are different edges.
        let is_shared = |label| self.vertices.labeled(label).nth(1).is_some();
        let reversed = || from([Side::Right, Side::Left]).filter(|_| !row.labels().any(is_shared));
        match from([Side::Left, Side::Right]).or_else(reversed) {
            Some(mut set) => {
                make_set(&mut set);
                let first = Wanted { line: row.line, colors: Vec::new(), is_met: false };
                self.wanted.entry(set).or_insert(first).colors.push(color);
            }
            None => self.unknown.push((row.line, format!("edge on {}", listed(row.labels())))),
        }
    }

    /// Looks at each edge once, if any row is about edges.
    fn find_edges(&mut self) {
        let named: HashSet<u32> = self.wanted.keys().flatten().copied().collect();
        self.wanted.values_mut().for_each(|wanted| make_set(&mut wanted.colors));
        let mut set = Vec::new();
        for edge in (0..self.graph.num_edges()).take_while(|_| !named.is_empty()) {
            if self.graph.vertices_of(edge).all(|vertex| named.contains(&vertex)) {
                set.clear();
                set.extend(self.graph.vertices_of(edge));
                make_set(&mut set);
                if let Some(wanted) = self.wanted.get_mut(&set) {
                    wanted.is_met = true;
                    self.rules.edges.extend(wanted.colors.iter().map(|&color| (edge, color)));
                }
            }
        }
        for (set, wanted) in self.wanted.iter().filter(|(_, wanted)| !wanted.is_met) {
            let labels = set.iter().map(|&v| self.graph.label_of(v).to_text().into_owned());
            let row = (wanted.line, format!("edge on {}", listed(labels)));
            self.unknown.extend(std::iter::repeat_n(row, wanted.colors.len()));
        }
    }

    fn finish(mut self, name: &str) -> RuleRows {
        self.find_edges();
        if let Some((line, what)) = self.unknown.iter().min() {
            let message = match self.unknown.len() - 1 {
                0 => format!("the graph has no {what}, so the rule is left out"),
                more => format!("the graph has no {what}; this rule and {more} more are left out"),
            };
            self.rules.warnings.push(Error::new(message).at(*line).in_file(name).to_string());
        }
        self.rules
    }
}
