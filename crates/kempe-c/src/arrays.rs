//! The caller's arrays and strings, checked as far as a pointer and a count can be.

use std::ffi::{CStr, c_char};

use kempe::{Error, Graph, Hypergraph};

use crate::errors::{Failure, KEMPE_ERROR_POINTER, KEMPE_ERROR_SIZE, Result};

/// No array of any kind is longer, so a negative count is refused before anything is read.
const MOST_ITEMS: usize = i32::MAX as usize;

pub(crate) fn check<T>(name: &str, array: *const T, count: usize) -> Result {
    if count > MOST_ITEMS || count > isize::MAX as usize / size_of::<T>() {
        let message = format!("`{name}` would have {count} entries, which is past the limit");
        Err(Failure::new(KEMPE_ERROR_SIZE, message))
    } else if count > 0 && array.is_null() {
        Err(Failure::null(name))
    } else if count > 0 && !array.is_aligned() {
        Err(Failure::new(KEMPE_ERROR_POINTER, format!("`{name}` is not aligned for its type")))
    } else {
        Ok(())
    }
}

/// # Safety
///
/// Unless [`check`] refuses them, `array` has `count` items that do not change during `'a`.
pub(crate) unsafe fn slice<'a, T>(name: &str, array: *const T, count: usize) -> Result<&'a [T]> {
    check(name, array, count)?;
    // SAFETY: the pointer is aligned and not null, and the caller vouches for the rest.
    Ok(if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(array, count) } })
}

/// # Safety
///
/// `text` is null, or ends in a zero byte.
pub(crate) unsafe fn string(name: &str, text: *const c_char) -> Result<String> {
    if text.is_null() {
        return Err(Failure::null(name));
    }
    // SAFETY: as the caller vouches.
    Ok(unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

fn check_edges(count: usize) -> Result {
    if count > Graph::MAX_EDGES { Err(Error::TooManyEdges.into()) } else { Ok(()) }
}

/// # Safety
///
/// As for [`slice`], with two items for each edge.
pub(crate) unsafe fn graph(ends: *const u32, num_edges: usize) -> Result<Graph> {
    check_edges(num_edges)?;
    // SAFETY: as the caller vouches.
    let ends = unsafe { slice("ends", ends.cast::<[u32; 2]>(), num_edges) }?;
    Ok(Graph::from_edges(ends.iter().map(|&[u, v]| (u, v)))?)
}

/// # Safety
///
/// As for [`slice`], with one offset more than there are edges, and vertices up to the last offset.
pub(crate) unsafe fn hypergraph(
    offsets: *const u32,
    vertices: *const u32,
    num_edges: usize,
) -> Result<Hypergraph> {
    check_edges(num_edges)?;
    // SAFETY: as the caller vouches.
    let offsets = unsafe { slice("offsets", offsets, num_edges + 1) }?;
    let fall = || offsets.windows(2).position(|pair| pair[0] > pair[1]).map(|edge| edge + 1);
    if let Some(at) = (offsets[0] != 0).then_some(0).or_else(fall) {
        let message = format!("offsets start at 0 and never fall, but [{at}] is {}", offsets[at]);
        return Err(Failure::new(KEMPE_ERROR_SIZE, message));
    }
    // SAFETY: as the caller vouches.
    let vertices = unsafe { slice("vertices", vertices, offsets[num_edges] as usize) }?;
    let offsets: Vec<_> = offsets.iter().map(|&offset| offset as usize).collect();
    Ok(Hypergraph::from_offsets(&offsets, vertices.to_vec())?)
}
