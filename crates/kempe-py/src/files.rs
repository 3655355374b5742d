//! Reading graphs, and writing colorings.

use std::collections::HashMap;
use std::path::PathBuf;

use kempe_io::{HeaderEnds, LabeledGraph, OutputFormat, Reader, Writer};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::coloring::Colors;
use crate::errors::{detached, file_error, value_error};
use crate::graph::{Edges, Graph};
use crate::interrupt::on_another_thread;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Options {
    format: Option<String>,
    multigraph: bool,
    bipartite: bool,
    hyperedges: bool,
    columns: Option<Vec<String>>,
    skip_rows: Option<usize>,
    encoding: Option<String>,
    sheet: Option<String>,
    member: Option<String>,
    threads: usize,
}

/// Returns the graph, the label of each vertex that has an edge, and what the reader noticed.
#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    path: PathBuf,
    options: Options,
) -> PyResult<(Graph, HashMap<u32, String>, Bound<'_, PyDict>)> {
    let Options {
        format,
        multigraph,
        bipartite,
        hyperedges,
        columns,
        skip_rows,
        encoding,
        sheet,
        member,
        threads,
    } = options;
    let mut reader = Reader::new()
        .multigraph(multigraph)
        .bipartite(bipartite)
        .hyperedges(hyperedges)
        .threads(threads);
    if let Some(format) = format {
        reader = reader.format(format.parse().map_err(value_error)?);
    }
    if let Some(columns) = columns {
        reader = reader.column_list(columns);
    }
    if let Some(count) = skip_rows {
        reader = reader.skip_rows(count);
    }
    if let Some(name) = sheet {
        reader = reader.sheet(name);
    }
    if let Some(name) = member {
        reader = reader.member(name);
    }
    if let Some(name) = encoding {
        reader = reader.encoding(name);
    }
    let input = on_another_thread(py, move |_| reader.read_path(path))?.map_err(file_error)?;
    let mut labels = HashMap::new();
    for v in (0..input.num_edges()).filter_map(|edge| input.edge(edge)).flatten() {
        labels.entry(v).or_insert_with(|| input.label(v).unwrap_or_default().into_owned());
    }
    let facts = PyDict::new(py);
    facts.set_item("bipartite", input.has_sides())?;
    facts.set_item("loops_dropped", input.loops_dropped())?;
    facts.set_item("repeats_merged", input.repeats_merged())?;
    facts.set_item("warnings", input.warnings())?;
    let inner = match input.hypergraph() {
        Some(graph) => Edges::Sets(graph.clone()),
        None => Edges::Pairs(input.graph().clone()),
    };
    Ok((Graph { inner, may_be_symmetric: multigraph && !hyperedges }, labels, facts))
}

/// The ends that each rule for a header finds, given each column's name and whether it is numeric.
#[pyfunction]
pub(crate) fn header_ends(columns: Vec<(String, bool)>) -> [Option<[usize; 2]>; 3] {
    let HeaderEnds { usual, likely, left_over } = HeaderEnds::new(&columns);
    [usual, likely, left_over]
}

/// The columns that hold the vertices of hyperedges, given their names.
#[pyfunction]
pub(crate) fn header_vertices(names: Vec<String>) -> Vec<usize> {
    kempe_io::header_vertices(&names)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Colored<'py> {
    graph: PyRef<'py, Graph>,
    labels: Vec<String>,
    colors: Colors<'py>,
    lower_bound: usize,
    reason: String,
    optimal: bool,
    calendar: bool,
}

impl Colored<'_> {
    fn prepare(self, format: OutputFormat) -> PyResult<(Writer, LabeledGraph, Vec<u32>)> {
        let input = match &self.graph.inner {
            Edges::Pairs(graph) => LabeledGraph::new(graph.clone(), self.labels),
            Edges::Sets(graph) => LabeledGraph::from_hypergraph(graph.clone(), self.labels),
        };
        let writer = Writer::new(format)
            .lower_bound(self.lower_bound, self.reason)
            .optimal(self.optimal)
            .calendar(self.calendar);
        Ok((writer, input.map_err(value_error)?, self.colors.as_array().to_vec()))
    }
}

#[pyfunction]
pub(crate) fn render(py: Python<'_>, colored: Colored<'_>, to: &str) -> PyResult<String> {
    let (writer, input, colors) = colored.prepare(to.parse().map_err(value_error)?)?;
    let mut text = Vec::new();
    detached(py, || writer.write(&input, &colors, &mut text))?.map_err(value_error)?;
    String::from_utf8(text).map_err(value_error)
}

#[pyfunction]
pub(crate) fn write(
    py: Python<'_>,
    colored: Colored<'_>,
    path: PathBuf,
    to: Option<&str>,
) -> PyResult<()> {
    let format = match to {
        Some(name) => name.parse().map_err(value_error)?,
        None => OutputFormat::from_path(&path).map_err(value_error)?,
    };
    let (writer, input, colors) = colored.prepare(format)?;
    detached(py, || writer.write_path(&input, &colors, path))?.map_err(file_error)
}
