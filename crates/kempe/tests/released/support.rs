//! Graphs, and a check at compile time.

use kempe::{Graph, generate};

/// Compiles only if each type has the given traits, and those that a plain value has by itself.
macro_rules! implements {
    ($($type:ty),+ => $($bounds:tt)+) => {
        const _: () = {
            use std::panic::{RefUnwindSafe, UnwindSafe};
            const fn check<T>()
            where
                T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static + $($bounds)+,
            {
            }
            $(check::<$type>();)+
        };
    };
}
pub(crate) use implements;

pub fn graph(edges: &[(u32, u32)]) -> Graph {
    Graph::from_edges(edges.iter().copied()).unwrap()
}

pub fn complete(vertices: usize) -> Graph {
    graph(&generate::complete(vertices).unwrap())
}

pub fn path(edges: u32) -> Graph {
    Graph::from_edges((0..edges).map(|v| (v, v + 1))).unwrap()
}

/// It needs Δ + 1 colors, and no odd set shows that.
pub fn petersen() -> Graph {
    let edges = (0..5).flat_map(|v| [(v, (v + 1) % 5), (v, v + 5), (v + 5, (v + 2) % 5 + 5)]);
    Graph::from_edges(edges).unwrap()
}
