//! Each way in which fans and paths can meet, on colorings built to force it.

use super::{assert_fans, assert_separable, reduce_all};
use crate::Graph;
use crate::graph::ids::{Color, Edge, UNCOLORED, Vertex, holes_in};
use crate::moves::fan::Fan;
use crate::paper::near_linear::collection::{Collection, Component, UEdge, UFan};
use crate::paper::near_linear::color_u_fans::{activate_u_fans, prime_u_fans};
use crate::paper::near_linear::construct_u_fans::prune_vizing_fans;
use crate::state::PartialColoring;
use crate::util::random::Random;

const ALPHA: Color = 2;

/// A u-fan by its center, its leaves and its colors.
type Sketch = (u32, [u32; 2], [Color; 2]);

#[derive(Default)]
struct Scene {
    ends: Vec<(u32, u32)>,
    colors: Vec<Color>,
    u_edges: Vec<UEdge>,
    u_fans: Vec<UFan>,
}

impl Scene {
    /// A path whose edges have the two colors in turn.
    fn path(mut self, vertices: &[u32], colors: [Color; 2]) -> Self {
        for (pair, color) in vertices.windows(2).zip(colors.into_iter().cycle()) {
            self.ends.push((pair[0], pair[1]));
            self.colors.push(color);
        }
        self
    }

    fn edge(self, u: u32, v: u32, color: Color) -> Self {
        self.path(&[u, v], [color; 2])
    }

    fn u_edge(mut self, center: u32, leaf: u32) -> Self {
        let edge = Edge(self.ends.len() as u32);
        self.u_edges.push(UEdge { edge, center: Vertex(center), alpha: ALPHA });
        self.edge(center, leaf, UNCOLORED)
    }

    /// A u-edge at `u` with the leaves u + 1 to u + 3, whose lowest missing colors must be β, γ and
    /// β again. Its (β, α)-path begins with the edge to u + 2.
    fn fan(self, u: u32, [beta, gamma]: [Color; 2]) -> Self {
        let scene = self.u_edge(u, u + 1).edge(u, u + 2, beta).edge(u, u + 3, gamma);
        if beta == 1 { scene.edge(u + 1, u + 4, 0) } else { scene }
    }

    fn u_fan(mut self, (center, [v, w], colors): Sketch) -> Self {
        let first = self.ends.len() as u32;
        let leaves = [(Edge(first), Vertex(v)), (Edge(first + 1), Vertex(w))];
        self.u_fans.push(UFan { center: Vertex(center), leaves, colors });
        self.edge(center, v, UNCOLORED).edge(center, w, UNCOLORED)
    }

    /// Runs `act` where each vertex offers its lowest missing color. Returns the edges that are
    /// uncolored then, and the u-fans.
    fn play(self, act: impl FnOnce(&mut Collection, &Self)) -> (Vec<(u32, u32)>, Vec<Sketch>) {
        // A star on the side makes Δ at least 3.
        let scene = self.edge(60, 61, 0).edge(60, 62, 1).edge(60, 63, 2);
        let graph = Graph::from_edges(scene.ends.clone()).unwrap();
        let mut chi = Collection::new(&graph, scene.colors.clone());
        scene.u_edges.iter().for_each(|&it| chi.insert(Component::Edge(it)));
        scene.u_fans.iter().for_each(|&it| chi.insert(Component::Fan(it)));
        for v in graph.vertices() {
            let mut missing: Vec<_> = chi.missing(v).collect();
            missing.sort_unstable();
            missing.iter().for_each(|&color| chi.occupy(v, color, Edge(0)));
            missing.iter().for_each(|&color| chi.release(v, color));
        }
        assert_separable(&chi);
        act(&mut chi, &scene);
        assert_separable(&chi);
        let sketch = |component: &Component| match *component {
            Component::Fan(it) => (it.center.0, it.leaves.map(|(_, leaf)| leaf.0), it.colors),
            Component::Edge(it) => panic!("{it:?} is left"),
        };
        let uncolored = holes_in(chi.colors()).map(|edge| scene.ends[edge]).collect();
        (uncolored, chi.components().iter().map(sketch).collect())
    }

    /// Prune-Vizing-Fans must leave so many fans, none of them trivial, for Reduce-U-Edges.
    fn construct(self, left: usize) -> (Vec<(u32, u32)>, Vec<Sketch>) {
        self.play(|chi, scene| {
            let fans = prune_vizing_fans(chi, &scene.u_edges, &mut Fan::default());
            assert_fans(chi, &fans, ALPHA);
            assert_eq!(fans.len(), left);
            assert!(fans.numbers().into_iter().all(|it| !fans.get(it).unwrap().is_trivial()));
            reduce_all(chi, fans, ALPHA);
        })
    }
}

/// A fan at 0 whose path has the colors 0 and α.
fn first() -> Scene {
    Scene::default().fan(0, [0, 1])
}

/// That fan, and one at 5 whose path has the colors β and α.
fn two(beta: Color) -> Scene {
    first().fan(5, [beta, 1 - beta])
}

#[test]
fn a_center_is_a_leaf_of_an_earlier_fan() {
    let scene = first().u_edge(3, 5);
    assert_eq!(scene.construct(0), (vec![(3, 5)], vec![]));
}

#[test]
fn a_leaf_is_the_center_of_an_earlier_fan() {
    // The first fan is 0, 1, 2 and trivial. The second is 5, 6, 0.
    let scene = Scene::default().u_edge(0, 1).edge(0, 2, 0).edge(2, 3, 1).edge(2, 4, ALPHA);
    let scene = scene.u_edge(5, 6).edge(6, 7, 0).edge(5, 0, 1);
    assert_eq!(scene.construct(0), (vec![(0, 1)], vec![]));
}

#[test]
fn two_fans_share_a_leaf() {
    // The second fan is 5, 6, 3.
    let scene = first().edge(3, 5, 3).u_edge(5, 6).path(&[7, 6, 8], [0, 1]).edge(6, 9, ALPHA);
    assert_eq!(scene.construct(0), (vec![(0, 3), (3, 5)], vec![(3, [5, 0], [0, ALPHA])]));
}

#[test]
fn a_shared_leaf_that_offers_alpha_claims_another_color() {
    let scene = Scene::default().u_edge(0, 1).u_edge(2, 1).path(&[3, 1, 4], [0, 1]);
    assert_eq!(scene.construct(0), (vec![(0, 1), (2, 1)], vec![(1, [2, 0], [3, ALPHA])]));
}

#[test]
fn two_paths_merge_into_a_u_fan() {
    let scene = two(1).path(&[2, 10, 12, 13, 14], [ALPHA, 0]).path(&[7, 11, 12], [ALPHA, 1]);
    let u_fan = (12, [11, 10], [1, ALPHA]);
    assert_eq!(scene.construct(2), (vec![(10, 12), (11, 12)], vec![u_fan]));
}

#[test]
fn a_path_merges_with_another_after_that_ones_first_edge() {
    let scene = Scene::default().fan(0, [0, 3]).fan(5, [1, 0]);
    let scene = scene.path(&[2, 10, 12, 14, 15], [ALPHA, 0]).path(&[7, 11, 2], [ALPHA, 1]);
    assert_eq!(scene.construct(2), (vec![(0, 2), (11, 2)], vec![(2, [11, 0], [1, ALPHA])]));
}

#[test]
fn two_paths_meet_head_on_at_an_edge_of_alpha() {
    let scene = two(1).path(&[2, 10, 11, 12, 14], [ALPHA, 0]).path(&[7, 13, 12], [ALPHA, 1]);
    assert_eq!(scene.construct(2), (vec![(11, 12)], vec![]));
}

#[test]
fn one_path_is_followed_from_both_ends() {
    let scene = two(0).path(&[2, 10, 11, 7], [ALPHA, 0]);
    assert_eq!(scene.construct(2), (vec![(10, 11)], vec![]));
}

#[test]
fn a_path_ends_at_the_center_of_another_fan() {
    let scene = two(1).edge(2, 8, ALPHA).path(&[7, 10, 11, 12, 13], [ALPHA, 1]);
    assert_eq!(scene.construct(2), (vec![(5, 6)], vec![]));
}

#[test]
fn a_path_ends_at_a_leaf_of_another_fan() {
    let scene = two(0).edge(2, 6, ALPHA).path(&[7, 10, 11, 12], [ALPHA, 0]);
    assert_eq!(scene.construct(2), (vec![(5, 6)], vec![]));
}

#[test]
fn a_path_ends_at_a_u_fan_and_damages_it_only_by_its_color() {
    for (beta, survives) in [(0, false), (1, true)] {
        let u_fan = (11, [10, 12], [ALPHA, beta]);
        let (uncolored, u_fans) = first().edge(2, 10, ALPHA).u_fan(u_fan).construct(1);
        assert_eq!(uncolored, [(11, 10), (11, 12)]);
        assert_eq!(u_fans, Vec::from_iter(survives.then_some(u_fan)));
    }
}

#[test]
fn a_rotation_takes_away_the_edge_ahead_of_a_path() {
    // The path from 5 stands at 3, before the edge to 0, when the whole fan at 0 rotates.
    let scene = Scene::default().fan(5, [1, 0]).fan(0, [0, 1]);
    assert_eq!(scene.edge(7, 3, ALPHA).edge(2, 1, ALPHA).construct(2), (vec![], vec![]));
}

fn prime(chi: &mut Collection, _: &Scene) {
    assert_eq!(prime_u_fans(chi, [0, 1], &mut Random::new(0)).len(), 1);
}

#[test]
fn priming_flips_a_path_between_the_two_leaves_once() {
    let scene = Scene::default().u_fan((0, [1, 2], [2, 3])).path(&[1, 3, 4, 2], [1, 3]);
    assert_eq!(scene.edge(0, 5, 0).play(prime).1, [(0, [1, 2], [0, 1])]);
}

#[test]
fn priming_swaps_the_two_colors_if_the_u_fan_has_one_at_the_other_place() {
    for colors in [[1, 3], [3, 0], [1, 0]] {
        let scene = Scene::default().u_fan((0, [1, 2], colors)).edge(0, 3, 0).edge(1, 4, 1);
        assert_eq!(scene.play(prime).1, [(0, [1, 2], [1, 0])]);
    }
}

#[test]
fn priming_takes_a_missing_color_from_the_u_fan_that_claims_it() {
    // Once it is picked, the first needs the color 0 at vertex 1, where the second claims it.
    let mut random = Random::new(0);
    let scene = Scene::default().u_fan((0, [1, 2], [1, 3])).u_fan((3, [1, 4], [2, 0]));
    let (_, u_fans) = scene.play(|chi, _| {
        assert!((0..20).any(|_| prime_u_fans(chi, [0, 1], &mut random)[0].center == Vertex(0)));
    });
    assert_eq!(u_fans, [(0, [1, 2], [1, 0])]);
}

#[test]
fn activation_colors_the_edge_to_the_leaf_that_the_centers_path_avoids() {
    for (end, uncolored) in [(1, (0, 1)), (2, (0, 2))] {
        let scene = Scene::default().u_fan((0, [1, 2], [0, 1])).path(&[0, 3, end], [1, 0]);
        let scene = scene.path(&[3 - end, 4, 5], [0, 1]);
        let activate = |chi: &mut Collection, scene: &Scene| activate_u_fans(chi, &scene.u_fans);
        assert_eq!(scene.play(activate), (vec![uncolored], vec![]));
    }
}

#[test]
fn activation_never_flips_a_path_that_it_has_made_longer() {
    // The path from each center ends at the first leaf of the next u-fan.
    let link = |scene: Scene, i: u32| {
        let u = 4 * i;
        scene.u_fan((u, [u + 1, u + 2], [0, 1])).path(&[u, u + 3, u + 5], [1, 0])
    };
    let (uncolored, _) = (0..14).fold(Scene::default(), link).play(|chi, scene| {
        activate_u_fans(chi, &scene.u_fans);
        assert!(chi.work().path_steps <= 2 * 14);
    });
    assert_eq!(uncolored.len(), 2 * 14 - 7);
}
