//! `strcapture`.

use super::request::{answer, column, one_string, Prepared, Request};
use crate::entry::{Answer, Refusal};
use crate::input::column::{elements, Column};
use crate::input::mode::Mode;
use crate::output::captures::{self, Class};
use crate::r::{constants, Sexp, Type};
use crate::session::Charset;
use oxgrep_core::base::{memory, Failure, HandOver, Stop};
use oxgrep_core::scan::{Extract, Scan};
use oxgrep_core::text::element::{Element, Mark};

const ODD: HandOver = HandOver::Prototype;
/// These have no method that changes what the columns are.
const PLAIN_TABLES: [&[u8]; 5] = [b"data.frame", b"tbl_df", b"tbl", b"spec_tbl_df", b"data.table"];
const TABLE_ARGUMENTS: [&[u8]; 5] =
    [b"row.names", b"check.rows", b"check.names", b"fix.empty.names", b"stringsAsFactors"];

fn request(perl: Sexp, use_bytes: Sexp) -> Result<Request, Refusal> {
    let no = perl.call().no();
    Request::new("strcapture", [no, perl, no, use_bytes])
}

/// False if base R may object to these arguments, which it does before it evaluates `proto`.
pub fn reaches_proto([x, perl, pattern, use_bytes]: [Sexp; 4]) -> Answer {
    let compile = || {
        let is_text = x.is(Type::Character);
        let column = if is_text { Column::in_place(x) } else { Column::read(x) }?
            .unwrap_or(Column::empty(x.call()));
        request(perl, use_bytes)?.in_any_mode(&[one_string(pattern)?], &column, |prepared| {
            match prepared.mode {
                // Only strings can be cut by bytes.
                Mode::Bytes { .. } if !is_text => Err(HandOver::Arguments.into()),
                _ => Ok(()),
            }
        })
    };
    let objections = [HandOver::Malformed, HandOver::Arguments, HandOver::InvalidText];
    let reaches = match compile() {
        Err(refusal @ Refusal::Stopped(Failure { stop: Stop::MissingTable, .. })) => {
            return Err(refusal)
        }
        outcome => !outcome.is_err_and(|refusal| objections.iter().any(|&rule| refusal.is(rule))),
    };
    Ok(x.building(|heap| heap.flag(reaches))?)
}

/// In a partial answer, each column is a list of the `text` that R is to convert, and the
/// `numbers` that are read already, if any.
pub fn strcapture([x, perl, pattern, use_bytes, proto]: [Sexp; 5]) -> Answer {
    let request = request(perl, use_bytes)?;
    let (source, column) = (one_string(pattern)?, column(x)?);
    let is_text = x.is(Type::Character);
    if is_text && x.is_object() || column.len() > i32::MAX as usize {
        return Err(HandOver::Arguments.into());
    }
    let classes = read_prototype(proto, request.setting.charset)?;
    let columns =
        request.in_any_mode(&[source], &column, |Prepared { pattern, mode, encoding }| {
            let counts_bytes = matches!(mode, Mode::Bytes { .. });
            if pattern.names().len() != classes.len() || counts_bytes && !is_text {
                return Err(HandOver::Arguments.into());
            }
            let rule = Extract { all: false, with_position: false, groups: 1..classes.len() + 1 };
            let job = Scan { pattern: &pattern, rule };
            Ok(captures::columns(&column, &job, encoding, counts_bytes, &classes)?)
        })?;
    let (names, is_partial) = (proto.attribute(constants().names), column.declined()?.is_some());
    answer(&column, captures::table(columns, names, column.len(), is_partial)?)
}

fn class_names<'r>(value: Sexp<'r>) -> Result<Vec<&'r [u8]>, Stop> {
    let names = value.attribute(constants().class).strings()?.unwrap_or_default();
    memory::collect(elements(names).map(|name| name.bytes))
}

fn read_prototype(proto: Sexp, charset: Charset) -> Result<Vec<Class>, Refusal> {
    let columns = proto.list()?.filter(|_| !proto.is_s4()).ok_or(ODD)?;
    let names = proto.attribute(constants().names).strings()?.unwrap_or_default();
    // Base R passes the columns to `data.frame()` by name.
    let is_kept = |name: Element| {
        let is_utf8 = name.mark == Mark::Utf8 && charset == Charset::Utf8;
        (1..256).contains(&name.bytes.len())
            && (name.is_ascii() || is_utf8)
            && !TABLE_ARGUMENTS.contains(&name.bytes)
    };
    let is_plain = class_names(proto)?.iter().all(|class| PLAIN_TABLES.contains(class));
    if names.is_empty() || !elements(names).all(is_kept) || !is_plain {
        return Err(ODD.into());
    }
    Ok(memory::collect_results(columns.iter().map(|&column| class_of(column)))?)
}

fn class_of(column: Sexp) -> Result<Class, Stop> {
    let kinds = [
        (Type::Character, Class::Character),
        (Type::Integer, Class::Integer),
        (Type::Double, Class::Numeric),
        (Type::Logical, Class::Other("logical")),
    ];
    let (_, by_type) = kinds.into_iter().find(|(kind, _)| column.is(*kind)).ok_or(ODD)?;
    match class_names(column)?[..] {
        [] if column.attribute(constants().dim).is_null() => Ok(by_type),
        [b"factor"] => Ok(Class::Other("factor")),
        [b"Date"] => Ok(Class::Other("Date")),
        _ => Err(ODD.into()),
    }
}
