//! `verify --report`: reads the lower bound that a report claims, and has it checked.

use std::collections::HashMap;
use std::io::{BufRead, BufReader};

use kempe::{BoundError, Colorer, Witness};
use kempe_io::LabeledGraph;
use serde_json::Value;

use crate::failure::Result;
use crate::input::Source;
use crate::rules::RuleOptions;
use crate::words::{self, counted};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A label, and its side if the graph has sides.
type Name = (String, Option<String>);

pub(crate) struct Claim {
    name: String,
    report: Value,
    /// Without the vertices and edges, which follow by label.
    witness: Witness,
    vertices: Vec<Name>,
    edges: Vec<Vec<String>>,
}

/// The figures of a coloring that has been verified.
#[derive(Clone, Copy)]
pub(crate) struct Verified {
    pub colors: usize,
    pub uncolored: usize,
}

impl Claim {
    pub fn read(source: &Source) -> Result<Self> {
        let name = source.name.clone();
        let mut text = BufReader::new(source.stream());
        if text.fill_buf().is_ok_and(|start| start.starts_with(BYTE_ORDER_MARK)) {
            text.consume(BYTE_ORDER_MARK.len());
        }
        let report: Value = serde_json::from_reader(text)
            .map_err(|error| format!("{name}: expected a report in JSON: {error}"))?;
        let expected = |key: &str, what: &str| format!("{name}: expected `{key}` to be {what}");
        if report["format"] != "kempe-report" {
            return Err(expected("format", "\"kempe-report\", as `color --report` writes").into());
        }
        if !matches!(report["version"].as_u64(), Some(1 | 2)) {
            return Err(expected("version", "1 or 2, which this kempe reads").into());
        }
        if !matches!(report["optimal"], Value::Bool(_) | Value::Null) {
            return Err(expected("optimal", "true or false").into());
        }
        let (given, bound) = (&report["witness"], number(&report["lower_bound"]));
        let mut witness = Witness::new(
            given["kind"].as_str().ok_or_else(|| expected("witness.kind", "a word"))?,
            bound.ok_or_else(|| expected("lower_bound", "a whole number"))?,
        );
        witness.edge_indices = list(&given["edge_indices"], number)
            .ok_or_else(|| expected("witness.edge_indices", "a list of whole numbers"))?;
        let edges = list(&given["edges"], |edge| list(edge, label))
            .ok_or_else(|| expected("witness.edges", "a list of lists of labels"))?;
        let labels = list(&given["vertices"], label)
            .ok_or_else(|| expected("witness.vertices", "a list of labels"))?;
        let sides = list(&given["sides"], label)
            .ok_or_else(|| expected("witness.sides", "a list of `left` and `right`"))?;
        let mut sides = sides.into_iter();
        let vertices = labels.into_iter().map(|label| (label, sides.next())).collect();
        Ok(Self { name, report, witness, vertices, edges })
    }

    /// Whether the claim holds, and a line that says so. An error leaves it open.
    pub fn check(
        &self,
        (colorer, options): (&Colorer, &RuleOptions),
        input: &LabeledGraph,
        coloring: Verified,
    ) -> Result<(bool, String)> {
        let (name, bound) = (&self.name, self.witness.lower_bound);
        if let Err(why) = self.fits(coloring) {
            return Ok((
                false,
                format!("{name} does not hold: {why}{}", self.other_rules(options)),
            ));
        }
        let witness = self.witness_in(input).map_err(BoundError::Unfounded);
        let verdict = witness.and_then(|witness| match input.hypergraph() {
            Some(hypergraph) => colorer.verify_bound_hypergraph(hypergraph, &witness),
            None => colorer.verify_bound(input.graph(), &witness),
        });
        let (subject, kind) = (format!("the lower bound of {bound} in {name}"), &self.witness.kind);
        match verdict {
            Ok(()) => {
                let consequence = match coloring {
                    Verified { uncolored: 1.., .. } => {
                        "; the bound on the uncolored edges has no witness, and is not checked"
                    }
                    Verified { colors, .. } if colors == bound => ", so the coloring is optimal",
                    _ => ", but this coloring has more colors, and is not shown to be optimal",
                };
                Ok((true, format!("{subject} holds ({kind}){consequence}")))
            }
            Err(BoundError::Unfounded(why)) => {
                Ok((false, format!("{subject} does not hold: {why}{}", self.other_rules(options))))
            }
            Err(error @ BoundError::OutOfTime) => {
                Err(format!("{name}: {error}; give a longer --time-limit").into())
            }
            Err(error) => Err(format!("{name}: {error}").into()),
        }
    }

    /// Refuses what the coloring, or the report itself, shows to be false.
    fn fits(&self, Verified { colors, uncolored }: Verified) -> std::result::Result<(), String> {
        let (report, bound) = (&self.report, self.witness.lower_bound);
        let figure = |key: &str| number(&report[key]).unwrap_or(0);
        if uncolored == 0 && colors < bound {
            let colors = counted(colors, "color");
            Err(format!("the coloring has only {colors}, and the lower bound is {bound}"))
        } else if uncolored < figure("uncolored_lower_bound") {
            Err(format!("the coloring leaves only {} uncolored", counted(uncolored, "edge")))
        } else if report["optimal"] == true && figure("uncolored") == 0 && figure("colors") > bound
        {
            Err(format!("it calls {} colors optimal, with a bound of {bound}", figure("colors")))
        } else {
            Ok(())
        }
    }

    /// The witness, with the graph's vertices in place of the labels.
    fn witness_in(&self, input: &LabeledGraph) -> std::result::Result<Witness, String> {
        let side = |end: usize| ["left", "right"][end.min(1)].to_owned();
        let name =
            |(end, label): (usize, &String)| (label.clone(), input.has_sides().then(|| side(end)));
        let edges: Vec<Vec<Name>> =
            self.edges.iter().map(|edge| edge.iter().enumerate().map(name).collect()).collect();
        let names = self.vertices.iter().chain(edges.iter().flatten());
        let mut found: HashMap<Name, Option<u32>> = names.map(|it| (it.clone(), None)).collect();
        let mut missing = found.len();
        let mut ends = (0..input.num_edges()).filter_map(|edge| input.edge(edge)).flatten();
        while let Some(v) = ends.next().filter(|_| missing > 0) {
            let label = input.label(v).unwrap_or_default().into_owned();
            let name = (label, words::side(input, v).map(str::to_owned));
            if let Some(vertex @ None) = found.get_mut(&name) {
                (*vertex, missing) = (Some(v), missing - 1);
            }
        }
        let vertex = |name: &Name| {
            let side = name.1.as_deref().map(|side| format!(" ({})", words::label(side)));
            let shown = words::label(&name.0) + &side.unwrap_or_default();
            found[name].ok_or(format!("no edge of the graph has the witness's vertex {shown}"))
        };
        let vertices = |names: &Vec<Name>| names.iter().map(vertex).collect();
        let mut witness = self.witness.clone();
        witness.edges = edges.iter().map(vertices).collect::<std::result::Result<_, _>>()?;
        witness.vertices = vertices(&self.vertices)?;
        Ok(witness)
    }

    /// A hint, if the report was written under rules that were not given.
    fn other_rules(&self, options: &RuleOptions) -> String {
        let differs = |(key, given): &(&str, Value)| match (self.report.get(*key), given) {
            (None, _) | (Some(Value::String(_)), Value::String(_)) => false,
            (Some(written), given) => written != given,
        };
        options.fields().into_iter().find(differs).map_or(String::new(), |(key, _)| {
            let (flag, written) = (key.replace('_', "-"), &self.report[key]);
            format!(
                "\nThe report has {written} for --{flag}; give the rules that it was made with."
            )
        })
    }
}

fn number(value: &Value) -> Option<usize> {
    value.as_u64()?.try_into().ok()
}

fn label(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned).or_else(|| Some(value.as_number()?.to_string()))
}

/// A list that is left out is empty.
fn list<T>(value: &Value, item: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    if value.is_null() { Some(Vec::new()) } else { value.as_array()?.iter().map(item).collect() }
}
