//! Compressed files, known by their first bytes.

use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, BufReader, Read};

/// Enough bytes to tell the formats from text.
pub(super) const HEAD: usize = 32;
const BUFFER: usize = 64 << 10;
/// Twice what `xz -9` needs. A header can ask for 4 GB, and the decoder would abort without them.
const MOST_XZ_KB: u32 = 136 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Gzip,
    Bzip2,
    Xz,
}

impl Format {
    /// A file that is cut inside its signature still counts, so that it is reported.
    pub fn of(head: &[u8]) -> Option<Self> {
        let agrees = |bytes: &[u8], known: &[u8]| bytes.iter().zip(known).all(|(a, b)| a == b);
        let is_binary = |bytes: &[u8]| bytes.iter().any(|&byte| byte < b'\t');
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0xfd, b'7', b'z', rest @ ..] if agrees(rest, b"XZ\0") => Some(Self::Xz),
            // Text can start with these letters too.
            [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] => {
                let is_bzip2 = agrees(rest, b"1AY&SY") || agrees(rest, b"\x17rE8P\x90");
                (is_bzip2 || is_binary(rest)).then_some(Self::Bzip2)
            }
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
        }
    }

    /// Reads all the members of a file.
    pub fn decoder<'a>(self, input: Box<dyn Read + 'a>) -> Box<dyn Read + 'a> {
        let input = BufReader::with_capacity(BUFFER, input);
        match self {
            Self::Gzip => Box::new(Members(Some(GzDecoder::new(input)))),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(input)),
            Self::Xz => Box::new(lzma_rust2::XzReader::new_mem_limit(input, true, MOST_XZ_KB)),
        }
    }
}

/// Unlike flate2's reader of several members, it allows the zeros that pad a file to a block.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 =
                self.0.take().filter(|_| has_more).map(|last| GzDecoder::new(last.into_inner()));
        }
        Ok(0)
    }
}

/// Whether anything follows them.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let ahead = input.fill_buf()?;
        match ahead.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!ahead.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}
