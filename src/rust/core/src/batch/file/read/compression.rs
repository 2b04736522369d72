//! Compressed data, known by its first bytes.

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Read};
use std::rc::Rc;

const BUFFER: usize = 128 << 10;
/// Twice what `xz -9` needs. A header can ask for 4 GB, and the decoder would abort without them.
const MOST_LZMA_KB: u32 = 136 << 10;
/// As `zstd --long=31` needs. That decoder reports a lack of memory.
const LARGEST_ZSTD_WINDOW_LOG: u32 = if usize::BITS > 32 { 31 } else { 30 };

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Gzip,
    Bzip2,
    Xz,
    Lzma,
    Zstd,
}

/// Bytes after the end of compressed data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Junk {
    /// Zeros and white space.
    Padding,
    Other,
}

impl Format {
    /// A file that is cut inside its signature still counts, so that it is reported.
    pub fn of(head: &[u8]) -> Option<Self> {
        let agrees = |bytes: &[u8], known: &[u8]| bytes.iter().zip(known).all(|(a, b)| a == b);
        let is_binary = |bytes: &[u8]| bytes.iter().take(28).any(|&byte| byte < b'\t');
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0xfd, b'7', b'z', rest @ ..] if agrees(rest, b"XZ\0") => Some(Self::Xz),
            // Text can start with these letters too.
            [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] => {
                let is_bzip2 = agrees(rest, b"1AY&SY") || agrees(rest, b"\x17rE8P\x90");
                (is_bzip2 || is_binary(rest)).then_some(Self::Bzip2)
            }
            // It has no signature: these are the usual settings, and a size that is unknown or sane.
            [0x5d, 0, 0, _, _, _, _, _, _, _, 0, 0, 0, 0, ..]
            | [0x5d, 0, _, _, _, 0xff, 0xff, 0xff, 0xff, ..] => Some(Self::Lzma),
            // The second starts a frame that is to be skipped.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Lzma => "lzma",
            Self::Zstd => "zstd",
        }
    }

    /// Reads all the streams that stand one after another. `junk` is told what follows them.
    pub fn decoder<'a>(
        self,
        input: impl Read + 'a,
        junk: Rc<Cell<Option<Junk>>>,
    ) -> io::Result<Box<dyn Read + 'a>> {
        let input = Box::new(BufReader::with_capacity(BUFFER, input));
        Ok(match self {
            Self::Gzip => Box::new(Streams { current: Some(GzDecoder::start(input)), junk }),
            Self::Bzip2 => Box::new(Streams { current: Some(BzDecoder::start(input)), junk }),
            Self::Xz => Box::new(lzma_rust2::XzReader::new_mem_limit(input, true, MOST_LZMA_KB)),
            Self::Lzma => {
                Box::new(lzma_rust2::LzmaReader::new_mem_limit(input, MOST_LZMA_KB, None)?)
            }
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(input)?;
                decoder.window_log_max(LARGEST_ZSTD_WINDOW_LOG)?;
                Box::new(decoder)
            }
        })
    }
}

/// The bytes that were read to recognise a stream, and the rest.
type Packed<'a> = io::Chain<io::Cursor<Vec<u8>>, Box<dyn BufRead + 'a>>;

/// The decoder of one stream, which reads no further than its end.
trait Decoder<'a>: Read + Sized {
    const SIGNATURE: &'static [u8];
    fn new(input: Packed<'a>) -> Self;
    fn into_input(self) -> Packed<'a>;

    fn start(input: Box<dyn BufRead + 'a>) -> Self {
        Self::new(io::Cursor::default().chain(input))
    }
}

impl<'a> Decoder<'a> for GzDecoder<Packed<'a>> {
    const SIGNATURE: &'static [u8] = b"\x1f\x8b";

    fn new(input: Packed<'a>) -> Self {
        GzDecoder::new(input)
    }

    fn into_input(self) -> Packed<'a> {
        self.into_inner()
    }
}

impl<'a> Decoder<'a> for BzDecoder<Packed<'a>> {
    const SIGNATURE: &'static [u8] = b"BZh";

    fn new(input: Packed<'a>) -> Self {
        BzDecoder::new(input)
    }

    fn into_input(self) -> Packed<'a> {
        self.into_inner()
    }
}

/// The crates' own readers of several streams fail at anything else, where R reads all the text.
struct Streams<D> {
    current: Option<D>,
    junk: Rc<Cell<Option<Junk>>>,
}

impl<'a, D: Decoder<'a>> Streams<D> {
    fn next(&self, mut input: Box<dyn BufRead + 'a>) -> io::Result<Option<D>> {
        let is_padded = skip_padding(&mut input)?;
        let mut start = Vec::new();
        input.by_ref().take(D::SIGNATURE.len() as u64).read_to_end(&mut start)?;
        if start.is_empty() {
            self.junk.set(is_padded.then_some(Junk::Padding));
        } else if D::SIGNATURE.starts_with(&start) {
            return Ok(Some(D::new(io::Cursor::new(start).chain(input))));
        } else {
            self.junk.set(Some(Junk::Other));
        }
        Ok(None)
    }
}

impl<'a, D: Decoder<'a>> Read for Streams<D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(stream) = &mut self.current {
            let count = stream.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            if let Some(ended) = self.current.take() {
                self.current = self.next(ended.into_input().into_inner().1)?;
            }
        }
        Ok(0)
    }
}

/// Whether there was any.
fn skip_padding(input: &mut impl BufRead) -> io::Result<bool> {
    let mut has_skipped = false;
    loop {
        let ahead = input.fill_buf()?.iter();
        match ahead.take_while(|byte| **byte == 0 || byte.is_ascii_whitespace()).count() {
            0 => return Ok(has_skipped),
            count => input.consume(count),
        }
        has_skipped = true;
    }
}
