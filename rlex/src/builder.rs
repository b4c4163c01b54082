//! Generating a scanner from a build script.

use std::path::{Path, PathBuf};

use ryacc_spec::{Error, build_script, files};

use crate::Options;

/// Turns the spec `NAME.l` into `NAME_l.rs` in Cargo's `OUT_DIR`, and gives that file's path.
///
/// The file is written only if it changes. Cargo is told to run the build script again when the
/// spec changes, and gets its warnings.
///
/// ```standalone_crate
/// # // Cargo sets `OUT_DIR` and the working folder for a build script, so this runs itself again.
/// # if std::env::var_os("IN_BUILD_SCRIPT").is_none() {
/// #     let folder = tempfile::tempdir()?;
/// #     std::fs::write(folder.path().join("words.l"), "%%\n[a-z]+ ;")?;
/// #     let mut script = std::process::Command::new(std::env::current_exe()?);
/// #     script.current_dir(&folder).env("OUT_DIR", folder.path()).env("IN_BUILD_SCRIPT", "");
/// #     assert!(script.status()?.success());
/// #     return Ok(());
/// # }
/// let scanner = rlex::build("words.l")?;
/// assert!(scanner.ends_with("words_l.rs") && scanner.exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The spec is faulty, a file cannot be read or written, or `OUT_DIR` is not set.
pub fn build(spec: impl AsRef<Path>) -> Result<PathBuf, Error> {
    Builder::new(spec).build()
}

/// [`build`], with the options of the command line. The spec's own `%option` lines apply on top.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let (spec, out) = (folder.path().join("sql.l"), folder.path().join("sql.rs"));
/// std::fs::write(&spec, "%%\nselect   print!(\"keyword\");\n")?;
/// let written = rlex::Builder::new(&spec).case_insensitive(true).output(&out).build()?;
/// assert!(std::fs::read_to_string(written)?.contains("pub struct Scanner"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `build` is called"]
pub struct Builder {
    spec: PathBuf,
    output: Option<PathBuf>,
    encoding: Option<String>,
    max_size: usize,
    warnings: Vec<String>,
    options: Options,
}

impl Builder {
    /// Starts from the path of a `.l` file.
    pub fn new(spec: impl AsRef<Path>) -> Self {
        let spec = spec.as_ref().to_owned();
        Self {
            spec,
            output: None,
            encoding: None,
            max_size: Options::MAX_SIZE,
            warnings: Vec::new(),
            options: Options::default(),
        }
    }

    /// The file to write (`-o`). A relative path is taken from `OUT_DIR`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// The spec's encoding, if it is not UTF-8 or UTF-16 (`--encoding`). Needs the `cli` feature.
    pub fn encoding(mut self, name: &str) -> Self {
        self.encoding = Some(name.to_owned());
        self
    }

    /// Ignores case in patterns (`-i`).
    pub fn case_insensitive(mut self, on: bool) -> Self {
        self.options.case_insensitive = on;
        self
    }

    /// Makes unmatched text an error, not something to echo (`-s`).
    pub fn no_default(mut self, on: bool) -> Self {
        self.options.no_default = on;
        self
    }

    /// Makes the scanner trace its matches on standard error (`-d`).
    pub fn debug(mut self, on: bool) -> Self {
        self.options.debug = on;
        self
    }

    /// What becomes of warnings (`-W`): a list of `all`, `none`, `error` and `no-error`.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let (spec, out) = (folder.path().join("twice.l"), folder.path().join("twice.rs"));
    /// std::fs::write(&spec, "%%\na ;\na ;\n")?;
    /// let error = rlex::Builder::new(&spec).warnings("error").output(&out).build().unwrap_err();
    /// assert!(error.to_string().contains("error: this rule can never match"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(mut self, list: &str) -> Self {
        self.warnings.push(list.to_owned());
        self
    }

    /// Counts lines (`--yylineno`).
    pub fn yylineno(mut self, on: bool) -> Self {
        self.options.yylineno = on;
        self
    }

    /// Gives spans lines and columns (`--positions`).
    pub fn positions(mut self, on: bool) -> Self {
        self.options.positions = on;
        self
    }

    /// Reads any `BufRead` (`--stream`).
    pub fn stream(mut self, on: bool) -> Self {
        self.options.stream = on;
        self
    }

    /// Matches bytes, not characters (`--bytes`).
    pub fn bytes(mut self, on: bool) -> Self {
        self.options.bytes = on;
        self
    }

    /// Writes no state as code: the scanner is slower, and smaller (`--table-driven`).
    pub fn table_driven(mut self, on: bool) -> Self {
        self.options.table_driven = on;
        self
    }

    /// Reads patterns as AT&T lex does (`-l`).
    pub fn lex_compat(mut self, on: bool) -> Self {
        self.options.lex_compat = on;
        self
    }

    /// Reads `ab{2}` as `(ab){2}`, as POSIX lex does (`-X`).
    pub fn posix_compat(mut self, on: bool) -> Self {
        self.options.posix_compat = on;
        self
    }

    /// How large the spec may be, in MiB (`--max-size`).
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let (spec, out) = (folder.path().join("huge.l"), folder.path().join("huge.rs"));
    /// std::fs::write(&spec, format!("/*{}*/\n%%\n", " ".repeat(5 << 20)))?;
    /// let builder = rlex::Builder::new(&spec).output(&out);
    /// assert!(builder.clone().build().unwrap_err().to_string().contains("`Builder::max_size`"));
    /// builder.max_size(6).build()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn max_size(mut self, mebibytes: usize) -> Self {
        self.max_size = mebibytes;
        self
    }

    /// How deeply a pattern may nest (`--max-nesting`).
    pub fn max_nesting(mut self, depth: usize) -> Self {
        self.options.limits.nesting = depth;
        self
    }

    /// How many states the NFA may have (`--max-nfa-states`).
    pub fn max_nfa_states(mut self, states: usize) -> Self {
        self.options.limits.nfa_states = states;
        self
    }

    /// How many states the DFA may have before it is minimised (`--max-dfa-states`).
    pub fn max_dfa_states(mut self, states: usize) -> Self {
        self.options.limits.dfa_states = states;
        self
    }

    /// Generates the scanner, as [`build`] does, and gives the path of its file.
    ///
    /// # Errors
    ///
    /// The spec is faulty, a file cannot be read or written, `OUT_DIR` is needed and not set, or a
    /// setting for warnings is unknown.
    pub fn build(mut self) -> Result<PathBuf, Error> {
        self.warnings.iter().try_for_each(|list| self.options.warnings.set(list))?;
        let output = self.output.unwrap_or_else(|| files::output_name(&self.spec, "_l.rs"));
        build_script::run(
            &self.spec,
            &output,
            self.encoding.as_deref(),
            self.max_size,
            |source, report| crate::generate(source, &self.options, report),
        )
    }
}
