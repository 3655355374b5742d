//! Lattices that `kempe::generate` does not make, on a torus or cut open.

/// Repeats a cell of `sites` vertices, whose `bonds` join a site to one of a cell (down, right).
fn tile(size: u32, periodic: bool, sites: u32, bonds: &[(u32, u32, [u32; 2])]) -> Vec<(u32, u32)> {
    let id = |row: u32, column: u32, site| (row % size * size + column % size) * sites + site;
    let mut edges = Vec::new();
    for (row, column) in (0..size * size).map(|cell| (cell / size, cell % size)) {
        for &(from, to, [down, right]) in bonds {
            if periodic || (row + down < size && column + right < size) {
                edges.push((id(row, column, from), id(row + down, column + right, to)));
            }
        }
    }
    edges
}

pub fn square(size: u32, periodic: bool) -> Vec<(u32, u32)> {
    tile(size, periodic, 1, &[(0, 0, [0, 1]), (0, 0, [1, 0])])
}

pub fn triangular(size: u32, periodic: bool) -> Vec<(u32, u32)> {
    tile(size, periodic, 1, &[(0, 0, [0, 1]), (0, 0, [1, 0]), (0, 0, [1, 1])])
}

pub fn hexagonal(size: u32, periodic: bool) -> Vec<(u32, u32)> {
    tile(size, periodic, 2, &[(0, 1, [0, 0]), (1, 0, [0, 1]), (1, 0, [1, 0])])
}

pub fn heavy_hex(size: u32, periodic: bool) -> Vec<(u32, u32)> {
    let inner = [(0, 2), (2, 1), (1, 3), (1, 4)].map(|(from, to)| (from, to, [0, 0]));
    tile(size, periodic, 5, &[&inner[..], &[(3, 0, [0, 1]), (4, 0, [1, 0])]].concat())
}

pub fn kagome(size: u32, periodic: bool) -> Vec<(u32, u32)> {
    let inner = [(0, 1), (1, 2), (2, 0)].map(|(from, to)| (from, to, [0, 0]));
    let outer = [(1, 0, [0, 1]), (2, 1, [1, 0]), (2, 0, [1, 1])];
    tile(size, periodic, 3, &[inner, outer].concat())
}

/// Rows of triangles and of squares in turn.
pub fn elongated_triangular(size: u32) -> Vec<(u32, u32)> {
    let rows = [(0, 0, [0, 1]), (1, 1, [0, 1])];
    tile(size, false, 2, &[&rows[..], &[(0, 1, [0, 0]), (1, 0, [1, 0]), (1, 0, [1, 1])]].concat())
}

/// Bonds from a site to one of the cell at an offset, which is one more than in space.
pub type Cell = &'static [(u32, u32, [u32; 3])];

pub const CUBIC: Cell = &[(0, 0, [2, 1, 1]), (0, 0, [1, 2, 1]), (0, 0, [1, 1, 2])];

#[rustfmt::skip]
pub const FCC: Cell = &[
    (0, 0, [2, 1, 1]), (0, 0, [1, 2, 1]), (0, 0, [1, 1, 2]),
    (0, 0, [2, 0, 1]), (0, 0, [1, 2, 0]), (0, 0, [2, 1, 0]),
];

#[rustfmt::skip]
pub const PYROCHLORE: Cell = &[
    (1, 0, [1, 1, 1]), (2, 0, [1, 1, 1]), (3, 0, [1, 1, 1]),
    (2, 1, [1, 1, 1]), (3, 1, [1, 1, 1]), (3, 2, [1, 1, 1]),
    (1, 0, [2, 1, 1]), (2, 0, [1, 2, 1]), (3, 0, [1, 1, 2]),
    (2, 1, [0, 2, 1]), (3, 1, [0, 1, 2]), (3, 2, [1, 0, 2]),
];

/// The periodic lattice of `size`³ cells.
pub fn in_space(size: u32, cell: Cell) -> Vec<(u32, u32)> {
    let id = |at: u32, site: u32, [x, y, z]: [u32; 3]| {
        let moved = |unit: u32, offset: u32| (at / unit + size + offset - 1) % size * unit;
        moved(1, x) + moved(size, y) + moved(size * size, z) + site * size.pow(3)
    };
    let bonds = |at| cell.iter().map(move |&(a, b, to)| (id(at, a, [1; 3]), id(at, b, to)));
    (0..size.pow(3)).flat_map(bonds).collect()
}
