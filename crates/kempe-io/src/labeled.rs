//! A graph together with what the input called its vertices.

use std::borrow::Cow;
use std::time::Duration;

use kempe::Graph;

use crate::Format;
use crate::error::{Error, bail};
use crate::labels::{Label, Labels, Run, Strings};
use crate::table::Table;

/// Which of two separate sets a vertex belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// The first column of an edge list, or a row of a matrix.
    Left,
    /// The second column of an edge list, or a column of a matrix.
    Right,
}

/// A graph, the label of each vertex, and an account of how it was read.
#[derive(Clone, Debug)]
pub struct LabeledGraph {
    pub(crate) graph: Graph,
    pub(crate) labels: Labels,
    /// Where the columns are separate sets, the number of vertices on the left. They come first.
    pub(crate) left: Option<u32>,
    /// Whether repeats were merged and loops dropped.
    pub(crate) simplified: bool,
    pub(crate) loops_dropped: usize,
    pub(crate) repeats_merged: usize,
    pub(crate) warnings: Vec<String>,
    pub(crate) notes: Vec<String>,
    pub(crate) format: Option<Format>,
    pub(crate) build_time: Duration,
    /// The columns of the edges' ends, if the input was a table.
    pub(crate) columns: Option<Columns>,
    pub(crate) table: Option<Table>,
}

/// Where a table has the ends of its edges.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    pub(crate) ends: [usize; 2],
    /// What the header calls them.
    pub(crate) names: Option<[String; 2]>,
    /// The number of columns in all.
    pub(crate) width: usize,
}

impl LabeledGraph {
    /// Gives the vertices 0, 1, 2, … of `graph` their labels. Labels past its last vertex add
    /// vertices without edges.
    ///
    /// # Errors
    ///
    /// If there are fewer labels than vertices.
    ///
    /// ```
    /// let graph = kempe::Graph::from_edges([(0, 1)])?;
    /// let labeled = kempe_io::LabeledGraph::new(graph, ["ann", "bob"])?;
    /// assert_eq!(labeled.label(1).unwrap(), "bob");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(graph: Graph, labels: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        let labels: Strings = labels.into_iter().collect();
        if labels.len() < graph.num_vertices() {
            bail!("{} labels for {} vertices", labels.len(), graph.num_vertices());
        }
        Ok(Self::with_labels(graph, Labels(vec![Run::Text(labels)])))
    }

    pub(crate) fn with_labels(graph: Graph, labels: Labels) -> Self {
        Self {
            graph: graph.with_vertices(labels.len()),
            labels,
            left: None,
            simplified: false,
            loops_dropped: 0,
            repeats_merged: 0,
            warnings: Vec::new(),
            notes: Vec::new(),
            format: None,
            build_time: Duration::ZERO,
            columns: None,
            table: None,
        }
    }

    /// The graph. Its vertices are 0, 1, 2, …, those without edges included, and its edges are in
    /// the order of the input, each as it first appeared.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// A vertex's label, exactly as in the input; `None` if there is no such vertex.
    pub fn label(&self, vertex: u32) -> Option<Cow<'_, str>> {
        self.labels.get(vertex).map(Label::to_text)
    }

    /// Whether the input's two columns are separate sets of vertices, so that one label may stand
    /// for a vertex on each side. Every edge then runs from left to right.
    pub fn has_sides(&self) -> bool {
        self.left.is_some()
    }

    /// A vertex's side, if the graph [has sides](Self::has_sides).
    pub fn side(&self, vertex: u32) -> Option<Side> {
        self.left.map(|left| if vertex < left { Side::Left } else { Side::Right })
    }

    /// The number of records that joined a vertex to itself and were left out.
    pub fn loops_dropped(&self) -> usize {
        self.loops_dropped
    }

    /// The number of records that repeated an earlier edge, in either direction.
    pub fn repeats_merged(&self) -> usize {
        self.repeats_merged
    }

    /// What was doubtful in the input, each with the file's name and the way to settle it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What was read where there was a choice: the member of an archive, the sheet, a layout other
    /// than a list of edges, or the two columns among more.
    ///
    /// ```
    /// let input = kempe_io::Reader::new().read(&b"a b 0.5\n"[..], "weighted.txt")?;
    /// assert_eq!(input.notes(), ["the ends are columns 1 and 2; the others are passed over"]);
    /// # Ok::<(), kempe_io::Error>(())
    /// ```
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The format that the graph was read from; `None` for one made by [`LabeledGraph::new`].
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// The part of the reading that went into building the [`Graph`] from its array of edges. That
    /// counts the degrees, and so belongs in any timing of a coloring.
    pub fn build_time(&self) -> Duration {
        self.build_time
    }

    /// The label of a vertex of the graph, without an allocation.
    #[inline]
    pub(crate) fn label_of(&self, vertex: u32) -> Label<'_> {
        self.labels.get(vertex).expect("every vertex has a label")
    }

    /// The input's table, if it was one and the reader was told to keep its rows.
    pub(crate) fn table(&self) -> Option<&Table> {
        self.table.as_ref()
    }
}

impl From<Graph> for LabeledGraph {
    /// Labels each vertex with its own id.
    fn from(graph: Graph) -> Self {
        let ids = match u32::try_from(graph.num_vertices()) {
            Ok(count) => vec![Run::Range(0..count)],
            Err(_) => vec![Run::Range(0..u32::MAX), Run::Numbers(vec![u32::MAX])],
        };
        Self::with_labels(graph, Labels(ids))
    }
}
