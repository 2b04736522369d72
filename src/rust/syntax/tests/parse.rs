use oxgrep_syntax::Dialect::{Icu, Perl, Tre, Verbs};
use oxgrep_syntax::Problem::{self, *};
use oxgrep_syntax::{check, parse, Ast, Dialect, Group, GroupKind, Kind, Node, Options};

fn read(text: &str, dialect: Dialect) -> Ast<'_> {
    parse(text, Options { dialect, ..Options::default() })
}

/// The text of each leaf, with `<...>` around the children of any other node.
fn outline(text: &str, dialect: Dialect) -> String {
    fn write(node: &Node, text: &str) -> String {
        let inside = Vec::from_iter(node.children.iter().map(|child| write(child, text)));
        match node.kind {
            Kind::Branch => inside.join(" "),
            Kind::Group(_) => format!("<{}>", inside.join(" | ")),
            Kind::Set { .. } => format!("set<{}>", inside.join(" ")),
            Kind::Repeat(_) => format!("repeat<{}>", inside.join(" ")),
            _ => text[node.span.clone()].to_owned(),
        }
    }
    write(&read(text, dialect).root, text)
}

/// Each problem, and the byte at which it starts, for an engine that refuses what it is asked.
fn problems(text: &str, dialect: Dialect) -> Vec<(Problem, usize)> {
    let ast = read(text, dialect);
    let mistakes = ast.mistakes.iter().cloned().chain(check(&ast, &|_| false));
    mistakes.map(|mistake| (mistake.problem, mistake.span.start)).collect()
}

#[test]
fn a_quantifier_takes_the_last_character_of_a_text() {
    assert_eq!(outline("abé+(cd|e)?", Tre), "<ab repeat<é> repeat<<cd | e>>>");
    assert_eq!(outline(r"\Qa.b\E*", Perl), r"<\Qa. repeat<b\E>>");
    assert_eq!(outline("(?x)ab #c\n +", Perl), "<(?x) a repeat<b>>");
}

#[test]
fn each_dialect_has_its_own_rules() {
    for (text, tre, perl) in [
        (r"[\d]", r"<set<\ d>>", r"<set<\d>>"),
        (r"[]a-c-]", "<set<] a-c ->>", "<set<] a-c ->>"),
        (r"[a\]]", r"<set<a \> ]>", r"<set<a \]>>"),
        (r"\12", r"<\1 2>", r"<\12>"),
        ("a{,2}", "<repeat<a>>", "<a { ,2}>"),
        ("a{2}{3}", "<repeat<repeat<a>>>", "<repeat<a> repeat<>>"),
    ] {
        assert_eq!([outline(text, Tre), outline(text, Perl)], [tre, perl]);
    }
    assert_eq!(outline("a{,2}", Verbs), "<repeat<a>>");
}

#[test]
fn flags_last_to_the_end_of_their_group() {
    let ast = read("(a(?i)b|c)d", Perl);
    let [group, after] = &ast.root.children[0].children[..] else { panic!() };
    let items = group.children.iter().flat_map(|branch| &branch.children).chain([after]);
    let ignores_case = Vec::from_iter(items.map(|item| item.flags.has('i')));
    assert_eq!(ignores_case, [false, true, true, true, false]);
}

#[test]
fn branches_can_share_group_numbers() {
    let ast = read("(?|(a)|(b)(c))(?<last>d)", Perl);
    let kind = GroupKind::Capture { number: 3, name: "last" };
    assert_eq!(ast.root.children[0].children[1].kind, Kind::Group(Group { kind, is_closed: true }));
}

#[test]
fn a_mistake_has_a_kind_and_a_place() {
    for dialect in [Tre, Perl, Verbs] {
        for (text, problem, start) in [
            ("a(b(c)[(]", UnclosedGroup, 1),
            ("é[bc", UnclosedSet, 2),
            ("x[z-a]", RangeOrder, 3),
            ("x[[:nope:]]", UnknownClass, 2),
            ("[[.a.]]", CollatingElement, 1),
            ("a{3,2}", CountOrder, 1),
            ("a{1,70000}", CountTooLarge, 1),
            (r"(a)\2", MissingGroup, 3),
            (r"a\x{g}", BadCode, 1),
            ("ab\\", TrailingBackslash, 2),
        ] {
            assert_eq!(problems(text, dialect), [(problem, start)], "{text} in {dialect:?}");
        }
    }
}

#[test]
fn some_mistakes_belong_to_one_dialect() {
    for (text, dialect, problem, start) in [
        ("*.csv", Perl, NothingToRepeat, 0),
        ("a)", Perl, UnopenedGroup, 1),
        (r"C:\Users", Perl, UnknownEscape, 2),
        (r"[\w-.]", Perl, BadRange, 3),
        ("x[:alpha:]", Perl, ClassOutsideSet, 1),
        ("(?<=a)(?<=b|c+)", Perl, VariableLookBehind, 6),
        ("(?<a>x)(?<a>y)", Perl, DuplicateName, 7),
        (r"(?=a\K)", Perl, MisplacedKeep, 4),
        (r"a\p{Foo}", Perl, UnknownProperty, 1),
        ("a{1, 2}", Perl, SpaceInCount, 1),
        ("a(?=b)", Tre, NeedsPerl, 1),
        ("a**", Tre, DoubleRepeat, 2),
        ("a{x", Tre, BadCount, 1),
    ] {
        assert_eq!(problems(text, dialect), [(problem, start)], "{text}");
    }
    assert_eq!(problems(r"*a)\U[\w]", Tre), []);
}

#[test]
fn reading_goes_on_after_a_mistake() {
    let expected = [(RangeOrder, 2), (UnknownEscape, 5), (UnopenedGroup, 7), (UnclosedGroup, 8)];
    assert_eq!(problems(r"[z-a]\y)(b", Perl), expected);
    assert_eq!(outline(r"[z-a]\y)(b", Perl), r"<set<z-a> \y ) <b>>");
}

#[test]
fn perl_escapes_are_read_in_tre_only_on_request() {
    assert_eq!(read(r"\z", Tre).root.children[0].children[0].kind, Kind::Char('z'));
    let ast = parse(r"\z", Options { perl_escapes: true, ..Options::default() });
    assert_eq!(ast.root.children[0].children[0].kind, Kind::Anchor('z'));
    assert_eq!(ast.mistakes[0].problem, NeedsPerl);
}

#[test]
fn in_any_text_children_lie_in_order_inside_their_parent() {
    fn assert_nested(node: &Node, text: &str) {
        let mut at = node.span.start;
        for child in &node.children {
            assert!(at <= child.span.start && text.get(child.span.clone()).is_some(), "{text}");
            assert_nested(child, text);
            at = child.span.end;
        }
        assert!(at <= node.span.end, "{text}");
    }
    let bits = r"é a ( ) (? (?x) (* < [ ] [: - ^ \ \Q \E \x{ \g \p { } 1 , * ? | #";
    let bits = Vec::from_iter(bits.split(' '));
    for number in 0..bits.len().pow(4) {
        let digits = (0..4).map(|place| number / bits.len().pow(place) % bits.len());
        let text = String::from_iter(digits.map(|digit| bits[digit]));
        for dialect in [Tre, Perl] {
            let ast = read(&text, dialect);
            assert_eq!(ast.root.span, 0..text.len());
            assert_nested(&ast.root, &text);
            check(&ast, &|_| false);
        }
    }
}

#[test]
fn icu_nests_its_sets_and_takes_a_bare_class() {
    for (text, expected) in [
        ("[a[bc]]", "<set<a set<b c>>>"),
        ("[:alpha:][^:a:]", "<[:alpha:] set<: a :>>"),
        (r"[[a]-[b]\w-.]", r"<set<set<a> - set<b> \w - .>>"),
        ("(?x)[ a - c #]\n]", "<(?x) set<a - c>>"),
        (r"(a)\11\0101\y", r"<<a> \1 1 \0101 \y>"),
    ] {
        assert_eq!(outline(text, Icu), expected);
        assert_eq!(read(text, Icu).mistakes, []);
    }
    for text in ["a{,2}", "}", r"\pL", "(?P<n>a)", "(?<a_b>a)", "(?U)", "[[]", "[:;:]", r"[a-\d]"] {
        assert_ne!(read(text, Icu).mistakes, [], "{text}");
    }
}
