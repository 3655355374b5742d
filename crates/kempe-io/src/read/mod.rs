//! Reading: bytes → text → labeled edges → a dense graph.

mod builder;
mod by_hash;
mod coloring;
mod detect;
mod formats;
mod input;
mod limits;
mod matrix;
mod merge;
mod names;
mod parsed;
mod ranks;
mod table;
mod text;
mod workers;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use self::coloring::{Conflict, EdgeColors, UnknownEdge};
pub use self::formats::graph6::{Graph6Line, Graph6Stream};
use self::input::Input;
use self::parsed::Parsed;
pub use self::table::frame::HeaderEnds;
use self::workers::Workers;
use crate::error::{Error, Result, bail};
use crate::{Format, LabeledGraph};

/// Reads graphs. By default it tells the format from the content, merges repeats and drops loops.
///
/// An option that does not apply to the input's format is an error.
///
/// ```
/// let table = "day;home;away\nMon;Ajax;PSV\nTue;PSV;Ajax\n";
/// let reader = kempe_io::Reader::new().columns("home", "away").multigraph(true);
/// assert_eq!(reader.read(table.as_bytes(), "games.csv")?.graph().num_edges(), 2);
/// # Ok::<(), kempe_io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    multigraph: bool,
    bipartite: bool,
    columns: Option<[String; 2]>,
    skip_rows: Option<usize>,
    encoding: Option<String>,
    threads: usize,
    keep_rows: bool,
}

impl Reader {
    /// A reader with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the content and the name suggest.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Makes every record an edge of its own, repeats and loops included.
    pub fn multigraph(mut self, multigraph: bool) -> Self {
        self.multigraph = multigraph;
        self
    }

    /// Takes the two columns of a table, a matrix or a list of pairs for separate sets of vertices.
    pub fn bipartite(mut self, bipartite: bool) -> Self {
        self.bipartite = bipartite;
        self
    }

    /// The columns of a table that hold an edge's ends: names from its header, or numbers from 1.
    pub fn columns(mut self, first: impl ToString, second: impl ToString) -> Self {
        self.columns = Some([first.to_string(), second.to_string()]);
        self
    }

    /// Skips lines at the top of a table. Zero is not the default: it says that a first row which
    /// only looks like a header is an edge.
    pub fn skip_rows(mut self, count: usize) -> Self {
        self.skip_rows = Some(count);
        self
    }

    /// The encoding of an input without a byte-order mark, such as `windows-1252` or `shift_jis`.
    pub fn encoding(mut self, name: impl Into<String>) -> Self {
        self.encoding = Some(name.into());
        self
    }

    /// The most threads to use; 0, the default, is one for each core. Small inputs start none, and
    /// the result never depends on the number.
    pub fn threads(mut self, count: usize) -> Self {
        self.threads = count;
        self
    }

    /// Keeps every cell of a table, so that csv output can repeat it with a column of colors.
    /// Other inputs have no rows to keep.
    pub fn keep_rows(mut self, keep: bool) -> Self {
        self.keep_rows = keep;
        self
    }

    /// Reads a file, in time and space linear in its text.
    ///
    /// # Errors
    ///
    /// As [`Reader::read`], or if the file cannot be opened.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<LabeledGraph> {
        let (file, name) = open(path.as_ref())?;
        self.read(file, &name)
    }

    /// Reads a stream, which needs no buffering. `name` appears in messages, and its extension
    /// decides where the content fits two formats.
    ///
    /// # Errors
    ///
    /// If the stream fails, or its content is malformed, cut short, ambiguous or past a limit.
    pub fn read(&self, stream: impl Read + Send, name: &str) -> Result<LabeledGraph> {
        let input = Input::new(stream, self.encoding.as_deref());
        input.and_then(|input| self.read_text(input, name)).map_err(|error| error.in_file(name))
    }

    fn read_text(&self, mut input: Input, name: &str) -> Result<LabeledGraph> {
        let workers = &Workers::new(self.threads);
        let known = self.format.or_else(|| detect::detect(&input, name));
        let (parsed, format) = match known.filter(|format| !format.is_table()) {
            Some(format) => (self.read_other(input, format, workers)?, format),
            None => {
                for skipped in 0..self.skip_rows.unwrap_or(0) {
                    if input.next_line()?.is_none() {
                        bail!("--skip-rows goes past the end: there are {skipped} lines");
                    }
                }
                table::read(input, self, workers)?
            }
        };
        Ok(LabeledGraph { format: Some(format), ..parsed.finish(self.multigraph, name, workers)? })
    }

    /// Reads a format that is not a table.
    fn read_other(&self, input: Input, format: Format, workers: &Workers) -> Result<Parsed> {
        let has_sides = matches!(format, Format::MatrixMarket | Format::Json);
        let misfits = [
            (self.columns.is_some(), "--columns"),
            (self.skip_rows.is_some_and(|count| count > 0), "--skip-rows"),
            (self.bipartite && !has_sides, "--bipartite"),
        ];
        if let Some((_, option)) = misfits.iter().find(|(is_misfit, _)| *is_misfit) {
            bail!(
                "{option} does not apply to the format {format}; \
                 leave it out, or give --format edgelist or --format csv if this is a table"
            );
        }
        match format {
            Format::MatrixMarket => formats::matrix_market::read(input, self.bipartite),
            Format::Metis => formats::metis::read(input),
            Format::Dimacs => formats::dimacs::read(input),
            Format::Graph6 | Format::Sparse6 => formats::graph6::read(input),
            Format::GraphMl => formats::graphml::read(input, workers),
            Format::Gml => formats::gml::read(input),
            Format::Dot => formats::dot::read(input, workers),
            Format::Pajek => formats::pajek::read(input),
            Format::Json => formats::json::read(input, self.bipartite, workers),
            Format::EdgeList | Format::Csv | Format::Tsv => unreachable!("{format} is a table"),
        }
    }
}

/// A file and its name for messages.
fn open(path: &Path) -> Result<(File, String)> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| Error::from_io(error).in_file(&name))?;
    Ok((file, name))
}
