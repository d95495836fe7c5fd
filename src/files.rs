//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::error::{Error, Result, refuse};

/// A file that replaces `path` on [`Draft::commit`]. Dropped before that, it leaves no trace.
pub(crate) struct Draft {
    file: BufWriter<File>,
    /// Absent for a device or a pipe, which is written directly.
    temporary: Option<TempPath>,
    path: PathBuf,
}

impl Draft {
    pub fn new(path: &Path) -> Result<Self> {
        let cannot = |error| {
            Error::Input(format!(
                "cannot write {}: {error}. Give a file in a folder that exists and is writable",
                path.display()
            ))
        };
        // Through a link, the file to replace is the one that it points to.
        let target = path.canonicalize().unwrap_or(path.into());
        let existing = fs::metadata(&target).ok();
        if target.is_dir() || path.as_os_str().is_empty() || path.to_string_lossy().ends_with('/') {
            refuse!(
                "{path:?} is not a file's name: give one, such as {}",
                path.join("out").display()
            );
        }
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            let file = BufWriter::new(File::options().write(true).open(path).map_err(cannot)?);
            return Ok(Self { file, temporary: None, path: target });
        }
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let made = tempfile::Builder::new()
            .prefix(".loopless")
            .make_in(folder, |path| File::create_new(path));
        // The error's own text names the temporary file, which would mean nothing to the user.
        let plainly = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
            kind => kind.into(),
        };
        let (file, temporary) = made.map_err(plainly).map_err(cannot)?.into_parts();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self { file: BufWriter::new(file), temporary: Some(temporary), path: target })
    }

    pub fn commit(mut self) -> Result<()> {
        self.file.flush()?;
        if let Some(temporary) = self.temporary {
            self.file.get_ref().sync_all()?;
            temporary.persist(&self.path).map_err(|failure| failure.error)?;
        }
        Ok(())
    }

    pub fn finish(mut self, content: impl AsRef<[u8]>) -> Result<()> {
        self.write_all(content.as_ref())?;
        self.commit()
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Refuses two arguments that name one file, since writing either would replace the other.
pub(crate) fn keep_apart(arguments: &[(&str, Option<&Path>)]) -> Result<()> {
    let resolve = |path: &Path| match path.canonicalize() {
        Ok(existing) => existing.is_file().then_some(existing),
        Err(_) => {
            let path = std::path::absolute(path).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        }
    };
    let mut seen = std::collections::BTreeMap::new();
    for &(name, path) in arguments {
        if let Some(path) = path
            && let Some(other) = resolve(path).and_then(|file| seen.insert(file, name))
        {
            refuse!(
                "{other} and {name} are both {}, so one would replace the other: give different files",
                path.display()
            );
        }
    }
    Ok(())
}

/// The bytes of a user's file.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).map_err(|error| {
        Error::Input(format!("cannot read {}: {error}. Check the path", path.display()))
    })
}

/// The text of a user's file: UTF-8, or UTF-16 with or without a byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let guess = match bytes {
        [1..=255, 0, ..] => encoding_rs::UTF_16LE,
        [0, 1..=255, ..] => encoding_rs::UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    guess.decode(bytes).0.into_owned()
}
