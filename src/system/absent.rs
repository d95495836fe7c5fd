//! What the generator has where there is no operating system: no files, and no terminal.

pub(crate) mod files {
    use std::path::Path;

    use crate::error::{Result, refuse};

    pub(crate) fn read(path: &Path, _what: &str, _most_mib: u64) -> Result<Vec<u8>> {
        refuse!(
            "there are no files here, so {} cannot be read: give its text instead",
            path.display()
        )
    }
}

pub(crate) mod progress {
    pub(crate) fn tell_once(_line: &str) {}

    pub(crate) struct Stage;

    impl Stage {
        pub fn new(_name: &str, _length: Option<u64>) -> Self {
            Self
        }

        pub fn advance(&self, _by: u64) {}
    }
}
