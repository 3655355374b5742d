//! The hypergraph: a list of vertices for each edge, and the degrees.
//!
//! As in a [`Graph`], the algorithms see dense vertices, and none twice in one edge: a repeat
//! becomes a stand-in vertex.

use super::ids::{Edge, Vertex};
use super::lists::Lists;
use super::names::{Names, Renaming};
use crate::util::memory::{collected, filled, prefetch, reserved};
use crate::{Error, Graph};

/// A graph whose edges have any number of vertices: mesh cells, many-body terms, or the columns
/// of a sparse matrix. [`Colorer::color_hypergraph`](crate::Colorer::color_hypergraph) colors it.
///
/// Vertices are `u32` ids, which need not be dense, and edges are known by their position in the
/// input. Nothing is merged. A vertex that an edge lists twice counts once, and an edge without
/// vertices clashes with no other.
///
/// ```
/// use kempe::{Colorer, Hypergraph, Witness};
///
/// let terms = Hypergraph::from_edges([vec![0, 1, 2], vec![2, 3], vec![4]])?.with_vertices(9);
/// assert_eq!((terms.num_vertices(), terms.num_edges()), (9, 3));
/// assert_eq!((terms.max_degree(), terms.max_edge_size()), (2, 3));
/// assert!(terms.edge(1).unwrap().eq([2, 3]));
/// assert!(terms.edges().map(|edge| edge.len()).eq([3, 2, 1]));
///
/// let colorer = Colorer::new();
/// let coloring = colorer.color_hypergraph(&terms)?;
/// assert_eq!(coloring.colors(), [0, 1, 0]);
/// colorer.verify_hypergraph(&terms, coloring.colors())?;
/// colorer.verify_bound_hypergraph(&terms, &Witness::from(coloring.reason()))?;
/// // The reason is a vertex's degree, which needs no certificate.
/// assert!(colorer.certificate_hypergraph(&terms, coloring.reason())?.is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hypergraph {
    ends: Lists<Vertex>,
    degrees: Vec<u32>,
    max_degree: u32,
    /// The fewest and the most vertices in an edge.
    sizes: [u32; 2],
    num_vertices: usize,
    names: Names,
}

/// The example of [`Hypergraph`] calls each getter.
impl Hypergraph {
    /// The most vertices that all edges together may list.
    pub const MAX_ENDS: usize = i32::MAX as usize;

    /// Builds a hypergraph from the vertices of each edge, in linear time and space (sparse ids
    /// are sorted). [`Hypergraph`] has an example.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyEdges`] past [`Graph::MAX_EDGES`], and [`Error::TooManyEnds`] past
    /// [`Hypergraph::MAX_ENDS`].
    pub fn from_edges<E: IntoIterator<Item = u32>>(
        edges: impl IntoIterator<Item = E>,
    ) -> Result<Self, Error> {
        let edges = edges.into_iter();
        check_size(edges.size_hint().0, 0)?;
        let mut ends = Lists::default();
        for edge in edges {
            let room = Self::MAX_ENDS - ends.items().len();
            ends.push(edge.into_iter().take(room + 1).map(Vertex));
            check_size(ends.len(), ends.items().len())?;
        }
        Ok(Self::from_ends(ends))
    }

    /// Builds a hypergraph whose edges have `size` vertices each, such as the cells of a mesh.
    /// `vertices` lists them end to end, and is taken over without a copy.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`] unless `size` is positive and divides the number of vertices, and
    /// those of [`from_edges`](Self::from_edges).
    ///
    /// ```
    /// let triangles = kempe::Hypergraph::from_cells(3, vec![0, 1, 2, 1, 2, 3])?;
    /// assert!(triangles.edge(1).unwrap().eq([1, 2, 3]));
    /// # Ok::<(), kempe::Error>(())
    /// ```
    pub fn from_cells(size: usize, vertices: Vec<u32>) -> Result<Self, Error> {
        if size == 0 || !vertices.len().is_multiple_of(size) {
            let expected = format!("a divisor of the {} vertices listed", vertices.len());
            return Err(Error::invalid("cell size", size, &expected));
        }
        check_size(vertices.len() / size, vertices.len())?;
        let mut starts = reserved(vertices.len() / size + 1);
        starts.extend((0..vertices.len() / size + 1).map(|cell| (cell * size) as u32));
        Ok(Self::from_ends(Lists::new(starts, vertices.into_iter().map(Vertex).collect())))
    }

    /// Builds a hypergraph whose edge i has the `vertices[offsets[i]..offsets[i + 1]]`, as in
    /// METIS and in a compressed sparse column matrix. They are taken over without a copy.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`] unless the offsets lead from 0 to the number of vertices and never
    /// fall, and those of [`from_edges`](Self::from_edges).
    ///
    /// ```
    /// let columns = kempe::Hypergraph::from_offsets(&[0, 1, 4], vec![7, 5, 6, 7])?;
    /// assert_eq!((columns.num_edges(), columns.max_edge_size()), (2, 3));
    /// # Ok::<(), kempe::Error>(())
    /// ```
    pub fn from_offsets(offsets: &[usize], vertices: Vec<u32>) -> Result<Self, Error> {
        let (first, last) = (offsets.first(), offsets.last());
        if first != Some(&0) || last != Some(&vertices.len()) || !offsets.is_sorted() {
            let value = format!("{}, ..., {}", first.unwrap_or(&0), last.unwrap_or(&0));
            let expected = format!("numbers from 0 to {} that never fall", vertices.len());
            return Err(Error::invalid("offsets", value, &expected));
        }
        check_size(offsets.len() - 1, vertices.len())?;
        let mut starts = reserved(offsets.len());
        starts.extend(offsets.iter().map(|&offset| offset as u32));
        Ok(Self::from_ends(Lists::new(starts, vertices.into_iter().map(Vertex).collect())))
    }

    /// Counts at least `count` vertices, for a hypergraph whose highest ids have no edges.
    /// [`Hypergraph`] has an example.
    #[must_use]
    pub fn with_vertices(mut self, count: usize) -> Self {
        self.num_vertices = self.num_vertices.max(count);
        self
    }

    /// The number of vertices: one more than the highest id, those without edges included.
    pub fn num_vertices(&self) -> usize {
        self.num_vertices
    }

    /// The number of edges.
    pub fn num_edges(&self) -> usize {
        self.ends.len()
    }

    /// Δ, the most edges at one vertex.
    pub fn max_degree(&self) -> usize {
        self.max_degree as usize
    }

    /// The most vertices that one edge lists.
    pub fn max_edge_size(&self) -> usize {
        self.sizes[1] as usize
    }

    /// The vertices of the edge at `index`, as they were given.
    #[inline]
    pub fn edge(&self, index: usize) -> Option<impl ExactSizeIterator<Item = u32> + Clone + '_> {
        (index < self.num_edges()).then(|| self.named(self.ends.of(index)))
    }

    /// The vertices of each edge, as they were given.
    pub fn edges(
        &self,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = u32> + Clone + '_> + Clone + '_
    {
        self.ends.iter().map(|ends| self.named(ends))
    }
}

/// The same edges, in the same order.
impl From<&Graph> for Hypergraph {
    fn from(graph: &Graph) -> Self {
        let starts = collected((0..graph.num_edges() as u32 + 1).map(|edge| 2 * edge));
        let mut ends = reserved(2 * graph.num_edges());
        ends.extend(graph.ends().iter().flat_map(|&(u, v)| [u, v]));
        let (degrees, names) = (graph.degrees().to_vec(), graph.names().clone());
        Self::new(Lists::new(starts, ends), degrees, names).with_vertices(graph.num_vertices())
    }
}

impl Hypergraph {
    fn new(ends: Lists<Vertex>, degrees: Vec<u32>, names: Names) -> Self {
        let sizes = ends.lengths();
        let [least, most] = sizes.fold([u32::MAX, 0], |[a, b], size| [a.min(size), b.max(size)]);
        let max_degree = degrees.iter().fold(0, |most, &degree| most.max(degree));
        Self { ends, degrees, max_degree, sizes: [least.min(most), most], num_vertices: 0, names }
    }

    fn from_ends(mut ends: Lists<Vertex>) -> Self {
        let count = ends.items().len();
        let highest = ends.items().iter().fold(0, |highest, v| highest.max(v.0)) as usize;
        let mut names = if count > 0 && highest < count.saturating_add(64).min(Self::MAX_ENDS) {
            Names::dense(highest + 1)
        } else {
            Names::by_rank(ends.items_mut(), count, |ends, at| &mut ends[at])
        };
        let num_vertices = names.end();
        let mut degrees = filled(names.len(), 0);
        // For each vertex, the last edge that has it. Short edges seldom need this, and it would
        // push the degrees out of the cache.
        let (counts, mut last_edges) = (&mut degrees[..], Vec::new());
        for edge in 0..ends.len() {
            match *ends.of(edge) {
                [a, b, c] if a != b && a != c && b != c => {
                    [a, b, c].into_iter().for_each(|v| counts[v] += 1)
                }
                [a, b, c, d] if a != b && a != c && a != d && b != c && b != d && c != d => {
                    [a, b, c, d].into_iter().for_each(|v| counts[v] += 1);
                }
                _ => {
                    last_edges.resize(counts.len(), u32::MAX);
                    for v in ends.of_mut(edge) {
                        if std::mem::replace(&mut last_edges[*v], edge as u32) == edge as u32 {
                            *v = names.stand_in(*v);
                        } else {
                            counts[*v] += 1;
                        }
                    }
                }
            }
        }
        degrees.resize(names.len(), 1);
        Self::new(ends, degrees, names).with_vertices(num_vertices)
    }

    /// The given edges, in that order, and the former number of each vertex that they touch.
    pub(crate) fn part(&self, edges: &[Edge]) -> (Self, Vec<Vertex>) {
        let (mut renaming, mut ends) = (Renaming::new(self.order()), Lists::default());
        for (at, &edge) in edges.iter().enumerate() {
            self.prefetch_for(&edges[at..], &renaming.new);
            ends.push(self.ends(edge).iter().map(|&v| renaming.rename(v)));
        }
        let mut degrees = vec![0; renaming.former.len()];
        ends.items().iter().for_each(|&v| degrees[v] += 1);
        (Self::new(ends, degrees, self.names.of(&renaming.former)), renaming.former)
    }

    /// The graph with the same vertices, where [`is_pairs`](Self::is_pairs).
    pub(crate) fn to_graph(&self) -> Graph {
        let ends = collected(self.ends.items().as_chunks().0.iter().map(|&[u, v]| (u, v)));
        Graph::new(ends, self.degrees.clone(), self.names.clone())
    }

    #[inline]
    fn named<'a>(&'a self, ends: &'a [Vertex]) -> impl ExactSizeIterator<Item = u32> + Clone + 'a {
        ends.iter().map(|&v| self.names.id(v))
    }

    /// Starts to load what a pass over some `edges` needs for the next of them: where their
    /// vertices are, then the vertices, then the `marks` of those.
    #[inline]
    pub(crate) fn prefetch_for<T>(&self, edges: &[Edge], marks: &[T]) {
        if let Some(next) = edges.first_chunk::<24>() {
            self.ends.prefetch_start(next[23].index());
            prefetch(self.ends(next[15]), 0);
            self.ends(next[7]).iter().for_each(|v| prefetch(marks, v.index()));
        }
    }

    /// Whether every edge has two vertices.
    pub(crate) fn is_pairs(&self) -> bool {
        self.sizes == [2, 2]
    }

    pub(crate) fn min_edge_size(&self) -> usize {
        self.sizes[0] as usize
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    /// The number of vertices that the algorithms see.
    #[inline]
    pub(crate) fn order(&self) -> usize {
        self.degrees.len()
    }

    pub(crate) fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + Clone + use<> {
        (0..self.order() as u32).map(Vertex)
    }

    pub(crate) fn edge_ids(
        &self,
    ) -> impl ExactSizeIterator<Item = Edge> + DoubleEndedIterator + Clone + use<> {
        (0..self.num_edges() as u32).map(Edge)
    }

    #[inline]
    pub(crate) fn ends(&self, edge: Edge) -> &[Vertex] {
        self.ends.of(edge.index())
    }

    /// The ends of all edges, end to end, from those of `edge` on.
    #[inline]
    pub(crate) fn ends_from(&self, edge: Edge) -> &[Vertex] {
        self.ends.items_from(edge.index())
    }

    #[inline]
    pub(crate) fn degrees(&self) -> &[u32] {
        &self.degrees
    }
}

fn check_size(edges: usize, ends: usize) -> Result<(), Error> {
    match (edges <= Graph::MAX_EDGES, ends <= Hypergraph::MAX_ENDS) {
        (false, _) => Err(Error::TooManyEdges),
        (_, false) => Err(Error::TooManyEnds),
        _ => Ok(()),
    }
}
