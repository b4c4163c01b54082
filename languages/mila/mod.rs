//! Mila: a one-pass compiler to postfix code, and a stack machine with a display.
//!
//! `mila.l` and `mila.y` read a program, and the grammar's actions drive the `compiler`.

mod code;
mod compiler;
mod listing;
mod machine;

shared::include_generated!("mila");

use ryacc_spec::{Diagnostics, Source};

use crate::integer;
use crate::integer::frames::FrameFlags;
use crate::shared::{self, Console, Language, NoFlags, Reader, RunError, RunOptions};
use code::Program;
use compiler::Compiler;
use machine::DisplayMachine;
use parser::Edit;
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
        let mut found = Diagnostics::new();
        let mut compiler = Compiler::new(source, &mut found);
        parser::parse_with(Scanner::new(source.text()), &mut compiler, |error, compiler| {
            let is_lexical = error.lexical().is_some();
            shared::add_once_a_word(
                shared::parse_error!(source, error),
                is_lexical,
                source,
                report,
            );
            for edit in error.edits() {
                if let Edit::Delete(span) = edit {
                    compiler.skip(span.clone());
                }
            }
        });
        let program = compiler.finish();
        shared::add_unless_follow_ups(found, source, report);
        program.filter(|_| !report.has_errors())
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
