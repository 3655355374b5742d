//! Some whole lines, parsed apart from the rest of the input for as long as each is just an edge.

use super::integers;
use super::record::Splitter;
use super::rules::Rules;
use crate::read::names::Batch;
use crate::read::text::lines;

/// Each line before `parsed` is a row: first those of `edges`, and then those of `labels`.
#[derive(Default)]
pub(super) struct Block {
    pub(super) text: Vec<u8>,
    pub(super) edges: Vec<(u32, u32)>,
    /// The labels at each end.
    pub(super) labels: [Batch; 2],
    pub(super) parsed: usize,
    /// Whether one of those rows has more than its two ends.
    pub(super) has_other_cells: bool,
}

impl Block {
    pub(super) fn parse(&mut self, rules: Rules, below_header: bool) {
        self.edges.clear();
        self.labels.iter_mut().for_each(Batch::clear);
        self.has_other_cells = false;
        self.parsed = 0;
        if rules.takes_integers_unseen() {
            let Self { text, edges, has_other_cells, .. } = self;
            self.parsed = integers::parse(text, rules.dialect, rules.width, edges, has_other_cells);
        }
        let mut splitter = Splitter::new(rules.dialect);
        splitter.below_header = below_header;
        for line in lines(&self.text[self.parsed..]) {
            let Ok(Some(record)) = splitter.feed(0, line) else { break };
            let Some([u, v]) = rules.ordinary_ends(record) else { break };
            self.labels[0].push(u);
            self.labels[1].push(v);
            self.has_other_cells = self.has_other_cells || rules.has_other_cells(record);
            self.parsed += line.len();
        }
    }
}
