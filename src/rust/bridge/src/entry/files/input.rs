//! Reads what a file verb is to search.

use crate::entry::Refusal;
use crate::input::column::elements;
use crate::r::{releasing, Call, Sexp};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::Stop;
use oxgrep_core::batch::file::{Encoding, Files, Input, Sizes};
use oxgrep_core::batch::Host;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;

/// `Inf` gives the largest.
pub fn size(value: Sexp) -> Result<usize, Refusal> {
    Ok(value.number()?.ok_or(Refusal::NeedsR)? as usize)
}

/// The R code gives UTF-8 on Windows, and the system's own bytes elsewhere.
pub fn paths(paths: Sexp) -> Result<Vec<PathBuf>, Refusal> {
    #[cfg(unix)]
    let path = |bytes| <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    let path = |bytes| String::from_utf8_lossy(bytes).into_owned().into();
    let strings = paths.strings()?.ok_or(Refusal::NeedsR)?;
    Ok(memory::collect(elements(strings).map(|string| path(string.bytes)))?)
}

pub fn files<'r>(reading: Sexp<'r>, host: &'r dyn Host) -> Result<Files<'r>, Refusal> {
    let Some(&[inputs, name, block, longest_line]) = reading.list()? else {
        return Err(Refusal::NeedsR);
    };
    let inputs = match inputs.strings()? {
        Some(_) => memory::collect(paths(inputs)?.into_iter().map(Input::Path))?,
        None => {
            vec![Input::Reader(Box::new(Connection { read: inputs, ahead: Cursor::default() }))]
        }
    };
    let name = name.strings()?.and_then(<[_]>::first).ok_or(Refusal::NeedsR)?.element().bytes;
    let name = String::from_utf8_lossy(name);
    let unknown = || {
        let problem =
            format!("`encoding` is \"{name}\", which is not among those in ?ox_file_search");
        Refusal::Argument(problem)
    };
    let encoding = Encoding::named(&name).ok_or_else(unknown)?;
    let usual = Sizes::default();
    let at_most = |value, most: usize| size(value).map_or(most, |size| size.clamp(1, most));
    let (block, longest_line) =
        (at_most(block, usual.block), at_most(longest_line, usual.longest_line));
    Ok(Files { inputs, encoding, sizes: Sizes { block, longest_line }, host })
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
