//! JSON that is not a list of edges: a matrix, or each vertex's neighbors.

use std::borrow::Cow;

use super::value::Value;
use crate::error::Result;
use crate::read::builder::Builder;
use crate::read::lists::{drop_mirrors, mutual_pairs};
use crate::read::matrix::Grid;
use crate::read::text::integer;

/// Each vertex with its neighbors.
pub(super) type Lists<'a> = Vec<(Cow<'a, str>, Vec<Cow<'a, str>>)>;

/// The lists in a square matrix, or in rows that list each other by their positions.
pub(super) fn in_rows<'a>(rows: &[Value<'a>]) -> Option<Lists<'a>> {
    let is_plain_edge = |row: &Value| {
        !row.text.starts_with('[') || row.text.bytes().filter(|&b| b == b',').count() == 1
    };
    if rows.iter().all(is_plain_edge) {
        return None;
    }
    let name = |position: usize| Cow::from(position.to_string());
    let cells = |row: &Value<'a>| row.array().into_iter().flatten().map(|c| c.text.as_bytes());
    if cells(&rows[0]).count() == rows.len()
        && let Some(grid) = Grid::new(rows.iter().map(cells), true).filter(Grid::is_matrix)
    {
        let list = |row: &[f64]| (0..row.len()).filter(|&v| row[v] != 0.0).map(name).collect();
        return Some(grid.rows.iter().enumerate().map(|(u, row)| (name(u), list(row))).collect());
    }
    let list = |(u, row): (usize, &Value)| {
        let position = |cell: &Value| usize::try_from(integer(cell.text.as_bytes())?).ok();
        let neighbor = |cell| position(cell).filter(|&v| v != u && v < rows.len());
        Some((u, row.array()?.iter().map(neighbor).collect::<Option<Vec<_>>>()?))
    };
    let lists: Vec<_> = rows.iter().enumerate().map(list).collect::<Option<_>>()?;
    mutual_pairs(&lists, true).filter(|&pairs| pairs > 0)?;
    Some(
        lists
            .into_iter()
            .map(|(u, list)| (name(u), list.into_iter().map(name).collect()))
            .collect(),
    )
}

/// The lists in `{"a": ["b"], "b": ["a"]}` or `{"a": {"b": {}}, "b": {"a": {}}}`.
pub(super) fn in_object(root: Value<'_>) -> Option<Lists<'_>> {
    fn neighbors(list: Value<'_>) -> Option<Vec<Cow<'_, str>>> {
        match list.object() {
            Some(object) => {
                object.members().map(|(key, data)| data.object().map(|_| key)).collect()
            }
            None => list.array()?.into_iter().map(|neighbor| neighbor.label().ok()).collect(),
        }
    }
    let object = root.object()?;
    let lists = object.members().map(|(key, list)| Some((key, neighbors(list)?)));
    let lists: Lists = lists.collect::<Option<_>>()?;
    let borrowed = lists.iter().map(|(u, list)| (&**u, list.iter().map(|v| &**v).collect()));
    mutual_pairs(&borrowed.collect::<Vec<_>>(), true).filter(|&pairs| pairs > 0)?;
    Some(lists)
}

pub(super) fn build(lists: &Lists, bipartite: bool) -> Result<Builder> {
    let mut builder = Builder::new(bipartite);
    for (u, list) in lists {
        builder.declare(u.as_bytes())?;
        list.iter().try_for_each(|v| builder.add_edge(u.as_bytes(), v.as_bytes()))?;
    }
    if !bipartite {
        drop_mirrors(&mut builder.edges);
    }
    Ok(builder)
}
