//! The members of each color class, where their number has a limit.

use crate::graph::ids::{Color, Edge, UNCOLORED};
use crate::util::random::Random;

/// Edges that may not move are counted, but not listed.
pub(crate) struct Classes {
    classes: Vec<Class>,
    /// Each listed edge's place in its class.
    places: Vec<u32>,
    /// The sum of the squares of the sizes, which is least when they are even.
    pub(crate) unevenness: u64,
    /// Picks the member of each class that would have to go.
    draw: u32,
}

#[derive(Clone)]
pub(crate) struct Class {
    pub(crate) movable: Vec<Edge>,
    pub(crate) size: u32,
    pub(crate) limit: u32,
}

impl Classes {
    pub(crate) fn new(edges: usize) -> Self {
        Self { classes: Vec::new(), places: vec![0; edges], unevenness: 0, draw: 0 }
    }

    /// Adds empty classes, up to `palette` in all.
    pub(crate) fn extend_to(&mut self, palette: u32, limit: u32) {
        let count = self.classes.len().max(palette as usize);
        self.classes.resize(count, Class { movable: Vec::new(), size: 0, limit });
    }

    #[inline]
    pub(crate) fn all(&self) -> &[Class] {
        &self.classes
    }

    #[inline]
    pub(crate) fn is_full(&self, color: Color) -> bool {
        self.classes[color as usize].size >= self.classes[color as usize].limit
    }

    pub(crate) fn draw_again(&mut self, random: &mut Random) {
        self.draw = random.bits() as u32;
    }

    /// A member that may move, which stays the same until the next draw or change.
    #[inline]
    pub(crate) fn drawn(&self, color: Color) -> Option<Edge> {
        let movable = &self.classes[color as usize].movable;
        movable.get(((u64::from(self.draw) * movable.len() as u64) >> 32) as usize).copied()
    }

    pub(crate) fn set_limits(&mut self, limit: impl Fn(Color, &Class) -> u32) {
        (0..).zip(&mut self.classes).for_each(|(color, class)| class.limit = limit(color, class));
    }

    #[inline]
    pub(crate) fn insert(&mut self, edge: Edge, color: Color, is_movable: bool) {
        if color != UNCOLORED {
            let class = &mut self.classes[color as usize];
            self.unevenness += 2 * u64::from(class.size) + 1;
            class.size += 1;
            if is_movable {
                self.places[edge] = class.movable.len() as u32;
                class.movable.push(edge);
            }
        }
    }

    #[inline]
    pub(crate) fn remove(&mut self, edge: Edge, color: Color) {
        if color != UNCOLORED {
            let (class, place) = (&mut self.classes[color as usize], self.places[edge]);
            class.size -= 1;
            self.unevenness -= 2 * u64::from(class.size) + 1;
            class.movable.swap_remove(place as usize);
            if let Some(&moved) = class.movable.get(place as usize) {
                self.places[moved] = place;
            }
        }
    }
}
