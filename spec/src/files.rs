//! Output files: their names, and writing them so that a failure leaves the old file whole.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::Error;

/// The spec's file name without folder and extension, plus `suffix`: `src/calc.y` → `calc_y.rs`.
pub fn output_name(spec: &Path, suffix: &str) -> PathBuf {
    let stem = spec.file_stem().filter(|stem| *stem != "-");
    let mut name = stem.unwrap_or("stdin".as_ref()).to_owned();
    name.push(suffix);
    name.into()
}

/// Refuses an `output` that would replace the spec it is made from.
pub fn keep_spec(spec: &Path, output: &Path) -> Result<(), Error> {
    match (fs::canonicalize(spec), fs::canonicalize(output)) {
        (Ok(spec), Ok(target)) if spec == target => {
            Err(Error::new(format!("will not write over the input file {}", output.display())))
        }
        _ => Ok(()),
    }
}

/// Writes to a file beside `path`, and renames it into place.
pub fn write(path: &Path, text: &str) -> Result<(), Error> {
    replace(path, text)
        .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))
}

/// Like [`write()`], but an unchanged file keeps its time, so that nothing is rebuilt for it.
pub fn write_if_changed(path: &Path, text: &str) -> Result<(), Error> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) { Ok(()) } else { write(path, text) }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A rename would replace a device such as /dev/null, or a link, with a plain file.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut temporary = target.clone().into_os_string();
    temporary.push(format!(".{}.tmp", std::process::id()));
    let outcome = fs::write(&temporary, text)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&temporary, old.permissions())))
        .and_then(|()| fs::rename(&temporary, &target));
    if outcome.is_err() {
        let _ = fs::remove_file(&temporary);
    }
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_replaces_the_file_and_leaves_nothing_beside_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.rs");
        write(&path, "old").unwrap();
        write_if_changed(&path, "new").unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        assert!(keep_spec(&path, &folder.path().join("./out.rs")).is_err());
    }

    #[test]
    fn output_is_named_after_the_spec() {
        assert_eq!(output_name(Path::new("src/my calc.y"), "_y.rs"), Path::new("my calc_y.rs"));
    }
}
