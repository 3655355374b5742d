//! Each option, and the guarantees that go with it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use kempe::{Algorithm, Colorer, Effort, Work, color, generate, verify, verify_strong};

use crate::support::{complete, graph, path, petersen};

const EFFORTS: [(Effort, &str); 3] =
    [(Effort::Fast, "fast"), (Effort::Default, "default"), (Effort::Best, "best")];

const ALGORITHMS: [(Algorithm, &str); 9] = [
    (Algorithm::Auto, "auto"),
    (Algorithm::ColorEdges, "color-edges"),
    (Algorithm::Recursive, "recursive"),
    (Algorithm::MisraGries, "misra-gries"),
    (Algorithm::Sinnamon, "sinnamon"),
    (Algorithm::SinnamonRecursive, "sinnamon-recursive"),
    (Algorithm::Gabow, "gabow"),
    (Algorithm::GabowRecursive, "gabow-recursive"),
    (Algorithm::Greedy, "greedy"),
];

#[test]
fn choices_keep_their_names() {
    for (effort, name) in EFFORTS {
        assert_eq!((effort.name(), &*effort.to_string(), name.parse()), (name, name, Ok(effort)));
        assert!(Effort::ALL.contains(&effort));
    }
    for (choice, name) in ALGORITHMS {
        assert_eq!((choice.name(), &*choice.to_string(), name.parse()), (name, name, Ok(choice)));
        assert!(Algorithm::ALL.contains(&choice));
    }
}

#[test]
fn the_defaults_are_as_documented() {
    assert_eq!((Effort::default(), Algorithm::default()), (Effort::Default, Algorithm::Auto));
    assert_eq!(Colorer::DEFAULT_TIME_LIMIT, Duration::from_secs(60));
    let graph = graph(&generate::regular(40, 5, 1).unwrap());
    let spelled = Colorer::new().algorithm(Algorithm::Auto).effort(Effort::Default).seed(0);
    let spelled = spelled.threads(0).distance(1).balance(false).restarts(false);
    for colorer in [Colorer::new(), Colorer::default(), spelled] {
        assert_eq!(colorer.check(), Ok(()));
        assert_eq!(colorer.color(&graph).unwrap().colors(), color(&graph).colors());
    }
}

#[test]
fn the_views_of_a_result_agree() {
    let coloring = color(&complete(6));
    assert_eq!((coloring.num_colors(), coloring.max_degree(), coloring.lower_bound()), (5, 5, 5));
    assert!(coloring.is_optimal() && !coloring.stopped_early());
    assert!(coloring.recolored().is_empty() && coloring.extra_colors() == 0);
    assert_eq!(coloring.class_sizes(), [3; 5]);
    let class = |color| (0..15).filter(|&e| coloring.colors()[e] == color).collect::<Vec<_>>();
    assert_eq!(coloring.classes(), (0..5).map(class).collect::<Vec<_>>());
    assert_eq!(coloring.clone().into_colors(), coloring.colors());
}

#[test]
fn each_effort_keeps_its_bound() {
    let bipartite = graph(&generate::regular_bipartite_multigraph(20, 9, 1).unwrap());
    let thick_triangle = graph(&[(0, 1), (1, 2), (2, 0)].repeat(3));
    let loops = graph(&[(0, 0), (0, 0), (0, 1)]);
    for (effort, _) in EFFORTS {
        let count = |graph| {
            let coloring = Colorer::new().effort(effort).color(graph).unwrap();
            assert_eq!(verify(graph, coloring.colors()), Ok(()));
            assert!(!coloring.class_sizes().contains(&0));
            coloring.num_colors()
        };
        let (even, petersen) = (complete(10), petersen());
        assert_eq!([&even, &petersen, &thick_triangle].map(count), [9, 4, 9]);
        assert!(count(&loops) <= 4);
        assert!(count(&bipartite) <= if effort == Effort::Fast { 13 } else { 9 });
    }
}

#[test]
fn each_algorithm_keeps_its_bound_with_any_threads() {
    let graph = graph(&generate::regular(60, 7, 1).unwrap());
    for (algorithm, name) in ALGORITHMS {
        let colorer = Colorer::new().algorithm(algorithm).seed(u64::MAX);
        let coloring = colorer.clone().threads(1).color(&graph).unwrap();
        assert_eq!(verify(&graph, coloring.colors()), Ok(()), "{name}");
        assert!(coloring.num_colors() <= if name == "greedy" { 13 } else { 8 }, "{name}");
        assert_eq!(colorer.threads(3).color(&graph).unwrap().colors(), coloring.colors());
    }
}

#[test]
fn randomized_algorithms_take_restarts_and_count_their_work() {
    for name in ["color-edges", "recursive", "sinnamon", "sinnamon-recursive"] {
        let colorer = Colorer::new().algorithm(name.parse().unwrap()).restarts(true);
        let coloring = colorer.color(&petersen()).unwrap();
        assert_eq!(verify(&petersen(), coloring.colors()), Ok(()));
        let (work, mut sum) = (coloring.work(), Work::default());
        assert!(work.fan_steps() + work.path_steps() >= 15);
        sum += work;
        sum += work;
        assert_eq!(sum.fan_steps(), 2 * work.fan_steps());
        assert_eq!(sum.path_steps(), 2 * work.path_steps());
    }
}

#[test]
fn a_search_that_is_cut_short_gives_a_proper_coloring() {
    let graph = graph(&generate::regular(60, 5, 1).unwrap());
    let best = Colorer::new().effort(Effort::Best).distance(2);
    let flag = Arc::new(AtomicBool::new(true));
    for colorer in [best.clone().time_limit(Duration::ZERO), best.stop_flag(flag)] {
        let coloring = colorer.color(&graph).unwrap();
        assert_eq!(verify_strong(&graph, coloring.colors()), Ok(()));
        assert!(coloring.stopped_early() || coloring.is_optimal());
    }
}

#[test]
fn balance_evens_the_classes_with_no_extra_color() {
    let graph = graph(&generate::preferential_attachment(80, 2, 1).unwrap());
    let even = Colorer::new().balance(true).color(&graph).unwrap();
    assert_eq!(verify(&graph, even.colors()), Ok(()));
    assert_eq!(even.num_colors(), color(&graph).num_colors());
    let sizes = even.class_sizes();
    assert!(sizes.iter().max().unwrap() - sizes.iter().min().unwrap() <= 1);
}

#[test]
fn a_proper_start_comes_back_unless_the_effort_is_best() {
    let colorer = Colorer::new().start([2, 1, 0].map(Some));
    let kept = colorer.color(&path(3)).unwrap();
    assert_eq!((kept.colors(), kept.recolored()), (&[2, 1, 0][..], &[][..]));
    assert_eq!(colorer.effort(Effort::Best).color(&path(3)).unwrap().num_colors(), 2);
}

#[test]
fn a_start_is_redone_where_it_clashes_or_passes_the_bound() {
    let start = [0, 0, 1, 9];
    let coloring = Colorer::new().start(start.map(Some)).color(&path(4)).unwrap();
    assert_eq!(verify(&path(4), coloring.colors()), Ok(()));
    assert!(coloring.colors().iter().all(|&color| color < 3));
    let changed: Vec<_> = (0..4).filter(|&edge| coloring.colors()[edge] != start[edge]).collect();
    assert_eq!(coloring.recolored(), changed);
}

#[test]
fn pins_hold_against_a_start_and_may_leave_gaps() {
    let colorer = Colorer::new().start([Some(0), Some(1)]).fixed([Some(5), None]);
    let coloring = colorer.color(&path(2)).unwrap();
    assert_eq!((coloring.colors()[0], coloring.num_colors()), (5, 2));
    assert_eq!((coloring.classes().len(), coloring.class_sizes().len()), (6, 6));
}

#[test]
fn free_edges_use_pinned_colors_and_then_the_lowest() {
    let coloring = Colorer::new().fixed([Some(7), None, None]).color(&path(3)).unwrap();
    assert_eq!(coloring.colors(), [7, 0, 7]);
}

#[test]
fn distance_two_works_at_each_effort_and_with_greedy() {
    let efforts = EFFORTS.map(|(effort, _)| Colorer::new().effort(effort));
    for colorer in efforts.into_iter().chain([Colorer::new().algorithm(Algorithm::Greedy)]) {
        let coloring = colorer.distance(2).color(&path(6)).unwrap();
        assert_eq!(verify_strong(&path(6), coloring.colors()), Ok(()));
        assert!(coloring.lower_bound() <= 3);
    }
}
