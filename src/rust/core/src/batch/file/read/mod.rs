//! From paths, through folders and archives, to the blocks that a sink is given in order.

mod archive;
mod compression;
mod content;
mod feed;
mod glob;
mod listing;
mod reading;
mod run;
mod small;
mod source;

pub use compression::{Format, Junk};
pub use content::is_named_as_archive;
pub use glob::Choice;

use super::text::{Block, Cutter, Encoding};
use super::{Fault, Name, Sizes};
use crate::base::Cancellation;
use crate::batch::Host;
use std::fs::Metadata;
use std::io::Read;
use std::path::{Path, PathBuf};

pub struct Input<T> {
    pub source: T,
    /// Its name in results, with which those of the files inside it start.
    pub label: Vec<u8>,
    /// For the files without a byte order mark.
    pub encoding: Encoding,
}

pub enum Inputs<'a> {
    /// Of files, folders, archives, or members of those.
    Paths(Vec<Input<PathBuf>>),
    Reader(Input<Box<dyn Read + 'a>>),
}

pub struct Files<'a> {
    pub inputs: Inputs<'a>,
    pub choice: Choice,
    pub sizes: Sizes,
    pub host: &'a dyn Host,
}

/// What a call has to tell beside its result.
#[derive(Default)]
pub struct Report {
    /// The files that were read, in order.
    pub names: Vec<Name>,
    /// The first lines of each file that hold a NUL or an invalid byte: the file's place among
    /// `names`, and the line, both from 0.
    pub odd_lines: Vec<(usize, u64)>,
    /// Faults that cost no other result.
    pub warnings: Vec<Fault>,
}

pub struct Outcome<T> {
    pub value: T,
    pub report: Report,
}

/// A file that is about to be read.
pub struct Source<'a> {
    pub name: &'a Name,
    /// Its path, and what the system told of it when it was opened. A stream has none.
    pub stored: Option<(&'a Path, &'a Metadata)>,
    pub format: Option<Format>,
}

/// What any thread does with a block. A fault's line counts from the block's first.
pub type Search<'s, T> = &'s (dyn Fn(&Block, &mut T, &Cancellation) -> Result<(), Fault> + Sync);

/// Is given what was found, file by file and block by block, on the calling thread.
pub trait Sink<T> {
    fn start(&mut self, source: &Source) -> Result<(), Fault>;
    /// `line` is the number of the block's first line.
    fn take(&mut self, block: &Block, found: &mut T, line: u64) -> Result<Next, Fault>;
    /// The file was read without a fault.
    fn finish(&mut self, _: Option<Junk>) -> Result<(), Fault> {
        Ok(())
    }
}

/// What a sink wants next. Where it has had enough, it tells how much of the block's text it used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    Block,
    File { used: usize },
    Nothing { used: usize },
}

pub struct Task<'a, T> {
    pub cutter: &'a Cutter<'a>,
    pub search: Search<'a, T>,
    /// Then it takes only files that are sure to be text, and no archives.
    pub rewrites: bool,
}

impl<T> Clone for Task<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Task<'_, T> {}
