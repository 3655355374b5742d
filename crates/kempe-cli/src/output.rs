//! Where results and messages go.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use kempe_io::OutputFile;

use crate::failure::{Failure, Result};
use crate::signals;

/// Prints a line on standard error. If that fails, there is nowhere left to say so.
pub(crate) fn say(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub(crate) fn warn(message: impl Display) {
    say(format!("warning: {message}"));
}

/// Standard output, or a file that keeps its earlier content until [`Output::commit`].
pub(crate) struct Output {
    pub name: String,
    file: Option<OutputFile>,
}

impl Output {
    pub fn stdout() -> Self {
        Self { name: "standard output".to_owned(), file: None }
    }

    /// Checks that a file can be written; `-` or none is standard output.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else { return Ok(Self::stdout()) };
        signals::watch();
        let name = path.display().to_string();
        let file =
            signals::uninterrupted_if(!path.exists() || path.is_file(), |_| OutputFile::open(path));
        let file = file.map_err(|error| Failure::writing(&name, &error))?;
        Ok(Self { name, file: Some(file) })
    }

    /// The file that is to be replaced.
    pub fn replaces(&self) -> Option<&Path> {
        self.file.as_ref()?.replaces()
    }

    /// Whether what is written may appear among the lines of a progress bar.
    pub fn may_be_terminal(&self) -> bool {
        self.replaces().is_none() && io::stdout().is_terminal()
    }

    pub fn print(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        let written = self.write_all(text.as_ref()).and_then(|()| self.flush());
        written.map_err(|error| Failure::writing(&self.name, &error))
    }

    /// Names this output in the error of a writer that it was lent to.
    pub fn blame(&self, error: kempe_io::Error) -> Failure {
        match error.io_error() {
            Some(cause) => Failure::writing(&self.name, cause),
            None => error.into(),
        }
    }

    pub fn commit(self) -> Result<()> {
        let is_replaced = self.replaces().is_some();
        let Some(file) = self.file else { return Ok(()) };
        let committed = signals::uninterrupted_if(is_replaced, |_| file.commit());
        committed.map_err(|error| Failure::writing(&self.name, &error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(file) = &mut self.file else { return io::stdout().write(bytes) };
        let starts_draft = file.replaces().is_some() && file.draft().is_none();
        signals::uninterrupted_if(starts_draft, |drafts| {
            let written = file.write(bytes);
            drafts.extend(file.draft().map(Path::to_owned));
            written
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
