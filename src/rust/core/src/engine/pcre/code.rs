//! A compiled PCRE2 pattern.

use super::library::Library;
use crate::base::limits::MAX_NESTING;
use pcre2_sys::*;
use std::ffi::c_int;
use std::ptr::{null, null_mut, NonNull};

const TOO_DEEP: c_int = 119;
const TOO_LARGE: c_int = 120;
/// Two more limits on nesting, which no setting lifts.
const TOO_INTRICATE: [c_int; 2] = [184, 186];

/// How a pattern is to be read and run.
#[derive(Clone, Copy, Default)]
pub(crate) struct Syntax {
    pub utf: bool,
    pub ignore_case: bool,
    /// Classify bytes as the current locale does.
    pub locale_tables: bool,
    /// Lift PCRE2's limit on nesting; the caller applies its own.
    pub deep: bool,
    pub duplicate_names: bool,
    /// Make machine code, if the library's JIT is trusted.
    pub jit: bool,
    /// Take no short cut to the places where a match can start.
    pub tries_all: bool,
    /// The pattern is the writer's, and its callouts are to be answered.
    pub callouts: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CompileError {
    code: c_int,
    /// In bytes of the pattern.
    pub offset: usize,
}

impl CompileError {
    pub(crate) const TOO_LARGE: Self = Self { code: TOO_LARGE, offset: 0 };

    /// The syntax is sound, but the compiled form does not fit.
    pub fn is_too_large(self) -> bool {
        self.code == TOO_LARGE || TOO_INTRICATE.contains(&self.code)
    }

    pub fn is_too_deep(self) -> bool {
        self.code == TOO_DEEP
    }

    pub fn message(self) -> String {
        let mut text = [0u8; 256];
        // SAFETY: PCRE2 writes at most the length that it is given.
        let length = unsafe { pcre2_get_error_message_8(self.code, text.as_mut_ptr(), text.len()) };
        String::from_utf8_lossy(&text[..usize::try_from(length).unwrap_or(0)]).into_owned()
    }
}

pub(crate) struct Code {
    pub(super) library: &'static Library,
    raw: NonNull<pcre2_code_8>,
    /// Null for PCRE2's own tables. The code points into them.
    tables: *const u8,
    is_jitted: bool,
    pub(super) has_callouts: bool,
}

// SAFETY: nothing changes a code after `compile`, and PCRE2 lets threads share such a code.
unsafe impl Send for Code {}
// SAFETY: as above.
unsafe impl Sync for Code {}

impl Code {
    pub fn compile(
        library: &'static Library,
        pattern: &[u8],
        syntax: Syntax,
    ) -> Result<Self, CompileError> {
        let options = [
            (syntax.utf, PCRE2_UTF),
            (syntax.ignore_case, PCRE2_CASELESS),
            (syntax.duplicate_names, PCRE2_DUPNAMES),
            (syntax.tries_all, PCRE2_NO_START_OPTIMIZE),
            (true, PCRE2_USE_OFFSET_LIMIT),
        ];
        let options = options.iter().filter(|(on, _)| *on).fold(0, |all, (_, flag)| all | flag);
        let mut error = CompileError { code: 0, offset: 0 };
        // SAFETY: the pattern is passed with its length; a null context means the defaults; the
        // tables are freed only here, on failure, or after the code that uses them. The JIT
        // gets only a code of its own library.
        unsafe {
            let needs_context = syntax.locale_tables || syntax.deep;
            let context =
                if needs_context { (library.new_compile_context)(null_mut()) } else { null_mut() };
            let mut tables = null();
            if !context.is_null() && syntax.locale_tables {
                tables = (library.make_tables)(null_mut());
                (library.set_tables)(context, tables);
            }
            if !context.is_null() && syntax.deep {
                (library.set_nest_limit)(context, 3 * MAX_NESTING as u32);
            }
            let (code, offset) = (&mut error.code, &mut error.offset);
            let raw =
                (library.compile)(pattern.as_ptr(), pattern.len(), options, code, offset, context);
            (library.free_compile_context)(context);
            let Some(raw) = NonNull::new(raw) else {
                libc::free(tables.cast_mut().cast());
                return Err(error);
            };
            let wants_jit = syntax.jit && library.has_trusted_jit();
            let mut code =
                Self { library, raw, tables, is_jitted: false, has_callouts: syntax.callouts };
            code.is_jitted = wants_jit
                && pcre2_jit_compile_8(raw.as_ptr(), PCRE2_JIT_COMPLETE) == 0
                && code.size(PCRE2_INFO_JITSIZE) > 0;
            Ok(code)
        }
    }

    pub(super) fn raw(&self) -> *const pcre2_code_8 {
        self.raw.as_ptr()
    }

    pub fn is_jitted(&self) -> bool {
        self.is_jitted
    }

    /// # Safety
    /// `T` must be the type that PCRE2 documents for `what`.
    unsafe fn info<T>(&self, what: u32, mut value: T) -> T {
        // SAFETY: the code is alive, and the caller vouches for the type.
        unsafe { (self.library.pattern_info)(self.raw(), what, (&raw mut value).cast()) };
        value
    }

    fn number(&self, what: u32) -> u32 {
        // SAFETY: this file asks here only for items of type `uint32_t`.
        unsafe { self.info(what, 0) }
    }

    fn size(&self, what: u32) -> usize {
        // SAFETY: this file asks here only for items of type `size_t`.
        unsafe { self.info(what, 0) }
    }

    pub fn groups(&self) -> usize {
        self.number(PCRE2_INFO_CAPTURECOUNT) as usize
    }

    /// True also when the pattern itself asks for it, with `(*UTF)`.
    pub fn is_utf(&self) -> bool {
        self.number(PCRE2_INFO_ALLOPTIONS) & PCRE2_UTF != 0
    }

    /// False if PCRE2 tries only the first start, or only the starts of lines.
    pub(super) fn tries_every_start(&self) -> bool {
        self.number(PCRE2_INFO_ALLOPTIONS) & PCRE2_ANCHORED == 0
            && self.number(PCRE2_INFO_FIRSTCODETYPE) != 2
    }

    pub fn heap_bytes(&self) -> usize {
        self.size(PCRE2_INFO_SIZE) + self.size(PCRE2_INFO_JITSIZE)
    }

    /// The name of each group; empty where it has none.
    pub fn names(&self) -> Vec<Vec<u8>> {
        let mut names = vec![Vec::new(); self.groups()];
        let count = self.number(PCRE2_INFO_NAMECOUNT) as usize;
        if count == 0 {
            return names;
        }
        let width = self.number(PCRE2_INFO_NAMEENTRYSIZE) as usize;
        // SAFETY: the table is `count` entries of `width` bytes, and lives as long as the code.
        let table = unsafe {
            std::slice::from_raw_parts(self.info(PCRE2_INFO_NAMETABLE, null::<u8>()), count * width)
        };
        for entry in table.chunks_exact(width) {
            let number = usize::from(u16::from_be_bytes([entry[0], entry[1]]));
            names[number - 1] = entry[2..].iter().copied().take_while(|&byte| byte != 0).collect();
        }
        names
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        // SAFETY: both are owned here, and PCRE2 takes tables from `malloc` without a context.
        unsafe {
            (self.library.free_code)(self.raw.as_ptr());
            libc::free(self.tables.cast_mut().cast());
        }
    }
}
