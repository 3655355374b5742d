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
        let work = coloring.work();
        json::object([
            ("format", "kempe-report".into()),
            ("version", 1.into()),
            ("vertices", input.graph().num_vertices().into()),
            ("edges", input.graph().num_edges().into()),
            ("max_degree", coloring.max_degree().into()),
            ("colors", coloring.num_colors().into()),
            ("lower_bound", coloring.lower_bound().into()),
            ("optimal", coloring.is_optimal().into()),
            ("reason", self.reason.into()),
            ("witness", self.witness()),
            ("stopped_early", coloring.stopped_early().into()),
            ("algorithm", args.algorithm.name().into()),
            ("effort", args.effort.name().into()),
            ("balance", args.balance.into()),
            ("distance", args.distance.into()),
            ("restarts", args.restarts.into()),
            ("seed", args.seed.into()),
            ("loops_dropped", input.loops_dropped().into()),
            ("repeats_merged", input.repeats_merged().into()),
            ("recolored", coloring.recolored().len().into()),
            ("extra_colors", coloring.extra_colors().into()),
            ("warnings", input.warnings().into()),
            ("notes", input.notes().into()),
            ("seconds", seconds),
            ("work", json!({"fan_steps": work.fan_steps(), "path_steps": work.path_steps()})),
        ])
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
        if let Reason::StrongClique { edges, .. } = reason {
            let ends = edges.iter().filter_map(|&edge| input.graph().edge(edge));
            witness["edges"] = ends.map(|(u, v)| vec![input.label(u), input.label(v)]).collect();
        }
        witness
    }
}
