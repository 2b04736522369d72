//! The two ways to get whole lines from a file. Neither maps it, so it may change meanwhile.

use crate::base::memory::Fallible;
use crate::base::Stop;
use crate::batch::file::text::{lengthen, Encoding, Extent};
use crate::batch::file::{Cause, Sizes};
use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::ops::Range;
use std::sync::Arc;

/// The most to read of a long line between two checks for an interrupt.
const LARGEST_STEP: usize = 4 << 20;
/// What is read beyond a section at first, to find the end of its last line.
const OVERHANG: usize = 1024;

type Poll<'a> = &'a dyn Fn() -> Result<(), Stop>;

/// Calls `read` with the rest of `buffer` and the count so far, until it is full or nothing comes.
fn fill(
    buffer: &mut [u8],
    mut read: impl FnMut(&mut [u8], usize) -> io::Result<usize>,
) -> io::Result<usize> {
    let mut filled = 0;
    while filled < buffer.len() {
        match read(&mut buffer[filled..], filled) {
            Ok(0) => break,
            Ok(count) => filled += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(filled)
}

/// The lines that start in a range of a plain file. Any thread can read them.
#[derive(Clone)]
pub struct Section {
    pub file: Arc<File>,
    /// All of the text: after the byte order mark, and up to the size that the file had at first.
    pub text: Range<u64>,
    pub starts: Range<u64>,
}

impl Section {
    pub fn read(&self, buffer: &mut Vec<u8>, sizes: Sizes, poll: Poll) -> Result<Extent, Cause> {
        // A line starts here if the byte before ends one.
        let is_first = self.starts.start == self.text.start;
        let origin = self.starts.start - u64::from(!is_first);
        let own = (self.starts.end - origin) as usize;
        let all = usize::try_from(self.text.end - origin).unwrap_or(usize::MAX);
        let mut filled = all.min(own + OVERHANG.min(sizes.block));
        self.read_into(buffer, origin, 0..filled)?;
        let next_start = |bytes: &[u8], end: usize| match bytes[end..] {
            [b'\r', b'\n', ..] => end + 2,
            _ => end + 1,
        };
        let start = match memchr::memchr2(b'\n', b'\r', &buffer[..own]) {
            _ if is_first => 0,
            Some(end) => next_start(&buffer[..filled], end),
            None => own,
        };
        if start >= own {
            return Ok(Extent::default());
        }
        let mut searched = own - 1;
        loop {
            let end =
                memchr::memchr2(b'\n', b'\r', &buffer[searched..filled]).map(|at| searched + at);
            if let Some(end) = end.filter(|end| end + 1 < filled) {
                return Ok(Extent {
                    bytes: start..next_start(&buffer[..filled], end),
                    is_cut: false,
                });
            }
            let is_cut = end.is_none() && filled - own > sizes.longest_unit;
            if is_cut || filled == all {
                return Ok(Extent { bytes: start..filled, is_cut });
            }
            poll()?;
            let more = all.min(filled + (filled - own).min(LARGEST_STEP));
            self.read_into(buffer, origin, filled..more)?;
            (searched, filled) = (filled - 1, more);
        }
    }

    fn read_into(
        &self,
        buffer: &mut Vec<u8>,
        origin: u64,
        part: Range<usize>,
    ) -> Result<(), Cause> {
        lengthen(buffer, part.end)?;
        let read =
            |rest: &mut [u8], done| read_at(&self.file, rest, origin + (part.start + done) as u64);
        match fill(&mut buffer[part.clone()], read) {
            Ok(count) if count == part.len() => Ok(()),
            Ok(_) => Err(Cause::Shrank),
            Err(error) => Err(Cause::Read(error)),
        }
    }
}

fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    #[cfg(unix)]
    return std::os::unix::fs::FileExt::read_at(file, buffer, offset);
    #[cfg(windows)]
    return std::os::windows::fs::FileExt::seek_read(file, buffer, offset);
}

/// Bytes that can only be read in order.
pub struct Stream<'a> {
    pub reader: Box<dyn Read + 'a>,
    /// The name of the format that the reader unpacks, which its errors are blamed on.
    pub packing: Option<&'static str>,
    /// Read, and not yet given to a block.
    ahead: Vec<u8>,
    pub is_over: bool,
}

pub fn unpacking_error(packing: Option<&'static str>, error: io::Error) -> Cause {
    match packing {
        Some(format) if error.raw_os_error().is_none() => Cause::Corrupt(format, error),
        _ => Cause::Read(error),
    }
}

impl<'a> Stream<'a> {
    pub fn new(reader: Box<dyn Read + 'a>, packing: Option<&'static str>) -> Self {
        Self { reader, packing, ahead: Vec::new(), is_over: false }
    }

    pub fn fill(&mut self, buffer: &mut [u8]) -> Result<usize, Cause> {
        fill(buffer, |rest, _| self.reader.read(rest))
            .map_err(|error| unpacking_error(self.packing, error))
    }

    /// Its first bytes, which the caller gives back through [`Self::after`].
    pub fn head(&mut self, most: usize) -> Result<Vec<u8>, Cause> {
        let mut head = vec![0; most];
        let length = self.fill(&mut head)?;
        if length < most {
            self.reader = Box::new(io::empty());
        }
        head.truncate(length);
        Ok(head)
    }

    /// The stream with `head[from..]` before it.
    pub fn after(self, head: Vec<u8>, from: usize) -> Self {
        let mut head = Cursor::new(head);
        head.set_position(from as u64);
        Self { reader: Box::new(head.chain(self.reader)), ..self }
    }

    /// Reads all of it, and returns its length. None if it is longer than about `most`.
    pub fn read_whole(
        &mut self,
        buffer: &mut Vec<u8>,
        expected: usize,
        most: usize,
    ) -> Result<Option<usize>, Cause> {
        let (mut filled, mut room) = (0, expected + 1);
        while filled <= most {
            lengthen(buffer, room)?;
            filled += self.fill(&mut buffer[filled..room])?;
            if filled < room {
                return Ok(Some(filled));
            }
            room *= 2;
        }
        Ok(None)
    }

    /// Reads the next block's lines.
    pub fn read(
        &mut self,
        buffer: &mut Vec<u8>,
        encoding: &Encoding,
        sizes: Sizes,
        poll: Poll,
    ) -> Result<Extent, Cause> {
        let (mut searched, mut filled) = (0, self.ahead.len());
        lengthen(buffer, filled)?;
        buffer[..filled].copy_from_slice(&self.ahead);
        self.ahead.clear();
        loop {
            let step = sizes.block;
            lengthen(buffer, filled + step)?;
            let count = self.fill(&mut buffer[filled..filled + step])?;
            filled += count;
            if count < step {
                self.is_over = true;
                return Ok(Extent { bytes: 0..filled, is_cut: false });
            }
            if let Some(end) = encoding.last_line_end(&buffer[..filled], searched) {
                self.ahead.try_extend(&buffer[end..filled])?;
                return Ok(Extent { bytes: 0..end, is_cut: false });
            }
            // The last three bytes may be a CR and half a unit of UTF-16.
            if filled > sizes.longest_unit + 3 {
                self.is_over = true;
                return Ok(Extent { bytes: 0..filled, is_cut: true });
            }
            poll()?;
            searched = filled;
        }
    }
}
