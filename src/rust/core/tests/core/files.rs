//! What the file verbs ask of the system, on every platform. R's tests compare them with the verbs.

use crate::common::random::Random;
use crate::common::{compile, Threads};
use oxgrep_core::base::{Dialect, Options};
use oxgrep_core::batch::file::{self, Cause, Destination, Files, Input, NewText, Selection, Sizes};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::Template;
use std::fs;
use std::path::{Path, PathBuf};

struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Self {
        let path = std::env::temp_dir().join(format!("oxgrep {name} é {}", std::process::id()));
        fs::create_dir_all(&path).unwrap();
        Self(path)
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

fn files(path: &Path, block: usize) -> Files<'static> {
    let (inputs, sizes) = (vec![Input::Path(path.into())], Sizes { block, ..Sizes::default() });
    Files { inputs, encoding: Default::default(), sizes, host: &Threads(3) }
}

#[test]
fn threads_that_share_a_file_read_each_line_once() {
    let (folder, mut random, anything) = (Folder::new("read"), Random::new(), pattern(""));
    let path = folder.0.join("журнал.log");
    let all = Selection { negate: false, most: usize::MAX, before: 0, after: 0 };
    for round in 0..200 {
        let text = random.text("a bcdefgh é 中 \n \n \r \r\n", 60);
        fs::write(&path, &text).unwrap();
        let table = file::search(files(&path, 1 + round % 40), &anything, all).unwrap().value;
        let plain = text.replace("\r\n", "\n").replace('\r', "\n");
        let expected = plain.split_terminator('\n').map(|line| Some(line.as_bytes()));
        assert!(table.cells.iter().eq(expected.clone()), "{text:?}");
        assert!(table.lines.into_iter().eq(0..expected.count() as u64), "{text:?}");
    }
}

#[test]
fn a_file_is_replaced_in_place_or_left_whole_and_nothing_else_stays() {
    let folder = Folder::new("write");
    let path = folder.0.join("relevé 1.log");
    fs::write(&path, "one\r\ntwo\r\n".repeat(50)).unwrap();
    let replace = |new_text: NewText, overwrite| {
        let destination = Destination { path: path.clone(), overwrite };
        let outcome =
            file::replace(files(&path, 16), &pattern("^t"), (new_text, true), destination);
        assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
        outcome.map(|outcome| outcome.value).map_err(|fault| fault.cause)
    };
    let template = Template::literal(b"T");
    assert!(matches!(replace(NewText::Template(&template), false), Err(Cause::Exists)));
    let interrupted = NewText::Function(&|_| Err(oxgrep_core::base::Stop::Cancelled));
    assert!(matches!(replace(interrupted, true), Err(Cause::Stopped(_))));
    assert!(matches!(replace(NewText::Template(&template), true), Ok(50)));
    assert_eq!(fs::read_to_string(&path).unwrap(), "one\r\nTwo\r\n".repeat(50));
}
