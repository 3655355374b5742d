//! Augments a matching along alternating trees, grown breadth first from all free vertices at once.
//!
//! Where two trees meet, the path between their roots is flipped and both die. Their vertices are
//! then open to the others, which grow on. Blossoms are not shrunk (Edmonds), so a path can be
//! missed; on a large graph there are many others. The queue shows which rows and vertices are
//! needed next, so they are fetched ahead.

use std::collections::VecDeque;

use super::rest::{Link, Rest};
use crate::graph::ids::Vertex;
use crate::util::budget::Budget;
use crate::util::memory::{filled, prefetch};
use crate::util::tuning::peel::CACHED;

/// The rest, and the mate of each vertex in one class.
type Matching<'a> = (&'a mut Rest, &'a mut [Link]);

#[derive(Clone, Copy)]
struct Node {
    tree: u32,
    /// For a vertex at an even depth, the one two levels up, or itself at the root. Else none.
    above: Vertex,
}

pub(super) struct Forest {
    nodes: Vec<Node>,
    /// Trees are numbered on and on, so that the nodes need no clearing.
    first_tree: u32,
    is_alive: Vec<bool>,
    queue: VecDeque<(Vertex, u32)>,
    /// The vertices that have changed mates since the last planting.
    changed: Vec<Vertex>,
}

impl Forest {
    pub(super) fn new(order: usize) -> Self {
        Self {
            nodes: filled(order, Node { tree: 0, above: Vertex::NONE }),
            first_tree: 1,
            is_alive: Vec::new(),
            queue: VecDeque::new(),
            changed: Vec::new(),
        }
    }

    /// Begins a tree at each root. None will enter the `barred` vertices.
    pub(super) fn plant(&mut self, roots: &[Vertex], barred: &[Vertex]) {
        self.first_tree += self.is_alive.len() as u32;
        self.is_alive = vec![true; roots.len()];
        self.queue.clear();
        self.changed.clear();
        for (tree, &root) in (self.first_tree..).zip(roots) {
            self.nodes[root] = Node { tree, above: root };
            self.queue.push_back((root, tree));
        }
        barred
            .iter()
            .for_each(|&v| self.nodes[v] = Node { tree: self.first_tree, above: Vertex::NONE });
    }

    /// Grows the trees until all have died or none can go on. If it `may_idle`, a path also ends
    /// where a vertex begins or ceases to idle. Returns the number of trees left.
    pub(super) fn grow(
        &mut self,
        (rest, mates): Matching,
        may_idle: bool,
        budget: &mut Budget,
    ) -> usize {
        let mut alive = self.is_alive.len();
        while alive > usize::from(!may_idle)
            && let Some((v, tree)) = self.queue.pop_front()
        {
            self.prefetch(rest, mates);
            if !self.is_alive(tree) {
                continue;
            }
            if budget.read(2 * rest.row(v).len()).is_none() {
                break;
            }
            let Some(link) = self.branch((v, tree), (rest, mates), may_idle) else { continue };
            alive -= self.flip(v, link, (rest, mates));
            if link.to != v {
                alive -= self.flip(link.to, link.back_to(v), (rest, mates));
            }
        }
        alive
    }

    /// Puts a link of `v` into a perfect matching, along an alternating cycle. Returns the vertices
    /// of that cycle, or none if it finds none.
    pub(super) fn switch(
        &mut self,
        (rest, mates): Matching,
        (v, link): (Vertex, Link),
        budget: &mut Budget,
    ) -> &[Vertex] {
        if link == Link::NONE || link.to == v {
            return &[];
        }
        let ends = [v, link.to];
        let roots = ends.map(|end| mates[end].to);
        if roots.iter().any(|root| ends.contains(root)) {
            return &[];
        }
        self.plant(&roots, &ends);
        if self.grow((rest, mates), false, budget) == 0 {
            rest.trade(v, link, mates);
            rest.trade(link.to, link.back_to(v), mates);
            self.changed.extend(ends);
        }
        &self.changed
    }

    #[inline]
    fn is_alive(&self, tree: u32) -> bool {
        self.is_alive.get(tree.wrapping_sub(self.first_tree) as usize) == Some(&true)
    }

    /// Adds the neighbors of `v` and their mates to its tree, up to a link that ends a path.
    #[inline]
    fn branch(
        &mut self,
        (v, tree): (Vertex, u32),
        (rest, mates): Matching,
        may_idle: bool,
    ) -> Option<Link> {
        let row = rest.row(v);
        // Another tree takes another way around a blossom.
        let is_reversed = (v.0 ^ tree).wrapping_mul(0x9E37_79B9) >> 31 == 1;
        for place in 0..row.len() {
            let link = row[if is_reversed { row.len() - 1 - place } else { place }];
            let Some(&node) = self.nodes.get(link.to.index()) else { continue };
            if self.is_alive(node.tree) {
                if node.above != Vertex::NONE && (node.tree != tree || may_idle && link.to == v) {
                    return Some(link);
                }
            } else if let mate = mates[link.to].to
                && mate != link.to
            {
                self.nodes[link.to] = Node { tree, above: Vertex::NONE };
                self.nodes[mate] = Node { tree, above: v };
                self.queue.push_back((mate, tree));
            } else if may_idle {
                self.nodes[link.to] = Node { tree, above: link.to };
                return Some(link);
            }
        }
        None
    }

    /// Gives `v` a new mate, and flips the path from it to its root. Returns 1 if that ends a tree.
    fn flip(&mut self, mut v: Vertex, mut link: Link, (rest, mates): Matching) -> usize {
        loop {
            let (mate, Node { tree, above }) = (rest.trade(v, link, mates).to, self.nodes[v]);
            self.changed.push(v);
            if above == v {
                return std::mem::take(&mut self.is_alive[(tree - self.first_tree) as usize])
                    .into();
            }
            let up =
                *rest.row(mate).iter().find(|link| link.to == above).expect("it was reached so");
            rest.trade(mate, up, mates);
            self.changed.push(mate);
            (v, link) = (above, up.back_to(mate));
        }
    }

    #[inline]
    fn prefetch(&self, rest: &Rest, mates: &[Link]) {
        if self.nodes.len() < CACHED {
            return;
        }
        if let Some(&(later, _)) = self.queue.get(16) {
            rest.prefetch(later);
        }
        if let Some(&(soon, _)) = self.queue.get(8).filter(|&&(_, tree)| self.is_alive(tree)) {
            for link in rest.row(soon) {
                prefetch(&self.nodes, link.to.index());
                prefetch(mates, link.to.index());
            }
        }
    }
}
