//! Hyperedges in JSON: lists of vertices, or the columns of a matrix of zeros and ones.

use super::value::{Object, Value};
use super::{edge_values, ends};
use crate::error::Result;
use crate::read::matrix::{Grid, entry};
use crate::read::parsed::Parsed;
use crate::read::sets::SetBuilder;
use crate::read::workers::Workers;

/// None for a node-link object or a device, whose edges are pairs.
pub(super) fn read(root: Value, workers: &Workers) -> Result<Option<Parsed>> {
    let (edges, nodes) = match root.object() {
        Some(object) if object.get(&["coupling_map"])?.is_some() => return Ok(None),
        Some(object) => match edge_list(&object)? {
            Some(list) => (lists_in(list)?, object.get(&["nodes"])?),
            None => (lists_in(root)?, None),
        },
        None => (edge_values(root)?, None),
    };
    let is_link = |&edge: &Value| edge.object().is_some() && ends(edge).is_ok();
    if nodes.is_some() && !edges.is_empty() && edges.iter().all(is_link) {
        return Ok(None);
    }

    let mut builder = SetBuilder::default();
    if let Some(grid) = incidence_matrix(&edges) {
        let mut entries = Vec::new();
        for (place, row) in grid.rows.iter().enumerate() {
            let key = builder.declare(place.to_string().as_bytes())?;
            entries.extend((0..).zip(row).filter(|&(_, &it)| it != 0.0).map(|(at, _)| (key, at)));
        }
        return builder.finish_columns(entries, grid.width, workers).map(Some);
    }
    for node in nodes.and_then(Value::array).into_iter().flatten() {
        if let Some(id) = node.object().map_or(Ok(Some(node)), |node| node.get(&["id"]))? {
            builder.declare(id.label()?.as_bytes())?;
        }
    }
    for edge in edges {
        for vertex in vertices(edge)? {
            builder.add_vertex(vertex.label()?.as_bytes())?;
        }
        builder.end_edge()?;
    }
    Ok(Some(builder.finish(workers)))
}

fn edge_list<'a>(object: &Object<'a>) -> Result<Option<Value<'a>>> {
    // In a coloring, `hyperedges` says what kind its `edges` are.
    match object.get(&["hyperedges"])?.map(|value| value.text) {
        Some("true" | "false") => object.get(&["edges"]),
        _ => object.get(&["edges", "links", "hyperedges", "cells"]),
    }
}

/// The items of a list, or the values of an object that names each edge.
fn lists_in(edges: Value<'_>) -> Result<Vec<Value<'_>>> {
    let named = || Some(edges.object()?.members().map(|(_, edge)| edge).collect());
    edges.array().or_else(named).ok_or_else(|| edges.expected("a list of edges"))
}

/// Rows of three or more zeros and ones would list a vertex twice.
fn incidence_matrix(rows: &[Value]) -> Option<Grid> {
    let is_mark = |cell: &Value| matches!(entry(cell.text.as_bytes()), Some(0.0 | 1.0));
    let rows = rows.iter().map(|row| row.array().filter(|cells| cells.iter().all(is_mark)));
    let rows: Vec<_> = rows.collect::<Option<_>>()?;
    let cells = rows.iter().map(|row| row.iter().map(|cell| cell.text.as_bytes()));
    Grid::new(cells, true).filter(|grid| grid.width > 2)
}

/// Those of `[a, b, c]`, `[a, b, c, {…}]`, `{"vertices": [a, b, c]}` or `{"source": a, "target": b}`.
pub(in crate::read) fn vertices(edge: Value<'_>) -> Result<Vec<Value<'_>>> {
    if let Some(object) = edge.object() {
        return match object.get(&["vertices", "nodes"])? {
            Some(list) => list.array().ok_or_else(|| list.expected("a list of vertices")),
            None => ends(edge).map(Vec::from).map_err(|_| edge.expected("an edge with `vertices`")),
        };
    }
    let mut items = edge.array().unwrap_or_default();
    items.pop_if(|last| last.object().is_some());
    if items.is_empty() { Err(edge.expected("a list of one or more vertices")) } else { Ok(items) }
}
