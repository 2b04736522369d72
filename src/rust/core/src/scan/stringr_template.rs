//! The replacement of stringr's `str_replace`, which stringr rewrites and ICU then reads.

use super::Template;
use crate::base::HandOver;
use crate::text::unicode::is_grapheme_edge;

impl Template {
    /// For a pattern with this many `groups`.
    pub fn for_stringr(text: &[u8], groups: usize) -> Result<Self, HandOver> {
        let text = std::str::from_utf8(text).map_err(|_| HandOver::InvalidText)?;
        // stringr looks for these signs among whole grapheme clusters.
        let stands_alone = |at| is_grapheme_edge(text, at) && is_grapheme_edge(text, at + 1);
        if !memchr::memchr2_iter(b'\\', b'$', text.as_bytes()).all(stands_alone) {
            return Err(HandOver::Replacement);
        }
        let (mut template, mut rest) = (Self::default(), text);
        while let Some((before, after)) = rest.split_once('\\') {
            template.append(before.as_bytes());
            rest = match after.bytes().next() {
                None => after,
                Some(b'$' | b'u' | b'U' | 0x80..) => return Err(HandOver::Replacement),
                Some(_) if !stands_alone(text.len() - after.len()) => {
                    return Err(HandOver::Replacement)
                }
                Some(b'0'..=b'9') => {
                    let (number, after) =
                        group_number(after, groups).ok_or(HandOver::Replacement)?;
                    template.refer(vec![number], None);
                    after
                }
                Some(plain) => {
                    template.append(&[plain]);
                    &after[1..]
                }
            };
        }
        template.append(rest.as_bytes());
        Ok(template)
    }
}

/// The longest run of first digits that names a group, and the text after it.
fn group_number(text: &str, groups: usize) -> Option<(usize, &str)> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let number_of = |length| Some((text[..length].parse().ok()?, &text[length..]));
    let numbers = (1..=digits).map_while(number_of);
    let (number, rest) = numbers.take_while(|&(number, _)| number <= groups).last()?;
    // ICU reads on through the digits of any script.
    (!rest.starts_with(|next: char| next.is_numeric() && !next.is_ascii()))
        .then_some((number, rest))
}
