//! Δ colors where nearly every vertex needs them all: one perfect matching after another.
//!
//! On such a graph the last holes of a greedy pass are what costs, since a walk takes about n / k
//! steps to meet one of k others. Two alternating trees meet after √(n / k) steps each. So the
//! greedy pass keeps its low colors, and its few highest go back among the [`rest`]. Each class in
//! turn is made perfect by the trees of a [`forest`], which trade edges with the rest. That leaves
//! two edges at each vertex, whose [`cycles`] take the last two colors once none is odd.
//!
//! None of this is certain to work, and it need not be: what it leaves are holes for the search.

mod cycles;
mod forest;
mod rest;

use self::cycles::Cycles;
use self::forest::Forest;
use self::rest::{Canvas, Link, Rest};
use super::greedy::Draft;
use crate::Graph;
use crate::graph::ids::{Color, UNCOLORED, Vertex, holes_in};
use crate::util::budget::Budget;
use crate::util::memory::filled;
use crate::util::random::Random;
use crate::util::tuning::peel::{self, MOST_RETRIES, REST};

/// Whether the graph is large, and so near to regular that walks would take long.
pub(crate) fn suits(graph: &Graph) -> bool {
    let (order, delta, idle) = (graph.order(), graph.max_degree(), idle_places(graph));
    let is_overfull = order % 2 == 1 && idle < delta;
    delta > 1 && !is_overfull && peel::is_worthwhile(graph.num_edges(), order, delta, idle)
}

/// How many of Δ colors the vertices can do without, all together.
pub(crate) fn idle_places(graph: &Graph) -> usize {
    graph.order().saturating_mul(graph.max_degree()) - 2 * graph.num_edges()
}

/// A draft with Δ colors and few holes if any, unless the budget ends. If it `may_be_flat`, a graph
/// that is flat gets none either: trees in a plane take long to meet.
pub(crate) fn color(
    graph: &Graph,
    draft: &Draft,
    (may_be_flat, seed): (bool, u64),
    budget: &mut Budget,
) -> Option<Draft> {
    let (order, delta) = (graph.order(), graph.max_degree());
    budget.look();
    budget.spend(1)?;
    let kept = delta.saturating_sub(REST);
    // For each color but the last two, the edge that has it at each vertex.
    let mut classes = filled((delta - 2) * order, Link::NONE);
    let rest = Rest::new(graph, draft, &mut classes[..kept * order]);
    if may_be_flat && delta > 2 && rest.is_flat() {
        return None;
    }
    let forest = Forest::new(if delta > 2 { order } else { 0 });
    let mut peeling = Peeling { rest, forest, random: Random::new(seed) };
    for color in 0..delta - 2 {
        let (earlier, later) = classes.split_at_mut(color * order);
        let mates = &mut later[..order];
        if color >= kept {
            peeling.rest.narrow(delta - color);
            peeling.rest.match_greedily(mates);
        }
        peeling.make_perfect((mates, earlier), delta - color, budget)?;
    }
    peeling.rest.narrow(2);
    let mut cycles = Cycles::new(&peeling.rest);
    let steps = peel::switching_steps(graph.num_edges() as u64);
    let odd = budget.share(steps, |it| peeling.even_out(&mut cycles, &mut classes, it));

    let mut colors = Canvas::new(graph.num_edges());
    for (color, mates) in (0..).zip(classes.chunks(order)) {
        graph.vertices().zip(mates).for_each(|(v, &link)| colors.paint((v, link), color));
    }
    cycles.paint(&peeling.rest, &mut colors, delta as Color - 2);
    let mut colors = colors.finish();
    odd.into_iter().for_each(|v| colors[peeling.rest.row(v)[0].edge] = UNCOLORED);
    Some(Draft { holes: holes_in(&colors).collect(), colors })
}

struct Peeling {
    rest: Rest,
    forest: Forest,
    random: Random,
}

impl Peeling {
    /// Gives every vertex a mate or lets it idle, with so many `colors` left for it and the rest.
    fn make_perfect(
        &mut self,
        (mates, earlier): (&mut [Link], &mut [Link]),
        colors: usize,
        budget: &mut Budget,
    ) -> Option<()> {
        let vertices = (0..mates.len() as u32).map(Vertex);
        let mut free: Vec<_> = vertices.filter(|&v| mates[v] == Link::NONE).collect();
        let mut retries = 0;
        while !free.is_empty() && retries <= MOST_RETRIES {
            // Among an odd number of vertices, one must be able to idle in each class to come.
            let before = free.len();
            let may_idle = before == 1 || retries > 0 || self.rest.idle() > before + colors;
            self.forest.plant(&free, &[]);
            self.forest.grow((&mut self.rest, mates), may_idle, budget);
            budget.spend(1)?;
            free.retain(|&v| mates[v] == Link::NONE);
            retries = if free.len() < before { 0 } else { retries + 1 };
            if retries > 0 {
                // The rest may have no perfect matching, though the graph has.
                self.stir(&free, earlier, budget);
            }
        }
        free.into_iter().for_each(|v| self.rest.give_up_an_edge(v, mates));
        Some(())
    }

    /// Rewires the odd cycles until there are none, and returns a vertex of each that is left.
    ///
    /// A switch along an alternating cycle cuts the cycles in a few places and joins the pieces
    /// anew. A short odd cycle so merges into a long one, and long ones get lengths by chance.
    fn even_out(
        &mut self,
        cycles: &mut Cycles,
        classes: &mut [Link],
        budget: &mut Budget,
    ) -> Vec<Vertex> {
        let (mut fewest, mut rounds_in_vain) = (usize::MAX, 0);
        loop {
            let odd = cycles.alternate(&mut self.random, budget);
            rounds_in_vain = if odd.len() < fewest { 0 } else { rounds_in_vain + 1 };
            fewest = fewest.min(odd.len());
            let is_hopeless =
                classes.is_empty() || rounds_in_vain > peel::most_rounds_in_vain(odd.len());
            if odd.is_empty() || is_hopeless || budget.is_spent() {
                return odd.into_iter().map(|cycle| cycle.seam).collect();
            }
            let spots: Vec<_> = odd.into_iter().map(|cycle| cycle.somewhere).collect();
            let changed = self.stir(&spots, classes, budget);
            cycles.mend(&self.rest, &changed, budget);
        }
    }

    /// Tries to switch a link of the rest at each spot into one of the perfect `classes`. Returns
    /// the vertices whose rows have changed.
    fn stir(&mut self, spots: &[Vertex], classes: &mut [Link], budget: &mut Budget) -> Vec<Vertex> {
        let (Self { rest, forest, random }, mut changed) = (self, Vec::new());
        let order = rest.order();
        if classes.is_empty() {
            return changed;
        }
        for &v in spots {
            let color = random.below(classes.len() / order);
            let mates = &mut classes[color * order..][..order];
            let link = rest.row(v)[random.below(rest.row(v).len())];
            budget.share(peel::steps_for_a_switch(order, spots.len()), |budget| {
                changed.extend(forest.switch((rest, mates), (v, link), budget));
            });
        }
        changed
    }
}
