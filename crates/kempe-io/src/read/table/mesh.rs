//! Tells a third column of vertices, as in the cells of a mesh, from one of integer weights.
//!
//! Weights may well be in the range of the vertices, but they do not care which row they are in. So
//! the column is compared with itself rotated: vertices differ from the rest of their own row, and
//! are joined to it in other rows, far more often than by chance.

use hashbrown::HashSet;

use super::index::counts_from;
use super::record::Record;
use crate::read::text::integer;

/// How many rotations stand for chance.
const ROTATIONS: usize = 8;
/// How many clashes chance must give for their absence to count. It gives none once in e⁷ files.
const MANY_CLASHES: usize = 7;
/// Rows that ascend by chance are rarer still, from this many on.
const MANY_ROWS: usize = 20;

/// For a `column` that is passed over, while the `ends` are read.
pub(super) fn holds_vertices(column: usize, ends: [usize; 2]) -> String {
    format!(
        "column {} seems to hold vertices too, as in the cells of a mesh, but is passed over; give \
         --hyperedges if each row is one edge on all its vertices, --format adjlist if it is a \
         vertex and its neighbors, or --columns {},{} if the rest are weights",
        column + 1,
        ends[0] + 1,
        ends[1] + 1
    )
}

/// Looks at the column after the ends, which start at `first`.
pub(super) fn doubt(body: &[Record], first: usize) -> Option<String> {
    // Steps in time.
    if counts_from(body.iter().map(|row| row.cell(first + 2))).is_some() {
        return None;
    }
    let pair = |u: u64, v: u64| (u.min(v), u.max(v));
    let (mut rows, mut edges) = (Vec::new(), HashSet::new());
    for row in body {
        let cell = |column| integer(row.cell(first + column));
        let [u, v, w] = [cell(0)?, cell(1)?, cell(2)?];
        if u == v || u == w || v == w {
            return None;
        }
        edges.insert(pair(u, v));
        rows.push((u, v, w, cell(3)));
    }
    let ends: HashSet<_> = rows.iter().flat_map(|&(u, v, ..)| [u, v]).collect();
    let thirds: HashSet<_> = rows.iter().map(|&(_, _, w, _)| w).collect();
    let shared = thirds.intersection(&ends).count();
    if 2 * shared < thirds.len() || 3 * thirds.len() < ends.len() {
        return None;
    }

    // For the first two columns beside the rest of the row `shift` further down.
    let count = |shift: usize| {
        let (mut joined, mut clashes) = (0, 0);
        for (&(u, v, ..), &(_, _, w, x)) in rows.iter().zip(rows.iter().cycle().skip(shift)) {
            let has_side =
                |w| w != u && w != v && [u, v].iter().any(|&end| edges.contains(&pair(end, w)));
            let far_side = x.filter(|_| shift == 0).is_some_and(|x| edges.contains(&pair(w, x)));
            joined += usize::from(has_side(w) || far_side);
            clashes += usize::from(w == u || w == v);
        }
        (joined, clashes)
    };
    let shifts = (1..=ROTATIONS).map(|step| (step * rows.len() / (ROTATIONS + 1)).max(1));
    let (by_chance, clashes) =
        shifts.map(count).fold((0, 0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
    let (joined, by_chance) = (count(0).0 as f64, by_chance as f64 / ROTATIONS as f64);
    let is_joined =
        4.0 * joined >= rows.len() as f64 && joined > by_chance + 3.0 * by_chance.sqrt() + 2.0;
    let ascends = rows.len() >= MANY_ROWS
        && rows.iter().all(|&(u, v, w, _)| u < v && v < w)
        && !rows.is_sorted_by_key(|&(_, _, w, _)| w);
    (is_joined || ascends || clashes >= MANY_CLASHES * ROTATIONS)
        .then(|| holds_vertices(first + 2, [first, first + 1]))
}
