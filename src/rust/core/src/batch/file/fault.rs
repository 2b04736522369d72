//! Why a file could not be read or written.

use super::Place;
use crate::base::Stop;
use std::io;

#[derive(Debug)]
pub enum Cause {
    Stopped(Stop),
    Read(io::Error),
    Write(io::Error),
    Folder,
    /// The name of the format, and what its decoder said.
    Archive(&'static str, io::Error),
    Utf32,
    LongLine,
    Shrank,
    /// The target is there, and may not be overwritten.
    Exists,
    /// The target is a folder, a device or a pipe.
    NotAFile,
    /// Something else wrote to the target meanwhile.
    Changed,
    /// The target would have to be in this format, which is only read.
    Unwritable(&'static str),
    /// The name of the encoding, and the character that it lacks; none for an invalid byte.
    Unencodable(&'static str, Option<char>),
    MissingReplacement,
}

#[derive(Debug)]
pub struct Fault {
    pub cause: Cause,
    pub file: usize,
    /// From 0.
    pub line: Option<u64>,
}

impl Cause {
    pub(super) fn at(self, line: usize) -> Fault {
        Fault { cause: self, file: 0, line: Some(line as u64) }
    }
}

impl Fault {
    /// For a fault in a block that starts at this place.
    pub(super) fn within(self, start: Place) -> Self {
        Self { file: start.file, line: self.line.map(|line| start.line + line), ..self }
    }
}

impl From<Stop> for Cause {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl<T: Into<Cause>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self { cause: cause.into(), file: 0, line: None }
    }
}
