//! Which of the files in a folder or an archive are wanted.

use globset::{Candidate, GlobBuilder, GlobSet, GlobSetBuilder};

#[derive(Default)]
pub struct Choice {
    /// None for all of them.
    globs: Option<GlobSet>,
    pub(super) gitignore: bool,
}

impl Choice {
    /// A glob with a `/` is for the whole path within the folder, and any other for the file's name.
    /// The error says what is wrong with one.
    pub fn new(globs: &[impl AsRef<str>], gitignore: bool) -> Result<Self, String> {
        if globs.is_empty() {
            return Ok(Self { globs: None, gitignore });
        }
        let mut set = GlobSetBuilder::new();
        for glob in globs.iter().map(AsRef::as_ref) {
            let whole = match glob.contains('/') {
                true => glob.trim_start_matches("./").trim_start_matches('/').to_owned(),
                false => format!("**/{glob}"),
            };
            let built =
                GlobBuilder::new(&whole).literal_separator(true).backslash_escape(true).build();
            set.add(built.map_err(|error| format!("\"{glob}\": {}", error.kind()))?);
        }
        Ok(Self { globs: Some(set.build().map_err(|error| error.kind().to_string())?), gitignore })
    }

    pub(super) fn wants(&self, path: &[u8]) -> bool {
        let matches = |globs: &GlobSet| globs.is_match_candidate(&Candidate::from_bytes(path));
        self.globs.as_ref().is_none_or(matches)
    }
}
