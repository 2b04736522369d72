//! Lines in a buffer. LF, CRLF and CR each end one, and the last needs no end.

use crate::text::Span;
use memchr::{memchr, memchr2, memchr_iter, memrchr, memrchr2};
use std::ops::Range;

/// What one pass over a buffer tells.
#[derive(Clone, Copy, Default)]
pub struct Survey {
    pub lines: usize,
    pub has_cr: bool,
    /// Without a CR that ends a line on its own, it is enough to look for LF.
    pub has_lone_cr: bool,
    /// It is ASCII without NUL.
    pub is_plain: bool,
}

const LANES: usize = 32;

impl Survey {
    pub fn of(text: &[u8]) -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            unsafe fn with_avx2(text: &[u8]) -> Survey {
                Survey::take(text)
            }
            // SAFETY: the processor has these instructions.
            return unsafe { with_avx2(text) };
        }
        Self::take(text)
    }

    #[inline(always)]
    fn take(text: &[u8]) -> Self {
        let mut lanes = Lanes { feeds: [0; LANES], returns: [0; LANES], lowest: [i8::MAX; LANES] };
        let (whole, rest) = text.split_at(text.len() - text.len() % LANES);
        let mut feeds = 0;
        for stride in whole.chunks(LANES * usize::from(u8::MAX)) {
            for bytes in stride.chunks_exact(LANES) {
                lanes.add(bytes);
            }
            feeds += lanes.take_feeds();
        }
        let mut padded = [b' '; LANES];
        padded[..rest.len()].copy_from_slice(rest);
        lanes.add(&padded);
        let has_cr = lanes.returns != [0; LANES];
        let lone = if has_cr { count_lone_crs(text) } else { 0 };
        Self {
            lines: feeds + lanes.take_feeds() + lone + usize::from(is_open(text)),
            has_cr,
            has_lone_cr: lone > 0,
            is_plain: lanes.lowest.iter().all(|&lowest| lowest > 0),
        }
    }
}

/// Whether its last line has no end.
pub fn is_open(text: &[u8]) -> bool {
    !matches!(text.last(), None | Some(b'\n' | b'\r'))
}

/// A tally for each byte of a register, in a form that the compiler makes SIMD of.
struct Lanes {
    feeds: [u8; LANES],
    returns: [u8; LANES],
    lowest: [i8; LANES],
}

impl Lanes {
    #[inline(always)]
    fn add(&mut self, bytes: &[u8]) {
        for (lane, &byte) in bytes[..LANES].iter().enumerate() {
            self.feeds[lane] += u8::from(byte == b'\n');
            self.returns[lane] |= u8::from(byte == b'\r');
            self.lowest[lane] = self.lowest[lane].min(byte as i8);
        }
    }

    #[inline(always)]
    fn take_feeds(&mut self) -> usize {
        std::mem::take(&mut self.feeds).into_iter().map(usize::from).sum()
    }
}

#[inline(always)]
fn count_lone_crs(text: &[u8]) -> usize {
    const STRIDE: usize = 4 * LANES;
    let is_lone = |byte: u8, next: u8| u8::from((byte == b'\r') & (next != b'\n'));
    let (mut rest, mut count) = (text, 0);
    while let Some(bytes) = rest.first_chunk::<{ STRIDE + 1 }>() {
        let mut sum = 0;
        for at in 0..STRIDE {
            sum += is_lone(bytes[at], bytes[at + 1]);
        }
        (rest, count) = (&rest[STRIDE..], count + usize::from(sum));
    }
    let last: u8 = rest.windows(2).map(|pair| is_lone(pair[0], pair[1])).sum();
    count + usize::from(last) + usize::from(text.ends_with(b"\r"))
}

#[derive(Clone, Copy)]
pub struct Lines<'a> {
    pub text: &'a [u8],
    has_lone_cr: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8], survey: Survey) -> Self {
        Self { text, has_lone_cr: survey.has_lone_cr }
    }

    /// The line that starts at `start`, without its end.
    #[inline]
    pub fn at(self, start: usize) -> Span {
        let rest = &self.text[start..];
        let length = match self.has_lone_cr {
            true => memchr2(b'\n', b'\r', rest),
            false => memchr(b'\n', rest).map(|end| end - usize::from(rest[..end].ends_with(b"\r"))),
        };
        Span::new(start, start + length.unwrap_or(rest.len()))
    }

    /// The line that holds `inside`, which is no part of a line end.
    #[inline]
    pub fn around(self, inside: usize) -> Span {
        self.whole(self.at(inside))
    }

    /// The line that ends in this part.
    #[inline]
    pub fn whole(self, part: Span) -> Span {
        let before = &self.text[..part.start];
        let last_end = match self.has_lone_cr {
            true => memrchr2(b'\n', b'\r', before),
            false => memrchr(b'\n', before),
        };
        Span::new(last_end.map_or(0, |end| end + 1), part.end)
    }

    /// Where the next line starts, or the length of the text.
    #[inline]
    pub fn after(self, line: Span) -> usize {
        match self.text[line.end..] {
            [] => line.end,
            [b'\r', b'\n', ..] => line.end + 2,
            _ => line.end + 1,
        }
    }

    /// The line before the one that starts at `start`, which may be the text's end but not 0.
    #[inline]
    pub fn before(self, start: usize) -> Span {
        let end = match self.text[..start] {
            [.., b'\r', b'\n'] => start - 2,
            [.., b'\r' | b'\n'] => start - 1,
            _ => start,
        };
        self.whole(Span::new(end, end))
    }

    /// `at` itself, or the CR before it if it is the LF of a CRLF.
    #[inline]
    fn outside_crlf(self, at: usize) -> usize {
        at - usize::from(self.text.get(at) == Some(&b'\n') && self.text[..at].ends_with(b"\r"))
    }

    /// The lines from the one that starts at `start`.
    pub fn from(self, start: usize) -> impl Iterator<Item = Span> + 'a {
        let line_at = move |start| (start < self.text.len()).then(|| self.at(start));
        std::iter::successors(line_at(start), move |&line| line_at(self.after(line)))
    }

    /// Visits all the lines, in about half the time that [`Self::from`] takes.
    #[inline(always)]
    pub fn try_each<E>(self, mut visit: impl FnMut(Span) -> Result<(), E>) -> Result<(), E> {
        let mut start = 0;
        for feed in memchr_iter(b'\n', self.text).take_while(|_| !self.has_lone_cr) {
            visit(Span::new(start, feed - usize::from(self.text[start..feed].ends_with(b"\r"))))?;
            start = feed + 1;
        }
        self.from(start).try_for_each(visit)
    }

    /// How many lines lie between the starts of two.
    #[inline]
    pub fn count(self, between: Range<usize>) -> usize {
        let text = &self.text[between];
        memchr_iter(b'\n', text).count() + if self.has_lone_cr { count_lone_crs(text) } else { 0 }
    }
}

/// Tells the lines of places that come in order, in one pass over the text.
pub struct LineCursor<'a> {
    lines: Lines<'a>,
    /// The number, from 0, and the start of the latest line.
    pub number: usize,
    pub start: usize,
    /// No line ends between `start` and this.
    seen: usize,
    /// The latest answer of [`Self::touched_by`].
    touched: Option<Span>,
}

impl<'a> LineCursor<'a> {
    pub fn new(lines: Lines<'a>) -> Self {
        Self { lines, number: 0, start: 0, seen: 0, touched: None }
    }

    /// Moves on to a line's start, and returns its number.
    #[inline]
    pub fn move_to_line(&mut self, start: usize) -> usize {
        if start > self.seen {
            self.number += self.lines.count(self.seen..start);
            (self.start, self.seen) = (start, start);
        }
        self.number
    }

    /// Moves on to the line of any place, and returns its number. A line's end belongs to it.
    #[inline]
    pub fn move_to(&mut self, at: usize) -> usize {
        let at = self.lines.outside_crlf(at).max(self.seen);
        if let Some(end) = memrchr2(b'\n', b'\r', &self.lines.text[self.seen..at]) {
            self.move_to_line(self.seen + end + 1);
        }
        self.seen = at;
        self.number
    }

    /// Moves on to a match, and returns the lines that it has a part of, without the last one's end.
    pub fn touched_by(&mut self, found: Span) -> Span {
        self.move_to(found.start);
        let last = self.lines.outside_crlf(found.end - usize::from(!found.is_empty()));
        let known = self.touched.filter(|known| last <= known.end);
        let end = known.unwrap_or_else(|| self.lines.at(last)).end;
        *self.touched.insert(Span::new(self.start, end))
    }
}
