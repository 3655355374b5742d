//! Rules

use std::ffi::c_int;

use kempe::Colorer;

use crate::arrays::slice;
use crate::options::{given, kempe_options, set};

/// The capacity of a vertex at which nothing clashes.
pub const KEMPE_UNLIMITED: u32 = u32::MAX;

const _: () = assert!(KEMPE_UNLIMITED == Colorer::UNLIMITED);

fn rows<'a>(first: &'a [u32], second: &'a [u32]) -> impl Iterator<Item = (u32, u32)> {
    first.iter().copied().zip(second.iter().copied())
}

/// Pins edge i to colors[i], unless that is KEMPE_UNCOLORED. A color is below 2^20, or below twice
/// the number of edges. With pins or a start, options suit only graphs with so many edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kempe_options_set_fixed(
    options: Option<&mut kempe_options>,
    colors: *const u32,
    num_edges: usize,
) -> c_int {
    // SAFETY: the header's contract.
    set(options, |colorer| unsafe { Ok(colorer.fixed(given(slice("colors", colors, num_edges)?))) })
}

/// No path of fewer edges than this joins two edges of one color. The default is 1.
#[unsafe(no_mangle)]
pub extern "C" fn kempe_options_set_distance(
    options: Option<&mut kempe_options>,
    distance: u32,
) -> c_int {
    set(options, |colorer| Ok(colorer.distance(distance)))
}

/// A vertex may have so many edges of one color. The default is 1.
#[unsafe(no_mangle)]
pub extern "C" fn kempe_options_set_capacity(
    options: Option<&mut kempe_options>,
    capacity: u32,
) -> c_int {
    set(options, |colorer| Ok(colorer.capacity(capacity)))
}

/// Gives vertices[i] a capacity of its own, capacities[i], for each i below `count`. Of two for
/// one vertex, the later holds. One for a vertex without edges has no effect.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kempe_options_set_capacities(
    options: Option<&mut kempe_options>,
    vertices: *const u32,
    capacities: *const u32,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    set(options, |colorer| unsafe {
        let vertices = slice("vertices", vertices, count)?;
        Ok(colorer.capacities(rows(vertices, slice("capacities", capacities, count)?)))
    })
}

/// At most so many edges have one color.
#[unsafe(no_mangle)]
pub extern "C" fn kempe_options_set_max_class_size(
    options: Option<&mut kempe_options>,
    size: usize,
) -> c_int {
    set(options, |colorer| Ok(colorer.max_class_size(size)))
}

/// Keeps colors[i] off vertices[i], for each i below `count`. Once any color is forbidden, even at
/// a vertex without edges, the number of colors is the highest plus one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kempe_options_set_forbidden(
    options: Option<&mut kempe_options>,
    vertices: *const u32,
    colors: *const u32,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    set(options, |colorer| unsafe {
        let vertices = slice("vertices", vertices, count)?;
        Ok(colorer.forbidden(rows(vertices, slice("colors", colors, count)?)))
    })
}

/// Keeps colors[i] off the edge whose index is edges[i], for each i below `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kempe_options_set_forbidden_edges(
    options: Option<&mut kempe_options>,
    edges: *const u32,
    colors: *const u32,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    set(options, |colorer| unsafe {
        let rows = rows(slice("edges", edges, count)?, slice("colors", colors, count)?);
        Ok(colorer.forbidden_edges(rows.map(|(edge, color)| (edge as usize, color))))
    })
}

/// Allows only the colors below `count`. As few edges as possible get KEMPE_UNCOLORED.
#[unsafe(no_mangle)]
pub extern "C" fn kempe_options_set_max_colors(
    options: Option<&mut kempe_options>,
    count: u32,
) -> c_int {
    set(options, |colorer| Ok(colorer.max_colors(count)))
}
