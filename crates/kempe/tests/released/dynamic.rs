//! `DynamicColoring`.

use std::collections::BTreeMap;

use kempe::{DynamicColoring, Error, Graph, generate, verify};

use crate::support::{path, petersen};

fn colors(live: &DynamicColoring) -> Vec<u32> {
    live.edges().map(|(_, _, color)| color).collect()
}

#[test]
fn updates_tell_every_change_and_keep_the_coloring_proper() {
    let (mut live, mut known) = (DynamicColoring::default(), BTreeMap::new());
    for (u, v) in generate::complete(9).unwrap() {
        let update = live.insert(v, u).unwrap();
        assert!(update.recolored().is_sorted_by_key(|change| change.edge()));
        for change in update.recolored() {
            assert_eq!(known.insert(change.edge(), change.color()), Some(change.old_color()));
        }
        known.insert(update.edge(), update.color());
        assert_eq!(live.ends(update.edge()), Ok((v, u)));
        // Handles, like the list, are in the order of insertion.
        assert!(live.edges().map(|(edge, _, color)| (edge, color)).eq(known.clone()));
        let graph = Graph::from_edges(live.edges().map(|(_, ends, _)| ends)).unwrap();
        assert_eq!(verify(&graph, &colors(&live)), Ok(()));
        assert!(known.values().all(|&color| (color as usize) < live.palette_size()));
        assert!(live.palette_size() <= live.max_degree() + 1);
    }
    assert_eq!((live.num_edges(), live.num_colors(), live.max_degree()), (36, 9, 8));
}

#[test]
fn stale_handles_change_nothing_and_a_clone_shares_the_live_ones() {
    let mut live = DynamicColoring::new();
    let (first, second) = (live.insert(u32::MAX, 0).unwrap(), live.insert(0, 0).unwrap());
    let copy = live.clone();
    let removal = live.remove(first.edge()).unwrap();
    assert_eq!((removal.edge(), removal.color()), (first.edge(), first.color()));
    assert!(removal.recolored().is_empty());
    let foreign = DynamicColoring::new().insert(0, 1).unwrap();
    for edge in [first.edge(), foreign.edge()] {
        assert_eq!(live.remove(edge), Err(Error::StaleHandle));
        assert_eq!(live.color(edge), Err(Error::StaleHandle));
        assert_eq!(live.ends(edge), Err(Error::StaleHandle));
    }
    assert_eq!((live.num_edges(), live.color(second.edge())), (1, Ok(second.color())));
    assert_eq!(copy.color(first.edge()), Ok(first.color()));
}

#[test]
fn it_begins_from_a_graph_or_a_coloring() {
    let live = DynamicColoring::from_graph(&petersen());
    assert_eq!(colors(&live), kempe::color(&petersen()).colors());
    assert!(live.edges().map(|(_, ends, _)| ends).eq(petersen().edges()));

    let mut live = DynamicColoring::from_coloring(&path(2), &[9, 0]).unwrap();
    assert_eq!(colors(&live), [9, 0]);
    assert!(live.compact().iter().any(|change| change.old_color() == 9 && change.color() < 3));
}

#[test]
fn enough_spare_colors_spare_every_edge() {
    let mut live = DynamicColoring::new().spare_colors(6);
    for (u, v) in generate::complete(9).unwrap() {
        assert!(live.insert(u, v).unwrap().recolored().is_empty());
    }
    assert!(live.palette_size() <= 15);
}
