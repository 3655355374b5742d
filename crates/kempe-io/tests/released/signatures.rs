//! The type of every function, constant and field. The compiler checks these.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::Duration;

use kempe::Graph;
use kempe_io::{
    Conflict, EdgeColors, Error, Format, Graph6Line, Graph6Stream, LabeledGraph, OutputFile,
    OutputFormat, Reader, Side, UnknownEdge, Writer,
};

const _: fn(&Error) -> Option<&str> = Error::file;
const _: fn(&Error) -> Option<u64> = Error::line;
const _: fn(&Error) -> Option<&io::Error> = Error::io_error;

const _: &[Format] = Format::ALL;
const _: fn(Format) -> &'static str = Format::name;
const _: &[OutputFormat] = OutputFormat::ALL;
const _: fn(OutputFormat) -> &'static str = OutputFormat::name;

const _: fn() -> Reader = Reader::new;
const _: fn(Reader, Format) -> Reader = Reader::format;
const _: [fn(Reader, bool) -> Reader; 3] =
    [Reader::multigraph, Reader::bipartite, Reader::keep_rows];
const _: [fn(Reader, usize) -> Reader; 2] = [Reader::skip_rows, Reader::threads];

const _: fn(&LabeledGraph) -> &Graph = LabeledGraph::graph;
const _: fn(&LabeledGraph, u32) -> Option<Cow<'_, str>> = LabeledGraph::label;
const _: fn(&LabeledGraph) -> bool = LabeledGraph::has_sides;
const _: fn(&LabeledGraph, u32) -> Option<Side> = LabeledGraph::side;
const _: [fn(&LabeledGraph) -> usize; 2] =
    [LabeledGraph::loops_dropped, LabeledGraph::repeats_merged];
const _: fn(&LabeledGraph) -> &[String] = LabeledGraph::warnings;
const _: fn(&LabeledGraph) -> Option<Format> = LabeledGraph::format;
const _: fn(&LabeledGraph) -> Duration = LabeledGraph::build_time;

const _: fn(&EdgeColors) -> &[Option<u32>] = EdgeColors::colors;
const _: fn(&EdgeColors) -> &[UnknownEdge] = EdgeColors::unknown_edges;
const _: fn(&EdgeColors) -> &[Conflict] = EdgeColors::conflicts;
const _: fn(UnknownEdge) -> (u64, [String; 2]) = |row| (row.line, row.labels);
const _: fn(Conflict) -> (u64, usize, [u32; 2]) = |row| (row.line, row.edge, row.colors);

const _: fn(&Graph6Line) -> &Graph = Graph6Line::graph;
const _: fn(&Graph6Line) -> &str = Graph6Line::text;
const _: fn(&Graph6Line) -> u64 = Graph6Line::number;

const _: fn(OutputFormat) -> Writer = Writer::new;
const _: fn(Writer, usize) -> Writer = Writer::threads;
const _: fn(&Writer, &LabeledGraph) -> Result<(), Error> = Writer::check;

const _: [fn(&OutputFile) -> Option<&Path>; 2] = [OutputFile::replaces, OutputFile::draft];
const _: fn(OutputFile) -> io::Result<()> = OutputFile::commit;

// The rest are generic, so that the compiler also refuses a new bound, such as `Seek` or `'static`.

fn _streams<'a, R: Read + Send + 'a, W: Write + Send>() {
    let _: fn(&Reader, R, &str) -> Result<LabeledGraph, Error> = Reader::read;
    let _: fn(&LabeledGraph, R, &str) -> Result<EdgeColors, Error> = LabeledGraph::read_coloring;
    let _: fn(R, &str) -> Result<Graph6Stream<'a>, Error> = Graph6Stream::new;
    let _: fn(&Writer, &LabeledGraph, &[u32], W) -> Result<(), Error> = Writer::write;
    let _: fn(&[(u32, u32)], W) -> Result<(), Error> = Writer::write_edge_list;
}

fn _paths<P: AsRef<Path>>() {
    let _: fn(&Reader, P) -> Result<LabeledGraph, Error> = Reader::read_path;
    let _: fn(&LabeledGraph, P) -> Result<EdgeColors, Error> = LabeledGraph::read_coloring_path;
    let _: fn(P) -> Result<Graph6Stream<'static>, Error> = Graph6Stream::open;
    let _: fn(P) -> Result<OutputFormat, Error> = OutputFormat::from_path;
    let _: fn(&Writer, &LabeledGraph, &[u32], P) -> Result<(), Error> = Writer::write_path;
    let _: fn(P) -> io::Result<OutputFile> = OutputFile::open;
}

fn _texts<A: ToString, B: ToString, S: Into<String>, L: IntoIterator<Item: AsRef<str>>>() {
    let _: fn(Reader, A, B) -> Reader = Reader::columns;
    let _: fn(Reader, S) -> Reader = Reader::encoding;
    let _: fn(Writer, usize, S) -> Writer = Writer::lower_bound;
    let _: fn(Graph, L) -> Result<LabeledGraph, Error> = LabeledGraph::new;
}
