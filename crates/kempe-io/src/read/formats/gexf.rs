//! Gephi's GEXF. Vertices go by their ids; nested nodes and all times are part of the one graph.

use super::xml::{attribute, walk};
use crate::error::{Result, bail, excerpt};
use crate::read::builder::Builder;
use crate::read::input::Input;
use crate::read::parsed::Parsed;
use crate::read::workers::Workers;

/// What an open element is to us.
#[derive(Clone, Copy)]
enum Element {
    /// The graph or a node: either may hold lists of nodes and edges.
    Holder,
    Nodes,
    Edges,
}

pub(in crate::read) fn read(input: Input, workers: &Workers) -> Result<Parsed> {
    let mut builder = Builder::default();
    walk(input, "gexf", Element::Holder, |parent, name, tag| {
        Ok(Some(match (parent, name) {
            (Element::Holder, "nodes") => Element::Nodes,
            (Element::Holder, "edges") => Element::Edges,
            (Element::Nodes, "node") => {
                builder.declare(attribute(tag, "id")?.as_bytes())?;
                Element::Holder
            }
            (Element::Edges, "edge") => {
                let (source, target) = (attribute(tag, "source")?, attribute(tag, "target")?);
                builder.add_edge(source.as_bytes(), target.as_bytes())?;
                return Ok(None);
            }
            (Element::Nodes | Element::Edges, _) | (_, "node" | "edge") => {
                bail!(
                    "{} is out of place: a `<graph>` holds `<nodes>` of `<node>` and `<edges>` of \
                 `<edge>`",
                    excerpt(name)
                )
            }
            _ => return Ok(None),
        }))
    })?;
    builder.finish_declared(workers)
}
