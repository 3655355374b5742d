//! What the Python package needs, beside edges, colors and pins, to store a live coloring.

use super::DynamicColoring;
use super::adaptive::{Level, Levels};
use crate::util::random::Random;
use crate::{Error, Graph};

/// The palette's size, the number of spare colors, and the state of the random choices.
type Progress = (u32, u32, [u8; 32]);

#[doc(hidden)]
impl DynamicColoring {
    pub fn progress(&self) -> Progress {
        (self.store.palette, self.spare_colors, self.random.state())
    }

    /// Goes on as the coloring would that had this `progress`, once its pins are set again.
    /// `graph` lists the edges by their time of insertion.
    pub fn resume(graph: &Graph, colors: &[u32], progress: Progress) -> Result<Self, Error> {
        crate::verify(graph, colors).map_err(Error::Improper)?;
        let mut live = Self::from_proper(graph, colors);
        let (palette, spare_colors, random) = progress;
        (live.store.palette, live.random) = (palette, Random::from_state(random));
        Ok(live.spare_colors(spare_colors))
    }

    /// The vertices above level 0, if the coloring is adaptive.
    pub fn levels(&self) -> Option<Vec<(u32, Level)>> {
        self.adaptive.as_ref().map(|adaptive| adaptive.levels.save(&self.store))
    }

    /// Goes on as the adaptive coloring would that had these `levels`.
    pub fn resume_levels(&mut self, levels: &[(u32, Level)]) {
        self.adopt(Levels::restore(&self.store, levels));
    }
}
