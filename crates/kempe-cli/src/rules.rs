//! The rules that `color` keeps and `verify` checks, and their files.

use std::path::PathBuf;

use kempe::Colorer;
use kempe_io::LabeledGraph;
use serde_json::Value;

use crate::failure::Result;
use crate::input::Source;
use crate::options::{capacity, positive};
use crate::output::warn;
use crate::words;

#[derive(clap::Args)]
#[command(next_help_heading = "Rules")]
pub(crate) struct RuleOptions {
    /// Pin the edges of this coloring to their colors
    #[arg(long, value_name = "COLORING")]
    pub fixed: Option<PathBuf>,

    /// A vertex may have N edges of one color
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = capacity)]
    #[arg(allow_negative_numbers = true)]
    capacity: u32,

    /// The same by vertex, as rows `vertex N`; at a vertex with `inf`, nothing clashes
    #[arg(long, value_name = "FILE")]
    capacities: Option<PathBuf>,

    /// At most N edges have one color
    #[arg(long, value_name = "N", value_parser = positive, allow_negative_numbers = true)]
    max_class_size: Option<u32>,

    /// Keep colors off vertices and edges, as rows `vertex color` and `u v color`
    #[arg(long, value_name = "FILE")]
    forbidden: Option<PathBuf>,

    /// No path of fewer than K edges joins two edges of one color
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = positive)]
    #[arg(allow_negative_numbers = true)]
    pub distance: u32,

    /// Only colors below K; as few edges as possible stay uncolored
    #[arg(long, value_name = "K", value_parser = positive, allow_negative_numbers = true)]
    pub max_colors: Option<u32>,
}

/// The files of the rules, open and not yet read.
pub(crate) struct RuleFiles<'a> {
    options: &'a RuleOptions,
    fixed: Option<Source>,
    capacities: Option<Source>,
    forbidden: Option<Source>,
}

/// The rules as they bear on one graph.
pub(crate) struct Rules {
    /// With all of them but the pins.
    pub colorer: Colorer,
    pub pins: Option<Vec<Option<u32>>>,
    /// Whether the count of colors is the highest plus one.
    pub is_calendar: bool,
    pub warnings: Vec<String>,
}

impl RuleOptions {
    /// Sets the rules. Those of files get stand-ins, which let [`Colorer::check`] see them.
    pub fn apply(&self, colorer: Colorer) -> Colorer {
        let mut colorer = colorer
            .distance(self.distance)
            .capacity(self.capacity)
            .capacities(self.capacities.as_ref().map(|_| (0, 1)))
            .forbidden(self.forbidden.as_ref().map(|_| (0, 0)));
        if self.fixed.is_some() {
            colorer = colorer.fixed([]);
        }
        if let Some(size) = self.max_class_size {
            colorer = colorer.max_class_size(size as usize);
        }
        if let Some(count) = self.max_colors {
            colorer = colorer.max_colors(count);
        }
        colorer
    }

    pub fn paths(&self) -> [&Option<PathBuf>; 3] {
        [&self.fixed, &self.capacities, &self.forbidden]
    }

    pub fn open(&self) -> Result<RuleFiles<'_>> {
        let [fixed, capacities, forbidden] = self.paths().map(Source::open_if_named);
        Ok(RuleFiles {
            options: self,
            fixed: fixed?,
            capacities: capacities?,
            forbidden: forbidden?,
        })
    }

    /// The fewest colors that a graph of this maximum degree may get.
    pub fn fewest_colors(&self, max_degree: usize) -> usize {
        let needed =
            if self.capacities.is_some() { 1 } else { max_degree.div_ceil(self.capacity as usize) };
        needed.min(self.max_colors.map_or(usize::MAX, |count| count as usize))
    }

    /// Whether there is a rule besides pins and a distance of 2, which is all that version 1 of the
    /// report knows.
    pub fn go_beyond_version_1(&self) -> bool {
        self.capacity > 1
            || self.distance > 2
            || self.capacities.is_some()
            || self.forbidden.is_some()
            || self.max_class_size.or(self.max_colors).is_some()
    }

    /// The rules as the report has them.
    pub fn fields(&self) -> [(&'static str, Value); 7] {
        let [fixed, capacities, forbidden] =
            self.paths().map(|path| path.as_ref().map(|path| path.display().to_string()).into());
        let capacity =
            if self.capacity == Colorer::UNLIMITED { "inf".into() } else { self.capacity.into() };
        [
            ("distance", self.distance.into()),
            ("fixed", fixed),
            ("capacity", capacity),
            ("capacities", capacities),
            ("max_class_size", self.max_class_size.into()),
            ("forbidden", forbidden),
            ("max_colors", self.max_colors.into()),
        ]
    }

    /// Such as ` at distance 2`, or nothing.
    pub fn at_distance(&self) -> String {
        if self.distance > 1 { format!(" at distance {}", self.distance) } else { String::new() }
    }
}

impl RuleFiles<'_> {
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        [&self.fixed, &self.capacities, &self.forbidden].into_iter().flatten()
    }

    /// Puts the rows of the files in place of their stand-ins, and passes on the warnings.
    pub fn read(&self, mut colorer: Colorer, input: &LabeledGraph, quiet: bool) -> Result<Rules> {
        let (mut is_calendar, mut warnings) = (self.options.max_colors.is_some(), Vec::new());
        if let Some(source) = &self.capacities {
            let rows = input.read_capacities(source.stream(), &source.name)?;
            colorer = colorer.capacities(rows.vertices().iter().copied());
            warnings.extend_from_slice(rows.warnings());
        }
        if let Some(source) = &self.forbidden {
            let rows = input.read_forbidden(source.stream(), &source.name)?;
            colorer = colorer
                .forbidden(rows.vertices().iter().copied())
                .forbidden_edges(rows.edges().iter().copied());
            is_calendar |= rows.vertices().len() + rows.edges().len() > 0;
            warnings.extend_from_slice(rows.warnings());
        }
        let pins = self.fixed.as_ref().map(|source| read_pins(source, input, quiet, &mut warnings));
        let pins = pins.transpose()?;
        warnings.iter().for_each(warn);
        colorer.check()?;
        Ok(Rules { colorer, pins, is_calendar, warnings })
    }
}

fn read_pins(
    source: &Source,
    input: &LabeledGraph,
    quiet: bool,
    warnings: &mut Vec<String>,
) -> Result<Vec<Option<u32>>> {
    let (pins, name) = (source.colors(input, quiet)?, &source.name);
    if let Some(conflict) = pins.conflicts().first() {
        let conflict = words::conflict(conflict, input);
        return Err(format!("{name}: {conflict}; remove one of the pins").into());
    }
    if let Some(first) = pins.unknown_edges().first() {
        let count = words::counted(pins.unknown_edges().len(), "pin");
        warnings.push(format!("{name}: {count} left out: {}", words::unknown(first)));
    }
    Ok(pins.colors().to_vec())
}
