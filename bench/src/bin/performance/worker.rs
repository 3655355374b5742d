//! The contenders that are Rust libraries, each as a program that follows the peer protocol.

use std::hint::black_box;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::time::Instant;

use anyhow::{Result, anyhow};
use kempe::{Colorer, Effort, Graph, Hypergraph};
use kempe_bench::families::Edges;
use rustworkx_core::bipartite_coloring::bipartite_edge_color;
use rustworkx_core::coloring::{greedy_edge_color, misra_gries_edge_color};
use rustworkx_core::petgraph::graph::UnGraph;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Worker {
    Floor,
    Fast,
    Default,
    HyperedgesFast,
    HyperedgesDefault,
    RustworkxMisraGries,
    RustworkxGreedy,
    RustworkxBipartite,
}

impl Worker {
    pub fn run(self) -> Result<()> {
        let colors = match self {
            Self::HyperedgesFast => color_hyperedges(Effort::Fast),
            Self::HyperedgesDefault => color_hyperedges(Effort::Default),
            _ => self.color_pairs(),
        }?;
        let mut output = BufWriter::new(io::stdout().lock());
        colors.iter().try_for_each(|color| output.write_all(&color.to_le_bytes()))?;
        Ok(output.flush()?)
    }

    fn color_pairs(self) -> Result<Vec<u32>> {
        let (vertices, edges) = read_graph()?;
        match self {
            Self::Floor => timed(|| count_degrees(vertices, &edges)).map(|_| Vec::new()),
            Self::Fast => timed(|| color(edges, Effort::Fast))?,
            Self::Default => timed(|| color(edges, Effort::Default))?,
            _ => {
                let graph = UnGraph::<(), ()>::from_edges(edges);
                let colors = timed(|| match self {
                    Self::RustworkxMisraGries => Ok(misra_gries_edge_color(&graph)),
                    Self::RustworkxGreedy => Ok(greedy_edge_color(&graph)),
                    _ => bipartite_edge_color(&graph).map_err(|_| anyhow!("not bipartite")),
                })??;
                Ok(graph.edge_indices().map(|edge| colors[&edge] as u32).collect())
            }
        }
    }
}

fn color_hyperedges(effort: Effort) -> Result<Vec<u32>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    let mut words = bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).skip(2);
    let (mut offsets, mut vertices) = (vec![0], Vec::new());
    while let Some(size) = words.next() {
        vertices.extend(words.by_ref().take(size as usize));
        offsets.push(vertices.len());
    }
    timed(|| {
        let graph = Hypergraph::from_offsets(&offsets, vertices)?;
        Ok(Colorer::new().effort(effort).threads(1).color_hypergraph(&graph)?.into_colors())
    })?
}

/// What Kempe's times span: from the array of edges to the array of colors, on one thread.
pub fn color(edges: Edges, effort: Effort) -> Result<Vec<u32>> {
    let graph = Graph::from_edges(edges)?;
    Ok(Colorer::new().effort(effort).threads(1).color(&graph)?.into_colors())
}

fn count_degrees(vertices: u32, edges: &Edges) -> Vec<u32> {
    let mut degrees = vec![0; vertices as usize];
    for &(u, v) in edges {
        degrees[u as usize] += 1;
        degrees[v as usize] += 1;
    }
    degrees
}

fn read_graph() -> io::Result<(u32, Edges)> {
    let mut input = BufReader::new(io::stdin().lock());
    let mut pair = || {
        let mut bytes = [0; 8];
        input.read_exact(&mut bytes)?;
        let both = u64::from_le_bytes(bytes);
        io::Result::Ok((both as u32, (both >> 32) as u32))
    };
    let (vertices, count) = pair()?;
    let mut edges = Vec::with_capacity(count as usize);
    for _ in 0..count {
        edges.push(pair()?);
    }
    Ok((vertices, edges))
}

fn timed<T>(work: impl FnOnce() -> T) -> Result<T> {
    writeln!(io::stdout(), "start")?;
    let start = Instant::now();
    let result = black_box(work());
    writeln!(io::stdout(), "{}", start.elapsed().as_secs_f64())?;
    Ok(result)
}
