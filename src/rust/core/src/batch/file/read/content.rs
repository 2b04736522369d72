//! Tells what a file holds by its first bytes, once they are unpacked.

use super::Format;

/// How many bytes are looked at.
pub const HEAD: usize = 8 << 10;

/// Formats that a replacement would ruin, and whose first bytes can pass for text with a few strays.
const SIGNATURES: [&[u8]; 26] = [
    b"X\n\0\0\0\x02",
    b"X\n\0\0\0\x03",
    b"B\n\x02\0\0\0",
    b"B\n\x03\0\0\0",
    b"RDX2\n",
    b"RDX3\n",
    b"RDA2\nA\n",
    b"RDA3\nA\n",
    b"%PDF-",
    b"\x89PNG",
    b"\x89HDF",
    b"\xff\xd8\xff",
    b"GIF87a",
    b"GIF89a",
    b"\x7fELF",
    b"\xd0\xcf\x11\xe0",
    b"SQLite format 3\0",
    b"PAR1\x15",
    b"ARROW1\0",
    b"$FL2@(#)",
    b"$FL3@(#)",
    b"<stata_dta>",
    b"HEADER RECORD*******",
    b"\x93NUMPY",
    b"7z\xbc\xaf\x27\x1c",
    b"Rar!\x1a\x07",
];

const ARCHIVE_ENDINGS: [&str; 13] = [
    ".zip",
    ".tar",
    ".tgz",
    ".tbz",
    ".tbz2",
    ".txz",
    ".tlz",
    ".tzst",
    ".tar.gz",
    ".tar.bz2",
    ".tar.xz",
    ".tar.lzma",
    ".tar.zst",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Text,
    /// Text without a byte order mark, in the form of UTF-16 that has this name.
    Utf16(&'static str),
    Binary,
    Zip,
    Tar,
    /// Compressed once more.
    Compressed,
}

impl Content {
    /// `is_utf16` tells that it is known to be in that encoding, if it is text.
    pub fn of(head: &[u8], is_utf16: bool) -> Self {
        match head {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..] => Self::Zip,
            _ if is_tar(head) => Self::Tar,
            _ if Format::of(head).is_some() => Self::Compressed,
            _ if SIGNATURES.iter().any(|known| head.starts_with(known)) => Self::Binary,
            _ if is_ascii_rds(head) => Self::Binary,
            // This fold has no early exit, so that the compiler makes SIMD of it.
            _ if is_utf16 || !head.iter().fold(false, |any, &byte| any | (byte < 7)) => Self::Text,
            _ => match utf16_form(head) {
                Some(name) => Self::Utf16(name),
                None if has_many_controls(head) => Self::Binary,
                None => Self::Text,
            },
        }
    }
}

/// Spreadsheets, documents and programs are zip files too, but not under these names.
pub fn is_named_as_archive(name: &[u8]) -> bool {
    ARCHIVE_ENDINGS.iter().any(|ending| {
        let start = name.len().checked_sub(ending.len());
        start.is_some_and(|start| name[start..].eq_ignore_ascii_case(ending.as_bytes()))
    })
}

/// The oldest form has no signature, and is known by the sum of its header's bytes.
fn is_tar(head: &[u8]) -> bool {
    const SUM: std::ops::Range<usize> = 148..156;
    let has_right_sum = |header: &[u8]| {
        let stated = tar::Header::from_byte_slice(header).cksum().ok();
        let byte = |(at, &byte)| u32::from(if SUM.contains(&at) { b' ' } else { byte });
        stated == Some(header.iter().enumerate().map(byte).sum())
    };
    // The field of the name is filled up with NULs.
    matches!(head.get(257..263), Some(b"ustar\0" | b"ustar ")) && head[..257].contains(&0)
        || head.get(..512).is_some_and(|header| header[99] == 0 && has_right_sum(header))
}

/// As from `saveRDS(ascii = TRUE)`, which states the length of each string.
fn is_ascii_rds(head: &[u8]) -> bool {
    let mut lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
    let is_version = |line: &[u8]| line.len() == 6 && line.iter().all(u8::is_ascii_digit);
    head.starts_with(b"A")
        && matches!((lines.next(), lines.next()), (Some(b"A"), Some(b"2" | b"3")))
        && lines.next().is_some_and(is_version)
        && lines.next().is_some_and(is_version)
}

/// Terminals' logs have bells, backspaces and escapes, and old files end in Ctrl-Z.
fn is_control(byte: u8) -> bool {
    matches!(byte, 0..=6 | 0x0e..=0x19 | 0x1c..=0x1f)
}

/// Text may have stray NULs, a run of them where a write was lost, or a control character between
/// its fields. Binary data has many kinds of them, or is mostly NULs.
fn has_many_controls(head: &[u8]) -> bool {
    let controls = head.iter().filter(|&&byte| is_control(byte));
    let kinds = controls.fold(0_u32, |kinds, byte| kinds | 1 << byte).count_ones();
    let runs = head.chunk_by(|one, next| one == next).filter(|run| is_control(run[0]));
    let (runs, nuls) = (runs.count(), memchr::memchr_iter(0, head).count());
    let is_mostly_nuls = 2 * nuls > head.len() && (runs > 2 || !head.contains(&b'\n'));
    kinds > 2 && 50 * runs > head.len() || is_mostly_nuls
}

/// In UTF-16 of any script, most bytes that could be a space or a line end are half of one.
fn utf16_form(head: &[u8]) -> Option<&'static str> {
    let is_blank = |byte: u8| matches!(byte, b' ' | b'\n' | b'\r');
    let blanks = head.iter().filter(|&&byte| is_blank(byte)).count();
    let fits = |low: usize| {
        let ascii = head.chunks_exact(2).filter(|unit| unit[1 - low] == 0).map(|unit| unit[low]);
        let (count, strays) =
            (ascii.clone().count(), ascii.clone().filter(|&byte| is_control(byte)));
        let has_blanks = 2 * ascii.filter(|&byte| is_blank(byte)).count() > blanks;
        head.len() % 2 == 0
            && count > 1
            && 100 * strays.count() <= count
            && (4 * count > head.len() || has_blanks)
    };
    [("UTF-16LE", 0), ("UTF-16BE", 1)].into_iter().find(|form| fits(form.1)).map(|form| form.0)
}
