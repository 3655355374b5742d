//! Edges that keep their colors, whatever comes and goes.

use super::{DynamicColoring, EdgeHandle};
use crate::Error;

impl DynamicColoring {
    /// Pins an edge to the color that it has, until it is removed. No insertion and no
    /// [`compact`](Self::compact) recolors it, so pins can force colors beyond the usual bound.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`].
    ///
    /// ```
    /// let edge = kempe::Graph::from_edges([(0, 1)])?;
    /// let mut live = kempe::DynamicColoring::from_coloring(&edge, &[7])?;
    /// let (handle, ..) = live.edges().next().unwrap();
    /// live.pin(handle)?;
    /// assert!(live.is_pinned(handle) && live.compact().is_empty());
    /// assert_eq!(live.color(handle)?, 7);
    /// # Ok::<(), kempe::Error>(())
    /// ```
    pub fn pin(&mut self, edge: EdgeHandle) -> Result<(), Error> {
        let edge = self.store.find(edge).ok_or(Error::StaleHandle)?;
        self.pins.insert(edge);
        if let Some(mut updater) = self.updater() {
            updater.index(edge);
        }
        Ok(())
    }

    /// Whether the edge is there, and pinned. [`pin`](Self::pin) has an example.
    pub fn is_pinned(&self, edge: EdgeHandle) -> bool {
        self.store.find(edge).is_some_and(|edge| self.pins.contains(&edge))
    }

    /// Repacks the store, which moves the edges, and the pins with them.
    pub(super) fn repack_with_pins(&mut self) {
        let pinned: Vec<_> = self.pins.iter().map(|&edge| self.store.handle(edge)).collect();
        self.store.repack();
        self.pins = pinned.into_iter().filter_map(|handle| self.store.find(handle)).collect();
    }
}
