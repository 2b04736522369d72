//! Why a file could not be read or written.

use super::Name;
use crate::base::Stop;
use std::io;

#[derive(Debug)]
pub enum Cause {
    Stopped(Stop),
    Missing,
    DeadLink,
    Read(io::Error),
    /// The name of the format, and what its decoder said.
    Corrupt(&'static str, io::Error),
    /// The name of a format whose data is whole, but has other bytes after it.
    Junk(&'static str),
    /// To replace the file would lose those bytes.
    JunkInPlace,
    Encrypted,
    /// A member of a zip archive is packed by a method that cannot be read.
    ZipMethod,
    /// A zip archive is read from its end, which a stream does not allow.
    ZipStream,
    Nested,
    /// The name of the form of UTF-16 that a file without a byte order mark seems to be in.
    Utf16(&'static str),
    Utf32,
    LongLine,
    /// A record, or a text that must be searched in one piece, is past the limit.
    LongUnit,
    Shrank,
    /// To rewrite it would ruin it.
    Binary,
    /// It is a zip or tar archive, or a member of one, and so cannot be rewritten.
    Archived,
    Write(io::Error),
    /// The target is there, and may not be overwritten.
    Exists,
    /// The target is a folder, a device or a pipe.
    NotAFile,
    /// The source is a folder, and the target is not that folder.
    NotInPlace,
    /// Something else wrote to the target meanwhile.
    Changed,
    /// The target would have to be in this format, which is only read.
    Unwritable(&'static str),
    /// The name of the encoding, and the character that it lacks; none for an invalid byte.
    Unencodable(String, Option<char>),
    MissingReplacement,
}

#[derive(Debug)]
pub struct Fault {
    pub cause: Cause,
    pub file: Name,
    /// From 0. Until the fault leaves its block, it counts from the block's first line.
    pub line: Option<u64>,
}

impl Cause {
    pub(super) fn at(self, line: usize) -> Fault {
        Fault { line: Some(line as u64), ..self.into() }
    }

    pub(super) fn of(self, file: &Name) -> Fault {
        Fault::from(self).of(file)
    }

    /// Whether the call has failed as a whole, so that the other files are of no use.
    pub(super) fn ends_the_call(&self) -> bool {
        use Cause::*;
        matches!(self, Stopped(_) | Write(_) | Changed | Unencodable(..) | MissingReplacement)
    }
}

impl Fault {
    pub(super) fn of(self, file: &Name) -> Self {
        Self { file: file.clone(), ..self }
    }

    /// For a fault in a block that has this many lines before it.
    pub(super) fn after(self, lines: u64) -> Self {
        Self { line: self.line.map(|line| lines + line), ..self }
    }
}

impl From<Stop> for Cause {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl<T: Into<Cause>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self { cause: cause.into(), file: Name::default(), line: None }
    }
}
