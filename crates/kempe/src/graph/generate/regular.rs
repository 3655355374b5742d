//! Random regular graphs.

use std::collections::HashSet;

use super::{Edges, complement, id_count, invalid, ordered, out_of_memory, room_for};
use crate::Error;
use crate::util::random::Random;

/// A random graph in which every vertex has the given degree.
///
/// The ends of the edges are paired at random, and each loop or repeat then trades ends with a
/// random edge. That is close to a uniform choice, and takes O(m log m) time at any degree.
/// [The module](crate::generate) has an example.
pub fn regular(vertices: usize, degree: usize, seed: u64) -> Result<Vec<(u32, u32)>, Error> {
    let order = id_count(vertices as u128)?;
    if degree == 0 {
        return Ok(Vec::new());
    }
    if degree >= vertices {
        return Err(invalid("degree", degree, format!("less than the {vertices} vertices")));
    }
    if vertices % 2 == 1 && degree % 2 == 1 {
        return Err(invalid("degree", degree, "an even one, as the number of vertices is odd"));
    }
    let mut edges = room_for(vertices as u128 * degree as u128 / 2)?;
    let absent = vertices - 1 - degree;
    if absent < degree {
        edges.extend(complement(order, &regular(vertices, absent, seed)?));
        return Ok(edges);
    }
    let (count, mut present) = (vertices * degree / 2, HashSet::new());
    present.try_reserve(count).map_err(|_| out_of_memory(count))?;
    let mut ends: Vec<u32> = (0..order).flat_map(|v| std::iter::repeat_n(v, degree)).collect();
    let mut random = Random::new(seed);
    loop {
        random.shuffle(&mut ends);
        let mut faulty = Vec::new();
        for pair in ends.chunks_exact(2).map(|pair| ordered(pair[0], pair[1])) {
            let is_new = pair.0 != pair.1 && present.insert(pair);
            (if is_new { &mut edges } else { &mut faulty }).push(pair);
        }
        if faulty.into_iter().all(|pair| trade_ends(pair, &mut edges, &mut present, &mut random)) {
            edges.sort_unstable();
            return Ok(edges);
        }
        edges.clear();
        present.clear();
    }
}

/// Replaces a random edge (x, y) by (u, x) and (v, y). Only in a tiny graph may none fit.
fn trade_ends(
    (u, v): (u32, u32),
    edges: &mut Edges,
    present: &mut HashSet<(u32, u32)>,
    random: &mut Random,
) -> bool {
    for _ in 0..(8 * edges.len()).min(1000) {
        let place = random.below(edges.len());
        let (x, y) = edges[place];
        let (x, y) = if random.below(2) == 0 { (x, y) } else { (y, x) };
        let traded = [ordered(u, x), ordered(v, y)];
        if traded.iter().all(|pair| pair.0 != pair.1 && !present.contains(pair)) {
            present.remove(&edges[place]);
            present.extend(traded);
            edges[place] = traded[0];
            edges.push(traded[1]);
            return true;
        }
    }
    false
}

/// A random bipartite multigraph with `side` vertices on each side, all of the given degree.
/// The left side is numbered first. [The module](crate::generate) has an example.
pub fn regular_bipartite_multigraph(
    side: usize,
    degree: usize,
    seed: u64,
) -> Result<Vec<(u32, u32)>, Error> {
    let left = id_count(2 * side as u128)? / 2;
    let mut edges = room_for(side as u128 * degree as u128)?;
    if degree > 0 {
        edges.extend((0..left).flat_map(|u| std::iter::repeat_n((u, left + u), degree)));
    }
    let mut random = Random::new(seed);
    for last in (1..edges.len()).rev() {
        let other = random.below(last + 1);
        (edges[last].1, edges[other].1) = (edges[other].1, edges[last].1);
    }
    Ok(edges)
}
