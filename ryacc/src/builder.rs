//! Generating from a build script.

use std::path::{Path, PathBuf};

use ryacc_spec::{Error, build_script, files};

use crate::report::{self, Details};
use crate::settings::Options;

/// Turns a `.y` spec into `NAME_y.rs` in `OUT_DIR`, and gives that file's path.
///
/// Call it from `build.rs`. It tells Cargo to run again when the spec changes, forwards warnings, and
/// leaves an unchanged file alone. [`Builder`] takes options.
///
/// ```no_run
/// fn main() -> Result<(), ryacc::Error> {
///     ryacc::build("src/calc.y")?;
///     Ok(())
/// }
/// ```
///
/// # Errors
///
/// The spec's diagnostics if it is faulty, or a file that cannot be read or written.
pub fn build(spec: impl AsRef<Path>) -> Result<PathBuf, Error> {
    Builder::new(spec).build()
}

/// [`build`], with the options of the command line.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let (spec, output) = (folder.path().join("list.y"), folder.path().join("list.rs"));
/// std::fs::write(&spec, "%%\nlist : 'x' | list ',' 'x' ;")?;
/// let written = ryacc::Builder::new(&spec)
///     .define("lr.type", "ielr")
///     .warnings("error")
///     .output(&output)
///     .build()?;
/// assert!(std::fs::read_to_string(written)?.contains("pub fn parse"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    spec: PathBuf,
    output: Option<PathBuf>,
    report_file: Option<PathBuf>,
    encoding: Option<String>,
    max_size: usize,
    warnings: Vec<String>,
    options: Options,
}

impl Builder {
    /// A builder for this spec, with the default options.
    pub fn new(spec: impl AsRef<Path>) -> Self {
        let spec = spec.as_ref().to_owned();
        Self {
            spec,
            output: None,
            report_file: None,
            encoding: None,
            max_size: Options::MAX_SIZE,
            warnings: Vec::new(),
            options: Options::default(),
        }
    }

    /// `-o`: the file to write. A relative path is taken from `OUT_DIR`.
    pub fn output(mut self, file: impl AsRef<Path>) -> Self {
        self.output = Some(file.as_ref().to_owned());
        self
    }

    /// `--report-file`: describes the states in this file, even if conflicts fail the build.
    /// A relative path is taken from `OUT_DIR`.
    pub fn report_file(mut self, file: impl AsRef<Path>) -> Self {
        self.report_file = Some(file.as_ref().to_owned());
        self
    }

    /// `-D`: like `%define name value` in the spec.
    pub fn define(mut self, name: &str, value: &str) -> Self {
        self.options.defines.push((name.to_owned(), value.to_owned()));
        self
    }

    /// `-F`: like [`define`](Self::define), and overrides the spec.
    pub fn force_define(mut self, name: &str, value: &str) -> Self {
        self.options.forced_defines.push((name.to_owned(), value.to_owned()));
        self
    }

    /// `-W`: a list such as `"all,error"` or `"no-conflicts-sr"`.
    pub fn warnings(mut self, list: &str) -> Self {
        self.warnings.push(list.to_owned());
        self
    }

    /// `--tree`: ignores the spec's code and types, and generates a parser that builds a syntax tree.
    pub fn tree(mut self, on: bool) -> Self {
        self.options.tree = on;
        self
    }

    /// `-t`: the parser traces its steps on standard error.
    pub fn debug(mut self, on: bool) -> Self {
        self.options.trace = on;
        self
    }

    /// `--encoding`: the spec's encoding, if it is not UTF-8 or UTF-16. This needs the `cli` feature.
    pub fn encoding(mut self, name: &str) -> Self {
        self.encoding = Some(name.to_owned());
        self
    }

    /// `--max-size`: the limit on the spec's file, in MiB.
    pub fn max_size(mut self, mebibytes: usize) -> Self {
        self.max_size = mebibytes;
        self
    }

    /// `--max-states`: the limit on the automaton.
    pub fn max_states(mut self, limit: usize) -> Self {
        self.options.max_states = limit;
        self
    }

    /// `--max-rules`: the limit on the grammar.
    pub fn max_rules(mut self, limit: usize) -> Self {
        self.options.max_rules = limit;
        self
    }

    /// Generates the parser, and gives its file's path.
    ///
    /// # Errors
    ///
    /// As for [`build`], and for an unknown warning category.
    pub fn build(self) -> Result<PathBuf, Error> {
        let mut options = self.options;
        self.warnings.iter().try_for_each(|list| options.warnings.set(list)).map_err(Error::new)?;
        let output = self.output.clone().unwrap_or_else(|| files::output_name(&self.spec, "_y.rs"));
        let mut description = None;
        let written = build_script::run(
            &self.spec,
            &output,
            self.encoding.as_deref(),
            self.max_size,
            |source, diagnostics| {
                crate::analyse(source, &options, diagnostics, |analysis, diagnostics| {
                    description = self
                        .report_file
                        .as_ref()
                        .map(|_| report::text::render(analysis, Details::default(), &[]));
                    analysis.parser(&options, diagnostics)
                })
            },
        );
        if let Some((file, text)) = self.report_file.as_ref().zip(description) {
            let file = build_script::in_out_dir(file)?;
            files::keep_spec(&self.spec, &file)?;
            files::write_if_changed(&file, &text)?;
        }
        written
    }
}
