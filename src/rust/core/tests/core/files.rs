//! What the file verbs ask of the system, on every platform. R's tests compare them with the verbs.

use crate::common::random::Random;
use crate::common::{compile, Threads};
use oxgrep_core::base::{Dialect, Options, Stop};
use oxgrep_core::batch::file::{
    self, Cause, Cells, Choice, Destinations, Fault, Files, Input, Inputs, NewText, Outcome, Query,
    Rewrite, Selection, Sizes, Survey, Table, Unit,
};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::Template;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Self {
        let path = std::env::temp_dir().join(format!("oxgrep {name} é {}", std::process::id()));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    fn write(&self, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
        let path = name.split('/').fold(self.0.clone(), |path, part| path.join(part));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        path
    }

    fn count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}

fn pattern(text: &str) -> Pattern {
    let options = Options { dialect: Dialect::Verbs, unicode: true, ..Options::default() };
    compile(&format!("{text}\0"), options).unwrap()
}

/// Its label is "top".
fn files(path: &Path, block: usize) -> Files<'static> {
    let input = Input { source: path.into(), label: "top".into(), encoding: Default::default() };
    let (inputs, sizes) = (Inputs::Paths(vec![input]), Sizes { block, ..Sizes::default() });
    Files { inputs, choice: Choice::default(), sizes, host: &Threads(3) }
}

fn names(files: Files) -> Result<Vec<String>, Fault> {
    let names = file::count(files, Query::new(&pattern("")), false)?.report.names;
    Ok(names.into_iter().map(|name| String::from_utf8(name.text).unwrap()).collect())
}

fn replace_in_place(path: &Path, new_text: NewText, overwrite: bool) -> Result<Vec<u64>, Cause> {
    let pattern = pattern("^t");
    let rewrite = Rewrite { query: Query::new(&pattern), new_text, all: true };
    let destinations = Destinations { paths: vec![path.into()], overwrite };
    let outcome = file::replace(files(path, 16), rewrite, destinations);
    outcome.map(|outcome| outcome.value).map_err(|fault| fault.cause)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn the_vector_survey_agrees_with_a_plain_loop() {
    let mut random = Random::new();
    for round in 0..2000 {
        let pieces = ["a b \n", "a \n \r\n", "a é \n \r \r\n \0", "\n"][round % 4];
        let text = random.text(pieces, 200).repeat(if round < 40 { 200 } else { 1 });
        let (survey, plain) = (Survey::of(text.as_bytes()), text.replace("\r\n", "\n"));
        assert_eq!(survey.lines, plain.split_terminator(['\n', '\r']).count(), "{text:?}");
        assert_eq!(
            (survey.has_cr, survey.has_lone_cr),
            (text.contains('\r'), plain.contains('\r'))
        );
        assert_eq!(survey.is_plain, text.bytes().all(|byte| (1..128).contains(&byte)));
    }
}

#[test]
fn threads_that_share_a_file_read_each_line_once() {
    let (folder, mut random, anything) = (Folder::new("read"), Random::new(), pattern(""));
    for round in 0..200 {
        let text = random.text("a bcdefgh é 中 \n \n \r \r\n", 60);
        let files = files(&folder.write("журнал.log", &text), 1 + round % 40);
        let table = file::search(files, Query::new(&anything), Selection::ALL).unwrap().value;
        let plain = text.replace("\r\n", "\n").replace('\r', "\n");
        let expected = plain.split_terminator('\n').map(|line| Some(line.as_bytes()));
        assert!(table.columns[0].iter().eq(expected.clone()), "{text:?}");
        assert!(table.lines.into_iter().eq(0..expected.count() as u64), "{text:?}");
    }
}

#[test]
fn a_text_is_cut_only_where_no_match_can_tell() {
    let (folder, mut random) = (Folder::new("cut"), Random::new());
    let atoms = r"a b é \n \n \r \R \s . .* \s+ [^a]* (a|\n) (?:.*\n){2} (?:b\n)+ a? \b (?m:^) (?m:$) $ (?<!\n) (?!a)";
    let rows = |outcome: Result<Outcome<Table>, Fault>| {
        let Table { lines, positions, columns, .. } = outcome.unwrap().value;
        (lines, positions, Vec::from_iter(columns[0].iter().flatten().map(<[u8]>::to_vec)))
    };
    for round in 0..600 {
        let (source, text) =
            (random.text(atoms, 4), random.text("a b cc ccc é \n \n \r\n \r", 150));
        let (pattern, path) = (pattern(&source), folder.write("text", &text));
        let query = Query { unit: Unit::File, ..Query::new(&pattern) };
        let [cut, whole] = [8 + round % 30, 1 << 16].map(|block| files(&path, block));
        let (cut, whole) = (file::matches(cut, query, &[]), file::matches(whole, query, &[]));
        assert_eq!(rows(cut), rows(whole), "{source:?} in {text:?}");
    }
}

#[test]
fn names_within_a_folder_or_an_archive_have_slashes() {
    let folder = Folder::new("names");
    for name in ["été/b.log", "été/deep/c.txt", "a.log", ".hidden/d.log"] {
        folder.write(name, "text\n");
    }
    let mut zip = zip::ZipWriter::new(fs::File::create(folder.0.join("old.zip")).unwrap());
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    zip.start_file("jours\\août.log", stored).unwrap();
    zip.write_all(b"text\n").unwrap();
    zip.finish().unwrap();
    let all = ["top/a.log", "top/old.zip/jours/août.log", "top/été/b.log", "top/été/deep/c.txt"];
    // On Windows, this has a drive letter and backslashes, and that starts with `\\?\`.
    for root in [folder.0.clone(), folder.0.join(""), folder.0.canonicalize().unwrap()] {
        assert_eq!(names(files(&root, 64)).unwrap(), all);
    }
    let choice = Choice::new(&["été/**/*.txt", "ao*t.log"], false).unwrap();
    assert_eq!(names(Files { choice, ..files(&folder.0, 64) }).unwrap(), [all[1], all[3]]);
    let member = folder.0.join("old.zip").join("jours").join("août.log");
    assert_eq!(names(files(&member, 64)).unwrap(), ["top"]);
    for missing in [member.with_extension("txt"), folder.0.join("*.log")] {
        assert!(matches!(names(files(&missing, 64)).unwrap_err().cause, Cause::Missing));
    }
}

#[test]
fn a_file_is_replaced_in_place_or_left_whole_and_nothing_else_stays() {
    let (folder, template) = (Folder::new("write"), Template::literal(b"T"));
    let path = folder.write("relevé 1.log", "one\r\ntwo\r\n".repeat(50));
    let replace = |new_text, overwrite| {
        let outcome = replace_in_place(&path, new_text, overwrite);
        assert_eq!(folder.count(), 1);
        outcome
    };
    assert!(matches!(replace(NewText::Template(&template), false), Err(Cause::Exists)));
    let interrupted = NewText::Function(&|_| Err(Stop::Cancelled));
    assert!(matches!(replace(interrupted, true), Err(Cause::Stopped(_))));
    assert_eq!(replace(NewText::Template(&template), true).unwrap(), [50]);
    assert_eq!(read(&path), "one\r\nTwo\r\n".repeat(50));
}

#[test]
fn a_rename_that_fails_undoes_those_before_it() {
    let folder = Folder::new("undo");
    let [first, second, _] = ["a", "b", "c"].map(|name| folder.write(name, "two\n"));
    // While the last file is read, the one before loses its new text, which waits under a hidden name.
    let calls = std::cell::Cell::new(0);
    let meddle = |_: &Cells| {
        let call = calls.replace(calls.get() + 1);
        let entries = fs::read_dir(&folder.0).unwrap().map(|entry| entry.unwrap().path());
        for waiting in entries.filter(|path| call == 2 && read(path) == "1wo\n") {
            fs::remove_file(waiting).unwrap();
        }
        let mut cells = Cells::default();
        cells.push(Some(call.to_string().as_bytes())).map(|()| cells)
    };
    let outcome = replace_in_place(&folder.0, NewText::Function(&meddle), true);
    assert!(matches!(outcome, Err(Cause::Write(_))));
    assert_eq!([read(&first), read(&second)], ["two\n"; 2]);
    assert_eq!(folder.count(), 3);
}

#[cfg(windows)]
#[test]
fn a_file_that_another_program_holds_open_changes_no_file() {
    use std::os::windows::fs::OpenOptionsExt;
    const SHARE_READ_AND_WRITE: u32 = 3;
    let (folder, template) = (Folder::new("open"), Template::literal(b"T"));
    let paths = ["a", "b"].map(|name| folder.write(name, "two\n"));
    let held = fs::File::options().read(true).share_mode(SHARE_READ_AND_WRITE).open(&paths[1]);
    let outcome = replace_in_place(&folder.0, NewText::Template(&template), true);
    assert!(matches!(outcome, Err(Cause::Write(_))));
    assert_eq!(
        (paths.each_ref().map(|path| read(path)), folder.count()),
        (["two\n"; 2].map(String::from), 2)
    );
    drop(held.unwrap());
    assert_eq!(replace_in_place(&folder.0, NewText::Template(&template), true).unwrap(), [1, 1]);
    assert_eq!((read(&paths[1]), folder.count()), ("Two\n".into(), 2));
}

#[cfg(windows)]
#[test]
fn a_file_with_the_hidden_attribute_is_left_out() {
    use std::os::windows::fs::OpenOptionsExt;
    const HIDDEN: u32 = 2;
    let folder = Folder::new("hidden");
    folder.write("seen.log", "text\n");
    let mut options = fs::File::options();
    options
        .write(true)
        .create_new(true)
        .attributes(HIDDEN)
        .open(folder.0.join("desktop.ini"))
        .unwrap();
    assert_eq!(names(files(&folder.0, 64)).unwrap(), ["top/seen.log"]);
}
