//! Runs a generator from a Cargo build script.

use std::path::{Path, PathBuf};

use crate::{Diagnostics, Error, Source, files};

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
    let source = Source::read(spec, encoding, max_size).map_err(with_methods)?;
    let mut report = Diagnostics::new();
    let code = generate(&source, &mut report).filter(|_| !report.has_errors());
    let messages = report.render(&source, false);
    let Some(code) = code else {
        let message = format!("{} has errors\n\n{}", source.name(), messages.trim_end());
        return Err(with_methods(Error::new(message)));
    };
    messages.trim_end().lines().for_each(|line| println!("cargo::warning={line}"));
    files::write_if_changed(&output, &code)?;
    Ok(output)
}

/// Messages name the flags of the command line, which a build script does not have.
fn with_methods(error: Error) -> Error {
    let message = error.to_string();
    if message.contains("`--encoding ") {
        let note = "in a build script, call `Builder::encoding`, which needs the `cli` feature";
        return Error::new(format!("{message}\nnote: {note}"));
    }
    let Some((_, rest)) = message.split_once("`--max-") else { return error };
    let limit = rest.split([' ', '=', '`']).next().unwrap_or(rest).replace('-', "_");
    Error::new(format!("{message}\nnote: in a build script, call `Builder::max_{limit}`"))
}

/// Where a build script's `file` goes.
pub fn in_out_dir(file: &Path) -> Result<PathBuf, Error> {
    match std::env::var_os("OUT_DIR") {
        Some(folder) => Ok(Path::new(&folder).join(file)),
        None if file.is_absolute() => Ok(file.to_owned()),
        None => Err(Error::new(
            "OUT_DIR is not set: call this from a build script, or give an absolute output path",
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flag_is_given_its_method() {
        let noted = |message: &str| with_methods(Error::new(message.to_owned())).to_string();
        assert!(noted("try `--max-dfa-states N`").ends_with("`Builder::max_dfa_states`"));
        assert!(noted("try `--encoding windows-1250`").contains("`Builder::encoding`"));
        assert_eq!(noted("no flag"), "no flag");
    }
}
