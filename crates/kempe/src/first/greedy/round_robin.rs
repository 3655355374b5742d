//! Complete and nearly complete graphs, by the circle method that schedules tournaments.
//!
//! With an odd number r of players, i meets j in round i + j modulo r, and rests in round 2i. An
//! extra player meets whoever rests. That is optimal for every complete graph.

use super::Draft;
use crate::Graph;
use crate::graph::ids::UNCOLORED;
use crate::util::memory::reserved;

/// Applies if some vertex meets all others, and nine in ten of all pairs are edges.
pub(super) fn color(graph: &Graph) -> Option<Draft> {
    let players = graph.max_degree() + 1;
    if (players as u64).pow(2) / 20 * 9 > graph.num_edges() as u64 {
        return None;
    }
    let (mut seats, mut taken) = (Vec::with_capacity(graph.order()), 0);
    for &degree in graph.degrees() {
        seats.push(taken);
        taken += usize::from(degree > 0);
        if taken > players {
            return None;
        }
    }

    let rounds = (players - 1) | 1;
    // Only the first of several parallel edges gets the pair's round.
    let mut met = vec![0u64; (players * players).div_ceil(64)];
    let mut colors = reserved(graph.num_edges());
    let (seats, met) = (&seats[..], &mut met[..]);
    colors.extend(graph.ends().iter().map(move |&(u, v)| {
        let (i, j) = (seats[u].min(seats[v]), seats[u].max(seats[v]));
        let sum = i + if j == rounds { i } else { j };
        let round = sum.min(sum.wrapping_sub(rounds));
        let (word, bit) = (&mut met[(i * players + j) / 64], 1 << ((i * players + j) % 64));
        let fits = *word & bit == 0 && round < players - 1;
        *word |= bit;
        if fits { round as u32 } else { UNCOLORED }
    }));
    let holes = colors.iter().map(|&color| u32::from(color == UNCOLORED)).sum::<u32>() as usize;
    Some(Draft::from_colors(colors, holes))
}
