//! Writes a file beside its target, which it takes the place of only when it is whole.

use super::archive::{Format, HEAD};
use super::{reading, Cause, Input};
use crate::base::memory::Fallible;
use crate::batch::Host;
use flate2::{Compress, Compression, Crc, FlushCompress};
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// Deflate, without a name or a time, from an unknown system.
const GZIP_HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
const LAST_DEFLATE_BLOCK: [u8; 2] = [3, 0];

pub struct Destination {
    pub path: PathBuf,
    pub overwrite: bool,
}

/// Some of the new file. Any thread can compress its own, and together they make one gzip member.
#[derive(Default)]
pub(super) struct Part {
    pub bytes: Vec<u8>,
    compressed: Vec<u8>,
    crc: Crc,
    compressor: Option<Compress>,
}

impl Part {
    pub fn compress(&mut self) -> Result<(), Cause> {
        self.crc.reset();
        self.crc.update(&self.bytes);
        self.compressed.clear();
        let compressor =
            self.compressor.get_or_insert_with(|| Compress::new(Compression::default(), false));
        compressor.reset();
        loop {
            let rest = &self.bytes[compressor.total_in() as usize..];
            self.compressed.make_room(rest.len() / 2 + 1024)?;
            let status = compressor.compress_vec(rest, &mut self.compressed, FlushCompress::Sync);
            status.map_err(|error| Cause::Write(error.into()))?;
            let has_all = compressor.total_in() as usize == self.bytes.len();
            if has_all && self.compressed.len() < self.compressed.capacity() {
                return Ok(());
            }
        }
    }
}

/// The name of the unfinished file, which goes with it however the work ends.
struct Temporary(PathBuf);

impl Drop for Temporary {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}

pub(super) struct Target {
    /// Before its name, because Windows wants a file closed first.
    file: File,
    temporary: Temporary,
    path: PathBuf,
    /// What was at the path at the start.
    old: Option<Metadata>,
    /// Whose permissions the file gets.
    model: Option<Metadata>,
    /// Of all that was written, if it is compressed.
    crc: Option<Crc>,
}

impl Target {
    pub fn create(
        Destination { path, overwrite }: Destination,
        input: &Input,
    ) -> Result<Self, Cause> {
        let source = match input {
            Input::Path(source) => Some((source, source.metadata().map_err(Cause::Read)?)),
            Input::Reader(_) => None,
        };
        let old = path.metadata().ok();
        match &old {
            Some(old) if !old.is_file() => return Err(Cause::NotAFile),
            _ if !overwrite && path.symlink_metadata().is_ok() => return Err(Cause::Exists),
            _ => {}
        }
        let named = format_by_name(&path);
        // A link stays a link, to the new text.
        let path = if old.is_some() { path.canonicalize().unwrap_or(path) } else { path };
        let is_in_place = |source: &Path| source.canonicalize().is_ok_and(|real| real == path);
        let in_place = source.as_ref().filter(|source| is_in_place(source.0));
        let is_gzip = match named.or_else(|| format_by_content(in_place?.0)) {
            Some(other @ (Format::Bzip2 | Format::Xz)) => {
                return Err(Cause::Unwritable(other.name()))
            }
            format => format.is_some(),
        };
        let model = old.clone().or(source.map(|source| source.1).filter(Metadata::is_file));
        let (mut file, temporary) = create_beside(&path, model.is_some()).map_err(Cause::Write)?;
        if is_gzip {
            file.write_all(&GZIP_HEADER).map_err(Cause::Write)?;
        }
        Ok(Self { file, temporary, path, old, model, crc: is_gzip.then(Crc::new) })
    }

    pub fn is_gzip(&self) -> bool {
        self.crc.is_some()
    }

    pub fn write(&mut self, part: &Part) -> Result<(), Cause> {
        self.crc.iter_mut().for_each(|crc| crc.combine(&part.crc));
        let bytes = if self.is_gzip() { &part.compressed } else { &part.bytes };
        self.file.write_all(bytes).map_err(Cause::Write)
    }

    pub fn finish(mut self, host: &dyn Host) -> Result<(), Cause> {
        self.complete().map_err(Cause::Write)?;
        let Self { file, temporary, path, old, .. } = self;
        drop(file);
        host.poll(1.0)?;
        let stamp = |facts: Metadata| (facts.len(), facts.modified().ok());
        if path.metadata().ok().map(stamp) != old.map(stamp) {
            return Err(Cause::Changed);
        }
        fs::rename(&temporary.0, path).map_err(Cause::Write)
    }

    fn complete(&mut self) -> io::Result<()> {
        if let Some(crc) = &self.crc {
            let [sum, length] = [crc.sum(), crc.amount()].map(u32::to_le_bytes);
            self.file.write_all(&[&LAST_DEFLATE_BLOCK[..], &sum, &length].concat())?;
        }
        #[cfg(unix)]
        if let Some(old) = &self.old {
            use std::os::unix::fs::{fchown, MetadataExt};
            // Only root may give a file away, but a member of its group may keep that.
            fchown(&self.file, None, Some(old.gid())).ok();
            fchown(&self.file, Some(old.uid()), None).ok();
        }
        if let Some(model) = &self.model {
            let permissions = model.permissions();
            // The owner may be another now, and must not lend its rights as the old one did.
            #[cfg(unix)]
            let permissions = {
                use std::os::unix::fs::PermissionsExt;
                fs::Permissions::from_mode(permissions.mode() & 0o777)
            };
            // Some file systems have no permissions to set.
            self.file.set_permissions(permissions).ok();
        }
        // The old text must not go before the new is on the disk, which may yet prove to be full.
        match self.old.as_ref().map(|_| self.file.sync_all()) {
            Some(Err(error)) if !is_unsupported(&error) => Err(error),
            _ => Ok(()),
        }
    }
}

/// As syncing is on some network drives.
fn is_unsupported(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || cfg!(unix) && error.raw_os_error() == Some(libc::ENOTSUP)
}

fn format_by_name(path: &Path) -> Option<Format> {
    match path.extension()?.to_ascii_lowercase().to_str()? {
        "gz" => Some(Format::Gzip),
        "bz2" => Some(Format::Bzip2),
        "xz" => Some(Format::Xz),
        _ => None,
    }
}

fn format_by_content(path: &Path) -> Option<Format> {
    let (mut file, mut head) = (File::open(path).ok()?, [0; HEAD]);
    let length = reading::fill(&mut head, |rest, _| file.read(rest)).ok()?;
    Format::of(&head[..length])
}

/// A private file is for its owner alone until it is given its permissions.
fn create_beside(path: &Path, is_private: bool) -> io::Result<(File, Temporary)> {
    let mut options = OpenOptions::new();
    options.write(true).create_new(true);
    if is_private {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    let mut attempt = 0;
    loop {
        let name = path.with_file_name(format!(".oxgrep-{}-{attempt}.tmp", std::process::id()));
        match options.open(&name) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && attempt < 1000 => {
                attempt += 1
            }
            opened => return opened.map(|file| (file, Temporary(name))),
        }
    }
}
