//! What the command line needs of a language.

use ryacc_spec::{Diagnostics, Source};

use super::console::Console;
use super::fault::RunError;
use super::memory::Memory;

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

    /// What `tokens` prints; see [`token_table`](super::token_table).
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

// For a language without flags of its own.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
pub struct NoFlags {}

// The flags that every machine obeys.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
pub struct RunOptions {
    /// Print each instruction and the stack to standard error
    #[arg(long)]
    pub trace: bool,
    /// Stop with an error after N instructions
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Give the program so much memory; the limit on the depth of calls grows with it
    #[arg(long, value_name = "MIB", default_value_t)]
    pub max_memory: Memory,
}

impl RunOptions {
    /// Whether the run has to go instruction by instruction, as the listing has them.
    pub fn watches_steps(self) -> bool {
        self.trace || self.max_steps.is_some()
    }
}
