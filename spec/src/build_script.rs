//! Runs a generator from a Cargo build script.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::{Diagnostic, Diagnostics, Error, Help, Source, error, files, notes};

/// Generates from `spec` into `output`, which is taken from `OUT_DIR` unless it is absolute.
///
/// Tells Cargo to run again when the spec changes, and hands it the warnings.
pub fn run(
    spec: &Path,
    output: &Path,
    encoding: Option<&str>,
    max_size: usize,
    generate: impl FnOnce(&Source, &mut Diagnostics) -> Option<String>,
) -> Result<PathBuf, Error> {
    // Cargo reads one instruction a line.
    println!("cargo::rerun-if-changed={}", spec.display().to_string().replace('\n', " "));
    let output = in_out_dir(output)?;
    let source = Source::read(spec, encoding, max_size).map_err(|error| for_builder(*error.0))?;
    let mut report = Diagnostics::new();
    let code = generate(&source, &mut report).filter(|_| !report.has_errors());
    let report = Diagnostics::from_iter(report.into_iter().map(for_builder));
    let messages = report.render(&source, false);
    notes::leave(spec, &output, encoding, &report, &messages);
    let Some(code) = code else {
        let message = format!("{} has errors\n\n{}", source.name(), messages.trim_end());
        return Err(error("faulty-spec", message).into());
    };
    messages.trim_end().lines().for_each(|line| println!("cargo::warning={line}"));
    write(spec, &output, &code, "output")
}

/// Writes a `file` that is made from `spec`, and its folder. The builder's `method` names that file.
pub fn write(spec: &Path, file: &Path, text: &str, method: &str) -> Result<PathBuf, Error> {
    let path = in_out_dir(file)?;
    files::keep_spec(spec, &path)?;
    // If this fails, so does the writing, which tells why.
    let _ = path.parent().map(fs::create_dir_all);
    // Outside a build script, a program may well use one file again and again.
    if std::env::var_os("OUT_DIR").is_some() {
        claim(spec, &path, method)?;
    }
    files::write_if_changed(&path, text)?;
    Ok(path)
}

/// Refuses a `file` that this build script has already made from another spec.
fn claim(spec: &Path, file: &Path, method: &str) -> Result<(), Error> {
    static SPEC_OF: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut spec_of = SPEC_OF.lock().unwrap_or_else(PoisonError::into_inner);
    let first = spec_of.entry(files::identity(file)).or_insert_with(|| spec.to_owned());
    if files::identity(first) == files::identity(spec) {
        return Ok(());
    }
    let message = format!(
        "{} and {} would both be written to {}",
        first.display(),
        spec.display(),
        file.display()
    );
    let folder = spec.parent().and_then(Path::file_name).unwrap_or("other".as_ref());
    let other = Path::new(folder).join(file.file_name().unwrap_or_default());
    let help = format!("give one a file of its own: `Builder::new({spec:?}).{method}({other:?})`");
    Err(error("output-taken", message).help(help).into())
}

fn for_builder(diagnostic: Diagnostic) -> Diagnostic {
    Diagnostic {
        helps: diagnostic.helps.into_iter().map(Help::for_builder).collect(),
        ..diagnostic
    }
}

/// Where a build script's `file` goes.
fn in_out_dir(file: &Path) -> Result<PathBuf, Error> {
    match std::env::var_os("OUT_DIR") {
        Some(folder) => Ok(Path::new(&folder).join(file)),
        None if file.is_absolute() => Ok(file.to_owned()),
        None => Err(error(
            "no-out-dir",
            "OUT_DIR is not set: call this from a build script, or give an absolute output path",
        )
        .into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_build_script_is_told_of_methods_in_place_of_flags() {
        let folder = tempfile::tempdir().unwrap();
        let (spec, output) = (folder.path().join("a.l"), folder.path().join("a.rs"));
        fs::write(&spec, b"`--max-size` \x9e").unwrap();
        let said = |max_size| {
            let refusal = run(&spec, &output, None, max_size, |source, report| {
                report.push(crate::limits::Limit::DfaStates.exceeded("too large"));
                report.extend(source.undecoded(0..source.text().len()));
                None
            });
            refusal.unwrap_err().to_string()
        };
        assert!(said(0).ends_with("raise the limit with `Builder::max_size`"));
        assert!(
            said(1).contains("`Builder::max_dfa_states`")
                && said(1).contains("`Builder::encoding`")
        );
        assert!(!said(1).contains("Builder::max_size"));
    }
}
