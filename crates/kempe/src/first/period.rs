//! Guesses a period of a lattice, from its edges alone.
//!
//! On some lattices nearly every small patch has colorings that do not go on, so neither growth nor
//! search finds the pattern. Once edges that two shifts take to each other must be alike, only a
//! cell of a few dozen is left to choose.
//!
//! A shift begins as a guess that one vertex goes to another nearby. It spreads to each neighbor
//! for which just one image keeps the distances to the vertices around. Nothing rests on the guess
//! being right: it only narrows a growth that keeps the rules anyway.

use crate::graph::adjacency::Adjacency;
use crate::graph::ids::{Edge, Vertex};
use crate::graph::lists::Lists;
use crate::rules::Model;
use crate::util::budget::Budget;
use crate::util::random::Random;
use crate::util::tuning::period::{
    FREE_CHOICES, MOST_FAILURES, MOST_SHIFTS, SHIFT_TARGETS, SURROUNDINGS, UNEVENNESS,
};

/// Edges, each with its image.
type Shift = Vec<(Edge, Edge)>;

pub(crate) struct Periods<'m> {
    model: &'m Model<'m>,
    images: Vec<Vertex>,
    /// The vertices that have an image.
    mapped: Vec<Vertex>,
    here: Surroundings<'m>,
    there: Surroundings<'m>,
    /// The last has been paired with all before it but the first `unpaired`.
    shifts: Vec<Shift>,
    unpaired: usize,
    /// The guesses since the last that held.
    failures: usize,
}

impl<'m> Periods<'m> {
    pub(crate) fn new(model: &'m Model<'m>) -> Self {
        Self {
            model,
            images: vec![Vertex::NONE; model.graph().order()],
            mapped: Vec::new(),
            here: Surroundings::new(model),
            there: Surroundings::new(model),
            shifts: Vec::new(),
            unpaired: 0,
            failures: 0,
        }
    }

    /// For each edge, those that the next pair of shifts makes alike. `None` if the budget ends, or
    /// this seems to be no lattice.
    pub(crate) fn next(&mut self, random: &mut Random, budget: &mut Budget) -> Option<Lists<Edge>> {
        while self.unpaired == 0 {
            (self.failures < MOST_FAILURES && self.shifts.len() < MOST_SHIFTS).then_some(())?;
            budget.spend(1)?;
            self.failures += 1;
            if let Some(shift) = self.guess(random, budget).filter(|it| !self.is_known(it)) {
                (self.unpaired, self.failures) = (self.shifts.len(), 0);
                self.shifts.push(shift);
            }
        }
        budget.spend(self.model.num_edges() as u64)?;
        self.unpaired -= 1;
        let pairs = self.shifts[self.unpaired].iter().chain(self.shifts.last()?);
        let pairs = pairs.flat_map(|&(a, b)| [(a.index(), b), (b.index(), a)]);
        Some(Lists::grouped(self.model.num_edges(), pairs))
    }

    /// Whether this shift or its reverse has been found before, going by one edge.
    fn is_known(&self, shift: &Shift) -> bool {
        let Some(&(a, b)) = shift.get(shift.len() / 2) else { return true };
        self.shifts
            .iter()
            .any(|it| [(a, b), (b, a)].iter().any(|pair| it.binary_search(pair).is_ok()))
    }

    fn guess(&mut self, random: &mut Random, budget: &mut Budget) -> Option<Shift> {
        self.mapped.drain(..).for_each(|v| self.images[v] = Vertex::NONE);
        let root = Vertex(random.below(self.images.len()) as u32);
        self.here.survey(root, SHIFT_TARGETS, u32::MAX, budget)?;
        let target = self.here.vertices[random.below(self.here.vertices.len())];
        let length = self.here.distances[target];
        (length > self.model.distance).then_some(())?;
        self.images[root] = target;
        self.mapped.push(root);

        let (adjacency, mut next) = (self.model.adjacency(), 0);
        while let Some(&u) = self.mapped.get(next) {
            // At the border, a neighbor could take the place of one that is not there.
            let is_inner = adjacency.of(u).len() == adjacency.of(self.images[u]).len();
            for &(v, _) in adjacency.of(u) {
                if is_inner && self.images[v] == Vertex::NONE {
                    self.map(v, self.images[u], random, budget)?;
                }
            }
            next += 1;
            // A turn or a reflection moves some vertices much farther than others.
            if next.is_power_of_two() || next % 32 == 0 {
                self.here.survey(u, usize::MAX, length + UNEVENNESS, budget)?;
                (self.here.distances[self.images[u]].abs_diff(length) <= UNEVENNESS)
                    .then_some(())?;
            }
        }
        (3 * self.mapped.len() >= self.images.len()).then(|| self.shift())
    }

    /// Maps `v` to the neighbor of `beside` that fits. Among several, only the first few vertices
    /// may choose. `None` if the budget ends.
    fn map(
        &mut self,
        v: Vertex,
        beside: Vertex,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Option<()> {
        let Self { images, mapped, here, there, .. } = self;
        let radius = here.survey(v, SURROUNDINGS, u32::MAX, budget)?;
        let mut fitting = Vec::new();
        for &(image, _) in here.adjacency.of(beside) {
            there.survey(image, usize::MAX, radius, budget)?;
            let mut known = here.vertices.iter().filter(|&&w| images[w] != Vertex::NONE);
            if known.all(|&w| there.distances[images[w]] == here.distances[w]) {
                fitting.push(image);
            }
        }
        fitting.dedup();
        if fitting.len() == 1 || fitting.len() > 1 && mapped.len() < FREE_CHOICES {
            images[v] = fitting[random.below(fitting.len())];
            mapped.push(v);
        }
        Some(())
    }

    /// Leaves out the fringe, where an image is least sure.
    fn shift(&self) -> Shift {
        let (graph, adjacency) = (self.model.graph(), self.model.adjacency());
        let is_sure = |v| adjacency.of(v).iter().all(|link| self.images[link.0] != Vertex::NONE);
        let image = |edge: Edge| {
            let &[u, v] = graph.ends(edge) else { return None };
            let links = (is_sure(u) && is_sure(v)).then(|| adjacency.of(self.images[u]))?;
            links.iter().find(|link| link.0 == self.images[v]).map(|&(_, image)| (edge, image))
        };
        graph.edge_ids().filter_map(image).collect()
    }
}

const FAR: u32 = u32::MAX;

/// The vertices around one, and how far each is from it.
struct Surroundings<'m> {
    adjacency: &'m Adjacency,
    vertices: Vec<Vertex>,
    distances: Vec<u32>,
}

impl<'m> Surroundings<'m> {
    fn new(model: &'m Model) -> Self {
        let distances = vec![FAR; model.graph().order()];
        Self { adjacency: model.adjacency(), vertices: Vec::new(), distances }
    }

    /// Takes in whole levels up to `radius`, or until there are `enough` vertices. Returns how many.
    fn survey(
        &mut self,
        center: Vertex,
        enough: usize,
        radius: u32,
        budget: &mut Budget,
    ) -> Option<u32> {
        self.vertices.drain(..).for_each(|v| self.distances[v] = FAR);
        self.vertices.push(center);
        self.distances[center] = 0;
        let (mut done, mut levels) = (0, 0);
        while levels < radius && (done + 1..enough).contains(&self.vertices.len()) {
            levels += 1;
            for at in std::mem::replace(&mut done, self.vertices.len())..self.vertices.len() {
                for &(v, _) in self.adjacency.of(self.vertices[at]) {
                    if self.distances[v] == FAR {
                        self.distances[v] = levels;
                        self.vertices.push(v);
                    }
                }
            }
        }
        budget.spend(self.vertices.len() as u64).map(|()| levels)
    }
}
