//! Matches the rows of a coloring to hyperedges.

use hashbrown::HashMap;

use super::matcher::spells;
use super::rows::{self, Row};
use super::{EdgeColors, UnknownEdge};
use crate::LabeledGraph;
use crate::error::Result;
use crate::read::input::Input;
use crate::read::vertices::{Vertices, make_set};

/// A row whose edge has to be looked for.
struct Stray {
    /// How many strays came before it. In JSON, they may all have one line.
    place: usize,
    line: u64,
    vertices: Vec<u32>,
    color: Option<u32>,
}

pub(super) fn read(input: Input, graph: &LabeledGraph) -> Result<EdgeColors> {
    let (mut colors, mut strays, mut unknown_edges) = (Vec::new(), Vec::new(), Vec::new());
    let mut index = None;
    rows::each(input, graph, |row| {
        // Rows in the order of the edges are usual, and need no index.
        if index.is_none() && is_edge(&row, graph, colors.len()) {
            colors.push(row.color);
            return Ok(());
        }
        let index = index.get_or_insert_with(|| Vertices::new(graph));
        match row.labels.iter().map(|label| index.labeled(label).next()).collect() {
            Some(vertices) => strays.push(Stray {
                place: strays.len(),
                line: row.line,
                vertices,
                color: row.color,
            }),
            None => unknown_edges.push(row.into_unknown()?),
        }
        Ok(())
    })?;

    let mut edges: Vec<_> = (colors.len()..graph.num_edges()).collect();
    colors.resize(graph.num_edges(), None);
    // First the rows that list an edge's vertices in its own order, and then the others.
    for arrange in [|_: &mut _| {}, make_set] {
        let mut waiting = HashMap::<_, Vec<Stray>>::new();
        for stray in strays.drain(..).rev() {
            let mut key = stray.vertices.clone();
            arrange(&mut key);
            waiting.entry(key).or_default().push(stray);
        }
        let mut key = Vec::new();
        edges.retain(|&edge| {
            key.clear();
            key.extend(graph.vertices_of(edge));
            arrange(&mut key);
            let stray = waiting.get_mut(&key).and_then(Vec::pop);
            stray.map(|stray| colors[edge] = stray.color).is_none()
        });
        strays.extend(waiting.into_values().flatten());
        strays.sort_unstable_by_key(|stray| stray.place);
    }
    unknown_edges.extend(strays.into_iter().map(|Stray { line, vertices, .. }| {
        let labels = vertices.into_iter().map(|vertex| graph.label_of(vertex).to_text().into());
        UnknownEdge::new(line, labels.collect())
    }));
    unknown_edges.sort_by_key(|unknown| unknown.line);
    Ok(EdgeColors { colors, unknown_edges, conflicts: Vec::new() })
}

fn is_edge(row: &Row, graph: &LabeledGraph, edge: usize) -> bool {
    graph.edge(edge).is_some_and(|vertices| {
        vertices.clone().count() == row.labels.len()
            && vertices.zip(row.labels).all(|(vertex, text)| spells(graph.label_of(vertex), text))
    })
}
