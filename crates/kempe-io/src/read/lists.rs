//! What adjacency lists and matrices share, in text and in JSON: an edge may be at both its ends.

use std::hash::Hash;

use hashbrown::{HashMap, HashSet};

use super::parsed::Edges;

/// How many pairs of vertices list each other, if every vertex that is listed and has a list of its
/// own returns the mention. Unless the lists are a sample, every vertex must have one.
pub(super) fn mutual_pairs<V: Copy + Eq + Hash>(
    lists: &[(V, Vec<V>)],
    is_whole: bool,
) -> Option<usize> {
    let heads: HashSet<V> = lists.iter().map(|&(head, _)| head).collect();
    if heads.len() < lists.len() {
        return None;
    }
    let arcs = lists.iter().flat_map(|(u, list)| list.iter().map(move |v| (*u, *v)));
    let arcs: HashSet<_> =
        arcs.filter(|(u, v)| u != v && (is_whole || heads.contains(v))).collect();
    arcs.iter().all(|&(u, v)| arcs.contains(&(v, u))).then_some(arcs.len() / 2)
}

/// Removes each arc that mirrors an earlier one, so that an edge listed at both ends counts once.
pub(super) fn drop_mirrors(arcs: &mut Edges) {
    let mut unmirrored: HashMap<(u32, u32), u32> = HashMap::new();
    arcs.0.retain(|&(u, v)| match unmirrored.get_mut(&(v, u)) {
        Some(count @ 1..) if u != v => {
            *count -= 1;
            false
        }
        _ => {
            *unmirrored.entry((u, v)).or_default() += 1;
            true
        }
    });
}
