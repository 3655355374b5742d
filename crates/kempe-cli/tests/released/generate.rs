//! `kempe generate`.

use kempe::generate;

use crate::support::Folder;

fn lines(edges: &[(u32, u32)]) -> String {
    edges.iter().map(|(u, v)| format!("{u}\t{v}\n")).collect()
}

#[test]
fn each_family_is_that_of_the_library() {
    let folder = Folder::with(&[]);
    for (args, edges) in [
        ("complete 5", generate::complete(5)),
        ("complete-bipartite 2 3", generate::complete_bipartite(2, 3)),
        ("star 3", generate::star(3)),
        ("grid 3 4", generate::grid(3, 4, false)),
        ("grid 3 4 --periodic", generate::grid(3, 4, true)),
        ("triangular-mesh 3 4", generate::triangular_mesh(3, 4, false)),
        ("mesh 3 4 --periodic", generate::triangular_mesh(3, 4, true)),
        ("heavy-hex 8 16", generate::heavy_hex(8, 16)),
        ("gnm 9 12", generate::gnm(9, 12, 0)),
        ("regular 10 3 --seed 7", generate::regular(10, 3, 7)),
        ("regular-bipartite-multigraph 4 5", generate::regular_bipartite_multigraph(4, 5, 0)),
        ("preferential-attachment 9 2", generate::preferential_attachment(9, 2, 0)),
        ("--seed 7 pa 9 2", generate::preferential_attachment(9, 2, 7)),
        ("rmat 5 20", generate::rmat(5, 20, 0)),
    ] {
        assert_eq!(
            folder.assert_done(&format!("generate {args}")),
            lines(&edges.unwrap()),
            "{args}"
        );
    }
}

#[test]
fn options_stand_before_or_after_the_family() {
    let folder = Folder::with(&[]);
    let mut edges = generate::star(9).unwrap();
    generate::shuffle(&mut edges, 3);
    for (args, name) in [
        ("star 9 --shuffle --seed 3 -o after.txt", "after.txt"),
        ("--shuffle --seed 3 --output before.txt star 9", "before.txt"),
    ] {
        assert_eq!(folder.assert_done(&format!("generate {args}")), "");
        assert_eq!(folder.read(name), lines(&edges));
    }
}
