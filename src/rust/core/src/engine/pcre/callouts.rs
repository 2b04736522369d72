//! The tests that PCRE2 has no syntax for. A pattern calls back for them, with `(?C1)`.

use crate::engine::Search;
use crate::text::charset::UNKNOWN;
use crate::tree::lower::{REFERENCE_END, REFERENCE_START};
use pcre2_sys::pcre2_match_context_8;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

const GRAPHEME_EDGE: u32 = 3;
/// The first of 16 callout numbers, one for each value of `Look::WordSides`.
const WORD_SIDES: u32 = 16;

// Each is in a look-ahead, because PCRE2 makes a repeat before a bare callout possessive.

pub(super) fn grapheme_edge(is_wanted: bool) -> String {
    format!("(?{}(?C{GRAPHEME_EDGE}))", if is_wanted { '=' } else { '!' })
}

pub(super) fn word_sides(sides: u8) -> String {
    format!("(?=(?C{}))", WORD_SIDES + u32::from(sides))
}

/// The start of `pcre2_callout_block`, which `pcre2-sys` does not bind. PCRE2 adds only at its end.
#[repr(C)]
struct Block {
    _version: u32,
    number: u32,
    _captures: [u32; 2],
    _pointers: [*const c_void; 3],
    _subject_length: usize,
    _start_of_match: usize,
    position: usize,
}

type Callout = unsafe extern "C" fn(*const Block, *mut c_void) -> c_int;

extern "C" {
    fn pcre2_set_callout_8(
        context: *mut pcre2_match_context_8,
        callout: Option<Callout>,
        data: *mut c_void,
    ) -> c_int;
}

struct State<'t> {
    search: Search<'t>,
    reference_start: usize,
}

/// Answers the callouts of the search that `run` makes.
///
/// # Safety
/// `context` must be alive, and used by nothing but that search.
#[inline(never)]
pub(super) unsafe fn answering(
    context: *mut pcre2_match_context_8,
    search: &Search,
    run: impl FnOnce() -> c_int,
) -> c_int {
    let mut state = State { search: *search, reference_start: 0 };
    // SAFETY: the caller vouches for the context, which points to the state only while that lives.
    unsafe {
        pcre2_set_callout_8(context, Some(answer), (&raw mut state).cast());
        let status = run();
        pcre2_set_callout_8(context, None, null_mut());
        status
    }
}

/// 0 goes on, and 1 backtracks.
unsafe extern "C" fn answer(block: *const Block, state: *mut c_void) -> c_int {
    // SAFETY: PCRE2 passes a live block, and the pointer that `answering` gave it.
    let (block, state) = unsafe { (&*block, &mut *state.cast::<State>()) };
    let (search, at) = (&state.search, block.position);
    let holds = match block.number {
        REFERENCE_START => {
            state.reference_start = at;
            true
        }
        REFERENCE_END => {
            let taken = search.text.get(state.reference_start..at).unwrap_or_default();
            !taken.contains(&(UNKNOWN as u8))
        }
        GRAPHEME_EDGE => search.is_grapheme_edge(at),
        number => search.has_word_sides(number.wrapping_sub(WORD_SIDES) as u8, at),
    };
    c_int::from(!holds)
}
