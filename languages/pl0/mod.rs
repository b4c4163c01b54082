//! PL/0: a one-pass compiler to P-code, and the P-machine.
//!
//! `pl0.l` and `pl0.y` read a program, and the grammar's actions drive the `compiler`.

mod code;
mod compiler;
mod errors;
mod heap;
mod listing;
mod machine;
mod symbols;

shared::include_generated!("pl0");

use ryacc_spec::{Diagnostics, Source};

use crate::integer;
use crate::integer::frames::FrameFlags;
use crate::shared::{self, Console, Language, Reader, RunError, RunOptions};
use code::{Instruction, Program};
use compiler::Compiler;
use errors::Numbering;
use machine::PMachine;
use scanner::Scanner;

pub struct Pl0;

#[derive(clap::Args, Default)]
pub struct CompileFlags {
    /// Print the symbol table instead
    #[arg(long)]
    symbols: bool,
}

#[derive(clap::Args, Default)]
pub struct RunFlags {
    /// Print every value that is stored, even if the program has output statements
    #[arg(long)]
    stores: bool,
    /// Print no stored values, even if the program has no output statement
    #[arg(long, conflicts_with = "stores")]
    quiet: bool,
    #[command(flatten)]
    trace: FrameFlags,
}

impl Language for Pl0 {
    const NAME: &str = "pl0";
    const ABOUT: &str = "Compiles PL/0 to P-code, and runs it";
    const READ_LISTING: Option<Reader<Program>> = Some(listing::read);

    type Program = Program;
    type CompileFlags = CompileFlags;
    type RunFlags = RunFlags;

    fn tokens(source: &Source, report: &mut Diagnostics) -> String {
        shared::token_table(source, Scanner::new(source.text()), report)
    }

    fn compile(source: &Source, report: &mut Diagnostics) -> Option<Program> {
        let (mut compiler, mut numbering) = (Compiler::new(report), Numbering::new(source));
        parser::parse_with(Scanner::new(source.text()), &mut compiler, |error, compiler| {
            compiler.report.extend(numbering.explain(&error, compiler.procedure_end));
        });
        numbering.stray_declarations().into_iter().for_each(|name| compiler.skip(name));
        Some(compiler.finish(source))
    }

    fn listing(program: &Program, flags: &CompileFlags) -> String {
        if flags.symbols { symbols::table(&program.symbols) } else { listing::write(&program.code) }
    }

    fn run(
        program: &Program,
        flags: &RunFlags,
        options: RunOptions,
        console: &mut Console<'_>,
    ) -> Result<(), RunError> {
        let has_output = program.code.contains(&Instruction::WriteNumber);
        let echo = flags.stores || !(flags.quiet || has_output);
        let machine = PMachine::new(&program.code, echo, flags.trace.frames, options.max_memory);
        let steps = || code::steps(&program.code, echo);
        integer::run(machine, steps, None, &program.spans, options, console)
    }
}
