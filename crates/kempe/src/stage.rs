//! What each stage of the solver left, for a caller who wants to follow it.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// A stage that has just ended, as [`Colorer::on_stage`](crate::Colorer::on_stage) tells it.
///
/// Which stages there are, and their names, may change in any release.
///
/// ```
/// let colorer = kempe::Colorer::new().on_stage(|stage| {
///     println!("{}: {} left in {} colors", stage.name(), stage.uncolored(), stage.colors());
///     assert!(stage.lower_bound() <= 3);
/// });
/// colorer.color(&kempe::Graph::from_edges([(0, 1), (1, 2), (2, 0)])?)?;
/// # Ok::<(), kempe::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stage {
    pub(crate) name: &'static str,
    pub(crate) colors: usize,
    pub(crate) uncolored: usize,
    pub(crate) lower_bound: usize,
}

/// The example of [`Stage`] calls each getter.
impl Stage {
    /// What the stage did, in a word or two.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The number of colors that it had on offer.
    pub fn colors(&self) -> usize {
        self.colors
    }

    /// The number of edges that it left without a color.
    pub fn uncolored(&self) -> usize {
        self.uncolored
    }

    /// The lower bound on the colors, as known by then.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, colors, uncolored, lower_bound } = self;
        write!(f, "{name}: colors {colors}, uncolored {uncolored}, lower bound {lower_bound}")
    }
}

#[derive(Clone)]
pub(crate) struct Observer(pub(crate) Arc<dyn Fn(Stage) + Send + Sync + RefUnwindSafe>);

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}
