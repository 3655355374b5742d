//! The measures of a graph that decide how hard it is to color.

use crate::Graph;
use crate::graph::adjacency::Adjacency;
use crate::graph::components::Components;
use crate::graph::ids::{Edge, Vertex};

/// A graph's size, density and shape, found in O(m) time and space.
///
/// Parallel edges each count. Loops have no part in the degeneracy or the arboricity.
///
/// ```
/// let k4 = kempe::Graph::from_edges(kempe::generate::complete(4)?)?;
/// let stats = kempe::Stats::new(&k4);
/// assert_eq!((stats.num_vertices(), stats.num_edges(), stats.max_degree()), (4, 6, 3));
/// assert_eq!((stats.weight(), stats.mean_weight(), stats.degeneracy()), (18, 3.0, 3));
/// assert_eq!((stats.arboricity_lower_bound(), stats.arboricity_upper_bound()), (2, 2));
/// assert_eq!((stats.num_components(), stats.is_bipartite()), (1, false));
/// assert_eq!((stats.num_loops(), stats.num_repeats()), (0, 0));
/// # Ok::<(), kempe::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stats {
    num_vertices: usize,
    num_edges: usize,
    max_degree: usize,
    weight: u64,
    degeneracy: usize,
    arboricity_lower_bound: usize,
    arboricity_upper_bound: usize,
    num_components: usize,
    is_bipartite: bool,
    num_loops: usize,
    num_repeats: usize,
}

/// The example of [`Stats`] calls each getter.
impl Stats {
    /// Measures `graph`. [`Stats`] has an example.
    pub fn new(graph: &Graph) -> Self {
        let (ends, degrees) = (graph.ends(), graph.degrees());
        let (loops, links): (Vec<Edge>, Vec<Edge>) =
            graph.edge_ids().partition(|&edge| graph.id(ends[edge].0) == graph.id(ends[edge].1));
        // A loop's second end is a stand-in, so its first has the degree that counts.
        let mut has_loop = vec![false; graph.order()];
        let loop_vertices = loops.iter().map(|&edge| ends[edge].0);
        let repeated_loops =
            loop_vertices.clone().filter(|&v| std::mem::replace(&mut has_loop[v], true)).count();
        let weights = links.iter().map(|&edge| graph.weight(edge));
        let weight = weights.chain(loop_vertices.map(|v| degrees[v])).map(u64::from).sum();

        let loopless = if loops.is_empty() { graph } else { &graph.subgraph(&links) };
        let adjacency = Adjacency::new(loopless);
        let repeated_links = count_repeats(loopless, &adjacency);
        let components = Components::new(loopless);
        let (degeneracy, densest) = peel(loopless, &adjacency);
        // In a simple graph, any s vertices span at most (s − 1)(Δ + 1)/2 edges.
        let by_degree = (repeated_links == 0).then(|| loopless.max_degree() / 2 + 1);
        Self {
            num_vertices: graph.num_vertices(),
            num_edges: graph.num_edges(),
            max_degree: graph.max_degree(),
            weight,
            degeneracy,
            arboricity_lower_bound: densest,
            arboricity_upper_bound: by_degree.map_or(degeneracy, |bound| bound.min(degeneracy)),
            num_components: graph.num_vertices() - components.forest_edges(),
            is_bipartite: loops.is_empty() && components.is_bipartite(),
            num_loops: loops.len(),
            num_repeats: repeated_links + repeated_loops,
        }
    }

    /// n, as [`Graph::num_vertices`] counts it.
    pub fn num_vertices(&self) -> usize {
        self.num_vertices
    }

    /// m, the number of edges.
    pub fn num_edges(&self) -> usize {
        self.num_edges
    }

    /// Δ, the most edges at one vertex. A loop counts once.
    pub fn max_degree(&self) -> usize {
        self.max_degree
    }

    /// w(G): the sum, over the edges, of the lower of the two endpoints' degrees.
    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// w(G)/m, or 0 without edges. Without loops it is at most twice the arboricity.
    pub fn mean_weight(&self) -> f64 {
        self.weight as f64 / self.num_edges.max(1) as f64
    }

    /// The highest minimum degree of any subgraph.
    pub fn degeneracy(&self) -> usize {
        self.degeneracy
    }

    /// The edges cannot be split into fewer forests than this.
    pub fn arboricity_lower_bound(&self) -> usize {
        self.arboricity_lower_bound
    }

    /// The edges can be split into this many forests: at most twice the lower bound.
    pub fn arboricity_upper_bound(&self) -> usize {
        self.arboricity_upper_bound
    }

    /// The number of connected components. A vertex without edges is one.
    pub fn num_components(&self) -> usize {
        self.num_components
    }

    /// Whether there is no odd cycle. A loop is one.
    pub fn is_bipartite(&self) -> bool {
        self.is_bipartite
    }

    /// The number of edges from a vertex to itself.
    pub fn num_loops(&self) -> usize {
        self.num_loops
    }

    /// The number of edges, loops too, with the same endpoints as an earlier edge.
    pub fn num_repeats(&self) -> usize {
        self.num_repeats
    }
}

fn count_repeats(graph: &Graph, adjacency: &Adjacency) -> usize {
    let mut reached_from = vec![None; graph.order()];
    let links = graph.vertices().flat_map(|u| adjacency.of(u).iter().map(move |&(v, _)| (u, v)));
    links.filter(|&(u, v)| u < v && reached_from[v].replace(u) == Some(u)).count()
}

/// Removes a vertex of least degree until none is left. Returns the highest such degree, and the
/// highest ⌈edges / (vertices − 1)⌉ of what was left on the way: Nash-Williams's bound.
fn peel(graph: &Graph, adjacency: &Adjacency) -> (usize, usize) {
    let mut degrees = graph.degrees().to_vec();
    // A vertex enters a bucket again when its degree falls; its older entries are skipped.
    let mut buckets: Vec<Vec<Vertex>> = vec![Vec::new(); graph.max_degree() + 1];
    graph.vertices().for_each(|v| buckets[degrees[v] as usize].push(v));
    let mut removed = vec![false; graph.order()];
    let (mut vertices, mut edges) = (graph.order(), graph.num_edges());
    let (mut least, mut degeneracy, mut densest) = (0, 0, 0);
    while edges > 0 {
        let Some(u) = buckets[least].pop() else {
            least += 1;
            continue;
        };
        if std::mem::replace(&mut removed[u], true) {
            continue;
        }
        degeneracy = degeneracy.max(least);
        densest = densest.max(edges.div_ceil(vertices - 1));
        (vertices, edges) = (vertices - 1, edges - least);
        for &(v, _) in adjacency.of(u).iter().filter(|&&(v, _)| !removed[v]) {
            degrees[v] -= 1;
            buckets[degrees[v] as usize].push(v);
            least = least.min(degrees[v] as usize);
        }
    }
    (degeneracy, densest)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::random::Random;

    /// Every measure by its definition, over all subsets of at most 7 vertices.
    fn check(edges: &[(u32, u32)], spacing: u32) {
        let spaced = edges.iter().map(|&(u, v)| (u * spacing, v * spacing));
        let stats = Stats::new(&Graph::from_edges(spaced).unwrap());
        let n = edges.iter().map(|&(u, v)| u.max(v) + 1).max().unwrap_or(0);
        let has = |set: u32, v: u32| set >> v & 1 == 1;
        let within =
            |set| edges.iter().filter(move |&&(u, v)| u != v && has(set, u) && has(set, v));
        let at = |v| move |edge: &&(u32, u32)| edge.0 == v || edge.1 == v;
        let degree = |v| edges.iter().filter(at(v)).count() as u64;
        let sets = 0u32..1 << n;

        assert_eq!(stats.weight(), edges.iter().map(|&(u, v)| degree(u).min(degree(v))).sum());
        assert_eq!(stats.num_loops(), edges.iter().filter(|(u, v)| u == v).count());
        let is_repeat = |&(i, &(u, v)): &_| edges[..i].iter().any(|&e| e == (u, v) || e == (v, u));
        assert_eq!(stats.num_repeats(), edges.iter().enumerate().filter(is_repeat).count());
        let cut = |set| edges.iter().filter(|&&(u, v)| has(set, u) != has(set, v)).count();
        assert_eq!(stats.is_bipartite(), sets.clone().any(|set| cut(set) == edges.len()));
        let components = sets.clone().filter(|&set| cut(set) == 0).count().ilog2() as usize;
        assert_eq!(stats.num_components(), components + stats.num_vertices() - n as usize);

        let members = |set| (0..n).filter(move |&v| has(set, v));
        let least_degree = |set| members(set).map(|v| within(set).filter(at(v)).count()).min();
        assert_eq!(stats.degeneracy(), sets.clone().filter_map(least_degree).max().unwrap_or(0));
        let forests = |set: u32| within(set).count().div_ceil(set.count_ones().max(2) as usize - 1);
        let (lower, upper) = (stats.arboricity_lower_bound(), stats.arboricity_upper_bound());
        assert!((lower..=upper).contains(&sets.map(forests).max().unwrap()));
        assert!(upper < (2 * lower).max(1));
    }

    #[test]
    fn small_multigraphs_match_the_definitions() {
        let mut random = Random::new(0);
        for _ in 0..1000 {
            let (n, m) = (1 + random.below(7), random.below(16));
            let edges: Vec<_> =
                (0..m).map(|_| (random.below(n) as u32, random.below(n) as u32)).collect();
            check(&edges, 1);
            check(&edges, 100_000);
        }
    }
}
