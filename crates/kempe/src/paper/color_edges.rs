//! Color-One-Edge and Color-Edges, and the two earlier algorithms that have the same loop.

use super::Chi;
use crate::graph::ids::Edge;
use crate::moves::fan::Fan;
use crate::state::PartialColoring;
use crate::util::random::Random;

/// How Color-One-Edge picks its edge, the center u of its fan, and the color c₀ missing at u.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Choices {
    /// The paper's: a random edge and color, at the endpoint of lower degree.
    LighterEnd,
    /// Sinnamon's: all three at random.
    RandomEnd,
    /// Misra and Gries's: all three as they come.
    First,
}

/// Color-Edges: completes a partial (Δ + 1)-coloring, with the paper's choices in expected
/// O(w(G) log n) time. Gives up, and returns false, once it has taken more than `budget` steps.
pub(super) fn color_edges(
    chi: &mut Chi,
    choices: Choices,
    random: &mut Random,
    budget: u64,
) -> bool {
    let (mut uncolored, mut fan) = (chi.uncolored(), Fan::default());
    // Coloring an edge uncolors no other, so one shuffle makes all the random picks.
    if choices != Choices::First {
        random.shuffle(&mut uncolored);
    }
    for edge in uncolored {
        if chi.work().total() > budget {
            return false;
        }
        color_one_edge(chi, edge, choices, &mut fan, random);
    }
    true
}

/// Color-One-Edge: for a random one of l uncolored edges, expected O(w(G) / l) time.
fn color_one_edge(chi: &mut Chi, edge: Edge, choices: Choices, fan: &mut Fan, random: &mut Random) {
    let u = match choices {
        Choices::LighterEnd => chi.lighter_end(edge),
        Choices::RandomEnd => <[_; 2]>::from(chi.ends(edge))[random.below(2)],
        Choices::First => chi.ends(edge).0,
    };
    let primed = fan.make_primed_fan(chi, edge, u);
    fan.extend_coloring(chi, primed, |chi| match choices {
        Choices::LighterEnd | Choices::RandomEnd => chi.random_missing(u, random),
        Choices::First => chi.missing(u).next().expect("M(u) is not empty"),
    });
}
