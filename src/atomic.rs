//! Files that are replaced in one step or not at all.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces the file at `path` in one step. A device or a pipe is written in place.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Some(mut replacement) = Replacement::of(path)? else {
        return fs::write(path, bytes);
    };
    replacement.write_all(bytes)?;
    replacement.commit()
}

/// The next contents of a file. Dropped without [`Self::commit`], it leaves no trace.
pub struct Replacement {
    target: PathBuf,
    /// Has no name, so even a killed process leaves nothing behind.
    spool: File,
}

impl Replacement {
    /// Prepares to replace what `path` leads to, or `None` for a device, a pipe or an open
    /// descriptor, which can only be written in place.
    pub fn of(path: &Path) -> io::Result<Option<Self>> {
        let Some(target) = follow_links(path)? else {
            return Ok(None);
        };
        match fs::metadata(&target) {
            Ok(metadata) if !metadata.is_file() => return Ok(None),
            // Renaming would get past a file's write protection.
            Ok(_) => drop(File::options().append(true).open(&target)?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        let spool = tempfile::tempfile_in(directory(&target))?;
        Ok(Some(Self { target, spool }))
    }

    /// The file to be replaced, with every link resolved.
    pub fn target(&self) -> &Path {
        &self.target
    }

    /// Puts what was written in the file's place.
    pub fn commit(mut self) -> io::Result<()> {
        let mut builder = tempfile::Builder::new();
        builder.prefix(".histdet-");
        // Created like any new file, under the user's umask.
        let create = |path: &Path| File::create_new(path);
        let mut next = builder.make_in(directory(&self.target), create)?;
        if let Ok(old) = fs::metadata(&self.target) {
            keep_owner(next.as_file(), &old);
            next.as_file().set_permissions(old.permissions())?;
        }
        self.spool.rewind()?;
        io::copy(&mut self.spool, next.as_file_mut())?;
        next.as_file().sync_all()?;
        next.persist(&self.target)?;
        Ok(())
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.spool.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.spool.flush()
    }
}

/// Where `path` leads, even if nothing is there yet; `None` if it names an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let parent = directory(&path).canonicalize()?;
        if parent.starts_with("/proc") || parent.starts_with("/dev/fd") {
            return Ok(None);
        }
        let names_directory = path.to_string_lossy().ends_with(std::path::is_separator);
        let name = path.file_name().filter(|_| !names_directory);
        let file = parent.join(name.ok_or(io::ErrorKind::IsADirectory)?);
        match fs::read_link(&file) {
            Ok(link) => path = parent.join(link),
            Err(_) => return Ok(Some(file)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn directory(path: &Path) -> &Path {
    let parent = path.parent().filter(|p| !p.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

/// Only a privileged user may give a file away, so a refusal is no error.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}
