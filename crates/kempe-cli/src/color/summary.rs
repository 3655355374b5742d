//! The few lines that tell a person how a run went.

use kempe::{Algorithm, Effort};

use super::Outcome;
use crate::words::{counted, time};

impl Outcome<'_> {
    pub fn summary(&self) -> String {
        let graph = self.input.graph();
        let size = format!(
            "{}: {}, {}, maximum degree Δ = {}",
            self.name,
            counted(graph.num_vertices(), "vertex"),
            counted(graph.num_edges(), "edge"),
            graph.max_degree()
        );
        let times = format!(
            "read in {}, colored in {}, written in {}",
            time(self.read_time),
            time(self.color_time),
            time(self.write_time)
        );
        let notes =
            [self.left_out(), Some(self.verdict()), self.search(), self.start(), self.pins()];
        let read = [size].into_iter().chain(self.input.notes().iter().cloned());
        let lines = read.chain(notes.into_iter().flatten()).chain([times]);
        lines.collect::<Vec<_>>().join("\n")
    }

    fn left_out(&self) -> Option<String> {
        let (repeats, loops) = (self.input.repeats_merged(), self.input.loops_dropped());
        (repeats + loops > 0).then(|| {
            let (repeats, loops) = (counted(repeats, "repeat"), counted(loops, "loop"));
            format!("{repeats} merged and {loops} dropped; --multigraph keeps them")
        })
    }

    fn verdict(&self) -> String {
        let mut colors = counted(self.coloring.num_colors(), "color");
        if self.args.distance == 2 {
            colors += " at distance 2";
        }
        let (bound, reason) = (self.coloring.lower_bound(), self.reason);
        if self.coloring.is_optimal() {
            format!("{colors}, optimal: {reason}")
        } else {
            format!("{colors}, not proven optimal; the lower bound is {bound}: {reason}")
        }
    }

    /// What might bring the colors down to the bound.
    fn search(&self) -> Option<String> {
        let args = self.args;
        let advice = match args.effort {
            _ if self.coloring.is_optimal() => return None,
            Effort::Best if self.coloring.stopped_early() => {
                "the search was stopped early; a longer --time-limit may settle it"
            }
            Effort::Best => return None,
            _ if args.algorithm != Algorithm::Auto => "--algorithm auto looks for fewer colors",
            _ => "--effort best searches on for fewer colors, or a proof",
        };
        Some(advice.to_owned())
    }

    fn start(&self) -> Option<String> {
        self.args.start.as_ref().map(|start| {
            format!(
                "{} changed from {}, which has {} that the graph lacks",
                counted(self.coloring.recolored().len(), "color"),
                start.display(),
                counted(self.edges_gone, "edge")
            )
        })
    }

    fn pins(&self) -> Option<String> {
        let extra = self.coloring.extra_colors();
        (extra > 0).then(|| {
            format!("the pins took {} beyond the usual bound", counted(extra, "extra color"))
        })
    }
}
