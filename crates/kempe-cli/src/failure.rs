//! Why the program ends early.

use std::io;

pub(crate) type Result<T> = std::result::Result<T, Failure>;

pub(crate) enum Failure {
    /// Whoever read the output has had enough, which is no error.
    ClosedPipe,
    Message(String),
}

impl Failure {
    pub fn writing(name: &str, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => format!("cannot write {name}: {error}").into(),
        }
    }
}

/// For work that should go on when an output's reader has left.
pub(crate) fn despite_closed_pipe(outcome: Result<()>) -> Result<()> {
    if matches!(outcome, Err(Failure::ClosedPipe)) { Ok(()) } else { outcome }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<kempe_io::Error> for Failure {
    fn from(error: kempe_io::Error) -> Self {
        error.to_string().into()
    }
}

impl From<kempe::Error> for Failure {
    fn from(error: kempe::Error) -> Self {
        match error {
            kempe::Error::Incompatible { .. } => in_flag_spelling(&error.to_string()).into(),
            _ => error.to_string().into(),
        }
    }
}

/// Turns each option that the library quotes, such as `effort best`, into its flag.
fn in_flag_spelling(message: &str) -> String {
    const OPTIONS: &str = "algorithm,balance,capacities,capacity,distance,effort,fixed,forbidden,\
                           hyperedges,max class size,max colors,restarts,start,time limit";
    OPTIONS.split(',').fold(message.to_owned(), |message, option| {
        message.replace(&format!("`{option}"), &format!("`--{}", option.replace(' ', "-")))
    })
}
