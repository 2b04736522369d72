//! Puts new text into a block's own bytes, so that all others stay as they are in any encoding.

use super::block::Block;
use super::encoding::{stand_in, STAND_INS};
use super::reading::lengthen;
use super::{Cause, Fault};
use crate::base::bytes::count_chars;
use crate::base::memory::Fallible;
use crate::base::Stop;
use crate::text::Span;
use encoding_rs::EncoderResult;

/// A match, in the text of a block.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub line_end: usize,
    pub old: Span,
    /// In the buffer of new texts.
    pub new: Span,
}

/// Appends the block with its edits made, and returns how many lines they changed.
pub(super) fn splice(
    block: &Block,
    edits: &[Edit],
    texts: &[u8],
    out: &mut Vec<u8>,
) -> Result<u64, Fault> {
    let (raw, lines) = (block.raw(), block.lines());
    let mut offsets = Offsets { block, text: 0, raw: 0, unknowns: 0 };
    let (mut copied, mut changed) = (0, 0);
    out.make_room(raw.len() + texts.len())?;
    for line in edits.chunk_by(|one, next| one.line_end == next.line_end) {
        if !changes(lines.text, line, texts) {
            continue;
        }
        changed += 1;
        for edit in line.iter().filter(|edit| edit.old.of(lines.text) != edit.new.of(texts)) {
            out.try_extend(&raw[copied..offsets.advance(edit.old.start)])?;
            match block.encoding.is_utf8() {
                true => out.try_extend(edit.new.of(texts))?,
                false => encode(block, edit, texts, offsets.unknowns, out)
                    .map_err(|cause| cause.at(lines.count(0..edit.old.start)))?,
            }
            copied = offsets.advance(edit.old.end);
        }
    }
    out.try_extend(&raw[copied..])?;
    Ok(changed)
}

/// Whether the edits of one line leave it different.
#[inline]
fn changes(text: &[u8], edits: &[Edit], texts: &[u8]) -> bool {
    let (start, end) = (edits[0].old.start, edits[edits.len() - 1].old.end);
    let (mut old, mut copied) = (&text[start..end], start);
    let is_same = edits.iter().all(|edit| {
        let kept = &text[std::mem::replace(&mut copied, edit.old.end)..edit.old.start];
        let rest = old.strip_prefix(kept).and_then(|rest| rest.strip_prefix(edit.new.of(texts)));
        rest.map(|rest| old = rest).is_some()
    });
    !(is_same && old.is_empty())
}

/// A place in a block's text and in its bytes, and the count of the unknowns before it.
struct Offsets<'a> {
    block: &'a Block,
    text: usize,
    raw: usize,
    unknowns: usize,
}

impl Offsets<'_> {
    /// Moves on to an offset in the text, and returns the one in the bytes.
    #[inline]
    fn advance(&mut self, to: usize) -> usize {
        if !self.block.is_decoded() {
            return to;
        }
        while let Some(unknown) = self.block.unknowns.get(self.unknowns).filter(|one| one.at < to) {
            (self.text, self.raw, self.unknowns) =
                (unknown.at + 1, unknown.raw.end, self.unknowns + 1);
        }
        let (encoding, passed) =
            (self.block.encoding, &self.block.lines().text[self.text.min(to)..to]);
        if encoding.is_utf16() {
            let pairs = passed.iter().filter(|&&byte| byte >= 0xf0).count();
            (self.text, self.raw) = (to, self.raw + 2 * (count_chars(passed) + pairs));
        } else if encoding.0.is_single_byte() {
            (self.text, self.raw) = (to, self.raw + count_chars(passed));
        } else {
            self.decode_up_to(to);
        }
        self.raw
    }

    /// A character may have several spellings here, so only the decoder knows how long each was.
    fn decode_up_to(&mut self, to: usize) {
        const LONGEST_STEP: usize = 256;
        let mut decoder = self.block.encoding.0.new_decoder_without_bom_handling();
        let (raw, mut scratch) = (self.block.raw(), [0; 4 * LONGEST_STEP]);
        while self.text < to && self.raw < raw.len() {
            // No byte gives more than four, so a step never passes the goal.
            let step = ((to - self.text) / 4).clamp(1, LONGEST_STEP).min(raw.len() - self.raw);
            let bytes = &raw[self.raw..self.raw + step];
            let (_, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut scratch, false);
            (self.text, self.raw) = (self.text + written, self.raw + read);
        }
    }
}

/// Appends the new text of an edit, which has `next` of the block's unknowns before it.
fn encode(
    block: &Block,
    edit: &Edit,
    texts: &[u8],
    mut next: usize,
    out: &mut Vec<u8>,
) -> Result<(), Cause> {
    for chunk in edit.new.of(texts).utf8_chunks() {
        encode_valid(block, chunk.valid(), out)?;
        for &byte in chunk.invalid() {
            // A group brought it from this line: the nearest ahead with this stand-in, or behind.
            let ahead = next + usize::from(byte.wrapping_sub(stand_in(next))) % STAND_INS;
            let is_in_line = |&ordinal: &usize| {
                block.unknowns.get(ordinal).is_some_and(|unknown| unknown.at < edit.line_end)
            };
            let ordinal = [ahead, ahead.wrapping_sub(STAND_INS)].into_iter().find(is_in_line);
            let ordinal = ordinal.filter(|&ordinal| stand_in(ordinal) == byte);
            let ordinal = ordinal.ok_or(Cause::Unencodable(block.encoding.0.name(), None))?;
            out.try_extend(&block.raw()[block.unknowns[ordinal].raw.clone()])?;
            next = ordinal + 1;
        }
    }
    Ok(())
}

fn encode_valid(block: &Block, text: &str, out: &mut Vec<u8>) -> Result<(), Cause> {
    let encoding = block.encoding;
    if encoding.is_utf16() {
        let write = |unit| out.try_extend(&encoding.bytes_of_unit(unit));
        return Ok(text.encode_utf16().try_for_each::<_, Result<(), Stop>>(write)?);
    }
    // Two bytes of UTF-8 can become four of GB18030.
    let start = out.len();
    lengthen(out, start + 2 * text.len() + 8)?;
    let mut encoder = encoding.0.new_encoder();
    let (result, _, written) =
        encoder.encode_from_utf8_without_replacement(text, &mut out[start..], true);
    out.truncate(start + written);
    match result {
        EncoderResult::InputEmpty => Ok(()),
        EncoderResult::Unmappable(lacking) => {
            Err(Cause::Unencodable(encoding.0.name(), Some(lacking)))
        }
        EncoderResult::OutputFull => unreachable!("the buffer has room for the longest spelling"),
    }
}
