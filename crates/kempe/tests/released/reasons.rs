//! Lower bounds. Where several reasons give the bound, any true one will do.

use kempe::{Colorer, Effort, Graph, Reason};

use crate::support::{complete, graph, path, petersen};

/// The kind of a reason that must show `bound`, and must hold on `graph`.
#[track_caller]
fn proven(colorer: Colorer, graph: &Graph, bound: usize) -> &'static str {
    let coloring = colorer.color(graph).unwrap();
    let reason = coloring.reason();
    assert_eq!([reason.lower_bound(), coloring.lower_bound(), coloring.num_colors()], [bound; 3]);
    assert!(coloring.is_optimal() && !reason.to_string().is_empty());
    let (kind, shown, vertices) = match reason.clone() {
        Reason::NoEdges => ("no-edges", 0, vec![]),
        Reason::Degree { vertex, degree, .. } => {
            assert_eq!(graph.edges().filter(|&(u, v)| u == vertex || v == vertex).count(), degree);
            ("degree", degree, vec![vertex])
        }
        Reason::Overfull { vertices, edges, .. } => {
            let within = |(u, v): &(u32, u32)| vertices.contains(u) && vertices.contains(v);
            assert_eq!(graph.edges().filter(within).count(), edges);
            assert!(vertices.len() % 2 == 1 && vertices.is_sorted());
            ("overfull", edges.div_ceil(vertices.len() / 2), vertices)
        }
        Reason::Exhausted { vertices, colors, .. } => {
            assert!(vertices.is_sorted());
            ("exhausted", colors + 1, vertices)
        }
        Reason::Pinned { colors, .. } => ("pinned", colors, vec![]),
        Reason::Surrounded { ends, colors, .. } => ("surrounded", colors + 1, ends.to_vec()),
        Reason::StrongClique { vertices, edges, .. } => {
            let mut ends = edges.iter().map(|&edge| graph.edge(edge).unwrap());
            assert!(ends.all(|(u, v)| vertices.contains(&u) || vertices.contains(&v)));
            assert!(vertices.is_sorted() && edges.is_sorted());
            ("strong-clique", edges.len(), vertices)
        }
        _ => return reason.kind(),
    };
    assert_eq!((reason.kind(), bound, reason.vertices()), (kind, shown, &vertices[..]));
    kind
}

#[test]
fn plain_graphs_have_the_documented_kinds() {
    assert_eq!(proven(Colorer::new(), &graph(&[]), 0), "no-edges");
    assert_eq!(proven(Colorer::new(), &path(2), 2), "degree");
    assert_eq!(proven(Colorer::new(), &complete(5), 5), "overfull");
    assert_eq!(proven(Colorer::new().effort(Effort::Best), &petersen(), 4), "exhausted");
}

#[test]
fn pins_and_distance_raise_the_bound_past_the_degree() {
    let pinned = Colorer::new().fixed([Some(0), Some(1)]);
    assert_ne!(proven(pinned, &graph(&[(0, 1), (2, 3)]), 2), "degree");
    let around = Colorer::new().fixed([Some(0), None, Some(1)]);
    assert_ne!(proven(around, &path(3), 3), "degree");
    assert_ne!(proven(Colorer::new().distance(2), &path(3), 3), "degree");
}

#[test]
fn an_explanation_uses_the_callers_labels() {
    let (names, mut asked) = (["Ada", "Ben", "Cy"], Vec::new());
    let words = kempe::color(&path(2)).reason().explain(|vertex| {
        asked.push(vertex);
        names[vertex as usize]
    });
    assert!(words.contains("Ben") && asked.contains(&1));
}
