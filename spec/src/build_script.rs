//! Runs a generator from a Cargo build script.

use std::path::{Path, PathBuf};

use crate::{Diagnostic, Diagnostics, Error, Help, Source, error, files};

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
    files::keep_spec(spec, &output)?;
    let source = Source::read(spec, encoding, max_size).map_err(|error| for_builder(*error.0))?;
    let mut report = Diagnostics::new();
    let code = generate(&source, &mut report).filter(|_| !report.has_errors());
    let messages =
        Diagnostics::from_iter(report.into_iter().map(for_builder)).render(&source, false);
    let Some(code) = code else {
        let message = format!("{} has errors\n\n{}", source.name(), messages.trim_end());
        return Err(error("faulty-spec", message).into());
    };
    messages.trim_end().lines().for_each(|line| println!("cargo::warning={line}"));
    files::write_if_changed(&output, &code)?;
    Ok(output)
}

fn for_builder(diagnostic: Diagnostic) -> Diagnostic {
    Diagnostic {
        helps: diagnostic.helps.into_iter().map(Help::for_builder).collect(),
        ..diagnostic
    }
}

/// Where a build script's `file` goes.
pub fn in_out_dir(file: &Path) -> Result<PathBuf, Error> {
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
        std::fs::write(&spec, b"`--max-size` \x9e").unwrap();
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
