//! The compiler and machine for untyped values, which iMPerator and JUGA share.
//!
//! A [`FrontEnd`] builds a [`tree`]. `check` finds the errors that a grammar cannot, `compile`
//! turns the tree into the register `code`, and the `machine` runs that.

mod check;
mod code;
mod compile;
mod listing;
pub mod literal;
mod machine;
mod number;
pub mod operator;
#[cfg(test)]
pub(crate) mod tests;
mod texts;
pub mod tree;
mod value;

use ryacc_spec::{Diagnostic, Diagnostics, Source};

use crate::shared::{self, Console, Language, NoFlags, RunError, RunOptions};
use code::Program;
use tree::Tree;

/// A syntax for untyped programs. Whatever has one is a [`Language`].
pub trait FrontEnd {
    const NAME: &str;
    const ABOUT: &str;
    /// The variable in which a function leaves its result.
    const RESULT: &str;

    fn tokens(source: &Source, report: &mut Diagnostics) -> String;

    /// Adds the program to the `tree`, repaired if need be.
    fn parse<'input>(source: &'input Source, tree: &mut Tree<'input>, report: &mut Diagnostics);
}

impl<Syntax: FrontEnd> Language for Syntax {
    const NAME: &str = <Syntax as FrontEnd>::NAME;
    const ABOUT: &str = <Syntax as FrontEnd>::ABOUT;

    type Program = Program;
    type CompileFlags = NoFlags;
    type RunFlags = NoFlags;

    fn tokens(source: &Source, report: &mut Diagnostics) -> String {
        <Syntax as FrontEnd>::tokens(source, report)
    }

    fn compile(source: &Source, report: &mut Diagnostics) -> Option<Program> {
        let mut tree = Tree::default();
        Syntax::parse(source, &mut tree, report);
        let mut found = Diagnostics::new();
        check::check(&tree, source, &mut found);
        shared::add_unless_follow_ups(found, source, report);
        let main = tree.main.filter(|_| !report.has_errors())?;
        Some(compile::compile(&tree, main, Syntax::RESULT))
    }

    fn listing(program: &Program, _: &NoFlags) -> String {
        listing::listing(program)
    }

    fn run(
        program: &Program,
        _: &NoFlags,
        options: RunOptions,
        console: &mut Console<'_>,
    ) -> Result<(), RunError> {
        machine::run(program, options, console)
    }
}

/// Adds advice to the syntax errors that both grammars invite.
pub fn advise(error: Diagnostic, found: Option<&str>, expected: &[&str]) -> Diagnostic {
    match expected {
        ["number"] => error.help("only a number can have a sign; negate anything else by `0 - …`"),
        // A comparison could stand wherever `+` can, but for another before it.
        _ if found == Some("comparison") && expected.contains(&"'*'") => {
            Diagnostic { message: "comparisons do not chain".to_owned(), ..error }
                .help("join two by `&`")
        }
        _ => error,
    }
}
