//! Random graphs whose edges are drawn one by one.

use super::{Edges, all_pairs, complement, id_count, invalid, ordered, pairs, room_for};
use crate::Error;
use crate::util::random::Random;

/// Erdős and Rényi's G(n, m): a uniform choice among the graphs of that size.
/// [The module](crate::generate) has an example.
pub fn gnm(vertices: usize, edges: usize, seed: u64) -> Result<Vec<(u32, u32)>, Error> {
    let order = id_count(vertices as u128)?;
    let absent = absent_pairs(vertices, edges)?;
    let mut list = room_for(edges as u128)?;
    if absent < edges as u128 {
        list.extend(complement(order, &gnm(vertices, absent as usize, seed)?));
        return Ok(list);
    }
    let mut random = Random::new(seed);
    let mut draw = || (random.below(vertices) as u32, random.below(vertices) as u32);
    while list.len() < edges {
        top_up(&mut list, edges, &mut draw);
    }
    Ok(list)
}

/// R-MAT on 2^`scale` vertices, with the Graph500 benchmark's probabilities (0.57, 0.19, 0.19 and
/// 0.05). Loops and repeats are drawn again, so there are exactly `edges` edges.
///
/// Most pairs are very unlikely, so a number of edges near that of all pairs is refused.
/// [The module](crate::generate) has an example.
pub fn rmat(scale: u32, edges: usize, seed: u64) -> Result<Vec<(u32, u32)>, Error> {
    if scale > 31 {
        return Err(invalid("scale", scale, "at most 31"));
    }
    absent_pairs(1 << scale, edges)?;
    let mut list = room_for(edges as u128)?;
    let mut random = Random::new(seed);
    let mut draw = || {
        let (mut u, mut v, mut bits) = (0, 0, 0);
        for level in 0..scale {
            bits = if level % 4 == 0 { random.bits() } else { bits >> 16 };
            let percent = ((bits & 0xffff) * 100) >> 16;
            u = 2 * u + u32::from(percent >= 76);
            v = 2 * v + u32::from((57..76).contains(&percent) | (percent >= 95));
        }
        (u, v)
    };
    // A round takes time in the number of edges, so small graphs can afford more of them.
    for _ in 0..200 + (1 << 22) / (edges + 1) {
        top_up(&mut list, edges, &mut draw);
        if list.len() == edges {
            return Ok(list);
        }
    }
    let expected = format!("fewer, or a larger scale: R-MAT seldom finds so many at scale {scale}");
    Err(invalid("number of edges", edges, expected))
}

/// Barabási and Albert's preferential attachment. It begins with a clique, and each later vertex
/// joins `edges_per_vertex` earlier ones, chosen in proportion to their degrees.
///
/// The degrees are skewed, and the arboricity is at most `edges_per_vertex`. It needs no memory
/// beyond the result. [The module](crate::generate) has an example.
pub fn preferential_attachment(
    vertices: usize,
    edges_per_vertex: usize,
    seed: u64,
) -> Result<Vec<(u32, u32)>, Error> {
    let order = id_count(vertices as u128)?;
    if !(1..vertices).contains(&edges_per_vertex) {
        let expected = format!("at least 1, and less than the {vertices} vertices");
        return Err(invalid("number of edges per vertex", edges_per_vertex, expected));
    }
    let clique = edges_per_vertex + 1;
    let mut edges =
        room_for(pairs(clique) + (vertices - clique) as u128 * edges_per_vertex as u128)?;
    edges.extend(all_pairs(clique as u32));
    let (mut random, mut joined) = (Random::new(seed), Vec::new());
    for newcomer in clique as u32..order {
        // A vertex is the end of as many edges as its degree.
        let mut draw = || {
            let end = random.below(2 * edges.len());
            (<[u32; 2]>::from(edges[end / 2])[end % 2], newcomer)
        };
        while joined.len() < edges_per_vertex {
            top_up(&mut joined, edges_per_vertex, &mut draw);
        }
        edges.append(&mut joined);
    }
    Ok(edges)
}

/// Draws the edges that a sorted list lacks of `count`, and drops the loops and repeats.
fn top_up(edges: &mut Edges, count: usize, draw: &mut impl FnMut() -> (u32, u32)) {
    let known = edges.len();
    edges.extend((known..count).map(|_| draw()).map(|(u, v)| ordered(u, v)));
    edges[known..].sort_unstable();
    if known > 0 {
        // The stable sort merges two sorted runs in linear time.
        edges.sort();
    }
    edges.dedup();
    edges.retain(|(u, v)| u != v);
}

/// The number of pairs of vertices that stay without an edge.
fn absent_pairs(vertices: usize, edges: usize) -> Result<u128, Error> {
    let most = pairs(vertices);
    most.checked_sub(edges as u128).ok_or_else(|| {
        invalid("number of edges", edges, format!("at most {most} on {vertices} vertices"))
    })
}
