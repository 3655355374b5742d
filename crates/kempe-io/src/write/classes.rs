//! The colors in use, which may have gaps of any size.

use kempe::UNCOLORED;

use crate::error::{Result, bail};

/// The most empty classes that a calendar lists.
const MAX_EMPTY: usize = 10_000_000;

pub(super) struct Classes {
    /// Each color in use with its number of edges, in increasing order.
    sizes: Vec<(u32, usize)>,
    uncolored: usize,
}

impl Classes {
    pub fn new(colors: &[u32]) -> Self {
        let mut classes = if palette(colors) <= colors.len() {
            Self::up_to_highest(colors)
        } else {
            let mut sorted = colors.to_vec();
            sorted.sort_unstable();
            let mut sizes: Vec<_> =
                sorted.chunk_by(u32::eq).map(|class| (class[0], class.len())).collect();
            let uncolored = sizes.pop_if(|(color, _)| *color == UNCOLORED);
            Self { sizes, uncolored: uncolored.map_or(0, |(_, count)| count) }
        };
        classes.sizes.retain(|&(_, size)| size > 0);
        classes
    }

    /// In a calendar, every color up to the highest is in use.
    pub fn of(colors: &[u32], is_calendar: bool) -> Result<Self> {
        if !is_calendar {
            return Ok(Self::new(colors));
        }
        if palette(colors) > colors.len() + MAX_EMPTY {
            bail!("the calendar has more empty rounds than the limit of {MAX_EMPTY}; write tsv");
        }
        Ok(Self::up_to_highest(colors))
    }

    fn up_to_highest(colors: &[u32]) -> Self {
        let (mut sizes, mut uncolored) = (vec![0; palette(colors)], 0);
        for &color in colors {
            *sizes.get_mut(color as usize).unwrap_or(&mut uncolored) += 1;
        }
        Self { sizes: (0..).zip(sizes).collect(), uncolored }
    }

    pub fn uncolored(&self) -> usize {
        self.uncolored
    }

    pub fn sizes(&self) -> &[(u32, usize)] {
        &self.sizes
    }

    /// How many lower colors are in use. The uncolored edges rank after them all.
    pub fn rank(&self, color: u32) -> usize {
        match self.sizes.get(color as usize) {
            Some(&(same, _)) if same == color => color as usize,
            _ => self.sizes.partition_point(|&(lower, _)| lower < color),
        }
    }

    /// The edges by color, and in their own order within a color.
    pub fn sorted_edges(&self, colors: &[u32]) -> Vec<u32> {
        let start = |end: &mut usize, &(_, size)| Some(std::mem::replace(end, *end + size));
        let mut next: Vec<_> = self.sizes.iter().scan(0, start).collect();
        next.push(colors.len() - self.uncolored);
        let mut edges = vec![0; colors.len()];
        for (edge, &color) in (0..).zip(colors) {
            let place = &mut next[self.rank(color)];
            edges[*place] = edge;
            *place += 1;
        }
        edges
    }
}

/// One more than the highest color.
pub(super) fn palette(colors: &[u32]) -> usize {
    colors.iter().fold(0, |most, color| color.wrapping_add(1).max(most)) as usize
}
