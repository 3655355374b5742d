//! `DynamicColoring`, against a plain model that learns of colors only from what calls return.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use kempe::{DynamicColoring, EdgeHandle, Error, Graph, Recoloring, Stats, generate};
use proptest::prelude::{Rng, RngExt};
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::{Edges, max_degree, petersen, promised, shuffled};

pub struct Model {
    pub live: DynamicColoring,
    edges: BTreeMap<EdgeHandle, ((u32, u32), u32)>,
    spare: usize,
    /// The highest bound on the colors since the last compaction; if adaptive, the present one.
    bound: usize,
    pub recolorings: usize,
}

impl Model {
    pub fn new(live: DynamicColoring, spare: u32) -> Self {
        let live = live.spare_colors(spare);
        let edges = live.edges().map(|(handle, ends, color)| (handle, (ends, color))).collect();
        let mut model = Self { live, edges, spare: spare as usize, bound: 0, recolorings: 0 };
        model.check(&[]);
        model
    }

    fn ends(&self) -> Edges {
        self.edges.values().map(|&(ends, _)| ends).collect()
    }

    pub fn insert(&mut self, (u, v): (u32, u32)) -> EdgeHandle {
        let update = self.live.insert(u, v).unwrap();
        assert!(self.edges.insert(update.edge(), ((u, v), update.color())).is_none());
        self.check(update.recolored());
        update.edge()
    }

    pub fn remove(&mut self, handle: EdgeHandle) {
        let update = self.live.remove(handle).unwrap();
        assert_eq!(
            (update.edge(), update.color()),
            (handle, self.edges.remove(&handle).unwrap().1)
        );
        assert_eq!(self.live.remove(handle), Err(Error::StaleHandle));
        self.check(update.recolored());
    }

    fn compact(&mut self) {
        self.bound = 0;
        let changes = self.live.compact();
        self.check(&changes);
    }

    fn check(&mut self, changes: &[Recoloring]) {
        for change in changes {
            let (_, color) = self.edges.get_mut(&change.edge()).unwrap();
            assert!(*color == change.old_color() && *color != change.color());
            *color = change.color();
        }
        self.recolorings += changes.len();
        let ends = self.ends();
        let delta = max_degree(&ends);
        self.bound = if self.live.is_adaptive() {
            let alpha =
                Stats::new(&Graph::from_edges(ends.clone()).unwrap()).arboricity_lower_bound();
            (delta + 12 * alpha.max(1)).min(2 * delta).saturating_sub(1) + self.spare
        } else {
            self.bound.max(promised(&ends).max(delta + 1) + self.spare)
        };
        let (mut taken, mut colors) = (HashSet::new(), BTreeSet::new());
        for (&handle, &((u, v), color)) in &self.edges {
            assert_eq!((self.live.ends(handle), self.live.color(handle)), (Ok((u, v)), Ok(color)));
            assert!(taken.insert((u, color)) && (u == v || taken.insert((v, color))), "clash");
            assert!((color as usize) < self.live.palette_size());
            colors.insert(color);
        }
        assert!(self.live.palette_size() <= self.bound);
        assert_eq!((self.live.num_edges(), self.live.edges().count()), (ends.len(), ends.len()));
        assert_eq!((self.live.num_colors(), self.live.max_degree()), (colors.len(), delta));
    }
}

pub fn random(seed: u8) -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32])
}

/// Inserts and removes edges of `pool` at random, in tides that nearly fill and empty the graph.
pub fn churn(model: &mut Model, mut pool: Edges, steps: usize, random: &mut impl Rng) {
    let (mut present, tide) = (Vec::new(), 3 * pool.len());
    for step in 0..steps {
        let inserts = random.random_bool(if step / tide % 3 == 2 { 0.2 } else { 0.8 });
        if random.random_ratio(1, 200) {
            model.compact();
        } else if present.is_empty() || inserts && !pool.is_empty() {
            let ends = pool.swap_remove(random.random_range(0..pool.len()));
            present.push((model.insert(ends), ends));
        } else {
            let (handle, ends) = present.swap_remove(random.random_range(0..present.len()));
            model.remove(handle);
            pool.push(ends);
        }
    }
}

#[test]
fn long_runs_on_simple_graphs() {
    let pools = [
        petersen(),
        generate::complete(9).unwrap(),
        generate::regular(60, 3, 1).unwrap(),
        generate::regular(30, 8, 1).unwrap(),
    ];
    for (seed, pool) in (0..).zip(pools) {
        let mut model = Model::new(DynamicColoring::new(), 0);
        churn(&mut model, pool, 4000, &mut random(seed));
        assert!(model.recolorings > 0, "the run never needed a repair");
    }
}

#[test]
fn long_runs_on_multigraphs_with_loops_and_huge_ids() {
    for seed in 0..8 {
        let mut random = random(seed);
        let mut vertex = || u32::MAX - 1_000_003 * random.random_range(0..3 + u32::from(seed));
        let pool = (0..40).map(|_| (vertex(), vertex())).collect();
        churn(
            &mut Model::new(DynamicColoring::new(), u32::from(seed % 2)),
            pool,
            1500,
            &mut random,
        );
    }
}

#[test]
fn a_long_run_on_hubs_with_hundreds_of_colors() {
    let mut pool = generate::complete_bipartite(2, 150).unwrap();
    pool.extend([(0, 1), (0, 0), (2, 3), (3, 4)]);
    churn(&mut Model::new(DynamicColoring::new(), 0), pool, 3500, &mut random(1));
}

#[test]
fn a_hub_reuses_the_colors_that_it_frees() {
    let mut live = DynamicColoring::new();
    let handles = Vec::from_iter((1..=20_000).map(|leaf| live.insert(0, leaf).unwrap().edge()));
    for color in [19_999, 8191, 4160, 4159, 64, 63, 0] {
        assert_eq!(live.remove(handles[color as usize]).unwrap().color(), color);
        assert_eq!(live.insert(30_000 + color, 0).unwrap().color(), color);
    }
}

#[test]
fn spare_colors_buy_fewer_recolorings() {
    let edges = shuffled(generate::regular(500, 8, 1).unwrap(), 1);
    let recolorings = |spare| {
        let mut live = DynamicColoring::new().spare_colors(spare);
        edges.iter().map(|&(u, v)| live.insert(u, v).unwrap().recolored().len()).sum::<usize>()
    };
    assert!(recolorings(0) > 2 * recolorings(1));
    assert_eq!((recolorings(8 - 2), recolorings(u32::MAX)), (0, 0));
}

#[test]
fn compact_comes_back_to_the_present_degree() {
    let mut model = Model::new(DynamicColoring::new(), 0);
    let handles = Vec::from_iter((1..=100).map(|leaf| model.insert((0, leaf))));
    handles[..97].iter().for_each(|&handle| model.remove(handle));
    assert_eq!(model.live.palette_size(), 101);
    model.compact();
    assert_eq!((model.live.palette_size(), model.recolorings), (4, 3));
    assert_eq!(model.live.compact(), []);
}

#[test]
fn a_handle_never_names_another_edge() {
    let (mut model, mut other) = (Model::new(DynamicColoring::new(), 0), DynamicColoring::new());
    let (removed, foreign) = (model.insert((0, 1)), other.insert(0, 1).unwrap().edge());
    model.remove(removed);
    let present = model.insert((0, 1));
    let mut copy = model.live.clone();
    let of_the_copy = copy.insert(1, 2).unwrap().edge();
    model.insert((1, 2));
    for stale in [removed, foreign, of_the_copy] {
        assert_eq!(model.live.remove(stale), Err(Error::StaleHandle));
        assert_eq!(model.live.color(stale), Err(Error::StaleHandle));
        assert_eq!(model.live.ends(stale), Err(Error::StaleHandle));
        model.check(&[]);
    }
    assert_eq!(copy.ends(present), Ok((0, 1)));
}

#[test]
fn it_begins_from_a_graph_or_a_coloring() {
    let edges = [petersen(), vec![(3, 3), (0, 1), (4_000_000_000, 2)]].concat();
    let graph = Graph::from_edges(edges.clone()).unwrap();
    let mut model = Model::new(DynamicColoring::from_graph(&graph), 0);
    assert!(model.live.edges().map(|(_, ends, _)| ends).eq(edges.iter().copied()));
    churn(&mut model, generate::complete(6).unwrap(), 300, &mut random(1));

    let mut colors = Vec::from_iter((0..edges.len() as u32).map(|edge| 100 * edge));
    let mut live = DynamicColoring::from_coloring(&graph, &colors).unwrap();
    assert!(live.edges().map(|(.., color)| color).eq(colors.iter().copied()));
    assert_eq!(live.compact().len(), edges.len() - 1);
    Model::new(live, 0);

    colors[0] = 1 << 30;
    let error = DynamicColoring::from_coloring(&graph, &colors);
    assert!(matches!(error, Err(Error::ColorTooLarge { edge: 0, .. })));
    let error = DynamicColoring::from_coloring(&graph, &vec![0; edges.len()]);
    assert!(matches!(error, Err(Error::Improper(_))));
}

#[test]
fn pins_outlast_insertions_removals_and_compaction() {
    let mut random = random(5);
    let path = Graph::from_edges([(0, 1), (1, 2), (2, 3)]).unwrap();
    let mut live = DynamicColoring::from_coloring(&path, &[0, 90, 1]).unwrap();
    let pins: Vec<_> = live.edges().map(|(edge, _, color)| (edge, color)).collect();
    pins.iter().for_each(|&(edge, _)| live.pin(edge).unwrap());
    let (mut free, mut recolorings) = (Vec::new(), 0);
    for step in 0..3000 {
        if step % 20 == 0 {
            recolorings += live.compact().len();
        }
        if free.len() > 20 {
            live.remove(free.swap_remove(random.random_range(0..free.len()))).unwrap();
        }
        let update = live.insert(random.random_range(0..7), random.random_range(0..7)).unwrap();
        recolorings += update.recolored().len();
        free.push(update.edge());
        assert!(pins.iter().all(|&(edge, color)| live.color(edge) == Ok(color)));
        let (ends, colors): (Vec<_>, Vec<_>) = live.edges().map(|(_, ends, c)| (ends, c)).unzip();
        kempe::verify(&Graph::from_edges(ends).unwrap(), &colors).unwrap();
    }
    assert!(recolorings > 0);

    // The next edge takes the place of the pinned one, and is free.
    live.remove(pins[0].0).unwrap();
    let next = live.insert(0, 1).unwrap().edge();
    assert!(live.is_pinned(pins[1].0) && !live.is_pinned(next) && live.pin(pins[0].0).is_err());
}

#[test]
fn thick_odd_cycles_stay_within_the_bound_as_they_grow_and_shrink() {
    for order in [3, 5, 7] {
        let mut live = DynamicColoring::new();
        let edges = Vec::from_iter((0..6000).map(|edge| (edge % order, (edge + 1) % order)));
        let handles = Vec::from_iter(edges.iter().map(|&(u, v)| live.insert(u, v).unwrap().edge()));
        assert!(live.palette_size() <= crate::support::promised(&edges));
        handles[3000..].iter().for_each(|&edge| drop(live.remove(edge).unwrap()));
        live.compact();
        assert!(live.palette_size() <= crate::support::promised(&edges[..3000]));
        let colors = Vec::from_iter(handles[..3000].iter().map(|&edge| live.color(edge).unwrap()));
        kempe::verify(&Graph::from_edges(edges[..3000].to_vec()).unwrap(), &colors).unwrap();
    }
}
