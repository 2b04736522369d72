//! The working memory of PCRE2 searches, reused from call to call.

use super::callouts;
use super::code::Code;
use super::library::{Library, Match};
use crate::engine::Search;
use crate::text::Span;
use pcre2_sys::*;
use std::ptr::{null_mut, NonNull};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Backtracking steps for each start: about a millisecond's worth, and PCRE2's own default.
pub(super) const QUICK_STEPS: u32 = 20_000;
const FULL_STEPS: u32 = 10_000_000;
const LARGEST_JIT_STACK: usize = 256 << 20;
const USUAL_GROUPS: usize = 31;
const UNSET: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    Quick,
    /// Nothing can take over, so a hard search is run to PCRE2's own limits.
    Full,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Match,
    NoMatch,
    GaveUp,
}

/// The layout of each block is private to the library that made it.
struct Memory {
    library: &'static Library,
    data: NonNull<pcre2_match_data_8>,
    context: NonNull<pcre2_match_context_8>,
    jit_stack: *mut pcre2_jit_stack_8,
    offsets: *const usize,
    quick_steps: u32,
}

// SAFETY: the blocks are owned, and PCRE2 ties none of them to a thread.
unsafe impl Send for Memory {}

/// The memory of a library's finished searches.
fn spare(library: &Library) -> MutexGuard<'static, Vec<Memory>> {
    static SPARE: [Mutex<Vec<Memory>>; 2] = [const { Mutex::new(Vec::new()) }; 2];
    SPARE[usize::from(library.is_bundled())].lock().unwrap_or_else(PoisonError::into_inner)
}

impl Memory {
    fn new(library: &'static Library, groups: usize) -> Option<Self> {
        // SAFETY: a null context means the default allocator, and each result is checked.
        unsafe {
            let data = NonNull::new((library.new_match_data)(groups as u32 + 1, null_mut()))?;
            let context = NonNull::new((library.new_match_context)(null_mut()))?;
            (library.set_match_limit)(context.as_ptr(), QUICK_STEPS);
            let offsets = (library.offsets)(data.as_ptr());
            Some(Self {
                library,
                data,
                context,
                jit_stack: null_mut(),
                offsets,
                quick_steps: QUICK_STEPS,
            })
        }
    }

    /// Sets the limits of the searches to come.
    fn allow(&mut self, effort: Effort, last_start: Option<usize>) {
        let context = self.context.as_ptr();
        let steps = if effort == Effort::Full { FULL_STEPS } else { self.quick_steps };
        // SAFETY: the context is alive, and the stack outlives it. A null stack is the default.
        // Only a context of the bundled library gets a stack.
        unsafe {
            (self.library.set_match_limit)(context, steps);
            (self.library.set_offset_limit)(context, last_start.unwrap_or(UNSET));
            if effort == Effort::Full && self.jit_stack.is_null() && self.library.is_bundled() {
                self.jit_stack = pcre2_jit_stack_create_8(32 << 10, LARGEST_JIT_STACK, null_mut());
                pcre2_jit_stack_assign_8(context, None, self.jit_stack.cast());
            }
        }
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        // SAFETY: all three are owned here, and a null stack is ignored.
        unsafe {
            (self.library.free_match_data)(self.data.as_ptr());
            (self.library.free_match_context)(self.context.as_ptr());
            pcre2_jit_stack_free_8(self.jit_stack);
        }
    }
}

pub(super) struct Scratch {
    /// An `Option` only so that `drop` can return it to the spares.
    memory: Option<Memory>,
    /// How many pairs of offsets the latest search wrote. The first is the whole match.
    set_groups: usize,
    /// False if the memory has grown or is of an unusual size, and so is freed after this use.
    is_reusable: bool,
}

impl Scratch {
    pub fn for_code(code: &Code) -> Option<Self> {
        let groups = code.groups();
        let is_reusable = groups <= USUAL_GROUPS;
        let memory = is_reusable.then(|| spare(code.library).pop()).flatten();
        let memory = memory.or_else(|| Memory::new(code.library, groups.max(USUAL_GROUPS)))?;
        Some(Self { memory: Some(memory), set_groups: 0, is_reusable })
    }

    #[inline(always)]
    pub fn set_quick_steps(&mut self, steps: u32) {
        if let Some(memory) = self.memory.as_mut().filter(|memory| memory.quick_steps != steps) {
            memory.quick_steps = steps;
            memory.allow(Effort::Quick, None);
        }
    }

    /// `code` is the one that this was made for.
    #[inline(always)]
    pub fn run(
        &mut self,
        code: &Code,
        search: &Search,
        effort: Effort,
        last_start: Option<usize>,
    ) -> Outcome {
        let Some(memory) = &mut self.memory else { return Outcome::GaveUp };
        let is_usual = effort == Effort::Quick && last_start.is_none();
        if !is_usual {
            memory.allow(effort, last_start);
            self.is_reusable &= effort == Effort::Quick;
        }
        let Search { text, from, at_start } = *search;
        let options = PCRE2_NO_UTF_CHECK | if at_start { 0 } else { PCRE2_NOTBOL };
        debug_assert!(std::ptr::eq(code.library, memory.library));
        let run: Match = if code.is_jitted() { pcre2_jit_match_8 } else { code.library.interpret };
        // An empty slice may point nowhere, and the JIT reads around its subject.
        let start = if text.is_empty() { c"".as_ptr().cast() } else { text.as_ptr() };
        let (data, context) = (memory.data.as_ptr(), memory.context.as_ptr());
        // SAFETY: a UTF code gets only ASCII or the valid text of a `Subject`, cut and entered at
        // character boundaries. The JIT entry is used only with machine code. All else is owned.
        let run = || unsafe { run(code.raw(), start, text.len(), from, options, data, context) };
        let status = match code.has_callouts {
            // SAFETY: the context is alive, and is this search's alone. Only the bundled library
            // compiles the writer's patterns, so the context is that library's.
            true => unsafe { callouts::answering(context, search, run) },
            false => run(),
        };
        if !is_usual {
            memory.allow(Effort::Quick, None);
        }
        self.set_groups = usize::try_from(status).unwrap_or(0);
        match status {
            1.. => Outcome::Match,
            PCRE2_ERROR_NOMATCH => Outcome::NoMatch,
            _ => Outcome::GaveUp,
        }
    }

    #[inline]
    pub fn group(&self, number: usize) -> Option<Span> {
        let offsets = self.memory.as_ref().filter(|_| number < self.set_groups)?.offsets;
        // SAFETY: PCRE2 has just said that it wrote `set_groups` pairs.
        let (start, end) = unsafe { (*offsets.add(2 * number), *offsets.add(2 * number + 1)) };
        (start != UNSET).then_some(Span::new(start, end))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if self.is_reusable {
            self.set_quick_steps(QUICK_STEPS);
            if let Some(memory) = self.memory.take() {
                spare(memory.library).push(memory);
            }
        }
    }
}
