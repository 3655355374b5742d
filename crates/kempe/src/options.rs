//! The named choices, spelled as on the command line and in Python.

use std::fmt;
use std::str::FromStr;

use crate::Error;

macro_rules! named_choices {
    (
        $(#[$doc:meta])*
        $type:ident, $option:literal {
            $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $type {
            /// Every choice.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name that [`str::parse`] takes. [`Self`] has an example.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $type {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                match name {
                    $($name => Ok(Self::$variant),)*
                    _ => {
                        let expected = format!("one of {}", [$($name),*].join(", "));
                        Err(Error::invalid($option, name, &expected))
                    }
                }
            }
        }
    };
}

named_choices! {
    /// How hard to look for the fewest colors.
    ///
    /// Δ is the maximum degree, and μ the largest number of parallel edges.
    ///
    /// ```
    /// let effort: kempe::Effort = "best".parse()?;
    /// assert_eq!((effort, effort.name()), (kempe::Effort::Best, "best"));
    /// # Ok::<(), kempe::Error>(())
    /// ```
    Effort, "effort" {
        /// At most Δ + 1 colors, or min(Δ + μ, ⌊3Δ/2⌋) on a multigraph; Δ where that comes at no
        /// real cost.
        Fast = "fast",
        /// As `Fast`; always Δ on bipartite graphs and on sparse graphs that come apart by weak
        /// edges; elsewhere a search for the minimum, bounded in steps.
        #[default]
        Default = "default",
        /// Goes on until the minimum is proven or the time limit ends.
        Best = "best",
    }
}

named_choices! {
    /// Which algorithm colors the graph.
    ///
    /// All but `Auto` are there for study, and look for no minimum. All but `Auto` and `Greedy`
    /// need a graph without parallel edges, and use at most Δ + 1 colors. The times are for n
    /// vertices, m edges and arboricity α.
    ///
    /// ```
    /// use kempe::{Algorithm, Colorer, Graph, generate};
    ///
    /// let algorithm: Algorithm = "color-edges".parse()?;
    /// assert_eq!(algorithm.name(), "color-edges");
    /// let graph = Graph::from_edges(generate::complete(8)?)?;
    /// let coloring = Colorer::new().algorithm(algorithm).restarts(true).color(&graph)?;
    /// assert!(coloring.num_colors() <= 8);
    /// # Ok::<(), kempe::Error>(())
    /// ```
    Algorithm, "algorithm" {
        /// A greedy pass, a repair by walks and fans, and a search as the [`Effort`] asks.
        #[default]
        Auto = "auto",
        /// Color-Edges of Bhattacharya, Costa, Panski and Solomon: expected O(mα log n).
        ColorEdges = "color-edges",
        /// Their Recursive-Color-Edges: expected O(min(mΔ log n, m√(n log n)) α/Δ + m log n).
        Recursive = "recursive",
        /// Misra and Gries: O(mn).
        MisraGries = "misra-gries",
        /// Sinnamon's randomized algorithm: expected O(mΔ log n).
        Sinnamon = "sinnamon",
        /// Sinnamon's algorithm under the recursion: expected O(m√(n log n)).
        SinnamonRecursive = "sinnamon-recursive",
        /// Parallel-Color of Gabow, Nishizeki, Kariv, Leven and Terada: O(mΔ log n).
        Gabow = "gabow",
        /// Parallel-Color under the recursion: O(m√(n log n)).
        GabowRecursive = "gabow-recursive",
        /// The lowest free color for each edge in turn: up to 2Δ − 1 colors.
        Greedy = "greedy",
        /// Assadi, Behnezhad, Bhattacharya, Costa, Solomon and Zhang: O(m log n) with high
        /// probability.
        NearLinear = "near-linear",
    }
}
