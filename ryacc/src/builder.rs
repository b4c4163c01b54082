//! Generating from a build script.

use std::path::{Path, PathBuf};

use ryacc_spec::{Diagnostics, Error, Source, build_script, files};

use crate::analysis;
use crate::report::{self, Details};
use crate::settings::Options;

/// Turns a `.y` spec into `NAME_y.rs` in `OUT_DIR`, and gives that file's path.
///
/// Call it from `build.rs`. It tells Cargo to run again when the spec changes, forwards warnings, and
/// leaves an unchanged file alone. [`Builder`] takes options.
///
/// ```standalone_crate
/// # // Cargo sets `OUT_DIR` and the working folder for a build script, so this runs itself again.
/// # if std::env::var_os("IN_BUILD_SCRIPT").is_none() {
/// #     let folder = tempfile::tempdir()?;
/// #     std::fs::create_dir(folder.path().join("src"))?;
/// #     std::fs::write(folder.path().join("src/calc.y"), "%%\nsum : 'n' | sum '+' 'n' ;")?;
/// #     let mut script = std::process::Command::new(std::env::current_exe()?);
/// #     script.current_dir(&folder).env("OUT_DIR", folder.path()).env("IN_BUILD_SCRIPT", "");
/// #     assert!(script.status()?.success());
/// #     return Ok(());
/// # }
/// let parser = ryacc::build("src/calc.y")?;
/// assert!(parser.ends_with("calc_y.rs") && parser.exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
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
            warnings: Vec::new(),
            options: Options::default(),
        }
    }

    /// `-o`: the file to write. A relative path is taken from `OUT_DIR`, and its folder is made.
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
        self.options.define(name, value, false);
        self
    }

    /// `-F`: like [`define`](Self::define), and overrides the spec.
    pub fn force_define(mut self, name: &str, value: &str) -> Self {
        self.options.define(name, value, true);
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

    /// `--max-size`: the limit on the spec's file, in MiB. Those on its words and its report grow with it.
    pub fn max_size(mut self, mebibytes: usize) -> Self {
        self.options.limits.size = mebibytes;
        self
    }

    /// `--max-length`: the limit on a name, a type, an alternative, and the parser's parameters.
    pub fn max_length(mut self, limit: usize) -> Self {
        self.options.limits.length = limit;
        self
    }

    /// `--max-nesting`: the limit on how deep arguments and `%inline` rules nest.
    pub fn max_nesting(mut self, depth: usize) -> Self {
        self.options.limits.nesting = depth;
        self
    }

    /// `--max-states`: the limit on the automaton.
    pub fn max_states(mut self, limit: usize) -> Self {
        self.options.limits.states = limit;
        self
    }

    /// `--max-rules`: the limit on the grammar.
    pub fn max_rules(mut self, limit: usize) -> Self {
        self.options.limits.rules = limit;
        self
    }

    /// Generates the parser, and gives its file's path.
    ///
    /// # Errors
    ///
    /// As for [`build`], and for an unknown warning category.
    pub fn build(self) -> Result<PathBuf, Error> {
        let mut options = self.options;
        self.warnings.iter().try_for_each(|list| options.warnings.set(list))?;
        let output = self.output.clone().unwrap_or_else(|| files::output_name(&self.spec, "_y.rs"));
        let mut description = None;
        let generate = |source: &Source, diagnostics: &mut Diagnostics| {
            analysis::analyse(source, &options, diagnostics, |analysis, diagnostics| {
                if self.report_file.is_some() {
                    let text = report::text::render(analysis.subject(), Details::default(), &[]);
                    description = text.map_err(|error| diagnostics.push(*error)).ok();
                }
                analysis.parser(&options, diagnostics)
            })
        };
        let (encoding, max_size) = (self.encoding.as_deref(), options.limits.size);
        let written = build_script::run(&self.spec, &output, encoding, max_size, generate);
        if let Some((file, text)) = self.report_file.as_ref().zip(description) {
            build_script::write(&self.spec, file, &text, "report_file")?;
        }
        written
    }
}
