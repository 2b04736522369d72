//! The results of `regexpr` and its kin, with base R's attributes in base R's order.

use super::Built;
use crate::input::column::{Column, Encoding};
use crate::r::{constants, Heap, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::{Dialect, Failure};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Locate, Report, Scan};
use oxgrep_core::text::element::Mark;

const NO_MATCH: i32 = -1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Regexpr,
    Gregexpr,
    Regexec,
    Gregexec,
}

/// The attributes that are the same for every element; NULL where base R sets none.
struct Layout<'r> {
    shape: Shape,
    is_perl: bool,
    /// The groups in each record.
    groups: usize,
    index_type: Sexp<'r>,
    use_bytes: Sexp<'r>,
    /// Of the groups for `regexpr` and `gregexpr`; else of the match and the groups.
    names: Sexp<'r>,
    dimnames: Sexp<'r>,
}

/// `index_type` is absent where positions count multibyte characters.
pub fn build<'r>(
    column: &Column<'r>,
    pattern: &Pattern,
    encoding: Encoding,
    (shape, is_perl): (Shape, bool),
    index_type: Option<&str>,
) -> Result<Built<'r>, Failure> {
    let is_verb = pattern.options().dialect == Dialect::Verbs;
    let report = match shape {
        Shape::Regexpr | Shape::Gregexpr if !is_perl => Report::Match,
        Shape::Gregexec if !is_perl && !is_verb => Report::GroupsOfFragment,
        _ => Report::Groups,
    };
    let names = if report == Report::Match { &[] } else { pattern.names() };
    let all = matches!(shape, Shape::Gregexpr | Shape::Gregexec);
    let job = Scan { pattern, rule: Locate { all, report } };
    let layout =
        column.call.building(|heap| Layout::new(heap, shape, is_perl, names, index_type))?;
    match shape {
        Shape::Regexpr => layout.vector(column, &job, encoding),
        _ => layout.list(column, &job, encoding),
    }
}

impl<'r> Layout<'r> {
    fn new(
        heap: &Heap<'r>,
        shape: Shape,
        is_perl: bool,
        names: &[Vec<u8>],
        index_type: Option<&str>,
    ) -> Self {
        let null = heap.null();
        let mut layout = Self {
            shape,
            is_perl,
            groups: names.len(),
            index_type: index_type.map_or(null, |text| heap.text(text)),
            use_bytes: index_type.map_or(null, |_| heap.keep(heap.flag(true))),
            names: null,
            dimnames: null,
        };
        if matches!(shape, Shape::Regexpr | Shape::Gregexpr) && !names.is_empty() {
            layout.names = heap.strings(names.iter(), Mark::Native);
            layout.dimnames = heap.list(&[null, layout.names]);
        } else if names.iter().any(|name| !name.is_empty()) {
            let label = |row: usize| row.checked_sub(1).map_or(&[][..], |group| &names[group]);
            layout.names = heap.strings((0..names.len() + 1).map(label), Mark::Native);
            layout.dimnames = heap.list(&[layout.names, null]);
        }
        layout
    }

    fn vector(
        &self,
        column: &Column<'r>,
        job: &Scan<Locate>,
        encoding: Encoding,
    ) -> Result<Built<'r>, Failure> {
        let rows = column.count();
        let mut parts = column.call.building(|heap| {
            [1, 1, self.groups, self.groups].map(|width| match width {
                0 => (heap.null(), &mut [][..]),
                _ => {
                    let (vector, items) = heap.numbers(Type::Integer, rows * width);
                    (heap.keep(vector), items)
                }
            })
        })?;
        let invalid = column.run_chunks(job, encoding.reading, |chunk| {
            let mut reader = chunk.records.reader();
            for (row, element) in (chunk.first..).zip(&chunk.elements) {
                let (record, absent) =
                    if element.is_na() { (&[][..], NA_INTEGER) } else { (reader.list(), NO_MATCH) };
                for field in 0..2 * (1 + self.groups) {
                    let (part, at) = if field < 2 {
                        (field, row)
                    } else {
                        (2 + field % 2, (field / 2 - 1) * rows + row)
                    };
                    parts[part].1[at] = record.get(field).copied().unwrap_or(absent);
                }
            }
            Ok(())
        })?;
        for part in parts.iter_mut().filter(|part| !part.0.is_null()) {
            part.0 = super::spread(column, part.0)?;
        }
        let [starts, lengths, group_starts, group_lengths] = parts.map(|part| part.0);
        let value = column.call.building(|heap| {
            heap.set_attribute(starts, constants().match_length, lengths);
            self.describe_positions(heap, starts, false);
            self.add_captures(heap, starts, |field| [group_starts, group_lengths][field]);
            starts
        })?;
        Ok(Built { value, invalid })
    }

    fn list(
        &self,
        column: &Column<'r>,
        job: &Scan<Locate>,
        encoding: Encoding,
    ) -> Result<Built<'r>, Failure> {
        let list = super::by_value(column, Type::List)?;
        let invalid = column.run(job, encoding, |heap, row, reader| {
            let record = if row.element.is_na() { &[NA_INTEGER; 2][..] } else { reader.list() };
            self.element(heap, record, |item| heap.set_item(list, row.index, item));
        })?;
        Ok(Built { value: super::spread(column, list)?, invalid })
    }

    /// `store` protects the new object.
    fn element(
        &self,
        heap: &Heap<'r>,
        record: &[i32],
        store: impl FnOnce(Sexp<'r>) -> Sexp<'r>,
    ) -> Sexp<'r> {
        let symbols = constants();
        let (is_na, is_found) = (record.first() == Some(&NA_INTEGER), !record.is_empty());
        let width = 2 * (1 + self.groups);
        let stride = if self.shape == Shape::Gregexpr && !is_na { width } else { 2 };
        let field = |offset: usize| match is_found {
            true => heap.integers(record.chunks_exact(stride).map(|fields| fields[offset])),
            false => heap.integers([NO_MATCH].into_iter()),
        };
        let item = store(field(0));
        let is_matrix = self.shape == Shape::Gregexec && is_found && !is_na;
        let make_matrix = |matrix| self.set_dim(heap, matrix, [width / 2, record.len() / width]);
        if is_matrix && self.is_perl {
            make_matrix(item);
        }
        let lengths = field(1);
        heap.set_attribute(item, symbols.match_length, lengths);
        let is_perl_regexec = self.shape == Shape::Regexec && self.is_perl;
        if is_na && !is_perl_regexec {
            return item;
        }
        if is_perl_regexec && is_found && !is_na {
            heap.set_attribute(item, symbols.names, self.names);
        }
        self.describe_positions(heap, item, is_perl_regexec || is_matrix && !self.is_perl);
        if is_matrix {
            make_matrix(lengths);
            if !self.is_perl {
                make_matrix(item);
            }
        } else if self.shape == Shape::Gregexpr {
            let rows = item.len();
            self.add_captures(heap, item, |offset| {
                let cell = |at: usize| record.get(at % rows * width + 2 * (1 + at / rows) + offset);
                heap.integers(
                    (0..rows * self.groups).map(|at| cell(at).copied().unwrap_or(NO_MATCH)),
                )
            });
        }
        item
    }

    fn describe_positions(&self, heap: &Heap<'r>, item: Sexp, is_reversed: bool) {
        let mut pair =
            [(constants().index_type, self.index_type), (constants().use_bytes, self.use_bytes)];
        if is_reversed {
            pair.reverse();
        }
        pair.into_iter().for_each(|(name, value)| heap.set_attribute(item, name, value));
    }

    /// `numbers` gives the groups' starts for 0, and their lengths for 1.
    fn add_captures(&self, heap: &Heap<'r>, item: Sexp, numbers: impl Fn(usize) -> Sexp<'r>) {
        if self.groups == 0 {
            return;
        }
        for (field, name) in
            [constants().capture_start, constants().capture_length].into_iter().enumerate()
        {
            let matrix = numbers(field);
            heap.set_attribute(item, name, matrix);
            self.set_dim(heap, matrix, [item.len(), self.groups]);
        }
        heap.set_attribute(item, constants().capture_names, self.names);
    }

    fn set_dim(&self, heap: &Heap<'r>, matrix: Sexp, dim: [usize; 2]) {
        heap.set_attribute(
            matrix,
            constants().dim,
            heap.integers(dim.into_iter().map(|extent| extent as i32)),
        );
        heap.set_attribute(matrix, constants().dimnames, self.dimnames);
    }
}
