//! A coloring that stays proper while edges come and go.

mod adaptive;
mod node;
mod pins;
mod progress;
mod store;

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashSet;

use crate::graph::ids::{Edge, UNCOLORED};
use crate::moves::repair::{Limits, Repair};
use crate::rules::color_limit;
use crate::state::PartialColoring;
use crate::util::random::Random;
use crate::util::tuning::dynamic::{LATEST_COLORS, THICK_DEGREE};
use crate::{Error, Graph};
use adaptive::Adaptive;
use store::Store;

/// An edge coloring of a graph that changes, proper after every call.
///
/// Vertices are any `u32` ids, and exist while they have edges. Parallel edges and loops are
/// allowed. With Δ the highest degree since the last [`compact`](Self::compact), all colors are
/// below Δ + 1, or min(Δ + μ, ⌊3Δ/2⌋) with up to μ parallel edges, plus any
/// [spare colors](Self::spare_colors). An [`adaptive`](Self::adaptive) one has other bounds, which
/// follow the present graph.
///
/// An insertion that finds a free color takes O(d) time for the lower degree d of its ends, and
/// usually constant time. Otherwise it recolors a fan and the shortest of several alternating
/// paths. A removal takes amortized constant time. Memory is linear in the live edges.
/// The same calls give the same colors on any machine.
///
/// ```
/// let mut schedule = kempe::DynamicColoring::new();
/// let first = schedule.insert(1, 2)?;
/// let second = schedule.insert(2, 3)?;
/// assert_ne!(first.color(), second.color());
/// assert_eq!((schedule.num_edges(), schedule.max_degree()), (2, 2));
/// assert_eq!((schedule.num_colors(), schedule.palette_size()), (2, 3));
///
/// schedule.remove(first.edge())?;
/// assert!(schedule.remove(first.edge()).is_err());
/// assert_eq!(schedule.color(second.edge())?, second.color());
/// assert_eq!(schedule.ends(second.edge())?, (2, 3));
/// assert!(schedule.edges().eq([(second.edge(), (2, 3), second.color())]));
/// # Ok::<(), kempe::Error>(())
/// ```
pub struct DynamicColoring {
    store: Store,
    pins: FxHashSet<Edge>,
    spare_colors: u32,
    repair: Repair,
    random: Random,
    adaptive: Option<Box<Adaptive>>,
}

/// Names one edge of a [`DynamicColoring`] for as long as the edge is there.
///
/// No handle is given out twice in a process. So that of a removed edge, or of another coloring,
/// never names an edge by accident. Handles are ordered by their time of insertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeHandle {
    generation: u64,
    /// Where the edge was put at first, and is still unless the store was repacked.
    place: Edge,
}

impl EdgeHandle {
    fn new(place: Edge) -> Self {
        static GENERATION: AtomicU64 = AtomicU64::new(0);
        Self { generation: GENERATION.fetch_add(1, Ordering::Relaxed), place }
    }
}

/// What an insertion or a removal did.
///
/// ```
/// let mut live = kempe::DynamicColoring::new();
/// let update = live.insert(1, 2)?;
/// assert_eq!(live.color(update.edge())?, update.color());
/// assert!(update.recolored().is_empty());
/// # Ok::<(), kempe::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Update {
    edge: EdgeHandle,
    color: u32,
    recolored: Vec<Recoloring>,
}

/// The example of [`Update`] calls each getter.
impl Update {
    /// The edge that was inserted or removed.
    pub fn edge(&self) -> EdgeHandle {
        self.edge
    }

    /// The color that it got, or had.
    pub fn color(&self) -> u32 {
        self.color
    }

    /// The other edges whose colors changed, each once, oldest first.
    pub fn recolored(&self) -> &[Recoloring] {
        &self.recolored
    }
}

/// An edge whose color changed.
///
/// ```
/// let path = kempe::Graph::from_edges([(0, 1), (1, 2)])?;
/// let mut live = kempe::DynamicColoring::from_coloring(&path, &[0, 9])?;
/// let change = live.compact()[0];
/// assert_eq!(live.ends(change.edge())?, (1, 2));
/// assert_eq!((change.old_color(), change.color()), (9, 1));
/// # Ok::<(), kempe::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recoloring {
    edge: EdgeHandle,
    old_color: u32,
    color: u32,
}

/// The example of [`Recoloring`] calls each getter.
impl Recoloring {
    /// The edge.
    pub fn edge(&self) -> EdgeHandle {
        self.edge
    }

    /// Its color before the call.
    pub fn old_color(&self) -> u32 {
        self.old_color
    }

    /// Its color now.
    pub fn color(&self) -> u32 {
        self.color
    }
}

/// The example of [`DynamicColoring`] calls each getter.
impl DynamicColoring {
    /// A coloring without edges. [`DynamicColoring`] has an example.
    pub fn new() -> Self {
        let (store, repair) = (Store::default(), Repair::default());
        Self {
            store,
            pins: FxHashSet::default(),
            spare_colors: 0,
            repair,
            random: Random::new(0),
            adaptive: None,
        }
    }

    /// Begins with the edges of `graph` and their `colors`, by edge index. Colors beyond the usual
    /// bound stay on offer until [`compact`](Self::compact).
    /// [`edges`](Self::edges) then lists the handles in the graph's order.
    /// [`Recoloring`] has an example.
    ///
    /// # Errors
    ///
    /// [`Error::Improper`] unless the coloring is complete and proper, and
    /// [`Error::ColorTooLarge`].
    pub fn from_coloring(graph: &Graph, colors: &[u32]) -> Result<Self, Error> {
        crate::verify(graph, colors).map_err(Error::Improper)?;
        let limit = color_limit(graph.num_edges());
        match colors.iter().position(|&color| color >= limit) {
            Some(edge) => Err(Error::ColorTooLarge { edge, color: colors[edge], limit }),
            None => Ok(Self::from_proper(graph, colors)),
        }
    }

    pub(crate) fn from_proper(graph: &Graph, colors: &[u32]) -> Self {
        let mut live = Self::new();
        let store = &mut live.store;
        store.palette = colors.iter().max().map_or(0, |highest| highest + 1);
        for (ends, &color) in graph.edges().zip(colors) {
            let edge = store.add(ends, EdgeHandle::new);
            store.paint(edge, color);
            store.log.clear();
        }
        live.fit_palette();
        live
    }

    /// Grants `count` colors beyond Δ + 1, in exchange for fewer recolorings; none by default.
    /// With Δ − 2 of them no insertion recolors an edge. A lower count than before takes effect at
    /// the next [`compact`](Self::compact), or in an [adaptive](Self::adaptive) coloring at the next
    /// update.
    ///
    /// ```
    /// // Δ will be 9.
    /// let mut live = kempe::DynamicColoring::new().spare_colors(7);
    /// for (u, v) in kempe::generate::complete(10)? {
    ///     assert!(live.insert(u, v)?.recolored().is_empty());
    /// }
    /// # Ok::<(), kempe::Error>(())
    /// ```
    #[must_use]
    pub fn spare_colors(mut self, count: u32) -> Self {
        let more = count.saturating_sub(std::mem::replace(&mut self.spare_colors, count));
        if self.is_adaptive() {
            self.store.palette = self.store.palette.saturating_add(more);
        } else {
            self.fit_palette();
        }
        self
    }

    /// Adds an edge between `u` and `v`, and colors it. [`DynamicColoring`] has an example.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyEdges`] past [`Graph::MAX_EDGES`].
    pub fn insert(&mut self, u: u32, v: u32) -> Result<Update, Error> {
        if self.num_edges() == Graph::MAX_EDGES {
            return Err(Error::TooManyEdges);
        }
        let edge = self.store.add((u, v), EdgeHandle::new);
        let handle = self.store.handle(edge);
        if let Some(mut updater) = self.updater() {
            updater.insert(edge);
        } else {
            self.fit_palette();
            self.color_edge(edge);
        }
        Ok(Update { edge: handle, color: self.store.color(edge), recolored: self.take_changes() })
    }

    /// Removes an edge. That recolors no other, unless the coloring is [adaptive](Self::adaptive).
    /// [`DynamicColoring`] has an example.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`], and then nothing changes.
    pub fn remove(&mut self, edge: EdgeHandle) -> Result<Update, Error> {
        if !self.pins.is_empty()
            && let Some(place) = self.store.find(edge)
        {
            self.pins.remove(&place);
        }
        let (color, recolored) = match self.updater() {
            Some(mut updater) => (updater.remove(edge), self.take_changes()),
            None => (self.store.remove(edge), Vec::new()),
        };
        let color = color.ok_or(Error::StaleHandle)?;
        if self.store.is_sparse() {
            self.repack();
        }
        Ok(Update { edge, color, recolored })
    }

    /// Brings the colors back within the bound for the present Δ, spare colors included, and
    /// returns the edges that this recolored. Takes O(m) time for m edges, and that of inserting
    /// each edge whose color has to go. [`Recoloring`] has an example.
    pub fn compact(&mut self) -> Vec<Recoloring> {
        self.repack();
        let palette = self.usual_palette();
        let store = &mut self.store;
        let free = store.edges().filter(|edge| !self.pins.contains(edge));
        let beyond = free.map(|edge| (store.color(edge), edge));
        let mut beyond: Vec<_> = beyond.filter(|&(color, _)| color >= palette).collect();
        beyond.sort_unstable_by_key(|&(color, edge)| (color, store.handle(edge)));
        for &(_, edge) in &beyond {
            store.erase(edge);
        }
        store.palette = palette;
        beyond.into_iter().for_each(|(_, edge)| self.color_edge(edge));
        let changes = match self.adaptive.take() {
            Some(adaptive) => {
                self.adopt(adaptive.levels);
                self.make_adaptive()
            }
            None => self.take_changes(),
        };
        self.store.log.shrink_to_fit();
        changes
    }

    /// The color of an edge.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`].
    pub fn color(&self, edge: EdgeHandle) -> Result<u32, Error> {
        self.store.find(edge).map(|edge| self.store.color(edge)).ok_or(Error::StaleHandle)
    }

    /// The ends of an edge, as they were given.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`].
    pub fn ends(&self, edge: EdgeHandle) -> Result<(u32, u32), Error> {
        self.store.find(edge).map(|edge| self.store.ids(edge)).ok_or(Error::StaleHandle)
    }

    /// Each edge's handle, ends and color: in the order of insertion until an edge is removed.
    pub fn edges(&self) -> impl Iterator<Item = (EdgeHandle, (u32, u32), u32)> + '_ {
        let store = &self.store;
        store.edges().map(|edge| (store.handle(edge), store.ids(edge), store.color(edge)))
    }

    /// The number of edges.
    pub fn num_edges(&self) -> usize {
        self.store.len()
    }

    /// The number of different colors in use. Removals may leave gaps among them.
    pub fn num_colors(&self) -> usize {
        self.store.num_colors()
    }

    /// The number of colors on offer: every edge's color is below it, unless it is pinned.
    pub fn palette_size(&self) -> usize {
        self.store.palette as usize
    }

    /// The present Δ, the most edges at one vertex. A loop counts once.
    pub fn max_degree(&self) -> usize {
        self.store.max_degree() as usize
    }

    fn repack(&mut self) {
        let levels = self.levels();
        self.repack_with_pins();
        if let Some(levels) = levels {
            self.resume_levels(&levels);
        }
        self.repair = Repair::default();
    }

    fn usual_palette(&self) -> u32 {
        (self.store.max_degree() + 1).saturating_add(self.spare_colors)
    }

    fn fit_palette(&mut self) {
        self.store.palette = self.store.palette.max(self.usual_palette());
    }

    fn color_edge(&mut self, edge: Edge) {
        let is_thick = self.store.palette > self.usual_palette()
            && self.store.degree(self.store.lighter_end(edge)) > THICK_DEGREE;
        let latest = is_thick.then(|| self.latest_free_color(edge)).flatten();
        if let Some(color) = latest.or_else(|| self.store.free_color(edge)) {
            return self.store.paint(edge, color);
        }
        let mut limits = Limits::SHORT_FAN;
        loop {
            let may_move = |other| !self.pins.contains(&other);
            if self.repair.color_gently(&mut self.store, edge, (limits, may_move), &mut self.random)
            {
                return;
            }
            // Only parallel edges and pins can make a whole fan fail. That takes Δ steps, which is
            // not worth a color that the bound allows.
            if limits == Limits::NONE || self.may_add_color(edge) {
                self.store.palette += 1;
            } else {
                limits = Limits::NONE;
            }
        }
    }

    /// On a thick odd cycle the old colors stay half used for good, and searching them all for each
    /// edge would take quadratic time. So this tries only the latest, and then a new one.
    fn latest_free_color(&mut self, edge: Edge) -> Option<u32> {
        let ((u, v), palette) = (self.store.ends(edge), self.store.palette);
        let mut latest = palette.saturating_sub(LATEST_COLORS)..palette;
        let free = latest.find(|&it| self.store.is_missing(u, it) && self.store.is_missing(v, it));
        free.or_else(|| {
            self.store.palette += u32::from(self.may_add_color(edge));
            (self.store.palette > palette).then_some(palette)
        })
    }

    /// Whether the edges parallel to a hole put the usual bound above the palette.
    fn may_add_color(&mut self, hole: Edge) -> bool {
        let delta = self.store.max_degree();
        self.store.palette < delta + self.store.multiplicity(hole).min(delta / 2)
    }

    /// Empties the log into its net changes to edges that had a color.
    fn take_changes(&mut self) -> Vec<Recoloring> {
        let mut log = std::mem::take(&mut self.store.log);
        log.sort_by_key(|&(edge, _)| self.store.handle(edge));
        log.dedup_by_key(|&mut (edge, _)| edge);
        let changes = log.drain(..).filter_map(|(edge, old_color)| {
            let (edge, color) = (self.store.handle(edge), self.store.color(edge));
            (![UNCOLORED, color].contains(&old_color)).then_some(Recoloring {
                edge,
                old_color,
                color,
            })
        });
        let changes = changes.collect();
        self.store.log = log;
        changes
    }
}

impl Default for DynamicColoring {
    fn default() -> Self {
        Self::new()
    }
}

/// The handles of the edges present name them in the copy too.
impl Clone for DynamicColoring {
    fn clone(&self) -> Self {
        let (store, pins, random) = (self.store.clone(), self.pins.clone(), self.random.clone());
        let (spare_colors, adaptive) = (self.spare_colors, self.adaptive.clone());
        Self { store, pins, spare_colors, repair: Repair::default(), random, adaptive }
    }
}

impl fmt::Debug for DynamicColoring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynamicColoring")
            .field("edges", &self.num_edges())
            .field("max_degree", &self.max_degree())
            .field("colors", &self.num_colors())
            .finish_non_exhaustive()
    }
}
