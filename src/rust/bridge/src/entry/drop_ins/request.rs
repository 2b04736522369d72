//! The steps that the drop-ins share: reading flags, picking the mode, and compiling.

use crate::entry::{partial, Answer, Refusal};
use crate::input::column::{Column, Encoding};
use crate::input::mode::Mode;
use crate::r::{constants, Sexp, Type};
use crate::session::probes::require_trust;
use crate::session::{session, Charset, InUse, Setting};
use oxgrep_core::base::memory::Fallible;
use oxgrep_core::base::{Dialect, HandOver, Options, Stop};
use oxgrep_core::text::element::{Element, Mark, Reading};

/// With more values than this, the pass that finds the mode is worth avoiding.
const FEW_VALUES: usize = 512;

/// Lets the R code verify the call first. Says whether this version of R needs probing.
pub fn begin() -> Result<bool, Refusal> {
    if constants()
        .verify_option
        .option(|is_on| Ok::<_, Stop>(!is_on.is_null() && is_on.is_true()?))?
    {
        return Err(Refusal::NeedsR);
    }
    Ok(session().host_r.needs_probing)
}

/// Each version of R has its own way with any other value.
pub fn flag(value: Sexp) -> Result<bool, Refusal> {
    Ok(value.number()?.filter(|_| !value.is_object()).ok_or(HandOver::Arguments)? != 0.0)
}

/// Coerces as base R does, where no method has a say.
#[inline]
pub fn text(value: Sexp) -> Result<Sexp, Stop> {
    let is_vector = || {
        [Type::Logical, Type::Integer, Type::Double, Type::List]
            .into_iter()
            .any(|kind| value.is(kind))
    };
    match !value.is(Type::Character) && !value.is_object() && (value.is_null() || is_vector()) {
        true => value.building(|heap| heap.as_character(value)),
        false => Ok(value),
    }
}

pub fn one_string<'r>(value: Sexp<'r>) -> Result<Element<'r>, Refusal> {
    match text(value)?.strings()?.filter(|_| !value.is_object()).ok_or(Refusal::NeedsR)? {
        [only] => Ok(only.element()),
        _ => Err(HandOver::Arguments.into()),
    }
}

pub struct Request {
    function: &'static str,
    pub dialect: Dialect,
    ignore_case: bool,
    use_bytes: bool,
    pub setting: Setting,
    needs_probing: bool,
}

/// A pattern, compiled for the mode of a call.
pub struct Prepared {
    pub pattern: InUse,
    pub mode: Mode,
    pub encoding: Encoding,
}

/// A character vector may have strings that base R must answer for: see [`answer`].
#[inline]
pub fn column(x: Sexp) -> Result<Column, Refusal> {
    let column = Column::read(text(x)?)?.ok_or(Refusal::NeedsR)?;
    Ok(if x.is(Type::Character) { column.declining() } else { column })
}

/// The value, unless base R must answer for some of the strings.
pub fn answer<'r>(column: &Column<'r>, value: Sexp<'r>) -> Answer<'r> {
    Ok(partial_answer(column, value)?.unwrap_or(value))
}

/// With the strings for base R goes one of each encoding, so that it picks the same mode.
pub fn partial_answer<'r>(
    column: &Column<'r>,
    value: Sexp<'r>,
) -> Result<Option<Sexp<'r>>, Refusal> {
    let Some((rule, mut places)) = column.declined()? else { return Ok(None) };
    let mut marks = Vec::new();
    for (place, text) in column.values().enumerate() {
        if !marks.contains(&text.mark) && !text.is_ascii() {
            marks.push(text.mark);
            places.try_push(place)?;
        }
    }
    places.sort_unstable();
    partial(column, &places, rule, value).map(Some)
}

impl Request {
    /// For a function that has no flags.
    pub fn plain(function: &'static str, dialect: Dialect) -> Result<Self, Refusal> {
        let (needs_probing, setting) = (begin()?, Setting::current()?);
        Ok(Self { function, dialect, ignore_case: false, use_bytes: false, setting, needs_probing })
    }

    /// The flags are `ignore.case`, `perl`, `fixed` and `useBytes`.
    pub fn new(function: &'static str, flags: [Sexp; 4]) -> Result<Self, Refusal> {
        let plain = Self::plain(function, Dialect::Posix)?;
        let [ignore_case, perl, fixed, use_bytes] = flags.map(flag);
        let (ignore_case, perl, use_bytes) = (ignore_case?, perl?, use_bytes?);
        let dialect = match (perl, fixed?) {
            (_, true) if perl || ignore_case => return Err(HandOver::Arguments.into()),
            (_, true) => Dialect::Fixed,
            (true, _) => Dialect::Perl,
            _ => Dialect::Posix,
        };
        Ok(Self { dialect, ignore_case, use_bytes, ..plain })
    }

    /// The mode of a call with these arguments and this column.
    pub fn mode(&self, arguments: &[Element], column: &Column) -> Result<Mode, Stop> {
        // A copy of each value, which need live no longer than the arguments.
        let values = column.values().map(|value| value as Element);
        let strings = arguments.iter().copied().chain(values);
        let is_fixed = self.dialect == Dialect::Fixed;
        self.trusted(Mode::of(strings, self.use_bytes, is_fixed, self.setting.charset)?)
    }

    fn trusted(&self, mode: Mode) -> Result<Mode, Stop> {
        let dialect = match self.dialect {
            _ if !self.needs_probing => return Ok(mode),
            Dialect::Perl => "perl",
            Dialect::Fixed => "fixed",
            _ => "default",
        };
        require_trust([self.function, dialect, mode.name()]).map(|()| mode)
    }

    pub fn compile(&self, pattern: Element, mode: Mode) -> Result<Prepared, Stop> {
        let is_odd = self.dialect == Dialect::Fixed
            && pattern.bytes.is_empty()
            && !self.function.starts_with("grep");
        if pattern.is_na() || is_odd {
            return Err(HandOver::Arguments.into());
        }
        let encoding = mode.encoding(self.setting.charset);
        let text = pattern.translate(encoding.reading)?;
        let pattern = self.setting.compile(&text, self.options(encoding.reading))?;
        Ok(Prepared { pattern, mode, encoding })
    }

    pub fn options(&self, reading: Reading) -> Options {
        let (dialect, unicode) = (self.dialect, reading != Reading::Bytes);
        Options { dialect, unicode, ignore_case: self.ignore_case, ..Options::default() }
    }

    /// For a result that does not show its mode, this spares a long column the pass that finds
    /// it. A pattern that Rust takes in both ASCII and Unicode mode treats ASCII text alike in
    /// both, so Unicode mode is right unless a string is marked as bytes, and that stops the batch.
    ///
    /// `arguments` are the strings of the call other than the column; the pattern comes first.
    pub fn in_any_mode<T>(
        &self,
        arguments: &[Element],
        column: &Column,
        mut run: impl FnMut(Prepared) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        let is_plain = self.setting.charset == Charset::Utf8 && self.setting.locale.has_plain_ascii;
        if column.count() > FEW_VALUES && is_plain && !self.use_bytes {
            let guess = || {
                if self.mode(arguments, &Column::empty(column.call))? == Mode::Ascii {
                    self.compile(arguments[0], Mode::Ascii)?;
                } else if arguments.iter().any(|argument| argument.mark == Mark::Bytes) {
                    return Err(HandOver::InvalidText.into());
                }
                self.compile(arguments[0], self.trusted(Mode::Unicode)?)
            };
            match guess().map(&mut run) {
                Ok(Err(refusal)) if refusal.is(HandOver::InvalidText) => {}
                Err(Stop::HandOver(_)) => {}
                outcome => return outcome?,
            }
        }
        run(self.compile(arguments[0], self.mode(arguments, column)?)?)
    }
}

/// From R 4.3 on, marks and environment variables can have new strings marked as bytes.
pub fn require_unmarked_results(mode: Mode) -> Result<(), HandOver> {
    const SWITCHES: [&str; 2] =
        ["_R_REGEX_MARK_NEW_RESULT_AS_BYTES_", "_R_REGEX_MARK_OLD_RESULT_AS_BYTES_"];
    let Mode::Bytes { is_marked } = mode else { return Ok(()) };
    let is_switched = || SWITCHES.iter().any(|name| std::env::var_os(name).is_some());
    if session().host_r.marks_bytes && (is_marked || is_switched()) {
        Err(HandOver::RVersion)
    } else {
        Ok(())
    }
}
