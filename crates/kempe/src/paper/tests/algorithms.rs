//! What sets each algorithm apart.

use std::collections::HashSet;

use super::{graph, partial_colors, samples};
use crate::graph::ids::UNCOLORED;
use crate::paper::color_edges::Choices;
use crate::paper::parallel_color::Round;
use crate::paper::restarts::{Restarts, until_done};
use crate::paper::{Chi, Method, Recipe, can_restart, recursive};
use crate::state::PartialColoring;
use crate::util::random::Random;
use crate::{Algorithm, Colorer, Error, Graph, Work, generate, verify};

fn colorer(algorithm: Algorithm) -> Colorer {
    Colorer::new().algorithm(algorithm)
}

#[test]
fn every_recipe_needs_at_most_one_extra_color() {
    for graph in samples() {
        for &algorithm in Algorithm::ALL.iter().filter(|&&one| Recipe::of(one).is_some()) {
            for restarts in [false, can_restart(algorithm)] {
                let coloring = colorer(algorithm).restarts(restarts).color(&graph).unwrap();
                verify(&graph, coloring.colors()).unwrap();
                assert!(coloring.num_colors() <= graph.max_degree() + 1, "{algorithm}");
            }
        }
    }
}

#[test]
fn the_recursion_gives_one_result_on_any_number_of_threads() {
    let graph = graph(generate::rmat(11, 30_000, 0));
    let run = |seed, threads| recursive::run(&graph, Recipe::RECURSIVE, seed, threads, false);
    let alone = run(5, 1);
    verify(&graph, &alone.0).unwrap();
    assert!([0, 2, 7].iter().all(|&threads| run(5, threads) == alone));
    assert_ne!(run(6, 1), alone);
}

#[test]
fn the_budget_doubles_after_each_series_of_failures() {
    let mut budgets = Vec::new();
    let (enough, work) = until_done(Restarts { budget: 5, attempts: 3 }, |budget| {
        budgets.push(budget);
        ((budget > 10).then_some(budget), Work { fan_steps: 1, path_steps: 2, ..Work::default() })
    });
    assert_eq!((enough, budgets), (20, vec![5, 5, 5, 10, 10, 10, 20]));
    assert_eq!((work.fan_steps(), work.path_steps()), (7, 14));
}

#[test]
fn attempts_that_overrun_their_budget_start_again() {
    let graph = graph(generate::complete(30));
    let complete = |budget: Option<u64>| {
        let restarts = budget.map(|budget| Restarts { budget, attempts: 5 });
        let method = Method::OneByOne(Choices::LighterEnd);
        method.complete(&graph, partial_colors(&graph, 2), &mut Random::new(0), restarts)
    };
    let (unlimited, restarted) = (complete(None), complete(Some(1)));
    verify(&graph, &restarted.0).unwrap();
    assert!(restarted.1.total() > 3 * unlimited.1.total());
    assert_eq!(complete(Some(unlimited.1.total())), unlimited);
}

#[test]
fn restarts_are_refused_where_there_is_no_expected_bound() {
    use Algorithm::{Auto, Gabow, GabowRecursive, Greedy, MisraGries, NearLinear};
    for algorithm in [Auto, MisraGries, Gabow, GabowRecursive, Greedy, NearLinear] {
        let refusal = colorer(algorithm).restarts(true).check();
        assert!(matches!(refusal, Err(Error::Incompatible { .. })), "{algorithm}");
    }
}

#[test]
fn parallel_color_serves_a_fixed_share_of_its_edges_in_linear_time() {
    let mut flips = 0;
    for graph in samples().chain([graph(generate::regular(5000, 3, 0))]) {
        let mut chi = Chi::new(&graph, vec![UNCOLORED; graph.num_edges()], graph.delta() + 1);
        let mut round = Round::new(&chi);
        loop {
            let holes = round.holes_by_color(&chi);
            let Some(group) = holes.chunk_by(|a, b| a.0 == b.0).max_by_key(|group| group.len())
            else {
                break;
            };
            assert!(group.len() * chi.palette() as usize >= holes.len());
            *chi.work() = Work::default();
            round.parallel_color(&mut chi, group[0].0, group.iter().map(|&(_, hole)| hole));
            assert!(8 * (holes.len() - chi.uncolored().len()) >= group.len());
            assert!(chi.work().total() <= 8 * graph.num_edges() as u64);
            flips += chi.work().path_steps;
        }
        verify(&graph, chi.colors()).unwrap();
    }
    assert!(flips > 0);
}

#[test]
fn greedy_is_first_fit_on_multigraphs_too() {
    let mut random = Random::new(0);
    // Hubs of very different degrees, with parallel edges and loops.
    let mut vertex = || (random.below(300) >> random.below(9)) as u32;
    let tangle = graph(Ok((0..5000).map(|_| (vertex(), vertex())).collect()));
    for graph in samples().chain([tangle]) {
        let mut taken = HashSet::new();
        let expected = graph.edges().map(|(u, v)| {
            let is_free = |&c: &u32| !taken.contains(&(u, c)) && !taken.contains(&(v, c));
            let color = (0..).find(is_free).unwrap();
            taken.extend([(u, color), (v, color)]);
            color
        });
        let coloring = colorer(Algorithm::Greedy).color(&graph).unwrap();
        assert_eq!(coloring.colors(), expected.collect::<Vec<_>>());
    }
}

#[test]
fn greedy_takes_a_hub_that_can_never_use_its_lowest_color() {
    let leaves = 1_000_000;
    let pendants = (1..=leaves).map(|leaf| (leaf, leaves + leaf));
    let graph = Graph::from_edges(pendants.chain((1..=leaves).map(|leaf| (0, leaf)))).unwrap();
    let coloring = colorer(Algorithm::Greedy).color(&graph).unwrap();
    assert!(coloring.colors()[leaves as usize..].iter().copied().eq(1..=leaves));
}
