//! Parallel-Color and Low-Degree-Color, of Gabow, Nishizeki, Kariv, Leven and Terada.
//!
//! Parallel-Color takes k uncolored edges whose centers are distinct and all miss one color α, and
//! colors Ω(k) edges in O(m) time. Some α serves l/(Δ + 1) of any l uncolored edges, so
//! O(Δ log n) calls color the graph.
//!
//! It first builds a fan at each center. Fans that meet at a leaf would spoil each other, so both
//! shift their uncolored edge to that leaf, and make a u-fan there. The fans that are left are
//! disjoint, and each waits for the flip of one (α, β)-path. They are served in stages, one for
//! each β. Serving a fan joins two paths, and the fans at the ends of the result are dropped. So a
//! stage passes each edge of color β at most once, all stages together take O(m) time, and each
//! edge that gets a color costs at most a few others their turn.

use super::Chi;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex};
use crate::moves::fan::{Fan, Primed};
use crate::moves::path;
use crate::state::PartialColoring;

/// An uncolored edge, and one of its ends, at which α is missing.
#[derive(Clone, Copy)]
pub(super) struct Hole {
    edge: Edge,
    end: Vertex,
}

/// Two uncolored edges that meet at a vertex. A path from there ends at one of their other ends
/// at most, so after its flip one of the two can take α.
type UFan = [Hole; 2];

/// Low-Degree-Color: completes a partial (Δ + 1)-coloring in O(mΔ log n) time.
pub(super) fn low_degree_color(chi: &mut Chi) {
    let mut round = Round::new(chi);
    loop {
        let holes = round.holes_by_color(chi);
        if holes.is_empty() {
            return;
        }
        for group in holes.chunk_by(|a, b| a.0 == b.0) {
            let alpha = group[0].0;
            let group = group.iter().map(|&(_, hole)| hole);
            // Earlier calls spoil some holes. A call is worth O(m) time only if enough are left.
            let open = group.clone().filter(|&hole| is_open(chi, hole, alpha)).count();
            if 2 * open as u64 * u64::from(chi.palette()) >= holes.len() as u64 {
                round.parallel_color(chi, alpha, group);
            }
        }
    }
}

fn is_open(chi: &Chi, hole: Hole, alpha: Color) -> bool {
    chi.color(hole.edge) == UNCOLORED && chi.is_missing(hole.end, alpha)
}

/// The state of one call of Parallel-Color, whose memory is reused.
pub(super) struct Round {
    fans: [Fan; 2],
    /// The fans that wait for a flip, each with its β. They are rebuilt when they are needed,
    /// which gives the same fan as long as none of its vertices has changed.
    waiting: Vec<Option<(Color, Hole)>>,
    u_fans: Vec<UFan>,
    /// At first, the waiting fan of each vertex. Later, the stage in which a path ended there.
    labels: Labels,
    grouper: Grouper,
}

impl Round {
    pub(super) fn new(chi: &Chi) -> Self {
        let order = chi.graph().order();
        Self {
            fans: Default::default(),
            waiting: Vec::new(),
            u_fans: Vec::new(),
            labels: Labels { labels: vec![None; order], labeled: Vec::new() },
            grouper: Grouper(vec![0; order.max(chi.palette() as usize)]),
        }
    }

    /// Gives each uncolored edge a color of its own at its first end, and groups them by that.
    pub(super) fn holes_by_color(&mut self, chi: &Chi) -> Vec<(Color, Hole)> {
        let holes = chi.uncolored().into_iter().map(|edge| Hole { edge, end: chi.ends(edge).0 });
        self.grouper.by_missing_color(chi, holes.collect(), |hole| hole.end)
    }

    /// Parallel-Color.
    pub(super) fn parallel_color(
        &mut self,
        chi: &mut Chi,
        alpha: Color,
        holes: impl Iterator<Item = Hole>,
    ) {
        for hole in holes {
            if is_open(chi, hole, alpha) {
                self.make_disjoint_fan(chi, alpha, hole);
            }
        }
        self.serve_waiting_fans(chi, alpha);
        self.serve_u_fans(chi, alpha);
    }

    /// Colors the hole if that takes no flip. If not, leaves a waiting fan or a u-fan.
    fn make_disjoint_fan(&mut self, chi: &mut Chi, alpha: Color, hole: Hole) {
        let [fan, other_fan] = &mut self.fans;
        let primed = fan.make_primed_fan(chi, hole.edge, hole.end);
        for (place, leaf) in fan.leaves().iter().enumerate() {
            // Whatever happens at this leaf ends the fan that waits there.
            let other = self.labels.get(leaf.vertex).and_then(|index| self.waiting[index].take());
            if chi.is_missing(leaf.vertex, alpha) {
                return fan.shift(chi, place, alpha);
            }
            if let Some((_, other)) = other {
                other_fan.make_primed_fan(chi, other.edge, other.end);
                let edges = [&*fan, other_fan].map(|fan| fan.rotate_to(chi, leaf.vertex));
                self.u_fans
                    .push([Hole { edge: edges[0], ..hole }, Hole { edge: edges[1], ..other }]);
                return;
            }
        }
        if primed.earlier.is_none() {
            return fan.shift(chi, primed.tip, primed.color);
        }
        for vertex in fan.leaves().iter().map(|leaf| leaf.vertex).chain([hole.end]) {
            self.labels.set(vertex, self.waiting.len());
        }
        self.waiting.push(Some((primed.color, hole)));
    }

    /// Extend-Coloring on each waiting fan, with α as c₀.
    fn serve_waiting_fans(&mut self, chi: &mut Chi, alpha: Color) {
        let waiting = self.waiting.iter().enumerate();
        let stages = waiting.filter_map(|(index, fan)| fan.map(|(beta, _)| (beta, index)));
        for (_, index) in self.grouper.group(stages.collect(), |&(beta, _)| beta) {
            let Some((_, hole)) = self.waiting[index].take() else {
                continue;
            };
            let fan = &mut self.fans[0];
            let Primed { color: beta, tip, earlier } =
                fan.make_primed_fan(chi, hole.edge, hole.end);
            let earlier = earlier.expect("a fan waits only if it needs a flip");
            let end = path::flip(chi, hole.end, [beta, alpha]);
            let from = if end == fan.leaves()[earlier].vertex { tip } else { earlier };
            let other_end = path::end(chi, fan.leaves()[from].vertex, [alpha, beta]);
            fan.shift(chi, from, beta);
            for index in [end, other_end].into_iter().filter_map(|end| self.labels.get(end)) {
                self.waiting[index] = None;
            }
        }
        self.waiting.clear();
        self.labels.clear();
    }

    /// Frees α at the center of each u-fan, by a flip with a color β that it has to itself there.
    fn serve_u_fans(&mut self, chi: &mut Chi, alpha: Color) {
        let center = |chi: &Chi, [hole, _]: UFan| chi.other_end(hole.edge, hole.end);
        let u_fans = std::mem::take(&mut self.u_fans);
        let stages = self.grouper.by_missing_color(chi, u_fans, |&u_fan| center(chi, u_fan));
        for (beta, u_fan @ [first, second]) in stages {
            let (center, stage) = (center(chi, u_fan), beta as usize);
            let is_dropped = |v| self.labels.get(v) == Some(stage);
            if [center, first.end, second.end].into_iter().any(is_dropped)
                || !u_fan.iter().all(|&hole| is_open(chi, hole, alpha))
                || !chi.is_missing(center, beta)
            {
                continue;
            }
            let end = path::flip(chi, center, [alpha, beta]);
            let hole = if end == first.end { second } else { first };
            let other_end = path::end(chi, hole.end, [beta, alpha]);
            chi.paint(hole.edge, alpha);
            [end, other_end].into_iter().for_each(|end| self.labels.set(end, stage));
        }
        self.labels.clear();
    }
}

/// Numbers on some vertices, which are cleared in the time that it took to set them.
struct Labels {
    labels: Vec<Option<u32>>,
    labeled: Vec<Vertex>,
}

impl Labels {
    fn get(&self, v: Vertex) -> Option<usize> {
        self.labels[v].map(|label| label as usize)
    }

    fn set(&mut self, v: Vertex, label: usize) {
        self.labels[v] = Some(label as u32);
        self.labeled.push(v);
    }

    fn clear(&mut self) {
        self.labeled.drain(..).for_each(|v| self.labels[v] = None);
    }
}

/// A counting sort that takes no time for the keys that do not occur. Its counts rest at zero.
struct Grouper(Vec<u32>);

impl Grouper {
    /// Brings the items with equal keys together.
    fn group<T: Copy>(&mut self, items: Vec<T>, key: impl Fn(&T) -> u32) -> Vec<T> {
        let (counts, mut keys) = (&mut self.0, Vec::new());
        for key in items.iter().map(|item| key(item) as usize) {
            keys.extend((counts[key] == 0).then_some(key));
            counts[key] += 1;
        }
        let mut start = 0;
        keys.iter().for_each(|&key| start += std::mem::replace(&mut counts[key], start));
        let mut grouped = items.clone();
        for item in items {
            let place = &mut counts[key(&item) as usize];
            grouped[*place as usize] = item;
            *place += 1;
        }
        keys.into_iter().for_each(|key| counts[key] = 0);
        grouped
    }

    /// Gives the items at each vertex different colors that are missing there, and groups them by
    /// color. A vertex misses more colors than it has uncolored edges, so there are enough.
    fn by_missing_color<T: Copy>(
        &mut self,
        chi: &Chi,
        items: Vec<T>,
        vertex: impl Fn(&T) -> Vertex,
    ) -> Vec<(Color, T)> {
        let items = self.group(items, |item| vertex(item).0);
        let colored = items.chunk_by(|a, b| vertex(a) == vertex(b)).flat_map(|items| {
            let missing = chi.missing(vertex(&items[0]));
            items.iter().zip(missing).map(|(&item, color)| (color, item))
        });
        self.group(colored.collect(), |&(color, _)| color)
    }
}
