//! An order of edges in which few at a time are on the cut: taken, with a neighbor still to come.
//!
//! Long rings and strips have such orders. Edges are taken a group at a time, such as all those at
//! a vertex. Taking the best next group would leave ragged ends behind, so a beam search follows
//! many beginnings at once.

use std::cmp::Reverse;

use crate::util::budget::Budget;
use crate::util::tuning::narrow::{BEAM, MOST_COLORINGS, MOST_COLORS, MOST_ON_CUT};

/// The beginning of an order.
struct Front {
    /// The number of edges on the cut.
    width: usize,
    /// Each of those edges with each of its groups that is still to come, in increasing order.
    cut: Vec<(u32, u32)>,
    /// The colorings of all its cuts so far.
    cost: u64,
    /// The group that it took last, and the place in the history of the one before.
    last: (u32, Option<usize>),
}

/// The edges that `groups` connect to the largest group, in an order whose cuts have few colorings
/// in so many `colors`. `None` if none is found.
pub(crate) fn order(
    groups: &[&[usize]],
    edges: usize,
    colors: usize,
    budget: &mut Budget,
) -> Option<Vec<usize>> {
    // An encoding gives this group its colors, which leaves the cuts fewer colorings.
    let size = |&group: &usize| (Reverse(groups[group].len()), groups[group].iter().max());
    let first = (0..groups.len()).min_by_key(size)?;
    (colors <= MOST_COLORS && groups[first].len() <= MOST_ON_CUT).then_some(())?;
    let mut groups_of = vec![Vec::new(); edges];
    for (group, members) in (0u32..).zip(groups) {
        members.iter().for_each(|&edge| groups_of[edge].push(group));
    }
    let extended = |front: &Front, group: u32, before: Option<usize>| {
        let mut cut = Vec::with_capacity(front.cut.len() + 4);
        cut.extend(front.cut.iter().copied().filter(|&(_, other)| other != group));
        for &edge in groups[group as usize] {
            if !front.cut.contains(&(edge as u32, group)) {
                let others = groups_of[edge].iter().filter(|&&other| other != group);
                cut.extend(others.map(|&other| (edge as u32, other)));
            }
        }
        cut.sort_unstable();
        let width = cut.chunk_by(|a, b| a.0 == b.0).count();
        let colorings = (colors as u64).saturating_pow(width as u32);
        let is_narrow = width <= MOST_ON_CUT && colorings <= MOST_COLORINGS;
        is_narrow.then(|| Front { width, cut, cost: front.cost + colorings, last: (group, before) })
    };

    let nothing = Front { width: 0, cut: Vec::new(), cost: 0, last: (0, None) };
    let (mut beam, mut history) = (vec![extended(&nothing, first as u32, None)?], Vec::new());
    while beam.first()?.width > 0 {
        let mut next = Vec::new();
        for front in &beam {
            let before = Some(history.len());
            history.push(front.last);
            budget.spend(((4 + front.cut.len()) * front.cut.len()) as u64)?;
            next.extend(front.cut.iter().filter_map(|&(_, group)| extended(front, group, before)));
        }
        next.sort_by_key(|front| (front.width, front.cost));
        beam.clear();
        for front in next {
            if beam.len() < BEAM && beam.iter().all(|other| other.cut != front.cut) {
                beam.push(front);
            }
        }
    }
    let taken = std::iter::successors(Some(beam[0].last), |last| Some(history[last.1?]));
    let (taken, mut is_listed) = (Vec::from_iter(taken), vec![false; edges]);
    let members = taken.iter().rev().flat_map(|&(group, _)| groups[group as usize]).copied();
    Some(members.filter(|&edge| !std::mem::replace(&mut is_listed[edge], true)).collect())
}
