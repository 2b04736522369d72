//! Shows a user's text so that nothing in it is hidden, and nothing acts on the terminal.

/// Controls, format characters, spaces other than U+0020, fillers and variation selectors.
#[rustfmt::skip]
const INVISIBLE: [(u32, u32); 24] = [
    (0x0000, 0x001f), (0x007f, 0x00a0), (0x00ad, 0x00ad), (0x034f, 0x034f), (0x061c, 0x061c),
    (0x115f, 0x1160), (0x1680, 0x1680), (0x17b4, 0x17b5), (0x180b, 0x180f), (0x2000, 0x200f),
    (0x2028, 0x202f), (0x205f, 0x206f), (0x2800, 0x2800), (0x3000, 0x3000), (0x3164, 0x3164),
    (0xfdd0, 0xfdef), (0xfe00, 0xfe0f), (0xfeff, 0xfeff), (0xffa0, 0xffa0), (0xfff0, 0xfffb),
    (0xfffe, 0xffff), (0x1bca0, 0x1bca3), (0x1d173, 0x1d17a), (0xe0000, 0xe0fff),
];

/// A character, or a byte that is part of none.
pub type Cell = Result<char, u8>;

pub fn cells(text: &[u8]) -> impl Iterator<Item = Cell> + '_ {
    text.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(|&byte| Err(byte)))
    })
}

fn is_invisible(character: char) -> bool {
    INVISIBLE.iter().any(|&(first, last)| (first..=last).contains(&u32::from(character)))
}

/// The letter of R's escape for a control character.
fn escape_letter(character: char) -> Option<char> {
    "abtnvfr".chars().nth((character as usize).checked_sub(7)?)
}

/// A tab is `<\t>`, a no-break space `<U+00A0>` and an invalid byte `<0xFF>`. The angle brackets
/// tell a real tab from the two characters `\t` of a pattern.
pub fn visible_cell(cell: Cell) -> String {
    match cell.map(|character| (character, escape_letter(character))) {
        Err(byte) => format!("<0x{byte:02X}>"),
        Ok((_, Some(letter))) => format!("<\\{letter}>"),
        Ok((character, _)) if is_invisible(character) => format!("<U+{:04X}>", character as u32),
        Ok((character, _)) => character.into(),
    }
}

pub fn visible(text: impl AsRef<[u8]>) -> String {
    cells(text.as_ref()).map(visible_cell).collect()
}

pub(crate) fn quoted(text: impl AsRef<[u8]>) -> String {
    format!("\"{}\"", visible(text))
}

/// As it is typed in R source, quotes included.
pub fn typed(text: impl AsRef<[u8]>) -> String {
    let spell = |cell: Cell| match cell.map(|one| (one, one as u32, escape_letter(one))) {
        Err(byte) => format!("\\x{byte:02x}"),
        Ok((_, _, Some(sign)) | (sign @ ('\\' | '"'), ..)) => format!("\\{sign}"),
        Ok((one, ..)) if !is_invisible(one) => one.into(),
        Ok((_, code @ ..=0xffff, _)) => format!("\\u{code:04x}"),
        Ok((_, code, _)) => format!("\\U{code:08x}"),
    };
    format!("\"{}\"", String::from_iter(cells(text.as_ref()).map(spell)))
}

/// The same, cut short enough for a message.
pub(crate) fn typed_briefly(text: &str) -> String {
    match text.chars().nth(60) {
        None => typed(text),
        Some(_) => typed(String::from_iter(text.chars().take(57))) + "...",
    }
}

/// "a, b or c".
pub(crate) fn listed(words: &[String], conjunction: &str) -> String {
    match words {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => words.concat(),
    }
}

/// The first of each, in order.
pub(crate) fn distinct<T: Clone + Eq + std::hash::Hash>(
    all: impl IntoIterator<Item = T>,
) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    all.into_iter().filter(|one| seen.insert(one.clone())).collect()
}

/// As many examples as a message has room for.
pub(crate) fn first_few<T: Clone + Eq + std::hash::Hash>(
    all: impl IntoIterator<Item = T>,
) -> Vec<T> {
    distinct(all).into_iter().take(3).collect()
}
