//! The examples of the manual, copied so that an edit there cannot change their results.

use kempe::{Colorer, DynamicColoring, Effort, generate};

use crate::support::graph;

#[test]
fn the_triangle_of_the_readme() {
    let triangle = graph(&[(0, 1), (1, 2), (2, 0)]);
    let coloring = kempe::color(&triangle);
    assert!(coloring.num_colors() == 3 && coloring.is_optimal());
    let colorer = Colorer::new().effort(Effort::Best).balance(true).seed(7);
    assert_eq!(colorer.color(&triangle).unwrap().class_sizes(), [1, 1, 1]);
}

#[test]
fn the_square_of_the_front_door() {
    let coloring = kempe::color(&graph(&[(0, 1), (1, 2), (2, 3), (3, 0)]));
    assert_eq!(coloring.classes(), [[0, 2], [1, 3]]);
    assert!(coloring.is_optimal());
}

#[test]
fn start_from_an_earlier_coloring() {
    let today = graph(&[(0, 1), (2, 3), (1, 2)]);
    let coloring = Colorer::new().start([Some(0), Some(0), None]).color(&today).unwrap();
    assert_eq!(coloring.colors(), [0, 0, 1]);
    assert!(coloring.recolored().is_empty());
}

#[test]
fn pin_colors() {
    let graph = graph(&[(0, 1), (0, 2), (0, 3), (1, 4), (1, 5)]);
    let pins = [None, Some(0), Some(1), Some(2), Some(3)];
    let coloring = Colorer::new().fixed(pins).color(&graph).unwrap();
    assert_eq!(coloring.colors(), [4, 0, 1, 2, 3]);
    assert_eq!(coloring.extra_colors(), 1);
    assert!(coloring.is_optimal());
}

#[test]
fn live_updates() {
    let mut schedule = DynamicColoring::new();
    let links: Vec<_> = (1..=5).map(|server| schedule.insert(0, server).unwrap().edge()).collect();
    for &link in &links[..4] {
        schedule.remove(link).unwrap();
    }
    assert_eq!(schedule.color(links[4]), Ok(4));
    assert_eq!(schedule.compact().len(), 1);
    assert_eq!(schedule.color(links[4]), Ok(0));
    assert!(schedule.remove(links[0]).is_err());
}

#[test]
fn a_grid_at_distance_two() {
    let grid = graph(&generate::grid(20, 20, false).unwrap());
    let coloring = Colorer::new().distance(2).color(&grid).unwrap();
    assert!(coloring.num_colors() == 8 && coloring.is_optimal());
    assert_eq!(kempe::verify_strong(&grid, coloring.colors()), Ok(()));
}
