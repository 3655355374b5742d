//! Reads a coloring against the graph that it is for.

mod hyperedges;
pub(super) mod layout;
mod matcher;
mod plain;
mod rows;

use std::io::Read;
use std::path::Path;

use self::matcher::{Match, Matcher};
use self::rows::Row;
use super::input::Input;
use super::open;
use crate::LabeledGraph;
use crate::error::Result;

/// What a file says about the colors of a graph's edges.
///
/// It is a complete coloring of the graph only if every edge has a color, and there are no
/// [unknown edges](Self::unknown_edges) and no [conflicts](Self::conflicts).
///
/// ```
/// let path = kempe_io::Reader::new().read(&b"a b\nb c\n"[..], "path.txt")?;
/// let read = path.read_coloring(&b"c b 1\nc d 0\nb c 2\n"[..], "colors.txt")?;
/// assert_eq!(read.colors(), [None, Some(1)]);
/// assert_eq!(read.unknown_edges()[0].vertices, ["c", "d"]);
/// assert_eq!(read.conflicts()[0].colors, [1, 2]);
/// # Ok::<(), kempe_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct EdgeColors {
    colors: Vec<Option<u32>>,
    unknown_edges: Vec<UnknownEdge>,
    conflicts: Vec<Conflict>,
}

/// A row about an edge that the graph does not have, or not that many times.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownEdge {
    /// The row's line, counting from 1.
    pub line: u64,
    /// The labels that the row has. Of a hyperedge, the first two, or empty ones for want of them.
    pub labels: [String; 2],
    /// All the labels that the row has.
    pub vertices: Vec<String>,
}

impl UnknownEdge {
    fn new(line: u64, vertices: Vec<String>) -> Self {
        let labels = [0, 1].map(|end| vertices.get(end).cloned().unwrap_or_default());
        Self { line, labels, vertices }
    }
}

/// A row that gives an edge another color than an earlier row did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The later row's line, counting from 1.
    pub line: u64,
    /// The edge's index.
    pub edge: usize,
    /// The earlier color, which the edge keeps, and the later one.
    pub colors: [u32; 2],
}

/// The example of [`EdgeColors`] calls each getter.
impl EdgeColors {
    /// By edge index, the color that the file gives, if any.
    pub fn colors(&self) -> &[Option<u32>] {
        &self.colors
    }

    /// The rows that match no edge, in order.
    pub fn unknown_edges(&self) -> &[UnknownEdge] {
        &self.unknown_edges
    }

    /// The rows that contradict an earlier one, in order.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }
}

impl LabeledGraph {
    /// Reads a coloring of this graph: rows of `u v color` in any order, or the tsv, csv or json
    /// that kempe writes. Takes time linear in the graph and the text. `name` appears in messages.
    ///
    /// A hyperedge's row is its vertices, in any order, and then its color.
    ///
    /// Among parallel edges, rows go in order to those of their own direction. The rows that are
    /// then left take the reverse edges that are left.
    ///
    /// # Errors
    ///
    /// If the stream fails or is malformed. A wrong coloring is no error.
    ///
    /// ```
    /// let path = kempe_io::Reader::new().read(&b"a b\nb c\n"[..], "path.txt")?;
    /// let read = path.read_coloring(&b"c b 1\nc d 0\n"[..], "colors.txt")?;
    /// assert_eq!(read.colors(), [None, Some(1)]);
    /// assert_eq!(read.unknown_edges()[0].line, 2);
    /// # Ok::<(), kempe_io::Error>(())
    /// ```
    pub fn read_coloring(&self, stream: impl Read + Send, name: &str) -> Result<EdgeColors> {
        let colors = Input::new(stream, None).and_then(|input| read(input, self));
        colors.map_err(|error| error.in_file(name))
    }

    /// Reads a coloring of this graph from a file.
    /// [`Writer::write_path`](crate::Writer::write_path) has an example.
    ///
    /// # Errors
    ///
    /// As [`LabeledGraph::read_coloring`], or if the file cannot be opened.
    pub fn read_coloring_path(&self, path: impl AsRef<Path>) -> Result<EdgeColors> {
        let (file, name) = open(path.as_ref())?;
        self.read_coloring(file, &name)
    }
}

fn read(input: Input, graph: &LabeledGraph) -> Result<EdgeColors> {
    if graph.hypergraph().is_some() {
        return hyperedges::read(input, graph);
    }
    let mut colors = vec![None; graph.num_edges()];
    let (mut unknown_edges, mut conflicts, mut reversed) = (Vec::new(), Vec::new(), Vec::new());
    let mut matcher = Matcher::new(graph);
    let drops_loops = graph.simplified && !graph.has_sides();
    let take = |row: Row| {
        let Row { line, color, .. } = row;
        if let Some(edge) = row.numbers.and_then(|numbers| matcher.next_edge(numbers)) {
            colors[edge] = color;
            return Ok(());
        }
        let labels = [row.labels[0], row.labels[1]];
        if drops_loops && labels[0] == labels[1] && color.is_none() {
            return Ok(());
        }
        match (matcher.edge(labels)?, color) {
            (Match::Edge(edge), Some(color)) => {
                let earlier = *colors[edge].get_or_insert(color);
                if earlier != color {
                    conflicts.push(Conflict { line, edge, colors: [earlier, color] });
                }
            }
            (Match::Edge(_), None) => {}
            (Match::Reverse(edge), _) => reversed.push((line, edge, color)),
            (Match::Unknown, _) => unknown_edges.push(row.into_unknown()?),
        }
        Ok(())
    };
    rows::each(input, graph, take)?;
    for (line, like, color) in reversed {
        match matcher.take_like(like)? {
            (Match::Edge(edge), _) => colors[edge] = color,
            (_, [v, u]) => unknown_edges.push(UnknownEdge::new(line, vec![u, v])),
        }
    }
    unknown_edges.sort_by_key(|unknown| unknown.line);
    Ok(EdgeColors { colors, unknown_edges, conflicts })
}
