//! Reads where a file verb is to look: the list that `file_reading()` makes.

use crate::entry::verbs::{texts, UNEXPECTED};
use crate::entry::Refusal;
use crate::input::column::elements;
use crate::r::{constants, releasing, Call, Sexp};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::Stop;
use oxgrep_core::batch::file::{Choice, CodePage, Encoding, Files, Input, Inputs, Sizes};
use oxgrep_core::batch::Host;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::Arc;

/// The item of a list that has this name, or NULL.
pub fn part<'r>(list: Sexp<'r>, name: &str) -> Result<Sexp<'r>, Stop> {
    let names = list.attribute(constants().names).strings()?.unwrap_or_default();
    let index = elements(names).position(|own| own.bytes == name.as_bytes());
    Ok(index.map_or(list.call().null(), |index| list.item(index)))
}

/// The strings as they are stored.
fn bytes<'r>(strings: Sexp<'r>) -> Result<impl Iterator<Item = &'r [u8]>, Stop> {
    Ok(elements(strings.strings()?.unwrap_or_default()).map(|string| string.bytes))
}

/// `Inf` gives the largest.
pub fn size(value: Sexp) -> Result<usize, Stop> {
    Ok(value.number()?.ok_or(UNEXPECTED)? as usize)
}

/// The R code gives UTF-8 on Windows, and the system's own bytes elsewhere.
pub fn paths(paths: Sexp) -> Result<Vec<PathBuf>, Stop> {
    #[cfg(unix)]
    let path = |bytes| <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    let path = |bytes| String::from_utf8_lossy(bytes).into_owned().into();
    memory::collect(bytes(paths)?.map(path))
}

pub fn files<'r>(reading: Sexp<'r>, host: &'r dyn Host) -> Result<Files<'r>, Refusal> {
    let globs = texts(part(reading, "glob")?)?;
    let globs = memory::collect(globs.iter().flatten().map(|glob| String::from_utf8_lossy(glob)))?;
    let choice = Choice::new(&globs, part(reading, "gitignore")?.is_true()?)
        .map_err(|problem| reading.reject(c"abort_glob", |heap| [heap.text(&problem)]))?;
    let usual = Sizes::default();
    let at_most = |name, most: usize| {
        part(reading, name).and_then(size).map_or(most, |size| size.clamp(1, most))
    };
    let block = at_most("block", usual.block);
    let sizes = Sizes { block, longest_unit: at_most("longest_unit", usual.longest_unit) };
    Ok(Files { inputs: inputs(reading)?, choice, sizes, host })
}

fn inputs(reading: Sexp) -> Result<Inputs, Refusal> {
    let encodings = part(reading, "encodings")?.list()?.unwrap_or_default();
    let encodings = memory::collect_results(encodings.iter().map(|&one| encoding(one)))?;
    let chosen = part(reading, "encoding_indices")?.integers()?.unwrap_or_default();
    let chosen = chosen.iter().map(|&index| encodings[index as usize - 1].clone());
    let mut facts = bytes(part(reading, "labels")?)?.map(<[u8]>::to_vec).zip(chosen);
    let read = part(reading, "read")?;
    if !read.is_null() {
        let (label, encoding) = facts.next().ok_or(UNEXPECTED)?;
        let source = Box::new(Connection { read, ahead: Cursor::default() });
        return Ok(Inputs::Reader(Input { source, label, encoding }));
    }
    let all = paths(part(reading, "paths")?)?.into_iter().zip(facts);
    let all = all.map(|(source, (label, encoding))| Input { source, label, encoding });
    Ok(Inputs::Paths(memory::collect(all)?))
}

/// It has a `name`, and if R has listed its characters, the spellings to `read` and to `write`.
fn encoding(encoding: Sexp) -> Result<Encoding, Refusal> {
    let given = part(encoding, "name")?;
    let name = String::from_utf8_lossy(bytes(given)?.next().unwrap_or_default());
    let (read, write) = (part(encoding, "read")?, part(encoding, "write")?);
    if read.is_null() {
        let unknown = || given.reject(c"abort_encoding", |_| [given]);
        return Encoding::named(&name).ok_or_else(unknown);
    }
    Ok(Encoding::Listed(Arc::new(CodePage::new(&name, spellings(read)?, spellings(write)?))))
}

fn spellings<'r>(table: Sexp<'r>) -> Result<impl Iterator<Item = (&'r [u8], char)>, Stop> {
    let characters = bytes(part(table, "characters")?)?;
    let characters = characters.map(|text| std::str::from_utf8(text).ok()?.chars().next());
    let all = bytes(part(table, "bytes")?)?.zip(characters);
    Ok(all.filter_map(|(bytes, character)| Some((bytes, character?))))
}

struct Connection<'r> {
    /// An R function that gives the next bytes, and none at the end.
    read: Sexp<'r>,
    ahead: Cursor<Vec<u8>>,
}

impl Connection<'_> {
    fn fetch(&mut self, call: Call) -> Result<(), Stop> {
        let bytes = call.building(|heap| heap.call(c"call_back", &[self.read]))?.raw()?;
        self.ahead.set_position(0);
        self.ahead.get_mut().clear();
        self.ahead.get_mut().try_extend(bytes.unwrap_or_default())
    }
}

impl Read for Connection<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ahead.position() == self.ahead.get_ref().len() as u64 {
            // After an R error, R goes on with that, and this one is never seen.
            releasing(|call| self.fetch(call)).map_err(|_| io::ErrorKind::OutOfMemory)?;
        }
        self.ahead.read(buffer)
    }
}
