//! The benchmark's families of graphs, at any size.

use kempe::{Error, generate};

pub type Edges = Vec<(u32, u32)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    PreferentialAttachment,
    Rmat,
    CompleteBipartite,
    Gnm,
    Mesh,
    Regular(usize),
    Complete,
    /// Regular, of this degree.
    BipartiteMultigraph(usize),
    /// The next three are periodic lattices in space.
    Cubic,
    Fcc,
    Pyrochlore,
}

impl Family {
    pub const ALL: [Self; 16] = [
        Self::PreferentialAttachment,
        Self::Rmat,
        Self::CompleteBipartite,
        Self::Gnm,
        Self::Mesh,
        Self::Regular(3),
        Self::Regular(8),
        Self::Regular(32),
        Self::Regular(500),
        Self::Complete,
        Self::BipartiteMultigraph(2),
        Self::BipartiteMultigraph(4),
        // An odd degree, which Euler splits alone cannot halve.
        Self::BipartiteMultigraph(33),
        Self::Cubic,
        Self::Fcc,
        Self::Pyrochlore,
    ];

    pub fn name(self) -> String {
        match self {
            Self::PreferentialAttachment => "preferential attachment".into(),
            Self::Rmat => "R-MAT".into(),
            Self::CompleteBipartite => "K(8, n)".into(),
            Self::Gnm => "G(n, m)".into(),
            Self::Mesh => "triangular mesh".into(),
            Self::Regular(degree) => format!("{degree}-regular"),
            Self::Complete => "complete".into(),
            Self::BipartiteMultigraph(degree) => format!("{degree}-regular bipartite"),
            Self::Cubic => "cubic lattice".into(),
            Self::Fcc => "fcc lattice".into(),
            Self::Pyrochlore => "pyrochlore lattice".into(),
        }
    }

    /// The member with about `m` edges, or the smallest there is.
    pub fn generate(self, m: usize) -> Result<Edges, Error> {
        match self {
            Self::PreferentialAttachment => generate::preferential_attachment(m / 5, 5, 0),
            Self::Rmat => generate::rmat((m as f64 / 8.0).log2().round() as u32, m, 0),
            Self::CompleteBipartite => generate::complete_bipartite(8, m / 8),
            Self::Gnm => generate::gnm(m / 10, m, 0),
            Self::Mesh => generate::triangular_mesh((m / 3).isqrt(), (m / 3).isqrt(), false),
            Self::Regular(degree) => {
                generate::regular(2 * (m / degree).max(degree / 2 + 1), degree, 0)
            }
            Self::Complete => generate::complete(2 * (m / 2).isqrt()),
            Self::BipartiteMultigraph(degree) => {
                generate::regular_bipartite_multigraph(m / degree, degree, 0)
            }
            Self::Cubic => Ok(in_space(m, (1..4).map(|to| [0, 0, 0, to]))),
            Self::Fcc => Ok(in_space(m, corner_pairs().map(|[a, b]| [0, a, 0, b]))),
            Self::Pyrochlore => {
                Ok(in_space(m, corner_pairs().flat_map(|[a, b]| [[a, 0, b, 0], [a, b, b, a]])))
            }
        }
    }
}

/// The corners of a tetrahedron are 0, at the origin, and 1 to 3, a step along each axis.
fn corner_pairs() -> impl Iterator<Item = [u32; 2]> + Clone {
    (0..4).flat_map(|b| (0..b).map(move |a| [a, b]))
}

/// The periodic lattice of even side with about `m` edges. A bond `[s, a, t, b]` joins site s of
/// the cell at corner a to site t of the cell at corner b.
fn in_space(m: usize, bonds: impl Iterator<Item = [u32; 4]> + Clone) -> Edges {
    let side = 2 * (((m / bonds.clone().count()) as f64).cbrt() / 2.0).round().max(2.0) as u32;
    let vertex = move |cell: u32, site: u32, corner: u32| {
        let place = |axis: u32| (cell / side.pow(axis) + u32::from(corner == axis + 1)) % side;
        [2, 1, 0].into_iter().fold(site, |vertex, axis| vertex * side + place(axis))
    };
    let at = |cell| bonds.clone().map(move |[s, a, t, b]| (vertex(cell, s, a), vertex(cell, t, b)));
    (0..side.pow(3)).flat_map(at).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lattices_are_simple_and_regular() {
        for (family, degree) in [(Family::Cubic, 6), (Family::Fcc, 12), (Family::Pyrochlore, 6)] {
            let graph = kempe::Graph::from_edges(family.generate(5000).unwrap()).unwrap();
            assert_eq!((graph.max_degree(), kempe::Stats::new(&graph).num_repeats()), (degree, 0));
            assert_eq!(2 * graph.num_edges(), degree * graph.num_vertices());
        }
    }
}
