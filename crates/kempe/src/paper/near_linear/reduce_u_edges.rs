//! Reduce-U-Edges (Section 7.2): follows the paths of all the fans at once, an edge at a time.
//!
//! Every other edge of each path has color α, and no edge is followed twice. So λ paths can go
//! only O(m_α / λ) steps each before half of them have ended or met.

use rustc_hash::FxHashMap;

use super::collection::{Collection, Component, UFan};
use super::vizing_fans::{VizingFan, VizingFans};
use crate::graph::ids::{Color, Edge, Vertex};
use crate::state::PartialColoring;

/// Reduce-U-Edges, in O(m_α + Δλ_α) time. The u-edges that it does not reach leave U.
pub(super) fn reduce_u_edges(chi: &mut Collection, fans: VizingFans) {
    let numbers = fans.numbers();
    let mut chains = Chains::new(chi, fans);
    while 2 * chains.fans.len() > numbers.len() {
        numbers.iter().for_each(|&number| chains.update_path(chi, number));
    }
    for number in chains.fans.numbers() {
        chains.fans.remove(chi, number);
    }
}

/// The fans, and the prefixes of their paths that have been followed.
pub(super) struct Chains {
    pub(super) fans: VizingFans,
    /// Where the prefix of each fan ends.
    pub(super) tips: FxHashMap<usize, Tip>,
    /// S: the fan that followed each edge, and from which end. Removed fans' entries mean nothing.
    pub(super) followed: FxHashMap<Edge, (usize, Vertex)>,
}

#[derive(Clone, Copy)]
pub(super) struct Tip {
    pub(super) vertex: Vertex,
    /// The colors of the next edge and of the one after.
    colors: [Color; 2],
}

impl Chains {
    /// Activates the trivial fans, and gives each other an empty prefix.
    pub(super) fn new(chi: &mut Collection, mut fans: VizingFans) -> Self {
        let mut tips = FxHashMap::default();
        for number in fans.numbers() {
            match fans.get(number).filter(|fan| !fan.is_trivial()) {
                Some(VizingFan { u_edge, primed, .. }) => {
                    let colors = [primed.color, u_edge.alpha];
                    tips.insert(number, Tip { vertex: u_edge.center, colors });
                }
                None => fans.remove(chi, number).vizing(chi),
            }
        }
        Self { fans, tips, followed: FxHashMap::default() }
    }

    /// Update-Path (Algorithm 5), unless the fan has been removed.
    pub(super) fn update_path(&mut self, chi: &mut Collection, number: usize) {
        if self.fans.get(number).is_none() {
            return;
        }
        let Tip { vertex: x, colors: [color, next] } = self.tips[&number];
        let Some(edge) = chi.edge_at(x, color) else {
            // Another fan has taken away the edge ahead since the last turn.
            return self.end(chi, number, x);
        };
        chi.work().path_steps += 1;
        let y = chi.other_end(edge, x);
        match self.followed.get(&edge).filter(|&&(other, _)| self.fans.get(other).is_some()) {
            Some(&(other, from)) if from == x => self.merge(chi, [number, other], x),
            Some(&(other, _)) => self.meet(chi, [number, other], edge),
            None if chi.is_missing(y, next) => self.end(chi, number, y),
            None => {
                self.followed.insert(edge, (number, x));
                self.tips.insert(number, Tip { vertex: y, colors: [next, color] });
            }
        }
    }

    /// Two paths leave `x` by its edge of color α. The edges by which they came become a u-fan.
    fn merge(&mut self, chi: &mut Collection, numbers: [usize; 2], x: Vertex) {
        let fans = numbers.map(|number| self.fans.remove(chi, number));
        let colors = [fans[0].primed.color, fans[0].u_edge.alpha];
        let leaves = fans.each_ref().map(|fan| {
            let edge = chi.edge_at(x, fan.primed.color).expect("its path came this way");
            chi.erase(edge);
            (edge, chi.other_end(edge, x))
        });
        fans.into_iter().for_each(|fan| fan.vizing(chi));
        chi.insert(Component::Fan(UFan { center: x, leaves, colors }));
        chi.work().u_fans_made += 1;
    }

    /// Two paths pass `edge` in opposite directions. It is uncolored, and both u-edges are colored.
    fn meet(&mut self, chi: &mut Collection, numbers: [usize; 2], edge: Edge) {
        chi.erase(edge);
        numbers.into_iter().for_each(|number| self.fans.remove(chi, number).vizing(chi));
    }

    /// A path ends at `y`. Its flip changes the colors there, which may spoil another fan.
    fn end(&mut self, chi: &mut Collection, number: usize, y: Vertex) {
        self.fans.remove(chi, number).vizing(chi);
        if let Some(spoiled) = self.fans.at(y) {
            self.fans.remove(chi, spoiled);
        }
    }
}
