//! From the paths that were given to the list of files to open.

use super::{is_named_as_archive, Choice, Input};
use crate::base::memory::Fallible;
use crate::batch::file::text::Encoding;
use crate::batch::file::{Cause, Fault, Name};
use crate::batch::Host;
use ignore::{DirEntry, WalkBuilder};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

pub struct Entry {
    pub name: Name,
    pub path: PathBuf,
    pub encoding: Encoding,
    /// Unlike a pipe or a device, it can be opened twice.
    pub is_regular: bool,
    pub members: Members,
}

impl Entry {
    /// Otherwise it is listed only for the members that it may have.
    pub fn is_wanted(&self) -> bool {
        self.name.is_given || self.members.are_all_wanted
    }
}

/// Which members are wanted, if a file proves to be an archive.
#[derive(Default)]
pub struct Members {
    /// The path of a member, or of a folder of them, that was asked for.
    pub under: Vec<u8>,
    /// Where the part of a member's name starts that a glob is matched with.
    pub glob_start: usize,
    /// The glob matched the file itself, so its members need not match.
    pub are_all_wanted: bool,
}

pub struct Listing<'a> {
    pub entries: Vec<Entry>,
    pub warnings: Vec<Fault>,
    choice: &'a Choice,
    host: &'a dyn Host,
}

impl<'a> Listing<'a> {
    /// A path that is wrong fails here, before any long work.
    pub fn new(
        inputs: &[Input<PathBuf>],
        choice: &'a Choice,
        host: &'a dyn Host,
    ) -> Result<Self, Fault> {
        let mut listing = Self { entries: Vec::new(), warnings: Vec::new(), choice, host };
        for (index, input) in inputs.iter().enumerate() {
            host.poll(0.0)?;
            let name = Name { input: index, is_given: true, text: input.label.clone() };
            listing.add(input, &name).map_err(|cause| cause.of(&name))?;
        }
        Ok(listing)
    }

    fn add(&mut self, input: &Input<PathBuf>, name: &Name) -> Result<(), Cause> {
        let (path, is_regular, under) = match input.source.metadata() {
            Ok(facts) if facts.is_dir() => return self.add_folder(input, name),
            Ok(facts) => (&*input.source, facts.is_file(), Vec::new()),
            Err(error) => {
                let archive = input.source.ancestors().skip(1).find(|path| path.is_file());
                let archive = archive.ok_or_else(|| reading_error(error))?;
                (archive, true, relative(&input.source, archive))
            }
        };
        let own_name = path.file_name().unwrap_or_default().as_encoded_bytes();
        let are_all_wanted = self.choice.wants(own_name);
        let members = Members { under, glob_start: inside(&name.text).len(), are_all_wanted };
        let (name, path, encoding) = (name.clone(), path.to_owned(), input.encoding.clone());
        Ok(self.entries.try_push(Entry { name, path, encoding, is_regular, members })?)
    }

    fn add_folder(&mut self, input: &Input<PathBuf>, name: &Name) -> Result<(), Cause> {
        let (root, start, first) = (&*input.source, inside(&name.text), self.entries.len());
        root.read_dir().map_err(Cause::Read)?;
        let name_of = |path: &Path| {
            let text = [&start[..], &relative(path, root)].concat();
            Name { input: name.input, is_given: false, text }
        };
        for found in walk(root, self.choice.gitignore) {
            self.host.poll(0.0)?;
            let found = match found {
                Ok(found) => found,
                Err(error) => {
                    let name = name_of(path_in(&error).unwrap_or(root));
                    let error = error.io_error().map(without_path);
                    self.warnings.extend(error.map(|error| Cause::Read(error).of(&name)));
                    continue;
                }
            };
            let name = name_of(found.path());
            let are_all_wanted = self.choice.wants(&name.text[start.len()..]);
            if !are_all_wanted && !is_named_as_archive(&name.text) {
                continue;
            }
            match is_file(&found) {
                Ok(false) => {}
                Ok(true) => self.entries.try_push(Entry {
                    name,
                    path: found.into_path(),
                    encoding: input.encoding.clone(),
                    is_regular: true,
                    members: Members { under: Vec::new(), glob_start: start.len(), are_all_wanted },
                })?,
                Err(cause) => self.warnings.try_push(cause.of(&name))?,
            }
        }
        self.entries[first..].sort_unstable_by(|one, other| one.name.text.cmp(&other.name.text));
        Ok(())
    }
}

fn walk(root: &Path, gitignore: bool) -> ignore::Walk {
    // Within a repository, the rules of the folders above apply, as far as its top.
    let has_git = |path: PathBuf| path.ancestors().any(|folder| folder.join(".git").exists());
    let is_in_repository = gitignore && root.canonicalize().is_ok_and(has_git);
    // The crate takes "-" for the standard input.
    let root = if root == Path::new("-") { Path::new("-/.") } else { root };
    WalkBuilder::new(root)
        .standard_filters(false)
        .hidden(true)
        .git_ignore(gitignore)
        .parents(is_in_repository)
        .require_git(is_in_repository)
        .build()
}

/// A link counts as what it leads to.
fn is_file(found: &DirEntry) -> Result<bool, Cause> {
    match found.file_type() {
        Some(kind) if kind.is_symlink() => match found.path().metadata() {
            Ok(facts) => Ok(facts.is_file()),
            Err(error) if error.kind() == ErrorKind::NotFound => Err(Cause::DeadLink),
            Err(error) => Err(Cause::Read(error)),
        },
        kind => Ok(kind.is_some_and(|kind| kind.is_file())),
    }
}

fn path_in(error: &ignore::Error) -> Option<&Path> {
    match error {
        ignore::Error::WithPath { path, .. } => Some(path),
        ignore::Error::WithDepth { err, .. } => path_in(err),
        _ => None,
    }
}

/// The walker's errors repeat the path in their text.
fn without_path(error: &io::Error) -> io::Error {
    error.raw_os_error().map_or_else(|| error.kind().into(), io::Error::from_raw_os_error)
}

pub fn reading_error(error: io::Error) -> Cause {
    // What Windows says of a name with `*`.
    const INVALID_NAME: i32 = 123;
    match error.kind() {
        ErrorKind::NotFound => Cause::Missing,
        _ if cfg!(windows) && error.raw_os_error() == Some(INVALID_NAME) => Cause::Missing,
        _ => Cause::Read(error),
    }
}

/// What the names of the files inside a folder or an archive start with.
pub fn inside(name: &[u8]) -> Vec<u8> {
    // On Windows, "C:" is the working folder of that drive, and "C:/" its top.
    let is_separator = |&last: &u8| last == b'/' || cfg!(windows) && matches!(last, b'\\' | b':');
    [name, if name.last().is_some_and(is_separator) { b"" } else { b"/" }].concat()
}

/// With `/` between its parts on every system, as in R.
fn relative(path: &Path, root: &Path) -> Vec<u8> {
    let rest = path.strip_prefix(root).unwrap_or(path).as_os_str().as_encoded_bytes();
    rest.iter().map(|&byte| if cfg!(windows) && byte == b'\\' { b'/' } else { byte }).collect()
}
