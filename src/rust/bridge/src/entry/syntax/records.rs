//! A syntax tree as a flat list of records, which `R/explain-nodes.R` describes.

use super::engine_error;
use oxgrep_syntax::{Ast, Dialect, Group, GroupKind, Kind, Mistake, Node, Span};
use Value::{Count, Flag, Integer, Text};

pub enum Value {
    Flag(bool),
    Integer(i32),
    Count(f64),
    Text(String),
}

type Field = (&'static str, Value);

/// Each record starts with the field `type`, and comes after its parent.
pub struct Records {
    pub fields: Vec<Field>,
    count: i32,
    /// The byte at which each character starts.
    starts: Vec<usize>,
}

/// The name of a variant, without its fields.
pub fn snake_case(variant: impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars().take_while(char::is_ascii_alphabetic) {
        name.extend((letter.is_ascii_uppercase() && !name.is_empty()).then_some('_'));
        name.push(letter.to_ascii_lowercase());
    }
    name
}

fn text(name: &'static str, value: impl ToString) -> Field {
    (name, Text(value.to_string()))
}

impl Records {
    pub fn new(ast: &Ast, mistakes: &[Mistake]) -> Self {
        let starts = ast.text.char_indices().map(|(at, _)| at).collect();
        let mut records = Self { fields: Vec::new(), count: 0, starts };
        records.node(&ast.root, 0);
        for comment in &ast.comments {
            records.add("comment", comment.clone(), 0, []);
        }
        for Mistake { problem, span } in mistakes {
            let fields =
                [text("problem", snake_case(problem)), ("is_error", Flag(problem.is_error()))];
            records.add("mistake", span.clone(), 0, fields);
        }
        if ast.dialect != Dialect::Tre && !mistakes.iter().any(|found| found.problem.is_error()) {
            if let Some(error) = engine_error(ast.text, ast.dialect) {
                let fields = [text("problem", error.message()), ("is_error", Flag(true))];
                records.add("mistake", error.offset..error.offset, 0, fields);
            }
        }
        records
    }

    /// Returns the number of the new record.
    fn add(
        &mut self,
        kind: &str,
        span: Span,
        parent: i32,
        fields: impl IntoIterator<Item = Field>,
    ) -> i32 {
        let [start, end] = [span.start, span.end]
            .map(|at| self.starts.partition_point(|&start| start < at) as i32);
        self.fields.extend([text("type", kind), ("parent", Integer(parent))]);
        self.fields.extend([("start", Integer(start + 1)), ("end", Integer(end))]);
        self.fields.extend(fields);
        self.count += 1;
        self.count
    }

    fn node(&mut self, node: &Node, parent: i32) {
        let Span { start, end } = node.span;
        if let Kind::Text(run) = node.kind {
            // The first character takes in a `\Q`, and the last an `\E`.
            let first = start + if node.is_quoted { 2 } else { 0 };
            let mut from = start;
            for (at, character) in run.char_indices() {
                let next = at + character.len_utf8();
                let to = if next == run.len() { end } else { first + next };
                self.add("char", from..to, parent, fields(node, Kind::Char(character)));
                from = to;
            }
            return;
        }
        let own = self.add(&snake_case(node.kind), start..end, parent, fields(node, node.kind));
        match node.kind {
            Kind::Group(group) => self.branches(node, group, own),
            _ => node.children.iter().for_each(|child| self.node(child, own)),
        }
        if let Kind::Repeat(repeat) = node.kind {
            self.add("quantifier", repeat.quantifier_start..end, own, fields(node, node.kind));
        }
    }

    /// The items of each branch, among records for the parentheses and the bars.
    fn branches(&mut self, node: &Node, group: Group, own: i32) {
        let mut at = node.span.start;
        for (index, branch) in node.children.iter().enumerate() {
            let sign = if index == 0 { "open" } else { "or" };
            self.add(sign, at..branch.span.start, own, fields(node, node.kind));
            branch.children.iter().for_each(|item| self.node(item, own));
            at = branch.span.end;
        }
        if group.is_closed {
            self.add("close", at..node.span.end, own, fields(node, node.kind));
        }
    }
}

fn fields(node: &Node, kind: Kind) -> Vec<Field> {
    let code = |name, character: char| (name, Integer(character as i32));
    let mut fields = match kind {
        Kind::Char(character) => vec![code("code", character), ("is_quoted", Flag(node.is_quoted))],
        Kind::Range(first, last) => vec![code("code", first), code("last_code", last)],
        Kind::Anchor(sign)
        | Kind::Shorthand(sign)
        | Kind::Special(sign)
        | Kind::SetOperator(sign) => {
            vec![text("name", sign)]
        }
        Kind::Class { name, negated } | Kind::Property { name, negated } => {
            vec![text("name", name), ("is_negated", Flag(negated))]
        }
        Kind::Set { negated } => vec![("is_negated", Flag(negated))],
        Kind::Reference { target, is_call } => {
            vec![text("name", target), ("is_call", Flag(is_call))]
        }
        Kind::Flags(letters) => vec![text("letters", letters)],
        Kind::Directive(name) => vec![text("name", name)],
        Kind::Repeat(repeat) => vec![
            ("min", Count(repeat.min.into())),
            ("max", Count(repeat.max.map_or(f64::INFINITY, f64::from))),
            ("is_lazy", Flag(repeat.lazy)),
            ("is_possessive", Flag(repeat.possessive)),
        ],
        Kind::Group(Group { kind, .. }) => {
            let mut fields = vec![text("kind", snake_case(kind))];
            match kind {
                GroupKind::Capture { number, name } => {
                    fields.extend([("number", Integer(number as i32)), text("name", name)])
                }
                GroupKind::Plain(letters) => fields.push(text("letters", letters)),
                _ => {}
            }
            fields
        }
        _ => Vec::new(),
    };
    fields.push(text("flags", String::from_iter(node.flags.letters())));
    fields
}
