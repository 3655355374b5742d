//! Finds the edge that a row of a coloring is about.

use hashbrown::{HashMap, HashSet};

use crate::LabeledGraph;
use crate::error::Result;
use crate::labels::Label;
use crate::read::names::{FIRST_TEXT_KEY, Names};
use crate::read::text::integer;

const NONE: u32 = u32::MAX;

pub(super) struct Matcher<'a> {
    graph: &'a LabeledGraph,
    /// How many rows have come in the order of the edges. That is usual, and needs no index.
    in_order: usize,
    index: Option<Index>,
}

/// What a row's labels name.
pub(super) enum Match {
    Edge(usize),
    /// Only edges in the other direction are left, such as this one. A later row may name it
    /// exactly, so this row has to wait for [`Matcher::take_like`].
    Reverse(usize),
    Unknown,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(graph: &'a LabeledGraph) -> Self {
        Self { graph, in_order: 0, index: None }
    }

    /// The next edge, if all rows so far came in order and its ends have these numbers for labels.
    #[inline]
    pub(super) fn next_edge(&mut self, numbers: [u32; 2]) -> Option<usize> {
        let (u, v) = self.graph.graph().edge(self.in_order).filter(|_| self.index.is_none())?;
        if let Some((u, v)) = self.graph.graph().edge(self.in_order + 8) {
            [u, v].into_iter().for_each(|end| self.graph.labels.prefetch(end));
        }
        let is = |vertex, number| self.graph.label_of(vertex) == Label::Number(number);
        (is(u, numbers[0]) && is(v, numbers[1])).then_some(())?;
        self.in_order += 1;
        Some(self.in_order - 1)
    }

    /// The edge from one label to another. Parallel edges are given out in order, once each; where the
    /// graph's repeats were merged, an edge may be asked for again.
    pub(super) fn edge(&mut self, labels: [&[u8]; 2]) -> Result<Match> {
        let index = match &mut self.index {
            Some(index) => index,
            None => {
                let next = self.graph.graph().edge(self.in_order);
                let is = |vertex, text| spells(self.graph.label_of(vertex), text);
                if next.is_some_and(|(u, v)| is(u, labels[0]) && is(v, labels[1])) {
                    self.in_order += 1;
                    return Ok(Match::Edge(self.in_order - 1));
                }
                let taken = if self.graph.simplified { 0 } else { self.in_order };
                self.index.insert(Index::new(self.graph, taken)?)
            }
        };
        Ok(index.take(labels, self.graph.simplified).unwrap_or(Match::Unknown))
    }

    /// Asks for the next edge with the labels of `edge`, in its direction. Returns those too.
    pub(super) fn take_like(&mut self, edge: usize) -> Result<(Match, [String; 2])> {
        let (u, v) = self.graph.graph().edge(edge).expect("the index holds the graph's edges");
        let labels = [u, v].map(|vertex| self.graph.label_of(vertex).to_text().into_owned());
        Ok((self.edge(labels.each_ref().map(String::as_bytes))?, labels))
    }
}

pub(super) fn spells(label: Label, text: &[u8]) -> bool {
    match label {
        Label::Text(label) => label.as_bytes() == text,
        Label::Number(0) => text == b"0",
        Label::Number(number) => integer(text) == Some(number.into()) && text[0] != b'0',
    }
}

struct Index {
    names: Names,
    /// Whether `a b` and `b a` are different edges: there are sides, and they share labels.
    is_oriented: bool,
    /// The first edge from one key to another that has not been given out.
    first: HashMap<u64, u32>,
    /// For each edge, the next one with the same keys in the same direction.
    next: Vec<u32>,
}

impl Index {
    /// Indexes all edges but the first that are `taken`.
    fn new(graph: &LabeledGraph, taken: usize) -> Result<Self> {
        let mut names = Names::default();
        let mut key = |vertex| match graph.label_of(vertex) {
            Label::Number(number) if number < FIRST_TEXT_KEY => Ok(number),
            label => names.key(label.to_text().as_bytes()),
        };
        let keys = graph.graph().edges().map(|(u, v)| Ok((key(u)?, key(v)?)));
        let keys: Vec<(u32, u32)> = keys.collect::<Result<_>>()?;
        let is_oriented = graph.left.is_some_and(|left| {
            let firsts: HashSet<u32> = keys.iter().map(|&(u, _)| u).collect();
            // A matrix's sides share the label 1 even if one of them has no edge there.
            graph.label(0) == graph.label(left) || keys.iter().any(|(_, v)| firsts.contains(v))
        });
        let (first, next) = (HashMap::with_capacity(keys.len() - taken), vec![NONE; keys.len()]);
        let mut index = Self { names, is_oriented, first, next };
        for (edge, &(u, v)) in keys.iter().enumerate().skip(taken).rev() {
            index.next[edge] = index.first.insert(arc(u, v), edge as u32).unwrap_or(NONE);
        }
        Ok(index)
    }

    fn take(&mut self, [u, v]: [&[u8]; 2], may_repeat: bool) -> Option<Match> {
        let (u, v) = (self.names.find_key(u)?, self.names.find_key(v)?);
        let Some(first) = self.first.get_mut(&arc(u, v)).filter(|first| **first != NONE) else {
            let reverse = *self.first.get(&arc(v, u)).filter(|_| !self.is_oriented)?;
            let found = if may_repeat { Match::Edge } else { Match::Reverse };
            return (reverse != NONE).then(|| found(reverse as usize));
        };
        let edge = *first as usize;
        if !may_repeat {
            *first = self.next[edge];
        }
        Some(Match::Edge(edge))
    }
}

fn arc(from: u32, to: u32) -> u64 {
    u64::from(from) << 32 | u64::from(to)
}
