//! The figures of a run, for programs. Later versions may add keys, and change none.

use kempe::Reason;
use serde_json::{Value, json};

use super::Outcome;
use crate::{json, words};

impl Outcome<'_> {
    pub fn report(&self) -> String {
        let (args, input, coloring) = (self.args, self.input, self.coloring);
        let seconds = json!({
            "read": self.read_time.as_secs_f64(),
            "color": self.color_time.as_secs_f64(),
            "write": self.write_time.as_secs_f64(),
        });
        let work = json!({
            "fan_steps": coloring.work().fan_steps(),
            "path_steps": coloring.work().path_steps(),
            "u_fans_made": coloring.work().u_fans_made(),
            "u_fans_activated": coloring.work().u_fans_activated(),
        });
        let [smallest, largest] = self.class_sizes();
        let result = [
            ("format", "kempe-report".into()),
            ("version", if self.goes_beyond_version_1() { 2 } else { 1 }.into()),
            ("vertices", input.num_vertices().into()),
            ("edges", input.num_edges().into()),
            ("max_degree", coloring.max_degree().into()),
            ("colors", coloring.num_colors().into()),
            ("lower_bound", coloring.lower_bound().into()),
            ("optimal", coloring.is_optimal().into()),
            ("uncolored", coloring.uncolored().len().into()),
            ("uncolored_lower_bound", coloring.uncolored_lower_bound().into()),
            ("smallest_class", smallest.into()),
            ("largest_class", largest.into()),
            ("reason", self.reason.into()),
            ("witness", self.witness()),
            ("stopped_early", coloring.stopped_early().into()),
            ("algorithm", args.algorithm.name().into()),
            ("effort", args.effort.name().into()),
            ("balance", args.balance.into()),
            ("hyperedges", args.input.hyperedges.into()),
        ];
        let run = [
            ("restarts", args.restarts.into()),
            ("seed", args.seed.into()),
            ("loops_dropped", input.loops_dropped().into()),
            ("repeats_merged", input.repeats_merged().into()),
            ("recolored", coloring.recolored().len().into()),
            ("extra_colors", coloring.extra_colors().into()),
            ("warnings", [input.warnings(), self.warnings].concat().into()),
            ("notes", input.notes().into()),
            ("seconds", seconds),
            ("work", work),
        ];
        json::object(result.into_iter().chain(args.rules.fields()).chain(run))
    }

    /// Where to check the reason, in full and by label.
    fn witness(&self) -> Value {
        let (input, reason) = (self.input, self.coloring.reason());
        let vertices = reason.vertices().iter();
        let labels: Value = vertices.clone().map(|&v| input.label(v)).collect();
        let mut witness = json!({"kind": reason.kind(), "vertices": labels});
        if input.has_sides() {
            witness["sides"] = vertices.map(|&v| words::side(input, v)).collect();
        }
        if !reason.edges().is_empty() {
            let labels = |&edge: &usize| -> Value {
                input.edge(edge).into_iter().flatten().map(|v| input.label(v)).collect()
            };
            witness["edges"] = reason.edges().iter().map(labels).collect();
            witness["edge_indices"] = reason.edges().into();
        }
        for (key, figure) in figures(reason) {
            witness[key] = figure.into();
        }
        witness
    }
}

/// The numbers in a reason. Those of the other kinds follow from the lower bound.
fn figures(reason: &Reason) -> Vec<(&'static str, usize)> {
    match *reason {
        Reason::Clique { distance, .. } => vec![("distance", distance as usize)],
        Reason::Capacity { degree, capacity, .. } => {
            vec![("degree", degree), ("capacity", capacity)]
        }
        Reason::ClassSize { edges, size, .. } => vec![("edge_count", edges), ("size", size)],
        Reason::Forbidden { degree, capacity, colors, .. } => {
            vec![("degree", degree), ("capacity", capacity), ("colors", colors)]
        }
        Reason::Barred { colors, .. } => vec![("colors", colors)],
        Reason::Room { edges, colors, room, .. } => {
            vec![("edge_count", edges), ("colors", colors), ("room", room)]
        }
        _ => Vec::new(),
    }
}
