//! Which error each mistake gives, and what its fields hold.

use kempe::{
    Algorithm, Colorer, DynamicColoring, Effort, Error, Fault, UNCOLORED, verify, verify_strong,
};

use crate::support::{graph, path};

#[test]
fn a_value_that_means_nothing_is_invalid() {
    for error in ["?".parse::<Effort>().unwrap_err(), "?".parse::<Algorithm>().unwrap_err()] {
        assert!(matches!(error, Error::InvalidOption { value, .. } if value == "?"));
    }
    assert!(matches!(Colorer::new().distance(0).check(), Err(Error::InvalidOption { .. })));
}

#[test]
fn a_deterministic_algorithm_cannot_restart() {
    let colorer = Colorer::new().algorithm(Algorithm::MisraGries).restarts(true);
    assert!(matches!(colorer.check(), Err(Error::Incompatible { .. })));
    assert_eq!(colorer.color(&path(1)).err(), colorer.check().err());
}

#[test]
fn an_algorithm_for_simple_graphs_names_two_parallel_edges() {
    let colorer = Colorer::new().algorithm(Algorithm::MisraGries);
    assert!(matches!(
        colorer.color(&graph(&[(0, 1), (1, 2), (1, 0)])),
        Err(Error::ParallelEdges { algorithm: Algorithm::MisraGries, edges: [0, 2] | [2, 0], .. })
    ));
}

#[test]
fn given_colors_need_an_entry_for_each_edge() {
    assert!(matches!(
        Colorer::new().start([None]).color(&path(2)),
        Err(Error::WrongLength { option: "start", edges: 2, colors: 1, .. })
    ));
    assert!(matches!(
        Colorer::new().fixed([None; 3]).color(&path(2)),
        Err(Error::WrongLength { option: "fixed", edges: 2, colors: 3, .. })
    ));
}

#[test]
fn pins_must_not_clash_or_be_too_large() {
    let pin = |colors: [Option<u32>; 2]| Colorer::new().fixed(colors).color(&path(2));
    assert!(matches!(
        pin([Some(4), Some(4)]),
        Err(Error::ClashingPins { edges: [0, 1] | [1, 0], vertex: 1, color: 4, .. })
    ));
    assert!(pin([None, Some((1 << 20) - 1)]).is_ok());
    assert!(matches!(
        pin([None, Some(1 << 31)]),
        Err(Error::ColorTooLarge { edge: 1, color, limit, .. }) if color == 1 << 31 && limit <= color
    ));
}

#[test]
fn a_live_coloring_must_begin_proper() {
    let error = verify(&path(2), &[0, 0]).unwrap_err();
    let refusal = DynamicColoring::from_coloring(&path(2), &[0, 0]).unwrap_err();
    assert_eq!(refusal, Error::Improper(error));
}

#[test]
fn the_verifiers_name_each_fault() {
    assert_eq!(UNCOLORED, u32::MAX);
    for verifier in [verify, verify_strong] {
        let fault = |colors: &[u32]| verifier(&path(2), colors).unwrap_err().faults()[0].clone();
        assert!(matches!(fault(&[0]), Fault::WrongLength { edges: 2, colors: 1, .. }));
        assert!(matches!(fault(&[0, UNCOLORED]), Fault::Uncolored { edge: 1, .. }));
        assert!(matches!(fault(&[7, 7]), Fault::Clash { edges: [0, 1], vertex: 1, color: 7, .. }));
        assert_eq!(verifier(&path(3), &[0, 9, 4]), Ok(()));
    }
    assert_eq!(verify(&path(3), &[5, 1, 5]), Ok(()));
    let error = verify_strong(&path(3), &[5, 1, 5]).unwrap_err();
    assert!(matches!(error.faults(), [Fault::Joined { edges: [0, 2], by: 1, color: 5, .. }]));
}
