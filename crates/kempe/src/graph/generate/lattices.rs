//! Lattices, numbered row by row.

use super::{Edges, id_count, invalid, room_for};
use crate::Error;

/// The square lattice of `rows` × `columns` vertices. A `periodic` one wraps around both ways,
/// and needs at least 3 of each. [The module](crate::generate) has an example.
pub fn grid(rows: usize, columns: usize, periodic: bool) -> Result<Vec<(u32, u32)>, Error> {
    lattice(rows, columns, periodic, &[(0, 1), (1, 0)])
}

/// As [`grid`], with a diagonal in each square, so that inner vertices have degree 6.
/// [The module](crate::generate) has an example.
pub fn triangular_mesh(
    rows: usize,
    columns: usize,
    periodic: bool,
) -> Result<Vec<(u32, u32)>, Error> {
    lattice(rows, columns, periodic, &[(0, 1), (1, 0), (1, 1)])
}

/// Joins each vertex to those that lie the given steps down and to the right.
fn lattice(
    rows: usize,
    columns: usize,
    periodic: bool,
    steps: &[(u32, u32)],
) -> Result<Edges, Error> {
    for (option, size) in [("number of rows", rows), ("number of columns", columns)] {
        if periodic && size < 3 {
            return Err(invalid(option, size, "at least 3 in a periodic lattice"));
        }
    }
    if id_count(rows as u128 * columns as u128)? == 0 {
        return Ok(Vec::new());
    }
    let (rows, columns) = (rows as u32, columns as u32);
    let starts = |size: u32, step: u32| if periodic { size } else { size - step };
    let count = |&(down, right): &(u32, u32)| starts(rows, down) * starts(columns, right);
    let mut edges = room_for(steps.iter().map(count).map(u128::from).sum())?;
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        for &(down, right) in steps {
            if row < starts(rows, down) && column < starts(columns, right) {
                let neighbor = (row + down) % rows * columns + (column + right) % columns;
                edges.push((row * columns + column, neighbor));
            }
        }
    }
    Ok(edges)
}

/// The heavy-hex lattice of superconducting quantum devices: `rows` lines of `columns` qubits,
/// and a further qubit at every fourth column to bridge one line to the next.
///
/// `heavy_hex(8, 16)` is the map of IBM's 156-qubit Heron devices, with the same qubit numbers.
/// [The module](crate::generate) has an example.
pub fn heavy_hex(rows: usize, columns: usize) -> Result<Vec<(u32, u32)>, Error> {
    if columns < 4 {
        return Err(invalid("number of columns", columns, "at least 4 in a heavy-hex lattice"));
    }
    let in_lines = u128::from(id_count(rows as u128 * columns as u128)?);
    let (rows, columns) = (rows as u32, columns as u32);
    let bridged = |row: u32| (if row.is_multiple_of(2) { 3 } else { 1 }..columns).step_by(4);
    let gaps = rows.saturating_sub(1);
    let bridges = u128::from(gaps.div_ceil(2)) * bridged(0).len() as u128
        + u128::from(gaps / 2) * bridged(1).len() as u128;
    let mut edges = room_for(in_lines - u128::from(rows) + 2 * bridges)?;
    let mut line = 0;
    for row in 0..rows {
        edges.extend((line + 1..line + columns).map(|qubit| (qubit - 1, qubit)));
        if row < gaps {
            let next_line = line + columns + bridged(row).len() as u32;
            for (column, bridge) in bridged(row).zip(line + columns..) {
                edges.extend([(line + column, bridge), (bridge, next_line + column)]);
            }
            line = next_line;
        }
    }
    Ok(edges)
}
