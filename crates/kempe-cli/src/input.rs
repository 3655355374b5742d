//! Where input comes from, and the options for reading it.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use kempe_io::{EdgeColors, Format, LabeledGraph, Reader};

use crate::failure::Result;
use crate::options::{Columns, columns, one_of};
use crate::output::warn;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(next_help_heading = "Input options")]
pub(crate) struct InputOptions {
    /// The graph's format, if its content should not decide
    #[arg(long, value_name = "NAME", value_parser = one_of(Format::ALL, Format::name), ignore_case = true)]
    format: Option<Format>,

    /// Make every record an edge of its own; by default repeats are merged and loops dropped
    #[arg(long)]
    multigraph: bool,

    /// Take the two columns for separate sets of vertices: user 1 is not item 1
    #[arg(long)]
    bipartite: bool,

    /// An edge has any number of vertices: the cells of a row, or the entries of a matrix's column
    #[arg(long)]
    pub hyperedges: bool,

    /// The columns that hold an edge's ends, by name or by number from 1; with --hyperedges, any
    /// number of them
    #[arg(long, value_name = "A,B", value_parser = columns)]
    columns: Option<Columns>,

    /// Skip the first N lines of a table
    #[arg(long, value_name = "N")]
    skip_rows: Option<usize>,

    /// The sheet of a workbook, if more than one has cells
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,

    /// The file of an archive or the network of a Pajek project, if there is more than one
    #[arg(long, value_name = "NAME")]
    member: Option<String>,

    /// The text's encoding, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl InputOptions {
    pub fn reader(&self) -> Result<Reader> {
        let mut reader = Reader::new()
            .multigraph(self.multigraph)
            .bipartite(self.bipartite)
            .hyperedges(self.hyperedges);
        if let Some(format) = self.format {
            reader = reader.format(format);
        }
        if let Some(Columns(columns)) = &self.columns {
            reader = reader.column_list(columns);
        }
        if let Some(count) = self.skip_rows {
            reader = reader.skip_rows(count);
        }
        if let Some(name) = &self.sheet {
            reader = reader.sheet(name);
        }
        if let Some(name) = &self.member {
            reader = reader.member(name);
        }
        if let Some(name) = &self.encoding {
            reader = reader.encoding(name);
        }
        reader.check()?;
        Ok(reader)
    }
}

/// An open file, or standard input.
pub(crate) struct Source {
    pub name: String,
    file: Option<File>,
}

impl Source {
    /// Opens a file; `-` or none is standard input.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        match path {
            None if io::stdin().is_terminal() => {
                Err("no input; name a file, pipe one in, or give `-` to type it".to_owned().into())
            }
            Some(path) if path != "-" => {
                let name = path.display().to_string();
                let file = File::open(path).map_err(|error| format!("{name}: {error}"))?;
                Ok(Self { name, file: Some(file) })
            }
            _ => Ok(Self { name: "standard input".to_owned(), file: None }),
        }
    }

    /// Opens the file of an option, if that is given.
    pub fn open_if_named(path: &Option<PathBuf>) -> Result<Option<Self>> {
        path.as_deref().map(|path| Self::open(Some(path))).transpose()
    }

    /// Fails if more than one of the sources is standard input.
    pub fn check_distinct<'a>(sources: impl IntoIterator<Item = &'a Self>) -> Result<()> {
        match sources.into_iter().filter(|source| source.file.is_none()).count() {
            0 | 1 => Ok(()),
            _ => Err("only one input can come from standard input".to_owned().into()),
        }
    }

    pub fn stream(&self) -> Box<dyn Read + Send + '_> {
        match &self.file {
            Some(file) => Box::new(file),
            None => Box::new(io::stdin()),
        }
    }

    /// Reads a graph, and passes on the reader's warnings.
    pub fn graph(&self, reader: &Reader, quiet: bool) -> Result<LabeledGraph> {
        let progress = self.progress(quiet);
        let input = reader.read(progress.bar.wrap_read(self.stream()), &self.name)?;
        drop(progress);
        input.warnings().iter().for_each(warn);
        Ok(input)
    }

    /// Reads a coloring of `input`.
    pub fn colors(&self, input: &LabeledGraph, quiet: bool) -> Result<EdgeColors> {
        let progress = self.progress(quiet);
        Ok(input.read_coloring(progress.bar.wrap_read(self.stream()), &self.name)?)
    }

    fn progress(&self, quiet: bool) -> Progress {
        let metadata = self.file.as_ref().and_then(|file| file.metadata().ok());
        let size = metadata.filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
        let is_typed = self.file.is_none() && io::stdin().is_terminal();
        Progress::bytes("reading", size, quiet || is_typed)
    }
}
