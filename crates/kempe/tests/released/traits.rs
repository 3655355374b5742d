//! The traits of every type. The compiler checks these.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::AddAssign;
use std::str::FromStr;

use kempe::{
    Algorithm, Colorer, Coloring, DynamicColoring, EdgeHandle, Effort, Error, Fault, Graph, Reason,
    Recoloring, Stats, Update, VerifyError, Work,
};

use crate::support::implements;

implements!(Graph => Clone + Debug);
implements!(Colorer, DynamicColoring => Clone + Debug + Default);
implements!(Coloring, Stats, Update => Clone + Debug + Eq);
implements!(Recoloring => Copy + Debug + Eq);
implements!(EdgeHandle => Copy + Debug + Ord + Hash);
implements!(Work => Copy + Debug + Default + Eq + AddAssign);
implements!(Reason, Fault => Clone + Debug + Eq + Display);
implements!(Error, VerifyError => Clone + Eq + std::error::Error);
implements!(Algorithm, Effort => Copy + Debug + Default + Eq + Hash + Display + FromStr<Err = Error>);
