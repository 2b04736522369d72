//! Tells R why a file could not be read or written. `R/file-conditions.R` words it.

use super::answer::{names, numbers};
use crate::r::{Call, Sexp};
use oxgrep_core::base::Stop;
use oxgrep_core::batch::file::{Cause, Fault};
use std::io::{self, ErrorKind};

/// A list of its `kind`, its `file` and any `line`. Some kinds have the name of a `format` or an
/// encoding, or a `detail` in words.
pub fn fault<'r>(call: Call<'r>, Fault { cause, file, line }: &Fault) -> Result<Sexp<'r>, Stop> {
    let kind = kind(cause)?;
    let format = match cause {
        Cause::Corrupt(name, _) | Cause::Junk(name) | Cause::Unwritable(name) => name,
        Cause::Utf16(name) => name,
        Cause::Unencodable(name, _) => &name[..],
        _ => "",
    };
    let detail = match cause {
        Cause::Read(error) | Cause::Write(error) | Cause::Corrupt(_, error) => words(error),
        Cause::Unencodable(_, Some(lacking)) => {
            format!("\"{lacking}\" (U+{:04X})", *lacking as u32)
        }
        Cause::Unencodable(_, None) => "an invalid byte".to_owned(),
        _ => String::new(),
    };
    let file = names(call, std::slice::from_ref(file))?;
    call.building(|heap| {
        heap.record(&[
            ("kind", heap.text(kind)),
            ("file", file),
            ("line", numbers(heap, line.iter().map(|line| line + 1))),
            ("format", heap.text(format)),
            ("detail", heap.text(&detail)),
        ])
    })
}

/// A stop that has nothing to do with the file stays one.
fn kind(cause: &Cause) -> Result<&'static str, Stop> {
    Ok(match cause {
        Cause::Stopped(Stop::Backtracking) => "backtracking",
        Cause::Stopped(stop) => return Err(*stop),
        Cause::Missing => "missing",
        Cause::DeadLink => "dead_link",
        Cause::Read(_) => "read",
        Cause::Corrupt(_, error) => match error.kind() {
            ErrorKind::UnexpectedEof => "cut",
            ErrorKind::OutOfMemory => "memory",
            _ => "corrupt",
        },
        Cause::Junk(_) => "junk",
        Cause::JunkInPlace => "junk_in_place",
        Cause::Encrypted => "encrypted",
        Cause::ZipMethod => "zip_method",
        Cause::ZipStream => "zip_stream",
        Cause::Nested => "nested",
        Cause::Utf16(_) => "utf16",
        Cause::Utf32 => "utf32",
        Cause::LongLine => "long_line",
        Cause::LongUnit => "long_unit",
        Cause::Shrank => "shrank",
        Cause::Binary => "binary",
        Cause::Archived => "archived",
        Cause::Write(_) => "write",
        Cause::Exists => "exists",
        Cause::NotAFile => "not_a_file",
        Cause::NotInPlace => "not_in_place",
        Cause::Changed => "changed",
        Cause::Unwritable(_) => "unwritable",
        Cause::Unencodable(..) => "unencodable",
        Cause::MissingReplacement => "missing_replacement",
    })
}

/// Without the system's number for it.
fn words(error: &io::Error) -> String {
    let text = error.to_string().replace('\0', " ");
    text.split(" (os error").next().unwrap_or_default().trim_end_matches('.').to_owned()
}
