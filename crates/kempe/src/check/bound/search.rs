//! Checks an exhausted search by doing it again: the edges at the witness's vertices, with any that
//! have no vertices, must have no coloring.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::conflicts::as_set;
use super::encoding::Sat;
use super::sweep::Sweep;
use super::{BoundError, Claim, Verdict, unfounded};
use crate::check::Edges;
use crate::util::tuning::recheck::{COLORINGS_PER_CONFLICT, FIRST_CONFLICTS, MOST_ENTRIES};

/// Edges, by their places, of which at most `capacity` have one color.
pub(super) struct Group {
    pub(super) members: Vec<usize>,
    pub(super) capacity: usize,
}

/// Whether each edge can have a color that it is allowed, with no group over its capacity.
pub(super) struct Question<'a> {
    pub(super) groups: &'a [Group],
    pub(super) colors: usize,
    /// For each edge and color.
    pub(super) allowed: Vec<Vec<bool>>,
    /// Pairs of edges of which the second has no lower color than the first.
    pub(super) ordered: Vec<[usize; 2]>,
}

impl<E: Edges> Claim<'_, E> {
    pub(super) fn by_search(&self) -> Verdict {
        let (mut edges, mut ends) = (Vec::new(), Vec::new());
        self.edges.each(|edge, vertices| {
            if vertices.is_empty() || vertices.iter().any(|v| self.vertices.contains(v)) {
                edges.push(edge);
                ends.push(as_set(vertices));
            }
        });
        if (edges.len() + 1).saturating_mul(self.colors) > MOST_ENTRIES {
            return Err(BoundError::TooLarge);
        }
        // Outside a calendar, a coloring has all pinned colors, and others that no rule names.
        let names: Vec<u32> = match self.rules.is_calendar() {
            true => (0..self.colors as u32).collect(),
            false => self.pinned_colors().into_iter().collect(),
        };
        if names.len() > self.colors {
            return Ok(());
        }
        let row = |(&edge, ends): (&usize, &Vec<u32>)| {
            let allows = |name: Option<u32>| {
                self.pin(edge).is_none_or(|pin| name == Some(pin))
                    && name.is_none_or(|color| !self.is_forbidden(edge, ends, color))
            };
            Vec::from_iter((0..self.colors).map(|color| allows(names.get(color).copied())))
        };
        let allowed: Vec<_> = edges.iter().zip(&ends).map(row).collect();
        let is_restricted = allowed.iter().flatten().any(|&is_allowed| !is_allowed);
        let groups = self.groups(&edges, &ends)?;
        let question = Question::new(&groups, self.colors, allowed, &ends);
        let relaxed = is_restricted.then(|| {
            Question::new(&groups, self.colors, vec![vec![true; self.colors]; edges.len()], &ends)
        });
        if self.is_impossible(&question, relaxed)? {
            return Ok(());
        }
        let (count, colors) = (edges.len(), self.colors);
        unfounded(format!("the {count} edges at its vertices have a coloring in {colors} colors"))
    }

    fn groups(&self, edges: &[usize], ends: &[Vec<u32>]) -> Verdict<Vec<Group>> {
        let mut groups = Vec::new();
        if self.rules.distance > 1 {
            let near = self.near_groups(edges)?.into_iter();
            groups.extend(near.map(|members| Group { members, capacity: 1 }));
        } else {
            let mut at = BTreeMap::<u32, Vec<usize>>::new();
            for (place, ends) in ends.iter().enumerate() {
                ends.iter().for_each(|&v| at.entry(v).or_default().push(place));
            }
            let group = |(v, members)| Group { members, capacity: self.capacity(v) };
            groups.extend(at.into_iter().map(group));
        }
        let class = |capacity| Group { members: (0..edges.len()).collect(), capacity };
        groups.extend(self.rules.max_class_size.map(class));
        groups.retain(|group| group.members.len() > group.capacity);
        Ok(groups)
    }

    /// Three ways take ever longer turns, since any of them may be by far the quickest: a SAT
    /// solver, another on the `relaxed` question in which all colors are alike, and a sweep.
    fn is_impossible(&self, question: &Question, relaxed: Option<Question>) -> Verdict<bool> {
        let (mut sat, mut conflicts) = (Sat::new(question, self.deadline)?, FIRST_CONFLICTS);
        if let Some(is_impossible) = sat.refute(conflicts) {
            return Ok(is_impossible);
        }
        let mut relaxed = relaxed.and_then(|relaxed| Sat::new(&relaxed, self.deadline).ok());
        let mut sweep = Sweep::new(question, self.deadline);
        loop {
            self.has_time()?;
            conflicts = conflicts.saturating_mul(2);
            let colorings = conflicts.saturating_mul(COLORINGS_PER_CONFLICT);
            if take_turn(&mut sweep, |sweep| sweep.refute(colorings))
                || take_turn(&mut relaxed, |relaxed| relaxed.refute(conflicts))
            {
                return Ok(true);
            }
            if let Some(is_impossible) = sat.refute(conflicts) {
                return Ok(is_impossible);
            }
        }
    }
}

/// Whether a way that heeds only some of the rules refutes the question. One that cannot, ends.
fn take_turn<T>(way: &mut Option<T>, refute: impl FnOnce(&mut T) -> Option<bool>) -> bool {
    let answer = way.as_mut().and_then(refute);
    way.take_if(|_| answer.is_some());
    answer == Some(true)
}

impl<'a> Question<'a> {
    /// Colors that the same edges are allowed can swap, and so can edges with the same vertices and
    /// colors. So only the lexicographically first coloring is asked for, in an order of the edges
    /// that begins with the largest group.
    fn new(
        groups: &'a [Group],
        colors: usize,
        mut allowed: Vec<Vec<bool>>,
        ends: &[Vec<u32>],
    ) -> Self {
        let only_color = |row: &Vec<bool>| {
            let mut open = (0..colors).filter(|&color| row[color]);
            open.next().filter(|_| open.next().is_none())
        };
        let forced: Vec<_> = allowed.iter().map(only_color).collect();
        let exclusive = || groups.iter().filter(|it| it.capacity == 1).map(|it| &it.members);
        for members in exclusive() {
            for (holder, color) in members.iter().filter_map(|&it| Some((it, forced[it]?))) {
                members.iter().for_each(|&edge| allowed[edge][color] &= edge == holder);
            }
        }

        let mut is_later = vec![true; ends.len()];
        let largest = exclusive().min_by_key(|it| (Reverse(it.len()), it.iter().max().copied()));
        largest.into_iter().flatten().for_each(|&edge| is_later[edge] = false);
        let mut order: Vec<_> = (0..ends.len()).collect();
        order.sort_by_key(|&edge| is_later[edge]);

        let (mut last_alike, mut ordered) = (FxHashMap::default(), Vec::new());
        for &edge in &order {
            let earlier = last_alike.insert((&ends[edge], allowed[edge].clone()), edge);
            ordered.extend(earlier.map(|earlier| [earlier, edge]));
        }
        let mut alike_so_far = FxHashMap::<Vec<bool>, usize>::default();
        for color in 0..colors {
            let column = allowed.iter().map(|row| row[color]).collect();
            let earlier = alike_so_far.entry(column).or_default();
            order.iter().take(*earlier).for_each(|&edge| allowed[edge][color] = false);
            *earlier += 1;
        }
        Self { groups, colors, allowed, ordered }
    }
}
