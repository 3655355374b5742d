//! The type of every function and constant. The compiler checks these.

use std::iter::Empty;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use kempe::{
    Algorithm, Colorer, Coloring, DynamicColoring, EdgeHandle, Effort, Error, Fault, Graph, Reason,
    Recoloring, Stats, Update, VerifyError, Work, generate,
};

const _: u32 = kempe::UNCOLORED;
const _: fn(&Graph) -> Coloring = kempe::color;
const _: fn(&Graph, &[u32]) -> Result<(), VerifyError> = kempe::verify;
const _: fn(&Graph, &[u32]) -> Result<(), VerifyError> = kempe::verify_strong;
const _: fn(&VerifyError) -> &[Fault] = VerifyError::faults;

const _: usize = Graph::MAX_EDGES;
const _: fn(Vec<(u32, u32)>) -> Result<Graph, Error> = Graph::from_edges;
const _: fn(Empty<(u32, u32)>) -> Result<Graph, Error> = Graph::from_edges;
const _: fn(Graph, usize) -> Graph = Graph::with_vertices;
const _: [fn(&Graph) -> usize; 3] = [Graph::num_vertices, Graph::num_edges, Graph::max_degree];
const _: fn(&Graph, usize) -> Option<(u32, u32)> = Graph::edge;
const _: fn(&Graph) = |graph| {
    fn takes(_: impl ExactSizeIterator<Item = (u32, u32)> + Clone + Send + Sync + Unpin) {}
    takes(graph.edges());
};

const _: &[Effort] = Effort::ALL;
const _: fn(Effort) -> &'static str = Effort::name;
const _: &[Algorithm] = Algorithm::ALL;
const _: fn(Algorithm) -> &'static str = Algorithm::name;

const _: Duration = Colorer::DEFAULT_TIME_LIMIT;
const _: fn() -> Colorer = Colorer::new;
const _: fn(Colorer, Algorithm) -> Colorer = Colorer::algorithm;
const _: fn(Colorer, Effort) -> Colorer = Colorer::effort;
const _: fn(Colorer, Duration) -> Colorer = Colorer::time_limit;
const _: fn(Colorer, Arc<AtomicBool>) -> Colorer = Colorer::stop_flag;
const _: [fn(Colorer, bool) -> Colorer; 2] = [Colorer::balance, Colorer::restarts];
const _: fn(Colorer, u64) -> Colorer = Colorer::seed;
const _: fn(Colorer, usize) -> Colorer = Colorer::threads;
const _: [fn(Colorer, Vec<Option<u32>>) -> Colorer; 2] = [Colorer::start, Colorer::fixed];
const _: [fn(Colorer, Empty<Option<u32>>) -> Colorer; 2] = [Colorer::start, Colorer::fixed];
const _: fn(Colorer, u32) -> Colorer = Colorer::distance;
const _: fn(&Colorer) -> Result<(), Error> = Colorer::check;
const _: fn(&Colorer, &Graph) -> Result<Coloring, Error> = Colorer::color;

const _: fn(&Coloring) -> &[u32] = Coloring::colors;
const _: fn(Coloring) -> Vec<u32> = Coloring::into_colors;
const _: [fn(&Coloring) -> usize; 4] =
    [Coloring::num_colors, Coloring::max_degree, Coloring::lower_bound, Coloring::extra_colors];
const _: fn(&Coloring) -> Vec<Vec<usize>> = Coloring::classes;
const _: fn(&Coloring) -> Vec<usize> = Coloring::class_sizes;
const _: fn(&Coloring) -> &Reason = Coloring::reason;
const _: [fn(&Coloring) -> bool; 2] = [Coloring::is_optimal, Coloring::stopped_early];
const _: fn(&Coloring) -> &[usize] = Coloring::recolored;
const _: fn(&Coloring) -> Work = Coloring::work;
const _: [fn(&Work) -> u64; 2] = [Work::fan_steps, Work::path_steps];

const _: fn(&Reason) -> usize = Reason::lower_bound;
const _: fn(&Reason) -> &'static str = Reason::kind;
const _: fn(&Reason) -> &[u32] = Reason::vertices;
const _: fn(&Reason, fn(u32) -> char) -> String = Reason::explain::<char>;

const _: fn(&Graph) -> Stats = Stats::new;
const _: [fn(&Stats) -> usize; 9] = [
    Stats::num_vertices,
    Stats::num_edges,
    Stats::max_degree,
    Stats::degeneracy,
    Stats::arboricity_lower_bound,
    Stats::arboricity_upper_bound,
    Stats::num_components,
    Stats::num_loops,
    Stats::num_repeats,
];
const _: fn(&Stats) -> u64 = Stats::weight;
const _: fn(&Stats) -> f64 = Stats::mean_weight;
const _: fn(&Stats) -> bool = Stats::is_bipartite;

type Live = DynamicColoring;
const _: fn() -> Live = DynamicColoring::new;
const _: fn(&Graph) -> Live = DynamicColoring::from_graph;
const _: fn(&Graph, &[u32]) -> Result<Live, Error> = DynamicColoring::from_coloring;
const _: fn(Live, u32) -> Live = DynamicColoring::spare_colors;
const _: fn(&mut Live, u32, u32) -> Result<Update, Error> = DynamicColoring::insert;
const _: fn(&mut Live, EdgeHandle) -> Result<Update, Error> = DynamicColoring::remove;
const _: fn(&mut Live) -> Vec<Recoloring> = DynamicColoring::compact;
const _: fn(&Live, EdgeHandle) -> Result<u32, Error> = DynamicColoring::color;
const _: fn(&Live, EdgeHandle) -> Result<(u32, u32), Error> = DynamicColoring::ends;
const _: [fn(&Live) -> usize; 4] = [
    DynamicColoring::num_edges,
    DynamicColoring::num_colors,
    DynamicColoring::palette_size,
    DynamicColoring::max_degree,
];
const _: fn(&Live) = |live| {
    fn takes(_: impl Iterator<Item = (EdgeHandle, (u32, u32), u32)> + Send + Sync + Unpin) {}
    takes(live.edges());
};
const _: fn(&Update) -> EdgeHandle = Update::edge;
const _: fn(&Update) -> u32 = Update::color;
const _: fn(&Update) -> &[Recoloring] = Update::recolored;
const _: fn(&Recoloring) -> EdgeHandle = Recoloring::edge;
const _: [fn(&Recoloring) -> u32; 2] = [Recoloring::old_color, Recoloring::color];

type Generated = Result<Vec<(u32, u32)>, Error>;
const _: [fn(usize) -> Generated; 2] = [generate::complete, generate::star];
const _: [fn(usize, usize) -> Generated; 2] = [generate::complete_bipartite, generate::heavy_hex];
const _: [fn(usize, usize, bool) -> Generated; 2] = [generate::grid, generate::triangular_mesh];
const _: [fn(usize, usize, u64) -> Generated; 4] = [
    generate::gnm,
    generate::regular,
    generate::regular_bipartite_multigraph,
    generate::preferential_attachment,
];
const _: fn(u32, usize, u64) -> Generated = generate::rmat;
const _: fn(&mut [(u32, u32)], u64) = generate::shuffle;

// The fields of variants. A pattern binds each, and a tuple gives its type.
const _: fn(Error) = |error| match error {
    Error::OutOfMemory { edges, .. } => is::<usize>(edges),
    Error::ParallelEdges { algorithm, edges, .. } => {
        is::<(Algorithm, [usize; 2])>((algorithm, edges))
    }
    Error::Incompatible { option, other, why, .. } => {
        is::<(String, String, &'static str)>((option, other, why));
    }
    Error::InvalidOption { option, value, expected, .. } => {
        is::<(&'static str, String, String)>((option, value, expected));
    }
    Error::WrongLength { option, edges, colors, .. } => {
        is::<(&'static str, usize, usize)>((option, edges, colors));
    }
    Error::ClashingPins { edges, vertex, color, .. } => {
        is::<([usize; 2], u32, u32)>((edges, vertex, color));
    }
    Error::ColorTooLarge { edge, color, limit, .. } => {
        is::<(usize, u32, u32)>((edge, color, limit))
    }
    _ => {}
};
const _: fn(VerifyError) -> Error = Error::Improper;
const _: Error = Error::TooManyEdges;
const _: Error = Error::StaleHandle;

const _: fn(Fault) = |fault| match fault {
    Fault::WrongLength { edges, colors, .. } => is::<(usize, usize)>((edges, colors)),
    Fault::Uncolored { edge, .. } => is::<usize>(edge),
    Fault::Clash { edges, vertex, color, .. } => {
        is::<([usize; 2], u32, u32)>((edges, vertex, color))
    }
    Fault::Joined { edges, by, color, .. } => is::<([usize; 2], usize, u32)>((edges, by, color)),
    _ => {}
};

const _: Reason = Reason::NoEdges;
const _: fn(Reason) = |reason| match reason {
    Reason::Degree { vertex, degree, .. } => is::<(u32, usize)>((vertex, degree)),
    Reason::Overfull { vertices, edges, .. } => is::<(Vec<u32>, usize)>((vertices, edges)),
    Reason::Exhausted { vertices, colors, .. } => is::<(Vec<u32>, usize)>((vertices, colors)),
    Reason::Pinned { colors, .. } => is::<usize>(colors),
    Reason::Surrounded { ends, colors, .. } => is::<([u32; 2], usize)>((ends, colors)),
    Reason::StrongClique { vertices, edges, .. } => is::<(Vec<u32>, Vec<usize>)>((vertices, edges)),
    _ => {}
};

fn is<T>(_: T) {}
