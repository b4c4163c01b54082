//! What all the languages do the same way: the command line, input and output, and errors.
//!
//! A language implements [`Language`]. Its binary calls [`main`], and its tests call [`invoke`].

mod arguments;
mod command;
mod console;
mod fault;
mod name;
mod syntax;
#[cfg(test)]
mod tests;

pub(crate) use arguments::MAX_SIZE;
pub use arguments::NoFlags;
pub use command::{Outcome, invoke, main};
pub use console::Console;
pub use fault::{Fault, RunError};
pub use name::Name;
pub(crate) use syntax::parse_error;
pub use syntax::{lexical_error, syntax_error, token_table};

use ryacc_spec::{Diagnostics, Source};

/// How deep calls may nest before recursion is taken to be endless.
pub const MAX_CALL_DEPTH: usize = 1_000_000;

/// Turns a text into a program. An error in the report discards the result.
pub type Reader<Program> = fn(&Source, &mut Diagnostics) -> Option<Program>;

/// A compiler and its machine, as the command line sees them.
pub trait Language {
    /// The binary's name.
    const NAME: &str;
    /// The first line of `--help`.
    const ABOUT: &str;
    /// Reads a listing of machine code. A language that has this has an `exec` command.
    const READ_LISTING: Option<Reader<Self::Program>> = None;

    type Program;
    /// The language's own flags for `compile`, or [`NoFlags`].
    type CompileFlags: clap::Args;
    /// The language's own flags for `run` and `exec`, or [`NoFlags`].
    type RunFlags: clap::Args;

    /// What `tokens` prints; see [`token_table`].
    fn tokens(source: &Source, report: &mut Diagnostics) -> String;

    /// An error in the report discards the result.
    fn compile(source: &Source, report: &mut Diagnostics) -> Option<Self::Program>;

    /// What `compile` prints.
    fn listing(program: &Self::Program, flags: &Self::CompileFlags) -> String;

    /// The caller flushes the console afterwards.
    fn run(
        program: &Self::Program,
        flags: &Self::RunFlags,
        options: RunOptions,
        console: &mut Console<'_>,
    ) -> Result<(), RunError>;
}

// The flags that every machine obeys.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
pub struct RunOptions {
    /// Print each instruction and the stack to standard error
    #[arg(long)]
    pub trace: bool,
    /// Stop with an error after N instructions
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
}

impl RunOptions {
    /// Whether the run has to go instruction by instruction, as the listing has them.
    pub fn watches_steps(self) -> bool {
        self.trace || self.max_steps.is_some()
    }
}
