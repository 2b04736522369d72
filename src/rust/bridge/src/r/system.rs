//! What the bridge asks of the operating system and the C library.

use std::ffi::{c_void, CStr};

/// Gives `read` the name of the `LC_CTYPE` that is in force.
pub fn with_locale_name<T>(read: impl FnOnce(&[u8]) -> T) -> T {
    // SAFETY: a null name only asks. The answer lasts until the locale is next set.
    let name = unsafe { libc::setlocale(libc::LC_CTYPE, std::ptr::null()) };
    // SAFETY: as above; it ends in NUL.
    read(if name.is_null() { b"" } else { unsafe { CStr::from_ptr(name) }.to_bytes() })
}

/// Gives the whole pages within dead data back to the system, where that can be done.
///
/// # Safety
/// Nothing may read the data again.
pub unsafe fn discard(data: &[u8]) {
    #[cfg(unix)]
    // SAFETY: the pages lie within the data, and stay mapped for the allocator to use again.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE).max(1) as usize;
        let inner = data.get(data.as_ptr().align_offset(page)..).unwrap_or_default();
        let start = inner.as_ptr().cast_mut().cast();
        libc::madvise(start, inner.len() / page * page, libc::MADV_DONTNEED);
    }
    #[cfg(not(unix))]
    let _ = data;
}

/// Keeps this library in memory until the process ends, even if R unloads it.
pub(super) fn stay_loaded() {
    let within_library = stay_loaded as *const c_void;
    #[cfg(unix)]
    // SAFETY: `dladdr` fills in the record, and the handle is one more that is never closed.
    unsafe {
        let mut library = std::mem::zeroed::<libc::Dl_info>();
        if libc::dladdr(within_library, &mut library) != 0 {
            libc::dlopen(library.dli_fname, libc::RTLD_NOW | libc::RTLD_NOLOAD);
        }
    }
    #[cfg(windows)]
    {
        const PIN_BY_ADDRESS: u32 = 0x1 | 0x4;
        extern "system" {
            fn GetModuleHandleExW(flags: u32, at: *const c_void, module: *mut *mut c_void) -> i32;
        }
        // SAFETY: with these flags it takes an address in place of a name, and writes one handle.
        unsafe { GetModuleHandleExW(PIN_BY_ADDRESS, within_library, &mut std::ptr::null_mut()) };
    }
}
