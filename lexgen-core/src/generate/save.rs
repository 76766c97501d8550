//! Writes a generated file whole or not at all, so that a failed run never leaves half a scanner.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Whether the file at `path` holds `text`, perhaps with the CRLF of a Windows checkout.
pub fn is_current(path: &Path, text: &str) -> io::Result<bool> {
    // Opening a pipe would wait for a writer.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() && !metadata.is_dir() || metadata.len() > 2 * text.len() as u64 {
        return Ok(false);
    }
    Ok(String::from_utf8(fs::read(path)?).is_ok_and(|old| old.replace("\r\n", "\n") == text))
}

/// Puts `text`, generated from `spec`, at `path`. A file that holds it already is not touched.
pub fn save(path: &Path, text: &str, spec: &Path) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|it| !it.is_file()) {
        // A device or pipe cannot be replaced, and for a folder this gives the right error.
        return fs::write(path, text);
    }
    // A link keeps pointing where it did.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    if fs::canonicalize(spec).is_ok_and(|spec| spec == target) {
        return Err(io::Error::other("it is the Lex file itself"));
    }
    if is_current(&target, text).unwrap_or(false) {
        return Ok(());
    }
    let permissions = existing.map(|metadata| metadata.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        let kind = io::ErrorKind::PermissionDenied;
        return Err(io::Error::new(kind, "it is read-only"));
    }
    let (temporary, mut file) = create_beside(&target)?;
    let written = file.write_all(text.as_bytes()).and_then(|()| {
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        file.sync_all()?;
        drop(file);
        fs::rename(&temporary, &target)
    });
    if written.is_err() {
        let _ = fs::remove_file(&temporary);
    }
    written
}

/// A new file in the same folder, from which a rename is atomic.
fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    static SERIAL: AtomicUsize = AtomicUsize::new(0);
    loop {
        let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
        let path = target.with_file_name(format!(".lexgen-{}-{serial}.tmp", process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            created => return created.map(|file| (path, file)),
        }
    }
}
