//! `start` and `fixed`.

use std::collections::{BTreeSet, HashMap};
use std::time::Duration;

use kempe::{Algorithm, Colorer, Coloring, Effort, Error, Graph, Reason, generate};
use proptest::prelude::*;

use crate::support::{Edges, max_degree, multigraphs, petersen, promised, seeded, shuffled};

type Given = Vec<Option<u32>>;

fn graph(edges: &[(u32, u32)]) -> Graph {
    Graph::from_edges(edges.iter().copied()).unwrap()
}

/// Colors the edges, and checks the coloring and its count of colors.
fn colored(colorer: Colorer, edges: &[(u32, u32)]) -> Coloring {
    let coloring = colorer.color(&graph(edges)).unwrap();
    kempe::verify(&graph(edges), coloring.colors()).unwrap();
    assert_eq!(coloring.num_colors(), BTreeSet::from_iter(coloring.colors()).len());
    coloring
}

fn usual_bound(edges: &[(u32, u32)]) -> usize {
    promised(edges).max(max_degree(edges) + 1)
}

fn meet((a, b): (u32, u32), (c, d): (u32, u32)) -> bool {
    a == c || a == d || b == c || b == d
}

/// Multigraphs with a color below `palette` on some edges, clashing or not.
fn with_colors(order: u32, size: usize, palette: u32) -> impl Strategy<Value = (Edges, Given)> {
    multigraphs(order, size).prop_flat_map(move |edges| {
        let colors = prop::collection::vec(prop::option::of(0..palette), edges.len());
        (Just(edges), colors)
    })
}

fn without_clashes(edges: &[(u32, u32)], mut pins: Given) -> Given {
    for edge in 0..edges.len() {
        if (0..edge).any(|other| pins[other] == pins[edge] && meet(edges[other], edges[edge])) {
            pins[edge] = None;
        }
    }
    pins
}

/// The fewest different colors in a coloring that keeps the pins, by trying everything.
fn fewest_with_pins(edges: &[(u32, u32)], pins: &Given) -> usize {
    fn extend(edges: &[(u32, u32)], colors: &mut Given, palette: &[u32]) -> bool {
        let Some(edge) = colors.iter().position(Option::is_none) else { return true };
        let works = palette.iter().any(|&color| {
            colors[edge] = None;
            let clashes = |other| colors[other] == Some(color) && meet(edges[other], edges[edge]);
            !(0..edges.len()).any(clashes) && {
                colors[edge] = Some(color);
                extend(edges, colors, palette)
            }
        });
        colors[edge] = None;
        works
    }
    let mut palette = Vec::from_iter(BTreeSet::from_iter(pins.iter().flatten().copied()));
    while palette.len() < max_degree(edges) || !extend(edges, &mut pins.clone(), &palette) {
        palette.push(1000 + palette.len() as u32);
    }
    palette.len()
}

fn keeps(pins: &Given, coloring: &Coloring) -> bool {
    pins.iter().zip(coloring.colors()).all(|(pin, &color)| pin.is_none_or(|pin| pin == color))
}

/// Colors `old`, and then `old[removed..]` with `added` from that start.
fn next_day(old: &[(u32, u32)], removed: usize, added: &[(u32, u32)]) -> Coloring {
    let yesterday = kempe::color(&graph(old));
    let start = yesterday.colors()[removed..].iter().map(|&color| Some(color));
    let edges = [&old[removed..], added].concat();
    let today = colored(Colorer::new().start(start.chain(added.iter().map(|_| None))), &edges);
    assert!(today.colors().iter().all(|&color| color as usize <= today.max_degree()));
    today
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_start_ends_within_the_bound((edges, start) in with_colors(9, 30, 14)) {
        for &effort in &[Effort::Fast, Effort::Default] {
            let coloring = colored(Colorer::new().effort(effort).start(start.clone()), &edges);
            let colors = coloring.colors();
            prop_assert!(colors.iter().all(|&color| (color as usize) < usual_bound(&edges)));
            let changed = (0..edges.len()).filter(|&e| start[e].is_some_and(|c| c != colors[e]));
            prop_assert_eq!(coloring.recolored(), Vec::from_iter(changed));
            prop_assert_eq!(coloring.extra_colors(), 0);

            let again = Colorer::new().effort(effort).start(colors.iter().map(|&c| Some(c)));
            prop_assert_eq!(colored(again, &edges).into_colors(), colors);
        }
    }

    #[test]
    fn best_reaches_the_minimum_from_any_start((edges, start) in with_colors(6, 9, 7)) {
        let coloring = colored(Colorer::new().effort(Effort::Best).start(start), &edges);
        prop_assert_eq!(coloring.num_colors(), crate::support::brute_force(&edges));
        prop_assert!(coloring.is_optimal());
    }

    #[test]
    fn small_graphs_get_the_fewest_colors_that_pins_allow((edges, pins) in with_colors(7, 11, 5)) {
        let pins = without_clashes(&edges, pins);
        let coloring = colored(Colorer::new().fixed(pins.clone()), &edges);
        prop_assert!(keeps(&pins, &coloring));
        let fewest = fewest_with_pins(&edges, &pins);
        prop_assert!(coloring.lower_bound() <= fewest);
        prop_assert_eq!(coloring.num_colors(), fewest);
        prop_assert_eq!(coloring.extra_colors(), fewest.saturating_sub(usual_bound(&edges)));
    }

    #[test]
    fn pins_win_over_a_start((edges, pins) in with_colors(12, 40, 9), shift in 0..40usize) {
        let mut start = pins.clone();
        start.rotate_left(shift.min(edges.len()));
        let sparse = pins.iter().enumerate().map(|(edge, pin)| pin.filter(|_| edge % 2 == 0));
        let pins = without_clashes(&edges, sparse.collect());
        for &effort in &[Effort::Fast, Effort::Default] {
            let colorer = Colorer::new().effort(effort).fixed(pins.clone()).start(start.clone());
            let coloring = colored(colorer, &edges);
            prop_assert!(keeps(&pins, &coloring));
            let beyond = coloring.num_colors().saturating_sub(usual_bound(&edges));
            prop_assert_eq!(coloring.extra_colors(), beyond);
        }
    }

    #[test]
    fn pins_are_refused_just_when_they_clash((edges, pins) in with_colors(8, 8, 6)) {
        match Colorer::new().fixed(pins.clone()).color(&graph(&edges)) {
            Err(Error::ClashingPins { edges: [a, b], vertex, color, .. }) => {
                prop_assert!(a < b && pins[a] == Some(color) && pins[b] == Some(color));
                prop_assert!(meet(edges[a], (vertex, vertex)) && meet(edges[b], (vertex, vertex)));
            }
            result => prop_assert!(result.is_ok() && without_clashes(&edges, pins.clone()) == pins),
        }
    }
}

#[test]
fn fewer_edges_change_than_were_added_to_a_skewed_graph() {
    for seed in 0..3 {
        let preferential = generate::preferential_attachment(4000, 5, seed).unwrap();
        for edges in [preferential, generate::rmat(11, 20_000, seed).unwrap()] {
            let edges = shuffled(edges, seed);
            let (added, rest) = edges.split_at(edges.len() / 100);
            let hub = kempe::color(&graph(rest)).reason().vertices()[0];
            // Each hub loses what it has beyond a lower Δ.
            let (lower, mut degrees) = (max_degree(rest) - 20, HashMap::new());
            let mut is_beyond =
                |end: u32| *degrees.entry(end).and_modify(|d| *d += 1).or_insert(1) > lower;
            let (gone, left): (Edges, Edges) =
                rest.iter().partition(|&&(u, v)| is_beyond(u) | is_beyond(v));
            let mut elsewhere = added.to_vec();
            elsewhere.retain(|&(u, v)| degrees.get(&u).max(degrees.get(&v)) < Some(&(lower / 2)));
            let mut more = added.to_vec();
            more.extend((0..20).map(|leaf| (hub, 1_000_000 + leaf)));

            let same = next_day(rest, added.len(), added);
            let grown = next_day(rest, 0, &more);
            let shrunk = next_day(&[&gone[..], &left].concat(), gone.len(), &elsewhere);
            assert!(
                grown.max_degree() > max_degree(rest) && shrunk.max_degree() < max_degree(rest)
            );
            for today in [same, grown, shrunk] {
                assert!(today.recolored().len() < elsewhere.len(), "{:?}", today.recolored());
                assert_eq!(today.num_colors(), today.max_degree());
            }
        }
    }
}

#[test]
fn few_changes_come_before_delta_colors_unless_the_effort_is_best() {
    // Two paths of two colors, joined so that one of them must change throughout.
    let edges = Vec::from_iter((0..101).map(|v| (v, v + 1)));
    let start = Vec::from_iter(
        (0..101).map(|edge| (edge != 50).then_some((edge % 2) ^ (edge / 50).min(1))),
    );
    let thrifty = colored(Colorer::new().start(start.clone()), &edges);
    assert_eq!((thrifty.num_colors(), thrifty.recolored().len()), (3, 0));
    assert!(!thrifty.is_optimal());
    let best = colored(Colorer::new().start(start.clone()).effort(Effort::Best), &edges);
    assert_eq!((best.num_colors(), best.recolored().len()), (2, 50));
    let near_an_end = colored(Colorer::new().start(start[47..].to_vec()), &edges[47..]);
    assert_eq!((near_an_end.num_colors(), near_an_end.recolored()), (2, &[0, 1, 2][..]));
}

#[test]
fn a_lattice_changes_little_too() {
    let edges = shuffled(generate::grid(60, 60, false).unwrap(), 1);
    let (added, rest) = edges.split_at(edges.len() / 100);
    assert!(next_day(rest, 0, added).recolored().len() < added.len());
}

#[test]
fn a_start_that_says_little_costs_no_color() {
    let edges = generate::triangular_mesh(30, 30, false).unwrap();
    let nothing = colored(Colorer::new().start(vec![None; edges.len()]), &edges);
    assert_eq!(nothing, kempe::color(&graph(&edges)));
    let start = (0..edges.len()).map(|edge| (edge % 500 == 0).then_some(0));
    assert_eq!(colored(Colorer::new().start(start), &edges).num_colors(), 6);
}

#[test]
fn colors_out_of_range_are_redone() {
    let start = [Some(u32::MAX), Some(1), Some(3)];
    let coloring = colored(Colorer::new().start(start), &[(0, 1), (1, 2), (2, 3)]);
    assert_eq!((coloring.colors(), coloring.recolored()), (&[0, 1, 0][..], &[0, 2][..]));
}

#[test]
fn a_start_keeps_the_reason_for_its_extra_color() {
    let start = kempe::color(&graph(&petersen())).into_colors().into_iter().map(Some);
    let coloring = colored(Colorer::new().start(start).effort(Effort::Best), &petersen());
    assert!(coloring.is_optimal() && coloring.recolored().is_empty());
}

#[test]
fn pins_taken_from_a_coloring_force_no_extra_color() {
    let grid = generate::grid(20, 20, true).unwrap();
    let (complete, regular) =
        (generate::complete(20).unwrap(), generate::regular(200, 6, 1).unwrap());
    for edges in [grid, complete, regular, generate::rmat(8, 2000, 1).unwrap()] {
        let edges = shuffled(edges, 2);
        let known = colored(Colorer::new().seed(9), &edges).into_colors();
        for tenths in [1, 3, 5, 7, 9] {
            let pins =
                Vec::from_iter((0..edges.len()).map(|e| (e % 10 < tenths).then_some(known[e])));
            let coloring = colored(Colorer::new().fixed(pins.clone()), &edges);
            assert!(keeps(&pins, &coloring));
            assert_eq!(coloring.extra_colors(), 0, "{tenths} tenths of {}", edges.len());
        }
    }
}

#[test]
fn pins_that_surround_an_edge_force_colors_and_say_so() {
    let edges = [(0, 1), (0, 2), (0, 3), (1, 4), (1, 5)];
    let pins = [None, Some(0), Some(1), Some(2), Some(3)];
    let coloring = colored(Colorer::new().fixed(pins), &edges);
    assert_eq!((coloring.colors()[0], coloring.extra_colors()), (4, 1));
    assert!(coloring.is_optimal());
    assert!(matches!(coloring.reason(), Reason::Surrounded { ends: [0, 1], colors: 4, .. }));

    let start = coloring.colors().iter().map(|&color| Some(color));
    assert!(colored(Colorer::new().fixed(pins).start(start), &edges).recolored().is_empty());
}

#[test]
fn a_high_pin_is_reused_and_a_huge_one_refused() {
    let path = [(0, 1), (1, 2), (2, 3)];
    let coloring = colored(Colorer::new().fixed([Some(1000), None, None]), &path);
    assert_eq!(coloring.colors(), [1000, 0, 1000]);
    assert_eq!(coloring.classes()[1000], [0, 2]);
    for huge in [1 << 20, u32::MAX] {
        let error = Colorer::new().fixed([None, Some(huge), None]).color(&graph(&path));
        assert!(matches!(error, Err(Error::ColorTooLarge { edge: 1, color, .. }) if color == huge));
    }
}

#[test]
fn each_edge_needs_an_entry() {
    for colorer in [Colorer::new().start([None]), Colorer::new().fixed([None])] {
        let error = colorer.color(&graph(&petersen())).unwrap_err();
        assert!(matches!(error, Error::WrongLength { edges: 15, colors: 1, .. }));
    }
}

#[test]
fn options_that_cannot_be_combined_say_so() {
    let (start, fixed) = (|| Colorer::new().start([]), || Colorer::new().fixed([]));
    let strong = || Colorer::new().distance(2);
    for (colorer, names) in [
        (start().algorithm(Algorithm::Gabow), ["start", "algorithm gabow"]),
        (fixed().algorithm(Algorithm::Greedy), ["fixed", "algorithm greedy"]),
        (strong().algorithm(Algorithm::Recursive), ["distance 2", "algorithm recursive"]),
        (strong().capacity(2), ["capacity", "distance 2"]),
    ] {
        let Err(Error::Incompatible { option, other, .. }) = colorer.check() else {
            panic!("{names:?} were accepted");
        };
        assert_eq!([option, other], names);
    }
}

/// Transfers among seven hosts, of which the first tenth are scheduled already.
fn overfull_start(edges: usize) -> (Colorer, Edges) {
    let pairs = generate::complete(7).unwrap().into_iter().cycle().take(edges).collect();
    let pairs = shuffled(pairs, 1);
    let old = kempe::color(&graph(&pairs[..edges / 10])).into_colors();
    (Colorer::new().start((0..edges).map(|edge| old.get(edge).copied())), pairs)
}

#[test]
fn a_start_on_an_overfull_multigraph_takes_linear_steps() {
    for edges in [2000, 20_000, 200_000] {
        let (colorer, pairs) = overfull_start(edges);
        let coloring = colored(colorer, &pairs);
        let steps = coloring.work().fan_steps() + coloring.work().path_steps();
        assert!(steps <= 100 * edges as u64, "{steps} steps for {edges} edges");
        assert!(coloring.num_colors() <= usual_bound(&pairs));
    }
}

#[test]
fn a_start_on_half_of_an_overfull_multigraph_costs_no_color() {
    let pairs = generate::complete(7).unwrap().into_iter().cycle().take(8400).collect();
    let pairs = shuffled(pairs, 1);
    let old = kempe::color(&graph(&pairs[..4300])).into_colors();
    let coloring = colored(Colorer::new().start((0..8400).map(|at| old.get(at).copied())), &pairs);
    assert_eq!((coloring.num_colors(), coloring.is_optimal()), (2800, true));
}

#[test]
fn a_start_ends_with_the_time_limit() {
    let edges = generate::regular(20_000, 3, 1).unwrap();
    let start = (0..edges.len()).map(|edge| (edge % 2 == 0).then_some(edge as u32 % 4));
    let colorer = Colorer::new().start(start).effort(Effort::Best).time_limit(Duration::ZERO);
    let coloring = colored(colorer, &edges);
    assert!(coloring.stopped_early() && coloring.num_colors() == 4);
}
