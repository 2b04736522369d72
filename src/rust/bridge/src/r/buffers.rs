//! Double and raw vectors that Rust fills in place.

use super::{api, Heap, Sexp, Type};
use oxgrep_core::base::Stop;
use std::ffi::CStr;
use std::sync::atomic::AtomicU64;

impl<'r> Sexp<'r> {
    pub fn doubles(self) -> Result<Option<&'r [f64]>, Stop> {
        // SAFETY: a double vector holds doubles.
        unsafe { self.items(Type::Double) }
    }
}

impl<'r> Heap<'r> {
    /// A double vector, which is kept, and the bits of its items for any thread to fill in.
    pub fn cells(&self, length: usize) -> (Sexp<'r>, &'r [AtomicU64]) {
        let vector = self.keep(self.vector(Type::Double, length));
        if length == 0 {
            return (vector, &[]);
        }
        // SAFETY: the vector is new, so this is the only view of its doubles, which R aligns.
        let cells = unsafe { std::slice::from_raw_parts(api::REAL(vector).cast(), length) };
        ask_for_large_pages(cells);
        (vector, cells)
    }

    /// A raw vector of these pieces, one after the other.
    pub fn raw(&self, pieces: &[&[u8]]) -> Sexp<'r> {
        let (vector, mut room) = match pieces.iter().map(|piece| piece.len()).sum() {
            0 => return self.vector(Type::Raw, 0),
            length => self.bytes(length),
        };
        for piece in pieces {
            let part;
            (part, room) = room.split_at_mut(piece.len());
            part.copy_from_slice(piece);
        }
        vector
    }
}

/// The number as R reads it, which can differ from the nearest double in the last bit.
pub fn parse_decimal(text: &CStr) -> f64 {
    // SAFETY: the text ends in NUL. R writes only to `end`, and neither allocates nor jumps.
    unsafe { api::R_strtod(text.as_ptr(), &mut std::ptr::null_mut()) }
}

/// The first touch of a large matrix's small pages takes longer than its distances do.
fn ask_for_large_pages(cells: &[AtomicU64]) {
    const LARGE_PAGE: usize = 2 << 20;
    let skipped = cells.as_ptr().cast::<u8>().align_offset(LARGE_PAGE);
    let length = size_of_val(cells).saturating_sub(skipped) / LARGE_PAGE * LARGE_PAGE;
    if length > 0 {
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies within the vector, and the advice changes none of its contents.
        unsafe {
            let start = cells.as_ptr().byte_add(skipped).cast_mut().cast();
            libc::madvise(start, length, libc::MADV_HUGEPAGE);
        }
    }
}
