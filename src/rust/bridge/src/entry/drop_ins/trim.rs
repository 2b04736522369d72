//! `trimws`, which base R defines as the removal of `^whitespace+` and then of `whitespace+$`.

use super::replace::replace_in;
use super::request::{answer, column, one_string, Prepared, Request};
use crate::entry::{Answer, Refusal};
use crate::input::mode::Mode;
use crate::output::vectors;
use crate::r::{building, Sexp, Type};
use crate::session::Charset;
use oxgrep_core::base::{memory, Dialect, HandOver};
use oxgrep_core::scan::Trim;
use oxgrep_core::text::element::{Element, Mark};

const NOTHING: Element = Element::new(&[], Mark::Native);

pub fn trimws<'r>(x: Sexp<'r>, which: Sexp<'r>, whitespace: Sexp<'r>) -> Answer<'r> {
    let request = Request::plain("trimws", Dialect::Perl)?;
    let (space, column) = (one_string(whitespace)?, column(x)?);
    let (left, right) = match one_string(which)?.bytes {
        _ if !matches!(space.mark, Mark::Native | Mark::Utf8) => {
            return Err(HandOver::Arguments.into())
        }
        b"both" => (true, true),
        side => (side == b"left", side == b"right"),
    };
    memory::require(space.bytes.len())?;
    // With these, what follows the class could change its meaning, or it that of `$`.
    let is_plain = !space.bytes.iter().any(|byte| b"(Q".contains(byte));
    if is_plain && x.is(Type::Character) {
        let run = [space.bytes, b"+"].concat();
        let arguments = [Element::new(&run, space.mark)];
        let in_one_pass =
            request.in_any_mode(&arguments, &column, |Prepared { pattern, mode, encoding }| {
                // The second removal picks its mode anew, from what the first has left.
                let is_alike = mode == Mode::Ascii
                    || mode == Mode::Unicode
                        && request.setting.charset == Charset::Utf8
                        && (!space.is_ascii()
                            || request.compile(arguments[0], Mode::Ascii).is_ok());
                let Some(class) = is_alike.then(|| pattern.repeated_class()).flatten() else {
                    return Ok(None);
                };
                let job = Trim { class, left, right, stops_at_final_newline: true };
                Ok::<_, Refusal>(Some(vectors::replaced(&column, &job, encoding)?.value))
            });
        if let Some(result) = in_one_pass? {
            building(|heap| heap.copy_attributes(result, x))?;
            return answer(&column, result);
        }
    }
    let ends = [(left, [b"^", space.bytes, b"+"]), (right, [b"", space.bytes, b"+$"])];
    ends.into_iter().filter(|end| end.0).try_fold(x, |x, (_, parts)| {
        let text = parts.concat();
        let pattern = Element::new(&text, space.mark);
        replace_in(&request, [pattern, NOTHING], x, &super::column(x)?.whole(), false)
    })
}
