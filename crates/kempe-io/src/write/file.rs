//! A file that is replaced only once its new content is whole.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

/// A place to write to, which keeps its earlier content until [`commit`](Self::commit).
///
/// What is written goes to a temporary file next to the target, which then takes the target's
/// name and permissions; dropping the `OutputFile` removes it. Symbolic links are followed.
/// Devices, named pipes and open descriptors such as `/dev/stdout` are written to directly.
/// A name that ends in `.gz` gets gzip.
///
/// ```
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("colors.tsv");
/// let mut file = kempe_io::OutputFile::open(&path)?;
/// file.write_all(b"a\tb\t0\n")?;
/// assert!(file.draft().unwrap().exists() && !file.replaces().unwrap().exists());
/// file.commit()?;
/// assert_eq!(std::fs::read(&path)?, b"a\tb\t0\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct OutputFile {
    target: Target,
    gzip: Option<GzEncoder<Vec<u8>>>,
}

#[derive(Debug)]
enum Target {
    Direct(File),
    /// The draft appears with the first byte, so that a process killed before then leaves none.
    Replaced {
        path: PathBuf,
        draft: Option<NamedTempFile>,
    },
}

impl OutputFile {
    /// Checks that `path` can be written, and leaves it as it is. [`OutputFile`] has an example.
    ///
    /// # Errors
    ///
    /// If the file or its folder cannot be written.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let is_gzip = path.as_ref().extension().is_some_and(|end| end.eq_ignore_ascii_case("gz"));
        let gzip = is_gzip.then(|| GzEncoder::new(Vec::new(), Compression::new(3)));
        Ok(Self { target: Target::open(path.as_ref())?, gzip })
    }

    /// The file that [`commit`](Self::commit) replaces; `None` if writing is direct.
    /// [`OutputFile`] has an example.
    pub fn replaces(&self) -> Option<&Path> {
        match &self.target {
            Target::Direct(_) => None,
            Target::Replaced { path, .. } => Some(path),
        }
    }

    /// The temporary file, from the first write on. A program that ends on a signal, without
    /// dropping the `OutputFile`, can remove it. [`OutputFile`] has an example.
    pub fn draft(&self) -> Option<&Path> {
        match &self.target {
            Target::Direct(_) => None,
            Target::Replaced { draft, .. } => draft.as_ref().map(NamedTempFile::path),
        }
    }

    /// Puts what was written in the place of the earlier content. [`OutputFile`] has an example.
    ///
    /// # Errors
    ///
    /// If the file cannot be replaced; it is then as it was.
    pub fn commit(mut self) -> io::Result<()> {
        let rest = self.gzip.map(GzEncoder::finish).transpose()?;
        self.target.file()?.write_all(&rest.unwrap_or_default())?;
        if let Target::Replaced { path, draft: Some(draft) } = self.target {
            draft.persist(path)?;
        }
        Ok(())
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let file = self.target.file()?;
        let Some(gzip) = &mut self.gzip else { return file.write(bytes) };
        gzip.write_all(bytes)?;
        file.write_all(gzip.get_mut().drain(..).as_slice())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Target {
    fn open(path: &Path) -> io::Result<Self> {
        let existing = match OpenOptions::new().append(true).open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            opened => Some(opened?),
        };
        let path = follow_links(path)?;
        if let Some(file) = existing
            && (!file.metadata()?.is_file() || is_descriptor(&path))
        {
            return Ok(Self::Direct(file));
        }
        draft_for(&path)?;
        Ok(Self::Replaced { path, draft: None })
    }

    fn file(&mut self) -> io::Result<&mut File> {
        Ok(match self {
            Self::Direct(file) => file,
            Self::Replaced { draft: Some(draft), .. } => draft.as_file_mut(),
            Self::Replaced { path, draft } => draft.insert(draft_for(path)?).as_file_mut(),
        })
    }
}

/// The absolute path at the end of a chain of links, which need not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    if path.as_os_str().to_string_lossy().ends_with(path::is_separator) {
        return Err(ErrorKind::IsADirectory.into());
    }
    let mut path = path::absolute(path)?;
    // Opening the path has shown that its links do not run in a circle.
    while let (Some(folder), Some(name)) = (path.parent(), path.file_name()) {
        let folder = folder.canonicalize()?;
        path = folder.join(name);
        match fs::read_link(&path) {
            Ok(link) if !is_descriptor(&path) => path = folder.join(link),
            _ => break,
        }
    }
    Ok(path)
}

fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/proc") || path.starts_with("/dev/fd")
}

fn draft_for(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().ok_or(ErrorKind::IsADirectory)?;
    // Unlike `tempfile`'s own files, this one has the permissions of any new file.
    let draft = tempfile::Builder::new()
        .prefix(".kempe-")
        .suffix(".tmp")
        .make_in(folder, |draft| File::create_new(draft))?;
    if let Ok(earlier) = fs::metadata(path) {
        inherit(draft.as_file(), &earlier);
    }
    Ok(draft)
}

/// Takes over the owner and the permissions, as far as the user and the file system allow.
fn inherit(draft: &File, earlier: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(draft, None, Some(earlier.gid()));
        let _ = fchown(draft, Some(earlier.uid()), None);
    }
    let _ = draft.set_permissions(earlier.permissions());
}
