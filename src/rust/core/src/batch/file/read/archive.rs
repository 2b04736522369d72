//! The members of zip and tar archives, each as a stream.

use super::reading::{unpacking_error, Stream};
use super::source::Stored;
use crate::batch::file::{Cause, Fault};
use crate::batch::Flow;
use std::cell::Cell;
use std::io::{self, BufReader, ErrorKind, Read};
use zip::result::ZipError;

/// Is shown the members that are files, in the order in which they are stored.
pub trait Visitor {
    /// Paths have `/` between their parts, and none at the start.
    fn wants(&mut self, path: &[u8]) -> Result<bool, Fault>;
    fn visit(&mut self, path: &[u8], member: Result<Stream, Cause>) -> Result<Flow, Fault>;
}

fn tidy_path(path: &[u8]) -> Vec<u8> {
    let path = path.split(|&byte| byte == 0).next().unwrap_or_default();
    // Some of Windows' programs write backslashes.
    let parts = path.split(|byte| matches!(byte, b'/' | b'\\'));
    parts.filter(|part| !matches!(part, [] | [b'.'])).collect::<Vec<_>>().join(&b'/')
}

/// `passed` is told where in the archive each member starts.
pub fn visit_zip(
    stored: &Stored,
    passed: &Cell<u64>,
    visitor: &mut impl Visitor,
) -> Result<Flow, Fault> {
    let mut archive = zip::ZipArchive::new(BufReader::new(&*stored.file)).map_err(zip_error)?;
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(zip_error)?;
        // Many programs write UTF-8 without saying so.
        let is_utf8 = std::str::from_utf8(member.name_raw()).is_ok();
        let path = tidy_path(if is_utf8 { member.name_raw() } else { member.name().as_bytes() });
        let (is_file, is_encrypted) = (member.is_file(), member.encrypted());
        passed.set(member.header_start());
        drop(member);
        if !is_file || !visitor.wants(&path)? {
            continue;
        }
        let member = match archive.by_index(index) {
            _ if is_encrypted => Err(Cause::Encrypted),
            Ok(member) => Ok(Stream::new(Box::new(member), Some("zip"))),
            Err(ZipError::UnsupportedArchive(_)) => Err(Cause::ZipMethod),
            Err(error) => Err(zip_error(error)),
        };
        if visitor.visit(&path, member)? == Flow::Enough {
            return Ok(Flow::Enough);
        }
    }
    Ok(Flow::Go)
}

fn zip_error(error: ZipError) -> Cause {
    match error {
        ZipError::Io(error) => unpacking_error(Some("zip"), error),
        other => Cause::Corrupt("zip", io::Error::other(other)),
    }
}

pub fn visit_tar(mut stream: Stream, visitor: &mut impl Visitor) -> Result<Flow, Fault> {
    let tar_error = |error| unpacking_error(Some("tar"), error);
    let mut archive = tar::Archive::new(Endless(BufReader::new(&mut stream.reader)));
    for member in archive.entries().map_err(tar_error)? {
        let member = member.map_err(tar_error)?;
        let (path, kind) = (tidy_path(&member.path_bytes()), member.header().entry_type());
        let is_file = kind.is_file() || kind.is_contiguous() || kind.is_gnu_sparse();
        if is_file && visitor.wants(&path)? {
            let member = Stream::new(Box::new(member), Some("tar"));
            if visitor.visit(&path, Ok(member))? == Flow::Enough {
                return Ok(Flow::Enough);
            }
        }
    }
    drop(archive);
    // Compressed data has its checksum at the very end.
    let rest = io::copy(&mut stream.reader, &mut io::sink());
    rest.map_err(|error| unpacking_error(stream.packing, error))?;
    Ok(Flow::Go)
}

/// A tar archive marks its own end. The crate would take one that is cut for a short one.
struct Endless<R>(R);

impl<R: Read> Read for Endless<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.read(buffer)? {
            0 if !buffer.is_empty() => Err(ErrorKind::UnexpectedEof.into()),
            count => Ok(count),
        }
    }
}
