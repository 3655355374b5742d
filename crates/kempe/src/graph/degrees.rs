//! Counts degrees in one pass, without knowing how many vertices there are.

use crate::graph::ids::Vertex;
use crate::util::memory::{filled, reserve};

pub(crate) struct Degrees {
    /// For each id up to the highest. A loop counts twice.
    pub(crate) degrees: Vec<u32>,
    pub(crate) loops: usize,
}

impl Degrees {
    /// `None` if the ids are sparse.
    pub(crate) fn of(ends: &[(Vertex, Vertex)]) -> Option<Self> {
        let likely = likely_highest(ends, |&(u, v)| u.max(v).0) as usize;
        Self::if_dense(ends.len(), likely, ends.iter().copied())
    }

    /// As [`Degrees::of`], for `count` edges whose highest id is `likely` or more.
    #[inline]
    pub(crate) fn if_dense(
        count: usize,
        likely: usize,
        ends: impl Iterator<Item = (Vertex, Vertex)>,
    ) -> Option<Self> {
        let limit = count.saturating_mul(4).saturating_add(64).min(1 << 31);
        let guess = (likely < limit).then(|| limit.min(likely + likely / 16 + 1))?;
        Self::below(limit, guess, ends).filter(|it| it.degrees.len() + it.loops <= 1 << 31)
    }

    /// `None` unless all ids are below `limit`. It is quickest if they are just below `guess`.
    #[inline]
    pub(crate) fn below(
        limit: usize,
        guess: usize,
        ends: impl Iterator<Item = (Vertex, Vertex)>,
    ) -> Option<Self> {
        let (mut degrees, mut loops) = (filled(guess, 0), 0);
        let mut counts = &mut degrees[..];
        for (u, v) in ends {
            if u.index() >= counts.len() || v.index() >= counts.len() {
                grow(&mut degrees, u.max(v).index(), limit)?;
                counts = &mut degrees;
            }
            counts[u] += 1;
            counts[v] += 1;
            loops += usize::from(u == v);
        }
        degrees.truncate(degrees.iter().rposition(|&degree| degree > 0).map_or(0, |last| last + 1));
        Some(Self { degrees, loops })
    }
}

/// About the highest id, going by a sample of the edges that includes the last.
pub fn likely_highest<T>(edges: &[T], higher_end: impl Fn(&T) -> u32) -> u32 {
    match edges.len() / 256 {
        0 => edges.iter().map(higher_end).fold(0, u32::max),
        gap => edges.iter().rev().step_by(gap + 1).map(higher_end).fold(0, u32::max),
    }
}

#[cold]
fn grow(degrees: &mut Vec<u32>, id: usize, limit: usize) -> Option<()> {
    let len = (id < limit).then(|| limit.min(id + id / 8 + 4096))?;
    reserve(degrees, len - degrees.len());
    degrees.resize(len, 0);
    Some(())
}
