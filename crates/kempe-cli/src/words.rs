//! Numbers, vertices, edges and faults as messages show them.

use std::time::Duration;

use indicatif::HumanCount;
use kempe::Fault;
use kempe_io::{Conflict, LabeledGraph, Side, UnknownEdge};

/// A number and its noun, such as `1 vertex` or `1,200 edges`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{} vertices", HumanCount(count as u64)),
        _ => format!("{} {noun}s", HumanCount(count as u64)),
    }
}

pub(crate) fn time(duration: Duration) -> String {
    match duration.as_secs_f64() {
        seconds @ ..0.01 => format!("{:.2} ms", seconds * 1e3),
        seconds @ ..1.0 => format!("{:.0} ms", seconds * 1e3),
        seconds => format!("{seconds:.2} s"),
    }
}

/// A label that is short and safe for a terminal, in quotes unless it is one plain word.
pub(crate) fn label(label: &str) -> String {
    const LONGEST: usize = 60;
    let mut chars = label.chars();
    let mut short: String = chars.by_ref().take(LONGEST).collect();
    short.extend(chars.next().map(|_| '…'));
    let is_plain = |c: char| c.is_alphanumeric() || "_-.:/@+".contains(c);
    if !short.is_empty() && short.chars().all(is_plain) { short } else { format!("{short:?}") }
}

pub(crate) fn side(input: &LabeledGraph, vertex: u32) -> Option<&'static str> {
    input.side(vertex).map(|side| if side == Side::Left { "left" } else { "right" })
}

pub(crate) fn vertex(input: &LabeledGraph, vertex: u32) -> String {
    let name = label(&input.label(vertex).unwrap_or_default());
    match side(input, vertex) {
        Some(side) => format!("{name} ({side})"),
        None => name,
    }
}

/// The first few labels of an edge, such as `(a, b, c)`.
fn tuple(mut labels: impl Iterator<Item: AsRef<str>>) -> String {
    const SHOWN: usize = 8;
    let mut shown: Vec<_> = labels.by_ref().take(SHOWN).map(|text| label(text.as_ref())).collect();
    shown.extend(labels.next().map(|_| "…".to_owned()));
    format!("({})", shown.join(", "))
}

pub(crate) fn edge(input: &LabeledGraph, index: usize) -> String {
    tuple(input.edge(index).into_iter().flatten().filter_map(|vertex| input.label(vertex)))
}

/// Two edges, such as `edges (a, b) and (b, c)`.
pub(crate) fn edges(input: &LabeledGraph, [first, second]: [usize; 2]) -> String {
    format!("edges {} and {}", edge(input, first), edge(input, second))
}

pub(crate) fn fault(fault: &Fault, input: &LabeledGraph) -> String {
    fault.explain(|index| edge(input, index), |id| vertex(input, id))
}

/// The flag whose rule a fault breaks.
pub(crate) fn rule(fault: &Fault) -> Option<&'static str> {
    Some(match fault {
        Fault::Joined { .. } | Fault::TooNear { .. } => "distance",
        Fault::OverCapacity { .. } => "capacity",
        Fault::ClassTooLarge { .. } => "max-class-size",
        Fault::Forbidden { .. } => "forbidden",
        Fault::BeyondMaxColors { .. } => "max-colors",
        Fault::PinMoved { .. } => "fixed",
        _ => return None,
    })
}

pub(crate) fn unknown(UnknownEdge { line, vertices, .. }: &UnknownEdge) -> String {
    format!("line {line} has an edge {} that the graph lacks", tuple(vertices.iter()))
}

pub(crate) fn conflict(conflict: &Conflict, input: &LabeledGraph) -> String {
    let Conflict { line, edge: index, colors: [earlier, later], .. } = *conflict;
    let edge = edge(input, index);
    format!("line {line} gives edge {edge} color {later}, and an earlier line color {earlier}")
}
