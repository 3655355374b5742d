//! The edges that are in no class yet, in rows of one width.

use std::hint::select_unpredictable;

use crate::Graph;
use crate::first::greedy::Draft;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::util::memory::{filled, prefetch};
use crate::util::tuning::greedy::AHEAD;
use crate::util::tuning::peel::{PROBED, is_wide};

/// An edge as one of its ends sees it. A vertex has a link to itself for each color that it can do
/// without, so that all have Δ links. With such a link for a mate, it idles.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Link {
    pub(super) to: Vertex,
    pub(super) edge: Edge,
}

impl Link {
    pub(super) const NONE: Self = Self::idle(Vertex::NONE);

    pub(super) const fn idle(v: Vertex) -> Self {
        Self { to: v, edge: Edge(u32::MAX) }
    }

    /// This link of `v`, as its other end sees it.
    #[inline]
    pub(super) fn back_to(self, v: Vertex) -> Self {
        Self { to: v, ..self }
    }
}

/// The colors of the edges, as they are written from the links.
pub(super) struct Canvas(Vec<Color>);

impl Canvas {
    pub(super) fn new(edges: usize) -> Self {
        Self(filled(edges + 1, UNCOLORED))
    }

    /// Only the lower end writes, which halves the cache misses. Which end that is is a toss-up, so
    /// the other writes to a spare place instead of branching.
    #[inline]
    pub(super) fn paint(&mut self, (v, link): (Vertex, Link), color: Color) {
        let place = select_unpredictable(v < link.to, link.edge.index(), self.0.len() - 1);
        self.0[place] = color;
    }

    pub(super) fn finish(mut self) -> Vec<Color> {
        self.0.pop();
        self.0
    }
}

pub(super) struct Rest {
    /// A row may have [`Link::NONE`] anywhere.
    links: Vec<Link>,
    width: usize,
    idle: usize,
}

impl Rest {
    /// Puts the lowest colors of the draft into `classes`, which are blank, and keeps the others.
    pub(super) fn new(graph: &Graph, draft: &Draft, classes: &mut [Link]) -> Self {
        let (order, delta, ends) = (graph.order(), graph.max_degree(), graph.ends());
        let kept = classes.len() / order;
        let width = delta.min(delta - kept + if kept > 0 { most_holes(graph, draft) } else { 0 });
        let mut rest = Self { links: filled(order * width, Link::NONE), width, idle: 0 };
        for (edge, (&(u, v), &color)) in graph.edge_ids().zip(ends.iter().zip(&draft.colors)) {
            let later = edge.index() + AHEAD;
            if let (Some(&(u, v)), Some(&color)) = (ends.get(later), draft.colors.get(later)) {
                for end in [u, v] {
                    match color as usize {
                        color if color < kept => prefetch(classes, color * order + end.index()),
                        _ => rest.prefetch(end),
                    }
                }
            }
            for (end, to) in [(u, v), (v, u)].into_iter().filter(|_| color != UNCOLORED) {
                match (color as usize).checked_sub(kept) {
                    None => classes[color as usize * order + end.index()] = Link { to, edge },
                    Some(place) => rest.row_mut(end)[place] = Link { to, edge },
                }
            }
        }
        for (at, &edge) in draft.holes.iter().enumerate() {
            if let Some(&(u, v)) = draft.holes.get(at + AHEAD).map(|&later| &ends[later]) {
                [u, v].into_iter().for_each(|end| rest.prefetch(end));
            }
            let (u, v) = ends[edge];
            rest.replace(u, Link::NONE, Link { to: v, edge });
            rest.replace(v, Link::NONE, Link { to: u, edge });
        }
        for (v, &degree) in graph.vertices().zip(graph.degrees()).filter(|it| *it.1 < delta as u32)
        {
            let places =
                rest.row_mut(v).iter_mut().chain(classes.iter_mut().skip(v.index()).step_by(order));
            let blanks = places.filter(|link| **link == Link::NONE);
            blanks.take(delta - degree as usize).for_each(|link| *link = Link::idle(v));
            rest.idle += rest.row(v).iter().filter(|link| link.to == v).count();
        }
        rest
    }

    pub(super) fn order(&self) -> usize {
        self.links.len() / self.width
    }

    /// Whether a breadth-first search finds no level wider than in a plane.
    pub(super) fn is_flat(&self) -> bool {
        let (mut is_seen, mut queue, mut done) = (vec![false; self.order()], Vec::new(), 0);
        let mut roots = (0..self.order() as u32).map(Vertex);
        while done < PROBED && !is_wide(queue.len() - done, queue.len()) {
            if done == queue.len() {
                let Some(root) = roots.find(|&v| !is_seen[v]) else { break };
                is_seen[root] = true;
                queue.push(root);
            }
            let links = self.row(queue[done]).iter().filter(|&&link| link != Link::NONE);
            queue.extend(
                links.map(|it| it.to).filter(|&v| !std::mem::replace(&mut is_seen[v], true)),
            );
            done += 1;
        }
        !is_wide(queue.len() - done, queue.len())
    }

    /// The number of links from a vertex to itself.
    pub(super) fn idle(&self) -> usize {
        self.idle
    }

    #[inline]
    pub(super) fn row(&self, v: Vertex) -> &[Link] {
        &self.links[v.index() * self.width..][..self.width]
    }

    #[inline]
    fn row_mut(&mut self, v: Vertex) -> &mut [Link] {
        &mut self.links[v.index() * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn prefetch(&self, v: Vertex) {
        prefetch(&self.links, v.index() * self.width);
        prefetch(&self.links, v.index() * self.width + self.width - 1);
    }

    #[inline]
    fn replace(&mut self, v: Vertex, old: Link, new: Link) {
        *self.row_mut(v).iter_mut().find(|link| **link == old).expect("the row has it") = new;
    }

    /// Makes a link in the row of `v` its mate. The one before takes its place, and is returned.
    #[inline]
    pub(super) fn trade(&mut self, v: Vertex, link: Link, mates: &mut [Link]) -> Link {
        let old = std::mem::replace(&mut mates[v], link);
        self.replace(v, link, old);
        self.idle = self.idle + usize::from(old.to == v) - usize::from(link.to == v);
        old
    }

    /// Lets a vertex without a mate idle, at the price of an edge that stays a hole.
    pub(super) fn give_up_an_edge(&mut self, v: Vertex, mates: &mut [Link]) {
        let links = self.row(v).iter().copied().filter(|&link| link != Link::NONE);
        let link = links.max_by_key(|link| link.to == v).expect("it has a link for this color");
        self.trade(v, link, mates);
        if link.to != v {
            mates[v] = Link::idle(v);
            self.replace(link.to, link.back_to(v), Link::idle(link.to));
            self.idle += 1;
        }
    }

    /// Closes up the rows, each of which has `width` links.
    pub(super) fn narrow(&mut self, width: usize) {
        if width < self.width {
            let mut count = 0;
            for place in 0..self.links.len() {
                let link = self.links[place];
                self.links[count] = link;
                count += usize::from(link.to != Vertex::NONE);
            }
            debug_assert_eq!(count, self.order() * width);
            self.links.truncate(count);
            self.width = width;
        }
    }

    /// Moves a maximal matching from full rows to a blank class, in one pass over the rows.
    pub(super) fn match_greedily(&mut self, mates: &mut [Link]) {
        // A byte for each vertex stays in the cache longer than the mates do.
        let mut is_taken = filled(mates.len(), false);
        for (v, row) in (0..).map(Vertex).zip(self.links.chunks_exact_mut(self.width)) {
            if !std::mem::replace(&mut is_taken[v], true) {
                let Some(&link) = row.iter().find(|link| !is_taken[link.to]) else { continue };
                (mates[v], mates[link.to], is_taken[link.to]) = (link, link.back_to(v), true);
            }
            let mate = mates[v];
            row.iter_mut().for_each(|link| *link = if *link == mate { Link::NONE } else { *link });
        }
    }
}

/// The most holes at one vertex.
fn most_holes(graph: &Graph, draft: &Draft) -> usize {
    let mut counts = vec![0u32; graph.order()];
    let ends = draft.holes.iter().flat_map(|&hole| <[_; 2]>::from(graph.ends()[hole]));
    ends.for_each(|end| counts[end] += 1);
    counts.into_iter().max().unwrap_or(0) as usize
}
