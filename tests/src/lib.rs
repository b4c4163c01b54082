//! What the end-to-end tests share: a temporary folder in which to compile and run programs.

pub mod random_rust;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{fs, thread};

/// A temporary folder of source files.
pub struct Project {
    folder: tempfile::TempDir,
}

impl Default for Project {
    fn default() -> Self {
        Self::new()
    }
}

impl Project {
    pub fn new() -> Self {
        Self { folder: tempfile::tempdir().expect("a temporary folder") }
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path().join(name), content).expect("a writable folder");
        self
    }

    /// Runs `compiler`, which is `rustc` or `clippy-driver`, on the crate root `root` with warnings
    /// denied, in edition 2024 unless `flags` name another. A failure gives the compiler's messages.
    pub fn compile(&self, compiler: &str, root: &str, flags: &[&str]) -> Result<Program, String> {
        let path = self.path().join(root).with_extension("exe");
        let mut command = Command::new(compiler);
        command.current_dir(self.path()).args([root, "-D", "warnings", "-o"]).arg(&path);
        if !flags.iter().any(|flag| flag.starts_with("--edition")) {
            command.arg("--edition=2024");
        }
        let output = command.args(flags).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {compiler}: {error}"));
        if output.status.success() { Ok(Program { path }) } else { Err(text(&output.stderr)) }
    }

    /// Compiles `root` with rustc, and panics with its messages if that fails.
    pub fn build(&self, root: &str) -> Program {
        self.compile("rustc", root, &[]).unwrap_or_else(|messages| panic!("{messages}"))
    }
}

/// An executable file. One from a [`Project`] lasts as long as that does.
pub struct Program {
    pub path: PathBuf,
}

impl Program {
    pub fn output(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
        let mut command = Command::new(&self.path);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().expect("the program starts");
        let (mut stdin, input) = (child.stdin.take().expect("a pipe"), input.as_ref());
        thread::scope(|scope| {
            // The program may end without reading everything.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().expect("the program ends")
        })
    }

    /// The standard output of a run that must succeed.
    pub fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> String {
        let output = self.output(arguments, input);
        assert!(output.status.success(), "{}: {}", output.status, text(&output.stderr));
        text(&output.stdout)
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
