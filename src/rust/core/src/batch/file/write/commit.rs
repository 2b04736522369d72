//! Puts the new files in the places of the old ones: all of them, or none.

use crate::batch::file::{Cause, Fault, Name};
use crate::batch::Host;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::SystemTime;

/// A hidden name, whose file is removed however the work ends.
pub struct Temporary(PathBuf);

impl Temporary {
    fn name_beside(path: &Path) -> PathBuf {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let (process, count) = (std::process::id(), COUNT.fetch_add(1, Relaxed));
        path.with_file_name(format!(".oxgrep-{process}-{count}.tmp"))
    }

    /// A private file is for its owner alone until it is given its permissions.
    pub fn create_beside(path: &Path, is_private: bool) -> io::Result<(File, Self)> {
        let mut options = OpenOptions::new();
        options.write(true).create_new(true);
        if is_private {
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        loop {
            let name = Self::name_beside(path);
            match options.open(&name) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                opened => return opened.map(|file| (file, Self(name))),
            }
        }
    }

    /// Moves its file to `path`. If that fails the file stays, since it may be the only copy.
    fn restore(mut self, path: &Path) {
        fs::rename(std::mem::take(&mut self.0), path).ok();
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}

/// Tells whether a file has changed.
type Stamp = (u64, Option<SystemTime>);

pub fn stamp_at(path: &Path) -> Option<Stamp> {
    path.metadata().ok().as_ref().map(stamp)
}

pub fn stamp(facts: &Metadata) -> Stamp {
    (facts.len(), facts.modified().ok())
}

/// A new file that is whole, and waits for the others.
pub struct Finished {
    name: Name,
    new: Temporary,
    path: PathBuf,
    /// Of the file that it replaces.
    old: Option<Stamp>,
}

impl Finished {
    pub fn new(name: Name, new: Temporary, path: PathBuf, old: Option<&Metadata>) -> Self {
        Self { name, new, path, old: old.map(stamp) }
    }

    /// Returns another name of the old file, if it has one.
    fn take_place(&self, may_be_undone: bool) -> io::Result<Option<Temporary>> {
        match self.old {
            Some(_) => swap(&self.new.0, &self.path, may_be_undone),
            None => fs::rename(&self.new.0, &self.path).map(|()| None),
        }
    }

    fn undo(&self, old: Option<Temporary>) {
        match old {
            Some(old) => old.restore(&self.path),
            None if self.old.is_none() => _ = fs::remove_file(&self.path),
            None => {}
        }
    }
}

pub fn commit(files: Vec<Finished>, host: &dyn Host) -> Result<(), Fault> {
    host.poll(1.0)?;
    if let Some(file) = files.iter().find(|file| stamp_at(&file.path) != file.old) {
        return Err(Cause::Changed.of(&file.name));
    }
    let mut done: Vec<(&Finished, _)> = Vec::new();
    for (index, file) in files.iter().enumerate() {
        match file.take_place(index + 1 < files.len()) {
            Ok(old) => done.push((file, old)),
            Err(error) => {
                done.into_iter().rev().for_each(|(file, old)| file.undo(old));
                return Err(Cause::Write(error).of(&file.name));
            }
        }
    }
    Ok(())
}

/// The path never lacks a file. Where the file system has no hard links, it cannot be undone.
#[cfg(not(windows))]
fn swap(new: &Path, path: &Path, may_be_undone: bool) -> io::Result<Option<Temporary>> {
    let name = Temporary::name_beside(path);
    let old = (may_be_undone && fs::hard_link(path, &name).is_ok()).then(|| Temporary(name));
    fs::rename(new, path).map(|()| old)
}

/// Unlike a rename, this keeps the ACL, the attributes and the named streams of the old file.
#[cfg(windows)]
fn swap(new: &Path, path: &Path, _: bool) -> io::Result<Option<Temporary>> {
    use std::os::windows::ffi::OsStrExt;
    use std::ptr::null;
    #[link(name = "kernel32")]
    extern "system" {
        fn ReplaceFileW(
            replaced: *const u16,
            replacement: *const u16,
            backup: *const u16,
            flags: u32,
            exclude: *const u8,
            reserved: *const u8,
        ) -> i32;
    }
    const IGNORE_MERGE_ERRORS: u32 = 2;
    // Only in the form that this gives may a path have more than 260 characters.
    let long = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let (new, path) = (long(new), long(path));
    let backup = Temporary::name_beside(&path);
    let wide = |path: &Path| Vec::from_iter(path.as_os_str().encode_wide().chain([0]));
    let [replaced, replacement, kept] = [&path, &new, &backup].map(|path| wide(path));
    let flags = IGNORE_MERGE_ERRORS;
    // SAFETY: the three strings end in NUL and outlive the call, and the last two must be null.
    let status = unsafe {
        ReplaceFileW(replaced.as_ptr(), replacement.as_ptr(), kept.as_ptr(), flags, null(), null())
    };
    if status != 0 {
        return Ok(Some(Temporary(backup)));
    }
    let error = io::Error::last_os_error();
    // It can fail half way, with the old file under its other name.
    if !path.exists() {
        Temporary(backup).restore(&path);
    }
    Err(error)
}
