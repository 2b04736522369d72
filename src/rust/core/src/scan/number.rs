//! readr's `parse_number`: the first number in a string, whatever surrounds it.

use super::{Job, Reader, Records, Slice};
use crate::base::memory::Fallible;
use crate::base::{Failure, HandOver};

/// Below this a whole number is exact, however a compiler fuses the steps that build it.
const EXACT_BELOW: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// Record: see [`ParseNumber::read`].
pub struct ParseNumber<'a> {
    decimal_mark: u8,
    grouping_mark: u8,
    /// The strings that stand for NA.
    pub missing: Vec<&'a [u8]>,
    /// Spaces and tabs around a string do not count when it is compared with those.
    pub trims: bool,
}

impl ParseNumber<'_> {
    /// The marks must be two characters of ASCII that mean nothing else in a number.
    pub fn new(decimal_mark: &[u8], grouping_mark: &[u8]) -> Result<Self, HandOver> {
        let is_free = |mark: u8| b".,'_ ".contains(&mark);
        match (decimal_mark, grouping_mark) {
            (&[decimal_mark @ (b'.' | b',')], &[grouping_mark])
                if is_free(grouping_mark) && decimal_mark != grouping_mark =>
            {
                Ok(Self { decimal_mark, grouping_mark, missing: Vec::new(), trims: true })
            }
            _ => Err(HandOver::Arguments),
        }
    }

    /// None stands for NA.
    pub fn read(reader: &mut Reader) -> Option<f64> {
        let [high, low] = [reader.number(), reader.number()].map(|half| u64::from(half as u32));
        Some(f64::from_bits(high << 32 | low)).filter(|number| !number.is_nan())
    }

    fn is_missing(&self, mut text: &[u8]) -> bool {
        if self.trims {
            while let [b' ' | b'\t', rest @ ..] | [rest @ .., b' ' | b'\t'] = text {
                text = rest;
            }
        }
        text.is_empty() || self.missing.contains(&text)
    }

    /// Visits the digits at the start of `text`, among any grouping marks, and returns the rest.
    #[inline(always)]
    fn digits<'t>(&self, mut text: &'t [u8], mut visit: impl FnMut(f64)) -> &'t [u8] {
        while let [byte, rest @ ..] = text {
            if byte.is_ascii_digit() {
                visit(f64::from(byte - b'0'));
            } else if *byte != self.grouping_mark {
                break;
            }
            text = rest;
        }
        text
    }

    /// readr adds the decimals one by one, so its result is often not the nearest double.
    pub fn parse(&self, text: &[u8]) -> Result<f64, HandOver> {
        let can_start =
            |&byte: &u8| byte.is_ascii_digit() || byte == b'-' || byte == self.decimal_mark;
        let text = &text[text.iter().position(can_start).ok_or(HandOver::NoNumber)?..];
        let (sign, text) = text.strip_prefix(b"-").map_or((1.0, text), |rest| (-1.0, rest));
        let (mut size, mut has_digits) = (0.0, false);
        let mut rest = self.digits(text, |digit| (size, has_digits) = (size * 10.0 + digit, true));
        let is_exact = size < EXACT_BELOW;
        if let Some(decimals) = rest.strip_prefix(&[self.decimal_mark]) {
            let mut scale = 1.0;
            rest = self.digits(decimals, |digit| {
                scale *= 10.0;
                (size, has_digits) = (size + digit / scale, true);
            });
        }
        match rest {
            _ if !has_digits => Err(HandOver::NoNumber),
            [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..] => Err(HandOver::Rounding),
            _ if !is_exact => Err(HandOver::Rounding),
            _ => Ok(sign * size),
        }
    }
}

impl Job for ParseNumber<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            let text = text.source();
            let bits = if self.is_missing(text) { f64::NAN } else { self.parse(text)? }.to_bits();
            records.numbers.try_extend(&[(bits >> 32) as i32, bits as i32])
        })
    }
}
