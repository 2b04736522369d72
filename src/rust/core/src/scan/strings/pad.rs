//! `str_pad()`.

use super::{recycled, require_fit, Measure};
use crate::base::memory::Fallible;
use crate::base::Failure;
use crate::scan::{Job, Records, Slice, MISSING, UNCHANGED};

/// Where the padding goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Both,
}

pub struct Pad<'a> {
    /// For each row, recycled.
    pub widths: &'a [i32],
    pub side: Side,
    /// UTF-8 text that measures 1.
    pub padding: &'a [u8],
    pub measure: Measure<'a>,
}

impl Job for Pad<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |index, text, records| {
            let Some(width) = recycled(self.widths, index) else {
                return records.numbers.try_push(MISSING);
            };
            let short_by = (width.max(0) as usize).saturating_sub(self.measure.of(&text.subject)?);
            if short_by == 0 {
                return records.numbers.try_push(UNCHANGED);
            }
            let left = match self.side {
                Side::Left => short_by,
                Side::Right => 0,
                Side::Both => short_by / 2,
            };
            let padding = short_by.saturating_mul(self.padding.len());
            let length = require_fit(padding.saturating_add(text.source().len()))?;
            let out = &mut records.text;
            out.make_room(length)?;
            let pad = |count: usize| self.padding.iter().cycle().take(count * self.padding.len());
            out.extend(pad(left));
            out.extend_from_slice(text.source());
            out.extend(pad(short_by - left));
            records.push(length)
        })
    }
}
