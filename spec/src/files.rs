//! Files: their names, reading within a limit, and writing so that a failure leaves the old whole.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::limits::Limit;
use crate::{Error, error};

/// What messages call the input at `path`.
pub fn input_name(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// The bytes of a file; `-` is standard input. The limit of `max_size` MiB also ends the reading
/// of a device or an endless pipe.
pub fn read(path: &Path, max_size: usize) -> Result<Vec<u8>, Error> {
    let failure = |reason| format!("cannot read {}: {reason}", input_name(path));
    let max_bytes = (max_size as u64).saturating_mul(1 << 20);
    let mut bytes = Vec::new();
    open(path)
        .and_then(|input| input.take(max_bytes.saturating_add(1)).read_to_end(&mut bytes))
        .map_err(|cause| error("cannot-read", failure(cause.to_string())))?;
    if bytes.len() as u64 > max_bytes {
        return Err(Limit::Size
            .exceeded(failure(format!("it is larger than {max_size} MiB")))
            .into());
    }
    Ok(bytes)
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

/// The spec's file name without folder and extension, plus `suffix`: `src/calc.y` → `calc_y.rs`.
pub fn output_name(spec: &Path, suffix: &str) -> PathBuf {
    let stem = spec.file_stem().filter(|stem| *stem != "-");
    let mut name = stem.unwrap_or("stdin".as_ref()).to_owned();
    name.push(suffix);
    name.into()
}

/// One name for all the ways to name a file, which need not exist yet.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let in_folder = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}

/// Refuses an `output` that would replace the spec it is made from.
pub fn keep_spec(spec: &Path, output: &Path) -> Result<(), Error> {
    match (fs::canonicalize(spec), fs::canonicalize(output)) {
        (Ok(spec), Ok(target)) if spec == target => {
            let message = format!("will not write over the input file {}", output.display());
            Err(error("output-is-input", message).into())
        }
        _ => Ok(()),
    }
}

/// Writes to a file beside `path`, and renames it into place.
pub fn write(path: &Path, text: &str) -> Result<(), Error> {
    write_bytes(path, text.as_bytes())
}

/// Like [`write()`], for text in any encoding.
pub fn write_bytes(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    replace(path, bytes).map_err(|cause| {
        error("cannot-write", format!("cannot write {}: {cause}", path.display())).into()
    })
}

/// Like [`write()`], but an unchanged file keeps its time, so that nothing is rebuilt for it.
pub fn write_if_changed(path: &Path, text: &str) -> Result<(), Error> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) { Ok(()) } else { write(path, text) }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A rename would replace a device such as /dev/null, or a link, with a plain file.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut temporary = target.clone().into_os_string();
    temporary.push(format!(".{}.tmp", std::process::id()));
    let outcome = fs::write(&temporary, bytes)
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
