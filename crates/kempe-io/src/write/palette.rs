//! A look for each color class that readers with any color vision can tell apart.

/// The Okabe–Ito palette, less its yellow, which fades on white.
const HUES: [[u8; 3]; 7] = [
    [0x00, 0x72, 0xb2],
    [0xe6, 0x9f, 0x00],
    [0x00, 0x9e, 0x73],
    [0x33, 0x33, 0x33],
    [0xcc, 0x79, 0xa7],
    [0x56, 0xb4, 0xe9],
    [0xd5, 0x5e, 0x00],
];

/// The light gray of an uncolored edge.
pub(super) const NO_COLOR: &str = "#c8c8c8";

/// Each pattern as SVG's `stroke-dasharray`, and the nearest of Graphviz's styles.
const DASHES: [(&str, &str); 6] = [
    ("none", "solid"),
    ("9 4", "dashed"),
    ("3 3", "dotted"),
    ("12 3 3 3", "dashed"),
    ("20 4", "dashed"),
    ("3 3 3 9", "dotted"),
];

/// The look of the class at some rank: the hues in turn, each lap with other dashes and shade.
#[derive(Clone, Copy)]
pub(super) struct Look(pub usize);

impl Look {
    /// The color, as `#rrggbb`.
    pub fn rgb(self) -> String {
        // Steps of the golden ratio keep the shades of all laps apart.
        let shade = 0.7 * ((self.lap() as f64 * 0.618_034 + 0.5).fract() - 0.5);
        let toward = if shade < 0.0 { 0.0 } else { 255.0 };
        let mix = |level: u8| (f64::from(level) + (toward - f64::from(level)) * shade.abs()) as u8;
        let [red, green, blue] = [0, 1, 2].map(|channel| {
            let level = HUES[self.0 % HUES.len()][channel];
            // The lowest bits hold the lap, so that an editor can select one class by its color.
            mix(level) & !7 | (level ^ (self.lap() >> (3 * channel)) as u8) & 7
        });
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    pub fn svg_dashes(self) -> &'static str {
        DASHES[self.lap() % DASHES.len()].0
    }

    pub fn dot_style(self) -> &'static str {
        DASHES[self.lap() % DASHES.len()].1
    }

    fn lap(self) -> usize {
        self.0 / HUES.len()
    }
}
