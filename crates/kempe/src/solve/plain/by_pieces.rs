//! Three colors for a graph with many cuts of three edges, from those of its pieces.

use crate::first::pieces::{self, Joints};
use crate::graph::ids::{Color, UNCOLORED};
use crate::solve::Settings;
use crate::util::random::Random;
use crate::util::tuning::pieces::{LEAST_CUTS, LEAST_EDGES};
use crate::{Graph, Reason};

/// `None` if there are few cuts, or the search fails on some piece. A bridge is the reason why
/// three colors do not do.
pub(super) fn color(
    graph: &Graph,
    random: &mut Random,
    settings: Settings,
) -> Result<Option<Vec<Color>>, Reason> {
    if graph.num_edges() < LEAST_EDGES || settings.deadline.has_passed() {
        return Ok(None);
    }
    let (pieces, joints) = pieces::split(graph, random)?;
    let settings = Settings { observer: None, ..settings };
    Ok((joints.len() >= LEAST_CUTS).then(|| join(pieces, &joints, random, settings)).flatten())
}

/// Colors the small pieces, takes the large ones further apart, and puts all together.
fn join(
    pieces: Graph,
    joints: &Joints,
    random: &mut Random,
    settings: Settings,
) -> Option<Vec<Color>> {
    let mut colors = vec![UNCOLORED; pieces.num_edges()];
    let parts = joints.small_and_large(LEAST_EDGES).map(|edges| (pieces.subgraph(&edges), edges));
    drop(pieces);
    for (is_large, (part, edges)) in [false, true].into_iter().zip(parts) {
        let may_split = is_large && !settings.deadline.has_passed();
        let split = may_split.then(|| pieces::split(&part, random)).transpose().ok()?;
        let part_colors = match split.filter(|(_, joints)| joints.len() > 0) {
            Some((pieces, joints)) => {
                drop(part);
                join(pieces, &joints, random, settings)?
            }
            None => {
                let coloring = super::color(&part, Reason::max_degree(&part), settings);
                (coloring.num_colors <= 3).then_some(coloring.colors)?
            }
        };
        edges.into_iter().zip(part_colors).for_each(|(edge, color)| colors[edge] = color);
    }
    Some(joints.join(&colors))
}
