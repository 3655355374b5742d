//! The traits of every type. The compiler checks these.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::Write;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use kempe_io::{
    Conflict, EdgeColors, Error, Format, Graph6Line, Graph6Stream, LabeledGraph, OutputFile,
    OutputFormat, Reader, Side, UnknownEdge, Writer,
};

macro_rules! implements {
    ($($type:ty),+ => $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: Debug + Send + Unpin + 'static + $($bounds)+>() {}
            $(check::<$type>();)+
        };
    };
}

/// What a plain value has by itself, beyond `Send`.
trait Plain: Sync + UnwindSafe + RefUnwindSafe {}
impl<T: Sync + UnwindSafe + RefUnwindSafe> Plain for T {}

implements!(Error => Sync + std::error::Error);
implements!(Side => Plain + Copy + Eq + Hash);
implements!(Format, OutputFormat => Plain + Copy + Eq + Hash + Display + FromStr<Err = Error>);
implements!(OutputFormat, Reader, Writer => Plain + Clone + Default);
implements!(LabeledGraph => Plain + Clone + From<kempe::Graph>);
implements!(EdgeColors, Graph6Line => Plain + Clone);
implements!(UnknownEdge, Conflict => Plain + Clone + Eq);
implements!(Graph6Stream<'static> => Iterator<Item = Result<Graph6Line, Error>>);
implements!(OutputFile => Plain + Write);
