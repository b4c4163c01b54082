//! Mila: a one-pass compiler to postfix code, and a stack machine with a display.
//!
//! `mila.l` and `mila.y` read a program, and the grammar's actions drive the `compiler`.

mod code;
mod compiler;
mod listing;
mod machine;

shared::include_generated!("mila");

use ryacc_spec::{Diagnostics, Source};

use crate::integer::frames::FrameFlags;
use crate::integer::{self, syntax_error};
use crate::shared::{self, Console, Language, NoFlags, Reader, RunError, RunOptions};
use code::Program;
use compiler::Compiler;
use machine::DisplayMachine;
use scanner::Scanner;

pub struct Mila;

impl Language for Mila {
    const NAME: &str = "mila";
    const ABOUT: &str = "Compiles Mila to postfix code, and runs it";
    const READ_LISTING: Option<Reader<Program>> = Some(listing::read);

    type Program = Program;
    type CompileFlags = NoFlags;
    type RunFlags = FrameFlags;

    fn tokens(source: &Source, report: &mut Diagnostics) -> String {
        shared::token_table(source, Scanner::new(source.text()), report)
    }

    fn compile(source: &Source, report: &mut Diagnostics) -> Option<Program> {
        let mut compiler = Compiler::new(source, report);
        parser::parse_with(Scanner::new(source.text()), &mut compiler, |error, compiler| {
            compiler.report.push(shared::parse_error!(source, error, syntax_error));
        });
        compiler.finish()
    }

    fn listing(program: &Program, _: &NoFlags) -> String {
        listing::write(program)
    }

    fn run(
        program: &Program,
        flags: &FrameFlags,
        options: RunOptions,
        console: &mut Console<'_>,
    ) -> Result<(), RunError> {
        let machine = DisplayMachine::new(program, flags.frames, options.max_memory);
        let flat = program.flat_variables();
        integer::run(machine, || program.steps(), flat, &program.spans, options, console)
    }
}
