//! Connected components, by union–find on the array of edges: which side each vertex is on if the
//! graph is bipartite, and whether a whole component is overfull.

use crate::graph::ids::Vertex;
use crate::util::memory::{collected, filled, prefetch};
use crate::util::tuning::greedy::AHEAD;
use crate::{Graph, Reason};

pub(crate) struct Components {
    /// Each vertex's root, and whether the path to it in the spanning forest is odd.
    roots: Vec<(Vertex, bool)>,
    is_bipartite: bool,
}

impl Components {
    pub(crate) fn new(graph: &Graph) -> Self {
        Self::find(graph, false).expect("no odd cycle stops it")
    }

    /// `None` at the first odd cycle, which mostly comes early.
    pub(crate) fn if_bipartite(graph: &Graph) -> Option<Self> {
        Self::find(graph, true)
    }

    #[inline]
    fn find(graph: &Graph, stops_at_odd_cycle: bool) -> Option<Self> {
        let mut links = collected(graph.vertices().map(|v| (v, false)));
        let mut is_bipartite = true;
        for (at, &(u, v)) in graph.ends().iter().enumerate() {
            if let Some(&(u, v)) = graph.ends().get(at + AHEAD) {
                [u, v].into_iter().for_each(|end| prefetch(&links, end.index()));
            }
            let ((u, u_is_odd), (v, v_is_odd)) = (find(&mut links, u), find(&mut links, v));
            if u == v {
                is_bipartite &= u_is_odd != v_is_odd;
                (!stops_at_odd_cycle || is_bipartite).then_some(())?;
            } else {
                links[u.max(v)] = (u.min(v), u_is_odd == v_is_odd);
            }
        }
        // Links lead to lower vertices, so one pass upwards flattens them.
        for v in graph.vertices() {
            let (parent, is_odd) = links[v];
            links[v] = (links[parent].0, is_odd ^ links[parent].1);
        }
        Some(Self { roots: links, is_bipartite })
    }

    pub(crate) fn is_bipartite(&self) -> bool {
        self.is_bipartite
    }

    /// The number of edges in a spanning forest.
    pub(crate) fn forest_edges(&self) -> usize {
        self.roots.iter().enumerate().filter(|&(v, (root, _))| root.index() != v).count()
    }

    /// The vertex that names the component of `v`.
    pub(crate) fn root(&self, v: Vertex) -> Vertex {
        self.roots[v].0
    }

    /// The side of `v`, 0 or 1, in a bipartite graph.
    pub(crate) fn side(&self, v: Vertex) -> usize {
        self.roots[v].1.into()
    }

    /// The component that needs the most colors, if that is more than Δ.
    pub(crate) fn overfull(&self, graph: &Graph) -> Option<Reason> {
        if self.is_bipartite {
            return None;
        }
        let mut totals = filled(graph.order(), (0u32, 0u32));
        for (&(root, _), &degree) in self.roots.iter().zip(graph.degrees()) {
            totals[root] = (totals[root].0 + 1, totals[root].1 + degree);
        }
        let needs = |root: Vertex| match totals[root] {
            (size, degrees) if size > 1 => (degrees / 2).div_ceil(size / 2),
            _ => 0,
        };
        let root = graph.vertices().max_by_key(|&root| needs(root))?;
        (needs(root) > graph.delta()).then(|| Reason::Overfull {
            vertices: graph.names().ids(graph.vertices().filter(|&v| self.roots[v].0 == root)),
            edges: totals[root].1 as usize / 2,
        })
    }
}

/// The root of `v` and the parity of the way there, halving that way.
#[inline]
fn find(links: &mut [(Vertex, bool)], mut v: Vertex) -> (Vertex, bool) {
    let mut is_odd = false;
    loop {
        let (parent, first) = links[v];
        let (grandparent, second) = links[parent];
        is_odd ^= first ^ second;
        if parent == grandparent {
            return (parent, is_odd);
        }
        links[v] = (grandparent, first ^ second);
        v = grandparent;
    }
}
