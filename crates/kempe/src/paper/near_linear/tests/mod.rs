//! The paper's invariants, checked from scratch, and the tests that use them.

mod collisions;
mod lemmas;

use std::collections::{HashMap, HashSet};

use super::collection::{Collection, Component};
use super::reduce_u_edges::Chains;
use super::vizing_fans::{VizingFan, VizingFans};
use crate::graph::ids::{Color, UNCOLORED, class_sizes, holes_in};
use crate::moves::path;
use crate::state::PartialColoring;

fn uncolored(chi: &Collection) -> usize {
    holes_in(chi.colors()).count()
}

/// Definition 5.3, and that every index agrees with the colors and the components.
fn assert_separable(chi: &Collection) {
    let (graph, mut taken, mut edges) = (chi.graph(), HashSet::new(), HashSet::new());
    for edge in graph.edge_ids().filter(|&edge| chi.color(edge) != UNCOLORED) {
        for v in <[_; 2]>::from(chi.ends(edge)) {
            assert!(taken.insert((v, chi.color(edge))), "the coloring is not proper");
            assert_eq!(chi.edge_at(v, chi.color(edge)), Some(edge));
        }
    }
    for &component in chi.components() {
        let (center, leaves) = match component {
            Component::Edge(it) => (it.center, vec![(it.edge, chi.other_end(it.edge, it.center))]),
            Component::Fan(it) => {
                assert_ne!(it.colors[0], it.colors[1]);
                (it.center, it.leaves.to_vec())
            }
        };
        for (edge, leaf) in leaves {
            assert!([(center, leaf), (leaf, center)].contains(&chi.ends(edge)));
            assert!(chi.color(edge) == UNCOLORED && edges.insert(edge), "{component:?}");
        }
        for (v, color) in component.claims() {
            assert!(taken.insert((v, color)), "{component:?} claims what is used or claimed");
            assert_eq!(chi.find_component(v, color), Some(component));
        }
    }
    for v in graph.vertices() {
        let mut offered: Vec<_> = chi.missing(v).collect();
        offered.sort_unstable();
        assert!(!offered.is_empty(), "Claim 5.5");
        assert!(offered.into_iter().eq((0..=chi.degree(v)).filter(|&c| !taken.contains(&(v, c)))));
    }
    let mut sizes = class_sizes(chi.colors());
    sizes.resize(chi.palette() as usize, 0);
    let least = chi.two_least_common_colors().map(|color| sizes[color as usize]);
    sizes.sort_unstable();
    assert_eq!(least, sizes[..2]);
}

/// Lemma 7.1: F has a fan for each u-edge of α, and they are U-avoiding and vertex-disjoint.
fn assert_fans(chi: &Collection, fans: &VizingFans, alpha: Color) {
    let of_alpha = |it: &&Component| matches!(it, Component::Edge(it) if it.alpha == alpha);
    assert_eq!(chi.components().iter().filter(of_alpha).count(), fans.len());
    for number in fans.numbers() {
        let whole @ VizingFan { u_edge, fan, primed } = fans.get(number).unwrap();
        assert_eq!(chi.find_component(u_edge.center, alpha), Some(Component::Edge(*u_edge)));
        assert!(whole.vertices().all(|v| fans.at(v) == Some(number)));
        let later = fan.leaves()[1..].iter().map(|leaf| chi.color(leaf.edge));
        let colors: Vec<_> = later.chain([primed.color]).collect();
        for (leaf, &color) in fan.leaves().iter().zip(&colors) {
            assert!(chi.is_missing(leaf.vertex, color));
            assert_eq!(chi.find_component(leaf.vertex, color), None);
        }
        match primed.earlier {
            Some(earlier) => assert_eq!(colors[earlier], primed.color),
            None => assert!(chi.is_missing(u_edge.center, primed.color)),
        }
    }
}

/// Invariant 7.5, where each fan has had so many turns.
fn assert_prefixes(
    chi: &Collection,
    chains: &Chains,
    alpha: Color,
    turns: impl Fn(usize) -> usize,
) {
    let mut prefixes = HashMap::new();
    for number in chains.fans.numbers() {
        let VizingFan { u_edge, primed, .. } = chains.fans.get(number).unwrap();
        let (mut at, mut path) =
            (u_edge.center, path::walk(chi, u_edge.center, [primed.color, alpha]));
        for _ in 0..turns(number) {
            let (edge, next) = path.next().expect("the prefix is one of the fan's path");
            assert_eq!(prefixes.insert(edge, (number, at)), None, "two prefixes share an edge");
            at = next;
        }
        assert_eq!(chains.tips[&number].vertex, at);
    }
    let is_live = |&(_, &(number, _)): &(_, &(usize, _))| chains.fans.get(number).is_some();
    let followed = chains.followed.iter().filter(is_live).map(|(&edge, &by)| (edge, by));
    assert_eq!(followed.collect::<HashMap<_, _>>(), prefixes);
    assert_fans(chi, &chains.fans, alpha);
}

/// Reduce-U-Edges until no fan is left. Checks Invariants 7.5 and 7.6 and Lemma 7.9 at each step.
fn reduce_all(chi: &mut Collection, fans: VizingFans, alpha: Color) {
    let mut chains = Chains::new(chi, fans);
    let mut round = 0;
    while chains.fans.len() > 0 {
        for number in chains.fans.numbers() {
            let count = |chi: &mut Collection, chains: &Chains| {
                [chains.fans.len(), uncolored(chi), chi.components().len()]
            };
            let (before, made) = (count(chi, &chains), chi.work().u_fans_made);
            chains.update_path(chi, number);
            assert_prefixes(chi, &chains, alpha, |other| round + usize::from(other <= number));
            let after = count(chi, &chains);
            let [fans, colored, components] = [0, 1, 2].map(|i| before[i] - after[i]);
            let made = (chi.work().u_fans_made - made) as usize;
            assert!(fans <= 2 && colored + made == usize::from(fans > 0));
            assert!(components + made <= fans + colored);
            if fans > 0 {
                assert_separable(chi);
            }
        }
        round += 1;
    }
}
