//! Writes gzip from parts that several threads compress.

use crate::base::memory::Fallible;
use crate::batch::file::Cause;
use flate2::{Compress, Compression, Crc, FlushCompress};
use std::io::{self, Write};

/// Deflate, without a name or a time, from an unknown system.
const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
const LAST_DEFLATE_BLOCK: [u8; 2] = [3, 0];

/// Some of the new file. Any thread can compress its own, and together they make one gzip member.
#[derive(Default)]
pub struct Part {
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

/// The checksum of the parts so far.
pub struct Gzip(Crc);

impl Gzip {
    pub fn start(out: &mut impl Write) -> io::Result<Self> {
        out.write_all(&HEADER).map(|()| Self(Crc::new()))
    }

    pub fn write(&mut self, part: &Part, out: &mut impl Write) -> io::Result<()> {
        self.0.combine(&part.crc);
        out.write_all(&part.compressed)
    }

    pub fn finish(&self, out: &mut impl Write) -> io::Result<()> {
        let [sum, length] = [self.0.sum(), self.0.amount()].map(u32::to_le_bytes);
        out.write_all(&[&LAST_DEFLATE_BLOCK[..], &sum, &length].concat())
    }
}
