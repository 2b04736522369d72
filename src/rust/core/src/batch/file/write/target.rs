//! Where each new file goes. It is written beside that place, under a hidden name.

use super::attributes::{copy_attributes, Model};
use super::commit::{stamp, stamp_at, Finished, Temporary};
use super::gzip::{Gzip, Part};
use crate::batch::file::read::{is_named_as_archive, Format, Inputs, Source};
use crate::batch::file::{Cause, Fault, Name};
use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

pub struct Destinations {
    /// One for each input. That of a folder must be the folder itself.
    pub paths: Vec<PathBuf>,
    pub overwrite: bool,
}

/// For each input, its target and the facts of what was there. None if it is replaced in place.
pub struct Plans(Vec<Option<Elsewhere>>);

struct Elsewhere {
    path: PathBuf,
    old: Option<Metadata>,
    is_gzip: bool,
}

/// How one file is written.
pub struct Plan {
    name: Name,
    /// It may be a link.
    path: PathBuf,
    pub is_in_place: bool,
    is_gzip: bool,
    /// What was at the path when the work began.
    old: Option<Metadata>,
    /// The source, whose permissions a target gets that is new.
    source: Option<(PathBuf, Metadata)>,
}

impl Plan {
    /// Whether the user named the file, and something has written to it since it was opened.
    pub fn is_outdated_input(&self) -> bool {
        self.name.is_given && stamp_at(&self.path) != self.old.as_ref().map(stamp)
    }
}

impl Plans {
    /// A target that is wrong fails here, before any long work.
    pub fn new(inputs: &Inputs, destinations: Destinations) -> Result<Self, Fault> {
        let plan = |(input, path): (usize, &PathBuf)| {
            let (source, label) = match inputs {
                Inputs::Paths(all) => (Some(&*all[input].source), &all[input].label),
                Inputs::Reader(only) => (None, &only.label),
            };
            let name = Name { input, is_given: true, text: label.clone() };
            elsewhere(source, path, destinations.overwrite).map_err(|cause| cause.of(&name))
        };
        destinations.paths.iter().enumerate().map(plan).collect::<Result<_, _>>().map(Self)
    }

    pub fn is_in_place(&self, input: usize) -> bool {
        self.0[input].is_none()
    }

    /// A file that is replaced in place keeps its format. Another gets the one that its name says.
    pub fn is_gzip(&self, input: usize, source_is_gzip: bool) -> bool {
        self.0[input].as_ref().map_or(source_is_gzip, |elsewhere| elsewhere.is_gzip)
    }

    pub fn for_file(&self, file: &Source) -> Result<Plan, Cause> {
        let (name, is_in_place) = (file.name.clone(), self.is_in_place(file.name.input));
        let source = file.stored.map(|(path, facts)| (path.to_owned(), facts.clone()));
        let is_gzip = self.is_gzip(name.input, file.format == Some(Format::Gzip));
        let (path, old) = match (&self.0[name.input], file.format) {
            (Some(elsewhere), _) => (elsewhere.path.clone(), elsewhere.old.clone()),
            (None, Some(format)) if !is_gzip => return Err(Cause::Unwritable(format.name())),
            (None, _) => source.clone().map(|own| (own.0, Some(own.1))).ok_or(Cause::NotAFile)?,
        };
        let source = source.filter(|source| source.1.is_file());
        Ok(Plan { name, path, is_in_place, is_gzip, old, source })
    }
}

fn elsewhere(
    source: Option<&Path>,
    path: &Path,
    overwrite: bool,
) -> Result<Option<Elsewhere>, Cause> {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let is_in_place = source.is_some_and(|source| real(source) == real(path));
    let (old, is_folder) = (path.metadata().ok(), source.is_some_and(Path::is_dir));
    match &old {
        _ if is_folder && !is_in_place => Err(Cause::NotInPlace),
        Some(old) if !old.is_file() && !is_folder => Err(Cause::NotAFile),
        _ if !overwrite && path.symlink_metadata().is_ok() => Err(Cause::Exists),
        _ if is_in_place => Ok(None),
        _ => Ok(Some(Elsewhere { path: path.into(), old, is_gzip: is_named_as_gzip(path)? })),
    }
}

/// A name that promises any other packing is refused.
fn is_named_as_gzip(path: &Path) -> Result<bool, Cause> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    Err(Cause::Unwritable(match extension.as_encoded_bytes() {
        b"zip" => "zip",
        _ if is_named_as_archive(path.as_os_str().as_encoded_bytes()) => "tar",
        b"bz2" => Format::Bzip2.name(),
        b"xz" => Format::Xz.name(),
        b"lzma" => Format::Lzma.name(),
        b"zst" | b"zstd" => Format::Zstd.name(),
        b"7z" => "7z",
        other => return Ok(other == b"gz"),
    }))
}

/// The path at the end of any chain of links, whether or not a file is there.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    // R code can change the working folder before the file is renamed.
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(next) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its links lead in a circle"))
}

pub struct Target {
    /// Before its name, because Windows wants a file closed before it is removed.
    file: File,
    temporary: Temporary,
    /// No link, so that one that leads here stays a link, to the new text.
    path: PathBuf,
    gzip: Option<Gzip>,
}

impl Target {
    pub fn create(plan: &Plan) -> Result<Self, Cause> {
        let create = || {
            let path = behind_links(&plan.path)?;
            let is_private = plan.old.is_some() || plan.source.is_some();
            let (mut file, temporary) = Temporary::create_beside(&path, is_private)?;
            let gzip = plan.is_gzip.then(|| Gzip::start(&mut file)).transpose()?;
            Ok(Self { file, temporary, path, gzip })
        };
        create().map_err(Cause::Write)
    }

    pub fn write(&mut self, part: &Part) -> Result<(), Cause> {
        let written = match &mut self.gzip {
            Some(gzip) => gzip.write(part, &mut self.file),
            None => self.file.write_all(&part.bytes),
        };
        written.map_err(Cause::Write)
    }

    pub fn finish(mut self, plan: Plan) -> Result<Finished, Cause> {
        self.complete(&plan).map_err(Cause::Write)?;
        Ok(Finished::new(plan.name, self.temporary, self.path, plan.old.as_ref()))
    }

    fn complete(&mut self, plan: &Plan) -> io::Result<()> {
        if let Some(gzip) = &self.gzip {
            gzip.finish(&mut self.file)?;
        }
        match (&plan.old, &plan.source) {
            (Some(old), _) => copy_attributes(&self.path, old, Model::Predecessor, &self.file)?,
            (None, Some((path, facts))) => copy_attributes(path, facts, Model::Source, &self.file)?,
            (None, None) => {}
        }
        // The old text must not go before the new is on the disk, which may yet prove to be full.
        match plan.old.as_ref().map(|_| self.file.sync_all()) {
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
