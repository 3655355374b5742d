//! GraphML. Vertices go by their ids, and nested graphs are part of the one graph.

use super::xml::{attribute, walk};
use crate::error::{Result, bail, excerpt};
use crate::read::builder::Builder;
use crate::read::input::Input;
use crate::read::parsed::Parsed;
use crate::read::workers::Workers;

/// What an open element is to us.
#[derive(Clone, Copy)]
enum Element {
    Graph,
    /// A node or an edge, which may hold a graph.
    Item,
}

pub(in crate::read) fn read(input: Input, workers: &Workers) -> Result<Parsed> {
    let mut builder = Builder::default();
    walk(input, "graphml", Element::Graph, |parent, name, tag| {
        Ok(Some(match (parent, name) {
            (Element::Item, "graph") => Element::Graph,
            (Element::Graph, "node") => {
                builder.declare(attribute(tag, "id")?.as_bytes())?;
                Element::Item
            }
            (Element::Graph, "edge") => {
                let (source, target) = (attribute(tag, "source")?, attribute(tag, "target")?);
                builder.add_edge(source.as_bytes(), target.as_bytes())?;
                Element::Item
            }
            (Element::Graph, "hyperedge") => bail!("a hyperedge; an edge has two ends"),
            (Element::Graph | Element::Item, "locator") => {
                bail!("a locator points to another file, which is not followed")
            }
            (_, "node" | "edge") => bail!("`<{name}>` must stand directly inside a `<graph>`"),
            (Element::Graph, _)
                if !matches!(name, "data" | "desc" | "key") && tag.name().prefix().is_none() =>
            {
                bail!("a `<graph>` holds `<node>` and `<edge>`, not {}", excerpt(name))
            }
            _ => return Ok(None),
        }))
    })?;
    builder.finish_declared(workers)
}
