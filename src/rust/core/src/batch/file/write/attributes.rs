//! Gives a new file the owner, the permissions and the extended attributes of another.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Whose attributes a new file gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    /// The file that it replaces, from which it gets all of them.
    Predecessor,
    /// The file that it was made from. It gets only the permissions, with the ACL.
    Source,
}

/// Windows hands them on as it replaces a file, and gives a new one those of its folder.
#[cfg(not(unix))]
pub fn copy_attributes(_: &Path, _: &Metadata, _: Model, _: &File) -> io::Result<()> {
    Ok(())
}

#[cfg(unix)]
pub fn copy_attributes(from: &Path, facts: &Metadata, model: Model, to: &File) -> io::Result<()> {
    use std::os::unix::fs::{fchown, MetadataExt, PermissionsExt};
    // The owner may be another now, and must not lend its rights as the old one did.
    let mut mode = facts.mode() & 0o777;
    if model == Model::Predecessor {
        // Only root may give a file away, but a member of its group may keep that.
        fchown(to, None, Some(facts.gid())).ok();
        fchown(to, Some(facts.uid()), None).ok();
        if to.metadata()?.gid() != facts.gid() {
            // Another group gets no more than everyone has.
            mode &= 0o707 | (mode & 0o007) << 3;
        }
    }
    copy_extended(from, model, to)?;
    // Some file systems have no permissions to set.
    to.set_permissions(std::fs::Permissions::from_mode(mode)).ok();
    Ok(())
}

/// Linux keeps the ACL as one of them. With an ACL, the mode has the most that anyone is granted in
/// place of the group's rights, so a copy of the mode alone would widen those.
#[cfg(target_os = "linux")]
fn copy_extended(from: &Path, model: Model, to: &File) -> io::Result<()> {
    use std::ffi::{CStr, CString};
    use std::os::fd::AsRawFd;
    use std::os::unix::ffi::OsStrExt;
    const ACL: &CStr = c"system.posix_acl_access";
    /// These vouch for the old content.
    const UNCOPIED: [&CStr; 3] = [c"security.capability", c"security.ima", c"security.evm"];
    /// The kernel's limit on a value, and on the list of names.
    const LONGEST: usize = 64 << 10;
    let (path, to) = (CString::new(from.as_os_str().as_bytes())?, to.as_raw_fd());
    let fetch = |read: &dyn Fn(*mut u8) -> isize| {
        let mut bytes = vec![0; LONGEST];
        let length = usize::try_from(read(bytes.as_mut_ptr())).ok()?;
        bytes.truncate(length);
        Some(bytes)
    };
    let copy = |name: &CStr| {
        // SAFETY: both strings end in NUL, and the buffer has LONGEST bytes.
        let read = |buffer: *mut u8| unsafe {
            libc::getxattr(path.as_ptr(), name.as_ptr(), buffer.cast(), LONGEST)
        };
        let value = fetch(&read)?;
        // SAFETY: the name ends in NUL, and the value has this length.
        Some(unsafe { libc::fsetxattr(to, name.as_ptr(), value.as_ptr().cast(), value.len(), 0) })
    };
    if model == Model::Predecessor {
        // SAFETY: the path ends in NUL, and the buffer has LONGEST bytes.
        let list =
            |buffer: *mut u8| unsafe { libc::listxattr(path.as_ptr(), buffer.cast(), LONGEST) };
        let names = fetch(&list).unwrap_or_default();
        let names = names.split_inclusive(|&byte| byte == 0).flat_map(CStr::from_bytes_with_nul);
        // One that only root may set is not worth the loss of the call.
        names
            .filter(|&name| name != ACL && !UNCOPIED.contains(&name))
            .for_each(|name| _ = copy(name));
    }
    match (copy(ACL), model) {
        (Some(..0), Model::Predecessor) => return Err(io::Error::last_os_error()),
        // SAFETY: the name ends in NUL. This drops an ACL that the folder gave the new file.
        (None, Model::Predecessor) => _ = unsafe { libc::fremovexattr(to, ACL.as_ptr()) },
        _ => {}
    }
    Ok(())
}

#[cfg(target_os = "macos")]
fn copy_extended(from: &Path, model: Model, to: &File) -> io::Result<()> {
    use std::os::fd::AsRawFd;
    let extended = if model == Model::Predecessor { libc::COPYFILE_XATTR } else { 0 };
    // Where the file cannot be read, or the file system has none of these, nothing can be kept.
    if let Ok(from) = File::open(from) {
        let flags = libc::COPYFILE_ACL | extended;
        // SAFETY: both files are open, and the state may be null.
        unsafe { libc::fcopyfile(from.as_raw_fd(), to.as_raw_fd(), std::ptr::null_mut(), flags) };
    }
    Ok(())
}

#[cfg(all(unix, not(any(target_os = "linux", target_os = "macos"))))]
fn copy_extended(_: &Path, _: Model, _: &File) -> io::Result<()> {
    Ok(())
}
