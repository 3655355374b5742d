//! The colors in order of their numbers of edges, at O(1) time for each change.

use crate::graph::ids::Color;

pub(super) struct ClassSizes {
    sizes: Vec<u32>,
    smallest_first: Vec<Color>,
    /// The place of each color in that order.
    places: Vec<u32>,
    /// For each size, the number of classes that are no larger.
    at_most: Vec<u32>,
}

impl ClassSizes {
    /// Empty classes, which will never have more than `largest` edges.
    pub(super) fn new(palette: u32, largest: usize) -> Self {
        Self {
            sizes: vec![0; palette as usize],
            smallest_first: (0..palette).collect(),
            places: (0..palette).collect(),
            at_most: vec![palette; largest + 1],
        }
    }

    pub(super) fn two_least_common(&self) -> [Color; 2] {
        [self.smallest_first[0], self.smallest_first[1]]
    }

    /// The color becomes the last of its size, and so the first of the next.
    pub(super) fn grow(&mut self, color: Color) {
        let size = self.sizes[color as usize] as usize;
        self.sizes[color as usize] += 1;
        self.at_most[size] -= 1;
        self.move_to(color, self.at_most[size]);
    }

    pub(super) fn shrink(&mut self, color: Color) {
        self.sizes[color as usize] -= 1;
        let size = self.sizes[color as usize] as usize;
        self.move_to(color, self.at_most[size]);
        self.at_most[size] += 1;
    }

    fn move_to(&mut self, color: Color, place: u32) {
        let other = self.smallest_first[place as usize];
        self.smallest_first.swap(place as usize, self.places[color as usize] as usize);
        self.places.swap(color as usize, other as usize);
    }
}
